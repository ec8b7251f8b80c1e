"""Exact fractions of Laurent polynomials in t and t_N, with a limit on the work that they take.

A fraction is kept as a product of powers of polynomials, such as 3 t² (1 + t²)² (1 − t)⁻¹. So
multiplying and dividing only add exponents. Adding takes out the factors that all summands share,
and expands the rest. A fraction is 0 exactly when such a sum cancels, so no greatest common divisor
is ever needed, and neither is FLINT.
"""

import heapq
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm, prod
from typing import NamedTuple

from klfig import limits
from klfig.errors import InputError
from klfig.maths.laurent import ONE, Laurent, Term

MAX_DIGITS = 3000  # Python converts no integer of much more than this to or from text.
_MAX_BITS = MAX_DIGITS * 10 // 3
_MAX_TERMS = 1_000_000  # A polynomial of this many terms takes about 400 MB while it is made.
_BITS_PER_STEP = 500  # Multiplying numbers of this size takes about as long as one step.
STEPS_PER_VALUE = 10  # Making a small value takes about as long as this many steps.


class Budget:
    """Counts the work on one formula. A step is about one product of two terms."""

    def __init__(self, left: int | None = None) -> None:
        """Start with the whole limit, or with only `left` steps of it."""
        self._most = limits.STEPS.value
        self._spent = 0 if left is None else max(0, self._most - left)

    def spend(self, steps: int) -> None:
        """Count work that is about to be done. Raise LimitError if it is too much."""
        self._spent += steps
        if self._spent > self._most:
            limits.STEPS.require(self._spent, "the formula needs over", "check smaller cases")


def _bits(p: Laurent) -> int:
    """Return b such that no coefficient of the k-th power of p exceeds 2^(bk)."""
    return (sum(abs(c) for _, _, c in p.terms) - 1).bit_length()


class Factor:
    """A polynomial whose coefficients have no common divisor, and whose first term is a number > 0.

    So two polynomials that differ only by a monomial give the same factor.
    """

    __slots__ = ("_hash", "bits", "polynomial")

    def __init__(self, polynomial: Laurent) -> None:
        self.polynomial, self.bits = polynomial, _bits(polynomial)
        self._hash = hash(polynomial.terms)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factor) and self.polynomial.terms == other.polynomial.terms


class Ratio(NamedTuple):
    """The fraction c t^i t_N^j times a power of each factor. No power is 0, and 0 has no factors.

    One value has many such forms, so two ratios are equal when their difference is 0.
    """

    c: int | Fraction
    i: int = 0
    j: int = 0
    factors: Mapping[Factor, int] = {}


def require_size(bits: int) -> None:
    """Refuse a value whose numbers would have this many bits, before it is computed."""
    if bits > _MAX_BITS:
        raise InputError(f"a value would have numbers of over {MAX_DIGITS:,} digits")


def require_terms(terms: int) -> None:
    if terms > _MAX_TERMS:
        raise InputError(f"a value would have over {_MAX_TERMS:,} terms")


def steps_for(x: Ratio) -> int:
    """Return about how many steps it takes to pass a value on, without expanding it."""
    return 4 * len(x.factors) + (x.c.numerator.bit_length() + x.c.denominator.bit_length()) // 64


def _size(x: Ratio) -> int:
    """Return about how many bits the coefficients of x have, once it is expanded."""
    own = (abs(x.c.numerator) * x.c.denominator - 1).bit_length() if x.c else 0
    return own + sum(factor.bits * abs(k) for factor, k in x.factors.items())


def from_polynomial(p: Laurent) -> Ratio:
    if not (terms := p.terms):
        return Ratio(0)
    i, j, first = terms[0]
    if len(terms) == 1:
        return Ratio(first, i, j)
    content = gcd(*(c for _, _, c in terms)) * (1 if first > 0 else -1)
    primitive = Laurent._new(tuple((a - i, b - j, c // content) for a, b, c in terms))
    return Ratio(content, i, j, {Factor(primitive): 1})


def product(values: Iterable[Ratio]) -> Ratio:
    c: int | Fraction = 1
    i = j = 0
    factors: dict[Factor, int] = {}
    for x in values:
        c, i, j = c * x.c, i + x.i, j + x.j
        require_size(c.numerator.bit_length() + c.denominator.bit_length())
        for factor, k in x.factors.items():
            factors[factor] = factors.get(factor, 0) + k
    if not (c and factors):
        return Ratio(c, i, j) if c else Ratio(0)
    result = Ratio(c, i, j, {factor: k for factor, k in factors.items() if k})
    require_size(_size(result))
    return result


def negative(x: Ratio) -> Ratio:
    return Ratio(-x.c, x.i, x.j, x.factors)


def power(x: Ratio, k: int) -> Ratio:
    """Return x to the power k, where 0⁰ is 1. Raise ZeroDivisionError for a negative power of 0."""
    if not k:
        return Ratio(1)
    require_size(max(_size(x) * abs(k), ((abs(x.i) + abs(x.j)) * k).bit_length()))
    c = x.c ** abs(k) if k > 0 or x.c in (1, -1) else Fraction(x.c) ** k
    return Ratio(c, x.i * k, x.j * k, {factor: e * k for factor, e in x.factors.items()})


def _span(p: Laurent, which: int) -> int:
    """Return the range of the exponents of t (which = 0) or of t_N (which = 1)."""
    return max(term[which] for term in p.terms) - min(term[which] for term in p.terms)


def _multiply(a: Laurent, b: Laurent, bits: int, budget: Budget) -> Laurent:
    """Return a b, whose coefficients have at most this many bits."""
    if a is ONE:
        return b
    if (pairs := len(a.terms) * len(b.terms)) > _MAX_TERMS:
        require_terms(prod(_span(a, which) + _span(b, which) + 1 for which in (0, 1)))
    budget.spend(pairs * (1 + bits // _BITS_PER_STEP))
    return a * b


def _expanded(powers: Mapping[Factor, int], budget: Budget) -> Laurent:
    """Multiply out those of the factors whose power is positive."""
    result, bits = ONE, sum(factor.bits * k for factor, k in powers.items() if k > 0)
    for factor, k in powers.items():
        for _ in range(k):
            result = _multiply(result, factor.polynomial, bits, budget)
    return result


def _common(values: list[Ratio]) -> dict[Factor, int]:
    """Return the least power that each factor has in these values, unless that is 0."""
    least: dict[Factor, int] = {}
    found: Counter[Factor] = Counter()
    for x in values:
        for factor, k in x.factors.items():
            least[factor] = min(k, least.get(factor, k))
            found[factor] += 1
    return {f: k for f, k in least.items() if k < 0 or found[f] == len(values)}


def total(values: Iterable[Ratio], budget: Budget) -> Ratio:
    summands = [x for x in values if x.c]
    if len(summands) < 2:
        return summands[0] if summands else Ratio(0)
    common, denominator = _common(summands), 1
    for x in summands:
        denominator = lcm(denominator, x.c.denominator)
        require_size(denominator.bit_length())
    sums: dict[tuple[int, int], int] = {}
    for x in summands:
        powers = {**x.factors, **{f: x.factors.get(f, 0) - k for f, k in common.items()}}
        rest, c = _expanded(powers, budget).terms, int(x.c * denominator)
        budget.spend(2 * (len(rest) + len(powers)))
        for i, j, k in rest:
            at = i + x.i, j + x.j
            sums[at] = sums.get(at, 0) + c * k
        require_terms(len(sums))
    terms = tuple(sorted((i, j, k) for (i, j), k in sums.items() if k))
    shared = Ratio(1 if denominator == 1 else Fraction(1, denominator), 0, 0, common)
    return product((from_polynomial(Laurent._new(terms)), shared))


def _quotient(p: Laurent, divisor: Factor, budget: Budget) -> Laurent | None:
    """Divide by long division, from the first term on. Return None if there is a remainder."""
    (_, _, first), *others = terms = divisor.polynomial.terms
    # The exponents of an exact quotient lie within these bounds.
    last = p.terms[-1][0] - terms[-1][0]
    low = min(j for _, j, _ in p.terms) - min(j for _, j, _ in terms)
    high = max(j for _, j, _ in p.terms) - max(j for _, j, _ in terms)
    rest = {(i, j): c for i, j, c in p.terms}
    waiting, found = list(rest), []
    while waiting:
        i, j = heapq.heappop(waiting)
        if not (c := rest.pop((i, j))):
            continue
        if c % first or i > last or not low <= j <= high or c.bit_length() > _MAX_BITS:
            return None
        budget.spend(2 * len(terms))
        found.append((i, j, c // first))
        require_terms(len(found))
        for a, b, k in others:
            if (at := (i + a, j + b)) not in rest:
                heapq.heappush(waiting, at)
            rest[at] = rest.get(at, 0) - k * (c // first)
    return Laurent._new(tuple(found))


def cancelled(x: Ratio, budget: Budget) -> Ratio:
    """Return x without those factors of its denominator that divide its numerator."""
    below = {factor: k for factor, k in x.factors.items() if k < 0}
    if not below:
        return x
    numerator = _expanded(x.factors, budget)
    for factor in below:
        while below[factor] and (quotient := _quotient(numerator, factor, budget)) is not None:
            numerator = quotient
            below[factor] += 1
    return product((from_polynomial(numerator), Ratio(x.c, x.i, x.j, below)))


def as_polynomials(x: Ratio, budget: Budget) -> tuple[Laurent, Laurent]:
    """Return a numerator and a denominator. The denominator is 1 if x is a Laurent polynomial."""
    x = cancelled(x, budget)
    above = _expanded(x.factors, budget)
    below = _expanded({factor: -k for factor, k in x.factors.items()}, budget)
    return (
        Laurent((i + x.i, j + x.j, c * x.c.numerator) for i, j, c in above.terms),
        Laurent((i, j, c * x.c.denominator) for i, j, c in below.terms),
    )


def substituted(terms: Sequence[Term], a: Ratio, b: Ratio, budget: Budget) -> Ratio:
    """Return the value of a polynomial at t = a and t_N = b, which are monomials."""
    budget.spend(len(terms) * (4 if a.c == b.c == 1 else 3 * STEPS_PER_VALUE))
    if a.c == b.c == 1:
        return from_polynomial(
            Laurent((i * a.i + j * b.i, i * a.j + j * b.j, c) for i, j, c in terms)
        )
    return total((product((Ratio(c), power(a, i), power(b, j))) for i, j, c in terms), budget)
