"""Trees with capacities or with a labelling, as in the paper's Examples 26 and 28."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from klfig.formulas.atoms import Formula, math
from klfig.formulas.parser import mark_formula
from klfig.maths.trees import ROOT, Edge, Tree
from klfig.scene import label_placement
from klfig.scene.items import (
    THICK,
    VERY_THICK,
    Anchor,
    Dot,
    Item,
    Label,
    Line,
    Part,
    Point,
    Role,
    Scene,
    Spot,
)

STEP = 0.7  # The paper's diagonal edge goes this far across and down.
GAP = 1.0  # The vertices of one level are at least this far apart.
# Where a vertex has three or more children, each edge ends in a vertical piece of this length, to
# leave space for its label.
STUB = 0.8
_GROWTH = 1.13, 1.25, 1.5, 2  # Factors by which the unit may be enlarged to fit the labels.

# A contour gives the leftmost and the rightmost vertex of a subtree on each level.
_Contour = list[tuple[float, float]]


class _PlacedEdge(NamedTuple):
    """The route of one edge, and the position of its label."""

    points: tuple[Point, ...]  # The points run from the parent down.
    label: Point
    slant: int  # Its last piece runs to the left (−1), straight down (0) or to the right (1).
    position: int

    @property
    def edge(self) -> str:
        return f"edge-{self.position}"

    @property
    def vertex(self) -> str:
        """Return the name of the vertex at the edge's lower end."""
        return f"vertex-{self.position}"


_BESIDE: dict[int, Anchor] = {-1: "south east", 0: "west", 1: "south west"}
_OPPOSITE: dict[int, Anchor] = {-1: "north west", 0: "east", 1: "north east"}
_BEYOND: dict[int, Anchor] = {-1: "north east", 0: "north", 1: "north west"}


def _offsets(edges: tuple[Edge, ...], children_of: dict[int, tuple[int, ...]]) -> dict[int, float]:
    """Return how far each edge goes across, once subtrees are pushed as close as they can be."""
    across: dict[int, float] = {}
    contours: dict[int, _Contour] = {}
    for k in reversed(range(ROOT, len(edges))):
        children, merged = children_of[k][::-1], _Contour()
        for child in children:
            contour = contours.pop(child)
            clear = [
                right - left + GAP for (_, right), (left, _) in zip(merged, contour, strict=False)
            ]
            across[child] = x = max([*clear, 2 * STEP * (len(children) == 2)]) if merged else 0
            moved = [(left + x, right + x) for left, right in contour]
            both = [(old[0], new[1]) for old, new in zip(merged, moved, strict=False)]
            merged = both + merged[len(both) :] + moved[len(both) :]
        shift = -across[children[-1]] / 2 if children else 0
        siblings = children_of[edges[k].parent] if k != ROOT else ()
        if len(children) == 1 and not children_of[children[0]] and len(siblings) == 2:
            # A lone edge to a leaf continues in the direction of the edge above it.
            shift = STEP if k == siblings[0] else -STEP
        for child in children:
            across[child] += shift
        # A leaf also reserves the level below it, for its capacity.
        contours[k] = [(0, 0), *([(a + shift, b + shift) for a, b in merged] or [(0, 0)])]
    return across


@lru_cache(maxsize=16)
def _place(edges: tuple[Edge, ...], top: tuple[int, ...]) -> list[_PlacedEdge]:
    """Lay out all edges. Each level is as tall as its widest edge needs."""
    children_of = {ROOT: top} | {k: edge.children for k, edge in enumerate(edges)}
    across = _offsets(edges, children_of)
    level, drop = {ROOT: 0}, dict[int, float]()
    for k, edge in enumerate(edges):
        level[k] = level[edge.parent] + 1
        if len(children_of[edge.parent]) > 2:
            needed = STUB + max(0.5, 0.3 * abs(across[k]))
        else:
            needed = max(1 if top == (k,) else STEP, 0.5 * abs(across[k]))
        drop[level[k]] = max(drop.get(level[k], 0), needed)
    placed: list[_PlacedEdge] = []
    for k, edge in enumerate(edges):
        x0, y0 = (0, 0) if edge.parent == ROOT else placed[edge.parent].points[-1]
        x, y = round(x0 + across[k], 2), round(y0 - drop[level[k]], 2)
        if len(children_of[edge.parent]) > 2:
            placed.append(
                _PlacedEdge(((x0, y0), (x, y + STUB), (x, y)), (x, y + 0.3), 0, edge.position)
            )
        else:
            middle = (x0 + x) / 2, (y0 + y) / 2
            placed.append(
                _PlacedEdge(((x0, y0), (x, y)), middle, (x > x0) - (x < x0), edge.position)
            )
    return placed


def _arrow(source: _PlacedEdge, target: _PlacedEdge) -> tuple[Line, Line]:
    """Return the dotted horizontal shaft of an arrow between two edges, and its head."""

    def foot(edge: _PlacedEdge) -> Point:
        (x0, y0), (x, y) = edge.points[-2:]
        along = 0.72 if edge.slant else 0.15
        return x0 + along * (x - x0), y0 + along * (y - y0)

    (tail, y), (tip, _) = foot(source), foot(target)
    tip += 0.08 if target.slant else 0.04
    head = (tip + 0.1, y + 0.08), (tip, y), (tip + 0.1, y - 0.08)
    part = f"arrow-{target.position}"
    shaft = Line("arrow", ((tail, y), (tip, y)), VERY_THICK, dotted=True, part=part)
    return shaft, Line("arrow", head, THICK, part=part)


def _parts(placed: list[_PlacedEdge]) -> Iterator[Part]:
    for at in placed:
        spots = Spot(at.label, _BESIDE[at.slant]), Spot(at.label, _OPPOSITE[at.slant])
        yield Part(at.edge, at.label, (Line("edge", at.points),), spots)


@lru_cache(maxsize=16)
def _skeleton(edges: tuple[Edge, ...], top: tuple[int, ...], leaves: bool) -> tuple[Item, ...]:
    """Return the edges and vertices. The leaves get dots only if `leaves` is true."""
    placed = _place(edges, top)
    lines = [Line("edge", at.points, THICK, part=at.edge) for at in placed]
    dotted = [at for edge, at in zip(edges, placed, strict=True) if leaves or edge.children]
    dots = [Dot("vertex", at.points[-1], part=at.vertex) for at in dotted]
    return *lines, Dot("vertex", (0, 0), part="vertex-0"), *dots


def _beside(role: Role, at: _PlacedEdge, formula: Formula) -> Label:
    return Label(role, at.label, formula, _BESIDE[at.slant], part=at.edge)


@lru_cache(maxsize=16)
def _with_capacities_as_labels(shown: Tree, unit: float) -> Scene:
    """Return the tree with each edge labelled by its capacity, as a model for its labellings.

    No label is larger than its capacity, so these places serve every labelling.
    """
    placed = _place(shown.edges, shown.top)
    bare = Scene(_skeleton(shown.edges, shown.top, True), unit, parts=partial(_parts, placed))
    parts = zip(_parts(placed), shown.capacities, strict=True)
    return label_placement.labelled(
        bare, [label_placement.label_request(part, math(str(n))) for part, n in parts], _GROWTH
    )


@lru_cache(maxsize=1 << 12)
def _renumbered(label: Label, n: int) -> Label:
    return label._replace(formula=math(str(n)))


def tree(shown: Tree, labels: tuple[int, ...] | None = None, unit: float = 1) -> Scene:
    """Return a tree with its marks, arrows and capacities.

    If `labels` are given, it shows only those, as the paper does.
    """
    placed = _place(shown.edges, shown.top)
    if labels is not None:
        model = _with_capacities_as_labels(shown, unit)
        numbers = {at.edge: n for at, n in zip(placed, labels, strict=True)}
        items = [
            _renumbered(item, numbers[item.part]) if isinstance(item, Label) else item
            for item in model.items
        ]
        return Scene(tuple(items), model.unit, parts=model.parts)
    items = [*_skeleton(shown.edges, shown.top, False)]
    both = list(zip(shown.edges, placed, strict=True))
    starts = {edge.position: at for edge, at in both}
    arrows = [_arrow(starts[edge.end + 1], at) for edge, at in both if edge.preceded]
    items += [shaft for shaft, _ in arrows] + [head for _, head in arrows]
    items += [_beside("mark", at, mark_formula(edge.mark)) for edge, at in both if edge.mark]
    items += [
        Label("capacity", at.points[-1], math(str(n)), _BEYOND[at.slant], False, THICK, at.vertex)
        for (edge, at), n in zip(both, shown.capacities, strict=True)
        if not edge.children
    ]
    return Scene(tuple(items), unit, parts=partial(_parts, placed))
