"""This module reads a fragment of a link pattern, such as '@1 ( ) |l |l+1 ... |m [ ( ) ]'."""

import re
from typing import NamedTuple

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.links import Block
from klfig.notation.labels import GREEK, read_math

ELLIPSIS, GAP = "...", "_"
_CLOSES = {")": "(", "]": "["}
_DOTS = r"\.\.\.|…|\\[lc]?dots(?![A-Za-z])"
_TOKEN = rf"[|@]\$[^$]*\$|[|@](?:(?!{_DOTS})[^\s|@()\[\].])*|{_DOTS}|\S"


class Pattern(NamedTuple):
    """A fragment as its tokens, which include gaps and ellipses, and as the blocks they make."""

    tokens: tuple[str, ...]
    blocks: tuple[Block, ...]  # A mark that is mathematics stands between dollars.


def _mark(typed: str) -> str:
    """Return a mark as a block holds it.

    The marks o and e and numbers stay upright, as in the pattern of a word. Any other mark is
    mathematics, and is returned as LaTeX between dollars.
    """
    if re.fullmatch(r"[oe]|[0-9]*", typed):
        return typed
    source = re.sub(r"^\{([^{}]*)\}$", r"\1", typed.strip("$"))
    try:
        formula = read_math(source)
    except InputError:
        raise InputError(
            f"cannot read the mark {excerpt(typed)}; a mark has letters, Greek, signs, primes and "
            r"scripts. In \klfig, `label` mark-I=TEXT replaces it by any LaTeX"
        ) from None
    if not formula or re.search("[,/]", source):
        raise InputError(f"the mark {excerpt(typed)} is empty or has a comma or a slash")
    spelt = "".join(f"\\{GREEK[c]} " if c in GREEK else c for c in source.replace("−", "-"))
    if not spelt.isascii():
        raise InputError(f"write the mark {excerpt(typed)} in ASCII or Greek letters")
    # The braces make TeX set l+1 with no space around the sign.
    return "$" + re.sub(r"(?<=\w)([-+])(?![^{]*\})", r"{\1}", spelt) + "$"


def read_pattern(text: str) -> Pattern:
    """Match the brackets of a pattern, and refuse one whose links would cross."""
    shown = f"the pattern {excerpt(text)}"
    tokens = tuple(
        ELLIPSIS if re.match(_DOTS, token) else token for token in re.findall(_TOKEN, text)
    )
    limits.LENGTH.require(len(tokens), "the pattern has", "give fewer tokens")
    blocks: list[Block] = []
    waiting: list[tuple[str, int]] = []
    for point, token in enumerate((t for t in tokens if t not in (ELLIPSIS, GAP)), 1):
        if token[0] in "|@":
            if waiting:
                raise InputError(f"in {shown}, the line at point {point} would cross a link")
            if token == "@":
                raise InputError(f"in {shown}, @ needs a mark to circle, as in @1")
            blocks.append(
                Block("line" if token[0] == "|" else "circle", (point,), _mark(token[1:]))
            )
        elif token in "([":
            if waiting and token == "[":
                raise InputError(f"in {shown}, the pair at point {point} would cross a link")
            waiting.append((token, point))
        elif token not in _CLOSES:
            raise InputError(
                f"{shown} has {excerpt(token)}; its tokens are ( ) [ ] |MARK @MARK ... and _, "
                "and a mark with brackets stands between dollars"
            )
        elif not waiting or waiting[-1][0] != _CLOSES[token]:
            raise InputError(f"in {shown}, {token} at point {point} closes nothing")
        else:
            blocks.append(Block("arc" if token == ")" else "pair", (waiting.pop()[1], point)))
    if waiting:
        raise InputError(f"in {shown}, {waiting[-1][0]} at point {waiting[-1][1]} is never closed")
    if not blocks:
        raise InputError("the pattern has no point; try '( ) |o'")
    return Pattern(tokens, tuple(sorted(blocks, key=lambda block: block.points)))
