"""Compute the table of the polynomials of a selection of pairs."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import TypeVar

from klfig.compute.methods import opposite, polynomial
from klfig.compute.selection import Selection
from klfig.formulas.atoms import Formula
from klfig.formulas.polynomials import expanded, inverted, rename_t_to_v
from klfig.maths import hecke, tables
from klfig.maths.laurent import ONE, Terms
from klfig.maths.words import PLUS, Word, swap, words_below
from klfig.progress import progress

T = TypeVar("T")
Rows = Iterator[tuple[Word, list[tuple[Word, T]]]]


def _opposite(selection: Selection) -> Selection:
    """Return the selection whose table, with 1 and 2 exchanged, is the inverse of this one's."""
    between = selection.between and (swap(selection.between[1]), swap(selection.between[0]))
    return selection._replace(setting=opposite(selection.setting), between=between)


def most_entries(selection: Selection, inverse: bool = False) -> int:
    """Return a quick upper bound on the number of entries that must be computed.

    The bound is exact for a whole table.
    """
    if selection.between:
        return selection.count_pairs()
    setting = opposite(selection.setting) if inverse else selection.setting
    return tables.count_entries(selection.n, setting.sign, setting.m, setting.ones)


def count_entries(selection: Selection, inverse: bool = False) -> int:
    """Count the selected entries of the table, or of its inverse, that are not 0."""
    selection = _opposite(selection) if inverse else selection
    if selection.nontrivial or (selection.between and selection.setting.sign != PLUS):
        return _count_by_computing(selection)
    return most_entries(selection)


@lru_cache(maxsize=16)
def _count_by_computing(selection: Selection) -> int:
    return sum(len(row) for _, row in _rows_in_t(selection, bool))


def _inverse_rows(selection: Selection, show: Callable[[Terms], T]) -> Rows[T]:
    """Yield the rows of the inverse matrix, which are the columns of the opposite setting.

    No row is complete until all columns are stored. Each row is kept as a list of words and a list
    of values, which takes a quarter of the memory of one list of (word, value) pairs.
    """
    words = selection.words()
    columns: dict[Word, tuple[list[Word], list[T]]] = {swap(word): ([], []) for word in words}
    for word, row in progress(rows(_opposite(selection), show, v=True), "columns", len(words)):
        beta = swap(word)
        for column, entry in row:
            betas, entries = columns[column]
            betas.append(beta)
            entries.append(entry)
    for alpha in words:
        # Exchanging 1 and 2 reverses the lexicographic order.
        yield alpha, list(zip(*columns.pop(swap(alpha)), strict=True))[::-1]


def rows(
    selection: Selection, show: Callable[[Terms], T], v: bool = False, inverse: bool = False
) -> Rows[T]:
    """Yield each α with the list of (β, show(P)) of its selected pairs for which P is not 0.

    With `v`, P is replaced by the coefficient of m_α in C_β. With `inverse`, P is replaced by
    (−1)^(|β| − |α|) times the coefficient of C_α in m_β.
    """
    if inverse:
        return _inverse_rows(selection, show)
    if not v:
        return _rows_in_t(selection, show)
    least, m = selection.ends[0], selection.setting.m
    # P is the coefficient times the monomial normalisation(α, β). That monomial equals height[β] /
    # height[α], so it is enough to compute one monomial for each word.
    height = {w: hecke.normalisation(least, w, m).terms[0] for w in selection.words()}

    @lru_cache(maxsize=1 << 17)
    def show_shifted(terms: Terms, di: int, dj: int) -> T:
        return show(tuple((i + di, j + dj, c) for i, j, c in terms))

    def scaled(alpha: Word, row: list[tuple[Word, Terms]]) -> list[tuple[Word, T]]:
        i, j, _ = height[alpha]
        return [
            (beta, show_shifted(p, i - height[beta][0], j - height[beta][1])) for beta, p in row
        ]

    return ((alpha, scaled(alpha, row)) for alpha, row in rows(selection, lambda terms: terms))


def formula_rows(selection: Selection, q: bool, v: bool, inverse: bool = False) -> Rows[Formula]:
    """Yield each α of the table with its list of (β, entry), where the entry is not 0."""
    if v:
        return rows(selection, lambda terms: rename_t_to_v(expanded(inverted(terms))), v, inverse)
    return rows(selection, lambda terms: expanded(terms, q))


def _plus_rows_between(selection: Selection, show: Callable[[Terms], T]) -> Rows[T]:
    """Compute each P⁺ from its tree, since the recurrence of a whole table leaves the interval."""
    greatest, m, shown = selection.ends[1], selection.setting.m, lru_cache(maxsize=1 << 17)(show)
    for alpha in selection.words():
        above = words_below(greatest, alpha)
        yield alpha, [(beta, shown(polynomial(alpha, beta, PLUS, m).terms)) for beta in above]


def _rows_in_t(selection: Selection, show: Callable[[Terms], T]) -> Rows[T]:
    """Yield each α of the table with its list of (β, show(P)).

    For the sign −, the table is computed column by column before any row can be yielded. A progress
    bar counts those columns.
    """
    setting, watch = selection.setting, partial(progress, what="columns")
    if selection.nontrivial:
        every = selection._replace(nontrivial=False)
        found = _rows_in_t(every, lambda terms: None if terms == ONE.terms else show(terms))
        return ((alpha, [(b, p) for b, p in row if p is not None]) for alpha, row in found)
    if not selection.between:
        return tables.rows(selection.n, setting.sign, setting.m, show, watch, setting.ones)
    if setting.sign == PLUS:
        return _plus_rows_between(selection, show)
    return tables.minus_rows(selection.words(), setting.m, show, watch)
