"""The sizes of the letters in TeX's standard fonts, Computer Modern.

The tables are in ems at 10 points. Widths are rounded up. The width of an italic letter includes
the part that leans out to the right (TeX's italic correction).
"""

from functools import lru_cache

from klfig.formulas.boxes import Font


def _by_letter(sizes: dict[str, float]) -> dict[str, float]:
    """Expand a table whose keys are groups of letters into one entry for each letter."""
    return {letter: size for letters, size in sizes.items() for letter in letters}


_ITALIC_WIDTHS = _by_letter({
    "l": 0.32, "itι": 0.36, "ϵℓ": 0.42, "bc": 0.44, "ejqrsδε": 0.48, "oθξ": 0.5,
    "dgpvzIζρ": 0.52, "ayη": 0.54, "kντ": 0.56, "huxγκυ": 0.58, "fnλμϕ∂": 0.6, "βπσ": 0.62,
    "χ": 0.64, "Jαφω": 0.66, "LS": 0.68, "ψ": 0.7, "wT": 0.74, "AZ": 0.76, "FPR": 0.78,
    "CEGOQUY": 0.8, "BV": 0.82, "Dϖ": 0.86, "m": 0.88, "HKNX": 0.92, "M": 1.08, "W": 1.1,
})  # fmt: skip
_WIDTHS = _by_letter({
    "il·[],.|!:;′'𝔦𝔧𝔩": 0.28, "fj": 0.32, "- \xa0𝔣𝔱": 0.34, "I": 0.36, "rst⟨⟩()𝕀𝔠𝔢𝔨𝔯𝔵𝔷": 0.4,
    "𝔰": 0.44, "cez†": 0.46, "?": 0.48, "ago0123456789∅∘•⋆/∗{}𝕁𝔞𝔡𝔬𝔭𝔮𝔶": 0.5, "J𝔟𝔤𝔥𝔲𝔳": 0.52,
    "kqvxy𝔫": 0.54, "bdhnpuS𝕊ℑ𝔍": 0.56, "∂𝒞ℨ": 0.6, "Zℰℐ𝔽ℙℭ𝔉": 0.62, "LΓ": 0.64, "F𝒢𝔈𝔘": 0.66,
    "EPΞ∨∧∈∪∩𝒮𝔹𝔼𝕃𝕋ℤ𝔎𝔏𝔗": 0.68, "Λℬℒ𝒱": 0.7, "wBCTΣΦΩ𝔸ℂ𝔻ℕℝ𝕌𝕍𝕏𝕐𝔄ℌ𝔛": 0.72, "R𝒰": 0.74,
    "AHNUVXYΠ𝒴": 0.76, "DKOQΘΨ⊗≤≥≠×±⊂𝒦𝒫+−=<>𝔾ℍ𝕂𝕆ℚ𝔪𝔴": 0.78, "G𝒜𝒟𝒯𝔊": 0.8, "ℱ𝒬𝒵": 0.82,
    "mΔ𝒪𝔇𝔑𝔒𝔓𝔔ℜ𝔖𝔙𝔜": 0.84, "ℋ𝒥ℛ𝒳": 0.86, "𝔅": 0.9, "M": 0.92, "𝕄": 0.96, "𝒩": 0.98, "→∞↦𝕎": 1,
    "W": 1.04, "𝔐𝔚": 1.06, "𝒲": 1.08, "…⋯": 1.18, "ℳ": 1.2,
})  # fmt: skip
_HEIGHTS = _by_letter({
    "…,. \xa0": 0.11, "→↦=": 0.4, "acegmnopqrsuvwxyz-·∞⋯∘•:;αγϵεηικμνπϖρστυφχω": 0.43,
    "⋆∗𝔞𝔠𝔢𝔤𝔪𝔫𝔬𝔮𝔯𝔰𝔲𝔵𝔶𝔷": 0.48, "𝔭𝔳𝔴": 0.52, "∨∧∈∪∩⊂<>′": 0.556, "⊗×±+−": 0.583,
    "t0123456789≤≥𝔡𝔱": 0.644,
    "ijABCDEFGHIJKLMNOPQRSTUVWXYZΓΔΘΛΞΠΣΦΨΩ𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱": 0.69, "𝒲𝒳𝒴𝒵": 0.69,
    "bdfhklβδζθλξϕψℓ": 0.69,
    "?≠†∂!'𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ𝔟𝔣𝔥𝔦𝔧𝔨𝔩𝔄𝔅ℭ𝔇𝔈𝔉𝔊ℌℑ𝔍𝔎𝔏𝔐𝔑𝔒": 0.72,
    "𝔓𝔔ℜ𝔖𝔗𝔘𝔙𝔚𝔛𝔜ℨ": 0.72, "⟨⟩∅()[]/|{}": 0.75,
})  # fmt: skip
_DEPTHS = _by_letter({
    "∅∈⊂<>𝔔": 0.05, "⊗×±+−": 0.083, "𝒢𝒥𝒬𝒴ℌ": 0.1, "≤≥𝔉𝔍ℨ": 0.15,
    "gjpqyQ≠†,;𝕁𝕆ℚ𝔣𝔤𝔥𝔭𝔮𝔵𝔶𝔷𝔓𝔜βγζημξρϕφχψ": 0.194,
    "⟨⟩()[]/|{}": 0.25,
})  # fmt: skip

# Maps a font size in points to (a, b): a letter that the tables give as w ems is a * w + b points
# wide. This is not plain scaling, because small fonts are relatively wider.
_SCALES = {10: (10, 0), 7: (7.8, 0.15), 5: (6.4, 0.5)}
_QUADS = {10: 10, 7: 8.2, 5: 7.4}


def quad(size: int) -> float:
    """Return the em, in points, by which TeX measures the spaces in a formula of this size."""
    return _QUADS[size]


def _width(letter: str, italic: bool) -> float:
    """Return a letter's width in ems.

    A character that is not in the tables gets 0.62, or 1 if its code point is U+2190 (←) or later.
    """
    if italic and letter in _ITALIC_WIDTHS:
        return _ITALIC_WIDTHS[letter]
    return _WIDTHS.get(letter, 1 if letter >= "←" else 0.62)


@lru_cache(maxsize=4096)
def size_of(text: str, font: Font, size: int) -> tuple[float, float, float]:
    """Return the width, height and depth of a text in points, for a font of this size."""
    a, b = _SCALES[size]
    width = sum(a * _width(c, font.italic) + b for c in text) * (1.17 if font.bold else 1)
    height = max((_HEIGHTS.get(c, 0.9 if c.isupper() else 0.72) for c in text), default=0)
    # An italic f reaches below the baseline, as far as a g does.
    depth = max((_DEPTHS.get("g" if font.italic and c == "f" else c, 0) for c in text), default=0)
    return width, height * size, depth * size
