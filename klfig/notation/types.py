"""The types An/k, Bn, Cn and Dn, and the table of what each family of types can do.

The "long word" of an element is the word in 1 and 2 that a user sees. "klfig's word" is the word
that klfig computes with. The two are the same except in type D. There the last letter of the long
word is determined by the other letters, and klfig's word leaves it out.
"""

import re
from typing import NamedTuple, Self

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.words import Word
from klfig.notation.words import normalized

_NAME = r"([ABCD])([0-9]{1,18})(?:/([0-9]{1,18}))?"


class TypeFamily(NamedTuple):
    """The properties shared by all types whose names start with the same letter, such as D4 and D5.

    Code that depends on the family tests these properties, and never compares `letter`.
    """

    letter: str
    # A type of this family that has the words 1122 and 2121, for the examples in galleries.
    example: str
    least_rank: int = 1
    # Every word has the same number k of 1s, so its shape lies in a rectangle.
    fixes_ones: bool = False
    # The long words have an even number of 2s, so klfig's word leaves out their last letter.
    drops_last_letter: bool = False
    # Whether the last generator changes signs, as in types B, C and D. If not (type A), there is no
    # t_N, the figures have no marks, every strip ends at the height where it starts (a Dyck strip),
    # and only the arcs of a link pattern flip.
    changes_signs: bool = True
    # The user chooses between the paper's Case A and Case B.
    has_cases: bool = False
    # If set, the type always has t_N = t^m with this m, and the user cannot choose another m.
    fixed_m: int | None = None
    # The Coxeter group is B_N, as in Shigechi's paper. So the paper's reduced words, and its
    # formulas for basis elements as products, are valid.
    has_paper_group: bool = False
    # An element can be written as a permutation in one-line notation, such as 25134.
    has_permutations: bool = False
    # Whether a weight has a cup diagram, and whether that diagram's cups and rays can carry dots.
    has_cups: bool = False
    has_dotted_cups: bool = False


FAMILIES = {
    family.letter: family
    for family in (
        TypeFamily(
            "A", "A3/2", fixes_ones=True, changes_signs=False, has_permutations=True, has_cups=True
        ),
        TypeFamily("B", "B4", has_cases=True, has_paper_group=True),
        TypeFamily("C", "C4", has_cases=True, has_paper_group=True),
        TypeFamily(
            "D",
            "D5",
            least_rank=2,
            drops_last_letter=True,
            fixed_m=1,
            has_cups=True,
            has_dotted_cups=True,
        ),
    )
}
DEFAULT_FAMILY = FAMILIES["B"]  # The paper's family, used when no type is given.


class Type(NamedTuple):
    """A Coxeter group with its parabolic subgroup, such as A4/2 or D5."""

    family: TypeFamily
    rank: int
    k: int = 0  # The number of 1s in each word, if the family fixes it.

    @classmethod
    def read(cls, name: object) -> Self:
        """Read a name such as A4/2 or $D_{5}$, and refuse a type that does not exist."""
        found = isinstance(name, str) and re.fullmatch(
            _NAME, re.sub(r"[\s_{}$]", "", normalized(name)).upper()
        )
        if not found or (found[3] and not FAMILIES[found[1]].fixes_ones):
            raise InputError(
                f"the type is An/k, Bn, Cn or Dn, such as A4/2 or D5, not {excerpt(name)}"
            )
        family = FAMILIES[found[1]]
        group = cls(family, int(found[2]), int(found[3] or 0))
        if group.rank < family.least_rank:
            raise InputError(f"type {family.letter}n needs n of at least {family.least_rank}")
        if family.fixes_ones and not 1 <= group.k <= group.rank:
            raise InputError(
                f"type A{group.rank} is written A{group.rank}/k with k from 1 to {group.rank}, "
                f"for the Grassmannian Gr(k, {group.letters})"
            )
        limits.LENGTH.require(group.n, f"the words of type {group} have", "use a smaller type")
        return group

    def __str__(self) -> str:
        return f"{self.family.letter}{self.rank}" + (f"/{self.k}" if self.k else "")

    @property
    def letters(self) -> int:
        """The length of a long word: the rank, or in type A the rank plus 1."""
        return self.rank if self.family.changes_signs else self.rank + 1

    @property
    def n(self) -> int:
        """The length of klfig's word."""
        return self.letters - 1 if self.family.drops_last_letter else self.letters

    @property
    def start(self) -> Word:
        """The least long word."""
        return ("1" * (self.k or self.letters)).ljust(self.letters, "2")

    def long(self, word: Word) -> Word:
        """Return the long word. In type D, append the letter that makes the number of 2s even."""
        return word + "12"[word.count("2") % 2] if self.family.drops_last_letter else word

    def short(self, long: Word, shown: str, names: str = "12") -> Word:
        """Return klfig's word for a long word. Raise InputError if the type has no such word.

        The error message quotes the word as `shown`. It writes the letter 1 as names[0] and the
        letter 2 as names[1], so that it can speak of ∨ and ∧, for example.
        """
        if len(long) != self.letters:
            raise InputError(
                f"{shown} has length {len(long)}, but type {self} needs {self.letters}"
            )
        if self.family.fixes_ones and long.count("1") != self.k:
            raise InputError(
                f"{shown} has {long.count('1')} of the letter {names[0]}, "
                f"but type {self} needs {self.k}"
            )
        if self.family.drops_last_letter and long.count("2") % 2:
            raise InputError(
                f"{shown} has an odd number of the letter {names[1]}, "
                f"but type {self} needs an even number"
            )
        return long[: self.n]
