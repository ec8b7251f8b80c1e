"""Blocks as LaTeX for any page size, using the macros of flow.tex.j2.

TeX measures the cards and chooses the rows, so the output suits any document class, column
width or slide.
"""

from collections.abc import Callable, Iterable, Iterator

from klfig.documents import layout
from klfig.documents.blocks import (
    Block,
    Card,
    Catalogue,
    Code,
    Display,
    Entry,
    Grid,
    Heading,
    Matrix,
    Paragraph,
    Prose,
)
from klfig.documents.latex_text import cell, inline, upright_marks
from klfig.formulas.atoms import Formula, math
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal

Picture = Callable[[Drawing], str]

# A matrix wider than this many points is too wide to be legible on any page, so it is written only
# as a list of its non-zero entries.
_WIDEST_MATRIX = 1100
# TeX first sets a matrix with its column names unturned. Beyond this estimate of that width, a
# larger font could pass TeX's greatest dimension of 16,383 points.
_WIDEST_UNTURNED = 8000
# Cards wait in TeX's memory until their rows are set. That is done after this many characters.
_BATCH = 100_000
_MOST_BESIDE = 20  # No line has room for more cards than this beside an entry's text.
_NARROWEST_COLUMN = 18  # The width of a column of zeros, with the space around it.
# A caption that is a klfig command is wrapped to half its picture's width, or to this many points
# if that is more.
_COMMAND_WIDTH = 150


def _caption(card: Card) -> str:
    if not (command := layout.command_of(card)):
        # Two no-break spaces (~~) separate a card's index from its weight. Replace them, because
        # the AMS document classes merge them into one space, which makes the index look like a
        # factor of the weight.
        return inline(card.caption).replace("~~", r"\enspace{}")
    width = max(_COMMAND_WIDTH, card.drawing.size[0] / 2, layout.unbroken_width(command))
    lines = layout.command_lines(command, width)
    rows = r"\\".join(inline((Code(line),)) for line in lines)
    return rf"\begin{{tabular}}[t]{{@{{}}c@{{}}}}{rows}\end{{tabular}}"


def _card(card: Card, picture: Picture) -> str:
    return f"\\klflowcard{{{_caption(card)}}}{{%\n{picture(card.drawing)}}}"


def _grid(grid: Grid, picture: Picture) -> Iterator[str]:
    """Yield the LaTeX of a grid's cards.

    TeX scales all cards of one grid by the same factor. So a card that is not a configuration
    starts a new grid if its width differs from that of the previous card.
    """
    previous, waiting = 0.0, 0
    for card in grid.cards:
        if not card.weight:
            width = max(_COMMAND_WIDTH, card.drawing.size[0] * grid.zoom)
            if previous and width != previous:
                yield r"\klflowgrid"
            if grid.zoom != 1 and width != previous:
                yield rf"\klflowzoom{{{decimal(grid.zoom, 2)}}}"
            previous = width
        if waiting > _BATCH:
            yield r"\klflowrows"
            waiting = 0
        source = _card(card, picture)
        waiting += len(source)
        yield source
    yield r"\klflowgrid" + r"\klflowkeep" * grid.leads


def _names(name: Prose) -> Iterator[Prose]:
    """Split an entry's name at its commas, as in 'α = 11, β = 21'."""
    while ", " in name:
        comma = name.index(", ")
        yield name[:comma]
        name = name[comma + 1 :]
    yield name


def _entry(entry: Entry, picture: Picture) -> Iterator[str]:
    names = "".join(rf"\klflowname{{{inline(name)}}}" for name in _names(entry.name))
    formulas = "".join(
        (r"\klflowmore" if layout.is_continuation(f) else r"\klflowformula") + f"{{{cell(f)}}}"
        for f in entry.formulas
    )
    text = rf"\klflowentry{{{names}}}{{{formulas}}}"
    if len(entry.cards) > _MOST_BESIDE:
        yield rf"\klflowflush{text}\klflowflush\klflowkeep"
        yield from _grid(Grid(entry.cards), picture)
    else:
        yield from (_card(card, picture) for card in entry.cards)
        yield text


def _list(matrix: Matrix) -> Iterator[str]:
    """Yield the entries that are not 0, row by row."""
    betas = [cell(math("β =") + name) for name in matrix.names]
    widest = max(range(len(betas)), key=lambda k: layout.width((matrix.names[k],)))
    yield rf"\klflowitems{{{betas[widest]}}}"
    for name, row in zip(matrix.names, matrix.rows, strict=True):
        if row:
            yield rf"\klflowgroup{{{cell(math('α =') + name)}}}"
        yield from (rf"\klflowitem{{{betas[j]}}}{{{cell(entry)}}}" for j, entry in row.items())
    yield r"\klflowflush"


def _head(name: Formula) -> str:
    marks = upright_marks(name)
    return rf"\klflowweight{{{marks}}}" if marks else rf"\klflowhead{{{cell(name)}}}"


def _is_too_wide(matrix: Matrix) -> bool:
    widths = [float(_NARROWEST_COLUMN)] * len(matrix.names)
    for row in matrix.rows:
        for j, entry in row.items():
            widths[j] = max(widths[j], layout.width((entry,)))
    names = [layout.width((name,)) for name in matrix.names]
    unturned = sum(map(max, widths, names)) + len(names) * layout.width((matrix.zero or (),))
    return sum(widths) > _WIDEST_MATRIX or max(names) + unturned > _WIDEST_UNTURNED


def _table(matrix: Matrix) -> Iterator[str]:
    columns, zero = range(len(matrix.names)), matrix.zero
    if zero is None or _is_too_wide(matrix):
        yield from _list(matrix)
        return
    heads = "".join("&" + _head(name) for name in matrix.names)
    yield rf"\klflowtable{{l{'c' * len(columns)}}}{{$\alpha\backslash\beta${heads}}}{{"
    for name, row in zip(matrix.names, matrix.rows, strict=True):
        yield "&".join([cell(name), *(cell(row.get(j, zero)) for j in columns)]) + r"\\"
    yield "}{"
    yield from _list(matrix)
    yield "}"


def commands(block: Block, picture: Picture) -> Iterator[str]:
    """Yield the LaTeX of a block, with one piece for each card, entry or line."""
    if isinstance(block, Grid):
        yield from _grid(block, picture)
    elif isinstance(block, Catalogue):
        for entry in block.entries:
            yield from _entry(entry, picture)
        yield r"\klflowflush"
    elif isinstance(block, Matrix):
        yield from _table(block)
    elif isinstance(block, Heading):
        yield rf"\klflowheading{{{inline(block.text)}}}"
    elif isinstance(block, Paragraph):
        yield rf"\klflowtext{{{inline(block.text)}}}" + r"\klflowkeep" * block.leads
    elif isinstance(block, Display):
        yield rf"\klflowdisplay{{{cell(block.formula)}}}" + r"\klflowkeep" * block.leads
    else:
        yield block.source


def rows(blocks: Iterable[Block], picture: Picture) -> str:
    r"""Return the LaTeX of blocks, for use between \klflowbegin and \klflowend.

    `picture` returns the LaTeX of one drawing, in a form that can go inside an \hbox.
    """
    return "".join(f"{line}%\n" for block in blocks for line in commands(block, picture))
