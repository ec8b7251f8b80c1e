"""`strip` and `edge` find the configuration that they describe, or say why there is none."""

import json
import random
import re
from functools import cache
from itertools import product

import pytest
from support import CASES, needs_tex, pairs, sample_size, sampled, stray_ink
from typeset import pages

import klfig
from klfig.maths.labellings import labellings
from klfig.maths.pairs import Pair
from klfig.maths.stacking import search
from klfig.maths.strips import is_ballot, strip_from_steps
from klfig.maths.words import MINUS, PLUS

SIGNS = {"+": PLUS, "-": MINUS}
settings = pytest.mark.parametrize(("sign", "m"), list(product(SIGNS, CASES)))


def data(figure):
    return json.loads(figure.json())


def long_strips(stack):
    return {tuple(map(tuple, strip)) for strip in stack if len(strip) > 1}


def ballot_strips(region):
    boxes = set(region.boxes())
    steps = ("".join(s) for k in range(1, region.n) for s in product("UD", repeat=k))
    found = (strip_from_steps(s, box) for s, box in product(steps, sorted(boxes)))
    return [strip for strip in found if is_ballot(strip) and set(strip) <= boxes]


@sampled(4)
@settings
@pytest.mark.parametrize("rule", ["I", "II"])
def test_strips_are_accepted_exactly_if_the_search_finds_them(sign, m, rule):
    rng, seen = random.Random(0), set()
    for alpha, beta in rng.sample(pairs(5), 25):
        region = Pair(alpha, beta, SIGNS[sign], m).region
        valid = [long_strips(stack) for stack in search(region, rule, m)]
        some = ballot_strips(region)
        guesses = [set(rng.sample(some, min(k, len(some)))) for k in (1, 1, 2, 2)]
        for strips in filter(None, valid + guesses):
            seen.add(strips in valid)
            asked = {"sign": sign, "m": m, "rule": rule, "strip": sorted(strips)}
            if strips in valid:
                figure = klfig.draw.strips(alpha, beta, **asked)
                assert long_strips(data(figure)["strips"]) == strips
                assert "--strip" not in figure.command
                assert "--index" in figure.command
                assert klfig.figure(figure.command).tikz() == figure.tikz()
            else:
                with pytest.raises(klfig.InputError, match=r"Rule .* is broken|Not a tiling"):
                    klfig.draw.strips(alpha, beta, **asked)
    assert seen == {True, False}


@cache
def long_pairs():
    return pairs(8)


@sampled(2)
@settings
def test_edges_give_the_least_of_the_listed_labellings_that_have_them(sign, m):
    rng, seen = random.Random(1), set()
    for alpha, beta in rng.sample(long_pairs(), sample_size(25, 60)):
        tree = Pair(alpha, beta, SIGNS[sign], m).tree
        listed = list(labellings(tree))
        for _ in range(3 if tree.edges else 0):
            chosen = rng.sample(range(len(tree.edges)), min(2, len(tree.edges)))
            given = {k: rng.randint(0, tree.capacities[k] + (rng.random() < 0.1)) for k in chosen}
            having = [each for each in listed if all(each[k] == n for k, n in given.items())]
            asked = {
                "sign": sign,
                "m": m,
                "edge": {tree.edges[k].position: given[k] for k in given},
            }
            seen.add(bool(having))
            if having:
                found = data(klfig.draw.tree(alpha, beta, **asked))
                assert found["labels"] == list(map(min, zip(*having, strict=True)))
                assert found["index"] == 1 + listed.index(having[0])
            else:
                with pytest.raises(klfig.InputError, match=r"cannot have .*♣"):
                    klfig.draw.tree(alpha, beta, **asked)
    assert seen == {True, False}


@sampled(4)
@pytest.mark.parametrize(
    "words",
    [
        "111222 221121 --type A5/3",
        "0 3,3,1 --type A5/3 --notation partition --sign -",
        "111111 221212 --type D6",
        "0 5,4,2 --type B5 --notation partition -m 1",
        "1^{40} 2^{20}1^{20}",
        "1^{20}2^{20} 2^{40} -m 3 --sign -",
    ],
)
@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_the_content_of_a_random_configuration_finds_it_again(cli, kind, words):
    rule = " --rule I" * (kind == "strips")
    for seed in (1, 2):
        whole = json.loads(cli(f"draw bijection {words} --random {seed} --format json").out)
        edges = json.loads(cli(f"draw tree {words} --format json").out)["edges"]
        by_edge = [
            f"--edge={e['position']}={n}" for e, n in zip(edges, whole["labels"], strict=True)
        ]
        by_strip = ["--strip=" + " ".join(f"{x},{y}" for x, y in s) for s in whole["strips"]]
        expected = cli(f"draw {kind} {words}{rule} --index {whole['index']}").out
        for content in (by_edge, by_strip):
            assert cli(f"draw {kind} {words}{rule}", *content).out == expected != ""


PAIR = "11111111 22121211"
TREE = "tree 11111111 22111211 -m 2"


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (f"strips {PAIR} --strip 4,1:UD", "I(a) is broken: the cells just below the strip 4,1:UD"),
        (f"strips {PAIR} --strip 4,-1:U", "Rule 0 is broken: the strip 4,-1:U has length (0, 1)"),
        (f"strips {PAIR} --strip 7,0:U -m 1", "Rule I(b) is broken"),
        (f"strips {PAIR} --strip 9,0", "the box (9, 0) is outside the region"),
        (f"strips {PAIR} --strip 4,-1:DU", "the strip 4,-1:DU is not a ballot strip"),
        (f"strips {PAIR} --strip 4,-1:UD --strip 5,0", "and the single box 5,0 share (5, 0)"),
        (f"strips {PAIR} --strip x", "cannot read the strip"),
        (f"strips {PAIR} --strip 5,0 --index 2", "give --index or --strip, not both"),
        (f"strips {PAIR} --edge 3=0 --sign -", "give --rule I"),
        (f"{TREE} --edge 8=4", "it has capacity 3 (♣1)"),
        (f"{TREE} --edge 3=2 --edge 8=1", "an edge above it has 2 (♣2)"),
        (f"{TREE} --edge 3=1", "only even labels (♣3)"),
        (f"{TREE} --edge 5=1 --edge 7=2", "along the arrows (♣4)"),
        (f"{TREE} --edge 1=0", "its edges are 3, 5, 7, 8"),
        (f"{TREE} --edge 3=0 --edge 3=2", "gives edge 3 both 0 and 2"),
        (f"{TREE} --edge 3=-1", "a label from 0"),
    ],
)
def test_an_impossible_choice_is_refused_with_its_rule(cli, words, reason):
    result = cli(f"draw {words}")
    assert result.refused(reason), result.err


def test_python_takes_one_strip_or_several_in_any_form():
    boxes = [(4, -1), (5, 0), (6, -1), (7, 0), (8, 1)]
    for strip in ("4,-1:UDUU", ["4,-1:UDUU"] * 2, boxes, [boxes]):
        assert klfig.draw.strips(*PAIR.split(), strip=strip).command.endswith("--index 64")


@needs_tex
def test_a_request_in_a_manuscript_chooses_by_content(here):
    asked = [f"strips {PAIR} --strip 4,-1:UDUU", f"strips {PAIR} --index 64"]
    asked += [f"{TREE} --edge 3=2 --edge 8=3", f"{TREE} --index 18"]
    strips, by_index, tree, tree_by_index = pages([rf"\klfig{{{words}}}" for words in asked])
    assert stray_ink(strips, by_index) == 0 == stray_ink(tree, tree_by_index)


@pytest.mark.parametrize(("sign", "alpha", "beta"), [("+", "1111", "2112"), ("-", "1221", "2222")])
def test_the_advice_on_an_unknown_edge_says_where_the_edges_are(sign, alpha, beta):
    with pytest.raises(klfig.InputError) as refusal:
        klfig.draw.tree(alpha, beta, sign=sign, edge="9=0")
    edges, letter, name = re.search(r"are (.*), after .* (.)s of (.)", str(refusal.value)).groups()
    word = {"α": alpha, "β": beta}[name]
    assert {word[int(k) - 1] for k in edges.split(", ")} == {letter}
