"""Arithmetic gives the same results without FLINT."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from klfig.maths.laurent import Laurent

small = st.integers(-3, 3)
polynomials = st.lists(st.tuples(small, small, small), max_size=5)


@given(polynomials, polynomials, st.integers(0, 4))
def test_sums_products_and_powers_agree_with_flint(first, second, k):
    def results():
        p, r = Laurent(first), Laurent(second)
        return [each.terms for each in (p + r, p - r, 2 - p, p * r, 3 * p, p**k)], p == r

    expected = results()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("klfig.maths.laurent.has_flint", lambda: False)
        patch.delattr("klfig.maths.laurent.ring")
        assert results() == expected
