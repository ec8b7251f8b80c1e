"""The Kazhdan–Lusztig basis elements C⁺ and C⁻."""

import json
from dataclasses import dataclass
from typing import Any

from klfig.api.polynomials import Polynomial, polynomial_class
from klfig.api.pylatex_base import PyLaTeXObject
from klfig.compute import basis_formulas
from klfig.documents import listings
from klfig.documents.subjects import BasisSubject, read_basis
from klfig.formulas import to_latex
from klfig.formulas.atoms import join
from klfig.formulas.to_text import plain
from klfig.maths import filling, links, words
from klfig.maths.words import PLUS
from klfig.notation.words import WordLike


@dataclass(frozen=True, repr=False)
class Basis(PyLaTeXObject):
    """An immutable basis element, made by `klfig.basis`.

    Two basis elements are equal when they have the same word and options.

    >>> klfig.basis("12") == klfig.basis([1, 2])
    True
    """

    _subject: BasisSubject

    @property
    def coefficients(self) -> dict[str, Polynomial]:
        """A new dict that maps each word α to the coefficient of m_α. Zeros are left out."""
        kind = polynomial_class(self._subject.v)
        return {
            self._subject.setting.write(word): kind._of(c)
            for word, c in self._subject.vector.items()
        }

    def text(self) -> str:
        """Write it as text: on one line if that is short, and otherwise one term per line."""
        terms = self._subject.terms(
            lambda word: basis_formulas.subscript(self._subject.setting.write(word))
        )
        texts = list(map(plain, terms))
        if sum(map(len, texts)) <= 100:
            return "".join(texts)
        if self._subject.form == "blocks":  # Each factor starts under the first.
            return ("\n" + " " * max(1, texts[0].index("=") - 3)).join(texts)
        return "\n ".join(texts)

    def latex(self) -> str:
        """Write it as LaTeX, for math mode."""
        return "\n".join(map(to_latex.latex, self._subject.terms()))

    def _block_data(self, block: links.Block) -> dict[str, object]:
        """Describe one block of the link pattern for JSON.

        A block has a term for its own letters and, if it can flip, a term for the flipped letters.
        """
        terms = list(links.block_vector(block, self._subject.setting.m).items())
        flips = self._subject.setting.family.changes_signs or block.kind == "arc"
        kept = terms if flips else terms[:1]
        return block._asdict() | {"coefficients": {word: c.terms for word, c in kept}}

    def json(self) -> str:
        """Write it as `klfig basis --format json` prints it."""
        beta, setting = self._subject.beta, self._subject.setting
        data = listings.header(setting) | {"beta": setting.write(beta)}
        if self._subject.form == "standard":
            data["coefficients"] = {word: c.terms for word, c in self.coefficients.items()}
        elif self._subject.form == "blocks":
            data["blocks"] = [self._block_data(b) for b in links.link_pattern(beta, setting.m)]
        elif setting.sign == PLUS:
            data["factors"] = [{"i": i, "p": p} for i, p in filling.factors(beta)]
        else:
            data["factors"] = [{"i": i} for i in words.reduced_word(beta)]
        if self._subject.v:
            data["text"] = {word: c.text() for word, c in self.coefficients.items()}
        return json.dumps(data)

    def _answer(self) -> Any:
        from klfig.api import pylatex_answers

        return pylatex_answers.of_basis(self._subject.blocks())

    def __repr__(self) -> str:
        return self.text()

    def _latex_(self) -> str:  # Sage's latex() calls this.
        return to_latex.latex(join(self._subject.terms()))

    def _latex(self, printer: object) -> str:  # SymPy's latex() calls this.
        return self._latex_()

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
    `factorized` writes C as a product of Hecke algebra elements instead (Theorem 23 and Lemma 14 of
    Shigechi's paper). `blocks` gives C⁻ as the product of its link pattern's building blocks.

    >>> klfig.basis("12", sign="-")
    C_12^- = m_12 + t_N^-1*m_11
    >>> klfig.basis("2,1", sign="-", type="A3/2", notation="partition", v=True).coefficients
    {'1': v^2, '2': v, '1,1': v, '2,1': 1}
    """
    setting: dict[str, Any] = {"sign": sign, "m": m, "type": type, "notation": notation}
    return Basis(read_basis(beta, **setting, v=v, factorized=factorized, blocks=blocks))
