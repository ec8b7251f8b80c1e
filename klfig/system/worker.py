"""Function calls in a subprocess, so that Ctrl-C can stop them.

Python notices Ctrl-C only after a call into C has returned.
"""

import contextlib
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import TypeVar, cast

from klfig.system import processes

A = TypeVar("A")
T = TypeVar("T")

# The subprocess runs this program. `multiprocessing` is not used, because on macOS and Windows its
# child processes run the user's main script again.
_PROGRAM = """
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
function, argument = pickle.load(sys.stdin.buffer)
pickle.dump(function(argument), sys.stdout.buffer)
"""


def _run_in_subprocess(function: Callable[[A], object], argument: A) -> bytes:
    """Return the pickled result of the call, or b"" if the subprocess failed."""
    # Unnamed temporary files leave nothing behind, even if a process is killed.
    with tempfile.TemporaryFile() as input_file, tempfile.TemporaryFile() as output_file:
        pickle.dump(sys.path, input_file)
        pickle.dump((function, argument), input_file)
        input_file.seek(0)
        command = [sys.executable, "-P", "-c", _PROGRAM]
        streams = {"stdin": input_file, "stdout": output_file, "stderr": subprocess.DEVNULL}
        with processes.running(command, **streams) as process:
            while process.poll() is None:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(0.1)  # On Windows, Ctrl-C is noticed only between waits.
        output_file.seek(0)
        return b"" if process.returncode else output_file.read()


def call(function: Callable[[A], T], argument: A) -> T:
    """Return `function(argument)`, computed in a subprocess. `function` must have no side effects.

    If no subprocess can be started, as in a browser, or if the subprocess fails, `function` is
    called in the current process instead.
    """
    with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
        if sys.executable:
            return cast(T, pickle.loads(_run_in_subprocess(function, argument)))
    return function(argument)
