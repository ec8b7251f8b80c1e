"""Progress on a terminal's standard error, and silence anywhere else."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")
DELAY = 1.0  # seconds: quick work shows no bar


def progress(items: Iterable[T], what: str, total: int | None = None) -> Iterable[T]:
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm  # a tenth of a second to import

    if total is not None and total > 10**15:
        total = None
    return tqdm(items, desc=what, total=total, unit="", delay=DELAY, leave=False)
