"""Link patterns: of a word (Examples 11 and 17), labelled (Figure 5b), or a fragment."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from math import ceil
from typing import cast

from klfig.maths.links import Block, link_pattern
from klfig.maths.words import Word, swap
from klfig.notation.patterns import ELLIPSIS, GAP, Pattern
from klfig.scene.formula import Atom, mark_formula, math
from klfig.scene.items import BULGE, Anchor, Dot, Item, Label, Links, Part, Point, Scene, Spot
from klfig.scene.measure import CM, extent

Places = Mapping[int, float]  # where each point stands on the line

_CLOSE = 1.8  # points between a label and the link under it


def pattern(blocks: Sequence[Block], places: Places) -> Links:
    def spans(kind: str) -> tuple[tuple[float, float], ...]:
        return tuple((places[b.points[0]], places[b.points[1]]) for b in blocks if b.kind == kind)

    def marks(kind: str) -> tuple[tuple[float, str], ...]:
        return tuple((places[b.points[0]], b.mark) for b in blocks if b.kind == kind)

    points = tuple((x, point) for point, x in places.items())
    n = max(places.values(), default=1)
    return Links(n, spans("arc"), marks("line"), marks("circle"), spans("pair"), points)


def roomy(unit: float, links: Links) -> float:
    """The unit, widened if long marks would touch."""
    widest = max((extent(mark_formula(mark)).width for _, mark in links.lines), default=0)
    return max(unit, round((1.2 * widest + 4) / CM, 2))


def point_numbers(places: Places) -> list[Label]:
    return [
        Label("number", (x, -0.1), math(str(i)), "north", True, part=f"point-{i}")
        for i, x in places.items()
    ]


def point_parts(places: Places) -> Iterator[Part]:
    for i, x in places.items():
        below = tuple(Spot((x, 0), "base", (0, y)) for y in (-8.5, -11))  # lower under a dot
        yield Part(f"point-{i}", (x, 0), (Dot("vertex", (x, 0), 0),), below, small=True)


def _plain(drawn: Links, places: Places, unit: float, numbers: bool, *more: Item) -> Scene:
    items = drawn, *more, *(point_numbers(places) if numbers else ())
    return Scene(items, unit, base=0, parts=partial(point_parts, places))


def links(word: Word, m: int | None, numbers: bool = False, unit: float = 0.6) -> Scene:
    places = {i: i for i in range(1, len(word) + 1)}
    drawn = pattern(link_pattern(word, m), places)
    return _plain(drawn, places, roomy(unit, drawn), numbers)


def fragment(given: Pattern, numbers: bool, unit: float = 0.5) -> Scene:
    """Points move apart for long marks, gaps and ellipses, by quarters of the unit."""
    halves = {  # of the room that each mark takes at 12 points, in units
        block.points[0]: (0.6 * extent(mark_formula(block.mark)).width + ring) / CM / unit
        for block in given.blocks
        for ring in [2.5 if block.kind == "circle" else 0]
    }
    places: dict[int, float] = {}
    dots: list[Point] = []
    x, between = 1.0, list[str]()  # the tokens since the last point
    for token in [*given.tokens, ""]:
        if token in (ELLIPSIS, GAP):
            between.append(token)
            continue
        point, inner = len(places) + 1, bool(places and token)
        step = inner + sum(0.5 if inner or each == GAP else 1.5 for each in between)
        step += max(0, between.count(ELLIPSIS) - 1) * inner
        if inner:
            step = max(step, ceil(4 * (halves.get(point - 1, 0) + halves.get(point, 0) + 0.3)) / 4)
        count = between.count(ELLIPSIS)
        dots += [(x + step * (k + 0.5) / count, 0.5) for k in range(count)]
        x, between = x + step, []
        if token:
            places[point] = int(x) if x.is_integer() else x
    drawn = pattern(given.blocks, places)._replace(n=int(x) if x.is_integer() else x)
    for a, b in drawn.arcs:  # an ellipsis stands under the arc that it is in
        dots = [(u, min(v, 0.12 * (b - a)) if a < u < b else v) for u, v in dots]
    ellipses = [Label("label", (u, round(v, 2)), math("…")) for u, v in dots]
    return _plain(drawn, places, unit, numbers, *ellipses)


@lru_cache(maxsize=16)
def dual_pattern(beta: Word, m: int | None) -> tuple[Links, dict[int, int]]:
    """π(β) and the places of its points. As in the paper, circled letters are left out."""
    blocks = [block for block in link_pattern(swap(beta), m) if block.kind != "circle"]
    points = sorted(point for block in blocks for point in block.points)
    places = {point: x for x, point in enumerate(points, 1)}
    return pattern(blocks, places), places


def _bulge(drawn: Links) -> float:
    """Nested arcs are taller, since labels stand between them."""
    return 0.64 if any(b > a + 1 for a, b in drawn.arcs) else BULGE


@lru_cache(maxsize=16)
def _label_places(drawn: Links, unit: float) -> dict[int, tuple[Point, Anchor, str]]:
    """For each link, by its left point. A label keeps close, so that it is no other link's."""
    close, point = round(_CLOSE / CM / unit, 2), dict(drawn.points)
    bulge = _bulge(drawn)
    found: dict[int, tuple[Point, Anchor, str]] = {}
    for a, b in drawn.arcs:
        found[point[a]] = (
            ((a + b) / 2, round(0.75 * bulge * (b - a) + close, 2)),
            "base",
            f"arc-{point[a]}",
        )
    for x, _ in drawn.lines:
        found[point[x]] = (x, 0.5), "west", f"line-{point[x]}"
    for a, b in drawn.pairs:
        top, middle = drawn.pair_height(a, b, bulge), (a + b) / 2
        at, anchor = ((middle, 0.5), "center") if b == a + 1 else ((middle, top + close), "base")
        found[point[a]] = at, cast(Anchor, anchor), f"pair-{point[a]}"
    return found


@lru_cache(maxsize=16)
def _roomy_parts(drawn: Links) -> tuple[Item, ...]:
    return tuple(drawn.parts(bulge=_bulge(drawn)))


@lru_cache(maxsize=16)
def _labelled_unit(drawn: Links, digits: int) -> float:
    return roomy(max(0.6, round((7 * digits + 10) / CM, 2)), drawn)


@lru_cache(maxsize=1 << 12)
def _bold(n: int, at: Point, anchor: Anchor, part: str) -> Label:
    return Label("label", at, (Atom("bold", str(n)),), anchor, part=part)


def labelled(
    beta: Word, m: int | None, labels: dict[int, int], most: int, numbers: bool = False
) -> Scene:
    """`labels` holds each link's label, by its left point, and none is ever larger than `most`.

    They are bold, because in Case B the marks are numbers too.
    """
    drawn, places = dual_pattern(beta, m)
    if not places:  # a bare baseline would read as a minus sign
        return Scene((Label("label", (0, 0), math("∅")),), 0.6)
    unit = _labelled_unit(drawn, len(str(most)))
    items = [*_roomy_parts(drawn)]
    items += [_bold(labels[point], *place) for point, place in _label_places(drawn, unit).items()]
    if numbers:
        items += point_numbers(places)
    return Scene(tuple(items), unit, base=0, parts=partial(point_parts, places))
