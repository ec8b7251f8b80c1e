"""What a table or a basis element shows: validated and measured, but not yet computed.

The command line, the Python API and a manuscript's requests all validate their options here. For
galleries they do so in gallery_subject.py.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from klfig import limits
from klfig.compute import bases, basis_formulas, tables
from klfig.compute.selection import Selection, read_selection
from klfig.errors import InputError
from klfig.figures.options import OPTIONS
from klfig.formulas.atoms import Formula, join, math
from klfig.formulas.hecke_factors import block_factors
from klfig.maths.hecke import Vector
from klfig.maths.words import PLUS, Word
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting, element
from klfig.notation.words import WordLike

# Importing `blocks` loads `klfig.scene`, which the commands `poly` and `basis` do not need.
if TYPE_CHECKING:
    from klfig.documents.blocks import Block, Matrix


class Size(NamedTuple):
    """The amount of content in a gallery, a table or a basis element, to compare with limits."""

    pictures: int = 0
    boxes: int = 0  # An upper bound on the boxes of all the pictures together.
    entries: int = 0  # The pairs of a gallery, or the entries of a table that are not 0.
    terms: int = 0  # The terms of a basis element in the standard basis.


def read_page(page: str | None) -> str | None:
    """Validate the name of a page size, if one is given."""
    return None if page is None else inputs.choice(page, OPTIONS["page"].choices, "`page`")


class TableSubject(NamedTuple):
    """The polynomials of a selection of pairs."""

    selection: Selection
    v: bool  # Whether entries are written in the variable v. Always true if `inverse` is.
    inverse: bool
    zero: Formula = math("0")  # What a typeset matrix shows for 0.

    @property
    def scope(self) -> str:
        setting, n, between, _ = self.selection
        whole = f"type {setting.type}" if setting.type else f"N = {n}"
        return f"an interval of {whole}" if between else whole

    @property
    def size(self) -> Size:
        return Size(entries=tables.count_entries(self.selection, self.inverse))

    def with_zero(self, zero: str | None) -> "TableSubject":
        """Return a copy that shows a user's text for 0. It may have a formula between dollars."""
        if zero is None:
            return self
        from klfig.figures.values import user_text  # Only a typeset table needs these.
        from klfig.formulas.parser import read_label

        return self._replace(zero=read_label(user_text(zero, "`zero`")))

    def matrix(self, q: bool = False) -> "Matrix":
        from klfig.documents.blocks import Matrix

        limits.ROWS.require(self.size.entries, "the typeset table has", "write .csv or .json")
        rows = dict(tables.formula_rows(self.selection, q, self.v, self.inverse))
        place = {word: k for k, word in enumerate(rows)}
        names = [element(self.selection.setting, word) for word in rows]
        entries = [{place[beta]: p for beta, p in row} for row in rows.values()]
        return Matrix(names, entries, None if self.selection.nontrivial else self.zero)

    def blocks(self, q: bool = False) -> Iterator["Block"]:
        """Yield the bare content, with no title and no conventions."""
        from klfig.documents.blocks import selection_note

        matrix = self.matrix(q)
        yield from selection_note(self.selection, is_empty=not any(matrix.rows))
        if any(matrix.rows):
            yield matrix


def read_table(
    n: int | None,
    *,
    sign: str,
    m: int | None,
    type: str | None,
    notation: str | None,
    v: bool,
    inverse: bool,
    between: Sequence[WordLike] | None,
    nontrivial: bool,
    zero: str | None,
) -> TableSubject:
    """Validate the arguments of `klfig.table`."""
    if nontrivial and inverse:
        raise InputError("`nontrivial` selects by P, which the `inverse` does not show; give one")
    selection = read_selection(Setting.of(sign, m, type, notation), n, between, nontrivial)
    subject = TableSubject(selection, bool(v or inverse), bool(inverse)).with_zero(zero)
    job = f"the table for {subject.scope} has{' up to' * selection.is_partial}"
    entries = tables.most_entries(selection, inverse)
    limits.ENTRIES.require(entries, job, f"{selection.narrowing}, or use poly")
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
            last = setting.long(beta)[len(beta) :]
            terms = block_factors(beta, setting.m, not setting.family.changes_signs, last)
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
