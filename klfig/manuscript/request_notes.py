"""The notes on a request that klfig.sty logs: its error, its warnings and its labels' sizes.

They are stored like an answer, under the request's key with a prefix. A bad request has only notes.
"""

import re
from collections.abc import Iterable, Iterator

from klfig.formulas.commands import needs_alphabet
from klfig.formulas.escaping import tex_text
from klfig.manuscript.record import Entry

FIRST_FORMAT = 4  # An older klfig.sty reads no notes.
_IN_ASCII = str.maketrans({
    "α": "alpha", "β": "beta", "γ": "gamma", "∨": "v", "∧": "^", "×": "x", "∘": "o", "−": "-",
    "≤": "<=", "≥": ">=", "…": "...", "♣": "rule ", "∅": "0", "⁺": "+", "⁻": "-", "\n": " ",
})  # fmt: skip
# Matches the text up to the next point where a line break is allowed inside a long word. Such
# breaks let a message fit the narrowest placeholder.
_PIECE = re.compile(r".*?\S{16}(?=[^\s-])|.+")


def key(request_key: str) -> str:
    return f"notes{request_key}"


def _for_log(message: str) -> str:
    """Escape a message for the log, with only ASCII, which every engine and encoding can write."""
    readable = message.translate(_IN_ASCII).encode("ascii", "replace").decode()
    return re.sub(r"[^\w ()\[\]+=/.-]|_", lambda sign: rf"\klfig@sign{{{ord(sign[0])}}}", readable)


def _for_page(message: str) -> str:
    """Escape a message for a placeholder. A letter that needs a package becomes a question mark."""
    letters = (c if tex_text(c).isascii() and not needs_alphabet(c) else "?" for c in message)
    pieces = _PIECE.findall("".join(letters).replace("\n", " "))
    return r"\penalty500 ".join(map(tex_text, pieces))


def _lines(entry: Entry, errors: Iterable[str], warnings: Iterable[str]) -> Iterator[str]:
    for error in errors:
        yield rf"\klfig@noteerror{{{_for_log(error.rstrip('.'))}}}{{{_for_page(error)}}}"
    for warning in dict.fromkeys(warnings):
        yield rf"\klfig@notewarning{{{_for_log(warning.rstrip('.'))}}}"
    if entry.labels:
        # A label's line is "label KEY", eight sizes, and its text.
        sizes = (" ".join(line.split(" ")[2:10]) for line in entry.labels)
        yield rf"\klfig@notesizes{{{''.join(f';{each} ' for each in sizes)}}}"


def body(entry: Entry, errors: Iterable[str], warnings: Iterable[str]) -> str:
    """Return the TeX of a request's notes, which is empty if it has none."""
    return "".join(f"{line}%\n" for line in _lines(entry, errors, warnings))
