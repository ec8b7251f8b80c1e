"""The errors for what a formula may not hold. Each names the piece, and says what to type."""

import re

from klfig.errors import InputError

MAX_DEPTH = 32  # of groups, of brackets and of sums

_DOTS = r"write the terms out, or use \sum or \prod"
_EQUATIONS = "only equations with a plain = are verified"
_ADVICE = {
    **dict.fromkeys(("…", "⋯", r"\dotsb", r"\dotsc", r"\dotsm", r"\vdots"), _DOTS),
    **dict.fromkeys((*"<>≤≥≠∈:", r"\equiv", r"\not", r"\sim", r"\approx"), _EQUATIONS),
    **dict.fromkeys(("|", "⊗", r"\ket", r"\vert"), "write a vector as m_{12}, and not as a ket"),
    ".": rf"a full stop may only end a line; write a decimal as a fraction, and for dots {_DOTS}",
    ";": r"write a symbol such as (q;q)_n as a \prod",
    "±": "verify each sign by itself",
    "∗": r"write a product with \cdot",
    "∞": "a sum or product must be finite",
    "!": "it follows a whole number or [n], once",
    "$": "leave out the dollars",
    "stack": r"put it in round or square brackets, as in \binom{n}{k}",
}
_COMMAND = (
    r"it is none of the commands that klfig verifies; leave it outside \klverify, or if it is your "
    r"own macro, define it with \newcommand"
)


def shortened(text: str, most: int = 60) -> str:
    """Return a text on one line of at most this length."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 20]} ... {text[-15:]}"


def unreadable(piece: str, advice: str) -> InputError:
    return InputError(f"cannot read {shortened(piece)}: {advice}")


def unknown(symbol: str, text: str) -> InputError:
    """Return the error for a symbol that cannot start a factor."""
    text = f"the sign {text}" if len(text) == 1 else text
    if symbol in _ADVICE:
        return unreadable(text, _ADVICE[symbol])
    if symbol.startswith((r"\text", r"\mbox")):
        return unreadable(text, "put words outside the formula")
    if symbol[1:2].isalpha() and symbol[0] == "\\":
        return unreadable(text, _COMMAND)
    return unreadable(text, "a number, a letter or an opening bracket must stand in its place")


def refuse_long_exponent(text: str) -> None:
    """Refuse an exponent of several digits with no braces, such as t^12, which TeX reads as t¹·2.

    This is for LaTeX that is never typeset, where the author could not see the mistake.
    """
    if found := re.search(r"\^\s*([0-9][0-9 ]*[0-9])", text):
        raise unreadable(text, f"put a long exponent in braces, as in ^{{{found[1][:12]}}}")


def nested_too_deep() -> InputError:
    return unreadable("the formula", f"it is nested more than {MAX_DEPTH} deep")
