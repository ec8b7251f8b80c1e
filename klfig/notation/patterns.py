"""Parser for a fragment of a link pattern, such as '@1 ( ) |l |l+1 ... |m [ ( ) ]'."""

import re
from typing import NamedTuple

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.formulas.commands import ALIASES, ARGUMENTS
from klfig.formulas.parser import UnreadableError, read_math, supported_latex
from klfig.maths.links import Block

ELLIPSIS, GAP = "...", "_"
_CLOSES = {")": "(", "]": "["}
_DOTS = r"\.\.\.|…|\\[lc]?dots(?![A-Za-z])"
# A mark is the text after | or @. It ends at a space or a bracket, with two exceptions: it
# continues inside braces, as in |{l + 1}, and past the space between a command and its argument,
# as in |\bar m.
_BRACED = r"\{(?:[^{}|@]|" * 3 + r"\{[^{}|@]*\}" + r")*\}" * 3
_WITH_ARGUMENT = *ALIASES, *(name for name, count in ARGUMENTS.items() if count)
_COMMAND = rf"\\(?:{'|'.join(_WITH_ARGUMENT)})\s+"
_IN_MARK = rf"{_BRACED}|{_COMMAND}|(?!{_DOTS})[^\s|@()\[\].]"
_TOKEN = rf"[|@]\$[^$]*\$|[|@](?:{_IN_MARK})*|{_DOTS}|\S"


class Pattern(NamedTuple):
    """A parsed fragment of a link pattern: its tokens (gaps and ellipses too) and its blocks."""

    tokens: tuple[str, ...]
    blocks: tuple[Block, ...]  # A block's mark is stored between dollars if it is mathematics.


def _mark(typed: str) -> str:
    """Return a typed mark in the form that `Block.mark` stores.

    The marks o and e and numbers stay upright, as in the pattern of a word. Any other mark is
    mathematics, and is returned between dollars.
    """
    if re.fullmatch(r"[oe]|[0-9]*", typed):
        return typed
    source = re.sub(r"^\{([^{}]*)\}$", r"\1", typed.strip("$"))
    try:
        formula = read_math(source)
    except UnreadableError as error:
        raise InputError(
            f"cannot read the mark {excerpt(typed)}: {error.cause}. A mark may have "
            rf"{supported_latex()}. In \klfig, `label` mark-I=TEXT replaces it by any LaTeX"
        ) from None
    if not formula or re.search(r"(?<!\\),|/", source):
        raise InputError(f"the mark {excerpt(typed)} is empty or has a comma or a slash")
    return f"${source}$"


def read_pattern(text: str) -> Pattern:
    """Parse a pattern into tokens and blocks. Raise InputError if it is invalid or links cross."""
    shown = f"the pattern {excerpt(text)}"
    tokens = tuple(
        ELLIPSIS if re.match(_DOTS, token) else token for token in re.findall(_TOKEN, text)
    )
    limits.LENGTH.require(len(tokens), "the pattern has", "give fewer tokens")
    blocks: list[Block] = []
    open_brackets: list[tuple[str, int]] = []
    for point, token in enumerate((t for t in tokens if t not in (ELLIPSIS, GAP)), 1):
        if token[0] in "|@":
            if open_brackets:
                raise InputError(f"in {shown}, the line at point {point} would cross a link")
            if token == "@":
                raise InputError(f"in {shown}, @ needs a mark to circle, as in @1")
            blocks.append(
                Block("line" if token[0] == "|" else "circle", (point,), _mark(token[1:]))
            )
        elif token in "([":
            if open_brackets and token == "[":
                raise InputError(f"in {shown}, the pair at point {point} would cross a link")
            open_brackets.append((token, point))
        elif token not in _CLOSES:
            raise InputError(
                f"{shown} has {excerpt(token)}; its tokens are ( ) [ ] |MARK @MARK ... and _, "
                "and a mark with brackets stands between dollars"
            )
        elif not open_brackets or open_brackets[-1][0] != _CLOSES[token]:
            raise InputError(f"in {shown}, {token} at point {point} closes nothing")
        else:
            blocks.append(Block("arc" if token == ")" else "pair", (open_brackets.pop()[1], point)))
    if open_brackets:
        bracket, point = open_brackets[-1]
        raise InputError(f"in {shown}, {bracket} at point {point} is never closed")
    if not blocks:
        raise InputError("the pattern has no point; try '( ) |o'")
    return Pattern(tokens, tuple(sorted(blocks, key=lambda block: block.points)))
