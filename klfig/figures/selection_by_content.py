"""Find a configuration from its strips or its edge labels: the options `strip` and `edge`.

The index is computed without listing the other configurations. If there is no such configuration,
the error names the rule of the paper that forbids it.
"""

import re
from collections.abc import Iterator, Mapping

from klfig.errors import InputError, excerpt
from klfig.figures.sketch import require_boxes
from klfig.maths import bijection, rules
from klfig.maths.labellings import Labels, allowed, least_labelling, parent_label
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack
from klfig.maths.trees import Tree
from klfig.maths.words import PLUS
from klfig.notation.stacks import format_strip


def _with_single_boxes(pair: Pair, strips: Stack) -> Stack:
    """Return these strips, followed by a one-box strip for each uncovered box of the region."""
    taken = {box for strip in strips for box in strip}
    return (*strips, *((box,) for box in pair.region.boxes() if box not in taken))


def _with_strip_names(reason: str, stack: Stack) -> str:
    """Replace each strip's number in a message by its first box and steps, such as 3,0:UD.

    That is the form in which the author types a strip.
    """

    def name(number: str) -> str:
        strip = stack[int(number) - 1]
        return f"the {'strip' if len(strip) > 1 else 'single box'} {format_strip(strip)}"

    reason = re.sub(r"strips (\d+) and (\d+)", r"strip \1 and strip \2", reason)
    # A long strip may lie on many single boxes. The message lists only three of them.
    reason = re.sub(r"((?:in strip \d+ and ){3})in strip \d+.*", r"\1elsewhere", reason)
    return re.sub(r"strip (\d+)", lambda found: name(found[1]), reason)


def index_of_strips(pair: Pair, rule: Rule, strips: Stack) -> int:
    """Return the index of the configuration that has these strips, and single boxes elsewhere."""
    require_boxes(pair.alpha, pair.beta)
    stack = _with_single_boxes(pair, tuple(dict.fromkeys(strips)))
    if faults := rules.violations(stack, rule, pair.region.n, pair.m, pair.region):
        reason = _with_strip_names(str(faults[0]), stack)
        raise InputError(f"no configuration has these strips and single boxes elsewhere. {reason}")
    if rule == "II":
        return 1 + [set(each) for each in pair.stacks(rule)].index(set(stack))
    return pair.ranking.index(bijection.from_stack(pair.tree, stack))


def _broken_rules(tree: Tree, labels: Labels) -> Iterator[str]:
    """Yield a message for each edge label that breaks a rule for labellings, root first.

    The paper calls these rules ♣1 to ♣4, and each message states the one that is broken.
    """
    for k, (edge, n) in enumerate(zip(tree.edges, labels, strict=True)):
        if n in allowed(tree, labels, k):
            continue
        name, above = f"edge {edge.position}", parent_label(tree, labels, k)
        if n > tree.capacities[k]:
            whose = "a leaf below it" if edge.children else "it"
            yield f"{name} cannot have {n}, since {whose} has capacity {tree.capacities[k]} (♣1)"
        elif n < above:
            yield f"{name} cannot have {n}, since an edge above it has {above} (♣2)"
        elif edge.mark == "+":
            yield f"{name} cannot have {n}, since an edge with a + takes only even labels (♣3)"
        else:
            yield (
                f"{name} cannot have {n}, since an odd label must be greater than that of some "
                "edge before it along the arrows (♣4)"
            )


def index_of_labels(pair: Pair, rule: Rule, labels: Mapping[int, int]) -> int:
    """Return the index of the labelling that has `labels`, and the smallest labels elsewhere.

    `labels` maps the positions of some edges to the numbers that they must have.
    """
    if rule != "I":
        raise InputError("`edge` chooses a labelling, and Rule II has none; give `rule` I")
    places = {edge.position: k for k, edge in enumerate(pair.tree.edges)}
    if unknown := labels.keys() - places.keys():
        known = ", ".join(map(str, sorted(places)))
        letters = "the 1s of β" if pair.sign == PLUS else "the 2s of α"
        has = f"its edges are {known}, after the places of {letters}" if places else "it has none"
        raise InputError(f"the tree has no edge {excerpt(min(unknown))}; {has}")
    least = least_labelling(pair.tree, {places[position]: n for position, n in labels.items()})
    if reason := next(_broken_rules(pair.tree, least), None):
        raise InputError(reason)
    return pair.ranking.index(least)
