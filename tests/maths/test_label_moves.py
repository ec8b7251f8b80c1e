"""The moves between configurations, against the search that knows only the rules of strips."""

from collections import Counter

import pytest
from support import pairs, sample_size, sampled

from klfig.maths import rules, stacking
from klfig.maths.label_moves import joint, moves
from klfig.maths.pairs import Pair
from klfig.maths.words import MINUS, PLUS

LONGEST = sample_size(5, 6)
SETTINGS = pytest.mark.parametrize("m", [None, 1, 2, 3])
SIGNS = pytest.mark.parametrize("sign", [PLUS, MINUS])
# In these an arrow leads to an edge of smaller capacity, or along a chain of two.
LARGER = [("1111111", "2121211"), ("1111111", "2212121"), ("11111111", "22121211")]


def small_pairs(sign, m, most=LONGEST):
    words = [each for n in range(1, most + 1) for each in pairs(n)]
    return [Pair(alpha, beta, sign, m) for alpha, beta in words + LARGER]


def searched(pair):
    """Return each configuration, keyed by how many of its strips pass over each edge's step."""
    found = {}
    for stack in stacking.search(pair.region, "I", pair.m):
        passing = Counter(x for strip in stack for x, _ in strip[1:])
        found[tuple(passing[edge.position] for edge in pair.tree.edges)] = set(stack)
    return found


def below(low, high):
    return all(a <= b for a, b in zip(low, high, strict=True))


def reached(start, neighbours):
    seen, waiting = {start}, [start]
    while waiting:
        new = set(neighbours[waiting.pop()]) - seen
        seen |= new
        waiting += new
    return seen


@sampled(3)
@SIGNS
@SETTINGS
def test_a_move_is_the_least_valid_change_and_none_is_missing(sign, m):
    for pair in small_pairs(sign, m):
        valid = searched(pair)
        for labels in valid:
            made = {(move.edge, move.up): move.labels for move in moves(pair.tree, labels)}
            over = [other for other in valid if below(labels, other)]
            under = [other for other in valid if below(other, labels)]
            for k, n in enumerate(labels):
                for up, candidates in (
                    (True, [other for other in over if other[k] > n]),
                    (False, [other for other in under if other[k] < n]),
                ):
                    distances = {other: abs(sum(other) - sum(labels)) for other in candidates}
                    nearest = [x for x, d in distances.items() if d == min(distances.values())]
                    assert nearest == ([made[k, up]] if (k, up) in made else []), (pair, labels, k)


@sampled(3)
@SIGNS
@SETTINGS
def test_the_moves_lead_from_every_configuration_to_every_other(sign, m):
    for pair in small_pairs(sign, m):
        valid = searched(pair)
        forward = {each: [move.labels for move in moves(pair.tree, each)] for each in valid}
        backward = {each: [x for x in valid if each in forward[x]] for each in valid}
        first = min(valid)
        assert reached(first, forward) == reached(first, backward) == set(valid), pair


@sampled(3)
@SIGNS
@SETTINGS
def test_a_move_joins_or_parts_the_boxes_of_its_joint(sign, m):
    def together(stack, boxes):
        return any(set(boxes) <= set(strip) for strip in stack)

    for pair in small_pairs(sign, m):
        valid = searched(pair)
        for labels, stack in valid.items():
            found = {
                move: joint(pair.tree, pair.region, labels, move)
                for move in moves(pair.tree, labels)
            }
            assert len(set(found.values())) == len(found)
            for move, boxes in found.items():
                assert together(stack, boxes) != move.up == together(valid[move.labels], boxes)


@SETTINGS
def test_a_long_word_has_valid_moves_although_nothing_could_list_them(m):
    pair = Pair("1" * 40, "2221" * 6 + "1211" * 4, PLUS, m)
    assert pair.ranking.count > 10**9
    found = list(moves(pair.tree, pair.labels_at(pair.ranking.count // 3)))
    assert {move.up for move in found} == {True, False}
    for move in found:
        assert not rules.violations(pair.stack_of(move.labels), "I", 40, m, pair.region)


@SIGNS
@SETTINGS
def test_rule_two_never_leaves_a_choice(sign, m):
    assert {pair.count("II") for pair in small_pairs(sign, m)} == {0, 1}
