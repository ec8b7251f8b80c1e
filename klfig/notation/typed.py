"""The words of a request, as TeX hands them over, and as their author meant them."""

import re

_LABEL = re.compile(r"""(?<!\S)--label[ =]+(?=['"{]?[-\w.]+=)""", re.IGNORECASE)
# TeX writes a space after a control word. It ends no word, unless an option follows.
_TOKEN = re.compile(r"\\[A-Za-z@]+ (?! |--|-[A-Za-z]\b)|\\[^ ]|.")
_GROUPED = re.compile(r"""\{((?:\\.|[^\\{}]|\{[^{}]*\})*)\}|'(.*)'|"(.*)\"""")
_CARETS = re.compile(r"(?=.*[v^])(?=.*[6`\x1e])[v^6`\x1e'g]+")


def plain(words: str) -> str:
    """Undo what TeX demands or adds: the backslash of \\%, the space in \\mathtt {12}, and the
    point in 2.0, which is how TikZ's arithmetic writes a whole number."""
    words = re.sub(r"(\\[A-Za-z]+) +(?=\{)", r"\1", words)
    words = re.sub(r"(?<=\d)\.0(?=\})|(?<=\^\d)\.0\b|(?<=[a-z]-\d)\.0\b", "", words)
    return re.sub(r"\\([%&#])", r"\1", words)


def _label_end(words: str, start: int) -> int | None:
    """At the first space outside braces, dollars and quotes. None if one of them stays open."""
    depth, math, quote = 0, False, ""
    openings = (start, words.index("=", start) + 1)
    for token in _TOKEN.finditer(words + "  ", start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        math ^= token[0] == "$" and not depth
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
    return f"{plain(part)}={text}"


def labels_apart(words: str) -> tuple[str, list[str]]:
    """The other words, and each label. A label is LaTeX, where ' may be a prime or an accent."""
    labels = []
    while (flag := _LABEL.search(words)) and (end := _label_end(words, flag.end())):
        labels.append(_label(words[flag.end() : end]))
        words = words[: flag.start()] + words[end:]
    return plain(words), labels


def lost_carets(words: str) -> bool:
    """Whether a weight seems to have reached klfig after TeX read ^^v as 6."""
    return any(_CARETS.fullmatch(word) for word in words.split())
