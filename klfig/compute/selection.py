"""The pairs of words that a table or a gallery shows."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from klfig.errors import InputError, excerpt
from klfig.maths import words
from klfig.maths.words import Word
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


class Selection(NamedTuple):
    """All pairs of the setting's words of length `n`, or only some of them."""

    setting: Setting
    n: int
    between: tuple[Word, Word] | None = None  # The ends of an interval of the Bruhat order.
    nontrivial: bool = False  # Whether to leave out each pair whose P is 0 or 1.

    @property
    def is_partial(self) -> bool:
        return bool(self.between or self.nontrivial)

    @property
    def ends(self) -> tuple[Word, Word]:
        """The least and the greatest word."""
        return self.between or (self.setting.start(self.n), self.setting.greatest(self.n))

    def words(self) -> list[Word]:
        """List the words in lexicographic order."""
        return self.below(self.between[1]) if self.between else self.setting.words(self.n)

    def below(self, beta: Word) -> list[Word]:
        """List the words α ≤ β in lexicographic order."""
        return words.words_below(beta, self.ends[0])

    def count_words(self) -> int:
        return words.count_below(*reversed(self.ends))

    def count_pairs(self) -> int:
        """Count the pairs α ≤ β of the words, without listing them.

        Both words are built letter by letter. `ways[a, b]` is the number of pairs of prefixes in
        which the prefix of α has a 2s and the prefix of β has b 2s.
        """
        ways = Counter({(0, 0): 1})
        for low, high in zip(*map(words.twos, self.ends), strict=True):
            before, ways = ways, Counter()
            for (a, b), count in before.items():
                for i, j in (a, b), (a, b + 1), (a + 1, b), (a + 1, b + 1):
                    if low <= i <= j <= high:
                        ways[i, j] += count
        return ways.total()

    @property
    def narrowing(self) -> str:
        """Advice on how to select fewer words, for the message of a limit."""
        if self.between:
            return "give `between` a smaller interval"
        return f"use a smaller {'`type`' if self.setting.type else 'N'} or give `between`"


def read_selection(
    setting: Setting, n: int | None, between: Sequence[WordLike] | None, nontrivial: bool
) -> Selection:
    """Validate a user's values. The words of `between` give the length, so `n` is not needed."""
    if between is None:
        return Selection(setting, setting.length(n), None, bool(nontrivial))
    if not isinstance(between, list | tuple) or len(between) != 2:
        raise InputError(f"`between` takes two words, not {excerpt(between)}")
    length = None if n is None else setting.length(inputs.integer(n, "N"))
    ends = setting.read(*between, n=length)
    ambiguity.refuse_ambiguous(setting, between, ends, "region")
    pair = setting.quoting(between, ends).ordered(*ends)
    if length not in (None, len(pair.beta)):
        raise InputError(
            f"the words of `between` have {len(pair.beta)} letters, not {length}; leave out N"
        )
    whole = Selection(setting, len(pair.beta), None, bool(nontrivial))
    interval = pair.alpha, pair.beta
    return whole if interval == whole.ends else whole._replace(between=interval)
