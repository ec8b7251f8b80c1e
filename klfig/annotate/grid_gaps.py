"""Gaps in the dotted grid of a figure, around its labels."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from math import ceil, floor

from klfig.scene.bounds import CM
from klfig.scene.collision import is_grid, text_box
from klfig.scene.items import Item, Label, Line, Scene

_CLEARANCE = 1.5  # The space between a label and the grid, in points.
_SHORTEST = 0.2  # In scene units. A shorter piece of a grid line would look like a lone dot.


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
        spans = [((low - _CLEARANCE) / unit, (high + _CLEARANCE) / unit) for low, high in sides]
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
