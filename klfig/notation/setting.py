"""The sign, case, type and notation in which words are read and results are labelled."""

from dataclasses import dataclass
from typing import Self

from klfig.maths.pairs import Pair
from klfig.maths.words import PLUS, Word, all_words, words_below
from klfig.notation import inputs
from klfig.notation.words import WordLike, read_words


@dataclass(frozen=True)
class Setting:
    sign: int = PLUS
    m: int | None = None

    @classmethod
    def of(cls, sign: str = "+", m: int | None = None) -> Self:
        return cls(inputs.sign(sign), inputs.case(m))

    def read(self, *given: WordLike) -> list[Word]:
        """klfig's words, all of one length."""
        return read_words(self.sign, *given)

    def write(self, word: Word) -> str:
        """In ASCII, as `read` takes it."""
        return word

    def pair(self, alpha: WordLike, beta: WordLike) -> Pair:
        first, second = self.read(alpha, beta)
        return Pair(first, second, self.sign, self.m)

    def start(self, n: int) -> Word:
        """The least word."""
        return "1" * n

    def words(self, n: int) -> list[Word]:
        """In lexicographic order."""
        return all_words(n)

    def below(self, beta: Word) -> list[Word]:
        return words_below(beta)
