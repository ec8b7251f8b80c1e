"""Diagram equations: sums of link patterns, and the generators acting on them."""

from collections.abc import Mapping

from klfig import jobs, limits
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.documents import bases
from klfig.errors import InputError, excerpt
from klfig.maths.laurent import Laurent
from klfig.maths.words import MINUS, Word
from klfig.notation import inputs
from klfig.notation.words import WordLike, read_word, read_words
from klfig.render.drawing import Drawing, command_line
from klfig.scene import compose, formula
from klfig.scene import links as link_scenes
from klfig.scene.items import Scene


def _minus(sign: str) -> int:
    if inputs.sign(sign) != MINUS:
        raise InputError("diagram equations hold in the module M- only; leave out the sign")
    return MINUS


def _pattern(word: Word, m: int | None, numbers: bool) -> Scene:
    return link_scenes.links(word, m, numbers, unit=0.5)


def _sum(terms: Mapping[Word, Laurent], m: int | None, numbers: bool) -> list[compose.Term]:
    limits.BOXES.require(sum(map(len, terms)), "the patterns would be as large as", "give fewer")
    return [
        (formula.coefficient(c, k == 0), _pattern(word, m, numbers))
        for k, (word, c) in enumerate(terms.items())
    ] or [(formula.math("0"), None)]


def _equals(terms: list[compose.Term]) -> list[compose.Term]:
    return [(formula.math("=") + terms[0][0], terms[0][1]), *terms[1:]]


def combination(
    terms: Mapping[WordLike, Polynomial | int],
    *,
    sign: str = "-",
    m: int | None = None,
    numbers: bool = False,
) -> Figure:
    """A sum of link patterns with coefficients, from a mapping of words to polynomials."""
    if not isinstance(terms, Mapping):
        raise InputError("the terms are a mapping, such as {'21': klfig.t + 1, '12': -1}")
    total: dict[Word, Polynomial] = {}
    for word, c in zip(read_words(_minus(sign), *terms), terms.values(), strict=True):
        if not isinstance(c, Laurent | int):
            raise InputError(
                f"a coefficient is an integer or made of klfig.t and klfig.t_N, not {excerpt(c)}"
            )
        total[word] = total.get(word, Polynomial()) + c
    kept = {word: c for word, c in total.items() if c}
    given = ", ".join(f"{word!r}: {c.text().replace('^', '**')}" for word, c in kept.items())
    call = f"klfig.draw.combination({{{given}}}, m={m}, numbers={numbers})"
    return Figure(Drawing(compose.equation(_sum(kept, inputs.case(m), numbers), 0.5), call))


def action(
    i: int, word: WordLike, *, sign: str = "-", m: int | None = None, numbers: bool = False
) -> Figure:
    """T_i + 1/t, or T_N + 1/t_N, acting on a link pattern (Lemma 14, Theorem 19)."""
    clean, m = read_word(word, _minus(sign)), inputs.case(m)
    result = jobs.action(i := inputs.integer(i, "i"), clean, m)
    left = formula.generator(i, len(clean), m), _pattern(clean, m, numbers)
    scene = compose.equation([left, *_equals(_sum(result, m, numbers))], 0.5)
    data = {"coefficients": {word: c.terms for word, c in result.items()}}
    command = command_line("draw action", i, clean, m=m, numbers=numbers)
    return Figure(Drawing(scene, command, data=data))


def blocks(
    word: WordLike, *, sign: str = "-", m: int | None = None, numbers: bool = False
) -> Figure:
    """A link pattern as the product of its building blocks (Example 12)."""
    clean, m = read_word(word, _minus(sign)), inputs.case(m)
    name = formula.math(f"ϖ^{'A' if m is None else 'B'}({clean}) =")
    product = _equals([(factor, None) for factor in bases.of_blocks(clean, m)])
    scene = compose.equation([(name, _pattern(clean, m, numbers)), *product], 0.5)
    return Figure(Drawing(scene, command_line("draw blocks", clean, m=m, numbers=numbers)))


def act(i: int, word: WordLike, *, m: int | None = None) -> dict[str, Polynomial]:
    """The coefficients that `draw.action` shows: each word with that of its link pattern."""
    result = jobs.action(inputs.integer(i, "i"), read_word(word, MINUS), inputs.case(m))
    return {word: Polynomial._of(c) for word, c in result.items()}
