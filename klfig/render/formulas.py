"""This module writes a formula as plain text, LaTeX or MathML."""

import re
from functools import lru_cache

from klfig.maths.laurent import Term, Terms
from klfig.notation.commands import ALPHABETS, FRACTIONS, GROUP, SPACES, in_alphabet
from klfig.notation.labels import nested
from klfig.render.texts import MATH_SYMBOLS, tex_text
from klfig.scene.formula import Atom, Formula, in_paper_order, mark_formula, summand

_TEX = str.maketrans(MATH_SYMBOLS)
_ASCII = str.maketrans({"−": "-", "⟩": ">", "⊗": "(x)", "∗": "*"})
_LONG = 30  # A word or a coefficient of more digits than this may break across lines.


def _adjacent_factors(before: Atom, atom: Atom) -> bool:
    values = ("number", "variable")
    return (before.kind in values or before.text == ")") and (
        atom.kind in values or atom.text in "(|"
    )


def _plain_command(atom: Atom) -> str:
    """Write a command as text: a fraction with a slash, and an accent or a font as a function."""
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
    """Write a formula as text, in which SymPy, Sage and Maple can read a polynomial."""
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
    """Write a term with its sign, from cached powers, of which even a long polynomial has few."""
    i, j, c = term
    powers = _plain_power(i, 0, q) + _plain_power(0, j, q)
    if c in (1, -1) and powers:
        return (" + " if c > 0 else " - ") + powers[1:]
    return f" + {c}{powers}" if c > 0 else f" - {-c}{powers}"


_repeated_term = lru_cache(maxsize=1 << 16)(_plain_term)


def plain_polynomial(terms: Terms, q: bool = False) -> str:
    """Return the same as `plain(expanded(terms))`, but faster.

    The short polynomials of a table repeat their terms, so whole terms are cached for them.
    """
    spell = _repeated_term if len(terms) < 1000 else _plain_term
    text = "".join([spell(term, q) for term in in_paper_order(terms)]) or " + 0"
    return text[3:] if text[1] == "+" else "-" + text[3:]


def _script(sign: str, text: str) -> str:
    text = text.replace("′", r"\prime ")
    return text and (sign + text if len(text) == 1 and text.isascii() else f"{sign}{{{text}}}")


def _braced(formula: Formula) -> str:
    r"""Write an argument or a script, with its spaces hidden from the tidying in `latex`.

    TeX drops the braces around a lone accent, and would find a double script in {\bar x_1}_2. An
    empty group after the accent prevents that.
    """
    lone = len(formula) == 1 and formula[0].kind == "command" and formula[0].scripts
    return "{" + latex(formula).replace(" ", "\0") + ("{}}" if lone else "}")


def _latex_command(atom: Atom) -> str:
    if atom.text == "text":  # The package amsmath makes this as small as the script that it is in.
        return latex(atom.arguments[0]).replace(" ", "\0")
    name = "" if atom.text == GROUP else "\\" + atom.text.replace(" ", "\0")
    return name + ("".join(map(_braced, atom.arguments)) or " " * atom.text.isalpha())


def latex(formula: Formula, breakable: bool = False) -> str:
    """Write a formula for math mode.

    If it is `breakable`, a line may end between factors or, failing that, at a sign.
    """
    out = []
    for k, atom in enumerate(formula):
        text, below = atom.text, _script("_", atom.sub)
        if atom.sub and atom.sup and atom.kind != "command":
            # TeX takes x'_i^2 for a double superscript, so the primes must follow the subscript.
            text = text.rstrip("′")
            below += atom.text[len(text) :]
        scripts = (below + _script("^", atom.sup)).translate(_TEX)
        if atom.scripts:
            both = zip("_^", atom.scripts, strict=True)
            scripts = "".join(sign + _braced(script) for sign, script in both if script)
        if atom.kind == "command":
            out.append(_latex_command(atom) + scripts)
            continue
        if atom.kind in ("text", "tex"):
            words = atom.text if atom.kind == "tex" else tex_text(atom.text)
            # Spaces in text must outlive the tidying below.
            out.append(rf"\textnormal{{{words}}}".replace(" ", "\0") + scripts)
            continue
        body = {"bold": r"\mathbf{%s}", "tight": "{%s}"}.get(atom.kind, "%s") % text
        if atom.name or text == "′":
            body = f"\\{atom.name or 'prime'} {text[1:]}"
        if breakable and len(body) > _LONG:
            body = r"\allowbreak".join(re.findall(".{1,10}", body))
        spaced = atom.kind in ("binary", "relation")
        if breakable and k > 1 and (spaced or (atom.text == "(" and formula[k - 1].text == ")")):
            out.append("\\penalty50\n" if atom.kind == "binary" else "\\allowbreak\n")
        body = body.translate(_TEX) + scripts
        out.append(f" {body} " if spaced else body)
    return re.sub(r" +(?=[ ,)}_^]|$)", "", "".join(out)).lstrip().replace("\0", " ")


@lru_cache(maxsize=4096)
def node(formula: Formula) -> str:
    """Write a formula for text mode, as the content of a TikZ node."""
    scripted = any(atom.sub or atom.sup or atom.scripts for atom in formula)
    if not scripted and all(atom.kind in ("text", "tex") for atom in formula):
        return latex(formula)
    return f"${'{}' if formula[0].kind in ('binary', 'relation') else ''}{latex(formula)}$"


def mark(source: str) -> str:
    r"""Write a mark for \linkpattern, which sets any but mathematics upright by itself."""
    return node(mark_formula(source)) if "$" in source else source


def _element(text: str, kind: str = "") -> str:
    from html import escape

    tag = "mn" if text.isdigit() else "mi" if text.isalpha() else "mo"
    tag = "mtext" if kind == "text" else tag
    if tag == "mo" and kind in ("binary", "relation"):
        return f'<mo form="infix">{escape(text)}</mo>'
    if tag == "mo":
        return f'<mo stretchy="false" lspace="0" rspace="0">{escape(text)}</mo>'
    return f"<{tag}>{escape(text)}</{tag}>"


def _mathml_atom(atom: Atom) -> str:
    base = _element(atom.text, atom.kind)
    scripts = "".join(
        f"<mrow>{''.join(map(_element, re.findall('[0-9]+|.', script)))}</mrow>"
        for script in (atom.sub, atom.sup)
        if script
    )
    tag = "m" + ("sub" if atom.sub else "") + ("sup" if atom.sup else "")
    return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base


def mathml(formula: Formula) -> str:
    """Write a formula as MathML.

    A long one gets a <math> element for each term, because browsers break lines only between such
    elements.
    """
    out = ["<math>"]
    for k, atom in enumerate(formula):
        if k and atom.kind in ("binary", "relation") and len(formula) > 8:
            out.append("</math><wbr><math>")
        out.append(_mathml_atom(atom))
    return "".join([*out, "</math>"])
