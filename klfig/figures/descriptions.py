"""Helpers for a figure's alternative text, which screen readers read aloud.

Each builder writes the alternative text of its figure in the `description` of its sketch. The text
is plain ASCII, so that it passes unchanged through TeX into a tagged PDF.
"""

from collections.abc import Mapping
from typing import Any

from klfig.maths.words import Word
from klfig.notation.setting import Setting

MAX_WORD_LENGTH = 40  # Characters. A longer word is described by its length instead.
_IN_ASCII = str.maketrans({"∨": "v", "∧": "^", "∅": "the empty partition"})
_SETTING = {
    "type": "type {}",
    "m": "m = {}",
    "sign": "sign {}",
    "flip": "upside down",
    "rotate": "rotated by {} degrees",
}


def describe_word(setting: Setting, word: Word) -> str:
    """Write a word in the setting's notation, or give its length if that would be too long."""
    # `len(word)` is tested before `setting.show` is called, because showing a long word is slow:
    # written as a reduced word, it can have about N² letters.
    if len(word) <= MAX_WORD_LENGTH and len(shown := setting.show(word)) <= MAX_WORD_LENGTH:
        return shown.translate(_IN_ASCII)
    return f"a word of {len(setting.long(word))} letters"


def between(setting: Setting, alpha: Word, beta: Word) -> str:
    return f"between {describe_word(setting, alpha)} and {describe_word(setting, beta)}"


def pluralize(number: int, thing: str) -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


def with_setting(description: str, options: Mapping[str, Any]) -> str:
    """Add the type, m, the sign and the turn, if they are among the options."""
    stated = [form.format(options[name]) for name, form in _SETTING.items() if name in options]
    return ", ".join([description, *stated])
