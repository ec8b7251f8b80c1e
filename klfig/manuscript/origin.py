"""The rule that decides in which folder sync writes.

It is the folder that the user gives, or else the one that the .fls file of LaTeX's last run names.
Without either, it is the manuscript's own folder. For a record it is then the current folder, if
that holds klfig.sty or the manuscript.
"""

from pathlib import Path
from typing import NamedTuple

from klfig.errors import InputError
from klfig.manuscript import package
from klfig.manuscript.run_files import listed_folder, logged_manuscript


class Origin(NamedTuple):
    folder: Path  # where sync writes
    run_folder: Path  # where LaTeX runs; on Overleaf this may be a subfolder
    manuscript: Path | None  # None if it is not found
    certain: bool = True  # whether the record surely comes from this folder


def of_manuscript(manuscript: Path, given: Path | None) -> Origin:
    for place in () if given else (manuscript.parent, Path()):
        record = place / f"{manuscript.stem}.klq"
        listed = listed_folder(record)
        if listed and (logged := logged_manuscript(record, listed)) and logged.samefile(manuscript):
            return Origin(listed, listed, manuscript)
    folder = given or manuscript.parent
    return Origin(folder, folder, manuscript)


def of_record(record: Path, given: Path | None) -> Origin:
    listed, here = listed_folder(record), Path()
    folder = given or listed or here
    # Under `latexmk -cd`, LaTeX and sync both run in a subfolder of the given folder.
    is_below = here.resolve().is_relative_to(folder.resolve())
    run_folder = listed or (here if is_below and logged_manuscript(record, here) else folder)
    manuscript = logged_manuscript(record, run_folder)
    if not (given or listed or manuscript or (here / package.NAME).is_file()):
        raise InputError(
            f"cannot tell which paper {record} is from; name the `folder` in which LaTeX is run"
        )
    certain = bool(given or listed) or record.resolve().is_relative_to(here.resolve())
    return Origin(folder, run_folder, manuscript, certain)
