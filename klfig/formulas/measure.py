"""Estimate the size of a formula in points, without running TeX."""

from functools import lru_cache
from typing import NamedTuple

from klfig.formulas.atoms import CALLIGRAPHIC, Atom, Formula, nested
from klfig.formulas.metrics import by_letter
from klfig.formulas.parser import guessed

FONT_SIZE = {False: 10.0, True: 7.0}  # This table and the next are keyed by Label.small.


# These sizes are in ems. A letter that is not listed is 0.6 wide and 0.69 high, and a sign
# from Unicode's arrows onward is 1 wide.
_WIDTHS = by_letter({
    ",.il|'′ []": 0.28, "t": 0.37, "()⟩frIj": 0.39, "ecqsz": 0.45, "o∗0123456789": 0.5,
    "abdghkpvxy": 0.54, "αβγ": 0.63, "∨∧": 0.67, "T": 0.72, "".join(CALLIGRAPHIC): 0.75,
    "+−=≤≥≠<>±×⊗ABCDEFGHKOPQRUVXY": 0.78, "mwNϖΔ": 0.86, "→∞MW𝒩𝒲": 1, "…⋯ℳ": 1.17,
    "⟨∂∅∘•⋆∈∪∩⊂𝑓": 0.6,
})  # fmt: skip
_HEIGHTS = by_letter({
    " ,.…": 0.11, "acegmnopqrsuvwxyzαγϵεηικμνπϖρστυφχω": 0.43, "∗": 0.465, "∨∧": 0.556,
    "+−": 0.583, "0123456789": 0.644, "()[]|⟨⟩/′": 0.75,
})  # fmt: skip
_DEPTHS = by_letter({"+−": 0.083, "𝑓gjpqy,Qβγζημξρϕφχψ≠†": 0.194, "()[]|⟨⟩/": 0.25})
_SPACES = {"binary": 0.44, "relation": 0.56}


class Extent(NamedTuple):
    width: float
    height: float
    depth: float


def _letters_width(letters: str) -> float:
    return sum(_WIDTHS.get(c, 1 if c >= "←" else 0.6) for c in letters)


def _guessed(atom: Atom) -> Formula:
    """Return the atom itself or, for the author's own LaTeX, a guess at what it will print."""
    return guessed(atom.text) if atom.kind == "tex" else (atom,)


@lru_cache(maxsize=4096)
def extent(formula: Formula, small: bool = False) -> Extent:
    if len(formula) == 1 and formula[0].size:
        return Extent(*(ems * FONT_SIZE[small] for ems in formula[0].size[small]))
    formula = tuple(each for given in formula for each in _guessed(given))
    if nested(formula):
        from klfig.formulas.typeset import typeset  # Most figures start faster without it.

        box = typeset(formula, small)
        return Extent(box.width, box.height, box.depth)
    width = height = depth = 0.0
    wide, script = (1.14, 0.97) if small else (1.0, 0.8)  # Small fonts are relatively wider.
    for atom in formula:
        heavy = 1.15 if atom.kind == "bold" else 1
        # In mathematics an f is twice as wide as in text, and reaches below the baseline.
        letters = atom.text.replace("f", "𝑓") if atom.kind == "variable" else atom.text
        width += wide * heavy * _letters_width(letters) + _SPACES.get(atom.kind, 0)
        heights = (_HEIGHTS.get(c, 0.69) for c in atom.text)
        height = max(height, *heights, 0.82 if atom.sup else 0)
        depth = max(depth, *(_DEPTHS.get(c, 0) for c in letters), 0.25 if atom.sub else 0)
        if atom.sub or atom.sup:
            width += script * max(_letters_width(atom.sub), _letters_width(atom.sup)) + 0.05
    size = FONT_SIZE[small]
    return Extent(width * size, height * size, depth * size)
