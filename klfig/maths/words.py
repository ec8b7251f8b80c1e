"""Words in {1,2}^N, their paths and the Bruhat order (Section 2.2)."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, combinations, compress, product
from math import comb
from operator import le

Word = str
Path = tuple[int, ...]  # A path is its heights at x = 0 … N.
PLUS, MINUS = 1, -1

_IS_TWO = bytes.maketrans(b"12", b"\0\1")
_SWAP = str.maketrans("12", "21")


def all_words(n: int, ones: int | None = None) -> list[Word]:
    """Return the words of length n in lexicographic order, which extends the Bruhat order.

    If `ones` is given, only the words with that many 1s are returned.
    """
    if ones is None:
        return ["".join(letters) for letters in product("12", repeat=n)]
    return [with_ones(n, places) for places in combinations(range(n), ones)]


def with_ones(n: int, places: Iterable[int]) -> Word:
    """Return the word of length n that has 1s at these places, counted from 0, and 2s elsewhere."""
    letters = bytearray(b"2" * n)
    for i in places:
        letters[i] = ord("1")
    return letters.decode()


def swap(word: Word) -> Word:
    """Exchange 1 and 2, which gives the word of the same path under the other sign (Remark 3)."""
    return word.translate(_SWAP)


def path(word: Word, sign: int) -> Path:
    return (0, *accumulate(sign if letter == "1" else -sign for letter in word))


def twos(word: Word) -> list[int]:
    """Return the number of 2s in each non-empty prefix."""
    return list(accumulate(word.encode().translate(_IS_TWO)))


def first_violating_prefix(alpha: Word, beta: Word) -> int | None:
    """Return the length of the first prefix in which α has more 2s than β, or None if α ≤ β."""
    prefixes = enumerate(zip(twos(alpha), twos(beta), strict=True), 1)
    return next((length for length, (a, b) in prefixes if a > b), None)


def leq(alpha: Word, beta: Word) -> bool:
    return len(alpha) == len(beta) and all(map(le, twos(alpha), twos(beta)))


def size(word: Word) -> int:
    """Return |α|, the number of boxes of the word's shape."""
    return sum(compress(range(len(word), 0, -1), word.encode().translate(_IS_TWO)))


def reduced_word(word: Word) -> tuple[int, ...]:
    """Return the word's group element as a reduced product s_i s_j …, by its indices (i, j, …)."""
    n = len(word)
    return tuple(s for i in range(n, 0, -1) if word[i - 1] == "2" for s in range(i, n + 1))


def covers(word: Word) -> list[Word]:
    """Return the words just above this one in the Bruhat order: their shapes have one more box."""
    above = [f"{word[:i]}21{word[i + 2 :]}" for i in range(len(word)) if word[i : i + 2] == "12"]
    return [*above, word[:-1] + "2"] if word.endswith("1") else above


def _bounds(beta: Word, least: Word | None) -> list[range]:
    """Return how many 2s each prefix of a word between `least` and β may have."""
    lows = twos(least or "1" * len(beta))
    return [range(low, high + 1) for low, high in zip(lows, twos(beta), strict=True)]


def words_below(beta: Word, least: Word | None = None) -> list[Word]:
    """Return every α ≤ β in lexicographic order, or only those with `least` ≤ α."""
    words = [("", 0)]  # Each prefix, with its number of 2s.
    for allowed in _bounds(beta, least):
        words = [(w + "12"[d], k + d) for w, k in words for d in (0, 1) if k + d in allowed]
    return [word for word, _ in words]


def count_below(beta: Word, least: Word | None = None) -> int:
    ways = Counter({0: 1})
    for allowed in _bounds(beta, least):
        ways = Counter({k: ways[k] + ways[k - 1] for k in allowed})
    return ways.total()


def count_pairs(n: int) -> int:
    """Return the number of pairs α ≤ β of length n."""
    return comb(2 * n + 1, n)
