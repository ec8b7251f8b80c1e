"""The exact value of a parsed formula, in one case."""

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from klfig.compute import bases, methods, polynomials
from klfig.errors import InputError, LimitError
from klfig.maths.words import Word
from klfig.notation import ambiguity
from klfig.notation.setting import Setting
from klfig.verification import module, quantum, ratios
from klfig.verification.module import Value, Vector
from klfig.verification.parser import Node
from klfig.verification.ratios import STEPS_PER_VALUE, Budget, Ratio
from klfig.verification.refusals import shortened

Letters = Mapping[str, int]
T = TypeVar("T")
_T = Ratio(1, 1)
_EXPONENTS = {"t": 1, "q": 2, "v": -1}  # Each variable as a power of t.


class UndefinedError(InputError):
    """A piece of a formula that has no value, such as a fraction whose denominator is 0."""


class Evaluator:
    """Evaluates nodes for one m and one module. A node's `kind` is the name of its method.

    `options` are the keywords of `Setting.of`, whose sign is that of a P with no superscript.
    """

    def __init__(
        self, options: Mapping[str, Any], module_sign: str, symmetric: bool, budget: Budget
    ) -> None:
        self._options, self._module_sign = options, module_sign
        self._symmetric, self._budget = symmetric, budget
        self._known: dict[Hashable, Any] = {}

    def _cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        if key not in self._known:
            self._known[key] = compute()
        found: T = self._known[key]
        return found

    def _setting(self, sign: str) -> Setting:
        # A setting is made only when it is needed: in an identity in q, the letter m may be 0.
        return self._cached(sign, lambda: Setting.of(**{**self._options, "sign": sign}))

    @cached_property
    def module(self) -> Setting:
        return self._setting(self._module_sign)

    @cached_property
    def _t_n(self) -> Ratio:
        return Ratio(1, 0, 1) if self.module.m is None else Ratio(1, self.module.m)

    def value(self, node: Node, letters: Letters) -> Value:
        try:
            found: Value = getattr(self, f"_{node.kind.lower()}")(node, letters)
        except (UndefinedError, LimitError):
            raise
        except (InputError, ZeroDivisionError) as error:
            reason = error if isinstance(error, InputError) else "it divides by 0"
            raise UndefinedError(f"{shortened(node.text)} has no value: {reason}") from None
        size = ratios.steps_for(found) if isinstance(found, Ratio) else 0
        self._budget.spend(STEPS_PER_VALUE + size)
        return found

    def _scalar(self, node: Node, letters: Letters) -> Ratio:
        if not isinstance(found := self.value(node, letters), Ratio):
            raise InputError(f"{shortened(node.text)} must be a scalar there")
        return found

    def _monomial(self, node: Node, letters: Letters) -> Ratio:
        found = ratios.cancelled(self._scalar(node, letters), self._budget)
        if found.factors or not found.c:
            raise InputError(f"{shortened(node.text)} must be a monomial, such as q or -t^2")
        return found

    def _rational(self, node: Node, letters: Letters) -> int | Fraction:
        found = ratios.cancelled(self._scalar(node, letters), self._budget)
        if found.factors or found.i or found.j:
            raise InputError(f"{shortened(node.text)} must be a number")
        return found.c

    def integer(self, node: Node, letters: Letters) -> int:
        if (found := self._rational(node, letters)).denominator != 1:
            raise InputError(f"{shortened(node.text)} is not a whole number")
        return int(found)

    # Arithmetic

    def _number(self, node: Node, letters: Letters) -> Value:
        return Ratio(int(node.name))

    def _letter(self, node: Node, letters: Letters) -> Value:
        return Ratio(letters[node.name])

    def _variable(self, node: Node, letters: Letters) -> Value:
        base, k = self._t_n if node.name[1:] else _T, _EXPONENTS[node.name[0]]
        return Ratio(1, base.i * k, base.j * k)

    def _plus(self, node: Node, letters: Letters) -> Value:
        return module.total([self.value(each, letters) for each in node.children], self._budget)

    def _times(self, node: Node, letters: Letters) -> Value:
        return module.product([self.value(each, letters) for each in node.children], self._budget)

    def _negative(self, node: Node, letters: Letters) -> Value:
        return module.product([Ratio(-1), self.value(node.children[0], letters)], self._budget)

    def _reciprocal(self, node: Node, letters: Letters) -> Value:
        return ratios.power(self._scalar(node.children[0], letters), -1)

    def _power(self, node: Node, letters: Letters) -> Value:
        base, k = self.value(node.children[0], letters), self._rational(node.children[1], letters)
        if not isinstance(base, Ratio):
            if isinstance(base, Vector) or k < 0 or k.denominator != 1:
                raise InputError("T has only the powers 0, 1, 2 and so on, and a vector has none")
            self._budget.spend(STEPS_PER_VALUE * int(k))
            return module.product([base] * int(k), self._budget)
        if k.denominator == 1:
            return ratios.power(base, int(k))
        x = ratios.cancelled(base, self._budget)
        if x.factors or x.c != 1 or x.i % k.denominator or x.j % k.denominator:
            raise InputError("a fractional power must give a whole power of t, as q^{1/2} does")
        return ratios.power(Ratio(1, x.i // k.denominator, x.j // k.denominator), k.numerator)

    def _terms(self, node: Node, letters: Letters) -> list[Value]:
        low, high = (self.integer(each, letters) for each in node.children[:2])
        self._budget.spend(STEPS_PER_VALUE * max(0, high - low))
        body = node.children[2]
        return [self.value(body, {**letters, node.name: k}) for k in range(low, high + 1)]

    def _sum(self, node: Node, letters: Letters) -> Value:
        return module.total(self._terms(node, letters), self._budget)

    def _product(self, node: Node, letters: Letters) -> Value:
        return module.product(self._terms(node, letters), self._budget)

    # Integers in q

    def _factorial(self, node: Node, letters: Letters) -> Value:
        n = self.integer(node.children[0], letters)
        return quantum.factorial(n, Ratio(1), False, self._budget)

    def _binomial(self, node: Node, letters: Letters) -> Value:
        n, k = (self.integer(each, letters) for each in node.children)
        return quantum.binomial(n, k, Ratio(1), False, self._budget)

    def _in_q(
        self, function: Callable[..., Ratio], numbers: list[int], base: Node | None, at: Letters
    ) -> Ratio:
        """Call a function of `quantum`. With no subscript, [n] is the paper's: symmetric, in t."""
        x, symmetric = (self._monomial(base, at), self._symmetric) if base else (_T, True)
        key = function, *numbers, x[:3], symmetric
        return self._cached(key, lambda: function(*numbers, x, symmetric, self._budget))

    def _q_integer(self, node: Node, letters: Letters) -> Value:
        n, base, *_ = *node.children, None
        return self._in_q(quantum.binomial, [self.integer(n, letters), 1], base, letters)

    def _q_factorial(self, node: Node, letters: Letters) -> Value:
        n, base, *_ = *node.children, None
        return self._in_q(quantum.factorial, [self.integer(n, letters)], base, letters)

    def _q_binomial(self, node: Node, letters: Letters) -> Value:
        numbers = [self.integer(each, letters) for each in node.children[:2]]
        return self._in_q(quantum.binomial, numbers, (*node.children, None)[2], letters)

    def _angle(self, node: Node, letters: Letters) -> Value:
        if (n := self.integer(node.children[0], letters)) < 0:
            raise InputError(f"it is defined from 0 on, and not for {n}")
        return ratios.total([Ratio(1, n), Ratio(1, -n)], self._budget) if n else Ratio(1)

    # Polynomials and vectors

    def _spelling(self, word: Node, letters: Letters) -> str:
        """Return a word as `Setting` reads it, with numbers in its scripts."""
        numbers = [self.integer(each, letters) for each in word.children]
        if min(numbers, default=0) < 0:
            raise InputError(f"the word {shortened(word.text)} has a negative power")
        self._budget.spend(5 * STEPS_PER_VALUE + len(word.name))
        return word.name.format(*numbers)

    def _setting_of(self, node: Node, sign: str) -> Setting:
        """Return the setting for a P or C. Its superscript may have a case and a sign."""
        setting = self._setting(node.name[-1:] or sign)
        if node.name.startswith("A") and setting.m is not None:
            raise InputError(f"it is in Case A, but m is {setting.m} here; leave out `m`")
        if node.name.startswith("B") and setting.m is None:
            raise InputError("it is in Case B; give `m`, or a range for m in `where`")
        return setting

    def _p(self, node: Node, letters: Letters) -> Value:
        setting = self._setting_of(node, self._options["sign"])
        spelt = [self._spelling(word, letters) for word in node.children[:2]]

        def compute() -> Ratio:
            alpha, beta = polynomials.read_pair(setting, spelt[0], spelt[1], inverse=False)
            self._budget.spend(len(alpha) ** 2)
            p = methods.polynomial(alpha, beta, setting.sign, setting.m)
            self._budget.spend(3 * STEPS_PER_VALUE * len(p.terms))
            return ratios.from_polynomial(p)

        p = self._cached(("P", setting.sign, *spelt), compute)
        if not (arguments := [self._monomial(each, letters) for each in node.children[2:]]):
            return p
        a, b = arguments[0], arguments[-1]  # P(1) is P(1,1).
        if setting.m is not None and b != ratios.power(a, setting.m):
            raise InputError(
                f"in Case B, t_N is t^{setting.m}, so its second argument must be that power of "
                "the first"
            )
        terms = ratios.as_polynomials(p, self._budget)[0].terms
        return ratios.substituted(terms, a, b, self._budget)

    def _m(self, node: Node, letters: Letters) -> Value:
        spelt = self._spelling(node.children[0], letters)
        _, (word,) = ambiguity.read(self.module, spelt, extent=None)
        return Vector(len(word), {word: Ratio(1)})

    def _basis(self, setting: Setting, word: Word) -> Vector:
        """Return the basis element C of a word.

        It is computed in the setting's Case A or B, and then t_N gets its value in the formula.
        """

        def compute() -> Vector:
            self._budget.spend(len(word) * bases.count_terms(setting, word))
            terms = (
                (alpha, ratios.substituted(c.terms, _T, self._t_n, self._budget))
                for alpha, c in bases.basis(setting, word).items()
            )
            return module.collect(len(word), terms, self._budget)

        return self._cached((setting, word), compute)

    def _c(self, node: Node, letters: Letters) -> Value:
        setting = self._setting_of(node, self._module_sign)
        extent: ambiguity.Extent = "shape" if setting.sign > 0 else "links"
        _, (word,) = ambiguity.read(
            setting, self._spelling(node.children[0], letters), extent=extent
        )
        return self._basis(setting, word)

    def _picture(self, node: Node, letters: Letters) -> Value:
        assert node.picture
        drawn, word = node.picture
        (ours,) = Setting(type=self.module.type).read(drawn.long(word))
        vector = self._basis(self.module, ours)
        if vector != self._basis(Setting(self.module.sign, drawn.m, drawn.type), word):
            raise InputError(
                "it is drawn for another m or type than the formula has; give both the same"
            )
        return vector

    def _t(self, node: Node, letters: Letters) -> Value:
        def act(vector: Vector) -> Vector:
            n = self.module.group.letters if self.module.group else vector.n
            i = self.integer(node.children[0], {"N": n, **letters})
            if len(node.children) == 1:
                return module.generator(self.module, i, vector, self._budget)
            p = self.integer(node.children[1], letters)
            return module.shifted_generator(self.module, i, p, vector, self._budget)

        return act
