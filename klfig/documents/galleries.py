"""The contents of the two kinds of gallery: for one pair, and for all words of one length."""

from collections import Counter
from collections.abc import Iterator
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
from klfig.documents.conventions import conventions
from klfig.documents.layout import GUTTER, TEXT_WIDTH
from klfig.figures.build import build, request_in, series
from klfig.figures.request import Request
from klfig.formulas.atoms import Formula, math
from klfig.formulas.polynomials import expanded, factored
from klfig.maths.laurent import Laurent, Term
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import PLUS, Word, size
from klfig.notation.setting import Setting, element
from klfig.pictures.strips import UNIT
from klfig.progress import progress
from klfig.render.drawing import Drawing
from klfig.scene.bounds import CM, bounds

TITLE = "Ballot strips and Kazhdan–Lusztig polynomials"
MOST_TERMS = 1500  # A longer polynomial would fill pages, and then TeX's memory.
_SHORT_POLYNOMIAL = 20  # One with more terms is printed after its configurations.
_FEW_CONFIGURATIONS = 40  # Up to this many need no table of contents.


@lru_cache(maxsize=16)
def _request_setting(setting: Setting) -> Setting:
    """Return the setting whose notation the gallery's requests use for words.

    With no type they are plain words, since a partition or a reduced word would not say how long
    its word is.
    """
    return setting if setting.type else replace(setting, notation=None)


def _request(kind: str, setting: Setting, *words: Word, **options: Any) -> Request:
    if setting.type:
        options["hide"] = "type"  # The page states the type already.
    return request_in(_request_setting(setting), kind, *words, **options)


def _equation(name: str, setting: Setting, word: Word) -> Formula:
    return math(f"{name} =") + element(setting, word)


def _search_terms(setting: Setting, word: Word) -> list[str]:
    return list(dict.fromkeys([setting.write(word), setting.long(word)]))


@lru_cache(maxsize=4096)
def _polynomial_forms(name: Formula, p: Laurent) -> list[Formula]:
    """Return "name = …" expanded, and then "= …" factored if that differs."""
    forms = dict.fromkeys((expanded(p.terms), factored(p, method=factorize)))
    first, *rest = (math("=") + form for form in forms)
    return [name + first, *rest]


def _displayed(name: Formula, p: Laurent, factor: bool = True) -> Iterator[Block]:
    if len(p.terms) > MOST_TERMS:
        yield Paragraph((name, f" has {len(p.terms):,} terms, too many to print here."))
        return
    first, *rest = _polynomial_forms(name, p) if factor else [name + math("=") + expanded(p.terms)]
    if rest and layout.width((first, *rest)) < 0.9 * TEXT_WIDTH:
        first += rest.pop()
    yield Display(first, leads=bool(rest))
    yield from (Display(name + form) for form in rest)


@lru_cache(maxsize=4096)
def _weight(term: Term) -> Formula:
    return expanded((term,))


class _Configurations:
    """The cards of a pair's first `most` configurations, and the running sum of their weights."""

    def __init__(self, setting: Setting, alpha: Word, beta: Word, most: int | None) -> None:
        self.setting, self.words, self.rule = setting, (alpha, beta), default_rule(setting.sign)
        self.total = Pair(alpha, beta, setting.sign, setting.m).count(self.rule)
        self.count = self.total if most is None else min(most, self.total)
        self.polynomial = polynomial(alpha, beta, setting.sign, setting.m)
        self._weights: Counter[Term] = Counter()

    def _card(self, index: int, drawing: Drawing) -> Card:
        (term,) = drawing.data["terms"]
        self._weights[term] += 1
        return Card(drawing, (f"({index})\xa0\xa0", _weight(term)), _weight(term))

    def cards(self, asked: Request) -> Iterator[Card]:
        """Yield the cards. If they are all shown, check that their weights add up to P."""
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
            yield from _displayed(math("S"), self.sum(), factor=False)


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


def _bijections(shown: _Configurations) -> Grid:
    last = build(_request("bijection", shown.setting, *shown.words, index=shown.count))
    width = bounds(last.scene).width
    least = 0.75 if shown.count <= 100 else 0.55  # A long gallery is set smaller.
    columns = max(1, min(3, shown.count, int(TEXT_WIDTH // (least * width + 3 * GUTTER))))
    zoom = min(0.9, (TEXT_WIDTH / columns - 3 * GUTTER) / width)
    cards = shown.cards(_request("bijection", shown.setting, *shown.words))
    return Grid(progress(cards, "pictures", shown.count), columns, zoom)


def _rule_section(shown: _Configurations) -> Iterator[Block]:
    sign = shown.setting.sign
    name, short = polynomial_name(sign), len(shown.polynomial.terms) <= _SHORT_POLYNOMIAL
    if not shown.total:
        yield Paragraph(
            (*prose("No configuration of sign $−$ keeps Rule II, so "), name + math("= 0"), ".")
        )
        return
    one = shown.total == 1
    sentence = "There is one configuration" if one else f"There are {shown.total:,} configurations"
    sentence += f" of sign ${sign_name(sign)}$."
    if sign == PLUS:
        sentence += (
            f" To the left of {'it' if one else 'each'} stand its labelled tree and its labelled "
            "link pattern. That is the link pattern of $β$ with 1 and 2 exchanged, drawn without "
            "its circled letters."
        )
    yield Paragraph(
        prose(sentence + ("" if short else " The polynomial follows them.")), leads=True
    )
    if short:
        forms = _displayed(name, shown.polynomial)
        yield from (form._replace(leads=True) for form in forms if isinstance(form, Display))
    if sign == PLUS:
        yield _bijections(shown)
    else:
        yield Grid(shown.cards(_request("strips", shown.setting, *shown.words)))
    yield from shown.closing()


def _footer(limit: int | None, total: int) -> str:
    if limit is None or limit >= total:
        return ""
    return f"Showing {limit:,} of {total:,} configurations"


def of_pair(
    setting: Setting, alpha: Word, beta: Word, limit: int | None, title: str | None
) -> Document:
    """Return the gallery of a pair. It shows both signs, and the setting's own comes first."""
    signs = setting.sign, -setting.sign
    both = {
        sign: _Configurations(replace(setting, sign=sign), alpha, beta, limit) for sign in signs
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
                yield _displayed(name, shown.polynomial)
        yield from conventions(setting)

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
    cards = Grid(_word_cards(setting, beta), 4, min(0.8, 6 / (n + 0.5)))
    return Heading((_equation("β", setting, beta),), 1, f"word-{words[0]}", words, facts, cards)


class _PairEntries:
    """A generator of the entries under each word, up to the limit on configurations."""

    _latest: _Configurations  # The configurations of the most recent entry.

    def __init__(self, setting: Setting, n: int, limit: int | None) -> None:
        self.setting, self.left, scale = setting, limit, None if n <= 4 else 0.22
        self.model = _request("strips", setting, *[setting.start(n)] * 2, scale=scale)
        widest = max(layout.width((_equation("α", setting, w),)) for w in setting.words(n))
        least = layout.BOLD * widest + (n + 1) * (scale or UNIT) * CM + 2 * GUTTER
        self.columns = 4 if 4 * least <= TEXT_WIDTH + GUTTER else 6

    def _entries(self, beta: Word) -> Iterator[Entry]:
        setting = self.setting
        for alpha in setting.below(beta):
            self._latest = shown = _Configurations(setting, alpha, beta, self.left)
            other = polynomial(alpha, beta, -setting.sign, setting.m)
            signed = {setting.sign: shown.polynomial, -setting.sign: other}
            lines = [
                f
                for s, p in signed.items()
                for f in _polynomial_forms(math(f"P^{sign_name(s)}"), p)
            ]
            asked = replace(
                self.model, arguments=tuple(map(_request_setting(setting).write, shown.words))
            )
            words, cards = _search_terms(setting, alpha), list(shown.cards(asked))
            anchor = f"pair-{words[0]}-{setting.write(beta)}"
            yield Entry((_equation("α", setting, alpha),), anchor, words, lines, cards)
            if self.left is not None:
                self.left -= shown.count
                if not self.left:
                    return

    def under(self, beta: Word) -> Iterator[Block]:
        if self.left == 0:
            return
        yield Catalogue(self._entries(beta), self.columns)
        # The catalogue has been written by now. Only its last pair can have been cut short.
        yield from self._latest.closing()
        if self.left == 0:
            yield Paragraph(("The limit is reached here, and no further pair is shown.",))


def of_length(
    setting: Setting, n: int, limit: int | None, total: int, title: str | None
) -> Document:
    """Return the gallery of all words of length n, whose pairs have `total` configurations."""
    limit = limit if limit is not None and limit < total else None
    s, rule = sign_name(setting.sign), default_rule(setting.sign)

    def blocks() -> Iterator[Block | Iterator[Block]]:
        yield from conventions(setting)
        yield Paragraph(
            prose(
                "Each word $β$ has a section, with an entry for each $α ≤ β$. The entry gives "
                f"$P^+ = P_{{α,β}}^+$ and $P^− = P_{{α,β}}^−$, and shows the Rule {rule} "
                f"configurations of sign ${s}$."
            )
        )
        pairs = _PairEntries(setting, n, limit)
        for beta in setting.words(n):
            yield _word_heading(setting, beta)
            yield pairs.under(beta)

    what = "" if setting.type else f"All words of length $N = {n}$, "
    return Document(
        title or TITLE,
        prose(f"{what}{setting_name(setting)}, sign ${s}$"),
        blocks(),
        _footer(limit, total),
        contents=setting.count(n) > 4,
    )
