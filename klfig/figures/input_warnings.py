"""Warn of ambiguous words among a figure's arguments and options.

A `Request` holds each word in canonical form. So this is the last step that sees the words as the
user typed them, and it also keeps them for later error messages to quote.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from klfig.figures.kinds import Kind
from klfig.figures.options import Option
from klfig.maths.words import Word
from klfig.notation import ambiguity, element_parsers
from klfig.notation.setting import Setting


class Value(NamedTuple):
    """An argument or option: its entry in options.py, the user's value, and the parsed value."""

    row: Option
    given: Any
    read: Any


def _elements(value: Value, setting: Setting) -> Iterator[tuple[Any, Word]]:
    """Yield each element that a value holds, as it was given and as its word."""
    row, given, read = value
    match row.type:
        case "word":
            yield given, read
        case "weight" if read.word:
            yield given, read.word
        case "pair":  # Not strict, because a pair given as an iterator is already exhausted.
            yield from zip(given, (read.alpha, read.beta), strict=False)
        case "terms":
            yield from zip(dict(given), setting.read(*dict(given), nested="arcs"), strict=True)


def check_words(kind: Kind, setting: Setting, values: Sequence[Value]) -> Setting:
    """Warn of ambiguous values, and return a setting that quotes them as they were typed."""
    if elements := [each for value in values for each in _elements(value, setting)]:
        given, words = zip(*elements, strict=True)
        # Type A has no generator T_N, so a request for T_N cannot mean type A.
        at_last = any(row.name == "i" and i >= len(words[0]) for row, _, i in values)
        extent = None if at_last or kind.takes_weights else kind.extent
        ambiguity.warn_if_ambiguous(setting, given, words, extent)
        setting = setting.quoting(given, words)
    in_marks = []
    for row, typed, read in values:
        if row.type == "steps":
            setting = setting.quoting([typed], [read])
        elif row.type == "weight" and element_parsers.has_marks(typed):
            in_marks += [read.marks] if row.name != "alpha" else []  # ALPHA has no cups drawn.
        elif row.type == "weight":
            setting = setting.quoting([typed], [read.marks])
    ambiguity.warn_if_cup_type_ambiguous(setting, in_marks)
    return setting
