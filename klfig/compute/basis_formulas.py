"""Formulas for a Kazhdan–Lusztig basis element.

The argument `label` is a function that turns a word into the subscript to print for it.
"""

from collections.abc import Callable

from klfig.formulas.atoms import Atom, Formula, join, math
from klfig.formulas.hecke_factors import generator
from klfig.formulas.polynomials import combination, rename_t_to_v
from klfig.maths import filling
from klfig.maths.hecke import Vector
from klfig.maths.laurent import bar
from klfig.maths.words import PLUS, Word, reduced_word


def subscript(written: str) -> str:
    """Return a written element as a subscript for plain text.

    A weight such as v^^v is put in braces, so that its ^ does not look like a power. Any other
    text is returned unchanged.
    """
    return f"{{{written}}}" if set(written) <= set("v^") else written


def name(label: str, sign: int) -> Formula:
    return (Atom("variable", "C", label, "+" if sign == PLUS else "−"),)


def _standard(label: str) -> Formula:
    return (Atom("variable", "m", label),)


def in_standard_basis(vector: Vector, label: Callable[[Word], str], v: bool) -> list[Formula]:
    """Return the terms, from the largest word down. With `v` they are written in v = 1/t."""
    terms = combination(
        (bar(vector[word]) if v else vector[word], _standard(label(word)))
        for word in sorted(vector, reverse=True)
    )
    return list(map(rename_t_to_v, terms)) if v else terms


def factorized(beta: Word, sign: int, label: Callable[[Word], str]) -> list[Formula]:
    """Return C_β of Case A as a product of Hecke algebra elements applied to the smallest word.

    The factors are T_i(p) for the sign + (Theorem 23), and T_i + t⁻¹ or T_N + t_N⁻¹ for the sign −
    (Lemma 14).
    """
    n = len(beta)
    if sign == PLUS:
        factors = [math(f"T_{{{i}}}({p})") for i, p in filling.factors(beta)]
    else:
        factors = [generator(i, n, None) for i in reduced_word(beta)]
    return [join([*factors, _standard(label("1" * n))])]
