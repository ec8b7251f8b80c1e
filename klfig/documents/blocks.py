"""A document as a sequence of blocks, which is then written as LaTeX or as HTML."""

from collections.abc import Iterable
from typing import NamedTuple

from klfig.maths.words import PLUS
from klfig.render.drawing import Drawing
from klfig.scene.formula import Formula, math
from klfig.scene.measure import CM

TEXT_WIDTH = 16.6 * CM  # A4, with margins of 2.2 cm
PICTURE_HEIGHT = 19 * CM  # leaves room on the page for a heading and a caption
GUTTER = 10.0


class Code(NamedTuple):
    text: str


Prose = tuple[str | Code | Formula, ...]


def prose(source: str) -> Prose:
    """klfig's own sentences, with formulas between dollar signs. Never a user's text."""
    source = source.replace("Rule I", "Rule\xa0I")
    return tuple(math(part) if k % 2 else part for k, part in enumerate(source.split("$")) if part)


class Heading(NamedTuple):
    text: Prose
    level: int = 1


class Paragraph(NamedTuple):
    text: Prose
    leads: bool = False  # stays on the page of what follows
    hanging: bool = False  # an entry of a list, and not running text


class Display(NamedTuple):
    """A formula on lines of its own."""

    formula: Formula
    leads: bool = False


class Card(NamedTuple):
    drawing: Drawing
    caption: Prose
    weight: Formula = ()  # of a configuration


class Grid(NamedTuple):
    """With no `columns`, each card takes the width that it needs."""

    cards: Iterable[Card]
    columns: int = 0
    zoom: float = 1
    together: bool = False  # on one page


Block = Heading | Paragraph | Display | Grid


class Document(NamedTuple):
    title: str
    subtitle: Prose
    blocks: Iterable[Block]  # may be read only once
    footer: str = ""  # on every page


def polynomial_name(sign: int) -> Formula:
    return math("P_{α,β}^+" if sign == PLUS else "P_{α,β}^−")


def case_name(m: int | None) -> str:
    return "Case A" if m is None else f"Case B with $m = {m}$"


CREDIT = (
    "K. Shigechi, “Kazhdan–Lusztig polynomials for the Hermitian symmetric pair $(B_N, A_{N−1})$”"
)
