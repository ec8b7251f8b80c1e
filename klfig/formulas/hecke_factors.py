"""Formulas for the factors of a basis element: Hecke generators, and a link pattern's blocks."""

from klfig.formulas.atoms import Atom, Formula, bracketed, join, math
from klfig.formulas.polynomials import combination
from klfig.maths import links
from klfig.maths.words import Word, swap


def generator(i: int, n: int, m: int | None) -> Formula:
    """Return the factor (T_i + t⁻¹), or (T_N + t_N⁻¹) for the last generator."""
    inverse = "t^{−1}" if i < n else "t_N^{−1}" if m is None else f"t^{{−{m}}}"
    return math(f"(T_{{{i}}} + {inverse})")


def block_factors(
    beta: Word, m: int | None, arcs_only: bool = False, last: str = ""
) -> list[Formula]:
    """Return C⁻ as tensor factors, one for each block of the link pattern of β (Example 12).

    `arcs_only` is for type A, where only arcs flip. `last` is for type D: it is the letter
    after β that makes the number of 2s even. It flips with β's marked line, if β has one.
    """
    factors, blocks, end = [], links.link_pattern(beta, m), len(beta) + 1
    if last and all(block.kind != "line" for block in blocks):
        blocks += (links.Block("circle", (end,), last),)
    for block in blocks:
        points = ",".join(map(str, block.points))
        vector = links.block_vector(block, m)
        if last and block.kind == "line":
            points += f",{end}"
            vector = {"2" + last: vector["2"], "1" + swap(last): vector["1"]}
        if arcs_only and block.kind != "arc":
            vector = dict(list(vector.items())[:1])
        kets = [(c, (*math(f"|{word}"), Atom("sign", "⟩", points))) for word, c in vector.items()]
        factor = join(combination(kets))
        factors.append(bracketed(factor) if len(vector) > 1 else factor)
    return [factors[0], *((Atom("binary", "⊗"), *factor) for factor in factors[1:])]
