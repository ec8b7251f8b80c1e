"""The figures that galleries and listings share with `klfig draw`, each with its command."""

from klfig.maths import filling as fillings
from klfig.maths.labellings import Labels
from klfig.maths.laurent import Term
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.shapes import skew_shape
from klfig.maths.strips import Rule, Stack, strip_weight, weight
from klfig.maths.treesum import labelling_weight
from klfig.maths.words import PLUS, Word, reduced_word
from klfig.render.drawing import Drawing, command_line
from klfig.render.formulas import plain_polynomial
from klfig.scene import dual, shapes, trees
from klfig.scene import links as link_scenes
from klfig.scene import strips as strip_scenes
from klfig.scene.strips import Style


def sign_option(sign: int, default: int = PLUS) -> str | None:
    return None if sign == default else "plus" if sign == PLUS else "minus"


def pair_command(kind: str, pair: Pair, **options: object) -> str:
    sign = sign_option(pair.sign)
    return command_line(f"draw {kind}", pair.alpha, pair.beta, sign=sign, m=pair.m, **options)


def scaled(drawing: Drawing, scale: float | None) -> Drawing:
    """`scale` is the unit in centimetres, like the scale of the paper's pictures."""
    if scale is None or scale == drawing.scene.unit:
        return drawing
    scene = drawing.scene.rescaled(scale / drawing.scene.unit)
    return drawing._replace(scene=scene, command=f"{drawing.command} --scale {scale:g}")


def weighed(drawing: Drawing, term: Term, what: str = "Weight") -> Drawing:
    note = f"{what}: {plain_polynomial((term,))}"
    return drawing._replace(notes=(note,), data={**drawing.data, "terms": [term]})


def shape(word: Word, inner: Word | None, sign: int) -> Drawing:
    region = Pair(inner or "1" * len(word), word, sign, None).region
    return Drawing(
        shapes.shape(region, sign),
        command_line("draw shape", word, inner=inner, sign=sign_option(sign)),
        data={"boxes": region.boxes(), "anchors": region.anchors(), "w": reduced_word(word)},
    )


def filling(word: Word) -> Drawing:
    r = fillings.filling(word)
    return Drawing(
        shapes.filling(skew_shape("1" * len(word), word, PLUS), r),
        command_line("draw filling", word),
        data={"r": [[*box, r[box]] for box in sorted(r)]},
    )


def links(word: Word, m: int | None, numbers: bool = False) -> Drawing:
    command = command_line("draw links", word, m=m, numbers=numbers)
    return Drawing(link_scenes.links(word, m, numbers), command)


def tree(pair: Pair, index: int | None = None, labels: Labels | None = None) -> Drawing:
    edges = [
        {"position": edge.position, "parent": edge.parent, "mark": edge.mark, "capacity": capacity}
        for edge, capacity in zip(pair.tree.edges, pair.tree.capacities, strict=True)
    ]
    drawing = Drawing(
        trees.tree(pair.tree, labels),
        pair_command("tree", pair, index=index),
        data={"edges": edges, "index": index, "labels": labels},
    )
    return drawing if labels is None else weighed(drawing, labelling_weight(pair.tree, labels))


def strip_style(stack: Stack, rule: Rule, m: int | None, switches: dict[str, bool]) -> Style:
    weights = [strip_weight(strip, rule, m) for strip in stack] if switches.get("weights") else ()
    return Style(switches.get("dividers", False), switches.get("colour", False), weights)


def strips(pair: Pair, rule: Rule, index: int, stack: Stack, **switches: bool) -> Drawing:
    other_rule = None if rule == default_rule(pair.sign) else rule
    drawing = Drawing(
        strip_scenes.stack(stack, strip_style(stack, rule, pair.m, switches), pair.region),
        pair_command("strips", pair, rule=other_rule, index=index, **switches),
        data={"index": index, "strips": stack},
    )
    return weighed(drawing, weight(stack, rule, pair.m))


def bijection(pair: Pair, index: int, labels: Labels, stack: Stack, **switches: bool) -> Drawing:
    style = strip_style(stack, "I", pair.m, switches)
    drawing = Drawing(
        dual.bijection(pair, labels, stack, style, switches.get("numbers", False)),
        pair_command("bijection", pair, index=index, **switches),
        data={"index": index, "labels": labels, "strips": stack},
    )
    return weighed(drawing, weight(stack, "I", pair.m))
