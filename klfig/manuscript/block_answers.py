r"""The answers to \klgallery, \kltable and \klbasis, and their limits."""

import re
from collections.abc import Collection, Iterable, Iterator

from klfig.documents import backdrops, flow, requests
from klfig.documents.blocks import Block, Display, Grid, Typeset
from klfig.documents.subjects import Size
from klfig.errors import InputError
from klfig.figures import tokenizer
from klfig.figures.part_names import listed
from klfig.formulas.line_breaks import Term, terms
from klfig.formulas.to_latex import latex
from klfig.manuscript import memory
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import Scene
from klfig.scene.parts import places

# An answer has at least this many characters for each card, and for each entry or term.
_CARD_LENGTH, _ITEM_LENGTH = 250, 25
# A coefficient with more than this many + or - operators may break across lines.
_UNBROKEN_SIGNS = 2
_INSIDE_COEFFICIENT = 2000  # TeX's penalty for a line break inside a coefficient.


def _require_size(command: str, size: Size) -> None:
    """Raise if even the shortest answer of this size is too large, before it is computed."""
    least = _CARD_LENGTH * size.pictures + _ITEM_LENGTH * (size.entries + size.terms)
    memory.require_alone(command, least)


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


def formula_answer(blocks: Iterable[Block]) -> str:
    """Write the answer for a basis element."""
    (display,) = blocks
    assert isinstance(display, Display)
    whole = terms(latex(display.formula))
    pieces = [piece for term in whole for each in _pieces(term) for piece in _factors(each)]
    answer = template("sty/answer.tex").render(drawing=None, terms=pieces, smallest=r"\relax")
    memory.require_alone("basis", len(answer))
    return answer


class _Cards:
    """The writer of one answer's pictures."""

    def __init__(self, named: bool, scales: Collection[float]) -> None:
        self.named, self.scales = named, scales
        self.styles: dict[str, None] = {}  # The keys of the named parts, in their order.
        self._rests: dict[Scene, Scene] = {}  # What each scene has besides the backdrop.
        self._written = 0

    def with_backdrops(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """Yield the blocks, and before a grid its backdrop: the items that its cards share."""
        for block in blocks:
            # Named parts get no backdrop. It is drawn first, which would change the order in which
            # parts with the author's own styles cover each other.
            if isinstance(block, Grid) and not self.named:
                block = block._replace(cards=list(block.cards))
                if found := backdrops.split([card.drawing.scene for card in block.cards]):
                    backdrop, self._rests = found
                    yield Typeset(f"\\klflowcommon{{\n{tikz.commands(backdrop)}}}")
            yield block

    def picture(self, drawing: Drawing) -> str:
        scene, rest = drawing.scene.as_picture(), self._rests.get(drawing.scene)
        _require_scale(drawing, max(self.scales, default=scene.unit))
        points = places(scene) if self.named else {}
        self.styles.update(dict.fromkeys(style for name in points for style in tikz.styles(name)))
        body = "  \\klflowbackdrop\n" * bool(rest) + tikz.commands(rest or scene, self.named)
        picture = template("sty/card.tex").render(
            drawing=drawing, unit=scene.unit, body=body, points=points
        )
        # Stop as soon as the answer is too long, and not when all of it is written.
        self._written += len(picture)
        memory.require_alone("gallery", self._written)
        return picture


def rows_answer(
    blocks: Iterable[Block], named: bool = False, scales: Collection[float] = ()
) -> str:
    """Write the answer for a gallery or a table. With `named`, each part gets a style key."""
    cards = _Cards(named, scales)
    rows = flow.rows(cards.with_backdrops(blocks), cards.picture)
    shown = listed(name for name in cards.styles if len(tikz.styles(name)) == 1) or "none"
    parts = "\\klfig@parts{{{}}}{{{}}}%\n".format(",\n".join(cards.styles), shown) if named else ""
    return f"{parts}\\klfig@blocks{{%\n{rows}}}%\n"


def answer(command: str, text: str, switches: Collection[str], scales: Collection[float]) -> str:
    """Write the answer to a request. `scales` are the values of its LaTeX key `scale`."""
    size, blocks = requests.content(command, tokenizer.split(text), switches)
    _require_size(command, size)
    if command == "basis":
        return formula_answer(blocks())
    return rows_answer(blocks(), "parts" in switches, scales)
