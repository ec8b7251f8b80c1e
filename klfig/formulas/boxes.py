"""Boxes of typeset mathematics, each with its size, its letters and its strokes.

All lengths are in points, from the left end of the box's baseline, with y upward.
"""

from typing import Literal, NamedTuple

Point = tuple[float, float]


class Font(NamedTuple):
    italic: bool = False
    bold: bool = False
    family: Literal["roman", "sans", "math"] = "roman"


class Run(NamedTuple):
    """A letter or a piece of text, with its position and font.

    `x` is the centre of the text, not its left end. So the text stays centred in its place if the
    viewer substitutes a font with other widths.
    """

    text: str
    x: float
    y: float
    size: float
    font: Font


class Stroke(NamedTuple):
    """A bar, an accent or a root sign, as a line through these points."""

    points: tuple[Point, ...]
    pen: float


class Box(NamedTuple):
    width: float = 0
    height: float = 0
    depth: float = 0
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()

    def with_box(self, other: "Box", x: float, y: float = 0) -> "Box":
        """Return a copy of this box with `other` added at (x, y), enlarged to contain it."""
        runs = (run._replace(x=run.x + x, y=run.y + y) for run in other.runs)
        strokes = (
            Stroke(tuple((u + x, v + y) for u, v in points), pen) for points, pen in other.strokes
        )
        return Box(
            max(self.width, x + other.width),
            max(self.height, y + other.height),
            max(self.depth, other.depth - y),
            (*self.runs, *runs),
            (*self.strokes, *strokes),
        )

    def with_stroke(self, pen: float, *points: Point) -> "Box":
        """Return this box with a stroke, which does not change its size."""
        return self._replace(strokes=(*self.strokes, Stroke(points, pen)))
