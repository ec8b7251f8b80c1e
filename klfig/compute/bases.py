"""Kazhdan–Lusztig basis elements, and the action of the generators on them."""

from collections.abc import Callable
from functools import cache

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths import hecke, links, trees, treesum
from klfig.maths.laurent import Laurent, bar
from klfig.maths.words import PLUS, Word, swap
from klfig.notation.setting import Setting
from klfig.progress import progress


def _flipping_blocks(setting: Setting, beta: Word) -> list[links.Block] | None:
    """Return the blocks of β's link pattern that may flip in this type, or None for all blocks."""
    if setting.family.changes_signs:
        return None
    # In type A all words have the same number of 1s. Only flipping an arc preserves that number.
    return links.arcs(beta)


def count_terms(setting: Setting, beta: Word) -> int:
    """Count the terms of C_β in the standard basis. Raise LimitError if there are too many."""
    if setting.sign == PLUS:
        count = setting.count_below(beta)
    else:
        arcs = _flipping_blocks(setting, beta)
        count = links.count_flips(beta, setting.m) if arcs is None else 2 ** len(arcs)
    job = f"the basis element of {setting.quoted(beta)} has"
    limits.TERMS.require(count, job, "ask poly for single terms")
    return count


def _plus_basis(setting: Setting, beta: Word) -> hecke.Vector:
    m, edges = setting.m, trees.edges_of(beta, setting.m)

    @cache  # Many words α give the tree of β the same capacities.
    def polynomial(capacities: tuple[int, ...]) -> Laurent:
        return treesum.generating_function(trees.with_capacities(edges, capacities))

    return {
        alpha: polynomial(trees.leaf_capacities(alpha, beta, m))
        * bar(hecke.normalisation(alpha, beta, m))
        for alpha in progress(setting.below(beta), "basis")
    }


def basis(setting: Setting, beta: Word) -> hecke.Vector:
    """Return C_β in the standard basis."""
    count_terms(setting, beta)
    if setting.sign == PLUS:
        return _plus_basis(setting, beta)
    return links.varpi(beta, setting.m, _flipping_blocks(setting, beta))


def _flip_last(vector: hecke.Vector) -> hecke.Vector:
    """Exchange 1 and 2 in the last letter of every word."""
    return {word[:-1] + swap(word[-1]): c for word, c in vector.items()}


def apply(
    operator: Callable[[int, hecke.Vector, int, int | None], hecke.Vector],
    setting: Setting,
    i: int,
    vector: hecke.Vector,
) -> hecke.Vector:
    """Apply `hecke.act` or `hecke.generator` to a non-zero vector, in the setting's type."""
    n = len(next(iter(vector)))
    rank = setting.group.rank if setting.group else n
    if not 1 <= i <= rank:
        last = f"{rank} in type {setting.type}" if setting.type else f"N = {rank}"
        raise InputError(f"there is no T_i for i = {excerpt(i)}: i runs from 1 to {last}")
    vector = {setting.long(alpha): c for alpha, c in vector.items()}
    if setting.family.drops_last_letter and i == rank:
        # In type D, s_n is s_(n−1) conjugated by the flip of the last letter.
        moved = _flip_last(operator(i - 1, _flip_last(vector), setting.sign, setting.m))
    else:
        moved = operator(i, vector, setting.sign, setting.m)
    return {long[:n]: c for long, c in moved.items()}


def action(setting: Setting, i: int, word: Word) -> hecke.Vector:
    """Multiply the word's basis element C⁻ by T_i + t⁻¹, or by T_N + t_N⁻¹ for i = N.

    Return the product's coordinates in the Kazhdan–Lusztig basis. The setting must have the sign −.
    """
    product = apply(hecke.generator, setting, i, basis(setting, word))
    return hecke.expand(product, lambda top: basis(setting, top))
