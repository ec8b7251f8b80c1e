"""A single path, drawn step by step, with a dot at each of its points."""

from collections.abc import Iterator
from itertools import pairwise

from klfig.maths.words import Path
from klfig.scene.items import THICK, Anchor, Dot, Line, Part, Scene, Spot

# The anchor for a label that lies in each direction from its point.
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


def _step_part(step: Line) -> Part:
    """Return a step as a part. Its label goes above it, so that the steps' labels form a row."""
    (x, a), (_, b) = step.points
    middle = x + 0.5, (a + b) / 2
    return Part(step.part, middle, (step,), (Spot(middle, _ANCHORS[int(a - b), 1]),), small=True)


def _point_part(dot: Dot, heights: Path, ruled: range) -> Part:
    """Return a point as a part. Its label goes outside a turn, or under a straight stretch.

    At a turn whose height is in `ruled` the label moves right, off the grid's vertical line.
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
