"""Laurent polynomials in t and t_N over the integers.

Arithmetic uses the library FLINT if it is installed, and otherwise works term by term. Only
factoring requires FLINT. Importing FLINT takes longer than drawing a figure, so the import is
delayed until FLINT is first used.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from math import prod
from numbers import Integral
from operator import index
from typing import TYPE_CHECKING, Any, Self, SupportsIndex

from klfig.errors import InputError

if TYPE_CHECKING:
    from flint import fmpz_mpoly, fmpz_mpoly_ctx

Term = tuple[int, int, int]  # The term (i, j, c) is c t^i t_N^j.
Terms = tuple[Term, ...]
Shifted = tuple["fmpz_mpoly", int, int]  # The triple (p, i, j) is p t^i t_N^j.


@cache
def has_flint() -> bool:
    return find_spec("flint") is not None


@cache
def ring() -> "fmpz_mpoly_ctx":
    from flint import fmpz_mpoly_ctx

    return fmpz_mpoly_ctx.get(("t", "t_N"), "lex")


def terms_of(poly: "fmpz_mpoly") -> list[Term]:
    """Return the terms of one of FLINT's polynomials, in increasing order of the exponents."""
    pairs = zip(poly.monoms(), poly.coeffs(), strict=True)
    return [(int(i), int(j), int(c)) for (i, j), c in pairs][::-1]


def _operand(value: object) -> "Laurent | None":
    """Return a polynomial, or an integer of Python, Sage or NumPy, as a Laurent polynomial.

    Return None for anything else. That includes an integer of SymPy: the calling operator then
    returns NotImplemented, which leaves the operation to SymPy.
    """
    if isinstance(value, Laurent):
        return value
    if isinstance(value, Integral) and not hasattr(value, "free_symbols"):
        return monomial(0, 0, int(value))
    return None


class Laurent:
    """An immutable Laurent polynomial.

    It is stored as a tuple of terms or as a FLINT polynomial, and converted on demand.
    """

    __slots__ = ("_shifted", "_terms")
    _shifted: Shifted | None
    _terms: Terms | None

    def __init__(self, terms: Iterable[Term] = ()) -> None:
        total: Counter[tuple[int, int]] = Counter()
        for i, j, c in terms:
            total[i, j] += c
        self._terms = tuple(sorted((i, j, c) for (i, j), c in total.items() if c))
        self._shifted = None

    @classmethod
    def _new(cls, terms: Terms | None = None, shifted: Shifted | None = None) -> Self:
        """Make a polynomial from its terms or its FLINT form, without validating either.

        The caller must ensure that `terms` is sorted and has no coefficient 0.
        """
        new = object.__new__(cls)
        new._terms, new._shifted = terms, shifted
        return new

    @classmethod
    def _of(cls, p: "Laurent") -> Self:
        return cls._new(p._terms, p._shifted)

    @property
    def terms(self) -> Terms:
        """Return each (exponent of t, exponent of t_N, coefficient), in increasing order."""
        if self._terms is None:
            poly, di, dj = self._flint()
            self._terms = tuple((i + di, j + dj, c) for i, j, c in terms_of(poly))
        return self._terms

    def _flint(self) -> Shifted:
        """Return this polynomial as (p, i, j), meaning the FLINT polynomial p times t^i t_N^j.

        The monomial is kept apart because FLINT's polynomials cannot have negative exponents.
        """
        if self._shifted is None:
            terms = self.terms
            if len(terms) == 1:  # The usual case. `constant` is much faster than `from_dict`.
                ((di, dj, c),) = terms
                self._shifted = ring().constant(c), di, dj
            else:
                di = min((i for i, _, _ in terms), default=0)
                dj = min((j for _, j, _ in terms), default=0)
                self._shifted = ring().from_dict({(i - di, j - dj): c for i, j, c in terms}), di, dj
        return self._shifted

    def __add__(self, other: "Laurent | SupportsIndex") -> Self:
        if (addend := _operand(other)) is None:
            return NotImplemented
        if not has_flint():
            return self._of(Laurent(self.terms + addend.terms))
        (p, a, b), (r, c, d) = self._flint(), addend._flint()
        i, j = min(a, c), min(b, d)
        if (a, b) != (i, j):
            p = p * ring().term(1, (a - i, b - j))
        if (c, d) != (i, j):
            r = r * ring().term(1, (c - i, d - j))
        return self._new(None, (p + r, i, j))

    def __mul__(self, other: "Laurent | SupportsIndex") -> Self:
        if (factor := _operand(other)) is None:
            return NotImplemented
        # Multiplying by a monomial keeps the terms in order, so it is not worth converting to
        # FLINT.
        if self._shifted is None and factor._terms and len(factor._terms) == 1:
            ((k, l, d),) = factor._terms
            return self._new(tuple([(i + k, j + l, c * d) for i, j, c in self.terms]))
        if not has_flint():
            products = ((i + k, j + l, c * d) for i, j, c in self.terms for k, l, d in factor.terms)
            return self._of(Laurent(products))
        (p, a, b), (r, c, d) = self._flint(), factor._flint()
        return self._new(None, (p * r, a + c, b + d))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Self:
        if self._shifted is None:
            return self._new(tuple((i, j, -c) for i, j, c in self.terms))
        poly, i, j = self._shifted
        return self._new(None, (-poly, i, j))

    def __sub__(self, other: "Laurent | SupportsIndex") -> Self:
        if (subtrahend := _operand(other)) is None:
            return NotImplemented
        return self + -subtrahend

    def __rsub__(self, other: SupportsIndex) -> Self:
        return (-self).__add__(other)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        try:
            k = index(exponent)
        except TypeError:
            return NotImplemented
        if k >= 0 and not has_flint():
            return self._of(prod([self] * k, start=ONE))
        if k >= 0:
            poly, i, j = self._flint()
            return self._new(None, (poly**k, i * k, j * k))
        if len(self.terms) != 1 or abs(self.terms[0][2]) != 1:
            raise InputError("only ±t^i t_N^j has an inverse")
        return self._of(bar(self)) ** -k

    def __bool__(self) -> bool:
        return bool(self._terms) if self._shifted is None else not self._shifted[0].is_zero()

    def __eq__(self, other: object) -> bool:
        if (right := _operand(other)) is None:
            return NotImplemented
        if self._terms is not None and right._terms is not None:
            return self._terms == right._terms
        return not self - right

    def __hash__(self) -> int:
        if all(i == j == 0 for i, j, _ in self.terms):
            # A constant polynomial compares equal to an `int`, so it needs the hash of that `int`.
            return hash(sum(c for _, _, c in self.terms))
        return hash(self.terms)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.terms,)

    def __repr__(self) -> str:
        return f"Laurent({list(self.terms)})"


def monomial(i: int, j: int = 0, c: int = 1) -> Laurent:
    return Laurent._new(((i, j, c),) if c else ())


def t_n(m: int | None, power: int = 1) -> Laurent:
    """Return a power of t_N, which is t^m in Case B."""
    return monomial(0, power) if m is None else monomial(m * power)


def bar(p: Laurent) -> Laurent:
    return Laurent._new(tuple([(-i, -j, c) for i, j, c in reversed(p.terms)]))


def bracket(p: int) -> Laurent:
    """Return the quantum integer [p] = (t^p − t^−p)/(t − t^−1)."""
    return Laurent((p - 1 - 2 * k, 0, 1) for k in range(p))


ZERO, ONE = monomial(0, 0, 0), monomial(0)
