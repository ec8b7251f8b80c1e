"""The contents of the two kinds of gallery: for one pair, and for all words of one length."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from klfig.compute.methods import factorize, polynomial
from klfig.documents import layout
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
    setting_name,
    sign_name,
)
from klfig.documents.card_style import CardStyle
from klfig.documents.conventions import conventions
from klfig.documents.layout import GUTTER
from klfig.figures.build import build, series
from klfig.figures.request import Request, of_words
from klfig.formulas.atoms import Formula, math
from klfig.formulas.polynomials import expanded, factored
from klfig.maths.laurent import Laurent, Term
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import MINUS, PLUS, Word, size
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

    Its kind is `bijection` if `panels` is true, and `strips` otherwise.
    """
    options = {name: value for name, value in style._asdict().items() if value} | more
    if not panels:
        options = {name: v for name, v in options.items() if name not in ("only", "numbers")}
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
    forms = [expanded(p.terms, q), *([factored(p, q, factorize)] if factor else [])]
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
    """The cards of a pair's first `most` configurations, and the running sum of their weights."""

    def __init__(
        self, setting: Setting, alpha: Word, beta: Word, most: int | None, style: CardStyle
    ) -> None:
        self.style = style
        self.setting, self.words, self.rule = setting, (alpha, beta), default_rule(setting.sign)
        self.total = Pair(alpha, beta, setting.sign, setting.m).count(self.rule)
        self.count = self.total if most is None else min(most, self.total)
        self.polynomial = polynomial(alpha, beta, setting.sign, setting.m)
        self._weights: Counter[Term] = Counter()

    def _card(self, index: int, drawing: Drawing) -> Card:
        (term,) = drawing.data["terms"]
        self._weights[term] += 1
        weight = _weight(term, self.style.q)
        return Card(drawing, (f"({index})\xa0\xa0", weight), weight)

    def cards(self, asked: Request) -> Iterator[Card]:
        """Yield the cards. If all are shown, check that their weights add up to the polynomial."""
        if self.count:
            yield from map(self._card, range(1, self.count + 1), series(asked))
        if self.count == self.total and self.sum() != self.polynomial:
            raise AssertionError(f"the weights of {self.words} do not add up to its polynomial")

    def sum(self) -> Laurent:
        return Laurent((i, j, c * times) for (i, j, c), times in self._weights.items())

    def closing(self) -> Iterator[Block]:
        """Yield a note and the sum of the weights shown, if some configurations were left out."""
        if self.count < self.total:
            sentence = f"These are the first {self.count:,} of {self.total:,} configurations."
            yield Paragraph(prose(f"{sentence} Let $S$ be the sum of their weights."), leads=True)
            yield from _displayed(math("S"), self.sum(), self.style.q, factor=False)


def _word_cards(setting: Setting, beta: Word, alpha: Word | None = None) -> list[Card]:
    """Return the shape, link patterns, filling and tree of a pair, or of β if there is no α."""
    s, start, plus = sign_name(setting.sign), setting.start(len(beta)), replace(setting, sign=PLUS)
    inner = _request_setting(setting).write(alpha) if alpha and alpha != start else None
    shape = f"λ^{s}(β)/λ^{s}(α)" if alpha else f"λ^{s}(β)"
    tree = "tree $A(β/α)$" if alpha else f"tree $A(β/{start})$" if setting.plain else "tree of $β$"
    linked = {"α": alpha, "β": beta}
    asked = {
        f"shape ${shape}$": _request("shape", setting, beta, inner=inner),
        **{f"link pattern of ${x}$": _request("links", plus, w) for x, w in linked.items() if w},
        "filling $r_{i,j}$ of $β$": _request("filling", plus, beta),
        tree: _request("tree", plus, alpha or start, beta),
    }
    return [Card(build(each), prose(caption)) for caption, each in asked.items()]


def _grid(shown: _Configurations) -> Grid:
    """Return a grid of a pair's configurations, with trees and link patterns under Rule I."""
    setting, style = shown.setting, shown.style
    cards = shown.cards(_card_request(setting, *shown.words, style, setting.sign == PLUS))
    if setting.sign != PLUS:
        return Grid(cards)
    last = build(_card_request(setting, *shown.words, style, True, index=shown.count))
    cards_with_progress = progress(cards, "pictures", shown.count)
    return Grid(cards_with_progress, zoom=0.9, widest=bounds(last.scene).width, total=shown.count)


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


def _footer(limit: int | None, total: int) -> str:
    if limit is None or limit >= total:
        return ""
    return f"Showing {limit:,} of {total:,} configurations"


def bare_pair(
    setting: Setting, alpha: Word, beta: Word, limit: int | None, style: CardStyle
) -> Iterator[Block]:
    """Yield a pair's configurations of the setting's sign, and then their polynomial."""
    shown = _Configurations(setting, alpha, beta, limit, style)
    if not shown.total:
        yield _no_configuration()
        return
    yield _grid(shown)._replace(leads=True)
    yield from shown.closing()
    yield from _displayed(polynomial_name(setting.sign), shown.polynomial, style.q, factor=False)


def of_pair(
    setting: Setting,
    alpha: Word,
    beta: Word,
    limit: int | None,
    title: str | None,
    style: CardStyle,
) -> Document:
    """Return the gallery of a pair. It shows both signs, with `setting.sign` first."""
    signs = setting.sign, -setting.sign
    both = {
        sign: _Configurations(replace(setting, sign=sign), alpha, beta, limit, style)
        for sign in signs
    }

    def blocks() -> Iterator[Block | Iterator[Block]]:
        anchor = f"pair-{setting.write(alpha)}-{setting.write(beta)}"
        yield Heading(prose("The pair"), anchor=anchor)
        yield Grid(_word_cards(setting, beta, alpha), zoom=0.8)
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
        title or TITLE,
        pair + prose(setting_name(setting)),
        blocks(),
        _footer(limit, both[PLUS].total),
        contents=both[PLUS].count > _FEW_CONFIGURATIONS
        or len(both[PLUS].polynomial.terms) > 10 * _SHORT_POLYNOMIAL,
    )


def _word_heading(setting: Setting, beta: Word) -> Heading:
    n, words = len(beta), _search_terms(setting, beta)
    facts: list[Prose] = [prose(f"$|β| = {size(beta) - size(setting.start(n))}$")]
    if setting.notation not in (None, "word"):
        facts.insert(0, (f"word {setting.long(beta)}",))
    if setting.notation != "reduced":
        facts.append((_equation("w(β)", replace(setting, notation="reduced"), beta),))
    cards = Grid(_word_cards(setting, beta), 4, min(0.8, 6 / (n + 0.5)), leads=True)
    return Heading((_equation("β", setting, beta),), 1, f"word-{words[0]}", words, facts, cards)


class _PairEntries:
    """A generator of catalogue entries for pairs α ≤ β, which stops at `limit` configurations."""

    _latest: _Configurations  # The configurations of the most recent entry.

    def __init__(
        self, setting: Setting, n: int, limit: int | None, style: CardStyle, bare: bool = False
    ) -> None:
        self.setting, self.left, self.style, self.bare = setting, limit, style, bare
        panels = setting.sign == PLUS and style.only in ("tree", "links")
        # Text does not shrink with a picture, so a picture with weights or labels keeps its default
        # scale.
        scale = None if n <= 4 or panels or style.weights else 0.22
        start = setting.start(n)
        self.model = _card_request(setting, start, start, style, panels, scale=scale)
        widest = max(layout.width(self._name(w, w)) for w in setting.words(n))
        self.least_width = layout.BOLD * widest + (n + 1) * (scale or UNIT) * CM + 2 * GUTTER

    def _name(self, alpha: Word, beta: Word) -> Prose:
        """Return an entry's name: 'α = …, β = …', or only 'α = …' under a heading that gives β."""
        first = _equation("α", self.setting, alpha)
        return (first, ", ", _equation("β", self.setting, beta)) if self.bare else (first,)

    def _entries(self, betas: Iterable[Word]) -> Iterator[Entry]:
        setting = self.setting
        for alpha, beta in ((a, b) for b in betas for a in setting.below(b)):
            self._latest = shown = _Configurations(setting, alpha, beta, self.left, self.style)
            signed = {setting.sign: shown.polynomial}
            if not self.bare:
                signed[-setting.sign] = polynomial(alpha, beta, -setting.sign, setting.m)
            lines = [
                f
                for s, p in signed.items()
                for f in _polynomial_forms(
                    math(f"P^{sign_name(s)}"), p, self.style.q, not self.bare
                )
            ]
            asked = replace(
                self.model, arguments=tuple(map(_request_setting(setting).write, shown.words))
            )
            words, cards = _search_terms(setting, alpha), list(shown.cards(asked))
            anchor = f"pair-{words[0]}-{setting.write(beta)}"
            # The web page's search matches α against these terms, and β against the heading above
            # the entry. A bare gallery has no headings, so its entries get no search terms.
            searched = () if self.bare else words
            yield Entry(self._name(alpha, beta), anchor, searched, lines, cards)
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


def bare_length(setting: Setting, n: int, limit: int | None, style: CardStyle) -> Iterator[Block]:
    """Yield an entry for each pair of words of length n, with the polynomial of one sign."""
    return _PairEntries(setting, n, limit, style, bare=True).under(
        progress(setting.words(n), "words")
    )


def of_length(
    setting: Setting, n: int, limit: int | None, total: int, title: str | None, style: CardStyle
) -> Document:
    """Return the gallery of all words of length n, whose pairs have `total` configurations."""
    s, rule = sign_name(setting.sign), default_rule(setting.sign)

    def blocks() -> Iterator[Block | Iterator[Block]]:
        yield from conventions(setting, style.q)
        yield Paragraph(
            prose(
                "Each word $β$ has a section, with an entry for each $α ≤ β$. The entry gives "
                f"$P^+ = P_{{α,β}}^+$ and $P^− = P_{{α,β}}^−$, and shows the Rule {rule} "
                f"configurations of sign ${s}$."
            )
        )
        pairs = _PairEntries(setting, n, limit, style)
        for beta in setting.words(n):
            yield _word_heading(setting, beta)
            yield pairs.under([beta])

    what = "" if setting.type else f"All words of length $N = {n}$, "
    return Document(
        title or TITLE,
        prose(f"{what}{setting_name(setting)}, sign ${s}$"),
        blocks(),
        _footer(limit, total),
        contents=setting.count(n) > 4,
    )
