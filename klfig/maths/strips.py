"""Ballot strips and their weights (Section 3)."""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Literal

from klfig.maths.laurent import Term
from klfig.maths.shapes import Box

Strip = tuple[Box, ...]  # The boxes of a strip run from left to right.
Stack = tuple[Strip, ...]
Rule = Literal["I", "II"]


def strip_from_steps(steps: str, start: Box) -> Strip:
    heights = accumulate((1 if step == "U" else -1 for step in steps), initial=start[1])
    return tuple(enumerate(heights, start[0]))


def steps_of(strip: Strip) -> str:
    return "".join("U" if b > a else "D" for (_, a), (_, b) in pairwise(strip))


def is_chain(strip: Strip) -> bool:
    """Return whether each box is NE or SE of the one before."""
    return all(u == x + 1 and abs(v - y) == 1 for (x, y), (u, v) in pairwise(strip))


def is_ballot(strip: Strip) -> bool:
    return is_chain(strip) and all(y >= strip[0][1] for _, y in strip)


def length(strip: Strip) -> tuple[int, int]:
    """Return the paper's length (l, l′) of a strip, which has l steps down and l + l′ steps up."""
    rise = strip[-1][1] - strip[0][1]
    return (len(strip) - 1 - rise) // 2, rise


def strip_weight(strip: Strip, rule: Rule, m: int | None) -> Term:
    """Return a strip's weight, a monomial that depends on its length (equations (6), (7))."""
    l, rise = length(strip)
    sigma = 1 if rule == "I" else -1
    if m is None:
        return (2 * l + rise - 1, 2, -sigma) if rise % 2 else (2 * l + rise, 0, 1)
    if rise < m:
        return 2 * l + 2 * rise, 0, sigma**rise
    return m + rise + 2 * l - (rise - m) % 2, 0, 1


def weight(stack: Iterable[Strip], rule: Rule, m: int | None) -> Term:
    i, j, c = 0, 0, 1
    for strip in stack:
        if len(strip) > 1:  # A single box has the weight 1.
            di, dj, dc = strip_weight(strip, rule, m)
            i, j, c = i + di, j + dj, c * dc
    return i, j, c
