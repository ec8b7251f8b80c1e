"""Validation of a stack of strips against Rules 0, I and II."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from klfig.maths.shapes import Box, Region, region_of
from klfig.maths.strips import Rule, Stack, is_ballot, length


class Violation(NamedTuple):
    """A broken rule, the strip at fault (counted from 1, if any) and the reason."""

    rule: str
    strip: int | None
    reason: str

    def __str__(self) -> str:
        name = "Not a tiling" if self.rule == "tiling" else f"Rule {self.rule} is broken"
        return f"{name}: {self.reason}"


def _owners(stack: Stack) -> dict[Box, int]:
    """Return the number of the strip that holds each box."""
    return {box: k for k, strip in enumerate(stack, 1) for box in strip}


def _tiling(stack: Stack, n: int, region: Region | None) -> Iterator[Violation]:
    """Yield the ways in which the stack fails to tile a region with ballot strips."""
    owner = _owners(stack)
    for k, strip in enumerate(stack, 1):
        if not is_ballot(strip):
            yield Violation("tiling", k, f"strip {k} is not a ballot strip")
        if shared := [box for box in strip if owner[box] != k]:
            yield Violation("tiling", k, f"strips {k} and {owner[shared[0]]} share {shared[0]}")
    if region is None:
        if region_of(owner, n) is None:
            yield Violation("tiling", None, "the boxes do not fill the region between two paths")
        return
    boxes = set(region.boxes())
    if outside := sorted(owner.keys() - boxes):
        yield Violation("tiling", owner[outside[0]], f"the box {outside[0]} is outside the region")
    if uncovered := sorted(boxes - owner.keys()):
        yield Violation("tiling", None, f"no strip covers the box {uncovered[0]}")


def _rule_a(stack: Stack, rule: Rule, n: int) -> Iterator[Violation]:
    """Yield a violation for each strip that breaks part (a) of Rule I or Rule II.

    Rule I looks at the cells just below a strip, and Rule II at those just above, NW and NE of it.
    These cells must all lie in one other strip, or all outside the region.
    """
    owner = _owners(stack)
    offsets = [(0, -2)] if rule == "I" else [(0, 2), (-1, 1), (1, 1)]
    where = "just below" if rule == "I" else "just above, NW and NE of"
    for k, strip in enumerate(stack, 1):
        cells = [(x + dx, y + dy) for x, y in strip for dx, dy in offsets if x + dx <= n]
        met = sorted({owner.get(cell, 0) for cell in cells} - {k})
        if len(met) > 1:
            places = " and ".join(f"in strip {j}" if j else "outside the region" for j in met)
            yield Violation(f"{rule}(a)", k, f"the cells {where} strip {k} lie {places}")


def _rule_one_b(stack: Stack, m: int) -> Iterator[Violation]:
    by_length = defaultdict(list)
    for k, strip in enumerate(stack, 1):
        by_length[length(strip)].append(k)
    for (l, rise), found in by_length.items():
        if rise >= m and ((rise - m) % 2 or len(found) % 2):
            allowed = "zero" if (rise - m) % 2 else "even"
            reason = f"the number of strips of length ({l}, {rise}) is {len(found)}"
            yield Violation("I(b)", found[-1], f"{reason}, and for m = {m} it must be {allowed}")


def _rule_two_b(stack: Stack, m: int) -> Iterator[Violation]:
    ending_at = {strip[-1]: length(strip) for strip in stack}
    for k, strip in enumerate(stack, 1):
        l, rise = length(strip)
        if rise < m:
            continue
        up = -1 if (rise - m) % 2 else 1
        x, y = strip[-1]
        other = ending_at.get((x, y + 2 * up))
        if other is None or other[1] != rise + up or up * (other[0] - l) < 0:
            wanted = f"(l'', {rise + up}) with l'' {'>=' if up > 0 else '<='} {l}"
            side = "above" if up > 0 else "below"
            yield Violation("II(b)", k, f"strip {k} needs one of length {wanted} just {side} it")


def rule_b(stack: Stack, rule: Rule, m: int | None) -> list[Violation]:
    """Return the violations of part (b) of a rule, which applies only in Case B."""
    if m is None:
        return []
    return list(_rule_one_b(stack, m) if rule == "I" else _rule_two_b(stack, m))


def violations(
    stack: Stack, rule: Rule, n: int, m: int | None, region: Region | None = None
) -> list[Violation]:
    """Return all violations. The list is empty for a valid configuration of the region.

    If no region is given, the stack may fill any region of width N.
    """
    if faults := list(_tiling(stack, n, region)):
        return faults
    for k, strip in enumerate(stack, 1):
        if length(strip)[1] and strip[-1][0] != n:
            reason = f"strip {k} has length {length(strip)} but does not end in column N = {n}"
            faults.append(Violation("0", k, reason))
    return [*faults, *_rule_a(stack, rule, n), *rule_b(stack, rule, m)]
