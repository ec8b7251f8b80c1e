"""Scenes side by side, in a grid, over a caption, or as the terms of an equation."""

import textwrap
from collections.abc import Sequence
from math import ceil

from klfig.scene.formula import Formula, text
from klfig.scene.items import Inset, Item, Label, Point, Scene
from klfig.scene.measure import CM, bounds, extent

LINE_WIDTH = 15 * CM


def inset(scene: Scene, at: Point, unit: float) -> Inset:
    """An inset of a scene whose unit is `unit`, with its origin at a place given in points."""
    return Inset((round(at[0] / CM / unit, 2), round(at[1] / CM / unit, 2)), scene)


def row(scenes: Sequence[Scene], unit: float, gap: float) -> Scene:
    """Centred on one horizontal line."""
    items, x = [], 0.0
    for scene in scenes:
        box = bounds(scene)
        items.append(inset(scene, (x - box.left, -(box.top + box.bottom) / 2), unit))
        x += box.width + gap
    return Scene(tuple(items), unit)


def grid(scenes: Sequence[Scene]) -> Scene:
    """Scenes of one region, in even rows."""
    unit = max(scene.unit for scene in scenes)
    scenes = [scene.rescaled(unit / scene.unit) for scene in scenes]
    width = max(bounds(scene).width for scene in scenes) + 8
    height = max(bounds(scene).height for scene in scenes) + 8
    rows = ceil(len(scenes) / max(1, LINE_WIDTH // width))
    columns = max(ceil(len(scenes) / rows), int(len(scenes) ** 0.5))
    places = [(k % columns * width, -(k // columns) * height) for k in range(len(scenes))]
    return Scene(tuple(inset(s, at, unit) for s, at in zip(scenes, places, strict=True)), unit)


def captioned(scene: Scene, caption: str) -> Scene:
    box, unit = bounds(scene), scene.unit * CM
    lines = textwrap.wrap(caption, max(40, int(box.width / 5)))
    x = round((box.left + box.right) / 2 / unit, 2)
    labels = [
        Label("caption", (x, round((box.bottom - 12 - 14 * k) / unit, 2)), text(line))
        for k, line in enumerate(lines)
    ]
    return Scene((*scene.items, *labels), scene.unit)


def equation(terms: Sequence[tuple[Formula, Scene | None]], unit: float) -> Scene:
    """Each term is a formula and the picture after it. Long equations break between terms."""
    pictures = [bounds(picture) for _, picture in terms if picture]
    leading = max((box.height for box in pictures), default=0) + 12
    items: list[Item] = []
    x = y = 0.0
    for formula, picture in terms:
        width = extent(formula).width + 4 if formula else 0
        if x and x + width + (bounds(picture).width if picture else 0) > LINE_WIDTH:
            x, y = 2 * CM, y - leading
        if formula:
            at = round((x + width / 2) / CM / unit, 2), round(y / CM / unit, 2)
            items.append(Label("label", at, formula))
        x += width
        if picture:
            box = bounds(picture)
            items.append(inset(picture, (x - box.left, y - 6), unit))
            x += box.width + 2
    return Scene(tuple(items), unit, equation=True)
