"""The steps that each panel of a sketch goes through: it is scaled, cut, turned and annotated.

The code for a step is imported where it is used, because most figures need none of it and start
faster without it.
"""

from collections.abc import Mapping
from typing import Any

from klfig.errors import InputError
from klfig.figures.sketch import Panels, Sketch
from klfig.formulas.tex_sizes import Sizes
from klfig.notation.setting import Setting
from klfig.scene.items import Line
from klfig.scene.parts import without_marks
from klfig.scene.turn import Turn


def _cut(sketch: Sketch, panels: Panels, first: int, last: int, on_grid: bool) -> Panels:
    """Put an ellipsis in place of what lies between two columns, in each panel that has columns."""
    from klfig.annotate.cutting import cut

    done = dict(panels)
    for name in panels.keys() - set(sketch.without_columns):
        xs = [x for item in panels[name].items if isinstance(item, Line) for x, _ in item.points]
        if not min(xs) < first < last < max(xs):
            raise InputError(
                f"`cut` takes two columns X < Y from {min(xs) + 1} to {max(xs) - 1}, "
                f"not {first} and {last}"
            )
        done[name] = cut(panels[name], first, last, on_grid)
    return done


def panel_turn(sketch: Sketch, options: Mapping[str, Any]) -> Turn:
    """Return the turn to apply to each panel, or the identity if the builder has applied it."""
    return Turn() if sketch.turned else Turn(options["rotate"], options["flip"])


def is_annotated(options: Mapping[str, Any]) -> bool:
    """Return whether an option annotates a panel.

    Hiding `type` does not count, since the type is written under the panels and not in one.
    """
    hides = any(name != "type" for name in options["hide"])
    return hides or any(options[name] for name in ("highlight", "label", "names"))


def finished_panels(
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
    if turn := panel_turn(sketch, options):
        from klfig.scene.turning import turned

        panels = {name: turned(scene, turn, not options["scale"]) for name, scene in panels.items()}
    if sketch.on_grid:
        from klfig.pictures.grids import on_grid

        panels = {name: on_grid(scene) for name, scene in panels.items()}
    if is_annotated(options):
        from klfig.figures.panel_annotations import annotated_panels

        panels = annotated_panels(sketch._replace(panels=panels), options, tex)
    if options.get("grid"):
        from klfig.annotate.grid_gaps import with_gaps_in_grid

        panels = {name: with_gaps_in_grid(scene) for name, scene in panels.items()}
    return panels
