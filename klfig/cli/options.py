"""Options that only the command line has, such as the output file and format."""

import inspect
import sys
from collections import UserDict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import click

from klfig.errors import InputError
from klfig.system import files

OUTPUT = click.Option(
    ["-o", "--output"], metavar="FILE", help="Write here; the extension picks the format."
)
ENGINE = click.Option(
    ["--engine"],
    metavar="ENGINE",
    default="pdflatex",
    help="What makes a PDF: pdflatex (the default), xelatex or lualatex.",
)
FILE = click.Option(["--file"], metavar="FILE", help="Read strips from JSON, or one to a line.")


class Commands(UserDict[str, Any]):
    """The commands of a group, each made when it is first looked up."""

    def __init__(self, names: Iterable[str], make: Callable[[str], click.Command]) -> None:
        super().__init__(dict.fromkeys(names))
        self._make = make

    def __getitem__(self, name: str) -> Any:
        self.data[name] = self.data[name] or self._make(name)
        return self.data[name]


def flag(name: str, help: str) -> click.Option:
    return click.Option([f"--{name}"], is_flag=True, help=help)


def format_option(formats: Mapping[str, str]) -> click.Option:
    names = click.Choice(list(dict.fromkeys(formats.values())))
    return click.Option(["--format"], type=names, help="What to print; by default the first.")


def command(
    name: str, *params: click.Parameter, kind: type[click.Command] = click.Command
) -> Callable[[Callable[..., None]], click.Command]:
    """Return a decorator that turns a function into a click command.

    The function's docstring is the help, and the docstring's first line is the summary.
    """

    def make(function: Callable[..., None]) -> click.Command:
        help = inspect.cleandoc(function.__doc__ or name)
        summary = help.partition("\n")[0]
        return kind(name, callback=function, params=list(params), help=help, short_help=summary)

    return make


def chosen_format(output: str | None, format: str | None, formats: Mapping[str, str]) -> str:
    """Return the format that --format or the output's extension asks for.

    `formats` maps each extension to its format. Its first format is the default.
    """
    if output is None:
        return format or next(iter(formats.values()))
    implied = formats[files.extension(output, formats, "this")]
    if format not in (None, implied):
        raise InputError(f"--format {format} disagrees with the extension of {output}")
    return implied


def with_file(given: dict[str, Any]) -> dict[str, Any]:
    """Replace the option `file` in `given` with the strips read from that file.

    The file's strips go before the strips that were typed on the command line.
    """
    if (file := given.pop("file", None)) is not None:
        from klfig.api.stacks import read_strips

        given["strips"] = (*read_strips(file, sign=given["sign"]), *given["strips"])
    return given


def emit(pieces: Iterable[str], output: str | None = None) -> None:
    """Write the pieces to the file `output`, or else to standard output."""
    if output is not None:
        files.write(output, pieces)
        return
    for k, piece in enumerate(pieces):
        sys.stdout.write(piece)
        if k == 0:
            sys.stdout.flush()  # The first line of a long list should appear at once.
