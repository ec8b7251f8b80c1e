"""Parsing request text as TeX records it, for sync and for the editor.

TeX alters the text. It drops any space that was typed after a control word (a backslash followed by
letters), and writes exactly one space after every control word. TeX also requires a backslash
before % and &. The parser undoes these changes, extracts the labels, which stay LaTeX, and passes
the rest to the command-line grammar.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from klfig.errors import excerpt
from klfig.figures import grammar, tokenizer
from klfig.figures.request import Request
from klfig.formulas.tex_sizes import Sizes
from klfig.manuscript import setting_keys
from klfig.notation.element_parsers import DOUBLE_CARET_HINT

_LABEL_FLAG = re.compile(r"""(?<!\S)--label(?:\\? |=)+(?=['"{]?[-\w.]+=)""", re.IGNORECASE)
# Matches one TeX token. A control word's token includes the space after it, unless an option or a
# second space comes next.
_TOKEN = re.compile(r"\\[A-Za-z@]+ (?! |--|-[A-Za-z]\b)|\\.|.", re.DOTALL)
_PATTERN = re.compile(r"\s*(?:draw +)?pattern ", re.IGNORECASE)
_SPACES = (" ", "\\ ")
_GROUPED = re.compile(r"""\{((?:\\.|[^\\{}]|\{[^{}]*\})*)\}|'(.*)'|"(.*)\"""")
# Matches a weight such as v^^v after TeX has garbled it. TeX reads ^^ and what follows as the code
# of one character, so ^^v becomes 6.
_GARBLED_WEIGHT = re.compile(r"(?=.*[v^xo])(?=.*[68/`\x1e])[v^xo68/`\x1e'g]+")
_WEIGHT_LETTER = r"\\(?:vee|wedge|lor|land|circ|times)\b"
_WITHOUT_ARGUMENT = rf"{_WEIGHT_LETTER}|\\(?:emptyset|varnothing)\b"
# Matches the start of a new argument in a request of the kind `pattern`: a token such as ( or |, a
# gap (_) or an option.
_NEW_ARGUMENT = r"[\sA-Za-z|@()\[\].…]|_(?![^\s_|@()\[\].…])|--|-[A-Za-z] ?\d"


def tokens(text: str, start: int = 0) -> Iterator[tuple[re.Match[str], int]]:
    """Yield each of TeX's tokens, with the number of braces that are open after it."""
    depth = 0
    for token in _TOKEN.finditer(text, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        yield token, depth


def _joined(request_text: str) -> str:
    r"""Remove the space that TeX adds after a control word, if that space is inside an argument.

    Without this, the grammar splits the argument in two. The record does not show whether the
    author typed the space, so this function guesses from the surrounding text. It removes the space
    in `\mathtt {12}`, `\left (` and `\vee \wedge`, and in a pattern's mark such as `|\ell +1`.
    """
    request_text = re.sub(rf"({_WITHOUT_ARGUMENT}) \{{\}}", r"\1 ", request_text)
    request_text = re.sub(rf"(?!{_WITHOUT_ARGUMENT})(\\[A-Za-z]+) +(?=\{{)", r"\1", request_text)
    request_text = re.sub(
        rf"(\\left|\\right|{_WEIGHT_LETTER}(?= {_WEIGHT_LETTER})) ", r"\1", request_text
    )
    if _PATTERN.match(request_text):
        request_text = re.sub(rf"(\\[A-Za-z]+) (?!{_NEW_ARGUMENT})", r"\1", request_text)
    return request_text


def _normalize_spaces(request_text: str) -> str:
    r"""Replace TeX's control space, `\ `, with a space, as klfig.sty does.

    LaTeX that is pasted into the editor has not passed through klfig.sty, so it still has that
    command. It is left unchanged inside a pattern's mark.
    """
    skipped = r"|\$[^$]*\$" if _PATTERN.match(request_text) else ""
    return re.sub(rf"\\.{skipped}", lambda c: " " if c[0] == "\\ " else c[0], request_text)


def plain(request_text: str) -> str:
    """Convert request text without labels from TeX's form to the command line's."""
    request_text = _joined(_normalize_spaces(request_text))
    # TikZ's arithmetic writes the whole number 2 as 2.0.
    request_text = re.sub(r"(?<=\d)\.0(?=\})|(?<=\^\d)\.0\b|(?<=[a-z]-\d)\.0\b", "", request_text)
    return re.sub(r"\\([%&#])", r"\1", request_text)


def _label_end(request_text: str, start: int) -> int | None:
    """Return the index at which the label that begins at `start` ends.

    The label ends at the first space outside braces, dollars and quotes. Return None if a brace,
    dollar or quote is never closed. A label is LaTeX, where ' may be a prime or an accent. So a
    quote opens only at the start of PART=TEXT or of TEXT, and closes only before a space.
    """
    math, quote = False, ""
    openings = (start, request_text.index("=", start) + 1)
    for token, depth in tokens(request_text + "  ", start):
        math ^= token[0] in ("$", r"\(", r"\)") and not depth
        if depth or math:
            continue
        if token[0] == quote and token.string.startswith(_SPACES, token.end()):
            quote = ""
        elif token[0] in ("'", '"') and not quote and token.start() in openings:
            quote = token[0]
        elif token[0] in _SPACES and not quote:
            return token.start()
    return None


def label_text(text: str) -> str:
    r"""Normalize a label's LaTeX: use dollars for \( and \), and remove needless spaces."""
    text = re.sub(r"(\\[A-Za-z]+) +(?=\{|$)", r"\1", text)
    return re.sub(r"\\.", lambda symbol: "$" if symbol[0][1] in "()" else symbol[0], text)


def _label(word: str) -> str:
    """Return PART=TEXT without any braces or quotes that enclose PART=TEXT or only TEXT."""
    wrapped = word[0] in "{'\""
    part, _, text = (word[1:-1] if wrapped else word).partition("=")
    if not wrapped and (grouped := _GROUPED.fullmatch(text)):
        text = "".join(grouped.groups(""))
    return f"{plain(part)}={label_text(text)}"


def _caption(text: str) -> str:
    r"""Convert a caption from LaTeX to plain text: \_ becomes _, and ~ a no-break space."""
    # An author types ^{}^ to keep TeX from reading ^^ as a character code. Drop those braces.
    text = re.sub(r"(?<=\^)\{\}(?=\^)", "", text)
    return re.sub(r"\\([_${}])", r"\1", re.sub(r"~|\\[,;]", "\N{NO-BREAK SPACE}", text))


def figure_request(request_text: str, keys: Collection[str] = (), sizes: Sizes = ()) -> Request:
    r"""Parse the request text of a \klfig. `keys` are its LaTeX keys, as a record lists them."""
    flags = []
    # TeX reads a backslash at a line's end as `\ `.
    request_text = request_text.replace(r"\^^M", "\\ ")
    while (flag := _LABEL_FLAG.search(request_text)) and (
        end := _label_end(request_text, flag.end())
    ):
        flags += ["--label", _label(request_text[flag.end() : end])]
        request_text = request_text[: flag.start()] + request_text[end:]
    tokens = [*tokenizer.split(plain(request_text)), *flags]
    request = grammar.from_tokens(setting_keys.for_figure(",".join(keys), tokens), keys, sizes)
    options = ((k, _caption(v) if k == "caption" else v) for k, v in request.options)
    return replace(request, options=tuple(options))


def was_uppercased(request_text: str) -> bool:
    """Return whether the request is all capitals and has a caption, label or mark with letters."""
    request_text = re.sub(r"\\[A-Za-z]+", "", request_text)
    texts = r"""--CAPTION|--LABEL[ =]+\S+?=(?:\S*|\{[^}]*|'[^']*)[A-Z]|[|@]\S*[A-Z]"""
    return request_text.isupper() and bool(re.search(texts, request_text))


def alteration(typed: str, recorded: str) -> str:
    """Return how TeX has changed what a request shows, and what to type instead, or else ""."""
    if recorded.count("^^") < typed.count("^^"):
        return f"TeX has read the ^^ of {excerpt(typed)} as a code; write ^{{}}^ there"
    typed, recorded = (re.sub(r"\\[A-Za-z]+", "", text) for text in (typed, recorded))
    if recorded.islower() and re.search(r"(--caption|--label|pattern)(?:(?!--).)*[A-Z]", typed):
        return in_wrong_case("lower case")
    return ""


def in_wrong_case(case: str) -> str:
    return (
        f"a title has put this request in {case}, its marks and labels too; "
        r"write it between dollars there, as in $\klfig{...}$"
    )


def with_tex_hint(message: str, request_text: str) -> str:
    """Extend an error message with a hint on how TeX may have altered the request text."""
    if "^^" not in message and any(
        _GARBLED_WEIGHT.fullmatch(word) for word in request_text.split()
    ):
        cause = DOUBLE_CARET_HINT
    elif any(
        re.fullmatch(f"(?:{_WEIGHT_LETTER}){{2,}}", word) for word in _joined(request_text).split()
    ):
        cause = "TeX drops the space after \\vee or \\wedge, so two weights need braces"
    elif re.search(r"\d-(?:-[a-z]|m\b)", request_text):
        cause = "TeX drops the space after a macro, so write a backslash before that space"
    else:
        return message
    return f"{message.rstrip('.')}; {cause}"
