"""Finding which project made a record, and whether that match is certain.

A record does not say where LaTeX was run. The .fls file, which `latex -recorder` writes, does.
Without that file, the record's location and requests are compared with nearby manuscripts. If the
result is ambiguous, an error asks the user for the folder.
"""

import glob
import os
from collections.abc import Sequence
from pathlib import Path

from klfig.errors import InputError
from klfig.manuscript.folder_guess import nearby_projects, unambiguous_origin
from klfig.manuscript.record import Entry
from klfig.manuscript.run_files import Origin, listed_folder, logged_manuscript, logged_name
from klfig.manuscript.sources import folders_above, matching


def usual_folder(manuscript: Path) -> Path:
    """Return the folder in which LaTeX is probably run for a manuscript.

    That is the manuscript's own folder, unless the manuscript's .log file is in a parent folder.
    """
    for folder in folders_above(manuscript):
        logged = logged_manuscript(folder / f"{manuscript.stem}.klq", folder)
        if logged and logged.samefile(manuscript) and (folder / f"{manuscript.stem}.log").is_file():
            return folder
    return manuscript.parent


def find(record: Path, entries: Sequence[Entry], folder: Path | None) -> Origin:
    """Find the project that made a record, or raise. `folder` is given by the user, or None."""
    if folder := folder or listed_folder(record):
        # TeX looks for the manuscript first in its output folder, which contains the record. If the
        # output folder has a different manuscript of the same name (`read`), TeX read that file
        # instead of the one in `folder` (`own`), so the origin is marked as not proven.
        own, read = logged_manuscript(record, folder), logged_manuscript(record, record.parent)
        return Origin(folder, own, not (own and read) or own.samefile(read))
    for typed in dict.fromkeys((logged_name(record), "")):
        if candidates := list(nearby_projects(record, entries, typed)):
            break
    if not candidates and os.path.isfile(record.parent / "klfig.sty"):
        return Origin(record.parent, None)
    if not (candidates and (found := unambiguous_origin(record, candidates))):
        raise InputError(f"cannot tell which paper {record} is from; name its `folder`")
    return found


def records(manuscript: Path, folder: Path) -> list[Path]:
    """Return the records named after the manuscript, newest first, whichever project made them."""
    name = f"{glob.escape(manuscript.stem)}.klq"
    found = [*matching(folder, name), *matching(folder, f"*/{name}")]
    return sorted(filter(os.path.isfile, found), key=os.path.getmtime, reverse=True)
