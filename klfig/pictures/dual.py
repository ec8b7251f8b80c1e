"""A tree drawn over its link pattern, as in the paper's Figure 4.

The links divide the space above the baseline into areas, called faces. Each face holds one vertex
of the tree, and each edge crosses one link. The edges that cross no arc form the "spine", which
runs horizontally above the arcs. An edge and the vertex at its lower end are both identified by the
edge's index.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from klfig.formulas.parser import mark_formula
from klfig.maths.trees import ROOT, Edge, edges_of
from klfig.maths.words import Word
from klfig.pictures import links
from klfig.scene.items import THICK, THIN, Arc, Dot, Item, Label, Line, Links, Point, Scene


def _upper_hull(start: Point, end: Point, obstacles: list[Point]) -> tuple[Point, ...]:
    """Return the shortest route from start to end over the obstacles: their upper convex hull."""
    first, last = sorted((start, end))
    hull: list[Point] = []
    for x, y in [first, *sorted(p for p in obstacles if first[0] < p[0] < last[0]), last]:
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return tuple(hull if start == first else reversed(hull))


def _offset_curve(arc: Arc, margin: float) -> list[Point]:
    """Return points that follow an arc at this distance outside it."""
    left, width = arc.left - margin, arc.right - arc.left + 2 * margin
    ts = [k / 16 for k in range(1, 16)]
    return [(left + width * t * t * (3 - 2 * t), 4 * t * (1 - t) * arc.height + margin) for t in ts]


def _route(start: Point, arc: Arc, inside: Point, beside: list[Arc]) -> tuple[Point, ...]:
    """Return the route from `start` to the vertex `inside`, which lies under `arc`.

    The route passes over those of the sibling arcs in `beside` that are in its way.
    """
    low, high = sorted((start[0], inside[0]))
    passed = [other for other in beside if other != arc and other.right > low and other.left < high]
    # The farther an edge goes, the higher it runs, so that edges do not merge.
    margin = 0.36 - 0.14 / max(1, len(passed))
    obstacles = [point for other in passed for point in _offset_curve(other, margin)]
    return _upper_hull(start, inside, obstacles)


def _vertical_lines(drawn: Links) -> list[float]:
    """Return the x of all vertical lines, those of pairs included, from left to right."""
    return sorted([*(x for x, _ in drawn.lines), *(x for pair in drawn.pairs for x in pair)])


def _spine_faces(drawn: Links, crossings: list[float]) -> Iterator[tuple[float, float]]:
    """Yield the left and right side of the face of each vertex of the spine, the root first.

    `crossings` holds the left x coordinate of each link that the spine crosses. A 11-pair (two
    vertical lines joined by a dotted one) divides a face in two, and only the wider half is
    yielded.
    """
    sides = [0, *_vertical_lines(drawn), drawn.n + 1]
    for start, end in pairwise([0, *crossings, drawn.n + 1]):
        halves = pairwise(x for x in sides if start <= x <= end)
        yield max(halves, key=lambda half: (half[1] - half[0], half))


def _tall_lines(drawn: Links, top: float) -> Iterator[Line]:
    """Yield the lines and pairs, drawn up to `top` so that the spine crosses them."""
    point = dict(drawn.points)
    names = {x: f"line-{point[x]}" for x, _ in drawn.lines}
    names |= {x: f"pair-{point[pair[0]]}" for pair in drawn.pairs for x in pair}
    for x in _vertical_lines(drawn):
        yield Line("line", ((x, 0), (x, top)), part=names[x])
    for a, b in drawn.pairs:
        yield Line("pair", ((a, top), (b, top)), THICK, dotted=True, part=names[a])


def _tree(
    edges: Sequence[Edge],
    vertex: dict[int, Point],
    arcs: dict[int, Arc],
    child_arcs: dict[int, list[Arc]],
) -> Iterator[Line | Dot]:
    """Yield the edges and then the vertices. An edge goes round the arcs of its siblings."""
    for k, edge in enumerate(edges):
        start, end = vertex[edge.parent], vertex[k]
        points = _route(start, arcs[k], end, child_arcs[edge.parent]) if k in arcs else (start, end)
        yield Line("edge", points, THICK, part=f"edge-{edge.position}")
    for k, at in vertex.items():
        yield Dot("vertex", at, part=f"vertex-{0 if k == ROOT else edges[k].position}")


def _line_marks(drawn: Links, top: float) -> Iterator[Label]:
    point = dict(drawn.points)
    for x, mark in drawn.lines:
        yield Label("mark", (x, top), mark_formula(mark), "south", part=f"mark-{point[x]}")


def _edge_mark(edge: Edge, crossing: float, vertex: Point) -> Label:
    """Return the mark of a spine edge, placed between the line it crosses and its vertex."""
    at = crossing + min(0.5, 0.6 * (vertex[0] - crossing)), vertex[1]
    return Label("mark", at, mark_formula(edge.mark), "south", part=f"edge-{edge.position}")


def dual(beta: Word, m: int | None, numbers: bool) -> Scene:
    """Return the tree of β over the link pattern π(β)."""
    drawn, places = links.dual_pattern(beta, m)
    edges = edges_of(beta, m)
    arcs = {
        k: Arc("arc", places[edge.position], places[edge.end], THIN, part=f"arc-{edge.position}")
        for k, edge in enumerate(edges)
        if edge.end <= len(beta)
    }
    # For each vertex, the arcs that the edges to its children cross.
    child_arcs = {
        k: [arcs[j] for j in arcs if edges[j].parent == k] for k in range(ROOT, len(edges))
    }
    spine = [k for k in range(len(edges)) if k not in arcs]
    crossings: list[float] = [places[edges[k].position] for k in spine]
    faces = dict(zip((ROOT, *spine), _spine_faces(drawn, crossings), strict=True))

    # Put the spine high enough that the edges from any of its vertices fan out above the arcs.
    tallest = max((arc.height for arc in arcs.values()), default=0)
    level = max(0.8, tallest + 0.2 + 0.3 * max(len(child_arcs[k]) for k in faces))
    top = level + 0.7
    vertex = {k: ((left + right) / 2, level) for k, (left, right) in faces.items()}
    for k, arc in arcs.items():
        vertex[k] = (arc.left + arc.right) / 2, arc.height - (0.25 if child_arcs[k] else 0.17)

    items: tuple[Item, ...] = (
        Line("baseline", ((0.5, 0), (drawn.n + 0.5, 0))),
        *arcs.values(),
        *_tall_lines(drawn, top),
        *_tree(edges, vertex, arcs, child_arcs),
        *_line_marks(drawn, top),
        *(_edge_mark(edge, faces[k][0], vertex[k]) for k, edge in enumerate(edges) if edge.mark),
        *(links.point_numbers(places) if numbers else ()),
    )
    return Scene(
        items, links.unit_for_marks(0.9, drawn), base=0, parts=partial(links.point_parts, places)
    )
