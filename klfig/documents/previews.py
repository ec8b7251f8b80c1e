"""SVG previews of figures, for notebooks."""

from collections.abc import Sequence

from klfig.render import svg
from klfig.render.drawing import Drawing
from klfig.scene import compose


def of_drawing(drawing: Drawing) -> str:
    """Return a drawing as SVG with an opaque background.

    JupyterLab does not apply its theme's colours to an image, so the SVG sets its own colours:
    black on white.
    """
    return svg.svg(drawing, zoom=1.3, paper=True)


def of_grid(drawings: Sequence[Drawing], title: str, caption: str | None) -> str:
    """Return the SVG of several drawings of one pair, in a grid."""
    scene = compose.grid([each.scene for each in drawings], 0, None)
    return of_drawing(Drawing(compose.captioned(scene, caption) if caption else scene, title))
