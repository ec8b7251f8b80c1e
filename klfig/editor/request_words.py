"""Extracting a request's words, as elements of {1,2}^N, together with their setting."""

from typing import NamedTuple, Self

from klfig.figures.kinds import KINDS
from klfig.figures.options import OPTIONS
from klfig.figures.request import Request
from klfig.maths.words import Word
from klfig.notation.setting import Setting

# The fields that hold a word, in increasing Bruhat order.
_WORD_FIELDS = ("inner", "alpha", "word", "beta", "gamma")


def _are_elements(request: Request) -> bool:
    """Return whether a request's weights are one element or a pair, and so can be drawn as paths.

    A weight with × or ∘ has no path. A circle diagram with a third weight shows more than a pair.
    """
    third = any(OPTIONS[name].type == "weight" for name, _ in request.options)
    return not third and all(weight.word for weight in request.arguments)


class Words(NamedTuple):
    setting: Setting
    named: dict[str, Word]  # the words by field name, the smallest first
    interval: tuple[Word, ...]  # the words of an option that takes a pair

    @classmethod
    def of(cls, request: Request) -> Self:
        kind, setting = KINDS[request.kind], request.setting
        arguments = request.arguments
        if kind.takes_weights:
            if not _are_elements(request):
                return cls(setting, {}, ())
            arguments = tuple(weight.word for weight in arguments)
        given = request.values | dict(zip(kind.arguments, arguments, strict=False))
        named = {name: given[name] for name in _WORD_FIELDS if given.get(name)}
        pair = next((v for name, v in request.options if OPTIONS[name].type == "pair"), None)
        return cls(setting, named, (pair.alpha, pair.beta) if pair else ())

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
