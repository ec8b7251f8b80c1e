"""Keeping an annotation on the same strip when a click on a handle renumbers the strips.

Before the click is applied, a name such as strip-5 is rewritten with the strip's "place": its first
box and its steps, as in strip-6,-1:UU. The place becomes a number again in the first figure that
has that strip. Until then the name matches no part, so the annotation stays in the fields but is
not drawn.
"""

import re
from collections.abc import Mapping
from contextlib import suppress

from klfig.editor import forms, views
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures.kinds import TYPED
from klfig.notation.indices import read_indices
from klfig.notation.stacks import format_strip

# Matches strip-N, with an optional panel prefix `strips-`, and stops before a label's `=text`.
_NAME = re.compile(r"^\s*((?:strips-)?strip-)([^=\s]+)", re.IGNORECASE)


def _places(kind: str, fields: Fields) -> dict[str, str]:
    """Map each strip's number to its first box and steps, such as "5" to "6,-1:UU".

    The result is empty unless the fields show the strips of one configuration.
    """
    with suppress(InputError), suppress_warnings():
        if "strips" in TYPED[kind].faces and not fields["all"]:
            request = forms.bare_request(kind, fields)
            setting, named, _ = Words.of(request)
            pair, index = setting.ordered(*named.values()), read_indices(fields["index"] or 1)
            shown = min(index.last, views.count(request))
            stack = pair.stack_at(views.rule(request, setting.sign), shown)
            return {str(k): format_strip(strip) for k, strip in enumerate(stack, 1)}
    return {}


def _names(fields: Fields) -> list[str]:
    """List what follows "strip-" in each annotation: a number, or a place such as 6,-1:UU."""
    values = (value for option in forms.ANNOTATIONS for value in fields[option])
    return [found[2] for value in values if (found := _NAME.match(value))]


def has_places(fields: Fields) -> bool:
    return not all(map(str.isdigit, _names(fields)))


def _renamed(fields: Fields, names: Mapping[str, str]) -> Fields:
    def rename(found: re.Match[str]) -> str:
        return found[1] + names.get(found[2], found[2])

    return {
        option: list(dict.fromkeys(_NAME.sub(rename, value) for value in fields[option]))
        for option in forms.ANNOTATIONS
    }


def by_place(kind: str, fields: Fields) -> Fields:
    """Return the annotations with names like strip-5 rewritten as places, like strip-6,-1:UU."""
    return _renamed(fields, _places(kind, fields)) if _names(fields) else {}


def by_number(kind: str, fields: Fields) -> Fields:
    """Return the annotations with names like strip-6,-1:UU rewritten as numbers, like strip-5.

    A name stays as it is if the figure has no such strip.
    """
    return _renamed(fields, {place: k for k, place in _places(kind, fields).items()})
