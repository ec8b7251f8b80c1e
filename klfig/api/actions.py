"""The generators acting on the Kazhdan–Lusztig basis of M⁻."""

from klfig.api.polynomials import Polynomial
from klfig.notation import inputs, results
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


def act(i: int, word: WordLike, *, m: int | None = None) -> dict[str, Polynomial]:
    """The coefficients that `draw.action` shows: each word with that of its link pattern."""
    setting = Setting.of("-", m)
    result = results.action(setting, inputs.integer(i, "i"), *setting.read(word))
    return {word: Polynomial._of(c) for word, c in result.items()}
