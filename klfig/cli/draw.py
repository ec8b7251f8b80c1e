"""The command `draw`, with one subcommand for each kind of figure."""

import sys
from typing import Any

import click

from klfig.api.figures import Figure
from klfig.cli.options import (
    ENGINE,
    FILE,
    OUTPUT,
    Commands,
    chosen_format,
    emit,
    flag,
    format_option,
    with_file,
)
from klfig.figures import grammar
from klfig.figures.kinds import TYPED

_PRINTED = {"tex": "latex", "svg": "svg", "json": "json"}
_WRAPPING = ("self_contained", "standalone")


def _figure_command(name: str) -> click.Command:
    """Make the subcommand for a kind of figure: its request's options, plus the file options."""
    kind, request = TYPED[name], grammar.command(name)

    def run(dpi: int, format: str | None, engine: str, output: str | None, **given: Any) -> None:
        form = chosen_format(output, format, _PRINTED | {"pdf": "pdf", "png": "png"})
        wrapping = {each: given.pop(each) for each in _WRAPPING}
        figure = Figure(click.get_current_context().invoke(request, **with_file(given)))
        if output is None:
            emit([figure.tikz(**wrapping) if form == "latex" else getattr(figure, form)()])
        else:
            figure.save(output, engine=engine, dpi=dpi, **wrapping)
        if "violations" in figure._drawing.data:  # `figure.notes` lists the broken rules.
            print(*figure.notes, sep="\n", file=sys.stderr)

    params = [
        *request.params,
        *([FILE] if "strips" in kind.arguments else []),
        flag("self-contained", "A snippet that needs only TikZ."),
        flag("standalone", "A whole LaTeX document."),
        click.Option(["--dpi"], type=int, default=300, show_default=True, help="For PNG."),
        format_option(_PRINTED),
        ENGINE,
        OUTPUT,
    ]
    return click.Command(
        name, callback=run, params=params, help=request.help, short_help=request.short_help
    )


@click.group(commands=Commands(TYPED, _figure_command))
def draw() -> None:
    """Draw a figure as .tex, .pdf, .svg, .png or .json.

    COMMAND is the kind of figure. Without -o, a TikZ snippet is printed.

    \b
    Example:
      klfig draw links 1221222112 -o links.svg
    """
