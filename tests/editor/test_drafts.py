"""Nothing that an author makes in the editor is lost to a later edit."""

import json
import random

import pytest
from support import sample_size, sampled
from test_editor import STRIPS, changed, edited, opened, sample
from test_handles import EXAMPLE, handles

import klfig
from klfig.editor import forms
from klfig.figures.kinds import TYPED
from klfig.figures.options import SWITCHES

# Among these words are examples and samples, which are the author's once they are typed.
WORDS = [
    "111111",
    "211212",
    "1111",
    "2121",
    "11222",
    "21221",
    "2 1^3",
    "vvx^^o^",
    "(())",
    "()()",
    "2x",
]
TYPING = dict.fromkeys(("alpha", "beta", "gamma", "word", "inner"), WORDS) | {
    "type": ["", "A", "A4/2", "B4", "B6", "D4"],
    "sign": ["", "+", "-"],
    "m": ["", "02"],
    "scale": ["0.50"],
    "caption": ["One", "Two  words"],
    "notation": ["", "weight", "partition", "permutation"],
}


def through(view, *kinds):
    for kind in kinds:
        view = edited(view, kind=kind)
    return view


def waiting(view):
    return [mark["value"] for mark in view["marks"] if mark["waiting"]]


def test_each_kind_comes_back_as_it_was_left():
    view, made = opened(STRIPS), {}
    for name in TYPED:
        view = through(view, name)
        view = changed(view, caption=f"My {name}", scale="0.50", highlight=view["parts"][:1])
        made[name] = view["fields"], view["svg"]
    for name in TYPED:
        view = through(view, name)
        assert (view["fields"], view["svg"]) == made[name]


@sampled(1)
@pytest.mark.parametrize(
    "text",
    [
        "pattern ( ( ) ) |m",
        "stack 1,0:UD -n 3",
        "strips 1112 2121 --index 2 --highlight strip-1",
        "inversion 2111 2212 2221 --index 1",
        "shape 2211 --inner 1211",
    ],
)
def test_a_look_at_any_other_kind_changes_nothing(text):
    view = opened(text)
    for name in TYPED.keys() - {view["kind"]}:
        there = changed(through(view, name), caption="A look")
        assert through(there, view["kind"])["request"] == view["request"]


def test_words_follow_only_into_a_kind_in_which_nothing_was_typed():
    view = through(opened(mine := "strips 11121111 22121211 --index 1"), "links")
    assert view["request"] == "links 22121211"
    view = through(changed(view, notation="partition"), "strips")
    assert view["request"] == mine
    view = changed(through(view, "path", "strips"), beta="22221211")
    assert through(view, "path")["request"] == "path 22221211"
    assert through(view, "links")["pair"]["words"][1] == "22121211"


@pytest.mark.parametrize("switch", SWITCHES)
def test_a_switch_follows_with_the_words(switch):
    kinds = [name for name in ("strips", "links", "bijection") if switch in TYPED[name].options]
    view = through(opened("tree 1111 2211 --index 2"), kinds[0])
    assert through(changed(view, **{switch: True}), kinds[1])["fields"][switch] is True


def test_no_warning_comes_from_words_that_did_not_follow():
    view = through(opened("strips ^^v v^^ --notation weight --sign - --rule I"), "filling")
    assert view["request"] == "filling 21122"
    assert view["warnings"] == []


@sampled(2)
@pytest.mark.parametrize("seed", range(sample_size(8, 20)))
def test_no_typed_field_changes(seed):
    chance, view = random.Random(seed), sample()
    kinds = ["strips", "cups", *chance.sample(sorted(TYPED), 2)]
    typed = {kind: {} for kind in kinds}
    for _ in range(40):
        kind = view["draft"]["kind"]
        if chance.random() < 0.35:
            view = edited(view, kind=(kind := chance.choice(kinds)))
        else:
            name = chance.choice([c.name for c in forms.controls(kind) if c.name in TYPING])
            typed[kind][name] = chance.choice(TYPING[name])
            view = changed(view, **{name: typed[kind][name]})
            # The author asks for the words in a notation, which may first need a type.
            if name == "notation" or (name == "type" and "notation" in typed[kind]):
                rewritten = [*forms.word_fields(kind), *["type"] * (not typed[kind].get("type"))]
                typed[kind] = {k: v for k, v in typed[kind].items() if k not in rewritten}
        assert {name: view["draft"]["fields"][name] for name in typed[kind]} == typed[kind]


def strips_of(view):
    """Return the boxes of each strip, by its name."""
    strips = json.loads(klfig.figure(view["request"]).json())["strips"]
    return {f"strip-{k}": boxes for k, boxes in enumerate(strips, 1)}


@sampled(2)
@pytest.mark.parametrize("kind", ["strips", "bijection"])
@pytest.mark.parametrize("seed", range(3))
def test_an_annotation_stays_with_its_strip_through_steps_of_build(kind, seed):
    chance = random.Random(seed)
    view = opened(f"{kind} {EXAMPLE} --index {chance.randint(1, 180)}")
    strips = strips_of(view)
    owners = {f"{k}": strips[name] for k, name in enumerate(chance.sample(sorted(strips), 5))}
    names = {
        text: name for text, boxes in owners.items() for name in strips if strips[name] == boxes
    }
    labels = [f"{name}={text}" for text, name in names.items()]
    view = start = changed(view, label=labels, highlight=[names["0"]])
    indices, waited = [], set()
    for _ in range(6):
        indices.append(view["fields"]["index"])
        index = chance.choice(handles(view["request"])).number
        view = changed(view, index=str(index), step=True)
        strips = strips_of(view)
        for mark in view["marks"]:
            boxes = owners[mark["text"] or "0"]
            assert mark["waiting"] == (boxes not in strips.values())
            assert mark["waiting"] or strips[mark["part"]] == boxes
            waited.add(mark["waiting"])
    assert waited == {False, True}
    for index in reversed(indices):
        view = changed(view, index=index, step=True)
    assert view["request"] == start["request"]


def test_unfinished_text_is_remembered_with_its_error():
    unfinished = changed(opened("stack 1,0:UD -n 3"), strips="1,0:UD 2,")
    back = through(unfinished, "links", "stack")
    assert back["error"] == unfinished["error"]
    assert back["kind"] == "stack"
    assert back["draft"]["fields"]["strips"] == "1,0:UD 2,"


def test_an_annotation_waits_in_each_configuration_that_lacks_its_part():
    view = opened("strips 111111 211212 --index 1 --label Strip-8=x --highlight strip-5")
    seen = set()
    for index in (*range(8, 0, -1), 8):
        view = changed(view, index=str(index))
        parts = klfig.figure(f"strips 111111 211212 --index {index}").parts
        absent = [part for part in ("strip-5", "strip-8") if part not in parts]
        assert [value.lower().removesuffix("=x") for value in waiting(view)] == absent
        assert ("--label" in view["request"]) == ("strip-8" in parts)
        assert ("--highlight" in view["request"]) == ("strip-5" in parts)
        seen.add(len(absent))
    assert seen == {0, 1, 2}


def test_a_label_and_the_index_come_back_when_a_word_is_typed_again():
    view = start = opened(f"{STRIPS} --label box-6-3=x")
    for beta in ("", "1", "111121", "21x", "211212"):
        view = changed(view, beta=beta)
        if beta == "111121":
            assert waiting(view) == ["box-6-3=x"]
            assert view["fields"]["index"] == "2"
    assert view["request"] == start["request"]


def test_all_keeps_the_index_until_another_is_chosen():
    every = changed(opened(STRIPS), all=True)
    assert every["fields"]["index"] == ""
    assert changed(through(every, "links", "strips"), all=False)["request"] == STRIPS
    assert changed(changed(every, index="3"), all=False)["request"].endswith("211212 --index 3")


@pytest.mark.parametrize(
    "edits",
    [
        [{"notation": "partition"}, {"beta": "6,4"}],
        [{"notation": "partition"}, {"notation": "weight"}, {"caption": "x"}],
        [{"type": "A"}, {"type": "A4"}, {"type": "A4/2"}, {"colour": True}],
        [{"random": "3"}, {"caption": "x"}],
        [{"all": True}, {"beta": "212112"}, {"all": False}],
    ],
)
@pytest.mark.parametrize("kind", [None, "tree"])
def test_edits_that_are_sent_together_do_what_they_do_in_turn(edits, kind):
    view = start = sample()
    for change in edits:
        view = changed(view, **change)
    view = edited(view, kind=kind)
    together = edited(start, changes=edits, kind=kind)
    assert together["request"] == view["request"] != STRIPS
    assert together["svg"] == view["svg"]
