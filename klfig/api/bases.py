"""The Kazhdan–Lusztig basis elements C⁺ and C⁻."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from klfig.api.polynomials import Polynomial, polynomial_class
from klfig.compute import bases, basis_formulas
from klfig.documents import listings
from klfig.errors import InputError
from klfig.formulas import to_latex
from klfig.formulas.atoms import Formula, join, math
from klfig.formulas.polynomials import block_factors
from klfig.formulas.to_text import plain
from klfig.maths import filling, links, words
from klfig.maths.hecke import Vector
from klfig.maths.words import PLUS, Word
from klfig.notation import ambiguity
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


@dataclass(frozen=True, repr=False)
class Basis:
    """An immutable basis element, made by `klfig.basis`.

    Two are equal when they have the same word and options.

    >>> klfig.basis("12") == klfig.basis([1, 2])
    True
    """

    _beta: Word
    _setting: Setting
    _form: str
    _v: bool

    @cached_property
    def _vector(self) -> Vector:
        return dict(sorted(bases.basis(self._setting, self._beta).items()))

    @property
    def coefficients(self) -> dict[str, Polynomial]:
        """Each word α with the coefficient of m_α, where that is not 0. The dict is a copy."""
        kind = polynomial_class(self._v)
        return {self._setting.write(word): kind._of(c) for word, c in self._vector.items()}

    def _terms(self, label: Callable[[Word], str] | None = None) -> list[Formula]:
        """Return the equation term by term. `label` writes each word, by default for display."""
        beta, sign, label = self._beta, self._setting.sign, label or self._setting.show
        if self._form == "factorized":
            terms = basis_formulas.factorized(beta, sign, label)
        elif self._form == "blocks":
            terms = block_factors(beta, self._setting.m, not self._setting.family.changes_signs)
            # In type D the blocks omit the last letter, so omit it from the subscript of C too.
            label = str if self._setting.writes_letters else label
        else:
            terms = basis_formulas.in_standard_basis(self._vector, label, self._v)
        return [basis_formulas.name(label(beta), sign) + math("=") + terms[0], *terms[1:]]

    def text(self) -> str:
        """Write it as text: on one line if that is short, and otherwise a term to a line."""
        terms = self._terms(lambda word: basis_formulas.subscript(self._setting.write(word)))
        texts = list(map(plain, terms))
        if sum(map(len, texts)) <= 100:
            return "".join(texts)
        if self._form == "blocks":  # Each factor starts under the first.
            return ("\n" + " " * max(1, texts[0].index("=") - 3)).join(texts)
        return "\n ".join(texts)

    def latex(self) -> str:
        """Write it as LaTeX, for math mode."""
        return "\n".join(map(to_latex.latex, self._terms()))

    def _block_data(self, block: links.Block) -> dict[str, object]:
        """Describe one building block for JSON. One that cannot flip has only its first term."""
        terms = list(links.block_vector(block, self._setting.m).items())
        flips = self._setting.family.changes_signs or block.kind == "arc"
        kept = terms if flips else terms[:1]
        return block._asdict() | {"coefficients": {word: c.terms for word, c in kept}}

    def json(self) -> str:
        """Write it as `klfig basis --format json` prints it."""
        beta, setting = self._beta, self._setting
        data = listings.header(setting) | {"beta": setting.write(beta)}
        if self._form == "standard":
            data["coefficients"] = {word: c.terms for word, c in self.coefficients.items()}
        elif self._form == "blocks":
            data["blocks"] = [self._block_data(b) for b in links.link_pattern(beta, setting.m)]
        elif setting.sign == PLUS:
            data["factors"] = [{"i": i, "p": p} for i, p in filling.factors(beta)]
        else:
            data["factors"] = [{"i": i} for i in words.reduced_word(beta)]
        if self._v:
            data["text"] = {word: c.text() for word, c in self.coefficients.items()}
        return json.dumps(data)

    def __repr__(self) -> str:
        return self.text()

    def _latex_(self) -> str:  # Sage's latex() calls this.
        return to_latex.latex(join(self._terms()))

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def basis(
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    v: bool = False,
    factorized: bool = False,
    blocks: bool = False,
) -> Basis:
    """Return the Kazhdan–Lusztig basis element C of the word `beta`, in the standard basis.

    `sign`, `m`, `type` and `notation` are as for `poly`. `v` writes the coefficients in v = 1/t.
    `factorized` gives the product of Theorem 23 or Lemma 14 instead, and `blocks` gives C⁻ as the
    product of its link pattern's building blocks.

    >>> klfig.basis("12", sign="-")
    C_12^- = m_12 + t_N^-1*m_11
    >>> klfig.basis("2,1", sign="-", type="A3/2", notation="partition", v=True).coefficients
    {'1': v^2, '2': v, '1,1': v, '2,1': 1}
    """
    setting = Setting.of(sign, m, type, notation)
    extent: ambiguity.Extent = "shape" if setting.sign == PLUS else "links"
    # Only types B and C have the factorized form, so with it the type is unambiguous.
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
    return Basis(word, setting, form, bool(v))
