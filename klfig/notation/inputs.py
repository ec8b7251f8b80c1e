"""Validation of the arguments that many public functions share."""

from collections.abc import Collection

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.pairs import default_rule
from klfig.maths.strips import Rule
from klfig.maths.words import MINUS, PLUS
from klfig.notation.words import as_integer

_SIGNS = {"+": PLUS, "plus": PLUS, "-": MINUS, "−": MINUS, "minus": MINUS}


def sign(value: str) -> int:
    """Read a sign as PLUS or MINUS."""
    found = _SIGNS.get(value.strip().lower()) if isinstance(value, str) else None
    if found is None:
        raise InputError(f"the sign is +, -, plus or minus, not {excerpt(value)}")
    return found


def integer(value: object, name: str) -> int:
    """Return the value as a Python integer. Integers of Sage and NumPy are accepted too."""
    if (number := as_integer(value)) is None:
        raise InputError(f"{name} must be an integer, not {excerpt(value)}")
    return number


def positive(value: object, name: str) -> int:
    number = integer(value, name)
    if number < 1:
        raise InputError(f"{name} must be at least 1, not {excerpt(value)}")
    return number


def optional(value: object, name: str) -> int | None:
    """Return a positive integer, or None if none was given."""
    return None if value is None else positive(value, name)


def case(m: int | None) -> int | None:
    """Check m, which is a positive integer in Case B and None in Case A."""
    if m is not None and integer(m, "m") < 1:
        raise InputError(
            f"m must be at least 1 in Case B, not {excerpt(m)}; leave it out for Case A"
        )
    return optional(m, "m")


def length(n: int) -> int:
    """Check N, the length of the words, against its limit."""
    n = positive(n, "N")
    limits.LENGTH.require(n, "the words would have", "use a smaller N")
    return n


def choice(value: str, known: Collection[str], name: str) -> str:
    """Return the entry of `known` that equals the value, ignoring case."""
    for spelling in known:
        if isinstance(value, str) and value.lower() == spelling.lower():
            return spelling
    raise InputError(f"{name} is one of {', '.join(known)}, not {excerpt(value)}")


def rule(value: str | None, sign: int) -> Rule:
    """Read a rule, "I" or "II". The default is I for the sign +, and II for the sign −."""
    if value is None:
        return default_rule(sign)
    return "I" if choice(value, ("I", "II"), "the rule") == "I" else "II"
