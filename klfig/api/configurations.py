"""The configurations and labellings of a pair, and the bijection between them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import ClassVar, Generic, TypeVar

from klfig import limits
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.documents import listings, previews
from klfig.errors import InputError, excerpt
from klfig.figures.request import of_words
from klfig.maths import bijection, rules, treesum
from klfig.maths import labellings as tree_labellings
from klfig.maths.labellings import Labels
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack, weight
from klfig.maths.words import Word, leq
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting
from klfig.notation.stacks import read_stack
from klfig.notation.words import StripLike, WordLike
from klfig.progress import progress
from klfig.render import tikz
from klfig.system import files

FORMATS = {"txt": "text", "json": "json", "jsonl": "json", "csv": "csv", "tex": "latex"}
_PREVIEW = 24  # A notebook shows at most this many pictures.


def _figure(kind: str, pair: Pair, setting: Setting, **options: object) -> Figure:
    """Draw an existing configuration or labelling, without the limit on the number of boxes."""
    request = of_words(setting, kind, pair.alpha, pair.beta, **options)
    return Figure(request, _limited=False)


@dataclass(frozen=True)
class Configuration:
    """A stack of strips, each a tuple of boxes (x, y), that satisfies Rule I or Rule II.

    It comes from `klfig.configurations`, and `index` is its number in that list, counted from 1.
    `strips` is the stack, and `rule` the rule that it satisfies.

    >>> second = klfig.configurations("11", "21").at(2)
    >>> second.strips, second.weight, second.area, second.tiles
    ((((1, 0), (2, 1)),), -t_N^2, 2, 1)
    """

    index: int
    strips: Stack
    rule: Rule
    _pair: Pair = field(repr=False)
    _setting: Setting = field(repr=False, compare=False)

    @property
    def area(self) -> int:
        """The number of boxes."""
        return sum(map(len, self.strips))

    @property
    def tiles(self) -> int:
        """The number of strips, single boxes included."""
        return len(self.strips)

    @property
    def weight(self) -> Polynomial:
        """The product of its strips' weights."""
        return Polynomial([weight(self.strips, self.rule, self._pair.m)])

    @property
    def labelling(self) -> "Labelling":
        """The labelling of the pair's tree that corresponds to it (Shigechi's Proposition 33)."""
        if self.rule != "I":
            raise InputError("only a Rule I configuration has a labelling")
        labels = bijection.from_stack(self._pair.tree, self.strips)
        return Labelling(self.index, labels, self._pair, self._setting)

    def figure(self) -> Figure:
        """Return its figure, as `draw.strips` draws it."""
        return _figure("strips", self._pair, self._setting, rule=self.rule, index=self.index)

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()


@dataclass(frozen=True, repr=False)
class Labelling:
    """A labelling of the tree, from `klfig.labellings`. `index` is its number, counted from 1.

    Each edge of the tree belongs to one up step of the lower path. The position of that step,
    counted from 1, identifies the edge, and also the link that crosses the edge in the link
    pattern. The step is a letter 1 of β for sign +, and a letter 2 of α for sign −.

    >>> klfig.labellings("111", "211").at(3)
    Labelling(index=3, labels={2: 1, 3: 1})
    """

    index: int
    _labels: Labels
    _pair: Pair
    _setting: Setting = field(compare=False)

    def _by_position(self, labels: Labels) -> dict[int, int]:
        return {edge.position: n for edge, n in zip(self._pair.tree.edges, labels, strict=True)}

    @property
    def labels(self) -> dict[int, int]:
        """The label of each edge, keyed by the position of the edge's up step in the lower path."""
        return self._by_position(self._labels)

    @property
    def link_labels(self) -> dict[int, int]:
        """The label of each link, keyed by the position of the tree edge that crosses it."""
        return self._by_position(bijection.link_labels(self._pair.tree, self._labels))

    @property
    def weight(self) -> Polynomial:
        """The monomial that this labelling contributes to the pair's polynomial."""
        return Polynomial([treesum.labelling_weight(self._pair.tree, self._labels)])

    @property
    def configuration(self) -> Configuration:
        """The Rule I configuration that corresponds to this labelling (Proposition 33)."""
        stack = self._pair.stack_of(self._labels)
        return Configuration(self.index, stack, "I", self._pair, self._setting)

    def figure(self) -> Figure:
        """Return its figure, as `draw.tree` draws it."""
        return _figure("tree", self._pair, self._setting, index=self.index)

    def __repr__(self) -> str:
        return f"Labelling(index={self.index}, labels={self.labels})"

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()


T = TypeVar("T", Configuration, Labelling)


@dataclass(frozen=True, repr=False)
class _Listing(ABC, Generic[T]):
    """Base class of the lazy lists of configurations and of labellings."""

    _entry_name: ClassVar[str]
    _alpha: Word
    _beta: Word
    _setting: Setting
    _rule: Rule

    @property
    def _empty(self) -> bool:
        return not leq(self._alpha, self._beta)

    @cached_property
    def _pair(self) -> Pair:
        """The pair of the two words. It raises an InputError if α is not below β."""
        return self._setting.ordered(self._alpha, self._beta)

    @property
    def count(self) -> int:
        """The number of entries, found without listing them."""
        return 0 if self._empty else self._pair.count(self._rule)

    @abstractmethod
    def _items(self) -> Iterator[T]: ...

    @abstractmethod
    def _entries(self) -> Iterator[listings.Entry]: ...

    @abstractmethod
    def at(self, index: int) -> T: ...

    def __iter__(self) -> Iterator[T]:
        return iter(()) if self._empty else self._items()

    def __len__(self) -> int:
        return self.count

    def __bool__(self) -> bool:
        return self.count > 0

    def _count_within(self, limit: int | None) -> int:
        """Return the number of entries to write: all of them, or at most `limit`."""
        count = self.count
        return min(count, inputs.optional(limit, "the limit") or count)

    def lines(
        self,
        format: str = "text",
        *,
        limit: int | None = None,
        tiles: bool = False,
        q: bool = False,
    ) -> Iterator[str]:
        """Yield one piece of text for each entry, in the `format` text, json, csv or latex.

        `limit` is the largest number of entries to yield. `tiles` adds each entry's area and number
        of strips. `q` writes the weights in q = t² and q_N = t_N².

        >>> list(klfig.configurations("11", "21").lines(limit=1, tiles=True))
        ['1  1  area 2  tiles 2  1,0 2,1\\n']
        """
        format = inputs.choice(format, dict.fromkeys(FORMATS.values()), "the format")
        total = self._count_within(limit)
        # `total` may exceed the largest count that islice accepts, so zip with a range instead. Do
        # not call `_entries` if `total` is 0: it raises an error when α is not below β.
        numbered = zip(range(total), self._entries() if total else (), strict=False)
        entries = (entry for _, entry in numbered)
        return listings.lines(
            progress(entries, self._entry_name, total),
            self._entry_name,
            format,
            tiles,
            q,
            partial(self._snippet, q=q),
        )

    def _snippet(self, index: int, q: bool) -> str:
        figure = self.at(index).figure()
        return tikz.snippet((figure.styled(q=True) if q else figure)._drawing)

    def save(
        self,
        path: files.PathLike,
        *,
        limit: int | None = None,
        tiles: bool = False,
        q: bool = False,
    ) -> Path:
        """Write the list to `path`, as .txt, .json, .jsonl, .csv or .tex by its extension.

        Both JSON extensions give one object on each line.

        `limit`, `tiles` and `q` are as for `lines`.
        """
        form = FORMATS[files.extension(path, FORMATS, "a list")]
        limits.ENTRIES.require(self._count_within(limit), "the list has", "give `limit`")
        return files.write(path, self.lines(form, limit=limit, tiles=tiles, q=q))

    def __repr__(self) -> str:
        pair = self._setting.write(self._alpha), self._setting.write(self._beta)
        return f"<{self.count:,} Rule {self._rule} {type(self).__name__.lower()} of {pair}>"

    def _repr_svg_(self) -> str | None:
        if not self:
            return None
        drawings = [item.figure()._drawing for item in islice(self, _PREVIEW)]
        caption = f"the first {_PREVIEW} of {self.count:,}" if self.count > _PREVIEW else None
        return previews.of_grid(drawings, repr(self), caption)


class Configurations(_Listing[Configuration]):
    """The configurations of a pair, in one fixed order. Made by `klfig.configurations`.

    >>> [each.weight for each in klfig.configurations("111", "211")]
    [1, -t_N^2, t^2]
    """

    _entry_name = "strips"

    def _items(self) -> Iterator[Configuration]:
        for index, stack in enumerate(self._pair.stacks(self._rule), 1):
            yield Configuration(index, stack, self._rule, self._pair, self._setting)

    def _entries(self) -> Iterator[listings.Entry]:
        return listings.strips(self._pair, self._rule)

    def at(self, index: int) -> Configuration:
        """Return the configuration at `index`, counted from 1, without listing those before it."""
        index = inputs.integer(index, "the index")
        return Configuration(
            index, self._pair.stack_at(self._rule, index), self._rule, self._pair, self._setting
        )


class Labellings(_Listing[Labelling]):
    """The labellings of a pair's tree, in one fixed order. Made by `klfig.labellings`.

    >>> [each.labels for each in klfig.labellings("111", "211")]
    [{2: 0, 3: 0}, {2: 0, 3: 1}, {2: 1, 3: 1}]
    """

    _entry_name = "labels"

    def _items(self) -> Iterator[Labelling]:
        for index, labels in enumerate(tree_labellings.labellings(self._pair.tree), 1):
            yield Labelling(index, labels, self._pair, self._setting)

    def _entries(self) -> Iterator[listings.Entry]:
        return listings.labels(self._pair)

    def at(self, index: int) -> Labelling:
        """Return the labelling at `index`, counted from 1, without listing those before it."""
        index = inputs.integer(index, "the index")
        return Labelling(index, self._pair.labels_at(index), self._pair, self._setting)

    def _in_order(self, labels: Mapping[int, int]) -> Labels:
        """Put labels that are given by position into the order of the tree's edges."""
        positions = [edge.position for edge in self._pair.tree.edges]
        if not isinstance(labels, Mapping) or set(labels) != set(positions):
            raise InputError(
                f"give a mapping with a label for each position in {sorted(positions)}"
            )
        return tuple(inputs.integer(labels[position], "a label") for position in positions)

    def _checked(self, labels: Labels) -> Labelling:
        """Return the labelling with these labels, or raise at the first invalid label."""
        tree = self._pair.tree
        for k, n in enumerate(labels):
            if n not in (allowed := tree_labellings.allowed(tree, labels, k)):
                edge = f"the edge at position {tree.edges[k].position}"
                raise InputError(f"{edge} would have the label {excerpt(n)}, not one of {allowed}")
        return Labelling(self._pair.ranking.index(labels), labels, self._pair, self._setting)

    def from_labels(self, labels: Mapping[int, int]) -> Labelling:
        """Return the labelling whose edges have these `labels`, by position.

        >>> klfig.labellings("111", "211").from_labels({2: 0, 3: 1}).index
        2
        """
        return self._checked(self._in_order(labels))

    def from_link_labels(self, labels: Mapping[int, int]) -> Labelling:
        """Return the labelling whose links have these `labels`, by position."""
        return self._checked(bijection.from_link_labels(self._pair.tree, self._in_order(labels)))

    def from_strips(self, strips: Iterable[StripLike]) -> Labelling:
        """Return the labelling whose configuration has these `strips`, given as for `judge`."""
        pair, stack = self._pair, read_stack(strips, self._setting.sign)
        if faults := rules.violations(stack, "I", pair.region.n, pair.m, pair.region):
            raise InputError(str(faults[0]))
        return self._checked(bijection.from_stack(pair.tree, stack))


def configurations(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    rule: str | None = None,
) -> Configurations:
    """Return the ways to fill the region between `alpha` and `beta` with strips, listed lazily.

    `rule` is "I" or "II". By default it is I for "+" and II for "-", so that the weights add up to
    the polynomial. `sign`, `m`, `type` and `notation` are as for `poly`.

    >>> klfig.configurations("111111", "211212")
    <8 Rule I configurations of ('111111', '211212')>
    """
    setting, (first, second) = ambiguity.read(Setting.of(sign, m, type, notation), alpha, beta)
    return Configurations(first, second, setting, inputs.rule(rule, setting.sign))


def labellings(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> Labellings:
    """Return the labellings of the tree of `alpha` and `beta`, listed lazily.

    They match the Rule I configurations, in order, for either `sign`. `m`, `type` and `notation`
    are as for `poly`.

    >>> klfig.labellings("111111", "211212").at(8).weight
    -t^6*t_N^2
    """
    setting, (first, second) = ambiguity.read(Setting.of(sign, m, type, notation), alpha, beta)
    return Labellings(first, second, setting, "I")
