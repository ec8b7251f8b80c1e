"""A document as LaTeX, assembled with PyLaTeX."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice
from math import ceil
from typing import Any

import pylatex
from pylatex.utils import NoEscape

from klfig.documents.blocks import (
    GUTTER,
    PICTURE_HEIGHT,
    TEXT_WIDTH,
    Block,
    Card,
    Code,
    Display,
    Document,
    Grid,
    Heading,
    Prose,
)
from klfig.render import formulas, pdf, tikz
from klfig.render.environment import decimal, template
from klfig.render.texts import pdf_string, tex_text
from klfig.scene.items import Scene
from klfig.scene.measure import bounds

_Cell = tuple[Card, float, float]  # with its width and its zoom


@lru_cache(maxsize=4096)
def _part(part: Any) -> str:
    if isinstance(part, str):
        return tex_text(part)
    if isinstance(part, Code):
        # An option stays on the line of its value.
        tied = re.sub("( -[-a-z]+) (?!-)", "\\1\xa0", part.text)
        return rf"\texttt{{{tex_text(tied)}}}"
    return f"${formulas.latex(part, breakable=True)}$"


def inline(text: Prose) -> str:
    return "".join(map(_part, text))


def _heading(heading: Heading, number: int, level: int, children: int) -> str:
    # Bookmarks have no subscripts, and those of a heading only repeat the title.
    words = [
        part if isinstance(part, str) else " ".join(atom.text + atom.sup for atom in part)
        for part in heading.text
        if not isinstance(part, Code)
    ]
    bookmark = rf"\klbookmark{{{number}}}{{{level}}}{{{children}}}{{{pdf_string(''.join(words))}}}"
    command = r"\klsection" if heading.level == 1 else r"\klsubsection"
    return f"{command}{{{bookmark}}}{{{inline(heading.text)}}}"


def _cell(card: Card, grid: Grid) -> _Cell:
    box = bounds(card.drawing.scene)
    room = TEXT_WIDTH / (grid.columns or 1)
    zoom = min(grid.zoom, (room - GUTTER) / box.width, PICTURE_HEIGHT / box.height)
    if not grid.columns:
        letters = sum(len(part.text) for part in card.caption if isinstance(part, Code))
        room = min(
            room, max(zoom * box.width + 2 * GUTTER, 84, min(4.25 * letters + GUTTER, room / 2 - 1))
        )
    return card, room, zoom


def _fill(cells: list[_Cell], most: int) -> list[list[_Cell]]:
    rows: list[list[_Cell]] = []
    for cell in cells:
        if rows and len(rows[-1]) < most and sum(c[1] for c in (*rows[-1], cell)) <= TEXT_WIDTH:
            rows[-1].append(cell)
        else:
            rows.append([cell])
    return rows


def _rows(grid: Grid) -> Iterator[list[_Cell]]:
    cells = (_cell(card, grid) for card in grid.cards)
    if grid.columns:
        yield from iter(lambda: list(islice(cells, grid.columns)), [])
        return
    every = list(cells)
    most = ceil(len(every) / len(_fill(every, len(every))))  # so that the rows come out even
    yield from _fill(every, most)


def _grid(grid: Grid, picture: Callable[[Scene], str]) -> Iterator[str]:
    for row in _rows(grid):
        lines = [r"\klrow{" if grid.columns else r"\klrow{\hss"]
        for card, width, zoom in row:
            scene = card.drawing.scene.as_picture()  # laid out alike in both forms
            sizes = "}{".join(map(decimal, (width, zoom * bounds(scene).height, zoom)))
            lines.append(rf"\setbox\klbox\hbox{{{picture(scene)}}}")
            lines.append(rf"\klcard{{{sizes}}}{{{inline(card.caption)}}}")
        yield "%\n".join([*lines, r"\hss}"])


def skeleton(title: str, subtitle: Prose, footer: str = "", macros: str = "") -> Any:
    """An article with its title, from only the packages of a small TeX."""
    # PyLaTeX's defaults need lmodern and lastpage, or else give bitmap fonts.
    document = pylatex.Document(
        document_options=["a4paper"],
        fontenc=None,
        inputenc=None,
        lmodern=False,
        textcomp=False,
        page_numbers=False,
    )
    preamble = template("gallery.tex").render(title=title, footer=footer, macros=macros)
    document.preamble.append(NoEscape(preamble))
    document.append(NoEscape(rf"\kltitle{{{tex_text(title)}}}{{{inline(subtitle)}}}"))
    return document


def _body(blocks: Iterable[Block], picture: Callable[[Scene], str]) -> list[str]:
    lines: list[str] = []
    # A section's bookmark must know its number of subsections, so headings are filled in last.
    sections: list[list[tuple[int, Heading]]] = []
    for block in blocks:
        if isinstance(block, Heading):
            if block.level == 1 or not sections or sections[-1][0][1].level != 1:
                sections.append([])
            sections[-1].append((len(lines), block))
            lines.append("")
        elif isinstance(block, Grid):
            rows = list(_grid(block, picture))
            lines += ["\\klkeep\n".join(rows)] if block.together else rows
        else:
            if isinstance(block, Display):
                line = rf"\kldisplay{{{inline((block.formula,))}}}"
            else:
                line = (r"\klentry" if block.hanging else r"\kltext") + f"{{{inline(block.text)}}}"
            lines.append(line + (r"\klkeep" if block.leads else ""))
    for (k, section), *parts in sections:
        lines[k] = _heading(section, k + 1, 1, len(parts))
        for j, part in parts:
            lines[j] = _heading(part, j + 1, 2, 0)
    return lines


def latex(document: Document, plain_tikz: bool) -> str:
    macros = tikz.macros() if plain_tikz else ""
    article = skeleton(document.title, document.subtitle, document.footer, macros)
    article.extend(
        map(NoEscape, _body(document.blocks, tikz.picture if plain_tikz else pdf.picture))
    )
    return str(article.dumps()) + "\n"
