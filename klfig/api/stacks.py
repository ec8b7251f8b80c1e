"""A user's own stack of strips, judged against the rules."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from klfig import limits
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.documents import drawings
from klfig.documents.listings import strip_word
from klfig.errors import InputError
from klfig.maths import rules
from klfig.maths.pairs import Pair
from klfig.maths.rules import Violation
from klfig.maths.shapes import region_of
from klfig.maths.strips import Rule, Stack, is_ballot, weight
from klfig.notation import inputs
from klfig.notation.words import StripLike, WordLike, read_strip
from klfig.render.drawing import Drawing, command_line
from klfig.scene import strips as scenes
from klfig.system import files
from klfig.version import FORMAT


@dataclass(frozen=True)
class Verdict:
    """True when the stack keeps the rule. Made by `klfig.judge`."""

    strips: Stack
    rule: Rule
    n: int
    m: int | None
    violations: tuple[Violation, ...]
    _pair: Pair | None = field(repr=False)

    @property
    def weight(self) -> Polynomial | None:
        """None for a stack that is no configuration."""
        return Polynomial([weight(self.strips, self.rule, self.m)]) if self else None

    def __bool__(self) -> bool:
        return not self.violations

    def __str__(self) -> str:
        case = "Case A" if self.m is None else f"m = {self.m}"
        kept = f"Rules 0 and {self.rule} hold for N = {self.n}, {case}; the weight is {self.weight}"
        return "\n".join(map(str, self.violations)) or kept

    def figure(
        self, *, dividers: bool = False, colour: bool = False, weights: bool = False
    ) -> Figure:
        """The stack, with the strips at fault drawn heavy."""
        switches = {"dividers": dividers, "colour": colour, "weights": weights}
        shown = switches | {"weights": weights and all(map(is_ballot, self.strips))}
        faulty = [self.strips[v.strip - 1] for v in self.violations if v.strip]
        pair = self._pair
        region = pair.region if pair else region_of([b for s in self.strips for b in s], self.n)
        if region and not pair and not all(map(region.column, range(1, self.n + 1))):
            region = None  # where no box stands, the paths would be a guess
        scene = scenes.stack(
            self.strips,
            drawings.strip_style(self.strips, self.rule, self.m, shown),
            region,
            dict.fromkeys(faulty),
        )
        command = command_line(
            "draw stack",
            *map(strip_word, self.strips),
            n=None if pair else self.n,
            between=pair and (pair.alpha, pair.beta),
            sign=pair and drawings.sign_option(pair.sign),
            m=self.m,
            rule=self.rule,
            **switches,
        )
        data = {"strips": self.strips, "violations": [v._asdict() for v in self.violations]}
        return Figure(Drawing(scene, command, tuple(str(self).splitlines()), data))

    def _repr_svg_(self) -> str:
        return self.figure().styled(caption=str(self).splitlines()[0])._repr_svg_()


def read_stack(strips: Iterable[StripLike]) -> Stack:
    if isinstance(strips, str) or not isinstance(strips, Iterable):
        raise InputError("a stack is a list of strips, such as ['3,0:UD', '4,3']")
    stack = tuple(map(read_strip, islice(strips, limits.BOXES.value + 1)))
    limits.BOXES.require(sum(map(len, stack)), "the stack has at least", "give fewer strips")
    return stack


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
    stack, m = read_stack(strips), inputs.case(m)
    pair = inputs.optional_pair(between, "between", sign, m)
    boxes = [box for strip in stack for box in strip]
    if not (boxes or pair):
        raise InputError("the stack has no strips")
    if pair and n not in (None, pair.region.n):
        raise InputError(f"N = {n} is not the length of {pair.alpha}; leave it out")
    if n is None:
        n = pair.region.n if pair else max(1, *(x for x, _ in boxes))
    n = inputs.length(n)
    for x, y in boxes:
        if not (abs(y) < x <= n and (x + y) % 2):
            raise InputError(
                f"{(x, y)} is not the centre of a box: x + y must be odd, and |y| < x <= N = {n}"
            )
    which = inputs.rule(rule, inputs.sign(sign))
    faults = rules.violations(stack, which, n, m, pair.region if pair else None)
    return Verdict(stack, which, n, m, tuple(faults), pair)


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
