"""Updating a project's klfig.sty and the answers in its generated file."""

import os
from pathlib import Path, PurePosixPath

from klfig.errors import InputError, excerpt, warn
from klfig.formulas.escaping import one_line, tex_text
from klfig.manuscript import answers, generated, package, sources
from klfig.manuscript.discovery import Discovered
from klfig.system import files

# Separates the manuscript from the -jobname in a section's name, as in "talk.tex, job handout".
_JOB = ", job "


def _relative(path: Path, start: Path) -> str:
    try:
        return Path(os.path.relpath(path, start)).as_posix()
    except ValueError:  # Windows has no relative path to another drive.
        return path.absolute().as_posix()


def _generated_folder(folder: Path) -> Path:
    """Return the folder that contains `folder`'s generated file, after following symbolic links."""
    return Path(os.path.realpath(folder / generated.NAME)).parent


def _section(manuscript: Path, folder: Path) -> str:
    """Return a manuscript's section name: its path relative to the resolved generated file.

    The file name alone is not unique: two folders that share one generated file through a symbolic
    link may each have a main.tex.
    """
    relative_folder = _relative(Path(os.path.realpath(folder)), _generated_folder(folder))
    return one_line(PurePosixPath(relative_folder, _relative(manuscript, folder)).as_posix())


def _manuscript_of(section: str) -> str:
    return section.rpartition(_JOB)[0] or section


def _store(discovered: Discovered, found: answers.Answers, version: int) -> answers.Answers:
    """Add the answers to the generated file, and drop this manuscript's unused ones.

    Return `found`, with an error in place of each answer that would overflow TeX's memory.
    """
    folder, path = discovered.folder, discovered.folder / generated.NAME
    own, used = generated.UNKNOWN, None
    if discovered.manuscript:
        own = _section(discovered.manuscript, folder) + (
            discovered.job and _JOB + one_line(discovered.job)
        )
        used = (
            {entry.key for entry in discovered.record.entries} if discovered.record.whole else None
        )
    with files.locked(_generated_folder(folder)):  # two manuscripts may sync at once
        old = files.read_text(path) if path.exists() else ""
        synced = {_manuscript_of(each) for each in (own, *generated.sections(old, str(path)))}
        # Keep every answer if the folder has a manuscript with no section in the generated file.
        # That manuscript may have been renamed or copied from another, and so may use answers that
        # are stored in the other manuscript's section.
        readers = sources.possible_readers(folder, generated.NAME) if old else ()
        if any(_section(each, folder) not in synced for each in readers):
            used = None
        found = answers.within_memory(found, discovered.record, old, own, used)
        bodies = found.bodies | answers.stored_notes(discovered.record, found, version)
        files.write_if_changed(path, generated.merged(old, own, bodies, used, str(path)))
    return found


def _encoding_warnings(discovered: Discovered) -> list[answers.Diagnostic]:
    """Return a warning for each request that is not UTF-8, unless it is sure to print as typed."""
    entries = [entry for entry in discovered.record.entries if not entry.utf8]
    if entries and discovered.manuscript and sources.declares_latin1(discovered.manuscript):
        entries = [entry for entry in entries if not tex_text(entry.text).isascii()]
    message = "{} is not UTF-8, so it is read as Windows-1252; save the manuscript as UTF-8"
    return [answers.Diagnostic(entry, message.format(excerpt(entry.text))) for entry in entries]


def update(discovered: Discovered, given: Path) -> Path:
    """Answer the requests in `discovered`, and return the path of the generated file.

    `given` is the manuscript or record that the user named. Errors are raised last, so that the
    valid requests are answered even if one is invalid.
    """
    if package.replaceable(beside := discovered.folder / package.NAME):
        package.write(beside)
    version = package.format_of(beside)
    # If LaTeX did not load the project's klfig.sty, later runs may still load an older copy through
    # TEXINPUTS. So use no newer format than that of the klfig.sty that wrote the record.
    if not discovered.local_package:
        version = min(version, discovered.record.format)
    _, errors, warnings = _store(
        discovered, answers.answer_all(discovered.record, version), version
    )

    def with_location(remark: answers.Diagnostic) -> str:
        main = discovered.manuscript or given.with_suffix(".tex")
        return f"{sources.place(main, discovered.folder, remark.entry)}: {remark.message}"

    for warning in (*_encoding_warnings(discovered), *warnings):
        warn(with_location(warning))
    if lines := [*discovered.errors, *map(with_location, errors)]:
        raise InputError(
            "\n".join([*lines, *([str(discovered.failure)] if discovered.failure else [])])
        )
    if discovered.failure:
        raise discovered.failure
    return discovered.folder / generated.NAME
