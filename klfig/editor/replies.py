"""The reply to the author's edits: the drafts that they make, and the last one's form and view.

An index or annotation that the figure has no place for is "waiting". It stays in the draft, but is
left out of the request until it applies again. One that was typed just now is refused instead.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from klfig.editor import edits, forms, path_editing, serialization, views
from klfig.editor.drafts import OWN_WORDS, Draft
from klfig.editor.edits import Edit
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures.part_names import AbsentParts

Reply = dict[str, Any]


def _marks(form: Fields, shown: Fields) -> list[dict[str, Any]]:
    """List the form's annotations. Those that are not among the fields `shown` are waiting."""
    return [
        {"option": name, "value": value, "part": part, "text": text}
        | {"waiting": value not in shown[name]}
        for name in forms.ANNOTATIONS
        for value in form[name]
        for part, _, text in [value.partition("=")]
    ]


def _just_typed(form: Fields, edit: Edit) -> Collection[str]:
    """List the annotations that the edit has typed, and "index" if it has typed that."""
    if "text" not in edit:
        return list(edit.get("set", ()))
    kept = {mark["value"] for marks in edit.get("waiting", {}).values() for mark in marks}
    return {"index", *(value for name in forms.ANNOTATIONS for value in form[name])} - kept


def _view(kind: str, form: Fields, just_typed: Collection[str], building: bool) -> Reply:
    request = forms.request_of(kind, form)
    indices = request.values.get("index")
    if indices and "index" not in just_typed and indices.last > (last := views.count(request)):
        form = form | {"index": str(last or "")}
        request = forms.request_of(kind, form)
    try:
        shown, view = form, views.view(request, building)
    except AbsentParts as error:
        shown = form | {
            name: [each for each in form[name] if each in just_typed or not error.concerns(each)]
            for name in forms.ANNOTATIONS
        }
        view = views.view(forms.request_of(kind, shown), building)
    return view | {"fields": form, "marks": _marks(form, shown)}


def _without_figure(kind: str, form: Fields) -> Reply:
    """Return what can be shown of a form that has no figure: its request, and perhaps its paths."""
    reply: Reply = {"unfinished": ""}
    with suppress(InputError), suppress_warnings():
        reply["unfinished"] = serialization.spaced(forms.tokens(kind, form))
        request = forms.bare_request(kind, form)
        reply |= path_editing.view(Words.of(request), request.turn)
    return reply


def edited(draft: Draft, made: Sequence[Edit], building: bool = False) -> Reply:
    """Apply one or more edits. The reply has the draft after each, even if it is an error."""
    *earlier, last = made
    drafts = []
    for edit in earlier:
        with suppress(InputError), suppress_warnings():
            draft = edits.applied(draft, edit)
        drafts.append(draft)
    refusal = None
    try:
        draft = edits.applied(draft, last)
    except InputError as error:
        refusal = error
    with suppress_warnings():
        form = draft.form()
    if form.get("all") and not (form["index"] and "text" in last):
        form = form | {"index": ""}
    reply = {
        "drafts": [*map(asdict, (*drafts, draft))],
        "kind": draft.kind,
        "fields": form,
        "own": OWN_WORDS in draft.own,
        "marks": _marks(form, form),
    }
    try:
        if refusal:
            raise refusal
        return reply | _view(draft.kind, form, _just_typed(form, last), building)
    except InputError as error:
        message = views.error_reply(error, in_form="text" not in last)
        return reply | _without_figure(draft.kind, form) | message


def first() -> Reply:
    """Return the reply with which the page starts."""
    return edited(Draft(), [{}])
