"""Bounding boxes of items and scenes in points, estimated without running TeX.

The estimates come from the metrics of Computer Modern at 10 points.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import hypot, sqrt
from typing import NamedTuple, cast

from klfig.formulas.measure import extent
from klfig.scene.items import Arc, Dot, Inset, Label, Line, Links, Point, Primitive, Scene
from klfig.scene.memoize import for_each

CM = 72.27 / 2.54
PADDING = {False: 10 / 3, True: 1.5}
RING_PADDING = 1.0


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


@lru_cache(maxsize=4096)
def frame(label: Label) -> tuple[float, float, float, float]:
    """Return the offset of a label's centre from its anchor, its half width and its half height.

    The sizes include the padding or the ring that TikZ draws round the label.
    """
    width, height, depth = extent(label.formula, label.small)
    pad = RING_PADDING if label.ring else PADDING[label.small]
    half_x, half_y = width / 2 + pad, (height + depth) / 2 + pad
    dx = ("west" in label.anchor) - ("east" in label.anchor)
    dy = ("south" in label.anchor) - ("north" in label.anchor)
    if label.anchor.startswith("base"):
        return dx * (half_x + 0.2), (height - depth) / 2, half_x, half_y
    if not label.ring:
        return dx * (half_x + 0.2), dy * (half_y + 0.2), half_x, half_y
    radius = hypot(half_x, half_y)
    reach = (radius + label.ring / 2) / (sqrt(2) if dx and dy else 1)
    return dx * reach, dy * reach, radius, radius


def _primitives(scene: Scene) -> list[Primitive]:
    """Return the scene's items if all of them are primitives, and otherwise an empty list."""
    nested = not {Inset, Links}.isdisjoint(map(type, scene.items))
    return [] if nested else cast(list[Primitive], list(scene.items))


def layers(scene: Scene, origin: Point = (0, 0)) -> Iterator[tuple[Point, float, list[Primitive]]]:
    """Flatten a scene into layers (origin, unit, primitives), with origin and unit in points."""
    unit = scene.unit * CM
    if own := _primitives(scene):
        yield origin, unit, own
        return
    for item in scene.items:
        if isinstance(item, Inset):
            x, y = item.at
            yield from layers(item.scene, (origin[0] + x * unit, origin[1] + y * unit))
        elif isinstance(item, Links):
            own += item.parts()
        else:
            own.append(item)
    if own:
        yield origin, unit, own


def arc_corners(arcs: Sequence[Arc]) -> tuple[Point, Point]:
    """Return two opposite corners of the box round some arcs, in the scene's units."""
    points: list[Point] = []
    for arc in arcs:
        if arc.turn:
            points += (arc.point_at(k / 48) for k in range(49))
        else:
            points += (arc.left, 0), (arc.right, arc.height)
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))


@lru_cache(maxsize=1 << 14)
def item_bounds(item: Primitive, unit: float) -> tuple[float, float, float, float]:
    if isinstance(item, Line | Arc):
        corners = item.points if isinstance(item, Line) else arc_corners([item])
        xs, ys = [x * unit for x, _ in corners], [y * unit for _, y in corners]
        pad = item.pen / 2
        return min(xs) - pad, min(ys) - pad, max(xs) + pad, max(ys) + pad
    dx, dy, w, h = (0, 0, item.radius, item.radius) if isinstance(item, Dot) else frame(item)
    x, y = item.at[0] * unit + dx, item.at[1] * unit + dy
    return x - w, y - h, x + w, y + h


_bounds_of_each = for_each(item_bounds)


@lru_cache(maxsize=64)
def bounds(scene: Scene) -> Bounds:
    unit = scene.unit * CM
    found = _bounds_of_each(_primitives(scene), unit)
    for item in () if found else scene.items:
        if isinstance(item, Inset):
            x, y, inner = item.at[0] * unit, item.at[1] * unit, bounds(item.scene)
            found.append((x + inner.left, y + inner.bottom, x + inner.right, y + inner.top))
        elif isinstance(item, Links):
            found += [item_bounds(part, unit) for part in item.parts()]
        else:
            found.append(item_bounds(item, unit))
    lefts, bottoms, rights, tops = zip(*found, strict=True)
    return Bounds(min(lefts), min(bottoms), max(rights), max(tops))
