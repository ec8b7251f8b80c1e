"""Removal of columns from the middle of a figure of boxes, as in the paper's Figure 3.

An ellipsis replaces the removed columns. The right side of the figure moves next to the ellipsis,
and is aligned vertically with the left side.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from klfig.formulas.atoms import math
from klfig.scene.bounds import CM
from klfig.scene.collision import outline
from klfig.scene.items import Dot, Item, Label, Line, Part, Point, Scene, Spot
from klfig.scene.parts import own_parts


def _side(line: Line, x: int, direction: int) -> Iterator[Line]:
    """Yield the pieces of a line that lie left (direction −1) or right (1) of the column x."""
    if all((u - x) * direction >= 0 for u, _ in line.points):
        yield line
        return
    pieces: list[list[Point]] = []
    for ends in pairwise(outline(line)):
        (u0, v0), (u1, v1) = ends
        start, end = (
            (u, v) if (u - x) * direction >= 0 else (x, v0 + (v1 - v0) * (x - u0) / (u1 - u0))
            for u, v in ends
        )
        if start[0] != end[0]:
            if not pieces or pieces[-1][-1] != start:
                pieces.append([start])
            pieces[-1].append(end)
    if line.closed and len(pieces) > 1 and pieces[-1][-1] == pieces[0][0]:
        pieces[0] = pieces.pop() + pieces[0][1:]
    yield from (line._replace(points=tuple(piece), closed=False) for piece in pieces)


def _middle(lines: list[Line], x: int) -> float:
    """Return the height midway between the lowest and the highest point in the column x."""
    heights = [v for line in lines for u, v in line.points if u == x] or [0]
    return (min(heights) + max(heights)) / 2


class _Cut(NamedTuple):
    """A cut: it removes what lies between two columns, and moves the right side by (dx, dy)."""

    first: int
    last: int
    dx: float
    dy: float

    def keeps(self, at: Point) -> bool:
        return not self.first - 0.4 < at[0] < self.last + 0.4

    def moved(self, at: Point) -> Point:
        return (round(at[0] + self.dx, 3), at[1] + self.dy) if at[0] >= self.last else at

    def pieces(self, line: Line) -> list[Line]:
        """Return what remains of a line on both sides, in its new place."""
        both = [*_side(line, self.first, -1), *_side(line, self.last, 1)]
        return [piece._replace(points=tuple(map(self.moved, piece.points))) for piece in both]

    def _with_spots(self, part: Part, kept: list[Spot]) -> Part | None:
        """Return what remains of a part, with these label positions, or None if there are none."""
        if not kept:
            return None
        spots = tuple(spot._replace(at=self.moved(spot.at)) for spot in kept)
        lines = [item for item in part.trace if isinstance(item, Line)]
        trace = tuple(piece for line in lines for piece in self.pieces(line))
        at = self.moved(part.at) if self.keeps(part.at) else spots[0].at
        return part._replace(at=at, trace=trace, spots=spots)

    def part(self, part: Part) -> Part | None:
        """Return what remains of a part, or None if the cut removes all its label positions."""
        # Prefer label positions in boxes that the cut leaves whole.
        whole = [spot for spot in part.spots if not self.first - 2 < spot.at[0] < self.last + 2]
        return self._with_spots(part, [spot for spot in whole or part.spots if self.keeps(spot.at)])

    def halves(self, strip: Part) -> Part | None:
        """Return the halves of boxes that remain of a strip, or None if there are none."""
        shifts = {self.first: -0.35, self.last: 0.35}
        halved = (spot.at for spot in strip.spots if spot.at[0] in shifts)
        return self._with_spots(strip, [Spot((x + shifts[int(x)], y)) for x, y in halved])

    def items(self, scene: Scene, parts: dict[str, Part]) -> Iterator[Item]:
        """Yield the items that remain after the cut, in their new positions.

        If a strip's weight stood in a removed column, it moves to a box that remains of the strip.
        """
        for item in scene.items:
            if isinstance(item, Line):
                yield from self.pieces(item)
            elif isinstance(item, Label | Dot) and (self.keeps(item.at) or item.at[0] == 0):
                yield item._replace(at=self.moved(item.at))
            elif isinstance(item, Label) and item.role == "weight" and item.part in parts:
                yield item._replace(at=parts[item.part].at)


def cut(scene: Scene, first: int, last: int, on_lattice: bool = False) -> Scene:
    """Return the scene with an ellipsis for what lies between the columns `first` and `last`.

    With `on_lattice`, the right side moves by whole boxes, so that one grid fits both sides.
    """
    lines = [item for item in scene.items if isinstance(item, Line)]
    left = _middle([piece for line in lines for piece in _side(line, first, -1)], first)
    right = _middle([piece for line in lines for piece in _side(line, last, 1)], last)
    width = round(max(2, 22 / CM / scene.unit), 1)
    rise = left - right
    if on_lattice:
        width, rise = ceil(width), round(rise)
        width += (first + width - last + rise) % 2
    gap = _Cut(first, last, first + width - last, rise)
    uncut = own_parts(scene)
    parts = {name: rest for name, part in uncut.items() if (rest := gap.part(part))}
    items = *gap.items(scene, parts), Label("label", (first + width / 2, left), math("…"))
    # Half a box has no room for a weight, but it is still an area to shade or to point at.
    for name, part in uncut.items():
        if name.startswith("strip-") and name not in parts and (rest := gap.halves(part)):
            parts[name] = rest
    return replace(scene, items=items, parts=parts.values)
