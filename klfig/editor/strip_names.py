"""Keeping an annotation on its strip through a step in Build mode, which renumbers the strips.

Before the step, a name such as strip-5 is replaced by the strip's place, as in strip-6,-1:UU. It
becomes a number again in the first figure that has that strip. Until then it matches no part, so
the annotation stays in the fields but is not drawn.
"""

import re
from collections.abc import Mapping
from contextlib import suppress

from klfig.editor import forms, views
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures.kinds import TYPED
from klfig.notation.stacks import format_strip

# Matches strip-N, with an optional panel prefix `strips-`, and stops before a label's `=text`.
_NAME = re.compile(r"^\s*((?:strips-)?strip-)([^=\s]+)", re.IGNORECASE)


def _places(kind: str, fields: Fields) -> dict[str, str]:
    """Return the place of each strip by its number, if the fields show one configuration."""
    with suppress(InputError), suppress_warnings():
        if "strips" in TYPED[kind].faces and not (fields.get("all") or fields["random"]):
            request = forms.request_of(kind, fields)
            setting, named, _ = Words.of(request)
            pair, index = setting.ordered(*named.values()), dict(request.options).get("index", 1)
            stack = pair.stack_at(views.rule(request, setting.sign), index)
            return {str(k): format_strip(strip) for k, strip in enumerate(stack, 1)}
    return {}


def _names(fields: Fields) -> list[str]:
    """List the numbers and places by which the annotations name strips."""
    values = (value for option in views.ANNOTATIONS for value in fields[option])
    return [found[2] for value in values if (found := _NAME.match(value))]


def _renamed(fields: Fields, names: Mapping[str, str]) -> Fields:
    def rename(found: re.Match[str]) -> str:
        return found[1] + names.get(found[2], found[2])

    return fields | {
        option: list(dict.fromkeys(_NAME.sub(rename, value) for value in fields[option]))
        for option in views.ANNOTATIONS
    }


def by_place(kind: str, fields: Fields) -> Fields:
    """Return the fields with each annotated strip named by its place."""
    return _renamed(fields, _places(kind, fields)) if _names(fields) else fields


def by_number(kind: str, fields: Fields) -> Fields:
    """Return the fields with a number for each place at which their figure has a strip."""
    if all(map(str.isdigit, _names(fields))):
        return fields
    return _renamed(fields, {place: k for k, place in _places(kind, fields).items()})
