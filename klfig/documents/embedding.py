"""Galleries and tables inside an author's PyLaTeX document, which needs no klfig.sty."""

from collections.abc import Iterable

from pylatex import Package
from pylatex.base_classes import LatexObject

from klfig.documents import flow
from klfig.documents.blocks import Block
from klfig.render import tikz
from klfig.render.drawing import Drawing


class FlowMacros(LatexObject):  # type: ignore[misc]
    """The macros of flow.py, as an item of a PyLaTeX object's `packages`."""

    def dumps(self) -> str:
        return f"\\makeatletter\n{flow.macros().rstrip()}\n\\makeatother"


# PyLaTeX keeps packages in a set, so sharing this instance defines the macros once in a document.
_MACROS = FlowMacros()


def packages(*names: str) -> list[LatexObject]:
    return [*map(Package, names)]


def preamble(*more_packages: str) -> list[LatexObject]:
    """Return the packages and macros that the LaTeX from `content` needs, and `more_packages`."""
    return [*packages(*more_packages, "graphicx"), _MACROS]


def _picture(drawing: Drawing) -> str:
    return tikz.picture(drawing.scene.as_picture(), self_contained=True, zoom=drawing.zoom)


def content(blocks: Iterable[Block]) -> str:
    return flow.latex(blocks, _picture)
