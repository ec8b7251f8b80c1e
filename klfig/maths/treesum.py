"""Sums over all labellings of a tree, computed edge by edge without listing them."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import accumulate
from typing import Any, TypeVar

from klfig.maths import packed
from klfig.maths.laurent import Laurent, Term
from klfig.maths.packed import Packed
from klfig.maths.trees import ROOT, Tree

R = TypeVar("R", bound=Any)
# A wrapper around the steps of a long sum, such as a progress bar. `iter` shows nothing.
ProgressWrapper = Callable[[Sequence[int]], Iterable[int]]


def _at_least(exact: list[R]) -> list[R]:
    """Return the suffix sums of `exact`: entry n is exact[n] + exact[n + 1] + ….

    If exact[n] is the sum for a label of exactly n, entry n is the sum for a label of at least n.
    """
    return list(accumulate(reversed(exact)))[::-1]


def _with_preceded(least: list[R], exact: list[R], zero: R) -> list[R]:
    """Extend a chain by one edge, and return the list `least` for the longer chain.

    A chain is a run of sibling edges connected by dotted arrows. `least[n]` is the total weight of
    the chain's labellings whose smallest label is n. `exact[n]` is the total weight of the new
    edge's subtree when that edge has the label n.

    By rule ♣4, the new label must be even unless it exceeds the chain's smallest label. So the
    smallest label of a chain is always even.
    """
    chain_above, edge_from = [*_at_least(least)[1:], zero], _at_least(exact)
    return [
        zero if n % 2 else least[n] * edge_from[n] + chain_above[n] * exact[n]
        for n in range(min(len(least), len(exact)))
    ]


def sum_labellings(
    tree: Tree,
    weigh: Callable[[int, int, R], R],
    one: R,
    zero: R,
    watch: ProgressWrapper = iter,
    left_out: Container[int] = (),
) -> R:
    """Return the sum of the weights of all labellings of the tree.

    `weigh(k, n, below)` multiplies the sum `below` by the weight of label n on edge k. The edges in
    `left_out` are treated as if the tree did not have them.
    """
    # exact[k][n] is the total weight of the labellings of edge k and its subtree in which edge k
    # has the label n.
    exact: dict[int, list[R]] = {}

    def below(children: tuple[int, ...], most: int) -> list[R]:
        """Return a list with one sum over the labellings of these subtrees for each n ≤ most.

        Entry n is the total weight of the labellings in which every label is at least n.
        """
        chains: list[list[R]] = []
        for k in children:
            if k in left_out:
                continue
            sums = exact.pop(k)
            if tree.edges[k].preceded:
                sums = _with_preceded(chains.pop(), sums, zero)
            chains.append(sums)
        product = _at_least(chains.pop())[: most + 1] if chains else [one] * (most + 1)
        # Multiply by chains[0] last, for speed. If one of these edges belongs to an unpaired 1, it
        # is in that chain, and only the edges of unpaired 1s have large polynomials.
        for chain in reversed(chains):
            product = [p * s for p, s in zip(product, _at_least(chain), strict=False)]
        return product

    for k in watch([k for k in reversed(range(len(tree.edges))) if k not in left_out]):
        even = tree.edges[k].mark == "+"
        sums = below(tree.edges[k].children, tree.capacities[k])
        exact[k] = [zero if even and n % 2 else weigh(k, n, s) for n, s in enumerate(sums)]
    return below(tree.top, 0)[0]


# Maps an edge's mark to (a, b): the label n on that edge has the weight (q^a u^b)^n,
# with q = t² and u = −t_N² (Definitions 25 and 29).
EXPONENTS = {"": (1, 0), "+": (1, 0), "o": (0, 1), "e": (1, -1)}


def from_qu(a: int, b: int, c: int) -> Term:
    """Return c q^a u^b as a term in t and t_N."""
    return 2 * a, 2 * b, -c if b % 2 else c


def labelling_weight(tree: Tree, labels: tuple[int, ...]) -> Term:
    units = [(EXPONENTS[edge.mark], n) for edge, n in zip(tree.edges, labels, strict=True)]
    return from_qu(sum(a * n for (a, _), n in units), sum(b * n for (_, b), n in units), 1)


def _twigs(tree: Tree) -> dict[int, list[int]]:
    """Return the edges of each twig, keyed by its top edge.

    A twig is a path of edges that ends at a leaf, in which no edge has a mark, an incoming dotted
    arrow or more than one child. Each twig is extended upward as far as possible.
    """
    twigs: dict[int, list[int]] = {}
    for k, edge in reversed(list(enumerate(tree.edges))):
        if edge.mark or edge.preceded:
            continue
        if not edge.children:
            twigs[k] = [k]
        elif len(edge.children) == 1 and edge.children[0] in twigs:
            twigs[k] = [k, *twigs.pop(edge.children[0])]
    return twigs


def generating_function(tree: Tree, watch: ProgressWrapper = iter) -> Laurent:
    """Return the sum of the weights of all labellings. The paper calls it R, and it equals P⁺.

    Twigs (see `_twigs`) have a closed formula, so they are left out of `sum_labellings`. Take a
    twig with h edges and capacity c, whose parent edge has the label n. Its labellings sum to a
    q-binomial: the product over i = 1 … h of (q^(c+i) − q^n)/(q^i − 1).

    The numerators are multiplied into the weight of the parent edge; each costs one shift and one
    subtraction. The total is divided by all the denominators once, at the end.
    """
    # Written in q and u, the sum has no negative coefficient, and its coefficients add up to the
    # number of labellings. So `bits` that can hold that number can hold every coefficient.
    count = sum_labellings(tree, lambda k, n, ways: ways, 1, 0)
    bits = 8 * -(-count.bit_length() // 8)

    twigs = _twigs(tree)
    # Maps the edge above each twig to the exponents c + i of the twig's numerators.
    powers: dict[int, list[int]] = defaultdict(list)
    denominator = 1
    for top, twig in twigs.items():
        for i in range(1, len(twig) + 1):
            powers[tree.edges[top].parent].append(tree.capacities[top] + i)
            denominator *= (1 << i * bits) - 1

    def weigh(k: int, n: int, below: Packed) -> Packed:
        for power in powers[k]:
            below = below.times_difference(power * bits, n * bits)
        a, b = (0, 0) if k == ROOT else EXPONENTS[tree.edges[k].mark]
        return below.times(a * n * bits, b * n)

    left_out = {k for twig in twigs.values() for k in twig}
    total = sum_labellings(tree, weigh, packed.one(bits), Packed([]), watch, left_out)
    total = weigh(ROOT, 0, total) // denominator
    powers_of_u = [from_qu(0, total.power + b, 1) for b in range(len(total.rows))]
    terms = [
        (2 * a, j, sign * c)
        for a, column in total.columns(bits)
        for (_, j, sign), c in zip(powers_of_u, column, strict=True)
        if c
    ]
    return Laurent._new(tuple(terms))
