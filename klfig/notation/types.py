"""The types An/k, Bn, Cn and Dn: which long words each has, and klfig's word for each."""

import re
from typing import NamedTuple, Self

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.words import Word
from klfig.notation.words import normalized

_NAME = r"([ABCD])([0-9]{1,18})(?:/([0-9]{1,18}))?"


class Type(NamedTuple):
    family: str  # A, B, C or D
    rank: int
    k: int = 0  # in type A, the number of letters 1

    @classmethod
    def read(cls, name: object) -> Self:
        found = isinstance(name, str) and re.fullmatch(
            _NAME, re.sub(r"[\s_{}$]", "", normalized(name)).upper()
        )
        if not found or (found[3] and found[1] != "A"):
            raise InputError(
                f"the type is An/k, Bn, Cn or Dn, such as A4/2 or D5, not {excerpt(name)}"
            )
        self = cls(found[1], int(found[2]), int(found[3] or 0))
        if self.rank < (least := 2 if self.family == "D" else 1):
            raise InputError(f"type {self.family}n needs n of at least {least}")
        if self.family == "A" and not 1 <= self.k <= self.rank:
            raise InputError(
                f"type A{self.rank} is written A{self.rank}/k with k from 1 to {self.rank}, "
                f"for the Grassmannian Gr(k, {self.letters})"
            )
        limits.LENGTH.require(self.n, f"the words of type {self} have", "use a smaller type")
        return self

    def __str__(self) -> str:
        return f"{self.family}{self.rank}" + (f"/{self.k}" if self.k else "")

    @property
    def letters(self) -> int:
        """The length of a long word."""
        return self.rank + (self.family == "A")

    @property
    def n(self) -> int:
        """The length of klfig's word."""
        return self.letters - (self.family == "D")

    @property
    def start(self) -> Word:
        """The least long word."""
        return ("1" * (self.k or self.letters)).ljust(self.letters, "2")

    def long(self, word: Word) -> Word:
        return word + "12"[word.count("2") % 2] if self.family == "D" else word

    def short(self, long: Word, shown: str, names: str = "12") -> Word:
        """klfig's word, if the type has this long word. A refusal calls its letters `names`."""
        if len(long) != self.letters:
            raise InputError(
                f"{shown} has length {len(long)}, but type {self} needs {self.letters}"
            )
        if self.family == "A" and long.count("1") != self.k:
            raise InputError(
                f"{shown} has {long.count('1')} of the letter {names[0]}, "
                f"but type {self} needs {self.k}"
            )
        if self.family == "D" and long.count("2") % 2:
            raise InputError(
                f"{shown} has an odd number of the letter {names[1]}, "
                f"but type {self} needs an even number"
            )
        return long[: self.n]
