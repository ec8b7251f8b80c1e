"""Builder of cup diagrams and circle diagrams."""

from dataclasses import replace

from klfig.errors import InputError, warn
from klfig.figures.descriptions import MAX_WORD_LENGTH, describe_word
from klfig.figures.sketch import Sketch, labelled_parts
from klfig.formulas.atoms import text
from klfig.maths.cups import DOWN, UP, circle_degree, cup_diagram, flipped_cups, require_same_points
from klfig.notation.setting import Setting
from klfig.notation.weights import Weight
from klfig.pictures import cups as scenes
from klfig.scene import compose
from klfig.scene.turn import Turn


def _spoken(setting: Setting, weight: Weight) -> str:
    if weight.word is not None:
        return describe_word(replace(setting, notation=setting.notation or "weight"), weight.word)
    points = len(weight.marks)
    return weight.in_ascii if points <= MAX_WORD_LENGTH else f"a weight of {points} points"


def _degree(beta: str, alpha: str, dotted: bool, names: dict[str, str]) -> int:
    """Return the degree of the cup diagram of β when it is oriented by α.

    Raise InputError if α does not orient that diagram. If β does orient the diagram of α, the
    message also suggests exchanging the two arguments.
    """
    try:
        return len(flipped_cups(beta, alpha, dotted, names=names))
    except InputError as refusal:
        try:
            flipped_cups(alpha, beta, dotted)
        except InputError:
            raise refusal from None
        raise InputError(
            f"{refusal}; the weight with the cups comes first, so exchange the two"
        ) from None


def _warn_of_two_blocks(beta: str, gamma: str, dotted: bool, names: str) -> None:
    """Warn if β and γ lie in different blocks, so that no weight orients their circle diagram.

    A block is a set of weights that differ by reversing the letters at both ends of cups. Such a
    reversal keeps the number of ∧ in type A, and the parity of that number in type D (`dotted`). So
    it is enough to compare those numbers, or their parities.
    """
    below, above = beta.count(UP), gamma.count(UP)
    if (below - above) % 2 if dotted else below != above:
        warn(
            f"{names} lie in different blocks of type {'D' if dotted else 'A'}, with {below} and "
            f"{above} of the letter {UP}, so no weight orients their circle diagram"
        )


def cups(
    setting: Setting,
    beta: Weight,
    alpha: Weight | None = None,
    *,
    caps: Weight | None,
    numbers: bool,
    label: tuple[str, ...],
    flip: bool,
    rotate: int,
) -> Sketch:
    """The cup diagram of a weight, or a circle diagram.

    Given ALPHA, it is oriented by ALPHA and its degree stands below. With no type it is of type A.
    A weight may have points x and o, which no cup or ray uses.
    """
    if setting.type and not setting.family.has_cups:
        raise InputError(f"cup diagrams are of type A or D, not {setting.type}; draw links instead")
    turn = Turn(rotate, flip)
    if turn.reverses and (alpha or not caps):
        raise InputError(
            f"`rotate` turns a diagram with {DOWN} and {UP} by at most 90 degrees either way, "
            "since beyond that they would read as another weight; `flip` exchanges cups and caps"
        )
    dotted, shown = setting.family.has_dotted_cups, (alpha or beta).marks
    below = cup_diagram(beta.marks, dotted)
    data: dict[str, object] = {"weight": beta.marks, "cups": below.cups, "rays": below.rays}
    names = dict(setting.typed)
    if caps:
        upper, lower = (names.get(each.marks, each.marks) for each in (caps, beta))
        refusal = f"{upper} does not fit on top of the cup diagram of {lower}"
        require_same_points(beta.marks, caps.marks, refusal)
        # If `alpha` is given, no warning is needed: `circle_degree` below raises an error when
        # `beta` and `caps` lie in different blocks.
        if alpha is None:
            _warn_of_two_blocks(beta.marks, caps.marks, dotted, f"{lower} and {upper}")
        above = cup_diagram(caps.marks, dotted)
        data |= {"upper_weight": caps.marks, "caps": above.cups, "upper_rays": above.rays}
        scene = scenes.circles(below, above, shown, alpha is not None, numbers, flip)
        description = (
            f"Circle diagram with the cups of {_spoken(setting, beta)} "
            f"and the caps of {_spoken(setting, caps)}"
        )
    else:
        scene = scenes.cups(below, shown, numbers, turn, labelled_parts(label))
        description = f"Cup diagram of {_spoken(setting, beta)}"
    if alpha is None:
        return Sketch({"": scene}, data, description=description)
    if caps:
        degree = circle_degree(beta.marks, alpha.marks, caps.marks, dotted, names)
    else:
        degree = _degree(beta.marks, alpha.marks, dotted, names)
    scene = compose.under(scene, [text(f"degree {degree}")], "weight", "degree")
    data |= {"orientation": alpha.marks, "degree": degree}
    description += f", oriented by {_spoken(setting, alpha)}, of degree {degree}"
    return Sketch({"": scene}, data, (f"Degree: {degree}",), description=description)
