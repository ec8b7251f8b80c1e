"""The editor's three rules, for drafts. rules_in_browser.py tests them on the page.

1. Once the author has typed a word, no example takes its place.
2. Every state is in the history, valid or not.
3. No click or key is dropped, and a field keeps what is typed in it.
"""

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

# None of these words is an example's.
WORDS = ["221211", "2122", "122212222112", "2 1^3", "222", "vvx^^o^", "2x"]
TYPING = {
    "alpha": ["111112", "1121", "1y"],
    "type": ["", "A", "B4", "B6"],
    "sign": ["", "-"],
    "m": ["", "02", "two"],
    "index": ["1", "2,3", "99", "3-"],
    "scale": ["0.50"],
    "caption": ["One", "Two  words "],
}
# The field of the one word, or of the larger, for each kind that is drawn from words.
WORD_FIELD = {
    name: field
    for name, kind in TYPED.items()
    for field in ("word", "beta")
    if field in kind.arguments
}
seeds = pytest.mark.parametrize("seed", range(sample_size(2, 30)))


def random_edit(chance, view):
    """Return an edit of any sort that an author could make to this view."""
    kind, word, part = view["kind"], chance.choice(WORDS), chance.choice(["beta", "strip-2"])
    names = {control.name for control in forms.controls(kind)} | (view["fields"].keys() & {"index"})
    name = chance.choice(sorted(names & TYPING.keys()))
    return chance.choice(
        [
            *[{"kind": chance.choice(["strips", "links", "tree", chance.choice([*TYPED])])}] * 4,
            *[{"set": {WORD_FIELD.get(kind, "caption"): word}}] * 2,
            *[{"set": {name: chance.choice(TYPING[name])}}] * 2,
            {"text": chance.choice([r"\klfig{links 2221}", "% klfig draw tree 1112 2221", "2x"])},
            {"toggle": "highlight", "part": part},
            {"label": chance.choice(["$D_1", "$D_1$ "]), "part": part},
            chance.choice([{"step": 1}, {"step": -1}, {"seed": 5}, {"edge": 3, "up": True}]),
            chance.choice([{"letters": 1}, {"letters": -1}, {"field": "beta", "box": 2}]),
        ]
    )


def session(seed, length=30):
    """Yield the view before and after each random edit, with the edit between them."""
    chance, view = random.Random(seed), sample()
    for _ in range(length):
        before, view = view, edited(view, edit := random_edit(chance, view))
        yield before, edit, view


@seeds
def test_no_example_takes_the_place_of_a_typed_word(seed):
    kept, latest = {}, None  # The word of each kind that the author has worked on, and the last.
    for before, edit, view in session(seed):
        if (kind := view["kind"]) not in WORD_FIELD:
            continue
        shown = view["fields"][WORD_FIELD[kind]]
        typed = edit.get("set", {})
        clicked = edit.keys() & {"letters", "box"} and view["fields"] != before["fields"]
        if WORD_FIELD[kind] in typed or clicked or ("text" in edit and "error" not in view):
            kept[kind] = latest = shown
        elif latest:
            assert shown in ({kept[kind]} if kind in kept else {*kept.values()})
            if str(view["drafts"][-1]["typed"]) != str(before["drafts"][-1]["typed"]):
                kept[kind] = latest = shown
            elif kind not in kept:
                assert shown == latest
        elif "alpha" in typed:
            return  # Whether β is the author's is then open.


@seeds
def test_every_state_comes_back_however_many_edits_python_has_answered(seed):
    befores, made, views = zip(*session(seed), strict=True)
    assert {"error" in view for view in views} == {True, False}
    chance = random.Random(seed)
    # Undo and Redo lead to any place, and the page sends the edits since any earlier draft.
    for place in chance.sample(range(len(made)), 8):
        start = chance.randint(0, place)
        again = edited(befores[start], *made[start : place + 1])
        assert again["drafts"] == [view["drafts"][-1] for view in views[start : place + 1]]
        assert again | {"drafts": None} == views[place] | {"drafts": None}


@seeds
def test_what_is_typed_stays_in_its_field_and_every_annotation_is_kept(seed):
    typed, marks = {kind: {} for kind in TYPED}, {kind: {} for kind in TYPED}
    for before, edit, view in session(seed):
        kind = view["kind"]
        assert view["fields"].items() >= edit.get("set", {}).items()
        if "text" in edit and "error" not in view:
            typed[kind], marks[kind] = {}, {}
        elif "toggle" in edit and marks[kind].pop(("highlight", edit["part"]), None) is None:
            marks[kind]["highlight", edit["part"]] = ""
        elif "label" in edit:
            marks[kind]["label", edit["part"]] = edit["label"]
        elif "edge" in edit:  # A step of Build renames the strips.
            marks[kind] = {(x["option"], x["part"]): x["text"] for x in view["marks"]}
            assert len(view["marks"]) == len(before["marks"])
        typed[kind] |= edit.get("set", {})
        clicked = forms.word_fields(kind) if edit.keys() & {"letters", "box"} else ()
        typed[kind] = {k: v for k, v in typed[kind].items() if k not in ("index", *clicked)}
        assert view["fields"].items() >= typed[kind].items()
        assert sorted(x["text"] for x in view["marks"]) == sorted(marks[kind].values())


@seeds
def test_every_click_counts_although_python_has_answered_none(seed):
    chance = random.Random(seed)
    steps, letters = chance.choices([-1, 1], k=11), chance.choices([-1, 1, 1], k=5)
    view = edited(opened(STRIPS), *({"step": by} for by in steps))
    assert view["fields"]["index"] == str((7 + sum(steps)) % 8 + 1)
    view = edited(view, *({"letters": by} for by in letters))
    assert len(view["fields"]["alpha"]) == len(view["fields"]["beta"]) == 6 + sum(letters)


def through(view, *kinds):
    for kind in kinds:
        view = edited(view, {"kind": kind})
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


@sampled(3)
@pytest.mark.parametrize("kind", WORD_FIELD)
@pytest.mark.parametrize("word", ["122212222112", "21x"])
def test_another_kind_shows_a_word_from_a_form_that_has_no_figure(kind, word):
    view = through(changed(sample("bijection"), beta=word), kind)
    assert view["fields"][WORD_FIELD[kind]] == word
    if "x" in word:
        assert "'21x'" in view["error"]
    elif kind != "bijection":
        assert word in view.get("request", view.get("unfinished"))


@pytest.mark.parametrize(
    ("typed", "kind", "shown"),
    [
        ("strips 1111 2211 -m 2 --index 2 --colour", "tree", "1111 2211 -m 2 --index 2"),
        ("strips 1111 2211 -m 2 --index 2 --colour", "links", "2211 -m 2"),
        ("links 2121", "tree", "1111 2121"),
        ("links 221121", "action", "1 221121"),
        ("strips 12 21 --sign - --rule I", "filling", "21"),
        ("strips 1112 2121", "bruhat", "--between 1112 2121"),
        ("bruhat --between 1112 2121", "strips", "1112 2121 --index 1"),
        ("shape 2211 --inner 1211", "tree", "1211 2211"),
        ("cups 2211", "strip", "UUDUDU"),
        (
            "shape 3,2 --type A4/2 --notation partition",
            "tree",
            "0 3,2 --type A4/2 --notation partition",
        ),
    ],
)
def test_words_go_into_the_fields_that_another_kind_has_for_them(typed, kind, shown):
    assert through(opened(typed), kind)["request"] == f"{kind} {shown}"


@sampled(3)
@pytest.mark.parametrize("kind", WORD_FIELD)
def test_a_word_is_spelled_anew_where_its_text_would_mean_another(kind):
    view = changed(sample("path"), sign="-", word="UUDD")
    assert view["pair"]["words"][1] == "2211"
    there = through(view, kind)
    assert there["fields"][WORD_FIELD[kind]] == (
        "UUDD" if there["fields"]["sign"] or TYPED[kind].default_sign == "-" else "2211"
    )


def test_a_word_is_not_read_in_a_notation_that_was_chosen_for_an_example():
    view = through(changed(sample("links"), notation="reduced"), "path")
    there = through(changed(view, word="21"), "links")
    assert there["fields"]["word"] == "21"
    assert "B10" in there["error"]


def test_a_word_that_is_typed_as_the_smaller_follows_too():
    view = changed(sample(), alpha="111112")
    assert through(view, "links")["request"] == "links 111112"
    assert through(view, "tree")["request"] == "tree 111112 211212"


def test_an_option_alone_does_not_keep_an_example_from_giving_way():
    view = through(changed(sample("links"), numbers=True), "strips")
    assert through(changed(view, beta="221121"), "links")["request"] == "links 221121 --numbers"


@pytest.mark.parametrize(
    ("kind", "fields", "request_"),
    [
        ("bruhat", {"between": "1112 2121"}, "bruhat --between 1112 2121"),
        ("bruhat", {"type": "A3/2"}, "bruhat --type A3/2"),
        ("bruhat", {"poly": "2121"}, "bruhat 4 --poly 2121"),
        ("cups", {"beta": "2211"}, "cups 2211"),
    ],
)
def test_the_examples_length_and_type_give_way(kind, fields, request_):
    assert changed(sample(kind), **fields)["request"] == request_


def test_the_examples_index_does_not_follow_typed_words():
    assert through(changed(sample(), beta="221121"), "tree")["request"] == "tree 111111 221121"


def test_editing_the_requests_text_keeps_the_annotations_that_it_leaves_out():
    view = changed(opened("strips 111111 211212 --index 1 --label strip-8=x"), index="8")
    left_out = {"strips": [mark for mark in view["marks"] if mark["waiting"]]}
    view = edited(view, {"text": f"{STRIPS} --colour", "waiting": left_out})
    assert waiting(view) == ["strip-8=x"]
    assert changed(view, index="1")["request"].endswith("--colour --label strip-8=x")
    assert edited(view, {"text": "links 21", "waiting": left_out})["marks"] == []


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
    view = changed(view, label=labels, highlight=[names["0"]])
    waited = set()
    for _ in range(6):
        handle = chance.choice(handles(view["request"]))
        view = edited(view, {"edge": handle.edge, "up": handle.up})
        strips = strips_of(view)
        for mark in view["marks"]:
            boxes = owners[mark["text"] or "0"]
            assert mark["waiting"] == (boxes not in strips.values())
            assert mark["waiting"] or strips[mark["part"]] == boxes
            waited.add(mark["waiting"])
    assert waited == {False, True}


def test_an_annotation_comes_back_with_its_strip():
    start = opened(f"strips {EXAMPLE} --strip 4,-1:UD")
    (strip,) = (name for name, boxes in strips_of(start).items() if len(boxes) == 3)
    start = changed(start, label=[f"{strip}=D"])
    cut = edited(start, {"edge": 5, "up": False})
    assert waiting(cut) == ["strip-4,-1:UD=D"]
    assert edited(cut, {"edge": 5, "up": True})["request"] == start["request"]


def test_unfinished_text_is_remembered_with_its_error():
    unfinished = changed(opened("stack 1,0:UD -n 3"), strips="1,0:UD 2,")
    back = through(unfinished, "links", "stack")
    assert back["error"] == unfinished["error"]
    assert back["fields"]["strips"] == "1,0:UD 2,"
    assert back["unfinished"] == "stack 1,0:UD 2, -n 3"
    assert not back.keys() & {"svg", "count", "request"}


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
