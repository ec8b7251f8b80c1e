"""Validation of a user's own stack of strips against the rules."""

import json
import re
from collections.abc import Iterable

from klfig import draw
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.errors import InputError, excerpt
from klfig.figures import values
from klfig.figures.options import OPTIONS
from klfig.figures.stack_validation import Validation
from klfig.maths.rules import Violation
from klfig.maths.strips import Rule, Stack, is_chain, weight
from klfig.notation import ambiguity, inputs
from klfig.notation.setting import Setting
from klfig.notation.stacks import format_strip, read_stack
from klfig.notation.words import StripLike, WordLike
from klfig.system import files
from klfig.version import FORMAT


class Verdict(Validation):
    """The result of `klfig.judge`: true if the stack satisfies the rule. It prints as a report.

    `strips`, `rule`, `n` and `m` are what was judged. Each of the `violations` has the `rule`
    broken, the number of the `strip` at fault, and the `reason`.

    >>> verdict = klfig.judge(["1,0:U"], m=1)
    >>> bool(verdict), verdict.violations[0].rule
    (False, 'I(b)')
    """

    strips: Stack
    rule: Rule
    n: int
    m: int | None
    violations: tuple[Violation, ...]

    @property
    def weight(self) -> Polynomial | None:
        """The product of the strips' weights, or None if the stack breaks a rule."""
        return Polynomial([weight(self.strips, self.rule, self.m)]) if self else None

    def figure(
        self, *, dividers: bool = False, colour: bool = False, weights: bool = False
    ) -> Figure:
        """Draw the stack, with thick outlines on the strips at fault.

        `dividers`, `colour` and `weights` are as for `draw.stack`.
        """
        pair, setting = self._pair, self._setting
        return draw.stack(
            self.strips,
            n=None if pair or setting.type else self.n,
            between=(setting.write(pair.alpha), setting.write(pair.beta)) if pair else None,
            rule=self.rule,
            dividers=dividers,
            colour=colour,
            weights=weights,
            **setting.options,
        )

    def _repr_svg_(self) -> str:
        return self.figure().styled(caption=str(self).splitlines()[0])._repr_svg_()


def judge(
    strips: Iterable[StripLike],
    *,
    n: int | None = None,
    between: tuple[WordLike, WordLike] | None = None,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    rule: str | None = None,
) -> Verdict:
    """Judge `strips` against Rule 0 and the `rule` "I" or "II".

    A strip is its boxes, [(3, 0), (4, 1)], or its first box and its steps, "3,0:U". With `between`,
    a pair (α, β), they must fill that region. Otherwise they may lie in any region of width `n`,
    and `n` defaults to the rightmost column. `sign`, `m`, `type` and `notation` are as for `poly`.
    The rule defaults to I for "+" and II for "-".

    >>> print(klfig.judge(["1,0", "2,1:U"], between=("111", "211")))
    Rules 0 and I hold for N = 3, Case A; the weight is -t_N^2
    """
    setting = Setting.of(sign, m, type, notation)
    stack, which = read_stack(strips, setting.sign), inputs.rule(rule, setting.sign)
    pair = None if between is None else values.read(OPTIONS["between"], between, setting)
    if pair and between:
        ambiguity.refuse_ambiguous(setting, list(between), (pair.alpha, pair.beta), "region")
    return Verdict._of(stack, which, inputs.optional(n, "N"), setting, pair)


def _number(text: str) -> float:
    """Parse a JSON float, as an int if it is whole, since other programs write 1 as 1.0."""
    return int(number) if (number := float(text)).is_integer() and abs(number) < 1e9 else number


def _from_json(text: str, sign: int) -> Stack:
    """Read a list of strips, which stands alone or under the key "strips"."""
    try:
        data = json.loads(text, parse_float=_number)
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
    return read_stack(data, sign)


def _from_lines(lines: list[str], sign: int) -> Stack:
    """Read one strip from each line, or all strips from a single line as `klfig list` writes it."""
    tokens = lines[0].split() if len(lines) == 1 else []
    if not any(re.fullmatch(r"[0-9]+,-?[0-9]+(:.*)?", token) for token in tokens):
        return read_stack(lines, sign)
    stack = read_stack(tokens, sign)
    joined = tuple(sorted(box for strip in stack for box in strip))
    if len(joined) == len(stack) > 1 and is_chain(joined):
        raise InputError(
            f"{excerpt(lines[0])} may be one strip or {len(stack)} single boxes; for the strip, "
            f"write {format_strip(joined)}, and for the boxes, put each on a line of its own"
        )
    return stack


def read_strips(path: files.PathLike, *, sign: str = "+") -> Stack:
    """Read the strips in the file at `path`, for `judge`.

    The file holds JSON as `klfig list` and `klfig draw` write it, or text with one strip per line.
    A file of one line may have several strips, as on the command line.
    `sign` matters only for steps that are written in 1 and 2.

    >>> klfig.read_strips(klfig.draw.strip("UD").save("strip.json"))
    (((1, 0), (2, 1), (3, 0)),)
    """
    text, epsilon = files.read_text(path), inputs.sign(sign)
    try:
        if re.match(r'\s*(\{|\[\s*(\[\s*\[|["\]]))', text):
            return _from_json(text, epsilon)
        lines = (line.partition("#")[0].strip().strip(",;") for line in text.split("\n"))
        return _from_lines(list(filter(None, lines)), epsilon)
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
