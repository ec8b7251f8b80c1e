"""The description in words that each figure has for a reader who cannot see it."""

from xml.etree import ElementTree

import pytest
from drawn import having

import klfig
from klfig.figures import build
from klfig.figures.kinds import KINDS
from klfig.figures.paper_requests import PICTURES
from klfig.figures.request import of_text
from klfig.render.svg import svg

PAIR = "between 111111 and 211212"
DESCRIPTIONS = {
    "links 122121": "Link pattern of 122121",
    "links 122121 -m 2 --sign -": "Link pattern of 122121, m = 2",
    "links 2^{50}": "Link pattern of a word of 50 letters",
    "links v^v --notation weight": "Link pattern of v^v",
    "strips 111111 211212 --index 8": f"Configuration 8 of ballot strips {PAIR}",
    "strips 111111 211212 --all": f"All configurations of ballot strips {PAIR}",
    "strips 12 21 --sign -": (
        "Configuration 1 of ballot strips between 12 and 21 under Rule II, sign minus"
    ),
    "tree 111111 211212": "Tree of the pair 111111 and 211212",
    "tree 111111 211212 --index 3": "Labelling 3 of the tree of the pair 111111 and 211212",
    "bijection 111111 211212": f"Labelled tree, link pattern and strips of configuration 1 {PAIR}",
    "bijection 111111 211212 --only links": f"Labelled link pattern of configuration 1 {PAIR}",
    "shape 3,1 --type B3 --notation partition": "Shape of (3,1), type B3",
    "shape 0 --type B3 --notation partition": "Shape of the empty partition, type B3",
    "shape 2,3 --type B3 --notation reduced": "Shape of s_2 s_3, type B3",
    "shape 211212 --inner 111111": f"Skew shape {PAIR}",
    "cups v^^v^ ^v^^v": "Cup diagram of v^^v^, oriented by ^v^^v, of degree 2",
    "cups ∨×∧∘": "Cup diagram of vx^o",
    "cups v^ ^v --caps v^": (
        "Circle diagram with the cups of v^ and the caps of v^, oriented by ^v, of degree 2"
    ),
    "path UUD --grid": "Path of 112, with 3 steps, on a grid",
    "stack 1,0:UD -n 4": "Stack of 1 strip",
    "stack 1,0:UD 1,0 -n 4": "Stack of 2 strips, which is not a valid configuration",
    "pattern '( ( ) ) |1'": "Fragment of a link pattern with 2 arcs",
    "bruhat 3 --interval 111 121": (
        "Hasse diagram of the Bruhat order on 8 elements, marked between 111 and 121"
    ),
}


def label(markup):
    root = ElementTree.fromstring(markup)
    assert root.get("role") == "img"
    return root.get("aria-label")


@pytest.mark.parametrize("request_", DESCRIPTIONS)
def test_a_description_says_what_was_asked_for(request_):
    assert label(klfig.figure(request_).svg()) == DESCRIPTIONS[request_]


def test_every_kind_has_a_short_description_of_its_own():
    found = {name: label(svg(build.build(of_text(kind.example)))) for name, kind in KINDS.items()}
    for name, description in found.items():
        assert description, f"{name} has no description"
        assert description[0].isupper(), f"{name} has no description"
        assert description.isascii(), description
        assert len(description) <= 150, description
    assert len(set(found.values())) == len(KINDS)


def test_every_figure_of_the_paper_is_described_but_its_snippet_is_not():
    for _, requests in PICTURES.values():
        for figure in map(klfig.figure, requests):
            description = label(figure.svg())
            assert description[0].isupper()
            assert description not in figure.tikz()


@pytest.mark.parametrize("seed", range(5))
def test_a_random_configuration_is_described_by_the_index_that_draws_it(seed):
    figure = klfig.draw.strips("111111", "211212", random=seed)
    index = int(label(figure.svg()).split()[1])
    assert having(klfig.draw.strips("111111", "211212", index=index)) == having(figure)


@pytest.mark.parametrize("sign", ["plus", "minus"])
def test_a_description_states_the_sign_and_the_rule_unless_they_are_plus_and_one(sign):
    assert label(klfig.draw.inversion("11", "21", "21", sign=sign).svg()).endswith(f"sign {sign}")
    for rule in ("I", "II"):
        description = label(klfig.draw.strips("12", "21", sign=sign, rule=rule).svg()) + ","
        assert (f"under Rule {rule}," in description) == ((sign, rule) != ("plus", "I"))
        assert ("sign minus" in description) == (sign == "minus")
