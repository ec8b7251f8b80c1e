"""Words: their notations, their lengths, their order, and lists of them."""

from klfig import limits
from klfig.errors import InputError
from klfig.maths import words as order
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
    return order.leq(*pair)


def _require_readable(setting: Setting) -> None:
    """Refuse a notation if klfig could not read its own output back with the same options."""
    if not setting.type and setting.notation in ("reduced", "partition"):
        raise InputError(
            f"the notation {setting.notation} does not say how long a word is; "
            "give a `type`, such as A4/2, B4 or D5"
        )


def words(
    n: int | None = None, *, type: str | None = None, notation: str | None = None
) -> list[str]:
    """List the words of length `n`, or those of a `type`, written in `notation`.

    They are in the lexicographic order of the words in 1 and 2, which extends the Bruhat order.

    >>> klfig.words(2)
    ['11', '12', '21', '22']
    >>> klfig.words(type="A3/2", notation="partition")
    ['0', '1', '2', '1,1', '2,1', '2,2']
    """
    setting = Setting.of("+", None, type, notation)
    _require_readable(setting)
    n = setting.length(n)
    limits.ENTRIES.require(setting.count(n), "the list of words has", "use `klfig.interval`")
    return list(map(setting.write, setting.words(n)))


def interval(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    type: str | None = None,
    notation: str | None = None,
) -> list[str]:
    """List the words from `alpha` to `beta` in the Bruhat order, as `words` would list them.

    The list is empty unless `alpha` ≤ `beta`. `sign`, `type` and `notation` are as for `leq`.

    >>> klfig.interval("112", "211")
    ['112', '121', '211']
    """
    setting, (least, greatest) = ambiguity.read(Setting.of(sign, None, type, notation), alpha, beta)
    _require_readable(setting)
    limits.ENTRIES.require(
        order.count_below(greatest, least), "the interval has", "give closer words"
    )
    return (
        list(map(setting.write, order.words_below(greatest, least)))
        if order.leq(least, greatest)
        else []
    )


def length(
    word: WordLike, *, sign: str = "+", type: str | None = None, notation: str | None = None
) -> int:
    """Return the number of boxes in the shape of `word`, which is the length of its reduced word.

    `sign`, `type` and `notation` are as for `leq`.

    >>> klfig.length("211"), klfig.length([3, 1], type="A4/2", notation="partition")
    (3, 4)
    """
    setting, (found,) = ambiguity.read(Setting.of(sign, None, type, notation), word, extent="shape")
    return order.size(found) - order.size(setting.start(len(found)))
