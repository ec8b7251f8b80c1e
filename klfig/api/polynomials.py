"""The function `poly`, and the class of the polynomials that it returns."""

import json
from collections.abc import Iterable
from operator import index
from typing import Any, ClassVar, Self, SupportsIndex

from klfig.api.pylatex_base import PyLaTeXObject
from klfig.compute import polynomials
from klfig.errors import InputError, excerpt
from klfig.formulas import to_latex
from klfig.formulas.atoms import Formula
from klfig.formulas.to_text import plain, plain_polynomial
from klfig.maths.laurent import Laurent, Shifted, Term, Terms, _operand
from klfig.notation.coefficients import read_coefficient
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike
from klfig.version import FORMAT


def _read_terms(given: Any) -> Iterable[Term]:
    """Return the terms of the argument of `Polynomial`.

    The modules that read LaTeX and SymPy are slow to import, so they are imported only if needed.
    """
    if isinstance(given, str):
        from klfig.api.verify import read_polynomial

        return read_polynomial(given).terms
    if type(given).__module__.startswith("sympy.") and not isinstance(given, Iterable):
        from klfig.api import sympy_expressions

        return read_coefficient(sympy_expressions.in_t(given)).terms
    if (polynomial := _operand(given)) is not None:
        return polynomial.terms
    try:
        return [(index(i), index(j), index(c)) for i, j, c in given]
    except (TypeError, ValueError):
        raise InputError(
            "a polynomial is made from triples of integers (i, j, c), from SymPy or from LaTeX, "
            f"not {excerpt(given)}"
        ) from None


class Polynomial(Laurent, PyLaTeXObject):
    """An exact Laurent polynomial in t and t_N. `terms` has (i, j, c) for each c·t^i·t_N^j.

    Make one from such triples, from an expression of SymPy, or from LaTeX that `verify` reads. It
    is immutable. It supports +, -, *, **, == and / by a monomial, also with the integers of Python,
    Sage and NumPy.

    >>> klfig.Polynomial([(0, 0, 1), (2, 1, -3)]) == 1 - 3 * klfig.t**2 * klfig.t_N
    True
    >>> klfig.Polynomial("[3]_q") / klfig.t**2
    t^-2 + 1 + t^2
    """

    __slots__ = ()
    _letter = "t"  # The variable used in its output.
    _json_keys: ClassVar[dict[str, bool]] = {}  # Extra entries of its JSON.

    def __init__(self, terms: Iterable[Iterable[int]] | str | object = ()) -> None:
        super().__init__(_read_terms(terms))

    def __truediv__(self, other: Laurent | SupportsIndex) -> Self:
        if (divisor := _operand(other)) is None:
            return NotImplemented
        if len(divisor.terms) != 1:
            raise InputError(
                f"a polynomial is divided only by a monomial, and not by {excerpt(other)}; "
                "for a fraction, use its sympy()"
            )
        ((i, j, c),) = divisor.terms
        if any(k % c for _, _, k in self.terms):
            raise InputError(f"{excerpt(c)} does not divide each coefficient of {excerpt(self)}")
        return self._new(tuple((a - i, b - j, k // c) for a, b, k in self.terms))

    def __rtruediv__(self, other: SupportsIndex) -> Self:
        if (dividend := _operand(other)) is None:
            return NotImplemented
        return self._of(dividend) / self

    def _written(self, q: bool) -> Terms:
        return polynomials.written_terms(self, self._letter == "v", q)

    def _formula(self, factor: bool, q: bool) -> Formula:
        return polynomials.formula(self, self._letter == "v", factor, q)

    def text(self, *, factor: bool = False, q: bool = False) -> str:
        """Write it as text that SymPy and Sage read.

        `factor` factors it, and `q` writes it in q = t² and q_N = t_N².

        >>> klfig.poly("111111", "211212", m=1).text(factor=True, q=True)
        '(1 + q)*(1 + q + q^2)'
        """
        if factor:
            return plain(self._formula(factor, q))
        return plain_polynomial(self._written(q), q).replace("t", self._letter)

    def latex(self, *, factor: bool = False, q: bool = False) -> str:
        """Write it as LaTeX, for math mode. `factor` and `q` are as for `text`."""
        return to_latex.latex(self._formula(factor, q))

    def json(self, *, factor: bool = False, q: bool = False) -> str:
        """Write it as JSON.

        `factor` and `q` change the key "text". The key "terms" is always expanded in t and t_N.
        """
        text = self.text(factor=factor, q=q)
        return json.dumps({"format": FORMAT, "terms": self.terms, "text": text} | self._json_keys)

    def sympy(self, *, q: bool = False) -> Any:
        """Return a SymPy expression in the symbols t and t_N or, with `q`, in q and q_N.

        >>> klfig.poly("11", "21").sympy().subs("t_N", 2)
        -3
        """
        from klfig.api import sympy_expressions

        letter, step = ("q", 2) if q else (self._letter, 1)
        return sympy_expressions.expression(self._written(q), letter, step)

    def __repr__(self) -> str:
        return self.text()

    def _sympy_(self) -> Any:
        return self.sympy()

    def _latex_(self) -> str:  # Sage's latex() calls this.
        return self.latex()

    def _latex(self, printer: object) -> str:  # SymPy's latex() calls this.
        return self.latex()

    def _answer(self) -> Any:
        from klfig.api import pylatex_answers

        return pylatex_answers.of_polynomial(self.latex())

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class _InV(Polynomial):
    """A polynomial that is written in v = 1/t and v_N = 1/t_N. Its `terms` are still in t."""

    __slots__ = ()
    _letter = "v"


class _Inverse(_InV):
    """An entry of the inverse matrix. Its JSON has the key "inverse", set to true."""

    __slots__ = ()
    _json_keys: ClassVar[dict[str, bool]] = {"inverse": True}

    @classmethod
    def _of(cls, p: Laurent) -> Self:
        return cls(p.terms)

    @classmethod
    def _new(cls, terms: Terms | None = None, shifted: Shifted | None = None) -> Any:
        """Return a plain polynomial in v. A sum or product is not an inverse matrix entry."""
        return _InV._new(terms, shifted)


def polynomial_class(v: bool, inverse: bool = False) -> type[Polynomial]:
    """Return the class for a polynomial written in t, written in v, or of the inverse matrix."""
    return _Inverse if inverse else _InV if v else Polynomial


t = Polynomial([(1, 0, 1)])
t_N = Polynomial([(0, 1, 1)])


def poly(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    v: bool = False,
    inverse: bool = False,
    method: str = "auto",
    index: int | None = None,
) -> Polynomial:
    """Return the Kazhdan–Lusztig polynomial P of two words, which is 0 unless `alpha` ≤ `beta`.

    `sign`: "+" for P⁺, or "-" for P⁻.
    `m`: Case B, where t_N = t^m. Without it, Case A, where t_N is a second variable.
    `type`: "An/k" for a Grassmannian, "Bn", "Cn" or "Dn", with numbers for n and k.
    `notation`: how words are given: word, reduced, partition, permutation or weight.
    `v`: the coefficient of m_α in C_β in place of P, written in v = 1/t.
    `inverse`: (−1)^(|β| − |α|) times the coefficient of C_α in m_β, also written in v.
    `method`: auto, hecke (the definition), strips, tree (for "+") or links (for "-"). With
    `inverse`, tree is for "-" and links for "+".
    `index`: the weight of that configuration in place of P, counted from 1 as `configurations`
    lists them. It takes no `v`, `inverse` or `method`.

    >>> klfig.poly("111", "211")
    1 + t^2 - t_N^2
    >>> klfig.poly("111", "211", index=2)
    -t_N^2
    >>> klfig.poly([], [2, 1], type="A3/2", notation="partition")
    1 + t^2
    >>> klfig.poly("1212", "2211", sign="-", inverse=True)
    v + v^3
    """
    setting = Setting.of(sign, m, type, notation)
    if index is not None:
        others = {"v": v, "inverse": inverse, "method": method != "auto"}
        return Polynomial._of(polynomials.weight_at(setting, alpha, beta, index, **others))
    first, second = polynomials.read_pair(setting, alpha, beta, inverse)
    return polynomial_class(v, inverse)._of(
        polynomials.value(setting, first, second, v, inverse, method)
    )
