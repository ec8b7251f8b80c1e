"""Output of scenes as PDF operators in a plain TeX box.

Galleries and large figures use it, because TeX sets such a box in a fraction of the time
and memory that TikZ takes.
"""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal, template
from klfig.scene.bounds import CM, bounds, frame, layers
from klfig.scene.items import Inset, Label, Line, Primitive, Scene
from klfig.scene.memoize import for_each
from klfig.scene.parts import painted_layers

_BP = 72 / 72.27  # PDF points (bp) per TeX point.
# Limits on the boxes that TeX stores for reuse: their number, and their total source length.
_MAX_BOXES, _MAX_CHARACTERS = 5000, 500_000
# A figure with more items than this is large. Below that, TikZ takes at most a second, and places
# each text by its true size rather than by an estimate.
_MAX_TIKZ_ITEMS = 400
_AS_LETTERS = str.maketrans("0123456789", "ABCDEFGHIJ")


def _macros() -> Any:
    return template("gallery/operators.tex").module


def _rectangle_sides(item: Primitive) -> tuple[float, float] | None:
    """Return the two side lengths of a tilted rectangle, or None for any other item.

    The rectangle must run from its first corner down to the right, as the outline of a box does.
    """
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
        str(macros.path(item, _rectangle_sides(item))),
        str(macros.paint(item)),
    )


@for_each
def _item_operators(item: Primitive, x: float, y: float, unit: float) -> tuple[str, str, str]:
    """Return the operators that set an item's stroke style, make its path and paint it.

    For a label, the first and last are empty, and the second is its TeX source.
    """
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
    """A writer for the pictures of one document.

    A label or a layer that occurs a second time is stored in a TeX box, and from then on copied.
    """

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._copies: dict[str, str] = {}
        self._characters = 0

    def _store_if_repeated(self, source: str) -> str:
        """Return the TeX for a label or a layer that is not yet stored in a TeX box.

        If `source` was seen before and the limits allow, that TeX also stores it for later copies.
        """
        if len(self._copies) >= _MAX_BOXES or self._characters + len(source) > _MAX_CHARACTERS:
            return source
        if source not in self._seen:
            if len(self._seen) > 1000 or len(source) > 10_000:
                self._seen.clear()
            self._seen.add(source)
            return source
        name = r"\kl" + str(len(self._copies)).translate(_AS_LETTERS)
        self._copies[source], self._characters = rf"\copy{name}", self._characters + len(source)
        return rf"\klstore{name}{{{source}}}"

    def picture(self, scene: Scene) -> str:
        box = bounds(scene)
        strokes, labels = [], []
        for (x, y), unit, items in painted_layers(scene):
            place = x - box.left, y - box.bottom, unit
            operators = [r"\klpdf{" + _origin(*place)]
            current_pen = pending_paint = ""  # Consecutive paths of one style are painted at once.
            for pen, path, paint in _item_operators(items, *place):
                if not pen:
                    labels.append(path)
                    continue
                if pen != current_pen:
                    operators.append(f"{pending_paint} {pen}")
                    current_pen, pending_paint = pen, paint
                operators.append(path)
            if current_pen:
                strokes.append("\n".join(operators) + f" {pending_paint} Q}}")
        pieces = [
            self._copies.get(source) or self._store_if_repeated(source)
            for source in strokes + labels
        ]
        return "%\n".join([_opening(box.width, box.height), *pieces, r"\hss}"])

    def panel_by_panel(self, scene: Scene) -> str:
        """Return the same picture as `picture`, made of one picture for each inset.

        The panels of a grid then repeat their layers and labels, which TeX stores only once.
        """
        own = tuple(item for item in scene.items if not isinstance(item, Inset))
        insets = [Inset((0, 0), replace(scene, items=own))] if own else []
        insets += [item for item in scene.items if isinstance(item, Inset)]
        whole, unit, pieces = bounds(scene), scene.unit * CM, []
        for (x, y), panel in insets:
            box = bounds(panel)
            across = decimal(x * unit + (box.left + box.right) / 2 - whole.left, 2)
            up = decimal(y * unit + (box.bottom + box.top) / 2 - whole.bottom, 2)
            pieces.append(rf"\klput{{{across}}}{{{up}}}{{{self.picture(panel)}}}")
        return "%\n".join([_opening(whole.width, whole.height), *pieces, r"\hss}"])


def document(drawing: Drawing, self_contained: bool) -> str:
    """Return the LaTeX document from which a figure's PDF is made, in TikZ unless it is large."""
    scene = drawing.scene
    if sum(len(items) for _, _, items in layers(scene)) <= _MAX_TIKZ_ITEMS:
        return tikz.snippet(drawing, self_contained, standalone=True)
    preamble = template("figure/painted.tex").render(
        picture=Painter().panel_by_panel(scene), opening=_opening(*drawing.size), zoom=drawing.zoom
    )
    return template("figure/snippet.tex").render(
        drawing=drawing,
        body=r"\box\painted",
        bare=False,
        standalone=True,
        macros=lambda: preamble,
        packages=tikz.packages(scene),
    )
