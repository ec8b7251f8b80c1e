"""Scenes as PDF operators in a plain TeX box, which costs a small part of what TikZ does."""

from functools import lru_cache
from typing import Any

from klfig.render.environment import template
from klfig.scene.items import Label, Primitive, Scene
from klfig.scene.measure import bounds, frame, layers

_BP = 72 / 72.27  # TeX's points in PDF's


def _macros() -> Any:
    return template("operators.tex").module


@lru_cache(maxsize=1 << 14)
def _stroke(item: Primitive, unit: float) -> tuple[str, str, str]:
    """The operators that choose the pen, make the path and paint it."""
    macros = _macros()
    return str(macros.pen(item, unit)), str(macros.path(item)), str(macros.paint(item))


@lru_cache(maxsize=1 << 14)
def _label(item: Label, x: float, y: float, unit: float) -> str:
    dx, dy, radius, _ = frame(item)
    centre = x + item.at[0] * unit + dx, y + item.at[1] * unit + dy * (item.anchor != "base")
    return str(_macros().label(item, *centre, radius, _BP))


@lru_cache(maxsize=256)
def _origin(x: float, y: float, unit: float) -> str:
    return str(_macros().origin(x * _BP, y * _BP, unit * _BP))


def picture(scene: Scene) -> str:
    """Whatever repeats from picture to picture is rendered once and then looked up."""
    box = bounds(scene)
    operators, labels = [], []
    for (x, y), unit, items in layers(scene):
        x, y = x - box.left, y - box.bottom
        operators.append(_origin(x, y, unit))
        held = pending = ""  # paths of one pen are painted together
        for item in items:
            if type(item) is Label:
                labels.append(_label(item, x, y, unit))
                continue
            pen, path, paint = _stroke(item, unit)
            if pen != held:
                operators.append(f"{pending} {pen}")
                held, pending = pen, paint
            operators.append(path)
        operators.append(f"{pending} Q")
    return str(_macros().picture(box.width, box.height, "\n".join(operators), "%\n".join(labels)))
