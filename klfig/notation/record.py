"""The record that klfig.sty writes as LaTeX runs: one line for each request."""

import hashlib
import re
from typing import NamedTuple

from klfig.errors import InputError
from klfig.notation.macros import Macros, read_macro
from klfig.version import PACKAGE_FORMAT

_REQUEST = re.compile(r"([0-9A-F]{32}) (draw|poly) \[([a-z,]*)\] (\d+) \[(.*?)\](?: (.*))?")


class Asked(NamedTuple):
    key: str
    kind: str
    switches: str
    line: int
    file: str  # empty for the paper's main file
    words: str
    scales: frozenset[float] = frozenset()  # that keys give it, where it stands
    macros: Macros = ()  # in its labels

    @property
    def intact(self) -> bool:
        text = f"{self.kind} {self.switches} {self.words}".encode()
        return hashlib.md5(text, usedforsecurity=False).hexdigest().upper() == self.key


class Record(NamedTuple):
    requests: tuple[Asked, ...] = ()
    format: int = 1  # that of release 1.0.0 has no first line and no last
    whole: bool = False  # whether the run met every request of the paper


def read_record(text: str) -> Record:
    """From text with plain line ends. The half line that a killed run leaves is dropped."""
    found: dict[str, Asked] = {}
    version, whole, last, strays = 1, False, None, 0
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if parts := _REQUEST.fullmatch(line):
            key, kind, switches, at, file, words = parts.groups("")
            asked = Asked(key, kind, switches, int(at), file, words)
            if number < len(lines) or asked.intact:
                last, whole = found.setdefault(key, asked), False
        elif head := re.fullmatch(r"klfig record (\d{1,6})\s*", line):
            version = int(head[1])
        elif last and (scale := re.fullmatch(r"scale (\d+\.\d+)\s*", line)):
            last = found[last.key] = last._replace(scales=last.scales | {float(scale[1])})
        elif last and line.startswith("macro "):
            if (macro := read_macro(line.removeprefix("macro "))) and macro not in last.macros:
                last = found[last.key] = last._replace(macros=(*last.macros, macro))
        elif line.strip() == "whole":
            whole = True
        elif line.strip():
            strays += 1
    if version > PACKAGE_FORMAT:
        raise InputError(
            f"the record has format {version}, but this klfig reads {PACKAGE_FORMAT}; update klfig"
        )
    if strays and not found and version == 1:
        raise InputError("this is no record of klfig's; LaTeX writes one as PAPER.klq")
    return Record(tuple(found.values()), version, whole and not strays)
