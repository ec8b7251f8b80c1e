"""Compute the table of all polynomials for the words of one type."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import TypeVar

from klfig.compute.methods import opposite
from klfig.formulas.atoms import Formula
from klfig.formulas.polynomials import expanded, inverted, rename_t_to_v
from klfig.maths import hecke, tables
from klfig.maths.laurent import Terms
from klfig.maths.words import Word, swap
from klfig.notation.setting import Setting
from klfig.progress import progress

T = TypeVar("T")
Rows = Iterator[tuple[Word, list[tuple[Word, T]]]]


def count_entries(setting: Setting, n: int, inverse: bool = False) -> int:
    """Count the entries of the table, or of its inverse, that are not 0."""
    setting = opposite(setting) if inverse else setting
    return tables.count_entries(n, setting.sign, setting.m, setting.ones)


def count_configurations(setting: Setting, n: int) -> int:
    """Count the configurations of all pairs together, under the rule that belongs to the sign."""
    return tables.count_configurations(n, setting.sign, setting.m, setting.ones)


def _inverse_rows(setting: Setting, n: int, show: Callable[[Terms], T]) -> Rows[T]:
    """Yield the rows of the inverse matrix, which are the columns of the opposite setting.

    No row is complete until all columns are stored. Each row is kept as a list of words and a list
    of values, which takes a quarter of the memory of one list of (word, value) pairs.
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

    With `v`, P is replaced by the coefficient of m_α in C_β. With `inverse`, P is replaced by
    (−1)^(|β| − |α|) times the coefficient of C_α in m_β.
    """
    if inverse:
        return _inverse_rows(setting, n, show)
    if not v:
        return _rows_in_t(n, setting.sign, setting.m, show, setting.ones)
    start = setting.start(n)
    # P is the coefficient times the monomial normalisation(α, β). That monomial equals height[β] /
    # height[α], so it is enough to compute one monomial for each word.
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


def formula_rows(
    setting: Setting, n: int, q: bool, v: bool, inverse: bool = False
) -> Rows[Formula]:
    """Yield each α of the table with its list of (β, entry), where the entry is not 0."""
    if v:
        return rows(setting, n, lambda terms: rename_t_to_v(expanded(inverted(terms))), v, inverse)
    return rows(setting, n, lambda terms: expanded(terms, q))


def _rows_in_t(
    n: int, sign: int, m: int | None, show: Callable[[Terms], T], ones: int | None = None
) -> Iterator[tuple[Word, list[tuple[Word, T]]]]:
    """Yield each α of the table with its list of (β, show(P)).

    For the sign −, the table is computed column by column before any row can be yielded. A progress
    bar counts those columns.
    """
    return tables.rows(n, sign, m, show, partial(progress, what="columns"), ones)
