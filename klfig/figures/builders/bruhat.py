"""Builder of the Bruhat order's Hasse diagram."""

from klfig import limits
from klfig.compute import methods
from klfig.errors import InputError
from klfig.figures import descriptions
from klfig.figures.descriptions import describe_word, pluralize
from klfig.figures.sketch import Sketch
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import Pair
from klfig.maths.words import Word, count_below, leq, words_below
from klfig.notation.setting import Setting
from klfig.pictures import bruhat as bruhat_scenes
from klfig.scene.turn import Turn


def _vertices(setting: Setting, n: int | None, between: Pair | None) -> list[Word]:
    """List the words of length n, or only those of the interval `between`.

    Raise LimitError if there are more words than `limits.VERTICES` allows.
    """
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
    """Return P_{α,β} for each α ≤ β among the words.

    Long words may give too many terms to show. So if `limited` is true, raise LimitError when the
    total number of terms exceeds `limits.TERMS`.
    """
    found, terms = {}, 0
    for alpha in (word for word in words if leq(word, beta)):
        found[alpha] = methods.polynomial(alpha, beta, setting.sign, setting.m)
        terms += len(found[alpha].terms)
        if limited:
            limits.TERMS.require(terms, "the polynomials have at least", "give a smaller `poly`")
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
    # The diagram makes extra space for labelled covers, but only if the user gave no `scale`. With
    # a `scale`, a figure never changes its size to fit a label.
    covers = [] if scale else covers
    scene = bruhat_scenes.bruhat(
        setting, words, vertex, marked, polynomials, q, bool(between), turn, labelled=covers
    )
    return Sketch({"": scene}, description=description, turned=True)
