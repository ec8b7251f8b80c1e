r"""The grammar of `klfig draw` and `klfig poly`, which \klfig and \klpoly share.

This module is imported only when there is request text to parse. The commands defined here have no
option that names a file. Only the command line adds such options, so a request in a manuscript can
only draw or compute.
"""

import inspect
import re
from collections.abc import Callable, Collection
from functools import cache
from typing import Any

import click

from klfig.errors import InputError, excerpt
from klfig.figures import request
from klfig.figures.kinds import TYPED, Kind
from klfig.figures.options import ARGUMENTS, OPTIONS, POLY_OPTIONS
from klfig.figures.request import Request
from klfig.figures.tokenizer import figure_tokens
from klfig.formulas.tex_sizes import Sizes


class _Integer(click.types.IntParamType):
    """An integer that may be written as 2.0, as TikZ's arithmetic writes it."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        whole: Any = re.sub(r"(?<=\d)\.0+$", "", str(value))
        return super().convert(whole, param, ctx)


_SETTINGS: dict[str, dict[str, Any]] = {
    "flag": {"is_flag": True},
    "integer": {"type": _Integer()},
    "indices": {"multiple": True, "callback": lambda _, __, given: given or None},
    "number": {"type": float},
    "angle": {"type": float},
    "pair": {"nargs": 2},
    "columns": {"nargs": 2, "type": _Integer()},
    "strips": {"nargs": -1},
    "pattern": {"nargs": -1},
}


def option(name: str, default: object = None) -> click.Option:
    """Make click's option from a row of OPTIONS."""
    row = OPTIONS[name]
    settings: dict[str, Any] = {"help": row.help, "multiple": row.repeat}
    settings |= _SETTINGS.get(row.type, {})
    if row.type != "flag":
        settings |= {"default": default, "metavar": row.metavar, "show_default": name == "sign"}
    return click.Option([name, row.flag, *row.aliases], **settings)


def argument(name: str, required: bool = True) -> click.Argument:
    """Make click's argument from a row of ARGUMENTS."""
    settings = _SETTINGS.get(ARGUMENTS[name].type, {})
    return click.Argument([name], required=required and "nargs" not in settings, **settings)


def parameters(function: Callable[..., object]) -> list[click.Parameter]:
    """Make click's parameters from a function's signature.

    Positional parameters become arguments, and keyword-only parameters become options.
    """
    return [
        option(name, p.default)
        if p.kind is p.KEYWORD_ONLY
        else argument(name, p.default is p.empty)
        for name, p in inspect.signature(function).parameters.items()
    ]


def _help(kind: Kind) -> str:
    rows = (ARGUMENTS[name] for name in kind.arguments)
    arguments = "\n".join(f"{row.metavar}: {row.help}" for row in rows)
    return f"{kind.help}\n\n\b\n{arguments}\n\n\b\nExample:\n  {kind.example.command}"


@cache
def command(name: str) -> click.Command:
    """Make the command of a kind. Running it draws nothing, and returns the request."""
    kind = TYPED[name]

    def run(tex: Sizes | None = None, from_klfig: bool = False, **given: Any) -> Request:
        arguments = [given.pop(each) for each in kind.arguments]
        return request.read(name, arguments, given, tex, from_klfig)

    params = [
        *(argument(each, k < kind.required) for k, each in enumerate(kind.arguments)),
        *(option(each, default) for each, default in kind.defaults.items()),
    ]
    return click.Command(
        name, callback=run, params=params, help=_help(kind), short_help=kind.summary
    )


# The grammar of `klfig poly` and \klpoly. Running this command computes nothing, and returns a dict
# of the parsed arguments and options.
POLY = click.Command(
    "poly",
    callback=dict,
    params=[
        *map(argument, ("alpha", "beta")),
        *(option(name, OPTIONS[name].default) for name in POLY_OPTIONS),
    ],
)


def usage_message(error: click.ClickException) -> str:
    """Return click's message on one line, with a hint if a word seems to have been split."""
    message = " ".join(error.format_message().split())
    hint = "; put a word that has spaces or ties in quotes"
    return message + hint if message.startswith("Got unexpected extra") else message


def invoke(command: click.Command, tokens: list[str], **more: Any) -> Any:
    """Run a command on these tokens, and convert click's errors to InputError."""
    # Options ignore case, because LaTeX may put a title or a running head in capitals.
    settings: dict[str, Any] = {"help_option_names": [], "token_normalize_func": str.lower}
    try:
        with command.make_context(command.name, [*tokens], **settings) as context:
            context.params |= more
            return command.invoke(context)
    except click.ClickException as error:
        if (name := getattr(error, "option_name", "")) in ("-o", "--output", "--file"):
            hint = "a request can only draw or compute, and names no file"
            raise InputError(f"there is no option {name} here: {hint}") from None
        raise InputError(usage_message(error)) from None


def from_tokens(
    tokens: list[str],
    switches: Collection[str] = (),
    tex: Sizes | None = None,
    from_klfig: bool = False,
) -> Request:
    """Read a request for a figure. `switches` are flags to add, where the kind has them.

    `tex` and `from_klfig` are as for `request.read`.
    """
    name, *tokens = tokens or [""]
    if name.lower() == "draw" and tokens:
        name, *tokens = tokens
    if (name := name.lower()) not in TYPED:
        raise InputError(f"{excerpt(name)} is no kind of figure; use one of {', '.join(TYPED)}")
    flags = [f"--{each}" for each in TYPED[name].options if each in switches]
    result: Request = invoke(command(name), [*flags, *tokens], tex=tex, from_klfig=from_klfig)
    return result


def parse(text: str, switches: Collection[str] = (), tex: Sizes | None = None) -> Request:
    """Read the text of a request, or a snippet, whose first line is a comment with its command."""
    return from_tokens(figure_tokens(text), switches, tex, text.lstrip().startswith("%"))
