"""This module holds formulas as data, and reads a label into such a formula.

A label is text, with mathematics between dollars. klfig must also draw it without TeX, in SVG for
example, so it reads a small part of LaTeX: letters, Greek, signs, primes and scripts.
"""

import re
import unicodedata
from string import ascii_uppercase
from typing import Literal, NamedTuple

from klfig.errors import InputError, excerpt
from klfig.notation.sizes import Size, Sizes, size_of

# An atom's kind decides its font and the space around it. A "tight" atom is a binary sign with no
# space, and a "tex" atom is an author's own LaTeX, which only TeX can show.
Kind = Literal["variable", "number", "bold", "binary", "tight", "relation", "sign", "text", "tex"]


class Atom(NamedTuple):
    """One symbol or piece of text, with its subscript and its superscript."""

    kind: Kind
    text: str
    sub: str = ""
    sup: str = ""
    size: Size = ()  # A "tex" atom has a size if TeX has measured it.


Formula = tuple[Atom, ...]

GREEK = dict(
    zip(
        "αβγδϵεζηθικλμνξπϖρστυϕφχψωΓΔΘΛΞΠΣΦΨΩ",
        """alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi
        varpi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma
        Phi Psi Omega""".split(),  # noqa: SIM905
        strict=True,
    )
)
SIGNS = {
    "⊗": "otimes", "⟨": "langle", "⟩": "rangle", "≤": "le", "≥": "ge", "≠": "ne", "×": "times",
    "±": "pm", "→": "to", "·": "cdot", "∞": "infty", "∅": "emptyset", "∨": "vee", "∧": "wedge",
    "∈": "in", "ℓ": "ell", "…": "ldots", "†": "dagger", "⋯": "cdots", "∘": "circ",
    "•": "bullet", "⋆": "star", "∂": "partial", "∪": "cup", "∩": "cap", "⊂": "subset",
    "↦": "mapsto",
}  # fmt: skip
CALLIGRAPHIC = dict(zip("𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵", ascii_uppercase, strict=True))

_NAMED = {name: letter for letter, name in (GREEK | SIGNS).items()} | {
    "leq": "≤", "geq": "≥", "neq": "≠", "dots": "…", "ast": "∗", "prime": "′",
}  # fmt: skip
_TYPED = {"-": "−", "*": "∗", "'": "′", "’": "′"}
_LETTERS = {*GREEK, *SIGNS, *CALLIGRAPHIC, *"+−=<>()[],./|!:;∗′"}
_TOKEN = r"\\math(cal|rm)\s*(?:\{\s*(\w+)\s*\}|(\w))|\\([A-Za-z]+|.?)|\S"


def kind_of(symbol: str, before: Formula) -> Kind:
    """Classify a symbol as TeX does for spacing: a sign is binary only after an operand."""
    if symbol in "=≤≥≠<>∈→⊂↦":
        return "relation"
    if symbol in "+−⊗×±·∘∪∩":
        opening = (
            not before or before[-1].kind in ("relation", "binary") or before[-1].text in "([,"
        )
        return "sign" if opening else "binary"
    if symbol.isdigit():
        return "number"
    upright = symbol in CALLIGRAPHIC or GREEK.get(symbol, "").istitle()
    return "variable" if symbol.isalpha() and not upright else "sign"


def _shown(source: str) -> str:
    """Quote a label for a message, without the backslashes that Python's quoting doubles."""
    return excerpt(source).replace("\\\\", "\\")


def _refusal(source: str, what: str) -> InputError:
    return InputError(
        f"cannot read the label {_shown(source)}: {what}. Its mathematics may have letters, "
        r"Greek, signs, primes, scripts, \mathcal and \mathrm; in \klfig, any LaTeX"
    )


def _symbols(source: str) -> list[str]:
    r"""Turn each token of the source into one Unicode symbol.

    The letters of a \mathrm stay together as one symbol. A space in front marks them as upright.
    """
    symbols = []
    for token in re.finditer(_TOKEN, source):
        font, letters = token[1], token[2] or token[3]
        if font == "rm" and letters.isascii() and letters.isalnum():
            symbols.append(f" {letters}")
        elif font == "cal" and set(letters) <= set(ascii_uppercase):
            symbols += [list(CALLIGRAPHIC)[ascii_uppercase.index(c)] for c in letters]
        else:
            symbol = _NAMED.get(token[4]) or _TYPED.get(token[0], token[0])
            plain = len(symbol) == 1 and symbol.isascii() and (symbol.isalnum() or symbol in "_^{}")
            if not (plain or symbol in _LETTERS):
                raise _refusal(source, f"it has {token[0]}")
            symbols.append(symbol)
    return symbols


def _script(symbols: list[str], source: str) -> str:
    """Remove a script from the front of the list and return it: one symbol, or a braced group."""
    end = symbols.index("}") + 1 if symbols[:1] == ["{"] and "}" in symbols else 1
    taken = symbols[1 : end - 1] if end > 1 else symbols[:1]
    del symbols[:end]
    if not taken or any(symbol[0] in "_^{} " for symbol in taken):
        raise _refusal(source, "a script is empty, upright or within another")
    return "".join(taken)


def read_math(source: str) -> Formula:
    """Read the mathematics that stands between two dollars."""
    symbols, atoms = _symbols(source), list[Atom]()
    while symbols:
        symbol = symbols.pop(0)
        if symbol == "{" and symbols[:2] in (["+", "}"], ["−", "}"]):
            atoms.append(Atom("tight", symbols[0]))
            del symbols[:2]
            continue
        if symbol in "{}":
            raise _refusal(source, "braces may only hold a script")
        if symbol in "_^′":
            field = {"_": "sub", "^": "sup", "′": "text"}[symbol]
            if not atoms or (symbol != "′" and getattr(atoms[-1], field)):
                raise _refusal(source, f"{symbol} follows no letter, or comes twice")
            more = symbol if symbol == "′" else _script(symbols, source)
            field = "text" if set(more) == {"′"} and symbol != "_" else field
            atoms[-1] = atoms[-1]._replace(**{field: getattr(atoms[-1], field) + more})
        elif symbol[0] == " ":
            atoms.append(Atom("text", symbol[1:]))
        else:
            atoms.append(Atom(kind_of(symbol, tuple(atoms)), symbol))
    return tuple(atoms)


def read_label(source: str, tex: Sizes | None = None) -> Formula:
    r"""Read a label as a formula.

    Where `tex` is None, klfig must understand the whole label, and \$ is a dollar sign. Otherwise
    the label comes from a manuscript, and is kept as LaTeX for TeX to set. `tex` then holds the
    sizes that TeX has measured.
    """
    pieces = re.split(r"(?<!\\)\$", unicodedata.normalize("NFC", source))
    if len(pieces) % 2 == 0:
        raise InputError(f"the label {_shown(source)} lacks a closing $")
    # A formula of plain letters, digits, + and - looks the same whether klfig or TeX reads it.
    if tex is not None and not re.fullmatch(r"\$[-+ A-Za-z0-9]+\$", source):
        return (Atom("tex", source, size=size_of(source, tex)),)
    if command := re.search(r"\\[A-Za-z]+", " ".join(pieces[::2])):
        raise _refusal(source, f"{command[0]} stands outside dollars")
    formulas = (
        read_math(piece) if k % 2 else (Atom("text", piece.replace(r"\$", "$")),)
        for k, piece in enumerate(pieces)
        if piece
    )
    return tuple(atom for formula in formulas for atom in formula)


def _letters(command: re.Match[str]) -> str:
    r"""Return letters about as wide as a command that klfig does not know.

    A sign or an accent counts as one letter. Another name may be an operator such as \max, and
    counts as up to three.
    """
    return "B" * (1 if command[1] in _NAMED or command[2] else min(3, len(command[1])))


def guessed(source: str) -> Formula:
    """Return a formula about as large as this LaTeX, so that room can be left for it."""
    try:
        return read_label(source)
    except InputError:
        lettered = re.sub(r"\\([A-Za-z]+) *(\{?)", _letters, source)
        return (Atom("text", re.sub(r"[${}_^]", "", lettered)),)


def tight(formula: Formula) -> Formula:
    """Remove the spaces around + and −, so that i+1 reads as one label in a row of points."""
    return tuple(atom._replace(kind="tight") if atom.kind == "binary" else atom for atom in formula)
