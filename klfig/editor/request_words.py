"""Extracting a request's words, as elements of {1,2}^N, together with their setting."""

from dataclasses import replace
from typing import NamedTuple, Self

from klfig.figures.kinds import KINDS
from klfig.figures.options import OPTIONS
from klfig.figures.request import Request
from klfig.maths.words import Word
from klfig.notation.setting import SETTING_OPTIONS, Setting
from klfig.notation.weights import read_weight

# The fields that hold a word, in increasing Bruhat order.
_WORD_FIELDS = ("inner", "alpha", "word", "beta", "gamma")


def _are_elements(request: Request, setting: Setting) -> bool:
    """Return whether a request's weights are one element or a pair, and so can be drawn as paths.

    A weight with × or ∘ has no path. A circle diagram with a third weight shows more than a pair.
    """
    third = any(OPTIONS[name].type == "weight" for name, _ in request.options)
    return not third and all(read_weight(each, setting).word for each in request.arguments)


class Words(NamedTuple):
    setting: Setting
    named: dict[str, Word]  # the words by field name, the smallest first
    interval: tuple[Word, ...]  # the words of an option that takes a pair

    @classmethod
    def of(cls, request: Request) -> Self:
        kind = KINDS[request.kind]
        options = kind.defaults | dict(request.options)
        setting = replace(
            Setting.of(*(options[name] for name in SETTING_OPTIONS)), typed=request.typed
        )
        given = options | dict(zip(kind.arguments, request.arguments, strict=False))
        if kind.takes_weights and not _are_elements(request, setting):
            return cls(setting, {}, ())
        named = {name: setting.read(given[name])[0] for name in _WORD_FIELDS if given.get(name)}
        ends = next((v for name, v in request.options if OPTIONS[name].type == "pair"), ())
        return cls(setting, named, tuple(setting.read(*ends)) if ends else ())

    @property
    def ends(self) -> tuple[Word, Word] | None:
        """The least and the greatest of the request's words, or None if it has none.

        If the request has only one word, the result is the word of the identity element, such as
        111, followed by the request's word.
        """
        if not (words := self.interval or tuple(self.named.values())):
            return None
        if len(words) == 1:
            return self.setting.start(len(words[0])), words[0]
        return min(words), max(words)  # The lexicographic order extends the Bruhat order.
