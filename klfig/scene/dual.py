"""A tree laid over its link pattern (Figure 4)."""

from functools import partial
from itertools import pairwise

from klfig.maths.trees import ROOT, edges_of
from klfig.maths.words import Word
from klfig.scene import links
from klfig.scene.formula import mark_formula
from klfig.scene.items import THICK, THIN, Arc, Dot, Item, Label, Line, Point, Scene


def _taut(start: Point, end: Point, obstacles: list[Point]) -> tuple[Point, ...]:
    """A string pulled tight over the obstacles: their upper convex hull."""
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


def _halo(arc: Arc, margin: float) -> list[Point]:
    """Points along an arc, a little outside it."""
    left, width = arc.left - margin, arc.right - arc.left + 2 * margin
    ts = [k / 16 for k in range(1, 16)]
    return [(left + width * t * t * (3 - 2 * t), 4 * t * (1 - t) * arc.height + margin) for t in ts]


def _route(start: Point, arc: Arc, inside: Point, beside: list[Arc]) -> tuple[Point, ...]:
    """From a vertex to the one inside `arc`, across that arc and over the ones `beside` it."""
    low, high = sorted((start[0], inside[0]))
    passed = [other for other in beside if other != arc and other.right > low and other.left < high]
    # The farther an edge goes, the higher it runs, so that edges do not merge.
    margin = 0.36 - 0.14 / max(1, len(passed))
    obstacles = [point for other in passed for point in _halo(other, margin)]
    return _taut(start, inside, obstacles)


def dual(beta: Word, m: int | None, numbers: bool) -> Scene:
    drawn, places = links.dual_pattern(beta, m)
    edges = edges_of(beta, m)
    arcs = {
        k: Arc("arc", places[edge.position], places[edge.end], THIN, part=f"arc-{edge.position}")
        for k, edge in enumerate(edges)
        if edge.end <= len(beta)
    }
    families = {k: [j for j in arcs if edges[j].parent == k] for k in range(ROOT, len(edges))}
    spine = [k for k in range(len(edges)) if k not in arcs]
    # The vertices of the spine stand at one height, each amid the face that it belongs to.
    uprights = sorted([0, *(x for x, _ in drawn.lines), *(x for p in drawn.pairs for x in p)])
    walls = [*(places[edges[k].position] for k in spine), drawn.n + 1]
    tallest = max((arc.height for arc in arcs.values()), default=0)
    level = max(0.8, tallest + 0.2 + 0.3 * max(len(families[k]) for k in (ROOT, *spine)))
    vertex: dict[int, Point] = {}
    crossed: dict[int, float] = {}  # the last upright line before each of those vertices
    for k, (start, wall) in zip((ROOT, *spine), pairwise([0, *walls]), strict=True):
        # A 11-pair's face has two parts, and the vertex stands in the wider one.
        parts = pairwise(x for x in (*uprights, drawn.n + 1) if start <= x <= wall)
        crossed[k], end = max(parts, key=lambda part: (part[1] - part[0], part))
        vertex[k] = (crossed[k] + end) / 2, level
    for k, arc in arcs.items():
        vertex[k] = (arc.left + arc.right) / 2, arc.height - (0.25 if families[k] else 0.17)

    top = level + 0.7
    items: list[Item] = [Line("baseline", ((0.5, 0), (drawn.n + 0.5, 0))), *arcs.values()]
    point = dict(drawn.points)
    names = {x: f"line-{point[x]}" for x, _ in drawn.lines}
    names |= {x: f"pair-{point[pair[0]]}" for pair in drawn.pairs for x in pair}
    items += [Line("line", ((x, 0), (x, top)), part=names[x]) for x in uprights[1:]]
    items += [
        Line("pair", ((a, top), (b, top)), THICK, dotted=True, part=names[a])
        for a, b in drawn.pairs
    ]
    for k, edge in enumerate(edges):
        points: tuple[Point, ...] = vertex[edge.parent], vertex[k]
        if k in arcs:
            points = _route(points[0], arcs[k], points[1], [arcs[j] for j in families[edge.parent]])
        items.append(Line("edge", points, THICK, part=f"edge-{edge.position}"))
    items += [
        Dot("vertex", at, part=f"vertex-{0 if k == ROOT else edges[k].position}")
        for k, at in vertex.items()
    ]
    items += [
        Label("mark", (x, top), mark_formula(mark), "south", part=f"mark-{point[x]}")
        for x, mark in drawn.lines
    ]
    for k, edge in enumerate(edges):
        if edge.mark:
            at = crossed[k] + min(0.5, 0.6 * (vertex[k][0] - crossed[k])), level
            items.append(
                Label("mark", at, mark_formula(edge.mark), "south", part=f"edge-{edge.position}")
            )
    if numbers:
        items += links.point_numbers(places)
    return Scene(
        tuple(items), links.roomy(0.9, drawn), base=0, parts=partial(links.point_parts, places)
    )
