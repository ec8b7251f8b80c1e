"""Action of the generators on the Kazhdan–Lusztig basis of M⁻."""

from klfig.api.polynomials import Polynomial
from klfig.compute import bases
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


def act(
    i: int,
    word: WordLike,
    *,
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> dict[str, Polynomial]:
    """Multiply the C⁻ of `word` by T_i + 1/t, and return the coefficient of each word's C⁻.

    For `i` = N the factor is T_N + 1/t_N. `m`, `type` and `notation` are as for `poly`.
    `draw.action` draws the same product.

    >>> klfig.act(1, "21")
    {'21': t^-1 + t}
    """
    setting = Setting.of("-", m, type, notation)
    i, (found,) = inputs.integer(i, "i"), setting.read(word)
    # Type A has no T_N, so for i = N the user cannot mean type A. Passing None says that the type
    # is unambiguous.
    ambiguity.refuse_ambiguous(setting, [word], [found], "links" if i < len(found) else None)
    result = bases.action(setting.quoting([word], [found]), i, found)
    return {setting.write(word): Polynomial._of(c) for word, c in result.items()}
