"""Page layout: the arrangement of cards and entries in rows.

Sizes are in points, and are estimated without TeX.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from math import ceil
from typing import NamedTuple

from klfig.documents.blocks import Card, Catalogue, Code, Entry, Grid, Prose
from klfig.formulas.atoms import Formula, math
from klfig.formulas.measure import extent
from klfig.scene.bounds import CM, bounds


class Page(NamedTuple):
    """A size of paper, and the space that it leaves for content."""

    name: str
    margin: float  # To the left and to the right, in centimetres.
    text_width: float
    # The greatest height of a picture, which leaves space for a heading and a caption.
    picture_height: float


PAGES = {
    "a4": Page("a4", 2, 17 * CM, 19 * CM),
    "letter": Page("letter", 2, 17.59 * CM, 17.5 * CM),
    "a5": Page("a5", 1.4, 12 * CM, 11.5 * CM),
}

GUTTER = 10.0
# The widths of bold, large and caption text, as multiples of the width of ordinary text.
BOLD, LARGE, CAPTION = 1.16, 1.2, 0.85
INDENT = 17.5  # The indent of a formula that continues the line above.

_CODE_CHAR_WIDTH = 4.25  # The width of a character in a caption's typewriter font.
_TOKEN = re.compile(r"""(?:'[^']*'|"[^"]*"|\S)+""")  # One shell argument, with its quotes.
_OPTION = re.compile(rf"-[-a-z]+(?: (?!-[-a-z]){_TOKEN.pattern})*|{_TOKEN.pattern}")
_MIN_PICTURE_GAP = 4.0  # The least space between the pictures of an entry.
# If an entry's text would take this many lines beside its pictures, the pictures go below the text.
_MOST_LINES = 6
# The minimum width of a column of configurations. It leaves room for a card's index and weight.
_LEAST_COLUMN = 70.0


@lru_cache(maxsize=4096)
def _part_width(part: str | Formula) -> float:
    return 5.0 * len(part) if isinstance(part, str) else extent(part).width


def width(text: Prose) -> float:
    return sum(5.25 * len(p.text) if isinstance(p, Code) else _part_width(p) for p in text)


def _start_that_fits(whole: str | Formula, max_width: float) -> str | Formula:
    """Drop letters from the end of a text or a formula until it fits."""
    start = whole[: int(max_width / 2)]  # No letter is narrower than 2 points.
    while start and _part_width(start) > max_width:
        if not isinstance(start, str) and len(start[-1].text) > 1:
            start = (*start[:-1], start[-1]._replace(text=start[-1].text[:-1]))
        else:
            start = start[:-1]
    return start


def truncate(text: Prose, max_width: float) -> Prose:
    """Return as much of the text as fits, followed by an ellipsis if any was cut off."""
    if width(text) <= max_width:
        return text
    kept: list[str | Formula] = []
    max_width -= 12  # The width of the ellipsis.
    for part in text:
        whole = part.text if isinstance(part, Code) else part
        start = _start_that_fits(whole, max_width)
        kept += [start] if start else []
        max_width -= _part_width(start)
        if start != whole:
            break
    return (*kept, "…")


def lines_of(formula: Formula, max_width: float, indent: float) -> int:
    """Estimate how many lines a formula takes when it is wrapped to `max_width`.

    A line may break before an operator such as + or =. Lines after the first start at `indent`.
    """
    if _part_width(formula) <= max_width:
        return 1
    signs = [k for k, atom in enumerate(formula) if atom.kind in ("binary", "relation")]
    count, x = 1, 0.0
    for start, end in zip([0, *signs], [*signs, len(formula)], strict=True):
        term = _part_width(formula[start:end])
        count, x = (count + 1, indent + term) if x + term > max_width else (count, x + term)
    return count


class Cell(NamedTuple):
    card: Card
    width: float
    height: float  # The height of the picture, without its caption.
    zoom: float


def command_lines(command: str, max_width: float) -> list[str]:
    """Break a command into lines.

    A quoted argument stays whole, and so does an option with its values, as long as it fits a line.
    """
    letters = int((max_width - GUTTER) / _CODE_CHAR_WIDTH)
    lines = [""]
    for group in _OPTION.findall(command):
        tokens = [group] if len(group) <= letters else _TOKEN.findall(group)
        for part in chain(*(textwrap.wrap(w, letters, break_on_hyphens=False) for w in tokens)):
            if lines[-1] and len(lines[-1]) + 1 + len(part) > letters:
                lines.append("")
            lines[-1] = f"{lines[-1]} {part}".lstrip()
    return lines


def unbroken_width(command: str) -> float:
    """Return the least width at which a command's lines end only at its spaces.

    A reader who copies it takes a line break for a space, so any other break gives a wrong command.
    """
    return max(map(len, command.split()), default=0) * _CODE_CHAR_WIDTH + GUTTER


def command_of(card: Card) -> str:
    """Return a card's caption if the caption is a klfig command, and otherwise an empty string."""
    first, *rest = card.caption or [""]
    return first.text if isinstance(first, Code) and not rest else ""


def cell(card: Card, page: Page, zoom: float, max_width: float = 0, gutter: float = GUTTER) -> Cell:
    """Return a card's cell, with the picture shrunk if needed to fit `max_width` and the page.

    If `max_width` is 0, the cell is as wide as the picture and the caption need.
    """
    box = bounds(card.drawing.scene)
    fits = min(
        ((max_width or page.text_width) - gutter) / box.width, page.picture_height / box.height
    )
    zoom = min(zoom * card.drawing.zoom, fits)
    max_width = max_width or min(
        page.text_width, max(zoom * box.width, CAPTION * width(card.caption)) + gutter
    )
    return Cell(card, max_width, zoom * box.height, zoom)


def _fill(cells: Sequence[Cell], max_width: float) -> list[list[Cell]]:
    """Put the cells into rows in their order, as many to a row as fit."""
    rows: list[list[Cell]] = []
    for each in cells:
        if rows and sum(c.width for c in (*rows[-1], each)) <= max_width:
            rows[-1].append(each)
        else:
            rows.append([each])
    return rows


def spread(row: Sequence[Cell], max_width: float, most: float = 5 * GUTTER) -> list[Cell]:
    """Share the unused width among the cells, but let none grow by more than `most`."""
    more = min(most, (max_width - sum(each.width for each in row)) / len(row))
    return [each._replace(width=each.width + more) for each in row]


def _rows_with_commands(cards: Sequence[Card], page: Page, zoom: float) -> list[list[Cell]]:
    """Lay out cards whose captions are commands.

    Use the largest number of columns in which every command wraps to only a few lines, and fewer
    than a quarter of the pictures are wider than a column. Those pictures span several columns.
    """
    needs = [zoom * c.drawing.zoom * bounds(c.drawing.scene).width + GUTTER for c in cards]

    def fits_in(columns: int, most_lines: int) -> bool:
        max_width = page.text_width / columns
        lines = max(len(command_lines(command_of(card), max_width)) for card in cards)
        if any(unbroken_width(command_of(card)) > max_width for card in cards):
            return False
        return lines <= most_lines and 4 * sum(need > max_width for need in needs) < len(cards)

    columns = next((k for k, lines in ((4, 2), (3, 6), (2, 8)) if fits_in(k, lines)), 1)
    columns = ceil(len(cards) / ceil(len(cards) / columns))  # Balance the lengths of the rows.
    spans = (min(columns, ceil(need * columns / page.text_width)) for need in needs)
    cells = [
        cell(c, page, zoom, k * page.text_width / columns)
        for c, k in zip(cards, spans, strict=True)
    ]
    return _fill(cells, page.text_width + 1)


def with_columns(grid: Grid, page: Page) -> Grid:
    """Choose the columns and the zoom of a grid of configurations; return others unchanged."""
    if not grid.widest:
        return grid
    # The smallest zoom. To save pages, a long gallery may set its labels as small as 5 points.
    least, gap = 0.72 if grid.total <= 100 else 0.5, 2.5 * GUTTER
    fitting = int(page.text_width // (least * grid.widest + gap))
    columns = max(1, min(grid.total, fitting, int(page.text_width // _LEAST_COLUMN)))
    zoom = min(grid.zoom, (page.text_width / columns - gap) / grid.widest)
    return grid._replace(columns=columns, zoom=zoom)


def rows(grid: Grid, page: Page) -> Iterator[list[Cell]]:
    if grid.columns:
        cells = (cell(card, page, grid.zoom, page.text_width / grid.columns) for card in grid.cards)
        return iter(lambda: list(islice(cells, grid.columns)), [])
    cards = list(grid.cards)
    if any(map(command_of, cards)):
        return iter(_rows_with_commands(cards, page, grid.zoom))
    every = [cell(card, page, grid.zoom, gutter=1.5 * GUTTER) for card in cards]
    # Balance the rows, by using the narrowest width that needs no extra row.
    fills = [_fill(every, page.text_width * share / 20) for share in range(10, 21)]
    return (spread(row, page.text_width) for row in min(fills, key=len))


def beside(grid: Grid, page: Page, max_width: float) -> list[Cell]:
    """Return the cells of a grid as one row of `max_width`, to go beside a heading.

    The cells are equally wide if possible. If they do not fit into one row, the list is empty.
    """
    cells = [cell(card, page, grid.zoom) for card in grid.cards]
    if max(each.width for each in cells) <= max_width / len(cells):
        return [each._replace(width=max_width / len(cells)) for each in cells]
    return (
        spread(cells, max_width, max_width)
        if sum(each.width for each in cells) <= max_width
        else []
    )


class PlacedEntry(NamedTuple):
    entry: Entry
    width: float
    text_width: float
    cells: list[Cell]
    below: list[list[Cell]]  # Rows of pictures that do not fit beside the text.


def is_continuation(formula: Formula) -> bool:
    """Return whether a formula continues the one before it."""
    return formula[:1] == math("=")


def _place(entry: Entry, page: Page, columns: int) -> PlacedEntry:
    """Give an entry the fewest columns that hold its text and its pictures side by side.

    If even the full width of the page is too narrow for that, the text wraps. If the wrapped text
    is then too narrow or too tall, the pictures go below the text instead.
    """
    cells = [cell(card, page, 1, gutter=_MIN_PICTURE_GAP) for card in entry.cards]
    pitch = max((each.width for each in cells), default=0)
    cells = [each._replace(width=pitch) for each in cells]
    name = BOLD * width(entry.name)
    natural = max(name, *(_part_width(f) + INDENT * is_continuation(f) for f in entry.formulas)) + 4
    for span in range(1, columns + 1):
        whole = span * (page.text_width + GUTTER) / columns - GUTTER
        max_width = whole - pitch * len(cells)
        if max_width >= natural:
            loose = cells and spread(cells, whole - natural, GUTTER - _MIN_PICTURE_GAP)
            return PlacedEntry(entry, whole, natural, loose, [])
    lines = sum(lines_of(f, max_width - INDENT - 3, INDENT) for f in entry.formulas)
    if not cells or (max_width >= max(name, page.text_width / 4) and lines < _MOST_LINES):
        return PlacedEntry(entry, whole, max_width, cells, [])
    each_row = ceil(len(cells) / ceil(len(cells) / (page.text_width // pitch)))
    cells = [each._replace(width=min(pitch + GUTTER, page.text_width / each_row)) for each in cells]
    below = [cells[k : k + each_row] for k in range(0, len(cells), each_row)]
    return PlacedEntry(entry, whole, whole, [], below)


def _remaining_width(row: Sequence[PlacedEntry], page: Page) -> float:
    return page.text_width - sum(each.width + GUTTER for each in row)


def _filled_out(row: Sequence[PlacedEntry], page: Page) -> list[PlacedEntry]:
    """Widen a row's last entry to the right margin.

    The horizontal rule above the entries then has the same length in every row.
    """
    return [*row[:-1], row[-1]._replace(width=_remaining_width(row[:-1], page))]


def entry_rows(catalogue: Catalogue, page: Page) -> Iterable[list[PlacedEntry]]:
    """Yield the entries in their order, as many to a line as fit."""
    row: list[PlacedEntry] = []
    columns = 4 if 4 * catalogue.least_width <= page.text_width + GUTTER else 6
    for entry in catalogue.entries:
        placed = _place(entry, page, columns)
        if placed.width > _remaining_width(row, page) + 1:
            yield _filled_out(row, page)
            row = []
        row.append(placed)
    if row:
        yield _filled_out(row, page)
