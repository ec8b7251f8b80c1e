"""Conversion of a formula to plain text."""

from functools import lru_cache

from klfig.formulas.atoms import Atom, Formula, nested
from klfig.formulas.commands import ALPHABETS, FRACTIONS, GROUP, SPACES, in_alphabet
from klfig.formulas.polynomials import in_paper_order, summand
from klfig.maths.laurent import Term, Terms

_ASCII = str.maketrans({"−": "-", "⟩": ">", "⊗": "(x)", "∗": "*"})


def _adjacent_factors(before: Atom, atom: Atom) -> bool:
    values = ("number", "variable")
    return (before.kind in values or before.text == ")") and (
        atom.kind in values or atom.text in "(|"
    )


def _plain_command(atom: Atom) -> str:
    """Write a command as text: a fraction as (a/b), an accent or a font as a call like bar(x)."""
    name, arguments = atom.text, [plain(each) for each in atom.arguments]
    if name in ALPHABETS:
        return "".join(in_alphabet(name, letter.text) for letter in atom.arguments[0])
    if name in ("text", "mathrm", "operatorname") and not nested(atom.arguments[0]):
        return arguments[0].replace("*", "") if name != "text" else arguments[0]
    if name in FRACTIONS:
        return "({})".format(
            "/".join(each if each.isalnum() else f"({each})" for each in arguments)
        )
    if name == GROUP:
        return f"{{{arguments[0]}}}"
    return " " if name in SPACES else name + "".join(f"({each})" for each in arguments)


def _plain_nested(atom: Atom) -> str:
    scripts = zip("_^", map(plain, atom.scripts), strict=False)
    return (_plain_command(atom) if atom.kind == "command" else atom.text) + "".join(
        sign + (text if len(text) == 1 else f"{{{text}}}") for sign, text in scripts if text
    )


def plain(formula: Formula) -> str:
    """Write a formula as plain text. SymPy, Sage and Maple can parse the text of a polynomial."""
    out = []
    for k, atom in enumerate(formula):
        before = formula[k - 1]
        applied = before.text == "T" and atom.text == "("
        ket = atom.text == "⟩" or before.text == "|"
        if k and _adjacent_factors(before, atom) and not (applied or ket):
            out.append("*")
        sub = f"{{{atom.sub}}}" if "," in atom.sub else atom.sub
        body = atom.text + (sub and f"_{sub}") + (atom.sup and f"^{atom.sup}")
        if atom.kind == "command" or atom.scripts:
            body = _plain_nested(atom)
        out.append(f" {body} " if atom.kind in ("binary", "relation") else body)
    return "".join(out).translate(_ASCII)


@lru_cache(maxsize=1 << 13)
def _plain_power(i: int, j: int, q: bool) -> str:
    return "*" + plain(summand((i, j, 1), True, q)) if i or j else ""


def _plain_term(term: Term, q: bool) -> str:
    """Write a term with its sign.

    The powers of t and of t_N are formatted and cached separately, since even a long polynomial
    has few distinct exponents.
    """
    i, j, c = term
    powers = _plain_power(i, 0, q) + _plain_power(0, j, q)
    if c in (1, -1) and powers:
        return (" + " if c > 0 else " - ") + powers[1:]
    return f" + {c}{powers}" if c > 0 else f" - {-c}{powers}"


_cached_term = lru_cache(maxsize=1 << 16)(_plain_term)


def plain_polynomial(terms: Terms, q: bool = False) -> str:
    """Return the same as `plain(expanded(terms))`, but faster.

    The same terms occur in many of a table's polynomials, which are short. So for a polynomial of
    fewer than 1000 terms, the text of each whole term is cached.
    """
    format_term = _cached_term if len(terms) < 1000 else _plain_term
    text = "".join([format_term(term, q) for term in in_paper_order(terms)]) or " + 0"
    return text[3:] if text[1] == "+" else "-" + text[3:]
