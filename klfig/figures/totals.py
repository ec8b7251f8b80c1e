"""The option `total`: a weight under each configuration, and their sum under all of them."""

from collections.abc import Sequence
from dataclasses import replace

from klfig.formulas.atoms import Formula
from klfig.formulas.measure import extent
from klfig.scene import compose
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import Label, Scene

_STRETCH = 1.15  # A formula is this many times wider in a manuscript with a 12-point font.
# The sum may be this wide even if the grid above it is narrower, unless the option `width` allows
# less.
_LEAST_WIDTH = 7 * CM
# Vertical distances in points: from the bottom of a picture to the baseline of its weight, from the
# bottom of the grid to the first baseline of the sum, and between the lines of the sum.
_WEIGHT_DROP, _SUM_DROP, _LEADING = 11, 17, 15


def with_weights(scenes: Sequence[Scene], weights: Sequence[Formula]) -> list[Scene]:
    """Return the scenes at one common unit, each with its weight below on a common baseline."""
    unit = max(scene.unit for scene in scenes)
    scenes = [scene.rescaled(unit / scene.unit) for scene in scenes]
    # Leave more space under a scene of several panels, or the weight would seem to belong to the
    # middle panel alone.
    drop = _SUM_DROP if scenes[0].wraps else _WEIGHT_DROP
    y = min(bounds(scene).bottom for scene in scenes) - drop
    return [_written(scene, [weight], y) for scene, weight in zip(scenes, weights, strict=True)]


def _written(scene: Scene, lines: Sequence[Formula], y: float) -> Scene:
    """Add centred lines, the first of which has its baseline at y points."""
    box, unit = bounds(scene), scene.unit * CM
    x = round((box.left + box.right) / 2 / unit, 2)
    labels = [
        Label("weight", (x, round((y - _LEADING * k) / unit, 2)), line, "base")
        for k, line in enumerate(lines)
    ]
    return replace(scene, items=(*scene.items, *labels))


def _filled(summands: Sequence[Formula], width: float) -> list[Formula]:
    """Put as many summands on each line as fit."""
    lines, x = [summands[0]], extent(summands[0]).width
    for summand in summands[1:]:
        if (x := x + extent(summand).width) > width:
            lines.append(())
            x = extent(summand).width
        lines[-1] += summand
    return lines


def _balanced(summands: Sequence[Formula], width: float) -> list[Formula]:
    """Break a sum into the fewest lines of at most this width, and make them about equally long."""
    lines = _filled(summands, width)
    while len(lines) > 1 and width > 1:
        width *= 0.97
        if len(narrower := _filled(summands, width)) > len(lines):
            break
        lines = narrower
    return lines


def with_sum(scene: Scene, summands: Sequence[Formula], width: float | None) -> Scene:
    """Write a sum under the scene, in lines of at most `width` points that break between terms."""
    box = bounds(scene)
    width = min(width or compose.LINE_WIDTH, max(box.width, _LEAST_WIDTH))
    return _written(scene, _balanced(summands, (width - 7) / _STRETCH), box.bottom - _SUM_DROP)
