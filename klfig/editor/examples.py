"""This module keeps a kind's example drawable when the author tries another sign, rule or m."""

from contextlib import suppress
from typing import Any

from klfig.editor import forms, texts, views
from klfig.editor.forms import Fields
from klfig.editor.words import Words
from klfig.errors import InputError, quietly
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.figures.request import Request
from klfig.maths.words import leq, size

# Whether a pair has any configuration depends on these options.
_DECIDING = ("sign", "rule", "m")


def _draws(kind: str, fields: Fields) -> bool:
    with suppress(InputError), quietly():
        return bool(build.build(forms.request_of(kind, fields)))
    return False


def rescued(
    fields: Fields, changed: str, before: Request, refusal: InputError
) -> dict[str, Any] | None:
    """Return the view of an example that a change left with no figure, with another last word.

    That word has a figure both after the change and before it, so that the change can be taken
    back. It is the nearest such word, and a larger one if it can be. Words that the author typed
    are never replaced, so for them, as when no word will do, the result is None.
    """
    kind, old = before.kind, forms.fields_of(before)
    example = forms.fields_of(TYPED[kind].example)
    if changed not in _DECIDING or any(fields[k] != example[k] for k in TYPED[kind].arguments):
        return None
    setting, named, _ = Words.of(before)
    if not named:
        return None
    name, word = list(named.items())[-1]
    others = sorted(
        setting.below(setting.greatest(len(word))),
        key=lambda other: (not leq(word, other), abs(size(other) - size(word))),
    )
    for other in map(setting.write, others):
        new = fields | {name: other, "index": "1"}
        if _draws(kind, new) and _draws(kind, new | {changed: old[changed]}):
            note = f"{texts.worded(refusal)}, so the example has {other} for {fields[name]}."
            return views.view(forms.request_of(kind, new)) | {"dropped": note}
    return None
