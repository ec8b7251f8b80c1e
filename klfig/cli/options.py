"""Where output goes and in what form: the options that only the command line has."""

import sys
from collections.abc import Callable, Iterable, Mapping

import click

from klfig.errors import InputError
from klfig.system import files, tex

OUTPUT = click.Option(
    ["-o", "--output"], metavar="FILE", help="Write here; the extension picks the format."
)
ENGINE = click.Option(
    ["--engine"], type=click.Choice(list(tex.ENGINES)), default="pdflatex", show_default=True
)
FILE = click.Option(["--file"], metavar="FILE", help="Read strips from JSON, or one to a line.")


def flag(name: str, help: str) -> click.Option:
    return click.Option([f"--{name}"], is_flag=True, help=help)


def format_option(formats: Mapping[str, str]) -> click.Option:
    names = click.Choice(list(dict.fromkeys(formats.values())))
    return click.Option(["--format"], type=names, help="What to print; by default the first.")


def command(
    group: click.Group, name: str, *params: click.Parameter, help: str | None = None
) -> Callable[[Callable[..., None]], None]:
    def register(function: Callable[..., None]) -> None:
        group.add_command(
            click.Command(
                name, callback=function, params=list(params), help=help or function.__doc__
            )
        )

    return register


def chosen_format(output: str | None, format: str | None, formats: Mapping[str, str]) -> str:
    """`formats` maps each extension to its format."""
    if output is None:
        return format or next(iter(formats.values()))
    implied = formats[files.extension(output, formats, "this")]
    if format not in (None, implied):
        raise InputError(f"--format {format} disagrees with the extension of {output}")
    return implied


def emit(pieces: Iterable[str], output: str | None = None) -> None:
    if output is not None:
        files.write(output, pieces)
        return
    for k, piece in enumerate(pieces):
        sys.stdout.write(piece)
        if k == 0:
            sys.stdout.flush()  # a reader of a long list sees its first line at once
