"""Parsing and formatting of the weights of cup diagrams.

Not every weight is an element of a type. A weight may have points × and ∘, which no cup or ray
uses, and in type D it may have an odd number of ∧.
"""

import re
from typing import NamedTuple

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.maths.cups import CROSS, DOWN, NOUGHT, UP
from klfig.maths.words import Word
from klfig.notation import element_parsers, elements
from klfig.notation.setting import Setting
from klfig.notation.types import Type
from klfig.notation.words import WordLike

_MARKS = DOWN + UP + CROSS + NOUGHT
_UNUSED = r"\\times|\\circ|[xoXO×∘○◦]"


class Weight(NamedTuple):
    marks: str  # Each is one of ∨, ∧, × and ∘.
    word: Word | None = None  # The internal word, if the weight is an element of the type.

    @property
    def in_ascii(self) -> str:
        return self.marks.translate(str.maketrans(_MARKS, "v^xo"))

    def written(self, setting: Setting) -> str:
        """Write the weight so that `read_weight` can read it back.

        An element of the type is written in the setting's notation, and any other weight in ASCII.
        """
        return self.in_ascii if self.word is None else setting.write(self.word)


def _marks(given: WordLike) -> str | None:
    """Return the marks of a weight or of parentheses, or None if the input is neither."""
    if isinstance(given, list | tuple):
        given = " ".join(map(str, given))
    if not isinstance(given, str):
        return None
    if element_parsers.dyck(re.sub(_UNUSED, "", given)):
        given = given.translate(str.maketrans("()", DOWN + UP))
    marks = element_parsers.marks(given).translate(str.maketrans("xo○◦", CROSS + 3 * NOUGHT))
    return marks if marks and set(marks) <= set(_MARKS) else None


def _require_type(marks: str, group: Type, shown: str) -> None:
    """Refuse a weight whose numbers of ∨ and ∧ do not fit the type.

    In type D a weight with an odd number of ∧ is accepted, although every element of the type has
    an even number.
    """
    long = elements.from_weight(marks.replace(CROSS, "").replace(NOUGHT, ""))
    if len(long) < len(marks):
        shown += " without its × and ∘"
    if len(long) == group.letters:
        long = group.long(long[: group.n])
    group.short(long, shown, DOWN + UP)


def read_weight(given: WordLike, setting: Setting) -> Weight:
    """Read the input as an element in any notation or, if that fails, as a general weight.

    A general weight, such as one with × or ∘, is not an element of the type, so its `word` is None.
    """
    try:
        (word,) = setting.read(given, nested="cups")
    except InputError:
        if not (marks := _marks(given)):
            raise
    else:
        return Weight(setting.weight(word), word)
    limits.LENGTH.require(len(marks), "the weight has", "use a shorter weight")
    if setting.group:
        _require_type(marks, setting.group, excerpt(given))
    return Weight(marks)
