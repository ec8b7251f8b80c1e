"""The items that all the cards of a pair have in common, such as the edges of its tree.

TikZ takes about a millisecond for each line or text. So a manuscript draws those items once, and
copies them behind each card.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from klfig.scene.items import Inset, Item, Point, Scene

_Placed = tuple[Point, float, Item]  # A panel's place and unit, and one of its items.
_LEAST_SAVED = 500  # A backdrop must save drawing this many items, which takes about a second.


def _panels(scene: Scene) -> list[Inset]:
    """Return the panels of a card, except those with strips, which an author's style may fill."""
    insets = [item for item in scene.items if isinstance(item, Inset)] or [Inset((0, 0), scene)]
    return [
        panel
        for panel in insets
        if all(getattr(item, "role", "") != "strip" for item in panel.scene.items)
    ]


def _filtered(scene: Scene, keep: Callable[[_Placed], bool], at: Point = (0, 0)) -> Scene:
    items = [
        Inset(item.at, _filtered(item.scene, keep, item.at)) if isinstance(item, Inset) else item
        for item in scene.items
        if isinstance(item, Inset) or keep((at, scene.unit, item))
    ]
    filled = (item for item in items if not isinstance(item, Inset) or item.scene.items)
    return replace(scene, items=tuple(filled))


def split(scenes: Sequence[Scene]) -> tuple[Scene, dict[Scene, Scene]] | None:
    """Return the scenes' common backdrop and the rest of each, or None if they share too little."""
    if len(scenes) < 2:
        return None
    first, *others = (
        {
            (panel.at, panel.scene.unit, item)
            for panel in _panels(each)
            for item in panel.scene.items
        }
        for each in scenes
    )
    common = first.intersection(*others)
    if len(common) * len(others) < _LEAST_SAVED:
        return None
    rests = {each: _filtered(each, lambda placed: placed not in common) for each in scenes}
    return _filtered(scenes[0], common.__contains__), rests
