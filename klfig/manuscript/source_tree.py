"""Parsing LaTeX source into tokens and nested groups. No macro is expanded.

Comments, spaces and verbatim text leave no token that could be taken for a request or a formula.
"""

import re
from dataclasses import dataclass, field

_VERBATIM = r"[vV]erbatim\*?|lstlisting|minted|comment|filecontents\*?"
_LEXEME = re.compile(
    rf"""
    (?P<par>\n[ \t]*\n\s*)
    | (?P<skipped>[ \t]+ | \n | %.*)
    | (?P<opaque>
        \\(?:verb\*?|lstinline)(?P<bar>[^\w\s{{\[]).*?(?P=bar)
        | \\(?:url|href|lstinline)\{{[^}}]*\}}
        | \\begin\{{(?P<verbatim>{_VERBATIM})\}}(?s:.*?)\\end\{{(?P=verbatim)\}}
        | \\let\s*\\[A-Za-z@]+\s*=?\s*\\[A-Za-z@]+
        | \\iffalse\b(?s:.*?)\\(?:fi|else)\b
        # These commands take an argument that is not in braces.
        | \\cmidrule(?:\([^)]*\))?\{{[^}}]*\}}
        | \\(?:m?kern|[hm]skip|penalty)\s*[-\d.]+\s*(?:[a-z]{{2}})?
    )
    | \\begin\s*\{{(?P<begin>[^{{}}]*)\}}(?:\[[tbclr]\])?
    | \\end\s*\{{(?P<end>[^{{}}]*)\}}
    | (?P<row>\\\\\*?(?:\[[^]\n]*\] | \s+\[[-\d.\ ]+[a-z]{{2}}\])?)
    | (?P<space>(?:\\[,:;][ ]*){{2,}})
    | \\[A-Za-z@]+ | \\(?s:.) | \$\$
    # A run of words is one token, which keeps the tree of a long text small.
    | [A-Za-z]{{4}}[A-Za-z ]*(?<!\ ) | .
    """,
    re.VERBOSE,
)
_CLOSERS = {"{": "}", "$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
OPAQUE = r"\relax"  # the text of a token that stands for verbatim text and the like
_STANDARD_TEXTS = {"par": r"\par", "opaque": OPAQUE, "row": r"\\", "space": "~"}
# These match the opening of a display in which one formula may go on over rows and columns, and
# the opening of any formula.
ALIGNMENT = r"\\begin\{(align(at|ed|edat)?|flalign|gather(ed)?|multline|eqnarray|split)\*?\}"
MATH = (
    rf"\$\$?|\\[(\[]|{ALIGNMENT}|\\begin\{{(equation|(display)?math|array|d?cases|\w*matrix)\*?\}}"
)


@dataclass(eq=False, slots=True)
class Node:
    r"""A token, or a group with its children.

    A group's text is its opening: a brace, a delimiter of mathematics, or `\begin{NAME}`.
    """

    text: str
    start: int
    end: int
    children: list["Node"] | None = None
    closer: str = field(default="", repr=False)


def _text(lexeme: re.Match[str]) -> str:
    for group, form in (("begin", r"\begin{%s}"), ("end", r"\end{%s}")):
        if lexeme[group] is not None:
            return form % lexeme[group]
    return _STANDARD_TEXTS.get(lexeme.lastgroup or "", lexeme[0])


def _depth_closed(opened: list[Node], text: str) -> int:
    """Return the index of the open group that a token closes, or 0 if it closes none.

    Only a brace can close what was opened outside the current braces, since a definition may hold
    half of an environment or of a formula.
    """
    for depth in range(len(opened) - 1, 0, -1):
        closer = opened[depth].closer
        # A macro may have ended a formula unseen, but no formula outlasts its paragraph.
        if closer == text or (text == r"\par" and re.fullmatch(MATH, opened[depth].text)):
            return depth
        if closer == "}":
            break
    return 0


def parse(source: str) -> list[Node]:
    top: list[Node] = []
    opened = [Node("", 0, len(source), top)]
    for lexeme in _LEXEME.finditer(source):
        if lexeme["skipped"]:
            continue
        text = _text(lexeme)
        # In $a$$b$, the two dollars end one formula and start another.
        for each in "$$" if text == "$$" and opened[-1].closer == "$" else [text]:
            if each[0] in "}$\\" and (depth := _depth_closed(opened, each)):
                for group in opened[depth:]:
                    group.end = lexeme.end()
                del opened[depth:]
                continue
            node, siblings = Node(each, *lexeme.span()), opened[-1].children
            assert siblings is not None
            siblings.append(node)
            if each in _CLOSERS or lexeme["begin"] is not None:
                node.children, node.end = [], len(source)
                node.closer = _CLOSERS.get(each) or each.replace("begin", "end", 1)
                opened.append(node)
    return top
