"""Applying the author's edits to a draft, which is the editor's whole state.

The page holds the last draft that it received, and the edits since. It sends both after each edit
and uses only the last reply, so that the result of an edit does not depend on how soon Python
answered the previous edit.

Switching back to a kind that the author has edited restores its fields. A kind that the author has
not edited is filled with the author's latest words if it can draw them, and otherwise shows its own
example.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from klfig.editor import examples, field_edits, forms, path_editing, serialization, views
from klfig.editor.field_edits import SAMPLE
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures.kinds import TYPED
from klfig.figures.options import SWITCHES
from klfig.figures.request import Request, of_text, read
from klfig.notation.setting import SETTING_OPTIONS

Reply = dict[str, Any]


@dataclass(frozen=True)
class Draft:
    kind: str
    fields: Fields
    # The fields as they were last drawn.
    drawn: Fields = field(default_factory=dict)
    # Whether the author has edited a field, or filled the fields by opening a request's text.
    typed: bool = False
    # The saved fields of each kind that the author edited and then switched away from, oldest
    # first.
    left: dict[str, Fields] = field(default_factory=dict)


def _save_fields(draft: Draft) -> Draft:
    """Save the current kind's fields in `left`, if the author edited them."""
    if not draft.typed:
        return draft
    others = {kind: fields for kind, fields in draft.left.items() if kind != draft.kind}
    return replace(draft, left=others | {draft.kind: draft.fields})


def _example(name: str) -> Fields:
    return forms.fields_of(TYPED[name].example) | {SAMPLE: True}


def _with_words(name: str, own: Request) -> Fields | None:
    """Return the fields of kind `name`, filled with the words of the request `own`.

    Return None if that kind cannot draw those words.
    """
    kind, words = TYPED[name], Words.of(own)
    low, high = map(words.setting.write, words.ends or ())
    known = {"alpha": low, "beta": high, "gamma": high, "word": high, "i": 1}
    given = [known.get(each) for each in kind.arguments[: kind.required]]
    shared = (*SETTING_OPTIONS, *SWITCHES, "index")
    options = {k: v for k, v in own.text.options if k in shared and k in kind.options}
    with suppress(InputError):
        if None not in given:
            fields = forms.fields_of(read(name, given, options).text)
            return fields if examples.is_drawable(name, fields) else None
    return None


def _default_fields(name: str, left: dict[str, Fields]) -> Fields:
    """Return the fields of a kind in which the author has typed nothing."""
    for kind, fields in reversed(left.items()):
        with suppress(InputError), suppress_warnings():
            own, sample = forms.request_of(kind, fields), fields.get(SAMPLE, False)
            if Words.of(own).ends and not (
                sample and own.text.arguments == TYPED[kind].example.arguments
            ):
                followed = _with_words(name, own)
                return followed | {SAMPLE: sample} if followed else _example(name)
    return _example(name)


def _success_reply(draft: Draft, view: Reply) -> Reply:
    return view | {"draft": asdict(replace(draft, fields=view["fields"], drawn=view["fields"]))}


def _error_reply(draft: Draft, error: InputError) -> Reply:
    """Return an error with the draft, which keeps the refused text so that it can be corrected."""
    marks = field_edits.marks(draft.fields, draft.fields)
    return views.error_reply(error) | {"draft": asdict(draft), "marks": marks}


def _view_of(draft: Draft, index_typed: bool = False) -> Reply:
    try:
        return _success_reply(draft, field_edits.view(draft.kind, draft.fields, index_typed))
    except InputError as error:
        if rescue := examples.with_drawable_word(draft.kind, draft.fields, draft.drawn, error):
            fields, note = rescue
            return _view_of(replace(draft, fields=fields, drawn={})) | {"remark": note}
        reply = _error_reply(draft, error)
    # While the author edits the words, they may for a time be a pair that has no figure. Update the
    # clickable picture of the paths even then.
    with suppress(InputError):
        request = forms.request_of(draft.kind, draft.fields)
        reply |= path_editing.view(Words.of(request), request.turn)
    return reply


def _switch_kind(name: str, draft: Draft) -> Reply:
    """Return the view of another kind."""
    left = _save_fields(draft).left
    fields = left.get(name) or _default_fields(name, left)
    reply = _view_of(Draft(name, fields, typed=name in left, left=left))
    # If the kind's saved fields are invalid, show its example under the error message, and not the
    # previous kind's figure.
    return views.view(of_text(TYPED[name].example)) | reply if "error" in reply else reply


def _with_request(request: Request, draft: Draft) -> Draft:
    return replace(
        _save_fields(draft), kind=request.kind, fields=forms.fields_of(request.text), typed=True
    )


def _open_text(text: str, draft: Draft) -> Reply:
    try:
        view = views.view(request := serialization.read(text))
    except InputError as error:
        return _error_reply(draft, error)
    marks = field_edits.marks(view["fields"], view["fields"])
    return _success_reply(_with_request(request, draft), view | {"marks": marks})


def first() -> Reply:
    """Return the view with which the page starts."""
    name = next(iter(TYPED))
    return _view_of(Draft(name, _example(name)))


def edited(draft: Draft, edits: Sequence[Fields], text: str | None, kind: str | None) -> Reply:
    """Apply the `edits` in order, then open `text`, then switch to `kind`, and return the view.

    `text` and `kind` may be None. The reply holds the next draft, even if it is an error.
    """
    with suppress_warnings():
        for change in edits:
            fields = field_edits.changed(draft.kind, draft.fields, change, draft.drawn)
            draft = replace(draft, fields=fields, typed=True)
        if kind and draft.fields.get("random"):
            with suppress(InputError):  # Turn the random seed into an index, for the next kind.
                draft = replace(draft, fields=field_edits.view(draft.kind, draft.fields)["fields"])
        if kind and text is not None:
            with suppress(InputError):
                draft = _with_request(serialization.read(text), draft)
    if kind:
        return _switch_kind(kind, draft)
    if text is not None:
        return _open_text(text, draft)
    return _view_of(draft, index_typed=bool(edits) and "index" in edits[-1])
