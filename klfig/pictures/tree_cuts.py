"""Removal of consecutive edges from a tree, for the option `cut`.

One placeholder edge replaces them, and trees.py draws that edge as an ellipsis.
"""

from klfig.errors import InputError
from klfig.maths.trees import ROOT, Tree

# The mark that identifies the placeholder edge, which ends in a leaf and replaces the removed
# edges.
ELLIPSIS = "…"


def _highest_removed(whole: Tree, first: int, last: int) -> list[int]:
    """Return the indices of the topmost edges that a cut removes, from left to right.

    The cut covers the edges whose position is from `first` to `last`. An edge is topmost if the cut
    does not cover its parent.

    Raise InputError if the cut covers no edge, if the topmost edges are not all siblings, or if the
    cut removes the whole tree.
    """
    edges = whole.edges
    inside = {k for k, edge in enumerate(edges) if first <= edge.position <= last}
    if not inside:
        positions = ", ".join(map(str, sorted(edge.position for edge in edges))) or "none"
        raise InputError(
            f"`cut` takes positions X <= Y with an edge from X to Y, not {first} and {last}; "
            f"the tree's edges are: {positions}"
        )
    highest = sorted(
        (k for k in inside if edges[k].parent not in inside), key=lambda k: edges[k].position
    )
    left = edges[highest[0]]
    for other in (edges[k] for k in highest):
        if other.parent != left.parent:
            raise InputError(
                f"edge-{left.position} and edge-{other.position} hang from different vertices, so "
                f"one ellipsis for both would show a false tree; end the `cut` at "
                f"{other.position - 1}, or start it at {other.position}"
            )
    if set(highest) == set(whole.top):
        raise InputError(f"`cut` from {first} to {last} leaves no edge of the tree")
    return highest


def cut(whole: Tree, first: int, last: int) -> Tree:
    """Replace the edges from position `first` to `last`, and all below them, by a placeholder."""
    highest = _highest_removed(whole, first, last)
    edges, removed = list(whole.edges), set(highest)
    for k, edge in enumerate(edges):
        if edge.parent in removed:
            removed.add(k)
    # The placeholder edge stands for all the removed siblings. It is a copy of the rightmost
    # sibling, so an arrow that pointed to that sibling now points to the placeholder. It gets the
    # `position` of the leftmost sibling, so an arrow that started at the leftmost sibling now
    # starts at the placeholder.
    right = highest[-1]
    edges[right] = edges[right]._replace(position=edges[highest[0]].position, mark=ELLIPSIS)
    kept = [k for k in range(len(edges)) if k == right or k not in removed]
    new = {ROOT: ROOT} | {k: j for j, k in enumerate(kept)}

    def renumbered(children: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(new[k] for k in children if k in new)

    return Tree(
        tuple(
            edges[k]._replace(parent=new[edges[k].parent], children=renumbered(edges[k].children))
            for k in kept
        ),
        renumbered(whole.top),
        tuple(whole.capacities[k] for k in kept),
    )
