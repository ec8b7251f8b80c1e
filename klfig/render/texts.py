"""This module writes plain text for LaTeX, in ASCII and with the fonts that every TeX has."""

import re
import unicodedata

from klfig.notation.labels import CALLIGRAPHIC, GREEK, SIGNS

MATH_SYMBOLS = {
    **{letter: f"\\{name} " for letter, name in (GREEK | SIGNS).items()},
    **{letter: rf"\mathcal{{{name}}}" for letter, name in CALLIGRAPHIC.items()},
    "−": "-", "∗": "*", "′": "'", "⁺": "^+", "⁻": "^-", "°": r"^\circ ", "§": r"\mathsection ",
    "♣": r"\clubsuit ", "◇": r"\diamondsuit ",
    "∨": r"{\vee}", "∧": r"{\wedge}",  # Here these are letters of a weight, not operators.
}  # fmt: skip
_SCRIPTS = {c: f"^{k}" for k, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")} | {
    c: f"_{k}" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")
}
_SPECIAL = {
    **{c: rf"\ensuremath{{{code.strip()}}}" for c, code in (MATH_SYMBOLS | _SCRIPTS).items()},
    **{c: f"\\{c}" for c in "#%&_{}"},
    "\\": r"\textbackslash{}", "$": r"\ensuremath{\mathdollar}", "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}", "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}",
    '"': r"\texttt{\char34}", "`": r"\`{}", "[": "{[}", "]": "{]}", "\xa0": "~",
    "–": r"\textendash{}", "—": r"\textemdash{}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}",
    "„": "{,,}", "…": r"\dots{}", "¡": r"\textexclamdown{}", "¿": r"\textquestiondown{}",
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}",
    "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}",
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
# Only the T1 encoding has these; on a small TeX they come from a bitmap font.
_T1 = {"«": "guillemotleft", "»": "guillemotright", "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH",
       "đ": "dj", "Đ": "DJ"}  # fmt: skip


def one_line(text: str) -> str:
    """Return the text with a space for each line break, control character or lone surrogate."""
    hidden = ("Cc", "Cs", "Cn", "Zl", "Zp")
    kept = (" " if unicodedata.category(c) in hidden else c for c in text)
    return unicodedata.normalize("NFC", re.sub(" +", " ", "".join(kept)).strip())


def _letter(letter: str) -> str:
    if letter in _SPECIAL:
        return _SPECIAL[letter]
    if letter in _T1:
        return rf"{{\fontencoding{{T1}}\selectfont\{_T1[letter]}}}"
    code, *marks = list(unicodedata.normalize("NFD", letter))
    if not (marks and code.isascii() and all(mark in _ACCENTS for mark in marks)):
        return letter
    for mark in marks:
        code = f"\\{_ACCENTS[mark]}{{{code}}}"
    return rf"{{\fontencoding{{T1}}\selectfont{code}}}" if "\u0328" in marks else code


def tex_text(text: str) -> str:
    """Return LaTeX that prints this text as it stands, with no ligature between hyphens."""
    return re.sub("-(?=-)", "-{}", "".join(map(_letter, text)))


def pdf_string(text: str) -> str:
    """Encode a text as PDF wants it for bookmarks and for the title."""
    return f"<FEFF{text.encode('utf-16-be').hex().upper()}>"
