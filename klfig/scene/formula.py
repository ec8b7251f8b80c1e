"""Formulas as data, so that text, LaTeX, MathML and SVG all say the same thing."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from klfig.maths.laurent import Laurent, Term, Terms, factorize

Kind = Literal["variable", "number", "binary", "relation", "sign", "text"]


class Atom(NamedTuple):
    kind: Kind
    text: str
    sub: str = ""
    sup: str = ""


Formula = tuple[Atom, ...]

_ATOM = re.compile(r"([0-9]+|\S)(?:_(\{[^}]*\}|.))?(?:\^(\{[^}]*\}|.))?")
_ADD, _SUBTRACT, _NEGATIVE = Atom("binary", "+"), Atom("binary", "−"), Atom("sign", "−")


@lru_cache(maxsize=1024)
def math(source: str) -> Formula:
    """klfig's own short formulas: 'P_{α,β}^+ = 1'. A subscript comes before a superscript."""
    atoms: list[Atom] = []
    for base, sub, sup in _ATOM.findall(source):
        kind: Kind = "number" if base.isdigit() else "variable" if base.isalpha() else "sign"
        if base in "=≤≥":
            kind = "relation"
        elif base in "+−⊗" and atoms and atoms[-1].kind != "relation" and atoms[-1].text != "(":
            kind = "binary"
        atoms.append(Atom(kind, base, sub.strip("{}"), sup.strip("{}")))
    return tuple(atoms)


def text(words: str) -> Formula:
    return (Atom("text", words),)


def _power(name: str, sub: str, exponent: int) -> Formula:
    sup = "" if exponent == 1 else str(exponent).replace("-", "−")
    return (Atom("variable", name, sub, sup),) if exponent else ()


@lru_cache(maxsize=1 << 14)
def summand(term: Term, first: bool, q: bool = False, times: Formula = ()) -> Formula:
    """One term with its sign. With `q` it is written in q = t² and q_N = t_N²."""
    i, j, c = term
    name, step = ("q", 2) if q else ("t", 1)
    body = _power(name, "", i // step) + _power(name, "N", j // step) + times
    if abs(c) != 1 or not body:
        body = (Atom("number", str(abs(c))), *body)
    if first:
        return (_NEGATIVE, *body) if c < 0 else body
    return (_SUBTRACT if c < 0 else _ADD, *body)


def in_paper_order(terms: Terms) -> list[Term]:
    """By the power of t_N, then by that of t."""
    return sorted(terms, key=lambda term: term[1])


def summands(terms: Terms, q: bool = False) -> list[Formula]:
    ordered = in_paper_order(terms)
    return [summand(term, k == 0, q) for k, term in enumerate(ordered)] or [math("0")]


def join(parts: Iterable[Formula]) -> Formula:
    return tuple(atom for part in parts for atom in part)


def expanded(terms: Terms, q: bool = False) -> Formula:
    return join(summands(terms, q))


def bracketed(formula: Formula, power: int = 1) -> Formula:
    return (Atom("sign", "("), *formula, Atom("sign", ")", "", "" if power == 1 else str(power)))


def factored(p: Laurent, q: bool = False) -> Formula:
    unit, factors = factorize(p)
    if not factors or (unit == 1 and len(factors) == factors[0][1] == 1):
        return expanded(p.terms, q)
    product = join(bracketed(expanded(factor.terms, q), power) for factor, power in factors)
    return summand(unit.terms[0], True, q, product)


def coefficient(c: Laurent, first: bool) -> Formula:
    """What stands before a vector in a sum: a sign, and c unless it is ±1."""
    if len(c.terms) == 1:
        return summand(c.terms[0], first, False, math("x"))[:-1]
    negative = all(k < 0 for _, _, k in c.terms)
    sign = coefficient(Laurent([(0, 0, -1 if negative else 1)]), first)
    return sign + bracketed(expanded((-c if negative else c).terms))


def combination(terms: Iterable[tuple[Laurent, Formula]]) -> list[Formula]:
    return [coefficient(c, k == 0) + vector for k, (c, vector) in enumerate(terms)]


def generator(i: int, n: int, m: int | None) -> Formula:
    """(T_i + t⁻¹) or (T_N + t_N⁻¹)."""
    inverse = "t^{−1}" if i < n else "t_N^{−1}" if m is None else f"t^{{−{m}}}"
    return math(f"(T_{{{i}}} + {inverse})")
