"""Parsers for reduced words, partitions, permutations, weights and Dyck words.

People paste them from LaTeX, Sage and PDF files, so each can be written in several ways.
"""

import re
from collections.abc import Iterable
from itertools import accumulate, islice

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.cups import DOWN, UP
from klfig.notation.words import as_integer, is_sequence, normalized

DOUBLE_CARET_HINT = "TeX takes ^^ for the code of a character, so write \\wedge there"
_DECORATION = r"""[$~'"‘’“”]|\\[,;:!\ ()\[\]]|\\(?:left|right)(?![a-z])"""
_MARKS = {DOWN: r"\\vee|\\lor|[v⋁˅]", UP: r"\\wedge|\\land|[\^⋀˄]"}
_IN_WEIGHT = DOWN + UP + "∘○◦×xo"
_GENERATOR = r"s\s*_?\s*(?:\{\s*([0-9]+)\s*\}|([0-9]+))"
_NUMBER = r"(-?[0-9]{1,200})(?:\^(?:\{([0-9]{1,9})\}|([0-9]{1,9})))?"
_IDENTITY = ("e", "id")
_EMPTY = ("∅", "ø", r"\emptyset", r"\varnothing")
_EXAMPLES = {
    "reduced": "a reduced word, such as 1,4,3,2 or 's1 s4 s3 s2', or e for the empty one",
    "partition": "a partition, such as 3,1 or (2^2,1), or 0 for the empty one",
    "permutation": "a permutation in one line, such as 25134 or 2,5,1,3,4",
    "weight": "a weight, which is made of v and ^, of ∨ and ∧, or of \\vee and \\wedge",
}


def _strip_decoration(text: str) -> str:
    """Remove dollars, quotes and TeX's spacing, and put the rest in lower case."""
    return re.sub(_DECORATION, " ", normalized(text).lower()).strip()


def _unwrapped(text: str) -> str:
    """Clean the text as `_strip_decoration` does, and remove enclosing brackets."""
    text = _strip_decoration(text)
    for brackets in ("{}", "()", "[]"):
        if text[:1] + text[-1:] == brackets:
            text = text[1:-1].strip()
    return text


def in_round_brackets(given: object) -> bool:
    """Return whether the input is text that has numbers in round brackets, as a cycle has."""
    return isinstance(given, str) and bool(
        re.fullmatch(r"\([0-9\s,;]*[0-9]\s*\)", _strip_decoration(given))
    )


def unreadable(given: object, notation: str) -> InputError:
    """Return the error for input that is not valid in this notation, with valid examples."""
    message = f"cannot read {excerpt(given)} as {_EXAMPLES[notation]}"
    if notation == "weight" and isinstance(given, str):
        if re.search("[6`\x1e]", given):
            message += f"; {DOUBLE_CARET_HINT}"
        elif stray := marks(given).lstrip(_IN_WEIGHT)[:1]:
            message += f"; {stray!r} is none of these"
            message += ", and a cup diagram's ∘ is the letter o" if stray == "0" else ""
    return InputError(message)


def sage_class(given: object) -> str | None:
    """Return "Partition", "Permutation" or "DyckWord" for such a Sage object, and otherwise None.

    The test compares class names instead of using `isinstance`, because klfig must run where Sage
    cannot be imported.
    """
    names = {cls.__name__ for cls in type(given).__mro__ if cls.__module__.startswith("sage.")}
    return next((name for name in ("Partition", "Permutation", "DyckWord") if name in names), None)


def marks(given: str) -> str:
    """Rewrite each mark of a weight as one character, and drop separators: "v, ^" gives "∨∧"."""
    text = _unwrapped(given)
    for mark, spellings in _MARKS.items():
        text = re.sub(spellings, mark, text)
    return re.sub(r"[\s,{}]", "", text).replace(r"\circ", "∘").replace(r"\times", "×")


def has_marks(given: object) -> bool:
    """Return whether the input is written with a weight's marks (∨ and ∧, or v and ^).

    It is false for other forms that can be read as a weight, such as parentheses.
    """
    if isinstance(given, list | tuple):
        given = " ".join(map(str, given))
    return isinstance(given, str) and marks(given).lstrip("∘○◦×xo").startswith((DOWN, UP))


def weight(given: object) -> str | None:
    """Return the marks ∨ and ∧ of a weight, or None if the input is not a weight."""
    if isinstance(given, list | tuple) and all(isinstance(mark, str) for mark in given):
        given = " ".join(given)
    if not isinstance(given, str):
        return None
    text = marks(given)
    if set(text) & {DOWN, UP} and set(text) & set("∘○◦×xo") and set(text) <= set(_IN_WEIGHT):
        raise InputError(
            f"{excerpt(given)} has ∘ or ×; leave those out, since they change no polynomial"
        )
    if text and set(text) <= {DOWN, UP}:
        return text
    # No other notation has a bare v, or a ^ that is not a power. So input with one of these was
    # meant as a weight, and is reported as a malformed weight instead of giving None.
    if re.search(r"[∨∧]|\\(?:vee|wedge)", given) or re.match("[∘○◦×xo0]*(∨|∧[^0-9(]|∧.*∨)", text):
        raise unreadable(given, "weight")
    return None


def dyck(given: object) -> str | None:
    """Return the steps U and D of parentheses or of Sage's Dyck word, or None for other input."""
    if isinstance(given, Iterable) and sage_class(given) == "DyckWord":
        return "".join("U" if step == 1 else "D" for step in given)
    if not isinstance(given, str):
        return None
    text = re.sub(r"[\s{}]", "", _strip_decoration(given))
    if not text or set(text) - set("()"):
        return None
    heights = list(accumulate(1 if step == "(" else -1 for step in text))
    if min(heights) < 0 or heights[-1]:
        raise InputError(
            f"the parentheses of {excerpt(given)} are not balanced; "
            "write a path that is no Dyck path in U and D"
        )
    return text.translate(str.maketrans("()", "UD"))


def detect_notation(given: object) -> str | None:
    """Return the input's notation if its form shows which notation it is, and otherwise None.

    For example, 's1 s2' can only be a reduced word, but '2,1' fits several notations.
    """
    if name := sage_class(given):
        return None if name == "DyckWord" else name.lower()
    if not isinstance(given, str):
        return "reduced" if hasattr(given, "reduced_word") else None
    text = _unwrapped(given)
    if text in _IDENTITY or re.match(_GENERATOR, text):
        return "reduced"
    return "partition" if text in _EMPTY else None


def _numbers_in_text(given: str, notation: str, most: int) -> list[int]:
    """Read a list of numbers from text. A partition may have powers, as in 2^2,1."""
    text = _unwrapped(given)
    if text in (_IDENTITY if notation == "reduced" else _EMPTY):
        return []
    if notation == "reduced" and re.match(_GENERATOR, text):
        text = re.sub(r"\\cdot|[*·⋅]", " ", re.sub(_GENERATOR, r" \1\2 ", text))
    elif notation != "partition" and most <= 9 and text.isdigit():
        text = " ".join(text)  # Every entry has one digit, so read 25134 as 2 5 1 3 4.
    if not _strip_decoration(given):
        raise unreadable(given, notation)
    found: list[int] = []
    for field in re.sub("[,;]", " ", text).split():
        number = re.fullmatch(_NUMBER, field)
        if not number or (notation != "partition" and "^" in field):
            raise unreadable(given, notation)
        times = int(number[2] or number[3] or 1)
        if notation == "partition":
            limits.LENGTH.require(len(found) + times, "the partition needs", "use a smaller one")
        found += [int(number[1])] * times
    return found


def numbers(given: object, notation: str, most: int) -> list[int]:
    """Return the entries of a reduced word, a partition or a permutation.

    `most` is the greatest entry that the type allows. If `most` is 9 or less, a reduced word or a
    permutation may be written without commas, as in 25134.
    """
    if notation == "reduced" and hasattr(given, "reduced_word"):
        given = given.reduced_word()
    if (number := as_integer(given)) is not None and abs(number) < 10**100:
        given = str(number)
    if isinstance(given, str):
        return _numbers_in_text(given, notation, most)
    if not is_sequence(given):
        raise unreadable(given, notation)
    # Stop after more entries than any valid element has. An endless iterator is then rejected as
    # too long, and does not hang the program.
    found = [as_integer(entry) for entry in islice(given, (most + 2) ** 2)]
    entries = [entry for entry in found if entry is not None and abs(entry) < 10**100]
    if entries != found or len(found) == (most + 2) ** 2:
        raise unreadable(given, notation)
    return entries
