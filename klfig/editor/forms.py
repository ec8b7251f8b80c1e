"""Converting a request to the fields of a form, and back.

The form's controls come from the table `OPTIONS` in figures/options.py.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from klfig.errors import InputError
from klfig.figures import grammar, tokenizer
from klfig.figures.kinds import TYPED
from klfig.figures.options import ARGUMENTS, OPTIONS, Option
from klfig.figures.request import Request
from klfig.figures.request_text import RequestText, as_token
from klfig.notation.setting import SETTING_OPTIONS
from klfig.scene.turn import ANGLES

# A field holds what was typed, a switch's state, or the values of a repeated option.
Fields = dict[str, Any]

ANNOTATIONS = tuple(name for name, row in OPTIONS.items() if row.type in ("part", "label"))
# The options that decide how words are read, and which configurations they have.
CONDITIONS = (*SETTING_OPTIONS, "rule")

_LETTERS = {"alpha": "α", "beta": "β", "gamma": "γ", "word": "w", "n": "N"}
_HINTS = {"m": "Case A", "type": "A4/2, D5, …", "n": ""}
# Option types whose value has more than one token.
_MULTI_TOKEN_TYPES = ("pair", "columns", "strips", "pattern")
# Option types that hold words. Their controls are grouped with the arguments.
_WORD_TYPES = ("word", "weight", "pair")
# Options whose controls are beside the figure and not in the form. The controls for annotations are
# there too.
_BESIDE_FIGURE = ("index", "random")
# An option as klfig's messages name it, `index`, or as click's do, '--index'.
_NAMED = re.compile(r"(`|'--?)(\w+)[`']")


class Control(NamedTuple):
    name: str
    group: str  # arguments, setting, switches or options
    widget: str  # word, long, short, menu or switch
    label: str
    help: str
    hint: str
    choices: tuple[tuple[str, str], ...] = ()  # (value, displayed text) pairs


def _argument(row: Option) -> Control:
    widget = "word" if row.type == "word" else "short" if row.type == "integer" else "long"
    return Control(row.name, "arguments", widget, _LETTERS.get(row.name, row.name), row.help, "")


def _option(row: Option, default: object) -> Control:
    if row.type in _WORD_TYPES:
        hint = "two words, or none" if row.type == "pair" else "a word, or none"
        return Control(row.name, "arguments", "long", row.name, row.help, hint)
    group = (
        "setting"
        if row.name in SETTING_OPTIONS
        else "switches"
        if row.type == "flag"
        else "options"
    )
    if row.type == "angle":
        angles = ((str(angle), f"{angle}°".replace("-", "−")) for angle in ANGLES if angle)
        return Control(row.name, group, "menu", row.name, row.help, "", (("", "0°"), *angles))
    widget = {"flag": "switch", "choice": "menu"}.get(row.type, "short")
    others = [(choice, choice) for choice in row.choices if choice != default]
    choices = ("", str(default or "auto")), *others
    label, hint = _LETTERS.get(row.name, row.name), _HINTS.get(row.name, row.metavar.lower())
    return Control(row.name, group, widget, label, row.help, hint, choices)


@cache
def word_fields(name: str) -> list[str]:
    """List the names of a kind's fields that hold one word or a pair."""
    kind = TYPED[name]
    rows = (*kind.argument_rows, *(OPTIONS[each] for each in kind.options))
    return [row.name for row in rows if row.type in _WORD_TYPES]


def holds_pair(field: str) -> bool:
    return field in OPTIONS and OPTIONS[field].type == "pair"


def controls(name: str) -> list[Control]:
    kind = TYPED[name]
    # The polynomials under the figure are written in q too, so every kind with words has that box.
    options = ({"q": False} if word_fields(name) else {}) | kind.defaults
    rows = (
        OPTIONS[each] for each in options if each not in (*_BESIDE_FIGURE, *kind.unused_options)
    )
    return [_argument(ARGUMENTS[each]) for each in kind.arguments] + [
        _option(row._replace(help=kind.own_help.get(row.name, row.help)), options[row.name])
        for row in rows
        if not row.repeat
    ]


def _field_text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_field_text, value))
    return "" if value is None else as_token(value)


def fields_of(request: RequestText) -> Fields:
    kind, options = TYPED[request.kind], dict(request.options)
    fields: Fields = dict.fromkeys(kind.arguments, "") | {"q": False}
    fields |= zip(kind.arguments, map(_field_text, request.arguments), strict=False)
    for name in kind.options:
        row, value = OPTIONS[name], options.get(name)
        if row.repeat:
            fields[name] = list(value or ())
        elif row.type == "flag":
            fields[name] = bool(value)
        else:
            fields[name] = _field_text(
                {"plus": "+", "minus": "-"}[value] if name == "sign" and value else value
            )
    return fields


def blank(name: str) -> Fields:
    return fields_of(RequestText(name))


def _tokens(row: Option, text: str) -> list[str]:
    if row.type == "pattern":
        return text.split()
    return tokenizer.split(text) if row.type in _MULTI_TOKEN_TYPES else [text.strip()]


def _argument_tokens(name: str, fields: Mapping[str, Any]) -> list[str]:
    kind, tokens = TYPED[name], []
    for k, each in enumerate(kind.arguments):
        if (value := fields.get(each, "")).strip() or k < kind.required:
            tokens += _tokens(ARGUMENTS[each], value)
    return tokens


def _option_tokens(name: str, fields: Mapping[str, Any]) -> list[str]:
    tokens = []
    for row in (OPTIONS[each] for each in TYPED[name].options):
        value = fields.get(row.name) or ""
        if row.repeat:
            tokens += [word for each in value for word in (row.flag, each)]
        elif value is True:
            tokens.append(row.flag)
        elif value.strip():
            given = _tokens(row, value)
            # Without this check, the click library reads the next flag as the missing value.
            if row.type in _MULTI_TOKEN_TYPES and len(given) != 2:
                raise InputError(f"`{row.name}` takes two values, {row.metavar}")
            tokens += [row.flag, *given]
    return tokens


def tokens(name: str, fields: Mapping[str, Any]) -> list[str]:
    """Return the request that the fields spell, which need not be valid."""
    return [name, *_argument_tokens(name, fields), *_option_tokens(name, fields)]


def request_of(name: str, fields: Mapping[str, Any]) -> Request:
    """Parse the fields with the command-line grammar, so a field accepts what its flag does."""
    given = [*_option_tokens(name, fields), "--", *_argument_tokens(name, fields)]
    request: Request = grammar.invoke(grammar.command(name), given)
    return request


@lru_cache(maxsize=4)
def _parsed(name: str, items: tuple[tuple[str, Any], ...]) -> Request:
    return request_of(name, dict(items))


def bare_request(name: str, fields: Fields) -> Request:
    """Return the request for the form's words, setting and turn, whatever else in it is wrong."""
    names = (*TYPED[name].arguments, *word_fields(name), *CONDITIONS, "n", "flip", "rotate")
    return _parsed(name, tuple((each, fields[each]) for each in names if each in fields))


def is_valid(name: str, fields: Fields) -> bool:
    """Return whether the words and the setting can be read. They may still have no figure."""
    try:
        bare_request(name, fields)
    except InputError:
        return False
    return True


def named_options(message: str) -> list[str]:
    """List the options that a message names."""
    return [found[2] for found in _NAMED.finditer(message) if found[2] in OPTIONS]


def with_labels(message: str) -> str:
    """Rewrite a message for the form, so that it calls each option by the label of its field."""

    def label(found: re.Match[str]) -> str:
        name = found[2]
        return f"“{_LETTERS.get(name, name)}”" if name in OPTIONS else found[0]

    return _NAMED.sub(label, message)
