"""A Kazhdan–Lusztig basis element as a formula, in each of the paper's three forms."""

from klfig.maths import filling
from klfig.maths.hecke import Vector
from klfig.maths.words import PLUS, Word, reduced_word
from klfig.scene.formula import Atom, Formula, combination, generator, join, math


def name(beta: Word, sign: int) -> Formula:
    return (Atom("variable", "C", beta, "+" if sign == PLUS else "−"),)


def _standard(word: Word) -> Formula:
    return (Atom("variable", "m", word),)


def in_standard_basis(vector: Vector) -> list[Formula]:
    """The terms, from the largest word down."""
    return combination((vector[word], _standard(word)) for word in sorted(vector, reverse=True))


def factorized(beta: Word, sign: int) -> list[Formula]:
    """The product of Theorem 23 or of Lemma 14, in Case A."""
    n = len(beta)
    if sign == PLUS:
        factors = [math(f"T_{{{i}}}({p})") for i, p in filling.factors(beta)]
    else:
        factors = [generator(i, n, None) for i in reduced_word(beta)]
    return [join([*factors, _standard("1" * n)])]
