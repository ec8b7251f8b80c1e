"""The inverse matrix is multiplied by that of the Hecke definition, and read back as displayed."""

import csv
import json
import pickle
import re
from itertools import product

import pytest
from support import CASES, needs, page_texts, sampled

import klfig
from klfig import t
from klfig.manuscript import formula_answers
from klfig.maths import hecke
from klfig.maths.laurent import ZERO
from klfig.notation.setting import Setting

TYPES = [
    *product(["B1", "B4", "C3"], CASES),
    *product(["A4/2", "A4/1", "A5/3", "D2", "D4", "D5"], [None]),
    ("A3/3", 2),
]
# These weights are where the inverse and the other sign differ.
WEIGHTS = "^^^^vv^v^v^^^", "^^^vv^vv^^^^^"
BLOCK = "--type A3/2 --notation partition --sign - --inverse"


@sampled(14)
@pytest.mark.parametrize("sign", "+-")
@pytest.mark.parametrize(("type", "m"), TYPES)
def test_it_inverts_the_matrix_of_the_definition(type, m, sign):
    options = {"sign": sign, "m": m, "type": type}
    setting = Setting.of(**options)
    words = {setting.long(word): word for word in setting.words(setting.length(None))}
    table = klfig.table(**options, inverse=True)
    inverse = {(alpha, beta): p for alpha, beta, p in table}
    assert list(inverse) == sorted(inverse)
    assert len(inverse) == len(table)
    assert all(inverse.values())
    length = {w: len(re.findall(r"\d+", klfig.word(w, type=type, to="reduced"))) for w in words}
    for alpha, beta in product(words, repeat=2):
        element = hecke.basis(words[beta], setting.sign, setting.m)
        terms = (
            (-1) ** (length[alpha] + length[w]) * inverse.get((alpha, w), 0) * element[word]
            for w, word in words.items()
            if word in element
        )
        assert sum(terms, ZERO) == int(alpha == beta)
        assert klfig.poly(alpha, beta, **options, inverse=True) == inverse.get((alpha, beta), 0)


@pytest.mark.parametrize(("sign", "own", "other"), [("-", "tree", "links"), ("+", "links", "tree")])
def test_the_methods_and_the_count_agree_with_it(cli, sign, own, other):
    for alpha, beta, p in klfig.table(3, sign=sign, inverse=True):
        for method in ("hecke", "strips", own):
            assert klfig.poly(alpha, beta, sign=sign, inverse=True, method=method) == p
        counted = cli(f"poly {alpha} {beta} --sign {sign} --inverse --count --format json").out
        count = sum(abs(c) for _, _, c in p.terms)
        assert json.loads(counted) == {"format": 1, "count": count, "inverse": True}
    assert cli(f"poly 11 21 --sign {sign} --inverse --method {other}").refused(f"method {own}")


def test_a_polynomial_is_displayed_in_v(cli):
    line = "poly {} {} --sign - --inverse".format(*WEIGHTS)
    assert cli(line) == cli(line, "--v") == cli(line, "--type", "A12/4") == (0, "v^3 + v^5\n", "")
    assert cli("poly --v", *WEIGHTS).out == "v^5\n"
    assert cli(line, "--factor").out == "v^3*(1 + v^2)\n"
    assert cli(line, "--format", "csv").out == "v,v_N,coefficient\n3,0,1\n5,0,1\n"
    latex = cli(line, "--format", "latex").out.strip()
    assert re.sub("[ {}]", "", latex) == "v^3+v^5"
    assert formula_answers.formula(line.removeprefix("poly ")) == latex
    assert json.loads(cli(line, "--format", "json").out) == {
        "format": 1,
        "terms": [[-5, 0, 1], [-3, 0, 1]],
        "text": "v^3 + v^5",
        "inverse": True,
    }


@pytest.mark.parametrize("line", ["poly 11 21", "poly 11 21 --v", "table 2"])
def test_it_is_not_written_in_q(cli, line):
    assert cli(line, "--inverse", "--q").refused("--inverse", "leave out --q")


def test_only_an_entry_says_that_it_is_the_inverse():
    p = klfig.poly(*WEIGHTS, sign="-", inverse=True)
    assert p == t**-3 + t**-5
    assert str(p.sympy()) == "v**5 + v**3"
    assert "inverse" in pickle.loads(pickle.dumps(p)).json()
    for other in (p * p, p + 1, 1 - p, -p, p**2, klfig.poly(*WEIGHTS, v=True)):
        assert "inverse" not in other.json()
        assert "v^" in other.text()


def test_each_format_of_a_table_has_the_same_entries(cli):
    table = klfig.table(type="A3/2", notation="partition", sign="-", inverse=True)
    entries = [[alpha, beta, p.text()] for alpha, beta, p in table]
    assert ["1", "2,2", "v + v^3"] in entries
    assert [line.split(" ", 2) for line in cli(f"table {BLOCK}").out.splitlines()] == entries
    rows = csv.reader(cli(f"table {BLOCK} --format csv").out.splitlines())
    assert list(rows) == [["alpha", "beta", "inverse"], *entries]
    data = json.loads(cli(f"table {BLOCK} --format json").out)
    assert data["inverse"]
    assert data["sign"] == "-"
    assert data["type"] == "A3/2"
    assert [[each["alpha"], each["beta"], each["text"]] for each in data["entries"]] == entries
    assert "inverse" not in cli("table 1 --v --format json").out
    inverse, _ = table.matrix()
    matrix, _ = klfig.table(type="A3/2", sign="-", v=True).matrix()
    assert (inverse.subs("v", -inverse[0, 1]) * matrix).expand() == matrix.eye(6)
    assert "inverse" in repr(table)
    assert r"[C_\alpha]" in table._repr_latex_()


@needs("pdflatex", "tikz.sty", "booktabs.sty")
def test_a_typeset_table_says_what_it_holds(cli):
    assert cli(f"table {BLOCK} -o inverse.pdf") == (0, "", "")
    page = re.sub(r"\s", "", "".join(page_texts("inverse.pdf")))
    assert page.startswith("InverseKazhdan")
    assert "inmβ" in page
    assert "(1)01vvv2v+v3" in page
