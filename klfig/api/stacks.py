"""A user's own stack of strips, judged against the rules."""

import json
import re
from collections.abc import Iterable

from klfig import draw
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.errors import InputError
from klfig.figures.judging import Judgement
from klfig.maths.rules import Violation
from klfig.maths.strips import Rule, Stack, weight
from klfig.maths.words import PLUS
from klfig.notation import inputs
from klfig.notation.setting import Setting
from klfig.notation.stacks import read_stack
from klfig.notation.words import StripLike, WordLike
from klfig.system import files
from klfig.version import FORMAT


class Verdict(Judgement):
    """True when the stack keeps the rule. Made by `klfig.judge`."""

    strips: Stack
    rule: Rule
    n: int
    m: int | None
    violations: tuple[Violation, ...]

    @property
    def weight(self) -> Polynomial | None:
        """None for a stack that is no configuration."""
        return Polynomial([weight(self.strips, self.rule, self.m)]) if self else None

    def figure(
        self, *, dividers: bool = False, colour: bool = False, weights: bool = False
    ) -> Figure:
        """The stack, with the strips at fault drawn heavy."""
        pair = self._pair
        options = Setting(pair.sign if pair else PLUS, self.m).options
        where = {"between": (pair.alpha, pair.beta)} if pair else {"n": self.n}
        switches = {"dividers": dividers, "colour": colour, "weights": weights}
        return draw.stack(self.strips, rule=self.rule, **options, **where, **switches)

    def _repr_svg_(self) -> str:
        return self.figure().styled(caption=str(self).splitlines()[0])._repr_svg_()


def judge(
    strips: Iterable[StripLike],
    *,
    n: int | None = None,
    between: tuple[WordLike, WordLike] | None = None,
    sign: str = "+",
    m: int | None = None,
    rule: str | None = None,
) -> Verdict:
    """Judge strips, each given by its boxes, against Rule 0 and Rule I or II.

    With `between`, a pair (α, β), they must fill that region. Otherwise any region of width `n`
    will do, and `n` defaults to the rightmost column.
    """
    stack, m = read_stack(strips, inputs.sign(sign)), inputs.case(m)
    pair = inputs.optional_pair(between, "between", sign, m)
    return Verdict.of(stack, inputs.rule(rule, inputs.sign(sign)), n, m, pair)


def _from_json(text: str) -> Stack:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"it must hold one JSON value, such as one line of `list`: {error}"
        ) from None
    if isinstance(data, dict):
        if data.get("format", FORMAT) not in range(1, FORMAT + 1):
            raise InputError(f"it has format {data['format']!r}, but this klfig reads {FORMAT}")
        if "strips" not in data:
            raise InputError('it has no key "strips"')
        data = data["strips"]
    return read_stack(data)


def read_strips(path: files.PathLike) -> Stack:
    """The strips in a file: JSON as `list` and `draw` write it, or text with one strip a line."""
    text = files.read_text(path)
    try:
        if re.match(r'\s*(\{|\[\s*(\[\s*\[|["\]]))', text):
            return _from_json(text)
        lines = (line.partition("#")[0].strip() for line in text.split("\n"))
        return read_stack(line for line in lines if line)
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
