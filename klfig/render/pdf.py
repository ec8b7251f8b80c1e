"""Scenes as PDF operators in a plain TeX box, which costs a small part of what TikZ does."""

from functools import lru_cache
from typing import Any

from klfig.render.environment import template
from klfig.scene.items import Label, Line, Primitive, Scene
from klfig.scene.measure import bounds, frame, layers
from klfig.scene.recall import for_each

_BP = 72 / 72.27  # TeX's points in PDF's
_BOXES, _LETTERS = 5000, 500_000  # how much TeX is asked to keep
_AS_LETTERS = str.maketrans("0123456789", "ABCDEFGHIJ")


def _macros() -> Any:
    return template("gallery/operators.tex").module


def _sides(item: Primitive) -> tuple[float, float] | None:
    """Those of a rectangle that runs from its first corner down to the right, as a box does."""
    if not (isinstance(item, Line) and item.closed and len(item.points) == 4):
        return None
    (x, y), (u, _), _, (v, _) = item.points
    a, b = u - x, v - x
    corners = (x, y), (x + a, y - a), (x + a + b, y - a + b), (x + b, y + b)
    return (a, b) if item.points == corners else None


@lru_cache(maxsize=1 << 13)
def _stroke(item: Primitive, unit: float) -> tuple[str, str, str]:
    macros = _macros()
    return (
        str(macros.pen(item, unit)),
        str(macros.path(item, _sides(item))),
        str(macros.paint(item)),
    )


@for_each
def _written(item: Primitive, x: float, y: float, unit: float) -> tuple[str, str, str]:
    """The operators that choose the pen, make the path and paint it. A label has no pen."""
    if not isinstance(item, Label):
        return _stroke(item._replace(part=""), unit)
    dx, dy, radius, _ = frame(item)
    at = x + item.at[0] * unit + dx, y + item.at[1] * unit + dy * (item.anchor != "base")
    return "", str(_macros().label(item, *at, radius, _BP)), ""


@lru_cache(maxsize=256)
def _origin(x: float, y: float, unit: float) -> str:
    return str(_macros().origin(x * _BP, y * _BP, unit * _BP))


@lru_cache(maxsize=256)
def _opening(width: float, height: float) -> str:
    return str(_macros().opening(width, height))


class Painter:
    """For one document. A label or a layer that comes again is kept in a box, and then copied."""

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._copies: dict[str, str] = {}
        self._letters = 0

    def _first(self, source: str) -> str:
        if len(self._copies) >= _BOXES or self._letters + len(source) > _LETTERS:
            return source
        if source not in self._seen:
            if len(self._seen) > 1000 or len(source) > 10_000:
                self._seen.clear()
            self._seen.add(source)
            return source
        name = r"\kl" + str(len(self._copies)).translate(_AS_LETTERS)
        self._copies[source], self._letters = rf"\copy{name}", self._letters + len(source)
        return rf"\klstore{name}{{{source}}}"

    def picture(self, scene: Scene) -> str:
        box = bounds(scene)
        strokes, labels = [], []
        for (x, y), unit, items in layers(scene):
            place = x - box.left, y - box.bottom, unit
            operators = [r"\klpdf{" + _origin(*place)]
            held = pending = ""  # paths of one pen are painted together
            for pen, path, paint in _written(items, *place):
                if not pen:
                    labels.append(path)
                    continue
                if pen != held:
                    operators.append(f"{pending} {pen}")
                    held, pending = pen, paint
                operators.append(path)
            if held:
                strokes.append("\n".join(operators) + f" {pending} Q}}")
        pieces = [self._copies.get(source) or self._first(source) for source in strokes + labels]
        return "%\n".join([_opening(box.width, box.height), *pieces, r"\hss}"])
