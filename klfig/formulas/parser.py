"""Parser that turns a label into a formula.

A label is text, with mathematics between dollars. klfig must also draw it without TeX, in SVG for
example, so it reads a subset of LaTeX: letters, Greek, signs, primes, scripts and the commands in
commands.py.
"""

import re
import unicodedata
from functools import lru_cache
from string import ascii_letters, ascii_uppercase

from klfig.errors import InputError, excerpt
from klfig.formulas.atoms import (
    CALLIGRAPHIC,
    GREEK,
    SIGNS,
    Atom,
    Formula,
    binary_after,
    kind_of,
    math,
    nested,
    tight,
)
from klfig.formulas.commands import (
    ALIASES,
    ALPHABETS,
    ARGUMENTS,
    GROUP,
)
from klfig.formulas.tex_sizes import Sizes, size_of
from klfig.formulas.tokens import NAMED, symbol_of, tokenize

# TeX chooses the space around these commands from their neighbours. Their characters ∨, ∧ and …
# also stand for the letters of a weight and for \ldots, whose spacing is fixed. To tell the two
# uses apart, the parser stores the command's name in `Atom.name`.
_SPACED_BY_CONTEXT = "vee", "wedge", "dots"
_LETTERS = {*GREEK, *SIGNS, *CALLIGRAPHIC, *"+−=<>()[],./|!:;∗′"}
_PRIME = Atom("sign", "′")
_MAX_DEPTH = 8  # The maximum nesting depth of groups, arguments and scripts.


def _quoted(source: str) -> str:
    """Quote a label for a message, without the backslashes that Python's quoting doubles."""
    return excerpt(source).replace("\\\\", "\\")


class UnreadableError(InputError):
    """A parse error in a label's mathematics.

    `cause` holds only the reason, such as "a { is never closed", so that a caller can put it in an
    error message of its own.
    """

    cause = ""


def supported_latex() -> str:
    """Return the list of supported LaTeX in labels and marks, for an error message."""
    names = " ".join(f"\\{name}" for name in ARGUMENTS if name != " ")
    signs = " ".join(f"\\{name}" for name in SIGNS.values())
    return f"letters, Greek, primes, scripts, the commands {names} and the signs {signs}"


def _parse_error(source: str, cause: str) -> UnreadableError:
    error = UnreadableError(
        f"cannot read the label {_quoted(source)}: {cause}. Its mathematics may have "
        rf"{supported_latex()}; in \klfig, any LaTeX"
    )
    error.cause = cause
    return error


def _command(name: str, *arguments: Formula) -> Atom:
    return Atom("command", name, arguments=arguments)


def _row(formula: Formula) -> str | None:
    r"""Return the symbols of a formula as one string.

    Return None if a string cannot represent the formula: that is, if the formula has a command, a
    script, a symbol with a prime, or \dots.
    """
    if nested(formula) or any(atom.sub or atom.sup or atom.name == "dots" for atom in formula):
        return None
    if any("′" in atom.text[1:] for atom in formula):
        return None  # A prime is a superscript, so the subscript of s_{i'} has a script of its own.
    return "".join(atom.text for atom in formula)


def _scripted(base: Atom, primes: str, sub: Formula, sup: Formula) -> Atom:
    """Attach primes and scripts to an atom. Simple scripts are stored as strings (see `Atom`)."""
    below, above = _row(sub), _row(sup)
    if base.kind != "command" and base != _PRIME and below is not None and above is not None:
        return base._replace(text=base.text + primes, sub=below, sup=above)
    sup = (_PRIME,) * len(primes) + sup
    return base._replace(scripts=(sub, sup)) if sub or sup else base


class _Parser:
    """A recursive descent parser. Each `depth` argument is the current nesting depth."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._tokens = tokenize(source)[::-1]

    def _next(self) -> str:
        """Return the next symbol without consuming it, or an empty string at the end."""
        return symbol_of(self._tokens[-1]) if self._tokens else ""

    def whole(self) -> Formula:
        formula = self._formula(0)
        if self._tokens:
            raise _parse_error(self._source, "a } closes nothing")
        return formula

    def _formula(self, depth: int) -> Formula:
        """Read up to a closing brace or the end."""
        atoms: Formula = ()
        while self._next() not in ("", "}"):
            if self._next() in ("_", "^") or (self._next() == "'" and not depth):
                raise _parse_error(self._source, f"{self._next()} follows no letter")
            # An apostrophe with no symbol before it, as in x^{'}, is to TeX a prime on an empty {}.
            base = _command(GROUP, ()) if self._next() == "'" else self._item(atoms, depth)
            atoms += (self._with_scripts(base, depth),)
        return atoms

    def _with_scripts(self, base: Atom, depth: int) -> Atom:
        """Read the primes and scripts that follow an atom."""
        primes, scripts = "", dict[str, Formula]()
        while (sign := self._next()) in ("_", "^", "'"):
            self._tokens.pop()
            if sign in scripts:
                raise _parse_error(self._source, f"{sign} comes twice")
            if sign == "'":
                primes += "′"
                continue
            # Keep an empty script, as an empty group: TeX sets the i lower in x^{}_i than in x_i.
            script = self._argument(sign, depth + 1) or (_command(GROUP, ()),)
            if sign == "^" and set(row := _row(script) or "") == {"′"}:
                primes += row
            else:
                scripts[sign] = script
        return _scripted(base, primes, scripts.get("_", ()), scripts.get("^", ()))

    def _group(self, depth: int) -> Formula:
        """Read up to and including a closing brace. The opening brace is already consumed."""
        formula = self._formula(depth)
        if not self._tokens:
            raise _parse_error(self._source, "a { is never closed")
        self._tokens.pop()
        return formula

    def _argument(self, owner: str, depth: int) -> Formula:
        """Read a script or an argument, which is one item or a group."""
        if self._next() in ("", "}", "_", "^"):
            raise _parse_error(self._source, f"{owner} has nothing to act on")
        if self._next() != "{":
            return (self._item((), depth),)
        self._tokens.pop()
        return self._group(depth)

    def _item(self, before: Formula, depth: int) -> Atom:
        """Read a symbol, some text, a group or a command, without its scripts."""
        if depth > _MAX_DEPTH:
            raise _parse_error(self._source, f"it is nested more than {_MAX_DEPTH} deep")
        token = self._tokens.pop()
        symbol = symbol_of(token)
        if token["text"] is not None:
            return _command("text", (Atom("text", token["text"]),))
        if capital := (token["calligraphic"] or "").strip("{}").strip():
            return Atom("sign", list(CALLIGRAPHIC)[ascii_uppercase.index(capital)])
        if symbol == "'":  # The input is like x^', which TeX rejects. Read it as x'.
            return _PRIME
        if symbol == "{":
            group = self._group(depth + 1)
            sign = _row(group)
            return Atom("tight", sign) if sign in ("+", "−") else _command(GROUP, group)
        if (name := ALIASES.get(token["name"], token["name"])) in ARGUMENTS:
            return self._command_with_arguments(name, depth)
        if not (symbol in _LETTERS or (symbol.isascii() and symbol.isalnum())):
            raise _parse_error(self._source, f"it has {token[0]}")
        if name in _SPACED_BY_CONTEXT:
            return Atom("sign" if name == "dots" else binary_after(before), symbol, name=name)
        return Atom(kind_of(symbol, before), symbol)

    def _command_with_arguments(self, name: str, depth: int) -> Atom:
        """Read a command's arguments, and return the command's atom.

        Raise UnreadableError for an argument that klfig cannot draw the way TeX prints it.
        """
        if name == "text":
            raise _parse_error(
                self._source, r"\text takes words in braces, with none of \{}$%#&^_~"
            )
        if name == "sqrt" and self._next() == "[":
            raise _parse_error(self._source, r"\sqrt takes no index")
        arguments = [self._argument(f"\\{name}", depth + 1) for _ in range(ARGUMENTS[name])]
        if not all(arguments):
            raise _parse_error(self._source, f"\\{name} has nothing to act on")
        if name in ALPHABETS or name == "operatorname":
            letters = ALPHABETS.get(name, ascii_letters)
            if not set(_row(arguments[0]) or "?") <= set(letters):
                which = "capitals" if letters.isupper() else "letters"
                raise _parse_error(self._source, f"\\{name} takes only the {which} A to Z")
        return _command(name, *arguments)


def read_math(source: str) -> Formula:
    """Read the mathematics that stands between two dollars."""
    return _Parser(source).whole()


def _beside_text(source: str) -> Formula:
    """Read mathematics that shares a label with text.

    The text and the mathematics are joined into one formula. In "by $-1$", the minus would then be
    spaced as a binary sign between "by" and "1". To prevent that, mathematics that starts or ends
    with a sign is put in braces.
    """
    formula = read_math(source)
    is_plain = all(
        atom.text[:1].isalnum() and atom.kind != "command" for atom in formula[:1] + formula[-1:]
    )
    return formula if is_plain else (_command(GROUP, formula),)


def read_label(source: str, tex: Sizes | None = None) -> Formula:
    r"""Read a label as a formula.

    If `tex` is None, klfig must be able to parse the whole label, and \$ is a dollar sign. If `tex`
    is given, the label comes from a manuscript, and is kept as LaTeX for TeX to set. `tex` then
    holds the sizes that TeX has measured.
    """
    pieces = re.split(r"(?<!\\)\$", unicodedata.normalize("NFC", source))
    if len(pieces) % 2 == 0:
        raise InputError(f"the label {_quoted(source)} lacks a closing $")
    # A formula of plain letters, digits, + and - looks the same whether klfig or TeX reads it.
    if tex is not None and not re.fullmatch(r"\$[-+ A-Za-z0-9]+\$", source):
        return (Atom("tex", source, size=size_of(source, tex)),)
    if command := re.search(r"\\[A-Za-z]+", " ".join(pieces[::2])):
        raise _parse_error(source, f"{command[0]} stands outside dollars")
    read = read_math if sum(map(bool, pieces)) == 1 else _beside_text
    formulas = (
        read(piece) if k % 2 else (Atom("text", piece.replace(r"\$", "$")),)
        for k, piece in enumerate(pieces)
        if piece
    )
    return tuple(atom for formula in formulas for atom in formula)


def _placeholder_letters(command: re.Match[str]) -> str:
    r"""Return letters about as wide as a command that klfig does not know.

    A known symbol counts as one letter, and so does a command followed by "{", such as an accent.
    Any other command may be an operator such as \max, which prints its own name. It counts as the
    letters of that name, but at most three.
    """
    return "B" * (1 if command[1] in NAMED or command[2] else min(3, len(command[1])))


def size_placeholder(source: str) -> Formula:
    """Return a formula about as large as this LaTeX, so that space can be reserved for it."""
    try:
        return read_label(source)
    except InputError:
        lettered = re.sub(r"\\([A-Za-z]+) *(\{?)", _placeholder_letters, source)
        return (Atom("text", re.sub(r"[${}_^]", "", lettered)),)


@lru_cache(maxsize=256)
def mark_formula(mark: str) -> Formula:
    """Return the mark of a line or an edge. It is upright, unless it stands between dollars."""
    return math(mark) if mark == "+" else tight(read_label(mark))
