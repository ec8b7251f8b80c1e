"""The square grid behind a path, a shape or a stack of strips."""

from collections.abc import Iterable
from dataclasses import replace
from math import ceil, floor

from klfig.scene.items import Line, Point, Scene
from klfig.scene.turn import Turn

_TONE = 0.25


def ranges(points: Iterable[Point], turn: Turn) -> tuple[range, range]:
    """Return the whole x and the whole y of the least grid that holds the points, once turned."""
    xs, ys = zip(*map(turn.point, points), strict=True)
    return range(floor(min(xs)), ceil(max(xs)) + 1), range(floor(min(ys)), ceil(max(ys)) + 1)


def grid(points: Iterable[Point], turn: Turn) -> list[Line]:
    """Return a dotted grid round the points, whose lines will be level and upright after the turn.

    So if the turn makes the steps level and upright, the grid is their lattice.
    """
    xs, ys = ranges(points, turn)
    ends = [((xs[0], y), (xs[-1], y)) for y in ys] + [((x, ys[0]), (x, ys[-1])) for x in xs]
    return [Line("divider", (turn.back(a), turn.back(b)), dotted=True) for a, b in ends if a != b]


def on_grid(scene: Scene) -> Scene:
    """Return a turned picture of boxes on a grid. It is pale, since dotted lines are dividers."""
    points = (at for item in scene.items if isinstance(item, Line) for at in item.points)
    lines = (line._replace(dotted=False, tone=_TONE) for line in grid(points, Turn()))
    return replace(scene, items=(*lines, *scene.items))
