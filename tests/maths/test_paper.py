"""The paper's examples, and its misprints."""

import json
from itertools import product

import pytest
import sympy
from support import pairs

import klfig
from klfig import t, t_N
from klfig.figures.paper_requests import PICTURES
from klfig.maths import filling, hecke, trees
from klfig.maths.laurent import ONE
from klfig.maths.strips import length
from klfig.maths.words import all_words, reduced_word, size, swap
from klfig.notation.words import read_strip

# Read off the printed pictures, in their order.
EXAMPLE_9 = [
    "1,0 2,1 3,2 4,1 4,3 5,2 5,4 6,1 6,3 6,5",
    "1,0 2,1:UD 4,3 5,2 5,4 6,1 6,3 6,5",
    "1,0 2,1 3,2 4,1:UD 4,3 5,4 6,3 6,5",
    "1,0 2,1:UDUD 4,3 5,4 6,3 6,5",
    "1,0 2,1 3,2 4,1:UD 4,3:UD 6,5",
    "1,0 2,1:UDUD 4,3:UD 6,5",
    "1,0:UUDUD 4,3 5,4 6,3 6,5",
    "1,0:UUDUD 4,3:UD 6,5",
]


def stack(words):
    return tuple(map(read_strip, words.split()))


def data(place, k=0):
    return json.loads(klfig.figure(PICTURES[place][1][k]).json())


def test_the_paper_has_82_pictures_and_each_is_drawn():
    figures = [klfig.figure(request) for _, some in PICTURES.values() for request in some]
    assert len(figures) == 82
    assert all("<path" in figure.svg() for figure in figures)


def test_example_4():
    assert reduced_word("221121") == (5, 6, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6)
    assert data("Example 4")["anchors"] == [[6, 1], [6, 3], [6, 5]]
    assert len(data("Example 4")["boxes"]) == size("221121") == 13


def test_figure_1():
    lengths = [length(data("Figure 1", k)["strips"][0]) for k in range(5)]
    assert lengths == [(1, 0), (3, 0), (0, 2), (1, 2), (2, 2)]


@pytest.mark.parametrize(
    ("k", "count", "sign", "between", "rule", "other"),
    [
        (0, 20, "+", ("UUUUUUUDUDUDDUUU", "DDDUUUUDUDUDDDUU"), "I", "II"),
        (1, 7, "-", ("DDDDUDUUDDUDUUUU", "UUUUDUDDUUUDDDUU"), "II", "I"),
    ],
)
def test_figure_2(k, count, sign, between, rule, other):
    strips = data("Figure 2", k)["strips"]
    assert len(strips) == count
    assert klfig.judge(strips, between=between, sign=sign, rule=rule)
    assert not klfig.judge(strips, between=between, sign=sign, rule=other)


@pytest.mark.parametrize(
    ("m", "count", "p"),
    [
        (None, 8, 1 + 2 * t**2 + 2 * t**4 + t**6 - t_N**2 * t**4 - t_N**2 * t**6),
        (2, 8, (1 + t**2) ** 2 * (1 + t**4)),
        (3, 8, (1 + t**2) ** 2 * (1 + t**4)),
        (1, 6, 1 + 2 * t**2 + 2 * t**4 + t**6),
    ],
)
def test_example_9(m, count, p):
    found = list(klfig.configurations("111111", "211212", m=m))
    assert [c.strips for c in found] == [stack(words) for words in EXAMPLE_9[:count]]
    assert sum(c.weight for c in found) == klfig.poly("111111", "211212", m=m) == p


def test_figure_3_shows_two_terms_that_cancel():
    left, right = data("Figure 3", 0), data("Figure 3", 1)
    assert [length(s) for s in left["rule_I"]] == [(0, 0), (2, 4), (2, 4)]
    assert [length(s) for s in right["rule_II"]] == [(2, 5), (2, 4)]
    assert klfig.Polynomial(left["terms"]) == -klfig.Polynomial(right["terms"]) == t**20


def test_examples_11_and_17():
    call = r"\linkpattern{10}{3/4,6/9,7/8}{2/o,5/e,10/o}{1/1}{}"
    assert call in klfig.draw.links("1221222112").tikz()
    call = r"\linkpattern{12}{4/5,8/11,9/10}{7/1,12/2}{1/1,2/2}{3/6}"
    assert call in klfig.draw.links("122212222112", m=2).tikz()


def test_example_12():
    expected = {"1212": 1, "1122": t**-1, "1211": t_N**-1, "1121": t**-1 * t_N**-1}
    assert klfig.basis("1212", sign="-").coefficients == expected
    product = "|1>_1 (x) (|21>_{2,3} + t^-1*|12>_{2,3}) (x) (|2>_4 + t_N^-1*|1>_4)"
    assert klfig.basis("1212", sign="-", blocks=True).text() == f"C_1212^- = {product}"


def test_the_actions_printed_with_lemma_14_and_theorem_19():
    assert klfig.act(1, "12") == {"21": 1}
    assert klfig.act(1, "21") == {"21": t + t**-1}
    assert klfig.act(1, "22") == {"21": t * t_N**-1 + t**-1 * t_N}
    assert klfig.act(1, "222") == {"212": t_N + t_N**-1}
    assert klfig.act(2, "2121") == {"2211": 1}
    assert klfig.act(1, "11") == {}
    # The last equation of the proof, for m = 3.
    expected = {"2222": 1, "1222": 1, "2122": -t - t**-1, "2212": t**2 + t**-2}
    assert klfig.act(4, "2221", m=3) == expected


def test_example_22():
    r = {(1, 0): 1, (2, 1): 2, (3, 2): 3, (4, 3): 4, (5, 4): 5, (4, 1): 2, (5, 2): 3, (5, 0): 1}
    assert filling.filling("21122") == r
    printed = "T_5(1)T_4(2)T_5(3)T_1(1)T_2(2)T_3(3)T_4(4)T_5(5)m_{11111}"
    assert klfig.basis("21122", factorized=True).latex() == f"C_{{21122}}^+ = {printed}"


def test_example_26_has_another_weight_than_printed():
    edges = [(e["mark"], e["capacity"]) for e in data("Example 26")["edges"]]
    assert edges == [("o", 2), ("e", 3), ("o", 3), ("", 2)]
    assert data("Example 26", 1)["labels"] == [1, 1, 2, 2]
    labelling = klfig.labellings("1111111", "2211211").at(data("Example 26", 1)["index"])
    assert labelling.weight == labelling.configuration.weight == t**6 * t_N**4


@pytest.mark.parametrize(
    ("m", "marks", "arrows"), [(1, "++.", []), (2, "++..", [5]), (3, "+...", [])]
)
def test_example_28(m, marks, arrows):
    tree = trees.tree("11111111", "22111211", m)
    assert "".join(edge.mark or "." for edge in tree.edges) == marks
    assert [edge.position for edge in tree.edges if edge.preceded] == arrows
    assert [c for c, e in zip(tree.capacities, tree.edges, strict=True) if not e.children] == [3, 2]


def test_figure_5():
    figure = data("Figure 5")
    labelling = klfig.labellings("11111111", "22111211", m=2).at(figure["index"])
    assert labelling.labels == {3: 2, 5: 2, 7: 2, 8: 3}
    assert labelling.link_labels == {3: 2, 5: 0, 7: 0, 8: 1}
    drawn = stack("1,0 2,-1:UUUDUU 2,1:UUUDUU 6,5 7,6:U")
    assert labelling.configuration.strips == drawn == tuple(map(read_strip, figure["strips"]))


def test_theorem_6_fails_as_printed():
    words = all_words(4)

    def failures(index):
        minus = {(a, b): klfig.poly(index(a), index(b), sign="-") for a in words for b in words}
        plus = {(a, c): klfig.poly(a, c) for a in words for c in words}
        return sum(
            sum((-1) ** (size(a) + size(b)) * minus[a, b] * plus[a, c] for a in words)
            != int(b == c)
            for b, c in product(words, repeat=2)
        )

    assert (failures(str), failures(swap)) == (94, 0)


def test_proposition_31_fails_as_printed():
    # v = 1, w = 2 and v′, w′ empty; the capacity is 0 for α = 121.
    assert klfig.poly("121", "212") != klfig.poly("1", "2") + klfig.poly("112", "212")
    assert klfig.poly("112", "212") == t**2 * klfig.poly("1", "2") + klfig.poly("121", "212")


def test_theorem_23_is_about_sign_plus():
    """With the printed rational T_i(p), in SymPy."""
    x, y = sympy.symbols("t t_N")

    def number(p):
        return (x**p - x**-p) / (x - 1 / x)

    def element(word):
        vector = {"11": sympy.Integer(1)}
        for i, p in reversed(filling.factors(word)):
            half = p // 2
            last = -y + number(p - half) / number(p) * (y * x**half + x**-half / y)
            moved = {w: c * (last if i == 2 else x**-p / number(p)) for w, c in vector.items()}
            for w, c in vector.items():
                for image, k in hecke.act(i, {w: ONE}, 1, None).items():
                    moved[image] = moved.get(image, 0) + c * klfig.Polynomial(k.terms).sympy()
            vector = moved
        return {w: sympy.expand(sympy.cancel(c)) for w, c in vector.items()}

    plus, minus = (
        {w: c.sympy() for w, c in klfig.basis("22", sign=s).coefficients.items()} for s in "+-"
    )
    assert element("22") == plus != minus


def test_remark_13_has_its_parities_exchanged():
    (only,) = klfig.configurations("1", "2", sign="-")  # flips the o of the word 2
    assert [length(strip) for strip in only.strips] == [(0, 0)]
    (only,) = klfig.configurations("12", "22", sign="-")  # flips the e of 22
    assert [length(strip) for strip in only.strips] == [(0, 1)]


def test_rule_two_ignores_column_n_plus_one():
    (only,) = klfig.configurations("11", "22", sign="-")
    assert only.strips == stack("1,0:U 2,-1")
    assert only.weight == klfig.poly("11", "22", sign="-", method="hecke")


def test_equal_endpoints_give_dyck_tilings():
    def dyck(n):
        return [w for w in all_words(2 * n) if w.count("2") == n and klfig.leq(w, "12" * n)]

    totals = [
        sum(len(klfig.configurations(a, b)) for a in dyck(n) for b in dyck(n)) for n in range(1, 6)
    ]
    assert totals == [1, 3, 15, 105, 945]
    for a, b in pairs(6):
        if a.count("2") == b.count("2"):
            assert all(length(s)[1] == 0 for c in klfig.configurations(a, b) for s in c.strips)
            assert klfig.poly(a, b) == klfig.poly(a, b, m=1)
