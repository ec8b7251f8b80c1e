"""What follows the figure, so as not to hold it up: its TikZ, companions and polynomials."""

from collections.abc import Iterator, Mapping
from typing import Any

from klfig.api.figures import Figure
from klfig.api.polynomials import poly
from klfig.editor import texts, views
from klfig.editor.words import Words
from klfig.errors import InputError
from klfig.figures import build
from klfig.figures.kinds import KINDS
from klfig.figures.options import SETTING, as_flags
from klfig.figures.request import Request
from klfig.render import formulas, svg
from klfig.render.drawing import Drawing
from klfig.scene.formula import expanded

_SHOWN = 300  # terms; a longer polynomial can be copied, but would slow the page
_TITLES = {"tree": "Tree", "links": "Link pattern", "strips": "Strips"}


def _companions(asked: Request) -> Iterator[tuple[str, Request]]:
    """The other two faces of a labelling. With no labelling, the pair's bare tree and links."""
    given, defaults = dict(asked.options), KINDS[asked.kind].defaults
    if "index" not in defaults or (asked.kind == "bijection" and "only" not in given):
        return
    pair, setting = asked.arguments[:2], {name: (defaults | given)[name] for name in SETTING}
    setting["hide"] = "type"  # the figure itself states it
    index = given.get("index")
    labelled = index and views.rule(asked, Words.of(asked).setting.sign) == "I"
    for name, title in _TITLES.items():
        if name == given.get("only", asked.kind):
            continue
        if labelled:
            yield title, build.request("bijection", *pair, **setting, index=index, only=name)
        elif name != "strips":
            yield title, build.request(name, *pair[name == "links" :], **setting)


def _panels(asked: Request, drawing: Drawing) -> Iterator[dict[str, str]]:
    for title, other in _companions(asked):
        try:
            yield {"title": title, "markup": svg.svg(build.build(other), zoom=1.4)}
        except InputError:  # a tree may be drawn where its strips are past the limit
            continue
    if terms := drawing.data.get("terms"):
        title = "Term" if asked.kind == "inversion" else "Weight"
        yield {"title": title, "markup": formulas.mathml(expanded(tuple(terms)))}


def details(text: str) -> dict[str, Any]:
    asked = texts.read(text)
    figure = Figure(asked)
    panels = list(_panels(asked, figure._drawing))
    try:
        tikz = {"tikz": figure.tikz(), "self_contained": figure.tikz(self_contained=True)}
    except InputError as error:
        tikz = {"error": as_flags(str(error))}
    return {"panels": panels, **tikz}


def _polynomial(pair: Mapping[str, Any], sign: str, q: bool, factor: bool) -> dict[str, str]:
    try:
        p = poly(*pair["words"], sign=sign, m=pair["m"])
        formula = p._formula(factor, q)
    except InputError as error:
        return {"error": as_flags(str(error))}
    latex = formulas.latex(formula)
    if sum(atom.kind == "binary" for atom in formula) >= _SHOWN:
        return {"latex": latex, "error": f"{len(p.terms):,} terms, too many to show"}
    return {"latex": latex, "mathml": formulas.mathml(formula)}


def polynomials(pair: Mapping[str, Any], q: bool = False, factor: bool = False) -> dict[str, Any]:
    return {sign: _polynomial(pair, sign, q, factor) for sign in ("plus", "minus")}
