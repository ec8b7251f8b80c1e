"""Builders of shapes and of the Bruhat order."""

from klfig import limits
from klfig.compute import methods
from klfig.errors import InputError, warn
from klfig.figures.descriptions import between, describe_word, pluralize
from klfig.figures.sketch import Sketch, require_boxes
from klfig.maths import filling as fillings
from klfig.maths.pairs import Pair
from klfig.maths.shapes import skew_shape
from klfig.maths.words import MINUS, PLUS, Word, leq, reduced_word
from klfig.notation import elements
from klfig.notation.setting import Setting
from klfig.notation.words import require_same_length
from klfig.pictures import bruhat as bruhat_scenes
from klfig.pictures import shapes


def shape(setting: Setting, word: Word, *, inner: Word | None) -> Sketch:
    """The shifted shape of a word (Example 4)."""
    ends = [inner or setting.start(len(word)), word]
    pair = setting.ordered(*require_same_length(ends, setting.quoted))
    require_boxes(pair.alpha, word)
    region = pair.region
    group = None if setting.family.has_paper_group else setting.group
    w = elements.reduced(setting.long(word), group) if group else reduced_word(word)
    data = {"boxes": region.boxes(), "anchors": region.anchors(), "w": w}
    sketch = Sketch({"": shapes.shape(region, setting.sign)}, data)
    if inner:
        return sketch.described(f"Skew shape {between(setting, inner, word)}")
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


def bruhat(
    setting: Setting,
    n: int | None = None,
    *,
    vertex: str,
    interval: Pair | None,
    poly: Word | None,
    q: bool,
) -> Sketch:
    """The Bruhat order on the words of length N."""
    n = setting.length(n)
    limits.VERTICES.require(
        setting.count(n), f"the Bruhat order for N = {n} has", "use a smaller N"
    )
    for given in (interval and interval.beta, poly):
        if given and len(given) != n:
            raise InputError(f"{setting.quoted(given)} has {len(given)} letters, but N = {n}")
    if q and not poly:
        warn("`q` does nothing without `poly`")
    marked = {w for w in setting.below(interval.beta) if leq(interval.alpha, w)} if interval else ()
    below = setting.below(poly) if poly else []
    polynomials = {a: methods.polynomial(a, poly or a, setting.sign, setting.m) for a in below}
    description = f"Hasse diagram of the Bruhat order on {pluralize(setting.count(n), 'element')}"
    if interval:
        description += f", marked {between(setting, interval.alpha, interval.beta)}"
    if poly:
        description += f", with the Kazhdan-Lusztig polynomials of {describe_word(setting, poly)}"
    scene = bruhat_scenes.bruhat(setting, n, vertex, marked, polynomials, q)
    return Sketch({"": scene}, description=description)
