"""Reading the .log and .fls files that a run of LaTeX leaves beside its record."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from klfig.manuscript.sources import latex_file
from klfig.system import files, tex

_MTIME_TOLERANCE = 2  # seconds by which the files that one run of LaTeX leaves may differ in age


def changed_since(record: Path, path: Path) -> bool:
    return path.exists() and path.stat().st_mtime > record.stat().st_mtime


def companion_text(record: Path, suffix: str) -> str:
    """Return the text of the record's .log or .fls file, or "" if it is missing or stale."""
    path = record.with_suffix(suffix)
    if not path.is_file():
        return ""
    stale = record.exists() and path.stat().st_mtime < record.stat().st_mtime - _MTIME_TOLERANCE
    return "" if stale else files.read_text(path)


def had_errors(record: Path) -> bool:
    """Return whether the run may have had errors: its log shows errors, or there is no log."""
    log = companion_text(record, ".log")
    return not log or bool(tex.errors(log, record.parent, ""))


def loaded_local_package(record: Path) -> bool:
    """Return whether the log shows that LaTeX loaded klfig.sty from its working folder."""
    return bool(re.search(r"\((\./)?klfig\.sty", companion_text(record, ".log").replace("\n", "")))


def logged_name(record: Path) -> str:
    """Return the file that LaTeX was given, from the first lines of the record's log."""
    found = re.search(r"^\*\*(.+)", companion_text(record, ".log")[:2000], re.MULTILINE)
    name = re.sub(r".*\\input *\{?([^}]*).*", r"\1", found[1]) if found else ""
    return name.strip().strip('"')


def named_file(folder: Path, typed: str) -> Path | None:
    """Return the file that the name `typed` refers to when LaTeX is run in `folder`."""
    name = Path(typed)
    # An absolute path does not show in which folder LaTeX was run, and in a copied project it
    # points to the original manuscript. So use only the file name, unless the path is inside
    # `folder` and `folder` has a klfig.sty.
    if name.is_absolute() and not (
        name.is_relative_to(folder.resolve()) and os.path.isfile(folder / "klfig.sty")
    ):
        name = Path(name.name)
    return latex_file(folder / name)


def logged_manuscript(record: Path, folder: Path) -> Path | None:
    """Return the file that LaTeX was given, supposing that it was run in this folder.

    Fall back on the record's name if the logged file is not found, as when TeX has wrapped a long
    path over two lines.
    """
    named = (named_file(folder, name) for name in (logged_name(record), record.stem) if name)
    return next(filter(None, named), None)


def listed_folder(record: Path) -> Path | None:
    """Return the folder in which LaTeX was run, according to the record's .fls file.

    Return None unless the .fls file lists the path `record` as an output. This check rejects the
    .fls file of a copied project, which still names the original project's folder and record.
    """
    first, *lines = companion_text(record, ".fls").split("\n")
    folder = Path(first.removeprefix("PWD "))
    written = (folder / line.removeprefix("OUTPUT ") for line in lines if line[:7] == "OUTPUT ")
    ours = os.path.isdir(folder) and any(path.resolve() == record.resolve() for path in written)
    return folder if first.startswith("PWD ") and ours else None


class Origin(NamedTuple):
    folder: Path  # where LaTeX was run
    manuscript: Path | None  # None if its name is unknown
    proven: bool = True  # whether the match is certain enough to delete unused answers
