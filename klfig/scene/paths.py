"""This module draws one path, step by step, with a dot at each of its points."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import ceil, floor

from klfig.maths.words import Path
from klfig.scene.ink import is_grid, text_box
from klfig.scene.items import THICK, Anchor, Dot, Item, Label, Line, Part, Scene, Spot
from klfig.scene.measure import CM

_CLEAR = 1.5  # The grid keeps this many points from a label.
_SHORTEST = 0.2  # A shorter piece of the grid, in units, would be a lone dot.

# For each direction from a point, this is the anchor of a label that stands there.
_ANCHORS: dict[tuple[int, int], Anchor] = {
    (0, 1): "south", (0, -1): "north", (-1, 0): "east", (1, 0): "west",
    (1, 1): "south west", (-1, 1): "south east", (1, -1): "north west", (-1, -1): "north east",
}  # fmt: skip


def _grid(heights: Path) -> list[Line]:
    """Return the square grid on which the path lies. It is dotted, since a solid line is a path."""
    n, low, high = len(heights) - 1, min(heights), max(heights)
    ends = [((0, y), (n, y)) for y in range(low, high + 1)]
    ends += [((x, low), (x, high)) for x in range(n + 1)]
    return [Line("divider", each, dotted=True) for each in ends]


def _pieces(line: Line, gaps: list[tuple[float, float]], axis: int) -> Iterator[Line]:
    """Yield what these gaps leave of a line of the grid, which runs along this axis."""
    start, end = (point[axis] for point in line.points)
    across = line.points[0][1 - axis]
    for low, high in [*sorted(gaps), (end, end)]:
        if min(low, end) - start > _SHORTEST:
            ends = ((along, across) for along in (round(start, 2), round(min(low, end), 2)))
            yield line._replace(points=tuple((y, x) if axis else (x, y) for x, y in ends))
        start = max(start, high)


def with_gaps_in_grid(scene: Scene) -> Scene:
    """Break the grid around each label, where its dots would hide a bar or look like an accent."""
    if not any(map(is_grid, scene.items)):
        return scene
    unit = scene.unit * CM
    gaps: dict[tuple[int, float], list[tuple[float, float]]] = defaultdict(list)
    for label in (item for item in scene.items if isinstance(item, Label)):
        left, bottom, right, top = text_box(label, unit, large=True)
        sides = (left, right), (bottom, top)
        spans = [((low - _CLEAR) / unit, (high + _CLEAR) / unit) for low, high in sides]
        for axis, (low, high) in enumerate(reversed(spans)):
            for across in range(ceil(low), floor(high) + 1):
                gaps[axis, across].append(spans[axis])
    items: list[Item] = []
    for item in scene.items:
        if is_grid(item):
            axis = int(item.points[0][0] == item.points[1][0])
            items += _pieces(item, gaps[axis, item.points[0][1 - axis]], axis)
        else:
            items.append(item)
    return replace(scene, items=tuple(items))


def _step_part(step: Line) -> Part:
    """Return a step as a part. Its label stands above it, so that all such labels read in a row."""
    (x, a), (_, b) = step.points
    middle = x + 0.5, (a + b) / 2
    return Part(step.part, middle, (step,), (Spot(middle, _ANCHORS[int(a - b), 1]),), small=True)


def _point_part(dot: Dot, heights: Path, ruled: range) -> Part:
    """Return a point as a part. Its label stands outside a turn, and under a straight run.

    At a turn whose height is in `ruled` it moves to the right, off the grid's upright line.
    """
    x = int(dot.at[0])
    if x in (0, len(heights) - 1):
        i, j = 1 if x else -1, 0
    elif heights[x - 1] == heights[x + 1]:
        i, j = int(heights[x] in ruled), heights[x] - heights[x - 1]
    else:
        i, j = heights[x] - heights[x - 1], -1
    away = 0.5 if i and j else 2
    spot = Spot(dot.at, _ANCHORS[i, j], (away * i, away * j))
    return Part(dot.part, dot.at, (dot,), (spot,), small=True)


def path(heights: Path, grid: bool) -> Scene:
    """Return the path. Step I goes from point I − 1 to point I."""
    points = list(enumerate(heights))
    steps = [
        Line("path", ends, THICK, capped=True, part=f"step-{i}")
        for i, ends in enumerate(pairwise(points), 1)
    ]
    dots = [Dot("vertex", at, 1.5, f"point-{at[0]}") for at in points]

    def parts() -> Iterator[Part]:
        yield from map(_step_part, steps)
        ruled = range(min(heights) + 1, max(heights)) if grid else range(0)
        yield from (_point_part(dot, heights, ruled) for dot in dots)

    return Scene((*(_grid(heights) if grid else ()), *steps, *dots), 0.45, parts=parts)
