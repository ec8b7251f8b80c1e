"""Factoring of Laurent polynomials, which needs the library FLINT."""

from collections import defaultdict
from collections.abc import Callable
from functools import reduce
from typing import TYPE_CHECKING

from klfig.maths.laurent import Laurent, monomial, ring, terms_of

if TYPE_CHECKING:
    from flint import fmpz_poly

Factors = list[tuple[Laurent, int]]  # Each irreducible factor, with its multiplicity.
Factorization = tuple[Laurent, Factors]  # A monomial, and the factors.

# The polynomials of words of N letters have cyclotomic factors of orders up to 4N. Any of a higher
# order is left to general factoring.
_HIGHEST_ORDER = 512


def _in_one_variable(poly: "fmpz_poly") -> Laurent:
    return Laurent((i, 0, int(c)) for i, c in enumerate(poly.coeffs()))


def _cyclotomic_factors(p: Laurent) -> Factors:
    """Find the cyclotomic polynomials in t that divide p, by trial division.

    They are most of the factors of a product of q-integers, and general factoring is slowest on
    just such a product. p must have no negative exponent.
    """
    from flint import fmpz_poly

    rows: dict[int, fmpz_poly] = defaultdict(fmpz_poly)
    for i, j, c in reversed(p.terms):
        rows[j][i] = c
    # A polynomial in t alone divides p if it divides the coefficient of each power of t_N.
    common = reduce(fmpz_poly.gcd, rows.values())
    found = []
    for order in range(1, min(2 * common.degree(), _HIGHEST_ORDER) + 1):
        divisor, power = fmpz_poly.cyclotomic(order), 0
        while not (division := divmod(common, divisor))[1]:
            common, power = division[0], power + 1
        if power:
            found.append((_in_one_variable(divisor), power))
    return found


def general_factors(p: Laurent) -> tuple[int, Factors]:
    """Return the constant and the factors that FLINT finds. p must have no negative exponent."""
    constant, found = ring().from_dict({(i, j): c for i, j, c in p.terms}).factor()
    return int(constant), [(Laurent(terms_of(poly)), power) for poly, power in found]


def _reading_order(factor: Laurent) -> tuple[object, ...]:
    """Sort factors by their degree in t_N, then in t, then by their terms from the highest down."""
    terms = sorted(((j, i, c) for i, j, c in factor.terms), reverse=True)
    return terms[0][0], max(i for _, i, _ in terms), terms


def factorize(
    p: Laurent, general: Callable[[Laurent], tuple[int, Factors]] = general_factors
) -> Factorization:
    """Factor p into a monomial and irreducible factors, those of the lowest degree first.

    If all exponents are even, the variables for factoring are t² and t_N². So 1 + t² + t⁴ is not
    split into (1 + t + t²)(1 − t + t²). `general` factors the part that is not cyclotomic.
    """
    if len(p.terms) <= 1:
        return p, []
    step = 2 if all(i % 2 == j % 2 == 0 for i, j, _ in p.terms) else 1
    least_i, least_j = min(i for i, _, _ in p.terms), min(j for _, j, _ in p.terms)
    whole = Laurent(((i - least_i) // step, (j - least_j) // step, c) for i, j, c in p.terms)
    cyclotomic = _cyclotomic_factors(whole)
    rest = whole._flint()[0]
    for factor, power in cyclotomic:
        rest /= factor._flint()[0] ** power
    constant, others = general(Laurent(terms_of(rest)))
    unit, factors = monomial(least_i, least_j, constant), []
    for deflated, power in cyclotomic + others:
        factor = Laurent((step * i, step * j, c) for i, j, c in deflated.terms)
        if min(factor.terms, key=lambda term: (term[1], term[0]))[2] < 0:
            factor, unit = -factor, unit * (-1) ** power
        factors.append((factor, power))
    return unit, sorted(factors, key=lambda each: _reading_order(each[0]))
