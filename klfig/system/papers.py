"""Where a paper's files lie, and what its `% !TEX` comments say."""

import glob
import os
import re
from collections.abc import Iterator
from pathlib import Path

from klfig.errors import InputError, excerpt, warn
from klfig.system import files, tex

SUFFIXES = (".tex", ".ltx", ".latex")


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


def usual_folder(paper: Path) -> Path:
    """The paper's own, unless LaTeX has left its log above it."""
    logged = (f for f in folders_above(paper) if _logged(f / f"{paper.stem}.log", f, paper))
    return next(logged, paper.parent)


def _typed(log: Path) -> str:
    """The file that LaTeX was given, from the first lines of its log."""
    found = log.is_file() and re.search(r"^\*\*(.+)", files.read_text(log)[:2000], re.MULTILINE)
    name = re.sub(r".*\\input *\{?([^}]*).*", r"\1", found[1]) if found else ""
    return name.strip().strip('"')


def _logged(log: Path, folder: Path, paper: Path) -> bool:
    source = (name := _typed(log)) and _source(folder / name)
    return bool(source and source.samefile(paper))


def _candidates(record: Path) -> Iterator[Path]:
    if (listing := record.with_suffix(".fls")).is_file():
        first = files.read_text(listing).partition("\n")[0]
        # A folder that was copied still names the original.
        if first.startswith("PWD ") and record.resolve().is_relative_to(Path(first[4:]).resolve()):
            yield Path(first[4:])
    yield from (record.parent, *record.resolve().parents[1:4], Path())
    yield from sorted(Path(p) for p in glob.glob(f"{glob.escape(str(record.parent))}/../*/"))


def origin(record: Path, folder: Path | None) -> tuple[Path, Path | None]:
    """The folder in which LaTeX wrote this record's run, and the paper, if it can be told."""
    names = [name for name in (_typed(record.with_suffix(".log")), record.stem) if name]
    folders = [folder] if folder else [f for f in _candidates(record) if os.path.isdir(f)]
    # LaTeX found klfig.sty, so a folder that holds one is the likelier.
    for each in sorted(folders, key=lambda f: not os.path.isfile(f / "klfig.sty")):
        beside = each.resolve() in (Path.cwd().resolve(), *record.resolve().parents)
        if (paper := next(filter(None, (_source(each / name) for name in names)), None)) and (
            folder or beside or os.path.isfile(each / "klfig.sty")
        ):
            return each, paper
    for each in folders[:1] if folder else [record.parent, record.resolve().parent.parent, Path()]:
        if folder or os.path.isfile(each / "klfig.sty"):
            return each, None
    raise InputError(f"cannot tell which paper {record} is from; name its `folder`")


def records(paper: Path, folder: Path) -> list[Path]:
    """Those that the author's own runs have left, the newest first."""
    name = f"{glob.escape(paper.stem)}.klq"
    found = {*folder.glob(name), *folder.glob(f"*/{name}")}
    own = [path for path in found if path.parent == folder or not _source(path.with_suffix(""))]
    return sorted(own, key=lambda path: path.stat().st_mtime, reverse=True)


def had_errors(record: Path) -> bool:
    log = record.with_suffix(".log")
    return log.is_file() and bool(tex.errors(files.read_text(log), record.parent, ""))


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
