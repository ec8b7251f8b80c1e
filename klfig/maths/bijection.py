"""Proposition 33: tree labellings, labelled link patterns and Rule I configurations."""

from collections import Counter
from functools import lru_cache

from klfig.maths.labellings import Labels, parent_label
from klfig.maths.shapes import Region
from klfig.maths.strips import Stack, Strip
from klfig.maths.trees import Tree


def link_labels(tree: Tree, labels: Labels) -> Labels:
    """The label of the link dual to each edge: n(e) less that of the parent edge."""
    return tuple(n - parent_label(tree, labels, k) for k, n in enumerate(labels))


def from_link_labels(tree: Tree, on_links: Labels) -> Labels:
    labels: list[int] = []
    for k, n in enumerate(on_links):
        labels.append(n + parent_label(tree, labels, k))
    return tuple(labels)


@lru_cache(maxsize=16)
def _columns(region: Region) -> list[list[Strip]]:
    """Each column's boxes from the bottom, as strips of one box."""
    return [[((x, y),) for y in region.column(x)] for x in range(region.n + 1)]


def to_stack(tree: Tree, labels: Labels, region: Region) -> Stack:
    """Steps 1 to 3: over a step of the lower path, as many layers join as its edge's label."""
    joined = [0] * (region.n + 2)  # how many layers come into a column from the left
    for edge, n in zip(tree.edges, labels, strict=True):  # an inner edge overwrites its parent
        joined[edge.position : edge.end + 1] = [n] * (edge.end + 1 - edge.position)
    joined[-1] = 0
    columns = _columns(region)
    strips: list[Strip] = []
    for x, column in enumerate(columns):
        for layer in range(joined[x], joined[x + 1]):  # these start here and go on
            strip, end = column[layer], x + 1
            while joined[end] > layer:
                strip, end = strip + columns[end][layer], end + 1
            strips.append(strip)
        strips += column[max(joined[x], joined[x + 1]) :]
    return tuple(strips)


def from_stack(tree: Tree, stack: Stack) -> Labels:
    """An edge's label is the number of strips that pass over the step of its 1."""
    passing = Counter(x for strip in stack for x, _ in strip[1:])
    return tuple(passing[edge.position] for edge in tree.edges)
