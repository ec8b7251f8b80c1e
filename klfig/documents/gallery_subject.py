"""What a gallery shows: validated and measured, but not yet computed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from klfig import limits
from klfig.compute import tables
from klfig.compute.selection import Selection, read_selection
from klfig.documents.subjects import Size
from klfig.errors import InputError
from klfig.figures.options import OPTIONS
from klfig.maths import words
from klfig.maths.pairs import default_rule
from klfig.maths.tables import count_configurations
from klfig.maths.words import PLUS, Word
from klfig.notation import ambiguity, inputs
from klfig.notation.indices import Indices, IndicesLike, read_indices
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike

UP_TO = "the gallery's pictures have up to"
_WORD_CARDS = 4  # At most this many pictures stand under the heading of a word.


class CardStyle(NamedTuple):
    """How configurations are shown. The options have the same meaning as for `draw bijection`."""

    only: str | None = None
    q: bool = False
    colour: bool = False
    dividers: bool = False
    weights: bool = False
    numbers: bool = False


class GallerySubject(NamedTuple):
    """The subject of a gallery: one `pair` of words, or a `selection` of pairs.

    If both are None, the gallery shows the pictures of Shigechi's paper.
    """

    setting: Setting
    style: CardStyle
    pair: tuple[Word, Word] | None = None
    selection: Selection | None = None
    indices: Indices | None = None  # These choose among the pair's configurations of its sign.
    limit: int | None = None
    configurations: int = 0  # Their number before `indices` and `limit` are applied.
    other_pictures: int = 0
    pairs: int = 0
    boxes: int = 0  # One picture has at most this many boxes.

    @property
    def shown(self) -> int:
        """The number of configurations that the gallery shows."""
        return self.limit or (self.indices.count if self.indices else self.configurations)

    @property
    def size(self) -> Size:
        pictures = self.other_pictures + self.shown
        # Under Rule I every pair has a configuration, so `limit` bounds the pairs too.
        pairs = min(self.pairs, self.shown) if self.setting.sign == PLUS else self.pairs
        return Size(pictures, pictures * self.boxes, pairs)

    @property
    def narrowing(self) -> str:
        """Advice on how to show less, for the message of a limit."""
        return "give `limit` or " + ("`index`" if self.pair else "`between`")

    def limited(self, limit: int | None) -> "GallerySubject":
        """Return a copy that shows at most this many configurations."""
        return self._replace(limit=limit) if limit and limit < self.shown else self


def _of_pair(
    subject: GallerySubject, alpha: WordLike, beta: WordLike, index: IndicesLike | None, bare: bool
) -> GallerySubject:
    """Read and measure the gallery of one pair."""
    setting, ends = ambiguity.read(subject.setting, alpha, beta)
    pair, rule = setting.ordered(*ends), default_rule(setting.sign)
    boxes = words.size(pair.beta) - words.size(pair.alpha)
    limits.BOXES.require(boxes, "the largest figure has", "use a smaller word")
    indices = None if index is None else read_indices(index)
    if indices:
        pair.require_index(rule, indices.last)
    count = pair.count(rule)
    if indices and indices.count == count:
        indices = None
    # The gallery also shows the configurations of Rule I. Count those, since Rule II has at most
    # one.
    if setting.sign != PLUS and not bare:
        count = replace(pair, sign=PLUS).count("I")
    return subject._replace(
        setting=setting,
        pair=(pair.alpha, pair.beta),
        indices=indices,
        configurations=count,
        pairs=1,
        boxes=boxes,
    )


def _of_selection(
    subject: GallerySubject, selection: Selection, limit: int | None, bare: bool
) -> GallerySubject:
    """Measure the gallery of many pairs, and refuse one that exceeds a limit."""
    setting, advice = selection.setting, selection.narrowing
    pairs = tables.most_entries(selection._replace(setting=replace(setting, sign=PLUS, m=None)))
    headings = selection.count_words()
    # Counting the pictures takes as long as computing the table of polynomials, so a lower bound
    # on their number is checked first.
    if not selection.nontrivial:
        cards = 0 if bare else _WORD_CARDS * headings
        ways = advice + (" or `limit`" if cards < limits.PICTURES.value else "")
        limits.PICTURES.require(
            cards + min(pairs, limit or pairs), "the gallery has at least", ways
        )
    limits.ENTRIES.require(pairs, "counting its configurations takes a table of", advice)
    if selection.is_partial:
        # Each configuration adds 1 or −1 to one coefficient of P, and no two of them cancel.
        counts = tables.rows(selection, lambda terms: sum(abs(c) for _, _, c in terms))
        configurations, listed, betas = 0, 0, set[Word]()
        for _, row in counts:
            configurations += sum(count for _, count in row)
            listed += len(row)
            betas.update(beta for beta, _ in row)
            shown = min(configurations, limit or configurations)
            limits.PICTURES.require(shown, "the gallery has at least", f"{advice} or `limit`")
        if selection.nontrivial:
            pairs, headings = listed, len(betas)
    else:
        configurations = count_configurations(selection.n, setting.sign, setting.m, setting.ones)
    least, greatest = selection.ends
    boxes = words.size(greatest) - words.size(least)
    limits.BOXES.require(boxes, "the largest figure has", advice)
    return subject._replace(
        selection=selection,
        configurations=configurations,
        other_pictures=0 if bare else _WORD_CARDS * headings,
        pairs=pairs,
        boxes=boxes,
    )


def read_gallery(
    alpha: WordLike | None,
    beta: WordLike | None,
    *,
    n: int | None,
    paper: bool,
    sign: str,
    m: int | None,
    type: str | None,
    notation: str | None,
    between: Sequence[WordLike] | None,
    nontrivial: bool,
    index: IndicesLike | None,
    limit: int | None,
    style: CardStyle,
    bare: bool,
) -> GallerySubject:
    """Validate the arguments of `klfig.gallery`."""
    if isinstance(paper, str) or (paper and str(alpha).lower() in OPTIONS["page"].choices):
        raise InputError("`paper` gives the pictures of Shigechi's paper; for a size, give `page`")
    paired = alpha is not None
    many = n is not None or between is not None or (type is not None and not (paired or paper))
    if [paired, many, bool(paper)].count(True) != 1 or paired != (beta is not None):
        raise InputError(
            "a gallery is of two words, of many words (`n`, `type` or `between`) or of the "
            "`paper`: give one of the three"
        )
    if index is not None and not paired:
        raise InputError("`index` chooses among the configurations of one pair; give two words")
    if nontrivial and not many:
        raise InputError("`nontrivial` chooses among many pairs; give `n`, `type` or `between`")
    limit = inputs.optional(limit, "`limit`")
    if style.only is not None:
        style = style._replace(only=inputs.choice(style.only, OPTIONS["only"].choices, "`only`"))
    subject = GallerySubject(Setting.of(sign, m, type, notation), style)
    if alpha is not None and beta is not None:
        subject = _of_pair(subject, alpha, beta, index, bare)
    elif many:
        selection = read_selection(subject.setting, n, between, nontrivial)
        subject = _of_selection(subject, selection, limit, bare)
    elif subject.setting == Setting() and limit is None:
        from klfig.figures.paper_requests import PICTURES

        subject = subject._replace(other_pictures=sum(len(each) for _, each in PICTURES.values()))
    else:
        raise InputError(
            "the paper's pictures are fixed; leave out `sign`, `m`, `type`, `notation` and `limit`"
        )
    subject = subject.limited(limit)
    limits.PICTURES.require(subject.size.pictures, "the gallery has", subject.narrowing)
    limits.GALLERY_BOXES.require(subject.size.boxes, UP_TO, subject.narrowing)
    return subject
