r"""The answers to \klgallery, \kltable and \klbasis, and their limits."""

import re
from collections.abc import Collection, Iterator

from klfig import limits
from klfig.documents import flow, requests
from klfig.documents.blocks import Display
from klfig.documents.subjects import Size
from klfig.errors import InputError
from klfig.figures import tokenizer
from klfig.figures.part_names import listed
from klfig.formulas.atoms import Formula
from klfig.formulas.line_breaks import Term, terms
from klfig.formulas.to_latex import latex
from klfig.manuscript import memory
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
# A coefficient with more than this many + or - operators may break across lines.
_UNBROKEN_SIGNS = 2
_INSIDE_COEFFICIENT = 2000  # TeX's penalty for a line break inside a coefficient.


def _require_size(command: str, size: Size) -> None:
    """Raise if a request is too large for TeX's memory, before any of its answer is computed."""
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


def _pieces(term: Term) -> Iterator[Term]:
    """Split a term of a basis element at each + or - in its coefficient.

    A term whose coefficient has at most `_UNBROKEN_SIGNS` of these operators is yielded whole.
    """
    first, *rest = re.split(r" ([-+]) ", term.body[1:-1])
    if not term.body.startswith("{(") or len(rest) <= 2 * _UNBROKEN_SIGNS:
        yield term
        return
    yield term._replace(body=first)
    for sign, body in zip(rest[::2], rest[1::2], strict=True):
        yield Term(_INSIDE_COEFFICIENT, sign, body)


def _factors(term: Term) -> Iterator[Term]:
    """Split a product before each factor T_i(p) but the first."""
    first, *rest = re.split(r"(?<=\))(?=T_)", term.body)
    yield term._replace(body=first)
    yield from (Term(term.penalty, "", factor) for factor in rest)


def _basis(formula: Formula) -> str:
    pieces = [k for term in terms(latex(formula)) for each in _pieces(term) for k in _factors(each)]
    return template("sty/answer.tex").render(drawing=None, terms=pieces, smallest=r"\relax")


def answer(command: str, text: str, switches: Collection[str], scales: Collection[float]) -> str:
    """Write the answer to a request. `scales` are the values of its LaTeX key `scale`."""
    size, blocks = requests.content(command, tokenizer.split(text), switches)
    _require_size(command, size)
    if command == "basis":
        (display,) = blocks()
        assert isinstance(display, Display)
        formula = _basis(display.formula)
        memory.require_alone(command, len(formula), _ADVICE[command])
        return formula
    named, styles, written = "parts" in switches, dict[str, None](), 0

    def card(drawing: Drawing) -> str:
        nonlocal written
        scene = drawing.scene.as_picture()
        _require_scale(drawing, max(scales, default=scene.unit))
        points = places(scene) if named else {}
        styles.update(dict.fromkeys(style for name in points for style in tikz.styles(name)))
        picture = template("sty/card.tex").render(
            drawing=drawing, unit=scene.unit, body=tikz.commands(scene, named), points=points
        )
        # `_require_size` counted only pictures and boxes. Options and named parts can make a card's
        # TeX several times longer, so check the actual length too.
        written += len(picture)
        memory.require_alone(command, written, _ADVICE[command])
        return picture

    rows = flow.rows(blocks(), card)
    shown = listed(name for name in styles if len(tikz.styles(name)) == 1) or "none"
    parts = "\\klfig@parts{{{}}}{{{}}}%\n".format(",\n".join(styles), shown) if named else ""
    return f"{parts}\\klfig@blocks{{%\n{rows}}}%\n"
