"""Lookup of the outlines that enclose a point, such as the strip in which a box lies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import floor

from klfig.scene.items import Line, Point


def inside(at: Point, outline: Sequence[Point]) -> bool:
    """Return whether a point is inside a polygon, by counting the sides that pass to its left."""
    x, y = at
    sides = zip(outline, [*outline[1:], outline[0]], strict=True)
    left = [(b > y) != (d > y) and a + (c - a) * (y - b) / (d - b) < x for (a, b), (c, d) in sides]
    return sum(left) % 2 == 1


class Polygons:
    """Outlines, filed by the columns that they span, so that few are tested for each point."""

    def __init__(self, outlines: Iterable[Line] = ()) -> None:
        self._columns: dict[int, list[tuple[float, float, Line]]] = defaultdict(list)
        for outline in outlines:
            self.add(outline)

    def add(self, outline: Line) -> None:
        xs, ys = zip(*outline.points, strict=True)
        entry = min(ys), max(ys), outline
        for x in range(floor(min(xs)), floor(max(xs)) + 1):
            self._columns[x].append(entry)

    def around(self, at: Point) -> Iterator[Line]:
        """Yield the outlines that enclose a point. An open one counts as closed by a chord."""
        near = self._columns.get(floor(at[0]), ())
        return (k for low, high, k in near if low <= at[1] <= high and inside(at, k.points))
