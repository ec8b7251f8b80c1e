"""The formula data type that the text, LaTeX, MathML and SVG writers share."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_uppercase
from typing import Literal, NamedTuple

from klfig.formulas.commands import (
    PACKAGES,
    alphabet_letters,
    needs_alphabet,
)
from klfig.formulas.tex_sizes import Size

# An atom's kind decides its font and the space around it. A "tight" atom is a binary sign with no
# space, and a "tex" atom is an author's own LaTeX, which only TeX can show. The text of a
# "command" atom is the name of a command, such as "bar".
Kind = Literal[
    "variable", "number", "bold", "binary", "tight", "relation", "sign", "text", "tex", "command"
]


class Atom(NamedTuple):
    """One symbol, piece of text or command, with its subscript and its superscript.

    Scripts are stored in one of two ways. If the atom is a symbol and its scripts are simple rows
    of symbols, as in t_N^2, they are the strings `sub` and `sup`; this keeps long polynomials fast.
    Otherwise `scripts` holds the subscript and the superscript as formulas.

    Primes after a symbol are part of its `text`. An atom whose whole text is "′" is \\prime.
    """

    kind: Kind
    text: str
    sub: str = ""
    sup: str = ""
    size: Size = ()  # A "tex" atom has a size if TeX has measured it.
    arguments: "tuple[tuple[Atom, ...], ...]" = ()
    scripts: "tuple[tuple[Atom, ...], ...]" = ()
    # The command as typed, for symbols such as \vee that TeX spaces according to their neighbours.
    name: str = ""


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


def nested(formula: Formula) -> bool:
    """Return whether a formula contains subformulas, and so is more than a row of symbols."""
    return any(atom.kind == "command" or atom.scripts for atom in formula)


def commands_in(formula: Formula) -> Iterator[str]:
    """Yield the name of each command in a formula, at any depth."""
    for atom in formula:
        if atom.kind == "command":
            yield atom.text
        elif atom.kind == "text":
            yield from (alphabet_letters()[c][0] for c in atom.text if needs_alphabet(c))
        for inner in atom.arguments + atom.scripts:
            yield from commands_in(inner)


def packages_for(formula: Formula) -> list[str]:
    """Return the LaTeX packages that a formula needs."""
    return sorted({PACKAGES[name][0] for name in commands_in(formula) if name in PACKAGES})


def binary_after(before: Formula) -> Kind:
    opening = not before or before[-1].kind in ("relation", "binary") or before[-1].text in "([,"
    return "sign" if opening else "binary"


def kind_of(symbol: str, before: Formula) -> Kind:
    """Classify a symbol as TeX does for spacing: a sign is binary only after an operand."""
    if symbol in "=≤≥≠<>∈→⊂↦":
        return "relation"
    if symbol in "+−⊗×±·∘∪∩∗⋆•†":
        return binary_after(before)
    if symbol.isdigit():
        return "number"
    upright = symbol in CALLIGRAPHIC or GREEK.get(symbol, "").istitle()
    return "variable" if symbol.isalpha() and not upright else "sign"


def tight(formula: Formula) -> Formula:
    """Remove the spaces around + and −, so that i+1 reads as one label in a row of points."""
    return tuple(
        atom._replace(kind="tight") if atom.kind == "binary" and atom.text[0] in "+−" else atom
        for atom in formula
    )


_ATOM = r"([0-9]+|\S)(?:_(\{[^}]*\}|.))?(?:\^(\{[^}]*\}|.))?"


@lru_cache(maxsize=1024)
def math(source: str) -> Formula:
    """Read one of klfig's own short formulas, such as 'P_{α,β}^+ = 1'.

    A subscript must come before a superscript.
    """
    atoms: list[Atom] = []
    for base, sub, sup in re.findall(_ATOM, source):
        atoms.append(Atom(kind_of(base, tuple(atoms[-1:])), base, sub.strip("{}"), sup.strip("{}")))
    return tuple(atoms)


def text(words: str) -> Formula:
    return (Atom("text", words),)


def join(parts: Iterable[Formula]) -> Formula:
    return tuple(atom for part in parts for atom in part)


def bracketed(formula: Formula, power: int = 1) -> Formula:
    return (Atom("sign", "("), *formula, Atom("sign", ")", "", "" if power == 1 else str(power)))
