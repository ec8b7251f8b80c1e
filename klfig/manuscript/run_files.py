"""Reading the .log and .fls files that a run of LaTeX leaves beside its record."""

import os
import re
from pathlib import Path

from klfig.manuscript.main_file import latex_file
from klfig.system import files, tex

PACKAGE_ERROR = "Package klfig Error"
_MTIME_TOLERANCE = 2  # seconds by which the files that one run of LaTeX leaves may differ in age


def changed_since(record: Path, path: Path) -> bool:
    return path.exists() and path.stat().st_mtime > record.stat().st_mtime


def _companion_text(record: Path, suffix: str) -> str:
    """Return the text of the record's .log or .fls file, or "" if it is missing or stale."""
    path = record.with_suffix(suffix)
    if not path.is_file():
        return ""
    stale = record.exists() and path.stat().st_mtime < record.stat().st_mtime - _MTIME_TOLERANCE
    return "" if stale else files.read_text(path)


def had_errors(record: Path) -> bool:
    """Return whether an error may have made the run skip requests. A missing log counts as one."""
    log = _companion_text(record, ".log")
    # klfig.sty reports missing answers after the last request, and TeX may stop there.
    harmless = re.compile(rf"{PACKAGE_ERROR}|{tex.FOLLOW_UP_ERROR}")
    errors = (message for _, message in tex.errors(log, record.parent, ""))
    return not log or not all(map(harmless.search, errors))


def _logged_name(record: Path) -> str:
    """Return the file that LaTeX was given, from the first lines of the record's log."""
    # TeX folds its log's lines after 79 characters.
    start = re.sub(r"(?m)^(.{79})\n", r"\1", _companion_text(record, ".log")[:2000])
    found = re.search(r"^\*\*(.+)", start, re.MULTILINE)
    name = re.sub(r".*\\input *\{?([^}]*).*", r"\1", found[1]) if found else ""
    return name.strip().strip('"')


def logged_manuscript(record: Path, folder: Path) -> Path | None:
    """Return the file that LaTeX was given, supposing that it was run in this folder."""
    name = Path(_logged_name(record))
    # In a copied project, an absolute path still leads to the original manuscript.
    if name.is_absolute() and not name.resolve().is_relative_to(folder.resolve()):
        name = Path(name.name)
    return latex_file(folder / name) or latex_file(folder / record.stem)


def listed_folder(record: Path) -> Path | None:
    """Return the folder in which LaTeX was run, according to the record's .fls file.

    Return None unless that file lists the log beside the record as an output. This rejects the .fls
    file of a copied project, which still names the original project's folder.
    """
    first, *lines = _companion_text(record, ".fls").split("\n")
    folder, log = Path(first.removeprefix("PWD ")), record.with_suffix(".log").resolve()
    written = (folder / line.removeprefix("OUTPUT ") for line in lines if line[:7] == "OUTPUT ")
    ours = os.path.isdir(folder) and any(path.resolve() == log for path in written)
    return folder if first.startswith("PWD ") and ours else None
