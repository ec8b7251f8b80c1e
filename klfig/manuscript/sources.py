"""Finding the user's manuscript and its source files, and reading its `% !TEX` comments."""

import glob
import os
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from klfig.errors import InputError, excerpt, warn
from klfig.manuscript.record import Entry
from klfig.system import files, tex

SUFFIXES = (".tex", ".ltx", ".latex")


def latex_file(name: files.PathLike) -> Path | None:
    """Return the existing LaTeX file called `name`, or None. `name` may omit the suffix .tex."""
    named = (Path(f"{os.fspath(name)}.tex"), Path(name))
    return next((p for p in named if p.suffix.lower() in SUFFIXES and os.path.isfile(p)), None)


def _comment(manuscript: Path, key: str) -> str:
    head = files.read_text(manuscript).split("\n", 50)[:50]
    found = (re.match(rf"\s*%+\s*!\s*TeX\s+(?:TS-)?{key}\s*=(.*)", line, re.I) for line in head)
    return next((each[1].strip().strip('"') for each in found if each), "")


def root(name: files.PathLike) -> Path:
    """Return the main file of the manuscript that contains this file, following `% !TEX root`."""
    manuscript, seen = latex_file(name), set()
    if manuscript is None:
        raise InputError(f"there is no LaTeX file {os.fspath(name).removesuffix('.tex')}.tex")
    while manuscript.resolve() not in seen and (named := _comment(manuscript, "root")):
        seen.add(manuscript.resolve())
        above = latex_file(os.path.normpath(manuscript.parent / named.replace("\\", "/")))
        if above is None:
            raise InputError(
                f"{manuscript} names the root {excerpt(named)}, which is no LaTeX file"
            )
        manuscript = above
    return manuscript


def program(manuscript: Path) -> str | None:
    """Return the TeX engine that the manuscript's `% !TEX program` comment names, or None.

    A program that is not a known engine gives a warning, and is never run.
    """
    named = _comment(manuscript, "program").lower()
    if (engine := named.removesuffix("mk")) in tex.MANUSCRIPT_ENGINES and named != "latexmk":
        return engine
    if named not in ("", "latexmk"):
        warn(f"{manuscript} names the program {excerpt(named)}, which klfig does not run")
    return None


def folders_above(manuscript: Path) -> list[Path]:
    """List the folders in which LaTeX may be run.

    They are the manuscript's own folder, then each of its parents up to the working directory.
    """
    own, here = manuscript.parent.resolve(), Path.cwd().resolve()
    above = [folder for folder in own.parents if folder.is_relative_to(here)]
    return [manuscript.parent, *(folder.relative_to(here) for folder in above)]


def without_comments(path: Path) -> str:
    """Return a LaTeX file without its comments, or "" if the file cannot be read."""
    try:
        # A comment matches outside the group, so findall gives "" for it. \% starts no comment.
        return "".join(re.findall(r"%.*|([^%\\]+|\\.?)", files.read_text(path)))
    except InputError:
        return ""


def matching(folder: Path, pattern: str) -> list[Path]:
    """Return the paths in a folder that match a glob. An unreadable folder counts as empty."""
    return sorted(folder / name for name in glob.glob(pattern, root_dir=folder))


def documents_in(folder: Path) -> list[Path]:
    """Return the files in a folder that have a \\documentclass other than `subfiles`."""
    sources = (path for path in matching(folder, "*") if path.suffix.lower() in SUFFIXES)
    return [
        p for p in sources if re.search(r"\\documentclass(?!.*\{subfiles\})", without_comments(p))
    ]


def possible_readers(folder: Path, answers: str) -> Iterator[Path]:
    """Yield the manuscripts that may read the generated file `answers` in `folder`.

    They are in `folder`, or in a direct subfolder that has no generated file of its own.
    """
    below = (each for each in matching(folder, "*/") if not os.path.exists(each / answers))
    for each in (folder, *below):
        for manuscript in documents_in(each):
            if re.search(
                r"kl(fig|poly|gallery|table|basis)|\\input\b|\\include\b",
                without_comments(manuscript),
            ):
                yield manuscript


def has_missing_files(folder: Path, manuscript: Path, missing: Collection[str]) -> bool:
    """Return whether `folder` has any of the `missing` files, and so is where LaTeX should run.

    If `folder` has a manuscript of its own, a file found there may belong to that other manuscript.
    In that case raise InputError, unless one of the files found is inside `manuscript.parent`.
    """
    found = [(folder / name).resolve() for name in missing if os.path.isfile(folder / name)]
    proven = any(path.is_relative_to(manuscript.parent.resolve()) for path in found)
    if found and not proven and documents_in(folder):
        raise InputError(
            f"{manuscript} reads {found[0]}, which lies beside another manuscript; "
            "name the `folder` in which LaTeX is run"
        )
    return bool(found)


def declares_latin1(manuscript: Path) -> bool:
    return bool(
        re.search(r"\[(latin1|ansinew|cp1252)\]\s*\{inputenc\}", without_comments(manuscript))
    )


def _lines_with(source: Path, request_text: str) -> list[int]:
    """Return the numbers of the lines on which a request with this text is typed."""
    wanted = "{" + "".join(request_text.split()) + "}"
    lines = without_comments(source).split("\n")
    return [k for k, text in enumerate(lines, 1) if wanted in "".join(text.split())]


def place(manuscript: Path, folder: Path, entry: Entry) -> str:
    """Return FILE:LINE of a request for a message, or only FILE if the line is not known.

    The record has the line that TeX was reading, which can be wrong in two ways. TeX reads a beamer
    frame or an align environment to its end first, so the line may be after the request. And LaTeX
    may have copied the request to another file, as for a table of contents, a fragile frame or the
    package endfloat. So the sources are searched for the request's text.
    """
    file, line = entry.file, entry.line
    named = manuscript if file in ("", f"{tex.JOB}.tex") else folder / file
    if named.suffix == ".vrb":  # beamer's copy of a fragile frame
        named, line = manuscript, 0
    own = _lines_with(named, entry.text)
    if earlier := [k for k in own if k <= line]:
        return f"{named}:{earlier[-1]}"
    # LaTeX does not learn the name of a file that \input reads without braces.
    for source in matching(folder, "*.tex"):
        if line in _lines_with(source, entry.text):
            return f"{source}:{line}"
    if own:
        return f"{named}:{own[0]}"
    delayed = named == manuscript and re.search(r"\bendfloat\b", without_comments(manuscript))
    return f"{named}:{line}" if line and not delayed else str(named)
