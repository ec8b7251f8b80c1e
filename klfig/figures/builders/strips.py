"""Builders of the figures that show ballot strips."""

from klfig.errors import InputError
from klfig.figures import descriptions
from klfig.figures.sketch import Chosen, Series, Sketch, require_boxes
from klfig.maths import words
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.shapes import Region, region_of
from klfig.maths.strips import (
    Rule,
    Stack,
    is_ballot,
    length,
    strip_from_steps,
    strip_weight,
    weight,
)
from klfig.maths.words import PLUS, Word
from klfig.notation.setting import Setting
from klfig.pictures import strips as scenes
from klfig.pictures.strips import Style
from klfig.scene.items import THICK


def styled(stack: Stack, rule: Rule, m: int | None, look: Style, weights: bool) -> Style:
    """Return the style `look`, with the weight of each strip added if `weights` is true."""
    return look._replace(weights=[strip_weight(s, rule, m) for s in stack]) if weights else look


def strip(
    setting: Setting,
    steps: str,
    *,
    rule: Rule | None,
    dividers: bool,
    colour: bool,
    weights: bool,
    q: bool,
) -> Sketch:
    """One ballot strip, with its dividers (Figure 1)."""
    boxes, rule = strip_from_steps(steps, (1, 0)), rule or default_rule(setting.sign)
    typed = dict(setting.typed).get(steps, steps)
    if not is_ballot(boxes):
        step = next(k for k, (_, y) in enumerate(boxes) if y < 0)
        raise InputError(f"{typed} is not a ballot path: step {step} goes below its start")
    if not setting.family.changes_signs and length(boxes)[1]:
        raise InputError(f"{typed} ends above its start, and type A has only Dyck strips")
    style = styled((boxes,), rule, setting.m, Style(True, colour, q=q), weights)
    canonical_options = {"sign": None, "rule": None if rule == "I" else rule}
    sketch = Sketch(
        {"": scenes.stack((boxes,), style, pen=THICK)}, {"strips": [boxes]}, (), canonical_options
    ).described(f"Ballot strip of length {length(boxes)}")
    return sketch.weighed(
        strip_weight(boxes, rule, setting.m), q, f"Length {length(boxes)}, weight"
    )


def strips(
    setting: Setting,
    alpha: Word,
    beta: Word,
    *,
    rule: Rule | None,
    dividers: bool,
    colour: bool,
    weights: bool,
    grid: bool,
    q: bool,
) -> Series:
    """A configuration of ballot strips (Example 9)."""
    pair, usual = setting.ordered(alpha, beta), default_rule(setting.sign)
    which = rule or usual
    unit = scenes.weighing_unit(pair.region, [which], pair.m, q) if weights else scenes.UNIT
    subject = f"ballot strips {descriptions.between(setting, alpha, beta)}"
    subject += "" if which == usual == "I" else f" under Rule {which}"

    def sketch(chosen: Chosen) -> Sketch:
        style = styled(
            chosen.stack, which, pair.m, Style(dividers, colour, q=q, on_grid=grid), weights
        )
        return Sketch(
            {"": scenes.stack(chosen.stack, style, pair.region, pair.sign, unit=unit)},
            {"index": chosen.number, "strips": chosen.stack},
            canonical_options={"rule": None if which == usual else which},
            description=f"Configuration {chosen.number} of {subject}",
            on_grid=grid,
        ).weighed(weight(chosen.stack, which, pair.m), q)

    return Series(pair, which, sketch, description_of_all=f"All configurations of {subject}")


def _own_region(stack: Stack, n: int) -> Region | None:
    """Return the region that the strips fill, or None if they do not determine a region."""
    region = region_of([box for each in stack for box in each], n)
    # In a column with no box, the strips do not determine where the paths run.
    return region if region and all(map(region.column, range(1, n + 1))) else None


def stack(
    setting: Setting,
    strips: Stack,
    *,
    n: int | None,
    between: Pair | None,
    rule: Rule | None,
    dividers: bool,
    colour: bool,
    weights: bool,
    q: bool,
) -> Sketch:
    """Your own strips, judged (Figure 2)."""
    from klfig.figures.stack_validation import Validation  # Imported late, for a faster start.

    found = Validation._of(strips, rule or default_rule(setting.sign), n, setting, between)
    weights = weights and all(map(is_ballot, strips))
    scene = scenes.stack(
        strips,
        styled(strips, found.rule, setting.m, Style(dividers, colour, q=q), weights),
        between.region if between else _own_region(strips, found.n),
        between.sign if between else PLUS,
        dict.fromkeys(strips[v.strip - 1] for v in found.violations if v.strip),
    )
    data = {"strips": strips, "violations": [v._asdict() for v in found.violations]}
    # If the user gave a region or a type, N follows from that and the sign affects the figure. So
    # the first line omits `n` and keeps the sign. Otherwise it states `n` and omits the sign.
    placed = between or setting.type
    canonical_options = {"rule": found.rule} | (
        {"n": None} if placed else {"n": found.n, "sign": None}
    )
    description = f"Stack of {descriptions.pluralize(len(strips), 'strip')}"
    description += ", which is not a valid configuration" if found.violations else ""
    return Sketch(
        {"": scene}, data, tuple(found._text(q).splitlines()), canonical_options
    ).described(description)


def inversion(
    setting: Setting,
    alpha: Word,
    beta: Word,
    gamma: Word,
    *,
    dividers: bool,
    colour: bool,
    weights: bool,
    q: bool,
) -> Series:
    """A term of Theorem 10, with BETA heavy (Figure 3).

    Rule I holds between ALPHA and BETA, and Rule II between BETA and GAMMA.
    """
    sign, m = setting.sign, setting.m
    first, second = setting.ordered(alpha, beta), setting.ordered(beta, gamma)
    require_boxes(alpha, gamma)
    region, two = Pair(alpha, gamma, sign, m).region, second.stack_at("II", 1)
    unit = max(0.4, scenes.weighing_unit(region, ["I", "II"], m, q) if weights else 0)
    subject = (
        f"ballot strips under Rule I {descriptions.between(setting, alpha, beta)}, "
        f"with those under Rule II from there to {descriptions.describe_word(setting, gamma)}"
    )

    def sketch(chosen: Chosen) -> Sketch:
        one = chosen.stack
        terms = [*(strip_weight(s, "I", m) for s in one), *(strip_weight(s, "II", m) for s in two)]
        style = Style(dividers, colour, terms if weights else (), q)
        scene = scenes.inversion(one + two, style, region, sign, words.path(beta, sign), unit)
        (i, j, c), (k, l, d) = weight(one, "I", m), weight(two, "II", m)
        term = i + k, j + l, c * d * (-1) ** (words.size(beta) + words.size(gamma))
        shown = Sketch({"": scene}, {"rule_I": one, "rule_II": two}).weighed(term, q, "Term")
        return shown.described(f"Configuration {chosen.number} of {subject}")

    return Series(first, "I", sketch)
