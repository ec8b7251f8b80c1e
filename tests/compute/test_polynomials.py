"""Every method against the definition and against other programs."""

import importlib
import json
import os
import pickle
import random
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, ROOT, pairs, sample_size, sampled

import klfig
from klfig import t, t_N
from klfig.formulas.polynomials import expanded
from klfig.formulas.to_text import plain, plain_polynomial
from klfig.maths import tables, trees, treesum
from klfig.maths.words import all_words, count_below, words_below

METHODS = {"+": ("hecke", "strips", "tree"), "-": ("hecke", "strips", "links")}
cases = pytest.mark.parametrize("m", CASES)
signs = pytest.mark.parametrize("sign", "+-")


@sampled(3)
@cases
@signs
def test_the_methods_agree_up_to_six_letters(sign, m):
    for n in range(1, 7):
        table = {(a, b): p for a, b, p in klfig.table(n, sign=sign, m=m)}
        assert len(table) == len(klfig.table(n, sign=sign, m=m))
        for a, b in pairs(n):
            found = {klfig.poly(a, b, sign=sign, m=m, method=method) for method in METHODS[sign]}
            assert found == {table.get((a, b), 0)}, (a, b)


@cases
@signs
def test_the_reference_values(cli, sign, m):
    name = f"N5-{f'm{m}' if m else 'A'}-{'plus' if sign == '+' else 'minus'}.json"
    entries = json.loads((ROOT / "tests/reference" / name).read_text())["entries"]
    out = cli(f"table 5 --format json --sign {sign} {f'-m {m}' if m else ''}").out
    assert json.loads(out)["entries"] == entries
    known = {(e["alpha"], e["beta"]): klfig.Polynomial(e["terms"]) for e in entries}
    for a in all_words(5):
        for b in all_words(5):
            for method in METHODS[sign]:
                assert klfig.poly(a, b, sign=sign, m=m, method=method) == known.get((a, b), 0)


@pytest.mark.parametrize("m", [*CASES, 4, 9])
def test_trees_and_links_agree_with_strips_on_longer_words(m):
    rng = random.Random(m or 0)
    for _ in range(40):
        beta = "22" + "".join(rng.choices("112", k=9))
        alpha = rng.choice(words_below(beta))
        for sign in "+-":
            expected = klfig.poly(alpha, beta, sign=sign, m=m, method="strips")
            assert klfig.poly(alpha, beta, sign=sign, m=m) == expected


@cases
def test_a_larger_table_agrees_with_single_polynomials(m):
    for k, (alpha, beta, p) in enumerate(klfig.table(8, m=m)):
        if k % 23 == 0:
            assert p == klfig.poly(alpha, beta, m=m)


@cases
def test_sixty_letters_keep_proposition_31_and_the_count(m):
    alpha, beta = "1" * 25 + "12" + "1" * 33, "2" * 24 + "112" * 12
    p = klfig.poly(alpha, beta, m=m)
    shorter = klfig.poly("1" * 58, beta[:25] + beta[27:], m=m)
    assert p == t**48 * shorter + klfig.poly("1" * 25 + "21" + "1" * 33, beta, m=m)
    assert sum(abs(c) for _, _, c in p.terms) == klfig.configurations(alpha, beta, m=m).count


def at(p, t, t_n):
    return sum(c * t**i * t_n**j for i, j, c in p.terms)


@pytest.mark.parametrize("m", [*CASES, 5])
@pytest.mark.parametrize("seed", range(6))
def test_large_trees_agree_with_the_plain_sum_at_a_point(m, seed):
    """Past 64 bits a coefficient, with twigs and forks. The plain sum knows no twig or packing."""
    rng = random.Random(seed)
    pieces = ["1", "1", "12", "112", "1122", "111222", "112122", "11121222", "2"]
    beta = "2" * 22 + "".join(rng.choices(pieces, k=14))
    alpha = "1" * 22 + "".join(rng.choices("11111112", k=len(beta) - 22))
    tree = trees.tree(alpha, beta, m)
    weights = {"": Fraction(4), "+": Fraction(4), "o": Fraction(-9), "e": Fraction(4, -9)}
    expected = treesum.sum_labellings(
        tree, lambda k, n, below: weights[tree.edges[k].mark] ** n * below, 1, 0
    )
    assert at(klfig.poly(alpha, beta, m=m), 2, 3) == expected


@sampled(1)
@cases
def test_nested_arcs_agree_with_the_definition(monkeypatch, m):
    monkeypatch.setenv("KLFIG_MAX_HECKE", "10")
    for beta in ("2221112122", "2221111222", "2211211221"):
        for alpha in words_below(beta)[:: sample_size(21, 7)]:
            assert klfig.poly(alpha, beta, m=m) == klfig.poly(alpha, beta, m=m, method="hecke")


def test_sizes_are_counted_without_the_work():
    assert len(klfig.table(10, m=1)) == 352_716
    assert len(klfig.table(12, m=1)) == 5_200_300
    assert tables.count_configurations(7, 1, None) == 26_253
    assert klfig.configurations("1^{12}", "222112112121").count == 2520
    assert all(count_below(word) == len(words_below(word)) for word in all_words(6))


def test_case_b_with_large_m_is_not_case_a():
    in_a = klfig.poly("11", "21").sympy().subs("t_N", sympy.Symbol("t") ** 5)
    assert in_a != klfig.poly("11", "21", m=5).sympy()
    assert klfig.poly("11", "21", m=10**30, method="hecke") == klfig.poly("11", "21", m=5)


@signs
@cases
def test_the_basis_has_the_polynomials_as_coefficients(sign, m):
    from klfig.maths import hecke

    for beta in all_words(4):
        expected = hecke.basis(beta, 1 if sign == "+" else -1, m)
        assert klfig.basis(beta, sign=sign, m=m).coefficients == expected


exponents = st.integers(-4, 4)
polynomials = st.lists(st.tuples(exponents, exponents, st.integers(-9, 9)), max_size=5).map(
    klfig.Polynomial
)


@given(polynomials, polynomials)
def test_arithmetic_text_and_factors_agree_with_sympy(p, r):
    result = p * r - 2 * p**2 + 3
    assert result.sympy() == sympy.expand(p.sympy() * r.sympy() - 2 * p.sympy() ** 2 + 3)
    for each in (result, p * r):
        assert sympy.sympify(each.text()) == each.sympy() == sympy.sympify(each)
        assert sympy.expand(sympy.sympify(each.text(factor=True))) == each.sympy()
    assert plain_polynomial(result.terms) == plain(expanded(result.terms))
    assert pickle.loads(pickle.dumps(p)) == p
    assert hash(p + r - r) == hash(p)


@pytest.mark.parametrize(
    ("module", "name"),
    [("numpy", "int64"), ("numpy", "uint8"), ("sage.all__sagemath_combinat", "Integer")],
)
def test_operators_take_the_integers_of_numpy_and_sage(module, name):
    load = importlib.import_module if os.environ.get("CI") else pytest.importorskip
    integer = getattr(load(module), name)
    two, zero = integer(2), klfig.poly("2", "1")
    for found, terms in [
        (two * t, [(1, 0, 2)]),
        (t * two, [(1, 0, 2)]),
        (two + t, [(0, 0, 2), (1, 0, 1)]),
        (t + two, [(0, 0, 2), (1, 0, 1)]),
        (two - t, [(0, 0, 2), (1, 0, -1)]),
        (t - two, [(0, 0, -2), (1, 0, 1)]),
        (t**two, [(2, 0, 1)]),
        ((t**200) ** two, [(400, 0, 1)]),
    ]:
        assert type(found) is klfig.Polynomial
        assert json.dumps(found.terms) == json.dumps(terms)  # which takes only Python's integers
    assert zero == integer(0)
    assert integer(0) == zero
    assert two == zero + 2
    assert zero != two
    assert two != zero
    assert two != 2 * t
    assert {two: "found"}[zero + 2] == "found"


def test_other_operands_are_left_to_their_own_kind():
    assert t * sympy.Integer(2) == sympy.Integer(2) * t == 2 * sympy.Symbol("t")
    assert isinstance(t * sympy.Integer(2), sympy.Expr)
    for wrong in (lambda: t * 0.5, lambda: t**0.5, lambda: "1" - t, lambda: t - None):
        with pytest.raises(TypeError):
            wrong()


def test_the_forms_of_a_polynomial():
    p = 1 + t**2 - 12 * t**10 * t_N**2
    assert p.text(q=True) == "1 + q - 12*q^5*q_N"
    assert p.latex() == "1 + t^2 - 12t^{10}t_N^2"
    assert (t**-1 * t_N).latex() == "t^{-1}t_N"
    assert (1 + t**2 + t**4).text(factor=True) == "1 + t^2 + t^4"
    with pytest.raises(klfig.InputError, match="odd exponent"):
        t.text(q=True)
    with pytest.raises(klfig.InputError, match="triples"):
        klfig.Polynomial([1, 2])
    with pytest.raises(klfig.InputError, match="inverse"):
        p**-1
