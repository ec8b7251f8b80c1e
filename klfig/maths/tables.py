"""Computation of every non-zero P for words of one length, row by row.

A row holds all entries for one α. Rows are sorted by α, and the entries of a row by β, both
lexicographically. The argument `ones` restricts the table to the words with that many 1s, which
gives the table of a Grassmannian.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import pairwise
from math import comb
from typing import TypeVar

from klfig.maths import hecke, links, trees
from klfig.maths.laurent import Term, Terms
from klfig.maths.packed import digits
from klfig.maths.treesum import EXPONENTS, ProgressWrapper, from_qu, sum_labellings
from klfig.maths.words import PLUS, Word, all_words, count_pairs, leq, with_ones

T = TypeVar("T")

# P⁺ has positive coefficients in q = t² and u = −t_N². So it can be stored as one integer, with
# this many bits for each coefficient (see packed.py). The recurrence in `_packed_rows` is then one
# shift and one subtraction. 32 bits are enough: no coefficient comes near 2^32 in any table that is
# small enough to write to a file.
_BITS = 32

# A word's number is its place in lexicographic order: its letters 1 and 2, read as the binary
# digits 0 and 1. So 1212 has the number 0101, and a word has as many 2s as its number has 1s.
_Row = dict[int, int]  # A row maps the number of β to the packed P⁺.


def _number(word: Word) -> int:
    return int("0" + word.replace("1", "0").replace("2", "1"), 2)


def _numbered(n: int, ones: int | None) -> dict[int, Word]:
    return {_number(word): word for word in all_words(n, ones)}


def _by_tree(alpha: Word, beta: Word, m: int | None, q: int, u: int) -> int:
    """Return one packed P⁺ as a sum over the labellings of its tree."""
    tree = trees.tree(alpha, beta, m)
    shifts = [q * EXPONENTS[edge.mark][0] + u * EXPONENTS[edge.mark][1] for edge in tree.edges]
    return sum_labellings(tree, lambda k, n, below: below << shifts[k] * n, 1, 0)


def _source(alpha: Word, ones: int | None) -> Word | None:
    """Return the word whose table row is the starting point for the row of α.

    That word is α with one box removed. Return None if α is the smallest word of the table.
    """
    if (i := alpha.rfind("21")) >= 0:
        return f"{alpha[:i]}12{alpha[i + 2 :]}"
    return alpha[:-1] + "1" if alpha.endswith("2") and ones is None else None


def _insertions(shorter: Iterable[Word], i: int) -> dict[int, tuple[int, int]]:
    """Return, for each word in `shorter`, the result of inserting "12" after its first i letters.

    Write the word as xy, where x has i letters. The key is `_number(xy)`, and the value is the pair
    of `_number(x12y)` and the count of 2s in x.
    """
    halves = ((word[:i], word[i:]) for word in shorter)
    return {_number(x + y): (_number(f"{x}12{y}"), x.count("2")) for x, y in halves}


def _packed_rows(
    n: int, ones: int | None, m: int | None, q: int, u: int
) -> Iterator[tuple[Word, _Row]]:
    """Yield each α with its row of packed P⁺.

    Shifting a packed polynomial left by `q` bits multiplies it by q, and likewise for `u`. Each row
    is computed from an earlier row (see `_source`). A row is kept in memory only until all rows
    that are computed from it are done.
    """
    words = _numbered(n, ones)
    mixed = any("21" in word for word in words.values())
    shorter = dict(_packed_rows(n - 2, ones and ones - 1, m, q, u)) if mixed else {}
    insertions = [_insertions(shorter, i) for i in range(n - 1)]
    uses_left = Counter(_source(word, ones) for word in words.values())
    kept: dict[Word | None, _Row] = {None: {}}
    for alpha in words.values():
        source = _source(alpha, ones)
        uses_left[source] -= 1
        row = dict(kept[source]) if uses_left[source] else kept.pop(source)
        if (i := alpha.rfind("21")) >= 0:
            # Write α = a21b. If β = x12y, with x as long as a, then by Proposition 31
            # P(a21b, β) = P(a12b, β) − q^c P(ab, xy), where c is the number of 2s in x minus the
            # number in a. For any other β, the entry copied from the row of a12b is right.
            twos_in_a = alpha[:i].count("2")
            for short, p in shorter[alpha[:i] + alpha[i + 2 :]].items():
                beta, twos_in_x = insertions[i][short]
                if capacity := twos_in_x - twos_in_a:
                    row[beta] -= p << q * capacity
                else:
                    del row[beta]  # If c = 0, then α ≤ β is false, so P is 0.
        else:
            # Here α = 1…12…2, and `source` differs from it only in the last letter. If β ends in 2,
            # that letter affects no capacity of the tree, so the entry of `source` is reused. Any
            # other entry is computed from its tree.
            row = {
                k: row[k] if source and word.endswith("2") else _by_tree(alpha, word, m, q, u)
                for k, word in words.items()
                if leq(alpha, word)
            }
        if uses_left[alpha]:
            kept[alpha] = dict(row)
        yield alpha, row


def _plus_rows(
    n: int, ones: int | None, m: int | None, convert: Callable[[Terms], T]
) -> Iterator[tuple[Word, list[tuple[Word, T]]]]:
    words = _numbered(n, ones)
    stride = n + 1 if m is None else 1  # The exponent of u is at most N.

    @lru_cache(maxsize=1 << 17)
    def converted(packed: int) -> T:
        coefficients = enumerate(digits(packed, _BITS))
        return convert(tuple(from_qu(*divmod(k, stride), c) for k, c in coefficients if c))

    for alpha, row in _packed_rows(n, ones, m, stride * _BITS, _BITS):
        yield alpha, [(words[beta], converted(p)) for beta, p in row.items()]


def minus_rows(
    interval: list[Word], m: int | None, convert: Callable[[Terms], T], watch: ProgressWrapper
) -> Iterator[tuple[Word, list[tuple[Word, T]]]]:
    """Yield the rows of P⁻ for the words of an interval of the Bruhat order.

    Each flip lowers a word, so no further flip leads back to the interval once one has left it.
    """
    n, words = len(interval[0]), {_number(word): word for word in interval}
    converted = lru_cache(maxsize=None)(convert)  # Every P⁻ is a monomial, so few of them differ.
    found: dict[int, list[tuple[Word, T]]] = {k: [] for k in words}

    # If all the words have equally many 2s, only the flip of an arc stays among them.
    only_arcs = interval[0].count("2") == interval[-1].count("2")

    @cache
    def flip(block: links.Block) -> tuple[int, Term]:
        """Return the binary digits that flipping a block toggles, and its factor in P⁻."""
        (own, _), (_, factor) = links.block_vector(block, m).items()
        # The factor does not depend on the letters outside the block, so take those to be 2s.
        ones_before = [p - 1 for p, letter in zip(block.points, own, strict=True) if letter == "1"]
        ones_after = [p - 1 for p, letter in zip(block.points, own, strict=True) if letter == "2"]
        alpha, beta = with_ones(n, ones_after), with_ones(n, ones_before)
        (term,) = (factor * hecke.normalisation(alpha, beta, m)).terms
        return _number(alpha) ^ _number(beta), term

    for _, (k, beta) in zip(watch(range(len(words))), words.items(), strict=True):
        # Each subset of the blocks of β's link pattern can be flipped, and gives one α. Its P⁻ has
        # one factor for each flipped block. `column` holds the number of α and the term of P⁻.
        column = [(k, 0, 0, 1)]
        for block in links.arcs(beta) if only_arcs else links.link_pattern(beta, m):
            if block.kind != "circle":
                mask, (di, dj, dc) = flip(block)
                column += [
                    (alpha ^ mask, i + di, j + dj, c * dc)
                    for alpha, i, j, c in column
                    if alpha ^ mask in words
                ]
        for alpha, i, j, c in column:
            found[alpha].append((beta, converted(((i, j, c),))))
    return zip(words.values(), found.values(), strict=True)


def rows(
    n: int,
    sign: int,
    m: int | None,
    convert: Callable[[Terms], T],
    watch: ProgressWrapper = iter,
    ones: int | None = None,
) -> Iterator[tuple[Word, list[tuple[Word, T]]]]:
    """Yield each α with its list of (β, convert(P)). Equal polynomials are converted once."""
    if sign == PLUS:
        return _plus_rows(n, ones, m, convert)
    return minus_rows(all_words(n, ones), m, convert, watch)


def _count_in_block(n: int, sign: int, ones: int) -> int:
    if sign == PLUS:  # Count the pairs of paths that do not cross (Lindström–Gessel–Viennot).
        return comb(n, ones) ** 2 - comb(n, ones - 1) * comb(n, ones + 1)
    # In type A only arcs flip, and comb(n, k) of the words have at most k arcs.
    at_most = [0, *(comb(n, k) for k in range(min(ones, n - ones) + 1))]
    return sum((now - before) * 2**k for k, (before, now) in enumerate(pairwise(at_most)))


def count_entries(n: int, sign: int, m: int | None, ones: int | None = None) -> int:
    """Return the number of non-zero entries of a table, without computing it."""
    if ones is not None:
        return _count_in_block(n, sign, ones)
    if sign == PLUS:
        return count_pairs(n)
    # The column of β has one entry for each way to flip blocks of its link pattern, so each arc,
    # line and 22-pair doubles the count. Build all words letter by letter. ways[k] is the sum of
    # 2^(number of arcs) over the prefixes in which k letters 2 are not yet closed by an arc. The
    # 2s that are still open at the end form the lines and 22-pairs, which `count_flips` counts.
    ways = Counter({0: 1})
    for _ in range(n):
        before, ways = ways, Counter({0: ways[0]})
        for waiting, count in before.items():
            ways[waiting + 1] += count
            if waiting:
                ways[waiting - 1] += 2 * count
    return sum(count * links.count_flips("2" * waiting, m) for waiting, count in ways.items())


def count_configurations(n: int, sign: int, m: int | None, ones: int | None = None) -> int:
    """Return the number of configurations of all pairs, under the rule of this sign.

    For the sign +, this is the sum of all P⁺ at q = u = 1. Passing shifts of 0 bits to
    `_packed_rows` gives those values, because a shift by 0 bits multiplies by 1.
    """
    if sign != PLUS:
        return count_entries(n, sign, m, ones)
    return sum(sum(row.values()) for _, row in _packed_rows(n, ones, m, 0, 0))
