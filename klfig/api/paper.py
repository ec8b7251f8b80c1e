"""The paper's pictures, each drawn by running the command that is printed under it."""

from collections.abc import Iterator

from klfig.api.bases import basis
from klfig.api.figures import figure
from klfig.api.polynomials import poly
from klfig.documents.blocks import (
    CREDIT,
    Block,
    Card,
    Code,
    Display,
    Document,
    Grid,
    Heading,
    Paragraph,
    prose,
)
from klfig.figures.paper import PICTURES
from klfig.scene.formula import expanded, factored, join, math


def _formulas(place: str) -> Iterator[Block]:
    """What the paper prints beside these pictures."""
    if place == "Example 9":
        for m, name in ((None, "P^{A,+}"), (2, "P^{B,+}(m = 2)"), (1, "P^{B,+}(m = 1)")):
            p = poly("111111", "211212", m=m)
            yield Display(math(f"{name} =") + (factored(p) if m == 2 else expanded(p.terms)))
    elif place == "Example 12":
        yield Display(join(basis("1212", sign="-")._terms()))
    elif place == "Example 22":
        yield Display(join(basis("21122", factorized=True)._terms()))


def _blocks() -> Iterator[Block]:
    yield Paragraph(prose(f"The pictures of {CREDIT}, each over the command that draws it."))
    for place, (said, commands) in PICTURES.items():
        drawn = [figure(command)._drawing for command in commands]
        yield Heading((place,), 2)
        yield Paragraph(prose(said), leads=True)
        yield Grid([Card(drawing, (Code(drawing.command),)) for drawing in drawn], together=True)
        yield from _formulas(place)


def paper_document(title: str | None) -> Document:
    return Document(title or "The paper's pictures, drawn by klfig", (), _blocks())
