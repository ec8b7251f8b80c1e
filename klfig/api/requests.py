"""The words of `klfig draw` and `klfig poly`, which \\klfig and \\klpoly share.

These commands return their result and have no option that names a file. The command line adds
those, so a request in a paper can only draw or compute.
"""

import inspect
import re
from collections.abc import Callable, Collection
from typing import Any

import click

from klfig import draw
from klfig.api.configurations import configurations
from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial, poly
from klfig.errors import InputError, excerpt

# A combination's coefficients have no notation on the command line.
KINDS = [getattr(draw, name) for name in draw.__all__ if name != "combination"]

_ARGUMENTS: dict[str, dict[str, Any]] = {
    "n": {"type": int},
    "i": {"type": int},
    "strips": {"nargs": -1},
}
_PAIR = {"nargs": 2, "metavar": "ALPHA BETA"}
_OPTIONS: dict[str, dict[str, Any]] = {
    "sign": {"metavar": "SIGN", "show_default": True, "help": "+, -, plus or minus."},
    "m": {"type": int, "metavar": "M", "help": "Case B, t_N = t^M. Without it, Case A."},
    "n": {"type": int, "metavar": "N", "help": "The length of the words."},
    "rule": {"metavar": "I|II", "help": "By default I for sign + and II for sign -."},
    "index": {"type": int, "metavar": "K", "help": "Which one, from 1, as `list` numbers them."},
    "all": {"help": "Every configuration, in a grid."},
    "inner": {"metavar": "ALPHA", "help": "Take the shape of ALPHA away: a skew shape."},
    "between": _PAIR | {"help": "The region that the strips must fill."},
    "vertex": {"metavar": "shape|links|word", "help": "What stands at each vertex."},
    "interval": _PAIR | {"help": "Mark this interval."},
    "poly": {"metavar": "BETA", "help": "Write P_{alpha,BETA} at each vertex alpha."},
    "dividers": {"help": "Dotted lines between the boxes of a strip."},
    "colour": {"help": "Colour the strips by their length."},
    "weights": {"help": "Write each strip's weight inside it."},
    "numbers": {"help": "Number the points of a link pattern."},
    "scale": {"type": float, "metavar": "CM", "help": "The unit, in centimetres."},
    "caption": {"metavar": "TEXT", "help": "Plain text under the figure."},
    "method": {"metavar": "auto|hecke|strips|tree|links", "help": "How to compute it."},
    "factor": {"help": "Factor it, as a polynomial in t^2 and t_N^2."},
    "count": {"help": "The number of configurations instead."},
    "q": {"help": "Write polynomials in q = t^2 and q_N = t_N^2."},
    "factorized": {"help": "The Case A product of Theorem 23 or Lemma 14."},
    "blocks": {"help": "C- as the product of its link pattern's building blocks."},
    "limit": {"type": int, "metavar": "K", "help": "Only the first K configurations."},
    "title": {"metavar": "TEXT", "help": "The title, as plain text."},
    "paper": {"help": "The paper's own pictures, each with its command."},
}


def option(name: str, default: object = None) -> click.Option:
    flags = {"q": ["--q", "-q"], "colour": ["--colour", "--color"]}
    spellings = flags.get(name, [f"-{name}" if len(name) == 1 else f"--{name}"])
    settings = {"is_flag": True} if default is False else {"default": default}
    return click.Option([name, *spellings], **settings, **_OPTIONS[name])


def parameters(function: Callable[..., object]) -> list[click.Parameter]:
    """A function's positional arguments as the command's, and its keywords as options."""
    found: list[click.Parameter] = []
    for name, given in inspect.signature(function).parameters.items():
        if given.kind is given.KEYWORD_ONLY:
            found.append(option(name, given.default))
        elif name != "self":
            settings = _ARGUMENTS.get(name, {"required": given.default is given.empty})
            found.append(click.Argument([name], **settings))
    return found


def _figure_command(kind: Callable[..., Figure]) -> click.Command:
    def run(scale: float | None, caption: str | None, **given: object) -> Figure:
        return kind(**given).styled(scale=scale, caption=caption)

    params = parameters(kind) + parameters(Figure.styled)
    return click.Command(kind.__name__, callback=run, params=params, help=kind.__doc__)


def poly_or_count(
    factor: bool, count: bool, q: bool, **given: Any
) -> tuple[Polynomial | int, dict[str, bool]]:
    """The polynomial or the count, and how to write it."""
    if not count:
        return poly(**given), {"factor": factor, "q": q}
    if factor or q or given.pop("method") != "auto":
        raise InputError("--count takes no --factor, --q or --method")
    return configurations(**given).count, {}


FIGURES = {kind.__name__: _figure_command(kind) for kind in KINDS}
POLY = click.Command(
    "poly",
    callback=poly_or_count,
    params=[*parameters(poly), *(option(name, False) for name in ("factor", "count", "q"))],
    help="The polynomial P of a pair, which is 0 unless ALPHA <= BETA.",
)

_CLOSERS = {"{": "}", "(": ")", "[": "]", '"': '"', "'": "'", "$": "$"}


def split(request: str) -> list[str]:
    """Words end at spaces outside brackets, quotes and dollars. Quotes and braces only group."""
    words: list[str] = []
    awaited: list[str] = []
    word = ""
    for letter in request + " ":
        if awaited and letter == awaited[-1]:
            awaited.pop()
        elif letter in _CLOSERS and not (awaited and awaited[-1] in "\"'"):
            if letter != "'" or not word:  # an apostrophe opens nothing
                awaited.append(_CLOSERS[letter])
        elif letter in " \t\r\n" and not awaited:
            words, word = [*words, word] if word else words, ""
            continue
        word += letter
    if awaited:
        raise InputError(f"{excerpt(request)} lacks a closing {awaited[-1]}")
    wrapped = re.compile(r"""\{([^{}]|\{[^{}]*\})*\}|"[^"]*"|'[^']*'""")
    return [word[1:-1] if wrapped.fullmatch(word) else word for word in words]


# A title or a running head hands over its request in capitals.
_SETTINGS: dict[str, Any] = {"help_option_names": [], "token_normalize_func": str.lower}


def usage_message(error: click.ClickException) -> str:
    message = " ".join(error.format_message().split())
    hint = "; put a word that has spaces in quotes"
    return message + hint if message.startswith("Got unexpected extra") else message


def _invoke(command: click.Command, words: list[str]) -> Any:
    try:
        with command.make_context(command.name, words, **_SETTINGS) as context:
            return command.invoke(context)
    except click.ClickException as error:
        if (name := getattr(error, "option_name", "")) in ("-o", "--output", "--file"):
            hint = "a request can only draw or compute, and names no file"
            raise InputError(f"there is no option {name} here: {hint}") from None
        raise InputError(usage_message(error)) from None


def figure(request: str, switches: Collection[str] = ()) -> Figure:
    """`switches` are flags to add, where the kind of figure has them."""
    kind, *words = split(request) or [""]
    if kind.lower() == "draw" and words:
        kind, *words = words
    if (kind := kind.lower()) not in FIGURES:
        raise InputError(f"{excerpt(kind)} is no kind of figure; use one of {', '.join(FIGURES)}")
    flags = [f"--{p.name}" for p in FIGURES[kind].params if p.name in switches]
    result: Figure = _invoke(FIGURES[kind], [*flags, *words])
    return result


def formula(request: str) -> str:
    result, style = _invoke(POLY, split(request))
    return str(result) if isinstance(result, int) else result.latex(**style)
