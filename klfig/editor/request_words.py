"""This module reads the words of a request into the form that the mathematics takes."""

from dataclasses import replace
from typing import NamedTuple, Self

from klfig.figures.kinds import KINDS
from klfig.figures.options import OPTIONS
from klfig.figures.request import Request
from klfig.maths.words import Word
from klfig.notation.setting import SETTING, Setting
from klfig.notation.weights import read_weight

# These fields hold a word, and are listed in the Bruhat order of their words.
_RISING = ("inner", "alpha", "word", "beta", "gamma")


def _are_elements(asked: Request, setting: Setting) -> bool:
    """Tell whether a request's weights are one element or a pair, so that paths can stand for them.

    A weight with × or ∘ has no path, and the third weight of a circle diagram is in no pair.
    """
    third = any(OPTIONS[name].type == "weight" for name, _ in asked.options)
    return not third and all(read_weight(each, setting).word for each in asked.arguments)


class Words(NamedTuple):
    setting: Setting
    named: dict[str, Word]  # The words are keyed by their fields, the smallest first.
    interval: tuple[Word, ...]  # These are the words of an option that takes a pair.

    @classmethod
    def of(cls, asked: Request) -> Self:
        kind = KINDS[asked.kind]
        options = kind.defaults | dict(asked.options)
        setting = replace(Setting.of(*(options[name] for name in SETTING)), typed=asked.typed)
        given = options | dict(zip(kind.arguments, asked.arguments, strict=False))
        if kind.takes_weights and not _are_elements(asked, setting):
            return cls(setting, {}, ())
        named = {name: setting.read(given[name])[0] for name in _RISING if given.get(name)}
        ends = next((v for name, v in asked.options if OPTIONS[name].type == "pair"), ())
        return cls(setting, named, tuple(setting.read(*ends)) if ends else ())

    @property
    def ends(self) -> tuple[Word, Word] | None:
        """Return the pair that the figure is about. A lone word is paired with the least one."""
        if not (words := self.interval or tuple(self.named.values())):
            return None
        if len(words) == 1:
            return self.setting.start(len(words[0])), words[0]
        return min(words), max(words)  # The lexicographic order extends the Bruhat order.
