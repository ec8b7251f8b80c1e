"""Which part of which panel each name in `highlight`, `label` and `hide` means."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from klfig.errors import InputError, excerpt, warn
from klfig.notation.labels import Formula, read_label
from klfig.notation.macros import Macros
from klfig.scene import compose
from klfig.scene.annotate import Annotations, annotated, frame_round, hidden
from klfig.scene.formula import text
from klfig.scene.items import ROLES, Scene
from klfig.scene.measure import bounds, layers
from klfig.scene.parts import own_parts


def by_number(name: str) -> list[tuple[int, str]]:
    return [(len(word) * word.isdigit(), word) for word in name.split("-")]


def _steps(name: str, family: str) -> int:
    """Its number, or a box's column."""
    number = name.removeprefix(f"{family}-").partition("-")[0]
    return int(number) if number.isdigit() and family != "cover" else 0


def listed(names: Iterable[str]) -> str:
    """For a message. A long run of numbered parts is given by its ends."""
    said = []
    for family, each in groupby(sorted(set(names), key=by_number), lambda name: name.split("-")[0]):
        runs: list[list[str]] = []
        for name in each:
            step = _steps(name, family) - _steps(runs[-1][-1], family) if runs else 2
            follows = step == 1 or (step == 0 and family in ("box", "panel"))
            if not follows:
                runs.append([])
            runs[-1].append(name)
        words = [w for run in runs for w in (run if len(run) <= 3 else [f"{run[0]} to {run[-1]}"])]
        said += words if len(words) <= 40 else [*words[:20], "…", words[-1]]
    return ", ".join(said)


def _unknown(name: str, names: Iterable[str], roles: Iterable[str]) -> InputError:
    more = f"; its roles are {', '.join(sorted(roles))}" if roles else ""
    return InputError(
        f"the figure has no part {excerpt(name)}; it has {listed(names) or 'none'}{more}"
    )


def _labels(given: Iterable[str], tex: Macros | None) -> dict[str, Formula]:
    labels = {}
    for each in given:
        name, _, source = each.partition("=")
        if not (formula := read_label(source.strip(), tex) if source.strip() else ()):
            raise InputError(f"a label is PART=TEXT, such as 'beta=$w$', not {excerpt(each)}")
        labels[name] = formula
    return labels


def _in_panel(name: str, panel: str, known: Collection[str]) -> str | None:
    """A name means that part in every panel, unless it starts with the name of one."""
    bare = name.removeprefix(f"{panel}-") if panel else name
    return bare if bare in known else None


def _spelt(name: str) -> str:
    """A title or a running head hands over its request in capitals."""
    return re.sub(r"(?<=point-)[oab]$", lambda end: end[0].upper(), name.strip().lower())


def _whole_panel(scene: Scene, panel: str, asked: Annotations) -> Scene:
    if panel in asked.highlight:
        left, bottom, right, top = bounds(scene)
        frame = frame_round(left - 3, bottom - 3, right + 3, top + 3, scene.unit)
        scene = replace(scene, items=(*scene.items, frame._replace(part=panel)))
    if asked.names and panel:
        scene = compose.under(scene, [text(panel)], "name", panel)
    if panel in asked.labels:
        scene = compose.under(scene, [asked.labels[panel]], "caption", panel)
    return scene


def annotated_panels(
    panels: Mapping[str, Scene], options: Mapping[str, Any], tex: Macros | None
) -> dict[str, Scene]:
    asked = Annotations(
        list(map(_spelt, options["highlight"])),
        {_spelt(name): label for name, label in _labels(options["label"], tex).items()},
        list(map(_spelt, options["hide"])),
        options["names"],
    )
    known = {panel: own_parts(scene) for panel, scene in panels.items()}
    wholes = [panel for panel in panels if panel]
    for name in [*asked.highlight, *asked.labels, *(n for n in asked.hide if n not in ROLES)]:
        if name in wholes and name in asked.hide:
            raise InputError(f"{name} is a whole panel, and `hide` takes only parts and roles")
        if name not in wholes and not any(_in_panel(name, *each) for each in known.items()):
            items = (i for s in panels.values() for _, _, some in layers(s) for i in some)
            roles = {item.role for item in items} if name in asked.hide else set()
            raise _unknown(
                name, [*wholes, *(part for each in known.values() for part in each)], roles
            )
    done, inked = {}, set(ROLES)
    for panel, scene in panels.items():
        names = [*asked.highlight, *asked.labels, *asked.hide]
        here = {name: bare for name in names if (bare := _in_panel(name, panel, known[panel]))}
        own = Annotations(
            [here[name] for name in asked.highlight if name in here],
            {here[name]: label for name, label in asked.labels.items() if name in here},
            [here.get(name, name) for name in asked.hide if name in here or name in ROLES],
            asked.names,
        )
        inked |= {n for n in asked.hide if n in here and _has_ink(scene, here[n])}
        scene = annotated(scene, own, grows=options["scale"] is None)
        if not scene.items:
            raise InputError(f"`hide` leaves nothing of {panel or 'the figure'}")
        done[panel] = _whole_panel(scene, panel, asked)
    for name in (name for name in asked.hide if name not in inked):
        warn(f"{name} has no ink of its own here, so `hide` does nothing to it")
    return done


def _has_ink(scene: Scene, name: str) -> bool:
    return hidden(scene, [name]).items != scene.items
