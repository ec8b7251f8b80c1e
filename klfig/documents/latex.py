"""The fast writer of galleries and tables: fixed pages, in the macros of gallery.tex.j2.

Python chooses the rows, and pictures are PDF operators. source.py writes a document to edit.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from math import ceil

import pylatex
from pylatex.base_classes import LatexObject
from pylatex.utils import NoEscape

from klfig.documents import layout
from klfig.documents.article import article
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
    Typeset,
    plain_text,
)
from klfig.documents.latex_text import inline, inline_part
from klfig.documents.layout import BOLD, GUTTER, LARGE, Cell, Page
from klfig.formulas.escaping import pdf_string, tex_text
from klfig.render import pdf
from klfig.render.environment import decimal, template
from klfig.scene.items import Scene

Picture = Callable[[Scene], str]

_BODY = "\0"  # Marks where `stream` inserts the pages. No title can contain this character.
# A grid taller than this many points may break across pages, even if its `together` is set. Moving
# such a grid to the next page as a whole could leave half a page empty.
_MAX_UNBROKEN_HEIGHT = 250


@lru_cache(maxsize=1024)
def _sizes(*sizes: float) -> str:
    return "".join(f"{{{decimal(size)}}}" for size in sizes)


def _caption(card: Card, max_width: float) -> str:
    if command := layout.command_of(card):
        lines = [inline_part(Code(line)) for line in layout.command_lines(command, max_width)]
        return "\\klbreak\n".join(lines)
    return inline(card.caption)


def _cards(cells: Iterable[Cell], picture: Picture) -> str:
    return "".join(
        f"\\setbox\\klbox\\hbox{{{picture(card.drawing.scene.as_picture())}}}%\n"
        f"\\klcard{_sizes(width, height, zoom)}{{{_caption(card, width)}}}%\n"
        for card, width, height, zoom in cells
    )


def _row(cells: Iterable[Cell], picture: Picture, start: str = r"\klrow{") -> str:
    return f"{start}%\n{_cards(cells, picture)}\\hss}}"


def _grid(grid: Grid, page: Page, picture: Picture) -> Iterator[str]:
    grid = layout.with_columns(grid, page)
    rows: Iterable[list[Cell]] = layout.rows(grid, page)
    keep = False
    if grid.together:
        rows = list(rows)
        keep = sum(max(cell.height for cell in row) + 30 for row in rows) < _MAX_UNBROKEN_HEIGHT
    for k, row in enumerate(rows):
        start = r"\klrow{" if grid.columns else r"\klloose{\hss" if k else r"\klrow{\hss"
        yield r"\klkeep" * (keep and k > 0) + _row(row, picture, start)
    if grid.leads:
        yield r"\klkeep"


def _catalogue(catalogue: Catalogue, page: Page, picture: Picture) -> Iterator[str]:
    for entry_row in layout.entry_rows(catalogue, page):
        out = ["\\klshelf{%\n"]
        # One height for all the pictures of the row makes their captions level.
        height = max((cell.height for each in entry_row for cell in each.cells), default=0)
        for entry, width, text_width, cells, _ in entry_row:
            cells = [cell._replace(height=height) for cell in cells]
            lines = "".join(
                (r"\klmore" if layout.is_continuation(f) else r"\klline") + f"{{{inline_part(f)}}}"
                for f in entry.formulas
            )
            out.append(f"\\setbox\\klcards\\hbox{{%\n{_cards(cells, picture)}}}%\n")
            out.append(
                f"\\klentry{_sizes(width, text_width)}{{{inline(entry.name)}}}{{{lines}}}%\n"
            )
        yield "".join(out) + r"\hss}"
        for k, row in enumerate(entry_row[0].below):
            yield r"\klkeep" * (k == 0) + _row(row, picture)


def _running_head_width(headings: Sequence[Heading], page: Page) -> float:
    """Return the width for one heading in the running head, which may show two headings."""
    return min(0.46 * page.text_width, max((layout.width(h.text) for h in headings), default=0))


def _heading(headings: Sequence[Heading], k: int, page: Page, picture: Picture) -> Iterator[str]:
    heading = headings[k]
    children = takewhile(lambda later: later.level > heading.level, headings[k + 1 :])
    depth = 1 + any(earlier.level < heading.level for earlier in headings[:k])
    bookmark = f"{{{depth}}}{{{len(list(children))}}}{{{pdf_string(plain_text(heading.text))}}}"
    name = inline(layout.truncate(heading.text, _running_head_width(headings[k : k + 1], page)))
    yield f"\\klplace{{{k + 1}}}{bookmark}{{{name}}}"
    side = max(page.text_width / 4, LARGE * BOLD * layout.width(heading.text) + GUTTER)
    if heading.beside and (cells := layout.beside(heading.beside, page, page.text_width - side)):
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
        yield from _grid(heading.beside, page, picture)


def _contents(headings: Sequence[Heading], page: Page) -> Iterator[str]:
    """Yield the table of contents, in as many columns as its longest line allows.

    The headings run down the first column, then down the second, and so on.
    """
    longest = max(layout.width(heading.text) for heading in headings)
    columns = max(
        1, min(int((page.text_width + 2 * GUTTER) // (longest + 48)), ceil(len(headings) / 3))
    )
    deep = ceil(len(headings) / columns)
    columns = ceil(len(headings) / deep)
    width = (page.text_width + 2 * GUTTER) / columns - 2 * GUTTER
    lines = [
        f"\\klgoto{{{k}}}{_sizes(width)}{{{inline(layout.truncate(heading.text, width - 24))}}}"
        for k, heading in enumerate(headings, 1)
    ]
    yield r"\klcontents"
    for k in range(deep):
        yield r"\klcontentsline{" + "\\hskip20pt\n".join(lines[k::deep]) + "}"


def _body(
    headings: Sequence[Heading], blocks: Iterable[Block], page: Page, picture: Picture
) -> Iterator[str]:
    numbers = iter(range(len(headings)))
    for block in blocks:
        if isinstance(block, Heading):
            yield from _heading(headings, next(numbers), page, picture)
        elif isinstance(block, Grid):
            yield from _grid(block, page, picture)
        elif isinstance(block, Catalogue):
            yield from _catalogue(block, page, picture)
        elif isinstance(block, Paragraph):
            yield rf"\kltext{{{inline(block.text)}}}" + r"\klkeep" * block.leads
        elif isinstance(block, Display):
            yield rf"\kldisplay{{{inline_part(block.formula)}}}" + r"\klkeep" * block.leads
        else:
            assert isinstance(block, Typeset)  # tables.py has replaced each Matrix.
            yield block.source


class Pages(LatexObject):  # type: ignore[misc]
    """The body of a gallery or a typeset table.

    Its blocks are not stored: each call of `lines` or `dumps` computes them again.
    """

    def __init__(self, make: Callable[[], Document], page: Page) -> None:
        super().__init__()
        self.make, self.page = make, page
        self.document = make()
        # The preamble needs the headings, so read the document here. `read` also returns the
        # blocks, which are saved for the first call of `lines`.
        self.headings, blocks = self.document.read()
        self._unread: Iterator[Block] | None = blocks

    def lines(self) -> Iterator[str]:
        """Yield the source piece by piece, so that a large gallery is never held in memory."""
        document, headings, page = self.document, self.headings, self.page
        blocks, self._unread = self._unread or self.make().read()[1], None
        if document.bare:
            yield r"\klbare"
        else:
            yield rf"\kltitle{{{tex_text(document.title)}}}{{{inline(document.subtitle)}}}"
        if document.contents and len(headings) > 1:
            yield from _contents(headings, page)
        yield from _body(headings, blocks, page, pdf.Painter().picture)
        yield r"\klend"

    def dumps(self) -> str:
        return "%\n".join(self.lines())

    def running_head(self) -> str:
        """Return as much of the subtitle as fits beside the names of two headings."""
        document, page = self.document, self.page
        max_width = page.text_width - 2 * _running_head_width(self.headings, page) - 2 * GUTTER
        if document.bare or max_width <= 60:
            return ""
        return inline(layout.truncate(document.subtitle or (document.title,), max_width))


def fixed_pages(
    make: Callable[[], Document], page: Page, packages: Sequence[str] = ()
) -> pylatex.Document:
    """Return a PyLaTeX document whose last item is the `Pages` of what `make` returns."""
    pages = Pages(make, page)
    title, footer = pages.document.title, pages.document.footer
    preamble = template("gallery/gallery.tex").render(
        title=title, page=page, head=pages.running_head(), footer=footer
    )
    whole = article(title, page, packages, preamble)
    whole.append(pages)
    return whole


def stream(whole: pylatex.Document) -> Iterator[str]:
    """Yield, piece by piece, the LaTeX source of a document that `fixed_pages` made.

    The `Pages` object is removed from `whole`, so `whole` cannot be written a second time.
    """
    pages, whole[-1] = whole[-1], NoEscape(_BODY)
    start, end = whole.dumps().split(_BODY)
    yield start
    yield from (f"{line}%\n" for line in pages.lines())
    yield end.removeprefix("%\n") + "\n"
