"""Finding a manuscript's main file, and reading its `% !TEX` comments."""

import os
import re
from pathlib import Path

from klfig.errors import InputError, excerpt, warn
from klfig.system import files, tex


def latex_file(name: files.PathLike) -> Path | None:
    """Return the existing LaTeX file called `name`, or None. `name` may omit the suffix .tex."""
    named = (Path(f"{os.fspath(name)}.tex"), Path(name))
    suitable = (path for path in named if path.suffix.lower() in files.LATEX_SUFFIXES)
    return next(filter(os.path.isfile, suitable), None)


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


def documents_in(folder: Path) -> list[Path]:
    """Return the files in a folder that have a \\documentclass other than `subfiles`."""
    sources = (p for p in sorted(folder.iterdir()) if p.suffix.lower() in files.LATEX_SUFFIXES)
    return [p for p in sources if p.is_file() and is_main(files.read_text(p))]


def is_main(text: str) -> bool:
    return bool(re.search(r"^[^%\n]*\\documentclass(?!.*\{subfiles\})", text, re.MULTILINE))
