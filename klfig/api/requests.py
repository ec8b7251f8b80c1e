"""The answers to \\klfig and \\klpoly, whose words are those of `klfig draw` and `klfig poly`."""

from collections.abc import Collection
from typing import Any

import click

import klfig
from klfig.api.polynomials import Polynomial, poly
from klfig.errors import InputError
from klfig.figures import grammar
from klfig.notation.macros import Macros


def poly_or_count(
    factor: bool, count: bool, q: bool, **given: Any
) -> tuple[Polynomial | int, dict[str, bool]]:
    """The polynomial or the count, and how to write it."""
    if not count:
        return poly(**given), {"factor": factor, "q": q}
    if factor or q or given.pop("v") or given.pop("method") != "auto":
        raise InputError("`count` takes no `factor`, `q`, `v` or `method`")
    return klfig.configurations(**given).count, {}


POLY = click.Command(
    "poly",
    callback=poly_or_count,
    params=[*grammar.parameters(poly), *map(grammar.option, ("factor", "count", "q"))],
)


def figure(
    request: str, switches: Collection[str] = (), tex: Macros | None = None
) -> "klfig.Figure":
    """`switches` are flags to add, where the kind has them. With `tex`, labels are LaTeX."""
    return klfig.Figure(grammar.parse(request, switches, tex))


def formula(request: str) -> str:
    result, style = grammar.invoke(POLY, grammar.split(request))
    return str(result) if isinstance(result, int) else result.latex(**style)
