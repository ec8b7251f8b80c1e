"""A request for a figure, and the functions that make one from a user's values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from klfig.errors import InputError, excerpt
from klfig.figures import values
from klfig.figures.kinds import KINDS, Kind
from klfig.figures.options import OPTIONS, SELECTION_OPTIONS, Option
from klfig.figures.request_text import RequestText
from klfig.formulas.tex_sizes import Sizes
from klfig.maths.words import PLUS, Word
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import SETTING_OPTIONS, Setting
from klfig.notation.weights import Weight
from klfig.scene.turn import Turn


@dataclass(frozen=True)
class Request:
    """A validated request. Its values are parsed: they are what the kind's builder takes."""

    kind: str
    setting: Setting
    arguments: tuple[Any, ...]
    # The options that differ from their defaults, except those of the setting.
    options: tuple[tuple[str, Any], ...]
    # The sizes of the labels as TeX measured them, or None if the request is not from a manuscript.
    tex: Sizes | None = None

    @cached_property
    def values(self) -> dict[str, Any]:
        """Every option of the kind with its value, except those of the setting."""
        defaults = KINDS[self.kind].defaults.items()
        return {k: v for k, v in defaults if k not in SETTING_OPTIONS} | dict(self.options)

    @property
    def turn(self) -> Turn:
        """The turn that the options `rotate` and `flip` ask for."""
        return Turn(self.values["rotate"], self.values["flip"])

    @property
    def words(self) -> list[Word]:
        """The words among the request's values, the smallest first."""
        return [word for _, row, value in _fields(self) for word in values.words(row, value)]

    @property
    def extent(self) -> ambiguity.Extent | None:
        """What the figure shows of its words, or None if its type is in no doubt.

        Cup diagrams are of type A unless a type is given, and only types B and C have T_N.
        """
        kind = KINDS[self.kind]
        i = dict(zip(kind.arguments, self.arguments, strict=False)).get("i")
        return None if kind.takes_weights or (i and i >= len(self.words[0])) else kind.extent

    @cached_property
    def text(self) -> RequestText:
        """The request as it is written, with its words in the setting's notation."""
        kind, setting = KINDS[self.kind], self.setting
        rows = zip(kind.argument_rows, self.arguments, strict=False)
        arguments = tuple(values.write(row, value, setting) for row, value in rows)
        options = {name: values.write(OPTIONS[name], v, setting) for name, v in self.options}
        usual = setting.sign == inputs.sign(kind.default_sign)
        sign = None if usual else "plus" if setting.sign == PLUS else "minus"
        text = RequestText(self.kind, arguments, python_only=kind.python_only)
        return text.with_options(options | setting.options | {"sign": sign})

    @property
    def tokens(self) -> list[str]:
        return self.text.tokens

    @property
    def command(self) -> str:
        return self.text.command


def _fields(request: Request) -> Iterator[tuple[str | int, Option, Any]]:
    """Yield the name or position, the row and the value of each option and then each argument.

    In this order the words increase, because the option `inner` holds the smallest word.
    """
    for name, value in request.options:
        yield name, OPTIONS[name], value
    for k, value in enumerate(request.arguments):
        yield k, KINDS[request.kind].argument_rows[k], value


def _read_arguments(kind: Kind, given: Sequence[Any], setting: Setting) -> tuple[Any, ...]:
    """Read the arguments. The words are read together, since their lengths must agree."""
    given = list(given)
    while len(given) > kind.required and given[-1] is None:
        given.pop()
    rows = list(zip(kind.argument_rows, given, strict=False))
    texts = [value for row, value in rows if row.type == "word"]
    words = iter(setting.read(*texts, nested=kind.nested) if texts else ())
    return tuple(
        next(words) if row.type == "word" else values.read(row, value, setting)
        for row, value in rows
    )


def _with_options(request: Request, given: Mapping[str, Any]) -> Request:
    """Read these options in the request's setting, and put them in place of its own."""
    kind = KINDS[request.kind]
    if unknown := given.keys() - kind.defaults.keys():
        known = ", ".join(kind.options)
        raise InputError(f"{kind.name} has no option {excerpt(min(unknown))}; it has {known}")
    n = dict(zip(kind.arguments, request.arguments, strict=False)).get("n")
    options = dict(request.options) | {
        name: None if value is None else values.read(OPTIONS[name], value, request.setting, n)
        for name, value in given.items()
        if name not in SETTING_OPTIONS
    }
    defaults = kind.defaults.items()
    changed = ((k, options[k]) for k, default in defaults if options.get(k) not in (None, default))
    return replace(request, options=tuple(changed))


def _setting(kind: Kind, options: Mapping[str, Any]) -> Setting:
    given = {name: options[name] for name in SETTING_OPTIONS if options.get(name) is not None}
    return Setting.of(given.pop("sign", kind.default_sign), **given)


def read(
    name: str,
    arguments: Sequence[Any],
    options: Mapping[str, Any],
    tex: Sizes | None = None,
    from_klfig: bool = False,
) -> Request:
    """Validate a user's values, and return their request. An option that is None has its default.

    Words with two meanings are refused. `from_klfig` skips that check, for words that klfig wrote.
    """
    kind = KINDS[name]
    setting = _setting(kind, options)
    request = Request(name, setting, _read_arguments(kind, arguments, setting), (), tex)
    request = _with_options(request, options)
    if from_klfig:
        return request
    elements = []
    for key, row, value in _fields(request):
        given = arguments[key] if isinstance(key, int) else options[key]
        elements += values.typed_words(row, given, value, setting)
        setting = values.quoting(row, given, value, setting)
    if elements:
        typed, words = zip(*elements, strict=True)
        ambiguity.refuse_ambiguous(setting, typed, words, request.extent)
        setting = setting.quoting(typed, words)
    return replace(request, setting=setting)


def of_text(text: RequestText, tex: Sizes | None = None) -> Request:
    """Return the request for a text that klfig wrote, such as a kind's example."""
    return read(text.kind, text.arguments, dict(text.options), tex, from_klfig=True)


def of_words(setting: Setting, kind: str, *words: Word, **options: Any) -> Request:
    """Return a request for words that klfig computed."""
    weights = (Weight(setting.weight(word), word) for word in words)
    arguments = tuple(weights) if KINDS[kind].takes_weights else words
    return _with_options(Request(kind, setting, arguments, ()), options)


def replaced(original: Request, **options: Any) -> Request:
    """Return a copy of a request with some options changed. None resets an option."""
    kind = KINDS[original.kind]
    # A request may have only one of the SELECTION_OPTIONS, so a new one removes the old one.
    if options.keys() & set(SELECTION_OPTIONS):
        options = dict.fromkeys(kind.defaults.keys() & set(SELECTION_OPTIONS)) | options
    if not options.keys() & set(SETTING_OPTIONS):
        return _with_options(original, options)
    # What a word means depends on the type, so the words are read again. A new notation only
    # changes how they are written.
    if "notation" in options:
        original = replace(original, setting=_setting(kind, original.setting.options | options))
    text = original.text
    return read(text.kind, text.arguments, dict(text.options) | options, original.tex, True)
