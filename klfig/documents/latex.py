"""Streaming output of a document as LaTeX, using the macros of gallery.tex.j2."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from math import ceil
from typing import Any

import pylatex
from pylatex.utils import NoEscape

from klfig.documents import layout
from klfig.documents.blocks import (
    Block,
    Card,
    Catalogue,
    Code,
    Display,
    Document,
    Grid,
    Heading,
    Paragraph,
    Prose,
    pieces,
    plain_text,
)
from klfig.documents.layout import BOLD, GUTTER, LARGE, TEXT_WIDTH, Cell
from klfig.formulas import to_latex
from klfig.formulas.atoms import packages_for, text
from klfig.formulas.escaping import pdf_string, tex_text, warn_of_foreign_letters
from klfig.render import pdf, tikz
from klfig.render.environment import decimal, template
from klfig.scene.items import Scene

Picture = Callable[[Scene], str]

_BODY = "\0"  # A placeholder for the article's body. No title can contain this character.
# The typewriter font has all of ASCII, so special characters are selected by their codes.
_TYPEWRITER_ESCAPES = {c: rf"\char{ord(c)}{{}}" for c in '\\{}_^~$|<>"'} | {
    "'": r"\klquote{}",
    " ": r"\ ",
}
# A grid taller than this many points may break, or it could leave half a page empty.
_MAX_UNBROKEN_HEIGHT = 250


@lru_cache(maxsize=4096)
def _inline_part(part: Any) -> str:
    if isinstance(part, str):
        return tex_text(part)
    if isinstance(part, Code):
        return (
            r"\texttt{"
            + "".join(_TYPEWRITER_ESCAPES.get(c) or tex_text(c) for c in part.text)
            + "}"
        )
    breaks = "\\allowbreak\n".join(to_latex.latex(piece, breakable=True) for piece in pieces(part))
    return f"${breaks}$"


def inline(text: Prose) -> str:
    return "".join(map(_inline_part, text))


@lru_cache(maxsize=1024)
def _sizes(*sizes: float) -> str:
    return "".join(f"{{{decimal(size)}}}" for size in sizes)


def _caption(card: Card, max_width: float) -> str:
    if command := layout.command_of(card):
        lines = [_inline_part(Code(line)) for line in layout.command_lines(command, max_width)]
        return "\\klbreak\n".join(lines)
    return inline(card.caption)


def _cards(cells: Iterable[Cell], picture: Picture) -> str:
    return "".join(
        # As one picture, an equation has the same layout in TikZ and in PDF operators.
        f"\\setbox\\klbox\\hbox{{{picture(card.drawing.scene.as_picture())}}}%\n"
        f"\\klcard{_sizes(width, height, zoom)}{{{_caption(card, width)}}}%\n"
        for card, width, height, zoom in cells
    )


def _row(cells: Iterable[Cell], picture: Picture, start: str = r"\klrow{") -> str:
    return f"{start}%\n{_cards(cells, picture)}\\hss}}"


def _grid(grid: Grid, picture: Picture) -> Iterator[str]:
    rows: Iterable[list[Cell]] = layout.rows(grid)
    keep = False
    if grid.together:
        rows = list(rows)
        keep = sum(max(cell.height for cell in row) + 30 for row in rows) < _MAX_UNBROKEN_HEIGHT
    for k, row in enumerate(rows):
        start = r"\klrow{" if grid.columns else r"\klloose{\hss" if k else r"\klrow{\hss"
        yield r"\klkeep" * (keep and k > 0) + _row(row, picture, start)


def _catalogue(catalogue: Catalogue, picture: Picture) -> Iterator[str]:
    for entry_row in layout.entry_rows(catalogue):
        out = ["\\klshelf{%\n"]
        for entry, width, text_width, cells, _ in entry_row:
            lines = "".join(
                (r"\klmore" if layout.is_continuation(f) else r"\klline") + f"{{{_inline_part(f)}}}"
                for f in entry.formulas
            )
            out.append(f"\\setbox\\klcards\\hbox{{%\n{_cards(cells, picture)}}}%\n")
            out.append(
                f"\\klentry{_sizes(width, text_width)}{{{inline(entry.name)}}}{{{lines}}}%\n"
            )
        yield "".join(out) + r"\hss}"
        for k, row in enumerate(entry_row[0].below):
            yield r"\klkeep" * (k == 0) + _row(row, picture)


def _running_head_width(headings: Sequence[Heading]) -> float:
    """Return the width available to a heading in the running head, which may show two."""
    return min(0.46 * TEXT_WIDTH, max((layout.width(h.text) for h in headings), default=0))


def _heading(headings: Sequence[Heading], k: int, picture: Picture) -> Iterator[str]:
    heading = headings[k]
    children = takewhile(lambda later: later.level > heading.level, headings[k + 1 :])
    depth = 1 + any(earlier.level < heading.level for earlier in headings[:k])
    bookmark = f"{{{depth}}}{{{len(list(children))}}}{{{pdf_string(plain_text(heading.text))}}}"
    name = inline(layout.truncate(heading.text, _running_head_width(headings[k : k + 1])))
    yield f"\\klplace{{{k + 1}}}{bookmark}{{{name}}}"
    side = max(TEXT_WIDTH / 4, LARGE * BOLD * layout.width(heading.text) + GUTTER)
    if heading.beside and (cells := layout.beside(heading.beside, TEXT_WIDTH - side)):
        facts = "".join(rf"\klline{{{inline(fact)}}}" for fact in heading.facts)
        yield f"\\setbox\\klcards\\hbox{{%\n{_cards(cells, picture)}}}"
        yield f"\\klside{_sizes(side)}{{{inline(heading.text)}}}{{{facts}}}"
        return
    yield (
        r"\klsection" if heading.level == 1 else r"\klsubsection"
    ) + f"{{{inline(heading.text)}}}"
    if heading.facts:
        yield r"\kltext{\raggedright " + r"\qquad ".join(map(inline, heading.facts)) + r"}\klkeep"
    if heading.beside:
        yield from _grid(heading.beside, picture)


def _contents(headings: Sequence[Heading]) -> Iterator[str]:
    """Yield the contents, read downward in as many columns as the longest line allows."""
    longest = max(layout.width(heading.text) for heading in headings)
    columns = max(1, min(int((TEXT_WIDTH + 2 * GUTTER) // (longest + 48)), ceil(len(headings) / 3)))
    deep = ceil(len(headings) / columns)
    columns = ceil(len(headings) / deep)
    width = (TEXT_WIDTH + 2 * GUTTER) / columns - 2 * GUTTER
    lines = [
        f"\\klgoto{{{k}}}{_sizes(width)}{{{inline(layout.truncate(heading.text, width - 24))}}}"
        for k, heading in enumerate(headings, 1)
    ]
    yield r"\klcontents"
    for k in range(deep):
        yield r"\klcontentsline{" + "\\hskip20pt\n".join(lines[k::deep]) + "}"


def _body(headings: Sequence[Heading], blocks: Iterable[Block], picture: Picture) -> Iterator[str]:
    numbers = iter(range(len(headings)))
    for block in blocks:
        if isinstance(block, Heading):
            yield from _heading(headings, next(numbers), picture)
        elif isinstance(block, Grid):
            yield from _grid(block, picture)
        elif isinstance(block, Catalogue):
            yield from _catalogue(block, picture)
        elif isinstance(block, Paragraph):
            yield rf"\kltext{{{inline(block.text)}}}" + r"\klkeep" * block.leads
        elif isinstance(block, Display):
            yield rf"\kldisplay{{{_inline_part(block.formula)}}}" + r"\klkeep" * block.leads
        else:
            yield block.source


def _article(document: Document, head: Prose, macros: str, packages: Sequence[str]) -> str:
    """Return the article with its title and a placeholder for its body.

    It loads only packages that a minimal TeX installation has.
    """
    # PyLaTeX's defaults need lmodern and lastpage, or else give bitmap fonts.
    article = pylatex.Document(
        document_options=["a4paper"],
        fontenc=None,
        inputenc=None,
        lmodern=False,
        textcomp=False,
        page_numbers=False,
    )
    warn_of_foreign_letters(tex_text(document.title))
    packages = [*packages, *packages_for(text(document.title))]
    article.packages |= [pylatex.Package(name) for name in packages]
    preamble = template("gallery/gallery.tex").render(
        title=document.title, head=inline(head), footer=document.footer, macros=macros
    )
    article.preamble.append(NoEscape(preamble))
    title = rf"\kltitle{{{tex_text(document.title)}}}{{{inline(document.subtitle)}}}"
    article.extend([NoEscape(title), NoEscape(_BODY)])
    return str(article.dumps())


def latex(
    document: Document, plain_tikz: bool = False, packages: Sequence[str] = ()
) -> Iterator[str]:
    headings, blocks = document.read()
    max_width = TEXT_WIDTH - 2 * _running_head_width(headings) - 2 * GUTTER
    head = (
        layout.truncate(document.subtitle or (document.title,), max_width) if max_width > 60 else ()
    )
    macros = tikz.macros() if plain_tikz else ""
    start, end = _article(document, head, macros, packages).split(_BODY)
    yield start
    if document.contents and len(headings) > 1:
        yield from (f"{line}%\n" for line in _contents(headings))
    for line in _body(headings, blocks, tikz.picture if plain_tikz else pdf.Painter().picture):
        yield f"{line}%\n"
    yield end.removeprefix("%\n") + "\n"
