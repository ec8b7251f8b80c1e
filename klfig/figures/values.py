"""Parse the value of an option or argument, and format it in canonical form."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, SupportsIndex

from klfig.errors import InputError, excerpt
from klfig.figures.options import Option
from klfig.formulas.escaping import one_line
from klfig.maths.laurent import Laurent
from klfig.maths.words import Word
from klfig.notation import element_parsers, inputs
from klfig.notation.indices import read_indices
from klfig.notation.setting import Setting
from klfig.notation.stacks import format_strip, read_stack
from klfig.notation.weights import read_weight
from klfig.notation.words import read_steps
from klfig.scene.turn import ANGLES


def user_text(text: str, name: str) -> str:
    """Check a caption, title or label, and return it on one line."""
    if not isinstance(text, str):
        raise InputError(f"the {name} must be text, not {excerpt(text)}")
    if len(text) > 1000:
        raise InputError(f"the {name} must be text of at most 1,000 characters")
    # For a byte that is not UTF-8, a command line has a lone surrogate and XeTeX writes U+FFFD.
    if not text.isascii() and re.search("[\ud800-\udfff\ufffd]", text):
        raise InputError(f"the {name} {excerpt(text)} is not UTF-8; save or type it as UTF-8")
    return one_line(text)


def _number(value: object, row: Option) -> float:
    assert row.range, f"the row of {row.name} needs a range"
    least, most, unit = row.range
    try:
        if hasattr(value, "__float__") and least <= float(value) <= most:
            return float(value)
    except (TypeError, OverflowError):
        pass
    raise InputError(f"the {row.name} is from {least} to {most} ({unit}), not {excerpt(value)}")


def _angle(value: object, name: str) -> int:
    """Read a multiple of 45°, and return the equal angle from −135 to 180."""
    try:
        if hasattr(value, "__float__") and not isinstance(value, bool):
            degrees = int(value) if hasattr(value, "__index__") else float(value)
            # A float beyond 2^53 may be the rounding of another angle.
            if degrees % 45 == 0 and (isinstance(degrees, int) or abs(degrees) < 2**53):
                return ANGLES[int(degrees % 360) // 45]
    except (TypeError, OverflowError):
        pass
    raise InputError(
        f"`{name}` takes a multiple of 45 degrees, not {excerpt(value).removesuffix('.0')}"
    )


def _two(value: object, name: str, what: str) -> tuple[Any, ...]:
    """Return the two entries of a value that must be a pair of `what`."""
    if isinstance(value, str) or not isinstance(value, Iterable) or len(both := tuple(value)) != 2:
        raise InputError(f"`{name}` is a pair of {what}, not {excerpt(value)}")
    return both


def _terms(terms: object, setting: Setting) -> tuple[tuple[Word, Laurent], ...]:
    """Read the coefficients of a linear combination of words.

    Coefficients of the same word are added together, and words whose total is zero are dropped.
    """
    if isinstance(terms, tuple) and all(isinstance(t, tuple) and len(t) == 2 for t in terms):
        terms = dict(terms)
    if not isinstance(terms, Mapping):
        raise InputError("the terms are a mapping, such as {'21': klfig.t + 1, '12': -1}")
    from klfig.notation.coefficients import read_coefficient  # Imported late, for a faster start.

    total: dict[Word, Laurent] = {}
    for word, c in zip(setting.read(*terms, nested="arcs"), terms.values(), strict=True):
        total[word] = total.get(word, Laurent()) + read_coefficient(c)
    return tuple((word, c) for word, c in total.items() if c)


def _texts(value: object, name: str) -> list[str]:
    """Read one text or several. The option `label` may also be a mapping from part to text."""
    if isinstance(value, Mapping) and name == "label":
        value = [f"{part}={user_text(text, name)}" for part, text in value.items()]
    every: Iterable[Any] = (
        [value] if isinstance(value, str) or not isinstance(value, Iterable) else value
    )
    return [user_text(text, name) for text in every]


def _parts(value: object, name: str) -> tuple[str, ...]:
    """Read part names or PART=TEXT labels, keeping only the last value given for each part."""
    return tuple({text.partition("=")[0]: text for text in _texts(value, name)}.values())


def _one_or_more_strips(value: Any) -> Any:
    """Return a list of strips, given either one strip or several.

    One strip is a string, or a list of boxes that are pairs of integers.
    """
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [value]
    value = list(value)
    is_box = value and isinstance(value[0], Sequence) and value[0]
    return [value] if is_box and isinstance(value[0][0], SupportsIndex) else value


def _edge_label(given: Any) -> tuple[int, int]:
    """Parse "3=2" or "edge-3=2" into the edge's position and its label, (3, 2)."""
    pattern = r"\s*(?:edge-)?([0-9]{1,9})(?:\.0+)?\s*=\s*([0-9]{1,9})(?:\.0+)?\s*"
    if not (found := isinstance(given, str) and re.fullmatch(pattern, given, re.IGNORECASE)):
        raise InputError(
            f"`edge` takes an edge and a label from 0, as in 3=2, not {excerpt(given)}"
        )
    return int(found[1]), int(found[2])


def _edge_labels(value: Any) -> tuple[tuple[int, int], ...]:
    """Read the labels of edges, from one text I=N, from several, or from a mapping."""
    if isinstance(value, Mapping):
        value = [f"{edge}={n}" for edge, n in value.items()]
    one = isinstance(value, str) or not isinstance(value, Iterable)
    labels: dict[int, int] = {}
    for edge, n in map(_edge_label, [value] if one else value):
        if labels.setdefault(edge, n) != n:
            raise InputError(f"`edge` gives edge {edge} both {labels[edge]} and {n}")
    return tuple(labels.items())


def _read_plain(row: Option, value: Any) -> Any:
    """Read a value whose meaning does not depend on the setting."""
    name = row.name
    match row.type:
        case "flag":
            return bool(value)
        case "integer":
            return inputs.integer(value, {"n": "N", "i": "i"}.get(name, f"the {name}"))
        case "indices":
            return read_indices(value)
        case "number":
            return _number(value, row)
        case "angle":
            return _angle(value, name)
        case "text":
            return user_text(value or "", name) or None
        case "choice":
            return inputs.choice(value, row.choices, f"the {name}")
        case "columns":
            return tuple(inputs.integer(x, "a column") for x in _two(value, name, "columns"))
        case "part" | "label":
            return _parts(value, name)
        case "edge":
            return _edge_labels(value)
        case "pattern":
            from klfig.notation.patterns import read_pattern  # Imported late, for a faster start.

            return read_pattern(" ".join(_texts(value, name)))


def read(row: Option, value: Any, setting: Setting, n: int | None = None) -> Any:
    """Convert a user's value to what a builder takes.

    `n` is the length of the words, if an argument has given it.
    """
    name = row.name
    match row.type:
        case "word":
            return setting.read(value, n=n)[0]
        case "weight":
            return read_weight(value, setting)
        case "pair":
            return setting.pair(*_two(value, name, "words, (alpha, beta)"), n=n)
        case "steps":
            return read_steps(value, setting.sign)
        case "strip" | "strips":
            return read_stack(_one_or_more_strips(value) if row.repeat else value, setting.sign)
        case "terms":
            return _terms(value, setting)
    return _read_plain(row, value)


def write(row: Option, value: Any, setting: Setting) -> Any:
    """Convert a builder's value to the form that a user types. `read` is the inverse."""
    match row.type:
        case "word":
            return setting.write(value)
        case "weight":
            return value.written(setting)
        case "pair":
            return setting.write(value.alpha), setting.write(value.beta)
        case "strip" | "strips":
            return tuple(map(format_strip, value))
        case "indices":
            return value.single or str(value)
        case "edge":
            return tuple(f"{position}={n}" for position, n in value)
        case "pattern":
            return " ".join(value.tokens)
        case "terms":
            return tuple((setting.write(word), c) for word, c in value)
    return value


def words(row: Option, value: Any) -> list[Word]:
    """Return the words that a builder's value holds."""
    match row.type:
        case "word":
            return [value]
        case "weight" if value.word:
            return [value.word]
        case "pair":
            return [value.alpha, value.beta]
        case "terms":
            return [word for word, _ in value]
    return []


def typed_words(row: Option, given: Any, value: Any, setting: Setting) -> list[tuple[Any, Word]]:
    """Pair each word of `value` with the input that it was read from, which is part of `given`."""
    if row.type == "terms":  # `value` has lost the terms that cancel.
        return list(zip(dict(given), setting.read(*dict(given), nested="arcs"), strict=True))
    # The zip is not strict, since a pair that was given as an iterator is used up.
    return list(zip(given if row.type == "pair" else [given], words(row, value), strict=False))


def quoting(row: Option, given: Any, value: Any, setting: Setting) -> Setting:
    """Return a setting whose messages quote a path's steps or a weight as they were typed."""
    if row.type == "steps":
        return setting.quoting([given], [value])
    if row.type == "weight" and not element_parsers.has_marks(given):
        return setting.quoting([given], [value.marks])
    return setting
