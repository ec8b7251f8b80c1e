"""Applying one of the author's edits to a draft.

An edit says what the author did, such as "add one letter", and not the resulting fields. So a
series of edits gives the same result even if the author makes one before Python has answered the
last.
"""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from klfig import limits
from klfig.editor import forms, path_editing, serialization, spelling, strip_names, views
from klfig.editor.drafts import OWN_WORDS, Draft
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.editor.spelling import Spelling
from klfig.errors import InputError, suppress_warnings
from klfig.figures.kinds import TYPED
from klfig.figures.options import SELECTION_OPTIONS
from klfig.figures.request import replaced
from klfig.figures.selection import random_index
from klfig.maths.label_moves import moves
from klfig.notation.indices import read_indices

Edit = dict[str, Any]

# A hidden field with the notation that the words are written in. It differs from the field
# `notation` if the words cannot yet be rewritten in that notation, as when it needs a type.
_WRITTEN_IN = "written in"


def _in_notation(kind: str, old: Fields, new: Fields) -> Fields:
    """Return the words of `old` in the notation of `new`, with a type if they need one."""
    words = spelling.translated(kind, old, new)
    if not words:
        # The words could not be translated. If they are valid in the new notation, assume that the
        # author typed them in it.
        return {_WRITTEN_IN: new["notation"]} if forms.is_valid(kind, new) else {}
    if not new["type"] and not forms.is_valid(kind, new | words):
        name = next(iter(words))
        word = Spelling(kind, old).read(spelling.split(name, old[name])[0]) or ""
        words["type"] = f"B{len(word)}"
    return {"type": new["type"]} | words | {_WRITTEN_IN: new["notation"]}


def _changed(draft: Draft, form: Fields, change: Fields) -> Draft:
    """Return the draft after a change to its `form`, with the changes that follow from it."""
    kind, word_fields = draft.kind, forms.word_fields(draft.kind)
    kept: Fields = {}
    if OWN_WORDS in form and OWN_WORDS not in draft.own:
        # The form shows words that were typed in another kind. The author now edits this form, so
        # store all its fields under this kind.
        kept = form
    if typed := [name for name in word_fields if name in change]:
        kept = kept | {name: form[name] for name in word_fields}
        kept[OWN_WORDS] = sorted({*form.get(OWN_WORDS, ()), *typed})
        kept[_WRITTEN_IN] = form["notation"]
    if "index" in change and "all" in form:
        kept = kept | {"all": False}

    new = form | kept | change
    written_in = new.get(_WRITTEN_IN, form["notation"])
    if written_in != new["notation"]:
        rewritten = _in_notation(kind, new | {"notation": written_in}, new)
        if OWN_WORDS in new:
            change = change | {_WRITTEN_IN: written_in} | rewritten
        elif rewritten.get("type"):
            change = change | {"type": rewritten["type"]}  # An example's words are not stored.
    draft = draft.with_fields(kept | change)
    if strip_names.has_places(new):
        return draft.with_fields(strip_names.by_number(kind, draft.form()))
    return draft


def _words_after(kind: str, form: Fields, edit: Edit) -> Fields:
    """Return the words after a click on a box of the paths, or on a button for their length."""
    spelled = Spelling(kind, form)
    if "letters" in edit:

        def resized(text: str) -> str | None:
            word = spelled.read(text) or ""
            fits = word and len(word) + edit["letters"] <= limits.LENGTH.value
            return spelled.write((word + "1")[: len(word) + edit["letters"]]) if fits else None

        return spelling.converted(kind, form, resized)
    name = edit["field"]
    if name not in form:  # The click was on the paths of the previous kind.
        name = {"beta": "word", "word": "beta"}.get(name)
    if name in form and (word := spelled.read(form[name])):
        text = path_editing.after_click(spelled.setting(), word, edit["box"])
        return {name: text, "type": form["type"]}
    return {}


def _index_after(kind: str, form: Fields, edit: Edit) -> int | None:
    """Return the index after a step, a random choice, or a click on a handle."""
    request = forms.bare_request(kind, form)
    if not (count := views.count(request)):
        return None
    if "seed" in edit:
        return random_index(edit["seed"], count)
    first = last = 0  # These are the ends of the list of indices on show, or 0 if there is none.
    if not form.get("all"):
        try:
            indices = read_indices(form["index"])
            first, last = min(indices.runs[0][0], count), min(indices.last, count)
        except InputError:
            first = last = views.drawn(request)[1].data.get("index") or 0
    if "step" in edit:
        return last % count + 1 if edit["step"] > 0 else (first - 1 if first > 1 else count)
    setting, named, _ = Words.of(request)
    if views.rule(request, setting.sign) != "I" or not TYPED[kind].faces:
        return None
    pair = setting.ordered(*named.values())
    for move in moves(pair.tree, pair.labels_at(last or 1)):
        if (pair.tree.edges[move.edge].position, move.up) == (edit["edge"], edit["up"]):
            return pair.ranking.index(move.labels)
    return None


def _change(kind: str, form: Fields, edit: Edit) -> Fields:
    """Return the fields that an edit sets. There are none if the form leaves it nothing to do."""
    match edit:
        case {"set": change}:
            return {name: value for name, value in change.items() if name in form}
        case {"toggle": option, "part": part} if part not in form[option]:
            return {option: [*form[option], part]}
        case {"toggle": option, "part": value} | {"remove": value, "option": option}:
            return {option: [each for each in form[option] if each != value]}
        case {"label": text, "part": part}:
            others = [each for each in form["label"] if not each.startswith(f"{part}=")]
            return {"label": [*others, f"{part}={text}"] if text.strip() else others}
        case {"letters": _} | {"box": _}:
            return _words_after(kind, form, edit)
        case {"step": _} | {"seed": _} | {"edge": _}:
            with suppress(InputError):
                if index := _index_after(kind, form, edit):
                    # A click on a handle renumbers the strips. Name them by place, so that each
                    # annotation stays on the same strip.
                    places = strip_names.by_place(kind, form) if "edge" in edit else {}
                    return places | {"index": str(index)}
    return {}


def _opened(draft: Draft, text: str, waiting: dict[str, list[dict[str, str]]]) -> Draft:
    """Return the draft with the request in `text`.

    `waiting` maps a kind to annotations that were left out of the text because the figure had no
    place for them. They are kept in the draft.
    """
    request = serialization.read(text)
    kind = request.kind
    with suppress_warnings():
        if dict(request.options).keys() & set(SELECTION_OPTIONS) - {"index", "all"}:
            request, _ = views.drawn(request)  # The form can choose a configuration only by index.
        if not forms.is_valid(kind, forms.fields_of(request.text)):
            # A pasted snippet is not checked for words with two meanings, but the form is. If the
            # form would refuse them in their notation, write them in 1 and 2.
            request = replaced(request, notation=None)
    fields = forms.fields_of(request.text)
    if "q" not in TYPED[kind].options:
        del fields["q"]
    for mark in waiting.get(kind, ()):
        fields[mark["option"]] = list(dict.fromkeys([mark["value"], *fields[mark["option"]]]))
    hidden = {OWN_WORDS: forms.word_fields(kind), _WRITTEN_IN: fields["notation"]}
    return replace(draft, kind=kind).with_fields(fields | hidden)


def applied(draft: Draft, edit: Edit) -> Draft:
    """Return the draft after an edit. Only a text that is no request raises an error.

    Any edit may name a `kind`, which is chosen first.
    """
    if "text" in edit:
        return _opened(draft, edit["text"], edit.get("waiting", {}))
    draft = replace(draft, kind=edit.get("kind", draft.kind))
    if edit.keys() <= {"kind"}:
        return draft
    with suppress_warnings():
        change = _change(draft.kind, form := draft.form(), edit)
        return _changed(draft, form, change) if change else draft
