"""Conversion between a polynomial's terms and SymPy. Importing SymPy takes half a second."""

from functools import cmp_to_key
from typing import Any

import sympy

from klfig.maths.laurent import Terms

_CANONICAL = cmp_to_key(sympy.Basic.compare)


def expression(terms: Terms, letter: str, step: int) -> Any:
    """Return the sum of c x^(i/step) x_N^(j/step), where x is the letter.

    The terms are all unlike, so SymPy need not simplify them, which would take most of the time.
    It is enough to put the factors and the terms in SymPy's own order.
    """
    symbols = sympy.symbols(f"{letter} {letter}_N")
    used = {(which, term[which]) for term in terms for which in (0, 1) if term[which]}
    powers = {(which, k): symbols[which] ** (k // step) for which, k in used}
    ordered = sorted(powers, key=lambda key: _CANONICAL(powers[key]))
    rank = {key: place for place, key in enumerate(ordered)}
    rows = [(c, sorted(rank[key] for key in ((0, i), (1, j)) if key[1])) for i, j, c in terms]
    # This is nearly SymPy's order, so the exact sort below makes few of its slow comparisons.
    rows.sort(key=lambda row: (len(row[1]) + (row[0] != 1), row))
    products = [
        sympy.Mul(*[c] * (c != 1), *(powers[ordered[k]] for k in places), evaluate=False)
        for c, places in rows
        if places
    ]
    constant = [c for c, places in rows if not places]
    return sympy.Add(*constant, *sorted(products, key=_CANONICAL), evaluate=False)


def in_t(value: Any) -> Any:
    """Rewrite an expression's symbols q, q_N, v and v_N as powers of t and t_N."""
    value = value.as_expr() if isinstance(value, sympy.Poly) else value
    exponents = {"q": 2, "q_N": 2, "v": -1, "v_N": -1}
    found = [each for each in getattr(value, "free_symbols", ()) if str(each) in exponents]
    powers = {x: sympy.Symbol("t" + str(x)[1:], positive=True) ** exponents[str(x)] for x in found}
    return value.xreplace(powers) if powers else value
