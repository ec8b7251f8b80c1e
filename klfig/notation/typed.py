"""The words of a request, as TeX hands them over, and as their author meant them."""

import re

from klfig.notation.spellings import LOST_CARETS

_LABEL = re.compile(r"""(?<!\S)--label[ =]+(?=['"{]?[-\w.]+=)""", re.IGNORECASE)
# TeX writes a space after a control word. It ends no word, unless an option follows.
_TOKEN = re.compile(r"\\[A-Za-z@]+ (?! |--|-[A-Za-z]\b)|\\[^ ]|.")
_GROUPED = re.compile(r"""\{((?:\\.|[^\\{}]|\{[^{}]*\})*)\}|'(.*)'|"(.*)\"""")
_CARETS = re.compile(r"(?=.*[v^])(?=.*[6`\x1e])[v^6`\x1e'g]+")
_WEIGHT = r"\\(?:vee|wedge|lor|land|circ|times)\b"
_WHOLE = rf"{_WEIGHT}|\\(?:emptyset|varnothing)\b"  # these take no argument
# What starts a new word in a pattern: a token, a gap, or an option.
_NEXT = r"[\sA-Za-z|@()\[\].…]|_(?![^\s_|@()\[\].…])|--|-[A-Za-z] ?\d"


def _joined(words: str) -> str:
    """TeX drops the space after a control word and writes its own, so what follows must tell
    whether the word goes on: \\mathtt {12}, \\left (, \\vee \\wedge, or the mark |\\ell +1."""
    words = re.sub(rf"({_WHOLE}) \{{\}}", r"\1 ", words)
    words = re.sub(rf"(?!{_WHOLE})(\\[A-Za-z]+) +(?=\{{)", r"\1", words)
    words = re.sub(rf"(\\left|\\right|{_WEIGHT}(?= {_WEIGHT})) ", r"\1", words)
    if re.match(r"\s*(?:draw +)?pattern ", words, re.IGNORECASE):
        words = re.sub(rf"(\\[A-Za-z]+) (?!{_NEXT})", r"\1", words)
    return words


def plain(words: str) -> str:
    """Undo what TeX demands or adds: the backslash of \\%, the space after a control word, and the
    point in 2.0, which is how TikZ's arithmetic writes a whole number."""
    words = _joined(words)
    words = re.sub(r"(?<=\d)\.0(?=\})|(?<=\^\d)\.0\b|(?<=[a-z]-\d)\.0\b", "", words)
    return re.sub(r"\\([%&#])", r"\1", words)


def _label_end(words: str, start: int) -> int | None:
    """At the first space outside braces, dollars and quotes. None if one of them stays open."""
    depth, math, quote = 0, False, ""
    openings = (start, words.index("=", start) + 1)
    for token in _TOKEN.finditer(words + "  ", start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        math ^= token[0] in ("$", r"\(", r"\)") and not depth
        if depth or math:
            continue
        if token[0] == quote and token.string[token.end()] == " ":
            quote = ""
        elif token[0] in ("'", '"') and not quote and token.start() in openings:
            quote = token[0]
        elif token[0] == " " and not quote:
            return token.start()
    return None


def _label(word: str) -> str:
    part, _, text = (word[1:-1] if word[0] in "{'\"" else word).partition("=")
    if word[0] not in "{'\"" and (grouped := _GROUPED.fullmatch(text)):
        text = "".join(grouped.groups(""))
    text = re.sub(r"(\\[A-Za-z]+) +(?=\{|$)", r"\1", text)
    text = re.sub(r"\\.", lambda token: "$" if token[0][1] in "()" else token[0], text)
    return f"{plain(part)}={text}"


def labels_apart(words: str) -> tuple[str, list[str]]:
    """The other words, and each label. A label is LaTeX, where ' may be a prime or an accent."""
    labels = []
    while (flag := _LABEL.search(words)) and (end := _label_end(words, flag.end())):
        labels.append(_label(words[flag.end() : end]))
        words = words[: flag.start()] + words[end:]
    return plain(words), labels


def lost_case(words: str) -> bool:
    """Whether the request is in capitals, and has a text that those would change."""
    words = re.sub(r"\\[A-Za-z]+", "", words)
    texts = r"""--CAPTION|--LABEL[ =]+\S+?=(?:\S*|\{[^}]*|'[^']*)[A-Z]|[|@]\S*[A-Z]"""
    return words.isupper() and bool(re.search(texts, words))


def explained(refusal: str, words: str) -> str:
    """The message, with what TeX may have done to this request."""
    if "^^" not in refusal and any(_CARETS.fullmatch(word) for word in words.split()):
        cause = LOST_CARETS
    elif any(re.fullmatch(f"(?:{_WEIGHT}){{2,}}", word) for word in _joined(words).split()):
        cause = "TeX drops the space after \\vee or \\wedge, so two weights need braces"
    elif re.search(r"\d-(?:-[a-z]|m\b)", words):
        cause = "TeX drops the space after a macro, so write a backslash before that space"
    else:
        return refusal
    return f"{refusal.rstrip('.')}; {cause}"
