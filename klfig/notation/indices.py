"""A choice of configurations by their indices, as in 1,3-5."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import SupportsIndex

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.notation import inputs
from klfig.notation.words import as_integer, normalized

IndicesLike = SupportsIndex | str | Iterable[SupportsIndex | str]

# An index may end in .0, since TikZ's arithmetic writes whole numbers so. The dash may be typeset.
_RANGE = r"\s*([0-9]{1,4000})(?:\.0+)?\s*(?:(?:--?|–)\s*([0-9]{1,4000})(?:\.0+)?\s*)?"


@dataclass(frozen=True)
class Indices:
    """One or more indices, each counted from 1. They are iterated in increasing order."""

    # The first and last index of each run of consecutive indices. No two runs touch.
    runs: tuple[tuple[int, int], ...]

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(range(first, last + 1) for first, last in self.runs)

    def __str__(self) -> str:
        return ",".join(f"{a}" if a == b else f"{a}-{b}" for a, b in self.runs)

    @property
    def count(self) -> int:
        """The number of indices. It can be too large for `len`."""
        return sum(last - first + 1 for first, last in self.runs)

    @property
    def last(self) -> int:
        return self.runs[-1][1]

    @property
    def single(self) -> int | None:
        """The index, if there is only one."""
        return self.last if self.count == 1 else None


def _runs(given: object) -> Iterator[tuple[int, int]]:
    """Yield the first and last index of each piece of an integer, or of a text such as 1,3-5."""
    if not isinstance(given, str):
        yield (inputs.integer(given, "the index"),) * 2
        return
    for piece in normalized(given).split(","):
        if not (found := re.fullmatch(_RANGE, piece)):
            raise InputError(
                f"the index must be an integer, or a list such as 1,3-5, not {excerpt(given)}"
            )
        first, last = int(found[1]), int(found[2] or found[1])
        if first > last:
            raise InputError(f"the range {excerpt(piece)} of `index` must start at its smaller end")
        yield first, last


def read_indices(given: "IndicesLike | Indices") -> Indices:
    """Read an integer, a text such as 1,3-5, or several of those. Order and repeats are ignored."""
    if isinstance(given, Indices):
        return given
    pieces: list[object] = [given]
    if isinstance(given, Iterable) and not isinstance(given, str) and as_integer(given) is None:
        pieces = list(islice(given, limits.PICTURES.value + 1))
        limits.PICTURES.require(len(pieces), "`index` asks for at least", "give fewer")
    runs: list[tuple[int, int]] = []
    for first, last in sorted(run for piece in pieces for run in _runs(piece)):
        if runs and first <= runs[-1][1] + 1:
            first, end = runs.pop()
            last = max(last, end)
        runs.append((first, last))
    if not runs:
        raise InputError("`index` is empty; give at least one index")
    indices = Indices(tuple(runs))
    # Callers check only that the last index is in range. That covers a single index, but the first
    # of several must be checked here.
    if indices.count > 1:
        inputs.positive(runs[0][0], "the index")
    return indices
