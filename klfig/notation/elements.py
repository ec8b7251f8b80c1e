"""Conversion between a long word (see types.py) and the other notations.

The notations are a reduced word, a partition, a permutation and a weight. The functions that can
reject their input take `shown`, the element as the user typed it, to quote in the error message.
"""

from collections.abc import Sequence
from itertools import chain, pairwise

from klfig.errors import InputError
from klfig.maths.cups import DOWN, UP
from klfig.maths.words import Word
from klfig.notation.types import Type

Numbers = Sequence[int]


def _positions(long: Word, letter: str) -> list[int]:
    """Return the places of a letter in a word, counted from 1."""
    return [i for i, found in enumerate(long, 1) if found == letter]


def _with_twos(positions: Numbers, group: Type) -> Word:
    """Return the long word that has 2s at these places, and 1s elsewhere."""
    return "".join("2" if i in positions else "1" for i in range(1, group.letters + 1))


def _vector(long: Word) -> list[int]:
    """Return the vector on which the group acts: it has +1 for each 1, and −1 for each 2."""
    return [1 if letter == "1" else -1 for letter in long]


def _root_pairing(vector: Numbers, i: int, group: Type) -> int:
    """Return the vector's product with the i-th simple root.

    The product is positive if applying s_i moves the vector up in the Bruhat order, negative if it
    moves the vector down, and 0 if it leaves the vector unchanged.
    """
    if i < group.letters:
        return vector[i - 1] - vector[i]
    return vector[-2] + vector[-1] if group.family.drops_last_letter else vector[-1]


def _reflect(vector: list[int], i: int, group: Type) -> None:
    """Apply s_i to the vector, in place."""
    if i < group.letters:
        vector[i - 1], vector[i] = vector[i], vector[i - 1]
    elif group.family.drops_last_letter:
        vector[-2], vector[-1] = -vector[-1], -vector[-2]
    else:
        vector[-1] = -vector[-1]


def reduced(long: Word, group: Type) -> list[int]:
    """Return a reduced word for the element, as the indices of its generators.

    From left to right, the generators remove the boxes of the element's partition row by row,
    starting with the last row.
    """
    if group.family.fixes_ones:
        # From the left, each 1 moves left until it meets the 1s before it.
        rows = (range(i - 1, k - 1, -1) for k, i in enumerate(_positions(long, "1"), 1))
        return list(chain.from_iterable(rows))
    # From the right, each 2 moves to the right end, where s_n flips it. In type D, s_n flips two
    # letters, so every second 2 stops one place earlier, beside the 2 that is waiting there.
    n = group.rank
    indices: list[int] = []
    for k, i in enumerate(reversed(_positions(long, "2"))):
        if group.family.drops_last_letter:
            indices += [*range(i, n - 1), n] if k % 2 else range(i, n)
        else:
            indices += range(i, n + 1)
    return indices


def _apply_while_rising(indices: Numbers, vector: list[int], group: Type) -> int | None:
    """Apply the generators to the vector, the rightmost first, while each goes up in Bruhat order.

    Stop at the first generator that does not move the vector up, and return its position in
    `indices`, counted from 1 at the left. Return None if every generator moves the vector up.
    """
    for place in range(len(indices), 0, -1):
        if _root_pairing(vector, indices[place - 1], group) <= 0:
            return place
        _reflect(vector, indices[place - 1], group)
    return None


def from_reduced(indices: Numbers, group: Type, shown: str) -> Word:
    """Return the long word of a product of generators.

    The product must be reduced, and must be the shortest element of its coset.
    """
    for i in indices:
        if not 1 <= i <= group.rank:
            raise InputError(f"{shown} has s{i}, but type {group} has s1 to s{group.rank}")
    # Two vectors test the two conditions. Only the identity fixes the strictly decreasing vector
    # `regular`, so the product is reduced if every generator moves `regular` up in the Bruhat
    # order. `coset` starts as the vector of the smallest word, and a generator moves it up only if
    # that generator changes the coset. So a reduced product is the shortest element of its coset
    # if every generator also moves `coset` up.
    regular, coset = list(range(group.letters, 0, -1)), _vector(group.start)
    if place := _apply_while_rising(indices, regular, group):
        raise InputError(
            f"{shown} is not reduced: s{indices[place - 1]}, its letter {place}, shortens "
            f"what stands to its right, in type {group}"
        )
    if place := _apply_while_rising(indices, coset, group):
        raise InputError(
            f"{shown} is not a shortest coset representative: s{indices[place - 1]}, its letter "
            f"{place}, keeps the coset of what stands to its right, in type {group}"
        )
    return "".join("1" if x > 0 else "2" for x in coset)


def partition(long: Word, group: Type) -> list[int]:
    """Return the lengths of the rows of the word's shape, the longest first."""
    if group.family.fixes_ones:
        parts = [i - k for k, i in enumerate(_positions(long, "1"), 1)][::-1]
    else:
        parts = [group.n + 1 - i for i in _positions(long, "2")]
    return [part for part in parts if part]


def from_partition(given: Numbers, group: Type, shown: str) -> Word:
    """Return the long word whose shape has these rows, if the shape fits the type."""
    if any(a < b for a, b in pairwise([*given, 0])):
        raise InputError(f"{shown} is no partition: its parts must not increase or be negative")
    parts = [part for part in given if part]
    widest = group.n - group.k
    commas = "; put commas between parts" if len(parts) == 1 and parts[0] > 10 else ""
    if group.family.fixes_ones:
        if len(parts) > group.k or max(parts, default=0) > widest:
            raise InputError(
                f"the partition {shown} does not fit type {group}, whose box has "
                f"{group.k} rows and {widest} columns{commas}"
            )
        rows = [*parts, *[0] * (group.k - len(parts))]
        ones = [part + k for k, part in enumerate(reversed(rows), 1)]
        return _with_twos([i for i in range(1, group.n + 1) if i not in ones], group)
    if len(set(parts)) < len(parts) or max(parts, default=0) > widest:
        raise InputError(
            f"the partition {shown} does not fit type {group}, whose partitions are strict: "
            f"their parts are distinct and at most {widest}{commas}"
        )
    return group.long(_with_twos([group.n + 1 - part for part in parts], group)[: group.n])


def permutation(long: Word, group: Type) -> list[int]:
    """Return the permutation in one-line notation: the positions of the 1s, then of the 2s."""
    return _positions(long, "1") + _positions(long, "2")


def from_permutation(values: Numbers, group: Type, shown: str) -> Word:
    """Return the long word of a permutation in one-line notation.

    In type An/k, the first k entries must increase, and so must the remaining ones.
    """
    if not group.family.has_permutations:
        raise InputError(f"{shown} is a permutation, which is a notation of type An/k only")
    if sorted(values) != list(range(1, group.letters + 1)):
        raise InputError(
            f"{shown} is not a permutation of 1 to {group.letters}, as type {group} needs"
        )
    for place, (a, b) in enumerate(pairwise(values), 1):
        if a > b and place != group.k:
            raise InputError(
                f"{shown} is not a shortest coset representative: it descends at place {place}, "
                f"and type {group} allows a descent only at place {group.k}"
            )
    return _with_twos(values[group.k :], group)


def weight(long: Word) -> str:
    """Return the weight: the word read backwards, with ∨ for 1 and ∧ for 2."""
    return long[::-1].translate(str.maketrans("12", DOWN + UP))


def from_weight(marks: str) -> Word:
    return marks[::-1].translate(str.maketrans(DOWN + UP, "12"))
