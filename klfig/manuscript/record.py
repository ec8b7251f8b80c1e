"""Parsing the record, JOB.klq, in which klfig.sty lists the requests of one LaTeX run.

A request takes one line each time that it is typeset: its hash, command, keys, line, file and text.
Further lines say that it stood in a formula, or give its scale and the sizes of its labels:

    klfig record 5
    5D41402ABC4B2A76B9719D911017C592 poly [m=1,!q,] 9 [] 11 21
    math
    0CC175B9C0F1B6A831C399E269772661 draw [numbers,] 12 [chapter.tex] links 21 --label arc-1=\\x
    scale 0.4
    label 0CC175B9C0F1B6A831C399E269772661 10 5.3pt 4.3pt 0.0pt 7 4.2pt 3.0pt 0.0pt \\x
    whole

A label's line has, for the normal font and then the small one, the size of that font and the
label's width, height and depth. After a gallery or a table, the line `breaks` says that it can
break across pages where it stands. The line `whole` means that the record lists every request.

The number in the first line is the record's format. Earlier formats have fewer kinds of line and
fewer commands. Format 2 also has `macro` lines, which are ignored.
"""

import hashlib
import re
from dataclasses import dataclass
from typing import NamedTuple

from klfig.errors import InputError
from klfig.formulas.tex_sizes import Measured, Sizes
from klfig.manuscript import setting_keys
from klfig.system import files
from klfig.version import PACKAGE_FORMAT

# The commands and the keys of a request, as regular expressions.
COMMANDS, KEYS = "draw|poly|gallery|table|basis|verify", r"[^]\s]*"
_REQUEST = re.compile(rf"([0-9A-F]{{32}}) ({COMMANDS}) \[({KEYS})\] (\d+) \[(.*?)\](?: (.*))?")
_FONT = r"([1-9]\d*\.?\d*)" + r" (-?\d+\.\d+)pt" * 3
_LABEL = re.compile(rf"label ([0-9A-F]{{32}}) {_FONT} {_FONT} ?(.*)")


def _measured(line: str) -> Measured:
    """Parse a record's `label` line. Sizes are converted to ems, to be valid at any font size."""
    fields = _LABEL.fullmatch(line)
    assert fields
    numbers = [max(0.0, float(each)) for each in fields.groups()[1:-1]]
    normal, small = (
        (round(width / font, 2), round(height / font, 2), round(depth / font, 2))
        for font, width, height, depth in (numbers[:4], numbers[4:])
    )
    return Measured(fields.groups()[-1], normal, small)


class Entry(NamedTuple):
    """One request, with the place at which it was first typeset."""

    key: str  # the hash under which klfig.sty looks for the answer
    command: str  # one of COMMANDS
    keys: str  # the LaTeX keys that change the answer, each followed by a comma
    line: int
    file: str  # empty for the manuscript's main file
    text: str
    scales: frozenset[float] = frozenset()  # all values of the key `scale` given to this request
    labels: tuple[str, ...] = ()  # the record's lines that give the sizes of its labels
    breaks: bool = False  # whether it can break across pages, wherever it is typeset

    @property
    def switches(self) -> list[str]:
        """The keys, such as `numbers` and `parts`, that are no part of the setting."""
        return [key for key in self.keys.split(",") if key and not setting_keys.read(key)]

    @property
    def setting(self) -> dict[str, str]:
        """The value of each setting key that is in force. That of `q` is empty."""
        return {key.name: key.value for key in setting_keys.read(self.keys)}

    @property
    def own_keys(self) -> set[str]:
        r"""The setting keys that the request has itself, and not from \klfigset."""
        return {key.name for key in setting_keys.read(self.keys) if key.own}

    @property
    def is_copy(self) -> bool:
        """Whether TeX read the request from beamer's copy of a fragile frame."""
        return self.file.endswith(".vrb")

    @property
    def sizes(self) -> Sizes:
        return tuple(map(_measured, self.labels))

    @property
    def intact(self) -> bool:
        """Return whether the request's text matches the hash that TeX recorded."""
        text = f"{self.command} {self.keys} {self.text}".encode()
        return hashlib.md5(text, usedforsecurity=False).hexdigest().upper() == self.key


@dataclass(eq=False)
class Use:
    """One time that LaTeX typeset a request. Two uses are never equal."""

    entry: Entry  # with the file and the line of this use
    in_math: bool | None  # None if the record's format does not say
    breaks: bool = False  # whether it can break across pages here


class Record(NamedTuple):
    entries: tuple[Entry, ...] = ()
    whole: bool = False  # whether the record has every request of the manuscript
    uses: tuple[Use, ...] = ()


def _lines(content: bytes) -> list[str]:
    # Some TeX installations write a non-ASCII byte in hexadecimal, such as ^^e9.
    code = rb"\^\^([89a-f][0-9a-f])"
    content = re.sub(code, lambda found: bytes.fromhex(found[1].decode()), content)
    return files.decode(content).split("\n")


def _apply_detail_line(entries: dict[str, Entry], last: str, line: str) -> bool:
    """Apply a `scale` or `label` line to its request. Return whether the line is recognized."""
    if last and (scale := re.fullmatch(r"scale (\d+\.\d+)\s*", line)):
        entries[last] = entries[last]._replace(scales=entries[last].scales | {float(scale[1])})
    elif (label := _LABEL.fullmatch(line)) and (entry := entries.get(label[1])):
        lines = dict.fromkeys((*entry.labels, line.rstrip()))
        entries[entry.key] = entry._replace(labels=tuple(lines))
    else:
        return bool(last) and line.startswith("macro ")
    return True


def read_record(content: bytes) -> Record:
    """Parse a record of any format. A truncated last line, left by a killed run, is dropped."""
    entries: dict[str, Entry] = {}
    uses: list[Use] = []
    version, whole, last, unrecognized = 1, False, "", 0
    lines = _lines(content)
    for number, line in enumerate(lines, 1):
        if fields := _REQUEST.fullmatch(line):
            key, command, keys, at, file, text = fields.groups("")
            entry = Entry(key, command, keys, int(at), file, text)
            if number < len(lines) or entry.intact:
                entries.setdefault(key, entry)
                uses.append(Use(entry, False if version >= 5 else None))
                last, whole = key, False
        elif head := re.fullmatch(r"klfig record (\d{1,6})\s*", line):
            version = int(head[1])
        elif line.strip() == "whole":
            whole = True
        elif line.strip() == "math" and uses:
            uses[-1].in_math = True
        elif line.strip() == "breaks" and uses:
            uses[-1].breaks = True
        elif line.strip() and not _apply_detail_line(entries, last, line):
            unrecognized += 1
    if version > PACKAGE_FORMAT:
        raise InputError(
            f"the record has format {version}, but this klfig reads {PACKAGE_FORMAT}; update klfig"
        )
    if unrecognized and not entries and version == 1:
        raise InputError("this is no record of klfig's; LaTeX writes one as PAPER.klq")
    boxed = {use.entry.key for use in uses if not use.breaks}
    found = tuple(entry._replace(breaks=key not in boxed) for key, entry in entries.items())
    # An unrecognized line may be a damaged request, so the record may be incomplete.
    return Record(found, whole and not unrecognized, tuple(uses))
