"""Escaping of plain text for LaTeX, in ASCII and with the fonts that every TeX has."""

import re
import unicodedata

from klfig.errors import warn
from klfig.formulas.atoms import CALLIGRAPHIC, GREEK, SIGNS
from klfig.formulas.commands import alphabet_letters, needs_alphabet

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
# More symbols that LaTeX has without a package. They are allowed in text, but not in formulas.
_SIGNS_IN_TEXT = {
    entry[0]: f"\\{entry[1:]}"
    for entry in """⊕oplus ⊖ominus ⊙odot ⊘oslash ≅cong ≃simeq ≈approx ∼sim ≡equiv ≍asymp ∝propto
    ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ⊃supset ⊆subseteq ⊇supseteq ∉notin ∋ni ⊥perp ⊤top ⊢vdash
    ⊣dashv ∣mid ∥parallel ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow
    ↑uparrow ↓downarrow ↗nearrow ↘searrow ↖nwarrow ↙swarrow ↪hookrightarrow ⟶longrightarrow
    ⟵longleftarrow ⟹Longrightarrow ⟺Longleftrightarrow ⟼longmapsto ∑sum ∏prod ∐coprod ∫int
    ⨁bigoplus ⨂bigotimes ⋃bigcup ⋂bigcap ⊔sqcup ⊓sqcap ∀forall ∃exists ∇nabla √surd ∓mp ∖setminus
    ⋅cdot ∙bullet ⋄diamond △bigtriangleup ▽bigtriangledown ◁triangleleft ▷triangleright ≀wr
    ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ⋮vdots ⋱ddots ℵaleph ℏhbar ℘wp ♠spadesuit ♡heartsuit
    ♢diamondsuit ♯sharp ♭flat ϑvartheta ϱvarrho ςvarsigma ∆Delta""".split()  # noqa: SIM905
}
_MATHEMATICS = MATH_SYMBOLS | _SCRIPTS | _SIGNS_IN_TEXT
_SPECIAL = {
    **{c: rf"\ensuremath{{{code.strip()}}}" for c, code in _MATHEMATICS.items()},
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
# Only the T1 encoding has these characters; a minimal TeX sets them in a bitmap font.
_T1 = {"«": "guillemotleft", "»": "guillemotright", "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH",
       "đ": "dj", "Đ": "DJ"}  # fmt: skip
# Non-ASCII characters that pdflatex accepts as UTF-8 without a package.
_BUILT_IN = "¢£¤¥¦¨©ª¬®¯´µ¶¸º¼½¾÷‡‰€™"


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
    if needs_alphabet(letter):
        return r"\ensuremath{\%s{%s}}" % alphabet_letters()[letter]  # noqa: UP031
    code, *marks = list(unicodedata.normalize("NFD", letter))
    if not (marks and code.isascii() and all(mark in _ACCENTS for mark in marks)):
        return letter
    for mark in marks:
        code = f"\\{_ACCENTS[mark]}{{{code}}}"
    return rf"{{\fontencoding{{T1}}\selectfont{code}}}" if "\u0328" in marks else code


def tex_text(text: str) -> str:
    """Return LaTeX that prints this text as it stands, with no ligature between hyphens."""
    return re.sub("-(?=-)", "-{}", "".join(map(_letter, text)))


def warn_of_foreign_letters(latex: str) -> None:
    """Warn of non-ASCII characters that `tex_text` could not escape and that pdflatex rejects."""
    if left := [c for c in dict.fromkeys(latex) if not (c.isascii() or c in _BUILT_IN)]:
        warn(
            f"pdflatex stops at {' '.join(left[:8])}, unless the document loads a package for "
            "such characters; xelatex and lualatex need a font that has them"
        )


def pdf_string(text: str) -> str:
    """Encode text as a PDF hex string in UTF-16, for bookmarks and the title."""
    return f"<FEFF{text.encode('utf-16-be').hex().upper()}>"
