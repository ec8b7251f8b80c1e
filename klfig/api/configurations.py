"""The configurations and labellings of a pair, listed lazily, and the bijection between them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Generic, TypeVar

from klfig import limits
from klfig.api.figures import Figure, preview
from klfig.api.polynomials import Polynomial
from klfig.documents import listings
from klfig.errors import InputError, excerpt
from klfig.figures import build
from klfig.maths import bijection, rules, treesum, words
from klfig.maths import labellings as tree_labellings
from klfig.maths.labellings import Labels
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack, weight
from klfig.notation import inputs
from klfig.notation.setting import Setting
from klfig.notation.stacks import read_stack
from klfig.notation.words import StripLike, WordLike, read_words
from klfig.progress import progress
from klfig.system import files

FORMATS = {"txt": "text", "json": "json", "jsonl": "json", "csv": "csv", "tex": "latex"}
_PREVIEW = 24  # pictures in a notebook


def _figure(kind: str, pair: Pair, **options: object) -> Figure:
    asked = build.request_in(Setting(pair.sign, pair.m), kind, pair.alpha, pair.beta, **options)
    return Figure(asked, _limited=False)


@dataclass(frozen=True)
class Configuration:
    """A stack of strips, each a tuple of boxes (x, y), that keeps Rule I or Rule II."""

    index: int
    strips: Stack
    rule: Rule
    _pair: Pair = field(repr=False)

    @property
    def weight(self) -> Polynomial:
        return Polynomial([weight(self.strips, self.rule, self._pair.m)])

    @property
    def labelling(self) -> "Labelling":
        """Its labelling under Proposition 33."""
        if self.rule != "I":
            raise InputError("only a Rule I configuration has a labelling")
        return Labelling(self.index, bijection.from_stack(self._pair.tree, self.strips), self._pair)

    def figure(self) -> Figure:
        return _figure("strips", self._pair, rule=self.rule, index=self.index)

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()


@dataclass(frozen=True, repr=False)
class Labelling:
    """A labelling of the tree. An edge, and its link, is named by the position of its 1 in β."""

    index: int
    _labels: Labels
    _pair: Pair

    def _by_position(self, labels: Labels) -> dict[int, int]:
        return {edge.position: n for edge, n in zip(self._pair.tree.edges, labels, strict=True)}

    @property
    def labels(self) -> dict[int, int]:
        return self._by_position(self._labels)

    @property
    def link_labels(self) -> dict[int, int]:
        return self._by_position(bijection.link_labels(self._pair.tree, self._labels))

    @property
    def weight(self) -> Polynomial:
        return Polynomial([treesum.labelling_weight(self._pair.tree, self._labels)])

    @property
    def configuration(self) -> Configuration:
        return Configuration(self.index, self._pair.stack_of(self._labels), "I", self._pair)

    def figure(self) -> Figure:
        return _figure("tree", self._pair, index=self.index)

    def __repr__(self) -> str:
        return f"Labelling(index={self.index}, labels={self.labels})"

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()


T = TypeVar("T", Configuration, Labelling)


class _Listing(ABC, Generic[T]):
    _what: str

    def __init__(
        self, alpha: WordLike, beta: WordLike, sign: str, m: int | None, rule: str | None
    ) -> None:
        first, second = read_words(inputs.sign(sign), alpha, beta)
        self._given = first, second, inputs.sign(sign), inputs.case(m)
        self._rule = inputs.rule(rule, inputs.sign(sign))
        self._empty = not words.leq(first, second)

    @cached_property
    def _pair(self) -> Pair:
        """Says why there is none, if α is not below β."""
        return Pair(*self._given)

    @property
    def count(self) -> int:
        """Found without listing them."""
        return 0 if self._empty else self._pair.count(self._rule)

    @abstractmethod
    def _items(self) -> Iterator[T]: ...

    @abstractmethod
    def _entries(self) -> Iterator[listings.Entry]: ...

    def __iter__(self) -> Iterator[T]:
        return iter(()) if self._empty else self._items()

    def __len__(self) -> int:
        return self.count

    def __bool__(self) -> bool:
        return self.count > 0

    def _taken(self, limit: int | None) -> int:
        count = self.count
        return min(count, inputs.optional(limit, "the limit") or count)

    def lines(self, format: str = "text", *, limit: int | None = None) -> Iterator[str]:
        """One piece for each entry, in the format text, json, csv or latex."""
        format = inputs.choice(format, dict.fromkeys(FORMATS.values()), "the format")
        total = self._taken(limit)
        entries = (
            (entry for _, entry in zip(range(total), self._entries(), strict=False))
            if total
            else ()
        )
        return listings.lines(progress(entries, self._what, total), self._what, format)

    def save(self, path: files.PathLike, *, limit: int | None = None) -> Path:
        """Write .txt, .json or .jsonl (one object a line), .csv or .tex, by the extension."""
        form = FORMATS[files.extension(path, FORMATS, "a list")]
        limits.ENTRIES.require(self._taken(limit), "the list has", "give --limit")
        return files.write(path, self.lines(form, limit=limit))

    def __repr__(self) -> str:
        return (
            f"<{self.count:,} Rule {self._rule} {type(self).__name__.lower()} of {self._given[:2]}>"
        )

    def _repr_svg_(self) -> str | None:
        if not self:
            return None
        figures = [item.figure() for item in islice(self, _PREVIEW)]
        caption = f"the first {_PREVIEW} of {self.count:,}" if self.count > _PREVIEW else None
        return preview(figures, repr(self), caption)


class Configurations(_Listing[Configuration]):
    """Made by `klfig.configurations`."""

    _what = "strips"

    def _items(self) -> Iterator[Configuration]:
        for index, stack in enumerate(self._pair.stacks(self._rule), 1):
            yield Configuration(index, stack, self._rule, self._pair)

    def _entries(self) -> Iterator[listings.Entry]:
        return listings.strips(self._pair, self._rule)

    def at(self, index: int) -> Configuration:
        """The one with this index, counted from 1, without listing those before it."""
        index = inputs.integer(index, "the index")
        return Configuration(index, self._pair.stack_at(self._rule, index), self._rule, self._pair)


class Labellings(_Listing[Labelling]):
    """Made by `klfig.labellings`."""

    _what = "labels"

    def _items(self) -> Iterator[Labelling]:
        for index, labels in enumerate(tree_labellings.labellings(self._pair.tree), 1):
            yield Labelling(index, labels, self._pair)

    def _entries(self) -> Iterator[listings.Entry]:
        return listings.labels(self._pair)

    def at(self, index: int) -> Labelling:
        """The one with this index, counted from 1, without listing those before it."""
        index = inputs.integer(index, "the index")
        return Labelling(index, self._pair.labels_at(index), self._pair)

    def _in_order(self, labels: Mapping[int, int]) -> Labels:
        positions = [edge.position for edge in self._pair.tree.edges]
        if not isinstance(labels, Mapping) or set(labels) != set(positions):
            raise InputError(
                f"give a mapping with a label for each position in {sorted(positions)}"
            )
        return tuple(inputs.integer(labels[position], "a label") for position in positions)

    def _checked(self, labels: Labels) -> Labelling:
        tree = self._pair.tree
        for k, n in enumerate(labels):
            if n not in (allowed := tree_labellings.allowed(tree, labels, k)):
                edge = f"the edge at position {tree.edges[k].position}"
                raise InputError(f"{edge} would have the label {excerpt(n)}, not one of {allowed}")
        return Labelling(self._pair.ranking.index(labels), labels, self._pair)

    def from_labels(self, labels: Mapping[int, int]) -> Labelling:
        return self._checked(self._in_order(labels))

    def from_link_labels(self, labels: Mapping[int, int]) -> Labelling:
        return self._checked(bijection.from_link_labels(self._pair.tree, self._in_order(labels)))

    def from_strips(self, strips: Iterable[StripLike]) -> Labelling:
        pair, stack = self._pair, read_stack(strips)
        if faults := rules.violations(stack, "I", pair.region.n, pair.m, pair.region):
            raise InputError(str(faults[0]))
        return self._checked(bijection.from_stack(pair.tree, stack))


def configurations(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    rule: str | None = None,
) -> Configurations:
    """The configurations of a pair. The rule defaults to I for sign + and II for sign −."""
    return Configurations(alpha, beta, sign, m, rule)


def labellings(
    alpha: WordLike, beta: WordLike, *, sign: str = "+", m: int | None = None
) -> Labellings:
    """The labellings of the pair's tree, in the order of its Rule I configurations."""
    return Labellings(alpha, beta, sign, m, "I")
