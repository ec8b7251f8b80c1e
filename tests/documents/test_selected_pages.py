"""Tables and galleries of an interval, of nontrivial pairs, or of chosen configurations."""

import csv
import json
import re
from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from pages import POLYNOMIAL, captions, defined, html_body, pdf_body, polynomials, value
from support import needs_tex, page_texts, pairs, sample_size

import klfig
from klfig.documents import requests
from klfig.documents.blocks import Catalogue

SETTINGS = st.fixed_dictionaries(
    {"sign": st.sampled_from("+-"), "m": st.sampled_from([None, 1, 2])}
)
INTERVALS = st.sampled_from(pairs(5))
BELOW = set(pairs(5))
LONG = "1^{17} 1122 (21)^{9} 2", "1^{17} 2121 (21)^{9} 2"
PAIR = "111111", "211212"


def inside(interval, alpha, beta):
    return {(interval[0], alpha), (alpha, beta), (beta, interval[1])} <= BELOW


@settings(max_examples=sample_size(25, 150))
@given(INTERVALS, SETTINGS, st.sampled_from([{}, {"v": True}, {"inverse": True}]))
def test_the_table_of_an_interval_is_that_part_of_the_whole_table(interval, setting, form):
    table = klfig.table(between=interval, **setting, **form)
    expected = [row for row in klfig.table(5, **setting, **form) if inside(interval, *row[:2])]
    assert list(table) == expected
    assert len(table) == len(expected)


@settings(max_examples=sample_size(10, 60))
@given(INTERVALS, SETTINGS, st.booleans())
def test_nontrivial_selects_by_p_in_a_table_and_a_gallery(interval, setting, v):
    expected = [
        pair
        for pair in pairs(5)
        if inside(interval, *pair) and klfig.poly(*pair, **setting, method="hecke") not in (0, 1)
    ]
    table = klfig.table(between=interval, nontrivial=True, v=v, **setting)
    assert [row[:2] for row in table] == expected
    data = json.loads("".join(table.lines("json")))
    assert (data["nontrivial"], len(data["entries"])) == (True, len(expected))
    options = f"--between {' '.join(interval)} --nontrivial --sign {setting['sign']}"
    content = requests.content(
        "gallery", (options + f" -m {setting['m']}" * bool(setting["m"])).split()
    )
    entries = [e for b in content.blocks() if isinstance(b, Catalogue) for e in b.entries]
    assert sorted(entry.anchor for entry in entries) == [f"pair-{a}-{b}" for a, b in expected]
    assert sum(len(entry.cards) for entry in entries) == content.size.pictures


def test_an_interval_of_a_type_is_read_and_named_in_its_notation():
    setting = {"type": "A5/3", "notation": "partition", "sign": "-"}
    whole, names = list(klfig.table(**setting)), ["1", "2", "1,1", "2,1"]
    part = [row for row in whole if set(row[:2]) <= set(names)]
    assert list(klfig.table(between=("1", "2,1"), **setting)) == part


def test_limits_count_only_the_interval(monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_ENTRIES", "14")
    monkeypatch.setenv("KLFIG_MAX_GALLERY_BOXES", "200")
    table = klfig.table(between=LONG)
    assert len(table) == 14
    assert all(p == klfig.poly(alpha, beta, method="strips") for alpha, beta, p in table)
    assert klfig.gallery(between=LONG).html().count("<article") == 14
    monkeypatch.setenv("KLFIG_MAX_ENTRIES", "13")
    with pytest.raises(klfig.LimitError, match="a smaller interval"):
        klfig.table(between=LONG)


def test_a_gallery_of_nontrivial_pairs_has_no_section_without_one():
    page = klfig.gallery(n=4, nontrivial=True).html()
    kept = [pair for pair in pairs(4) if defined(*pair, "+", None) != 1]
    assert page.count("<article") == len(kept) == 126 - 81
    assert re.findall(r'<section id="word-(\d+)', page) == sorted({beta for _, beta in kept})
    assert "none remains" in klfig.gallery(n=1, nontrivial=True).html()


@pytest.mark.parametrize("bare", [False, True])
def test_chosen_configurations_keep_their_numbers_and_their_sum_is_not_called_p(bare):
    text = html_body(klfig.gallery(*PAIR, index=["7-8", 2], bare=bare).html())
    listed = klfig.configurations(*PAIR)
    assert captions(text) == [(k, listed.at(k).weight.sympy()) for k in (2, 7, 8)]
    assert "only 3 of 8 configurations" in text
    assert value(re.search(f"S = ({POLYNOMIAL})", text)[1]) == sum(w for _, w in captions(text))
    assert polynomials(text.partition("Conventions")[0])["+"] == {defined(*PAIR, "+", None)}


def test_indices_may_be_repeated_limited_or_complete(cli):
    assert cli("gallery 111111 211212 --index 8 --index 2-4 --limit 2 -o g.html").status == 0
    with open("g.html", encoding="utf-8") as page:
        assert [k for k, _ in captions(html_body(page.read()))] == [2, 3]
    assert klfig.gallery(*PAIR, index="1-8") == klfig.gallery(*PAIR)
    far = klfig.gallery("1^{20}", "2^{8}(112)^{4}", index=10**6, bare=True, only="strips")
    assert [k for k, _ in captions(html_body(far.html()))] == [10**6]


@needs_tex
@pytest.mark.parametrize("make", [klfig.gallery, klfig.table])
def test_every_page_of_a_selection_says_so(here, make):
    selected = make(
        between=("111111", "221121" if make is klfig.table else "121121"), nontrivial=True
    )
    texts = page_texts(selected.save("g.pdf"))
    assert len(texts) > 1
    assert all("Only an interval" in text and "not 0 or 1" in text for text in texts)
    assert "from 111111 to" in texts[0]


@needs_tex
def test_a_matrix_shows_the_chosen_zero_and_a_nontrivial_table_is_no_matrix(here, cli):
    assert cli(r"table 2 --zero '$\cdot$' -o t.pdf").status == 0
    cells = pdf_body("t.pdf").partition("α\\β")[2]
    assert (cells.count("·"), cells.count("0")) == (16 - len(pairs(2)), 0)
    text = pdf_body(klfig.table(2, nontrivial=True).save("t.pdf"))
    assert "α\\β" not in text
    assert "is 0 or 1 is left out" in text
    assert "not listed" not in text


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: klfig.table(between=("21", "12")), "exchange the two"),
        (lambda: klfig.table(3, between=("11", "21")), "2 letters, not 3"),
        (lambda: klfig.table(between="12"), "two words"),
        (lambda: klfig.table(2, nontrivial=True, inverse=True), "give one"),
        (lambda: klfig.table(2, nontrivial=True).matrix(), "leave out `nontrivial`"),
        (lambda: klfig.gallery(*PAIR, index=9), "numbered 1 to 8"),
        (lambda: klfig.gallery(*PAIR, nontrivial=True), "many pairs"),
        (lambda: klfig.gallery(*PAIR, between=PAIR), "one of the three"),
        (lambda: klfig.gallery(n=2, index=1), "one pair"),
    ],
)
def test_a_selection_that_makes_no_sense_is_refused(make, said):
    with pytest.raises(klfig.InputError, match=said):
        make()


@pytest.mark.parametrize(("sign", "v"), list(product("+-", [False, True])))
def test_no_cell_of_a_csv_file_starts_with_a_sign(sign, v):
    table = klfig.table(4, sign=sign, m=2 if v else None, v=v)
    _, *rows = csv.reader("".join(table.lines("csv")).splitlines())
    _, *listed = csv.reader(klfig.configurations(*PAIR).lines("csv"))
    assert [cell for row in rows + listed for cell in row if cell[0] in "+-=@"] == []
    assert [sympy.sympify(row[2]) for row in rows] == [p.sympy() for _, _, p in table]


@pytest.mark.parametrize(
    "beta", [w for w in map("".join, product("12", repeat=5)) if w.count("2") % 2 == 0]
)
def test_the_building_blocks_of_type_d_multiply_out_to_the_element_that_they_name(beta):
    setting = {"type": "D5", "sign": "-"}
    name, _, blocks = " ".join(klfig.basis(beta, **setting, blocks=True).text().split()).partition(
        " = "
    )
    assert name == f"C_{beta}^-"
    ket = r"(t\^-1\*)?\|(\d+)>_\{?([\d,]+)"
    found = {}
    for choice in product(*(re.findall(ket, factor) for factor in blocks.split("(x)"))):
        letters = sorted(x for _, word, at in choice for x in zip(at.split(","), word, strict=True))
        found["".join(letter for _, letter in letters)] = klfig.t ** -sum(
            bool(c) for c, *_ in choice
        )
    assert found == klfig.basis(beta, **setting).coefficients
