"""Tables of the LaTeX commands that a label may use, besides letters and signs.

When klfig parses a label, it refuses any command that it does not know. So a parsed label can never
put an arbitrary LaTeX command into an output file.
"""

import unicodedata
from functools import cache
from string import ascii_letters, ascii_uppercase

ACCENTS = "bar", "tilde", "hat", "check", "breve", "dot", "ddot", "vec"
WIDE = "overline", "underline", "widetilde", "widehat", "sqrt"  # Drawn across the argument.
FONTS = "mathrm", "mathit", "mathbf", "mathsf", "boldsymbol"
# Maps each alphabet to the letters that TeX's font for it has. For any other character, such as a
# lower-case letter in \mathcal, TeX prints an unrelated symbol.
ALPHABETS = {"mathcal": ascii_uppercase, "mathbb": ascii_uppercase, "mathfrak": ascii_letters}
FRACTIONS = "frac", "tfrac", "dfrac"
OPERATORS = "max", "min", "deg", "dim", "det", "ker", "log", "exp"
SPACES = {",": 3 / 18, ";": 5 / 18, " ": 1 / 3, "quad": 1.0}  # Widths in ems.
GROUP = "group"  # A group {…} is stored as a command of this name. Users cannot type \group.

# The number of arguments of each command.
ARGUMENTS = {
    **dict.fromkeys((*ACCENTS, *WIDE, *FONTS, *ALPHABETS, "text", "operatorname"), 1),
    **dict.fromkeys(FRACTIONS, 2),
    **dict.fromkeys((*OPERATORS, *SPACES, "{", "}"), 0),
}

# Other names of the standard commands. The packages bm, mathpazo and unicode-math expand some
# commands to these names when they occur in a mark of a \klfig request.
ALIASES = {
    "bm": "boldsymbol",
    "symbb": "mathbb",
    "symcal": "mathcal",
    "symfrak": "mathfrak",
    "PazoBB": "mathbb",
}

# Maps each command that needs a package to (package, command to use if the package is not loaded).
PACKAGES = {
    "mathbb": ("amssymb", r"\mathbf"),
    "mathfrak": ("amssymb", r"\mathrm"),
    "boldsymbol": ("amsmath", r"\mathbf"),
    "operatorname": ("amsmath", r"\mathrm"),
    "text": ("amsmath", ""),  # Written as \textnormal, which amsmath scales in scripts.
    "tfrac": ("amsmath", r"\frac"),
    "dfrac": ("amsmath", r"\frac"),
}

# The two prefixes of the Unicode character names in each alphabet. Most letters have the first, as
# in MATHEMATICAL SCRIPT CAPITAL A, and a few the second, as in SCRIPT CAPITAL B.
_UNICODE_NAMES = {
    "mathcal": ("MATHEMATICAL SCRIPT", "SCRIPT"),
    "mathbb": ("MATHEMATICAL DOUBLE-STRUCK", "DOUBLE-STRUCK"),
    "mathfrak": ("MATHEMATICAL FRAKTUR", "BLACK-LETTER"),
}


def in_alphabet(alphabet: str, letter: str) -> str:
    """Return the Unicode character for a Latin letter in one of the `ALPHABETS`."""
    usual, other = _UNICODE_NAMES[alphabet]
    name = f"{'CAPITAL' if letter.isupper() else 'SMALL'} {letter.upper()}"
    try:
        return unicodedata.lookup(f"{usual} {name}")
    except KeyError:
        return unicodedata.lookup(f"{other} {name}")


@cache
def alphabet_letters() -> dict[str, tuple[str, str]]:
    """Return the alphabet and the Latin letter of each Unicode letter such as ℤ."""
    pairs = ((name, letter) for name, letters in ALPHABETS.items() for letter in letters)
    return {in_alphabet(*pair): pair for pair in pairs}


def needs_alphabet(character: str) -> bool:
    """Return whether LaTeX sets this character with one of the `ALPHABETS`."""
    return not character.isascii() and character in alphabet_letters()
