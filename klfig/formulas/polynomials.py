"""Formulas for polynomials, their factorizations and linear combinations."""

from collections.abc import Iterable
from functools import lru_cache

from klfig.errors import InputError
from klfig.formulas.atoms import Atom, Formula, bracketed, join, math
from klfig.maths.laurent import Laurent, Term, Terms

_ADD, _SUBTRACT, _NEGATIVE = Atom("binary", "+"), Atom("binary", "−"), Atom("sign", "−")


def _power(name: str, sub: str, exponent: int) -> Formula:
    sup = "" if exponent == 1 else str(exponent).replace("-", "−")
    return (Atom("variable", name, sub, sup),) if exponent else ()


def _before_factor(term: Term, first: bool, q: bool = False) -> Formula:
    """Return a signed term for use as a multiplier: the term −1 gives just "−", as in −(1 + t)."""
    i, j, c = term
    name, step = ("q", 2) if q else ("t", 1)
    sign = (_NEGATIVE,) * (c < 0) if first else (_SUBTRACT if c < 0 else _ADD,)
    number = (Atom("number", str(abs(c))),) if abs(c) != 1 else ()
    return sign + number + _power(name, "", i // step) + _power(name, "N", j // step)


@lru_cache(maxsize=1 << 14)
def summand(term: Term, first: bool, q: bool = False) -> Formula:
    """Return one term with its sign. With `q` it is written in q = t² and q_N = t_N²."""
    is_unit = term in ((0, 0, 1), (0, 0, -1))
    return _before_factor(term, first, q) + (math("1") if is_unit else ())


def in_paper_order(terms: Terms) -> list[Term]:
    """Sort the terms as the paper does: by the power of t_N, and then by that of t."""
    return sorted(terms, key=lambda term: term[1])


def summands(terms: Terms, q: bool = False) -> list[Formula]:
    ordered = in_paper_order(terms)
    return [summand(term, k == 0, q) for k, term in enumerate(ordered)] or [math("0")]


def expanded(terms: Terms, q: bool = False) -> Formula:
    return join(summands(terms, q))


def factored(
    p: Laurent, unit: Laurent, factors: list[tuple[Laurent, int]], q: bool = False
) -> Formula:
    """Return p as a monomial times powers of its factors, or expanded if it has only one factor."""
    if not factors or (unit == 1 and len(factors) == factors[0][1] == 1):
        return expanded(p.terms, q)
    product = join(bracketed(expanded(factor.terms, q), power) for factor, power in factors)
    return _before_factor(unit.terms[0], True, q) + product


def coefficient(c: Laurent, first: bool) -> Formula:
    """Return what precedes a vector with the coefficient c in a sum: a sign, then c unless ±1."""
    if len(c.terms) == 1:
        return _before_factor(c.terms[0], first)
    negative = all(k < 0 for _, _, k in c.terms)
    sign = _before_factor((0, 0, -1 if negative else 1), first)
    return sign + bracketed(expanded((-c if negative else c).terms))


def combination(terms: Iterable[tuple[Laurent, Formula]]) -> list[Formula]:
    """Return the summands of a linear combination, given each coefficient and vector."""
    return [coefficient(c, k == 0) + vector for k, (c, vector) in enumerate(terms)]


def inverted(terms: Terms) -> Terms:
    """Rewrite terms in v = 1/t and v_N = 1/t_N, by negating their exponents."""
    return tuple((-i, -j, c) for i, j, c in reversed(terms))


def _atom_in_q(atom: Atom) -> Formula:
    if (atom.kind, atom.text) != ("variable", "t"):
        return (atom,)
    exponent = int(atom.sup.replace("−", "-") or 1)
    if exponent % 2:
        power = f"t{'_N' if atom.sub else ''}^{exponent}"
        raise InputError(
            f"{power} has an odd exponent, so it is no power of q = t^2; leave out `q`"
        )
    return _power("q", atom.sub, exponent // 2)


def in_q(formula: Formula) -> Formula:
    """Rewrite a formula in q = t² and q_N = t_N², and refuse an odd exponent."""
    return join(map(_atom_in_q, formula))


def rename_t_to_v(formula: Formula) -> Formula:
    """Write v for each t of a formula, and leave its exponents as they are."""
    return tuple(atom._replace(text="v") if atom.text == "t" else atom for atom in formula)
