"""The command `verify`."""

import re
from typing import Any

import click

import klfig
from klfig.cli.options import command, flag
from klfig.figures.grammar import option
from klfig.figures.options import as_flags

_OPTION = r"-[0-9]*|-h|-m[0-9]*|--|--[a-z]{2,}(=.*)?"  # An option, or a value such as - or -1.


class _Verify(click.Command):
    """A command whose argument may begin with a minus."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # A space before the minus hides it from click, and changes no formula.
        spaced = [" " * (arg[:1] == "-" and not re.fullmatch(_OPTION, arg)) + arg for arg in args]
        return super().parse_args(ctx, spaced)


@command(
    "verify",
    click.Argument(["formula"]),
    option("sign", "+"),
    option("m"),
    option("type"),
    option("notation"),
    flag("symmetric", "[n]_q is (q^n - q^-n)/(q - q^-1), and not 1 + q + ... + q^(n-1)."),
    click.Option(
        ["--where"],
        metavar="n=A..B",
        multiple=True,
        help="Check each value of a letter. May be repeated, as in --where k=0..n.",
    ),
    kind=_Verify,
)
def verify(formula: str, **given: Any) -> None:
    """Check a formula of your own, typed in LaTeX.

    The exit status is 0 if FORMULA is true, 1 if it is false, and 2 if it cannot be read.

    \b
    Example:
      klfig verify 'P_{111111,211212} = (1+t^2)^2(1+t^4)' --where m=2..5
      klfig verify '(T_2+t^{-1}) C^-_{2121} = C^-_{2211}'
    """
    result = klfig.verify(formula, **given)
    if result.counterexample:
        print(f"false: {as_flags(result.counterexample)}")
        raise click.exceptions.Exit(1)
    print("true" if result.instances == 1 else f"true in all {result.instances:,} cases")
