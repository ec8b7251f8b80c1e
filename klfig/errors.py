"""The errors and warnings that klfig raises on purpose.

A message names an option in backquotes, as in `index`. The command line shows that name as the
option's flag, `--index`.
"""

import sys
import warnings
from contextlib import AbstractContextManager
from types import FrameType


class KlfigError(Exception):
    """Base class of every error that klfig raises on purpose.

    >>> try:
    ...     klfig.poly("11", "2")
    ... except klfig.KlfigError as error:
    ...     print(error)
    the words must have the same number of letters, but 11 has 2, 2 has 1
    """


class InputError(KlfigError, ValueError):
    """Input that is wrong or ambiguous, or that asks for something that does not exist.

    >>> klfig.word("13")
    Traceback (most recent call last):
    klfig.errors.InputError: '13' has the letter '3'; a word is made of 1 and 2, or U and D
    """


class LimitError(InputError):
    """A job that exceeds a stated limit. The message says how to raise the limit.

    >>> klfig.table(13)
    Traceback (most recent call last):
    klfig.errors.LimitError: the table for N = 13 has 20,058,300 entries, past the limit of ...
    """


class TeXError(KlfigError):
    """A TeX program that is missing, failed or ran out of time.

    >>> figure = klfig.draw.links("21")
    >>> try:
    ...     path = figure.save("links.pdf")
    ... except klfig.TeXError:
    ...     path = figure.save("links.svg")
    >>> path.stem
    'links'
    """


class KlfigWarning(UserWarning):
    """A warning about a job that was completed, such as a caption that is printed as typed.

    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=klfig.KlfigWarning):
    ...     klfig.draw.links("21", caption="$x$")
    Traceback (most recent call last):
    klfig.errors.KlfigWarning: `caption` is plain text, so its dollars are printed as typed...
    """


def warn(message: str) -> None:
    """Warn at the line from which klfig was called, however deep in klfig the cause is found."""
    packages = []
    frame: FrameType | None = sys._getframe()
    while frame:
        packages.append(str(frame.f_globals.get("__name__")).partition(".")[0])
        frame = frame.f_back
    # The stack may run caller → klfig → click → klfig, so look for the outermost frame of klfig.
    # The caller's frame is the next one in `packages`.
    depth = max(k for k, name in enumerate(packages) if name == "klfig") + 1
    # Skip standard library frames between the caller and klfig, as for a cached property.
    while depth < len(packages) - 1 and packages[depth] in sys.stdlib_module_names:
        depth += 1
    warnings.warn(message, KlfigWarning, stacklevel=depth + 1)


def suppress_warnings() -> AbstractContextManager[object]:
    """Return a context manager that hides klfig's warnings.

    Use it when input is parsed a second time, so that its warnings are not repeated.
    """
    return warnings.catch_warnings(action="ignore", category=KlfigWarning)


def excerpt(value: object) -> str:
    """Return what the user gave, short and on one line, to be quoted in a message."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of over 38 digits"
    text = repr(value)
    return text if len(text) <= 48 else f"{text[:44]}…{text[-1]}"
