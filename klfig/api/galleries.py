"""Galleries: pages for a pair, for all words of one length, or for Shigechi's pictures."""

import html
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from klfig import limits
from klfig.api.pylatex_base import PyLaTeXObject
from klfig.documents.gallery_subject import UP_TO, CardStyle, GallerySubject, read_gallery
from klfig.documents.subjects import read_page
from klfig.figures.values import user_text
from klfig.notation.indices import IndicesLike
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

    def _source(self, plain_tikz: bool) -> Iterable[str]:
        from klfig.documents.latex import stream  # PyLaTeX is slow to import.

        whole = self.document(plain_tikz=plain_tikz)
        return [whole.dumps(), "\n"] if plain_tikz else stream(whole)

    def _web_page(self, subject: GallerySubject) -> Iterator[str]:
        from klfig.documents import galleries
        from klfig.documents.html import html as web_page

        return web_page(galleries.document(subject, self._title, self._bare))

    def _answer(self) -> Any:
        from klfig.api import pylatex_answers
        from klfig.documents import galleries

        return pylatex_answers.of_rows("gallery", galleries.bare(self._subject), "tikz")

    def document(self, *, plain_tikz: bool = True) -> Any:
        """Return the gallery as a `pylatex.Document`, with a `Section` for each heading.

        `plain_tikz` is as in `latex`. Without it the pages are one item, to which more can be
        appended.

        >>> document = klfig.gallery("11", "21").document()
        >>> document.pop().title
        NoEscape(Conventions)
        >>> "Conventions" in document.dumps()
        False
        """
        from klfig.documents import galleries, latex, source  # PyLaTeX is slow to import.
        from klfig.documents.layout import PAGES

        make = partial(galleries.document, self._subject, self._title, self._bare)
        page = PAGES[self._page or "a4"]
        if not plain_tikz:
            return latex.fixed_pages(make, page)
        advice = (
            f"{self._subject.narrowing} to show less, or write fixed pages: a .pdf, or a source "
            "with --no-plain-tikz (plain_tikz=False)"
        )
        limits.TIKZ_BOXES.require(self._subject.size.boxes, f"for TikZ, {UP_TO}", advice)
        return source.editable(make(), page)

    def latex(self, *, plain_tikz: bool = True) -> str:
        r"""Return a whole LaTeX document, which compiles without klfig.sty.

        With `plain_tikz` it has sections and pictures in TikZ, and can be edited. Without, it has
        fixed pages of PDF operators, which compile many times faster.

        >>> r"\section{The pair}" in klfig.gallery("11", "21").latex()
        True
        """
        return "".join(self._source(plain_tikz))

    def html(self) -> str:
        """Return one web page, which needs no network and no TeX.

        >>> 'id="pair-11-21"' in klfig.gallery(n=2).html()
        True
        """
        return "".join(self._web_page(self._subject))

    def save(
        self, path: files.PathLike, *, plain_tikz: bool | None = None, engine: str = "pdflatex"
    ) -> Path:
        """Write the gallery to `path`, as .pdf, .tex or .html by its extension.

        Only PDF needs TeX: `engine` is pdflatex, xelatex or lualatex. `plain_tikz` is as in
        `latex`; by default it holds for .tex and not for .pdf.

        >>> klfig.gallery("11", "21").save("pair.html").name
        'pair.html'
        """
        form = files.extension(path, FORMATS, "a gallery")
        if form == "html":
            return files.write(path, self._web_page(self._subject))
        if form == "tex":
            return files.write(path, self._source(plain_tikz is None or plain_tikz))
        tex.find(engine)
        return files.write(path, tex.compile_pdf(self._source(bool(plain_tikz)), engine))

    def __repr__(self) -> str:
        return f"<Gallery of about {self._subject.size.pictures:,} pictures>"

    def _repr_html_(self) -> str:
        page = "".join(self._web_page(self._subject.limited(_PREVIEW)))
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
    between: Sequence[WordLike] | None = None,
    nontrivial: bool = False,
    index: IndicesLike | None = None,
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
    partition, permutation or weight.

    The pages say so if they show only a selection. `between` is two words, and keeps only the words
    of that interval of the Bruhat order; `n` is then not needed. `nontrivial` leaves out each pair
    whose P of `sign` is 0 or 1. `index`, such as "1,3-5", chooses among one pair's configurations
    of `sign`. `limit` keeps only that many configurations.

    `title` replaces the heading of the first page. `page` is a4 (the default), letter or a5. `bare`
    shows only the configurations of one sign and their polynomials, with no title, contents or
    conventions. `only`, `q`, `colour`, `dividers` and `weights` are as for `draw.bijection`.

    >>> klfig.gallery("111111", "211212")
    <Gallery of about 8 pictures>
    >>> klfig.gallery(type="A3/2", notation="partition").save("block.html").name
    'block.html'
    """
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
        between=between,
        nontrivial=nontrivial,
        index=index,
        limit=limit,
        style=CardStyle(only, *map(bool, (q, colour, dividers, weights))),
        bare=bool(bare),
    )
    return Gallery(subject, None if bare else title or None, page, bool(bare))
