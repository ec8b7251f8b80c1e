"""Turn a request into a drawing.

The steps are: parse the request's values, call the builder of its kind, select a configuration if
there are several, and pass the sketch to finish.py.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from klfig.errors import InputError, excerpt, warn
from klfig.figures import descriptions, selection, values
from klfig.figures.finish import check_letters, finish
from klfig.figures.input_warnings import Value, check_words
from klfig.figures.kinds import KINDS
from klfig.figures.options import OPTIONS, SELECTION_OPTIONS
from klfig.figures.request import Request
from klfig.figures.sketch import Series, Sketch
from klfig.formulas.tex_sizes import Sizes
from klfig.maths.words import PLUS, Word
from klfig.notation import inputs
from klfig.notation.setting import SETTING_OPTIONS, Setting
from klfig.render.drawing import Drawing

_TYPE_D_NOTE = "In type D, a word is drawn without its last letter, and with m = 1."


class _Values:
    """A request's values, validated and converted to what its builder takes."""

    def __init__(
        self,
        name: str,
        arguments: Sequence[Any],
        options: Mapping[str, Any],
        tex: Sizes | None = None,
    ) -> None:
        self.kind, self.tex = KINDS[name], tex
        if unknown := options.keys() - self.kind.defaults.keys():
            known = ", ".join(self.kind.options)
            raise InputError(f"{name} has no option {excerpt(min(unknown))}; it has {known}")
        given = self.kind.defaults | {k: v for k, v in options.items() if v is not None}
        self.setting = Setting.of(*(given[name] for name in SETTING_OPTIONS))
        self._given_arguments, self._given_options = arguments, given
        self.arguments = self._arguments(arguments)
        n = dict(zip(self.kind.arguments, self.arguments, strict=False)).get("n")
        self.options = {
            name: None if value is None else values.read(OPTIONS[name], value, self.setting, n)
            for name, value in given.items()
            if name not in SETTING_OPTIONS
        }
        self._written_arguments = tuple(
            values.write(row, value, self.setting)
            for row, value in zip(self.kind.argument_rows, self.arguments, strict=False)
        )
        self._written_options = {
            name: values.write(OPTIONS[name], value, self.setting)
            for name, value in self.options.items()
            if value is not None and value != self.kind.defaults[name]
        }
        usual = self.setting.sign == inputs.sign(self.kind.defaults["sign"])
        sign = None if usual else "plus" if self.setting.sign == PLUS else "minus"
        self._written_options |= {**self.setting.options, "sign": sign}

    def _arguments(self, given: Sequence[Any]) -> list[Any]:
        """Read the arguments. The words are read together, since their lengths must agree."""
        given = list(given)
        while len(given) > self.kind.required and given[-1] is None:
            given.pop()
        rows = list(zip(self.kind.argument_rows, given, strict=False))
        texts = [value for row, value in rows if row.type == "word"]
        words = iter(self.setting.read(*texts, nested=self.kind.nested) if texts else ())
        return [
            next(words) if row.type == "word" else values.read(row, value, self.setting)
            for row, value in rows
        ]

    def warn_of_ambiguity(self) -> None:
        """Warn of ambiguous words, and keep them as typed for later messages."""
        # `check_words` needs the words in increasing Bruhat order. So the options come before the
        # arguments, because the option `inner` holds the smallest word.
        options = [(OPTIONS[k], self._given_options[k], v) for k, v in self.options.items() if v]
        arguments = zip(
            self.kind.argument_rows, self._given_arguments, self.arguments, strict=False
        )
        every = [Value(*each) for each in (*options, *arguments)]
        self.setting = check_words(self.kind, self.setting, every)

    def request(self, canonical_options: Mapping[str, Any] = {}) -> Request:
        """Return the values as a request. Options in `canonical_options` override the user's."""
        known = self._written_options | dict(canonical_options)
        options = ((name, known[name]) for name in self.kind.defaults if name in known)
        kept = tuple(item for item in options if item[1] is not None and item[1] is not False)
        kind, typed = self.kind, self.setting.typed
        return Request(kind.name, self._written_arguments, kept, self.tex, kind.python_only, typed)

    def built(self) -> Sketch | Series:
        """Call the kind's builder."""
        own = {name: self.options[name] for name in self.kind.builder_options}
        # Type A has no generator T_N and so no t_N: m must not affect the figure.
        setting = self.setting
        if not setting.family.changes_signs:
            setting = replace(setting, m=None)
        return self.kind.builder(setting, *self.arguments, **own)

    def drawing(self, sketch: Sketch) -> Drawing:
        """Turn a sketch into a finished drawing, with the command that reproduces it."""
        unused = dict.fromkeys(self.kind.unused_options)
        setting = Setting() if "type" in unused else self.setting
        # If the builder has a `cut` parameter, it has already applied the cut, so `finish` must
        # not.
        options = self.options | ({"cut": None} if "cut" in self.kind.builder_options else {})
        scene, zoom = finish(sketch, setting, options, self.tex)
        replacements = {**unused, **sketch.canonical_options}
        canonical = self.request(replacements)
        stated = dict(canonical.options)
        # The first line omits the sign if it is the kind's default, even if that default is −. The
        # description must still state −, because a reader assumes + where no sign is stated.
        if self.setting.sign != PLUS and "sign" not in replacements:
            stated["sign"] = "minus"
        description = descriptions.with_setting(sketch.description, stated)
        notes = sketch.notes
        if setting.family.drops_last_letter and not self.kind.draws_long_words:
            notes += (_TYPE_D_NOTE,)
        panels = tuple(sketch.panels)
        return Drawing(scene, canonical.command, notes, sketch.data, zoom, description, panels)


def _values_of(original: Request) -> _Values:
    given = _Values(original.kind, original.arguments, dict(original.options), original.tex)
    if original.typed:
        given.setting = replace(given.setting, typed=original.typed)
    return given


def request(kind: str, *arguments: Any, tex: Sizes | None = None, **options: Any) -> Request:
    """Validate a user's values, and return the request that holds them in canonical form.

    An option that is None has its default. Ambiguous input gives a warning.
    """
    given = _Values(kind, arguments, options, tex)
    given.warn_of_ambiguity()
    selection.warn_of_ignored_index(options, given.options, given.kind.defaults)
    return given.request()


def request_in(setting: Setting, kind: str, *words: Word, **options: Any) -> Request:
    """Return a request for words that klfig computed, written in the setting's notation."""
    return _Values(kind, [*map(setting.write, words)], setting.options | options).request()


def replaced(original: Request, **options: Any) -> Request:
    """Return a copy of a request with some options changed.

    If `notation` is among them, the request's words are rewritten in the new notation.
    """
    old = _values_of(original)
    kept = dict(original.options)
    # A request may have only one of the SELECTION_OPTIONS, so a new one removes the old one.
    if options.keys() & set(SELECTION_OPTIONS):
        kept |= {name: None for name in SELECTION_OPTIONS if name in kept}
    if "notation" in options:
        setting = Setting.of(
            *((old.kind.defaults | kept | options)[name] for name in SETTING_OPTIONS)
        )
        rewritten = {
            name: values.write(OPTIONS[name], value, setting)
            for name, value in old.options.items()
            if value and OPTIONS[name].type in ("word", "weight", "pair")
        }
        rows = zip(old.kind.argument_rows, old.arguments, strict=False)
        arguments = [values.write(row, value, setting) for row, value in rows]
        new = _Values(original.kind, arguments, kept | rewritten | options, original.tex)
    else:
        new = _Values(original.kind, original.arguments, kept | options, original.tex)
    selection.warn_of_ignored_index(options, new.options, new.kind.defaults)
    return new.request()


def _warn_of_mathematics(caption: str) -> None:
    """Warn if a caption contains $…$, since a caption is printed literally and not as LaTeX."""
    if "$" in caption and re.search(r"\$[^$]+\$", caption):
        warn(
            "`caption` is plain text, so its dollars are printed as typed; for mathematics, "
            r"use LaTeX's own \caption, or give a part a `label`"
        )


def build(requested: Request, limited: bool = True) -> Drawing:
    """Draw a request.

    If `limited` is false, the limit on boxes is not applied. That is for a configuration that the
    caller has already computed.
    """
    given = _values_of(requested)
    _warn_of_mathematics(given.options["caption"] or "")
    built = given.built()
    if isinstance(built, Series):
        built = selection.chosen(built, given.options, given.kind.defaults, limited)
    drawing = given.drawing(built)
    if not drawing.command.isascii():
        check_letters(drawing.scene)
    return drawing


def series(requested: Request) -> Iterator[Drawing]:
    """Draw the request at each index in turn. This is faster than a `build` for each."""
    given = _values_of(requested)
    configurations = given.built()
    assert isinstance(configurations, Series)
    return map(given.drawing, selection.every(configurations))
