"""A gallery as a document that a person can edit: sections, paragraphs and cards in TikZ.

Nothing in it is measured. TeX chooses the rows with the macros of flow.py, so the pages reflow
after an edit.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

import pylatex
from pylatex.base_classes import Environment
from pylatex.utils import NoEscape

from klfig.documents import flow, layout
from klfig.documents.article import article
from klfig.documents.blocks import Block, Document, Heading, Paragraph
from klfig.documents.latex_text import inline
from klfig.documents.layout import Page
from klfig.formulas.escaping import tex_text
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import template

_LINE = 100  # Paragraphs are wrapped to this many characters.


class Flow(Environment):  # type: ignore[misc]
    """Cards, entries and formulas that TeX sets in rows. Each is one item."""

    _latex_name = "klflow"
    content_separator = "\n"
    separate_paragraph = True


def _picture(drawing: Drawing) -> str:
    picture = tikz.picture(drawing.scene.as_picture(), zoom=drawing.zoom)
    return f"% {drawing.command}\n{picture}"


def _readable(latex: str) -> str:
    """Wrap LaTeX into lines, and drop each \\penalty or \\allowbreak before a sign.

    Those commands are not needed here, since TeX can break a line after a sign by itself.
    """
    plain = re.sub(r"\\(penalty\d+|allowbreak)\n(?= )", "", latex).replace("\n", " ")
    return textwrap.fill(plain, _LINE, break_long_words=False, break_on_hyphens=False)


def _paragraph(block: Paragraph) -> NoEscape:
    return NoEscape(_readable(inline(block.text)) + "\n\\klkeep" * block.leads + "\n\n")


def _flow(blocks: Iterable[Block]) -> Flow:
    commands = (command for block in blocks for command in flow.commands(block, _picture))
    items = (each if each.startswith(r"\klflowcard") else _readable(each) for each in commands)
    return Flow(data=list(map(NoEscape, items)))


def _flows(block: Block) -> bool:
    return not isinstance(block, Heading | Paragraph)


def _with_details(blocks: Iterator[Block]) -> Iterator[Block]:
    """Yield the blocks, with each heading's facts and pictures as blocks of their own."""
    for block in blocks:
        yield block
        if isinstance(block, Heading) and block.facts:
            parts = [part for fact in block.facts for part in (", ", *fact)]
            yield Paragraph(tuple(parts[1:]), leads=True)
        if isinstance(block, Heading) and block.beside:
            yield block.beside


def editable(document: Document, page: Page) -> pylatex.Document:
    """Return a PyLaTeX document with a `Section` for each heading."""
    headings, blocks = document.read()
    longest = max((layout.width(heading.text) for heading in headings), default=0)
    head = layout.truncate(document.subtitle or (document.title,), page.text_width / 2)
    preamble = template("gallery/source.tex").render(
        page=page,
        head="" if document.bare else inline(head),
        footer=document.footer,
        columns=max(1, min(4, int(page.text_width // (longest + 60)))),
        picture_macros=tikz.macros(),
    )
    whole = part = article(document.title, page, ["tikz", "multicol"], preamble)
    whole.data[:] = [pylatex.Command("pagestyle", "kl")]
    if not document.bare:
        title, subtitle = tex_text(document.title), inline(document.subtitle)
        whole.append(NoEscape(f"\\kltitle{{{title}}}{{{subtitle}}}\n\n"))
    if document.contents and len(headings) > 1:
        whole.append(NoEscape("\\tableofcontents\n\n"))
    for flows, run in groupby(_with_details(blocks), _flows):
        if flows:
            part.append(_flow(run))
            continue
        for block in run:
            if isinstance(block, Heading):
                part = pylatex.Section(NoEscape(_readable(inline(block.text))), label=False)
                whole.append(part)
            elif isinstance(block, Paragraph):
                part.append(_paragraph(block))
    return whole
