"""The square grid behind a path, a shape or a stack of strips."""

from collections.abc import Iterable
from dataclasses import replace
from math import ceil, floor

from klfig.scene.items import Line, Point, Scene
from klfig.scene.turn import Turn

_TONE = 0.25


def ranges(points: Iterable[Point], turn: Turn) -> tuple[range, range]:
    """Return the integer x and y ranges of the smallest grid that holds the turned points."""
    xs, ys = zip(*map(turn.point, points), strict=True)
    return range(floor(min(xs)), ceil(max(xs)) + 1), range(floor(min(ys)), ceil(max(ys)) + 1)


def grid(points: Iterable[Point], turn: Turn) -> list[Line]:
    """Return a dotted grid around the points, which is horizontal and vertical after `turn`.

    After a rotation by an odd multiple of 45°, the steps of a path lie on the grid's lines.
    """
    xs, ys = ranges(points, turn)
    ends = [((xs[0], y), (xs[-1], y)) for y in ys] + [((x, ys[0]), (x, ys[-1])) for x in xs]
    return [Line("divider", (turn.back(a), turn.back(b)), dotted=True) for a, b in ends if a != b]


def on_grid(scene: Scene) -> Scene:
    """Put a square grid behind a picture of boxes that has already been turned.

    The grid is pale and solid, because dotted lines would look like the dividers inside a strip.
    """
    points = (at for item in scene.items if isinstance(item, Line) for at in item.points)
    lines = (line._replace(dotted=False, tone=_TONE) for line in grid(points, Turn()))
    return replace(scene, items=(*lines, *scene.items))
