"""Turn a builder's sketch into the finished scene, in the same way for every kind.

panels.py finishes each panel. Here the panels are arranged, captioned and fitted to the width.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import ceil
from typing import Any

from klfig.figures import legibility, totals
from klfig.figures.panels import finished_panels, is_annotated, panel_turn
from klfig.figures.sketch import Panels, Sketch, split_panel
from klfig.formulas.atoms import text
from klfig.formulas.tex_sizes import Sizes
from klfig.notation.setting import Setting
from klfig.scene import compose
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import Scene
from klfig.scene.parts import prefixed

_MARGINS = 4.1  # A PDF or an SVG has this many points of margin, which count towards its width.


def _numbered(sketch: Sketch, panels: Panels, unit: float, room: float | None) -> Panels:
    """Group the panels by their number, and return one scene for each group.

    For example, panel-2-tree and panel-2-links form the scene panel-2. The result is empty if no
    panel has a number.

    Each part's name gets the prefix of its group, as in panel-2-arc-1, since the other groups have
    parts of the same names.
    """
    groups: dict[str, list[Scene]] = {}
    for name, scene in panels.items():
        if number := split_panel(name)[0]:
            groups.setdefault(number, []).append(prefixed(scene, number))
    arrange = sketch.arrange_each
    return {
        number: compose.centred(arrange(scenes, unit, room)) if arrange else scenes[0]
        for number, scenes in groups.items()
    }


def _arranged(
    sketch: Sketch,
    panels: Panels,
    unit: float,
    room: float | None,
    options: Mapping[str, Any],
    tex: Sizes | None,
) -> Scene:
    """Put the panels together, at most `room` points wide, with any weights under them."""
    if sketch.arrange and (numbered := _numbered(sketch, panels, unit, room)):
        scenes = list(numbered.values())
        scenes = totals.with_weights(scenes, sketch.totals) if sketch.totals else scenes
        if is_annotated(options):
            from klfig.figures.panel_annotations import annotated_numbered

            scenes = annotated_numbered(dict(zip(numbered, scenes, strict=True)), options, tex)
        return sketch.arrange(scenes, unit, room)
    scenes = list(panels.values())
    whole = sketch.arrange(scenes, unit, room) if sketch.arrange else scenes[0]
    return totals.with_weights([whole], sketch.totals)[0] if sketch.totals else whole


def _captioned(
    sketch: Sketch, setting: Setting, options: Mapping[str, Any], scene: Scene, room: float | None
) -> Scene:
    """Write the sum, the type and then the caption under the figure, unless they are hidden."""
    if sketch.summands:
        scene = totals.with_sum(scene, sketch.summands, room)
    if setting.title and "type" not in options["hide"]:
        scene = compose.under(scene, [text(setting.title)], "type")
    if options["caption"] and "caption" not in options["hide"]:
        scene = compose.captioned(scene, options["caption"], room)
    return scene


def _width_in_points(centimetres: float | None) -> float | None:
    """Return the width that the option `width` leaves for the scene, within the margins."""
    return max(1, centimetres * CM * 72 / 72.27 - _MARGINS) if centimetres else None


def _fitting_zoom(scene: Scene, width: float) -> float:
    """Return the greatest zoom at which the scene fits. It has four decimals, and is never 0."""
    return max(1, int(1e4 * width / bounds(scene).width)) / 1e4


def finish(
    sketch: Sketch, setting: Setting, options: Mapping[str, Any], tex: Sizes | None
) -> tuple[Scene, float]:
    """Apply the options that every kind has, and return the whole scene with its zoom."""
    scale, zoom = options["scale"], options["zoom"] or 1
    unit = sketch.unit or max(scene.unit for scene in sketch.panels.values())
    turn = panel_turn(sketch, options)
    # The option `scale` gives the unit of the coordinates after the turn, so convert `unit` to
    # those coordinates too. A diagonal rotation makes the unit √2 times as long.
    unit *= turn.stretch
    width = _width_in_points(options["width"])
    # Panels and captions are broken into lines before the zoom is applied, so the width available
    # to them is `width` divided by `zoom`.
    room = width / zoom if width else None
    panels = finished_panels(sketch, setting, unit, options, tex)
    if "weight" in options["hide"]:
        sketch = sketch._replace(totals=(), summands=())
    if turn.diagonal:
        unit = ceil(100 * unit) / 100
    captioned = partial(_captioned, sketch, setting, options)
    scene = captioned(_arranged(sketch, panels, scale or unit, room, options, tex), room)
    if sketch.summands:
        scene = replace(scene, with_text=captioned)
    if scale and (scale < unit or turn):
        legibility.check_scale(scene, scale)
    elif options["label"] and not scene.equation:
        legibility.warn_of_overlaps(scene)
    if width:
        scene = scene.as_picture()
        zoom = min(zoom, _fitting_zoom(scene, width))
    if zoom < 1:
        legibility.warn_of_small_text(scene, zoom)
    return scene, zoom
