"""The `Figure` class, which writes a drawing in each output format."""

import re
from pathlib import Path
from typing import Any

from klfig import limits
from klfig.api.pylatex_base import PyLaTeXObject
from klfig.errors import InputError, excerpt, warn
from klfig.figures import build
from klfig.figures.request import Request, replaced
from klfig.notation import inputs
from klfig.render import tikz
from klfig.scene.bounds import CM
from klfig.scene.parts import places
from klfig.system import files

FORMATS = ("tex", "pdf", "svg", "png", "json")
_TEXT_WIDTH, _TEXT_HEIGHT = 12.65, 20.5  # The size of amsart's text area, in centimetres.


class Figure(PyLaTeXObject):
    """An immutable figure, made by `klfig.figure` or a function of `klfig.draw`.

    Two figures are equal when their commands are.

    >>> klfig.draw.links("21", numbers=True) == klfig.figure("links 21 --numbers")
    True
    """

    def __init__(self, request: Request, _limited: bool = True) -> None:
        self._request, self._limited = request, _limited
        self._drawing = build.build(request, _limited)

    @property
    def command(self) -> str:
        """The command that draws this figure."""
        return self._drawing.command

    @property
    def notes(self) -> tuple[str, ...]:
        """What the snippet's comments say, such as a weight or a verdict."""
        return self._drawing.notes

    @property
    def parts(self) -> tuple[str, ...]:
        """The names that `highlight`, `label` and `hide` take.

        >>> klfig.draw.links("21").parts
        ('arc-1', 'point-1', 'point-2')
        """
        return tuple(places(self._drawing.scene))

    def styled(
        self, *, scale: float | None = None, caption: str | None = None, **options: Any
    ) -> "Figure":
        """Return a copy with these options in place of its own.

        `scale` is the unit in centimetres, and `caption` is plain text under the figure. Any other
        option of the function that drew the figure may be given too. Passing None for such an
        option resets it to its default.

        >>> klfig.draw.links("21").styled(scale=0.4, highlight="arc-1")
        <Figure: klfig draw links 21 --highlight arc-1 --scale 0.4>
        """
        given = {name: v for name, v in (("scale", scale), ("caption", caption)) if v is not None}
        return Figure(replaced(self._request, **given, **options), self._limited)

    def tikz(self, *, self_contained: bool = False, standalone: bool = False) -> str:
        """Write it as a TikZ snippet, which needs klfig.sty.

        A `self_contained` snippet needs only TikZ, and a `standalone` one is a whole document.

        >>> print(klfig.draw.links("21").tikz().splitlines()[-2])
          \\linkpattern{2}{1/2}{}{}{}
        """
        tikz.require_tex_size(self._drawing)
        width, height = (size / CM for size in self._drawing.size)
        if not (standalone or "width" in dict(self._request.options)):
            if width > _TEXT_WIDTH:
                warn(f"the figure is {width:.1f} cm wide; `width` fits it to a line")
            elif height > _TEXT_HEIGHT:
                warn(f"the figure is {height:.1f} cm high; `zoom` fits it to a page")
        return tikz.snippet(self._drawing, self_contained, standalone)

    def svg(self) -> str:
        """Write it as SVG, which needs no TeX.

        >>> 'data-part="arc-1"' in klfig.draw.links("21").svg()
        True
        """
        from klfig.render import svg  # Imported late, since a snippet does not need it.

        return svg.svg(self._drawing)

    def json(self) -> str:
        """Write its geometry and its data as JSON.

        >>> klfig.draw.links("21").json()[:48]
        '{"format": 1, "command": "klfig draw links 21", '
        """
        from klfig.render import json_output  # It loads json, which is slow to import.

        return json_output.geometry(self._drawing)

    def save(
        self,
        path: files.PathLike,
        *,
        self_contained: bool = False,
        standalone: bool = False,
        engine: str = "pdflatex",
        dpi: int = 300,
    ) -> Path:
        """Write .tex, .pdf, .svg, .png or .json, by the extension of `path`.

        `self_contained` and `standalone` are as for `tikz`. Only PDF and PNG need TeX: `engine` is
        the program, and `dpi` the resolution of a PNG.

        >>> klfig.draw.links("21").save("links.svg").name
        'links.svg'
        """
        form = files.extension(path, FORMATS, "a figure")
        dpi = inputs.positive(dpi, "dpi")
        if form in ("svg", "json"):
            return files.write(path, self.svg() if form == "svg" else self.json())
        if form == "tex":
            return files.write(
                path, self.tikz(self_contained=self_contained, standalone=standalone)
            )
        from klfig.render import pdf  # Imported late: only PDF and PNG need these.
        from klfig.system import raster, tex

        tikz.require_tex_size(self._drawing)
        source = pdf.document(self._drawing, self_contained)
        if form == "pdf":
            return files.write(path, tex.compile_pdf(source, engine))
        width, height = self._drawing.size
        pixels = int(width + 4) * int(height + 4) * dpi * dpi // 72**2
        limits.PIXELS.require(pixels, "the PNG would have", "lower `dpi` or write a PDF")
        return files.write(path, raster.png(tex.compile_pdf(source, engine), dpi))

    def _answer(self) -> Any:
        from klfig.api import pylatex_answers

        return pylatex_answers.of_figure(self._request, self._drawing)

    def __eq__(self, other: object) -> bool:
        return self.command == other.command if isinstance(other, Figure) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.command)

    def __reduce__(self) -> tuple[Any, ...]:
        return Figure, (self._request, self._limited)

    def __repr__(self) -> str:
        return f"<Figure: {self.command}>"

    def _repr_svg_(self) -> str:
        from klfig.documents import previews  # Only a notebook needs it.

        return previews.of_drawing(self._drawing)


def figure(text: str) -> Figure:
    """Return the figure for `text`: the arguments of `klfig draw`, or a snippet that it wrote.

    >>> klfig.figure("links 21 --numbers")
    <Figure: klfig draw links 21 --numbers>
    """
    from klfig.figures import grammar  # It loads click, which is slow to import.

    if not isinstance(text, str):
        raise InputError(f"a request is text, such as 'links 21', not {excerpt(text)}")
    if call := re.match(r"[\s%]*(klfig\.draw\.combination\(.*)", text):
        from klfig.figures.python_calls import read_combination

        return Figure(read_combination(call[1]))
    return Figure(grammar.parse(text))
