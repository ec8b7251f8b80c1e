"""A Polynomial from SymPy and from LaTeX, its conversion to SymPy, and its division."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import klfig
from klfig import t, t_N

small = st.integers(-3, 3)
polynomials = st.lists(st.tuples(small, small, small), max_size=12).map(klfig.Polynomial)


@given(polynomials)
def test_sympy_gives_the_expression_that_sympy_itself_would_build(p):
    x, y = sympy.symbols("t t_N")
    assert sympy.srepr(p.sympy(), order="none") == sympy.srepr(
        sympy.Add(*(c * x**i * y**j for i, j, c in p.terms)), order="none"
    )
    assert klfig.Polynomial(p.sympy()) == klfig.Polynomial(p.latex()) == klfig.Polynomial(p) == p


def test_expressions_in_q_and_v_come_back():
    p, in_v = klfig.poly("111", "211"), klfig.poly("111", "211", v=True)
    assert klfig.Polynomial(sympy.factor(p.sympy(q=True) ** 2)) == p**2
    assert klfig.Polynomial(in_v.sympy()) == in_v
    assert klfig.Polynomial(sympy.sympify("(1 - q**2)/(1 - q) + sqrt(q) * t")) == 1 + 2 * t**2
    assert klfig.Polynomial(r"\frac{1-q^3}{1-q} - \klpoly{11 21}") == t**2 + t**4 - t_N**2


@pytest.mark.parametrize(
    "given", ["1/(1+t)", "t/2", "t^12", "1 = 1", "m_{12}", "", "x", sympy.Symbol("x"), sympy.S.Half]
)
def test_what_is_no_polynomial_is_refused(given):
    with pytest.raises(klfig.InputError):
        klfig.Polynomial(given)


@given(polynomials, small, small, st.sampled_from([1, -1, 6]))
def test_division_by_a_monomial_undoes_multiplication(p, i, j, c):
    monomial = c * t**i * t_N**j
    assert p * monomial / monomial == p * c / c == p


def test_division_keeps_the_variable_and_refuses_what_is_not_exact():
    assert (repr(t / t_N), repr(1 / t)) == ("t*t_N^-1", "t^-1")
    assert repr(klfig.poly("1", "2", v=True) / t) == "v*v_N"
    assert t / sympy.Symbol("t") == 1
    for divisor in (1 + t, 0, 2):
        with pytest.raises(klfig.InputError, match="divide"):
            t / divisor
