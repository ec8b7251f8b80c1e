"""This module turns a request into the fields of a form, and back.

The form's controls come from the table of options.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.errors import InputError
from klfig.figures import grammar
from klfig.figures.kinds import TYPED
from klfig.figures.options import ARGUMENTS, OPTIONS, Option
from klfig.figures.request import Request, as_word
from klfig.notation.setting import SETTING

# A field holds what was typed, a switch's state, or the values of a repeated option.
Fields = dict[str, Any]

_LETTERS = {"alpha": "α", "beta": "β", "gamma": "γ", "word": "w", "n": "N"}
_HINTS = {"m": "Case A", "type": "A4/2, D5, …", "n": ""}
# A value of one of these types is more than one word.
_SEVERAL = ("pair", "columns", "strips", "pattern")
# An option of one of these types holds words, so its control stands with the arguments.
_WORDED = ("word", "weight", "pair")
# These options have their controls beside the figure, as do the repeated ones, which annotate it.
_ON_THE_STAGE = ("index", "random")


class Control(NamedTuple):
    name: str
    group: str  # The group is arguments, setting, switches or options.
    widget: str  # The widget is word, long, short, menu or switch.
    label: str
    help: str
    hint: str
    choices: tuple[tuple[str, str], ...] = ()  # Each value comes with the text that shows it.


def _argument(row: Option) -> Control:
    widget = "word" if row.type == "word" else "short" if row.type == "integer" else "long"
    return Control(row.name, "arguments", widget, _LETTERS.get(row.name, row.name), row.help, "")


def _option(row: Option, default: object) -> Control:
    if row.type in _WORDED:
        hint = "two words, or none" if row.type == "pair" else "a word, or none"
        return Control(row.name, "arguments", "long", row.name, row.help, hint)
    group = "setting" if row.name in SETTING else "switches" if row.type == "flag" else "options"
    widget = {"flag": "switch", "choice": "menu"}.get(row.type, "short")
    others = [(choice, choice) for choice in row.choices if choice != default]
    choices = ("", str(default or "auto")), *others
    label, hint = _LETTERS.get(row.name, row.name), _HINTS.get(row.name, row.metavar.lower())
    return Control(row.name, group, widget, label, row.help, hint, choices)


def controls(name: str) -> list[Control]:
    kind = TYPED[name]
    return [_argument(ARGUMENTS[each]) for each in kind.arguments] + [
        _option(OPTIONS[each], default)
        for each, default in kind.defaults.items()
        if each not in (*_ON_THE_STAGE, *kind.idle_options) and not OPTIONS[each].repeat
    ]


def word_fields(name: str) -> list[str]:
    """List the fields of a kind that hold words, or the strips or tokens in their place."""
    return [c.name for c in controls(name) if c.group == "arguments" and c.widget != "short"]


def _typed(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_typed, value))
    return "" if value is None else as_word(value)


def fields_of(asked: Request) -> Fields:
    kind, options = TYPED[asked.kind], dict(asked.options)
    fields: Fields = dict.fromkeys(kind.arguments, "")
    fields |= zip(kind.arguments, map(_typed, asked.arguments), strict=False)
    for name in kind.options:
        row, value = OPTIONS[name], options.get(name)
        if row.repeat:
            fields[name] = list(value or ())
        elif row.type == "flag":
            fields[name] = bool(value)
        else:
            fields[name] = _typed(
                {"plus": "+", "minus": "-"}[value] if name == "sign" and value else value
            )
    return fields


def _words(row: Option, text: str) -> list[str]:
    if row.type == "pattern":
        return text.split()
    return grammar.split(text) if row.type in _SEVERAL else [text.strip()]


def request_of(name: str, fields: Mapping[str, Any]) -> Request:
    """Read the fields by the command's own grammar, so that each takes what its flag does."""
    kind, words = TYPED[name], []
    for row in (OPTIONS[each] for each in kind.options):
        value = fields.get(row.name) or ""
        if row.repeat:
            words += [word for each in value for word in (row.flag, each)]
        elif value is True:
            words.append(row.flag)
        elif value.strip():
            given = _words(row, value)
            # Otherwise click would take the next flag for the missing value.
            if row.type in _SEVERAL and len(given) != 2:
                raise InputError(f"`{row.name}` takes two values, {row.metavar}")
            words += [row.flag, *given]
    words.append("--")
    for k, each in enumerate(kind.arguments):
        if (value := fields.get(each, "")).strip() or k < kind.required:
            words += _words(ARGUMENTS[each], value)
    asked: Request = grammar.invoke(grammar.command(name), words)
    return asked
