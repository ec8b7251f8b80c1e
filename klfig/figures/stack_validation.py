"""Check a user's stack of strips against the rules, for both `judge` and `draw stack`."""

from dataclasses import dataclass, field
from typing import Self

from klfig.errors import InputError
from klfig.formulas.to_text import plain_polynomial
from klfig.maths import rules
from klfig.maths.pairs import Pair
from klfig.maths.rules import Violation
from klfig.maths.shapes import skew_shape
from klfig.maths.strips import Rule, Stack, weight
from klfig.notation import inputs
from klfig.notation.setting import Setting


@dataclass(frozen=True)
class Validation:
    """A stack with the rules that it breaks. `bool()` of it is true if it breaks no rule."""

    strips: Stack
    rule: Rule
    n: int
    m: int | None
    violations: tuple[Violation, ...]
    _pair: Pair | None = field(repr=False)
    _setting: Setting = field(repr=False)

    @classmethod
    def _of(
        cls, stack: Stack, rule: Rule, n: int | None, setting: Setting, pair: Pair | None
    ) -> Self:
        """Check a stack, which must fill the region of `pair` if there is one.

        The word length N comes from `n`, the type or the pair. If none of them gives it, N is the
        rightmost column that has a box.
        """
        boxes = [box for strip in stack for box in strip]
        if not (boxes or pair):
            raise InputError("the stack has no strips")
        if setting.type:
            n = setting.length(n)
        if pair and n not in (None, pair.region.n):
            raise InputError(f"N = {n} is not the length of {pair.alpha}; leave it out")
        if n is None:
            n = pair.region.n if pair else max(1, *(x for x, _ in boxes))
        n = inputs.length(n)
        for x, y in boxes:
            if not (abs(y) < x <= n and (x + y) % 2):
                raise InputError(
                    f"{(x, y)} is not the centre of a box: "
                    f"x + y must be odd, and |y| < x <= N = {n}"
                )
        if setting.family.fixes_ones:
            rectangle = skew_shape(setting.start(n), setting.greatest(n), setting.sign)
            if outside := set(boxes) - set(rectangle.boxes()):
                raise InputError(f"{min(outside)} is outside the rectangle of type {setting.type}")
        faults = rules.violations(stack, rule, n, setting.m, pair.region if pair else None)
        return cls(stack, rule, n, setting.m, tuple(faults), pair, setting)

    def __bool__(self) -> bool:
        return not self.violations

    def __str__(self) -> str:
        return self._text(q=False)

    def _text(self, q: bool) -> str:
        """Return the broken rules or, if there are none, the weight."""
        if self.violations:
            return "\n".join(map(str, self.violations))
        case = "Case A" if self.m is None else f"m = {self.m}"
        where = f"N = {self.n}, {case}"
        if name := self._setting.type:
            where = f"type {name}, {case}" if self._setting.family.has_cases else f"type {name}"
        total = plain_polynomial((weight(self.strips, self.rule, self.m),), q)
        return f"Rules 0 and {self.rule} hold for {where}; the weight is {total}"
