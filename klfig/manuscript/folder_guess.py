"""Guess which project made a record that has no .fls file.

The place and the requests of the record are compared with the manuscripts around it. Released
versions promise this behaviour, so it stays, but no new case should be added to it.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from klfig.manuscript.record import Entry
from klfig.manuscript.run_files import Origin, changed_since, logged_manuscript, named_file
from klfig.manuscript.sources import code_of, documents_in, matching

# A request in plain characters, which a record repeats as it was typed.
_PLAIN_REQUEST = re.compile(r"\\kl(?:fig|poly)(?:\[[^]]*\])?\{([-a-z0-9]+)\}")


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


def nearby_projects(record: Path, entries: Sequence[Entry], typed: str) -> Iterator[_Candidate]:
    """Yield the projects around the record, the nearest first, and around the working folder.

    `typed` is the manuscript's name, or empty if that is not known.
    """
    above, here = record.resolve().parents[:4], Path.cwd().resolve()
    beside = (each.resolve() for top in (*above, here.parent) for each in matching(top, "*/"))
    for folder in dict.fromkeys((*above, here, *beside)):
        named = named_file(folder, typed or record.stem)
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


def evident_origin(record: Path, candidates: list[_Candidate]) -> Origin | None:
    """Return the project that made a record, if its place and its text leave no doubt."""
    place, here = record.resolve(), Path.cwd().resolve()
    around = [each for each in candidates if each.folder in place.parents]
    chosen = (around or [each for each in candidates if each.folder == here] or candidates)[0]
    rivals = [each for each in candidates if not each.manuscript.samefile(chosen.manuscript)]
    verdict = (_judge_inside if around else _judge_outside)(place, chosen, rivals)
    folder = chosen.folder
    if folder.is_relative_to(here):  # messages then name its files briefly
        folder = folder.relative_to(here)
    return (
        Origin(folder, logged_manuscript(record, folder), verdict.drop) if verdict.answer else None
    )
