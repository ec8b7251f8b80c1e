"""Write the files that a manuscript's folder needs, for the command `klfig init`.

The latexmkrc and the Makefile start with a checksum of their other lines, as klfig.sty does. A
file whose checksum is missing or wrong was written or edited by the author, and is never replaced.
"""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from klfig.errors import InputError
from klfig.manuscript import main_file, package, zipapp
from klfig.render.environment import template
from klfig.system import files

_STAMP = "# Written by `klfig init`, checksum {}. It replaces this file unless it is edited.\n"
# The file that gets the build recipe if the author already has a latexmkrc. The author's latexmkrc
# can then load it.
INCLUDED = "klfig.latexmkrc"
INCLUDING_LINE = f"require './{INCLUDED}';"


def _stamped(body: str) -> str:
    return _STAMP.format(hashlib.sha256(body.encode()).hexdigest()[:12]) + body


def latexmkrc(paper: str, overleaf: bool, included: bool = False) -> str:
    """Return the build recipe. A plain `latexmk` builds `paper`, or else every .tex file.

    With `included`, the recipe is for loading from the author's own latexmkrc, so it does not
    choose the TeX engine.
    """
    recipe = template("project/latexmkrc").render(
        paper=paper,
        overleaf=overleaf,
        included=included,
        advice=zipapp.ADVICE,
        cannot_run=zipapp.CANNOT_RUN,
    )
    return _stamped(recipe)


def _makefile(paper: str) -> str:
    escaped = paper.replace("$", r"\$$").replace("#", r"\#")
    return _stamped(template("project/Makefile").render(paper=escaped))


def for_overleaf() -> list[zipapp.File]:
    """Return the name and content of each file that Overleaf needs, for download in the editor."""
    texts = {
        package.NAME: package.text(),
        "latexmkrc": latexmkrc("", overleaf=True),
        INCLUDED: latexmkrc("", overleaf=True, included=True),
    }
    return [(zipapp.NAME, zipapp.build()), *((name, text.encode()) for name, text in texts.items())]


def _is_authors(path: Path) -> bool:
    if not path.exists():
        return False
    text = files.read_text(path)
    return text != _stamped(text.partition("\n")[2])


def _authors_file(folder: Path, *names: str) -> Path | None:
    """Return the first of these files that the author wrote or edited."""
    return next((folder / name for name in names if _is_authors(folder / name)), None)


def _written(path: Path, content: str | bytes) -> str:
    existed = path.exists()
    changed = files.write_if_changed(path, content)
    return f"{path} is {'up to date' if not changed else 'updated' if existed else 'written'}"


def _write_recipe(folder: Path, paper: str, overleaf: bool) -> Iterator[str]:
    # latexmk reads only one of .latexmkrc and latexmkrc: the first that it finds.
    own = _authors_file(folder, ".latexmkrc", "latexmkrc")
    if not own:
        yield _written(folder / "latexmkrc", latexmkrc(paper, overleaf))
    elif "klfig_run" in (text := files.read_text(own)):
        yield f"{own} is edited, so it stays as it is; move it away to get a new one"
    else:
        included = folder / INCLUDED
        yield (
            f"{included} is edited"
            if _is_authors(included)
            else _written(included, latexmkrc("", overleaf, included=True))
        )
        if INCLUDED not in text:
            yield f"{own} is yours; add this line at its end: {INCLUDING_LINE}"


def _write_makefile(folder: Path, paper: str) -> str:
    if own := _authors_file(folder, "GNUmakefile", "makefile", "Makefile"):
        return f"{own} is yours; to build the paper from it, add the line: latexmk {paper}".strip()
    return _written(folder / "Makefile", _makefile(paper))


def target(paper: str | None) -> tuple[Path, str]:
    """Return the folder to set up, and the file name of its manuscript, which may be empty."""
    if paper is not None:
        manuscript = main_file.root(paper)
        return manuscript.parent, manuscript.name
    names = sorted(each.name for each in main_file.documents_in(Path()))
    if len(names) > 1:
        raise InputError(f"this folder has {', '.join(names)}; name the one to build")
    return Path(), "".join(names)


def write(folder: Path, paper: str, overleaf: bool) -> Iterator[str]:
    """Write or update the files, and yield a line that reports on each.

    An existing klfig.pyz is updated even without `overleaf`, since it must match klfig.sty.
    """
    sty, zipped = folder / package.NAME, folder / zipapp.NAME
    ours = zipped.is_file() and zipapp.is_own(zipped.read_bytes())
    if overleaf and zipped.exists() and not ours:
        raise InputError(f"{zipped} was not written by klfig; move it away and try again")
    content = zipapp.build() if overleaf or ours else b""
    if package.replaceable(sty):
        yield _written(sty, package.text())
    else:
        yield f"{sty} is edited or from a newer klfig; move it away to get a new one"
    yield from _write_recipe(folder, paper, bool(content))
    yield _write_makefile(folder, paper)
    if content:
        yield _written(zipped, content)
