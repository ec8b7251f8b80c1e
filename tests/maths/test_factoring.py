"""Factoring agrees with SymPy, and the factors come in order of degree."""

from math import prod

import sympy
from hypothesis import given
from hypothesis import strategies as st

import klfig
from klfig.maths.factoring import factorize
from klfig.maths.laurent import ONE, Laurent

X, Y = sympy.symbols("x y")
BINOMIALS = st.builds(
    lambda k, c: Laurent([(0, 0, 1), (k, 0, c)]), st.integers(1, 12), st.sampled_from([1, -1])
)
TERMS = st.tuples(st.integers(-3, 3), st.integers(-1, 2), st.integers(-3, 3))
OTHERS = st.lists(TERMS, min_size=1, max_size=3).map(Laurent).filter(bool)


def in_sympy(p, step):
    return sum(c * X ** (i // step) * Y ** (j // step) for i, j, c in p.terms)


@given(st.lists(BINOMIALS | OTHERS, min_size=1, max_size=4))
def test_the_factors_are_irreducible_and_give_the_product(parts):
    p = prod(parts, start=ONE)
    unit, factors = factorize(p)
    assert prod((factor**power for factor, power in factors), start=unit) == p
    assert len({factor for factor, _ in factors}) == len(factors)
    step = 2 if all(i % 2 == j % 2 == 0 for i, j, _ in p.terms) else 1
    for factor, _ in factors:
        constant, ((_, power),) = sympy.factor_list(in_sympy(factor, step), X, Y)
        assert (abs(constant), power) == (1, 1)
    degrees = [(max(j for _, j, _ in f.terms), max(i for i, _, _ in f.terms)) for f, _ in factors]
    assert degrees == sorted(degrees)


def test_a_large_product_is_split_into_its_many_factors():
    p = klfig.poly("1^{60}", "2^{30}1^{30}", m=2)
    unit, factors = factorize(p)
    assert len(factors) > 20
    assert prod((factor**power for factor, power in factors), start=unit) == p
