"""This module finds the cup diagram of a weight.

Cup diagrams give C⁻ in types A and D (Brundan–Stroppel; Lejczyk–Stroppel).
"""

from typing import NamedTuple

from klfig.errors import InputError

DOWN, UP = "∨", "∧"


class Cup(NamedTuple):
    left: int  # Points are counted from 1 at the left.
    right: int
    dotted: bool = False


class Ray(NamedTuple):
    point: int
    dotted: bool = False


class CupDiagram(NamedTuple):
    cups: tuple[Cup, ...]  # The cups are in the order of their left ends.
    rays: tuple[Ray, ...]


def cup_diagram(weight: str, dotted: bool) -> CupDiagram:
    """Return the diagram of a string of ∨ and ∧.

    Each ∧ is joined to the nearest free ∨ on its left. With `dotted`, as in type D, the remaining ∧
    are joined in pairs by dotted cups, and an odd one gets a dotted ray.
    """
    cups: list[Cup] = []
    downs: list[int] = []
    ups: list[int] = []
    for point, mark in enumerate(weight, 1):
        if mark == DOWN:
            downs.append(point)
        elif downs:
            cups.append(Cup(downs.pop(), point))
        else:
            ups.append(point)
    while dotted and len(ups) > 1:
        cups.append(Cup(ups.pop(0), ups.pop(0), True))
    rays = [*(Ray(point, dotted) for point in ups), *map(Ray, downs)]
    return CupDiagram(tuple(sorted(cups)), tuple(rays))


def flipped_cups(beta: str, alpha: str, dotted: bool) -> tuple[Cup, ...]:
    """Return the cups of β at whose ends α differs from β. Their number is the degree.

    An α that does not orient the diagram of β is refused, with the cup or ray at fault.
    """
    refusal = f"{alpha} does not orient the cup diagram of {beta}"
    if len(alpha) != len(beta):
        raise InputError(f"{refusal}: it has {len(alpha)} points, not {len(beta)}")
    cups, rays = cup_diagram(beta, dotted)
    changed = {point for point, (a, b) in enumerate(zip(alpha, beta, strict=True), 1) if a != b}
    for left, right, dot in cups:
        if (left in changed) != (right in changed):
            raise InputError(
                f"{refusal}: the {'dotted cup' if dot else 'cup'} from {left} to {right} has "
                f"{alpha[left - 1]} and {alpha[right - 1]}, "
                f"but its ends must point {'the same way' if dot else 'opposite ways'}"
            )
    for point, dot in rays:
        if point in changed:
            raise InputError(
                f"{refusal}: the {'dotted ray' if dot else 'ray'} at {point} has "
                f"{alpha[point - 1]}, but must have {beta[point - 1]}"
            )
    return tuple(cup for cup in cups if cup.left in changed)
