"""A figure's TikZ, companion pictures and polynomials.

The page requests them after the figure, so that they do not delay it.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from klfig.api.figures import Figure
from klfig.api.polynomials import poly
from klfig.editor import serialization, views
from klfig.editor.request_words import Words
from klfig.errors import InputError, suppress_warnings
from klfig.figures import build
from klfig.figures.kinds import KINDS
from klfig.figures.request import Request, of_words
from klfig.formulas import to_latex
from klfig.formulas.polynomials import expanded
from klfig.formulas.to_mathml import mathml
from klfig.render import svg
from klfig.render.drawing import Drawing

# A polynomial of more terms than this can be copied but is not displayed, because displaying it
# slows the page.
_MAX_TERMS_SHOWN = 300
_TITLES = {"tree": "Tree", "links": "Link pattern dual to the tree", "strips": "Strips"}
# Titles for a figure with no labelling. The link pattern is then that of β itself, while the link
# pattern dual to the tree is that of β with 1 and 2 exchanged.
_UNLABELLED_TITLES = _TITLES | {"links": "Link pattern of β"}


def _companions(request: Request) -> Iterator[tuple[str, Request]]:
    """Yield the title and request of each companion picture.

    A labelling can be drawn as a tree, a link pattern or strips. The companions are whichever of
    these three pictures the figure does not show. If the figure does not show one particular
    labelling, the companions are the pair's tree and link pattern without labels.
    """
    given, kind = dict(request.options), KINDS[request.kind]
    if "index" not in kind.options:
        return
    pair, setting = request.arguments[:2], request.setting
    index = given.get("index")
    index = index and index.single
    labelled = index and views.rule(request, Words.of(request).setting.sign) == "I"
    shown = [given["only"]] if "only" in given else kind.faces
    # Each kind's arguments when there is no labelling.
    unlabelled = {"tree": pair, "links": pair[1:]}
    for face, title in _TITLES.items():
        if face in shown:
            continue
        if labelled:
            yield title, of_words(setting, "bijection", *pair, hide="type", index=index, only=face)
        elif face in unlabelled:
            yield _UNLABELLED_TITLES[face], of_words(setting, face, *unlabelled[face], hide="type")


def _panels(request: Request, drawing: Drawing) -> Iterator[dict[str, str]]:
    for title, other in _companions(request):
        try:
            yield {"title": title, "markup": svg.svg(build.build(other), zoom=1.4)}
        except InputError:  # The strips may exceed the size limit even if the tree does not.
            continue
    if terms := drawing.data.get("terms"):
        title = drawing.notes[0].partition(":")[0]  # The note reads "Weight: t^2".
        yield {
            "title": title,
            "markup": mathml(expanded(tuple(terms), "q" in dict(request.options))),
        }


def details(text: str) -> dict[str, Any]:
    request = serialization.read(text)
    figure = Figure(request)
    # Hide warnings about the companion requests, which the author did not write.
    with suppress_warnings():
        panels = list(_panels(request, figure._drawing))
    try:
        tikz = {"tikz": figure.tikz(), "self_contained": figure.tikz(self_contained=True)}
    except InputError as error:
        tikz = {"error": serialization.error_message(error)}
    return {"panels": panels, **tikz}


def _polynomial(pair: Mapping[str, Any], sign: str, q: bool, factor: bool) -> dict[str, str]:
    try:
        p = poly(*pair["words"], sign=sign, m=pair["m"])
        formula = p._formula(factor, q)
    except InputError as error:
        return {"error": serialization.error_message(error)}
    latex = to_latex.latex(formula)
    if sum(atom.kind == "binary" for atom in formula) >= _MAX_TERMS_SHOWN:
        return {"latex": latex, "error": f"{len(p.terms):,} terms, too many to show"}
    return {"latex": latex, "mathml": mathml(formula)}


def polynomials(pair: Mapping[str, Any], q: bool = False, factor: bool = False) -> dict[str, Any]:
    return {sign: _polynomial(pair, sign, q, factor) for sign in ("plus", "minus")}
