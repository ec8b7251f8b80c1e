"""klfig.sty: its text, and the stamp by which klfig knows a copy that nobody has edited."""

import hashlib
import re
from pathlib import Path

from klfig.figures.options import SWITCHES
from klfig.render import tikz
from klfig.system import files
from klfig.version import PACKAGE_FORMAT

NAME = "klfig.sty"
_STAMP = "% klfig.sty, format {}, checksum {}. klfig replaces this file unless it is edited.\n"


def _stamped(body: str, version: int) -> str:
    return _STAMP.format(version, hashlib.sha256(body.encode()).hexdigest()[:12]) + body


def text() -> str:
    # A request's hash lists its switches, so their order must never change.
    return _stamped(tikz.package(sorted(SWITCHES)), PACKAGE_FORMAT)


def replaceable(path: Path) -> bool:
    """Whether the file is missing, or is an unedited klfig.sty that is no newer than this one."""
    old = files.read_text(path) if path.exists() else ""
    body = old.partition("\n")[2]
    return not old or any(old == _stamped(body, k + 1) for k in range(PACKAGE_FORMAT))


def format_of(path: Path) -> int:
    """The newest format that both this copy and this klfig know."""
    found = re.search(r"\\def\\klfig@format\{(\d+)\}", files.read_text(path))
    return min(int(found[1]), PACKAGE_FORMAT) if found else 1
