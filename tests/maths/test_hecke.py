"""The reference implementation, checked against the Hecke relations and Theorem 5."""

from functools import reduce

import pytest
from support import CASES

from klfig.maths import hecke
from klfig.maths.laurent import ONE, bar
from klfig.maths.words import MINUS, PLUS, all_words, leq, reduced_word

modules = pytest.mark.parametrize(("sign", "m"), [(s, m) for s in (PLUS, MINUS) for m in CASES])


def times(indices, vector, sign, m):
    return reduce(lambda v, i: hecke.act(i, v, sign, m), reversed(indices), vector)


@modules
def test_the_action_keeps_the_hecke_relations(sign, m):
    braids = [((1, 2, 1), (2, 1, 2)), ((2, 3, 2), (3, 2, 3)), ((3, 4, 3, 4), (4, 3, 4, 3))]
    commuting = [((i, j), (j, i)) for i, j in ((1, 3), (1, 4), (2, 4))]
    for word in all_words(4):
        vector = {word: ONE}
        for left, right in braids + commuting:
            assert times(left, vector, sign, m) == times(right, vector, sign, m)
        for i in range(1, 5):
            t = hecke.parameter(i, 4, m)
            square = hecke.combine((t - bar(t), times([i], vector, sign, m)), (ONE, vector))
            assert times([i, i], vector, sign, m) == square


def bar_of_standard(word, sign, m):
    """m_word = T_w m_{1…1}, and the bar of T_i is T_i − (t − 1/t)."""
    vector = {"1" * len(word): ONE}
    for i in reversed(reduced_word(word)):
        t = hecke.parameter(i, len(word), m)
        vector = hecke.combine((ONE, hecke.act(i, vector, sign, m)), (bar(t) - t, vector))
    return vector


@modules
def test_the_basis_is_the_one_of_theorem_5(sign, m):
    bars = {word: bar_of_standard(word, sign, m) for word in all_words(5)}
    for beta in all_words(5):
        c = hecke.basis(beta, sign, m)
        assert hecke.combine(*((bar(k), bars[word]) for word, k in c.items())) == c
        assert c[beta] == 1
        for alpha in c.keys() - {beta}:
            assert leq(alpha, beta)
            assert all(i < 0 or (i == 0 and j < 0) for i, j, _ in c[alpha].terms)


def test_the_order_is_that_of_subexpressions():
    for beta in all_words(5):
        reached = {"1" * 5}
        for i in reversed(reduced_word(beta)):
            reached |= {w for word in reached for w in hecke.act(i, {word: ONE}, PLUS, 1)}
        assert reached == {alpha for alpha in all_words(5) if leq(alpha, beta)}
