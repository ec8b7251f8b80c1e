"""This module has the builder of cup diagrams."""

from dataclasses import replace

from klfig.errors import InputError
from klfig.figures.describing import spoken
from klfig.figures.sketch import Sketch
from klfig.maths.cups import cup_diagram, flipped_cups
from klfig.maths.words import Word
from klfig.notation.setting import Setting
from klfig.scene import compose
from klfig.scene import cups as scenes
from klfig.scene.formula import text


def cups(setting: Setting, beta: Word, alpha: Word | None = None, *, numbers: bool) -> Sketch:
    """The cup diagram of a weight, or an oriented one.

    Given ALPHA, it is oriented by ALPHA and its degree stands below. With no type it is of type A.
    """
    if setting.type and not setting.family.has_cups:
        raise InputError(f"cup diagrams are of type A or D, not {setting.type}; draw links instead")
    dotted, weight = setting.family.has_dotted_cups, setting.weight(beta)
    diagram = cup_diagram(weight, dotted)
    data: dict[str, object] = {"weight": weight, "cups": diagram.cups, "rays": diagram.rays}
    settled = {"sign": None, "m": None}
    as_weights = replace(setting, notation=setting.notation or "weight")
    description = f"Cup diagram of {spoken(as_weights, beta)}"
    if alpha is None:
        scene = scenes.cups(diagram, weight, numbers)
        return Sketch({"": scene}, data, settled=settled, description=description)
    orientation = setting.weight(alpha)
    degree = len(flipped_cups(weight, orientation, dotted))
    scene = compose.under(
        scenes.cups(diagram, orientation, numbers), [text(f"degree {degree}")], "weight", "degree"
    )
    data |= {"orientation": orientation, "degree": degree}
    description += f", oriented by {spoken(as_weights, alpha)}, of degree {degree}"
    return Sketch({"": scene}, data, (f"Degree: {degree}",), settled, description=description)
