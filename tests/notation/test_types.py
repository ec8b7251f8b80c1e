"""Other types and notations: the dictionary, its refusals, and values from elsewhere."""

import contextlib
import csv
import json
import re
from functools import cache
from itertools import product
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT

import klfig
from klfig import InputError
from klfig.compute import tables
from klfig.compute.bases import basis
from klfig.compute.selection import Selection
from klfig.manuscript import formula_answers
from klfig.maths import cups, hecke
from klfig.maths.laurent import Laurent, monomial
from klfig.maths.words import MINUS, leq
from klfig.notation.setting import NOTATIONS, Setting

GRASSMANNIANS = [f"A{n}/{k}" for n in range(1, 7) for k in range(1, n + 1)]
EVEN = [f"D{n}" for n in range(2, 8)]


def notations(name):
    return [each for each in NOTATIONS if each != "permutation" or name[0] == "A"]


def elements(setting):
    return setting.words(setting.length(None))


@pytest.mark.parametrize("name", ["A1/1", "A5/2", "A10/9", "B1", "C5", "D2", "D6"])
def test_every_notation_reads_what_it_writes_and_shows(name):
    for notation in notations(name):
        setting = Setting.of(type=name, notation=notation)
        assert Setting.of(**setting.options) == setting
        for word in elements(setting):
            written = setting.write(word)
            assert setting.read(written, setting.show(word)) == [word, word]
            assert written.isascii()
            assert written.split() == [written]


@pytest.mark.parametrize("name", ["A5/2", "B4", "D5"])
def test_the_order_is_containment_of_partitions(name):
    setting = Setting.of(type=name, notation="partition")
    words = elements(setting)
    parts = {word: [int(part) for part in setting.write(word).split(",")] for word in words}
    assert len(words) == setting.count(len(words[0]))
    assert words[0] == setting.start(len(words[0]))
    for beta in words:
        rows = [*parts[beta], *[0] * 9]
        inside = [a for a in words if all(x <= y for x, y in zip(parts[a], rows, strict=False))]
        assert inside == setting.below(beta) == [a for a in words if leq(a, beta)]
        assert len(inside) == setting.count_below(beta)


def in_block(setting, vector):
    return {word: c for word, c in vector.items() if setting.holds(word)}


@pytest.mark.parametrize("sign", "+-")
@pytest.mark.parametrize("name", [*GRASSMANNIANS[:15], "B3", "D4"])
def test_bases_and_tables_of_a_block_are_those_of_the_definition(name, sign):
    setting = Setting.of(sign, type=name)
    n, case = setting.length(None), (setting.sign, setting.m)
    bases = {beta: in_block(setting, hecke.basis(beta, *case)) for beta in elements(setting)}
    assert {beta: basis(setting, beta) for beta in bases} == bases
    pairs = [(a, b) for a, b in product(bases, repeat=2) if a in bases[b]]
    for v, value in (
        (False, lambda a, b: hecke.polynomial(a, b, *case)),
        (True, lambda a, b: bases[b][a]),
    ):
        found = [
            (a, b, p) for a, row in tables.rows(Selection(setting, n), Laurent, v) for b, p in row
        ]
        assert found == [(a, b, value(a, b)) for a, b in pairs]
    assert tables.count_entries(Selection(setting, n)) == len(pairs)


@pytest.mark.parametrize("name", [*GRASSMANNIANS[-6:], *EVEN])
def test_the_degree_of_a_cup_diagram_is_that_of_the_definition(name):
    setting = Setting.of("-", type=name)
    dotted = setting.family.has_dotted_cups
    for alpha, beta in product(elements(setting), repeat=2):
        expected = hecke.basis(beta, MINUS, setting.m).get(alpha)
        weights = setting.weight(beta), setting.weight(alpha)
        if expected is None:
            with pytest.raises(InputError, match="does not orient"):
                cups.flipped_cups(*weights, dotted)
        else:
            assert monomial(-len(cups.flipped_cups(*weights, dotted))) == expected


def test_a_cup_diagram_and_why_a_weight_does_not_orient_it():
    beta = "∧∨∧∧∧∨"
    assert cups.cup_diagram(beta, False) == (
        ((2, 3, False),),
        tuple((i, False) for i in (1, 4, 5, 6)),
    )
    assert cups.cup_diagram(beta, True) == (((1, 4, True), (2, 3, False)), ((5, True), (6, False)))
    for alpha, said in [
        ("∨∨∧∧∧∨", "the dotted cup from 1 to 4 has ∨ and ∧, but its ends must point the same way"),
        ("∧∧∧∧∧∨", "the cup from 2 to 3 has ∧ and ∧, but its ends must point opposite ways"),
        ("∧∨∧∧∨∧", "the dotted ray at 5 has ∨, but must have ∧"),
        ("∧∨", "it has 2 points, not 6"),
    ]:
        with pytest.raises(InputError, match=said):
            cups.flipped_cups(beta, alpha, True)


@pytest.mark.parametrize(
    ("notation", "forms"),
    [
        ("word", ["21221", 21221, "2 1 2^2 1", "DUDDU"]),
        ("partition", ["3,1", "(3,1)", "[3, 1]", "$(3,1,0)$", r"\left(3,\,1\right)", (3, 1)]),
        ("reduced", ["1,4,3,2", "[4, 1, 3, 2]", "1432", 1432, [4, 3, 1, 2]]),
        ("permutation", ["25134", 25134, "2,5,1,3,4", "[2, 5, 1, 3, 4]", (2, 5, 1, 3, 4)]),
        ("weight", ["∨∧∧∨∧", "v^^v^", "V ^ ^ V ^", "⋁⋀⋀⋁⋀", "v^{}^v^", list("v^^v^")]),
        (None, [r"\vee\wedge\wedge\vee\wedge", r"$\vee \wedge \wedge \vee \wedge $", "v^^v^"]),
        (None, ["s1 s4 s3 s2", "s_1s_4s_3s_2", "s4*s3*s1*s2", "s₁s₄s₃s₂", "$s_{1} S_{4}s_3s_2$"]),
    ],
)  # fmt: skip
def test_input_as_people_have_it(notation, forms):
    assert Setting.of(type="a₄/2", notation=notation).read(*forms) == ["21221"] * len(forms)


def test_the_values_of_the_dictionary():
    def written(name, word):
        (word,) = Setting.of(type=name).read(word)
        return [Setting.of(type=name, notation=each).write(word) for each in notations(name)]

    assert written("A4/2", "21221") == ["21221", "1,4,3,2", "3,1", "2,5,1,3,4", "v^^v^"]
    assert written("D5", "12121") == ["12121", "4,2,3,5", "3,1", "v^v^v"]
    assert written("B3", "121") == ["121", "2,3", "2", "v^v"]
    assert written("A2/1", "122") == ["122", "e", "0", "1,2,3", "^^v"]
    partitions = Setting.of(type="A5/3", notation="partition")
    assert set(partitions.read("0", 0, "()", "[]", [], "∅", r"\emptyset", "e")) == {"111222"}
    assert set(partitions.read("(2^2,1)", "2² 1", "2^{2},1^1", "2,2,1")) == {"212112"}


def test_parentheses_are_a_dyck_path_or_arcs():
    assert Setting.of("+").read("(())()") == ["112212"]
    assert Setting.of("-").read("( ( ) ) ( )") == Setting.of("+").read("(())()", nested="arcs")
    assert Setting.of("-", type="A5/3", notation="partition").read("(())()") == ["221121"]


@pytest.mark.parametrize(
    ("name", "notation", "given", "said"),
    [
        ("A4/2", "partition", "4,1", "does not fit type A4/2, whose box has 2 rows and 3 columns"),
        ("A4/2", "partition", "31", "put commas between parts"),
        ("A4/2", None, "(3,1)", "say which with `notation`"),
        ("A4/2", "partition", "1,1,1", "does not fit"),
        ("A4/2", "partition", "1,3", "must not increase"),
        ("A4/2", "partition", "3,-1", "negative"),
        ("A4/2", "partition", "1^{999999999}", "past the limit"),
        ("A4/2", "partition", "", "or 0 for the empty one"),
        ("A4/2", "partition", [1.0], "cannot read [1.0] as a partition"),
        ("A4/2", "partition", iter(lambda: 0, 1), "cannot read"),
        ("B4", "partition", "2,2", "strict"),
        ("D4", "partition", "4", "at most 3"),
        (None, "partition", "3,1", "give a `type`"),
        ("A4/2", "reduced", "2,2", "not reduced: s2, its letter 1,"),
        ("A4/2", "reduced", "1,1", "not reduced"),
        ("B2", "reduced", "2,1,2,1,2", "not reduced"),
        ("A4/2", "reduced", "2,1", "not a shortest coset representative: s1, its letter 2,"),
        ("A4/2", "reduced", "2,1,2", "not a shortest coset representative"),
        ("D4", "reduced", "3,4", "not a shortest coset representative"),
        ("A4/2", "reduced", "5", "has s5, but type A4/2 has s1 to s4"),
        ("B3", None, "s_0", "has s0"),
        ("B3", None, "s1 t2", "as a reduced word"),
        ("A4/2", "permutation", "52134", "descends at place 1"),
        ("A4/2", "permutation", "2513", "not a permutation of 1 to 5"),
        ("D5", "permutation", "25134", "needs a `type` An/k"),
        ("D5", "word", "12111", "odd number of the letter 2"),
        ("D5", "weight", "v^vvv", "odd number of the letter ∧"),
        ("D5", "word", "1212", "has length 4, but type D5 needs 5"),
        ("A4/2", "word", "21121", "has 3 of the letter 1, but type A4/2 needs 2"),
        ("A4/2", "weight", "v6^", "TeX takes ^^"),
        ("A3/2", None, "())(", "not balanced"),
        ("A4", None, "1", "with k from 1 to 4"),
        ("A4/5", None, "1", "with k from 1 to 4"),
        ("D1", None, "1", "at least 2"),
        ("E6", None, "1", "An/k, Bn, Cn or Dn"),
        ("B4/2", None, "1", "An/k, Bn, Cn or Dn"),
        ("B999", None, "1", "past the limit"),
        ("B4", "tableau", "1", "one of word, reduced"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_what_is_no_element_is_refused_with_its_cause(name, notation, given, said):
    with pytest.raises(InputError) as error:
        Setting.of(type=name, notation=notation).read(given)
    assert said in str(error.value)


@settings(max_examples=300)
@given(
    st.sampled_from(["A4/2", "B3", "D4", "A11/2"]),
    st.sampled_from(["word", "reduced", "partition", "weight"]),
    st.text(max_size=6) | st.text("0123s_,-^{}()[]v∧e²٣ ", max_size=8),
)
def test_any_text_is_an_element_or_one_line_of_refusal(name, notation, text):
    setting = Setting.of(type=name, notation=notation)
    try:
        assert setting.read(text)[0] in elements(setting)
    except InputError as error:
        assert len(str(error).splitlines()) == 1


COXETER = json.loads((ROOT / "tests/reference/coxeter3-ABD.json").read_text())["groups"]
NAMES = {"A3": "A3/2", "A5": "A5/3", "B4": "B4", "D4": "D4", "D5": "D5"}


def in_q(coefficients):
    return klfig.Polynomial((2 * k, 0, c) for k, c in enumerate(coefficients))


@pytest.mark.parametrize("group", COXETER)
def test_coxeters_values_through_every_notation(cli, group):
    name, rows = NAMES[group], COXETER[group]["rows"]
    m = 1 if group == "B4" else None
    for notation, sign in product(notations(name), ("plus", "minus")):
        options = {"sign": sign, "m": m, "type": name, "notation": notation}

        @cache
        def written(*indices, to=notation):
            return klfig.word(list(indices), type=name, notation="reduced", to=to)

        known = {(written(*row["u"]), written(*row["v"])): in_q(row[sign]) for row in rows}
        assert {pair: klfig.poly(*pair, **options) for pair in known} == known
        kept = {pair: p for pair, p in known.items() if p}
        assert {(a, b): p for a, b, p in klfig.table(**options)} == kept
        line = f"table --type {name} --notation {notation} --sign {sign} --q {'-m 1' if m else ''}"
        _, *printed = csv.reader(cli(f"{line} --format csv").out.splitlines())
        assert {(a, b): p for a, b, p in printed} == {k: p.text(q=True) for k, p in kept.items()}
        assert [row.split(" ", 2) for row in cli(line).out.splitlines()] == printed
        entries = json.loads(cli(f"{line} --format json").out)["entries"]
        assert {(e["alpha"], e["beta"]): klfig.Polynomial(e["terms"]) for e in entries} == kept


@pytest.mark.parametrize("group", COXETER)
def test_matrices_bases_and_actions_follow_from_coxeters_values(group):
    options = {"m": 1 if group == "B4" else None, "type": NAMES[group], "notation": "reduced"}
    q, v = sympy.symbols("q v")

    def label(indices):
        return klfig.word(indices, type=NAMES[group], notation="reduced", to="reduced")

    def up(i, word):
        """s_i times it, if that is a longer representative."""
        with contextlib.suppress(InputError):
            return label(f"{i},{word}".removesuffix(",e"))

    ordinary, labels = klfig.table(**options).matrix(q=True)
    graded, _ = klfig.table(sign="-", v=True, **options).matrix()
    expected = sympy.zeros(len(labels)), sympy.zeros(len(labels))
    for row in COXETER[group]["rows"]:
        place = labels.index(label(row["u"])), labels.index(label(row["v"]))
        gap = len(row["v"]) - len(row["u"])
        expected[0][place] = sum(c * q**k for k, c in enumerate(row["plus"]))
        expected[1][place] = sum(c * v ** (gap - 2 * k) for k, c in enumerate(row["minus"]))
    assert (ordinary, graded) == expected
    columns = {
        w: {y: c for y, c in zip(labels, expected[1][:, k], strict=True) if c}
        for k, w in enumerate(labels)
    }
    for w, column in columns.items():
        found = klfig.basis(w, sign="-", v=True, **options).coefficients
        assert {y: c.sympy() for y, c in found.items()} == column
    for i in range(1, int(group[1]) + 1):
        # Kazhdan and Lusztig's formula: μ(y, w) is the coefficient of v.
        descending = {up(i, w) for w in labels}
        for w, column in columns.items():
            product_ = {y: 1 for y, c in column.items() if c == v and y in descending}
            product_ |= {up(i, w): 1} if up(i, w) else {}
            doubled = {w: klfig.t + klfig.t**-1}
            assert klfig.act(i, w, **options) == (doubled if w in descending else product_)


def dyck_paths(n):
    """As parentheses, each with the half-length and the height of its chords."""
    if n == 0:
        yield "", []
    for k in range(n):
        for (inner, inside), (rest, after) in product(dyck_paths(k), dyck_paths(n - 1 - k)):
            lifted = [(length, height + 1) for length, height in inside]
            yield f"({inner}){rest}", [(k + 1, 1), *lifted, *after]


@pytest.mark.parametrize("n", range(1, 6))
def test_the_two_product_formulas_for_dyck_tilings(n):
    def bracket(k):
        return sum(klfig.t**i for i in range(k))

    chords = dict(dyck_paths(n))
    over, under = dict.fromkeys(chords, 0), dict.fromkeys(chords, 0)
    for alpha, beta in product(chords, repeat=2):
        for tiling in klfig.configurations(alpha, beta, type=f"A{2 * n - 1}/{n}"):
            assert tiling.weight == klfig.t ** (tiling.area - tiling.tiles)
            over[beta] += klfig.t ** ((tiling.area + tiling.tiles) // 2)
            under[alpha] += klfig.t**tiling.tiles
    factorial = prod(map(bracket, range(1, n + 1)))
    for path, each in chords.items():
        assert over[path] * prod(bracket(length) for length, _ in each) == factorial
        assert under[path] == prod(bracket(height) for _, height in each)


@pytest.mark.parametrize("what", ["strips", "labellings"])
def test_a_list_gives_area_and_tiles_in_each_format(cli, what):
    def listed(form):
        return cli(f"list {what} (((()))) ()()()() --tiles --format {form}").out

    records = list(map(json.loads, listed("json").splitlines()))
    sizes = [("6", str(6 - record["terms"][0][0])) for record in records]
    assert len(set(sizes)) == 3
    assert [(str(record["area"]), str(record["tiles"])) for record in records] == sizes
    assert [(r["area"], r["tiles"]) for r in csv.DictReader(listed("csv").splitlines())] == sizes
    for form in "text", "latex":
        assert re.findall(r"area.(\d+).+?tiles.(\d+)", listed(form)) == sizes


def test_limits_count_the_block():
    assert len(klfig.table(type="A15/2")) == sum(1 for _ in klfig.table(type="A15/2")) == 5440
    top = {"type": "A99/1", "notation": "partition"}
    assert len(klfig.basis([99], **top).coefficients) == 100
    assert klfig.basis([99], sign="-", **top).coefficients == {"98": klfig.t**-1, "99": 1}
    with pytest.raises(klfig.LimitError, match="KLFIG_MAX_MATRIX"):
        klfig.table(10).matrix()


def test_results_keep_the_type_and_the_notation(cli):
    options = {"type": "D5", "notation": "partition"}
    second = klfig.configurations("0", "3,1", **options).at(2)
    assert second.figure() == klfig.draw.strips("0", "3,1", index=2, **options)
    assert second.labelling.figure() == klfig.draw.tree("0", "3,1", index=2, **options)
    verdict = klfig.judge(second.strips, between=("0", "3,1"), **options)
    assert verdict.weight == second.weight
    assert "type D5" in str(verdict)
    assert "--between 0 3,1 --type D5 --notation partition" in verdict.figure().command
    element = klfig.basis("1", **options)
    assert element.latex() == "C_{(1)}^+ = m_{(1)}\n+ t^{-1}m_{\\emptyset}"
    assert json.loads(element.json()).items() >= (options | {"beta": "1", "m": 1}).items()
    assert r"\emptyset & (3,1) & 1 + t^2" in " ".join(klfig.table(**options)._repr_latex_().split())
    assert formula_answers.formula("0 (3, 1) --type D5 --notation partition --v") == "v^2 + v^4"
    assert json.loads(cli("word 12121 --type D5 --format json").out) == {
        "format": 1, "type": "D5", "word": "12121", "reduced": "4,2,3,5", "partition": "3,1",
        "weight": "v^v^v",
    }  # fmt: skip


def test_in_type_a_only_the_arcs_among_the_building_blocks_flip():
    element = klfig.basis("2212", type="A3/1", sign="-", blocks=True)
    assert element.text() == "C_2212^- = |2>_1 (x) (|21>_{2,3} + t^-1*|12>_{2,3}) (x) |2>_4"
    blocks = json.loads(element.json())["blocks"]
    assert [list(block["coefficients"]) for block in blocks] == [["2"], ["21", "12"], ["2"]]


def test_a_weight_in_plain_text_cannot_be_taken_for_a_power(cli):
    assert cli("basis v^ --type A1/1 --notation weight --v").out == "C_{v^}^+ = m_{v^} + v*m_{^v}\n"
    assert cli("poly ^v v^ --v --format csv").out == "v,v_N,coefficient\n1,0,1\n"
