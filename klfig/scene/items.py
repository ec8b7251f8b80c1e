"""What a scene is made of. Places are in the scene's units, y upward; pens are in points."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from klfig.scene.formula import Formula, text

Point = tuple[float, float]
Anchor = Literal[
    "center", "north", "south", "east", "west",
    "north east", "north west", "south east", "south west",
]  # fmt: skip

THIN, THICK, VERY_THICK, ULTRA_THICK = 0.4, 0.8, 1.2, 1.6
DOT_RADIUS = 2.0

# Each role has a style hook in klfig.sty and a class in SVG.
ROLES = (
    "box", "outline", "path", "anchor", "strip", "divider", "fault",
    "baseline", "arc", "line", "pair",
    "edge", "vertex", "arrow", "cover", "interval",
    "label", "mark", "capacity", "number", "weight", "caption",
)  # fmt: skip


class Line(NamedTuple):
    role: str
    points: tuple[Point, ...]
    pen: float = THIN
    dotted: bool = False
    closed: bool = False
    fill: str = ""  # RRGGBB
    capped: bool = False  # square ends, so that two lines close a corner


class Arc(NamedTuple):
    """The paper's arc on the line y = 0: a cubic with upright ends."""

    role: str
    left: float
    right: float
    pen: float = THICK

    @property
    def control(self) -> float:
        return 0.4 * (self.right - self.left)

    @property
    def height(self) -> float:
        return 0.75 * self.control


class Dot(NamedTuple):
    role: str
    at: Point
    radius: float = DOT_RADIUS


class Label(NamedTuple):
    role: str
    at: Point
    formula: Formula
    anchor: Anchor = "center"  # the side of the label that lies on `at`
    small: bool = False
    ring: float = 0  # the pen of a circle around it


class Links(NamedTuple):
    """A link pattern, by the five arguments of the paper's macro."""

    n: int
    arcs: tuple[tuple[int, int], ...]
    lines: tuple[tuple[int, str], ...]
    circles: tuple[tuple[int, str], ...]
    pairs: tuple[tuple[int, int], ...]

    def pair_height(self, left: int, right: int, headroom: float = 0) -> float:
        """High enough for the dotted line to clear the arcs beneath it."""
        widest = max((b - a for a, b in self.arcs if left < a < right), default=0)
        if widest <= 3 and not (widest and headroom):
            return 1
        return 0.3 * (widest + 1) + headroom

    def parts(self, small: bool = False, headroom: float = 0) -> "list[Primitive]":
        """What the macro draws."""
        parts: list[Primitive] = [Line("baseline", ((0.8, 0), (self.n + 0.2, 0)))]
        parts += [Arc("arc", a, b) for a, b in self.arcs]
        parts += [Line("line", ((x, 0), (x, 1)), THICK) for x, _ in self.lines + self.circles]
        tops = [(a, b, self.pair_height(a, b, headroom)) for a, b in self.pairs]
        parts += [Line("line", ((x, 0), (x, top)), THICK) for a, b, top in tops for x in (a, b)]
        parts += [Line("pair", ((a, top), (b, top)), THICK, dotted=True) for a, b, top in tops]
        for marks, ring in ((self.lines, 0), (self.circles, THICK)):
            parts += [Label("mark", (x, 1), text(mark), "south", small, ring) for x, mark in marks]
        return parts


class Inset(NamedTuple):
    """A scene inside another, with its own unit and its origin at `at`."""

    at: Point
    scene: "Scene"


Primitive = Line | Arc | Dot | Label
Item = Primitive | Links | Inset


@dataclass(frozen=True, eq=False)  # hashed by identity, so that looking up its bounds is cheap
class Scene:
    items: tuple[Item, ...]
    unit: float  # in centimetres
    equation: bool = False  # labels and insets in reading order, which TeX can set as mathematics

    def as_picture(self) -> "Scene":
        """An equation as it is laid out here, and not as TeX would set it."""
        return Scene(self.items, self.unit) if self.equation else self

    def rescaled(self, factor: float) -> "Scene":
        """Text and pens keep their size."""
        items = tuple(
            Inset(item.at, item.scene.rescaled(factor)) if isinstance(item, Inset) else item
            for item in self.items
        )
        return Scene(items, self.unit * factor, self.equation)
