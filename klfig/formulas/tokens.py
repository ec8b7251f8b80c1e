"""The tokenizer for LaTeX mathematics, used for labels and for formulas to verify."""

import re

from klfig.formulas.atoms import GREEK, SIGNS

Token = re.Match[str]

# Maps the name of a command that prints one symbol to that symbol.
NAMED = {name: letter for letter, name in (GREEK | SIGNS).items()} | {
    "leq": "≤", "geq": "≥", "neq": "≠", "dots": "…", "ast": "∗", "prime": "′", "rightarrow": "→",
}  # fmt: skip
# In a request, the package unicode-math turns \alpha into \mitalpha.
NAMED |= {f"mit{name}": letter for letter, name in GREEK.items()}
# Maps a typed character to the character that is read instead. A typed ′ is read as ', which TeX
# sets as a superscript. That differs from \prime, which is a symbol on the baseline.
_TYPED = {"-": "−", "*": "∗", "’": "'", "′": "'"}
_TOKEN = (
    r"\\text(?:rm|normal)?\s*\{(?P<text>[^\\{}$%#&^_~]*)\}"
    r"|\\mathcal\s*(?P<calligraphic>\{\s*[A-Z]\s*\}|[A-Z])"
    r"|\\(?P<name>[A-Za-z]+|.?)|\S"
)


def tokenize(source: str) -> list[Token]:
    r"""Split mathematics into commands and characters, and drop its spaces as TeX does.

    A command has the group `name`. A whole \text{...} is one token, with the group `text`, and so
    is \mathcal with one capital, with the group `calligraphic`.
    """
    return list(re.finditer(_TOKEN, source))


def symbol_of(token: Token) -> str:
    """Return a letter or a sign as one Unicode character, and any other token as it was typed."""
    return NAMED.get(token["name"]) or _TYPED.get(token[0], token[0])
