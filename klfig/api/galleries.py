"""Galleries: pages for a pair, for all words of one length, or for the paper's pictures."""

import html
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from klfig import limits
from klfig.compute.tables import count_configurations
from klfig.documents.blocks import Document
from klfig.errors import InputError, warn
from klfig.figures.values import user_text
from klfig.maths import tables, words
from klfig.maths.pairs import Pair
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike
from klfig.system import files, tex

FORMATS = ("pdf", "tex", "html")
_LIMIT_ADVICE = "give `limit`"
_UP_TO = "the gallery's pictures have up to"
_PREVIEW = 48  # A notebook shows at most this many configurations.


@dataclass(frozen=True)
class _Subject:
    """What a gallery shows, and how large it is.

    It shows a `pair` of words, or all words of length `n`. With neither, it shows the paper's
    pictures.
    """

    setting: Setting
    pair: tuple[words.Word, words.Word] | None = None
    n: int | None = None
    configurations: int = 0
    other_pictures: int = 0
    boxes: int = 0  # One picture has at most this many boxes.

    def document(self, limit: int | None, title: str | None) -> Document:
        from klfig.documents import galleries, paper_gallery

        if self.pair:
            return galleries.of_pair(self.setting, *self.pair, limit, title)
        if self.n:
            return galleries.of_length(self.setting, self.n, limit, self.configurations, title)
        return paper_gallery.document(title)


@dataclass(frozen=True, repr=False)
class Gallery:
    """Pages of pictures with their polynomials. Made by `klfig.gallery`.

    Nothing is drawn until it is written. In a notebook it shows its first configurations.

    >>> klfig.gallery("11", "21") == klfig.gallery("1^2", "21")
    True
    """

    _subject: _Subject
    _limit: int | None
    _title: str | None

    def __post_init__(self) -> None:
        limits.PICTURES.require(self._pictures, "the gallery has", _LIMIT_ADVICE)
        limits.GALLERY_BOXES.require(self._pictures * self._subject.boxes, _UP_TO, _LIMIT_ADVICE)

    @property
    def _pictures(self) -> int:
        return self._subject.other_pictures + (self._limit or self._subject.configurations)

    def _source(self, plain_tikz: bool) -> Iterator[str]:
        from klfig.documents.latex import latex  # PyLaTeX is slow to import.

        if plain_tikz:
            advice = f"{_LIMIT_ADVICE} or drop `plain_tikz`"
            limits.TIKZ_BOXES.require(self._pictures * self._subject.boxes, _UP_TO, advice)
        return latex(self._subject.document(self._limit, self._title), plain_tikz)

    def _page(self, limit: int | None) -> Iterator[str]:
        from klfig.documents.html import html as web_page

        return web_page(self._subject.document(limit, self._title))

    def latex(self, *, plain_tikz: bool = False) -> str:
        r"""Return a whole LaTeX document, which needs one run and no file of klfig's.

        `plain_tikz` draws with TikZ, which is readable and far slower to compile.

        >>> r"\begin{tikzpicture}" in klfig.gallery("11", "21").latex(plain_tikz=True)
        True
        """
        return "".join(self._source(plain_tikz))

    def html(self) -> str:
        """Return one web page, which needs no network and no TeX.

        >>> 'id="pair-11-21"' in klfig.gallery(n=2).html()
        True
        """
        return "".join(self._page(self._limit))

    def save(
        self, path: files.PathLike, *, plain_tikz: bool = False, engine: str = "pdflatex"
    ) -> Path:
        """Write the gallery to `path`, as .pdf, .tex or .html by its extension.

        Only PDF needs TeX: `engine` is pdflatex, xelatex or lualatex. `plain_tikz` is as in
        `latex`.

        >>> klfig.gallery("11", "21").save("pair.html").name
        'pair.html'
        """
        form = files.extension(path, FORMATS, "a gallery")
        if form == "html":
            if plain_tikz:
                warn("`plain_tikz` does nothing in a web page")
            return files.write(path, self._page(self._limit))
        if form == "tex":
            return files.write(path, self._source(plain_tikz))
        tex.find(engine)
        return files.write(path, tex.compile_pdf(self._source(plain_tikz), engine))

    def __repr__(self) -> str:
        return f"<Gallery of about {self._pictures:,} pictures>"

    def _repr_html_(self) -> str:
        page = "".join(self._page(min(self._limit or _PREVIEW, _PREVIEW)))
        frame = f'<iframe srcdoc="{html.escape(page)}" style="width:100%;height:36rem;border:0">'
        return f"<div>{frame}</iframe></div>"


def _of_pair(setting: Setting, pair: Pair) -> _Subject:
    """Measure the gallery of one pair, and refuse it if its largest figure exceeds the limit."""
    alpha, beta = pair.alpha, pair.beta
    largest = words.size(beta) - words.size(setting.start(len(beta)))
    limits.BOXES.require(largest, "the largest figure has", "use a smaller word")
    total = Pair(alpha, beta, words.PLUS, pair.m).count("I")
    boxes = words.size(beta) - words.size(alpha)
    return _Subject(setting, (alpha, beta), configurations=total, boxes=boxes)


def _of_length(setting: Setting, n: int, limit: int | None) -> _Subject:
    """Measure the gallery of all words of length n, and refuse one that exceeds a limit."""
    # A lower bound is tested first, because the exact count takes as long as a table.
    cards, pairs = 4 * setting.count(n), tables.count_entries(n, words.PLUS, None, setting.ones)
    smaller = "use a smaller " + ("`type`" if setting.type else "N")
    advice = smaller + (f" or {_LIMIT_ADVICE}" if cards < limits.PICTURES.value else "")
    limits.PICTURES.require(cards + min(pairs, limit or pairs), "the gallery has at least", advice)
    limits.ENTRIES.require(pairs, "counting its configurations takes a table of", smaller)
    total = count_configurations(setting, n)
    boxes = words.size(setting.greatest(n)) - words.size(setting.start(n))
    return _Subject(setting, None, n, total, cards, boxes)


def _of_paper() -> _Subject:
    from klfig.figures.paper_requests import PICTURES

    return _Subject(Setting(), other_pictures=sum(len(each) for _, each in PICTURES.values()))


def gallery(
    alpha: WordLike | None = None,
    beta: WordLike | None = None,
    *,
    n: int | None = None,
    paper: bool = False,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    limit: int | None = None,
    title: str | None = None,
) -> Gallery:
    """Return pages with every configuration of a pair, or of all pairs, and the polynomials.

    Give the words `alpha` and `beta` for one pair, `n` for all words of that length, only a `type`
    such as "A4/2" or "D5" for all its words, or `paper` for the pictures of Shigechi's paper.

    `sign` says whose configurations are shown, or for one pair whose come first. `m` chooses
    Case B. Words are read and named in the `notation`: word, reduced, partition, permutation or
    weight. `limit` keeps only the first so many configurations, and the pages say so. `title`
    replaces the heading of the first page.

    >>> klfig.gallery("111111", "211212")
    <Gallery of about 8 pictures>
    >>> klfig.gallery(type="A3/2", notation="partition").save("block.html").name
    'block.html'
    """
    paired = alpha is not None
    whole = n is not None or (type is not None and not (paired or paper))
    if [paired, whole, bool(paper)].count(True) != 1 or paired != (beta is not None):
        raise InputError(
            "a gallery is of two words, of all words (`n` or `type`) or of the `paper`: "
            "give one of the three"
        )
    limit, title = inputs.optional(limit, "`limit`"), title and user_text(title, "title")
    setting = Setting.of(sign, m, type, notation)
    if alpha is not None and beta is not None:
        setting, ends = ambiguity.read(setting, alpha, beta)
        subject = _of_pair(setting, setting.ordered(*ends))
    elif whole:
        subject = _of_length(setting, setting.length(n), limit)
    elif setting == Setting() and limit is None:
        subject = _of_paper()
    else:
        raise InputError(
            "the paper's pictures are fixed; leave out `sign`, `m`, `type`, `notation` and `limit`"
        )
    return Gallery(
        subject, limit if limit and limit < subject.configurations else None, title or None
    )
