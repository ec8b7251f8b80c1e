r"""Serializing a request for the URL or for \klfig, and parsing pasted text.

Also formats klfig's error messages for the page.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import pairwise
from urllib.parse import unquote

from klfig import limits
from klfig.errors import InputError, warn
from klfig.figures import grammar, tokenizer
from klfig.figures.kinds import TYPED
from klfig.figures.options import as_flags
from klfig.figures.request import Request
from klfig.formulas.escaping import MATH_SYMBOLS, tex_text
from klfig.formulas.parser import read_math
from klfig.formulas.to_latex import latex
from klfig.manuscript import pasted_latex

# Matches a `klfig draw` command, or the comment that starts a snippet. Other text may precede that
# comment on its line, but no other %, since the snippet would then be commented out.
_FIRST_LINE = re.compile(
    r"^(?:[ \t$]*|(?:[^%\\\n]|\\.)*(?=%))(%?[ \t$]*klfig +draw +.*)", re.MULTILINE
)
_QUOTATION_SIGNS = re.compile(r"^[ \t]*>[ \t>]*", re.MULTILINE)  # as in a reply to a mail
_COMMENT_SIGNS = re.compile(r"^[ \t%]+", re.MULTILINE)
# A hand-typed link may contain spaces. A link that the page wrote has no spaces, since the page
# escapes them.
_LINK = re.compile(r"https?://[^\s#]*(?:#(\S*|[a-z]+ .*))?")
# Matches a link inside other text. Closing brackets and punctuation at its end are taken to belong
# to the sentence, since the page escapes them in its own links. Several dots in a row stay part of
# the link, since they are an ellipsis in the request's pattern.
_LINK_IN_TEXT = re.compile(
    r"https?://[^\s#]*#([a-z]+%20\S+?)(?=(?<!\.)[.)\]},;:!?*'’”]*(?<!\.\.)(?:[\s<>\"]|$)|\s|$)"
)
_DOLLAR = re.compile(r"(?<!\\)\$")


def _spelling(word: str) -> str | None:
    """Return a token bare, braced or quoted: the first form that parses back to it."""
    for spelling in (word, f"{{{word}}}", f'"{word}"', f"'{word}'"):
        try:
            if tokenizer.SHELL_APOSTROPHE not in spelling and tokenizer.split(spelling) == [word]:
                return spelling
        except InputError:
            continue
    return None


def _quoted(word: str) -> str:
    if (spelling := _spelling(word)) is None:
        raise InputError(f"{word} has no spelling")
    return spelling


def spaced(tokens: Iterable[str]) -> str:
    """Join tokens as the author would type them. A token that cannot be quoted is left as it is."""
    return " ".join(_spelling(token) or token for token in tokens)


def plain(request: Request) -> str:
    """Return the request text, as used in the page's URL.

    If a token can only be written exactly with shell quoting, return the whole `klfig draw`
    command.
    """
    # When the grammar parses request text, it removes braces or quotes around a label's text. So
    # use the whole command if a label's text starts with a brace or a double quote.
    if any(re.match(r'[^=]*=[{"]', each) for each in dict(request.options).get("label", ())):
        return request.command
    try:
        return " ".join(map(_quoted, request.tokens))
    except InputError:
        return request.command


def _label_in_tex(label: str) -> str:
    r"""Convert the text of a label PART=TEXT to the LaTeX that \klfig expects.

    A formula between dollars is kept as it is if it has only ASCII, since it is LaTeX already.
    """
    part, _, text = label.partition("=")
    pieces = _DOLLAR.split(text)
    pieces[::2] = [tex_text(piece.replace(r"\$", "$")) for piece in pieces[::2]]
    pieces[1::2] = [m if m.isascii() else latex(read_math(m)) for m in pieces[1::2]]
    return f"{part}={'$'.join(pieces)}"


def _strip_tex_spaces(text: str) -> str:
    """Remove the space that TeX writes after a control word, where an author would type none."""
    return re.sub(r"(\\[A-Za-z]+) (?![A-Za-z0-9]|[-+=<>] )", r"\1", text)


def _label_from_tex(label: str) -> str:
    """Turn the LaTeX for special letters back into those letters, outside mathematics."""
    letters = {tex_text(c): c for c in (*map(chr, range(33, 0x180)), *MATH_SYMBOLS, *"–—‘’“”")}
    letters |= {tex_text("$"): r"\$", "{}": ""}
    letters = {
        _strip_tex_spaces(pasted_latex.as_written_by_tex(tex)): letter
        for tex, letter in letters.items()
    }
    letters.pop(" ", None)  # Several blank characters become a space in TeX, so leave spaces alone.
    code = re.compile("|".join(map(re.escape, sorted(letters, key=len, reverse=True))))
    pieces = _DOLLAR.split(_strip_tex_spaces(label))
    pieces[::2] = [code.sub(lambda found: letters[found[0]], piece) for piece in pieces[::2]]
    return "$".join(pieces)


def _relabelled(request: Request, convert: Callable[[str], str]) -> Request:
    options = ((k, tuple(map(convert, v)) if k == "label" else v) for k, v in request.options)
    return replace(request, options=tuple(options), tex=None)


def call(request: Request) -> str | None:
    r"""Return the \klfig for a manuscript, or None if the request cannot be written as one.

    The result is None if the caption has characters that TeX reads as commands, or if a token
    cannot be quoted.
    """
    if re.search(r"[\\{}~]|\^\^", dict(request.options).get("caption", "")):
        return None
    # TeX reads ^^ as the start of a character code, so put {} between the two carets.
    arguments = [re.sub(r"\^(?=\^)", "^{}", w) for w in _relabelled(request, _label_in_tex).tokens]
    try:
        # Brace a label whose text starts with a quote or a brace, which the parser would otherwise
        # strip as a delimiter.
        text = " ".join(
            f"{{{word}}}"
            if flag == "--label" and re.match(r"[^=]*=['\"{]", word)
            else _quoted(word)
            for flag, word in pairwise(["", *arguments])
        )
    except InputError:
        return None
    return "\\klfig{" + re.sub(r"(?<!\\)[%&#]", r"\\\g<0>", text) + "}"


def _from_call(before: str, after: str) -> Request:
    r"""Read a \klfig, given the text before and after that name."""
    call = pasted_latex.read_call(after)
    if call.other_keys:
        keys = ", ".join(call.other_keys)
        warn(f"these keys of that \\klfig are not shown here, nor copied: {keys}")
    if "\\klfigset" in pasted_latex.as_written_by_tex(before):
        warn("the keys of that \\klfigset are not shown here, nor copied")
    return _relabelled(call.request(), _label_from_tex)


def _is_request(text: str) -> bool:
    return "".join(text.split()[:1]).lower() in ("draw", *TYPED)


def _first_in_latex(text: str) -> Request | None:
    r"""Read the first command, snippet or \klfig that is not commented out, if there is one."""
    # If the text is itself a request, anything like a request in it is only part of its caption.
    if _is_request(text):
        return None
    line, called = _FIRST_LINE.search(text), pasted_latex.find_call(text)
    if line and not (called and called.start() < line.start(1)):
        return grammar.parse(line[1].strip())
    if called:
        return _from_call(text[: called.start()], text[called.end() :])
    return None


def _first_link(text: str) -> Request | None:
    """Return the request in the first link to the editor that the text contains, or None.

    Text that is itself a request gives None, since a link in it may be part of a caption.
    """
    link = _LINK_IN_TEXT.search(text)
    if not link or _is_request(text):
        return None
    return read(unquote(link[1]))


def read(text: str) -> Request:
    r"""Read a request, a command, a link to the editor, a snippet or a \klfig.

    A link, a snippet or a \klfig may be surrounded by other text. A snippet or \klfig that is
    commented out is read only if the text has no uncommented one.
    """
    if link := _LINK.fullmatch(text.strip()):
        if not link[1]:
            raise InputError("that link has no figure, which would follow a #")
        text = unquote(link[1])
    text = _QUOTATION_SIGNS.sub("", text)
    return (
        _first_in_latex(text)
        or _first_in_latex(_COMMENT_SIGNS.sub("", text))
        or _first_link(text)
        or grammar.parse(text)
    )


def error_message(error: object) -> str:
    """Format an error as the command line does, but with advice that works in a browser."""
    advice = "use an installed klfig, which can raise the limit"
    return re.sub(rf"{limits.RAISE_ADVICE} \w+", advice, as_flags(str(error)))
