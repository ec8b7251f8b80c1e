"""Deciding whether a formula is true in every case, and describing the first failure."""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from klfig.errors import InputError
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.laurent import Laurent
from klfig.notation import inputs
from klfig.notation.setting import Setting
from klfig.progress import progress
from klfig.verification import module, ratios
from klfig.verification.cases import Where, cases
from klfig.verification.chains import chains
from klfig.verification.evaluation import Evaluator, Letters
from klfig.verification.module import Value, Vector
from klfig.verification.parser import Node, parse, walk
from klfig.verification.printed import Requests, printed
from klfig.verification.ratios import Budget, Ratio
from klfig.verification.refusals import refuse_long_exponent, shortened, unreadable

# The most terms and words of a difference that a message shows, and the most steps of the budget
# that are spent on expanding it.
_SHOWN_TERMS, _SHOWN_WORDS, _SHOWN_STEPS = 12, 4, 2_000_000
_MEANINGS = {
    True: "means (q^n - q^-n)/(q - q^-1); for that, give `symmetric`",
    False: "means 1 + q + ... + q^(n-1); for that, leave out `symmetric`",
}


class Verdict(NamedTuple):
    cases: int
    failure: str | None  # Which equation fails in which case, and by how much.


class _Chain(NamedTuple):
    sides: list[Node]
    sign: str  # of the module


def _signs(sides: list[Node]) -> set[str]:
    nodes = (node for side in sides for node in walk(side))
    return {node.name[-1] for node in nodes if node.kind in ("C", "picture") and node.name}


def _read(formula: str, letters: set[str], requests: Requests, sign: str) -> list[_Chain]:
    rows = chains(printed(formula, requests))
    parsed = [[parse(side, letters) for side in chain if side] for chain in rows]
    for chain, sides in zip(rows, parsed, strict=True):
        if len(chain) < 2 or len(sides) < len(chain):
            piece = "=".join(side.text for side in sides) or "an empty formula"
            raise unreadable(piece, "an equation needs =, with a side before it and after it")
    found, everywhere = [], _signs([side for sides in parsed for side in sides])
    for sides in parsed:
        if len(signs := _signs(sides) or everywhere or {sign}) > 1:
            raise unreadable(
                "the formula",
                "it has both C^+ and C^- (a link pattern is C^-), which lie in different modules",
            )
        found.append(_Chain(sides, *signs))
    return found


def _polynomial_text(p: Laurent, in_q: bool) -> str:
    in_q = in_q and not any(i % 2 or j % 2 for i, j, _ in p.terms)
    more = f" + ... ({len(p.terms)} terms)" if len(p.terms) > _SHOWN_TERMS else ""
    return plain_polynomial(p.terms[:_SHOWN_TERMS], in_q) + more


def _scalar_text(x: Ratio, in_q: bool, budget: Budget) -> str:
    above, below = ratios.as_polynomials(x, budget)
    if below == 1:
        return _polynomial_text(above, in_q)
    texts = (_polynomial_text(p, in_q) for p in (above, below))
    return "/".join(text if text.lstrip("-").isalnum() else f"({text})" for text in texts)


def _difference_text(x: Ratio | Vector, evaluator: Evaluator, in_q: bool, budget: Budget) -> str:
    if isinstance(x, Ratio):
        return _scalar_text(x, in_q, budget)
    words = sorted(x.coefficients, reverse=True)
    terms = [
        f"({_scalar_text(x.coefficients[word], in_q, budget)})*m_{{{evaluator.module.write(word)}}}"
        for word in words[:_SHOWN_WORDS]
    ]
    return " + ".join(terms) + (f" + ... ({len(words)} words)" if words[_SHOWN_WORDS:] else "")


def _difference(left: Value, right: Value, budget: Budget) -> Ratio | Vector | None:
    """Return left − right, or None if that is 0."""
    if not (isinstance(left, Ratio | Vector) and isinstance(right, Ratio | Vector)):
        raise InputError("a side has T but no vector for it to act on; add one, such as m_{12}")
    found = module.total([left, module.product([Ratio(-1), right], budget)], budget)
    assert isinstance(found, Ratio | Vector)
    return found if (found.c if isinstance(found, Ratio) else found.coefficients) else None


def _case_text(case: Letters) -> str:
    return " for " + ", ".join(f"{letter}={k}" for letter, k in case.items()) if case else ""


class _Run:
    """One pass through the cases, with one meaning of [n]_q."""

    def __init__(
        self,
        read: Callable[[int | None], list[_Chain]],
        options: Mapping[str, Any],
        symmetric: bool,
    ) -> None:
        self._read, self._options, self._budget = read, options, Budget()
        self._evaluator = cache(
            lambda m, sign: Evaluator({**options, "m": m}, sign, symmetric, self._budget)
        )

    def first_failure(self, every: list[dict[str, int]]) -> str | None:
        for case in progress(every, "cases"):
            m = case.get("m", self._options["m"])
            formula = self._read(m)
            try:
                if failure := self._failure(formula, case, m):
                    return failure
            except InputError as error:
                raise type(error)(f"{_case_text(case)}, {error}".lstrip(", ")) from None
        return None

    def _failure(self, formula: list[_Chain], case: Letters, m: int | None) -> str | None:
        number, count = 0, sum(len(chain.sides) - 1 for chain in formula)
        letters = {**case} if m is None else {**case, "m": m}
        for sides, sign in formula:
            evaluator = self._evaluator(m, sign)
            values = [evaluator.value(side, letters) for side in sides]
            for (left, a), (right, b) in pairwise(zip(sides, values, strict=True)):
                number += 1
                if (difference := _difference(a, b, self._budget)) is None:
                    continue
                names = {node.name[:1] for node in (*walk(left), *walk(right))}
                try:
                    text = _difference_text(
                        difference, evaluator, "q" in names, Budget(_SHOWN_STEPS)
                    )
                except InputError:
                    text = "not 0, and too long to show"
                which = f"= number {number} of {count}" if count > 1 else "the equation"
                return (
                    f"{which} fails{_case_text(case)}: {shortened(left.text)} is not "
                    f"{shortened(right.text)}; left minus right is {shortened(text, 500)}"
                )
        return None


def _depends_on_meaning(formula: list[_Chain]) -> bool:
    """Return whether the formula has an integer, factorial or binomial in q with a subscript."""
    nodes = (node for chain in formula for side in chain.sides for node in walk(side))
    arguments = {"q_integer": 2, "q_factorial": 2, "q_binomial": 3}
    return any(len(node.children) == arguments.get(node.kind) for node in nodes)


def verdict(
    formula: str,
    options: Mapping[str, Any],
    where: Where,
    symmetric: bool,
    requests: Callable[[int | None], Requests],
) -> Verdict:
    """Check a formula in every case. Raise InputError if it is unreadable or has no value.

    `options` are the keywords of `Setting.of`. `requests` is given the m of a case, and returns the
    function that answers the requests inside the formula.
    """
    Setting.of(**options)  # Refuse a bad option even if the formula does not need it.
    options = {**options, "m": inputs.case(options["m"])}
    every = cases(where, Budget())
    letters = set(every[0])
    if options["m"] is not None:
        if "m" in letters:
            raise InputError("give `m` or a range for m in `where`, not both")
        letters.add("m")
    read = cache(lambda m: _read(formula, letters, requests(m), options["sign"]))
    failure = _Run(read, options, symmetric).first_failure(every)
    if failure and _depends_on_meaning(read(every[0].get("m", options["m"]))):
        try:
            if not _Run(read, options, not symmetric).first_failure(every):
                failure += f". It is true if [n]_q {_MEANINGS[not symmetric]}"
        except InputError:
            pass  # The formula has no value with the other meaning, so that is no help.
    return Verdict(len(every), failure)


def polynomial(formula: str, requests: Requests) -> Laurent:
    """Return the value in Case A of a formula with no =, if that is a Laurent polynomial."""
    refuse_long_exponent(formula)
    (row, *more), *others = chains(printed(formula, requests))
    if more or others or not row:
        raise unreadable(formula or "an empty formula", "a polynomial is one expression, with no =")
    budget = Budget()
    value = Evaluator({"sign": "+"}, "+", False, budget).value(parse(row), {})
    if isinstance(value, Ratio):
        above, below = ratios.as_polynomials(value, budget)
        if below == 1:
            return above
    raise InputError(f"{shortened(formula)} is no Laurent polynomial with whole coefficients")
