"""Builders of shapes and of the Bruhat order."""

from klfig import limits
from klfig.compute import methods
from klfig.errors import InputError, warn
from klfig.figures import descriptions
from klfig.figures.descriptions import describe_word, pluralize
from klfig.figures.sketch import Sketch, require_boxes
from klfig.maths import filling as fillings
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import Pair
from klfig.maths.shapes import skew_shape
from klfig.maths.words import MINUS, PLUS, Word, count_below, leq, reduced_word, words_below
from klfig.notation import elements
from klfig.notation.setting import Setting
from klfig.notation.words import require_same_length
from klfig.pictures import bruhat as bruhat_scenes
from klfig.pictures import shapes
from klfig.scene.turn import Turn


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


def _vertices(setting: Setting, n: int | None, between: Pair | None) -> list[Word]:
    """List the words of length n, or only those of an interval, within the limit."""
    if not between:
        n = setting.length(n)
        job = f"the Bruhat order for N = {n} has"
        limits.VERTICES.require(setting.count(n), job, "use a smaller N or give `between`")
        return setting.words(n)
    alpha, beta = between.alpha, between.beta
    if n is not None and setting.length(n) != len(beta):
        raise InputError(
            f"{setting.quoted(beta)} has {len(beta)} letters, but N = {n}; leave out N"
        )
    limits.VERTICES.require(count_below(beta, alpha), "the interval has", "give closer words")
    return words_below(beta, alpha)


def _polynomials(
    setting: Setting, words: list[Word], beta: Word, limited: bool
) -> dict[Word, Laurent]:
    """Return P_{α,β} for each α ≤ β among the words. Long words may give too many terms to show."""
    found, terms = {}, 0
    for alpha in (word for word in words if leq(word, beta)):
        found[alpha] = methods.polynomial(alpha, beta, setting.sign, setting.m)
        terms += len(found[alpha].terms)
        if limited:
            limits.TERMS.require(terms, "the polynomials have at least", "give a smaller `poly`")
    if not found:
        warn(
            f"`poly` writes nothing, since no word of the interval is below {setting.quoted(beta)}"
        )
    return found


def bruhat(
    setting: Setting,
    n: int | None = None,
    *,
    vertex: str,
    interval: Pair | None,
    poly: Word | None,
    q: bool,
    between: Pair | None,
    label: tuple[str, ...],
    scale: float | None,
    flip: bool,
    rotate: int,
) -> Sketch:
    """The Bruhat order on the words of length N, or an interval.

    Larger words always stand higher, so a flip or a rotation turns the picture at each vertex.
    """
    if (turn := Turn(rotate, flip)) and vertex == "word":
        raise InputError(
            f"`{'rotate' if rotate else 'flip'}` turns only the pictures at the vertices, and this "
            "figure has none; in a Hasse diagram, a larger word must stand higher"
        )
    words = _vertices(setting, n, between)
    n = len(words[0])
    for given in (interval and interval.beta, poly):
        if given and len(given) != n:
            raise InputError(f"{setting.quoted(given)} has {len(given)} letters, but N = {n}")
    if interval and not {interval.alpha, interval.beta} <= set(words):
        raise InputError("the words of `interval` must lie between those of `between`")
    if q and not poly:
        warn("`q` does nothing without `poly`")
    marked = set(words_below(interval.beta, interval.alpha)) if interval else ()
    polynomials = _polynomials(setting, words, poly, limited=bool(between)) if poly else {}
    description = f"Hasse diagram of the Bruhat order on {pluralize(len(words), 'element')}"
    if between:
        description += f" {descriptions.between(setting, between.alpha, between.beta)}"
    if interval:
        description += f", marked {descriptions.between(setting, interval.alpha, interval.beta)}"
    if poly:
        description += f", with the Kazhdan-Lusztig polynomials of {describe_word(setting, poly)}"
    covers = [each.split("-")[1] for each in label if each.strip().lower().startswith("cover-")]
    covers = [] if scale else covers  # With a scale, no figure changes its size to fit a label.
    scene = bruhat_scenes.bruhat(
        setting, words, vertex, marked, polynomials, q, bool(between), turn, labelled=covers
    )
    return Sketch({"": scene}, description=description, turned=True)
