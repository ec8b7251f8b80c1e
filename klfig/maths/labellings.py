"""Enumeration, counting and indexing of the labellings of a tree.

A labelling is a tuple with one label for each entry of `Tree.edges`. Labellings are always listed
and numbered in the lexicographic order of these tuples.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

from klfig.maths.trees import ROOT, Tree
from klfig.maths.treesum import sum_labellings

Labels = tuple[int, ...]


def parent_label(tree: Tree, labels: Sequence[int], k: int) -> int:
    parent = tree.edges[k].parent
    return 0 if parent == ROOT else labels[parent]


def _least_preceding(tree: Tree, labels: Sequence[int], k: int) -> int | None:
    """Return the smallest label among the siblings to the right of edge k.

    Return None if no dotted arrow points to edge k. The siblings then do not constrain its label.
    """
    if not tree.edges[k].preceded:
        return None
    parent = tree.edges[k].parent
    siblings = tree.top if parent == ROOT else tree.edges[parent].children
    return min(labels[j] for j in siblings[: siblings.index(k)])


def allowed(tree: Tree, labels: Sequence[int], k: int) -> list[int]:
    """Return the labels that edge k may take, given the labels of the edges 0 to k − 1.

    By the paper's rules ♣1 to ♣4, a label is at least the parent's label and at most the capacity.
    It must be even on an edge marked "+". On an edge that a dotted arrow points to, it must be even
    unless it exceeds the result of `_least_preceding`.
    """
    most = tree.capacities[k]
    even_up_to = most if tree.edges[k].mark == "+" else _least_preceding(tree, labels, k)
    candidates = range(parent_label(tree, labels, k), most + 1)
    return [n for n in candidates if even_up_to is None or n % 2 == 0 or n > even_up_to]


def least_labelling(tree: Tree, given: Mapping[int, int]) -> Labels:
    """Give each edge k in `given` its label, and every other edge the label of its parent.

    The parent's label is the smallest that an edge can have, and making one edge's label smaller
    never forbids a label on another edge. So if the result breaks a rule, no valid labelling has
    the labels in `given`.
    """
    labels: list[int] = []
    for k in range(len(tree.edges)):
        labels.append(given.get(k, parent_label(tree, labels, k)))
    return tuple(labels)


def labellings(tree: Tree) -> Iterator[Labels]:
    """Yield every labelling in lexicographic order.

    Each step increases the last label that can be increased, and resets every later edge to its
    parent's label. An edge may always have its parent's label, so each step gives a valid
    labelling, and no backtracking is needed.
    """
    labels = [0] * len(tree.edges)
    while True:
        yield tuple(labels)
        for k in reversed(range(len(labels))):
            if larger := [n for n in allowed(tree, labels, k) if n > labels[k]]:
                labels[k] = larger[0]
                break
        else:
            return
        for j in range(k + 1, len(labels)):
            labels[j] = parent_label(tree, labels, j)


class Ranking:
    """Conversion between an index and its labelling, without listing the other labellings."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        # _below[k, n] is the number of ways to label the edges below edge k, when k has label n.
        # `record` fills this in while `sum_labellings` counts all labellings.
        self._below: dict[tuple[int, int], int] = {}
        # Cache of `_ways_along_arrows`, since neighbouring labellings need the same counts.
        self._along_arrows: dict[tuple[int, int, int], int] = {}

        def record(k: int, n: int, ways: int) -> int:
            self._below[k, n] = ways
            return ways  # In a count, every label has the weight 1.

        self.count = sum_labellings(tree, record, 1, 0)

    def _ways_along_arrows(self, k: int, floor: int, least: int) -> int:
        """Count the ways to label the siblings that follow edge k along dotted arrows.

        The count includes the labels of those siblings' subtrees. `floor` is the label of their
        common parent. `least` is the smallest label so far among the siblings that the arrows
        connect, edge k included.
        """
        if (known := self._along_arrows.get((k, floor, least))) is not None:
            return known
        edges, capacities = self._tree.edges, self._tree.capacities
        ways = {least: 1}
        for j in range(k + 1, len(edges)):
            if edges[j].parent != edges[k].parent:
                continue
            if not edges[j].preceded:
                break
            before, ways = ways, {}
            for low, count in before.items():
                for n in range(floor, capacities[j] + 1):
                    if n > low or n % 2 == 0:
                        ways[min(low, n)] = ways.get(min(low, n), 0) + count * self._below[j, n]
        self._along_arrows[k, floor, least] = total = sum(ways.values())
        return total

    def _descend(self, stop: Callable[[int, int, int], bool]) -> tuple[Labels, int]:
        """Choose a labelling edge by edge, and return it with its index.

        Edge k takes the smallest allowed label n for which `stop(k, n, last)` is true. Here `last`
        is the greatest index among the labellings that have the labels chosen so far, and the label
        n on edge k.
        """
        labels: list[int] = []
        passed, left = 0, self.count
        for k in range(len(self._tree.edges)):
            floor = parent_label(self._tree, labels, k)
            least = _least_preceding(self._tree, labels, k)
            shares = {
                n: self._below[k, n]
                * self._ways_along_arrows(k, floor, n if least is None else min(n, least))
                for n in allowed(self._tree, labels, k)
            }
            # `left` counts the labellings that have the labels chosen so far. Giving edge k the
            # label n restricts its subtree, and any siblings that the tree's arrows lead to from k.
            # shares[n] counts the ways to label those edges. The other edges after k do not depend
            # on n, and `elsewhere` counts the ways to label them.
            elsewhere = left // sum(shares.values())
            for n, share in shares.items():
                left = share * elsewhere
                if stop(k, n, passed + left):
                    labels.append(n)
                    break
                passed += left
        return tuple(labels), passed + 1

    def labelling(self, index: int) -> Labels:
        """Return the labelling with this index, which must lie between 1 and `count`."""
        return self._descend(lambda k, n, last: index <= last)[0]

    def index(self, labels: Labels) -> int:
        return self._descend(lambda k, n, last: n == labels[k])[1]
