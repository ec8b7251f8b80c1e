"""Conversion of words between notations, and comparison in the Bruhat order."""

from klfig.maths import words
from klfig.notation import ambiguity
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


def word(
    word: WordLike,
    *,
    sign: str = "+",
    type: str | None = None,
    notation: str | None = None,
    to: str = "word",
) -> str:
    """Read `word` in `notation`, and write it in the notation `to`: by default in 1 and 2.

    The notations are word, reduced, partition, permutation and weight. `type` is as for `poly`.
    `sign` says how steps are read: U is 1 for "+", and 2 for "-".

    >>> klfig.word("2 1^2 2")
    '2112'
    >>> klfig.word([3, 1], type="A4/2", notation="partition", to="permutation")
    '2,5,1,3,4'
    """
    source, target = Setting.of(sign, None, type, notation), Setting.of(sign, None, type, to)
    of_shape = target.notation in ("reduced", "partition")
    _, (found,) = ambiguity.read(source, word, extent="shape" if of_shape else None)
    return target.write(found)


def leq(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    type: str | None = None,
    notation: str | None = None,
) -> bool:
    """Return whether `alpha` ≤ `beta` in the Bruhat order.

    `type` and `notation` are as for `poly`. `sign` matters only for reading U and D.

    >>> klfig.leq("12", "21"), klfig.leq("3", "2,1", type="B3", notation="partition")
    (True, False)
    """
    _, pair = ambiguity.read(Setting.of(sign, None, type, notation), alpha, beta)
    return words.leq(*pair)
