"""The names of parts and panels: how they are sorted, listed in a message, and looked up."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import chain, groupby

from klfig.errors import InputError, excerpt
from klfig.figures.sketch import Panels, split_panel
from klfig.scene.bounds import layers
from klfig.scene.items import ROLES, Scene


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
        return part_name(annotation.partition("=")[0]) in self.absent


def _unknown_parts(absent: list[str], names: Iterable[str], roles: Iterable[str]) -> AbsentParts:
    """Return the error for unknown part names. Its message lists the parts that do exist."""
    more = f"; its roles are {', '.join(sorted(roles))}" if roles else ""
    error = AbsentParts(
        f"the figure has no part {excerpt(absent[0])}; it has {listed(names) or 'none'}{more}"
    )
    error.absent = absent
    return error


def in_panel(name: str, panel: str, known: Collection[str]) -> str | None:
    """Return the part of this panel that a name means, or None.

    A name such as arc-1 means that part in every panel, and panel-2-arc-1 means it only in panel-2.
    """
    bare = name
    for prefix in filter(None, split_panel(panel)):
        bare = bare.removeprefix(f"{prefix}-")
    return bare if bare in known else None


def part_name(name: str) -> str:
    """Normalize a name's case, because LaTeX may put a title's request in capitals."""
    return re.sub(r"(?<=point-)[oab]$", lambda end: end[0].upper(), name.strip().lower())


def _roles(scenes: Iterable[Scene]) -> set[str]:
    return {item.role for scene in scenes for _, _, items in layers(scene) for item in items}


def require_known(
    names: Iterable[str],
    hide: Collection[str],
    panels: Panels,
    parts: Mapping[str, Collection[str]],
) -> None:
    """Raise an error unless `names` are panels or parts, and those in `hide` are parts or roles.

    `parts` holds the names of each panel's parts.
    """
    panel_names = {name for panel in panels for name in (panel, *split_panel(panel)) if name}
    absent = []
    for name in [*names, *(name for name in hide if name not in ROLES)]:
        if name in panel_names:
            if name in hide:
                raise InputError(f"{name} is a whole panel, and `hide` takes only parts and roles")
        elif not any(in_panel(name, panel, known) for panel, known in parts.items()):
            absent.append(name)
    if absent:
        roles = _roles(panels.values()) if absent[0] in hide else ()
        shown = (name for panel in panels for name in split_panel(panel) if name)
        raise _unknown_parts(absent, chain(shown, *parts.values()), roles)
