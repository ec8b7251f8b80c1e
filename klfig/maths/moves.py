"""Moves that raise or lower one edge's label, and change the others as little as possible.

By the bijection, the label of an edge is the number of strips that pass over the step of its 1. So
the same moves grow and shrink the strips of a Rule I configuration.

Every labelling can be reached from every other. A positive label can always be lowered, which leads
to the labelling with no positive label. From there, raising any label that is still too small never
passes the labelling that is wanted, since a move up gives the least labelling that it can.
"""

from collections.abc import Iterator
from typing import NamedTuple

from klfig.maths.labellings import Labels, allowed
from klfig.maths.shapes import Box, Region
from klfig.maths.trees import ROOT, Tree


class Move(NamedTuple):
    edge: int  # An index into `Tree.edges`.
    up: bool
    labels: Labels  # The labelling after the move.


def raised(tree: Tree, labels: Labels, k: int) -> Labels | None:
    """Return the least labelling above this one with a greater label on edge k, if there is one.

    Only earlier edges constrain an edge, so each in turn takes its least allowed label.
    """
    found = list(labels)
    found[k] += 1
    for j in range(k, len(found)):
        large_enough = [n for n in allowed(tree, found, j) if n >= found[j]]
        if not large_enough:
            return None
        found[j] = large_enough[0]
    return tuple(found)


def lowered(tree: Tree, labels: Labels, k: int) -> Labels | None:
    """Return the nearest labelling below this one with a smaller label on edge k, unless that is 0.

    A smaller label never forbids a label on a later edge, so only k and the edges above it change.
    """
    if not labels[k]:
        return None
    found, most = list(labels), labels[k] - 1
    while k != ROOT and found[k] > most:
        # Treat the parent's label as 0 here, since it will be lowered next if necessary.
        free = [0 if j == tree.edges[k].parent else n for j, n in enumerate(labels)]
        most = max(n for n in allowed(tree, free, k) if n <= most)
        found[k], k = most, tree.edges[k].parent
    return tuple(found)


def moves(tree: Tree, labels: Labels) -> Iterator[Move]:
    """Yield every move from a labelling, in the order of the edges' 1s in the word."""
    for k in sorted(range(len(labels)), key=lambda k: tree.edges[k].position):
        for up, after in ((True, raised(tree, labels, k)), (False, lowered(tree, labels, k))):
            if after is not None:
                yield Move(k, up, after)


def joint(tree: Tree, region: Region, labels: Labels, move: Move) -> tuple[Box, Box]:
    """Return two adjacent boxes that a move up joins into one strip, or that a move down splits.

    They stand on either side of the step of the edge's 1: in the lowest layer that no strip takes
    over that step, or in the highest layer that one does.
    """
    x = tree.edges[move.edge].position
    layer = labels[move.edge] - (not move.up)
    return (x - 1, region.column(x - 1)[layer]), (x, region.column(x)[layer])
