"""A figure, and the forms in which it can be written."""

import shlex
from numbers import Real
from pathlib import Path

from klfig import limits
from klfig.documents import drawings
from klfig.errors import InputError, excerpt
from klfig.notation import inputs
from klfig.render import geometry, svg, tikz
from klfig.render.drawing import Drawing
from klfig.render.texts import one_line
from klfig.scene import compose
from klfig.scene.measure import CM, bounds
from klfig.system import files, raster, tex

FORMATS = ("tex", "pdf", "svg", "png", "json")
_TEX_MOST = 500  # centimetres; TeX's dimensions end at 575


def user_text(text: str, name: str) -> str:
    if not isinstance(text, str) or len(text) > 1000:
        raise InputError(f"the {name} must be text of at most 1,000 characters")
    return one_line(text)


class Figure:
    """Made by the functions of `klfig.draw`."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing

    @property
    def command(self) -> str:
        """The command that draws this figure."""
        return self._drawing.command

    @property
    def notes(self) -> tuple[str, ...]:
        """What the snippet's comments say, such as a weight or a verdict."""
        return self._drawing.notes

    def styled(self, *, scale: float | None = None, caption: str | None = None) -> "Figure":
        """A copy with its unit set to `scale` centimetres, or with plain text under it."""
        if scale is not None and not (isinstance(scale, Real) and 0.01 <= scale <= 10):
            raise InputError(f"the scale is from 0.01 to 10 (cm a unit), not {excerpt(scale)}")
        drawing = drawings.scaled(self._drawing, scale and float(scale))
        if caption and (caption := user_text(caption, "caption")):
            drawing = drawing._replace(
                scene=compose.captioned(drawing.scene, caption),
                command=f"{drawing.command} --caption {shlex.quote(caption)}",
            )
        return Figure(drawing)

    def tikz(self, *, self_contained: bool = False, standalone: bool = False) -> str:
        """A snippet. A `self_contained` one needs only TikZ; `standalone` is a whole document."""
        box = bounds(self._drawing.scene)
        if (size := max(box.width, box.height) / CM) > _TEX_MOST:
            raise InputError(
                f"the figure is {size:,.0f} cm across, and TeX stops near {_TEX_MOST}; "
                "give a smaller --scale, or write SVG"
            )
        return tikz.snippet(self._drawing, self_contained, standalone)

    def svg(self) -> str:
        return svg.svg(self._drawing)

    def json(self) -> str:
        return geometry.geometry(self._drawing)

    def save(
        self,
        path: files.PathLike,
        *,
        self_contained: bool = False,
        standalone: bool = False,
        engine: str = "pdflatex",
        dpi: int = 300,
    ) -> Path:
        """Write .tex, .pdf, .svg, .png or .json, by the extension. Only PDF and PNG need TeX."""
        form = files.extension(path, FORMATS, "a figure")
        dpi = inputs.positive(dpi, "dpi")
        if form in ("svg", "json"):
            return files.write(path, self.svg() if form == "svg" else self.json())
        source = self.tikz(self_contained=self_contained, standalone=standalone or form != "tex")
        if form == "tex":
            return files.write(path, source)
        if form == "pdf":
            return files.write(path, tex.compile_pdf(source, engine))
        box = bounds(self._drawing.scene)
        pixels = int(box.width + 4) * int(box.height + 4) * dpi * dpi // 72**2
        limits.PIXELS.require(pixels, "the PNG would have", "lower --dpi or write a PDF")
        return files.write(path, raster.png(tex.compile_pdf(source, engine), dpi))

    def __repr__(self) -> str:
        return f"<Figure: {self.command}>"

    def _repr_svg_(self) -> str:
        return svg.svg(self._drawing, zoom=1.3)
