"""The example of each kind. It fills the unset fields with values that suit the set ones."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from klfig.editor import forms, spelling
from klfig.editor.forms import Fields
from klfig.editor.spelling import Spelling
from klfig.errors import InputError
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.maths.words import leq, size

# Other words are tried in place of an example's only up to this length, since there are 2^N.
_MAX_SEARCHED = 8


def fields(kind: str) -> Fields:
    return forms.fields_of(TYPED[kind].example)


def _of_type(kind: str, form: Fields) -> Fields:
    """Return sample words of the form's type, one for each word of the example."""
    setting = Spelling(kind, form).setting()
    start = setting.start(n := setting.length(None))
    zigzags = min(start.count("1"), start.count("2")) if setting.family.fixes_ones else n // 2
    word = "21" * zigzags + start[zigzags : n - zigzags]
    names = (name for name in forms.word_fields(kind) if form[name])
    return {name: setting.write(start if name == "alpha" else word) for name in names}


def _with_nearest_words(kind: str, form: Fields, words: Fields) -> Iterator[Fields]:
    """Yield `words`, and then copies whose last word is replaced by each word of its length.

    Words at or above the original in the Bruhat order come first, the closest in size first.
    """
    yield words
    name, setting = list(words)[-1], Spelling(kind, form).setting()
    (word,) = setting.read(words[name])
    if len(word) <= _MAX_SEARCHED:
        others = setting.words(len(word))
        others.sort(key=lambda other: (not leq(word, other), abs(size(other) - size(word))))
        yield from (words | {name: setting.write(other)} for other in others)


@lru_cache(maxsize=16)
def _drawable_words(kind: str, chosen: tuple[tuple[str, str], ...]) -> Fields:
    """Return words near the example's that have a figure under the `chosen` options."""
    example = fields(kind)
    form = example | dict(chosen)
    words = spelling.translated(kind, example, form)
    with suppress(InputError):
        if form["type"] and not (words and forms.is_valid(kind, form | words)):
            words = _of_type(kind, form)
        if words and forms.is_valid(kind, form | words):
            for other in _with_nearest_words(kind, form, words):
                with suppress(InputError):
                    build.build(forms.bare_request(kind, form | other))
                    return other
    return words


def around_setting(kind: str, typed: Fields) -> Fields:
    """Return the example with words that suit the setting, for an author who has typed none."""
    form = fields(kind)
    if typed.get("type") and "n" in form:
        form["n"] = ""
    chosen = tuple((name, typed[name]) for name in forms.CONDITIONS if name in typed)
    return form | _drawable_words(kind, chosen) if chosen else form


def around_words(kind: str, typed: Fields) -> Fields:
    """Return the example for an author who has typed words.

    The example's type is cleared, and its N is changed to suit those words.
    """
    form = fields(kind) | {"type": ""}
    if "n" in form:
        reader = Spelling(kind, form | typed)
        texts = (text for k in forms.word_fields(kind) for text in spelling.split(k, typed[k]))
        lengths = [len(word) for word in map(reader.read, texts) if word]
        known = typed.get("type") or typed.get("between")
        form["n"] = "" if known else str(lengths[0]) if lengths else form["n"]
    return form
