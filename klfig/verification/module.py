"""The values of a formula: scalars, vectors of the Hecke module, and operators on those vectors.

An operator is a function. It has a value only once it acts on a vector, since that vector's words
say which generator is the last.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from klfig.compute import bases
from klfig.errors import InputError
from klfig.maths import filling, hecke, laurent
from klfig.maths.words import Word
from klfig.notation.setting import Setting
from klfig.verification import ratios
from klfig.verification.ratios import STEPS_PER_VALUE, Budget, Ratio


class Vector(NamedTuple):
    n: int  # The length of its words.
    coefficients: dict[Word, Ratio]  # None of them is 0.


Operator = Callable[[Vector], Vector]
Value = Ratio | Vector | Operator


def collect(n: int, terms: Iterable[tuple[Word, Ratio]], budget: Budget) -> Vector:
    found = defaultdict(list)
    for word, c in terms:
        budget.spend(STEPS_PER_VALUE + ratios.steps_for(c))
        found[word].append(c)
    totals = {word: ratios.total(each, budget) for word, each in found.items()}
    return Vector(n, {word: c for word, c in totals.items() if c.c})


def _act(value: Value, vector: Vector, budget: Budget) -> Vector:
    budget.spend(STEPS_PER_VALUE)
    if isinstance(value, Vector):
        raise InputError("it multiplies two vectors; a \\prod reaches to the end of its term")
    if isinstance(value, Ratio):
        terms = ((word, ratios.product((value, c))) for word, c in vector.coefficients.items())
        return collect(vector.n, terms, budget)
    return value(vector)


def product(values: Sequence[Value], budget: Budget) -> Value:
    scalar = ratios.product(each for each in values if isinstance(each, Ratio))
    others = [each for each in values if not isinstance(each, Ratio)]
    if not others:
        return scalar

    def act(vector: Vector) -> Vector:
        for each in reversed([scalar, *others]):
            vector = _act(each, vector, budget)
        return vector

    if isinstance(last := others[-1], Vector):
        others.pop()
        return act(last)
    if any(isinstance(each, Vector) for each in others):
        raise InputError("T acts on the vector to its right, and not to its left")
    # An empty sum of vectors has the value 0, a number. T times that must stay the number 0.
    return act if scalar.c else scalar


def total(values: Sequence[Value], budget: Budget) -> Value:
    """Add values. The number 0 may stand for the vector 0."""
    if len(scalars := [each for each in values if isinstance(each, Ratio)]) == len(values):
        return ratios.total(scalars, budget)
    if not (vectors := [each for each in values if isinstance(each, Vector)]):
        return lambda vector: _vector_sum([_act(each, vector, budget) for each in values], budget)
    if len(vectors) + sum(not each.c for each in scalars) < len(values):
        raise InputError("one of its terms is a vector, and another is not")
    return _vector_sum(vectors, budget)


def _vector_sum(vectors: list[Vector], budget: Budget) -> Vector:
    if len({each.n for each in vectors}) > 1:
        raise InputError("its words must all have the same number of letters")
    terms = (term for each in vectors for term in each.coefficients.items())
    return collect(vectors[0].n, terms, budget)


def generator(setting: Setting, i: int, vector: Vector, budget: Budget) -> Vector:
    """Apply T_i."""
    # The zero vector has no terms to act on. Act on some word anyway, so that a generator that does
    # not exist still raises an error.
    if not vector.coefficients:
        bases.apply(hecke.act, setting, i, {setting.start(vector.n): laurent.ONE})
    budget.spend(4 * STEPS_PER_VALUE * len(vector.coefficients))
    terms = (
        (moved, ratios.product((c, ratios.from_polynomial(k))))
        for word, c in vector.coefficients.items()
        for moved, k in bases.apply(hecke.act, setting, i, {word: laurent.ONE}).items()
    )
    return collect(vector.n, terms, budget)


def shifted_generator(setting: Setting, i: int, p: int, vector: Vector, budget: Budget) -> Vector:
    """Apply the paper's T_i(p), which is T_i plus a scalar."""
    if p < 1 or setting.family.drops_last_letter:
        raise InputError("T_i(p) is defined for p of at least 1, and not in type D")
    ratios.require_terms(3 * p)
    t_n = ratios.from_polynomial(laurent.t_n(setting.m))
    above = ratios.substituted(filling.scalar_part(i, p, vector.n).terms, Ratio(1, 1), t_n, budget)
    scalar = ratios.product((above, ratios.power(ratios.from_polynomial(laurent.bracket(p)), -1)))
    parts = [generator(setting, i, vector, budget), _act(scalar, vector, budget)]
    # In the paper's products the denominators cancel at each step, which keeps the work small.
    coefficients = _vector_sum(parts, budget).coefficients
    return Vector(vector.n, {word: ratios.cancelled(c, budget) for word, c in coefficients.items()})
