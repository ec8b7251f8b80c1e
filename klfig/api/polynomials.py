"""Polynomials, counts and the order on words."""

import json
from collections.abc import Iterable
from operator import index
from typing import Any

from klfig import jobs, limits
from klfig.errors import InputError, excerpt
from klfig.maths import words
from klfig.maths.laurent import Laurent
from klfig.notation import inputs
from klfig.notation.words import WordLike, read_words
from klfig.render import formulas
from klfig.scene.formula import Formula, expanded, factored
from klfig.version import FORMAT


class Polynomial(Laurent):
    """An exact Laurent polynomial in t and t_N, made from (i, j, c) for each c·t^i·t_N^j.

    It has +, -, *, ** and ==, also with integers.
    """

    __slots__ = ()

    def __init__(self, terms: Iterable[Iterable[int]] = ()) -> None:
        try:
            clean = [(index(i), index(j), index(c)) for i, j, c in terms]
        except (TypeError, ValueError):
            raise InputError(
                f"a polynomial is made from triples of integers (i, j, c), not {excerpt(terms)}"
            ) from None
        super().__init__(clean)

    def _formula(self, factor: bool, q: bool) -> Formula:
        if factor:
            limits.FACTOR.require(len(self.terms), "the polynomial has", "leave out --factor")
        if q and any(i % 2 or j % 2 for i, j, _ in self.terms):
            raise InputError("this polynomial has an odd exponent, so it is none in q = t^2")
        return factored(self, q, jobs.factorize) if factor else expanded(self.terms, q)

    def text(self, *, factor: bool = False, q: bool = False) -> str:
        """As SymPy and Sage read it. `q` writes it in q = t² and q_N = t_N²."""
        return formulas.plain(self._formula(factor, q))

    def latex(self, *, factor: bool = False, q: bool = False) -> str:
        """For math mode."""
        return formulas.latex(self._formula(factor, q))

    def json(self, *, factor: bool = False, q: bool = False) -> str:
        """The options change the key "text"; "terms" is always expanded in t and t_N."""
        text = self.text(factor=factor, q=q)
        return json.dumps({"format": FORMAT, "terms": self.terms, "text": text})

    def sympy(self) -> Any:
        """An expression in the symbols t and t_N."""
        import sympy  # half a second to import

        t, t_n = sympy.symbols("t t_N")
        return sympy.Add(*(c * t**i * t_n**j for i, j, c in self.terms))

    def __repr__(self) -> str:
        return self.text()

    def _sympy_(self) -> Any:
        return self.sympy()

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


t = Polynomial([(1, 0, 1)])
t_N = Polynomial([(0, 1, 1)])


def word(word: WordLike, *, sign: str = "+") -> str:
    """The word in the letters 1 and 2, from any notation that klfig reads."""
    return inputs.word(word, sign)


def leq(alpha: WordLike, beta: WordLike, *, sign: str = "+") -> bool:
    """Whether α ≤ β in the Bruhat order. The sign matters only for reading U and D."""
    return words.leq(*read_words(inputs.sign(sign), alpha, beta))


def poly(
    alpha: WordLike, beta: WordLike, *, sign: str = "+", m: int | None = None, method: str = "auto"
) -> Polynomial:
    """The polynomial P of a pair, which is 0 unless α ≤ β. No `m` means Case A."""
    first, second = read_words(inputs.sign(sign), alpha, beta)
    method = inputs.choice(method, jobs.METHODS, "the method")
    p = jobs.polynomial(first, second, inputs.sign(sign), inputs.case(m), method)
    return Polynomial._of(p)
