"""What a scene is made of. Places are in the scene's units, y upward; pens are in points."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from klfig.notation.labels import Formula
from klfig.scene.formula import mark_formula

Point = tuple[float, float]
Anchor = Literal[
    "center", "base", "north", "south", "east", "west",
    "north east", "north west", "south east", "south west",
]  # fmt: skip

THIN, THICK, VERY_THICK, ULTRA_THICK = 0.4, 0.8, 1.2, 1.6
DOT_RADIUS = 2.0
BULGE = 0.4

# Each role has a style hook in klfig.sty and a class in SVG.
ROLES = (
    "box", "outline", "path", "anchor", "strip", "divider", "fault",
    "baseline", "arc", "line", "pair", "dot",
    "edge", "vertex", "arrow", "cover", "interval",
    "label", "mark", "capacity", "number", "weight", "caption", "type",
    "highlight", "leader", "name",
)  # fmt: skip

# The name of any other part has a number after a hyphen. That is how klfig.sty tells the style
# of a part from an author's own.
UNNUMBERED_PARTS = (
    "alpha", "beta", "gamma", "tree", "links", "strips", "degree", "point-O", "point-A", "point-B",
)  # fmt: skip


class Line(NamedTuple):
    role: str
    points: tuple[Point, ...]
    pen: float = THIN
    dotted: bool = False
    closed: bool = False
    fill: str = ""  # RRGGBB
    capped: bool = False  # square ends, so that two lines close a corner
    part: str = ""  # the name of the part that it draws, such as strip-2


class Arc(NamedTuple):
    """The paper's arc on the line y = 0: a cubic with upright ends."""

    role: str
    left: float
    right: float
    pen: float = THICK
    bulge: float = BULGE  # the height of its control points, over its width; a cup's is negative
    part: str = ""

    @property
    def control(self) -> float:
        return self.bulge * (self.right - self.left)

    @property
    def height(self) -> float:
        return 0.75 * self.control


class Dot(NamedTuple):
    role: str
    at: Point
    radius: float = DOT_RADIUS
    part: str = ""


class Label(NamedTuple):
    role: str
    at: Point
    formula: Formula
    anchor: Anchor = "center"  # the side of the label that lies on `at`
    small: bool = False
    ring: float = 0  # the pen of a circle around it
    part: str = ""


class Links(NamedTuple):
    """A link pattern, by the five arguments of the paper's macro."""

    n: float
    arcs: tuple[tuple[float, float], ...]
    lines: tuple[tuple[float, str], ...]
    circles: tuple[tuple[float, str], ...]
    pairs: tuple[tuple[float, float], ...]
    points: tuple[tuple[float, int], ...] = ()  # each place with the number of its point
    part: str = ""  # put before the names of its parts

    def pair_height(self, left: float, right: float, bulge: float | None = None) -> float:
        """High enough for the dotted line to clear the arcs beneath it, and their labels."""
        widest = max((b - a for a, b in self.arcs if left < a < right), default=0)
        if widest and bulge:
            return round(0.75 * bulge * widest + 0.95, 2)
        return 1 if widest <= 3 else 0.3 * (widest + 1)

    def parts(self, small: bool = False, bulge: float | None = None) -> "list[Primitive]":
        """What the macro draws. Given a `bulge`, its arcs have that and will have labels."""
        numbers = dict(self.points)

        def name(kind: str, x: float) -> str:
            return f"{self.part}{kind}-{numbers[x]}"

        parts: list[Primitive] = [Line("baseline", ((0.8, 0), (self.n + 0.2, 0)))]
        parts += [Arc("arc", a, b, THICK, bulge or BULGE, name("arc", a)) for a, b in self.arcs]
        uprights: list[tuple[float, float, str]]
        uprights = [(x, 1, name("line", x)) for x, _ in self.lines + self.circles]
        tops = [(a, b, self.pair_height(a, b, bulge), name("pair", a)) for a, b in self.pairs]
        uprights += [(x, top, part) for a, b, top, part in tops for x in (a, b)]
        parts += [Line("line", ((x, 0), (x, top)), THICK, part=part) for x, top, part in uprights]
        parts += [
            Line("pair", ((a, top), (b, top)), THICK, dotted=True, part=part)
            for a, b, top, part in tops
        ]
        parts += [
            Label("mark", (x, 1), mark_formula(mark), "south", small, ring, name("mark", x))
            for marks, ring in ((self.lines, 0), (self.circles, THICK))
            for x, mark in marks
            if mark
        ]
        return parts


class Inset(NamedTuple):
    """A scene inside another, with its own unit and its origin at `at`."""

    at: Point
    scene: "Scene"


Primitive = Line | Arc | Dot | Label
Item = Primitive | Links | Inset


class Spot(NamedTuple):
    """A good place for a label: its anchor goes on `at`, moved by `shift` points."""

    at: Point
    anchor: Anchor = "center"
    shift: Point = (0, 0)


class Part(NamedTuple):
    """Something that an author can name. It may have no ink of its own, as a box in a strip."""

    name: str
    at: Point
    trace: tuple[Primitive, ...]  # where it lies
    spots: tuple[Spot, ...] = ()  # the best first
    small: bool = False  # whether its label is
    area: bool = False  # then its trace surrounds it, and its label goes inside


@dataclass(frozen=True, eq=False)  # hashed by identity, so that looking up its bounds is cheap
class Scene:
    items: tuple[Item, ...]
    unit: float  # in centimetres
    equation: bool = False  # labels and insets in reading order, which TeX can set as mathematics
    wraps: bool = False  # insets are panels, which may go on several lines; labels, the caption
    base: float | None = None  # the y that stands on a formula's common baseline
    # Called only for a figure that needs them. A part that its ink describes can be left out.
    parts: Callable[[], Iterable[Part]] = tuple
    # An equation that is laid out for text of 10 points can lay itself out again for 12.
    with_room: "Callable[[], Scene] | None" = None

    def as_picture(self) -> "Scene":
        """An equation as it is laid out here, and not as TeX would set it."""
        return replace(self, equation=False) if self.equation else self

    def rescaled(self, factor: float) -> "Scene":
        """Text and pens keep their size."""
        if factor == 1:
            return self
        items = tuple(
            Inset(item.at, item.scene.rescaled(factor)) if isinstance(item, Inset) else item
            for item in self.items
        )
        return replace(self, items=items, unit=self.unit * factor)
