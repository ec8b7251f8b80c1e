"""`sty` and `sync`: the files that a paper with \\klfig and \\klpoly needs beside it."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from klfig.api import answers, generated, package
from klfig.errors import InputError, TeXError, excerpt, warn
from klfig.notation.record import Record
from klfig.render.texts import one_line
from klfig.system import files, papers, recording, tex


class _Unless(str):
    """A default that gives way to the paper's own choice, unlike the same word from a caller."""


_USUAL = _Unless("pdflatex")
_JOB = ", job "  # between a paper's name and that of one version of it, such as a handout


class _Heard(NamedTuple):
    """What is known of a paper's requests."""

    record: Record
    folder: Path  # where LaTeX is run
    paper: Path | None
    faults: tuple[str, ...] = ()
    failure: TeXError | None = None  # to be raised once the rest is answered
    job: str = ""  # the record's name, if it is not the paper's
    upgraded: bool = False  # whether sync replaces the very klfig.sty that wrote the record


def _write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or files.read_text(path) != text:
        files.write(path, text)


def sty(path: files.PathLike = "klfig.sty") -> Path:
    """Write the LaTeX package to `path`. A file that someone has edited is never replaced.

    >>> klfig.sty().name
    'klfig.sty'
    """
    files.extension(path, ["sty"], "the package")
    if not package.replaceable(Path(path)):
        raise InputError(
            f"{path} was edited or is from a newer klfig; move it away to get a new one"
        )
    _write_if_changed(Path(path), package.text())
    return Path(path)


def _read(path: Path) -> Record:
    try:
        record = answers.read(path.read_bytes())
    except InputError as error:
        raise InputError(f"cannot read {path}: {error}") from None
    return record._replace(whole=record.whole and not papers.had_errors(path))


def _from_record(path: Path, folder: Path | None) -> _Heard:
    if not path.is_file():
        raise InputError(
            f"there is no record {path}; LaTeX writes it for a paper that has requests"
        )
    record = _read(path)
    requests = [(asked.file, asked.words) for asked in record.requests]
    folder, paper, proven = papers.origin(path, requests, folder)
    # A record knows nothing of the requests and the answers that came after it.
    later = any(papers.changed_since(path, p) for p in (paper, folder / generated.NAME) if p)
    return _Heard(
        record._replace(whole=record.whole and proven and not later),
        folder,
        paper,
        job=path.stem if paper and paper.stem != path.stem else "",
        upgraded=papers.loaded_local_package(path),
    )


def _last_record(manuscript: Path, folder: Path) -> tuple[Path, Record] | None:
    """Return the newest record that surely comes from the author's own run of this manuscript."""
    for path in papers.records(manuscript, folder):
        with suppress(InputError):
            heard = _from_record(path, None)
            if heard.paper and heard.paper.samefile(manuscript):
                return path, heard.record
    return None


def _run(paper: Path, folder: Path, engine: str) -> recording.Pass:
    if (old := folder / package.NAME).exists() and package.replaceable(old):
        sty(old)
    return recording.record(paper, folder, engine, package.text())


def _from_pass(paper: Path, told: Path | None, engine: str) -> _Heard:
    named = papers.program(paper) if engine is _USUAL else engine
    folder, engine = told or papers.usual_folder(paper), named or engine
    try:
        done = _run(paper, folder, engine)
        for other in [] if told else papers.folders_above(paper):
            if papers.supplies(other, paper, done.missing):
                folder, done = other, _run(paper, other, engine)
        if not (done.ended or named) and ("XeTeX" in done.cause or "LuaTeX" in done.cause):
            engine = "xelatex" if "XeTeX" in done.cause else "lualatex"
            done = _run(paper, folder, engine)
    except TeXError as error:
        return _instead(paper, folder, Record(), error)
    record = answers.read(done.record)
    if not done.ended:
        return _instead(paper, folder, record, tex.failure(engine, done.cause, done.log))
    if done.errors:
        more = len(done.errors) - 1
        warn(f"{engine} went on past an error: {done.errors[0]}{f', and {more} more' * bool(more)}")
    # The package of format 1 does not say how its run ended.
    whole = (record.whole or record.format == 1) and not (done.errors or done.faults)
    return _Heard(record._replace(whole=whole), folder, paper, tuple(done.faults))


def _instead(paper: Path, folder: Path, partial: Record, failure: TeXError) -> _Heard:
    """For a paper that klfig cannot run to its end."""
    partial = partial._replace(whole=False)
    if not (left := _last_record(paper, folder)):
        advice = f"Run LaTeX on it yourself, and then sync the record {paper.stem}.klq"
        return _Heard(partial, folder, paper, failure=TeXError(f"{failure}\n{advice}"))
    path, record = left
    warn(f"{failure}\nThe requests were read from {path}, which LaTeX's last run left")
    requests = {asked.key: asked for asked in record.requests + partial.requests}
    version = (partial if partial.requests else record).format
    return _Heard(Record(tuple(requests.values()), version), folder, paper)


def _name(manuscript: Path, folder: Path) -> str:
    return one_line(Path(os.path.relpath(manuscript, folder)).as_posix())


def _manuscript_of(part: str) -> str:
    return part.rpartition(_JOB)[0] or part


def _store(heard: _Heard, bodies: dict[str, str]) -> Path:
    folder, path = heard.folder, heard.folder / generated.NAME
    name, used = generated.UNKNOWN, None
    if heard.paper:
        name = _name(heard.paper, folder)
        name += heard.job and _JOB + one_line(heard.job)
        used = {asked.key for asked in heard.record.requests} if heard.record.whole else None
    with files.locked(folder):  # two papers in one folder may sync at once
        old = files.read_text(path) if path.exists() else ""
        synced = {_manuscript_of(part) for part in (name, *generated.parts(old, str(path)))}
        # A manuscript that was renamed or copied uses answers that stand under another name.
        readers = papers.possible_readers(folder, generated.NAME) if old else ()
        borrowed = any(_name(each, folder) not in synced for each in readers)
        beside = {one_line(each.name) for each in folder.iterdir()}

        def present(part: str) -> bool:
            paper = _manuscript_of(part)
            return borrowed or part == name or paper in beside or os.path.isfile(folder / paper)

        used = None if borrowed else used
        _write_if_changed(path, generated.merged(old, name, bodies, used, present, str(path)))
    return path


def sync(
    paper: files.PathLike, *, engine: str = _USUAL, folder: files.PathLike | None = None
) -> Path:
    """Answer a paper's requests, put klfig.sty beside the answers, and return their file.

    `paper` is a LaTeX file, with or without .tex, or the record PAPER.klq that LaTeX left. A record
    needs no TeX. A LaTeX file is run by `engine`, by default the one that its `% !TEX program`
    names. `folder` is where LaTeX is run, if klfig cannot tell. Bad requests raise an InputError,
    after the good ones are answered.

    >>> from pathlib import Path
    >>> _ = Path("paper.tex").write_text(r"\\documentclass{article} \\usepackage{klfig}"
    ...     r"\\begin{document} \\klfig{links 21} \\end{document}")
    >>> klfig.sync("paper").name
    'klfig-generated.tex'
    """
    if not isinstance(paper, str | os.PathLike):
        raise InputError(f"the paper is a file name, not {excerpt(paper)}")
    if engine not in tex.PAPER_ENGINES:
        tex.find(engine, tex.PAPER_ENGINES)
    told = None if folder is None else Path(folder)
    if told and not told.is_dir():
        raise InputError(f"there is no folder {told}")
    if Path(paper).suffix.lower() == ".klq":
        heard = _from_record(Path(paper), told)
    else:
        heard = _from_pass(papers.root(paper), told, engine)
    if package.replaceable(beside := heard.folder / package.NAME):
        sty(beside)
    version = package.format_of(beside)
    if not heard.upgraded:  # LaTeX may go on finding an older package through TEXINPUTS
        version = min(version, heard.record.format)
    bodies, faults, notes = answers.answered(heard.record, version)
    path = _store(heard, bodies)

    def placed(fault: answers.Fault) -> str:
        main = heard.paper or Path(paper).with_suffix(".tex")
        return f"{papers.place(main, heard.folder, *fault[:3])}: {fault.message}"

    for note in notes:
        warn(placed(note))
    said = [*heard.faults, *map(placed, faults)]
    if said:
        raise InputError("\n".join([*said, *([str(heard.failure)] if heard.failure else [])]))
    if heard.failure:
        raise heard.failure
    return path
