"""Builders of the figures that show trees."""

from typing import Any

from klfig.figures.builders.strips import styled
from klfig.figures.descriptions import between, describe_word
from klfig.figures.sketch import Chosen, Series, Sketch
from klfig.maths.bijection import link_labels
from klfig.maths.labellings import Labels
from klfig.maths.strips import weight
from klfig.maths.trees import Tree
from klfig.maths.treesum import labelling_weight
from klfig.maths.words import PLUS, Word, swap
from klfig.notation.setting import Setting
from klfig.pictures import dual as dual_scenes
from klfig.pictures import links, strips, tree_cuts, trees
from klfig.scene import compose

# How a description of `bijection` starts, for each value of `only`.
_PANELS = {
    None: "Labelled tree, link pattern and strips",
    "tree": "Labelled tree",
    "links": "Labelled link pattern",
    "strips": "Strips",
}


def tree_data(shown: Tree, setting: Setting) -> dict[str, Any]:
    """Return the edges and arrows of a tree as its figure shows them, so in type A without marks.

    An edge's `parent` is an index into the edges, or −1. An arrow is the positions of the edges
    from which and to which it runs.
    """
    edges = [
        {
            "position": edge.position,
            "parent": edge.parent,
            "mark": edge.mark if setting.family.changes_signs else "",
            "capacity": capacity,
        }
        for edge, capacity in zip(shown.edges, shown.capacities, strict=True)
    ]
    arrows = tuple((edge.end + 1, edge.position) for edge in shown.edges if edge.preceded)
    return {"edges": edges, "arrows": arrows}


def tree(
    setting: Setting, alpha: Word, beta: Word, *, q: bool, marks: bool, cut: tuple[int, int] | None
) -> Series:
    """A pair's tree, or a labelling of it (Example 26)."""
    pair = setting.ordered(alpha, beta)
    of_tree = tree_data(pair.tree, setting)
    subject = f"of the pair {describe_word(setting, alpha)} and {describe_word(setting, beta)}"
    subject += f", with an ellipsis for the edges from {cut[0]} to {cut[1]}" if cut else ""
    shown = tree_cuts.cut(pair.tree, *cut) if cut else pair.tree
    positions = [edge.position for edge in pair.tree.edges]

    def sketch(index: int | None = None, labels: Labels | None = None) -> Sketch:
        data = {**of_tree, "index": index, "labels": labels}
        description = f"Labelling {index} of the tree {subject}" if index else f"Tree {subject}"
        numbers = None if labels is None else dict(zip(positions, labels, strict=True))
        return Sketch({"": trees.tree(shown, numbers, marks=marks)}, data, description=description)

    def labelled(chosen: Chosen) -> Sketch:
        term = labelling_weight(pair.tree, chosen.labels)
        return sketch(chosen.number, chosen.labels).weighed(term, q)

    every = f"All labellings of the tree {subject}"
    return Series(
        pair, "I", labelled, sketch, stacks=False, description_of_all=every, has_tree=True
    )


def dual(setting: Setting, word: Word, *, numbers: bool) -> Sketch:
    """A word's tree over its link pattern (Figure 4)."""
    beta = word if setting.sign == PLUS else swap(word)
    description = f"Tree of {describe_word(setting, word)} drawn over its link pattern"
    return Sketch({"": dual_scenes.dual(beta, setting.m, numbers)}, description=description)


def bijection(
    setting: Setting,
    alpha: Word,
    beta: Word,
    *,
    only: str | None,
    dividers: bool,
    colour: bool,
    weights: bool,
    numbers: bool,
    marks: bool,
    q: bool,
) -> Series:
    """A labelled tree, its links and its strips (Figure 5)."""
    pair = setting.ordered(alpha, beta)
    # Put long weights beside their strips. To hold them inside, the panel of strips would have to
    # be much larger than the other panels.
    look = strips.Style(dividers, colour, q=q, weights_beside=True)
    positions = [edge.position for edge in pair.tree.edges]
    most = max(pair.tree.capacities, default=0)
    unit = strips.weighing_unit(pair.region, ["I"], pair.m, q, beside=True)
    unit = unit if weights else strips.UNIT
    region = between(setting, alpha, beta)

    def sketch(chosen: Chosen) -> Sketch:
        index, stack, labels = chosen
        on_links = dict(zip(positions, link_labels(pair.tree, labels), strict=True))
        style = styled(stack, "I", pair.m, look, weights)
        panels = {
            "tree": trees.tree(pair.tree, dict(zip(positions, labels, strict=True)), 0.8, marks),
            "links": links.labelled(pair.plus_words[1], pair.m, on_links, most, numbers),
            "strips": strips.stack(stack, style, pair.region, pair.sign, unit=unit),
        }
        data = {"index": index, "labels": labels, "strips": stack}
        whole = Sketch(panels, data, arrange=compose.side_by_side, unit=strips.UNIT)
        shown = Sketch({only: panels[only]}, data) if only else whole
        shown = shown._replace(without_columns=("tree", "links"))
        shown = shown.described(f"{_PANELS[only]} of configuration {index} {region}")
        return shown.weighed(weight(stack, "I", pair.m), q)

    every = f"{_PANELS[only]} of each configuration {region}"
    return Series(pair, "I", sketch, description_of_all=every, has_tree=only != "strips")
