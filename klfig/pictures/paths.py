"""A single path, drawn step by step, with a dot at each of its points."""

from collections.abc import Collection, Iterator
from itertools import pairwise

from klfig.formulas.atoms import math
from klfig.maths.words import Path
from klfig.pictures import grids
from klfig.scene.items import ANCHORS, THICK, Dot, Item, Label, Line, Part, Point, Scene, Spot
from klfig.scene.turn import DIRECTIONS, Turn

_NUMBER_GAP = 0.15  # The space between the grid and the numbers of an axis, in units.


def _axis_numbers(points: list[Point], turn: Turn, labelled: Collection[str]) -> Iterator[Label]:
    """Yield the numbers that will stand under the turned grid, and on its left.

    The numbers count from the start of the path. Normally one axis shows the number of steps and
    the other the height. After a rotation by an odd multiple of 45°, the steps are horizontal and
    vertical, and each axis counts the steps that run along it.
    """
    xs, ys = grids.ranges(points, turn)
    across, up = turn.point((1, 1))
    named = [turn.point(at) for at in points if f"point-{at[0]}" in labelled]
    # If a labelled point lies on the grid's edge, the numbers move this far from that edge, to
    # leave space for the point's label.
    wide = 0.7 if turn.diagonal else 1
    left = xs[0] - (wide if any(x == xs[0] for x, _ in named) else _NUMBER_GAP)
    low = ys[0] - (wide if any(y == ys[0] for _, y in named) else _NUMBER_GAP)

    def number(value: float, at: Point, side: tuple[int, int]) -> Label:
        text = str(abs(value) if turn.diagonal else value).replace("-", "−")
        before = next(old for old in DIRECTIONS if turn.direction(old) == side)
        return Label("number", turn.back(at), math(text), ANCHORS[before], small=True)

    yield from (number(x * (across or 1), (x, low), (0, -1)) for x in xs)
    yield from (number(y * (up or 1), (left, y), (-1, 0)) for y in ys)


def _step_part(step: Line) -> Part:
    """Return a step as a part. Its label goes above it, so that the steps' labels form a row."""
    (x, a), (_, b) = step.points
    middle = x + 0.5, (a + b) / 2
    return Part(step.part, middle, (step,), (Spot(middle, ANCHORS[int(a - b), 1]),), small=True)


def _point_part(dot: Dot, heights: Path, ruled: range, numbers: bool) -> Part:
    """Return a point of the path as a part, with the candidate positions for its label.

    The label goes above a peak, below a valley, and diagonally below a point where the path runs
    straight on. `ruled` holds the heights at which a vertical grid line continues on both sides of
    a point. At a peak or valley of such a height, the label also moves right, off that line. If the
    axes have `numbers`, a number may occupy the preferred position, so all other directions are
    candidates too.
    """
    x = int(dot.at[0])
    if x in (0, len(heights) - 1):
        i, j = 1 if x else -1, 0
    elif heights[x - 1] == heights[x + 1]:
        i, j = int(heights[x] in ruled), heights[x] - heights[x - 1]
    else:
        i, j = heights[x] - heights[x - 1], -1
    spots = []
    for side in ((i, j), *(DIRECTIONS if numbers else ())):
        away = 0.5 if all(side) else 2
        spots.append(Spot(dot.at, ANCHORS[side], (away * side[0], away * side[1])))
    return Part(dot.part, dot.at, (dot,), tuple(spots), small=True)


def path(heights: Path, grid: bool, numbers: bool, turn: Turn, labelled: Collection[str]) -> Scene:
    """Return the scene of a path, with an optional grid and numbered axes.

    The scene is not turned yet. The grid and the numbers are laid out to look right after `turn`.

    Step I goes from point I − 1 to point I.
    """
    points: list[Point] = list(enumerate(heights))
    steps = [
        Line("path", ends, THICK, capped=True, part=f"step-{i}")
        for i, ends in enumerate(pairwise(points), 1)
    ]
    dots = [Dot("vertex", at, 1.5, f"point-{at[0]}") for at in points]

    def parts() -> Iterator[Part]:
        yield from map(_step_part, steps)
        ruled = range(min(heights) + 1, max(heights)) if grid and not turn.diagonal else range(0)
        yield from (_point_part(dot, heights, ruled, numbers) for dot in dots)

    items: list[Item] = [*(grids.grid(points, turn) if grid else ()), *steps, *dots]
    if numbers:
        items += _axis_numbers(points, turn, labelled)
    # Three-digit numbers on the axis are too wide for the usual unit, so they get a larger one.
    return Scene(tuple(items), 0.6 if numbers and len(steps) > 99 else 0.45, parts=parts)
