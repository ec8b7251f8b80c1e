"""Shapes drawn as grids of boxes, as in the paper's Examples 4 and 22."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, groupby, pairwise
from typing import cast

from klfig.formulas.atoms import math
from klfig.maths.shapes import Box, Region
from klfig.maths.words import PLUS, Path
from klfig.scene.items import (
    THIN,
    VERY_THICK,
    Anchor,
    Dot,
    Item,
    Label,
    Line,
    Part,
    Point,
    Scene,
    Spot,
)


def corners(points: Sequence[Point]) -> tuple[Point, ...]:
    """Return the two ends and the corners of a line that is made of unit diagonal steps."""
    turns = (
        b
        for a, b, c in zip(points, points[1:], points[2:], strict=False)
        if (b[0] - a[0], b[1] - a[1]) != (c[0] - b[0], c[1] - b[1])
    )
    return (points[0], *turns, points[-1])


def path_line(path: Path, pen: float, part: str = "") -> Line:
    return Line("path", corners(list(enumerate(path))), pen, part=part)


def path_part(name: str, path: Path, above: bool) -> Part:
    """Return a path as a part. Its label goes above or below it, preferably near its middle."""
    side = "south" if above else "north"
    spots = [
        Spot(
            (x + 0.5, (a + b) / 2), cast(Anchor, f"{side} {'east' if (b > a) == above else 'west'}")
        )
        for x, (a, b) in enumerate(pairwise(path))
    ]
    spots.sort(key=lambda spot: abs(spot.at[0] - (len(path) - 1) / 2))
    return Part(name, spots[0].at, (path_line(path, THIN),), tuple(spots))


def path_parts(region: Region, sign: int, larger: str = "beta") -> list[Part]:
    upper, lower = ("alpha", larger) if sign == PLUS else (larger, "alpha")
    both = path_part(upper, region.upper, True), path_part(lower, region.lower, False)
    return sorted(both, key=lambda part: part.name)


def box_names(boxes: Iterable[Box]) -> dict[Box, str]:
    """Name each box box-X-K, where it is the K-th from the bottom of the column X."""
    columns = groupby(sorted(set(boxes)), lambda box: box[0])
    return {box: f"box-{x}-{k}" for x, column in columns for k, box in enumerate(column, 1)}


def box_parts(names: Mapping[Box, str]) -> Iterator[Part]:
    for (x, y), name in names.items():
        diamond = Line("box", ((x - 1, y), (x, y - 1), (x + 1, y), (x, y + 1)), closed=True)
        yield Part(name, (x, y), (diamond,), (Spot((x, y)), Spot((x, y - 0.45))), area=True)


@lru_cache(maxsize=16)
def border(region: Region, pen: float) -> Line:
    """Return the closed outline of a region.

    It runs along the lower path, around the anchor boxes, and back along the upper path.
    """
    n = region.n
    teeth = [point for _, y in region.anchors() for point in ((n + 1, y), (n, y + 1))]
    back = list(enumerate(region.upper))[-2::-1]
    return Line(
        "outline", corners([*enumerate(region.lower), *teeth, *back])[:-1], pen, closed=True
    )


def box_grid(boxes: Iterable[Box]) -> list[Line]:
    """Return the sides of the boxes, joined into the longest straight lines."""
    boxes, lines = list(boxes), []
    for slope in (1, -1):
        starts = {start for x, y in boxes for start in ((x - 1, y), (x, y - slope))}
        for x, y in sorted(starts):
            if (x - 1, y - slope) not in starts:
                k = 1
                while (x + k, y + slope * k) in starts:
                    k += 1
                lines.append(Line("box", ((x, y), (x + k, y + slope * k)), capped=True))
    return lines


def shape(region: Region, sign: int) -> Scene:
    """Return the boxes between two paths that start at O.

    The path of the larger word is heavy and ends at B. That of the smaller word ends at A.
    """
    n = region.n
    heavy, light = region if sign == PLUS else region[::-1]
    ends: dict[Point, tuple[str, Anchor]] = {(0, 0): ("O", "east")}
    if heavy[n] == light[n]:
        ends[n, heavy[n]] = "A=B", "west"
    else:
        ends[n, region.upper[n]] = "A" if sign == PLUS else "B", "south west"
        ends[n, region.lower[n]] = "B" if sign == PLUS else "A", "north west"
    names = box_names(region.boxes())
    items: list[Item] = [*box_grid(names), path_line(heavy, VERY_THICK, "beta")]
    items += [Label("anchor", box, math("∗"), part=names[box]) for box in region.anchors()]
    items += [Dot("vertex", at, 1.3, f"point-{name[-1]}") for at, (name, _) in ends.items()]
    items += [
        Label("label", at, math(name), anchor, part=f"point-{name[-1]}")
        for at, (name, anchor) in ends.items()
    ]
    return Scene(
        tuple(items), 0.35, parts=lambda: chain(path_parts(region, sign), box_parts(names))
    )


def filling(region: Region, r: dict[Box, int]) -> Scene:
    """Return the boxes of a shape, each with its number from `r`."""
    items: list[Item] = [*box_grid(r)]
    # If the boxes start right of column 1, draw the path from the origin up to the first box.
    if first := min(r, default=(region.n + 1, 0))[0] - 1:
        items.append(path_line(region.lower[: first + 1], THIN, "beta"))
    names = box_names(r)
    items += [Label("label", box, math(str(r[box])), part=name) for box, name in names.items()]
    unit = 0.4 if max(r.values(), default=0) < 100 else 0.5
    return Scene(
        tuple(items), unit, parts=lambda: chain(path_parts(region, PLUS), box_parts(names))
    )
