"""How cards and entries share the lines of a page. Sizes are in points, estimated without TeX."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from math import ceil
from typing import NamedTuple

from klfig.documents.blocks import Card, Catalogue, Code, Entry, Grid, Prose
from klfig.scene.formula import Formula, math
from klfig.scene.measure import CM, bounds, extent

TEXT_WIDTH = 17 * CM  # A4, with margins of 2 cm
PICTURE_HEIGHT = 19 * CM  # leaves room on the page for a heading and a caption
GUTTER = 10.0
BOLD, LARGE, CAPTION = 1.16, 1.2, 0.85  # widths, relative to those of the text
INDENT = 17.5  # of a formula that goes on from the line above

_CODE = 4.25  # a letter of a caption's typewriter font
_WORD = re.compile(r"""(?:'[^']*'|"[^"]*"|\S)+""")  # for the shell
_OPTION = re.compile(rf"-[-a-z]+(?: (?!-[-a-z]){_WORD.pattern})*|{_WORD.pattern}")
_TIGHT = 4.0  # between the pictures of an entry, at least
_MOST_LINES = 6  # beside an entry's pictures


@lru_cache(maxsize=4096)
def _part_width(part: str | Formula) -> float:
    return 5.0 * len(part) if isinstance(part, str) else extent(part).width


def width(text: Prose) -> float:
    return sum(5.25 * len(p.text) if isinstance(p, Code) else _part_width(p) for p in text)


def cut(text: Prose, room: float) -> Prose:
    """As much of the text as fits, and an ellipsis if that is not all."""
    if width(text) <= room:
        return text
    kept: list[str | Formula] = []
    room -= 12
    for part in text:
        whole = part.text if isinstance(part, Code) else part
        start = whole[: int(room / 2)]  # no letter is narrower
        while start and _part_width(start) > room:
            if not isinstance(start, str) and len(start[-1].text) > 1:
                start = (*start[:-1], start[-1]._replace(text=start[-1].text[:-1]))
            else:
                start = start[:-1]
        kept += [start] if start else []
        room -= _part_width(start)
        if start != whole:
            break
    return (*kept, "…")


def lines_of(formula: Formula, room: float, indent: float) -> int:
    """How many lines it takes, when it breaks before a sign and later lines are indented."""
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
    height: float  # of the picture
    zoom: float


def command_lines(command: str, room: float) -> list[str]:
    """A quoted word stays whole, and an option with its values, as long as they fit a line."""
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
    """Its caption, if that is a command."""
    first, *rest = card.caption or [""]
    return first.text if isinstance(first, Code) and not rest else ""


def cell(card: Card, zoom: float, room: float = 0, gutter: float = GUTTER) -> Cell:
    """With no `room`, it is as wide as the picture and the caption need."""
    box = bounds(card.drawing.scene)
    fits = min(((room or TEXT_WIDTH) - gutter) / box.width, PICTURE_HEIGHT / box.height)
    zoom = min(zoom * card.drawing.zoom, fits)
    room = room or min(TEXT_WIDTH, max(zoom * box.width, CAPTION * width(card.caption)) + gutter)
    return Cell(card, room, zoom * box.height, zoom)


def _fill(cells: Sequence[Cell], room: float) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for each in cells:
        if rows and sum(c.width for c in (*rows[-1], each)) <= room:
            rows[-1].append(each)
        else:
            rows.append([each])
    return rows


def spread(row: Sequence[Cell], room: float, most: float = 5 * GUTTER) -> list[Cell]:
    """The cells share what is left of the room, but none grows by more than `most`."""
    more = min(most, (room - sum(each.width for each in row)) / len(row))
    return [each._replace(width=each.width + more) for each in row]


def _over_commands(cards: Sequence[Card], zoom: float) -> list[list[Cell]]:
    """In the most columns that hold each command in a few lines. A few pictures may take two."""
    needs = [zoom * c.drawing.zoom * bounds(c.drawing.scene).width + GUTTER for c in cards]

    def hold(columns: int, most_lines: int) -> bool:
        room = TEXT_WIDTH / columns
        lines = max(len(command_lines(command_of(card), room)) for card in cards)
        return lines <= most_lines and 4 * sum(need > room for need in needs) < len(cards)

    columns = next((k for k, lines in ((4, 2), (3, 6), (2, 8)) if hold(k, lines)), 1)
    columns = ceil(len(cards) / ceil(len(cards) / columns))  # so that the rows come out even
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
    """The cards in one row of that width, in equal columns if they can be; or none."""
    cells = [cell(card, grid.zoom) for card in grid.cards]
    if max(each.width for each in cells) <= room / len(cells):
        return [each._replace(width=room / len(cells)) for each in cells]
    return spread(cells, room, room) if sum(each.width for each in cells) <= room else []


class Placed(NamedTuple):
    entry: Entry
    width: float
    text_width: float
    cells: list[Cell]
    below: list[list[Cell]]  # rows that have no room beside the text


def goes_on(formula: Formula) -> bool:
    return formula[:1] == math("=")


def _place(entry: Entry, columns: int) -> Placed:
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
    """The last entry takes the rest of the line, so that the rules above all lines end alike."""
    return [*row[:-1], row[-1]._replace(width=_left(row[:-1]))]


def shelves(catalogue: Catalogue) -> Iterable[list[Placed]]:
    """The entries in their order, as many to a line as fit."""
    row: list[Placed] = []
    for entry in catalogue.entries:
        placed = _place(entry, catalogue.columns)
        if placed.width > _left(row) + 1:
            yield _closed(row)
            row = []
        row.append(placed)
    if row:
        yield _closed(row)
