"""The errors and warnings that klfig raises on purpose.

A message names an option in backquotes, as in `index`. The command shows that as its flag.
"""

import warnings


class KlfigError(Exception):
    """Base of every error that klfig raises on purpose."""


class InputError(KlfigError, ValueError):
    """The input is wrong or ambiguous, or asks for something that does not exist."""


class LimitError(InputError):
    """The job is past one of the stated limits."""


class TeXError(KlfigError):
    """TeX is missing, failed or ran out of time."""


class KlfigWarning(UserWarning):
    """The job was done, but something deserves a look."""


def warn(message: str) -> None:
    warnings.warn(message, KlfigWarning, stacklevel=3)


def excerpt(value: object) -> str:
    """What the user gave, short and on one line, for a message."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of over 38 digits"
    text = repr(value)
    return text if len(text) <= 48 else f"{text[:44]}…{text[-1]}"
