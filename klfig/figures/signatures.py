"""The Python signature and help of each kind, and the stub file for IDEs and mypy.

The functions of `klfig.draw` are made from the tables of kinds and options when it is imported.
An IDE does not run that code, so it reads klfig/draw.pyi, which `make stub` writes from here.
"""

import re
import textwrap
from inspect import Parameter, Signature

from klfig.figures.kinds import KINDS, Kind
from klfig.figures.options import ARGUMENTS, OPTIONS, Option, Type

# The Python annotation for each type of value: what `values.read` accepts.
ANNOTATIONS: dict[Type, str] = {
    "flag": "bool",
    "integer": "SupportsIndex",
    "indices": "IndicesLike",
    "number": "SupportsFloat",
    "angle": "SupportsFloat",
    "text": "str",
    "choice": "str",
    "word": "WordLike",
    "weight": "WordLike",
    "pair": "Iterable[WordLike]",
    "columns": "Iterable[SupportsIndex]",
    "part": "str | Iterable[str]",
    "label": "str | Iterable[str] | Mapping[str, str]",
    "steps": "WordLike",
    "strip": "StripLike | Iterable[StripLike]",
    "edge": "str | Iterable[str] | Mapping[Any, SupportsIndex]",
    "strips": "Iterable[StripLike]",
    "pattern": "str | Iterable[str]",
    "terms": "Mapping[Any, Polynomial | SupportsIndex]",
}

_STUB_HEADER = """\
# `make stub` writes this file from the tables of kinds and options. Do not edit it.

from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat, SupportsIndex

from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.notation.indices import IndicesLike
from klfig.notation.words import StripLike, WordLike
"""


def signature(kind: Kind) -> Signature:
    """Return the parameters of a kind's function: its arguments, then its options as keywords."""
    position = Parameter.POSITIONAL_OR_KEYWORD
    required, optional = kind.arguments[: kind.required], kind.arguments[kind.required :]
    return Signature(
        [
            *(Parameter(name, position) for name in required),
            *(Parameter(name, position, default=None) for name in optional),
            *(Parameter(k, Parameter.KEYWORD_ONLY, default=v) for k, v in kind.defaults.items()),
        ]
    )


def _help_line(row: Option) -> str:
    help = re.sub(r" May be repeated\.$", " One, or a list of them.", row.help)
    metavar = f" ({row.metavar})" if row.metavar else ""
    return f"{row.name}{metavar}: {help}"


def _rows(kind: Kind) -> dict[str, Option]:
    """Return the row of each of a kind's parameters, by name."""
    return {name: ARGUMENTS[name] for name in kind.arguments} | {
        name: OPTIONS[name] for name in kind.options
    }


def docstring(kind: Kind) -> str:
    """Return the help of a kind's function, with a line for each parameter and an example."""
    parameters = "\n".join(map(_help_line, _rows(kind).values()))
    example = f">>> {kind.example.call}\n<Figure: {kind.example.command}>"
    return "\n\n".join([kind.help, parameters, example])


def _declaration(kind: Kind) -> str:
    """Write one function of the stub file.

    A parameter that has a default also accepts None, which means "use the default".
    """
    rows, lines = _rows(kind), []
    for name, parameter in signature(kind).parameters.items():
        default = "" if parameter.default is parameter.empty else f" | None = {parameter.default!r}"
        lines.append(f"{name}: {ANNOTATIONS[rows[name].type]}{default},")
    lines.insert(len(kind.arguments), "*,")
    parameters = textwrap.indent("\n".join(lines), "    ")
    help = textwrap.indent(f'r"""{docstring(kind)}\n"""', "    ")
    return f"def {kind.name}(\n{parameters}\n) -> Figure:\n{help}\n"


def stub() -> str:
    """Return the text of klfig/draw.pyi."""
    names = sorted(KINDS)
    exported = "__all__ = [\n" + "".join(f'    "{name}",\n' for name in names) + "]\n"
    return "\n".join([_STUB_HEADER, exported, *(_declaration(KINDS[name]) for name in names)])
