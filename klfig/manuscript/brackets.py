r"""Deciding whether a \klpoly or \klbasis needs brackets where it is typed.

A request prints plain text. So `-\klpoly{11 21}` would print -1 - t_N^2, which is not the negative
of the polynomial.
"""

import re

from klfig.manuscript.formula_atoms import Role
from klfig.manuscript.typed_requests import Context

_TERM = re.compile(r"^ *\\klfig@term\{\d+\}\{(.*?)\}\{(.*)\}%$", re.MULTILINE)
# These match a formula's outline. See `_outline`.
_BASE = r"(?:[A-Za-z](?:_.)?|\d+|\(\))"
_POWER = rf"{_BASE}(?:\^.)?"
_FACTORS = Role.FACTOR, Role.DIGIT


def printed(body: str) -> str:
    """Return the LaTeX that the answer `body` prints."""
    terms = _TERM.findall(body)
    return " ".join(part for term in terms for part in term if part)


def _outline(formula: str) -> str:
    """Return a formula without its spaces, and without the content of its brackets and scripts.

    For example, "-t^{-1} (1 + t)^2" gives "-t^#()^2".
    """
    kept, depth = [], 0
    for token in re.findall(r"[_^]\{[^{}]*\}|[_^].|[^\s{}]", formula):
        depth -= token == ")"
        if not depth:
            kept.append(f"{token[0]}#" if len(token) > 2 else token)
        depth += token == "("
    return "".join(kept)


def fault(formula: str, context: Context) -> str:
    """Return how the printed `formula` would be misread in this context, or "" if it would not."""
    outline, before, after = _outline(formula), context.before, context.after
    is_sum = bool(re.search(r".(?<![_^])[-+=]", outline))
    follows_factor = before in (*_FACTORS, Role.CLOSING)
    if context.raised and not re.fullmatch(_BASE, outline):
        return "under a power"
    if is_sum and before is Role.MINUS:
        return "after a minus"
    if follows_factor and (is_sum or re.match(r"[-\d]", outline)):
        return "after a factor"
    if is_sum and before in (Role.TIMES, Role.OPERATOR):
        return "in a product" if before is Role.TIMES else r"after \sum or \prod"
    if before is Role.DIVISION and not re.fullmatch(f"-?{_POWER}", outline):
        return "as a divisor"
    if is_sum and after in (*_FACTORS, Role.OPENING, Role.OPERATOR, Role.TIMES, Role.DIVISION):
        return "before a factor"
    return "before a digit" if after is Role.DIGIT and re.fullmatch(r"-?\d+", outline) else ""
