"""A document is a sequence of blocks, which is then written as LaTeX or as HTML."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from klfig.formulas.atoms import Formula, math
from klfig.maths.words import PLUS
from klfig.notation.setting import Setting
from klfig.progress import progress
from klfig.render.drawing import Drawing

# A document of more parts than this shows their progress. In a shorter one, any long part shows its
# own.
_MANY = 40
_RUN = 6  # A run of this many atoms with no sign among them always stays on one line.


class Code(NamedTuple):
    text: str


Prose = tuple[str | Code | Formula, ...]


def prose(source: str) -> Prose:
    """Read one of klfig's own sentences, which has its formulas between dollar signs.

    A user's text must never be passed here.
    """
    source = source.replace("Rule I", "Rule\xa0I")
    return tuple(math(part) if k % 2 else part for k, part in enumerate(source.split("$")) if part)


def pieces(formula: Formula) -> Iterator[Formula]:
    """Cut a long product or list, such as a reduced word, so that it can go on several lines."""
    start = run = 0
    for k, atom in enumerate(formula):
        run = 0 if atom.kind in ("binary", "relation") else run + 1
        if run > _RUN and atom.text not in ",()]" and formula[k - 1].text != "(":
            yield formula[start:k]
            start, run = k, _RUN - 1
    yield formula[start:]


def spelled(text: Prose) -> str:
    """Write prose on one level, for bookmarks and addresses: 'β = s1s2', 'Rule I and P+'."""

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
    """A grid sets cards in rows. With no `columns`, each card takes the width that it needs."""

    cards: Iterable[Card]
    columns: int = 0
    zoom: float = 1
    together: bool = False  # This keeps the grid on one page, unless it fills a large part of one.


class Heading(NamedTuple):
    text: Prose
    level: int = 1
    anchor: str = ""  # This is its address in a web page. By default it is made from the text.
    word: Sequence[str] = ()  # A search finds it by these spellings of the word that it names.
    facts: Sequence[Prose] = ()  # These lines stand under it.
    beside: Grid | None = None


class Paragraph(NamedTuple):
    text: Prose
    leads: bool = False  # A block that leads stays on the page of what follows it.


class Display(NamedTuple):
    """A display is a formula on lines of its own."""

    formula: Formula
    leads: bool = False


class Entry(NamedTuple):
    """An entry has a name, some formulas and pictures of one size.

    A formula that starts with = continues the one before it.
    """

    name: Prose
    anchor: str
    word: Sequence[str]  # A search finds it by these spellings, as it does a heading.
    formulas: Sequence[Formula]
    cards: Sequence[Card]


class Catalogue(NamedTuple):
    """A catalogue sets entries side by side, each in as few of the columns as hold it."""

    entries: Iterable[Entry]
    columns: int


class Typeset(NamedTuple):
    """This block is raw LaTeX, so it is only for a document that is never a web page."""

    source: str


Block = Heading | Paragraph | Display | Grid | Catalogue | Typeset


class Document(NamedTuple):
    """A document has a title and a sequence of blocks.

    An iterator among the `blocks` stands for blocks that are made only when they are reached. It
    holds no heading, so the contents are known before any of that work is done.
    """

    title: str
    subtitle: Prose
    blocks: Iterable[Block | Iterator[Block]]  # These may be read only once.
    footer: str = ""  # This stands on every page.
    # This says whether the printed form is long enough to need a list of contents.
    contents: bool = True

    def read(self) -> tuple[list[Heading], Iterator[Block]]:
        """Return the headings, and an iterator over all the blocks."""
        outline = list(self.blocks)
        every = progress(outline, "parts") if len(outline) > _MANY else outline
        parts = (part if isinstance(part, Iterator) else [part] for part in every)
        headings = [block for block in outline if isinstance(block, Heading)]
        return headings, (block for part in parts for block in part)


def sign_name(sign: int) -> str:
    return "+" if sign == PLUS else "−"


def polynomial_name(sign: int) -> Formula:
    return math(f"P_{{α,β}}^{sign_name(sign)}")


def two_parameters(setting: Setting) -> bool:
    """Say whether t_N can occur in a polynomial."""
    return setting.m is None and setting.family.changes_signs


def setting_name(setting: Setting) -> str:
    """Name the type and the case, for `prose`. Types A and D have only one case."""
    case = "Case A" if setting.m is None else f"Case B with $m = {setting.m}$"
    return ", ".join(filter(None, [setting.title, case if setting.family.has_cases else ""]))


CREDIT = (
    "K. Shigechi, “Kazhdan–Lusztig polynomials for the Hermitian symmetric pair $(B_N, A_{N−1})$”"
)
