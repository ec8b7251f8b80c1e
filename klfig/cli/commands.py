"""The top-level command group. Commands load on first use, so that one figure starts quickly."""

from importlib import import_module

import click

from klfig.cli.options import Commands
from klfig.version import VERSION

_MODULES = {
    "basis": "tables",
    "check": "algebra",
    "draw": "draw",
    "gallery": "gallery",
    "init": "sync",
    "judge": "strips",
    "list": "strips",
    "poly": "algebra",
    "sty": "sync",
    "sync": "sync",
    "table": "tables",
    "verify": "verify",
    "word": "algebra",
}


def _load(name: str) -> click.Command:
    """Import the module of a command, and return the command of that name in it."""
    found = vars(import_module(f"klfig.cli.{_MODULES[name]}")).values()
    return next(each for each in found if isinstance(each, click.Command) and each.name == name)


@click.group(
    commands=Commands(_MODULES, _load), context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(VERSION, prog_name="klfig")
def klfig() -> None:
    """Figures and Kazhdan-Lusztig polynomials for the pair (B_N, A_{N-1}), for Grassmannians
    and for type D.

    A word is in 1 and 2, such as 211212 or '2 1^2 2 1 2', or in U and D; --type and --notation
    give other ways to write one. Without -m it is Case A. Output goes to standard output, or to
    -o FILE. Each command has its own --help.

    \b
    Example:
      klfig poly 111111 211212
      klfig draw strips 111111 211212 --index 8 -o strips.tex
    """
