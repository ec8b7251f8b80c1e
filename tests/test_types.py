"""Other types and notations: the dictionary, its refusals, and values from elsewhere."""

from itertools import product

import pytest

from klfig import InputError
from klfig.maths import cups, hecke
from klfig.maths.laurent import Laurent, monomial
from klfig.maths.words import MINUS, leq
from klfig.notation import results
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
            assert written.isascii() and written.split() == [written]


@pytest.mark.parametrize("name", ["A5/2", "B4", "D5"])
def test_the_order_is_containment_of_partitions(name):
    setting = Setting.of(type=name, notation="partition")
    words = elements(setting)
    parts = {word: [int(part) for part in setting.write(word).split(",")] for word in words}
    assert len(words) == setting.count(len(words[0])) and words[0] == setting.start(len(words[0]))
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
    assert {beta: results.basis(setting, beta) for beta in bases} == bases
    pairs = [(a, b) for a, b in product(bases, repeat=2) if a in bases[b]]
    for v, value in (
        (False, lambda a, b: hecke.polynomial(a, b, *case)),
        (True, lambda a, b: bases[b][a]),
    ):
        found = [(a, b, p) for a, row in results.rows(setting, n, Laurent, v) for b, p in row]
        assert found == [(a, b, value(a, b)) for a, b in pairs]
    assert results.count_entries(setting, n) == len(pairs)


@pytest.mark.parametrize("name", [*GRASSMANNIANS[-6:], *EVEN])
def test_the_degree_of_a_cup_diagram_is_that_of_the_definition(name):
    setting = Setting.of("-", type=name)
    dotted = setting.family == "D"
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
