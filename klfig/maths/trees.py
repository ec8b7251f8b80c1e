"""The tree of a pair of words, with its capacities, marks and dotted arrows.

The paper calls it A(β/α) (Section 5.1).
"""

from functools import lru_cache
from typing import NamedTuple

from klfig.maths.words import Word

ROOT = -1


class Edge(NamedTuple):
    """A tree edge, which stands for a letter 1 of β and the later 2 paired with it, if any."""

    position: int  # The position of its 1 in β, counted from 1.
    end: int  # The position of its 2, or N + 1 for an unpaired 1.
    mark: str  # The mark is "", "o", "e" or "+".
    parent: int  # An index into `Tree.edges`, or ROOT.
    children: tuple[int, ...]  # Indices into `Tree.edges`, ordered from right to left.
    preceded: bool  # Whether a dotted arrow comes in from the sibling on its right.


class Tree(NamedTuple):
    """A tree with its edges in depth-first order, right to left.

    In that order, the constraints on an edge's label come only from earlier edges.
    """

    edges: tuple[Edge, ...]
    top: tuple[int, ...]  # The edges at the root, from right to left.
    # The largest label that each edge may have. For an edge with children, this is the smallest of
    # the children's capacities.
    capacities: tuple[int, ...]


def _spine_mark(r: int, m: int | None) -> str | None:
    """Return the mark of the r-th unpaired 1 from the right, or None if it has no edge."""
    if m is None:
        return "o" if r % 2 else "e"
    if r < m:
        return ""
    return None if (r - m) % 2 else "+"


def _spans(beta: Word, m: int | None) -> list[tuple[int, int, str]]:
    """Return the position, end and mark of each edge, depth first and from right to left."""
    spans, unpaired = [], []
    for position, letter in enumerate(beta, 1):
        if letter == "1":
            unpaired.append(position)
        elif unpaired:
            spans.append((unpaired.pop(), position, ""))
    for r, position in enumerate(reversed(unpaired), 1):
        if (mark := _spine_mark(r, m)) is not None:
            spans.append((position, len(beta) + 1, mark))
    return sorted(spans, key=lambda span: (-span[1], span[0]))


@lru_cache(maxsize=4096)
def edges_of(beta: Word, m: int | None) -> tuple[Edge, ...]:
    """Return the edges of the tree of β, built by the paper's rules ◇1 to ◇8.

    Each edge covers the letters from its `position` to its `end`. Its parent is the edge with the
    smallest range of letters that encloses this range.
    """
    spans = _spans(beta, m)
    parents: list[int] = []
    children: list[list[int]] = [[] for _ in spans]
    above: list[int] = []
    preceded, arrow_tails = [], set()
    for k, (position, end, mark) in enumerate(spans):
        while above and spans[above[-1]][0] > position:
            above.pop()
        parents.append(above[-1] if above else ROOT)
        if above:
            children[above[-1]].append(k)
        above.append(k)
        # A dotted arrow points to this edge if its letters end just before those of an edge that is
        # marked "+" or has an incoming arrow itself. So arrows run leftward from each "+" edge.
        preceded.append(end + 1 in arrow_tails)
        if mark == "+" or preceded[k]:
            arrow_tails.add(position)
    return tuple(
        Edge(*span, parents[k], tuple(children[k]), preceded[k]) for k, span in enumerate(spans)
    )


def leaf_capacities(alpha: Word, beta: Word, m: int | None) -> tuple[int, ...]:
    """Return the capacity of each leaf of the tree of α ≤ β, which is all that α contributes."""
    return tuple(twos - alpha.count("2", 0, end) for end, twos in _leaves(beta, m))


@lru_cache(maxsize=4096)
def _leaves(beta: Word, m: int | None) -> list[tuple[int, int]]:
    """Return the position of each leaf's edge, and the number of 2s in β up to that position."""
    positions = (edge.position for edge in edges_of(beta, m) if not edge.children)
    return [(position, beta.count("2", 0, position)) for position in positions]


def with_capacities(edges: tuple[Edge, ...], of_leaves: tuple[int, ...]) -> Tree:
    """Return the tree with these edges, given the capacities of its leaves."""
    capacities, leaves = [0] * len(edges), reversed(of_leaves)
    for k in reversed(range(len(edges))):
        children = edges[k].children
        capacities[k] = min(map(capacities.__getitem__, children)) if children else next(leaves)
    top = tuple(k for k, edge in enumerate(edges) if edge.parent == ROOT)
    return Tree(edges, top, tuple(capacities))


def tree(alpha: Word, beta: Word, m: int | None) -> Tree:
    """Return the tree of the pair α ≤ β. Its edges depend only on β, and its capacities on both."""
    return with_capacities(edges_of(beta, m), leaf_capacities(alpha, beta, m))
