"""Weights with × and ∘ or of odd parity, and circle diagrams, against the Hecke definition."""

import json
import random
import re
import warnings
from collections import Counter
from contextlib import suppress
from itertools import product

import pytest
from drawn import having, texts
from support import sample_size, sampled

import klfig
from klfig.maths import cups, hecke
from klfig.maths.laurent import Laurent, monomial
from klfig.maths.words import MINUS
from klfig.notation.setting import Setting

BLOCKS = ["A5/3", "A6/2", "A6/3", "D5", "D6"]
FLIP = str.maketrans("∨∧", "∧∨")


def columns(type_):
    """Return D from the definition: for each weight β, the coefficient of each α in C⁻_β."""
    setting = Setting.of("-", type=type_)
    return {
        setting.weight(beta): {
            setting.weight(alpha): c
            for alpha, c in hecke.basis(beta, MINUS, setting.m).items()
            if setting.holds(alpha)
        }
        for beta in setting.words(setting.length(None))
    }


def marks_shown(figure):
    """Read the mark at each point. An arrowhead is ∨ if its tip is its lowest point."""
    marks = {}
    for each in having(figure, role="mark"):
        if each.text:
            marks[each.paths[0][0][0]] = each.text
        else:
            (_, barb), (x, tip), _ = each.paths[0]
            marks[x] = "∨" if tip < barb else "∧"
    return marks


def half_shown(figure, side):
    """Read the arcs and rays on one side of the line, each as its ends and whether it has a dot."""
    dots = [each.paths[0][0] for each in having(figure, role="dot")]
    found = set()
    for each in having(figure, role="arc") + having(figure, role="line"):
        (left, _), (_, y), *_ = points = each.paths[0]
        right = points[-1][0]
        middle = (left + right) / 2, y * (0.75 if left < right else 0.5)
        if y * side > 0:
            dotted = any(dot == pytest.approx(middle, abs=0.02) for dot in dots)
            found.add((left, right, dotted))
    return found


def degree_shown(figure):
    """Count the clockwise arcs as a reader would, and check that every stroke is oriented."""
    marks, degree = marks_shown(figure), 0
    for left, right, dotted in [*half_shown(figure, -1), *half_shown(figure, 1)]:
        if left < right:
            assert (marks[left] == marks[right]) == dotted
            degree += marks[right] == "∨"
        elif dotted:
            assert marks[left] == "∧"
    assert texts(figure, "weight") == {"degree": f"degree {degree}"}
    assert json.loads(figure.json())["degree"] == degree
    return degree


@sampled(1)
@pytest.mark.parametrize("type_", BLOCKS)
def test_the_degrees_of_circle_diagrams_add_up_to_the_product_of_the_matrices(type_):
    d = columns(type_)
    for beta, gamma in product(d, repeat=2):
        degrees = Counter()
        for alpha in d:
            try:
                degrees[cups.circle_degree(beta, alpha, gamma, "D" in type_)] += 1
            except klfig.InputError:
                continue
        entry = sum((c * d[gamma][a] for a, c in d[beta].items() if a in d[gamma]), Laurent())
        assert sum((monomial(-k, 0, n) for k, n in degrees.items()), Laurent()) == entry


@sampled(1)
@pytest.mark.parametrize("type_", BLOCKS)
def test_a_circle_diagram_shows_the_degree_of_the_definition_however_it_is_padded(type_):
    d, chance = columns(type_), random.Random(type_)
    oriented = [(b, a, g) for b, g in product(d, repeat=2) for a in d[b] if a in d[g]]
    for weights in chance.sample(oriented, sample_size(10, 25)):
        beta, alpha, gamma = weights
        expected = d[beta][alpha] * d[gamma][alpha]
        # Flipping the first mark is the symmetry of type D that exchanges the two parities.
        if "D" in type_ and chance.random() < 0.5:
            weights = [each[0].translate(FLIP) + each[1:] for each in weights]
        for mark in chance.choices("×∘", k=chance.randrange(3)):
            at = chance.randrange(len(weights[0]) + 1)
            weights = [each[:at] + mark + each[at:] for each in weights]
        beta, alpha, gamma = weights
        figure = klfig.draw.cups(beta, alpha, caps=gamma, type=type_)
        assert monomial(-degree_shown(figure)) == expected
        assert marks_shown(figure) == dict(enumerate(alpha, 1))
        used = [x for x, mark in enumerate(alpha, 1) if mark in "∨∧"]
        for side, weight in ((-1, beta), (1, gamma)):
            half = half_shown(figure, side)
            assert half == half_shown(klfig.draw.cups(weight, type=type_), -1)
            assert sorted(x for left, right, _ in half for x in {left, right}) == used
        assert klfig.figure(figure.tikz()).svg() == figure.svg()


def test_crosses_and_noughts_keep_their_place_and_number():
    figure = klfig.draw.cups("^xv o^^", type="D4", numbers=True)
    assert marks_shown(figure) == dict(enumerate("∧×∨∘∧∧", 1))
    assert half_shown(figure, -1) == {(1, 6, True), (3, 5, False)}
    assert texts(figure, "number") == {f"point-{x}": str(x) for x in range(1, 7)}
    assert marks_shown(klfig.draw.cups("xo")) == {1: "×", 2: "∘"}


def test_a_circle_diagram_without_alpha_claims_no_orientation():
    figure = klfig.draw.cups("vx^v", caps="vxv^")
    assert marks_shown(figure) == {2: "×"}
    assert not texts(figure, "weight")
    strokes = {each.part for role in ("arc", "line") for each in having(figure, role=role)}
    assert strokes == {"arc-1", "line-4", "upper-line-1", "cap-3"}
    data = json.loads(figure.json())
    assert (data["caps"], data["upper_rays"]) == ([[3, 4, False]], [[1, False]])
    assert data["upper_weight"] == "∨×∨∧"
    assert "degree" not in data


@pytest.mark.parametrize(
    "typed", ["∨×∧∘", "VX^O", r"$\vee\times\wedge\circ$", "(∨, ×, ∧, ○)", "(x)o", list("vx^o")]
)
def test_a_weight_has_one_spelling(typed):
    assert klfig.draw.cups(typed).command == "klfig draw cups 'vx^o'"


def test_a_new_notation_rewrites_the_caps_but_no_weight_that_is_no_element():
    figure = klfig.draw.cups("vv^^", caps="v^v^", type="A3/2").styled(notation="partition")
    assert figure.command == "klfig draw cups 2,2 --caps 2,1 --type A3/2 --notation partition"
    odd = klfig.draw.cups("()", type="D2").styled(notation="partition")
    assert odd.command == "klfig draw cups 'v^' --type D2 --notation partition"


@pytest.mark.parametrize(
    ("request_", "said"),
    [
        ("vx^ xv^", "same places, but at point 1, ×∨∧ has × and ∨×∧ has ∨"),
        ("vx^ --caps vo^", "same places, but at point 2, ∨∘∧ has ∘ and ∨×∧ has ×"),
        ("v^ --caps v^v", "∨∧∨ does not fit on top of the cup diagram of ∨∧: it has 3 points"),
        ("vx^ --type D3", "'vx^' without its × and ∘ has length 2, but type D3 needs 3"),
        ("vx^^ --type A2/2", "has 1 of the letter ∨, but type A2/2 needs 2"),
        ("vx^ --type B2", "of type A or D"),
        ("v^v^ vv^^ --caps vv^^", "cup diagram of ∨∧∨∧: the cup from 1 to 2 has ∨ and ∨"),
        ("vv^^ ^^vv --caps v^v^", "cap diagram of ∨∧∨∧: the cap from 1 to 2 has ∧ and ∧"),
        ("vx^v vx^v --caps ^xvv", "cap diagram of ∧×∨∨: the ray at 1 has ∨, but must have ∧"),
        ("v^ v^ --caps ^^ --type D2", "the dotted cap from 1 to 2 has ∨ and ∧"),
    ],
)
def test_a_refusal_names_the_point_or_the_stroke_at_fault(request_, said):
    with pytest.raises(klfig.InputError, match=re.escape(said)):
        klfig.figure(f"cups {request_}")


@pytest.mark.parametrize("type_", [None, "D4"])
def test_caps_are_warned_of_just_where_they_are_of_another_block(type_):
    weights = ["".join(marks) for marks in product("∨∧", repeat=4)]
    # Two weights lie in one block if a chain of oriented cup diagrams joins them.
    blocks = {weight: {weight} for weight in weights}
    for beta, alpha in product(weights, repeat=2):
        with suppress(klfig.InputError):
            cups.flipped_cups(beta, alpha, bool(type_))
            blocks |= dict.fromkeys(joined := blocks[alpha] | blocks[beta], joined)
    for beta, gamma in product(weights, repeat=2):
        with warnings.catch_warnings(record=True, action="always") as caught:
            klfig.draw.cups(beta, caps=gamma, type=type_)
        said = sum("different blocks" in str(each.message) for each in caught)
        assert said == (gamma not in blocks[beta]), (beta, gamma)


@pytest.mark.parametrize(
    ("spellings", "mark"), [(["x", "X", "×", r"\times"], "×"), ([*"oO∘○◦", r"\circ"], "∘")]
)
def test_every_spelling_of_an_unused_point_may_stand_in_every_form_of_a_weight(spellings, mark):
    for spelling, form in product(spellings, ["({})()", "v{}^v^", "∨ {} ∧ ∨ ∧"]):
        figure = klfig.draw.cups(form.format(spelling))
        assert json.loads(figure.json())["weight"] == f"∨{mark}∧∨∧"


@pytest.mark.parametrize("stray", "0q3")
def test_a_stray_character_in_a_weight_is_named(stray):
    for weight, at in product(["vv^^", "^^vv", "x^v"], [-1, 4]):
        with pytest.raises(klfig.InputError, match=f"'{stray}' is none of these") as refusal:
            klfig.draw.cups(weight[:at] + stray + weight[at:])
        assert ("the letter o" in str(refusal.value)) == (stray == "0")
