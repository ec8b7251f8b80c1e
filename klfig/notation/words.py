"""Parsers for words and strips as people type or paste them."""

import operator
import re
import unicodedata
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, TypeGuard

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.strips import Strip, strip_from_steps
from klfig.maths.words import PLUS, Word

WordLike = str | int | Iterable[int]
StripLike = str | Iterable[Iterable[int]]

_CLOSER = {"(": ")", "[": "]", "{": "}"}
_TOKEN = r"""(?sx) (?P<skip> [\s,;~$'"‘’“”|⟩>·] | \\[,;:!\ ()\[\]]
          | \\(?:left|right|rangle|cdot|mathtt|mathrm|mathbf|texttt)(?![A-Za-z]) )
      | \^\s*(?: \{\s*(?P<braced>[0-9]+)\s*\} | \(\s*(?P<round>[0-9]+)\s*\) | (?P<bare>[0-9]+) )
      | (?P<letter>[12UDud]) | \\?(?P<open>[(\[{]) | \\?(?P<close>[)\]}]) | (?P<other>.)"""


def as_integer(value: object) -> int | None:
    """Convert an integer of Python, Sage or NumPy to `int`.

    Return None for anything else, True and False included.
    """
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        return None
    try:
        return operator.index(value)
    except TypeError:  # A NumPy array or Sage's 1/2 has an __index__ method that raises this.
        return None


def is_sequence(value: object) -> TypeGuard[Iterable[Any]]:
    """Return whether the value has entries in a definite order. Bytes do not count."""
    unordered = (bytes, set, frozenset, dict)
    # A 0-dimensional NumPy array has __iter__, but cannot be iterated.
    scalar = getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not (isinstance(value, unordered) or scalar)


def normalized(text: str) -> str:
    """Replace the look-alike and invisible characters that come with pasted text."""
    if text.isascii():
        return text
    # Rewrite superscripts as powers first. Otherwise Unicode's NFKC normalization turns 1², which
    # means the word 11, into the word 12.
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^{{{power[0]}}}", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return "".join(c for c in text if unicodedata.category(c) != "Cf")


def _exponent(token: re.Match[str], shown: str) -> int:
    """Read the exponent of a power.

    An exponent of several digits needs brackets, since 1^21 could mean 1^{21} or 1^2 1.
    """
    bare = token["bare"]
    if bare and len(bare) > 1:
        bare = bare[:12]
        raise InputError(
            f"^{bare} in {shown} is ambiguous: write ^{{{bare}}} for that power, as in "
            f"1^{{{bare}}}, or put a space after ^{bare[0]}"
        )
    digits = (bare or token["braced"] or token["round"]).lstrip("0") or "0"
    # Truncate, because int() raises ValueError on thousands of digits. A number of 100 digits still
    # exceeds every limit, so the caller refuses it as too large.
    return int(digits[:100])


def _invalid_letter_error(letter: str, text: str, shown: str) -> InputError:
    """Return the error for a character that is not allowed in a word, with hints for 0 and ^."""
    if letter == "0" and "2" not in text:
        return InputError(
            f"{shown} is a word in 0 and 1, which can be read in two ways: write it in 1 and 2, "
            "where 1 is an up step for sign +, or in U and D"
        )
    if letter == "^":
        return InputError(f"^ in {shown} needs a whole number after it, as in 1^6 or 1^{{12}}")
    return InputError(f"{shown} has the letter {letter!r}; a word is made of 1 and 2, or U and D")


def _require_length(length: int) -> None:
    limits.LENGTH.require(length, "the word has at least", "use a shorter word")


def _expand(given: str) -> str:
    """Return the letters of a text, with its powers written out."""
    if not given.strip("12"):
        return given
    shown = excerpt(given)
    text = re.sub(r"^([\s$]|\\[(\[])*[mM]\s*_", "", normalized(given))
    letters: list[str] = []
    # Each open bracket, with the index in `letters` where its content starts.
    groups: list[tuple[str, int]] = []
    base: int | None = None  # If the next token is a power, it repeats letters[base:].
    for token in re.finditer(_TOKEN, text):
        if token["letter"]:
            base = len(letters)
            letters.append(token["letter"].upper())
        elif token["open"]:
            groups.append((token["open"], len(letters)))
            base = None
        elif token["close"]:
            if not groups or _CLOSER[groups[-1][0]] != token["close"]:
                raise InputError(f"{token['close']!r} in {shown} closes no bracket")
            base = groups.pop()[1]
        elif token["other"]:
            raise _invalid_letter_error(token["other"], text, shown)
        elif not token["skip"]:
            power = _exponent(token, shown)
            if base is None or base == len(letters):
                raise InputError(f"a power in {shown} follows no letter or bracketed word")
            _require_length(base + (len(letters) - base) * power)
            letters[base:] = letters[base:] * power
            base = None
    if groups:
        raise InputError(f"{groups[-1][0]!r} in {shown} is never closed")
    return "".join(letters)


def _as_text(word: WordLike) -> str:
    """Turn an integer or a sequence of letters into the text of the same word."""
    if isinstance(word, str):
        return word
    if (digits := as_integer(word)) is not None:
        _require_length(digits.bit_length() * 3 // 10)
        return str(digits)
    if not is_sequence(word):
        raise InputError(f"a word is a string or a sequence of 1s and 2s, not {excerpt(word)}")
    letters = []
    for item in islice(word, limits.LENGTH.value + 1):
        number = as_integer(item)
        if not (number in (0, 1, 2) or (isinstance(item, str) and len(item) == 1)):
            raise InputError(f"the sequence holds {excerpt(item)}; a word is made of 1 and 2")
        letters.append(str(item if number is None else number))
    return "".join(letters)


def _letters(word: WordLike, sign: int) -> Word:
    """Read a word that may be empty. For the sign +, U is 1 and D is 2; for − it is the reverse."""
    text = _as_text(word)
    letters = _expand(text)
    _require_length(len(letters))
    if set(letters) & set("12") and set(letters) & set("UD"):
        raise InputError(f"{excerpt(text)} mixes 1 and 2 with U and D; use one pair of letters")
    return letters.translate(str.maketrans("UD", "12" if sign == PLUS else "21"))


def read_word(word: WordLike, sign: int = PLUS) -> Word:
    letters = _letters(word, sign)
    if not letters:
        raise InputError("the word is empty; it needs at least one letter, 1 or 2")
    return letters


def as_typed(given: object) -> str:
    """Quote an element for a message. Text keeps its backslashes; a plain word gets no quotes."""
    if not isinstance(given, str) or not given.isprintable():
        return excerpt(given)
    if given.isalnum():
        return given
    return f"'{given}'" if len(given) <= 60 else f"'{given[:56]}…'"


def require_same_length(words: list[Word], quoted: Callable[[Word], str]) -> list[Word]:
    """Return the words if all have the same length, and raise InputError otherwise.

    `quoted` formats a word for the error message.
    """
    if len({len(word) for word in words}) > 1:
        lengths = ", ".join(f"{quoted(word)} has {len(word)}" for word in words)
        raise InputError(f"the words must have the same number of letters, but {lengths}")
    return words


def read_steps(steps: WordLike, sign: int = PLUS) -> str:
    """Read a path, which may be empty, as its steps U and D."""
    return _letters(steps, sign).translate(str.maketrans("12", "UD" if sign == PLUS else "DU"))


def read_strip(strip: StripLike, sign: int = PLUS) -> Strip:
    """Read a strip's boxes from pairs, from '1,0 2,1 3,0', or from a box and steps, '1,0:UD'."""
    unreadable = InputError(
        f"cannot read the strip {excerpt(strip)}: give the centres of its boxes, as in "
        "'3,0 4,1 5,0', or its first box and its steps, as in 3,0:UD"
    )
    steps = ""
    if isinstance(strip, str):
        text, _, steps = normalized(strip).partition(":")
        fields = re.sub(r'[,;()\[\]{}$"]|(?<=[0-9])\.0+(?![0-9.])', " ", text).split()
        if len(fields) % 2 or not all(re.fullmatch(r"[-+]?[0-9]{1,9}", f) for f in fields):
            raise unreadable
        boxes = [(int(x), int(y)) for x, y in zip(fields[::2], fields[1::2], strict=True)]
    else:
        try:
            pairs = islice(strip, limits.LENGTH.value + 1)
            boxes = [(operator.index(x), operator.index(y)) for x, y in pairs]
        except (TypeError, ValueError):
            raise unreadable from None
    if not boxes or (steps and len(boxes) > 1):
        raise unreadable
    return strip_from_steps(read_steps(steps, sign), boxes[0]) if steps else tuple(sorted(boxes))
