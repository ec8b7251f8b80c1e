"""Nothing that an author makes in the editor is lost to a later edit."""

import pytest
from test_editor import STRIPS, changed, edited, opened

import klfig
from klfig.figures.kinds import TYPED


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


def test_new_words_follow_into_a_kind_that_keeps_its_look():
    view = through(opened("strips 1112 2121 --index 2 --caption Mine"), "tree")
    view = through(changed(view, beta="2211"), "strips")
    assert view["request"] == "strips 1112 2211 --index 2 --caption Mine"
    # One word says nothing of the smaller one, which stays for as long as it fits.
    view = through(changed(through(view, "links"), word="2212"), "strips")
    assert view["request"] == "strips 1112 2212 --index 2 --caption Mine"
    view = through(changed(through(view, "links"), word="221"), "strips")
    assert view["request"] == "strips 111 221 --index 2 --caption Mine"


def test_unfinished_text_is_remembered_with_its_error():
    unfinished = changed(opened("stack 1,0:UD -n 3"), strips="1,0:UD 2,")
    back = through(unfinished, "links", "stack")
    assert back["error"] == unfinished["error"] and back["kind"] == "stack"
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
            assert waiting(view) == ["box-6-3=x"] and view["fields"]["index"] == "2"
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
    view = start = opened(STRIPS)
    for change in edits:
        view = changed(view, **change)
    view = edited(view, kind=kind)
    together = edited(start, changes=edits, kind=kind)
    assert together["request"] == view["request"] != STRIPS
    assert together["svg"] == view["svg"]
