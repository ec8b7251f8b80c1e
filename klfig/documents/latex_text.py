"""Prose and formulas as LaTeX for running text."""

from functools import lru_cache
from typing import Any

from klfig.documents.blocks import Code, Prose, pieces
from klfig.formulas import to_latex
from klfig.formulas.atoms import Formula
from klfig.formulas.escaping import tex_text

# The typewriter font has a glyph for every ASCII character, so the characters that are special to
# TeX can be printed with \char and their ASCII code.
_TYPEWRITER_ESCAPES = {c: rf"\char{ord(c)}{{}}" for c in '\\{}_^~$|<>"'} | {
    "'": r"\klquote{}",
    " ": r"\ ",
}


@lru_cache(maxsize=4096)
def inline_part(part: Any) -> str:
    if isinstance(part, str):
        return tex_text(part)
    if isinstance(part, Code):
        return (
            r"\texttt{"
            + "".join(_TYPEWRITER_ESCAPES.get(c) or tex_text(c) for c in part.text)
            + "}"
        )
    breaks = "\\allowbreak\n".join(to_latex.latex(piece, breakable=True) for piece in pieces(part))
    return f"${breaks}$"


def inline(text: Prose) -> str:
    return "".join(map(inline_part, text))


def cell(formula: Formula) -> str:
    """Return the LaTeX of a table's cell, which is empty for an empty formula."""
    return inline_part(formula) if formula else ""


def upright_marks(name: Formula) -> str | None:
    r"""Return the marks of a weight with \\ between them, or None if the name is no weight.

    A narrow column stacks these, because a turned ∨ or ∧ would be read as < or >.
    """
    if any(atom.text not in "∨∧" for atom in name):
        return None
    return r"\\".join(inline_part((atom,)) for atom in name)
