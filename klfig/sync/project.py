"""Bringing a project up to date: its klfig.sty, and the answers in its generated file."""

import os
from pathlib import Path

from klfig.errors import InputError, warn
from klfig.render.texts import one_line
from klfig.sync import answers, generated, manuscripts, package
from klfig.sync.survey import Survey
from klfig.system import files

# In a section's name, this stands between the manuscript and one version of it, such as a handout.
_JOB = ", job "


def _section(manuscript: Path, folder: Path) -> str:
    return one_line(Path(os.path.relpath(manuscript, folder)).as_posix())


def _manuscript_of(section: str) -> str:
    return section.rpartition(_JOB)[0] or section


def _store(survey: Survey, bodies: dict[str, str]) -> Path:
    """Add the answers to the generated file, and drop only those that surely serve nobody."""
    folder, path = survey.folder, survey.folder / generated.NAME
    own, used = generated.UNKNOWN, None
    if survey.manuscript:
        own = _section(survey.manuscript, folder) + (survey.job and _JOB + one_line(survey.job))
        used = {entry.key for entry in survey.record.entries} if survey.record.whole else None
    with files.locked(folder):  # two manuscripts in one folder may sync at once
        old = files.read_text(path) if path.exists() else ""
        synced = {_manuscript_of(each) for each in (own, *generated.sections(old, str(path)))}
        # A manuscript that was renamed or copied uses answers that stand under another name.
        readers = manuscripts.possible_readers(folder, generated.NAME) if old else ()
        borrowed = any(_section(each, folder) not in synced for each in readers)
        beside = {one_line(each.name) for each in folder.iterdir()}

        def present(section: str) -> bool:
            name = _manuscript_of(section)
            return borrowed or section == own or name in beside or os.path.isfile(folder / name)

        used = None if borrowed else used
        files.write_if_changed(path, generated.merged(old, own, bodies, used, present, str(path)))
    return path


def update(survey: Survey, given: Path) -> Path:
    """Answer the surveyed requests, and return the generated file. `given` is the user's file.

    Errors are raised last, so that one bad request does not cost the others their answers.
    """
    if package.replaceable(beside := survey.folder / package.NAME):
        package.write(beside)
    version = package.format_of(beside)
    if not survey.local_package:  # LaTeX may go on finding an older package through TEXINPUTS
        version = min(version, survey.record.format)
    bodies, errors, warnings = answers.answer_all(survey.record, version)
    path = _store(survey, bodies)

    def placed(remark: answers.Remark) -> str:
        main = survey.manuscript or given.with_suffix(".tex")
        return f"{manuscripts.place(main, survey.folder, remark.entry)}: {remark.message}"

    for warning in warnings:
        warn(placed(warning))
    if lines := [*survey.errors, *map(placed, errors)]:
        raise InputError("\n".join([*lines, *([str(survey.failure)] if survey.failure else [])]))
    if survey.failure:
        raise survey.failure
    return path
