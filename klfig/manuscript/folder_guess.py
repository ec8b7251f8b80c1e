"""Guessing which project made a record that has no .fls file.

The record's location and requests are compared with the manuscripts in nearby folders. Released
versions promise this guessing, so it is kept for compatibility. Do not extend it to new cases.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from klfig.manuscript.record import Entry
from klfig.manuscript.run_files import Origin, changed_since, logged_manuscript, named_file
from klfig.manuscript.sources import documents_in, matching, without_comments

# A request with no macros or special characters, which appears in a record exactly as typed.
_PLAIN_REQUEST = re.compile(r"\\kl(?:fig|poly)(?:\[[^]]*\])?\{([-a-z0-9]+)\}")


def _similarity(entries: Sequence[Entry], folder: Path, manuscript: Path) -> float:
    """Measure how well a record agrees with the requests that are typed in a manuscript.

    The result is 1 if both have the same requests, and -1 if the manuscript has requests but none
    of the recorded ones. It is 0 if the source gives no evidence, as when the author's own macros
    make the requests.
    """
    sources = {manuscript, *(folder / entry.file for entry in entries if entry.file)}
    text = "".join("".join(map(without_comments, sources)).lower().split())
    recorded = {"".join(entry.text.lower().split()) for entry in entries}
    found = {words for words in recorded if f"{{{words}}}" in text}
    typed = set(_PLAIN_REQUEST.findall(text))
    if not found:
        return -1 if typed else 0
    return len(found) / len(recorded | typed)


class _Candidate(NamedTuple):
    """A project that may have made a record."""

    folder: Path
    manuscript: Path
    similarity: float
    # Whether the manuscript changed after the record was written. If so, the manuscript may have
    # matched the record better during the LaTeX run than `similarity` shows now.
    edited: bool


def nearby_projects(record: Path, entries: Sequence[Entry], typed: str) -> Iterator[_Candidate]:
    """Yield the projects near the record, the nearest first, then those near the working folder.

    `typed` is the manuscript's name, or empty if that is not known.
    """
    above, here = record.resolve().parents[:4], Path.cwd().resolve()
    beside = (each.resolve() for top in (*above, here.parent) for each in matching(top, "*/"))
    for folder in dict.fromkeys((*above, here, *beside)):
        named = named_file(folder, typed or record.stem)
        # With -jobname and no log, the manuscript's name is unknown, so match it by content.
        sources = [named] if named else [] if typed else documents_in(folder)
        if sources:
            similarity, source = max((_similarity(entries, folder, each), each) for each in sources)
            if named or similarity > 0:
                yield _Candidate(folder, source, similarity, changed_since(record, source))


class _Verdict(NamedTuple):
    """What sync may safely do in the most likely project."""

    answer: bool  # whether to add answers
    drop: bool  # whether to delete the answers that the record does not use


def _assess_containing(place: Path, containing: _Candidate, others: list[_Candidate]) -> _Verdict:
    """Decide what sync may do in the project whose folder contains the record at `place`.

    The project is accepted if its manuscript does not contradict the record and none of `others`
    matches the record better. In a tie, the record must also be directly in the project's folder,
    or sync must be running inside the project. If sync is running in the project's folder and the
    record is directly in it, answers are added regardless of the match.
    """
    here = Path.cwd().resolve()
    own = max(containing.similarity, 0) if containing.edited else containing.similarity
    best = own >= 0 and all(each.similarity <= own for each in others)
    if containing.folder == place.parent:
        # The record is in the same folder as this manuscript. TeX searches its output folder first,
        # so TeX read this manuscript, regardless of the folder in which it was run.
        return _Verdict(best or containing.folder == here, best)
    tied = [each.folder for each in others if each.similarity == own]
    run_inside = here.is_relative_to(containing.folder) and here not in tied
    return _Verdict(best and (run_inside or not tied), own == 1 and not tied)


def _assess_unrelated(place: Path, chosen: _Candidate, others: list[_Candidate]) -> _Verdict:
    """Decide what sync may do in a project whose folder does not contain the record.

    The project is accepted only if each of the `others` is unedited and matches the record less
    well.
    """
    here, same = Path.cwd().resolve(), chosen.similarity == 1
    if chosen.folder == here:
        agrees = chosen.similarity > 0 or (chosen.similarity == 0 and here.parent in place.parents)
    else:
        agrees = same
    alone = not any(each.edited or each.similarity >= chosen.similarity for each in others)
    return _Verdict(agrees and alone, same)


def unambiguous_origin(record: Path, candidates: list[_Candidate]) -> Origin | None:
    """Return the project that made a record, or None if its location and content are ambiguous."""
    place, here = record.resolve(), Path.cwd().resolve()
    around = [each for each in candidates if each.folder in place.parents]
    chosen = (around or [each for each in candidates if each.folder == here] or candidates)[0]
    others = [each for each in candidates if not each.manuscript.samefile(chosen.manuscript)]
    verdict = (_assess_containing if around else _assess_unrelated)(place, chosen, others)
    folder = chosen.folder
    if folder.is_relative_to(here):  # a relative path keeps messages short
        folder = folder.relative_to(here)
    return (
        Origin(folder, logged_manuscript(record, folder), verdict.drop) if verdict.answer else None
    )
