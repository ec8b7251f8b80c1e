"""The contents of the two kinds of gallery: for one pair, and for many pairs."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import Any

from klfig.compute import basis_formulas, tables
from klfig.compute.methods import factorize, polynomial
from klfig.compute.selection import Selection
from klfig.documents import layout, paper_gallery
from klfig.documents.blocks import (
    Block,
    Card,
    Catalogue,
    Display,
    Document,
    Entry,
    Grid,
    Heading,
    Paragraph,
    Prose,
    polynomial_name,
    prose,
    selection_footer,
    selection_note,
    setting_name,
    sign_name,
)
from klfig.documents.conventions import conventions
from klfig.documents.gallery_subject import CardStyle, GallerySubject
from klfig.documents.layout import GUTTER
from klfig.figures.build import build, series
from klfig.figures.request import Request, of_words
from klfig.formulas.atoms import Formula, math
from klfig.formulas.polynomials import expanded, factored
from klfig.maths.laurent import Laurent, Term
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import MINUS, PLUS, Word, size
from klfig.notation.indices import Indices, read_indices
from klfig.notation.setting import Setting, element
from klfig.pictures.strips import UNIT
from klfig.progress import progress
from klfig.render.drawing import Drawing
from klfig.scene.bounds import CM, bounds

TITLE = "Ballot strips and Kazhdan–Lusztig polynomials"
# A polynomial with more terms than this is not printed, because it takes pages and can exhaust
# TeX's memory.
MOST_TERMS = 1500
# A polynomial with more terms than this is printed after its configurations, not before.
_SHORT_POLYNOMIAL = 20
# The expanded and the factored form of a polynomial share a line if together they are narrower than
# this.
_ONE_LINE = 15.3 * CM
# A gallery with at most this many configurations needs no table of contents.
_FEW_CONFIGURATIONS = 40
# A word's filling, its product and its reduced word have an item for each box of its shape. They
# are left out for a shape of more boxes than this.
_MOST_BOXES = 120


@lru_cache(maxsize=16)
def _request_setting(setting: Setting) -> Setting:
    """Return the setting in which the gallery writes the words of its figure requests.

    Without a type, the notation is dropped and words are written in 1 and 2. The reason is that a
    partition or a reduced word determines the word's length only together with a type.
    """
    return setting if setting.type else replace(setting, notation=None)


def _request(kind: str, setting: Setting, *words: Word, **options: Any) -> Request:
    if setting.type:
        options["hide"] = "type"  # Omit the type under each figure: the gallery states it once.
    return of_words(_request_setting(setting), kind, *words, **options)


def _card_request(
    setting: Setting, alpha: Word, beta: Word, style: CardStyle, panels: bool, **more: Any
) -> Request:
    """Return the request that draws a pair's configurations.

    Its kind is `bijection` if `panels` is true, and `strips` otherwise. A tree keeps its marks,
    since the weight cannot be read from its labels alone.
    """
    options = {name: value for name, value in style._asdict().items() if value} | more
    if not panels:
        options = {name: v for name, v in options.items() if name not in ("only", "numbers")}
    elif style.only in (None, "tree"):
        options["marks"] = True
    return _request("bijection" if panels else "strips", setting, alpha, beta, **options)


def _equation(name: str, setting: Setting, word: Word) -> Formula:
    return math(f"{name} =") + element(setting, word)


def _search_terms(setting: Setting, word: Word) -> list[str]:
    return list(dict.fromkeys([setting.write(word), setting.long(word)]))


@lru_cache(maxsize=4096)
def _polynomial_forms(name: Formula, p: Laurent, q: bool, factor: bool) -> list[Formula]:
    """Return the formula "name = expanded p" and, with `factor`, also "= factored p".

    The factored form is left out if it equals the expanded one. Bare galleries (those without title
    or headings) pass `factor=False`, because manuscripts use them and sync may run where FLINT, the
    factoring library, is missing.
    """
    forms = [expanded(p.terms, q), *([factored(p, *factorize(p), q)] if factor else [])]
    first, *rest = (math("=") + form for form in dict.fromkeys(forms))
    return [name + first, *rest]


def _displayed(name: Formula, p: Laurent, q: bool, factor: bool = True) -> Iterator[Block]:
    if len(p.terms) > MOST_TERMS:
        yield Paragraph((name, f" has {len(p.terms):,} terms, too many to print here."))
        return
    first, *rest = _polynomial_forms(name, p, q, factor)
    if rest and layout.width((first, *rest)) < _ONE_LINE:
        first += rest.pop()
    yield Display(first, leads=bool(rest))
    yield from (Display(name + form) for form in rest)


@lru_cache(maxsize=4096)
def _weight(term: Term, q: bool) -> Formula:
    return expanded((term,), q)


class _Configurations:
    """The cards of some configurations of a pair, and the running sum of their weights.

    `index` chooses the configurations, and only the first `most` of them are shown. Either may be
    None, for no restriction.
    """

    def __init__(
        self,
        setting: Setting,
        words: tuple[Word, Word],
        style: CardStyle,
        most: int | None,
        index: Indices | None = None,
    ) -> None:
        self.style = style
        self.setting, self.words, self.rule = setting, words, default_rule(setting.sign)
        self.total = Pair(*words, setting.sign, setting.m).count(self.rule)
        self.index = read_indices(islice(index, most)) if index and most else index
        self.count = self.index.count if self.index else min(most or self.total, self.total)
        self.polynomial = polynomial(*words, setting.sign, setting.m)
        self._weights: Counter[Term] = Counter()

    def _card(self, drawing: Drawing) -> Card:
        (term,) = drawing.data["terms"]
        self._weights[term] += 1
        weight = _weight(term, self.style.q)
        return Card(drawing, (f"({drawing.data['index']})\xa0\xa0", weight), weight)

    def cards(self, asked: Request) -> Iterator[Card]:
        """Yield the cards. If all are shown, check that their weights add up to the polynomial."""
        if self.count:
            yield from map(self._card, islice(series(asked), self.count))
        if self.count == self.total and self.sum() != self.polynomial:
            raise AssertionError(f"the weights of {self.words} do not add up to its polynomial")

    def sum(self) -> Laurent:
        return Laurent((i, j, c * times) for (i, j, c), times in self._weights.items())

    def closing(self) -> Iterator[Block]:
        """Yield a note and the sum of the weights shown, if some configurations were left out."""
        if self.count == self.total:
            return
        which = f"{'only' if self.index else 'the first'} {self.count:,} of {self.total:,}"
        if self.count == 1:
            sentence = f"This is only 1 of {self.total:,} configurations. Let $S$ be its weight."
        else:
            sentence = f"These are {which} configurations. Let $S$ be the sum of their weights."
        yield Paragraph(prose(sentence), leads=True)
        yield from _displayed(math("S"), self.sum(), self.style.q, factor=False)


def _boxes(setting: Setting, word: Word) -> int:
    return size(word) - size(setting.start(len(word)))


def _product(setting: Setting, beta: Word) -> list[Display]:
    """Return C⁺ of Case A as the product that β's filling gives.

    The list is empty if the gallery does not show that filling.
    """
    if not setting.family.has_paper_group or _boxes(setting, beta) > _MOST_BOXES:
        return []
    name = math("C_β^+ =" if setting.m is None else "C_β^{A,+} =")
    (product,) = basis_formulas.factorized(beta, PLUS, setting.show)
    return [Display(name + product)]


def _word_cards(setting: Setting, beta: Word, least: Word, name: str) -> list[Card]:
    """Return β's shape and tree over the word `least`, its link pattern and its filling.

    `name` is what the captions call `least`. If it is α, that word's link pattern is shown too.
    """
    s, start, plus = sign_name(setting.sign), setting.start(len(beta)), replace(setting, sign=PLUS)
    inner = _request_setting(setting).write(least) if least != start else None
    shape = f"λ^{s}(β)/λ^{s}({name})" if name else f"λ^{s}(β)"
    tree = f"tree $A(β/{name or start})$" if name or setting.plain else "tree of $β$"
    linked = {"α": least, "β": beta} if name == "α" else {"β": beta}
    asked = {
        f"shape ${shape}$": _request("shape", setting, beta, inner=inner),
        **{f"link pattern of ${x}$": _request("links", plus, w) for x, w in linked.items()},
        tree: _request("tree", plus, least, beta),
    }
    if _product(setting, beta):
        asked["filling $r_{i,j}$ of $β$"] = _request("filling", plus, beta)
    return [Card(build(each), prose(caption)) for caption, each in asked.items()]


def _grid(shown: _Configurations) -> Grid:
    """Return a grid of a pair's configurations, with trees and link patterns under Rule I."""
    setting, style, panels = shown.setting, shown.style, shown.setting.sign == PLUS
    cards = shown.cards(_card_request(setting, *shown.words, style, panels, index=shown.index))
    if not panels:
        return Grid(cards)
    last = shown.index.last if shown.index else shown.count
    widest = bounds(build(_card_request(setting, *shown.words, style, True, index=last)).scene)
    cards_with_progress = progress(cards, "pictures", shown.count)
    return Grid(cards_with_progress, zoom=0.9, widest=widest.width, total=shown.count)


def _no_configuration() -> Paragraph:
    zero = polynomial_name(MINUS) + math("= 0")
    return Paragraph((*prose("No configuration of sign $−$ keeps Rule II, so "), zero, "."))


def _panels_sentence(only: str | None, one: bool) -> str:
    """Return the sentences that say what a card of Rule I shows, besides strips."""
    links = (
        " That is the link pattern of $β$ with 1 and 2 exchanged, drawn without its circled "
        "letters."
    )
    subject = "It" if one else "Each"
    return {
        None: f" To the left of {subject.lower()} stand its labelled tree and its labelled link "
        f"pattern.{links}",
        "tree": f" {subject} is shown by its labelled tree.",
        "links": f" {subject} is shown by its labelled link pattern.{links}",
        "strips": "",
    }[only]


def _rule_section(shown: _Configurations) -> Iterator[Block]:
    sign = shown.setting.sign
    name, short = polynomial_name(sign), len(shown.polynomial.terms) <= _SHORT_POLYNOMIAL
    if not shown.total:
        yield _no_configuration()
        return
    one = shown.total == 1
    sentence = "There is one configuration" if one else f"There are {shown.total:,} configurations"
    sentence += f" of sign ${sign_name(sign)}$."
    if sign == PLUS:
        sentence += _panels_sentence(shown.style.only, one)
    yield Paragraph(
        prose(sentence + ("" if short else " The polynomial follows them.")), leads=True
    )
    if short:
        forms = _displayed(name, shown.polynomial, shown.style.q)
        yield from (form._replace(leads=True) for form in forms if isinstance(form, Display))
    yield _grid(shown)
    yield from shown.closing()


def _footer(subject: GallerySubject) -> str:
    """Return what every page says if the gallery leaves something out."""
    statements = selection_footer(subject.selection) if subject.selection else []
    if subject.shown < subject.configurations:
        statements.append(f"Showing {subject.shown:,} of {subject.configurations:,} configurations")
    return ". ".join(statements)


def _bare_pair(shown: _Configurations) -> Iterator[Block]:
    """Yield a pair's configurations of one sign, and then their polynomial."""
    if not shown.total:
        yield _no_configuration()
        return
    yield _grid(shown)._replace(leads=True)
    yield from shown.closing()
    name = polynomial_name(shown.setting.sign)
    yield from _displayed(name, shown.polynomial, shown.style.q, factor=False)


def _of_pair(subject: GallerySubject, alpha: Word, beta: Word, title: str) -> Document:
    """Return the gallery of a pair. It shows both signs, with the setting's first."""
    setting, style, limit = subject.setting, subject.style, subject.limit
    opposite = replace(setting, sign=-setting.sign)
    both = {
        setting.sign: _Configurations(setting, (alpha, beta), style, limit, subject.indices),
        opposite.sign: _Configurations(opposite, (alpha, beta), style, limit),
    }

    def blocks() -> Iterator[Block | Iterator[Block]]:
        anchor = f"pair-{setting.write(alpha)}-{setting.write(beta)}"
        product = _product(setting, beta)
        yield Heading(prose("The pair"), anchor=anchor)
        yield Grid(_word_cards(setting, beta, alpha, "α"), zoom=0.8, leads=bool(product))
        yield from product
        for sign, shown in both.items():
            name = polynomial_name(sign)
            yield Heading((f"Rule {shown.rule} and ", name), anchor=f"rule-{shown.rule}")
            yield _rule_section(shown)
            if len(shown.polynomial.terms) > _SHORT_POLYNOMIAL:
                yield Heading(("The polynomial ", name))
                yield _displayed(name, shown.polynomial, shown.style.q)
        yield from conventions(setting, style.q)

    pair = _equation("α", setting, alpha), ", ", _equation("β", setting, beta), ", "
    return Document(
        title,
        pair + prose(setting_name(setting)),
        blocks(),
        _footer(subject),
        contents=both[PLUS].count > _FEW_CONFIGURATIONS
        or len(both[PLUS].polynomial.terms) > 10 * _SHORT_POLYNOMIAL,
    )


def _word_heading(selection: Selection, beta: Word) -> Heading:
    setting, n = selection.setting, selection.n
    words, boxes = _search_terms(setting, beta), _boxes(setting, beta)
    facts: list[Prose] = [prose(f"$|β| = {boxes}$")]
    if setting.notation not in (None, "word"):
        facts.insert(0, (f"word {setting.long(beta)}",))
    if setting.notation != "reduced" and boxes <= _MOST_BOXES:
        facts.append((_equation("w(β)", replace(setting, notation="reduced"), beta),))
    cards = _word_cards(setting, beta, selection.ends[0], "α_0" if selection.between else "")
    grid = Grid(cards, len(cards), min(0.8, max(0.35, 6 / (n + 0.5))), leads=True)
    return Heading((_equation("β", setting, beta),), 1, f"word-{words[0]}", words, facts, grid)


class _PairEntries:
    """A generator of catalogue entries for the selected pairs, which stops at the limit."""

    _latest: _Configurations  # The configurations of the most recent entry.

    def __init__(self, subject: GallerySubject, selection: Selection, bare: bool) -> None:
        setting, style, n = subject.setting, subject.style, selection.n
        self.setting, self.left, self.style, self.bare = setting, subject.limit, style, bare
        self.betas, self._below = selection.words(), selection.below
        if selection.nontrivial:
            columns: dict[Word, list[Word]] = {}
            for alpha, row in tables.rows(selection, bool):
                for beta, _ in row:
                    columns.setdefault(beta, []).append(alpha)
            self.betas, self._below = sorted(columns), lambda beta: columns[beta]
        panels = setting.sign == PLUS and style.only in ("tree", "links")
        # Text does not shrink with a picture, so a picture with weights or labels keeps its default
        # scale.
        scale = None if n <= 4 or panels or style.weights else 0.22
        self.model = _card_request(setting, *selection.ends, style, panels, scale=scale)
        widest = max((layout.width(self._name(w, w)) for w in self.betas), default=0)
        self.least_width = layout.BOLD * widest + (n + 1) * (scale or UNIT) * CM + 2 * GUTTER

    def _name(self, alpha: Word, beta: Word) -> Prose:
        """Return an entry's name: 'α = …, β = …', or only 'α = …' under a heading that gives β."""
        first = _equation("α", self.setting, alpha)
        return (first, ", ", _equation("β", self.setting, beta)) if self.bare else (first,)

    def _formulas(self, shown: _Configurations) -> Iterator[Formula]:
        setting, q = self.setting, self.style.q
        signed = {setting.sign: shown.polynomial}
        if not self.bare:
            signed[-setting.sign] = polynomial(*shown.words, -setting.sign, setting.m)
        for sign, p in signed.items():
            yield from _polynomial_forms(math(f"P^{sign_name(sign)}"), p, q, not self.bare)

    def _entries(self, betas: Iterable[Word]) -> Iterator[Entry]:
        setting = self.setting
        for alpha, beta in ((a, b) for b in betas for a in self._below(b)):
            self._latest = shown = _Configurations(setting, (alpha, beta), self.style, self.left)
            cards = list(shown.cards(replace(self.model, arguments=shown.words)))
            words = _search_terms(setting, alpha)
            anchor = f"pair-{words[0]}-{setting.write(beta)}"
            # The web page's search matches α against these terms, and β against the heading above
            # the entry. A bare gallery has no headings, so its entries get no search terms.
            searched = () if self.bare else words
            yield Entry(self._name(alpha, beta), anchor, searched, [*self._formulas(shown)], cards)
            if self.left is not None:
                self.left -= shown.count
                if not self.left:
                    return

    def under(self, betas: Iterable[Word]) -> Iterator[Block]:
        if self.left == 0:
            return
        yield Catalogue(self._entries(betas), self.least_width)
        # The caller has consumed the catalogue by now, so `_latest` belongs to the catalogue's last
        # pair. Only that pair can have had its configurations cut short by the limit.
        yield from self._latest.closing()
        if self.left == 0:
            yield Paragraph(("The limit is reached here, and no further pair is shown.",))


def _bare_selection(subject: GallerySubject, selection: Selection) -> Iterator[Block]:
    """Yield an entry for each pair, with the polynomial of one sign."""
    pairs = _PairEntries(subject, selection, bare=True)
    yield from selection_note(selection, is_empty=not pairs.betas)
    if pairs.betas:
        yield from pairs.under(progress(pairs.betas, "words"))


def _of_selection(subject: GallerySubject, selection: Selection, title: str) -> Document:
    """Return the gallery of many pairs, with a section for each β."""
    setting, pairs = subject.setting, _PairEntries(subject, selection, bare=False)
    s, rule = sign_name(setting.sign), default_rule(setting.sign)
    guide = (
        "Each word $β$ has a section, with an entry for each $α ≤ β$. The entry gives "
        f"$P^+ = P_{{α,β}}^+$ and $P^− = P_{{α,β}}^−$, and shows the Rule {rule} "
        f"configurations of sign ${s}$."
    )
    if selection.between:
        guide += " The least word of the interval is called $α_0$."

    def blocks() -> Iterator[Block | Iterator[Block]]:
        yield from conventions(setting, subject.style.q)
        yield Paragraph(prose(guide))
        yield from (
            note._replace(leads=False) for note in selection_note(selection, not pairs.betas)
        )
        for beta in pairs.betas:
            yield _word_heading(selection, beta)
            yield from (each._replace(leads=True) for each in _product(setting, beta))
            yield pairs.under([beta])

    what = f"{'Words' if selection.is_partial else 'All words'} of length $N = {selection.n}$, "
    return Document(
        title,
        prose(f"{'' if setting.type else what}{setting_name(setting)}, sign ${s}$"),
        blocks(),
        _footer(subject),
        contents=len(pairs.betas) > 4,
    )


def bare(subject: GallerySubject) -> Iterator[Block]:
    """Return a gallery's content for an author's document: no title, headings or conventions."""
    setting, style, pair, selection, indices, limit, *_ = subject
    if pair:
        return _bare_pair(_Configurations(setting, pair, style, limit, indices))
    return _bare_selection(subject, selection) if selection else paper_gallery.bare()


def document(subject: GallerySubject, title: str | None, is_bare: bool) -> Document:
    """Return a gallery as a document of its own."""
    pair, selection = subject.pair, subject.selection
    title = title or (TITLE if pair or selection else paper_gallery.TITLE)
    if is_bare:
        return Document(title, (), [bare(subject)], _footer(subject), contents=False, bare=True)
    if pair:
        return _of_pair(subject, *pair, title)
    return _of_selection(subject, selection, title) if selection else paper_gallery.document(title)
