"""Progress bars on standard error, shown only if it is a terminal."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")
DELAY = 1.0  # Work that takes fewer seconds than this shows no bar.


def progress(items: Iterable[T], what: str, total: int | None = None) -> Iterable[T]:
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm  # Imported late, because it takes a tenth of a second.

    if total is not None and total > 10**15:
        total = None
    return tqdm(items, desc=what, total=total, unit="", delay=DELAY, leave=False)
