"""The draft, which is all that the author has entered, and the form that it shows for each kind.

A draft holds only the author's own input. The other fields of a form are worked out from it each
time, so nothing of klfig's can replace what was typed. A kind shows the words that were typed in
it; or else the words that were last typed in any kind; or else, if there are none, its example.
"""

from dataclasses import dataclass, field
from typing import Self

from klfig.editor import examples, forms, spelling
from klfig.editor.forms import Fields
from klfig.editor.spelling import Spelling
from klfig.figures.kinds import TYPED
from klfig.figures.options import SWITCHES
from klfig.notation.setting import SETTING_OPTIONS

# A hidden field that names the word fields which the author filled in. Any other word field keeps
# the word that the page showed when the author did so.
OWN_WORDS = "own words"
# The options that go along with the author's words into another kind.
_SHARED = (*SETTING_OPTIONS, *SWITCHES, "q")
# The fields that hold the smaller word of a pair, and those that hold the larger.
_SMALLER = ("alpha", "inner", "between", "interval")
_LARGER = ("beta", "word", "between", "gamma", "interval", "poly", "caps")


@dataclass(frozen=True)
class Draft:
    kind: str = next(iter(TYPED))
    # For each kind, the fields that the author has set in it. The kind last edited comes last.
    typed: dict[str, Fields] = field(default_factory=dict)

    @property
    def own(self) -> Fields:
        return self.typed.get(self.kind, {})

    def with_fields(self, fields: Fields) -> Self:
        """Return the draft with these fields set in the current kind."""
        others = {kind: each for kind, each in self.typed.items() if kind != self.kind}
        return type(self)(self.kind, others | {self.kind: self.own | fields})

    def form(self) -> Fields:
        """Return the current kind's fields, with OWN_WORDS unless the words are an example."""
        kind, own = self.kind, self.own
        if OWN_WORDS in own:
            return examples.around_words(kind, own) | own
        for source, typed in reversed(self.typed.items()):
            if _slots(kind) and any(typed[name].strip() for name in typed.get(OWN_WORDS, ())):
                return _following(kind, own, source, typed)
        return examples.around_setting(kind, own) | own


def _slots(kind: str) -> list[str]:
    """List the fields that a kind needs words in. A kind that is not drawn from words has none."""
    needed = TYPED[kind].arguments[: TYPED[kind].required] or ("between",)
    return [name for name in needed if name in forms.word_fields(kind)]


def _end(fields: Fields, names: list[str], roles: tuple[str, ...], position: int) -> str:
    """Return the word at `position` in the first non-empty field of `roles` that is in `names`.

    Return "" if there is no such field.
    """
    found = (spelling.split(name, fields[name]) for name in roles if name in names)
    return next((words[position] for words in found if words), "")


def _shared(kind: str, typed: Fields) -> Fields:
    """Return the options among those `typed` in another kind that this kind has a control for."""
    controls = {control.name: control for control in forms.controls(kind)}
    shared = {name: typed[name] for name in _SHARED if name in typed and name in controls}
    if shared.get("sign") == TYPED[kind].default_sign:
        shared["sign"] = ""
    return shared | ({"index": typed["index"]} if "index" in typed and TYPED[kind].faces else {})


def _following(kind: str, own: Fields, source: str, typed: Fields) -> Fields:
    """Return the form of `kind` with the words that were `typed` in the kind `source`."""
    example, slots = examples.fields(kind), _slots(kind)
    needed = {name: example[name] for name in TYPED[kind].arguments[: TYPED[kind].required]}
    form = forms.blank(kind) | needed | _shared(kind, typed) | own
    names = typed[OWN_WORDS]
    low, high = _end(typed, names, _SMALLER, 0), _end(typed, names, _LARGER, -1)
    if not high and any(name in _SMALLER for name in slots):
        high = _end(typed, forms.word_fields(source), _LARGER, -1)
    high = high or low

    reader = Spelling(source, Draft(source, {source: typed}).form())
    if not Spelling(kind, form).write(reader.read(high)):
        # Use the source's notation, since another notation could read the text as a different word.
        form["notation"] = reader.fields["notation"]
    writer = Spelling(kind, form)

    def respelled(text: str) -> str:
        """Keep the author's spelling, unless this form would read it as another word."""
        word = reader.read(text)
        return text if writer.read(text) == word else writer.write(word) or text

    given_low, high = respelled(low), respelled(high)
    low = given_low or writer.least(high) or example.get("alpha") or high
    words = {"alpha": low, "between": spelling.joined("between", [low, high])}
    form |= {name: words.get(name, high) for name in slots}
    return form | {OWN_WORDS: [name for name in slots if name != "alpha" or given_low]}
