"""Parsing and formatting of a stack of strips."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from klfig import limits
from klfig.errors import InputError
from klfig.maths.strips import Stack, Strip, is_chain, steps_of
from klfig.maths.words import PLUS
from klfig.notation.words import StripLike, read_strip


def read_stack(strips: Iterable[StripLike], sign: int = PLUS) -> Stack:
    """Read a list of strips. For steps written in 1 and 2, `sign` decides which is the step up."""
    if isinstance(strips, str) or not isinstance(strips, Iterable):
        raise InputError("a stack is a list of strips, such as ['3,0:UD', '4,3']")
    stack = tuple(read_strip(strip, sign) for strip in islice(strips, limits.BOXES.value + 1))
    limits.BOXES.require(sum(map(len, stack)), "the stack has at least", "give fewer strips")
    return stack


@lru_cache(maxsize=1 << 14)  # The configurations of a pair share most of their strips.
def format_strip(strip: Strip) -> str:
    """Write a strip so that `read_stack` can read it.

    A chain of several boxes is written as its first box and its steps, as in '3,0:UD'. Any other
    strip is written as the list of its boxes.
    """
    if len(strip) > 1 and is_chain(strip):
        return f"{strip[0][0]},{strip[0][1]}:{steps_of(strip)}"
    return " ".join(f"{x},{y}" for x, y in strip)
