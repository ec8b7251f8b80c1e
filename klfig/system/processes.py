"""Child processes that never outlive klfig, even if klfig is killed."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

# A process that is killed cannot clean up, but the system closes its pipes. So this watchdog waits
# for the end of its input, and then kills the child. Windows has no process groups to kill.
_WATCHDOG = """
import os, sys
os.read(0, 1)
getattr(os, "killpg", os.kill)(int(sys.argv[1]), 9)
"""


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Kill a process and whatever it started, such as TeX's font generator."""
    with suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()


@contextmanager
def _started(command: Sequence[str], **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            _stop(process)


@contextmanager
def running(command: Sequence[str], **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """Start a process, and kill it when the block or klfig ends. `options` are those of Popen."""
    with _started(command, **options) as process:
        watchdog = [sys.executable, "-I", "-S", "-c", _WATCHDOG, str(process.pid)]
        quiet = subprocess.DEVNULL
        with _started(watchdog, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet):
            yield process
