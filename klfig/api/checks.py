"""Verification of the statements of Shigechi's paper over all words of one length."""

from collections.abc import Iterator
from dataclasses import dataclass

from klfig import limits
from klfig.compute import methods
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.laurent import Laurent
from klfig.notation import inputs


@dataclass(frozen=True)
class Check:
    """The outcome of `klfig.verify`, or one of `klfig.check`. It is true if the statement holds.

    `name` is the statement's name in Shigechi's paper, such as "Theorem 6", or klfig's own name for
    it, such as "Methods". `claim` sums it up in a few words. `instances` is the number of inputs
    that were tried. `counterexample` describes the first input that failed, or is None. For
    `verify`, the name is "Formula", the claim is the formula, and the instances are its cases.

    >>> result = next(klfig.check(2))
    >>> result.name, bool(result), result.counterexample
    ('Methods', True, None)
    """

    name: str
    claim: str
    instances: int
    counterexample: str | None

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __str__(self) -> str:
        verdict = "ok" if self else "FAILED"
        line = f"{self.name:<15} {verdict:<6} {self.instances:>6} instances  {self.claim}"
        return line if self else f"{line}\n  counterexample: {self.counterexample}"


def _show(value: object) -> str:
    if isinstance(value, Laurent):
        return plain_polynomial(value.terms)
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_show, value))}]"
    return str(value)


def _describe(where: str, left: object, right: object) -> str:
    """Describe a failed equation. For two vectors, show the first coefficient that differs."""
    if isinstance(left, dict) and isinstance(right, dict):
        key = min(key for key in left | right if left.get(key) != right.get(key))
        where, left, right = f"{where}, at {key}", left.get(key, 0), right.get(key, 0)
    return f"{where}: {_show(left)} is not {_show(right)}"


def check(n: int, *, m: int | None = None) -> Iterator[Check]:
    """Verify the paper's statements over all words of length `n`, yielding results lazily.

    `m` chooses Case B, as for `poly`. Only the statements that apply to the chosen case, A or B,
    are tested.

    >>> all(klfig.check(3, m=2))
    True
    """
    n = inputs.positive(n, "N")
    limits.CHECK.require(n, "the words to check would have", "use a smaller N")
    return (
        Check(name, claim, instances, failure and _describe(*failure))
        for name, claim, instances, failure in methods.verify(n, inputs.case(m))
    )
