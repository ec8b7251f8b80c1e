"""Moves that raise or lower one edge's label, and change the others as little as possible.

Each edge belongs to one step of the lower path. In the corresponding Rule I configuration, the
edge's label is the number of strips that pass over that step. So the same moves also grow and
shrink strips.

A sequence of moves leads from any labelling to any target labelling. First lower the positive
labels, which is always possible, until all are 0. Then raise any edge whose label is smaller than
in the target. No edge's label ever exceeds its label in the target, because a move up changes each
label as little as possible.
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
    """Return the labelling after raising the label of edge k, or None if it cannot be raised.

    No label decreases, and each grows as little as possible. An edge is constrained only by earlier
    edges, so one pass from edge k onward finds the result.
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
    """Return the labelling after lowering the label of edge k, or None if that label is 0.

    Labels decrease as little as possible. Lowering a label never makes the label of a later edge
    invalid, so only edge k and its ancestors change.
    """
    if not labels[k]:
        return None
    found, most = list(labels), labels[k] - 1
    while k != ROOT and found[k] > most:
        # Set the parent's label to 0 in `free`, so that it is no lower bound for edge k. If the
        # parent's real label exceeds the new label of edge k, the next iteration lowers it.
        free = [0 if j == tree.edges[k].parent else n for j, n in enumerate(labels)]
        most = max(n for n in allowed(tree, free, k) if n <= most)
        found[k], k = most, tree.edges[k].parent
    return tuple(found)


def moves(tree: Tree, labels: Labels) -> Iterator[Move]:
    """Yield every move from a labelling, ordered by the `position` of the moved edge."""
    for k in sorted(range(len(labels)), key=lambda k: tree.edges[k].position):
        for up, after in ((True, raised(tree, labels, k)), (False, lowered(tree, labels, k))):
            if after is not None:
                yield Move(k, up, after)


def joint(tree: Tree, region: Region, labels: Labels, move: Move) -> tuple[Box, Box]:
    """Return two adjacent boxes that a move up joins into one strip, or that a move down splits.

    The boxes lie in the two columns on either side of the path's step that belongs to the moved
    edge. If that edge has the label n before the move, n strips pass over the step. A move up joins
    the (n + 1)-th boxes from the bottom, and a move down splits the n-th.
    """
    x = tree.edges[move.edge].position
    layer = labels[move.edge] - (not move.up)
    return (x - 1, region.column(x - 1)[layer]), (x, region.column(x)[layer])
