"""Link patterns, trees, shapes and fillings as data."""

import json
import pickle
import random
import re
from dataclasses import FrozenInstanceError

import pytest
from drawn import having

import klfig

SETTINGS = [{}, {"m": 1}, {"m": 2}, {"sign": "-"}, {"type": "A6/3", "m": 1}, {"type": "D7"}]


def as_json(value):
    return json.loads(json.dumps(value))


def pair(setting, seed):
    rng, words = random.Random(seed), klfig.words(7, type=setting.get("type"))
    beta = rng.choice(words[1:])
    return rng.choice(klfig.interval(words[0], beta, type=setting.get("type"))), beta


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_a_link_pattern_is_what_its_snippet_and_its_json_have(setting):
    for seed in range(8):
        found = klfig.link_pattern(word := pair(setting, seed)[1], **setting)
        assert found.figure() == klfig.draw.links(word, **setting)
        fields = found.arcs, found.lines, found.circles, found.pairs
        call = re.search(r"linkpattern\{\d+\}(.*)", found.figure().tikz().replace("/{}", "/"))[1]
        assert call == "".join("{" + ",".join(f"{a}/{b}" for a, b in f) + "}" for f in fields)
        for turn in ({}, {"flip": True}, {"rotate": 90}, {"highlight": "point-1"}):
            data = json.loads(found.figure().styled(**turn).json())
            assert [data[key] for key in ("arcs", "lines", "circles", "pairs")] == as_json(fields)


def test_the_link_pattern_of_the_papers_example_11():
    found = klfig.link_pattern("1221222112")
    assert found.arcs == ((3, 4), (6, 9), (7, 8))
    assert found.lines == ((2, "o"), (5, "e"), (10, "o"))
    assert (found.circles, found.pairs) == (((1, "1"),), ())


def test_a_flipped_equation_and_a_typed_pattern_keep_their_arcs():
    patterns = json.loads(klfig.figure("action 2 2121 --flip").json())["patterns"]
    assert [each["arcs"] for each in patterns] == [[[1, 2], [3, 4]], [[1, 4], [2, 3]]]
    assert json.loads(klfig.figure("pattern |l ... ( ) --flip").json())["arcs"] == [[2, 3]]


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_a_tree_is_what_its_figure_shows(setting):
    for seed in range(8):
        found = klfig.tree(*pair(setting, seed), **setting)
        figure = found.figure()
        data = json.loads(figure.json())
        assert data["edges"] == [edge._asdict() for edge in found.edges]
        assert data["arrows"] == as_json(found.arrows)
        lines = {each.part: each.paths[0] for each in having(figure, role="edge")}
        ends = [lines[f"edge-{edge.position}"][-1] for edge in found.edges] + [(0, 0)]
        assert all(lines[f"edge-{e.position}"][0] == ends[e.parent] for e in found.edges)
        marks = {each.part: each.text for each in having(figure, role="mark")}
        assert marks == {f"edge-{e.position}": e.mark for e in found.edges if e.mark}
        arrows = {each.part for each in having(figure, role="arrow")}
        assert arrows == {f"arrow-{to}" for _, to in found.arrows}


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_shapes_and_fillings_have_the_numbers_of_their_json(setting):
    for seed in range(8):
        alpha, beta = pair(setting, seed)
        skew = klfig.shape(beta, inner=alpha, **setting)
        data = json.loads(skew.figure().json())
        assert [data["boxes"], data["anchors"]] == as_json([skew.boxes, skew.anchors])
        lengths = [klfig.length(word, type=setting.get("type")) for word in (alpha, beta)]
        assert len(skew.boxes) == lengths[1] - lengths[0]
        if "sign" not in setting:
            filled, whole = klfig.filling(beta, **setting), klfig.shape(beta, **setting)
            assert json.loads(filled.figure().json())["r"] == [[*k, n] for k, n in filled.r.items()]
            assert (filled.boxes, filled.anchors) == (whole.boxes, whole.anchors)


@pytest.mark.parametrize("name", ["link_pattern", "tree", "shape", "filling"])
def test_each_is_an_immutable_value_that_a_notebook_draws(name):
    words = ["111", "211"][-1 - (name == "tree") :]
    found, same = (getattr(klfig, name)(*words) for _ in range(2))
    assert len({found, same, pickle.loads(pickle.dumps(found))}) == 1
    assert found != getattr(klfig, name)(*words[:-1], "221")
    assert found._repr_svg_() == found.figure()._repr_svg_()
    with pytest.raises(FrozenInstanceError):
        found.boxes = ()


def test_a_filling_is_read_only_and_may_be_too_large_to_draw():
    filled = klfig.filling("2^{128}")
    assert len(filled.r) == 128 * 129 // 2
    with pytest.raises(TypeError):
        filled.r[1, 0] = 2


def test_bad_input_is_refused():
    with pytest.raises(klfig.InputError, match="exchange the two"):
        klfig.tree("21", "11")
    with pytest.raises(klfig.InputError, match=r"sign \+ only"):
        klfig.filling("21", sign="-")
