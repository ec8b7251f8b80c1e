"""This module makes the next request when the author changes a field or picks a kind.

Fields that depend on the changed one are changed with it.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from klfig.editor import examples, forms, paths, views
from klfig.editor.forms import Fields
from klfig.editor.words import Words
from klfig.errors import InputError, quietly
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.figures.options import SETTING, SWITCHES
from klfig.figures.request import Request
from klfig.maths.words import Word
from klfig.notation.setting import Setting

_CHOOSING: Fields = {"index": "", "random": "", "all": False}
_WITH_OWN_LENGTH = ("", "word", "weight")  # These notations need no type.


def _translated(fields: Fields, old: Request) -> Fields:
    """Return the fields with the same words, written in the new notation."""
    words = Words.of(old)
    if not words.setting.type and words.ends and fields["notation"] not in _WITH_OWN_LENGTH:
        old = build.replaced(old, type=f"B{len(words.ends[0])}")
    return forms.fields_of(build.replaced(old, notation=fields["notation"] or None))


def _samples(setting: Setting, names: Iterable[str]) -> dict[str, Word]:
    """Return words to start from in a type, one for each of these fields."""
    start = setting.start(n := setting.length(None))
    zigzags = min(start.count("1"), start.count("2")) if setting.family.fixes_ones else n // 2
    word = "21" * zigzags + start[zigzags : n - zigzags]
    return {name: start if name in ("alpha", "inner") else word for name in names}


def _retyped(fields: Fields, old: Request) -> Fields:
    """Return the fields after a change of type.

    Sample words that the new type refuses are replaced by its own samples. Words that the author
    typed stay, even if they are refused.
    """
    words = Words.of(old)
    sampled = words.setting.type and words.named == _samples(words.setting, words.named)
    if not sampled and words.named != Words.of(TYPED[old.kind].example).named:
        return fields
    with suppress(InputError):
        forms.request_of(old.kind, fields)
        return fields
    setting = Setting.of(type=fields["type"], notation=fields["notation"] or None)
    return fields | {name: setting.write(w) for name, w in _samples(setting, words.named).items()}


def _carried(fields: Fields, changed: str, before: Request) -> Fields:
    """Return the fields with the changes that follow from the one that the author made."""
    if changed in _CHOOSING:
        return fields | {k: unset for k, unset in _CHOOSING.items() if k in fields and k != changed}
    if changed in ("notation", "type"):
        # Words that were not good before the change were typed for it, and stay.
        with suppress(InputError), quietly():
            old = forms.request_of(
                before.kind, fields | {changed: forms.fields_of(before)[changed]}
            )
            return (_translated if changed == "notation" else _retyped)(fields, old)
    return fields


def _without_lost_parts(kind: str, fields: Fields) -> Fields:
    """Return the fields without the annotations that the figure refuses."""
    bare: Fields = fields | {name: [] for name in views.ANNOTATIONS}

    def stays(name: str, value: str) -> bool:
        with suppress(InputError):
            return bool(build.build(forms.request_of(kind, bare | {name: [value]})))
        return False

    return fields | {
        name: [value for value in fields[name] if stays(name, value)] for name in views.ANNOTATIONS
    }


def _fitted(asked: Request, fields: Fields, changed: str) -> dict[str, Any]:
    """Return the view, with the index and annotations cut down to what the changed figure has."""
    kind, index = asked.kind, dict(asked.options).get("index", 0)
    if changed != "index" and index > (last := views.count(asked)):
        asked = forms.request_of(kind, fields := fields | {"index": str(last or "")})
    try:
        view = views.view(asked)
    except InputError:
        if changed in views.ANNOTATIONS or not any(fields[name] for name in views.ANNOTATIONS):
            raise
        kept = _without_lost_parts(kind, fields)
        lost = [v for name in views.ANNOTATIONS for v in fields[name] if v not in kept[name]]
        view = views.view(forms.request_of(kind, fields := kept))
        view["dropped"] = f"This figure has no such part, so {', '.join(lost)} was dropped."
    if fields.get("random"):
        fields = fields | {"random": "", "index": view["count"]["shown"]}
    return view | {"fields": fields | {name: view["fields"][name] for name in views.ANNOTATIONS}}


def filled(fields: Fields, changed: str, before: Request) -> dict[str, Any]:
    """Return the view of a form in which one field has changed. Typed text keeps its spelling."""
    if changed != "random" and "random" in fields:  # A seed is used only once.
        fields = fields | {"random": ""}
    asked = forms.request_of(before.kind, fields := _carried(fields, changed, before))
    try:
        return _fitted(asked, fields, changed)
    except InputError as error:
        if other := examples.rescued(fields, changed, before, error):
            return other
        # The way to a pair may lead through pairs that have no figure, so the paths follow.
        return views.refusal(error) | {"fields": fields} | paths.view(Words.of(asked))


def chosen(name: str, before: Request | None) -> dict[str, Any]:
    """Return the view of another kind: with the author's words if it can, or else its example."""
    kind = TYPED[name]
    own = before and before.arguments != TYPED[before.kind].example.arguments
    if before and own and (words := Words.of(before)).ends:
        low, high = map(words.setting.write, words.ends)
        known = {"alpha": low, "beta": high, "gamma": high, "word": high, "i": 1}
        given = [known.get(each) for each in kind.arguments[: kind.required]]
        shared = (*SETTING, *SWITCHES, "index")
        options = {k: v for k, v in before.options if k in shared and k in kind.options}
        for kept in (options, {k: v for k, v in options.items() if k != "index"}):
            with suppress(InputError):
                if None not in given:
                    return views.view(build.request(name, *given, **kept))
    return views.view(kind.example)
