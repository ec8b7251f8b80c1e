"""Output of a document as one self-contained web page."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from html import escape

from klfig.documents.blocks import Card, Code, Document, Heading, Prose, pieces, plain_text
from klfig.documents.layout import PAGES, command_lines
from klfig.documents.web_pictures import Snippets, panels
from klfig.formulas.atoms import Formula
from klfig.formulas.to_mathml import mathml
from klfig.formulas.to_text import plain
from klfig.render.environment import template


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


@lru_cache(maxsize=1 << 12)
def _inline(text: Prose) -> str:
    return "".join(map(_inline_part, text))


@lru_cache(maxsize=1 << 12)
def _inline_part(part: str | Code | Formula) -> str:
    if isinstance(part, Code):
        lines = command_lines(part.text, PAGES["a4"].text_width / 3)
        return f"<code>{' '.join(f'<span>{escape(line)}</span>' for line in lines)}</code>"
    return escape(part) if isinstance(part, str) else _mathml(part)


@lru_cache(maxsize=1 << 12)
def _weight(weight: Formula) -> str:
    return f' data-weight="{escape(plain(weight))}"' if weight else ""


def _figure(snippets: Snippets, card: Card, zoom: float) -> str:
    """Return a card's <figure>. A macro in the template would take most of a large page's time."""
    return (
        f'<figure{_weight(card.weight)}><div class="panels">{panels(card.drawing, zoom)}</div>'
        f"<figcaption>{_inline(card.caption)}</figcaption>"
        f'<button value="{snippets.add(card.drawing)}">Copy TikZ</button></figure>\n'
    )


def html(document: Document) -> Iterator[str]:
    headings, blocks = document.read()
    snippets = Snippets()
    return template("gallery/gallery.html").generate(
        document=document,
        headings=headings,
        anchors=_anchors(headings),
        blocks=blocks,
        inline=_inline,
        figure=partial(_figure, snippets),
        snippets=snippets,
    )
