"""The sizes that TeX has measured for labels that are the author's own LaTeX."""

import re
from typing import NamedTuple


class Measured(NamedTuple):
    """A label's text, with its width, height and depth in ems of the normal and the small font."""

    text: str
    normal: tuple[float, float, float]
    small: tuple[float, float, float]


Sizes = tuple[Measured, ...]
# A label's (width, height, depth) in the normal font and in the small one, or () if unknown.
Size = tuple[tuple[float, ...], ...]


def _normalized(text: str) -> str:
    """Normalize a label for comparison, since TeX rewrites spaces, braces and math delimiters."""
    return re.sub(r"[\s{}]", "", re.sub(r"\\[()]", "$", text))


def size_of(text: str, sizes: Sizes) -> Size:
    """Return a label's measured size, or the largest if it was measured in several places."""
    found = [each for each in sizes if _normalized(each.text) == _normalized(text)]
    fonts = zip(*((each.normal, each.small) for each in found), strict=True)
    return tuple(tuple(map(max, zip(*boxes, strict=True))) for boxes in fonts)
