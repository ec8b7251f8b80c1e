"""This module calls a function in a process of its own, so that Ctrl-C can stop it.

Python notices Ctrl-C only after a call into C has returned.
"""

import contextlib
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import TypeVar, cast

A = TypeVar("A")
T = TypeVar("T")

# multiprocessing is not used, since on macOS and Windows it would run the user's script again.
_PROGRAM = """
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
function, argument = pickle.load(sys.stdin.buffer)
pickle.dump(function(argument), sys.stdout.buffer)
"""


def _answer(function: Callable[[A], object], argument: A) -> bytes:
    """Return the pickled result of the call, or no bytes if the process failed."""
    # These files have no name, so nothing stays, however the processes end.
    with tempfile.TemporaryFile() as question, tempfile.TemporaryFile() as answer:
        pickle.dump(sys.path, question)
        pickle.dump((function, argument), question)
        question.seek(0)
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=question,
            stdout=answer,
            stderr=subprocess.DEVNULL,
        )
        try:
            while process.poll() is None:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(0.1)  # On Windows, Ctrl-C is noticed only between waits.
        finally:
            process.kill()
            process.wait()
        answer.seek(0)
        return b"" if process.returncode else answer.read()


def call(function: Callable[[A], T], argument: A) -> T:
    """Return `function(argument)`, for a function with no side effect.

    If no process can be started, as in a browser, or if it fails, the call is made here.
    """
    with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
        if sys.executable:
            return cast(T, pickle.loads(_answer(function, argument)))
    return function(argument)
