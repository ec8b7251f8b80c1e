"""One function for each kind of figure. `klfig draw KIND` and `\\klfig` draw the same ones.

Every function takes `sign` and `m`. Where a figure does not depend on the sign, the sign says only
how U and D are read.
"""

import re
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from klfig.api.figures import Figure
from klfig.figures import build
from klfig.figures.kinds import KINDS, Kind
from klfig.figures.options import ARGUMENTS, OPTIONS, Option


def _documented(kind: Kind) -> str:
    def line(row: Option) -> str:
        help = re.sub(r" May be repeated\.$", " One, or a list of them.", row.help)
        return f"{row.name}{f' ({row.metavar})' if row.metavar else ''}: {help}"

    rows = [*map(ARGUMENTS.__getitem__, kind.arguments), *map(OPTIONS.__getitem__, kind.options)]
    example = f">>> {kind.example.call}\n<Figure: {kind.example.command}>"
    return "\n\n".join([kind.help, "\n".join(map(line, rows)), example])


def _function(name: str) -> Callable[..., Figure]:
    """Its parameters and its help come from the table of options."""
    kind = KINDS[name]
    arguments = [
        Parameter(
            each,
            Parameter.POSITIONAL_OR_KEYWORD,
            default=Parameter.empty if k < kind.required else None,
        )
        for k, each in enumerate(kind.arguments)
    ]
    options = [Parameter(k, Parameter.KEYWORD_ONLY, default=v) for k, v in kind.defaults.items()]
    signature = Signature([*arguments, *options], return_annotation=Figure)

    def draw(*positional: Any, **keywords: Any) -> Figure:
        try:
            given = signature.bind(*positional, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        values = [given.pop(each, None) for each in kind.arguments]
        return Figure(build.request(name, *values, **given))

    draw.__name__ = draw.__qualname__ = name
    draw.__doc__ = _documented(kind)
    vars(draw)["__signature__"] = signature
    return draw


action = _function("action")
bijection = _function("bijection")
blocks = _function("blocks")
bruhat = _function("bruhat")
combination = _function("combination")
cups = _function("cups")
dual = _function("dual")
filling = _function("filling")
inversion = _function("inversion")
links = _function("links")
pattern = _function("pattern")
shape = _function("shape")
stack = _function("stack")
strip = _function("strip")
strips = _function("strips")
tree = _function("tree")

__all__ = [
    "action", "bijection", "blocks", "bruhat", "combination", "cups", "dual", "filling",
    "inversion", "links", "pattern", "shape", "stack", "strip", "strips", "tree",
]  # fmt: skip
