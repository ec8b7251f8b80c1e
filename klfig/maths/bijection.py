"""The bijection between tree labellings, labelled link patterns and Rule I configurations.

It is Proposition 33 of Shigechi's paper.
"""

from collections import Counter
from functools import lru_cache

from klfig.maths.labellings import Labels, parent_label
from klfig.maths.shapes import Region
from klfig.maths.strips import Stack, Strip
from klfig.maths.trees import Tree


def link_labels(tree: Tree, labels: Labels) -> Labels:
    """Convert a tree's labels to those of its link pattern, which has one link for each edge.

    The label of a link is the label of its edge minus the label of that edge's parent.
    """
    return tuple(n - parent_label(tree, labels, k) for k, n in enumerate(labels))


def from_link_labels(tree: Tree, on_links: Labels) -> Labels:
    """Invert `link_labels`, by adding up the labels of the links from the root down."""
    labels: list[int] = []
    for k, n in enumerate(on_links):
        labels.append(n + parent_label(tree, labels, k))
    return tuple(labels)


@lru_cache(maxsize=16)
def _columns(region: Region) -> list[list[Strip]]:
    """Return the boxes of each column from the bottom up, each as a strip of one box."""
    return [[((x, y),) for y in region.column(x)] for x in range(region.n + 1)]


def to_stack(tree: Tree, labels: Labels, region: Region) -> Stack:
    """Return the Rule I configuration that corresponds to a labelling (the paper's Steps 1 to 3).

    Layer k consists of the k-th box from the bottom of each column. Each step of the lower path
    lies between two columns. If the step's tree edge has the label n, then in each of the lowest n
    layers, the boxes of those two columns are joined into one strip.
    """
    # joined[x] is the number of layers in which one strip joins column x − 1 to column x.
    joined = [0] * (region.n + 2)
    # An edge covers the steps from its `position` to its `end`. A child comes after its parent in
    # `tree.edges`, so on the steps that both cover, the child's label overwrites the parent's.
    for edge, n in zip(tree.edges, labels, strict=True):
        joined[edge.position : edge.end + 1] = [n] * (edge.end + 1 - edge.position)
    joined[-1] = 0
    columns = _columns(region)
    strips: list[Strip] = []
    for x, column in enumerate(columns):
        # The strips of these layers start in this column and go on to the right.
        for layer in range(joined[x], joined[x + 1]):
            strip, end = column[layer], x + 1
            while joined[end] > layer:
                strip, end = strip + columns[end][layer], end + 1
            strips.append(strip)
        strips += column[max(joined[x], joined[x + 1]) :]
    return tuple(strips)


def from_stack(tree: Tree, stack: Stack) -> Labels:
    """Invert `to_stack`.

    Each edge belongs to a letter 1, which is one step of the lower path. The edge's label is the
    number of strips that pass over that step.
    """
    passing = Counter(x for strip in stack for x, _ in strip[1:])
    return tuple(passing[edge.position] for edge in tree.edges)
