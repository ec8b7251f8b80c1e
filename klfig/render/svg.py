"""SVG output of a drawing, which needs no TeX."""

from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING

from klfig.formulas.atoms import nested
from klfig.formulas.measure import FONT_SIZE, extent
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal, template
from klfig.scene.bounds import bounds, frame
from klfig.scene.items import Label, Point, Primitive
from klfig.scene.parts import painted_layers

if TYPE_CHECKING:
    from klfig.formulas.boxes import Box


def _style_key(item: Primitive) -> object:
    pen = [getattr(item, name, None) for name in ("pen", "dotted", "fill", "capped", "tone")]
    return type(item), item.role, item.part, pen


def _runs(items: Iterable[Primitive]) -> list[list[Primitive]]:
    """Group consecutive items of one style and part, so that they can share an SVG element."""
    return [list(run) for _, run in groupby(items, _style_key)]


def _coordinates(points: Iterable[Point], x0: float, y0: float, unit: float) -> str:
    """Format the points of a layer as SVG coordinates. A loop in the template would be slower."""
    return " ".join(f"{decimal(x0 + x * unit, 2)} {decimal(-y0 - y * unit, 2)}" for x, y in points)


def _typeset(label: Label) -> "Box | None":
    """Return the typeset label, or None for a simple row of symbols that a browser can lay out."""
    if not nested(label.formula):
        return None
    from klfig.formulas.typeset import typeset  # Imported late, as few figures need it.

    return typeset(label.formula, label.small)


def svg(drawing: Drawing, zoom: float = 1, paper: bool = False) -> str:
    """Return the SVG. With `paper` it is black on white, whatever the web page's colours."""
    return template("figure/figure.svg").render(
        title=drawing.command,
        description=drawing.description,
        box=bounds(drawing.scene),
        layers=painted_layers(drawing.scene),
        zoom=zoom * drawing.zoom,
        paper=paper,
        runs=_runs,
        places=_coordinates,
        frame=frame,
        typeset=_typeset,
        extent=extent,
        font_size=FONT_SIZE,
    )
