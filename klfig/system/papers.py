"""Where a paper's files lie, and what its `% !TEX` comments say."""

import glob
import os
import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from klfig.errors import InputError, excerpt, warn
from klfig.system import files, tex

SUFFIXES = (".tex", ".ltx", ".latex")
_SLACK = 2  # seconds by which the files that one run of LaTeX leaves may differ in age
# A request in plain characters, which a record repeats as it was typed.
_PLAIN_REQUEST = re.compile(r"\\kl(?:fig|poly)(?:\[[^]]*\])?\{([-a-z0-9]+)\}")

Requests = Sequence[tuple[str, str]]  # the file, empty for the main one, and the words of each


def _source(name: files.PathLike) -> Path | None:
    named = (Path(f"{os.fspath(name)}.tex"), Path(name))
    return next((p for p in named if p.suffix.lower() in SUFFIXES and os.path.isfile(p)), None)


def _comment(paper: Path, key: str) -> str:
    head = files.read_text(paper).split("\n", 50)[:50]
    found = (re.match(rf"\s*%+\s*!\s*TeX\s+(?:TS-)?{key}\s*=(.*)", line, re.I) for line in head)
    return next((each[1].strip().strip('"') for each in found if each), "")


def root(name: files.PathLike) -> Path:
    """The file that LaTeX is given, for this paper or this part of one."""
    paper, seen = _source(name), set()
    if paper is None:
        raise InputError(f"there is no LaTeX file {os.fspath(name).removesuffix('.tex')}.tex")
    while paper.resolve() not in seen and (named := _comment(paper, "root")):
        seen.add(paper.resolve())
        above = _source(os.path.normpath(paper.parent / named.replace("\\", "/")))
        if above is None:
            raise InputError(f"{paper} names the root {excerpt(named)}, which is no LaTeX file")
        paper = above
    return paper


def program(paper: Path) -> str | None:
    """The engine that the paper names. No other program is ever run."""
    named = _comment(paper, "program").lower()
    if (engine := named.removesuffix("mk")) in tex.PAPER_ENGINES and named != "latexmk":
        return engine
    if named not in ("", "latexmk"):
        warn(f"{paper} names the program {excerpt(named)}, which klfig does not run")
    return None


def folders_above(paper: Path) -> list[Path]:
    """From the paper's own up to the working folder: those from which LaTeX may be run on it."""
    own, here = paper.parent.resolve(), Path.cwd().resolve()
    above = [folder for folder in own.parents if folder.is_relative_to(here)]
    return [paper.parent, *(folder.relative_to(here) for folder in above)]


def _code(path: Path) -> str:
    """Return a LaTeX file without its comments, or nothing if it cannot be read."""
    try:
        return re.sub(r"(\\.)|%.*", r"\1", files.read_text(path))
    except InputError:
        return ""


def _inside(folder: Path, pattern: str) -> list[Path]:
    """Return what matches in a folder. A folder that cannot be listed counts as empty."""
    return sorted(folder / name for name in glob.glob(pattern, root_dir=folder))


def manuscripts(folder: Path) -> list[Path]:
    """Return the whole documents in a folder. A part of the class subfiles is not one."""
    sources = (path for path in _inside(folder, "*") if path.suffix.lower() in SUFFIXES)
    return [p for p in sources if re.search(r"\\documentclass(?!.*\{subfiles\})", _code(p))]


def possible_readers(folder: Path, answers: str) -> Iterator[Path]:
    """Yield the manuscripts that may read the file `answers` of this folder.

    They lie in it, or in a folder just below that has no such file of its own.
    """
    below = (each for each in _inside(folder, "*/") if not os.path.exists(each / answers))
    for each in (folder, *below):
        for manuscript in manuscripts(each):
            if re.search(r"klfig|klpoly|\\input\b|\\include\b", _code(manuscript)):
                yield manuscript


def usual_folder(paper: Path) -> Path:
    """Return the manuscript's own folder, unless LaTeX has left its log above it."""
    for folder in folders_above(paper):
        logged = _manuscript(folder / f"{paper.stem}.klq", folder)
        if logged and logged.samefile(paper) and (folder / f"{paper.stem}.log").is_file():
            return folder
    return paper.parent


def supplies(folder: Path, manuscript: Path, missing: Collection[str]) -> bool:
    """Say whether LaTeX is run in this folder, to judge by the files that it missed elsewhere.

    If the folder has a manuscript of its own, such a file may be that project's namesake. Then
    only a name that leads back into this manuscript's folder is proof.
    """
    found = [(folder / name).resolve() for name in missing if os.path.isfile(folder / name)]
    proven = any(path.is_relative_to(manuscript.parent.resolve()) for path in found)
    if found and not proven and manuscripts(folder):
        raise InputError(
            f"{manuscript} reads {found[0]}, which lies beside another manuscript; "
            "name the `folder` in which LaTeX is run"
        )
    return bool(found)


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
    return _source(folder / name)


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


def _likeness(requests: Requests, folder: Path, manuscript: Path) -> float:
    """Measure how well a record agrees with the requests that are typed in a manuscript.

    It is 1 if they are the same, and -1 if the record has none of those typed. It is 0 if the text
    shows nothing either way, as when the author's own macros make the requests.
    """
    sources = {manuscript, *(folder / file for file, _ in requests if file)}
    text = "".join("".join(map(_code, sources)).lower().split())
    recorded = {"".join(words.lower().split()) for _, words in requests}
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


def _candidates(record: Path, requests: Requests, typed: str) -> Iterator[_Candidate]:
    """Yield the projects around the record, the nearest first, and around the working folder.

    `typed` is the manuscript's name, or empty if that is not known.
    """
    above, here = record.resolve().parents[:4], Path.cwd().resolve()
    beside = (each.resolve() for top in (*above, here.parent) for each in _inside(top, "*/"))
    for folder in dict.fromkeys((*above, here, *beside)):
        named = _named(folder, typed or record.stem)
        # With no log, a -jobname hides the manuscript's name, and only its text can betray it.
        sources = [named] if named else [] if typed else manuscripts(folder)
        if sources:
            likeness, source = max((_likeness(requests, folder, each), each) for each in sources)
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


def origin(record: Path, requests: Requests, folder: Path | None) -> Origin:
    """Find the project that made a record, or refuse. `folder` is the caller's word for it."""
    if folder := folder or _listed_folder(record):
        # TeX looks in the output folder first, so it has read any namesake that lies there.
        own, read = _manuscript(record, folder), _manuscript(record, record.parent)
        return Origin(folder, own, not (own and read) or own.samefile(read))
    for typed in dict.fromkeys((_typed(record), "")):
        if candidates := list(_candidates(record, requests, typed)):
            break
    if not candidates and os.path.isfile(record.parent / "klfig.sty"):
        return Origin(record.parent, None)
    if not (candidates and (found := _evident(record, candidates))):
        raise InputError(f"cannot tell which paper {record} is from; name its `folder`")
    return found


def records(paper: Path, folder: Path) -> list[Path]:
    """Return the records that bear the manuscript's name, the newest first, whoever made them."""
    name = f"{glob.escape(paper.stem)}.klq"
    found = [*_inside(folder, name), *_inside(folder, f"*/{name}")]
    return sorted(filter(os.path.isfile, found), key=os.path.getmtime, reverse=True)


def place(paper: Path, folder: Path, file: str, line: int, words: str) -> str:
    """TeX reads a frame or an align to its end before it runs it, so look back for the words."""
    named = paper if file in ("", f"{tex.JOB}.tex") else folder / file
    wanted = "{" + "".join(words.split()) + "}"
    # LaTeX does not learn the name of a file that \input reads without braces.
    for source in filter(Path.is_file, [named, *sorted(folder.glob("*.tex"))]):
        lines = files.read_text(source).split("\n")[:line]
        hits = [k for k, text in enumerate(lines, 1) if wanted in "".join(text.split())]
        if hits and (source == named or hits[-1] == line):
            return f"{source}:{hits[-1]}"
    return f"{named}:{line}"
