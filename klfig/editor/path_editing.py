"""The editable picture of a request's paths, where a click adds or removes a box."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any, NamedTuple

from klfig.editor.request_words import Words
from klfig.maths.hecke import reflect
from klfig.maths.shapes import Box, Region
from klfig.maths.words import Path, Word, leq, path, size
from klfig.notation.setting import Setting
from klfig.pictures.shapes import border, box_grid
from klfig.render.environment import template
from klfig.scene.items import Point
from klfig.scene.turn import Turn, tidy

# For words of up to this many letters, the whole grid of boxes is shown, so that a click never
# shifts the picture.
_MAX_FULL_GRID = 8
_MAX_LENGTH = 48  # With more letters than this, a box is too small to click.


class Move(NamedTuple):
    """A change of the word in one field by one box."""

    field: str
    word: Word  # the field's word after the move
    box: Box
    corner: int  # the height of the path's corner, over or under the box, before the move
    adds: bool  # whether the region between the paths gains the box


def _neighbours(word: Word) -> list[tuple[int, Word]]:
    """Return (column, new word) for each way to add or remove one box."""
    moved = ((x, reflect(x, word)) for x in range(1, len(word) + 1))
    return [(x, other) for x, other in moved if other != word]


def _moves(words: Words) -> list[Move]:
    """Return the one-box changes of a word that keep the request valid.

    The new word must be an element of the setting's type, and the words must stay in Bruhat order.
    """
    found = []
    # The smallest word is the region's inner boundary: adding a box to it shrinks the region.
    inner = next(iter(words.named)) if len(words.named) > 1 else None
    for field, word in words.named.items():
        heights = path(word, words.setting.sign)
        for x, other in _neighbours(word):
            chain = {**words.named, field: other}.values()
            in_order = all(leq(a, b) for a, b in pairwise(chain))
            if in_order and words.setting.holds(other):
                centre = (heights[x] + path(other, words.setting.sign)[x]) // 2
                adds = (size(other) > size(word)) != (field == inner)
                found.append(Move(field, other, (x, centre), heights[x], adds))
    return sorted(found, key=lambda move: move.box)


def after_click(setting: Setting, long: Word, column: int) -> str:
    """Return the text of a word after a click on its box in this column."""
    (word,) = Setting(type=setting.type).read(long)
    other = dict(_neighbours(word)).get(column, word)
    return setting.write(other if setting.holds(other) else word)


def _target(move: Move, shared: bool) -> tuple[list[Point], Point]:
    """Return the outline to click for a move, and the place of its + or − sign.

    The box is `shared` if two paths can both move across it. Each move then gets half of the box.
    """
    x, y = move.box
    if shared:
        return [(x - 1, y), (x, move.corner), (x + 1, y)], (x, y + 0.42 * (move.corner - y))
    return [(x - 1, y), (x, y + 1), (x + 1, y), (x, y - 1)], (x, y)


def _between(first: Path, second: Path) -> Region:
    return Region(tuple(map(min, first, second)), tuple(map(max, first, second)))


@lru_cache(maxsize=1 << 12)
def _turned(at: Point, turn: Turn) -> Point:
    x, y = turn.vector(at)
    return tidy(x, 2), tidy(y, 2)


def _picture(words: Words, turn: Turn) -> str | None:
    if not words.named or not words.ends or (n := len(words.ends[0])) > _MAX_LENGTH:
        return None
    setting, start = words.setting, words.setting.start(n)
    greatest = setting.greatest(n)
    boxes = _between(path(start, setting.sign), path(greatest, setting.sign)).boxes()
    paths = {field: path(word, setting.sign) for field, word in words.named.items()}
    if n > _MAX_FULL_GRID:
        low, high = min(map(min, paths.values())), max(map(max, paths.values()))
        # Round the vertical range outward to multiples of three, so that a click seldom shifts the
        # picture.
        low, high = (low - 1) // 3 * 3, (high + 3) // 3 * 3
        boxes = [(x, y) for x, y in boxes if low <= y <= high]
    found = _moves(words)
    claims = Counter(move.box for move in found)

    def turned(points: Iterable[Point]) -> list[Point]:
        return [_turned(at, turn) for at in points]

    grid = [turned(line.points) for line in box_grid(boxes)]
    lines = {field: turned(enumerate(heights)) for field, heights in paths.items()}
    # The paths start at the origin, and may run on past the last column of boxes.
    ends = [line[x] for line in lines.values() for x in (0, n)]
    xs, ys = zip(*chain(*grid, ends), strict=True)
    region = border(_between(*(path(word, setting.sign) for word in words.ends)), 0)
    targets = ((move, *_target(move, claims[move.box] > 1)) for move in found)
    return template("editor/paths.svg").render(
        left=min(xs),
        width=max(xs) - min(xs),
        top=max(ys),
        bottom=min(ys),
        grid=grid,
        region=turned(region.points),
        paths=lines,
        targets=[
            (move, setting.write(move.word), turned(outline), _turned(at, turn))
            for move, outline, at in targets
        ],
    )


def view(words: Words, turn: Turn) -> dict[str, Any]:
    """Return the SVG of the paths, and whether the words' length can change, which a type fixes."""
    if len(set(map(len, words.named.values()))) > 1:
        return {}
    return {
        "paths": _picture(words, turn),
        "resizable": bool(words.named) and not words.setting.type,
    }
