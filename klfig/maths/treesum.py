"""Sums over all labellings of a tree, taken edge by edge without listing them."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import Any, TypeVar

from klfig.maths.laurent import Laurent, Term, ring, terms_of
from klfig.maths.trees import Tree

R = TypeVar("R", bound=Any)
Watch = Callable[[range], Iterable[int]]  # passes on the steps of a long sum, and may count them


def _at_least(exact: list[R]) -> list[R]:
    return list(accumulate(reversed(exact)))[::-1]


def _with_preceded(least: list[R], exact: list[R], zero: R) -> list[R]:
    """♣4: add one edge to a chain of arrows that is summed by its least label, always even."""
    chain_from, edge_from = _at_least(least), _at_least(exact)
    return [
        zero if n % 2 else least[n] * edge_from[n] + (chain_from[n] - least[n]) * exact[n]
        for n in range(min(len(least), len(exact)))
    ]


def sum_labellings(tree: Tree, weigh: Callable[[int, int, R], R], one: R, watch: Watch = iter) -> R:
    """`weigh(k, n, below)` multiplies the sum `below` by the weight of label n on edge k."""
    zero = one * 0
    exact: dict[int, list[R]] = {}  # an edge's subtree, summed by that edge's label

    def below(children: tuple[int, ...], most: int) -> list[R]:
        """The sum over these subtrees with all labels at least n, for n = 0 … most."""
        chains: list[list[R]] = []
        for k in children:
            sums = exact.pop(k)
            if tree.edges[k].preceded:
                sums = _with_preceded(chains.pop(), sums, zero)
            chains.append(sums)
        product = [one] * (most + 1)
        for chain in reversed(chains):  # the spine last: only its polynomials are large
            product = [p * s for p, s in zip(product, _at_least(chain), strict=False)]
        return product

    for k in watch(range(len(tree.edges))[::-1]):
        even = tree.edges[k].mark == "+"
        sums = below(tree.edges[k].children, tree.capacities[k])
        exact[k] = [zero if even and n % 2 else weigh(k, n, s) for n, s in enumerate(sums)]
    return below(tree.top, 0)[0]


# One unit of label weighs q^a u^b, with q = t² and u = −t_N² (Definitions 25 and 29).
EXPONENTS = {"": (1, 0), "+": (1, 0), "o": (0, 1), "e": (1, -1)}


def from_qu(a: int, b: int, c: int) -> Term:
    """c q^a u^b as a term in t and t_N."""
    return 2 * a, 2 * b, -c if b % 2 else c


def labelling_weight(tree: Tree, labels: tuple[int, ...]) -> Term:
    units = [(EXPONENTS[edge.mark], n) for edge, n in zip(tree.edges, labels, strict=True)]
    return from_qu(sum(a * n for (a, _), n in units), sum(b * n for (_, b), n in units), 1)


def generating_function(tree: Tree, watch: Watch = iter) -> Laurent:
    """R, which is P⁺."""
    # FLINT has no u⁻¹, so each "e" edge borrows u^capacity.
    pairs = zip(tree.edges, tree.capacities, strict=True)
    loans = [capacity if edge.mark == "e" else 0 for edge, capacity in pairs]

    def weigh(k: int, n: int, below: Any) -> Any:
        a, b = EXPONENTS[tree.edges[k].mark]
        return below * ring().term(1, (a * n, b * n + loans[k]))

    total, debt = sum_labellings(tree, weigh, ring().constant(1), watch), sum(loans)
    return Laurent(from_qu(a, b - debt, c) for a, b, c in terms_of(total))
