"""A request as text: for the address, for \\klfig, and back from whatever was pasted."""

import re
from collections.abc import Callable
from dataclasses import replace

from klfig.errors import InputError, warn
from klfig.figures import grammar
from klfig.figures.kinds import TYPED
from klfig.figures.options import SWITCHES
from klfig.figures.request import Request
from klfig.notation.labels import read_math
from klfig.render.formulas import latex
from klfig.render.texts import MATH_SYMBOLS, tex_text

_FIRST_LINE = re.compile(r"^[ \t%$]*klfig +draw +.*", re.MULTILINE)
_DOLLAR = re.compile(r"(?<!\\)\$")
_CALL = re.compile(r"\\klfig(?![A-Za-z@])\s*(?:<[^>]*>\s*)?")


def _grouped(word: str) -> str:
    """In the first spelling that the grammar reads as this one word."""
    for spelling in (word, f"{{{word}}}", f'"{word}"', f"'{word}'"):
        try:
            if grammar.SHELL_APOSTROPHE not in spelling and grammar.split(spelling) == [word]:
                return spelling
        except InputError:
            continue
    raise InputError(f"{word} has no spelling")


def plain(asked: Request) -> str:
    try:
        return " ".join(map(_grouped, asked.words))
    except InputError:
        return asked.command


def _label_in_tex(label: str) -> str:
    """In \\klfig a label is LaTeX. Mathematics in ASCII is that already."""
    part, _, source = label.partition("=")
    pieces = _DOLLAR.split(source)
    pieces[::2] = [tex_text(piece.replace(r"\$", "$")) for piece in pieces[::2]]
    pieces[1::2] = [m if m.isascii() else latex(read_math(m)) for m in pieces[1::2]]
    return f"{part}={'$'.join(pieces)}"


def _label_from_tex(label: str) -> str:
    letters = {tex_text(c): c for c in (*map(chr, range(33, 0x180)), *MATH_SYMBOLS, *"–—‘’“”")}
    letters |= {tex_text("$"): r"\$", "{}": ""}
    code = re.compile("|".join(map(re.escape, sorted(letters, key=len, reverse=True))))
    pieces = _DOLLAR.split(label)
    pieces[::2] = [code.sub(lambda found: letters[found[0]], piece) for piece in pieces[::2]]
    return "$".join(pieces)


def _relabelled(asked: Request, convert: Callable[[str], str]) -> Request:
    options = ((k, tuple(map(convert, v)) if k == "label" else v) for k, v in asked.options)
    return replace(asked, options=tuple(options), tex=None)


def call(asked: Request) -> str | None:
    """What a paper holds. There is none if TeX would take the caption for commands."""
    if re.search(r"[\\{}~]|\^\^", dict(asked.options).get("caption", "")):
        return None
    # TeX reads ^^ as the code of a letter.
    words = [re.sub(r"\^(?=\^)", "^{}", w) for w in _relabelled(asked, _label_in_tex).words]
    try:
        text = " ".join(map(_grouped, words))
    except InputError:
        return None
    return "\\klfig{" + re.sub(r"(?<!\\)[%&#]", r"\\\g<0>", text) + "}"


def _group(text: str, closer: str) -> tuple[str, str]:
    """What lies between the first letter and its closer, as TeX finds it, and what follows."""
    depth = 0
    for token in re.finditer(r"\\.|[^\\]", text[1:], re.DOTALL):
        if token[0] == closer and not depth:
            return text[1 : token.end()], text[token.end() + 1 :].lstrip()
        depth += {"{": 1, "}": -1}.get(token[0], 0)
    raise InputError(f"\\klfig lacks a closing {closer}")


def _from_call(text: str) -> Request:
    keys, text = _group(text, "]") if text.startswith("[") else ("", text)
    if not text.startswith("{"):
        raise InputError("\\klfig needs a request in braces, such as \\klfig{links 21}")
    named = {key.strip() for key in keys.split(",")} - {""}
    if named - set(SWITCHES):
        warn("the TikZ keys of that \\klfig are not shown here, nor copied")
    words = re.sub(r"\\([%&#])", r"\1", _group(text, "}")[0])
    return _relabelled(grammar.parse(words, named, tex=()), _label_from_tex)


def read(text: str) -> Request:
    """A request, a command, a snippet or a \\klfig, also from the middle of other LaTeX."""
    line, called = _FIRST_LINE.search(text), _CALL.search(text)
    if line and not (called and called.start() < line.start()):
        return grammar.parse(line[0].strip())
    # A request's own caption may speak of \klfig.
    if called and text.split()[0].lower() not in ("draw", *TYPED):
        return _from_call(text[called.end() :])
    return grammar.parse(text)
