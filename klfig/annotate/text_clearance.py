"""Spacing between highlights and texts.

A text moves off a halo, which is the grey band around a highlighted line or point. A highlighted
text gets a grey rectangle (a shade) that fits it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product
from math import cos, pi, sin

from klfig.annotate.highlights import SHADE, rectangle
from klfig.scene.bounds import CM, PADDING, Bounds, item_bounds
from klfig.scene.collision import SpatialIndex, index_scene, reserved_box, segments, text_box
from klfig.scene.items import Dot, Item, Label, Line, Part, Scene
from klfig.scene.label_placement import enlarged_by
from klfig.scene.parts import is_pale, primitives, split_links

# All lengths are in points.
_CLEARANCE = 0.9  # The least space between a text and a halo or shade that is not its own.
_SHIFTS = 1, 2, 3, 4.5  # A text moves at most this far, so that it stays with its part.
_ANGLES = [k * pi / 4 for k in (2, 6, 0, 4, 1, 3, 5, 7)]
# How far a shade extends beyond a plain text and beyond a circled text. If another text is near,
# that margin shrinks, but not below `_LEAST_MARGIN`.
_TEXT_MARGIN, _RING_MARGIN, _LEAST_MARGIN = 1.3, 1.8, 0.2


def _on_halos(scene: Scene, is_exempt: Callable[[Label], bool]) -> list[Label]:
    """Return the texts that touch a halo and should move off it.

    Left out are circled texts, those for which `is_exempt` is true, and a mark that touches only
    the halo of its own point.
    """
    unit, halos = scene.unit * CM, SpatialIndex()
    for item in filter(is_pale, scene.items):
        if isinstance(item, Dot) or (isinstance(item, Line) and not item.closed):
            halos.add_stroke(segments(item, unit), getattr(item, "pen", 0), item.part)
    return [
        item
        for item in primitives(scene)
        if isinstance(item, Label)
        and not (item.ring or is_exempt(item))
        and any(
            item.part != name.replace("point-", "mark-") or item.role != "mark"
            for name in halos.strokes_near(reserved_box(item, unit), _CLEARANCE)
        )
    ]


def _moved_off_halos(scene: Scene, is_exempt: Callable[[Label], bool]) -> tuple[Scene, int]:
    """Move texts off the halos. Return the new scene, and how many texts had no free place."""
    touching = _on_halos(scene, is_exempt)
    if not touching:
        return scene, 0
    unit, items = scene.unit * CM, list(split_links(scene, {label.part for label in touching}))
    moved: dict[Item, Label] = {label: label for label in touching}
    others = tuple(k for k in items if not (isinstance(k, Label) and k in moved))
    index, failures = index_scene(replace(scene, items=others)), 0
    for label in touching:
        (x, y), steps = label.at, product(_SHIFTS, _ANGLES)
        places = ((x + r * cos(a) / unit, y + r * sin(a) / unit) for r, a in steps)
        tried = (label._replace(at=(round(u, 2), round(v, 2))) for u, v in places)
        clear = (k for k in tried if index.is_clear(reserved_box(k, unit), _CLEARANCE))
        moved[label] = next(clear, label)
        failures += moved[label] is label
        index.add_text(reserved_box(moved[label], unit))
    items = [moved.get(k, k) if isinstance(k, Label) else k for k in items]
    return replace(scene, items=tuple(items)), failures


def with_texts_off_halos(
    scene: Scene, is_exempt: Callable[[Label], bool], growth: Sequence[float]
) -> Scene:
    """Return the scene with its texts moved off the halos.

    The scene is enlarged by one of the factors in `growth` if fewer texts then touch a halo.
    """
    best, fewest = _moved_off_halos(scene, is_exempt)
    for factor in growth:
        if fewest:
            tried, failures = _moved_off_halos(enlarged_by(scene, factor), is_exempt)
            best, fewest = (tried, failures) if failures < fewest else (best, fewest)
    return best


def with_shaded_texts(scene: Scene, parts: Sequence[Part]) -> Scene:
    """Return the scene with a shade behind each of these parts that is only a text.

    Call this function after all other annotations, since a label may replace the text or enlarge
    the figure. The shade is a rectangle, because a circled mark has a mathematical meaning.
    """
    texts = {part.name: first for part in parts if isinstance(first := part.trace[0], Label)}
    if not texts:
        return scene
    unit, others = scene.unit * CM, SpatialIndex()
    for item in (item for item in primitives(scene) if isinstance(item, Label)):
        others.add_text(reserved_box(item, unit))
        if item.part in texts and item.role != "name":
            texts[item.part] = item
    added = []
    for name, label in texts.items():
        own = reserved_box(label, unit)
        box, margin = Bounds(*item_bounds(label, unit)), _RING_MARGIN
        if not label.ring:
            # In a manuscript with a 12-point font, the letters are larger and farther from their
            # anchor. So the shade covers the text at both the usual and the larger size.
            margin = _TEXT_MARGIN
            small, more = text_box(label, unit), PADDING[label.small] - 0.8 - margin
            box = Bounds(
                min(own.left, small.left - more), min(own.bottom, small.bottom - more),
                max(own.right, small.right + more), max(own.top, small.top + more),
            )  # fmt: skip
        for other in others.texts_near(box, 1.5 * (margin + _CLEARANCE)):
            across = max(box.left - other.right, other.left - box.right)
            gap = max(across, box.bottom - other.top, other.bottom - box.top)
            if other != own:
                margin = min(margin, max(_LEAST_MARGIN, gap - _CLEARANCE))
        added.append(rectangle(box, margin, scene.unit, SHADE, name))
    return replace(scene, items=(*added, *scene.items))
