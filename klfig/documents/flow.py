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
from klfig.documents.latex_text import inline
from klfig.formulas.atoms import Formula, math
from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.scene.bounds import bounds

Picture = Callable[[Drawing], str]

PACKAGES = ("graphicx",)  # The LaTeX packages that the macros need.

# A matrix wider than this many points is too wide to be legible on any page, so it is written only
# as a list of its non-zero entries.
_WIDEST_MATRIX = 1100
_NARROWEST_COLUMN = 18  # The width of a column of zeros, with the space around it.
# A caption that is a klfig command is wrapped to half its picture's width, or to this many points
# if that is more.
_COMMAND_WIDTH = 150


def macros() -> str:
    r"""Return the macro definitions that `latex` and `rows` rely on.

    They belong in a preamble, after \makeatletter.
    """
    return template("gallery/flow.tex").render()


def _math(formula: Formula) -> str:
    return inline((formula,))


def _caption(card: Card) -> str:
    if not (command := layout.command_of(card)):
        # Two no-break spaces (~~) separate a card's index from its weight. Replace them, because
        # the AMS document classes merge them into one space, which makes the index look like a
        # factor of the weight.
        return inline(card.caption).replace("~~", r"\enspace{}")
    lines = layout.command_lines(command, max(_COMMAND_WIDTH, card.drawing.size[0] / 2))
    rows = r"\\".join(inline((Code(line),)) for line in lines)
    return rf"\begin{{tabular}}[t]{{@{{}}c@{{}}}}{rows}\end{{tabular}}"


def _card(card: Card, picture: Picture) -> str:
    return f"\\klflowcard{{{_caption(card)}}}{{%\n{picture(card.drawing)}}}"


def _grid(grid: Grid, picture: Picture) -> Iterator[str]:
    """Yield the LaTeX of a grid's cards.

    TeX scales all cards of one grid by the same factor. So a card that is not a configuration
    starts a new grid if its width differs from that of the previous card.
    """
    previous = 0.0
    for card in grid.cards:
        if not card.weight:
            width = max(_COMMAND_WIDTH, bounds(card.drawing.scene).width * card.drawing.zoom)
            if previous and width != previous:
                yield r"\klflowgrid"
            previous = width
        yield _card(card, picture)
    yield r"\klflowgrid" + r"\klflowkeep" * grid.leads


def _names(name: Prose) -> Iterator[Prose]:
    """Split an entry's name at its commas, as in 'α = 11, β = 21'."""
    while ", " in name:
        comma = name.index(", ")
        yield name[:comma]
        name = name[comma + 1 :]
    yield name


def _entry(entry: Entry, picture: Picture) -> Iterator[str]:
    yield from (_card(card, picture) for card in entry.cards)
    names = "".join(rf"\klflowname{{{inline(name)}}}" for name in _names(entry.name))
    formulas = "".join(
        (r"\klflowmore" if layout.is_continuation(f) else r"\klflowformula") + f"{{{_math(f)}}}"
        for f in entry.formulas
    )
    yield rf"\klflowentry{{{names}}}{{{formulas}}}"


def _list(matrix: Matrix) -> Iterator[str]:
    """Yield the entries that are not 0, row by row."""
    betas = [_math(math("β =") + name) for name in matrix.names]
    widest = max(range(len(betas)), key=lambda k: layout.width((matrix.names[k],)))
    yield rf"\klflowitems{{{betas[widest]}}}"
    for name, row in zip(matrix.names, matrix.rows, strict=True):
        yield rf"\klflowgroup{{{_math(math('α =') + name)}}}"
        yield from (rf"\klflowitem{{{betas[j]}}}{{{_math(entry)}}}" for j, entry in row.items())
    yield r"\klflowflush"


def _table(matrix: Matrix) -> Iterator[str]:
    columns = range(len(matrix.names))
    widths = [0.0] * len(columns)
    for row in matrix.rows:
        for j, entry in row.items():
            widths[j] = max(widths[j], layout.width((entry,)))
    if sum(max(_NARROWEST_COLUMN, width) for width in widths) > _WIDEST_MATRIX:
        yield from _list(matrix)
        return
    heads = "".join(rf"&\klflowhead{{{_math(name)}}}" for name in matrix.names)
    yield rf"\klflowtable{{l{'c' * len(columns)}}}{{$\alpha\backslash\beta${heads}}}{{"
    for name, row in zip(matrix.names, matrix.rows, strict=True):
        yield "&".join([_math(name), *(_math(row.get(j, math("0"))) for j in columns)]) + r"\\"
    yield "}{"
    yield from _list(matrix)
    yield "}"


def _block(block: Block, picture: Picture) -> Iterator[str]:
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
        yield rf"\klflowdisplay{{{_math(block.formula)}}}" + r"\klflowkeep" * block.leads
    else:
        yield block.source


def rows(blocks: Iterable[Block], picture: Picture) -> str:
    r"""Return the LaTeX of blocks, for use between \klflowbegin and \klflowend.

    `picture` returns the LaTeX of one drawing, in a form that can go inside an \hbox.
    """
    return "".join(f"{line}%\n" for block in blocks for line in _block(block, picture))


def latex(blocks: Iterable[Block], picture: Picture) -> str:
    r"""Return the LaTeX of blocks, wrapped in \klflowbegin and \klflowend.

    It may be placed anywhere in a document. `picture` is as for `rows`.
    """
    return f"\\klflowbegin\n{rows(blocks, picture)}\\klflowend{{}}"
