r"""Parse the arguments of `klfig draw`. \klfig and `klfig.figure` use the same syntax.

This module is imported only when there is request text to parse. The commands defined here have no
option that names a file. Only the command line adds such options, so a request in a manuscript can
only draw or compute.
"""

import inspect
import re
import shlex
from collections.abc import Callable, Collection
from functools import cache
from itertools import pairwise
from typing import Any

import click

from klfig.errors import InputError, excerpt
from klfig.figures.kinds import TYPED, Kind
from klfig.figures.options import ARGUMENTS, OPTIONS, POLY_OPTIONS
from klfig.figures.request import Request
from klfig.formulas.tex_sizes import Sizes


class _Integer(click.types.IntParamType):
    """An integer that may be written as 2.0, as TikZ's arithmetic writes it."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        whole: Any = re.sub(r"(?<=\d)\.0+$", "", str(value))
        return super().convert(whole, param, ctx)


_SETTINGS: dict[str, dict[str, Any]] = {
    "flag": {"is_flag": True},
    "integer": {"type": _Integer()},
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

    def run(tex: Sizes | None = None, **given: Any) -> Request:
        from klfig.figures import build  # Imported late: `poly` and `table` draw nothing.

        return build.request(name, *[given.pop(each) for each in kind.arguments], tex=tex, **given)

    # click gets no default for `index`. build.py fills in that default itself, so that it can tell
    # whether the user typed an index.
    defaults = {k: None if k == "index" else v for k, v in kind.defaults.items()}
    params = [
        *(argument(each, k < kind.required) for k, each in enumerate(kind.arguments)),
        *(option(each, default) for each, default in defaults.items()),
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

# An apostrophe as shlex quotes it. Text that contains this must come from a command line.
SHELL_APOSTROPHE = "'\"'\"'"
_CLOSERS = {"{": "}", "(": ")", "[": "]", '"': '"', "'": "'", "$": "$"}


def _opens(character: str, token: str, closers: list[str]) -> bool:
    """Return whether this character opens a group, given the token so far and the open groups."""
    if closers and closers[-1] in "\"'":
        return False
    if closers and closers[-1] in "}$" and character in "([":
        return False  # Braces or dollars may hold an interval such as [0, 1).
    # An apostrophe opens a quotation only at the start of a token. Elsewhere it is a prime, as in
    # x'.
    return character in _CLOSERS and (character != "'" or not token)


def split(request: str) -> list[str]:
    """Split a request at the spaces that stand outside brackets, quotes and dollars.

    Quotes or braces around a whole token only hold it together, and are removed.
    """
    tokens: list[str] = []
    closers: list[str] = []
    # `token` is the token read so far. `first_group` is the length that it had when its first
    # outermost bracket or quote closed, or 0 until then.
    token, first_group = "", 0
    for character in request + " ":
        if "$" in closers and character in "{}" and token.endswith("\\"):
            pass  # Between dollars, \{ and \} are printed braces, which need not be balanced.
        elif closers and character == closers[-1]:
            closers.pop()
            first_group = first_group or (0 if closers else len(token) + 1)
        elif _opens(character, token, closers):
            closers.append(_CLOSERS[character])
        elif character in " \t\r\n" and not closers:
            if token:
                tokens.append(
                    token[1:-1] if token[0] in "{\"'" and first_group == len(token) else token
                )
            token, first_group = "", 0
            continue
        token += character
    if closers:
        raise InputError(f"{excerpt(request)} lacks a closing {closers[-1]}")
    return tokens


def usage_message(error: click.ClickException) -> str:
    """Return click's message on one line, with a hint if a word seems to have been split."""
    message = " ".join(error.format_message().split())
    hint = "; put a word that has spaces in quotes"
    return message + hint if message.startswith("Got unexpected extra") else message


def _split_at_ties(tokens: list[str]) -> list[str]:
    """Split tokens at TeX's ties (~), except in a caption or a label."""
    found: list[str] = []
    for before, token in pairwise(["", *tokens]):
        is_text = re.match("--(caption|label)( |=)", f"{token} ", re.IGNORECASE)
        is_text = is_text or re.search("(^|~)--(caption|label)$", before, re.IGNORECASE)
        found += [token] if is_text else filter(None, token.split("~"))
    return found


def _context(command: click.Command, tokens: list[str]) -> click.Context:
    """Parse the tokens with click, and return its context.

    A TeX tie (~) normally stays inside its token. If an argument is then missing, the tokens are
    split at their ties and parsed again.
    """
    # Options ignore case, because LaTeX may put a title or a running head in capitals.
    settings: dict[str, Any] = {"help_option_names": [], "token_normalize_func": str.lower}
    try:
        return command.make_context(command.name, [*tokens], **settings)
    except click.MissingParameter as missing:
        if (separated := _split_at_ties(tokens)) == tokens:
            raise
        try:
            return command.make_context(command.name, separated, **settings)
        except click.UsageError:
            message = f"{missing.format_message().rstrip('.')}; put a space between two words"
            raise click.UsageError(f"{message}, and a tie only within one") from None


def invoke(command: click.Command, tokens: list[str], **more: Any) -> Any:
    """Run a command on these tokens, and convert click's errors to InputError."""
    try:
        with _context(command, tokens) as context:
            context.params |= more
            return command.invoke(context)
    except click.ClickException as error:
        if (name := getattr(error, "option_name", "")) in ("-o", "--output", "--file"):
            hint = "a request can only draw or compute, and names no file"
            raise InputError(f"there is no option {name} here: {hint}") from None
        raise InputError(usage_message(error)) from None


def _label(token: str) -> str:
    """Remove the braces or quotes that hold a label's text together, as in arc-1={a cup}."""
    part, _, text = token.partition("=")
    grouped = re.fullmatch(r'''\{((?:[^{}]|\{[^{}]*\})*)\}|"([^"]*)"''', text)
    return f"{part}={grouped[1] or grouped[2] or ''}" if grouped else token


def _tokens(text: str) -> list[str]:
    """Return the tokens of a request.

    A whole command, such as a snippet's first line, is split by the shell's rules, and a trailing
    --self-contained or --standalone is dropped. Any other text is split by `split`.
    """
    start = "(?:klfig +draw +)?" if SHELL_APOSTROPHE in text else "klfig +draw +"
    if not (line := re.match(rf"[\s%$]*{start}(.*)", text)):
        tokens = split(text)
        return [_label(w) if before == "--label" else w for before, w in pairwise(["", *tokens])]
    try:
        tokens = shlex.split(line[1])
    except ValueError:
        raise InputError(f"{excerpt(line[1])} lacks a closing quote") from None
    while tokens[-1:] in (["--self-contained"], ["--standalone"]) and tokens[-2:-1] != [
        "--caption"
    ]:
        tokens.pop()
    return tokens


def parse(text: str, switches: Collection[str] = (), tex: Sizes | None = None) -> Request:
    """Read the text of a request.

    `switches` are flags to add, where the kind has them. `tex` is given for a request from a
    manuscript, whose labels may be any LaTeX.
    """
    name, *tokens = _tokens(text) or [""]
    if name.lower() == "draw" and tokens:
        name, *tokens = tokens
    if (name := name.lower()) not in TYPED:
        raise InputError(f"{excerpt(name)} is no kind of figure; use one of {', '.join(TYPED)}")
    switches = set(switches) - set(TYPED[name].ignored_switches)
    flags = [f"--{each}" for each in TYPED[name].options if each in switches]
    result: Request = invoke(command(name), [*flags, *tokens], tex=tex)
    return result
