"""Resolve the names in `highlight`, `label` and `hide` to parts and panels, and apply them."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import chain, groupby
from typing import Any

from klfig.annotate.annotations import Annotations, annotated
from klfig.annotate.hiding import appearance, hidden, merged_strips
from klfig.annotate.highlights import PANEL_SHADE, rectangle
from klfig.errors import InputError, excerpt, warn
from klfig.figures.sketch import split_panel
from klfig.formulas.atoms import Formula, text
from klfig.formulas.parser import read_label
from klfig.formulas.tex_sizes import Sizes
from klfig.scene import compose
from klfig.scene.bounds import bounds, layers
from klfig.scene.items import ROLES, Label, Scene
from klfig.scene.parts import own_parts, primitives


def by_number(name: str) -> list[tuple[int, str]]:
    """Return a key for sorting names, under which arc-2 comes before arc-10."""
    return [(len(word) * word.isdigit(), word) for word in name.split("-")]


def _number(name: str, stem: str) -> int:
    """Return the first number in a part's name: 2 for arc-2, and the column 3 for box-3-1.

    Return 0 if the name has no number. Also return 0 for a line of the Bruhat order, such as
    cover-11-12, where the digits spell two words.
    """
    number = name.removeprefix(f"{stem}-").partition("-")[0]
    return int(number) if number.isdigit() and stem != "cover" else 0


def listed(names: Iterable[str]) -> str:
    """Format part names for a message, shortening a long run to "arc-1 to arc-9"."""
    entries = []
    for stem, each in groupby(sorted(set(names), key=by_number), lambda name: name.split("-")[0]):
        runs: list[list[str]] = []
        for name in each:
            step = _number(name, stem) - _number(runs[-1][-1], stem) if runs else 2
            follows = step == 1 or (step == 0 and stem in ("box", "panel"))
            if not follows:
                runs.append([])
            runs[-1].append(name)
        words = [w for run in runs for w in (run if len(run) <= 3 else [f"{run[0]} to {run[-1]}"])]
        entries += words if len(words) <= 40 else [*words[:20], "…", words[-1]]
    return ", ".join(entries)


class AbsentParts(InputError):
    """An annotation names parts that the figure lacks. The message names the first one."""

    absent: Collection[str] = ()

    def concerns(self, annotation: str) -> bool:
        """Return whether this value of `highlight`, `label` or `hide` names a part in `absent`."""
        return _part_name(annotation.partition("=")[0]) in self.absent


def _unknown_parts(absent: list[str], names: Iterable[str], roles: Iterable[str]) -> AbsentParts:
    """Return the error for unknown part names. Its message lists the parts that do exist."""
    more = f"; its roles are {', '.join(sorted(roles))}" if roles else ""
    error = AbsentParts(
        f"the figure has no part {excerpt(absent[0])}; it has {listed(names) or 'none'}{more}"
    )
    error.absent = absent
    return error


def _labels(given: Iterable[str], tex: Sizes | None) -> dict[str, Formula]:
    """Read each PART=TEXT, and return the formulas by the names of their parts."""
    labels: dict[str, Formula] = {}
    for each in given:
        name, _, source = each.partition("=")
        if not (formula := read_label(source.strip(), tex) if source.strip() else ()):
            raise InputError(f"a label is PART=TEXT, such as 'beta=$w$', not {excerpt(each)}")
        labels[_part_name(name)] = formula
    return labels


def _in_panel(name: str, panel: str, known: Collection[str]) -> str | None:
    """Return the part of this panel that a name means, or None.

    A name such as arc-1 means that part in every panel, and panel-2-arc-1 means it only in panel-2.
    """
    bare = name
    for prefix in filter(None, split_panel(panel)):
        bare = bare.removeprefix(f"{prefix}-")
    return bare if bare in known else None


def _part_name(name: str) -> str:
    """Normalize a name's case, because LaTeX may put a title's request in capitals."""
    return re.sub(r"(?<=point-)[oab]$", lambda end: end[0].upper(), name.strip().lower())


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
        list(map(_part_name, options["highlight"])),
        _labels(options["label"], tex),
        list(map(_part_name, options["hide"])),
        options["names"],
        options.get("marks", False),
    )


def _roles(scenes: Iterable[Scene]) -> set[str]:
    return {item.role for scene in scenes for _, _, items in layers(scene) for item in items}


def _require_known_names(
    annotations: Annotations, panels: Mapping[str, Scene], parts: Mapping[str, Collection[str]]
) -> None:
    """Raise an error for a name that is not a panel, a part or a role to hide."""
    panel_names = {name for panel in panels for name in (panel, *split_panel(panel)) if name}
    absent = []
    for name in [
        *annotations.highlight,
        *annotations.labels,
        *(n for n in annotations.hide if n not in ROLES),
    ]:
        if name in panel_names:
            if name in annotations.hide:
                raise InputError(f"{name} is a whole panel, and `hide` takes only parts and roles")
        elif not any(_in_panel(name, panel, known) for panel, known in parts.items()):
            absent.append(name)
    if absent:
        roles = _roles(panels.values()) if absent[0] in annotations.hide else ()
        shown = (name for panel in panels for name in split_panel(panel) if name)
        raise _unknown_parts(absent, chain(shown, *parts.values()), roles)


def _for_panel(annotations: Annotations, panel: str, parts: Collection[str]) -> Annotations:
    """Return the annotations for one panel, with the panel's prefix removed from part names."""
    names = [*annotations.highlight, *annotations.labels, *annotations.hide]
    local = {name: part for name in names if (part := _in_panel(name, panel, parts))}
    return Annotations(
        [local[name] for name in annotations.highlight if name in local],
        {local[name]: label for name, label in annotations.labels.items() if name in local},
        [local.get(name, name) for name in annotations.hide if name in local or name in ROLES],
        annotations.names,
        annotations.keeps_marks,
    )


def _hiding_shows(scene: Scene, hide: Collection[str], local: str) -> bool:
    """Return whether hiding the part or role `local` visibly changes a panel.

    The panel is compared with and without `local` twice: with nothing else hidden, and with the
    other names in `hide` hidden. A difference in either comparison counts.
    """
    others = [other for other in hide if other != local]
    return any(
        appearance(hidden(scene, [*before, local])) != appearance(hidden(scene, before))
        for before in ([[], others] if others else [[]])
    )


def _warn_of_unused_hiding(
    hide: Iterable[str], panels: Mapping[str, Scene], by_panel: Mapping[str, Annotations]
) -> None:
    """Warn of each name in `hide` whose hiding makes no visible difference to the figure."""
    for name in dict.fromkeys(hide):
        places = (
            (scene, by_panel[panel].hide, local)
            for panel, scene in panels.items()
            if (local := _in_panel(name, panel, by_panel[panel].hide))
        )
        if not any(_hiding_shows(*place) for place in places):
            if name in ROLES:
                warn(f"the role {name} has no ink of its own here, so `hide` does nothing to it")
            else:
                warn(f"{name} has no ink of its own here, so `hide` does nothing to it")


def _warn_of_unchanged_labels(scene: Scene, annotations: Annotations) -> None:
    """Warn of each label that only repeats the text that it replaces."""
    for item in primitives(scene) if annotations.labels else ():
        if not (isinstance(item, Label) and annotations.replaces(item)):
            continue
        repeats = annotations.labels[item.part] == item.formula
        if repeats and item.part not in annotations.hide and item.role not in annotations.hide:
            warn(f"{item.part} has this text already, so its `label` changes nothing")


def annotated_panels(
    panels: Mapping[str, Scene],
    options: Mapping[str, Any],
    tex: Sizes | None,
    below: Collection[str] = (),
) -> dict[str, Scene]:
    """Apply `highlight`, `label`, `hide` and `names` in each panel.

    `below` holds the roles of the texts that will stand under the whole figure. An annotation of a
    whole numbered panel, such as panel-2, is applied later by `annotated_numbered`, because a
    weight may still be added under that panel.
    """
    annotations = _annotations(options, tex)
    parts = {panel: own_parts(scene) for panel, scene in panels.items()}
    _require_known_names(annotations, panels, parts)
    by_panel = {panel: _for_panel(annotations, panel, parts[panel]) for panel in panels}
    done = {}
    for panel, scene in panels.items():
        _warn_of_unchanged_labels(scene, by_panel[panel])
        if by_panel[panel].hide and (both := merged_strips(scene, by_panel[panel].hide)):
            warn(f"{' and '.join(both)} are neighbours, so with `hide` they look like one strip")
        is_term = scene.base is not None and split_panel(panel) == (panel, "") and bool(panel)
        scene = annotated(
            scene, by_panel[panel]._replace(in_formula=is_term), grows=options["scale"] is None
        )
        if not scene.items:
            raise InputError(f"`hide` leaves nothing of {panel or 'the figure'}")
        own = split_panel(panel)[1]
        done[panel] = _whole_panel(scene, own, annotations, panel) if own else scene
    _warn_of_unused_hiding(
        [name for name in annotations.hide if name not in below], panels, by_panel
    )
    return done


def annotated_numbered(
    panels: Mapping[str, Scene], options: Mapping[str, Any], tex: Sizes | None
) -> list[Scene]:
    """Apply the annotations that name a whole numbered panel, such as panel-2."""
    annotations = _annotations(options, tex)
    return [_whole_panel(scene, name, annotations) for name, scene in panels.items()]
