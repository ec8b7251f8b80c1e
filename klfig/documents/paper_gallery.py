"""The gallery of the pictures in Shigechi's paper.

Each picture is drawn by running the command that is printed under it.
"""

from collections.abc import Iterator
from itertools import chain

from klfig.compute import basis_formulas, methods
from klfig.compute.bases import basis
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
from klfig.figures import grammar
from klfig.figures.build import build
from klfig.figures.paper_requests import PICTURES
from klfig.formulas.atoms import Formula, join, math
from klfig.formulas.polynomials import expanded, factored
from klfig.maths.factoring import factorize
from klfig.maths.words import MINUS, PLUS, Word
from klfig.notation.setting import Setting

TITLE = "The paper's pictures, drawn by klfig"


def _basis_element(beta: Word, sign: int, terms: list[Formula]) -> Display:
    return Display(basis_formulas.name(beta, sign) + math("=") + join(terms))


def _formulas(place: str, factor: bool) -> Iterator[Block]:
    """Yield the formulas that the paper prints beside these pictures."""
    if place == "Example 9":
        for m, name in ((None, "P^{A,+}"), (2, "P^{B,+}(m = 2)"), (1, "P^{B,+}(m = 1)")):
            p = methods.polynomial("111111", "211212", PLUS, m)
            form = factored(p, *factorize(p)) if factor and m == 2 else expanded(p.terms)
            yield Display(math(f"{name} =") + form, leads=m != 1)
    elif place == "Example 12":
        vector = dict(sorted(basis(Setting(MINUS), "1212").items()))
        yield _basis_element("1212", MINUS, basis_formulas.in_standard_basis(vector, str, False))
    elif place == "Example 22":
        yield _basis_element("21122", PLUS, basis_formulas.factorized("21122", PLUS, str))


def _blocks(bare: bool) -> Iterator[Block]:
    for place, (remark, commands) in PICTURES.items():
        drawn = [build(grammar.parse(command)) for command in commands]
        formulas = list(_formulas(place, factor=not bare))
        if not bare:
            yield Heading((place,), 2)
        yield Paragraph(prose(f"{place}. {remark}" if bare else remark), leads=True)
        cards = [Card(drawing, (Code(drawing.command),)) for drawing in drawn]
        yield Grid(cards, together=True, leads=bool(formulas))
        yield from formulas


def bare() -> Iterator[Block]:
    return _blocks(bare=True)


def document(title: str) -> Document:
    opening = prose(f"The pictures of {CREDIT}, each over the command that draws it.")
    return Document(title, (), chain([Paragraph(opening)], _blocks(bare=False)))
