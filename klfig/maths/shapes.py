"""Shifted and skew shapes: the sets of boxes between two paths (Section 2.2)."""

from collections import Counter
from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

from klfig.maths.words import PLUS, Path, Word, path

Box = tuple[int, int]  # A box is given by its centre.


class Region(NamedTuple):
    lower: Path
    upper: Path

    @property
    def n(self) -> int:
        return len(self.lower) - 1

    def column(self, x: int) -> range:
        return range(self.lower[x] + 1, self.upper[x], 2)

    def boxes(self) -> list[Box]:
        """Return the boxes column by column, each column from the bottom up."""
        return [(x, y) for x in range(1, self.n + 1) for y in self.column(x)]

    def anchors(self) -> list[Box]:
        return [(self.n, y) for y in self.column(self.n)]


def skew_shape(alpha: Word, beta: Word, sign: int) -> Region:
    """Return the region between the paths of α ≤ β, which the paper writes as λ(β)/λ(α)."""
    a, b = path(alpha, sign), path(beta, sign)
    return Region(b, a) if sign == PLUS else Region(a, b)


def region_of(boxes: Collection[Box], n: int) -> Region | None:
    """Return the lowest region of width N with exactly these boxes, or None if there is none."""
    upper = tuple(max([-x, *(y + 1 - abs(x - bx) for bx, y in boxes)]) for x in range(n + 1))
    depth = Counter(x for x, _ in boxes)
    region = Region(tuple(height - 2 * depth[x] for x, height in enumerate(upper)), upper)
    is_path = all(abs(a - b) == 1 for a, b in pairwise(region.lower))
    return region if is_path and set(region.boxes()) == set(boxes) else None
