"""An author's macros, expanded only to estimate the size of a label. TeX sets the label itself."""

import re
from typing import NamedTuple

_MEANING = r"(\\[A-Za-z]+) +(?:\\(?:long|protected) ?)*macro:((?:#\d)*)->(.*)"
_ARGUMENT = r"\s*(\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|[^\s{}$])"
_LONGEST = 1000  # letters: no label needs more room


class Macro(NamedTuple):
    name: str
    arguments: int
    body: str


Macros = tuple[Macro, ...]


def read_macro(line: str) -> Macro | None:
    """From its name and its \\meaning. The body of one of LaTeX's own says nothing of its size."""
    found = re.fullmatch(_MEANING, line)
    if not found or re.search(r"@|\\protect\b", found[3]):
        return None
    return Macro(found[1], found[2].count("#"), found[3])


def _filled(body: str, call: re.Match[str]) -> str:
    for k, given in enumerate(call.groups(), 1):
        body = body.replace(f"#{k}", given[1:-1] if given[0] == "{" else given)
    return body


def expanded(source: str, macros: Macros) -> str:
    for name, arguments, body in macros:
        calls = re.finditer(rf"{re.escape(name)}(?![A-Za-z]){_ARGUMENT * arguments}", source)
        for call in reversed(list(calls)):
            if len(source) < _LONGEST:
                source = source[: call.start()] + _filled(body, call) + source[call.end() :]
    return source
