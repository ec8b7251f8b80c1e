"""Turn a builder's sketch into the finished scene, in the same way for every kind.

The panels are scaled, cut, turned and annotated. Then they are arranged, captioned and fitted to
the width. The code for cuts, turns and collisions is imported where it is used, because most
figures need none of them and start faster without it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from math import ceil
from typing import Any

from klfig.errors import InputError, warn
from klfig.figures import totals
from klfig.figures.sketch import Sketch, split_panel
from klfig.formulas.atoms import text
from klfig.formulas.escaping import warn_of_foreign_letters
from klfig.formulas.measure import FONT_SIZE
from klfig.formulas.tex_sizes import Sizes
from klfig.formulas.to_latex import latex
from klfig.formulas.to_text import plain
from klfig.notation.setting import Setting
from klfig.scene import compose
from klfig.scene.bounds import CM, bounds, layers
from klfig.scene.items import Label, Line, Scene
from klfig.scene.parts import prefixed, without_marks
from klfig.scene.turn import Turn

Panels = Mapping[str, Scene]

LEGIBLE = 6.0  # Text smaller than this many points gives a warning.
_MARGINS = 4.1  # A PDF or an SVG has this many points of margin, which count towards its width.


def _cut(sketch: Sketch, panels: Panels, first: int, last: int, on_grid: bool) -> Panels:
    """Put an ellipsis in place of what lies between two columns, in each panel that has columns."""
    from klfig.annotate.cutting import cut

    done = dict(panels)
    if panels.keys() <= set(sketch.without_columns):
        warn("`cut` changes nothing here, since only strips and boxes stand in columns")
    for name in panels.keys() - set(sketch.without_columns):
        xs = [x for item in panels[name].items if isinstance(item, Line) for x, _ in item.points]
        if not min(xs) < first < last < max(xs):
            raise InputError(
                f"`cut` takes two columns X < Y from {min(xs) + 1} to {max(xs) - 1}, "
                f"not {first} and {last}"
            )
        done[name] = cut(panels[name], first, last, on_grid)
    return done


def _turn(sketch: Sketch, options: Mapping[str, Any]) -> Turn:
    """Return the turn to apply to each panel, or the identity if the builder has applied it."""
    return Turn() if sketch.turned else Turn(options["rotate"], options["flip"])


def _is_annotated(options: Mapping[str, Any]) -> bool:
    return any(options[name] for name in ("highlight", "label", "hide", "names"))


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
        if _is_annotated(options):
            from klfig.figures.part_names import annotated_numbered

            scenes = annotated_numbered(dict(zip(numbered, scenes, strict=True)), options, tex)
        return sketch.arrange(scenes, unit, room)
    scenes = list(panels.values())
    whole = sketch.arrange(scenes, unit, room) if sketch.arrange else scenes[0]
    return totals.with_weights([whole], sketch.totals)[0] if sketch.totals else whole


def _labels(scene: Scene) -> Iterator[Label]:
    return (item for _, _, items in layers(scene) for item in items if isinstance(item, Label))


def warn_of_collisions(scene: Scene, scale: float) -> None:
    """Warn of the first label that touches a line or a label, which a small `scale` can cause."""
    from klfig.scene.collision import collisions

    if label := next(collisions(scene), None):
        warn(
            f"at the `scale` {scale:g}, the label {plain(label.formula).strip()} runs into a line "
            "or another label; `zoom` and `width` shrink the text too"
        )


def warn_of_overlaps(scene: Scene) -> None:
    """Warn if two texts overlap after the author's labels have been placed."""
    from klfig.scene.collision import overlaps

    if both := next(overlaps(scene), None):
        first, second = (plain(label.formula).strip() for label in both)
        warn(f"the texts {first} and {second} overlap; give a larger `scale` or a shorter `label`")


def check_letters(scene: Scene) -> None:
    """Warn of text that pdflatex cannot set. Labels typed as LaTeX are not checked."""
    own = (label.formula for label in _labels(scene) if label.formula[0].kind != "tex")
    warn_of_foreign_letters("".join(map(latex, own)))


def _warn_of_small_text(scene: Scene, zoom: float) -> None:
    sizes = [zoom * FONT_SIZE[label.small] for label in _labels(scene)]
    if sizes and (size := min(sizes)) < LEGIBLE:
        warn(f"the figure shrinks to {zoom:.0%}, which sets its smallest text in {size:.1f} pt")


def _finished_panels(
    sketch: Sketch, setting: Setting, unit: float, options: Mapping[str, Any], tex: Sizes | None
) -> Panels:
    """Scale, cut, turn and annotate each panel."""
    panels = sketch.panels
    if not setting.family.changes_signs:
        panels = {name: without_marks(scene) for name, scene in panels.items()}
    if options["scale"]:
        panels = {name: scene.rescaled(options["scale"] / unit) for name, scene in panels.items()}
    if options.get("cut"):
        first, last = options["cut"]
        panels = _cut(sketch, panels, first, last, sketch.on_grid)
    if turn := _turn(sketch, options):
        from klfig.scene.turning import turned

        panels = {name: turned(scene, turn, not options["scale"]) for name, scene in panels.items()}
    if sketch.on_grid:
        from klfig.pictures.grids import on_grid

        panels = {name: on_grid(scene) for name, scene in panels.items()}
    if _is_annotated(options):
        from klfig.figures.part_names import annotated_panels

        texts = {"type": setting.title, "caption": options["caption"], "weight": sketch.totals}
        below = [role for role, words in texts.items() if words]
        panels = annotated_panels(panels, options, tex, below)
    if options.get("grid"):
        from klfig.annotate.grid_gaps import with_gaps_in_grid

        panels = {name: with_gaps_in_grid(scene) for name, scene in panels.items()}
    return panels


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
    turn = _turn(sketch, options)
    # The option `scale` gives the unit of the coordinates after the turn, so convert `unit` to
    # those coordinates too. A diagonal rotation makes the unit √2 times as long.
    unit *= turn.stretch
    width = _width_in_points(options["width"])
    # Panels and captions are broken into lines before the zoom is applied, so the width available
    # to them is `width` divided by `zoom`.
    room = width / zoom if width else None
    panels = _finished_panels(sketch, setting, unit, options, tex)
    if "weight" in options["hide"]:
        sketch = sketch._replace(totals=(), summands=())
    if turn.diagonal:
        unit = ceil(100 * unit) / 100
    captioned = partial(_captioned, sketch, setting, options)
    scene = captioned(_arranged(sketch, panels, scale or unit, room, options, tex), room)
    if sketch.summands:
        scene = replace(scene, with_text=captioned)
    if scale and (scale < unit or turn) and any(_labels(scene)):
        warn_of_collisions(scene, scale)
    elif options["label"] and not scene.equation:
        warn_of_overlaps(scene)
    if width:
        scene = scene.as_picture()
        zoom = min(zoom, _fitting_zoom(scene, width))
    if zoom < 1:
        _warn_of_small_text(scene, zoom)
    return scene, zoom
