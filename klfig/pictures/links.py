"""Pictures of link patterns.

There are three sorts: the pattern of a word (the paper's Examples 11 and 17), a pattern with a
number on each link (its Figure 5b), and a fragment that the author has typed.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from math import ceil, hypot
from typing import cast

from klfig.formulas.atoms import Atom, math, nested
from klfig.formulas.measure import extent
from klfig.formulas.parser import mark_formula
from klfig.maths.links import Block, link_pattern
from klfig.maths.words import Word, swap
from klfig.notation.patterns import ELLIPSIS, GAP, Pattern
from klfig.scene.bounds import CM
from klfig.scene.items import BULGE, Anchor, Dot, Item, Label, Links, Part, Point, Scene, Spot

Places = Mapping[int, float]  # The x coordinate of each point, by its number.

UNIT = 0.6
_LABEL_GAP = 1.8  # The space between a link and the label above it, in points.


def pattern(blocks: Sequence[Block], places: Places) -> Links:
    def spans(kind: str) -> tuple[tuple[float, float], ...]:
        return tuple((places[b.points[0]], places[b.points[1]]) for b in blocks if b.kind == kind)

    def marks(kind: str) -> tuple[tuple[float, str], ...]:
        return tuple((places[b.points[0]], b.mark) for b in blocks if b.kind == kind)

    points = tuple((x, point) for point, x in places.items())
    n = max(places.values(), default=1)
    return Links(n, spans("arc"), marks("line"), marks("circle"), spans("pair"), points)


def unit_for_marks(unit: float, links: Links) -> float:
    """Return `unit`, or a larger unit if that is needed to keep neighbouring marks apart."""
    widest = max((extent(mark_formula(mark)).width for _, mark in links.lines), default=0)
    return max(unit, round((1.2 * widest + 4) / CM, 2))


def point_numbers(places: Places) -> list[Label]:
    return [
        Label("number", (x, -0.1), math(str(i)), "north", True, part=f"point-{i}")
        for i, x in places.items()
    ]


def point_parts(places: Places) -> Iterator[Part]:
    for i, x in places.items():
        # The second and third spots lie lower. They are used if the label is tall, or if a halo
        # around the point takes up the first spot.
        below = tuple(Spot((x, 0), "base", (0, y)) for y in (-8.5, -11, -14))
        yield Part(f"point-{i}", (x, 0), (Dot("vertex", (x, 0), 0),), below, small=True)


def _unlabelled_scene(
    drawn: Links, places: Places, unit: float, numbers: bool, *more: Item
) -> Scene:
    items = drawn, *more, *(point_numbers(places) if numbers else ())
    return Scene(items, unit, base=0, parts=partial(point_parts, places))


def links(word: Word, m: int | None, numbers: bool = False, unit: float = UNIT) -> Scene:
    places = {i: i for i in range(1, len(word) + 1)}
    drawn = pattern(link_pattern(word, m), places)
    return _unlabelled_scene(drawn, places, unit_for_marks(unit, drawn), numbers)


def _half_widths(given: Pattern, unit: float) -> dict[int, float]:
    """Return half the width of each point's mark in a 12-point font, in the scene's units."""
    halves = {}
    for block in given.blocks:
        ring = 2.5 if block.kind == "circle" else 0
        width, height, depth = extent(formula := mark_formula(block.mark))
        # A mark with scripts or commands may be tall, so its circle must span the mark's diagonal
        # and not only its width.
        if ring and nested(formula):
            width = hypot(width, height + depth)
        halves[block.points[0]] = (0.6 * width + ring) / CM / unit
    return halves


def _step(between: list[str], inner: bool) -> float:
    """Return the width, in scene units, of a run of gap and ellipsis tokens.

    `inner` is true if the run lies between two points, and false at either end of the pattern.
    """
    if inner:
        return 1 + 0.5 * len(between) + max(0, between.count(ELLIPSIS) - 1)
    return sum(0.5 if token == GAP else 1.5 for token in between)


def _spaced(given: Pattern, unit: float) -> tuple[Places, list[Point], float]:
    """Return the x of each point, the position of each ellipsis, and the x of the right end."""
    halves = _half_widths(given, unit)
    places: dict[int, float] = {}
    dots: list[Point] = []
    x, between = 1.0, list[str]()  # `between` holds the tokens since the last point.
    for token in [*given.tokens, ""]:
        if token in (ELLIPSIS, GAP):
            between.append(token)
            continue
        point, inner = len(places) + 1, bool(places and token)
        step = _step(between, inner)
        if inner:
            step = max(step, ceil(4 * (halves.get(point - 1, 0) + halves.get(point, 0) + 0.3)) / 4)
        count = between.count(ELLIPSIS)
        dots += [(x + step * (k + 0.5) / count, 0.5) for k in range(count)]
        x, between = x + step, []
        if token:
            places[point] = int(x) if x.is_integer() else x
    return places, dots, int(x) if x.is_integer() else x


def fragment(given: Pattern, numbers: bool) -> Scene:
    """Return a typed pattern, whose points move apart for long marks, gaps and ellipses."""
    places, dots, end = _spaced(given, UNIT)
    drawn = pattern(given.blocks, places)._replace(n=end)
    for a, b in drawn.arcs:  # An ellipsis inside an arc is lowered until it fits under it.
        dots = [(u, min(v, 0.12 * (b - a)) if a < u < b else v) for u, v in dots]
    ellipses = [Label("label", (u, round(v, 2)), math("…")) for u, v in dots]
    return _unlabelled_scene(drawn, places, UNIT, numbers, *ellipses)


@lru_cache(maxsize=16)
def dual_pattern(beta: Word, m: int | None) -> tuple[Links, dict[int, int]]:
    """Return the link pattern π(β), and the x coordinate of each point by its number.

    π(β) is the pattern of β with its 1s and 2s exchanged. As in the paper, the circled letters are
    left out.
    """
    blocks = [block for block in link_pattern(swap(beta), m) if block.kind != "circle"]
    points = sorted(point for block in blocks for point in block.points)
    places = {point: x for x, point in enumerate(points, 1)}
    return pattern(blocks, places), places


def _bulge(drawn: Links) -> float:
    """Return `Arc.bulge` for labelled arcs. It is larger if arcs nest, so that labels fit."""
    return 0.64 if any(b > a + 1 for a, b in drawn.arcs) else BULGE


@lru_cache(maxsize=16)
def _label_places(drawn: Links, unit: float) -> dict[int, tuple[Point, Anchor, str]]:
    """Return the place, anchor and part of each link's label, keyed by the link's left point.

    A label stays close to its link, so that it cannot be mistaken for another link's label.
    """
    close, point = round(_LABEL_GAP / CM / unit, 2), dict(drawn.points)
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
def _strokes_for_labelling(drawn: Links) -> tuple[Item, ...]:
    # If the last link is a line, the baseline runs on under that line's label.
    more = 0.4 * any(x == drawn.n for x, _ in drawn.lines)
    return tuple(drawn._replace(n=drawn.n + more).parts(bulge=_bulge(drawn)))


@lru_cache(maxsize=16)
def _labelled_unit(drawn: Links, digits: int) -> float:
    """Return a unit at which a line's label is plainly nearer to it than to the next point."""
    needed = 7 * digits + (14 if drawn.lines or drawn.pairs else 10)
    return unit_for_marks(max(UNIT, round(needed / CM, 2)), drawn)


@lru_cache(maxsize=1 << 12)
def _bold(n: int, at: Point, anchor: Anchor, part: str) -> Label:
    return Label("label", at, (Atom("bold", str(n)),), anchor, part=part)


def labelled(
    beta: Word, m: int | None, labels: dict[int, int], most: int, numbers: bool = False
) -> Scene:
    """Return π(β) with a number on each link.

    `labels` is keyed by each link's left point. `most` is the largest number in any labelling of
    the pair. It decides the unit, so that all labellings are drawn at one size. The numbers are
    bold, because in Case B the marks are numbers too.
    """
    drawn, places = dual_pattern(beta, m)
    # The pattern has no points. Draw ∅, because a baseline alone looks like a minus sign.
    if not places:
        return Scene((Label("label", (0, 0), math("∅")),), UNIT)
    unit = _labelled_unit(drawn, len(str(most)))
    items = [*_strokes_for_labelling(drawn)]
    items += [_bold(labels[point], *place) for point, place in _label_places(drawn, unit).items()]
    if numbers:
        items += point_numbers(places)
    return Scene(tuple(items), unit, base=0, parts=partial(point_parts, places))
