"""The Kazhdan–Lusztig basis elements C⁺ and C⁻."""

import json
from functools import cached_property

from klfig import jobs
from klfig.api.polynomials import Polynomial
from klfig.documents import bases, listings
from klfig.errors import InputError
from klfig.maths import filling, links, words
from klfig.maths.words import PLUS, Word
from klfig.notation import inputs
from klfig.notation.words import WordLike
from klfig.render import formulas
from klfig.scene.formula import Formula, join, math, of_blocks


class Basis:
    """One basis element. Made by `klfig.basis`."""

    def __init__(self, beta: Word, sign: int, m: int | None, form: str) -> None:
        self._beta, self._sign, self._m, self._form = beta, sign, m, form

    @cached_property
    def coefficients(self) -> dict[str, Polynomial]:
        """Each word α with the coefficient of m_α, where that is not 0."""
        vector = jobs.basis(self._beta, self._sign, self._m)
        return {word: Polynomial._of(vector[word]) for word in sorted(vector)}

    def _terms(self) -> list[Formula]:
        if self._form == "factorized":
            terms = bases.factorized(self._beta, self._sign)
        elif self._form == "blocks":
            terms = of_blocks(self._beta, self._m)
        else:
            terms = bases.in_standard_basis(dict(self.coefficients))
        return [bases.name(self._beta, self._sign) + math("=") + terms[0], *terms[1:]]

    def text(self) -> str:
        """On one line if that is short, and otherwise a term to a line."""
        terms = [formulas.plain(term) for term in self._terms()]
        return ("\n " if sum(map(len, terms)) > 100 else "").join(terms)

    def latex(self) -> str:
        """For math mode."""
        return "\n".join(formulas.latex(term) for term in self._terms())

    def json(self) -> str:
        data = listings.header(self._sign, self._m) | {"beta": self._beta}
        if self._form == "standard":
            data["coefficients"] = {word: c.terms for word, c in self.coefficients.items()}
        elif self._form == "blocks":
            data["blocks"] = [
                block._asdict() | {"coefficients": {word: c.terms for word, c in vector.items()}}
                for block in links.link_pattern(self._beta, self._m)
                for vector in [links.block_vector(block, self._m)]
            ]
        elif self._sign == PLUS:
            data["factors"] = [{"i": i, "p": p} for i, p in filling.factors(self._beta)]
        else:
            data["factors"] = [{"i": i} for i in words.reduced_word(self._beta)]
        return json.dumps(data)

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"${formulas.latex(join(self._terms()))}$"


def basis(
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    factorized: bool = False,
    blocks: bool = False,
) -> Basis:
    """C_β in the standard basis; `factorized` as in Theorem 23 or Lemma 14; or as `blocks`."""
    word, epsilon, m = inputs.word(beta, sign), inputs.sign(sign), inputs.case(m)
    if factorized and blocks:
        raise InputError("give --factorized or --blocks, not both")
    if factorized and m is not None:
        raise InputError("the factorized form exists in Case A only; leave out m")
    if blocks and epsilon == PLUS:
        raise InputError("building blocks give C- only; give the sign -")
    return Basis(
        word, epsilon, m, "factorized" if factorized else "blocks" if blocks else "standard"
    )
