"""Backtracking search for the configurations of a region, from the rules alone.

The search uses no tree or link pattern, so it is an independent check on the methods that do.
"""

from collections.abc import Iterable, Iterator

from klfig.maths.laurent import Laurent
from klfig.maths.rules import rule_b
from klfig.maths.shapes import Box, Region
from klfig.maths.strips import Rule, Stack, Strip, weight

_FREE, _OUTSIDE = -1, -2


def _strips_from(start: Box, owner: dict[Box, int], rule: Rule, n: int) -> list[Strip]:
    """Return the strips that can be placed next, with `start` as their first box.

    Each uses only free boxes, and satisfies Rule 0 and part (a) of `rule`.
    """
    side = -2 if rule == "I" else 2
    x, y = start

    def at(x: int, y: int) -> int:
        return owner.get((x, y), _OUTSIDE)

    # `guide` is the number of the strip that the new strip must lie on (Rule I) or under (Rule II).
    # It is _OUTSIDE if the new strip must follow the border of the region instead.
    guide = at(x, y + side)
    if rule == "II" and at(x - 1, y + 1) != guide:
        return []
    found, boxes = [], [start]
    while True:
        if x == n or (y == start[1] and (rule == "I" or at(x + 1, y + 1) == guide)):
            found.append(tuple(boxes))
        x += 1
        onward = [v for v in (y + 1, y - 1) if at(x, v) == _FREE and at(x, v + side) == guide]
        if not onward or onward[0] < start[1]:
            return found
        # `onward` has one entry, because a column has only one free box next to the `guide` strip.
        y = onward[0]
        boxes.append((x, y))


def search(region: Region, rule: Rule, m: int | None) -> Iterator[Stack]:
    """Yield every configuration, by backtracking.

    Each strip starts in the leftmost column that has a free box: at the lowest such box for Rule I,
    and at the highest for Rule II.
    """
    order = sorted(region.boxes(), key=lambda b: (b[0], b[1] if rule == "I" else -b[1]))
    owner = dict.fromkeys(order, _FREE)
    placed: list[Strip] = []
    # For each placed strip: the index of its first box in `order`, and the untried alternatives.
    untried: list[tuple[int, list[Strip]]] = []
    cursor = 0
    while True:
        while cursor < len(order) and owner[order[cursor]] != _FREE:
            cursor += 1
        if cursor < len(order):
            options = _strips_from(order[cursor], owner, rule, region.n)
        else:
            options = []
            if not rule_b(tuple(placed), rule, m):
                yield tuple(sorted(placed))
        while not options:
            if not placed:
                return
            owner.update(dict.fromkeys(placed.pop(), _FREE))
            cursor, options = untried.pop()
        owner.update(dict.fromkeys(options[0], len(placed)))
        placed.append(options[0])
        untried.append((cursor, options[1:]))


def generating_function(stacks: Iterable[Stack], rule: Rule, m: int | None) -> Laurent:
    """Return the sum of the configurations' weights (the polynomial Q of Definition 8)."""
    return Laurent(weight(stack, rule, m) for stack in stacks)
