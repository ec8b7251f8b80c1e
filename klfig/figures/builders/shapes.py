"""Builders of a shape and of its filling."""

from klfig.errors import InputError
from klfig.figures import descriptions
from klfig.figures.descriptions import describe_word
from klfig.figures.sketch import Sketch, require_boxes
from klfig.maths import filling as fillings
from klfig.maths.pairs import Pair
from klfig.maths.shapes import Box
from klfig.maths.words import MINUS, Word, reduced_word
from klfig.notation import elements
from klfig.notation.setting import Setting
from klfig.notation.words import require_same_length
from klfig.pictures import shapes


def shape_pair(setting: Setting, word: Word, inner: Word | None = None) -> Pair:
    """Return the pair whose region is the shape of a word, less that of `inner`."""
    ends = [inner or setting.start(len(word)), word]
    return setting.ordered(*require_same_length(ends, setting.quoted))


def filled_boxes(setting: Setting, word: Word) -> dict[Box, int]:
    """Return the integer r of each box of a word's shape."""
    if setting.sign == MINUS:
        raise InputError("the filling r_{i,j} is defined for sign + only")
    every = fillings.filling(word)
    return {box: every[box] for box in shape_pair(setting, word).region.boxes()}


def shape(setting: Setting, word: Word, *, inner: Word | None, grid: bool) -> Sketch:
    """The shifted shape of a word (Example 4)."""
    pair = shape_pair(setting, word, inner)
    require_boxes(pair.alpha, word)
    region = pair.region
    group = None if setting.family.has_paper_group else setting.group
    w = elements.reduced(setting.long(word), group) if group else reduced_word(word)
    data = {"boxes": region.boxes(), "anchors": region.anchors(), "w": w}
    sketch = Sketch({"": shapes.shape(region, setting.sign)}, data, on_grid=grid)
    if inner:
        return sketch.described(f"Skew shape {descriptions.between(setting, inner, word)}")
    return sketch.described(f"Shape of {describe_word(setting, word)}")


def filling(setting: Setting, word: Word) -> Sketch:
    """The integers r_{i,j} in a word's shape (Example 22)."""
    r, pair = filled_boxes(setting, word), shape_pair(setting, word)
    require_boxes(pair.alpha, word)
    data = {"r": [[*box, n] for box, n in r.items()]}
    sketch = Sketch({"": shapes.filling(pair.region, r)}, data)
    return sketch.described(f"Shape of {describe_word(setting, word)} with an integer in each box")
