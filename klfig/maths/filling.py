"""The basis element C⁺ as a product, with one factor T_i(p) for each box of a word's shape.

The box's column gives i, and an integer r written in the box gives p (Theorem 23, Section 4.2.1).
"""

from klfig.maths.laurent import Laurent, bracket, monomial
from klfig.maths.shapes import Box, skew_shape
from klfig.maths.words import PLUS, Word


def filling(word: Word) -> dict[Box, int]:
    """Return the integer r of each box of a word's shape.

    It is 1 more than the larger r of the two boxes just SW and SE. A missing box counts as 0.
    """
    r: dict[Box, int] = {}
    for x, y in sorted(skew_shape("1" * len(word), word, PLUS).boxes(), key=lambda b: b[1]):
        r[x, y] = max(r.get((x - 1, y - 1), 0), r.get((x + 1, y - 1), 0)) + 1
    return r


def factors(word: Word) -> list[tuple[int, int]]:
    """Return (i, p) for each factor T_i(p), from left to right."""
    r = filling(word)
    return [(x, r[x, y]) for x, y in sorted(r, key=lambda b: (b[1] - b[0], b[0]))]


def scalar_part(i: int, p: int, n: int) -> Laurent:
    """Return the scalar T_i(p) − T_i, multiplied by the quantum integer [p].

    The scalar itself is a fraction with the denominator [p]; the product is a Laurent polynomial.
    """
    if i < n:
        return monomial(-p)
    half = p // 2
    symmetric = monomial(half, 1) + monomial(-half, -1)
    return bracket(p - half) * symmetric - bracket(p) * monomial(0, 1)
