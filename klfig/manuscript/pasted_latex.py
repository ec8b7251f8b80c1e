r"""Extracting a \klfig from pasted LaTeX source, with the request text as TeX would record it.

No macro is expanded, so this works only for requests that need no expansion.
"""

import re
from typing import NamedTuple

from klfig.errors import InputError
from klfig.figures.options import SWITCHES
from klfig.figures.request import Request
from klfig.manuscript import setting_keys
from klfig.manuscript.request_parser import figure_request, tokens

# A backslash escapes the next character, so \% does not start a comment and \\klfig is not a
# request.
_CALL_OR_OTHER = re.compile(r"(?P<call>\\klfig(?![A-Za-z@]))|\\.|%.*")
_LEXEME = re.compile(r"(?P<word>\\[A-Za-z]+)\s*|(?P<space>\\\s+)|\\.|(?P<comment>%.*\n?\s*)|\s+")
_SLIDES = re.compile(r" ?(?:<[^>]*> ?)?")


class Call(NamedTuple):
    keys: frozenset[str]  # as they are typed, such as "m = 1"
    request_text: str

    @property
    def other_keys(self) -> list[str]:
        """The keys that are no option of the request, such as those of TikZ."""
        return sorted(key for key in self.keys if _recorded(key) is None)

    def request(self) -> Request:
        """Parse the call as sync would."""
        return figure_request(self.request_text, sorted(filter(None, map(_recorded, self.keys))))


def _recorded(key: str) -> str | None:
    """Return a key as a record lists it, "" if it turns an option off, or None for another key."""
    name, equals, value = re.sub(r"[\s{}]", "", key).partition("=")
    name = "colour" if name == "color" else name
    if name in (*SWITCHES, "q"):
        flag = "!q" if name == "q" else name
        return {"": flag, "true": flag, "false": ""}.get(value)
    if equals and setting_keys.read(name):
        return value and f"!{name}={value}"
    return None


def find_call(text: str) -> re.Match[str] | None:
    r"""Find the first \klfig that is not commented out."""
    return next((found for found in _CALL_OR_OTHER.finditer(text) if found["call"]), None)


def as_written_by_tex(text: str) -> str:
    """Drop the comments, join the lines, and put one space after each control word."""

    def written(lexeme: re.Match[str]) -> str:
        if lexeme["word"]:
            return f"{lexeme['word']} "
        if lexeme["space"]:
            return "\\ "
        return "" if lexeme["comment"] else " " if lexeme[0].isspace() else lexeme[0]

    return _LEXEME.sub(written, text)


def _argument(text: str, closer: str) -> tuple[str, str]:
    """Split the text into the argument that it starts with and the rest.

    For example, "[a]{b}" with the closer "]" gives ("a", "{b}").
    """
    for token, depth in tokens(text):
        if token[0] == closer and not depth:
            return text[1 : token.start()], text[token.end() :]
    raise InputError(f"\\klfig lacks a closing {closer}")


def read_call(text: str) -> Call:
    r"""Read the arguments from the text that follows the name \klfig."""
    text = _SLIDES.sub("", as_written_by_tex(text), count=1)
    keys, text = _argument(text, "]") if text.startswith("[") else ("", text)
    text = _SLIDES.sub("", text, count=1)
    if not text.startswith("{"):
        raise InputError("\\klfig needs a request in braces, such as \\klfig{links 21}")
    return Call(frozenset(key.strip() for key in keys.split(",")) - {""}, _argument(text, "}")[0])
