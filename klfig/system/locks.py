"""A lock that lets only one process at a time change a folder's files."""

import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from locket import lock_file


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold the folder's lock, waiting for it if need be. It is released if the process dies."""
    # The lock's file is kept out of the folder, which an author sends to others.
    name = hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]
    with ExitStack() as held:
        with suppress(OSError):  # The file may belong to another user.
            held.enter_context(lock_file(Path(tempfile.gettempdir(), f"klfig-{name}.lock")))
        yield
