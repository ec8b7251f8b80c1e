"""A pair of words α ≤ β, with its region, its tree and its numbered configurations."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from klfig.errors import InputError, excerpt
from klfig.maths import bijection, stacking, trees
from klfig.maths.labellings import Labels, Ranking, labellings
from klfig.maths.shapes import Region, skew_shape
from klfig.maths.strips import Rule, Stack
from klfig.maths.words import PLUS, Word, leq, swap


def default_rule(sign: int) -> Rule:
    """Return the rule whose configurations' weights add up to the polynomial of this sign."""
    return "I" if sign == PLUS else "II"


@dataclass(frozen=True)
class Pair:
    alpha: Word
    beta: Word
    sign: int
    m: int | None
    # How error messages refer to the pair, in the user's notation.
    name: str = field(default="", compare=False, repr=False)

    def __post_init__(self) -> None:
        if not leq(self.alpha, self.beta):
            raise InputError(f"there is no region, since {self.alpha} is not below {self.beta}")

    @cached_property
    def region(self) -> Region:
        return skew_shape(self.alpha, self.beta, self.sign)

    @property
    def plus_words(self) -> tuple[Word, Word]:
        """Return the upper and the lower path, as words of sign +."""
        if self.sign == PLUS:
            return self.alpha, self.beta
        return swap(self.beta), swap(self.alpha)

    @cached_property
    def tree(self) -> trees.Tree:
        return trees.tree(*self.plus_words, self.m)

    @cached_property
    def ranking(self) -> Ranking:
        return Ranking(self.tree)

    @cached_property
    def _rule_two(self) -> list[Stack]:
        return list(stacking.search(self.region, "II", self.m))

    def count(self, rule: Rule) -> int:
        return self.ranking.count if rule == "I" else len(self._rule_two)

    def stack_of(self, labels: Labels) -> Stack:
        return bijection.to_stack(self.tree, labels, self.region)

    def stacks(self, rule: Rule) -> Iterator[Stack]:
        return map(self.stack_of, labellings(self.tree)) if rule == "I" else iter(self._rule_two)

    def require_index(self, rule: Rule, index: int) -> None:
        count, name = self.count(rule), self.name or f"({self.alpha}, {self.beta})"
        if not count:
            raise InputError(f"{name} has no configuration that keeps Rule {rule}")
        if not 1 <= index <= count:
            raise InputError(
                f"the index {excerpt(index)} is out of range: "
                f"the Rule {rule} configurations of {name} are numbered 1 to {count}"
            )

    def labels_at(self, index: int) -> Labels:
        self.require_index("I", index)
        return self.ranking.labelling(index)

    def stack_at(self, rule: Rule, index: int) -> Stack:
        if rule == "I":
            return self.stack_of(self.labels_at(index))
        self.require_index(rule, index)
        return self._rule_two[index - 1]
