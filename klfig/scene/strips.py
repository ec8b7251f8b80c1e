"""Stacks of ballot strips: Figures 1 to 3 and Example 9."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from klfig.maths.laurent import Term
from klfig.maths.shapes import Region
from klfig.maths.strips import Stack, Strip, is_chain
from klfig.maths.words import Path
from klfig.scene.formula import expanded, math
from klfig.scene.items import THICK, THIN, ULTRA_THICK, Item, Label, Line, Scene
from klfig.scene.measure import CM, extent
from klfig.scene.shapes import border, corners, path_line

# By the least number of boxes. Each shade is darker than the last, so that the order survives
# grey print and colour blindness, and black stays legible on all of them.
SHADES = {
    1: "FFFFFF",
    2: "FCF3BE",
    3: "D9EDB0",
    4: "ABDFC0",
    6: "86CDD6",
    8: "7FB3E0",
    12: "9493D8",
}


class Style(NamedTuple):
    dividers: bool = False
    colour: bool = False
    weights: Sequence[Term] = ()  # one for each strip, or none


@lru_cache(maxsize=1 << 13)
def outline(strip: Strip, pen: float, colour: bool, role: str = "strip") -> Line:
    (x0, y0), (x1, y1) = strip[0], strip[-1]
    below, above = [(x, y - 1) for x, y in strip], [(x, y + 1) for x, y in reversed(strip)]
    points = corners([(x0 - 1, y0), *below, (x1 + 1, y1), *above, (x0 - 1, y0)])[:-1]
    fill = SHADES[max(k for k in SHADES if k <= len(strip))] if colour else ""
    return Line(role, points, pen, closed=True, fill=fill)


@lru_cache(maxsize=1 << 12)
def _dividers(strip: Strip, pen: float) -> list[Line]:
    return [
        Line("divider", ((x, v), (u, y)), pen, dotted=True) for (x, y), (u, v) in pairwise(strip)
    ]


def stack(
    strips: Stack,
    style: Style,
    region: Region | None = None,
    faulty: Collection[Strip] = (),
    unit: float = 0.3,
    pen: float = THIN,
) -> Scene:
    """`faulty` strips are drawn heavy; one that is not even connected, box by box."""
    dots, pen = pen, THICK if style.dividers else pen
    # With the border every line is drawn twice, and so all look alike on a screen.
    items: list[Item] = [border(region, pen)] if region else []
    items += [outline(s, pen, style.colour) for s in strips if s not in faulty]
    for strip in faulty:
        pieces = [strip] if is_chain(strip) else [(box,) for box in strip]
        items += [outline(piece, ULTRA_THICK, style.colour, "fault") for piece in pieces]
    if style.dividers:
        items += [line for s in strips if len(s) > 1 and is_chain(s) for line in _dividers(s, dots)]
    for strip, term in zip(strips, style.weights, strict=False):
        if len(strip) > 1:
            formula = expanded((term,))
            items.append(Label("weight", strip[len(strip) // 2], formula, small=True))
            unit = max(unit, round((1.15 * sum(extent(formula, True)) + 3) / 2 / CM, 2))
    return Scene(tuple(items), unit)


def inversion(strips: Stack, style: Style, region: Region, dividing: Path) -> Scene:
    scene = stack(strips, style, region, unit=0.4, pen=THICK)
    marks = path_line(dividing, 1.5 * ULTRA_THICK), Label("label", (0, 0), math("β"), "east")
    return Scene((*scene.items, *marks), scene.unit)
