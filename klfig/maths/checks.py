"""Verification of the statements of Shigechi's paper, for all words of one length.

Where the paper has an error, the corrected statement is verified.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from klfig.maths import bijection, filling, hecke, links, rules, stacking, tables, trees, treesum
from klfig.maths.hecke import Vector, combine
from klfig.maths.labellings import labellings
from klfig.maths.laurent import ONE, ZERO, Laurent, bracket, monomial
from klfig.maths.pairs import Pair
from klfig.maths.shapes import skew_shape
from klfig.maths.strips import Rule, weight
from klfig.maths.words import MINUS, PLUS, Word, all_words, leq, reduced_word, size, swap, twos

# One test of a statement: a description of the input, and two values that must be equal.
Instance = tuple[str, object, object]


class Outcome(NamedTuple):
    name: str
    claim: str
    instances: int
    failure: Instance | None


class _Data:
    """All words of one length, with cached polynomials that the statements share.

    Three cached functions compute a pair's polynomial in different ways: `p` from the definition in
    the Hecke module, `q` as a sum over configurations, and `r` as a sum over labellings.
    """

    def __init__(self, n: int, m: int | None) -> None:
        self.n, self.m = n, m
        self.words = all_words(n)
        self.pairs = [(a, b) for a, b in product(self.words, repeat=2) if leq(a, b)]
        self.p = cache(self._p)
        self.q = cache(self._q)
        self.r = cache(self._r)

    def _p(self, alpha: Word, beta: Word, sign: int) -> Laurent:
        return hecke.polynomial(alpha, beta, sign, self.m)

    def _q(self, alpha: Word, beta: Word, rule: Rule, sign: int) -> Laurent:
        if not leq(alpha, beta):
            return ZERO
        found = stacking.search(skew_shape(alpha, beta, sign), rule, self.m)
        return stacking.generating_function(found, rule, self.m)

    def _r(self, alpha: Word, beta: Word) -> Laurent:
        return treesum.generating_function(trees.tree(alpha, beta, self.m))


def _at(alpha: Word, beta: Word, more: str = "") -> str:
    return f"({alpha}, {beta}){more}"


def _methods(d: _Data) -> Iterator[Instance]:
    table = {
        sign: {(a, b): p for a, row in tables.rows(d.n, sign, d.m, Laurent) for b, p in row}
        for sign in (PLUS, MINUS)
    }
    for a, b in d.pairs:
        plus = d.q(a, b, "I", PLUS), d.r(a, b), table[PLUS].get((a, b), ZERO)
        yield _at(a, b, ": hecke against strips, tree, table"), (d.p(a, b, PLUS),) * 3, plus
        minus = d.q(a, b, "II", MINUS), links.polynomial(a, b, d.m), table[MINUS].get((a, b), ZERO)
        yield _at(a, b, ": hecke against strips, links, table"), (d.p(a, b, MINUS),) * 3, minus


def _theorem_6(d: _Data) -> Iterator[Instance]:
    for b in d.words:
        column = {a: p for a in d.words if (p := d.p(swap(a), swap(b), MINUS))}
        for c in d.words:
            terms = ((-1) ** (size(a) + size(b)) * p * d.p(a, c, PLUS) for a, p in column.items())
            yield _at(b, c), sum(terms, ZERO), int(b == c)


def _theorem_10(d: _Data) -> Iterator[Instance]:
    for c in d.words:
        column = {b: q for b in d.words if (q := d.q(b, c, "II", MINUS))}
        for a in d.words:
            terms = (
                (-1) ** (size(b) + size(c)) * d.q(a, b, "I", MINUS) * q for b, q in column.items()
            )
            yield _at(a, c), sum(terms, ZERO), int(a == c)


def _lemma_14(d: _Data) -> Iterator[Instance]:
    for word in d.words:
        vector = {"1" * d.n: ONE}
        for i in reversed(reduced_word(word)):
            vector = hecke.generator(i, vector, MINUS, None)
        yield word, links.varpi(word, None), vector


def _varpi_is_basis(d: _Data) -> Iterator[Instance]:
    for word in d.words:
        yield word, links.varpi(word, d.m), hecke.basis(word, MINUS, d.m)


def _flips(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        formula = links.polynomial(a, b, d.m)
        yield _at(a, b), (d.q(a, b, "II", MINUS), d.p(a, b, MINUS)), (formula, formula)


def _equation_10(d: _Data) -> Iterator[Instance]:
    m = d.m
    assert m is not None
    for l in range(d.n):
        parts = [(ONE, hecke.generator(l + 1, links.varpi("2" * l + "1", m), MINUS, m))]
        for k in range(max(1, m - l + 1), m + 1):
            angle = ONE if k == 1 else monomial(k - 1) + monomial(1 - k)
            word = "2" * (l - m + k - 1) + "1" + "2" * (m - k + 1)
            parts.append((angle * -((-1) ** (m - k)), links.varpi(word, m)))
        yield f"l = {l}", links.varpi("2" * (l + 1), m), combine(*parts)


def _theorem_21(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        yield _at(a, b), d.q(a, b, "I", PLUS), d.p(a, b, PLUS)


def _theorem_23(d: _Data) -> Iterator[Instance]:
    for word in d.words:
        vector: Vector = {"1" * d.n: ONE}
        denominator = ONE
        for i, p in reversed(filling.factors(word)):
            moved = hecke.act(i, vector, PLUS, None)
            vector = combine((bracket(p), moved), (filling.scalar_part(i, p, d.n), vector))
            denominator *= bracket(p)
        yield word, vector, combine((denominator, hecke.basis(word, PLUS, None)))


def _strips_are_trees(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        yield _at(a, b), d.q(a, b, "I", PLUS), d.r(a, b)


def _proposition_31(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        for i in range(d.n - 1):
            if a[i : i + 2] == b[i : i + 2] == "12":
                capacity = twos(b)[i] - twos(a)[i]
                shorter = d.p(a[:i] + a[i + 2 :], b[:i] + b[i + 2 :], PLUS)
                right = monomial(2 * capacity) * shorter + d.p(f"{a[:i]}21{a[i + 2 :]}", b, PLUS)
                yield _at(a, b, f" at letter {i + 1}"), d.p(a, b, PLUS), right


def _proposition_32(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        if a[-1] == b[-1] == "1":
            capacity = b.count("2") - a.count("2")
            turned = Laurent((i + j, -j, c) for i, j, c in d.p(a[:-1], b[:-1], PLUS).terms)
            right = monomial(0, 2, -1) ** capacity * turned + d.p(a[:-1] + "2", b, PLUS)
            yield _at(a, b), d.p(a, b, PLUS), right


def _proposition_33(d: _Data) -> Iterator[Instance]:
    for a, b in d.pairs:
        pair = Pair(a, b, PLUS, d.m)
        tree, every = pair.tree, list(labellings(pair.tree))
        stacks = [pair.stack_of(labels) for labels in every]
        on_links = [bijection.link_labels(tree, labels) for labels in every]
        found = {
            "configurations": sorted(stacks),
            "back from strips": [bijection.from_stack(tree, stack) for stack in stacks],
            "back from links": [bijection.from_link_labels(tree, labels) for labels in on_links],
            "weights": [weight(stack, "I", d.m) for stack in stacks],
            "faults": [v for s in stacks for v in rules.violations(s, "I", d.n, d.m, pair.region)],
        }
        expected = {
            "configurations": sorted(stacking.search(pair.region, "I", d.m)),
            "back from strips": every,
            "back from links": every,
            "weights": [treesum.labelling_weight(tree, labels) for labels in every],
            "faults": [],
        }
        yield _at(a, b), found, expected


_STATEMENTS: list[tuple[str, str, str, Callable[[_Data], Iterator[Instance]]]] = [
    ("Methods", "AB", "definition, strips, trees, links and tables agree", _methods),
    ("Theorem 6", "AB", "P- inverts P+", _theorem_6),
    ("Theorem 10", "AB", "Rule II inverts Rule I", _theorem_10),
    ("Lemma 14", "A", "a link pattern is a product of generators", _lemma_14),
    ("Theorem 15", "A", "link patterns give C-", _varpi_is_basis),
    ("Corollary 16", "A", "Rule II and flips give P-", _flips),
    ("Theorem 19", "B", "link patterns give C-", _varpi_is_basis),
    ("Equation (10)", "B", "the recursion for 2...2", _equation_10),
    ("Corollary 20", "B", "Rule II and flips give P-", _flips),
    ("Theorem 21", "AB", "Rule I gives P+", _theorem_21),
    ("Theorem 23", "A", "the factorized element is C+", _theorem_23),
    ("Theorem 27", "A", "Rule I and the tree have one sum", _strips_are_trees),
    ("Theorem 30", "B", "Rule I and the tree have one sum", _strips_are_trees),
    ("Proposition 31", "AB", "the recurrence at a pair 12", _proposition_31),
    ("Proposition 32", "A", "the recurrence at a last 1", _proposition_32),
    ("Proposition 33", "AB", "labellings match Rule I, with their weights", _proposition_33),
]


def statements(n: int, m: int | None) -> Iterator[tuple[str, str, Iterator[Instance]]]:
    """Yield the name, the claim and the instances of each statement that applies.

    These are the statements about Case A if m is None, and those about Case B otherwise.
    """
    data = _Data(n, m)
    for name, cases, claim, instances in _STATEMENTS:
        if ("A" if m is None else "B") in cases:
            yield name, claim, instances(data)


def outcome(name: str, claim: str, instances: Iterable[Instance]) -> Outcome:
    """Test the instances of a statement, and stop at the first that fails."""
    count = 0
    for count, instance in enumerate(instances, 1):
        if instance[1] != instance[2]:
            return Outcome(name, claim, count, instance)
    return Outcome(name, claim, count, None)
