"""A Kazhdan–Lusztig basis element as a formula, in each of the paper's three forms."""

from klfig.maths import filling, links
from klfig.maths.hecke import Vector
from klfig.maths.words import PLUS, Word, reduced_word
from klfig.scene.formula import Atom, Formula, bracketed, combination, generator, join, math


def name(beta: Word, sign: int) -> Formula:
    return (Atom("variable", "C", beta, "+" if sign == PLUS else "−"),)


def _standard(word: Word) -> Formula:
    return (Atom("variable", "m", word),)


def in_standard_basis(vector: Vector) -> list[Formula]:
    """The terms, from the largest word down."""
    return combination((vector[word], _standard(word)) for word in sorted(vector, reverse=True))


def of_blocks(beta: Word, m: int | None) -> list[Formula]:
    """The tensor factors of Example 12."""
    factors = []
    for block in links.link_pattern(beta, m):
        points = ",".join(map(str, block.points))
        vector = links.block_vector(block, m)
        kets = [(c, (*math(f"|{word}"), Atom("sign", "⟩", points))) for word, c in vector.items()]
        factor = join(combination(kets))
        factors.append(bracketed(factor) if len(vector) > 1 else factor)
    return [factors[0], *((Atom("binary", "⊗"), *factor) for factor in factors[1:])]


def factorized(beta: Word, sign: int) -> list[Formula]:
    """The product of Theorem 23 or of Lemma 14, in Case A."""
    n = len(beta)
    if sign == PLUS:
        factors = [math(f"T_{{{i}}}({p})") for i, p in filling.factors(beta)]
    else:
        factors = [generator(i, n, None) for i in reduced_word(beta)]
    return [join([*factors, _standard("1" * n)])]
