"""This module shares the lines of a page among cards and entries.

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

TEXT_WIDTH = 17 * CM  # The page is A4, with margins of 2 cm.
PICTURE_HEIGHT = 19 * CM  # This leaves room on the page for a heading and a caption.
GUTTER = 10.0
BOLD, LARGE, CAPTION = 1.16, 1.2, 0.85  # These widths are relative to those of ordinary text.
INDENT = 17.5  # A formula that continues the line above is indented so far.

_CODE = 4.25  # A letter of a caption's typewriter font is this wide.
_WORD = re.compile(r"""(?:'[^']*'|"[^"]*"|\S)+""")  # This matches one word as the shell reads it.
_OPTION = re.compile(rf"-[-a-z]+(?: (?!-[-a-z]){_WORD.pattern})*|{_WORD.pattern}")
_TIGHT = 4.0  # The pictures of an entry are at least this far apart.
# If an entry's text would take this many lines beside its pictures, they go below it.
_MOST_LINES = 6


@lru_cache(maxsize=4096)
def _part_width(part: str | Formula) -> float:
    return 5.0 * len(part) if isinstance(part, str) else extent(part).width


def width(text: Prose) -> float:
    return sum(5.25 * len(p.text) if isinstance(p, Code) else _part_width(p) for p in text)


def _start_that_fits(whole: str | Formula, room: float) -> str | Formula:
    """Drop letters from the end of a text or a formula until it fits."""
    start = whole[: int(room / 2)]  # No letter is narrower than 2 points.
    while start and _part_width(start) > room:
        if not isinstance(start, str) and len(start[-1].text) > 1:
            start = (*start[:-1], start[-1]._replace(text=start[-1].text[:-1]))
        else:
            start = start[:-1]
    return start


def cut(text: Prose, room: float) -> Prose:
    """Return as much of the text as fits, with an ellipsis if that is not all."""
    if width(text) <= room:
        return text
    kept: list[str | Formula] = []
    room -= 12  # The ellipsis takes this much.
    for part in text:
        whole = part.text if isinstance(part, Code) else part
        start = _start_that_fits(whole, room)
        kept += [start] if start else []
        room -= _part_width(start)
        if start != whole:
            break
    return (*kept, "…")


def lines_of(formula: Formula, room: float, indent: float) -> int:
    """Count the lines of a formula that breaks before its signs and indents its later lines."""
    if _part_width(formula) <= room:
        return 1
    signs = [k for k, atom in enumerate(formula) if atom.kind in ("binary", "relation")]
    count, x = 1, 0.0
    for start, end in zip([0, *signs], [*signs, len(formula)], strict=True):
        term = _part_width(formula[start:end])
        count, x = (count + 1, indent + term) if x + term > room else (count, x + term)
    return count


class Cell(NamedTuple):
    card: Card
    width: float
    height: float  # This is the height of the picture, without its caption.
    zoom: float


def command_lines(command: str, room: float) -> list[str]:
    """Break a command into lines.

    A quoted word stays whole, and so does an option with its values, as long as it fits a line.
    """
    letters = int((room - GUTTER) / _CODE)
    lines = [""]
    for group in _OPTION.findall(command):
        words = [group] if len(group) <= letters else _WORD.findall(group)
        for part in chain(*(textwrap.wrap(w, letters, break_on_hyphens=False) for w in words)):
            if lines[-1] and len(lines[-1]) + 1 + len(part) > letters:
                lines.append("")
            lines[-1] = f"{lines[-1]} {part}".lstrip()
    return lines


def command_of(card: Card) -> str:
    """Return a card's caption if that is a command, and otherwise an empty string."""
    first, *rest = card.caption or [""]
    return first.text if isinstance(first, Code) and not rest else ""


def cell(card: Card, zoom: float, room: float = 0, gutter: float = GUTTER) -> Cell:
    """Fit a card into `room`. With no room given, it is as wide as picture and caption need."""
    box = bounds(card.drawing.scene)
    fits = min(((room or TEXT_WIDTH) - gutter) / box.width, PICTURE_HEIGHT / box.height)
    zoom = min(zoom * card.drawing.zoom, fits)
    room = room or min(TEXT_WIDTH, max(zoom * box.width, CAPTION * width(card.caption)) + gutter)
    return Cell(card, room, zoom * box.height, zoom)


def _fill(cells: Sequence[Cell], room: float) -> list[list[Cell]]:
    """Put the cells into rows in their order, as many to a row as fit."""
    rows: list[list[Cell]] = []
    for each in cells:
        if rows and sum(c.width for c in (*rows[-1], each)) <= room:
            rows[-1].append(each)
        else:
            rows.append([each])
    return rows


def spread(row: Sequence[Cell], room: float, most: float = 5 * GUTTER) -> list[Cell]:
    """Share what is left of the room among the cells, but let none grow by more than `most`."""
    more = min(most, (room - sum(each.width for each in row)) / len(row))
    return [each._replace(width=each.width + more) for each in row]


def _over_commands(cards: Sequence[Card], zoom: float) -> list[list[Cell]]:
    """Lay out cards whose captions are commands.

    They get the most columns that hold each command in a few lines. Fewer than a quarter of the
    pictures may be too wide for one column, and those span several.
    """
    needs = [zoom * c.drawing.zoom * bounds(c.drawing.scene).width + GUTTER for c in cards]

    def hold(columns: int, most_lines: int) -> bool:
        room = TEXT_WIDTH / columns
        lines = max(len(command_lines(command_of(card), room)) for card in cards)
        return lines <= most_lines and 4 * sum(need > room for need in needs) < len(cards)

    columns = next((k for k, lines in ((4, 2), (3, 6), (2, 8)) if hold(k, lines)), 1)
    columns = ceil(len(cards) / ceil(len(cards) / columns))  # This makes the rows come out even.
    spans = (min(columns, ceil(need * columns / TEXT_WIDTH)) for need in needs)
    cells = [cell(c, zoom, k * TEXT_WIDTH / columns) for c, k in zip(cards, spans, strict=True)]
    return _fill(cells, TEXT_WIDTH + 1)


def rows(grid: Grid) -> Iterator[list[Cell]]:
    if grid.columns:
        cells = (cell(card, grid.zoom, TEXT_WIDTH / grid.columns) for card in grid.cards)
        return iter(lambda: list(islice(cells, grid.columns)), [])
    cards = list(grid.cards)
    if any(map(command_of, cards)):
        return iter(_over_commands(cards, grid.zoom))
    every = [cell(card, grid.zoom, gutter=1.5 * GUTTER) for card in cards]
    # The narrowest page that needs no more rows makes them come out even.
    fills = [_fill(every, TEXT_WIDTH * share / 20) for share in range(10, 21)]
    return (spread(row, TEXT_WIDTH) for row in min(fills, key=len))


def beside(grid: Grid, room: float) -> list[Cell]:
    """Return the cards as one row of this width, in equal columns if they can be.

    If they do not fit into one row, the list is empty.
    """
    cells = [cell(card, grid.zoom) for card in grid.cards]
    if max(each.width for each in cells) <= room / len(cells):
        return [each._replace(width=room / len(cells)) for each in cells]
    return spread(cells, room, room) if sum(each.width for each in cells) <= room else []


class Placed(NamedTuple):
    entry: Entry
    width: float
    text_width: float
    cells: list[Cell]
    below: list[list[Cell]]  # These rows have no room beside the text.


def goes_on(formula: Formula) -> bool:
    """Say whether a formula continues the one before it."""
    return formula[:1] == math("=")


def _place(entry: Entry, columns: int) -> Placed:
    """Give an entry the fewest columns that hold its text and its pictures side by side.

    If a whole line is too short for that, the text is broken. If it would then be too narrow or too
    tall, the pictures go below it.
    """
    cells = [cell(card, 1, gutter=_TIGHT) for card in entry.cards]
    pitch = max((each.width for each in cells), default=0)
    cells = [each._replace(width=pitch) for each in cells]
    name = BOLD * width(entry.name)
    natural = max(name, *(_part_width(f) + INDENT * goes_on(f) for f in entry.formulas)) + 4
    for span in range(1, columns + 1):
        whole = span * (TEXT_WIDTH + GUTTER) / columns - GUTTER
        room = whole - pitch * len(cells)
        if room >= natural:
            loose = cells and spread(cells, whole - natural, GUTTER - _TIGHT)
            return Placed(entry, whole, natural, loose, [])
    lines = sum(lines_of(f, room - INDENT - 3, INDENT) for f in entry.formulas)
    if not cells or (room >= max(name, TEXT_WIDTH / 4) and lines < _MOST_LINES):
        return Placed(entry, whole, room, cells, [])
    each_row = ceil(len(cells) / ceil(len(cells) / (TEXT_WIDTH // pitch)))
    cells = [each._replace(width=min(pitch + GUTTER, TEXT_WIDTH / each_row)) for each in cells]
    below = [cells[k : k + each_row] for k in range(0, len(cells), each_row)]
    return Placed(entry, whole, whole, [], below)


def _left(row: Sequence[Placed]) -> float:
    return TEXT_WIDTH - sum(each.width + GUTTER for each in row)


def _closed(row: Sequence[Placed]) -> list[Placed]:
    """Give the last entry the rest of the line, so that the rules above all lines end alike."""
    return [*row[:-1], row[-1]._replace(width=_left(row[:-1]))]


def shelves(catalogue: Catalogue) -> Iterable[list[Placed]]:
    """Yield the entries in their order, as many to a line as fit."""
    row: list[Placed] = []
    for entry in catalogue.entries:
        placed = _place(entry, catalogue.columns)
        if placed.width > _left(row) + 1:
            yield _closed(row)
            row = []
        row.append(placed)
    if row:
        yield _closed(row)
