"""An annotation that would show another object or a false value is refused."""

import json
import random
from itertools import combinations

import pytest
from drawn import having, texts
from support import sample_size
from test_ink import tiling

import klfig
from klfig.figures import request

TREE = "tree 1111111 2211211 --index 34"


@pytest.mark.parametrize(
    ("request_", "said"),
    [
        (f"{TREE} --total --label edge-4=0", "the 2 of edge-4 by a false value"),
        (f"{TREE} --total --label edge-4=$n$", "the weight below depends on it"),
        (f"{TREE} --label edge-4=$n=3$", "choose the labelling with --edge"),
        (rf"{TREE} --marks --label edge-4=$\mathbf{{0}}$", "false value"),
        ("tree 111 211 --all --total --label panel-2-edge-3=$n$", "depends on it"),
        ("tree 111 211 --label vertex-3=5", "a capacity comes from the pair"),
        ("tree 111 211 --label edge-3=e", "the o of edge-3 by a false value"),
        ("bijection 111 211 --index 2 --label line-2=7", "false value"),
        ("filling 21122 --label box-1-1=7", "the boxes of a"),
        ("strip UD --weights --label strip-1=$t^4$", "false value"),
        ("strip UD --weights --q --label strip-1=$-q_N$", "false value"),
        ("links 22 --hide mark --label mark-1=o", "draw another word"),
        ("action 3 221 -m 2 --label panel-1-mark-1=1", "false value"),
        (r"cups vv^^ --label mark-1=$\wedge$", "false value"),
        (r"cups vv^^ --rotate 90 --label mark-1=$\wedge$", "false value"),
        ("cups vv^^ v^v^ --label degree=degree2", "false value"),
        ("cups vv^^ v^v^ --label mark-1=$a$", "the degree below depends on it"),
        ("strips 111 211 --index 1 --hide strip-2 --hide strip-3", "look like one strip"),
        ("strips 111 211 --index 1 --hide strip", "look like one strip"),
        ("strips 111 211 --grid --rotate 45 --hide strip-1 --hide strip-2", "look like one strip"),
        ("strips 1^9 21^8 --cut 4 7 --hide strip-1 --hide strip-2", "look like one strip"),
        ("shape 2^6 --hide box-4-2 --hide box-5-3", "look like one strip"),
        ("tree 111 211 --hide vertex-2", "edge-2 and edge-3 would look like one edge"),
        ("cups ^^^v^v --type D6 --hide dot", "without its dot"),
        (f"{TREE} --total --hide edge-4 --hide vertex-4", "that the weight depends on"),
        ("strips 111 211 --total --hide outline --hide strip-3", "leave out --total"),
        ("cups vv^^ v^v^ --hide arc-2", "that the degree depends on"),
        ("action 1 12 --hide panel-2-arc-1", "that the equation depends on"),
        ("action 2 22 --hide mark", "that the equation depends on"),
        ("bijection 111 211 --all --hide edge-3", "that the bijection depends on"),
    ],
)
def test_a_misleading_annotation_is_refused(cli, request_, said):
    result = cli(f"draw {request_}")
    assert result.refused(said), result


@pytest.mark.parametrize("label", [r"\textbf{0}", r"\textcolor{red}{$0$}", r"$\color{red}0$"])
def test_a_false_value_is_known_in_an_authors_latex(label):
    options = {"index": 34, "label": {"edge-4": label}}
    with pytest.raises(klfig.InputError, match="false value"):
        klfig.Figure(request.read("tree", ["1111111", "2211211"], options, tex=()))


@pytest.mark.parametrize(
    ("request_", "part", "shown"),
    [
        (f"{TREE} --label edge-4=$n_1$", "edge-4", "n_(1)"),
        (rf"{TREE} --label edge-4=$\ell-1$", "edge-4", "ℓ−1"),
        (f"{TREE} --total --label edge-4=2", "edge-4", "2"),
        (f"{TREE} --total --label vertex-4=$v$", "vertex-4", "v"),
        (f"{TREE} --total --hide weight --label edge-4=$n$", "edge-4", "n"),
        ("tree 111 211 --label edge-3=1", "edge-3", "1"),
        ("links 21 --numbers --label point-2=7", "point-2", "7"),
        ("cups vv^^ v^v^ --label degree=$d=1$", "degree", "d=1"),
        ("cups vv^^ v^v^ --hide degree --hide arc-2 --label arc-1=a", "arc-1", "a"),
        ("bijection 111 211 --hide mark --label edge-3=$n$", "edge-3", "n"),
        ("strips 111 221 --hide strip --label alpha=a", "alpha", "a"),
        ("stack 1,0 2,1 3,2 -n 4 --hide strip-2 --hide strip-3 --label strip-1=a", "strip-1", "a"),
    ],
)
def test_a_name_or_a_plain_omission_is_drawn(request_, part, shown):
    assert [each.text for each in having(klfig.figure(request_), tag="text", part=part)] == [shown]


@pytest.mark.parametrize("seed", range(sample_size(4, 30)))
def test_hiding_two_strips_is_refused_just_when_they_would_join(seed):
    rng = random.Random(seed)
    plain = klfig.draw.strips("1" * 5, "2" + "".join(rng.choices("12", k=4)), random=seed)
    strips = [frozenset(map(tuple, strip)) for strip in json.loads(plain.json())["strips"]]
    for (i, first), (j, second) in combinations(enumerate(strips, 1), 2):
        hide = [f"strip-{i}", f"strip-{j}"]
        if any(abs(x - u) == abs(y - v) == 1 for x, y in first for u, v in second):
            with pytest.raises(klfig.InputError, match="neighbours"):
                plain.styled(hide=hide)
        else:
            assert tiling(plain.styled(hide=hide), frozenset().union(*strips)) == set(strips)


def test_an_ellipsis_is_never_hidden():
    assert texts(klfig.figure("filling 2^8 --cut 3 6 --hide label"), "label") == {"": "…"}
    assert len(having(klfig.figure(f"{TREE} --cut 7 7 --hide label"), role="label")) == 3
