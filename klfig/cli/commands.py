"""The commands."""

import json
import sys
from typing import Any

import click

import klfig as api
from klfig.api import configurations, requests, tables
from klfig.cli import sync
from klfig.cli.options import (
    ENGINE,
    FILE,
    OUTPUT,
    chosen_format,
    command,
    emit,
    flag,
    format_option,
)
from klfig.errors import InputError
from klfig.figures import grammar
from klfig.figures.grammar import option, parameters
from klfig.figures.kinds import TYPED
from klfig.version import FORMAT, VERSION

_FORMULA = {"txt": "text", "tex": "latex", "json": "json"}
_POLY = _FORMULA | {"csv": "csv"}
_FIGURE = {"tex": "latex", "svg": "svg", "json": "json"}


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="klfig")
def klfig() -> None:
    """Figures and Kazhdan-Lusztig polynomials for the pair (B_N, A_{N-1}).

    A word is in 1 and 2, such as 211212 or '2 1^2 2 1 2', or in U and D. Without -m it is
    Case A. Output goes to standard output, or to -o FILE.
    """


@klfig.group()
def draw() -> None:
    """Draw a figure as .tex, .pdf, .svg, .png or .json."""


@klfig.group("list")
def list_group() -> None:
    """List the configurations or labellings of a pair, with index and weight."""


@command(
    klfig, "poly", *requests.POLY.params, format_option(_POLY), OUTPUT, help=requests.POLY.help
)
def _poly(format: str | None, output: str | None, **given: Any) -> None:
    form = chosen_format(output, format, _POLY)
    result, style = requests.poly_or_count(**given)
    if isinstance(result, int):
        as_json = json.dumps({"format": FORMAT, "count": result})
        text = {"json": as_json, "csv": f"count\n{result}"}.get(form, str(result))
    elif form == "csv":
        text = "\n".join(["t,t_N,coefficient", *(f"{i},{j},{c}" for i, j, c in result.terms)])
    else:
        text = getattr(result, form)(**style)
    emit([text + "\n"], output)


@command(klfig, "basis", *parameters(api.basis), format_option(_FORMULA), OUTPUT)
def _basis(format: str | None, output: str | None, **given: Any) -> None:
    """The Kazhdan-Lusztig basis element C of a word, in the standard basis."""
    form = chosen_format(output, format, _FORMULA)
    emit([getattr(api.basis(**given), form)() + "\n"], output)


@command(
    klfig,
    "table",
    *parameters(api.table),
    option("q", False),
    option("title"),
    format_option(tables.FORMATS),
    ENGINE,
    OUTPUT,
)
def _table(
    q: bool, title: str | None, format: str | None, engine: str, output: str | None, **given: Any
) -> None:
    """Every polynomial of length N that is not 0: .txt, .json, .csv, .tex or .pdf."""
    form, table = chosen_format(output, format, tables.FORMATS), api.table(**given)
    if output is None:
        emit(table.lines(form, q=q, title=title))
    else:
        table.save(output, q=q, title=title, engine=engine)


def _add_listing(name: str, help: str) -> None:
    params = *parameters(api.configurations), option("limit"), format_option(configurations.FORMATS)

    @command(list_group, name, *params, OUTPUT, help=help)
    def run(limit: int | None, format: str | None, output: str | None, **given: Any) -> None:
        form = chosen_format(output, format, configurations.FORMATS)
        if name == "labellings" and (given.pop("rule") or "I").upper() != "I":
            raise InputError("labellings belong to Rule I only")
        listing = (api.labellings if name == "labellings" else api.configurations)(**given)
        if output is None:
            emit(listing.lines(form, limit=limit))
        else:
            listing.save(output, limit=limit)


_add_listing("strips", "The configurations. A strip is its first box and its steps.")
_add_listing("labellings", "The tree's labellings, as position:label for each edge.")


def _with_file(given: dict[str, Any]) -> dict[str, Any]:
    if (file := given.pop("file", None)) is not None:
        given["strips"] = (*api.read_strips(file), *given["strips"])
    return given


def _add_figure(request: click.Command) -> None:
    own_stack = request.name == "stack"

    @command(
        draw,
        str(request.name),
        *request.params,
        *([FILE] if own_stack else []),
        flag("self-contained", "A snippet that needs only TikZ."),
        flag("standalone", "A whole LaTeX document."),
        click.Option(["--dpi"], type=int, default=300, show_default=True, help="For PNG."),
        format_option(_FIGURE),
        ENGINE,
        OUTPUT,
        help=request.help,
    )
    def run(dpi: int, format: str | None, engine: str, output: str | None, **given: Any) -> None:
        form = chosen_format(output, format, _FIGURE | {"pdf": "pdf", "png": "png"})
        wrapping = {name: given.pop(name) for name in ("self_contained", "standalone")}
        figure = api.Figure(click.get_current_context().invoke(request, **_with_file(given)))
        if output is None:
            emit([figure.tikz(**wrapping) if form == "latex" else getattr(figure, form)()])
        else:
            figure.save(output, engine=engine, dpi=dpi, **wrapping)
        if own_stack:
            print(*figure.notes, sep="\n", file=sys.stderr)


for _kind in TYPED:
    _add_figure(grammar.command(_kind))


@command(klfig, "judge", *parameters(api.judge), FILE)
def _judge(**given: Any) -> None:
    """Say which rule your own strips break, if any.

    A strip is its boxes, '3,0 4,1 5,0', or its first box and its steps, 3,0:UD.
    """
    verdict = api.judge(**_with_file(given))
    print(verdict)
    raise click.exceptions.Exit(0 if verdict else 1)


@command(
    klfig,
    "gallery",
    *parameters(api.gallery),
    flag("plain-tikz", "Draw with TikZ: readable, and far slower to compile."),
    ENGINE,
    OUTPUT,
)
def _gallery(plain_tikz: bool, engine: str, output: str | None, **given: Any) -> None:
    """A gallery of a pair, of -n N or of --paper: .pdf, .tex or .html."""
    gallery = api.gallery(**given)
    if output is None:
        emit([gallery.latex(plain_tikz=plain_tikz)])
    else:
        gallery.save(output, plain_tikz=plain_tikz, engine=engine)


@command(klfig, "check", *parameters(api.check))
def _check(n: int, m: int | None) -> None:
    """Verify the paper's statements over all words of length N."""
    failed = False
    for result in api.check(n, m=m):
        print(result, flush=True)
        failed |= not result
    raise click.exceptions.Exit(int(failed))


klfig.add_command(sync.sty)
klfig.add_command(sync.sync)
