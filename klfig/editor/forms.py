"""Converting a request to the fields of a form, and back.

The form's controls come from the table `OPTIONS` in figures/options.py.
"""

from collections.abc import Mapping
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

_LETTERS = {"alpha": "α", "beta": "β", "gamma": "γ", "word": "w", "n": "N"}
_HINTS = {"m": "Case A", "type": "A4/2, D5, …", "n": ""}
# Option types whose value has more than one token.
_MULTI_TOKEN_TYPES = ("pair", "columns", "strips", "pattern")
# Option types that hold words. Their controls are grouped with the arguments.
_WORD_TYPES = ("word", "weight", "pair")
# Options whose controls are beside the figure and not in the form. The controls for annotations are
# there too.
_BESIDE_FIGURE = ("index", "random")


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


def controls(name: str) -> list[Control]:
    kind = TYPED[name]
    return [_argument(ARGUMENTS[each]) for each in kind.arguments] + [
        _option(OPTIONS[each], default)
        for each, default in kind.defaults.items()
        if each not in (*_BESIDE_FIGURE, *kind.unused_options) and not OPTIONS[each].repeat
    ]


def word_fields(name: str) -> list[str]:
    """List the names of a kind's fields that hold words, strips or the tokens of a pattern."""
    return [c.name for c in controls(name) if c.group == "arguments" and c.widget != "short"]


def _field_text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_field_text, value))
    return "" if value is None else as_token(value)


def fields_of(request: RequestText) -> Fields:
    kind, options = TYPED[request.kind], dict(request.options)
    fields: Fields = dict.fromkeys(kind.arguments, "")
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


def _tokens(row: Option, text: str) -> list[str]:
    if row.type == "pattern":
        return text.split()
    return tokenizer.split(text) if row.type in _MULTI_TOKEN_TYPES else [text.strip()]


def request_of(name: str, fields: Mapping[str, Any]) -> Request:
    """Parse the fields with the command-line grammar, so a field accepts what its flag does."""
    kind, tokens = TYPED[name], []
    for row in (OPTIONS[each] for each in kind.options):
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
    tokens.append("--")
    for k, each in enumerate(kind.arguments):
        if (value := fields.get(each, "")).strip() or k < kind.required:
            tokens += _tokens(ARGUMENTS[each], value)
    request: Request = grammar.invoke(grammar.command(name), tokens)
    return request
