"""Invisible clickable shapes over a figure's parts, since many parts draw nothing themselves."""

from collections.abc import Iterator
from typing import NamedTuple

from klfig.render.environment import template
from klfig.scene import collision
from klfig.scene.bounds import CM, item_bounds, layers
from klfig.scene.items import Arc, Dot, Label, Line, Point, Scene
from klfig.scene.parts import walk

_LAYERS = ("area", "stroke", "text", "spot")  # from bottom to top
# Roles that are clickable although they are not parts. `type` is the line of text that states the
# Coxeter type. A click selects that text by its role. The text can be hidden, but not highlighted
# or labelled.
ROLES = ("type",)


class Target(NamedTuple):
    part: str
    shape: str  # one of _LAYERS
    points: list[Point]  # in TeX points, as in the figure's SVG


def _shape(item: Line | Arc | Dot | Label, unit: float) -> tuple[str, list[Point]]:
    if isinstance(item, Dot):
        return "spot", [(item.at[0] * unit, item.at[1] * unit)] * 2
    if isinstance(item, Label):
        left, bottom, right, top = item_bounds(item, unit)
        return "text", [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    closed = isinstance(item, Line) and item.closed
    return "area" if closed else "stroke", [
        (x * unit, y * unit) for x, y in collision.outline(item)
    ]


def targets(scene: Scene) -> Iterator[Target]:
    for part, (x0, y0), unit in walk(scene, unit=scene.unit * CM):
        for item in part.trace or (Dot("vertex", part.at),):
            shape, points = _shape(item, unit)
            yield Target(part.name, shape, [(x0 + x, y0 + y) for x, y in points])
    for (x0, y0), unit, items in layers(scene):
        for label in items:
            if isinstance(label, Label) and label.role in ROLES:
                shape, points = _shape(label, unit)
                yield Target(label.role, shape, [(x0 + x, y0 + y) for x, y in points])


def markup(found: list[Target]) -> str:
    """Return the targets as SVG. Strips are above boxes, since a click usually means the strip."""
    layered = sorted(found, key=lambda each: (_LAYERS.index(each.shape), "box-" not in each.part))
    rows = [
        (part, shape, " ".join(f"{x:.1f} {-y:.1f}" for x, y in points))
        for part, shape, points in layered
    ]
    return template("editor/targets.svg").render(targets=rows)
