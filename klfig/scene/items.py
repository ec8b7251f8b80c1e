"""The `Scene` class, and the lines, arcs, dots and labels that a scene holds.

Positions are in the scene's units, with y upward. A `pen` is a line width in points. An item's
`role` is its category, such as arc or label, and its `part` names what it belongs to, such as
strip-2.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Literal, NamedTuple, get_args

from klfig.formulas.atoms import Formula
from klfig.formulas.parser import mark_formula
from klfig.scene.turn import Turn

Point = tuple[float, float]
Anchor = Literal[
    "center", "base", "base west", "north", "south", "east", "west",
    "north east", "north west", "south east", "south west",
]  # fmt: skip
# The anchor for a label that lies in each direction from its point.
ANCHORS: dict[tuple[int, int], Anchor] = {
    (0, 1): "south", (0, -1): "north", (-1, 0): "east", (1, 0): "west",
    (1, 1): "south west", (-1, 1): "south east", (1, -1): "north west", (-1, -1): "north east",
}  # fmt: skip
UNTURNED = Turn()

THIN, THICK, VERY_THICK, ULTRA_THICK = 0.4, 0.8, 1.2, 1.6
DOT_RADIUS = 2.0
BULGE = 0.4

# Each role has a style hook in klfig.sty and a class in SVG.
Role = Literal[
    "box", "outline", "path", "anchor", "strip", "divider", "fault",
    "baseline", "arc", "line", "pair", "dot",
    "edge", "vertex", "arrow", "cover", "interval",
    "label", "mark", "capacity", "number", "weight", "caption", "type",
    "highlight", "leader", "name",
]  # fmt: skip
ROLES: tuple[Role, ...] = get_args(Role)
_VALID_ROLES = frozenset([*ROLES, None])  # `Links` and `Inset` have no role.

# Part names without a number. All others have one after a hyphen, as in arc-2, which is how
# klfig.sty distinguishes the style of a part from an author's own style.
UNNUMBERED_PARTS = (
    "alpha", "beta", "gamma", "tree", "links", "strips", "degree", "point-O", "point-A", "point-B",
)  # fmt: skip


class Line(NamedTuple):
    role: Role
    points: tuple[Point, ...]
    pen: float = THIN
    dotted: bool = False
    closed: bool = False
    fill: str = ""  # The fill colour as RRGGBB, or "" for none.
    capped: bool = False  # Whether it has square caps, so that two lines meet in a full corner.
    part: str = ""
    # The darkness, from 0 to 1. Below 1 the line is "pale" and has round caps. A closed pale line
    # is a "shade": an area with no border that darkens the page, or the `fill` colour beneath it.
    tone: float = 1


class Arc(NamedTuple):
    """An arc with both ends on y = 0. It is a cubic with vertical ends, as in Shigechi's paper.

    In a turned scene, `left`, `right` and `bulge` describe the arc before `turn` is applied.
    """

    role: Role
    left: float
    right: float
    pen: float = THICK
    # The height of the curve's Bézier control points, divided by the arc's width. It is negative
    # for a cup, which hangs below y = 0.
    bulge: float = BULGE
    part: str = ""
    turn: Turn = UNTURNED

    @property
    def control(self) -> float:
        return self.bulge * (self.right - self.left)

    @property
    def height(self) -> float:
        return 0.75 * self.control

    @property
    def points(self) -> tuple[Point, ...]:
        """The start, the two control points and the end, in the scene's coordinates."""
        left, right, control = self.left, self.right, self.control
        points = (left, 0), (left, control), (right, control), (right, 0)
        return tuple(map(self.turn.point, points)) if self.turn else points

    def point_at(self, t: float) -> Point:
        """Return the point of the cubic at a parameter from 0 to 1."""
        x = self.left + (self.right - self.left) * t * t * (3 - 2 * t)
        at = x, 3 * self.control * t * (1 - t)
        return self.turn.point(at) if self.turn else at


class Dot(NamedTuple):
    role: Role
    at: Point
    radius: float = DOT_RADIUS
    part: str = ""
    tone: float = 1


class Label(NamedTuple):
    role: Role
    at: Point
    formula: Formula
    anchor: Anchor = "center"  # The point of the label that is placed on `at`, as in TikZ.
    small: bool = False
    ring: float = 0  # The line width of a circle around the label, or 0 for no circle.
    part: str = ""


class Links(NamedTuple):
    """A link pattern, stored as the five arguments of Shigechi's linkpattern macro."""

    n: float
    arcs: tuple[tuple[float, float], ...]
    lines: tuple[tuple[float, str], ...]
    circles: tuple[tuple[float, str], ...]
    pairs: tuple[tuple[float, float], ...]
    points: tuple[tuple[float, int], ...] = ()  # The x coordinate and number of each point.
    part: str = ""  # A prefix for the names of its parts.

    def pair_height(self, left: float, right: float, bulge: float | None = None) -> float:
        """Return the height of the dotted line that joins the vertical lines at `left` and `right`.

        The dotted line passes above the arcs between the vertical lines and, if a `bulge` is given,
        above the labels of those arcs too.
        """
        widest = max((b - a for a, b in self.arcs if left < a < right), default=0)
        if widest and bulge:
            return round(0.75 * bulge * widest + 0.95, 2)
        return 1 if widest <= 3 else 0.3 * (widest + 1)

    def without_marks(self) -> "Links":
        return self._replace(lines=tuple((x, "") for x, _ in self.lines))

    def parts(self, small: bool = False, bulge: float | None = None) -> "list[Primitive]":
        """Return the strokes and marks that the linkpattern macro draws.

        A `bulge` is given when the arcs will have labels, and it replaces the default, `BULGE`.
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
    """A scene nested in another, with its own unit and with its origin at `at`."""

    at: Point
    scene: "Scene"


Primitive = Line | Arc | Dot | Label
Item = Primitive | Links | Inset


class Spot(NamedTuple):
    """A candidate position for a label, whose anchor goes on `at`, moved by `shift` points."""

    at: Point
    anchor: Anchor = "center"
    shift: Point = (0, 0)


class Part(NamedTuple):
    """A piece of a figure that an author can refer to by name, such as strip-2.

    It need not have drawn items of its own: a box inside a strip has none.
    """

    name: str
    at: Point
    trace: tuple[Primitive, ...]  # The part's geometry, whether or not it is drawn.
    spots: tuple[Spot, ...] = ()  # Candidate positions for its label, best first.
    small: bool = False  # Whether its label uses the small font.
    area: bool = False  # Whether `trace` is the outline of an area, with the label inside.
    # Whether to enlarge the figure rather than move the label from the first of `spots`.
    aligned: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    """A whole figure, or one panel of it.

    It is hashed by identity, so that looking up its bounds is cheap.
    """

    items: tuple[Item, ...]
    unit: float  # The length of one coordinate unit, in centimetres.
    # Whether the items are labels and insets in reading order, which TeX can set as a formula.
    equation: bool = False
    # Whether the insets are panels that may wrap onto several lines. If so, the scene's own labels
    # are the caption.
    wraps: bool = False
    base: float | None = None  # The y coordinate to align with the baseline of a formula.
    # A function that returns the parts, so that they are computed only when needed. It may omit a
    # part that `own_parts` can derive from the items that carry its name.
    parts: Callable[[], Iterable[Part]] = tuple
    # Set only for an equation laid out for 10-point text. Calling it returns the same equation laid
    # out for 12-point text.
    layout_at_12pt: "Callable[[], Scene] | None" = None
    # Set only for a grid with a sum below it. The function takes another arrangement of the same
    # panels and a width in points. It returns that arrangement with the sum and any caption below
    # it, broken into lines of that width.
    with_text: "Callable[[Scene, float], Scene] | None" = None
    turn: Turn = UNTURNED  # The flip and rotation already applied to the items and parts.

    def __post_init__(self) -> None:
        """Reject an unknown role, which would be drawn but could not be styled or hidden."""
        roles = set(map(getattr, self.items, repeat("role"), repeat(None)))
        if unknown := roles - _VALID_ROLES:
            role = unknown.pop()
            raise AssertionError(f"unknown role {role!r}; see Role in klfig/scene/items.py")

    def as_picture(self) -> "Scene":
        """Return the scene as one fixed picture, so that TeX does not set it as a formula."""
        return replace(self, equation=False) if self.equation else self

    def rescaled(self, factor: float) -> "Scene":
        """Return the scene with its unit multiplied by a factor. Text and pens keep their size."""
        if factor == 1:
            return self
        items = tuple(
            Inset(item.at, item.scene.rescaled(factor)) if isinstance(item, Inset) else item
            for item in self.items
        )
        # `base` is in units, but a flipped link pattern must stay the same number of points from
        # its formula's baseline. So divide by the factor that multiplies the unit.
        base = self.base / factor if self.base and not self.turn.degrees else self.base
        return replace(self, items=items, unit=self.unit * factor, base=base)
