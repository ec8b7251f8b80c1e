"""A document as one self-contained web page."""

from collections.abc import Iterator

from klfig.documents.blocks import Document
from klfig.render import formulas, svg, tikz
from klfig.render.environment import template


def html(document: Document) -> Iterator[str]:
    return template("gallery.html").generate(
        document=document,
        mathml=formulas.mathml,
        plain=formulas.plain,
        svg=svg.svg,
        snippet=tikz.snippet,
    )
