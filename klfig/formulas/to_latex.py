"""Conversion of a formula to LaTeX."""

import re
from functools import lru_cache

from klfig.formulas.atoms import Atom, Formula
from klfig.formulas.commands import GROUP
from klfig.formulas.escaping import MATH_SYMBOLS, tex_text
from klfig.formulas.parser import mark_formula

_TEX = str.maketrans(MATH_SYMBOLS)
_LONG = 30  # A word or a coefficient of more digits than this may break across lines.


def _script(sign: str, text: str) -> str:
    text = text.replace("′", r"\prime ")
    # A full stop or a comma needs braces: Spanish babel and icomma turn them into macros.
    is_bare = len(text) == 1 and text.isascii() and text not in ".,"
    return text and (sign + text if is_bare else f"{sign}{{{text}}}")


def _braced(formula: Formula) -> str:
    r"""Write an argument or a script in braces.

    Spaces are written as NUL characters, so that `latex` does not remove them with other spaces.

    TeX drops braces that enclose only an accented symbol, so it rejects {\bar x_1}_2 as a double
    subscript. To prevent that, an empty group is added after a lone command that has scripts, as in
    {\bar x_1{}}_2.
    """
    lone = len(formula) == 1 and formula[0].kind == "command" and formula[0].scripts
    return "{" + latex(formula).replace(" ", "\0") + ("{}}" if lone else "}")


def _latex_command(atom: Atom) -> str:
    if atom.text == "text":  # With amsmath, text shrinks to the size of the enclosing script.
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
            # TeX rejects x'_i^2 as a double superscript, so write x_i'^2 instead.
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
            content = atom.text if atom.kind == "tex" else tex_text(atom.text)
            # Replace spaces in text by NUL, so that the final re.sub does not remove them.
            out.append(rf"\textnormal{{{content}}}".replace(" ", "\0") + scripts)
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
    r"""Write a mark as an argument of \linkpattern.

    A mark without dollars is returned unchanged, because \linkpattern sets it upright.
    """
    return node(mark_formula(source)) if "$" in source else source
