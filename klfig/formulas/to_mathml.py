"""Conversion of a formula to MathML."""

import re

from klfig.formulas.atoms import Atom, Formula


def _element(text: str, kind: str = "") -> str:
    from html import escape

    tag = "mn" if text.isdigit() else "mi" if text.isalpha() else "mo"
    tag = "mtext" if kind == "text" else tag
    if tag == "mo" and kind in ("binary", "relation"):
        return f'<mo form="infix">{escape(text)}</mo>'
    if text in ("(", ")"):
        return f'<mo stretchy="false">{text}</mo>'
    if text in ("+", "−") and tag == "mo":
        return f'<mo form="prefix">{text}</mo>'
    if tag == "mo":
        return f'<mo stretchy="false" lspace="0" rspace="0">{escape(text)}</mo>'
    return f"<{tag}>{escape(text)}</{tag}>"


def _script(script: str) -> str:
    first, *rest = map(_element, re.findall("[0-9]+|.", script))
    return f"<mrow>{first}{''.join(rest)}</mrow>" if rest else first


def _mathml_atom(atom: Atom) -> str:
    base = _element(atom.text, atom.kind)
    scripts = "".join(_script(script) for script in (atom.sub, atom.sup) if script)
    tag = "m" + ("sub" if atom.sub else "") + ("sup" if atom.sup else "")
    return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base


def mathml(formula: Formula) -> str:
    """Write a formula as MathML.

    A long formula gets a separate <math> element for each term, because browsers break lines only
    between <math> elements.
    """
    out = ["<math>"]
    for k, atom in enumerate(formula):
        if k and atom.kind in ("binary", "relation") and len(formula) > 8:
            out.append("</math><wbr><math>")
        out.append(_mathml_atom(atom))
    return "".join([*out, "</math>"])
