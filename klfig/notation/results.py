"""This module computes bases, actions and tables for the words of one type.

The mathematics knows only the paper's pair. These functions keep its results to the words that the
type has.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from klfig import jobs, limits
from klfig.errors import InputError, excerpt
from klfig.maths import hecke, links, tables
from klfig.maths.laurent import Laurent, Terms, bar
from klfig.maths.words import MINUS, PLUS, Word, swap
from klfig.notation.setting import Setting
from klfig.progress import progress

T = TypeVar("T")
Rows = Iterator[tuple[Word, list[tuple[Word, T]]]]


def coefficient(setting: Setting, alpha: Word, beta: Word, method: str = "auto") -> Laurent:
    """Return the coefficient of m_α in C_β."""
    p = jobs.polynomial(alpha, beta, setting.sign, setting.m, method)
    return p * bar(hecke.normalisation(alpha, beta, setting.m))


def opposite(setting: Setting) -> Setting:
    """Return the setting of the other sign, for the words with 1 and 2 exchanged.

    By Theorem 6, its coefficient for (β′, α′) is the entry of the inverse matrix for (α, β). A type
    that fixes the number of 1s is an interval of the Bruhat order, so this holds within it too.
    """
    other, group = replace(setting, sign=-setting.sign), setting.group
    if group and group.family.fixes_ones:
        return replace(other, type=str(group._replace(k=group.letters - group.k)))
    return other


def basis(setting: Setting, beta: Word) -> hecke.Vector:
    """Return C_β in the standard basis."""
    # Of the building blocks of C⁻, only an arc keeps the number of 1s when it flips.
    arcs = [block for block in links.link_pattern(beta, setting.m) if block.kind == "arc"]
    arcs_only = not setting.family.changes_signs
    if setting.sign == PLUS:
        count = setting.count_below(beta)
    else:
        count = 2 ** len(arcs) if arcs_only else links.count_flips(beta, setting.m)
    job = f"the basis element of {setting.quoted(beta)} has"
    limits.TERMS.require(count, job, "ask poly for single terms")
    if setting.sign == PLUS:
        return {a: coefficient(setting, a, beta) for a in progress(setting.below(beta), "basis")}
    return links.varpi(beta, setting.m, arcs if arcs_only else None)


def _flip_last(vector: hecke.Vector) -> hecke.Vector:
    """Exchange 1 and 2 in the last letter of every word."""
    return {word[:-1] + swap(word[-1]): c for word, c in vector.items()}


def action(setting: Setting, i: int, word: Word) -> hecke.Vector:
    """Expand (T_i + t⁻¹) C⁻, or (T_N + t_N⁻¹) C⁻, in the Kazhdan–Lusztig basis.

    The setting must have the sign −.
    """
    rank = setting.group.rank if setting.group else len(word)
    if not 1 <= i <= rank:
        last = f"{rank} in type {setting.type}" if setting.type else f"N = {rank}"
        raise InputError(f"there is no T_i for i = {excerpt(i)}: i runs from 1 to {last}")
    vector = {setting.long(alpha): c for alpha, c in basis(setting, word).items()}
    if setting.family.drops_last_letter and i == rank:
        # This s_n is s_(n−1) between two flips of the last letter.
        moved = _flip_last(hecke.generator(i - 1, _flip_last(vector), MINUS, setting.m))
    else:
        moved = hecke.generator(i, vector, MINUS, setting.m)
    short = {long[: len(word)]: c for long, c in moved.items()}
    return hecke.expand(short, lambda top: basis(setting, top))


def count_entries(setting: Setting, n: int, inverse: bool = False) -> int:
    """Count the entries of the table, or of its inverse, that are not 0."""
    setting = opposite(setting) if inverse else setting
    return tables.count_entries(n, setting.sign, setting.m, setting.ones)


def count_configurations(setting: Setting, n: int) -> int:
    """Count the configurations of all pairs together, under the rule that belongs to the sign."""
    return tables.count_configurations(n, setting.sign, setting.m, setting.ones)


def _inverse_rows(setting: Setting, n: int, show: Callable[[Terms], T]) -> Rows[T]:
    """Yield the rows of the inverse matrix, which are the columns of the opposite setting.

    All of it must be held before the first row is whole. Two lists for each row take a quarter of
    the memory of one list of pairs.
    """
    words = setting.words(n)
    columns: dict[Word, tuple[list[Word], list[T]]] = {swap(word): ([], []) for word in words}
    for word, row in progress(rows(opposite(setting), n, show, v=True), "columns", len(words)):
        beta = swap(word)
        for column, entry in row:
            betas, entries = columns[column]
            betas.append(beta)
            entries.append(entry)
    for alpha in words:
        # Exchanging 1 and 2 reverses the lexicographic order.
        yield alpha, list(zip(*columns.pop(swap(alpha)), strict=True))[::-1]


def rows(
    setting: Setting, n: int, show: Callable[[Terms], T], v: bool = False, inverse: bool = False
) -> Rows[T]:
    """Yield each α with the list of (β, show(P)) for which P is not 0.

    With `v`, the coefficient of m_α in C_β takes the place of P. With `inverse`, it is
    (−1)^(|β| − |α|) times the coefficient of C_α in m_β.
    """
    if inverse:
        return _inverse_rows(setting, n, show)
    if not v:
        return jobs.rows(n, setting.sign, setting.m, show, setting.ones)
    start = setting.start(n)
    # The normalisation of a pair is that of β over that of α, and each is a monomial.
    height = {w: hecke.normalisation(start, w, setting.m).terms[0] for w in setting.words(n)}

    @lru_cache(maxsize=1 << 17)
    def show_shifted(terms: Terms, di: int, dj: int) -> T:
        return show(tuple((i + di, j + dj, c) for i, j, c in terms))

    def scaled(alpha: Word, row: list[tuple[Word, Terms]]) -> list[tuple[Word, T]]:
        i, j, _ = height[alpha]
        return [
            (beta, show_shifted(p, i - height[beta][0], j - height[beta][1])) for beta, p in row
        ]

    return ((alpha, scaled(alpha, row)) for alpha, row in rows(setting, n, lambda terms: terms))
