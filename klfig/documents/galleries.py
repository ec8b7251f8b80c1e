"""What the gallery of a pair, and that of all words of one length, shows."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice

from klfig.documents.blocks import (
    CREDIT,
    GUTTER,
    TEXT_WIDTH,
    Block,
    Card,
    Display,
    Document,
    Grid,
    Heading,
    Paragraph,
    case_name,
    polynomial_name,
    prose,
)
from klfig.figures.build import build, request_in, series
from klfig.jobs import polynomial
from klfig.maths.laurent import Laurent, Term
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import PLUS, Word, all_words, reduced_word, size, words_below
from klfig.notation.setting import Setting
from klfig.progress import progress
from klfig.render.drawing import Drawing
from klfig.scene.formula import Atom, Formula, expanded, factored, join, math
from klfig.scene.measure import CM, bounds

MOST_TERMS = 1500  # a longer polynomial would fill pages, and then TeX's memory


def _conventions(m: int | None) -> Iterator[Block]:
    parameters = (
        "$t$ and $t_N$ are independent, and $t$ outranks $t_N$"
        if m is None
        else f"$t_N = t^{{{m}}}$"
        if m > 1
        else "$t_N = t$"
    )
    yield Heading(prose("Conventions"))
    yield Paragraph(
        prose(
            f"The notation follows {CREDIT}. In {case_name(m)}, {parameters}. The letter 1 is an "
            "up step for the sign $+$ and a down step for the sign $−$. We have $α ≤ β$ when no "
            "prefix of $α$ has more 2s than that prefix of $β$. The weights of the Rule I "
            "configurations of sign $+$ add up to $P_{α,β}^+$, and those of the Rule II "
            "configurations of sign $−$ to $P_{α,β}^−$. Under each configuration stand its index "
            "and its weight. The filling and the tree belong to the sign $+$. "
            "Polynomials are factored in $t^2$" + (" and $t_N^2$." if m is None else ".")
        )
    )


@lru_cache(maxsize=4096)
def _forms(p: Laurent) -> tuple[Formula, ...]:
    """Expanded, and factored if that differs."""
    return tuple(dict.fromkeys((expanded(p.terms), factored(p))))


def _long_polynomial(name: Formula, p: Laurent, factor: bool = True) -> Iterator[Block]:
    if len(p.terms) > MOST_TERMS:
        too_long = f" has {len(p.terms):,} terms, too many to print here."
        yield Paragraph((name, too_long))
        return
    for form in _forms(p) if factor else [expanded(p.terms)]:
        yield Display(name + math("=") + form, leads=len(p.terms) < 40)


@lru_cache(maxsize=4096)
def _weight(term: Term) -> Formula:
    return expanded((term,))


class _Shown:
    """The cards of a pair's first configurations, and the sum of their weights."""

    def __init__(self, pair: Pair, most: int | None) -> None:
        self.pair, self.rule = pair, default_rule(pair.sign)
        self.total = pair.count(self.rule)
        self.count = self.total if most is None else min(most, self.total)
        self.polynomial = polynomial(pair.alpha, pair.beta, pair.sign, pair.m)
        self._weights: Counter[Term] = Counter()

    def _card(self, index: int, drawing: Drawing) -> Card:
        (term,) = drawing.data["terms"]
        self._weights[term] += 1
        return Card(drawing, (f"({index})\xa0\xa0", _weight(term)), _weight(term))

    def cards(self, kind: str, scale: float | None = None) -> Iterator[Card]:
        pair = self.pair
        asked = request_in(Setting(pair.sign, pair.m), kind, pair.alpha, pair.beta, scale=scale)
        every = progress(islice(series(asked), self.count), "pictures", self.count)
        return (self._card(index, drawing) for index, drawing in enumerate(every, 1))

    def closing(self) -> Iterator[Block]:
        """After the cards. A gallery whose weights miss its polynomial must not be written."""
        total = Laurent((i, j, c * times) for (i, j, c), times in self._weights.items())
        if self.count < self.total:
            said = f"These are the first {self.count:,} of {self.total:,} configurations."
            yield Paragraph(prose(f"{said} Let $S$ be the sum of their weights."), leads=True)
            yield from _long_polynomial(math("S"), total, factor=False)
        elif total != self.polynomial:
            raise AssertionError(f"the weights of {self.pair} do not add up to its polynomial")


def _drawn(kind: str, sign: int, m: int | None, *words: Word, **options: object) -> Drawing:
    return build(request_in(Setting(sign, m), kind, *words, **options))


def _word_cards(pair: Pair, linked: tuple[Word, ...]) -> list[Card]:
    alpha, beta, sign, m = pair.alpha, pair.beta, pair.sign, pair.m
    inner = alpha if "2" in alpha else None
    s = "+" if sign == PLUS else "−"
    shape = f"$λ^{s}(β)/λ^{s}(α)$" if len(linked) > 1 else f"$λ^{s}(β)$"
    return [
        Card(_drawn("shape", sign, m, beta, inner=inner), prose(f"shape {shape}")),
        *(
            Card(_drawn("links", sign, m, word), prose(f"link pattern of ${name}$"))
            for word, name in zip(linked, "αβ"[-len(linked) :], strict=True)
        ),
        Card(_drawn("filling", PLUS, m, beta), prose("filling $r_{i,j}$ of $β$")),
        Card(
            _drawn("tree", PLUS, m, alpha, beta),
            prose("tree $A(β/α)$" if len(linked) > 1 else f"tree $A(β/{alpha})$"),
        ),
    ]


def _rule_section(pair: Pair, limit: int | None) -> Iterator[Block]:
    shown, name = _Shown(pair, limit), polynomial_name(pair.sign)
    yield Heading((f"Rule {shown.rule} and ", name))
    if not shown.total:
        yield Paragraph(
            (*prose("No configuration of sign $−$ keeps Rule II, so "), name + math("= 0"), ".")
        )
        return
    count = "is one configuration" if shown.total == 1 else f"are {shown.total:,} configurations"
    if pair.sign == PLUS:
        rest = (
            f"$+$. To the left of {'it' if shown.total == 1 else 'each'} are its labellings of "
            "the tree and of $π(β)$, which is the link pattern of $β$ with 1 and 2 exchanged, "
            "less its circled letters."
        )
    else:
        rest = "$−$."
    yield Paragraph(prose(f"There {count} of sign {rest}"), leads=True)
    yield from _long_polynomial(name, shown.polynomial)
    if pair.sign == PLUS:
        last = _drawn("bijection", PLUS, pair.m, pair.alpha, pair.beta, index=shown.count)
        width = bounds(last.scene).width
        least = 0.75 if shown.count <= 100 else 0.55  # a long gallery is set smaller
        columns = max(1, min(3, shown.count, int(TEXT_WIDTH // (least * width + 3 * GUTTER))))
        zoom = min(0.9, (TEXT_WIDTH / columns - 3 * GUTTER) / width)
        yield Grid(shown.cards("bijection"), columns, zoom)
    else:
        yield Grid(shown.cards("strips"))
    yield from shown.closing()


def _footer(limit: int | None, total: int) -> str:
    if limit is None or limit >= total:
        return ""
    return f"Showing {limit:,} of {total:,} configurations"


def of_pair(pair: Pair, limit: int | None, title: str | None) -> Document:
    """Both signs are shown; the pair's own comes first."""
    signed = {sign: Pair(pair.alpha, pair.beta, sign, pair.m) for sign in (pair.sign, -pair.sign)}

    def blocks() -> Iterator[Block]:
        yield from _conventions(pair.m)
        yield Heading(prose("The pair"))
        yield Grid(_word_cards(pair, (pair.alpha, pair.beta)), zoom=0.8)
        for each in signed.values():
            yield from _rule_section(each, limit)

    return Document(
        title or "Ballot strips and Kazhdan–Lusztig polynomials",
        prose(f"$α = {pair.alpha}$, $β = {pair.beta}$, {case_name(pair.m)}"),
        blocks(),
        _footer(limit, signed[PLUS].count("I")),
    )


def _words(n: int, sign: int, m: int | None) -> Iterator[Block]:
    yield Heading(prose("The words"))
    for word in progress(all_words(n), "words"):
        reduced = tuple(Atom("variable", "s", str(i)) for i in reduced_word(word)) or math("1")
        facts = prose(f"$β = {word}$,\xa0\xa0 $|β| = {size(word)}$,\xa0\xa0 ")
        yield Paragraph((*facts, math("w(β) =") + reduced), leads=True, hanging=True)
        yield Grid(_word_cards(Pair("1" * n, word, sign, m), (word,)), 4, min(0.8, 6 / (n + 0.5)))


def _pairs(n: int, sign: int, m: int | None, limit: int | None) -> Iterator[Block]:
    scale = 0.3 if n <= 4 else 0.22
    columns = int(TEXT_WIDTH // max(62, (n + 1) * scale * CM + GUTTER))
    yield Heading(prose(f"The pairs, with their Rule {default_rule(sign)} configurations"))
    for beta in progress(all_words(n), "pairs"):
        yield Heading(prose(f"$β = {beta}$"), 2)
        for alpha in words_below(beta):
            shown = _Shown(Pair(alpha, beta, sign, m), limit)
            other = polynomial(alpha, beta, -sign, m)
            line = list(prose(f"$α = {alpha}$, $β = {beta}$"))
            for s, p in ((sign, shown.polynomial), (-sign, other)):
                values = join(math("=") + form for form in _forms(p))
                line += [",\xa0\xa0 ", polynomial_name(s) + values]
            yield Paragraph(tuple(line), leads=bool(shown.count), hanging=True)
            if shown.count:
                yield Grid(shown.cards("strips", scale), columns)
            yield from shown.closing()
            if limit is not None and not (limit := limit - shown.count):
                return


def of_length(
    n: int, sign: int, m: int | None, limit: int | None, total: int, title: str | None
) -> Document:
    """`total` is the number of configurations over all pairs."""
    limit = limit if limit is not None and limit < total else None
    return Document(
        title or "Ballot strips and Kazhdan–Lusztig polynomials",
        prose(f"All words of length $N = {n}$, {case_name(m)}, sign ${'+' if sign > 0 else '−'}$"),
        chain(_conventions(m), _words(n, sign, m), _pairs(n, sign, m, limit)),
        _footer(limit, total),
    )
