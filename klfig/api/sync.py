r"""The functions `sty` and `sync`, which write the files that a manuscript needs."""

import os
from pathlib import Path

from klfig.errors import InputError, excerpt
from klfig.manuscript import discovery, main_file, package, project
from klfig.system import files, tex


def sty(path: files.PathLike = "klfig.sty") -> Path:
    """Write the LaTeX package to `path`. A file that someone has edited is never replaced.

    >>> klfig.sty().name
    'klfig.sty'
    """
    files.extension(path, ["sty"], "the package")
    package.write(Path(path))
    return Path(path)


def sync(
    paper: files.PathLike, *, engine: str | None = None, folder: files.PathLike | None = None
) -> Path:
    """Answer a manuscript's requests, write klfig.sty, and return the generated file's path.

    `paper` is a LaTeX file, with or without .tex, or the record PAPER.klq that LaTeX left. A record
    needs no TeX. A LaTeX file is run by `engine`: by default the one that its `% !TEX program`
    names, or else pdflatex. `folder` is the folder in which LaTeX is run. By default it is the one
    that the run's .fls file names, or else the manuscript's own, or for a record the current one.
    Bad requests raise an InputError, after the good ones are answered.

    >>> from pathlib import Path
    >>> _ = Path("paper.tex").write_text(r"\\documentclass{article} \\usepackage{klfig}"
    ...     r"\\begin{document} \\klfig{links 21} \\end{document}")
    >>> klfig.sync("paper").name
    'klfig-generated.tex'
    """
    if not isinstance(paper, str | os.PathLike):
        raise InputError(f"the paper is a file name, not {excerpt(paper)}")
    if engine is not None and engine not in tex.MANUSCRIPT_ENGINES:
        tex.find(engine, tex.MANUSCRIPT_ENGINES)
    given_folder = None if folder is None else Path(folder)
    if given_folder and not given_folder.is_dir():
        raise InputError(f"there is no folder {given_folder}")
    if Path(paper).suffix.lower() == ".klq":
        found = discovery.of_record(Path(paper), given_folder)
    else:
        found = discovery.of_manuscript(main_file.root(paper), given_folder, engine)
    return project.update(found)
