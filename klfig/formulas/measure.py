"""Estimate the size of a formula in points, without running TeX."""

from functools import lru_cache
from typing import NamedTuple

from klfig.formulas.atoms import Atom, Formula, nested
from klfig.formulas.boxes import Font
from klfig.formulas.metrics import size_of
from klfig.formulas.parser import size_placeholder

# The font size in points: the key is True for a small label, and False for a normal one.
FONT_SIZE = {False: 10.0, True: 7.0}

_FONTS = {"variable": Font(italic=True), "bold": Font(bold=True)}  # Other atoms are upright.
_SPACES = {"binary": 0.44, "relation": 0.56}  # The space on both sides of a sign together, in ems.


class Extent(NamedTuple):
    width: float
    height: float
    depth: float


def _row_extent(formula: Formula, size: int, script_size: int) -> Extent:
    """Measure a formula without subformulas by adding up its atoms, much faster than `typeset`."""
    width = height = depth = 0.0
    for atom in formula:
        wide, high, deep = size_of(atom.text, _FONTS.get(atom.kind, Font()), size)
        width += wide + size * _SPACES.get(atom.kind, 0)
        height = max(height, high, 0.82 * size if atom.sup or "′" in atom.text else 0)
        depth = max(depth, deep, 0.25 * size if atom.sub else 0)
        if atom.sub or atom.sup:
            scripts = (size_of(s, _FONTS["variable"], script_size) for s in (atom.sub, atom.sup))
            width += max(scripts)[0] + 0.5  # TeX adds half a point after a script.
    return Extent(width, height, depth)


def _approximated(atom: Atom) -> Formula:
    """Return the atom itself or, for LaTeX that TeX has not measured, a formula of similar size."""
    return size_placeholder(atom.text) if atom.kind == "tex" else (atom,)


@lru_cache(maxsize=4096)
def extent(formula: Formula, small: bool = False) -> Extent:
    r"""Return a formula's size at 10 points or, if it is `small`, in \scriptsize."""
    if len(formula) == 1 and formula[0].size:
        return Extent(*(ems * FONT_SIZE[small] for ems in formula[0].size[small]))
    formula = tuple(each for given in formula for each in _approximated(given))
    if not nested(formula):
        return _row_extent(formula, *((7, 5) if small else (10, 7)))
    from klfig.formulas.typeset import typeset  # Imported late, since most figures do not need it.

    box = typeset(formula, small)
    return Extent(box.width, box.height, box.depth)
