"""This module applies the author's edits to a draft, which is all that the author has made.

The page holds the last draft that it was given, and the edits since. It sends both after each edit
and heeds only the last reply, so that no edit depends on how soon Python answered the one before.

A kind in which the author has typed or changed anything comes back as it was left. Any other kind
takes the author's latest words if it can draw them, and otherwise shows its example.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from klfig.editor import examples, field_edits, forms, path_editing, serialization, views
from klfig.editor.field_edits import SAMPLE
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError, quietly
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.figures.options import SWITCHES
from klfig.figures.request import Request
from klfig.notation.setting import SETTING

Reply = dict[str, Any]


@dataclass(frozen=True)
class Draft:
    kind: str
    fields: Fields
    # These are the fields as they were last drawn.
    drawn: Fields = field(default_factory=dict)
    # The author has changed one of these fields, or has opened them as a request.
    typed: bool = False
    # These are the fields of the kinds that the author typed in, in the order of leaving them.
    left: dict[str, Fields] = field(default_factory=dict)


def _leaving(draft: Draft) -> Draft:
    """Store the fields, if the author typed in them."""
    if not draft.typed:
        return draft
    others = {kind: fields for kind, fields in draft.left.items() if kind != draft.kind}
    return replace(draft, left=others | {draft.kind: draft.fields})


def _example(name: str) -> Fields:
    return forms.fields_of(TYPED[name].example) | {SAMPLE: True}


def _with_words(name: str, own: Request) -> Fields | None:
    """Return the fields of a kind for the words of another, or None if it cannot draw them."""
    kind, words = TYPED[name], Words.of(own)
    low, high = map(words.setting.write, words.ends or ())
    known = {"alpha": low, "beta": high, "gamma": high, "word": high, "i": 1}
    given = [known.get(each) for each in kind.arguments[: kind.required]]
    shared = (*SETTING, *SWITCHES, "index")
    options = {k: v for k, v in own.options if k in shared and k in kind.options}
    with suppress(InputError):
        if None not in given:
            fields = forms.fields_of(build.request(name, *given, **options))
            return fields if examples.draws(name, fields) else None
    return None


def _untyped(name: str, left: dict[str, Fields]) -> Fields:
    """Return the fields of a kind in which the author has typed nothing."""
    for kind, fields in reversed(left.items()):
        with suppress(InputError), quietly():
            own, sample = forms.request_of(kind, fields), fields.get(SAMPLE, False)
            if Words.of(own).ends and not (
                sample and own.arguments == TYPED[kind].example.arguments
            ):
                followed = _with_words(name, own)
                return followed | {SAMPLE: sample} if followed else _example(name)
    return _example(name)


def _accepted(draft: Draft, view: Reply) -> Reply:
    return view | {"draft": asdict(replace(draft, fields=view["fields"], drawn=view["fields"]))}


def _refused(draft: Draft, error: InputError) -> Reply:
    """Return an error with the draft, which keeps the refused text so that it can be corrected."""
    marks = field_edits.marks(draft.fields, draft.fields)
    return views.refusal(error) | {"draft": asdict(draft), "marks": marks}


def _filled(draft: Draft, index_typed: bool = False) -> Reply:
    try:
        return _accepted(draft, field_edits.view(draft.kind, draft.fields, index_typed))
    except InputError as error:
        if rescue := examples.rescued(draft.kind, draft.fields, draft.drawn, error):
            fields, note = rescue
            return _filled(replace(draft, fields=fields, drawn={})) | {"remark": note}
        reply = _refused(draft, error)
    # The way to a pair may lead through pairs that have no figure, so the paths follow.
    with suppress(InputError):
        reply |= path_editing.view(Words.of(forms.request_of(draft.kind, draft.fields)))
    return reply


def _chosen(name: str, draft: Draft) -> Reply:
    """Return the view of another kind."""
    left = _leaving(draft).left
    fields = left.get(name) or _untyped(name, left)
    reply = _filled(Draft(name, fields, typed=name in left, left=left))
    # Under the error of a kind that was left unfinished stands its example, not another kind.
    return views.view(TYPED[name].example) | reply if "error" in reply else reply


def _opening(asked: Request, draft: Draft) -> Draft:
    return replace(_leaving(draft), kind=asked.kind, fields=forms.fields_of(asked), typed=True)


def _opened(text: str, draft: Draft) -> Reply:
    try:
        view = views.view(asked := serialization.read(text))
    except InputError as error:
        return _refused(draft, error)
    marks = field_edits.marks(view["fields"], view["fields"])
    return _accepted(_opening(asked, draft), view | {"marks": marks})


def first() -> Reply:
    """Return the view with which the page starts."""
    name = next(iter(TYPED))
    return _filled(Draft(name, _example(name)))


def edited(draft: Draft, edits: Sequence[Fields], text: str | None, kind: str | None) -> Reply:
    """Change these fields in turn, then open the text, then choose the kind, and return the view.

    The reply holds the next draft, even if it is an error.
    """
    with quietly():
        for change in edits:
            fields = field_edits.changed(draft.kind, draft.fields, change, draft.drawn)
            draft = replace(draft, fields=fields, typed=True)
        if kind and draft.fields.get("random"):
            with suppress(InputError):  # The index that the seed gives goes along with the words.
                draft = replace(draft, fields=field_edits.view(draft.kind, draft.fields)["fields"])
        if kind and text is not None:
            with suppress(InputError):
                draft = _opening(serialization.read(text), draft)
    if kind:
        return _chosen(kind, draft)
    if text is not None:
        return _opened(text, draft)
    return _filled(draft, index_typed=bool(edits) and "index" in edits[-1])
