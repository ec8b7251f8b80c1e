"""Gaps in the grid of a figure, around its labels."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from klfig.scene.bounds import CM, item_bounds
from klfig.scene.collision import is_grid, text_box
from klfig.scene.items import Dot, Item, Label, Line, Scene

_CLEARANCE = 1.5  # The space between a label and the grid, in points.
_SHORTEST = 0.2  # In scene units. A shorter piece of a grid line would look like a lone dot.


def _place(line: Line) -> tuple[int, float]:
    """Return the axis along which a line of the grid runs, and its coordinate on the other axis."""
    (x, y), (u, v) = line.points
    return (1, x) if abs(u - x) < abs(v - y) else (0, y)


def _pieces(line: Line, gaps: list[tuple[float, float]]) -> Iterator[Line]:
    """Yield the pieces of a grid line that remain when the intervals in `gaps` are removed."""
    axis, across = _place(line)
    start, end = sorted(point[axis] for point in line.points)
    for low, high in [*sorted(gaps), (end, end)]:
        if min(low, end) - start > _SHORTEST:
            ends = ((along, across) for along in (round(start, 2), round(min(low, end), 2)))
            yield line._replace(points=tuple((y, x) if axis else (x, y) for x, y in ends))
        start = max(start, high)


def with_gaps_in_grid(scene: Scene) -> Scene:
    """Return the scene with a gap in the grid around each label.

    A grid line through a label could hide a bar in the formula, or look like an accent.
    """
    if not (places := sorted({_place(item) for item in scene.items if is_grid(item)})):
        return scene
    unit = scene.unit * CM
    gaps: dict[tuple[int, float], list[tuple[float, float]]] = defaultdict(list)
    boxes = [text_box(item, unit, large=True) for item in scene.items if isinstance(item, Label)]
    # After a rotation, an ellipsis may be three `Dot` items instead of a `Label`. It needs a gap
    # too.
    dots = (item for item in scene.items if isinstance(item, Dot) and item.role == "label")
    for left, bottom, right, top in [*boxes, *(item_bounds(dot, unit) for dot in dots)]:
        sides = (left, right), (bottom, top)
        spans = [((low - _CLEARANCE) / unit, (high + _CLEARANCE) / unit) for low, high in sides]
        for axis, (low, high) in enumerate(reversed(spans)):
            first, last = bisect_left(places, (axis, low)), bisect_right(places, (axis, high))
            for place in places[first:last]:
                gaps[place].append(spans[axis])
    items: list[Item] = []
    for item in scene.items:
        items += _pieces(item, gaps[_place(item)]) if is_grid(item) else [item]
    return replace(scene, items=tuple(items))
