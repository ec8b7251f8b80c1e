"""Stacks of ballot strips, as in the paper's Figures 1 to 3 and Example 9."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from klfig.formulas.atoms import math
from klfig.formulas.measure import extent
from klfig.formulas.polynomials import expanded
from klfig.maths.laurent import Term
from klfig.maths.shapes import Region
from klfig.maths.strips import Rule, Stack, Strip, is_chain, strip_from_steps, strip_weight
from klfig.maths.words import PLUS, Path
from klfig.pictures.shapes import (
    border,
    box_names,
    box_parts,
    corners,
    path_line,
    path_part,
    path_parts,
)
from klfig.scene.bounds import CM
from klfig.scene.items import THICK, THIN, ULTRA_THICK, Item, Label, Line, Part, Role, Scene, Spot

UNIT = 0.3

# Fill colours by length: a strip uses the largest key that is at most its number of boxes. Each
# colour is darker than the one before, so that their order is still visible in greyscale print and
# to colour-blind readers. Black text is legible on all of them.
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
    weights: Sequence[Term] = ()  # One weight for each strip, or empty to show none.
    q: bool = False  # Whether the weights are written in q = t².
    # Whether a grid is drawn behind the strips, which then get thicker borders.
    on_grid: bool = False
    # Whether a strip that ends above its start has its weight outside, at its right end. Such a
    # strip ends in the last column, and its weight may be long, since it may have t_N.
    weights_beside: bool = False


@lru_cache(maxsize=1 << 13)
def outline(strip: Strip, pen: float, colour: bool, role: Role = "strip", k: int = 0) -> Line:
    (x0, y0), (x1, y1) = strip[0], strip[-1]
    below, above = [(x, y - 1) for x, y in strip], [(x, y + 1) for x, y in reversed(strip)]
    points = corners([(x0 - 1, y0), *below, (x1 + 1, y1), *above, (x0 - 1, y0)])[:-1]
    fill = SHADES[max(k for k in SHADES if k <= len(strip))] if colour else ""
    return Line(role, points, pen, closed=True, fill=fill, part=f"strip-{k}")


@lru_cache(maxsize=1 << 12)
def _dividers(strip: Strip, pen: float, k: int) -> list[Line]:
    return [
        Line("divider", ((x, v), (u, y)), pen, dotted=True, part=f"strip-{k}")
        for (x, y), (u, v) in pairwise(strip)
    ]


def _unit_for(terms: Iterable[Term], q: bool) -> float:
    """Return the least unit at which each of these weights fits into a strip."""
    sizes = (sum(extent(expanded((term,), q), True)) for term in set(terms))
    return max([UNIT, *(round((1.15 * size + 3) / 2 / CM, 2) for size in sizes)])


def weighing_unit(
    region: Region, rules: Iterable[Rule], m: int | None, q: bool = False, beside: bool = False
) -> float:
    """Return a unit, in centimetres, at which any strip of the region can hold its weight.

    All configurations of the region can then be drawn at the same size. `beside` is as
    `Style.weights_beside`.
    """
    steps = sum(map(bool, map(region.column, range(1, region.n + 1)))) - 1
    # The paper's Rule 0 lets a strip end higher than it starts only in the last column, at an
    # anchor box. So in a region with no anchor box, every strip ends at its starting height.
    rises = range(steps + 1) if region.anchors() and not beside else [0]
    longest = ("UD" * ((steps - rise) // 2) + "U" * rise for rise in rises)
    strips = [strip_from_steps(each, (1, 0)) for each in longest if each]
    return _unit_for((strip_weight(strip, rule, m) for rule in rules for strip in strips), q)


def _weight(strip: Strip, term: Term, style: Style, k: int) -> Label:
    label = Label("weight", strip[len(strip) // 2], expanded((term,), style.q), small=True)
    (_, start), (x, y) = strip[0], strip[-1]
    if style.weights_beside and y > start:
        label = label._replace(at=(x + 1, y), anchor="west")
    return label._replace(part=f"strip-{k}")


def _pieces(strip: Strip) -> list[Strip]:
    """Return the pieces to outline: the whole strip, or each box if it is not connected."""
    return [strip] if is_chain(strip) else [(box,) for box in strip]


def _parts(strips: Stack) -> Iterator[Part]:
    for k, strip in enumerate(strips, 1):
        boxes = sorted(strip, key=lambda box: abs(box[0] - strip[len(strip) // 2][0]))
        joints = [((x + u) / 2, (y + v) / 2) for (x, y), (u, v) in pairwise(strip)]
        spots = map(Spot, [*boxes, *joints, *((x, y + 0.3) for x, y in boxes)])
        trace = tuple(outline(piece, THIN, False) for piece in _pieces(strip))
        yield Part(f"strip-{k}", boxes[0], trace, tuple(spots), area=True)
    yield from box_parts(box_names(box for strip in strips for box in strip))


def _with_paths(strips: Stack, region: Region | None, sign: int) -> list[Part]:
    return [*_parts(strips), *(path_parts(region, sign) if region else ())]


def stack(
    strips: Stack,
    style: Style,
    region: Region | None = None,
    sign: int = PLUS,
    faulty: Collection[Strip] = (),
    unit: float | None = None,
    pen: float = THIN,
) -> Scene:
    """Return a stack of strips, with a heavy border around each strip in `faulty`.

    The default `unit` is the smallest at which each weight fits inside its strip.
    """
    dots, pen = pen, THICK if style.dividers or style.on_grid else pen
    numbered = list(enumerate(strips, 1))
    # A side that two strips share is drawn twice, and looks darker on screen. Drawing the region's
    # border makes the outer sides double too, so that all sides look alike.
    items: list[Item] = [border(region, pen)] if region else []
    items += [outline(s, pen, style.colour, "strip", k) for k, s in numbered if s not in faulty]
    for strip in faulty:
        k = strips.index(strip) + 1
        items += [outline(piece, ULTRA_THICK, style.colour, "fault", k) for piece in _pieces(strip)]
    if style.dividers:
        items += [line for k, s in numbered if is_chain(s) for line in _dividers(s, dots, k)]
    weighed = [(k, s, w) for (k, s), w in zip(numbered, style.weights, strict=False) if len(s) > 1]
    items += [_weight(s, term, style, k) for k, s, term in weighed]
    unit = unit or _unit_for((term for _, _, term in weighed), style.q)
    return Scene(tuple(items), unit, parts=partial(_with_paths, strips, region, sign))


def inversion(
    strips: Stack, style: Style, region: Region, sign: int, dividing: Path, unit: float
) -> Scene:
    """Return the stack between α and γ, with the path of β that divides it drawn heavy."""
    scene = stack(strips, style, region, unit=unit, pen=THICK)
    heavy = path_line(dividing, 1.5 * ULTRA_THICK, "beta")
    name = Label("label", (0, 0), math("β"), "east", part="beta")

    def parts() -> list[Part]:
        alpha, gamma = path_parts(region, sign, "gamma")
        return [*_parts(strips), alpha, path_part("beta", dividing, True), gamma]

    return replace(scene, items=(*scene.items, heavy, name), parts=parts)
