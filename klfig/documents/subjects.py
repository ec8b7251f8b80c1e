"""What a gallery, a table or a basis element shows: validated and measured, but not yet computed.

The command line, the Python API and a manuscript's requests all validate their options here.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from klfig import limits
from klfig.compute import bases, basis_formulas, tables
from klfig.documents.card_style import CardStyle
from klfig.errors import InputError, warn
from klfig.figures.options import OPTIONS
from klfig.formulas.atoms import Formula, join, math
from klfig.formulas.polynomials import block_factors
from klfig.maths import words
from klfig.maths.hecke import Vector
from klfig.maths.pairs import Pair
from klfig.maths.words import PLUS, Word
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting, element
from klfig.notation.words import WordLike

# Importing `blocks` loads `klfig.scene`, which the commands `poly` and `basis` do not need.
if TYPE_CHECKING:
    from klfig.documents.blocks import Block, Document, Matrix

LIMIT_ADVICE = "give `limit`"
UP_TO = "the gallery's pictures have up to"
_STRIP_FLAGS = "colour", "dividers", "weights"


class Size(NamedTuple):
    """The amount of content in a gallery, a table or a basis element, to compare with limits."""

    pictures: int = 0
    boxes: int = 0  # An upper bound on the boxes of all the pictures together.
    entries: int = 0  # The pairs of a gallery, or the entries of a table that are not 0.
    terms: int = 0  # The terms of a basis element in the standard basis.


class GallerySubject(NamedTuple):
    """The subject of a gallery: a `pair` of words, or all words of length `n`.

    If `pair` and `n` are both None, the gallery shows the pictures of Shigechi's paper.
    """

    setting: Setting
    pair: tuple[Word, Word] | None = None
    n: int | None = None
    limit: int | None = None
    style: CardStyle = CardStyle()
    configurations: int = 0  # The number of configurations before `limit` is applied.
    other_pictures: int = 0
    pairs: int = 0
    boxes: int = 0  # One picture has at most this many boxes.

    @property
    def size(self) -> Size:
        pictures = self.other_pictures + (self.limit or self.configurations)
        return Size(pictures, pictures * self.boxes, self.pairs)

    def blocks(self) -> Iterator["Block"]:
        """Return the bare content, with no heading and no conventions."""
        from klfig.documents import galleries, paper_gallery

        if self.pair:
            return galleries.bare_pair(self.setting, *self.pair, self.limit, self.style)
        if self.n:
            return galleries.bare_length(self.setting, self.n, self.limit, self.style)
        return paper_gallery.bare()

    def document(self, title: str | None, bare: bool) -> "Document":
        """Return the gallery as a standalone document. With `bare` it has no title or headings."""
        from klfig.documents import galleries, paper_gallery
        from klfig.documents.blocks import Document

        setting, limit, style = self.setting, self.limit, self.style
        if bare:
            name = galleries.TITLE if self.pair or self.n else paper_gallery.TITLE
            return Document(name, (), [self.blocks()], contents=False, bare=True)
        if self.pair:
            return galleries.of_pair(setting, *self.pair, limit, title, style)
        if self.n:
            return galleries.of_length(setting, self.n, limit, self.configurations, title, style)
        return paper_gallery.document(title)


def _measure_pair(setting: Setting, pair: Pair, bare: bool) -> dict[str, int]:
    """Measure the gallery of one pair, and raise if its largest figure has too many boxes."""
    alpha, beta = pair.alpha, pair.beta
    boxes = words.size(beta) - words.size(alpha)
    largest = boxes if bare else words.size(beta) - words.size(setting.start(len(beta)))
    limits.BOXES.require(largest, "the largest figure has", "use a smaller word")
    is_minus_only = bare and setting.sign != PLUS
    total = pair.count("II") if is_minus_only else Pair(alpha, beta, PLUS, pair.m).count("I")
    return {"configurations": total, "pairs": 1, "boxes": boxes}


def _measure_length(setting: Setting, n: int, limit: int | None, bare: bool) -> dict[str, int]:
    """Measure the gallery of all words of length n, and refuse one that exceeds a limit."""
    # First check a lower bound on the number of pictures, because counting them exactly takes as
    # long as computing the whole table of polynomials.
    cards = 0 if bare else 4 * setting.count(n)
    pairs = tables.count_entries(replace(setting, sign=PLUS, m=None), n)
    smaller = "use a smaller " + ("`type`" if setting.type else "N")
    advice = smaller + (f" or {LIMIT_ADVICE}" if cards < limits.PICTURES.value else "")
    limits.PICTURES.require(cards + min(pairs, limit or pairs), "the gallery has at least", advice)
    limits.ENTRIES.require(pairs, "counting its configurations takes a table of", smaller)
    return {
        "configurations": tables.count_configurations(setting, n),
        "other_pictures": cards,
        # Under Rule I every pair has at least one configuration, so a gallery that stops after
        # `limit` configurations shows at most `limit` pairs.
        "pairs": min(pairs, limit) if limit and setting.sign == PLUS else pairs,
        "boxes": words.size(setting.greatest(n)) - words.size(setting.start(n)),
    }


def _unused_options(subject: GallerySubject, bare: bool) -> dict[str, str]:
    """Return the options of `CardStyle` that cannot change this gallery, each with the reason."""
    if not (subject.pair or subject.n):
        return dict.fromkeys(CardStyle._fields, "the paper's pictures are fixed")
    unused, only = {}, subject.style.only
    if subject.setting.sign != PLUS and (bare or subject.n):
        unused["only"] = "a configuration of sign - is shown by its strips alone"
    elif subject.n and only == "strips":
        unused["only"] = "a gallery of all words shows strips alone"
    elif only in ("tree", "links"):
        pair, m = subject.pair, subject.setting.m
        if bare or not (pair and Pair(*pair, words.MINUS, m).count("II")):
            unused |= dict.fromkeys(_STRIP_FLAGS, "`only` leaves out the strips")
    if subject.boxes < 2:
        unused |= dict.fromkeys(_STRIP_FLAGS, "no strip has two boxes or more")
    return unused


def read_page(page: str | None) -> str | None:
    """Validate the name of a page size, if one is given."""
    return None if page is None else inputs.choice(page, OPTIONS["page"].choices, "`page`")


def read_gallery(
    alpha: WordLike | None,
    beta: WordLike | None,
    *,
    n: int | None,
    paper: bool,
    sign: str,
    m: int | None,
    type: str | None,
    notation: str | None,
    limit: int | None,
    style: CardStyle,
    bare: bool,
    switches: Collection[str] = (),
) -> GallerySubject:
    """Validate the arguments of `klfig.gallery`, and warn of those that have no effect.

    `switches` are flags that a manuscript sets for all its figures. They are not meant for this
    gallery in particular, so a switch that has no effect here gives no warning.
    """
    if paper and isinstance(alpha, str) and alpha.lower() in OPTIONS["page"].choices:
        raise InputError("`paper` gives the pictures of Shigechi's paper; for a size, give `page`")
    paired = alpha is not None
    whole = n is not None or (type is not None and not (paired or paper))
    if [paired, whole, bool(paper)].count(True) != 1 or paired != (beta is not None):
        raise InputError(
            "a gallery is of two words, of all words (`n` or `type`) or of the `paper`: "
            "give one of the three"
        )
    limit, setting, pair = (
        inputs.optional(limit, "`limit`"),
        Setting.of(sign, m, type, notation),
        None,
    )
    if style.only is not None:
        style = style._replace(only=inputs.choice(style.only, OPTIONS["only"].choices, "`only`"))
    if alpha is not None and beta is not None:
        setting, ends = ambiguity.read(setting, alpha, beta)
        ordered = setting.ordered(*ends)
        pair, sizes = (ordered.alpha, ordered.beta), _measure_pair(setting, ordered, bare)
    elif whole:
        n = setting.length(n)
        sizes = _measure_length(setting, n, limit, bare)
    elif setting == Setting() and limit is None:
        from klfig.figures.paper_requests import PICTURES

        sizes = {"other_pictures": sum(len(each) for _, each in PICTURES.values())}
    else:
        raise InputError(
            "the paper's pictures are fixed; leave out `sign`, `m`, `type`, `notation` and `limit`"
        )
    limit = limit if limit and limit < sizes["configurations"] else None
    switched = style._replace(**dict.fromkeys(switches, True))  # type: ignore[arg-type]
    subject = GallerySubject(setting, pair, n, limit, switched, **sizes)
    limits.PICTURES.require(subject.size.pictures, "the gallery has", LIMIT_ADVICE)
    limits.GALLERY_BOXES.require(subject.size.boxes, UP_TO, LIMIT_ADVICE)
    for name, reason in _unused_options(subject, bare).items():
        if getattr(style, name):
            warn(f"`{name}` changes nothing here, since {reason}")
    return subject


class TableSubject(NamedTuple):
    """The polynomials of all words of length `n`."""

    setting: Setting
    n: int
    v: bool  # Whether entries are written in the variable v. Always true if `inverse` is.
    inverse: bool

    @property
    def scope(self) -> str:
        return f"type {self.setting.type}" if self.setting.type else f"N = {self.n}"

    @property
    def size(self) -> Size:
        return Size(entries=tables.count_entries(self.setting, self.n, self.inverse))

    def require_typeset_size(self) -> None:
        limits.ROWS.require(self.size.entries, "the typeset table has", "write .csv or .json")

    def matrix(self, q: bool = False) -> "Matrix":
        from klfig.documents.blocks import Matrix

        rows = dict(tables.formula_rows(self.setting, self.n, q, self.v, self.inverse))
        place = {word: k for k, word in enumerate(rows)}
        names = [element(self.setting, word) for word in rows]
        return Matrix(names, [{place[beta]: p for beta, p in row} for row in rows.values()])


def read_table(
    n: int | None,
    *,
    sign: str,
    m: int | None,
    type: str | None,
    notation: str | None,
    v: bool,
    inverse: bool,
) -> TableSubject:
    """Validate the arguments of `klfig.table`."""
    setting = Setting.of(sign, m, type, notation)
    subject = TableSubject(setting, setting.length(n), bool(v or inverse), bool(inverse))
    advice = f"use a smaller {'type' if setting.type else 'N'}, or poly"
    limits.ENTRIES.require(subject.size.entries, f"the table for {subject.scope} has", advice)
    return subject


@dataclass(frozen=True)
class BasisSubject:
    """The basis element of `beta`. Its `form` is "standard", "factorized" or "blocks"."""

    setting: Setting
    beta: Word
    form: str
    v: bool

    @property
    def size(self) -> Size:
        is_sum = self.form == "standard"
        return Size(terms=bases.count_terms(self.setting, self.beta) if is_sum else 1)

    @cached_property
    def vector(self) -> Vector:
        return dict(sorted(bases.basis(self.setting, self.beta).items()))

    def terms(self, label: Callable[[Word], str] | None = None) -> list[Formula]:
        """Return the terms of the equation "C = …", with "C =" prefixed to the first term.

        `label` formats each word. By default it is `setting.show`.
        """
        beta, setting, label = self.beta, self.setting, label or self.setting.show
        if self.form == "factorized":
            terms = basis_formulas.factorized(beta, setting.sign, label)
        elif self.form == "blocks":
            terms = block_factors(beta, setting.m, not setting.family.changes_signs)
            # In type D the building blocks omit a word's last letter. If words are written as
            # letters, omit that last letter from the subscript of C too.
            label = str if setting.writes_letters else label
        else:
            terms = basis_formulas.in_standard_basis(self.vector, label, self.v)
        return [basis_formulas.name(label(beta), setting.sign) + math("=") + terms[0], *terms[1:]]

    def blocks(self) -> Iterator["Block"]:
        from klfig.documents.blocks import Display

        yield Display(join(self.terms()))


def read_basis(
    beta: WordLike,
    *,
    sign: str,
    m: int | None,
    type: str | None,
    notation: str | None,
    v: bool,
    factorized: bool,
    blocks: bool,
) -> BasisSubject:
    """Validate the arguments of `klfig.basis`."""
    setting = Setting.of(sign, m, type, notation)
    extent: ambiguity.Extent = "shape" if setting.sign == PLUS else "links"
    # Only types B and C have the factorized form. So with `factorized` the type is unambiguous, and
    # `extent=None` skips the check for an ambiguous type.
    setting, (word,) = ambiguity.read(setting, beta, extent=None if factorized else extent)
    if sum(map(bool, (factorized, blocks, v))) > 1:
        raise InputError("give only one of `factorized`, `blocks` and `v`")
    if factorized and not setting.family.has_paper_group:
        raise InputError(f"the factorized form is that of types B and C, not of {setting.type}")
    if factorized and m is not None:
        raise InputError("the factorized form exists in Case A only; leave out `m`")
    if blocks and setting.sign == PLUS:
        raise InputError("building blocks give C- only; give the sign -")
    form = "factorized" if factorized else "blocks" if blocks else "standard"
    return BasisSubject(setting, word, form, bool(v))
