"""Trees with capacities or with a labelling, as in the paper's Examples 26 and 28."""

from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from math import dist
from typing import NamedTuple

from klfig.formulas.atoms import math
from klfig.formulas.parser import mark_formula
from klfig.maths.trees import ROOT, Edge, Tree
from klfig.pictures.tree_cuts import ELLIPSIS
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
    Scene,
    Spot,
)

STEP = 0.7  # A diagonal edge goes this far across and this far down, as in the paper.
GAP = 1.0  # The vertices of one level are at least this far apart.
# Where a vertex has three or more children, each edge ends in a vertical piece of this length, to
# leave space for its label.
STUB = 0.8
_MARKED_UNIT = 1.25  # The unit of a tree that has space for both a mark and a label on each edge.
# The spacing of an ellipsis's dots in scene units, and their radius in points.
_ELLIPSIS_STEP, _ELLIPSIS_RADIUS = 0.14, 0.6
_GROWTH = 1.13, 1.25, 1.5, 2  # Factors by which the unit may be enlarged to fit the labels.

# A contour gives the leftmost and the rightmost vertex of a subtree on each level.
_Contour = list[tuple[float, float]]


class _PlacedEdge(NamedTuple):
    """The route of one edge, and the position of its label."""

    points: tuple[Point, ...]  # The points run from the parent down.
    label: Point
    # The direction of the edge's last segment: left (−1), straight down (0) or right (1).
    slant: int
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


def _is_fan(edges: tuple[Edge, ...], children: tuple[int, ...], marks: bool) -> bool:
    """Return whether sibling edges are drawn as a fan, in which each bends to end vertically.

    Three or more siblings are always drawn as a fan. Two siblings are drawn as a fan if one of them
    is the ellipsis of a cut, or if both an arrow and a mark must fit between them.
    """
    if len(children) != 2:
        return len(children) > 2
    return any(edges[k].mark == ELLIPSIS or (marks and edges[k].preceded) for k in children)


def _offsets(
    edges: tuple[Edge, ...], children_of: dict[int, tuple[int, ...]], marks: bool
) -> dict[int, float]:
    """Return each edge's horizontal offset from its upper to its lower end, by edge index.

    Neighbouring subtrees are placed as close together as `GAP` allows.
    """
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
        is_lone = len(children) == 1 and not children_of[children[0]]
        if is_lone and len(siblings) == 2 and not _is_fan(edges, siblings, marks):
            # Edge k is one of two siblings, and its only child ends in a leaf. That child continues
            # in the direction of k.
            shift = STEP if k == siblings[0] else -STEP
        for child in children:
            across[child] += shift
        half = 0.2 if k != ROOT and edges[k].mark == ELLIPSIS else 0
        # A leaf also reserves the level below it, for its capacity.
        contours[k] = [(-half, half), *([(a + shift, b + shift) for a, b in merged] or [(0, 0)])]
    return across


@lru_cache(maxsize=16)
def _place(edges: tuple[Edge, ...], top: tuple[int, ...], marks: bool) -> list[_PlacedEdge]:
    """Lay out all edges. Each level is as tall as its widest edge needs."""
    children_of = {ROOT: top} | {k: edge.children for k, edge in enumerate(edges)}
    across = _offsets(edges, children_of, marks)
    level, drop = {ROOT: 0}, dict[int, float]()
    for k, edge in enumerate(edges):
        level[k] = level[edge.parent] + 1
        if _is_fan(edges, children_of[edge.parent], marks):
            needed = STUB + max(0.5, 0.3 * abs(across[k]))
        else:
            needed = max(1 if top == (k,) else STEP, 0.5 * abs(across[k]))
        drop[level[k]] = max(drop.get(level[k], 0), needed)
    placed: list[_PlacedEdge] = []
    for k, edge in enumerate(edges):
        x0, y0 = (0, 0) if edge.parent == ROOT else placed[edge.parent].points[-1]
        x, y = round(x0 + across[k], 2), round(y0 - drop[level[k]], 2)
        if _is_fan(edges, children_of[edge.parent], marks):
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


def _drawn(shown: Tree, marks: bool) -> list[tuple[Edge, _PlacedEdge, int]]:
    """Return each edge with its route and its capacity, without the placeholder of a cut."""
    every = zip(shown.edges, _place(shown.edges, shown.top, marks), shown.capacities, strict=True)
    return [each for each in every if each[0].mark != ELLIPSIS]


def _part(at: _PlacedEdge, marks: bool, is_cut: bool) -> Part:
    """Return an edge as a part, with a candidate label position on each side of it.

    With `marks`, the second position is the one for the edge's mark.
    """
    aligned, middle = marks or is_cut, at.label
    spots = Spot(middle, _BESIDE[at.slant]), Spot(middle, _OPPOSITE[at.slant])
    if aligned and not at.slant:
        (x, top), (_, bottom) = at.points[-2:]
        middle = x, round((top + bottom) / 2, 2)
        left, right = Spot(middle, "east", (1, 0)), Spot(middle, "west", (-1, 0))
        # With `marks`, labels go on the left and marks on the right. Only the rightmost of the
        # siblings can have a mark, so a mark never meets the label of a sibling.
        spots = (left, right) if marks else (right, left)
    return Part(at.edge, middle, (Line("edge", at.points),), spots, aligned=aligned)


def _parts(shown: Tree, marks: bool) -> Iterator[Part]:
    drawn = _drawn(shown, marks)
    return (_part(at, marks, len(drawn) < len(shown.edges)) for _, at, _ in drawn)


def _ellipsis(at: _PlacedEdge, siblings: tuple[int, ...], k: int) -> Iterator[Line | Dot]:
    """Yield the ellipsis that is drawn in place of the placeholder edge with index `k`.

    It is three dots and not a text, so that it rotates with the tree.
    """
    (x0, y0), (x, y) = at.points[-2:]
    if len(siblings) == 1:  # With no siblings, the dots run in the direction of the removed edge.
        length = dist((x0, y0), (x, y))
        dx, dy = (x - x0) / length, (y - y0) / length
        x, y = x0 + 0.4 * dx, y0 + 0.4 * dy
    else:
        dx, dy, y = 1, 0, y + STUB / 2
        # As the first or last of the siblings, the dots could seem to belong to the neighbouring
        # vertex's children. So a line joins them to their own parent.
        if k in (siblings[0], siblings[-1]):
            yield Line("edge", (*at.points[:2], (x, y + 0.18)), THICK)
    for step in (-_ELLIPSIS_STEP, 0, _ELLIPSIS_STEP):
        yield Dot("label", (round(x + step * dx, 3), round(y + step * dy, 3)), _ELLIPSIS_RADIUS)


def _skeleton(shown: Tree, marks: bool, leaves: bool) -> Iterator[Item]:
    """Yield the edges, vertices and ellipsis. The leaves get dots only if `leaves` is true."""
    drawn = _drawn(shown, marks)
    yield from (Line("edge", at.points, THICK, part=at.edge) for _, at, _ in drawn)
    for k, edge in enumerate(shown.edges):
        if edge.mark == ELLIPSIS:
            siblings = shown.top if edge.parent == ROOT else shown.edges[edge.parent].children
            yield from _ellipsis(_place(shown.edges, shown.top, marks)[k], siblings, k)
    yield Dot("vertex", (0, 0), part="vertex-0")
    for edge, at, _ in drawn:
        if leaves or edge.children:
            yield Dot("vertex", at.points[-1], part=at.vertex)


def _arrows(shown: Tree, marks: bool) -> list[Line]:
    both = list(zip(shown.edges, _place(shown.edges, shown.top, marks), strict=True))
    starts = {edge.position: at for edge, at in both}
    arrows = [_arrow(starts[edge.end + 1], at) for edge, at in both if edge.preceded]
    return [shaft for shaft, _ in arrows] + [head for _, head in arrows]


def _mark(edge: Edge, at: _PlacedEdge, marks: bool) -> Label:
    """Return an edge's mark. With `marks`, it goes on the side that the label does not use."""
    spot = _part(at, marks, is_cut=False).spots[marks]
    return Label("mark", spot.at, mark_formula(edge.mark), spot.anchor, part=at.edge)


def _with_capacities(shown: Tree, unit: float, marks: bool) -> Scene:
    """Return the tree with its marks, arrows and capacities."""
    drawn = _drawn(shown, marks)
    items = [*_skeleton(shown, marks, leaves=False), *_arrows(shown, marks)]
    items += [_mark(edge, at, marks) for edge, at, _ in drawn if edge.mark]
    items += [
        Label("capacity", at.points[-1], math(str(n)), _BEYOND[at.slant], False, THICK, at.vertex)
        for edge, at, n in drawn
        if not edge.children
    ]
    return Scene(tuple(items), unit, parts=partial(_parts, shown, marks))


@lru_cache(maxsize=16)
def _with_capacities_as_labels(shown: Tree, unit: float, marks: bool) -> Scene:
    """Return the tree with each edge labelled by its capacity, as a template for its labellings.

    No label of an edge exceeds the edge's capacity. So label positions that fit the capacities fit
    every labelling, and `tree` only has to replace the numbers.
    """
    if marks:
        bare = _with_capacities(shown, unit, marks)
    else:
        bare = Scene(
            tuple(_skeleton(shown, marks, leaves=True)), unit, parts=partial(_parts, shown, marks)
        )
    parts = zip(_parts(shown, marks), _drawn(shown, marks), strict=True)
    requests = [label_placement.label_request(part, math(str(n))) for part, (_, _, n) in parts]
    return label_placement.labelled(bare, requests, _GROWTH)


@lru_cache(maxsize=1 << 12)
def _renumbered(label: Label, n: int) -> Label:
    return label._replace(formula=math(str(n)))


def tree(
    shown: Tree, labels: Mapping[int, int] | None = None, unit: float = 1, marks: bool = False
) -> Scene:
    """Return the scene of a tree, with or without a labelling.

    Without `labels`, the tree shows its marks, arrows and capacities. `labels` maps each edge's
    position to its number, and a labelled tree shows only those numbers, as in the paper. If
    `marks` is true, a labelled tree also keeps its marks, arrows and capacities, and is drawn
    larger to fit them.
    """
    unit *= _MARKED_UNIT if marks else 1
    if labels is None:
        return _with_capacities(shown, unit, marks)
    model = _with_capacities_as_labels(shown, unit, marks)
    numbers = {f"edge-{position}": n for position, n in labels.items()}
    items = [
        _renumbered(item, numbers[item.part])
        if isinstance(item, Label) and item.role == "label"
        else item
        for item in model.items
    ]
    return Scene(tuple(items), model.unit, parts=model.parts)
