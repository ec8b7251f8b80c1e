r"""The answers to \klgallery, \kltable and \klbasis, and their limits."""

from collections.abc import Collection

from klfig import limits
from klfig.documents import flow, requests
from klfig.documents.blocks import Display
from klfig.documents.subjects import Size
from klfig.errors import InputError
from klfig.figures import grammar
from klfig.figures.part_names import listed
from klfig.formulas.to_latex import latex
from klfig.manuscript import answer_tex
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.scene.bounds import CM, bounds
from klfig.scene.parts import places

_ADVICE = {
    "gallery": "give `limit`, or include the PDF that klfig gallery writes",
    "table": "include the PDF that klfig table writes",
    "basis": "ask poly for single terms",
}


def _require_size(command: str, size: Size) -> None:
    """Refuse a request that would exhaust TeX's memory, before any of it is computed."""
    job, advice = f"in a manuscript this {command} has", _ADVICE[command]
    limits.PAPER_PICTURES.require(size.pictures, job, advice)
    limits.PAPER_BOXES.require(size.boxes, f"{job} up to", advice)
    limits.PAPER_ENTRIES.require(size.entries, job, advice)
    limits.PAPER_TERMS.require(size.terms, job, advice)


def _require_scale(drawing: Drawing, scale: float) -> None:
    box = bounds(drawing.scene)
    if (size := max(box.width, box.height) * scale / drawing.scene.unit / CM) > tikz.TEX_MAX_CM:
        raise InputError(
            f"a card is {size:,.0f} cm across, and TeX stops near {tikz.TEX_MAX_CM}; "
            "give a smaller scale"
        )


def answer(command: str, text: str, switches: Collection[str], scales: Collection[float]) -> str:
    """Write the answer to a request. `scales` are the values of its LaTeX key `scale`."""
    size, blocks = requests.content(command, grammar.split(text), switches)
    _require_size(command, size)
    if command == "basis":
        (display,) = blocks()
        assert isinstance(display, Display)
        return answer_tex.polynomial(latex(display.formula))
    named, styles = "parts" in switches, dict[str, None]()

    def card(drawing: Drawing) -> str:
        scene = drawing.scene.as_picture()
        _require_scale(drawing, max(scales, default=scene.unit))
        points = places(scene) if named else {}
        styles.update(dict.fromkeys(style for name in points for style in tikz.styles(name)))
        return template("sty/card.tex").render(
            drawing=drawing, unit=scene.unit, body=tikz.commands(scene, named), points=points
        )

    rows = flow.rows(blocks(), card)
    shown = listed(name for name in styles if len(tikz.styles(name)) == 1) or "none"
    parts = "\\klfig@parts{{{}}}{{{}}}%\n".format(",\n".join(styles), shown) if named else ""
    return f"{parts}\\klfig@blocks{{%\n{rows}}}%\n"
