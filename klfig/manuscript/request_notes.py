"""The notes on a request that klfig.sty logs: its error, its warnings and its labels' sizes.

They are stored like an answer, under the request's key with a prefix. A request whose notes have
an error is not typeset, even if the file has an answer to it.
"""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from klfig.formulas.commands import needs_alphabet
from klfig.formulas.escaping import tex_text
from klfig.manuscript.answers import Answers, Diagnostic
from klfig.manuscript.record import Entry, Record

_IN_ASCII = str.maketrans({
    "α": "alpha", "β": "beta", "γ": "gamma", "∨": "v", "∧": "^", "×": "x", "∘": "o", "−": "-",
    "≤": "<=", "≥": ">=", "…": "...", "♣": "rule ", "∅": "0", "⁺": "+", "⁻": "-", "\n": " ",
})  # fmt: skip
# Matches the text up to the next point where a line break is allowed inside a long word. Such
# breaks let a message fit the narrowest placeholder.
_PIECE = re.compile(r".*?\S{16}(?=[^\s-])|.+")


def _for_log(message: str) -> str:
    """Escape a message for the log, with only ASCII, which every engine and encoding can write."""
    readable = message.translate(_IN_ASCII).encode("ascii", "replace").decode()
    return re.sub(r"[^\w ()\[\]+=/.-]|_", lambda sign: rf"\klfig@sign{{{ord(sign[0])}}}", readable)


def _for_page(message: str) -> str:
    """Escape a message for a placeholder. A letter that needs a package becomes a question mark."""
    letters = (c if tex_text(c).isascii() and not needs_alphabet(c) else "?" for c in message)
    pieces = _PIECE.findall("".join(letters).replace("\n", " "))
    return r"\penalty500 ".join(map(tex_text, pieces))


def _lines(
    entry: Entry, errors: Sequence[Diagnostic], warnings: Sequence[Diagnostic]
) -> Iterator[str]:
    if errors:
        first, *more = errors
        if first.place:
            yield rf"\klfig@noteplace{{{_for_log(first.place)}}}"
        others = ", ".join(dict.fromkeys(each.place for each in more if each.place != first.place))
        message = f"{first.message}; see also {others}" if others else first.message
        shown = message
        # An error in the source stays until the next sync, even after the author has fixed it,
        # since LaTeX cannot see the fix. So the message says to sync again.
        if first.place:
            shown, message = f"{first.place}: {message}", f"{message}; then sync again"
        yield rf"\klfig@noteerror{{{_for_log(message.rstrip('.'))}}}{{{_for_page(shown)}}}"
    for warning in dict.fromkeys(each.message for each in warnings):
        yield rf"\klfig@notewarning{{{_for_log(warning.rstrip('.'))}}}"
    if entry.labels:
        # A label's line is "label KEY", eight sizes, and its text.
        sizes = (" ".join(line.split(" ")[2:10]) for line in entry.labels)
        yield rf"\klfig@notesizes{{{''.join(f';{each} ' for each in sizes)}}}"


def of_record(record: Record, answers: Answers, job: str) -> dict[str, str]:
    """Return the TeX of each request's notes, by the key under which they are stored.

    A request without notes gets an empty string, so that its earlier notes are removed. An error at
    one place of the source is also stored under a key with the hash of the \\jobname `job`. So it
    stays when another manuscript of the folder, in which that request is right, is synced.
    """
    found: dict[str, tuple[list[Diagnostic], list[Diagnostic]]] = defaultdict(lambda: ([], []))
    for k, diagnostics in enumerate((answers.errors, answers.warnings)):
        for each in diagnostics:
            found[each.entry.key][k].append(each)
    job_hash = hashlib.md5(job.encode(errors="replace"), usedforsecurity=False).hexdigest().upper()
    notes = {}
    for entry in record.entries:
        errors, warnings = found[entry.key]
        notes[f"notes{entry.key}"] = text = "".join(
            f"{k}%\n" for k in _lines(entry, errors, warnings)
        )
        notes[f"notes{entry.key}{job_hash}"] = text if job and errors and errors[0].place else ""
    return notes
