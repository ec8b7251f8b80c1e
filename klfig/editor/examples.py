"""Keeping a kind's example drawable when the author tries another sign, rule or m."""

from contextlib import suppress

from klfig.editor import forms, serialization, views
from klfig.editor.field_edits import SAMPLE
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.maths.words import leq, size

# These options determine whether a pair has any configuration.
_EXISTENCE_OPTIONS = ("sign", "rule", "m")
_FIRST: Fields = {"index": "1", "random": "", "all": False}


def is_drawable(kind: str, fields: Fields) -> bool:
    """Return whether the fields can be drawn, ignoring their annotations and index."""
    bare: Fields = fields | _FIRST | {name: [] for name in views.ANNOTATIONS}
    with suppress(InputError), suppress_warnings():
        return bool(build.build(forms.request_of(kind, bare)))
    return False


def with_drawable_word(
    kind: str, fields: Fields, old: Fields, refusal: InputError
) -> tuple[Fields, str] | None:
    """Replace an example's last word after a change of sign, rule or m left it with no figure.

    Return the new fields and a note for the author. The new word has a figure both before and after
    the change, so that the change can be reverted. Words above the old one in the Bruhat order are
    tried first, and words whose number of boxes is closer to the old word's are preferred. Return
    None if no word works, or if the author typed the words.
    """
    example = forms.fields_of(TYPED[kind].example)
    reverted = {
        name: old[name] for name in _EXISTENCE_OPTIONS if name in old and old[name] != fields[name]
    }
    untouched = fields.get(SAMPLE) and all(fields[k] == example[k] for k in TYPED[kind].arguments)
    if not reverted or not untouched:
        return None
    with suppress_warnings():
        setting, named, _ = Words.of(forms.request_of(kind, old))
    if not named:
        return None
    name, word = list(named.items())[-1]
    others = sorted(
        setting.below(setting.greatest(len(word))),
        key=lambda other: (not leq(word, other), abs(size(other) - size(word))),
    )
    for other in map(setting.write, others):
        new = fields | {name: other}
        if is_drawable(kind, new) and is_drawable(kind, new | reverted):
            reason = serialization.error_message(refusal)
            return new, f"{reason}, so the example has {other} for {fields[name]}."
    return None
