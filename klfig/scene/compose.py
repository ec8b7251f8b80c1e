"""Scenes side by side, in a grid, over a caption, or as the terms of an equation."""

import textwrap
from collections.abc import Sequence
from math import ceil

from klfig.scene.formula import Formula, text
from klfig.scene.items import Inset, Item, Label, Point, Scene
from klfig.scene.measure import CM, bounds, extent

LINE_WIDTH = 15 * CM
_INDENT = 2 * CM

Term = tuple[Formula, Scene | None]  # of an equation: a formula and the picture after it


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


def column(upper: Scene, lower: Scene, unit: float, gap: float) -> Scene:
    """Centred on one vertical line."""
    a, b = bounds(upper), bounds(lower)
    above = inset(upper, (-(a.left + a.right) / 2, gap - a.bottom), unit)
    return Scene((above, inset(lower, (-(b.left + b.right) / 2, -b.top), unit)), unit)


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


def _lines(terms: Sequence[Term]) -> list[list[Term]]:
    """Broken between terms. Formulas with no picture between them become one."""
    lines: list[list[Term]] = [[]]
    x = 0.0
    for formula, picture in terms:
        width = extent(formula).width + (bounds(picture).width + 6 if picture else 0)
        if x and x + width > LINE_WIDTH:
            lines.append([])
            x = _INDENT
        if lines[-1] and not lines[-1][-1][1]:
            formula = lines[-1].pop()[0] + formula
        lines[-1].append((formula, picture))
        x += width
    return lines


def equation(terms: Sequence[Term], unit: float) -> Scene:
    items: list[Item] = []
    y = 0.0
    for k, line in enumerate(_lines(terms)):
        x = _INDENT if k else 0
        if k:
            y -= 12 + max(bounds(picture).height if picture else 6 for _, picture in line)
        for formula, picture in line:
            if formula:
                width = extent(formula).width + 4
                at = round((x + width / 2) / CM / unit, 2), round(y / CM / unit, 2)
                items.append(Label("label", at, formula))
                x += width
            if picture:
                box = bounds(picture)
                items.append(inset(picture, (x - box.left, y - 6), unit))
                x += box.width + 2
    return Scene(tuple(items), unit, equation=True)
