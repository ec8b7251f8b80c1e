"""Parse the first line of a combination's snippet.

That line is a Python call. It is parsed and never run, since a snippet may come from anyone.
"""

import ast
from collections.abc import Callable
from operator import add, mul, sub
from typing import Any

from klfig.errors import InputError, excerpt
from klfig.figures.request import Request, read
from klfig.maths.laurent import Laurent, monomial

_VARIABLES = {"t": (1, 0), "t_N": (0, 1)}
_SIGNS: dict[type, Callable[[Laurent, Laurent], Laurent]] = {
    ast.Add: add,
    ast.Sub: sub,
    ast.Mult: mul,
}


def _coefficient(node: ast.expr) -> Laurent:
    """Evaluate an expression in integers, t and t_N, and raise ValueError for anything else."""
    match node:
        case ast.Constant(int(c)):
            return monomial(0, 0, c)
        case ast.Name(name) if name in _VARIABLES:
            return monomial(*_VARIABLES[name])
        case ast.BinOp(ast.Name(name), ast.Pow(), power) if name in _VARIABLES:
            return monomial(*(k * int(ast.literal_eval(power)) for k in _VARIABLES[name]))
        case ast.UnaryOp(ast.USub(), operand):
            return -_coefficient(operand)
        case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
            return _SIGNS[type(sign)](_coefficient(left), _coefficient(right))
    raise ValueError


def read_combination(line: str) -> Request:
    """Return the request that a call of klfig.draw.combination makes."""
    line = line.removesuffix(" --standalone").removesuffix(" --self-contained")
    try:
        call: Any = ast.parse(line, mode="eval").body
        (given,) = call.args
        terms = dict(
            zip(map(ast.literal_eval, given.keys), map(_coefficient, given.values), strict=True)
        )
        options = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
        return read("combination", [terms], options, from_klfig=True)
    except InputError:
        raise
    except (SyntaxError, ValueError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{excerpt(line)} is no first line that klfig wrote") from None
