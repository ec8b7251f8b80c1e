"""Galleries of a pair, of all words of one length, and of the paper's pictures."""

import html
from collections.abc import Callable, Iterator
from pathlib import Path

from klfig import limits
from klfig.api.paper import PICTURES, paper_document
from klfig.documents import galleries
from klfig.documents.blocks import Document
from klfig.documents.html import html as web_page
from klfig.errors import InputError
from klfig.figures.values import user_text
from klfig.maths import tables, words
from klfig.maths.pairs import Pair
from klfig.notation import inputs
from klfig.notation.words import WordLike
from klfig.system import files, tex

FORMATS = ("pdf", "tex", "html")
_NARROW = "give --limit"
_UP_TO = "the gallery's pictures have up to"
_PREVIEW = 48  # configurations in a notebook


class Gallery:
    """Made by `klfig.gallery`."""

    def __init__(
        self, build: Callable[[int | None], Document], limit: int | None, pictures: int, boxes: int
    ) -> None:
        limits.PICTURES.require(pictures, "the gallery has", _NARROW)
        self._boxes = pictures * boxes
        limits.GALLERY_BOXES.require(self._boxes, _UP_TO, _NARROW)
        self._build, self._limit, self._pictures = build, limit, pictures

    def latex(self, *, plain_tikz: bool = False) -> str:
        """A whole document. `plain_tikz` draws with TikZ, which is readable and far slower."""
        from klfig.documents.latex import latex  # PyLaTeX is slow to import

        if plain_tikz:
            narrow = f"{_NARROW} or drop --plain-tikz"
            limits.TIKZ_BOXES.require(self._boxes, _UP_TO, narrow)
        return latex(self._build(self._limit), plain_tikz)

    def _page(self) -> Iterator[str]:
        return web_page(self._build(self._limit))

    def html(self) -> str:
        return "".join(self._page())

    def save(
        self, path: files.PathLike, *, plain_tikz: bool = False, engine: str = "pdflatex"
    ) -> Path:
        """Write .pdf, .tex or .html, by the extension. Only PDF needs TeX."""
        form = files.extension(path, FORMATS, "a gallery")
        if form == "html":
            return files.write(path, self._page())
        if form == "tex":
            return files.write(path, self.latex(plain_tikz=plain_tikz))
        tex.find(engine)
        return files.write(path, tex.compile_pdf(self.latex(plain_tikz=plain_tikz), engine))

    def __repr__(self) -> str:
        return f"<Gallery of about {self._pictures:,} pictures>"

    def _repr_html_(self) -> str:
        page = "".join(web_page(self._build(min(self._limit or _PREVIEW, _PREVIEW))))
        frame = f'<iframe srcdoc="{html.escape(page)}" style="width:100%;height:36rem;border:0">'
        return f"<div>{frame}</iframe></div>"


def _of_pair(pair: Pair, limit: int | None, title: str | None) -> Gallery:
    total = Pair(pair.alpha, pair.beta, words.PLUS, pair.m).count("I")
    limits.BOXES.require(words.size(pair.beta), "the largest figure has", "use a smaller word")
    boxes = words.size(pair.beta) - words.size(pair.alpha)
    shown = min(total, limit or total)
    return Gallery(lambda most: galleries.of_pair(pair, most, title), limit, shown, boxes)


def _of_length(n: int, sign: int, m: int | None, limit: int | None, title: str | None) -> Gallery:
    # A lower bound first, because the exact count takes as long as a table.
    cards, pairs = 4 * 2**n, words.count_pairs(n)
    narrow = "use a smaller N" + (f" or {_NARROW}" if cards < limits.PICTURES.value else "")
    limits.PICTURES.require(cards + min(pairs, limit or pairs), "the gallery has at least", narrow)
    limits.ENTRIES.require(pairs, "counting its configurations takes a table of", "use a smaller N")
    total = tables.count_configurations(n, sign, m)
    return Gallery(
        lambda most: galleries.of_length(n, sign, m, most, total, title),
        limit,
        cards + min(total, limit or total),
        n * (n + 1) // 2,
    )


def gallery(
    alpha: WordLike | None = None,
    beta: WordLike | None = None,
    *,
    n: int | None = None,
    paper: bool = False,
    sign: str = "+",
    m: int | None = None,
    limit: int | None = None,
    title: str | None = None,
) -> Gallery:
    """The gallery of a pair, of all words of length `n`, or of the `paper`'s pictures.

    `limit` keeps only the first so many configurations, and the pages say so.
    """
    given = [alpha is not None, n is not None, paper]
    if sum(given) != 1 or (alpha is None) != (beta is None):
        raise InputError("a gallery is of ALPHA BETA, of -n N or of --paper: give one of the three")
    limit, title = inputs.optional(limit, "the limit"), title and user_text(title, "title")
    if alpha is not None and beta is not None:
        return _of_pair(inputs.pair(alpha, beta, sign, m), limit, title)
    if n is not None:
        return _of_length(inputs.length(n), inputs.sign(sign), inputs.case(m), limit, title)
    if m is not None or limit is not None or inputs.sign(sign) != words.PLUS:
        raise InputError("the paper's pictures are fixed; leave out the sign, m and the limit")
    pictures = sum(len(commands) for _, commands in PICTURES.values())
    return Gallery(lambda _: paper_document(title), None, pictures, 0)
