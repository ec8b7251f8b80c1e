"""The record, JOB.klq, in which klfig.sty lists the requests that a run of LaTeX has met.

A request is one line. The lines after it add what TeX knows about it:

    klfig record 2
    0CC175B9C0F1B6A831C399E269772661 draw [numbers,] 12 [chapter.tex] links 21
    scale 0.4
    whole

A record of format 1 has the lines of requests and no others.
"""

import hashlib
import re
from typing import NamedTuple

from klfig.errors import InputError
from klfig.notation.macros import Macros, read_macro
from klfig.system import files
from klfig.version import PACKAGE_FORMAT

_REQUEST = re.compile(r"([0-9A-F]{32}) (draw|poly) \[([a-z,]*)\] (\d+) \[(.*?)\](?: (.*))?")


class Entry(NamedTuple):
    """One request, as the record has it."""

    key: str  # the hash under which klfig.sty looks for the answer
    command: str  # draw or poly
    switches: str
    line: int
    file: str  # empty for the manuscript's main file
    words: str
    scales: frozenset[float] = frozenset()  # each value of the key `scale` with which it stands
    macros: Macros = ()  # those of the author's that its labels use

    @property
    def intact(self) -> bool:
        """Say whether the words are those of which TeX took the hash."""
        text = f"{self.command} {self.switches} {self.words}".encode()
        return hashlib.md5(text, usedforsecurity=False).hexdigest().upper() == self.key


class Record(NamedTuple):
    entries: tuple[Entry, ...] = ()
    format: int = 1
    whole: bool = False  # whether the run met every request of the manuscript


def _decoded(content: bytes) -> str:
    # Some TeX installations write a byte past ASCII as ^^e9.
    code = rb"\^\^([89a-f][0-9a-f])"
    return files.decode(re.sub(code, lambda found: bytes.fromhex(found[1].decode()), content))


def _amended(entry: Entry, line: str) -> Entry | None:
    """Return the entry with what this line adds to it, or None if it is no such line."""
    if scale := re.fullmatch(r"scale (\d+\.\d+)\s*", line):
        return entry._replace(scales=entry.scales | {float(scale[1])})
    if line.startswith("macro "):
        macro = read_macro(line.removeprefix("macro "))
        new = macro is not None and macro not in entry.macros
        return entry._replace(macros=(*entry.macros, macro)) if macro and new else entry
    return None


def read_record(content: bytes) -> Record:
    """Read a record of any format. The half line that a killed run leaves is dropped."""
    entries: dict[str, Entry] = {}
    version, whole, last, strays = 1, False, "", 0
    lines = _decoded(content).split("\n")
    for number, line in enumerate(lines, 1):
        if fields := _REQUEST.fullmatch(line):
            key, command, switches, at, file, words = fields.groups("")
            entry = Entry(key, command, switches, int(at), file, words)
            if number < len(lines) or entry.intact:
                entries.setdefault(key, entry)
                last, whole = key, False
        elif head := re.fullmatch(r"klfig record (\d{1,6})\s*", line):
            version = int(head[1])
        elif last and (amended := _amended(entries[last], line)):
            entries[last] = amended
        elif line.strip() == "whole":
            whole = True
        elif line.strip():
            strays += 1
    if version > PACKAGE_FORMAT:
        raise InputError(
            f"the record has format {version}, but this klfig reads {PACKAGE_FORMAT}; update klfig"
        )
    if strays and not entries and version == 1:
        raise InputError("this is no record of klfig's; LaTeX writes one as PAPER.klq")
    # A stray line may be what is left of a request, so the record cannot be trusted to be whole.
    return Record(tuple(entries.values()), version, whole and not strays)
