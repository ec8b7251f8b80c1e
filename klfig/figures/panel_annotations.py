"""The options `highlight`, `label`, `hide` and `names`, applied to the panels of a figure."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from klfig.annotate import refusals
from klfig.annotate.annotations import Annotations, annotated
from klfig.annotate.highlights import PANEL_SHADE, rectangle
from klfig.errors import InputError, excerpt
from klfig.figures.part_names import in_panel, part_name, require_known
from klfig.figures.sketch import Panels, Sketch, split_panel
from klfig.formulas.atoms import Formula, text
from klfig.formulas.parser import read_label
from klfig.formulas.tex_sizes import Sizes
from klfig.scene import compose
from klfig.scene.bounds import bounds
from klfig.scene.items import ROLES, Scene
from klfig.scene.parts import own_parts

# Of the panels that get the same labels, only this many search for a unit at which they fit.
_SEARCHING_PANELS = 12


def _labels(given: Iterable[str], tex: Sizes | None) -> dict[str, Formula]:
    """Read each PART=TEXT, and return the formulas by the names of their parts."""
    labels: dict[str, Formula] = {}
    for each in given:
        name, _, source = each.partition("=")
        if not (formula := read_label(source.strip(), tex) if source.strip() else ()):
            raise InputError(f"a label is PART=TEXT, such as 'beta=$w$', not {excerpt(each)}")
        labels[part_name(name)] = formula
    return labels


def _whole_panel(scene: Scene, panel: str, annotations: Annotations, alias: str = "") -> Scene:
    """Apply the annotations that name the panel itself: a shade, its name, or a caption.

    The `alias` is a more specific name, such as panel-2-tree for one of the panels named tree.
    """
    names = [name for name in (alias, panel) if name]
    if any(name in annotations.highlight for name in names):
        shade = rectangle(bounds(scene), 3, scene.unit, PANEL_SHADE, panel)
        scene = replace(scene, items=(shade, *scene.items))
    if annotations.names and panel:
        scene = compose.under(scene, [text(panel)], "name", panel)
    if labels := [annotations.labels[name] for name in names if name in annotations.labels]:
        scene = compose.under(scene, labels[:1], "caption", panel)
    return scene


def _annotations(options: Mapping[str, Any], tex: Sizes | None) -> Annotations:
    """Read the options that annotate, with the case of each name normalized."""
    return Annotations(
        list(map(part_name, options["highlight"])),
        _labels(options["label"], tex),
        list(map(part_name, options["hide"])),
        options["names"],
        options.get("marks", False),
    )


def _for_panel(annotations: Annotations, panel: str, parts: Collection[str]) -> Annotations:
    """Return the annotations for one panel, with the panel's prefix removed from part names."""
    names = [*annotations.highlight, *annotations.labels, *annotations.hide]
    local = {name: part for name in names if (part := in_panel(name, panel, parts))}
    return annotations._replace(
        highlight=[local[name] for name in annotations.highlight if name in local],
        labels={local[name]: label for name, label in annotations.labels.items() if name in local},
        hide=[local.get(name, name) for name in annotations.hide if name in local or name in ROLES],
    )


def _statement(sketch: Sketch, hide: Collection[str]) -> refusals.Statement | None:
    """Return what the figure asserts of its pictures, unless the author hides that."""
    if "weight" not in hide and sketch.totals:
        return "weight"
    if "degree" in sketch.data and {"weight", "degree"}.isdisjoint(hide):
        return "degree"
    if sketch.is_equation:
        return "equation"
    # Only a bijection has several panels with names of their own.
    return "bijection" if len({split_panel(name)[1] for name in sketch.panels}) > 1 else None


def _at_one_unit(panels: Panels, by_panel: Mapping[str, Annotations], grows: bool) -> Panels:
    """Annotate the panels. Those that differ only in their number all grow to the same unit.

    Each panel starts at the largest unit so far, and those that end up smaller are redone.
    """
    done, units, seen = {}, dict[str, float](), Counter[tuple[str, ...]]()
    for panel, scene in panels.items():
        own = split_panel(panel)[1]
        alike = own, *by_panel[panel].labels
        seen[alike] += 1
        searches = grows and seen[alike] <= _SEARCHING_PANELS
        done[panel] = annotated(scene, by_panel[panel], searches, units.get(own, 0))
        units[own] = done[panel].unit
    for panel, scene in panels.items():
        if done[panel].unit < (unit := units[split_panel(panel)[1]]) - 0.001:
            done[panel] = annotated(scene, by_panel[panel], False, unit)
    return done


def annotated_panels(sketch: Sketch, options: Mapping[str, Any], tex: Sizes | None) -> Panels:
    """Apply `highlight`, `label`, `hide` and `names` in each panel.

    An annotation of a whole numbered panel, such as panel-2, is applied later by
    `annotated_numbered`, because a weight may still be added under that panel.
    """
    panels = sketch.panels
    annotations = _annotations(options, tex)._replace(in_formula=sketch.is_equation)
    parts = {panel: own_parts(scene) for panel, scene in panels.items()}
    require_known([*annotations.highlight, *annotations.labels], annotations.hide, panels, parts)
    by_panel = {panel: _for_panel(annotations, panel, parts[panel]) for panel in panels}
    statement = _statement(sketch, annotations.hide)
    for panel, scene in panels.items():
        refusals.refuse_misleading(scene, by_panel[panel], statement)
    done = {}
    for panel, scene in _at_one_unit(panels, by_panel, options["scale"] is None).items():
        if not scene.items:
            raise InputError(f"`hide` leaves nothing of {panel or 'the figure'}")
        own = split_panel(panel)[1]
        done[panel] = _whole_panel(scene, own, annotations, panel) if own else scene
    return done


def annotated_numbered(
    panels: Panels, options: Mapping[str, Any], tex: Sizes | None
) -> list[Scene]:
    """Apply the annotations that name a whole numbered panel, such as panel-2."""
    annotations = _annotations(options, tex)
    return [_whole_panel(scene, name, annotations) for name, scene in panels.items()]
