"""Splitting of a LaTeX formula at the places where a line may break.

A line may end between terms, and never inside a coefficient.
"""

import re
from typing import NamedTuple

# Line break penalties: TeX's default at a sign, and a higher one inside a factor.
_BETWEEN, _WITHIN = 700, 2000
_SIGN = r"(?:^| )(?P<sign>[-+=]|\\otimes)(?: |$)"
_TOKEN = re.compile(rf"{_SIGN}|\\.|.", re.DOTALL)
_FACTOR_ENDS = re.compile(rf"(?:\^\d|\^\{{\d+\}})?(?:\(|{_SIGN}|$)")


class Term(NamedTuple):
    penalty: int  # The penalty for a break before the term.
    sign: str
    body: str


def _factors(tokens: list[re.Match[str]], pictured: bool) -> set[int]:
    """Return the offset of each outermost "(" that opens a factor of a product.

    A bracketed expression is a factor if it is followed, after an optional power, by another "(",
    a sign or the end of the formula. Any other is a coefficient, such as (1 + t) in "(1 + t) m".
    Coefficients are left out, because no line may break inside them. For `pictured`, see `terms`.
    """
    found, opened = set(), []
    for token in tokens:
        if token[0] == "(":
            opened.append(token.start())
        elif token[0] == ")" and opened:
            start, after = opened.pop(), _FACTOR_ENDS.match(token.string, token.end())
            if not opened and after and not (pictured and after.end() == len(token.string)):
                found.add(start)
    return found


def terms(formula: str, pictured: bool = False) -> list[Term]:
    """Split a formula into its terms.

    `pictured` is true if a picture follows the formula. A bracketed expression at the end of the
    formula is then the picture's coefficient, and is not split.
    """
    tokens = list(_TOKEN.finditer(formula))
    factors = _factors(tokens, pictured)
    found: list[tuple[int, str, list[str]]] = [(_BETWEEN, "", [])]
    # For each open bracket or brace: whether a line may break inside it.
    within: list[bool] = []
    for token in tokens:
        _, sign, body = found[-1]
        if token["sign"] and all(within) and (body or not sign):
            start = (_WITHIN if within else _BETWEEN, token["sign"], list[str]())
            found[-1:] = [found[-1], start] if body else [start]
            continue
        if token.start() in factors and body and ")" in body:
            found.append((_BETWEEN, "", []))
        if token[0] in ("(", "{"):
            within.append(token.start() in factors)
        elif token[0] in (")", "}") and within:
            within.pop()
        found[-1][2].append(token[0])
    return [Term(penalty, sign, _unbreakable("".join(body))) for penalty, sign, body in found]


def _unbreakable(body: str) -> str:
    """Put braces round a body that has a sign in it, so that TeX does not break it there."""
    return f"{{{body}}}" if re.search(r" [-+=] ", body) else body
