"""The sizes that TeX has measured for labels that are the author's own LaTeX."""

import re
from typing import NamedTuple


class Measured(NamedTuple):
    """A label's text, with its width, height and depth in ems of the normal and the small font."""

    text: str
    normal: tuple[float, float, float]
    small: tuple[float, float, float]


Sizes = tuple[Measured, ...]
Size = tuple[tuple[float, ...], ...]  # in the normal font and in the small one; empty if unknown


def _spelling(text: str) -> str:
    """Leave out what TeX and klfig spell differently in the same label: spaces, braces, dollars."""
    return re.sub(r"[\s{}]", "", re.sub(r"\\[()]", "$", text))


def size_of(text: str, sizes: Sizes) -> Size:
    """Return the room for a label. If it was measured in several places, it gets the most."""
    found = [each for each in sizes if _spelling(each.text) == _spelling(text)]
    fonts = zip(*((each.normal, each.small) for each in found), strict=True)
    return tuple(tuple(map(max, zip(*boxes, strict=True))) for boxes in fonts)
