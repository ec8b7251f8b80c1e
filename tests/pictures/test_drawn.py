"""What each kind of figure shows, read back from its SVG and compared with the mathematics."""

import json
import re
from itertools import product

import pytest
import sympy
from drawn import elements, having, inside, texts, value
from support import CASES

import klfig
from klfig.maths.words import all_words, path, swap

SETTINGS = pytest.mark.parametrize(("sign", "m"), list(product("+-", [None, 1, 2])))
SHADES = {1: "#FFFFFF", 2: "#FCF3BE", 3: "#D9EDB0", 4: "#ABDFC0", 5: "#ABDFC0", 6: "#86CDD6"}


def hecke(alpha, beta, sign, m):
    return klfig.poly(alpha, beta, sign=sign, m=m, method="hecke").sympy()


def strips_shown(figure, n):
    cells = [(x, y) for x in range(1, n + 1) for y in range(1 - x, x, 2)]
    return {
        each.part: tuple(cell for cell in cells if inside(each.paths[0], *cell))
        for each in having(figure, role="strip")
    }


@SETTINGS
def test_strips_their_shades_and_their_weights(sign, m):
    for alpha, beta in [("111111", "211212"), ("11211", "22122"), ("1112", "2222"), ("121", "222")]:
        total = 0
        for found in klfig.configurations(alpha, beta, sign=sign, m=m):
            figure = found.figure().styled(colour=True, weights=True)
            named = {f"strip-{k}": strip for k, strip in enumerate(found.strips, 1)}
            assert strips_shown(figure, len(beta)) == named
            fills = {each.part: each.attributes["fill"] for each in having(figure, role="strip")}
            assert fills == {name: SHADES[len(strip)] for name, strip in named.items()}
            assert {e.attributes["fill"] for e in having(found.figure(), tag="path")} == {"none"}
            for each in having(figure, role="weight"):
                assert inside(
                    having(figure, role="strip", part=each.part)[0].paths[0], *each.paths[0][0]
                )
            total += sympy.prod(map(value, texts(figure, "weight").values()))
        assert total == hecke(alpha, beta, sign, m)


@SETTINGS
@pytest.mark.parametrize("q", [False, True])
def test_the_polynomials_of_a_bruhat_figure(sign, m, q):
    figure, shown = klfig.draw.bruhat(4, poly="2221", sign=sign, m=m, q=q, vertex="word"), {}
    for each in having(figure, role="weight"):
        shown[each.part] = shown.get(each.part, "") + each.text.removeprefix("P=")
    squares = {sympy.Symbol(f"q{end}"): sympy.Symbol(f"t{end}") ** 2 for end in ("", "_N")}
    assert ("t" if q else "q") not in "".join(shown.values())
    assert {name: value(text).subs(squares) for name, text in shown.items()} == {
        f"vertex-{a}": hecke(a, "2221", sign, m) for a in all_words(4) if klfig.leq(a, "2221")
    }
    assert texts(figure, "label") == {f"vertex-{word}": word for word in all_words(4)}


def test_a_bruhat_figure_keeps_to_its_block_and_its_notation():
    figure = klfig.draw.bruhat(type="A4/2", notation="partition", vertex="word")
    names = texts(figure, "label")
    assert len(names) == 10
    assert names["vertex-21221"] == "(3,1)"
    assert names["vertex-11222"] == "∅"
    assert texts(figure, "type") == {"": "Type A4/2"}
    assert not texts(figure.styled(hide="type"), "type")
    assert len(having(figure, role="cover")) == 12


@pytest.mark.parametrize("sign", "+-")
def test_the_heavy_path_of_a_shape_and_of_a_vertex(sign):
    heights = path("21121", 1 if sign == "+" else -1)
    (heavy,) = having(klfig.draw.shape("21121", sign=sign), role="path")
    assert all(heights[int(x)] == y for x, y in heavy.paths[0])
    assert heavy.paths[0][-1][0] == 5
    (first, second, *_) = having(klfig.draw.bruhat(2, sign=sign), role="path", part="vertex-21")[
        0
    ].paths[0]
    assert (second[1] < first[1]) == (sign == "+")


@pytest.mark.parametrize("m", [None, 2])
def test_an_inversion_weighs_each_side_by_its_own_rule(m):
    for alpha, beta, gamma in [("11", "11", "22"), ("11", "21", "21"), ("111", "111", "221")]:
        one, two = (
            list(klfig.configurations(a, b, sign="-", m=m, rule=rule))
            for a, b, rule in ((alpha, beta, "I"), (beta, gamma, "II"))
        )
        for first, _ in product(one, two):
            figure = klfig.draw.inversion(alpha, beta, gamma, m=m, index=first.index, weights=True)
            shown = sympy.prod(map(value, texts(figure, "weight").values()))
            assert shown == first.weight.sympy() * hecke(beta, gamma, "-", m)


def links_shown(figure, panel=""):
    """The word of a link pattern, and its marks."""
    shown = [each for each in elements(figure) if each.part.startswith(panel)]
    circled = {each.part for each in shown if each.tag == "circle"}
    marks = {each.part: each.text for each in shown if each.role == "mark" and each.tag == "text"}
    letters = {}
    for each in shown:
        mark = each.part.replace("line", "mark")
        for points in each.paths:
            if each.role == "arc":
                letters |= {points[0][0]: "2", points[-1][0]: "1"}
            elif each.role == "line":
                letters[points[0][0]] = marks[mark] if mark in circled else "2"
    plain = [text for name, text in marks.items() if name not in circled]
    return "".join(letters[x] for x in sorted(letters)), plain


@pytest.mark.parametrize("m", CASES)
def test_a_link_pattern_spells_its_word(m):
    for word in all_words(6):
        spelt, marks = links_shown(klfig.draw.links(word, m=m))
        counted = [str(m - k) if m else "oe"[k % 2] for k in range(len(marks))]
        assert spelt == word
        assert marks[::-1] == counted


@pytest.mark.parametrize("m", [None, 2, 3])
def test_an_action_shows_its_coefficients(m):
    for i, word in [(4, "2221"), (1, "2211"), (2, "2221"), (1, "2121")]:
        figure = klfig.draw.action(i, word, m=m)
        _, *before = (each.text.lstrip("=") for each in having(figure, role="label"))
        shown = {
            links_shown(figure, f"panel-{k}-")[0]: value(re.sub(r"^([+−]?)$", r"\g<1>1", text))
            for k, text in enumerate(before, 2)
        }
        assert links_shown(figure, "panel-1-")[0] == word
        assert shown == {w: c.sympy() for w, c in klfig.act(i, word, m=m).items()}


@SETTINGS
def test_the_labels_of_a_bijection(sign, m):
    for found in klfig.labellings("1111112", "2211212", sign=sign, m=m):
        figure = klfig.draw.bijection("1111112", "2211212", sign=sign, m=m, index=found.index)
        shown = {
            (name[:4] == "edge", int(name.split("-")[1])): int(text)
            for name, text in texts(figure, "label").items()
        }
        expected = {(True, i): n for i, n in found.labels.items()}
        assert shown == expected | {(False, i): n for i, n in found.link_labels.items()}
        assert (
            tuple(strips_shown(figure.styled(only="strips"), 7).values())
            == found.configuration.strips
        )
    links = [each for each in having(figure, role="label") if not each.part.startswith("edge")]
    assert figure.svg().count('font-weight="bold"') == len(links) > 0


def test_a_tree_shows_the_marks_and_capacities_of_example_26():
    figure = klfig.draw.tree("1111111", "2211211")
    assert texts(figure, "mark") == {"edge-3": "o", "edge-6": "e", "edge-7": "o"}
    assert texts(figure, "capacity") == {"vertex-4": "2", "vertex-7": "3"}
    (arrow,) = having(klfig.draw.tree("1^8", "22111211", m=2), role="arrow")[1:]
    tail, tip, _ = arrow.paths[0]
    assert tip[0] < tail[0]


@SETTINGS
def test_a_dual_is_that_of_the_path(sign, m):
    word = "22111211" if sign == "+" else swap("22111211")
    figure = klfig.draw.dual(word, sign=sign, m=m)
    edges = {each.part for each in having(figure, role="edge")}
    assert edges == {f"edge-{i}" for i in klfig.labellings("1^8", "22111211", m=m).at(1).labels}
    assert [each.part for each in having(figure, role="arc")] == ["arc-5"]


def test_a_filling_has_each_number_in_its_box():
    shown = {
        (round(each.paths[0][0][0]), round(each.paths[0][0][1])): int(each.text)
        for each in having(klfig.draw.filling("21122"), role="label")
    }
    diagonal = {(k, k - 1): k for k in range(1, 6)}
    assert shown == diagonal | {(4, 1): 2, (5, 2): 3, (5, 0): 1}


@pytest.mark.parametrize("type_", ["A4/2", "D5"])
def test_a_cup_diagram_shows_the_degree_of_the_definition(type_):
    words = [
        word for word in all_words(5) if word.count("2") in ((3,) if type_ < "D" else (0, 2, 4))
    ]
    for alpha, beta in product(words, repeat=2):
        p = klfig.poly(
            alpha[: 4 + (type_ < "D")], beta[: 4 + (type_ < "D")], sign="-", m=1, method="hecke"
        )
        if not p:
            with pytest.raises(klfig.InputError, match="does not orient"):
                klfig.draw.cups(beta, alpha, type=type_)
            continue
        figure = klfig.draw.cups(beta, alpha, type=type_)
        weight = "".join(each.text for each in having(figure, role="mark"))
        assert weight == alpha[::-1].translate(str.maketrans("12", "∨∧"))
        dotted, degree = {each.part for each in having(figure, role="dot")}, 0
        for cup in having(figure, role="arc"):
            (left, _), (_, low), _, (right, _) = cup.paths[0]
            ends = weight[int(left) - 1] + weight[int(right) - 1]
            assert low < 0
            assert (ends[0] == ends[1]) == (cup.part in dotted)
            degree += ends in ("∧∨", "∨∨")
        boxes = sum(5 - i - (type_ > "D") for i, c in enumerate(beta) if c == "2")
        boxes -= sum(5 - i - (type_ > "D") for i, c in enumerate(alpha) if c == "2")
        assert texts(figure, "weight") == {"degree": f"degree {degree}"}
        assert p == klfig.t ** (boxes - degree)


def test_parentheses_are_cups_in_the_order_typed():
    for sign in "+-":
        cups = having(klfig.draw.cups("(())()", sign=sign), role="arc")
        assert [(each.paths[0][0][0], each.paths[0][-1][0]) for each in cups] == [
            (1, 4),
            (2, 3),
            (5, 6),
        ]


@pytest.mark.parametrize(("type_", "w"), [("A4/2", [1, 4, 3, 2]), ("D5", [4, 2, 3, 5])])
def test_a_shape_has_the_reduced_word_of_its_type(type_, w):
    assert json.loads(klfig.draw.shape("3,1", type=type_, notation="partition").json())["w"] == w


@pytest.mark.parametrize("m", CASES)
def test_type_a_shows_nothing_of_type_b(m):
    given = {"type": "A6/3", "m": m}
    for figure in (
        klfig.draw.tree("1112222", "2121221", **given),
        klfig.draw.dual("2121221", **given),
    ):
        assert not having(figure, role="mark")
        assert not having(figure, role="pair")
    assert texts(klfig.draw.links("1222121", **given), "mark") == {"mark-1": "1"}
    for found in klfig.configurations("1112222", "2212121", **given):
        assert tuple(strips_shown(found.figure(), 7).values()) == found.strips


def test_in_a_notebook_a_figure_brings_its_paper():
    assert 'style="background:#fff"' in klfig.draw.links("21")._repr_svg_()
    assert "background" not in klfig.draw.links("21").svg()
