"""The setting: the sign, case, type and notation in which words are read and written."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import comb
from typing import Any, Literal, Self

from klfig.errors import InputError, excerpt
from klfig.formulas.atoms import Formula, math
from klfig.maths.pairs import Pair
from klfig.maths.words import (
    MINUS,
    PLUS,
    Word,
    all_words,
    count_below,
    first_violating_prefix,
    leq,
    words_below,
)
from klfig.notation import element_parsers, elements, inputs
from klfig.notation.types import DEFAULT_FAMILY, Type, TypeFamily
from klfig.notation.words import WordLike, as_typed, read_word, require_same_length

Nested = Literal["path", "arcs", "cups"]
NOTATIONS = ("word", "reduced", "partition", "permutation", "weight")

# Notations that are lists of numbers, each with its conversions from and to a long word.
_LISTS = {
    "reduced": (elements.reduced, elements.from_reduced),
    "partition": (elements.partition, elements.from_partition),
    "permutation": (elements.permutation, elements.from_permutation),
}

# The options that say how words are read, in the order in which `Setting.of` takes them.
SETTING_OPTIONS = ("sign", "m", "type", "notation")


@dataclass(frozen=True)
class Setting:
    """The sign, the case, the type and the notation of one computation.

    Elements have two forms. The "long word" is the word in 1 and 2 that users see. "klfig's word"
    is the word that klfig.maths computes with, and every `Word` argument of these methods has that
    form. The forms differ only in type D, where klfig's word lacks the last letter and m is 1.
    """

    sign: int = PLUS
    m: int | None = None
    type: str | None = None
    notation: str | None = None
    # Pairs of a word and the text that the user typed for it, which messages quote.
    typed: tuple[tuple[Word, str], ...] = field(default=(), compare=False, repr=False)

    @classmethod
    def of(
        cls,
        sign: str = "+",
        m: int | None = None,
        type: str | None = None,
        notation: str | None = None,
    ) -> Self:
        """Make a setting from a user's options, and refuse those that do not go together."""
        epsilon, m = inputs.sign(sign), inputs.case(m)
        group = None if type is None else Type.read(type)
        if notation is not None:
            notation = inputs.choice(notation, NOTATIONS, "the notation")
        if notation == "permutation" and not (group and group.family.has_permutations):
            raise InputError("the notation permutation needs a `type` An/k, such as A4/2")
        if group and group.family.fixed_m:
            if m not in (None, group.family.fixed_m):
                raise InputError(f"type {group} has equal parameters; leave out `m`")
            m = group.family.fixed_m
        return cls(epsilon, m, str(group) if group else None, notation)

    @cached_property
    def group(self) -> Type | None:
        """The `Type` parsed from the name in `self.type`, or None if no type was given."""
        return None if self.type is None else Type.read(self.type)

    @property
    def family(self) -> TypeFamily:
        """The type's entry in `FAMILIES`, which lists its properties."""
        return self.group.family if self.group else DEFAULT_FAMILY

    @property
    def plain(self) -> bool:
        """Whether neither a type nor a notation was given."""
        return self.type is None and self.notation is None

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments for which `Setting.of` returns this setting."""
        return {
            "sign": "+" if self.sign == PLUS else "-",
            "m": None if self.family.fixed_m else self.m,
            "type": self.type,
            "notation": self.notation,
        }

    @property
    def title(self) -> str:
        """The line under a figure that states its type. It is empty if there is no type."""
        return f"Type {self.type}" if self.type else ""

    def _long_word(self, given: WordLike, nested: Nested, group: Type | None) -> tuple[Word, str]:
        """Read one element as a long word.

        Also return the two letters that the user wrote it in, such as "12" or "∨∧", so that an
        error message can use the same letters.
        """
        if self.notation is None and isinstance(given, str) and not given.strip("12"):
            return read_word(given), "12"  # Fast path: a gallery reads thousands of words.
        steps = element_parsers.dyck(given)
        # In the notations partition and reduced, "()" is the empty list, not the Dyck path UD.
        may_be_empty = isinstance(given, str) and self.notation in ("reduced", "partition")
        if steps and not (steps == "UD" and may_be_empty):
            if nested == "cups":
                return elements.from_weight(steps.translate(str.maketrans("UD", "∨∧"))), "()"
            sign = MINUS if nested == "arcs" else self.sign
            return read_word(steps, sign), "()" if sign == PLUS else ")("
        if marks := element_parsers.weight(given):
            return read_word(elements.from_weight(marks)), "∨∧"
        notation = element_parsers.detect_notation(given) or self.notation
        if self.plain and notation and element_parsers.sage_class(given) and _is_word(given):
            raise InputError(
                f"the {notation} {given} is also a word in 1 and 2; for the {notation}, give a "
                f"`type`, and for the word, give '{read_word(given)}'"
            )
        if self.type and not notation and _is_numbers(given) and not _is_word(given):
            raise InputError(
                f"{excerpt(given)} is no word in 1 and 2; if it is a partition, a permutation or "
                "a reduced word, say which with `notation`"
            )
        if notation in (None, "word"):
            in_steps = isinstance(given, str) and re.search(r"(?<![a-z])[ud]", given.lower())
            return read_word(given, self.sign), (
                "UD" if self.sign == PLUS else "DU"
            ) if in_steps else "12"
        if notation == "weight":
            raise element_parsers.unreadable(given, notation)
        if group is None:
            raise InputError(
                f"in the notation {notation}, {excerpt(given)} does not say how long its word is; "
                "give a `type`, such as A4/2, B4 or D5"
            )
        most = group.letters if notation == "permutation" else group.rank
        numbers = element_parsers.numbers(given, notation, most)
        try:
            return _LISTS[notation][1](numbers, group, excerpt(given)), "12"
        except InputError as error:
            if notation == "permutation" and element_parsers.in_round_brackets(given):
                raise InputError(
                    f"{error}; it is read in one-line notation, not as a cycle"
                ) from None
            raise

    def read(self, *given: WordLike, nested: Nested = "path", n: int | None = None) -> list[Word]:
        """Read elements in any notation as klfig's words, which must all have one length.

        `nested` says how to read balanced parentheses such as "(())": as a Dyck path, as arcs or as
        cups. Only a Dyck path depends on the sign. A partition or a reduced word does not determine
        the length of its word, so `n` gives that length if the setting has no type.
        """
        group, words = self.group or (Type(DEFAULT_FAMILY, n) if n else None), []
        for each in given:
            long, names = self._long_word(each, nested, group)
            words.append(self.group.short(long, excerpt(each), names) if self.group else long)
        return require_same_length(words, lambda word: self.quoting(given, words).quoted(word))

    def quoting(self, given: Iterable[WordLike], words: Iterable[Word]) -> Self:
        """Return this setting with a record of how the user typed each word, for `quoted`.

        `given` is the user's input, and `words` holds the word that each item was read as.
        """
        typed = tuple(
            (word, as_typed(each))
            for each, word in zip(given, words, strict=True)
            # An iterator is already consumed, so it cannot be quoted.
            if not isinstance(each, Iterator) and not (self.plain and str(each) == word)
        )
        return replace(self, typed=typed + self.typed) if typed else self

    def quoted(self, word: Word) -> str:
        """Write the word for a message: as the user typed it, or else in the notation."""
        return dict(self.typed).get(word) or self.show(word)

    def long(self, word: Word) -> Word:
        """Return the word as the user sees it."""
        return self.group.long(word) if self.group else word

    def weight(self, word: Word) -> str:
        """Write the word as a weight, in ∨ and ∧."""
        return elements.weight(self.long(word))

    def _numbers(self, word: Word) -> list[str]:
        """Return the entries of the word in a notation that is a list of numbers."""
        to_list, _ = _LISTS[str(self.notation)]
        return list(
            map(str, to_list(self.long(word), self.group or Type(DEFAULT_FAMILY, len(word))))
        )

    def write(self, word: Word) -> str:
        """Write the word in the notation, in ASCII with no space, as `read` takes it."""
        if self.notation in _LISTS:
            return ",".join(self._numbers(word)) or ("e" if self.notation == "reduced" else "0")
        if self.notation == "weight":
            return self.weight(word).translate(str.maketrans("∨∧", "v^"))
        return self.long(word)

    def show(self, word: Word) -> str:
        """Write the word for display, as in 21221, s_1 s_4 s_3 s_2, (3,1), 25134 or ∨∧∧∨∧."""
        if self.notation not in _LISTS:
            return self.weight(word) if self.notation == "weight" else self.long(word)
        numbers = self._numbers(word)
        if self.notation == "reduced":
            return " ".join(f"s_{i}" if len(i) == 1 else f"s_{{{i}}}" for i in numbers) or "e"
        if self.notation == "partition":
            return f"({','.join(numbers)})" if numbers else "∅"
        return "".join(numbers) if len(numbers) <= 9 else f"[{','.join(numbers)}]"

    @property
    def writes_letters(self) -> bool:
        """Whether words are written in the letters 1 and 2."""
        return self.notation in (None, "word")

    def ordered(self, alpha: Word, beta: Word) -> Pair:
        """Return the `Pair` of α ≤ β. An error quotes the words as the user wrote them."""
        first, second = self.quoted(alpha), self.quoted(beta)
        are_words = (first, second) == (alpha, beta)
        name = "" if are_words else f"the pair {first} ≤ {second}"
        try:
            return Pair(alpha, beta, self.sign, self.m, name)
        except InputError:
            k = first_violating_prefix(alpha, beta)
            reason = f": its prefix {alpha[:k]} has more 2s than {beta[:k]}" if are_words else ""
            advice = "exchange the two" if leq(beta, alpha) else "the other order has none either"
            raise InputError(
                f"there is no region, since {first} is not below {second} in the Bruhat order"
                f"{reason}; {advice}"
            ) from None

    def pair(self, *given: WordLike, n: int | None = None) -> Pair:
        """Read two elements as a pair α ≤ β. `n` is as for `read`."""
        words = self.read(*given, n=n)
        return self.quoting(given, words).ordered(*words)

    def length(self, n: int | None) -> int:
        """Return N, the length of the internal words, from the type or from the user's `n`.

        `n` is the length of the words as the user writes them.
        """
        if self.group is None:
            if n is None:
                raise InputError("give N, the length of the words, or a `type`")
            return inputs.length(n)
        if n is not None and inputs.integer(n, "N") != self.group.letters:
            raise InputError(
                f"the words of type {self.type} have {self.group.letters} letters, "
                f"not {excerpt(n)}; leave out N"
            )
        return self.group.n

    @property
    def ones(self) -> int | None:
        """The number of 1s in every word, if the type fixes it."""
        return self.group.k if self.group and self.family.fixes_ones else None

    def holds(self, word: Word) -> bool:
        """Return whether a word of the right length is one of the type's words."""
        return self.ones in (None, word.count("1"))

    def start(self, n: int) -> Word:
        """Return the least word of length n."""
        return ("1" * (self.ones or n)).ljust(n, "2")

    def greatest(self, n: int) -> Word:
        """Return the greatest word of length n."""
        return self.start(n)[::-1] if self.family.fixes_ones else "2" * n

    def words(self, n: int) -> list[Word]:
        """List the words of length n in lexicographic order."""
        return all_words(n, self.ones)

    def count(self, n: int) -> int:
        """Count the words of length n without listing them."""
        return comb(n, self.start(n).count("1")) if self.family.fixes_ones else 1 << n

    def below(self, beta: Word) -> list[Word]:
        """List every α ≤ β in lexicographic order."""
        return words_below(beta, self.start(len(beta)))

    def count_below(self, beta: Word) -> int:
        return count_below(beta, self.start(len(beta)))


def _is_numbers(given: WordLike) -> bool:
    """Return whether the input holds only digits, with commas and brackets."""
    written = isinstance(given, str | list | tuple) and excerpt(given)
    return bool(written and re.fullmatch(r"[0-9\s,'()\[\]]+", written))


def _is_word(given: WordLike) -> bool:
    try:
        return bool(read_word(given))
    except InputError:
        return False


def element(setting: Setting, word: Word) -> Formula:
    """Return a formula that shows the word in the setting's notation."""
    return math(setting.show(word))
