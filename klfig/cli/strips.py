"""The commands `list` and `judge`, for configurations of strips."""

from dataclasses import replace
from typing import Any

import click

import klfig
from klfig.api.configurations import FORMATS
from klfig.cli.options import FILE, OUTPUT, chosen_format, command, emit, format_option, with_file
from klfig.errors import InputError
from klfig.figures.grammar import option, parameters
from klfig.notation import ambiguity

_LISTING = option("limit"), option("tiles"), option("q"), format_option(FORMATS), OUTPUT


def _write(
    listing: klfig.Configurations | klfig.Labellings,
    format: str | None,
    output: str | None,
    limit: int | None,
    tiles: bool,
    q: bool,
) -> None:
    form = chosen_format(output, format, FORMATS)
    alpha, beta = listing._alpha, listing._beta
    ambiguity.warn_if_reversed(
        listing._setting, alpha, beta, lambda: bool(replace(listing, _alpha=beta, _beta=alpha))
    )
    if output is None:
        emit(listing.lines(form, limit=limit, tiles=tiles, q=q))
    else:
        listing.save(output, limit=limit, tiles=tiles, q=q)


def _pop_output_options(given: dict[str, Any]) -> dict[str, Any]:
    """Remove the options that say how a list is written, and return them."""
    return {name: given.pop(name) for name in ("format", "output", "limit", "tiles", "q")}


@command("strips", *parameters(klfig.configurations), *_LISTING)
def _strips(**given: Any) -> None:
    """The configurations of strips between two paths.

    ALPHA and BETA are two words, the smaller first. Each line has an index, a weight and the
    strips. A strip is its first box and its steps.

    \b
    Example:
      klfig list strips 111 211
      klfig list strips '((()))' '()()()' --tiles
    """
    output_options = _pop_output_options(given)
    _write(klfig.configurations(**given), **output_options)


@command(
    "labellings",
    *parameters(klfig.labellings),
    click.Option(["--rule"], metavar="I", help="Labellings belong to Rule I, for either sign."),
    *_LISTING,
)
def _labellings(rule: str | None, **given: Any) -> None:
    """The labellings of a tree, one for each Rule I configuration.

    ALPHA and BETA are two words, the smaller first. Each line has an index, a weight and
    position:label for each edge. The position is that of the edge's up step in the lower path:
    a 1 of BETA for sign +, and a 2 of ALPHA for sign -.

    \b
    Example:
      klfig list labellings 111 211
    """
    if (rule or "I").upper() != "I":
        raise InputError("labellings belong to Rule I only")
    output_options = _pop_output_options(given)
    _write(klfig.labellings(**given), **output_options)


@click.group("list", commands=[_strips, _labellings])
def list_group() -> None:
    """List the configurations or labellings of a pair.

    COMMAND says which. Both are listed in one fixed order, which --index of `draw` follows.

    \b
    Example:
      klfig list strips 111111 211212 -m 1
    """


@command("judge", *parameters(klfig.judge), option("q"), FILE)
def judge(q: bool, **given: Any) -> None:
    """Say which rule your own strips break, if any.

    Each of the STRIPS is its boxes, '3,0 4,1 5,0', or its first box and its steps, 3,0:UD. The
    exit status is 1 if a rule is broken.

    \b
    Example:
      klfig judge 1,0 2,1:U --between 111 211
    """
    verdict = klfig.judge(**with_file(given))
    print(verdict._text(q))
    raise click.exceptions.Exit(0 if verdict else 1)
