"""Builders of a shape and of its filling."""

from klfig.errors import InputError
from klfig.figures import descriptions
from klfig.figures.descriptions import describe_word
from klfig.figures.sketch import Sketch, require_boxes
from klfig.maths import filling as fillings
from klfig.maths.shapes import skew_shape
from klfig.maths.words import MINUS, PLUS, Word, reduced_word
from klfig.notation import elements
from klfig.notation.setting import Setting
from klfig.notation.words import require_same_length
from klfig.pictures import shapes


def shape(setting: Setting, word: Word, *, inner: Word | None, grid: bool) -> Sketch:
    """The shifted shape of a word (Example 4)."""
    ends = [inner or setting.start(len(word)), word]
    pair = setting.ordered(*require_same_length(ends, setting.quoted))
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
    if setting.sign == MINUS:
        raise InputError("the filling r_{i,j} is defined for sign + only")
    start = setting.start(len(word))
    require_boxes(start, word)
    region, every = skew_shape(start, word, PLUS), fillings.filling(word)
    r = {box: every[box] for box in region.boxes()}
    data = {"r": [[*box, n] for box, n in r.items()]}
    sketch = Sketch({"": shapes.filling(region, r)}, data)
    return sketch.described(f"Shape of {describe_word(setting, word)} with an integer in each box")
