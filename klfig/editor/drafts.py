"""This module applies the author's edits to a draft, which is all that the author has made.

The page holds the last draft that it was given, and the edits since. It sends both after each edit
and heeds only the last reply, so that no edit depends on how soon Python answered the one before.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from klfig.editor import changes, examples, forms, paths, texts, views
from klfig.editor.forms import Fields
from klfig.editor.words import Words
from klfig.errors import InputError, quietly
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.figures.options import SETTING, SWITCHES
from klfig.figures.request import Request

Reply = dict[str, Any]


@dataclass(frozen=True)
class Draft:
    kind: str
    fields: Fields
    # These are the fields as they were last drawn.
    drawn: Fields = field(default_factory=dict)
    # These are the fields as they were when the kind was chosen. An opened request has none.
    chosen: Fields = field(default_factory=dict)
    # These are the fields of every kind as the author left them.
    left: dict[str, Fields] = field(default_factory=dict)
    # This is the request whose words the author changed last, and these kinds have had them.
    own: str | None = None
    served: Sequence[str] = ()


def _subject(kind: str) -> tuple[str, ...]:
    """Return the fields that say what a figure is about. The others say how it looks."""
    return (*TYPED[kind].arguments, "inner", *SETTING, "index")


def _leaving(draft: Draft) -> Draft:
    """Put the fields away. If the author changed the words, other kinds are to take them."""
    kind, fields = draft.kind, draft.fields
    draft = replace(draft, left=draft.left | {kind: fields}, served=sorted({*draft.served, kind}))
    if any(fields.get(name) != draft.chosen.get(name) for name in _subject(kind)):
        with suppress(InputError), quietly():
            if Words.of(asked := forms.request_of(kind, fields)).ends:
                return replace(draft, own=texts.plain(asked), served=[kind])
    return draft


def _with_words(name: str, own: Request) -> Iterator[Fields]:
    """Yield the fields of a kind for the words of another, with their index and then without."""
    kind, words = TYPED[name], Words.of(own)
    if own.arguments == TYPED[own.kind].example.arguments or not words.ends:
        return
    low, high = map(words.setting.write, words.ends)
    known = {"alpha": low, "beta": high, "gamma": high, "word": high, "i": 1}
    given = [known.get(each) for each in kind.arguments[: kind.required]]
    shared = (*SETTING, *SWITCHES, "index")
    options = {k: v for k, v in own.options if k in shared and k in kind.options}
    for kept in (options, {k: v for k, v in options.items() if k != "index"}):
        with suppress(InputError):
            if None not in given:
                yield forms.fields_of(build.request(name, *given, **kept))


def _offers(name: str, draft: Draft) -> list[Fields]:
    """List the fields with which a kind could take the author's newest words, the best first."""
    if not draft.own or name in draft.served:
        return []
    own = texts.read(draft.own)
    offers = list(_with_words(name, own))
    if not (left := draft.left.get(name)):
        return offers
    # The kind keeps its look. It also keeps what the other kind does not say, if that still fits.
    words = Words.of(own)
    unsaid = {"i", "inner", "alpha"} if len(words.interval or words.named) == 1 else {"i"}
    merged = []
    for kept in (unsaid, set()):
        for offer in offers:
            new = {k: offer[k] for k in _subject(name) if k in offer and k not in kept}
            if not new.get("index"):
                new.pop("index", None)
            merged.append(left | new | ({changes.WAITING_INDEX: ""} if "index" in new else {}))
    return merged


def _accepted(draft: Draft, view: Reply) -> Reply:
    return view | {"draft": asdict(replace(draft, fields=view["fields"], drawn=view["fields"]))}


def _refused(draft: Draft, error: InputError) -> Reply:
    """Return an error with the draft, which keeps the refused text so that it can be corrected."""
    marks = changes.marks(draft.fields, draft.fields)
    return views.refusal(error) | {"draft": asdict(draft), "marks": marks}


def _filled(draft: Draft, index_typed: bool = False) -> Reply:
    try:
        return _accepted(draft, changes.view(draft.kind, draft.fields, index_typed))
    except InputError as error:
        if rescue := examples.rescued(draft.kind, draft.fields, draft.drawn, error):
            fields, note = rescue
            return _filled(replace(draft, fields=fields, drawn={})) | {"remark": note}
        reply = _refused(draft, error)
    # The way to a pair may lead through pairs that have no figure, so the paths follow.
    with suppress(InputError):
        reply |= paths.view(Words.of(forms.request_of(draft.kind, draft.fields)))
    return reply


def _chosen(name: str, draft: Draft) -> Reply:
    """Return the view of another kind: as it was left, but with newer words if it can take them."""
    draft, example = _leaving(draft), TYPED[name].example
    with quietly():
        offers = _offers(name, draft)
    for fields in offers:
        with suppress(InputError):
            view = changes.view(name, fields)
            return _accepted(replace(draft, kind=name, chosen=view["fields"]), view)
    fields = draft.left.get(name) or forms.fields_of(example)
    reply = _filled(replace(draft, kind=name, fields=fields, drawn={}, chosen=fields))
    # Under the error of a kind that was left unfinished stands its example, not another kind.
    return views.view(example) | reply if "error" in reply else reply


def _opening(asked: Request, draft: Draft) -> Draft:
    return replace(_leaving(draft), kind=asked.kind, fields=forms.fields_of(asked), chosen={})


def _opened(text: str, draft: Draft) -> Reply:
    try:
        view = views.view(asked := texts.read(text))
    except InputError as error:
        return _refused(draft, error)
    marks = changes.marks(view["fields"], view["fields"])
    return _accepted(_opening(asked, draft), view | {"marks": marks})


def first() -> Reply:
    """Return the view with which the page starts."""
    kind = next(iter(TYPED.values()))
    return _filled(Draft(kind.name, forms.fields_of(kind.example)))


def edited(draft: Draft, edits: Sequence[Fields], text: str | None, kind: str | None) -> Reply:
    """Change these fields in turn, then open the text, then choose the kind, and return the view.

    The reply holds the next draft, even if it is an error.
    """
    with quietly():
        for change in edits:
            fields = changes.changed(draft.kind, draft.fields, change, draft.drawn)
            draft = replace(draft, fields=fields)
        if kind and text is not None:
            with suppress(InputError):
                draft = _opening(texts.read(text), draft)
    if kind:
        return _chosen(kind, draft)
    if text is not None:
        return _opened(text, draft)
    return _filled(draft, index_typed=bool(edits) and "index" in edits[-1])
