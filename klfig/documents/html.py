"""Output of a document as one self-contained web page."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from klfig.documents.blocks import Card, Document, Heading, pieces, plain_text
from klfig.documents.layout import PAGES, command_lines
from klfig.formulas.atoms import Formula
from klfig.formulas.to_mathml import mathml
from klfig.formulas.to_text import plain
from klfig.render import svg, tikz
from klfig.render.environment import template
from klfig.scene.bounds import bounds
from klfig.scene.items import Inset

_SCREEN_ZOOM = 1.2  # A screen needs larger pictures than print does.
_PHONE_WIDTH = 240  # The assumed width of a phone's screen, in points.


def _anchors(headings: Sequence[Heading]) -> list[str]:
    found: list[str] = []
    for heading in headings:
        text = plain_text(heading.text).replace("+", " plus").replace("−", " minus")
        name = heading.anchor or "-".join(re.findall(r"\w+", text.lower()))
        found.append(f"{name}-{len(found) + 1}" if name in found else name)
    return found


def _mathml(formula: Formula) -> str:
    """Format a formula as MathML, with a long word or number split into several formulas.

    The split is needed because a browser breaks lines only between <math> elements.
    """

    def broken(number: re.Match[str]) -> str:
        return "</mn></math><wbr><math><mn>".join(re.findall(".{1,10}", number[0]))

    return re.sub(r"\d{25,}", broken, "<wbr>".join(map(mathml, pieces(formula))))


def _pictures(card: Card, zoom: float) -> Iterator[tuple[str, float]]:
    """Yield each SVG of a card, with the smallest width in points to which it may shrink.

    On a screen narrower than that width, the picture scrolls sideways. Panels that are together too
    wide for a phone become separate pictures.
    """
    whole = card.drawing.scene
    panels = [item.scene for item in whole.items if isinstance(item, Inset)]
    separate = (
        whole.wraps and len(panels) == len(whole.items) and bounds(whole).width > _PHONE_WIDTH
    )
    for scene in panels if separate else [whole]:
        picture = svg.svg(card.drawing._replace(scene=scene), max(zoom * _SCREEN_ZOOM, 1))
        yield picture, min(1, card.drawing.zoom) * (bounds(scene).width + 4)


def html(document: Document) -> Iterator[str]:
    headings, blocks = document.read()
    return template("gallery/gallery.html").generate(
        document=document,
        headings=headings,
        anchors=_anchors(headings),
        blocks=blocks,
        command_lines=partial(command_lines, max_width=PAGES["a4"].text_width / 3),
        mathml=_mathml,
        plain=plain,
        pictures=_pictures,
        snippet=partial(tikz.snippet, self_contained=True),
    )
