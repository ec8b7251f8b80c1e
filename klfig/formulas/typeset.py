"""Typesetting of formulas with accents, fonts, fractions or nested scripts, without TeX.

The layout follows TeX's rules for mathematics, with the sizes of Computer Modern. The resulting
`Box` has two uses: its size is the space that TeX will need, and its letters and strokes are what
SVG shows.
"""

from functools import lru_cache
from math import pi, sin
from typing import NamedTuple

from klfig.formulas import commands, metrics
from klfig.formulas.atoms import CALLIGRAPHIC, GREEK, Atom, Formula, kind_of
from klfig.formulas.boxes import Box, Font, Point, Run

_RULE = 0.4  # Bars are this many points thick.
_X_HEIGHT, _AXIS = 0.431, 0.25  # The x-height and the height of a fraction bar, in ems.


class _Shifts(NamedTuple):
    """Vertical offsets of scripts, numerators and denominators for one font size, in ems."""

    sup: float
    sub: float
    sub_under_sup: float
    sup_drop: float  # How far a superscript of this size may be below the top of a tall base.
    sub_drop: float  # How far a subscript of this size must be below the bottom of such a base.
    numerator: float
    denominator: float


_SHIFTS = {
    10: _Shifts(0.363, 0.15, 0.247, 0.386, 0.05, 0.394, 0.345),
    7: _Shifts(0.431, 0.143, 0.286, 0.353, 0.072, 0.385, 0.344),
    5: _Shifts(0.404, 0.2, 0.4, 0.495, 0.1, 0.387, 0.532),
}
_DISPLAYED = {10: (0.677, 0.686), 7: (0.732, 0.752)}  # \dfrac's numerator and denominator.

# The shapes of accents are strokes in a square of side 1.
_BAR = (((0, 0.4), (1, 0.4)),)
_HAT = (((0, 0), (0.5, 1), (1, 0)),)
_TILDE = (tuple((k / 12, 0.5 + 0.35 * sin(pi * k / 6)) for k in range(13)),)
# Each accent has a width in ems, and a shape. A stroke of no length is a dot.
_ACCENTS: dict[str, tuple[float, tuple[tuple[Point, ...], ...]]] = {
    "bar": (0.36, _BAR),
    "hat": (0.27, _HAT),
    "widehat": (0.5, _HAT),
    "tilde": (0.34, _TILDE),
    "widetilde": (0.5, _TILDE),
    "check": (0.27, (((0, 0.8), (0.5, 0), (1, 0.8)),)),
    "breve": (0.3, (tuple((k / 8, 1 - sin(pi * k / 8)) for k in range(9)),)),
    "dot": (0, (((0, 0.5), (0, 0.5)),)),
    "ddot": (0.2, (((0, 0.5), (0, 0.5)), ((1, 0.5), (1, 0.5)))),
    "vec": (0.42, (((0, 0.5), (1, 0.5)), ((0.78, 1.1), (1, 0.5), (0.78, -0.1)))),
}


class _Style(NamedTuple):
    """The size and font that a subformula inherits from the enclosing formula."""

    small: bool
    level: int = 0  # 1 in a script, and 2 in a script of a script.
    font: str = ""  # The innermost command of `FONTS`, apart from \boldsymbol.
    bold: bool = False

    @property
    def size(self) -> int:
        return ((7, 5, 5) if self.small else (10, 7, 5))[self.level]

    @property
    def script(self) -> "_Style":
        return self._replace(level=min(2, self.level + 1))


def _letters(text: str, font: Font, size: int) -> Box:
    width, height, depth = metrics.size_of(text, font, size)
    # Shift italics left: a text font's italics overhang their boxes, unlike TeX's math italics.
    run = Run(text, width / 2 - 0.1 * height * font.italic, 0, size, font)
    # TeX's prime is large and stands on the baseline, but Unicode's ′ is small and raised. Enlarge
    # and lower the Unicode character, so that it looks like TeX's.
    if text == "′":
        run = run._replace(y=-0.55 * size, size=1.45 * size, font=font._replace(family="roman"))
    return Box(width, height, depth, (run,))


def _upright_text(text: str, style: _Style) -> Box:
    """Typeset upright text, with no-break spaces because SVG drops ordinary ones at either end."""
    return _letters(text.replace(" ", "\xa0"), Font(), style.size)


def _symbol(symbol: str, style: _Style) -> Box:
    """Typeset one character.

    As in TeX, the font command in `style.font` affects only Latin letters, digits and Greek
    capitals.
    """
    variable = kind_of(symbol, ()) == "variable"
    if style.font and ((symbol.isascii() and symbol.isalnum()) or GREEK.get(symbol, "").istitle()):
        bold = style.bold or style.font == "mathbf"
        font = Font(style.font == "mathit", bold, "sans" if style.font == "mathsf" else "roman")
    else:
        is_sign = symbol in CALLIGRAPHIC or not symbol.isalnum()
        font = Font(variable, style.bold, "math" if is_sign else "roman")
    return _letters(symbol, font, style.size)


def _side_by_side(boxes: list[Box]) -> Box:
    row = Box()
    for box in boxes:
        row = row.with_box(box, row.width)
    return row


def _accented(name: str, box: Box, style: _Style) -> Box:
    """Put an accent over a box. Over a slanted letter it stands a little to the right."""
    ems, shape = _ACCENTS[name]
    size, wide = style.size, name in commands.WIDE
    width = min(max(ems * size, 0.9 * box.width), 14.4) if wide else ems * size
    slanted = len(box.runs) == 1 and box.runs[0].font.italic
    middle = box.width / 2 + (0.02 * size + 0.1 * box.height if slanted else 0)
    top = max(box.height, _X_HEIGHT * size)
    # A wide accent adds a fixed height, whatever `size` is. It comes from a font that LaTeX has in
    # only one size, unless amsmath is loaded.
    height = top + (3.4 if wide else 0.29 * size)
    bottom, rise = top + 0.1 * size, (0.19 if wide else 0.15) * size
    for stroke in shape:
        pen = 0.11 * size if stroke[0] == stroke[-1] else _RULE
        box = box.with_stroke(
            pen, *((middle + (x - 0.5) * width, bottom + y * rise) for x, y in stroke)
        )
    return box._replace(height=height)


def _with_bar(name: str, box: Box) -> Box:
    """Draw a bar over or under the whole of a box."""
    if name == "overline":
        y, box = box.height + 3.5 * _RULE, box._replace(height=box.height + 5 * _RULE)
    else:
        y, box = -box.depth - 3.5 * _RULE, box._replace(depth=box.depth + 5 * _RULE)
    return box.with_stroke(_RULE, (_RULE / 2, y), (box.width - _RULE / 2, y))


def _root(box: Box, size: int) -> Box:
    """Put a square root sign before a box, with a bar over the box.

    As in TeX, the sign is as tall as the font size if that is enough. Otherwise it is 12, 18, 24, …
    points tall.
    """
    needed = box.height + box.depth + 2.25 * _RULE
    tall = size if needed <= size else max(12, 6 * -(-needed // 6))
    width = 0.84 * size + 0.8 if tall == size else 10
    top = box.height + 1.75 * _RULE + (tall - needed) / 2 + _RULE
    bottom = top - tall
    sign = (0.1, 0.45), (0.22, 0.52), (0.45, 0), (1, 1)
    whole = Box(0, top + 1.5 * _RULE, -bottom + _RULE).with_box(box, width)
    points = ((x * width, bottom + y * tall) for x, y in sign)
    return whole.with_stroke(_RULE, *points, (whole.width, top))


def _fraction(atom: Atom, style: _Style) -> Box:
    displayed = atom.text == "dfrac"
    style = style if atom.text == "frac" else style._replace(level=0)
    above, below = (_row(half, style if displayed else style.script) for half in atom.arguments)
    size, axis = style.size, _AXIS * style.size
    up, down = _DISPLAYED[size] if displayed else _SHIFTS[size][-2:]
    clear = (3.5 if displayed else 1.5) * _RULE
    width = max(above.width, below.width) + 2.4  # TeX leaves 1.2 points on either side.
    box = Box(width).with_stroke(_RULE, (1.2, axis), (width - 1.2, axis))
    box = box.with_box(above, (width - above.width) / 2, max(up * size, axis + clear + above.depth))
    down = max(down * size, below.height + clear - axis)
    return box.with_box(below, (width - below.width) / 2, -down)


def _command(atom: Atom, style: _Style) -> Box:
    name = atom.text
    if name in commands.FRACTIONS:
        return _fraction(atom, style)
    if name in commands.SPACES:
        return Box(commands.SPACES[name] * metrics.quad(style.size if name in ",;" else 10))
    if not atom.arguments:
        return _upright_text(name, style) if name in commands.OPERATORS else _symbol(name, style)
    (argument,) = atom.arguments
    if name in commands.ALPHABETS:
        letters = (commands.in_alphabet(name, letter.text) for letter in argument)
        return _side_by_side([_letters(c, Font(family="math"), style.size) for c in letters])
    if name == "operatorname":
        return _upright_text("".join(letter.text for letter in argument), style)
    if name in commands.FONTS:
        style = style._replace(bold=True) if name == "boldsymbol" else style._replace(font=name)
    box = _row(argument, style)
    if name in _ACCENTS:
        return _accented(name, box, style)
    if name in ("overline", "underline"):
        return _with_bar(name, box)
    return _root(box, style.size) if name == "sqrt" else box


def _is_letter(atom: Atom) -> bool:
    """Return whether TeX places scripts on the atom as on one letter, ignoring its height."""
    if atom.kind != "command":
        return atom.kind != "text"
    if atom.text not in (*_ACCENTS, *commands.FONTS, *commands.ALPHABETS, commands.GROUP):
        return False
    first, *others = atom.arguments[0] or (Atom("sign", ""),)
    bare = not (others or first.sub or first.sup or first.scripts or "′" in first.text)
    return bare and _is_letter(first) and first.text not in _ACCENTS


def _with_scripts(base: Box, letter: bool, sub: Formula, sup: Formula, style: _Style) -> Box:
    size, small = style.size, style.script.size
    below, above = _row(sub, style.script), _row(sup, style.script)
    shifts, x_height = _SHIFTS[size], _X_HEIGHT * size
    up = 0 if letter else base.height - _SHIFTS[small].sup_drop * small
    down = 0 if letter else base.depth + _SHIFTS[small].sub_drop * small
    up = max(up, shifts.sup * size, above.depth + x_height / 4)
    if not sup:
        down = max(down, shifts.sub * size, below.height - 0.8 * x_height)
    elif sub:  # With both scripts, keep a gap between them, first by raising the superscript.
        down = max(down, shifts.sub_under_sup * size)
        if (shortfall := 4 * _RULE - (up - above.depth) + (below.height - down)) > 0:
            lift = max(0, 0.8 * x_height - (up - above.depth))
            up, down = up + lift, down + shortfall - lift
    box = base.with_box(below, base.width, -down) if sub else base
    box = box.with_box(above, base.width, up) if sup else box
    return box._replace(width=box.width + 0.5)


def _symbol_atoms(symbols: str) -> Formula:
    return tuple(Atom("sign", symbol) for symbol in symbols)


def _atom(atom: Atom, style: _Style) -> Box:
    # The primes of x′ are typeset as a superscript. An atom that is only a prime stands inside a
    # superscript already, so it is not raised again.
    text = atom.text.rstrip("′") or atom.text
    sub, sup = atom.scripts or (
        _symbol_atoms(atom.sub),
        _symbol_atoms(atom.text[len(text) :] + atom.sup),
    )
    if atom.kind == "command":
        box = _command(atom, style)
    elif atom.kind == "text":
        box = _upright_text(text, style)
    else:
        box = _side_by_side([_symbol(symbol, style) for symbol in text])
    return _with_scripts(box, _is_letter(atom), sub, sup, style) if sub or sup else box


def _is_operator(atom: Atom) -> bool:
    return atom.kind == "command" and atom.text in ("operatorname", *commands.OPERATORS)


def _space(left: Atom, right: Atom, style: _Style) -> int:
    r"""Return the space between two atoms in eighteenths of an em.

    Inside a script, the space is 0 except next to an operator name such as \max.
    """
    kinds = left.kind, right.kind
    if "relation" in kinds:
        return 0 if style.level or left.kind == right.kind else 5
    if "binary" in kinds:
        return 0 if style.level else 4
    opens, closes = ("(", "[", "⟨", "{"), (")", "]", "⟩", "}", ",", ";")
    if _is_operator(left):
        return 0 if right.text in opens + closes else 3
    if _is_operator(right):
        return 0 if left.text in opens else 3
    is_punctuation = left.kind == "sign" and left.text in (",", ";")
    dots = "…" in (left.text, right.text) or "⋯" in (left.text, right.text)
    return (
        0 if style.level else 5 if ":" in (left.text, right.text) else 3 * (is_punctuation or dots)
    )


def _row(formula: Formula, style: _Style) -> Box:
    row = Box()
    for k, atom in enumerate(formula):
        space = _space(formula[k - 1], atom, style) * metrics.quad(style.size) / 18 if k else 0
        row = row.with_box(_atom(atom, style), row.width + space)
    return row


@lru_cache(maxsize=1024)
def typeset(formula: Formula, small: bool = False) -> Box:
    r"""Set a formula at 10 points or, if it is `small`, as \scriptsize does."""
    if formula[0].kind in (
        "binary",
        "relation",
    ):  # A leading operator or relation in a label gets space on both sides.
        formula = (Atom("sign", ""), *formula)
    return _row(formula, _Style(small))
