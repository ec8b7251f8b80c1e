"""Reading the words in a form's fields one at a time, and writing them for another form.

A form may be half typed, so a word that cannot be read, or that has two meanings, is None.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from klfig.editor import forms, serialization
from klfig.editor.forms import Fields
from klfig.errors import InputError
from klfig.figures import tokenizer
from klfig.figures.kinds import TYPED
from klfig.maths.words import Word
from klfig.notation.ambiguity import refuse_ambiguous
from klfig.notation.setting import Setting


class Spelling(NamedTuple):
    """How a kind, with these fields, reads and writes words.

    A `Word` here is the word as users see it (`Setting.long`), with the last letter that type D
    drops internally. So it is the same in every type.
    """

    kind: str
    fields: Fields

    def setting(self) -> Setting:
        sign, type, notation = (self.fields[name].strip() for name in ("sign", "type", "notation"))
        return Setting.of(
            sign or TYPED[self.kind].default_sign, None, type or None, notation or None
        )

    def read(self, text: str) -> Word | None:
        kind, n = TYPED[self.kind], self.fields.get("n", "")
        nested = "cups" if kind.takes_weights else kind.nested
        with suppress(InputError):
            setting = self.setting()
            (word,) = setting.read(text.strip(), nested=nested, n=int(n) if n.isdecimal() else None)
            refuse_ambiguous(setting, [text.strip()], [word], None)
            return setting.long(word)
        return None

    def write(self, word: Word | None) -> str | None:
        with suppress(InputError):
            if word:
                setting = self.setting()
                return setting.write(*Setting(type=setting.type).read(word))
        return None

    def least(self, text: str) -> str | None:
        """Return the least word that is as long as this one."""
        with suppress(InputError):
            if word := self.read(text):
                setting = self.setting()
                return setting.write(setting.start(setting.length(len(word))))
        return None


def split(name: str, text: str) -> list[str]:
    """Return the words in the field `name`, which are two if it holds a pair."""
    with suppress(InputError):
        if forms.holds_pair(name):
            return tokenizer.split(text)
    return [text] if text.strip() else []


def joined(name: str, words: list[str]) -> str:
    """Return the text of the field `name` that holds these words."""
    return serialization.spaced(words) if forms.holds_pair(name) else "".join(words)


def converted(kind: str, fields: Fields, convert: Callable[[str], str | None]) -> Fields:
    """Return each word field of which `convert` can convert every word."""
    found = {}
    for name in forms.word_fields(kind):
        words = [convert(text) or "" for text in split(name, fields[name])]
        if words and all(words):
            found[name] = joined(name, words)
    return found


def translated(kind: str, old: Fields, new: Fields) -> Fields:
    """Return the word fields of `old`, written in the notation of `new` where that is possible."""
    reader, writer = Spelling(kind, old), Spelling(kind, new)
    return converted(kind, old, lambda text: writer.write(reader.read(text)))
