"""The document model: headings, paragraphs and other blocks, to be written as LaTeX or HTML."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from klfig.compute.selection import Selection
from klfig.formulas.atoms import Formula, math
from klfig.maths.words import PLUS
from klfig.notation.setting import Setting, element
from klfig.progress import progress
from klfig.render.drawing import Drawing

# A document with more top-level blocks than this shows one progress bar for all of its blocks. In
# a shorter document, each slow block shows its own progress bar.
_PROGRESS_ABOVE = 40
# `pieces` splits a formula only after more than this many atoms in a row with no operator.
_UNBROKEN_ATOMS = 6


class Code(NamedTuple):
    text: str


Prose = tuple[str | Code | Formula, ...]


def prose(source: str) -> Prose:
    """Parse one of klfig's own sentences, which has its formulas between dollar signs.

    A user's text must never be passed here.
    """
    source = source.replace("Rule I", "Rule\xa0I")
    return tuple(math(part) if k % 2 else part for k, part in enumerate(source.split("$")) if part)


def pieces(formula: Formula) -> Iterator[Formula]:
    """Split a long product or list, such as a reduced word, so that it can go on several lines."""
    start = run = 0
    for k, atom in enumerate(formula):
        run = 0 if atom.kind in ("binary", "relation") else run + 1
        if run > _UNBROKEN_ATOMS and atom.text not in ",()]" and formula[k - 1].text != "(":
            yield formula[start:k]
            start, run = k, 1
    yield formula[start:]


def plain_text(text: Prose) -> str:
    """Format prose as plain text, for bookmarks and URL anchors: 'β = s1s2', 'Rule I and P+'."""

    def letters(formula: Formula) -> Iterator[str]:
        for atom in formula:
            sub = atom.sub if atom.sub.isdigit() else ""
            yield f" {atom.text} " if atom.kind == "relation" else atom.text + sub + atom.sup

    parts = (part.text if isinstance(part, Code) else part for part in text)
    return "".join(part if isinstance(part, str) else "".join(letters(part)) for part in parts)


class Card(NamedTuple):
    drawing: Drawing
    caption: Prose
    weight: Formula = ()  # Only the card of a configuration has a weight.


class Grid(NamedTuple):
    """Cards arranged in rows.

    If `columns` and `widest` are both 0, each card takes the width that it needs.
    """

    cards: Iterable[Card]
    columns: int = 0
    zoom: float = 1
    together: bool = False  # Whether to keep the grid on one page, unless it is tall.
    # Set for a grid of configurations: `widest` is the width of the widest picture in points, and
    # `total` is the number of cards. They let the columns be chosen before the cards are drawn.
    widest: float = 0
    total: int = 0
    leads: bool = False  # Whether to keep the grid's last row on the same page as the next block.


class Heading(NamedTuple):
    text: Prose
    level: int = 1
    anchor: str = ""  # The heading's id in a web page. By default it is made from the text.
    # Search terms for the web page's search box: the word that the heading names, written both in
    # the setting's notation and in the letters 1 and 2.
    word: Sequence[str] = ()
    facts: Sequence[Prose] = ()  # Lines of text shown under the heading.
    beside: Grid | None = None


class Paragraph(NamedTuple):
    text: Prose
    leads: bool = False  # Whether to keep the paragraph on the same page as the next block.


class Display(NamedTuple):
    """A displayed formula, set apart from the running text."""

    formula: Formula
    leads: bool = False


class Entry(NamedTuple):
    """An item of a catalogue: a name, some formulas and pictures of one size.

    A formula that starts with "=" continues the previous formula.
    """

    name: Prose
    anchor: str
    word: Sequence[str]  # Search terms, as in `Heading.word`.
    formulas: Sequence[Formula]
    cards: Sequence[Card]


class Catalogue(NamedTuple):
    """Entries arranged side by side, each spanning as few of the columns as it needs."""

    entries: Iterable[Entry]
    least_width: float  # The width in points of an entry with one picture and short formulas.


class Matrix(NamedTuple):
    """A table with a row for each α and a column for each β.

    `rows[i][j]` is the entry for α = `names[i]` and β = `names[j]`. Zero entries are left out.
    """

    names: Sequence[Formula]
    rows: Sequence[Mapping[int, Formula]]
    # What a cell shows for 0. It is None if other entries are left out too. The table must then be
    # set as a list, since an empty cell would be read as 0.
    zero: Formula | None


class Typeset(NamedTuple):
    """A block of raw LaTeX, only for documents that are never written as HTML."""

    source: str


Block = Heading | Paragraph | Display | Grid | Catalogue | Matrix | Typeset


class Document(NamedTuple):
    """A title and a sequence of blocks.

    `blocks` may contain iterators of blocks, which delay slow work until they are written. Such an
    iterator never yields a heading, so the table of contents is known before that work is done.
    """

    title: str
    subtitle: Prose
    blocks: Iterable[Block | Iterator[Block]]  # May be iterated only once.
    footer: str = ""  # Printed on every page.
    # Whether the printed form is long enough to need a table of contents.
    contents: bool = True
    bare: bool = False  # Whether to print no title and no running head.

    def read(self) -> tuple[list[Heading], Iterator[Block]]:
        """Return the headings, and an iterator over all the blocks."""
        outline = list(self.blocks)
        every = progress(outline, "parts") if len(outline) > _PROGRESS_ABOVE else outline
        parts = (part if isinstance(part, Iterator) else [part] for part in every)
        headings = [block for block in outline if isinstance(block, Heading)]
        return headings, (block for part in parts for block in part)


def sign_name(sign: int) -> str:
    return "+" if sign == PLUS else "−"


def polynomial_name(sign: int) -> Formula:
    return math(f"P_{{α,β}}^{sign_name(sign)}")


def two_parameters(setting: Setting) -> bool:
    """Return whether t_N can occur in a polynomial."""
    return setting.m is None and setting.family.changes_signs


def setting_name(setting: Setting) -> str:
    """Return the Coxeter type and the case (A or B) as source text for `prose`.

    Types A and D do not distinguish Case A from Case B, so for those types the case is left out.
    """
    case = "Case A" if setting.m is None else f"Case B with $m = {setting.m}$"
    return ", ".join(filter(None, [setting.title, case if setting.family.has_cases else ""]))


def selection_note(selection: Selection, is_empty: bool = False) -> Iterator[Paragraph]:
    """Yield a paragraph that says which pairs are shown, unless all are."""
    setting, text = selection.setting, list[str | Code | Formula]()
    if selection.between:
        least, greatest = (element(setting, word) for word in selection.between)
        text += "Only the words from ", least, " to ", greatest, " in the Bruhat order are shown. "
    if selection.nontrivial:
        text += "Each pair whose ", polynomial_name(setting.sign), " is 0 or 1 is left out"
        text.append(", and none remains." if is_empty else ".")
    if text:
        yield Paragraph(tuple(text), leads=not is_empty)


def selection_footer(selection: Selection) -> list[str]:
    """Return the short statements that every page of a selection makes."""
    statements = {
        "Only an interval of the Bruhat order": selection.between,
        "Only pairs whose polynomial is not 0 or 1": selection.nontrivial,
    }
    return [text for text, holds in statements.items() if holds]


CREDIT = (
    "K. Shigechi, “Kazhdan–Lusztig polynomials for the Hermitian symmetric pair $(B_N, A_{N−1})$”"
)
