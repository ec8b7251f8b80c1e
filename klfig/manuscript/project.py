"""Updating a project's klfig.sty and the answers in its generated file."""

import os
from pathlib import Path, PurePosixPath

from klfig.errors import InputError, warn
from klfig.formulas.escaping import one_line
from klfig.manuscript import answers, generated, package, sources, storing
from klfig.manuscript.discovery import OVERLEAF_JOB, Discovered
from klfig.system import files, locks

# Separates the manuscript from the -jobname in a section's name, as in "talk.tex, job handout".
_JOB = ", job "


def _relative(path: Path, start: Path) -> str:
    try:
        return Path(os.path.relpath(path, start)).as_posix()
    except ValueError:  # Windows has no relative path to another drive.
        return path.absolute().as_posix()


def _section(discovered: Discovered, home: Path) -> str:
    """Return a manuscript's section name: its path from `home`, the generated file's folder.

    The file name alone is not unique: two folders that share one generated file through a symbolic
    link may each have a main.tex.
    """
    if not (manuscript := discovered.origin.manuscript):
        return generated.UNKNOWN
    folder = _relative(Path(os.path.realpath(manuscript.parent)), home)
    name = PurePosixPath(folder, manuscript.name).as_posix()
    return one_line(name + (discovered.job and _JOB + discovered.job))


def _is_gone(section: str, home: Path) -> bool:
    """Return whether a section's manuscript has been deleted or renamed."""
    path = home / (section.rpartition(_JOB)[0] or section)
    if section == generated.UNKNOWN or os.path.exists(path):
        return False
    # A section's name has its spaces and accents normalized, so it may differ from the file's.
    return not os.path.isdir(path.parent) or path.name not in map(one_line, os.listdir(path.parent))


def _stored(path: Path) -> generated.Sections:
    found = generated.sections(files.read_text(path), str(path)) if path.exists() else {}
    # Before format 5, a manuscript had a second section for the runs on Overleaf.
    for name in [name for name in found if name.endswith(_JOB + OVERLEAF_JOB)]:
        found.setdefault(name.rpartition(_JOB)[0], {}).update(found.pop(name))
    return found


def update(discovered: Discovered) -> Path:
    """Answer the requests in `discovered`, and return the path of the generated file.

    Errors are raised last, so that the valid requests are answered even if one is invalid.
    """
    record, origin = discovered.record, discovered.origin
    path = origin.folder / generated.NAME
    home = Path(os.path.realpath(path)).parent
    package.update(origin.folder / package.NAME)
    source = sources.read(origin.manuscript, origin.run_folder, record)
    found = source.checked(answers.answer_all(record, generated.bodies_of(_stored(path))))
    with locks.locked(home):  # Two manuscripts may sync at once.
        stored = {name: each for name, each in _stored(path).items() if not _is_gone(name, home)}
        job = discovered.job or (origin.manuscript.stem if origin.manuscript else "")
        text, found = storing.merged(stored, _section(discovered, home), record, found, job)
        files.write_if_changed(path, text)
    for warning in found.warnings:
        warn(source.located(warning))
    if errors := [*discovered.errors, *map(source.located, found.errors)]:
        raise InputError("\n".join([*errors, *map(str, filter(None, [discovered.failure]))]))
    if discovered.failure:
        raise discovered.failure
    return path
