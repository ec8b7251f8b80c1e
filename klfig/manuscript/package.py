"""Generating klfig.sty, with a checksum line that shows whether a copy was edited."""

import hashlib
from functools import cache
from pathlib import Path

from klfig.errors import InputError
from klfig.figures.options import OPTIONS, SWITCHES
from klfig.manuscript import merge_conflicts
from klfig.render.environment import template
from klfig.scene.items import ROLES, UNNUMBERED_PARTS
from klfig.system import files
from klfig.version import PACKAGE_FORMAT, VERSION

NAME = "klfig.sty"
_STAMP = "% klfig.sty, format {}, checksum {}. klfig replaces this file unless it is edited.\n"


def _stamped(body: str, version: int) -> str:
    return _STAMP.format(version, hashlib.sha256(body.encode()).hexdigest()[:12]) + body


def _render(name: str) -> str:
    from klfig.render.tikz import TEX_MAX_CM  # Imported late: a polynomial needs no drawing code.

    return template(name).render(
        roles=ROLES,
        format=PACKAGE_FORMAT,
        switches=sorted(SWITCHES),  # a request's hash lists them, so this order must never change
        request_options=OPTIONS,
        most=TEX_MAX_CM,
        unnumbered=UNNUMBERED_PARTS,
    )


@cache
def text() -> str:
    return _stamped(_render("sty/klfig.sty"), PACKAGE_FORMAT)


@cache
def fitting() -> str:
    """Return the macros of klfig.sty that typeset answers.

    They are for a document that defines its answers in its preamble, and does not load klfig.sty.
    """
    return _render("sty/fitting.tex")


def _unedited(old: str) -> bool:
    return any(old == _stamped(old.partition("\n")[2], k + 1) for k in range(PACKAGE_FORMAT))


def replaceable(path: Path) -> bool:
    """Return whether the file is missing, or is an unedited klfig.sty no newer than this one."""
    old = files.read_text(path) if path.exists() else ""
    return not old or all(map(_unedited, merge_conflicts.sides(old)))


def write(path: Path) -> None:
    if not replaceable(path):
        raise InputError(
            f"{path} was edited or is from a newer klfig; move it away to get a new one"
        )
    files.write_if_changed(path, text())


def update(path: Path) -> None:
    """Write the package for a sync. An edited copy stays, provided that it can read the answers."""
    old = files.read_text(path) if path.exists() else ""
    # An unedited copy from this release needs no update. Rendering klfig.sty just to compare the
    # two would take a tenth of the time of a small sync.
    if f" v{VERSION} Figures" in old and _unedited(old):
        return
    if replaceable(path) or rf"\def\klfig@format{{{PACKAGE_FORMAT}}}" not in old:
        write(path)
