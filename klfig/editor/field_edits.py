"""Changing the form fields of one kind of figure, and drawing the result.

Fields that depend on a changed one are changed with it. An index or annotation that does not apply
to the current figure is "waiting": it stays in the fields, but is left out of the request.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from klfig.editor import forms, strip_names, views
from klfig.editor.forms import Fields
from klfig.editor.request_words import Words
from klfig.errors import InputError
from klfig.figures.part_names import AbsentParts
from klfig.figures.request import Request, replaced
from klfig.maths.words import Word
from klfig.notation.setting import Setting

# Hidden field that saves the author's index while all configurations are shown, or while the index
# exceeds the number of configurations.
WAITING_INDEX = "waiting index"
# Hidden field that is true while the words are klfig's samples and not the author's.
SAMPLE = "sample"
# A key that the page adds to a change of index if it comes from a click on a handle (see
# handles.py) in the editor's Build mode.
_STEP = "step"
# The notations from which a word's length can be determined, and which therefore need no type.
_WITH_OWN_LENGTH = ("", "word", "weight")


def _translated(fields: Fields, old: Request) -> Fields:
    """Return the fields with the same words, written in the new notation."""
    words = Words.of(old)
    if not words.setting.type and words.ends and fields["notation"] not in _WITH_OWN_LENGTH:
        old = replaced(old, type=f"B{len(words.ends[0])}")
    new = forms.fields_of(replaced(old, notation=fields["notation"] or None).text)
    written = {name: new[name] for name in forms.word_fields(old.kind)}
    return fields | written | {"type": fields["type"] or new["type"]}


def _samples(setting: Setting, names: Iterable[str]) -> dict[str, Word]:
    """Return sample words in the setting's type, one for each of these fields."""
    start = setting.start(n := setting.length(None))
    zigzags = min(start.count("1"), start.count("2")) if setting.family.fixes_ones else n // 2
    word = "21" * zigzags + start[zigzags : n - zigzags]
    return {name: start if name in ("alpha", "inner") else word for name in names}


def _retyped(fields: Fields, old: Request) -> Fields:
    """Return the fields after a change of type.

    Sample words that the new type refuses are replaced by its own samples. Words that the author
    typed stay, even if they are refused.
    """
    with suppress(InputError):
        notation = old.setting.notation or ""
        request = forms.request_of(old.kind, fields | {"notation": notation})
        return fields if notation == fields["notation"] else _translated(fields, request)
    if not fields.get(SAMPLE):
        return fields
    setting = Setting.of(type=fields["type"], notation=fields["notation"] or None)
    samples = _samples(setting, Words.of(old).named)
    return fields | {name: setting.write(word) for name, word in samples.items()}


def changed(kind: str, before: Fields, change: Fields, drawn: Fields) -> Fields:
    """Return the fields after one change, with the changes that follow from it.

    `drawn` holds the fields of the last figure.
    """
    if change.get(_STEP):
        before = strip_names.by_place(kind, before)
    change = {name: value for name, value in change.items() if name in before}
    fields, word_fields = before | change, forms.word_fields(kind)
    if change.keys() & word_fields:
        fields[SAMPLE] = False
    if change.keys() & {"index", "random"} and "index" in fields:
        others = {name: unset for name, unset in (("random", ""), ("all", False)) if name in fields}
        return fields | others | {WAITING_INDEX: ""} | change
    if change.get("all"):
        return fields | {"random": ""}
    for name, follow in (("notation", _translated), ("type", _retyped)):
        if name not in change:
            continue
        # Find the old setting in which to read the words. A half-typed type is invalid, so also try
        # the last drawn value. If the words are invalid in every old setting, the author typed them
        # for the new value, so they are kept unchanged.
        olds = [before, before | {name: drawn.get(name, "")}]
        if all(fields[each] == drawn.get(each) for each in word_fields):
            # If the author chose a notation that needs a type before giving a type, the words are
            # still written as they were last drawn. So try that setting too.
            olds.append(before | {each: drawn[each] for each in ("type", "notation")})
        for old in olds:
            with suppress(InputError):
                return follow(fields, forms.request_of(kind, old))
    return fields


def _indexed(kind: str, fields: Fields, index_typed: bool) -> tuple[Fields, Request]:
    """Return the fields with the index to show, and the request that they make.

    The index to show is normally the one that the author gave. If it is too large and was not just
    typed, the largest valid index is shown and the author's is saved in WAITING_INDEX.
    """
    if "index" not in fields:
        return fields, forms.request_of(kind, fields)
    wanted = fields.get(WAITING_INDEX) or fields["index"]
    if fields.get("all") or fields["random"]:
        fields = fields | {"index": "", WAITING_INDEX: wanted}
        return fields, forms.request_of(kind, fields)
    fields = fields | {"index": wanted, WAITING_INDEX: ""}
    request = forms.request_of(kind, fields)
    indices = request.values["index"]
    if not index_typed and indices and indices.last > (last := views.count(request)):
        fields = fields | {"index": str(last or ""), WAITING_INDEX: wanted}
        return fields, forms.request_of(kind, fields)
    return fields, request


def marks(fields: Fields, shown: Fields) -> list[dict[str, Any]]:
    """List the annotations in `fields`, for the page.

    An annotation that is not in `shown`, the fields that were drawn, is flagged as "waiting".
    """
    return [
        {"option": name, "value": value, "part": part, "text": text}
        | {"waiting": value not in shown[name]}
        for name in views.ANNOTATIONS
        for value in fields[name]
        for part, _, text in [value.partition("=")]
    ]


def view(kind: str, fields: Fields, index_typed: bool = False) -> dict[str, Any]:
    """Return the view of these fields. Text stays exactly as the author typed it.

    An index that was just typed is refused if it is too large.
    """
    fields, request = _indexed(kind, fields, index_typed)
    if (numbered := strip_names.by_number(kind, fields)) != fields:
        fields, request = numbered, forms.request_of(kind, numbered)
    try:
        shown, found = fields, views.view(request)
    except AbsentParts as error:
        shown = fields | {
            name: [value for value in fields[name] if not error.concerns(value)]
            for name in views.ANNOTATIONS
        }
        found = views.view(forms.request_of(kind, shown))
    if fields.get("random"):
        fields = fields | {"random": "", "index": found["count"]["shown"], WAITING_INDEX: ""}
        if strip_names.by_number(kind, fields) != fields:
            return view(kind, fields)
    return found | {"fields": fields, "marks": marks(fields, shown)}
