"""Link patterns, plain (Examples 11 and 17) and labelled (Figure 5b)."""

from collections.abc import Sequence
from functools import lru_cache

from klfig.maths.links import Block, link_pattern
from klfig.maths.words import Word, swap
from klfig.scene.formula import math, text
from klfig.scene.items import Item, Label, Links, Primitive, Scene
from klfig.scene.measure import CM, extent

_HEADROOM = 0.45  # under the dotted line of a pair, for the label of an arc


def pattern(blocks: Sequence[Block], places: dict[int, int]) -> Links:
    """`places` says where each point stands on the line."""

    def spans(kind: str) -> tuple[tuple[int, int], ...]:
        return tuple((places[b.points[0]], places[b.points[1]]) for b in blocks if b.kind == kind)

    def marks(kind: str) -> tuple[tuple[int, str], ...]:
        return tuple((places[b.points[0]], b.mark) for b in blocks if b.kind == kind)

    return Links(max(1, len(places)), spans("arc"), marks("line"), marks("circle"), spans("pair"))


def roomy(unit: float, links: Links) -> float:
    """The unit, widened if long marks would touch."""
    widest = max((extent(text(mark)).width for _, mark in links.lines), default=0)
    return max(unit, round((1.2 * widest + 4) / CM, 2))


def point_numbers(places: dict[int, int]) -> list[Label]:
    return [Label("number", (x, -0.1), math(str(i)), "north", True) for i, x in places.items()]


def links(word: Word, m: int | None, numbers: bool = False, unit: float = 0.6) -> Scene:
    places = {i: i for i in range(1, len(word) + 1)}
    drawn = pattern(link_pattern(word, m), places)
    return Scene((drawn, *(point_numbers(places) if numbers else ())), roomy(unit, drawn))


@lru_cache(maxsize=16)
def dual_pattern(beta: Word, m: int | None) -> tuple[Links, dict[int, int]]:
    """π(β) and the places of its points. As in the paper, circled letters are left out."""
    blocks = [block for block in link_pattern(swap(beta), m) if block.kind != "circle"]
    points = sorted(point for block in blocks for point in block.points)
    places = {point: x for x, point in enumerate(points, 1)}
    return pattern(blocks, places), places


@lru_cache(maxsize=16)
def _roomy_parts(drawn: Links) -> list[Primitive]:
    return drawn.parts(headroom=_HEADROOM)


def labelled(beta: Word, m: int | None, labels: dict[int, int], numbers: bool) -> Scene:
    """`labels` holds each link's label at the position of its left end."""
    drawn, places = dual_pattern(beta, m)
    if not places:  # a bare baseline would read as a minus sign
        return Scene((Label("label", (0, 0), math("∅")),), 0.6)
    at = {places[position]: math(str(n)) for position, n in labels.items()}
    items: list[Item] = [*_roomy_parts(drawn)]
    items += [Label("label", ((a + b) / 2, 0.3 * (b - a + 1)), at[a]) for a, b in drawn.arcs]
    items += [Label("label", (x - 0.05, 0.5), at[x], "west") for x, _ in drawn.lines]
    for a, b in drawn.pairs:
        top = drawn.pair_height(a, b, _HEADROOM)
        items.append(Label("label", ((a + b) / 2, 0.5 if b == a + 1 else top + 0.3), at[a]))
    if numbers:
        items += point_numbers(places)
    nested = any(b > a + 1 for a, b in drawn.arcs)  # then labels stand between arcs
    return Scene(tuple(items), roomy(0.7 if nested else 0.6, drawn))
