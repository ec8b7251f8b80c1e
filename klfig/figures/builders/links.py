"""Builders of link patterns, and of equations between them."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from klfig import limits
from klfig.errors import InputError
from klfig.figures.descriptions import describe_word, pluralize
from klfig.figures.sketch import Sketch, numbered
from klfig.formulas.atoms import Formula, bracketed, math
from klfig.formulas.hecke_factors import block_factors, generator
from klfig.formulas.polynomials import coefficient, in_q
from klfig.maths.laurent import Laurent
from klfig.maths.links import Block, link_pattern
from klfig.maths.words import MINUS, Word
from klfig.notation.patterns import Pattern
from klfig.notation.setting import Setting, element
from klfig.pictures import links as scenes
from klfig.scene import compose

# One term of an equation: a formula, and the word whose link pattern is drawn after the formula.
# The word is None if no link pattern follows.
_Term = tuple[Formula, Word | None]
_UNIT = 0.5


def links_data(blocks: Sequence[Block], setting: Setting) -> dict[str, Any]:
    """Return the last four arguments of the linkpattern macro, with the points counted from 1."""
    drawn = scenes.pattern(blocks, {point: point for block in blocks for point in block.points})
    if not setting.family.changes_signs:
        drawn = drawn.without_marks()
    return {key: getattr(drawn, key) for key in ("arcs", "lines", "circles", "pairs")}


def links(setting: Setting, word: Word, *, numbers: bool) -> Sketch:
    """The link pattern of a word (Examples 11 and 17)."""
    data = links_data(link_pattern(word, setting.m), setting)
    sketch = Sketch({"": scenes.links(word, setting.m, numbers)}, data)
    return sketch.described(f"Link pattern of {describe_word(setting, word)}")


def pattern(setting: Setting, tokens: Pattern, *, numbers: bool) -> Sketch:
    """Any fragment of a link pattern, with symbolic marks."""
    sketch = Sketch({"": scenes.fragment(tokens, numbers)}, links_data(tokens.blocks, Setting()))
    return sketch.described(
        f"Fragment of a link pattern with {pluralize(tokens.tokens.count('('), 'arc')}"
    )


def _minus(setting: Setting) -> Setting:
    """Return the setting, or raise an error if its sign is not −."""
    if setting.sign != MINUS:
        raise InputError("diagram equations hold in the module M- only; leave out the sign")
    return setting


def _equation(
    setting: Setting, terms: Sequence[_Term], numbers: bool, q: bool, rotate: int, **data: Any
) -> Sketch:
    """Sketch a row of terms, with one numbered panel for each link pattern."""
    if rotate:
        raise InputError(
            "an equation takes `flip` but not `rotate`: a rotated pattern would have marks where "
            "the coefficients stand, or would read backwards as the pattern of another word"
        )
    words = [word for _, word in terms if word]
    limits.BOXES.require(sum(map(len, words)), "the patterns would be as large as", "give fewer")
    formulas = [(in_q(before) if q else before, bool(word)) for before, word in terms]
    data["patterns"] = [links_data(link_pattern(word, setting.m), setting) for word in words]
    return Sketch(
        numbered([scenes.links(word, setting.m, numbers, _UNIT) for word in words]),
        data,
        arrange=partial(compose.equation, formulas),
        unit=_UNIT,
        is_equation=True,
    )


def _sum(vector: Mapping[Word, Laurent]) -> list[_Term]:
    """Return the terms of a sum of link patterns. The empty sum is written as 0."""
    terms = enumerate(vector.items())
    return [(coefficient(c, k == 0), word) for k, (word, c) in terms] or [(math("0"), None)]


def _equals(terms: Sequence[_Term]) -> list[_Term]:
    """Put an equals sign before the first term."""
    return [(math("=") + terms[0][0], terms[0][1]), *terms[1:]]


def combination(
    setting: Setting, terms: Sequence[tuple[Word, Laurent]], *, numbers: bool, q: bool, rotate: int
) -> Sketch:
    """A sum of link patterns with your own coefficients."""
    sketch = _equation(_minus(setting), _sum(dict(terms)), numbers, q, rotate)
    return sketch.described(f"Linear combination of {pluralize(len(terms), 'link pattern')}")


def action(setting: Setting, i: int, word: Word, *, numbers: bool, q: bool, rotate: int) -> Sketch:
    """A generator acting on a link pattern (Lemma 14).

    The generator is T_i + 1/t, or T_N + 1/t_N. Theorem 19 has Case B.
    """
    from klfig.compute import bases  # Imported late, so that other kinds start faster.

    result = bases.action(_minus(setting), i, word)
    terms = [(generator(i, len(word), setting.m), word), *_equals(_sum(result))]
    return _equation(
        setting,
        terms,
        numbers,
        q,
        rotate,
        coefficients={setting.write(w): c.terms for w, c in result.items()},
    ).described(f"Action of generator {i} on the link pattern of {describe_word(setting, word)}")


def blocks(setting: Setting, word: Word, *, numbers: bool, q: bool, rotate: int) -> Sketch:
    """A link pattern as a product of blocks (Example 12)."""
    shown = element(setting, word)
    shown = shown if shown[0].text == "(" else bracketed(shown)
    # The paper's ϖ^B maps a word to its blocks. Those of type D lack the last letter, so write ϖ^D.
    case = "D" if setting.family.drops_last_letter else "A" if setting.m is None else "B"
    name = math(f"ϖ^{case}") + shown + math("=")
    factors = block_factors(word, setting.m, arcs_only=not setting.family.changes_signs)
    terms = [(name, word), *_equals([(factor, None) for factor in factors])]
    sketch = _equation(_minus(setting), terms, numbers, q, rotate)
    return sketch.described(
        f"Link pattern of {describe_word(setting, word)} as a product of blocks"
    )
