"""Scenes as SVG, which needs no TeX."""

from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.render.tikz import runs
from klfig.scene.measure import FONT_SIZE, bounds, extent, frame, layers


def svg(drawing: Drawing, zoom: float = 1) -> str:
    return template("figure.svg").render(
        title=drawing.command,
        box=bounds(drawing.scene),
        layers=layers(drawing.scene),
        zoom=zoom,
        runs=runs,
        frame=frame,
        extent=extent,
        font_size=FONT_SIZE,
    )
