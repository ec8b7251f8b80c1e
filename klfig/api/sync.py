"""klfig.sty, and the generated file that answers a paper's \\klfig and \\klpoly."""

import hashlib
import re
from pathlib import Path
from typing import Any, NamedTuple

from klfig.api import requests
from klfig.errors import InputError
from klfig.progress import progress
from klfig.render import tikz
from klfig.render.environment import template
from klfig.render.texts import one_line
from klfig.system import files, tex
from klfig.version import FORMAT

GENERATED = "klfig-generated.tex"
_STAMP = "% klfig.sty, format {}, checksum {}. klfig replaces this file unless it is edited.\n"
_RECORD = re.compile(r"([0-9A-F]{32}) (draw|poly) \[([a-z,]*)\] (\d+) \[(.*?)\](?: (.*))?")


class _Request(NamedTuple):
    key: str
    kind: str
    switches: str
    line: str
    file: str
    words: str


def _stamped(body: str, version: int) -> str:
    return _STAMP.format(version, hashlib.sha256(body.encode()).hexdigest()[:12]) + body


def _write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or files.read_text(path) != text:
        files.write(path, text)


def _replaceable(path: Path) -> bool:
    """Whether the file is missing, or is an unedited klfig.sty that is no newer than this one."""
    text = files.read_text(path) if path.exists() else ""
    body = text.partition("\n")[2]
    return not text or any(text == _stamped(body, version) for version in range(1, FORMAT + 1))


def sty(path: files.PathLike = "klfig.sty") -> Path:
    """Write the LaTeX package. A file that someone has edited is never replaced."""
    files.extension(path, ["sty"], "the package")
    if not _replaceable(Path(path)):
        raise InputError(
            f"{path} was edited or is from a newer klfig; move it away to get a new one"
        )
    _write_if_changed(Path(path), _stamped(tikz.package(), FORMAT))
    return Path(path)


def _requests(record: bytes) -> list[_Request]:
    # Some TeX installations write a byte past ASCII as ^^e9.
    record = re.sub(rb"\^\^([0-9a-f]{2})", lambda code: bytes.fromhex(code[1].decode()), record)
    lines = (_RECORD.fullmatch(line) for line in files.decode(record).split("\n"))
    found: dict[str, _Request] = {}
    for line in filter(None, lines):
        found.setdefault(line[1], _Request(*line.groups("")))
    return list(found.values())


def _place(request: _Request, paper: Path) -> str:
    """TeX reads a frame or an align to its end before it runs it, so look back for the words."""
    named = paper if request.file in ("", f"{tex.JOB}.tex") else paper.parent / request.file
    number, wanted = int(request.line), "{" + "".join(request.words.split()) + "}"
    # LaTeX does not learn the name of a file that \input reads without braces.
    for source in filter(Path.is_file, [named, *sorted(paper.parent.glob("*.tex"))]):
        lines = files.read_text(source).split("\n")[:number]
        hits = [k for k, line in enumerate(lines, 1) if wanted in "".join(line.split())]
        if hits and (source == named or hits[-1] == number):
            return f"{source}:{hits[-1]}"
    return f"{named}:{number}"


def _answer(request: _Request) -> str:
    # Undo what TeX demands or adds: the backslash of \%, and the space in \mathtt {12}.
    words = re.sub(r"\\([%&#])|(\\[A-Za-z]+) +(?=\{)", r"\1\2", request.words)
    if request.kind == "draw":
        return requests.figure(words, request.switches.split(",")).tikz()
    return f"% klfig poly {words}\n{requests.formula(words)}%\n"


def _answers(paper: Path, engine: str) -> list[tuple[str, str]]:
    answers, faults = [], []
    for request in progress(_requests(tex.record(paper, engine)), "requests"):
        try:
            answers.append((request.key, _answer(request)))
        except InputError as error:
            faults.append(f"{_place(request, paper)}: {error}")
    if faults:
        raise InputError("\n".join(faults))
    return answers


def _other_papers(generated: Path, macros: Any) -> dict[str, str]:
    """The parts of the generated file, for the papers that are still in the folder."""
    if not generated.exists():
        return {}
    head, *parts = re.split(r"^(?=%% Paper: )", files.read_text(generated), flags=re.MULTILINE)
    if head.strip() and not head.startswith(macros.head().partition(".")[0]):
        raise InputError(f"{generated} was not written by klfig; move it away and sync again")
    named = {part.partition("\n")[0].removeprefix("%% Paper: "): part for part in parts}
    present = {one_line(path.name) for path in generated.parent.iterdir()}
    return {name: part for name, part in named.items() if name in present}


def sync(paper: files.PathLike, *, engine: str = "pdflatex") -> Path:
    """Answer a paper's requests, and return the generated file beside it.

    `paper` may leave out .tex. klfig.sty is put beside it too. Nothing unchanged is rewritten.
    """
    source = next((p for p in (Path(f"{paper}.tex"), Path(paper)) if p.is_file()), None)
    if source is None or source.suffix.lower() not in (".tex", ".ltx", ".latex"):
        raise InputError(f"there is no LaTeX file {str(paper).removesuffix('.tex')}.tex")
    tex.find(engine)
    if _replaceable(package := source.with_name("klfig.sty")):
        sty(package)
    macros: Any = template("generated.tex").module
    name, generated = one_line(source.name), source.with_name(GENERATED)
    part = macros.part(name, _answers(source, engine))
    with files.locked(source.parent):  # two papers in one folder may sync at once
        parts = _other_papers(generated, macros) | {name: part}
        _write_if_changed(generated, macros.head() + "".join(parts[key] for key in sorted(parts)))
    return generated
