"""Which project made a record, and how far its run of LaTeX can be trusted.

A record does not say where LaTeX was run. The .fls file does, if there is one. Otherwise the
record's place and its requests are compared with the manuscripts around it, and in doubt the user
is asked for the folder.
"""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from klfig.errors import InputError
from klfig.sync.manuscripts import code_of, documents_in, folders_above, latex_file, matching
from klfig.sync.record import Entry
from klfig.system import files, tex

_SLACK = 2  # seconds by which the files that one run of LaTeX leaves may differ in age
# A request in plain characters, which a record repeats as it was typed.
_PLAIN_REQUEST = re.compile(r"\\kl(?:fig|poly)(?:\[[^]]*\])?\{([-a-z0-9]+)\}")


def usual_folder(manuscript: Path) -> Path:
    """Return the manuscript's own folder, unless LaTeX has left its log above it."""
    for folder in folders_above(manuscript):
        logged = _manuscript(folder / f"{manuscript.stem}.klq", folder)
        if logged and logged.samefile(manuscript) and (folder / f"{manuscript.stem}.log").is_file():
            return folder
    return manuscript.parent


def changed_since(record: Path, path: Path) -> bool:
    return path.exists() and path.stat().st_mtime > record.stat().st_mtime


def _companion(record: Path, suffix: str) -> str:
    """Return the text of the record's .log or .fls file, unless an earlier run has left it."""
    path = record.with_suffix(suffix)
    if not path.is_file():
        return ""
    stale = record.exists() and path.stat().st_mtime < record.stat().st_mtime - _SLACK
    return "" if stale else files.read_text(path)


def had_errors(record: Path) -> bool:
    """Say whether the run may have had errors. Only its log can show that it had none."""
    log = _companion(record, ".log")
    return not log or bool(tex.errors(log, record.parent, ""))


def loaded_local_package(record: Path) -> bool:
    """Say whether the log shows that klfig.sty was found where LaTeX was run."""
    return bool(re.search(r"\((\./)?klfig\.sty", _companion(record, ".log").replace("\n", "")))


def _typed(record: Path) -> str:
    """Return the file that LaTeX was given, from the first lines of the record's log."""
    found = re.search(r"^\*\*(.+)", _companion(record, ".log")[:2000], re.MULTILINE)
    name = re.sub(r".*\\input *\{?([^}]*).*", r"\1", found[1]) if found else ""
    return name.strip().strip('"')


def _named(folder: Path, typed: str) -> Path | None:
    """Return the file that this name means to a run of LaTeX in this folder."""
    name = Path(typed)
    # A full path reads the same from every folder, and in a copied project it names the original.
    if name.is_absolute() and not (
        name.is_relative_to(folder.resolve()) and os.path.isfile(folder / "klfig.sty")
    ):
        name = Path(name.name)
    return latex_file(folder / name)


def _manuscript(record: Path, folder: Path) -> Path | None:
    """Return the file that LaTeX was given, supposing that it was run in this folder.

    The record's own name serves if the log's leads nowhere, as when TeX has folded a long path.
    """
    named = (_named(folder, name) for name in (_typed(record), record.stem) if name)
    return next(filter(None, named), None)


def _listed_folder(record: Path) -> Path | None:
    """Return the folder that the .fls file names, if its run wrote this record and not a copy."""
    first, *lines = _companion(record, ".fls").split("\n")
    folder = Path(first.removeprefix("PWD "))
    written = (folder / line.removeprefix("OUTPUT ") for line in lines if line[:7] == "OUTPUT ")
    ours = os.path.isdir(folder) and any(path.resolve() == record.resolve() for path in written)
    return folder if first.startswith("PWD ") and ours else None


def _likeness(entries: Sequence[Entry], folder: Path, manuscript: Path) -> float:
    """Measure how well a record agrees with the requests that are typed in a manuscript.

    It is 1 if they are the same, and -1 if the record has none of those typed. It is 0 if the text
    shows nothing either way, as when the author's own macros make the requests.
    """
    sources = {manuscript, *(folder / entry.file for entry in entries if entry.file)}
    text = "".join("".join(map(code_of, sources)).lower().split())
    recorded = {"".join(entry.words.lower().split()) for entry in entries}
    found = {words for words in recorded if f"{{{words}}}" in text}
    typed = set(_PLAIN_REQUEST.findall(text))
    if not found:
        return -1 if typed else 0
    return len(found) / len(recorded | typed)


class _Candidate(NamedTuple):
    """A project that may have made a record."""

    folder: Path
    manuscript: Path
    likeness: float
    edited: bool  # since the run, so that its text may have agreed better then


def _candidates(record: Path, entries: Sequence[Entry], typed: str) -> Iterator[_Candidate]:
    """Yield the projects around the record, the nearest first, and around the working folder.

    `typed` is the manuscript's name, or empty if that is not known.
    """
    above, here = record.resolve().parents[:4], Path.cwd().resolve()
    beside = (each.resolve() for top in (*above, here.parent) for each in matching(top, "*/"))
    for folder in dict.fromkeys((*above, here, *beside)):
        named = _named(folder, typed or record.stem)
        # With no log, a -jobname hides the manuscript's name, and only its text can betray it.
        sources = [named] if named else [] if typed else documents_in(folder)
        if sources:
            likeness, source = max((_likeness(entries, folder, each), each) for each in sources)
            if named or likeness > 0:
                yield _Candidate(folder, source, likeness, changed_since(record, source))


class _Verdict(NamedTuple):
    """What the evidence allows in the likeliest project."""

    answer: bool  # to add answers
    drop: bool  # to drop those that the record does not ask for


def _judge_inside(place: Path, holder: _Candidate, rivals: list[_Candidate]) -> _Verdict:
    """Judge the project that holds the record. It made it, unless another has as good a claim."""
    here = Path.cwd().resolve()
    own = max(holder.likeness, 0) if holder.edited else holder.likeness
    best = own >= 0 and all(each.likeness <= own for each in rivals)
    if holder.folder == place.parent:
        # TeX looks in the output folder first, so it has read this manuscript wherever it was run.
        return _Verdict(best or holder.folder == here, best)
    tied = [each.folder for each in rivals if each.likeness == own]
    at_home = here.is_relative_to(holder.folder) and here not in tied
    return _Verdict(best and (at_home or not tied), own == 1 and not tied)


def _judge_outside(place: Path, chosen: _Candidate, rivals: list[_Candidate]) -> _Verdict:
    """Judge a project that does not hold the record. Every other one must be ruled out."""
    here, same = Path.cwd().resolve(), chosen.likeness == 1
    if chosen.folder == here:
        agrees = chosen.likeness > 0 or (chosen.likeness == 0 and here.parent in place.parents)
    else:
        agrees = same
    alone = not any(each.edited or each.likeness >= chosen.likeness for each in rivals)
    return _Verdict(agrees and alone, same)


class Origin(NamedTuple):
    folder: Path  # where LaTeX was run
    manuscript: Path | None  # None if its name cannot be told
    proven: bool = True  # well enough to drop answers on the record's word


def _evident(record: Path, candidates: list[_Candidate]) -> Origin | None:
    """Return the project that made a record, if its place and its text leave no doubt."""
    place, here = record.resolve(), Path.cwd().resolve()
    around = [each for each in candidates if each.folder in place.parents]
    chosen = (around or [each for each in candidates if each.folder == here] or candidates)[0]
    rivals = [each for each in candidates if not each.manuscript.samefile(chosen.manuscript)]
    verdict = (_judge_inside if around else _judge_outside)(place, chosen, rivals)
    folder = chosen.folder
    if folder.is_relative_to(here):  # messages then name its files briefly
        folder = folder.relative_to(here)
    return Origin(folder, _manuscript(record, folder), verdict.drop) if verdict.answer else None


def find(record: Path, entries: Sequence[Entry], folder: Path | None) -> Origin:
    """Find the project that made a record, or refuse. `folder` is the caller's word for it."""
    if folder := folder or _listed_folder(record):
        # TeX looks in the output folder first, so it has read any namesake that lies there.
        own, read = _manuscript(record, folder), _manuscript(record, record.parent)
        return Origin(folder, own, not (own and read) or own.samefile(read))
    for typed in dict.fromkeys((_typed(record), "")):
        if candidates := list(_candidates(record, entries, typed)):
            break
    if not candidates and os.path.isfile(record.parent / "klfig.sty"):
        return Origin(record.parent, None)
    if not (candidates and (found := _evident(record, candidates))):
        raise InputError(f"cannot tell which paper {record} is from; name its `folder`")
    return found


def records(manuscript: Path, folder: Path) -> list[Path]:
    """Return the records that bear the manuscript's name, the newest first, whoever made them."""
    name = f"{glob.escape(manuscript.stem)}.klq"
    found = [*matching(folder, name), *matching(folder, f"*/{name}")]
    return sorted(filter(os.path.isfile, found), key=os.path.getmtime, reverse=True)
