"""Galleries: pages for a pair, for all words of one length, or for Shigechi's pictures."""

import html
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from klfig import limits
from klfig.api.pylatex_base import PyLaTeXObject
from klfig.documents.card_style import CardStyle
from klfig.documents.subjects import LIMIT_ADVICE, UP_TO, GallerySubject, read_gallery, read_page
from klfig.errors import excerpt, warn
from klfig.figures.values import user_text
from klfig.notation.words import WordLike
from klfig.system import files, tex

FORMATS = ("pdf", "tex", "html")
_PREVIEW = 48  # A notebook shows at most this many configurations.


@dataclass(frozen=True, repr=False)
class Gallery(PyLaTeXObject):
    """Pages of pictures with their polynomials. Made by `klfig.gallery`.

    Nothing is drawn until the gallery is saved or converted. In a notebook it shows its first
    configurations.

    >>> klfig.gallery("11", "21") == klfig.gallery("1^2", "21")
    True
    """

    _subject: GallerySubject
    _title: str | None
    _page: str | None
    _bare: bool

    def _require_tikz_size(self, advice: str) -> None:
        limits.TIKZ_BOXES.require(self._subject.size.boxes, UP_TO, f"{LIMIT_ADVICE} or {advice}")

    def _source(self, plain_tikz: bool) -> Iterator[str]:
        from klfig.documents.latex import stream  # PyLaTeX is slow to import.

        return stream(self.document(plain_tikz=plain_tikz))

    def _web_page(self, subject: GallerySubject) -> Iterator[str]:
        from klfig.documents.html import html as web_page

        return web_page(subject.document(self._title, self._bare))

    def _whole_web_page(self) -> Iterator[str]:
        if self._page:
            warn("`page` does nothing in a web page")
        return self._web_page(self._subject)

    def _preamble(self) -> list[Any]:
        from klfig.documents import embedding

        return embedding.preamble("tikz")

    def _content(self) -> str:
        from klfig.documents import embedding

        for name, value in (("title", self._title), ("page", self._page)):
            if value:
                warn(f"`{name}` has no effect on a gallery inside another document")
        self._require_tikz_size("extend the gallery's own document()")
        return embedding.content(self._subject.blocks())

    def document(self, *, plain_tikz: bool = False) -> Any:
        """Return the pages as a `pylatex.Document`, to which more can be appended.

        `plain_tikz` is as in `latex`.

        >>> document = klfig.gallery("11", "21").document()
        >>> document.append("The end.")
        >>> "The end." in document.dumps()
        True
        """
        from klfig.documents.latex import article  # PyLaTeX is slow to import.
        from klfig.documents.layout import PAGES

        if plain_tikz:
            self._require_tikz_size("drop `plain_tikz`")
        make = partial(self._subject.document, self._title, self._bare)
        return article(make, PAGES[self._page or "a4"], plain_tikz)

    def latex(self, *, plain_tikz: bool = False) -> str:
        r"""Return a whole LaTeX document, which compiles in one run and without klfig.sty.

        `plain_tikz` draws with TikZ in place of raw PDF operators. The TikZ code is readable, but
        far slower to compile.

        >>> r"\begin{tikzpicture}" in klfig.gallery("11", "21").latex(plain_tikz=True)
        True
        """
        return "".join(self._source(plain_tikz))

    def html(self) -> str:
        """Return one web page, which needs no network and no TeX.

        >>> 'id="pair-11-21"' in klfig.gallery(n=2).html()
        True
        """
        return "".join(self._whole_web_page())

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
            return files.write(path, self._whole_web_page())
        if form == "tex":
            return files.write(path, self._source(plain_tikz))
        tex.find(engine)
        return files.write(path, tex.compile_pdf(self._source(plain_tikz), engine))

    def __repr__(self) -> str:
        return f"<Gallery of about {self._subject.size.pictures:,} pictures>"

    def _repr_html_(self) -> str:
        subject, limit = self._subject, min(self._subject.limit or _PREVIEW, _PREVIEW)
        if limit < subject.configurations:
            subject = subject._replace(limit=limit)
        page = "".join(self._web_page(subject))
        frame = f'<iframe srcdoc="{html.escape(page)}" style="width:100%;height:36rem;border:0">'
        return f"<div>{frame}</iframe></div>"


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
    page: str | None = None,
    bare: bool = False,
    only: str | None = None,
    q: bool = False,
    colour: bool = False,
    dividers: bool = False,
    weights: bool = False,
) -> Gallery:
    """Return pages with every configuration of a pair, or of all pairs, and the polynomials.

    Give the words `alpha` and `beta` for one pair, `n` for all words of that length, only a `type`
    such as "A4/2" or "D5" for all its words, or `paper` for the pictures of Shigechi's paper.

    `sign` chooses the configurations of P⁺ or of P⁻; a gallery of one pair shows both, with those
    of `sign` first. `m` chooses Case B. Words are read and named in the `notation`: word, reduced,
    partition, permutation or weight. `limit` keeps only that many configurations, and the pages
    state that the rest are left out. `title` replaces the heading of the first page. `page` is a4
    (the default), letter or a5. `bare` shows only the configurations of one sign and their
    polynomials, with no title, contents or conventions. `only`, `q`, `colour`, `dividers` and
    `weights` are as for `draw.bijection`.

    >>> klfig.gallery("111111", "211212")
    <Gallery of about 8 pictures>
    >>> klfig.gallery(type="A3/2", notation="partition").save("block.html").name
    'block.html'
    """
    if isinstance(paper, str) and paper:
        warn(
            f"`paper` asks for the pictures of Shigechi's paper, and is not a size such as "
            f"{excerpt(paper)}; give the size as `page`"
        )
    page, title = read_page(page), title and user_text(title, "title")
    subject = read_gallery(
        alpha,
        beta,
        n=n,
        paper=paper,
        sign=sign,
        m=m,
        type=type,
        notation=notation,
        limit=limit,
        style=CardStyle(only, *map(bool, (q, colour, dividers, weights))),
        bare=bool(bare),
    )
    if bare and title:
        warn("`title` has no effect on a `bare` gallery")
    return Gallery(subject, None if bare else title or None, page, bool(bare))
