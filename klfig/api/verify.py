"""The function `verify`, which checks an author's own formula."""

from functools import partial
from typing import Any

from klfig.api.checks import Check
from klfig.errors import InputError, excerpt
from klfig.maths.laurent import Laurent
from klfig.maths.words import MINUS
from klfig.notation.setting import Setting
from klfig.verification import verdict
from klfig.verification.cases import Where
from klfig.verification.printed import LinkPattern


def _printed(setting: Setting, m: int | None, *request: str) -> str | LinkPattern:
    r"""Answer a request inside a formula. `setting` and `m` act as the keys of \klfigset would."""
    from klfig.manuscript import verify_requests  # Imported late, since few formulas need it.

    keys = {**setting.options, "m": m, "sign": "-" if setting.sign == MINUS else None}
    in_force = "".join(f"{name}={value}," for name, value in keys.items() if value is not None)
    return verify_requests.printed(in_force, *request)


def read_polynomial(formula: str) -> Laurent:
    return verdict.polynomial(formula, partial(_printed, Setting(), None))


def verify(
    formula: str,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    symmetric: bool = False,
    where: Where = (),
) -> Check:
    r"""Check a LaTeX `formula` exactly, as TeX prints it. The result is true if the formula is.

    Raise InputError if the formula cannot be read, or has no value in some case.

    `sign`, `m`, `type` and `notation` are as for `poly`.
    `symmetric`: [n]_q is (qⁿ − q⁻ⁿ)/(q − q⁻¹), and not 1 + q + … + qⁿ⁻¹.
    `where`: the values of its letters, as in {"n": range(1, 7), "k": "0..n"} or "n=1..6, k=0..n".

    >>> bool(klfig.verify(r"P^+_{1^{2n},(21)^n} = [n]_q! [n+1]_{-q_N}", where={"n": range(1, 7)}))
    True
    >>> klfig.verify("P_{11,21} = 1 + q_N").counterexample
    'the equation fails: P_{11,21} is not 1+q_N; left minus right is -2*q_N'
    """
    if not isinstance(formula, str):
        raise InputError(f"a formula is a string of LaTeX, not {excerpt(formula)}")
    setting = Setting.of(sign, m, type, notation)
    options: dict[str, Any] = {"sign": sign, "m": m, "type": type, "notation": notation}
    cases, failure = verdict.verdict(
        formula, options, where, bool(symmetric), lambda m: partial(_printed, setting, m)
    )
    return Check("Formula", " ".join(formula.split()), cases, failure)
