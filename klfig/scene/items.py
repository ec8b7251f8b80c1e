"""These are the items that a scene is made of.

Places are in the scene's units, with y upward, and the widths of pens are in points. An item's
`role` says what sort of ink it is, and its `part` names what it belongs to, such as strip-2.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from klfig.formulas.atoms import Formula
from klfig.formulas.parser import mark_formula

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
    fill: str = ""  # A colour is written as RRGGBB.
    capped: bool = False  # A capped line has square ends, so that two lines close a corner.
    part: str = ""
    # The tone is the strength of the ink. Under 1, the line is pale and has round ends, and if it
    # is closed it is a shade: it has no border, and it darkens the page, or the `fill` it lies on.
    tone: float = 1


class Arc(NamedTuple):
    """An arc stands on the line y = 0. As in the paper, it is a cubic with upright ends."""

    role: str
    left: float
    right: float
    pen: float = THICK
    # The bulge is the height of the control points divided by the width. A cup's is negative.
    bulge: float = BULGE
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
    tone: float = 1


class Label(NamedTuple):
    role: str
    at: Point
    formula: Formula
    anchor: Anchor = "center"  # This side of the label lies on `at`.
    small: bool = False
    ring: float = 0  # A circle is drawn round the label with this pen, unless it is 0.
    part: str = ""


class Links(NamedTuple):
    """A link pattern is kept as the five arguments of the paper's macro."""

    n: float
    arcs: tuple[tuple[float, float], ...]
    lines: tuple[tuple[float, str], ...]
    circles: tuple[tuple[float, str], ...]
    pairs: tuple[tuple[float, float], ...]
    points: tuple[tuple[float, int], ...] = ()  # Each place is paired with the number of its point.
    part: str = ""  # This prefix is put before the names of its parts.

    def pair_height(self, left: float, right: float, bulge: float | None = None) -> float:
        """Return a height at which a pair's dotted line clears the arcs below, and their labels."""
        widest = max((b - a for a, b in self.arcs if left < a < right), default=0)
        if widest and bulge:
            return round(0.75 * bulge * widest + 0.95, 2)
        return 1 if widest <= 3 else 0.3 * (widest + 1)

    def parts(self, small: bool = False, bulge: float | None = None) -> "list[Primitive]":
        """Return the strokes and marks that the paper's macro draws.

        A `bulge` is given when the arcs will have labels, and it replaces the usual one.
        """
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
    """An inset is a scene inside another, with its own unit and with its origin at `at`."""

    at: Point
    scene: "Scene"


Primitive = Line | Arc | Dot | Label
Item = Primitive | Links | Inset


class Spot(NamedTuple):
    """A spot is a good place for a label. The anchor goes on `at`, moved by `shift` points."""

    at: Point
    anchor: Anchor = "center"
    shift: Point = (0, 0)


class Part(NamedTuple):
    """A part is something that an author can name.

    It need not have ink of its own: a box inside a strip has none.
    """

    name: str
    at: Point
    trace: tuple[Primitive, ...]  # The trace shows where the part lies, whether it is drawn or not.
    spots: tuple[Spot, ...] = ()  # The best spot comes first.
    small: bool = False  # This says whether its label is set small.
    area: bool = False  # The trace of an area surrounds it, and its label goes inside.


@dataclass(frozen=True, eq=False)
class Scene:
    """A scene is a whole figure, or one panel of it.

    It is hashed by identity, so that looking up its bounds is cheap.
    """

    items: tuple[Item, ...]
    unit: float  # One unit is this many centimetres.
    # An equation holds labels and insets in reading order, which TeX can set as mathematics.
    equation: bool = False
    # If it wraps, its insets are panels that may go on several lines, and its labels are the
    # caption.
    wraps: bool = False
    base: float | None = None  # This height stands on the common baseline of a formula.
    # This is called only when the parts are needed. It may omit a part that its ink describes.
    parts: Callable[[], Iterable[Part]] = tuple
    # An equation that is laid out for text of 10 points can lay itself out again for 12.
    with_room: "Callable[[], Scene] | None" = None

    def as_picture(self) -> "Scene":
        """Return a scene that keeps the layout it has here, even if it is an equation."""
        return replace(self, equation=False) if self.equation else self

    def rescaled(self, factor: float) -> "Scene":
        """Return the scene with its unit multiplied by a factor. Text and pens keep their size."""
        if factor == 1:
            return self
        items = tuple(
            Inset(item.at, item.scene.rescaled(factor)) if isinstance(item, Inset) else item
            for item in self.items
        )
        return replace(self, items=items, unit=self.unit * factor)
