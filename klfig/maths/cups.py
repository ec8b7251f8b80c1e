"""Cup diagrams of weights, and the degree of one weight on the cup diagram of another.

Cup diagrams give C⁻ in types A and D (Brundan–Stroppel; Lejczyk–Stroppel). A circle diagram has the
cups of one weight below a horizontal line. Above the line it has the cups of a second weight,
mirrored; these are called caps.
"""

from collections.abc import Mapping
from typing import NamedTuple

from klfig.errors import InputError

DOWN, UP = "∨", "∧"
CROSS, NOUGHT = "×", "∘"  # No cup or ray uses a point that has one of these marks.


class Cup(NamedTuple):
    left: int  # Points are counted from 1 at the left.
    right: int
    dotted: bool = False


class Ray(NamedTuple):
    point: int
    dotted: bool = False


class CupDiagram(NamedTuple):
    cups: tuple[Cup, ...]  # Sorted by left end.
    rays: tuple[Ray, ...]


def cup_diagram(weight: str, dotted: bool) -> CupDiagram:
    """Return the diagram of a string of ∨, ∧, × and ∘.

    Each ∧ is joined to the nearest free ∨ on its left. With `dotted`, as in type D, the remaining ∧
    are joined in pairs by dotted cups. If their number is odd, the last ∧ gets a dotted ray.
    """
    cups: list[Cup] = []
    downs: list[int] = []
    ups: list[int] = []
    for point, mark in enumerate(weight, 1):
        if mark in (CROSS, NOUGHT):
            continue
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


def require_same_points(beta: str, other: str, refusal: str) -> None:
    """Raise InputError if `other` differs from β in its length, or in the places of × and ∘.

    `refusal` is the start of the error message.
    """
    if len(other) != len(beta):
        raise InputError(f"{refusal}: it has {len(other)} points, not {len(beta)}")
    for point, (a, b) in enumerate(zip(other, beta, strict=True), 1):
        if a != b and {a, b} != {DOWN, UP}:
            raise InputError(
                f"{refusal}: × and ∘ must be in the same places, but at point {point}, "
                f"{other} has {a} and {beta} has {b}"
            )


def flipped_cups(
    beta: str, alpha: str, dotted: bool, arc: str = "cup", names: Mapping[str, str] = {}
) -> tuple[Cup, ...]:
    """Return the cups of β at whose ends α differs from β. Their number is the degree.

    α must orient the diagram of β: it must differ from β at both ends of a cup or at neither, and
    at no ray. Otherwise an InputError names the cup or ray at fault. In that message, `arc` is the
    word for a cup ("cup" or "cap"), and `names` maps a weight to the text to show for it.
    """
    refusal = (
        f"{names.get(alpha, alpha)} does not orient the {arc} diagram of {names.get(beta, beta)}"
    )
    require_same_points(beta, alpha, refusal)
    cups, rays = cup_diagram(beta, dotted)
    changed = {point for point, (a, b) in enumerate(zip(alpha, beta, strict=True), 1) if a != b}
    for left, right, dot in cups:
        if (left in changed) != (right in changed):
            raise InputError(
                f"{refusal}: the {'dotted ' if dot else ''}{arc} from {left} to {right} has "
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


def circle_degree(
    beta: str, alpha: str, gamma: str, dotted: bool, names: Mapping[str, str] = {}
) -> int:
    """Return the degree of α on the circle diagram that has the cups of β and the caps of γ.

    The degree is the number of cups at whose ends α differs from β, plus the number of caps at
    whose ends α differs from γ. Raise InputError unless α orients the diagrams of both β and γ
    (see `flipped_cups`).
    """
    halves = (beta, "cup"), (gamma, "cap")
    return sum(len(flipped_cups(weight, alpha, dotted, arc, names)) for weight, arc in halves)
