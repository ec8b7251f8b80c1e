"""Dotted sides around a labelled box inside a strip.

Without them, the label of the box would seem to be the label of the whole strip.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from klfig.scene.collision import outline
from klfig.scene.items import Line, Part, Scene
from klfig.scene.polygons import Polygons, inside


def _inner_sides(box: Part, strip: Line) -> Iterator[Line]:
    """Yield the sides that a box shares with other boxes of its strip, or of a piece of it."""
    (x, y), diamond = box.at, box.trace[0]
    assert isinstance(diamond, Line)
    for (a, b), (c, d) in pairwise(outline(diamond)):
        # Test a point just across the side, since a cut may leave only half of the next box.
        if inside((x + 0.6 * (a + c - 2 * x), y + 0.6 * (b + d - 2 * y)), strip.points):
            ends = tuple(sorted([(a, b), (c, d)]))
            yield Line("divider", ends, dotted=True, part=strip.part)


def with_box_sides(scene: Scene, labelled: Iterable[Part]) -> Scene:
    """Add dividers around the boxes among these parts, in strips that have no dividers."""
    boxes = [part for part in labelled if part.trace[0].role == "box"]
    lines = [item for item in scene.items if isinstance(item, Line)] if boxes else []
    divided = {line.part for line in lines if line.role == "divider"}
    strips = Polygons(k for k in lines if k.role in ("strip", "fault") and k.part not in divided)
    sides = [side for box in boxes for k in strips.around(box.at) for side in _inner_sides(box, k)]
    sides.sort(key=lambda side: side.part)  # The writers join consecutive lines of one part.
    return replace(scene, items=(*scene.items, *dict.fromkeys(sides))) if sides else scene
