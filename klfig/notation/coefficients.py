"""Parsing of a coefficient: an integer, a polynomial of klfig, or an expression of SymPy."""

from numbers import Integral
from typing import Any

from klfig.errors import InputError, excerpt
from klfig.maths.laurent import Laurent, Term


def _term(summand: Any) -> Term | None:
    """Return a product of an integer and powers of t and t_N as a term, or else None."""
    c, product = summand.as_coeff_Mul()
    exponents = {"t": 0, "t_N": 0}
    for base, exponent in () if product == 1 else product.as_powers_dict().items():
        if not (base.is_Symbol and base.name in exponents and exponent.is_Integer):
            return None
        exponents[base.name] += int(exponent)
    return (exponents["t"], exponents["t_N"], int(c)) if c.is_Integer else None


def _from_sympy(value: Any) -> Laurent | None:
    """Convert an expression that is a Laurent polynomial, perhaps written as a quotient."""
    import sympy  # This import is free: `value` is a SymPy object, so SymPy is already loaded.

    value = value.as_expr() if isinstance(value, sympy.Poly) else value
    if not isinstance(value, sympy.Expr) or value.is_Matrix:
        return None
    terms = list(map(_term, sympy.Add.make_args(value)))
    if None in terms:  # Expanding is slow, even if there is nothing to expand.
        terms = list(map(_term, sympy.Add.make_args(value.expand())))
    if None in terms and value.is_rational_function() and not value.has(sympy.Float):
        terms = list(map(_term, sympy.Add.make_args(value.cancel().expand())))
    return None if None in terms else Laurent(filter(None, terms))


def read_coefficient(value: object) -> Laurent:
    """Return a user's coefficient as a Laurent polynomial, or refuse it."""
    if isinstance(value, Laurent):
        return Laurent(value.terms)
    if isinstance(value, Integral):
        return Laurent([(0, 0, int(value))])
    if not type(value).__module__.startswith("sympy."):
        raise InputError(
            f"a coefficient is an integer or made of klfig.t and klfig.t_N, not {excerpt(value)}"
        )
    if (found := _from_sympy(value)) is None:
        raise InputError(
            "a coefficient from SymPy is a Laurent polynomial over the integers, "
            f"in symbols named t and t_N, not {excerpt(value)}"
        )
    return found
