r"""klfig's objects as requests of a PyLaTeX document, which needs neither klfig.sty nor sync.

The preamble gets the macros that fit an answer to its place, and each object's answer as sync would
write it. The text gets only \klanswer{command}{key}, which is safe in a caption or a heading.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from hashlib import sha256
from typing import Any, NamedTuple

from pylatex import Package
from pylatex.base_classes import LatexObject

from klfig.documents.blocks import Block
from klfig.figures.request import Request
from klfig.manuscript import answer_tex, block_answers, package
from klfig.render import tikz
from klfig.render.drawing import Drawing

_START, _END = "% Start of a part that klfig wrote.\n", "% End of a part that klfig wrote.\n"


class Answer(NamedTuple):
    command: str
    body: str
    packages: tuple[str, ...] = ()  # The LaTeX packages that it brings into the document.


def of_figure(request: Request, drawing: Drawing) -> Answer:
    tikz.require_tex_size(drawing)
    body = answer_tex.figure(request, drawing, named=False)
    return Answer("draw", body, ("tikz", *tikz.packages(drawing.scene)))


def of_polynomial(latex: str) -> Answer:
    return Answer("poly", answer_tex.polynomial(latex))


def of_basis(blocks: Iterable[Block]) -> Answer:
    return Answer("basis", block_answers.formula_answer(blocks))


def of_rows(command: str, blocks: Iterable[Block], *packages: str) -> Answer:
    return Answer(command, block_answers.rows_answer(blocks), packages)


class _Part(LatexObject):  # type: ignore[misc]
    """Some definitions, as an item of a PyLaTeX object's `packages`."""

    def __init__(self, definitions: str) -> None:
        super().__init__()
        self.definitions = definitions

    def dumps(self) -> str:
        return f"{_START}\\makeatletter\n{self.definitions}\\makeatother\n{_END}"


@cache
def _fitting() -> _Part:
    return _Part("\\usepackage{tikz}\n" + re.sub(r"(?m)^ *(%.*)?\n", "", package.fitting()))


# Every answer that has been written, by its key. PyLaTeX turns some objects into strings at once,
# so a document may know an answer by nothing but its key. Sharing one part for each answer also
# keeps it from being defined twice, since PyLaTeX keeps packages in a set.
_ANSWERS: dict[str, tuple[Answer, _Part]] = {}


@lru_cache(maxsize=1024, typed=True)
def key(klfig_object: Any) -> str:
    """Store an object's answer, and return its key.

    The key has only digits, so it is unchanged if LaTeX puts a title in capitals.
    """
    answer: Answer = klfig_object._answer()
    name = str(int.from_bytes(sha256(answer.body.encode()).digest()[:8]))
    _ANSWERS.setdefault(name, (answer, _Part(f"\\klfig@define{{{name}}}{{%\n{answer.body}}}\n")))
    return name


def request(name: str) -> str:
    return rf"\klanswer{{{_ANSWERS[name][0].command}}}{{{name}}}"


def preamble(name: str) -> list[LatexObject]:
    answer, definition = _ANSWERS[name]
    return [*map(Package, answer.packages), _fitting(), definition]


def completed(source: str) -> str:
    """Return a document's source with all that its requests need at the end of its preamble.

    PyLaTeX collects no packages from a caption or a heading. Coming last also lets the author load
    xcolor with options before TikZ loads it.
    """
    source = re.sub(f"{_START}.*?{_END}", "", source, flags=re.DOTALL)
    names = (name for name in re.findall(r"\\klanswer\{\w+\}\{(\d+)\}", source) if name in _ANSWERS)
    needed = dict.fromkeys(item for name in names for item in preamble(name))
    added = "".join(f"{item.dumps()}%\n" for item in needed)
    return re.sub(r"(?m)^(?=\\begin\{document\})", lambda _: added, source, count=1)
