"""Warn of ambiguous words among a figure's arguments and options.

A `Request` holds each word in canonical form, so this module is the last to see the words as the
user typed them. It therefore also stores the typed forms in the setting, for later error messages
to quote.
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
    """For each group element in a value, yield the pair of the user's input and its word."""
    row, given, read = value
    match row.type:
        case "word":
            yield given, read
        case "weight" if read.word:
            yield given, read.word
        # The zip is not strict: if the user gave the pair as an iterator, parsing has already
        # exhausted `given`.
        case "pair":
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
            # Skip `alpha`: it only orients the diagram, and its own cups are not drawn.
            in_marks += [read.marks] if row.name != "alpha" else []
        elif row.type == "weight":
            setting = setting.quoting([typed], [read.marks])
    ambiguity.warn_if_cup_type_ambiguous(setting, in_marks)
    return setting
