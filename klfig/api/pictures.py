"""The functions of `klfig.draw` that each make one picture."""

from collections.abc import Iterable

from klfig import jobs, limits
from klfig.api.figures import Figure
from klfig.api.stacks import judge
from klfig.documents import drawings
from klfig.errors import InputError
from klfig.maths import words
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import Pair
from klfig.maths.strips import is_ballot, length, strip_from_steps, strip_weight, weight
from klfig.maths.words import MINUS, PLUS, Word
from klfig.notation import inputs
from klfig.notation.words import StripLike, WordLike, read_steps, read_word, read_words
from klfig.render.drawing import Drawing, command_line
from klfig.scene import bruhat as bruhat_scenes
from klfig.scene import compose
from klfig.scene import dual as dual_scenes
from klfig.scene import strips as strip_scenes
from klfig.scene.items import THICK


def _require_boxes(alpha: Word, beta: Word, copies: int = 1) -> None:
    boxes = copies * max(1, words.size(beta) - words.size(alpha))
    limits.BOXES.require(boxes, "the figure would have", "draw a smaller region, or one --index")


def shape(
    word: WordLike, *, inner: WordLike | None = None, sign: str = "+", m: int | None = None
) -> Figure:
    """The shifted shape of a word, with its anchor boxes (Example 4)."""
    inputs.case(m)
    outer = inputs.word(word, sign)
    pair = inputs.pair("1" * len(outer) if inner is None else inner, outer, sign, None)
    _require_boxes(pair.alpha, outer)
    return Figure(drawings.shape(outer, None if inner is None else pair.alpha, pair.sign))


def strip(
    steps: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    rule: str | None = None,
    colour: bool = False,
    weights: bool = False,
) -> Figure:
    """One ballot strip, from its steps U and D; no steps give one box (Figure 1)."""
    path, m = read_steps(steps, inputs.sign(sign)), inputs.case(m)
    boxes, which = strip_from_steps(path, (1, 0)), inputs.rule(rule, inputs.sign(sign))
    if not is_ballot(boxes):
        step = next(k for k, (_, y) in enumerate(boxes) if y < 0)
        raise InputError(f"{path} is not a ballot path: step {step} goes below its start")
    switches = {"colour": colour, "weights": weights}
    style = drawings.strip_style((boxes,), which, m, switches | {"dividers": True})
    command = command_line(
        "draw strip", path, m=m, rule=which if which != "I" else None, **switches
    )
    drawing = Drawing(
        strip_scenes.stack((boxes,), style, pen=THICK), command, data={"strips": [boxes]}
    )
    said = f"Length {length(boxes)}, weight"
    return Figure(drawings.weighed(drawing, strip_weight(boxes, which, m), said))


def strips(
    alpha: WordLike,
    beta: WordLike,
    *,
    index: int | None = None,
    all: bool = False,
    sign: str = "+",
    m: int | None = None,
    rule: str | None = None,
    dividers: bool = False,
    colour: bool = False,
    weights: bool = False,
) -> Figure:
    """A configuration of ballot strips, by default the first (Example 9)."""
    pair = inputs.pair(alpha, beta, sign, m)
    which = inputs.rule(rule, pair.sign)
    switches = {"dividers": dividers, "colour": colour, "weights": weights}
    if all and index is not None:
        raise InputError("give --index or --all, not both")
    _require_boxes(pair.alpha, pair.beta, pair.count(which) if all else 1)
    index = 1 if index is None else inputs.integer(index, "the index")
    chosen = pair.stack_at(which, index)
    if not all:
        return Figure(drawings.strips(pair, which, index, chosen, **switches))
    stacks = list(pair.stacks(which))
    scene = compose.grid([drawings.strips(pair, which, 1, s, **switches).scene for s in stacks])
    command = drawings.pair_command("strips", pair, rule=rule and which, all=True, **switches)
    return Figure(Drawing(scene, command, data={"configurations": stacks}))


def stack(
    strips: Iterable[StripLike],
    *,
    n: int | None = None,
    between: tuple[WordLike, WordLike] | None = None,
    sign: str = "+",
    m: int | None = None,
    rule: str | None = None,
    dividers: bool = False,
    colour: bool = False,
    weights: bool = False,
) -> Figure:
    """Your own strips, judged; those at fault are drawn heavy (Figure 2)."""
    verdict = judge(strips, n=n, between=between, sign=sign, m=m, rule=rule)
    return verdict.figure(dividers=dividers, colour=colour, weights=weights)


def links(
    word: WordLike, *, sign: str = "+", m: int | None = None, numbers: bool = False
) -> Figure:
    """The link pattern of a word (Examples 11 and 17)."""
    return Figure(drawings.links(inputs.word(word, sign), inputs.case(m), numbers))


def filling(word: WordLike, *, sign: str = "+", m: int | None = None) -> Figure:
    """The integers r_{i,j} in the shape of a word (Example 22)."""
    inputs.case(m)
    if inputs.sign(sign) == MINUS:
        raise InputError("the filling r_{i,j} is defined for sign + only")
    clean = read_word(word)
    _require_boxes("1" * len(clean), clean)
    return Figure(drawings.filling(clean))


def tree(
    alpha: WordLike,
    beta: WordLike,
    *,
    index: int | None = None,
    sign: str = "+",
    m: int | None = None,
) -> Figure:
    """The tree with its capacities or, given an index, a labelling (Examples 26 and 28)."""
    pair = inputs.pair(alpha, beta, sign, m)
    if index is None:
        return Figure(drawings.tree(pair))
    labels = pair.labels_at(index := inputs.integer(index, "the index"))
    return Figure(drawings.tree(pair, index, labels))


def dual(word: WordLike, *, sign: str = "+", m: int | None = None, numbers: bool = False) -> Figure:
    """The tree of a word laid over its link pattern (Figure 4)."""
    beta, m = inputs.word(word, sign), inputs.case(m)
    beta = beta if inputs.sign(sign) == PLUS else words.swap(beta)
    command = command_line("draw dual", beta, m=m, numbers=numbers)
    return Figure(Drawing(dual_scenes.dual(beta, m, numbers), command))


def bijection(
    alpha: WordLike,
    beta: WordLike,
    *,
    index: int = 1,
    sign: str = "+",
    m: int | None = None,
    dividers: bool = False,
    colour: bool = False,
    weights: bool = False,
    numbers: bool = False,
) -> Figure:
    """A labelled tree, labelled link pattern and configuration, side by side (Figure 5)."""
    pair = inputs.pair(alpha, beta, sign, m)
    _require_boxes(pair.alpha, pair.beta)
    labels = pair.labels_at(index := inputs.integer(index, "the index"))
    chosen = pair.stack_of(labels)
    switches = {"dividers": dividers, "colour": colour, "weights": weights, "numbers": numbers}
    return Figure(drawings.bijection(pair, index, labels, chosen, **switches))


def inversion(
    alpha: WordLike,
    beta: WordLike,
    gamma: WordLike,
    *,
    index: int = 1,
    sign: str = "-",
    m: int | None = None,
    dividers: bool = False,
    colour: bool = False,
    weights: bool = False,
) -> Figure:
    """A term of Theorem 10: Rule I up to the heavy path BETA, Rule II past it (Figure 3)."""
    a, b, c = read_words(inputs.sign(sign), alpha, beta, gamma)
    first, second = inputs.pair(a, b, sign, m), inputs.pair(b, c, sign, m)
    _require_boxes(a, c)
    index, m = inputs.integer(index, "the index"), first.m
    one, two = first.stack_at("I", index), second.stack_at("II", 1)
    terms = [*(strip_weight(s, "I", m) for s in one), *(strip_weight(s, "II", m) for s in two)]
    scene = strip_scenes.inversion(
        one + two,
        strip_scenes.Style(dividers, colour, terms if weights else ()),
        Pair(a, c, first.sign, m).region,
        words.path(b, first.sign),
    )
    switches = {"dividers": dividers, "colour": colour, "weights": weights}
    named = drawings.sign_option(first.sign, default=MINUS)
    command = command_line("draw inversion", a, b, c, sign=named, m=m, index=index, **switches)
    parity = (-1) ** (words.size(b) + words.size(c))
    term = Laurent([weight(one, "I", m)]) * Laurent([weight(two, "II", m)]) * parity
    drawing = Drawing(scene, command, data={"rule_I": one, "rule_II": two})
    return Figure(drawings.weighed(drawing, term.terms[0], "Term"))


def bruhat(
    n: int,
    *,
    vertex: str = "shape",
    interval: tuple[WordLike, WordLike] | None = None,
    poly: WordLike | None = None,
    q: bool = False,
    sign: str = "+",
    m: int | None = None,
) -> Figure:
    """The Bruhat order on the words of length N."""
    n, m, epsilon = inputs.length(n), inputs.case(m), inputs.sign(sign)
    limits.VERTICES.require(2**n, f"the Bruhat order for N = {n} has", "use a smaller N")
    vertex = inputs.choice(vertex, bruhat_scenes.VERTEX_KINDS, "the vertex")
    ends = inputs.optional_pair(interval, "the interval", sign, m)
    beta = None if poly is None else read_word(poly, epsilon)
    for given in (ends and ends.beta, beta):
        if given and len(given) != n:
            raise InputError(f"{given} has {len(given)} letters, but N = {n}")
    marked = {w for w in words.words_below(ends.beta) if words.leq(ends.alpha, w)} if ends else ()
    below = (
        {a: jobs.polynomial(a, beta, epsilon, m) for a in words.words_below(beta)}
        if beta
        else {}
    )
    command = command_line(
        "draw bruhat",
        n,
        vertex=None if vertex == "shape" else vertex,
        interval=ends and (ends.alpha, ends.beta),
        poly=beta,
        q=q,
        sign=drawings.sign_option(epsilon),
        m=m,
    )
    return Figure(Drawing(bruhat_scenes.bruhat(n, vertex, epsilon, m, marked, below, q), command))
