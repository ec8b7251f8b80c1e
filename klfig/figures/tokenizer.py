"""Split the text of a request into tokens, as a shell splits a command line."""

import re
import shlex
from itertools import pairwise

from klfig.errors import InputError, excerpt

# An apostrophe as shlex quotes it. Text that contains this must come from a command line.
SHELL_APOSTROPHE = "'\"'\"'"
_CLOSERS = {"{": "}", "(": ")", "[": "]", '"': '"', "'": "'", "$": "$"}


def _opens(character: str, token: str, closers: list[str]) -> bool:
    """Return whether this character opens a group, given the token so far and the open groups."""
    if closers and closers[-1] in "\"'":
        return False
    if closers and closers[-1] in "}$" and character in "([":
        return False  # Braces or dollars may hold an interval such as [0, 1).
    # An apostrophe opens a quotation only at the start of a token. Elsewhere it is a prime, as in
    # x'.
    return character in _CLOSERS and (character != "'" or not token)


def _is_text(token: str, before: list[str]) -> bool:
    """Return whether a token is a caption or a label, given the tokens that precede it."""
    flag, equals, _ = token.partition("=")
    flags = [*before[-1:], flag if equals else ""]
    return any(each.lower() in ("--caption", "--label") for each in flags)


def split(request: str) -> list[str]:
    """Split a request at the spaces and ties (~) that stand outside brackets, quotes and dollars.

    Quotes or braces around a whole token only hold it together, and are removed. A tie in a
    caption or a label is part of that text.
    """
    tokens: list[str] = []
    closers: list[str] = []
    # `token` is the token read so far. `first_group` is the length that it had when its first
    # outermost bracket or quote closed, or 0 until then.
    token, first_group = "", 0
    for character in request + " ":
        if "$" in closers and character in "{}" and token.endswith("\\"):
            pass  # Between dollars, \{ and \} are printed braces, which need not be balanced.
        elif closers and character == closers[-1]:
            closers.pop()
            first_group = first_group or (0 if closers else len(token) + 1)
        elif _opens(character, token, closers):
            closers.append(_CLOSERS[character])
        elif not closers and (
            character in " \t\r\n" or (character == "~" and not (token and _is_text(token, tokens)))
        ):
            if token:
                tokens.append(
                    token[1:-1] if token[0] in "{\"'" and first_group == len(token) else token
                )
            token, first_group = "", 0
            continue
        token += character
    if closers:
        raise InputError(f"{excerpt(request)} lacks a closing {closers[-1]}")
    return tokens


def _label(token: str) -> str:
    """Remove the braces or quotes that hold a label's text together, as in arc-1={a cup}."""
    part, _, text = token.partition("=")
    grouped = re.fullmatch(r'''\{((?:[^{}]|\{[^{}]*\})*)\}|"([^"]*)"''', text)
    return f"{part}={grouped[1] or grouped[2] or ''}" if grouped else token


def figure_tokens(text: str) -> list[str]:
    """Return the tokens of a request for a figure.

    A whole command, such as a snippet's first line, is split by the shell's rules, and a trailing
    --self-contained or --standalone is dropped. Any other text is split by `split`.
    """
    start = "(?:klfig +draw +)?" if SHELL_APOSTROPHE in text else "klfig +draw +"
    if not (line := re.match(rf"[\s%$]*{start}(.*)", text)):
        tokens = split(text)
        return [_label(w) if before == "--label" else w for before, w in pairwise(["", *tokens])]
    try:
        tokens = shlex.split(line[1])
    except ValueError:
        raise InputError(f"{excerpt(line[1])} lacks a closing quote") from None
    while tokens[-1:] in (["--self-contained"], ["--standalone"]) and tokens[-2:-1] != [
        "--caption"
    ]:
        tokens.pop()
    return tokens
