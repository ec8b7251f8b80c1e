"""Proposition 33: tree labellings, labelled link patterns and Rule I configurations."""

from collections import Counter

from klfig.maths.labellings import Labels, parent_label
from klfig.maths.shapes import Box, Region
from klfig.maths.strips import Stack
from klfig.maths.trees import Tree


def link_labels(tree: Tree, labels: Labels) -> Labels:
    """The label of the link dual to each edge: n(e) less that of the parent edge."""
    return tuple(n - parent_label(tree, labels, k) for k, n in enumerate(labels))


def from_link_labels(tree: Tree, on_links: Labels) -> Labels:
    labels: list[int] = []
    for k, n in enumerate(on_links):
        labels.append(n + parent_label(tree, labels, k))
    return tuple(labels)


def to_stack(tree: Tree, labels: Labels, region: Region) -> Stack:
    """Steps 1 to 3: over a step of the lower path, as many layers join as its edge's label."""
    joined = [0] * (region.n + 2)
    for edge, n in zip(tree.edges, labels, strict=True):  # an inner edge overwrites its parent
        joined[edge.position : edge.end + 1] = [n] * (edge.end + 1 - edge.position)
    strips: list[list[Box]] = []
    layers: list[list[Box]] = []
    for x in range(1, region.n + 1):
        del layers[joined[x] :]
        column = region.column(x)
        for strip, y in zip(layers, column, strict=False):
            strip.append((x, y))
        fresh = [[(x, y)] for y in column[len(layers) :]]
        layers += fresh
        strips += fresh
    return tuple(map(tuple, strips))


def from_stack(tree: Tree, stack: Stack) -> Labels:
    """An edge's label is the number of strips that pass over the step of its 1."""
    passing = Counter(x for strip in stack for x, _ in strip[1:])
    return tuple(passing[edge.position] for edge in tree.edges)
