"""Laurent polynomials in t and t_N over the integers, on top of FLINT."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, Self

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from klfig.errors import InputError

Term = tuple[int, int, int]  # exponent of t, exponent of t_N, coefficient
Terms = tuple[Term, ...]

RING = fmpz_mpoly_ctx.get(("t", "t_N"), "lex")


def terms_of(poly: fmpz_mpoly) -> list[Term]:
    """In increasing order of the exponents."""
    pairs = zip(poly.monoms(), poly.coeffs(), strict=True)
    return [(int(i), int(j), int(c)) for (i, j), c in pairs][::-1]


class Laurent:
    """An immutable polynomial times t^i t_N^j, since FLINT has no negative exponents."""

    __slots__ = ("_i", "_j", "_poly", "_terms")
    _terms: Terms | None

    def __init__(self, terms: Iterable[Term] = ()) -> None:
        total: Counter[tuple[int, int]] = Counter()
        for i, j, c in terms:
            total[i, j] += c
        self._terms = tuple(sorted((i, j, c) for (i, j), c in total.items() if c))
        self._i = min((i for i, _, _ in self._terms), default=0)
        self._j = min((j for _, j, _ in self._terms), default=0)
        self._poly = RING.from_dict({(i - self._i, j - self._j): c for i, j, c in self._terms})

    @classmethod
    def _wrap(cls, poly: fmpz_mpoly, i: int, j: int) -> Self:
        new = object.__new__(cls)
        new._poly, new._i, new._j, new._terms = poly, i, j, None
        return new

    @classmethod
    def _of(cls, p: "Laurent") -> Self:
        return cls._wrap(p._poly, p._i, p._j)

    @property
    def terms(self) -> Terms:
        """(exponent of t, exponent of t_N, coefficient), in increasing order."""
        if self._terms is None:
            self._terms = tuple((i + self._i, j + self._j, c) for i, j, c in terms_of(self._poly))
        return self._terms

    def _over(self, i: int, j: int) -> fmpz_mpoly:
        if (i, j) == (self._i, self._j):
            return self._poly
        return self._poly * RING.term(1, (self._i - i, self._j - j))

    def __add__(self, other: "Laurent | int") -> Self:
        if isinstance(other, int):
            other = monomial(0, 0, other)
        if not isinstance(other, Laurent):
            return NotImplemented
        i, j = min(self._i, other._i), min(self._j, other._j)
        return self._wrap(self._over(i, j) + other._over(i, j), i, j)

    def __mul__(self, other: "Laurent | int") -> Self:
        if isinstance(other, int):
            return self._wrap(self._poly * other, self._i, self._j)
        if not isinstance(other, Laurent):
            return NotImplemented
        return self._wrap(self._poly * other._poly, self._i + other._i, self._j + other._j)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: "Laurent | int") -> Self:
        return self + -other

    def __rsub__(self, other: int) -> Self:
        return -self + other

    def __pow__(self, k: int) -> Self:
        if k >= 0:
            return self._wrap(self._poly**k, self._i * k, self._j * k)
        if len(self.terms) != 1 or abs(self.terms[0][2]) != 1:
            raise InputError("only ±t^i t_N^j has an inverse")
        return self._of(bar(self)) ** -k

    def __bool__(self) -> bool:
        return not self._poly.is_zero()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Laurent | int):
            return NotImplemented
        return not self - other

    def __hash__(self) -> int:
        if all(i == j == 0 for i, j, _ in self.terms):
            return hash(sum(c for _, _, c in self.terms))  # equal to that integer
        return hash(self.terms)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.terms,)

    def __repr__(self) -> str:
        return f"Laurent({list(self.terms)})"


def monomial(i: int, j: int = 0, c: int = 1) -> Laurent:
    return Laurent._wrap(RING.constant(c), i, j)


def t_n(m: int | None, power: int = 1) -> Laurent:
    """A power of t_N, which is t^m in Case B."""
    return monomial(0, power) if m is None else monomial(m * power)


def bar(p: Laurent) -> Laurent:
    return Laurent((-i, -j, c) for i, j, c in p.terms)


def bracket(p: int) -> Laurent:
    """[p] = (t^p − t^−p)/(t − t^−1)."""
    return Laurent((p - 1 - 2 * k, 0, 1) for k in range(p))


def factorize(p: Laurent) -> tuple[Laurent, list[tuple[Laurent, int]]]:
    """A monomial, and irreducible factors with their multiplicities.

    A polynomial in t² and t_N² is factored in those, so 1 + t² + t⁴ stays whole.
    """
    if len(p.terms) <= 1:
        return p, []
    step = 2 if all(i % 2 == j % 2 == 0 for i, j, _ in p.terms) else 1
    low = Laurent(p.terms)
    content, found = low._poly.deflate([step, step]).factor()
    unit = monomial(low._i, low._j, int(content))
    factors = []
    for poly, power in found:
        factor = Laurent((step * i, step * j, c) for i, j, c in terms_of(poly))
        if min(factor.terms, key=lambda term: (term[1], term[0]))[2] < 0:
            factor, unit = -factor, unit * (-1) ** power
        factors.append((factor, power))
    return unit, sorted(factors, key=lambda f: (len(f[0].terms), f[0].terms[::-1]))


ZERO, ONE = monomial(0, 0, 0), monomial(0)
