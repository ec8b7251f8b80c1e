"""Reading a formula in a manuscript's source as a row of atoms, each with its role in a product.

Only LaTeX's own commands have a known role. Any other command has the role OTHER, since it may be
a relation or a space.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from klfig.manuscript.source_tree import ALIGNMENT, MATH, OPAQUE, Node


class Role(Enum):
    FACTOR = auto()
    DIGIT = auto()
    OPENING = auto()  # a bracket, which is a factor for what precedes it
    CLOSING = auto()  # a bracket, which is a factor for what follows it
    MINUS = auto()
    TIMES = auto()
    DIVISION = auto()
    OPERATOR = auto()  # such as \sum, which applies to the next term only
    # A relation or a word. Brackets that hold one, as in (n > 1), are a remark and not a factor.
    RELATION = auto()
    INVISIBLE = auto()  # a thin space, or a command that prints nothing
    SPACE = auto()  # as wide as a space between words
    GAP = auto()  # a \quad
    BREAK = auto()  # the end of a row or a column, in a display that may go on with the formula
    OTHER = auto()


_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu
nu xi pi varpi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi
Sigma Upsilon Phi Psi Omega"""
_LETTER_FORMS = "mathcal mathbb mathfrak mathscr overline bar hat widehat tilde widetilde vec sqrt"
# Each row has a role, the number of arguments, and the names of the commands that have both.
_COMMANDS = (
    (Role.FACTOR, 0, f"{_GREEK} ell"),
    (Role.FACTOR, 1, _LETTER_FORMS),
    (Role.FACTOR, 2, "frac dfrac tfrac cfrac binom dbinom tbinom"),
    (Role.FACTOR, 6, "genfrac"),
    (Role.OPENING, 0, "{ langle lbrack lbrace lfloor lceil lvert"),
    (Role.CLOSING, 0, "} rangle rbrack rbrace rfloor rceil rvert"),
    (Role.MINUS, 0, "pm mp"),
    (Role.TIMES, 0, "cdot times ast otimes"),
    (Role.DIVISION, 0, "div"),
    (Role.OPERATOR, 0, "sum prod"),
    (Role.RELATION, 0, "le leq ge geq ne neq in equiv to mapsto mod bmod"),
    (Role.RELATION, 1, "text textrm mathrm mbox ref eqref"),
    (Role.INVISIBLE, 0, ", : ; ! displaystyle textstyle limits nolimits nonumber notag protect"),
    (
        Role.INVISIBLE,
        0,
        "big Big bigg Bigg > thinspace medspace thickspace negthinspace allowbreak",
    ),
    (Role.INVISIBLE, 1, "color label"),
    (Role.GAP, 0, "quad qquad"),
    (Role.GAP, 1, "hspace phantom hphantom"),
    (Role.OTHER, 0, f"par \\ {OPAQUE[1:]}"),
)
_KNOWN = {
    **{f"\\{name}": (role, count) for role, count, names in _COMMANDS for name in names.split()},
    **dict.fromkeys("([", (Role.OPENING, 0)),
    **dict.fromkeys(")]!", (Role.CLOSING, 0)),
    **dict.fromkeys("-−", (Role.MINUS, 0)),
    **dict.fromkeys("*·⋅×", (Role.TIMES, 0)),
    **dict.fromkeys("=<>", (Role.RELATION, 0)),
    **dict.fromkeys(("~", "\\ ", "\\\n"), (Role.SPACE, 0)),
    "/": (Role.DIVISION, 0),
}
_SIZED_BRACKET = re.compile(r"\\(?:(left|[bB]igg?l)|right|[bB]igg?r)")
# Commands that print their last argument as it is, with their numbers of arguments.
_WRAPPERS = {r"\textcolor": 2} | dict.fromkeys(
    (r"\ensuremath", r"\mathbf", r"\mathsf", r"\boldsymbol", r"\bm", r"\smash", r"\alert"), 1
)
_MATRICES = re.compile(r"\\begin\{[pbBvV](small)?matrix\*?\}")
_MOST_ARGUMENTS = 9
REQUESTS = {
    r"\klfig": "draw", r"\klpoly": "poly", r"\klbasis": "basis", r"\klgallery": "gallery",
    r"\kltable": "table", r"\klverify": "verify",
}  # fmt: skip


@dataclass(eq=False, slots=True)
class Atom:
    """A token with its arguments and scripts."""

    node: Node
    role: Role
    end: int  # where its arguments end in the source
    arguments: list[Node] = field(default_factory=list)
    known: bool = True  # whether its arguments are read in the same mode as itself
    # For braces and the like, which print nothing themselves: the nodes that they hold.
    inside: list[Node] | None = None
    scripts: list["Atom"] = field(default_factory=list)
    raised: bool = False  # whether it has a superscript


def _skip_option(nodes: list[Node], k: int, opening: str, closing: str) -> int:
    """Return the index after the option, such as [3], that starts at index k. It may be absent."""
    if k < len(nodes) and nodes[k].text == opening:
        return next((j + 1 for j in range(k, len(nodes)) if nodes[j].text == closing), k)
    return k


def _skip_arguments(nodes: list[Node], k: int, most: int) -> int:
    """Return the index after the options and at most `most` brace groups that start at index k."""
    for _ in range(most):
        for brackets in ("<>", "[]", "[]", "<>"):
            after = _skip_option(nodes, k, *brackets)
            # Angle brackets are an option only if a brace follows. In `\x < 2 > y` they are
            # relations.
            if brackets == "[]" or "{" in [node.text for node in nodes[after : after + 1]]:
                k = after
        if k == len(nodes) or nodes[k].text != "{":
            break
        k += 1
    return k


def _atom(nodes: list[Node], k: int) -> tuple[Atom, int]:
    """Read the atom at index k, without its scripts. Also return the index after it."""
    node, after, known = nodes[k], k + 1, True
    text, role = node.text, Role.OTHER
    if node.children is not None:
        role = Role.FACTOR if _MATRICES.match(text) else Role.OTHER
    elif text in REQUESTS:
        role = Role.FACTOR if REQUESTS[text] in ("poly", "basis") else Role.OTHER
        slides = _skip_option(nodes, after, "<", ">")
        after, known = _skip_arguments(nodes, slides, 1), False
    elif text in _WRAPPERS:
        after = _skip_arguments(nodes, after, _WRAPPERS[text])
    elif text in _KNOWN:
        role, count = _KNOWN[text]
        after += count and [each.text for each in nodes[after : after + 1]] == ["*"]
        # The square brackets of \genfrac[] are its first two arguments, and no option.
        if count and text != r"\genfrac":
            after = _skip_option(nodes, after, "[", "]")
        after, known = min(after + count, len(nodes)), role is Role.FACTOR
    elif (sized := _SIZED_BRACKET.fullmatch(text)) and after < len(nodes):
        role = Role.OPENING if sized[1] else Role.CLOSING
        role = Role.INVISIBLE if nodes[after].text == "." else role
        after += 1
    elif text[0] == "\\":
        is_starred = [each.text for each in nodes[after : after + 2]] == ["*", "{"]
        after, known = _skip_arguments(nodes, after + is_starred, _MOST_ARGUMENTS), False
    elif text[0].isalnum():
        role = Role.DIGIT if text.isdigit() else Role.FACTOR
    atom = Atom(node, role, nodes[after - 1].end, nodes[k + 1 : after], known)
    if text == "{" or text in _WRAPPERS:
        atom.inside = nodes[after - 1].children
    return atom, after


def atoms(nodes: list[Node], group: str = "") -> Iterator[Atom]:
    """Yield the atoms of a group's children. `group` is the text that opens the group."""
    # An environment's arguments, such as the columns of an array, are no part of its first cell.
    has_arguments = re.search(r"\{array|at\*?\}", group) or not re.fullmatch(f"{MATH}|", group)
    k = _skip_arguments(nodes, 0, _MOST_ARGUMENTS) if has_arguments else 0
    if k:
        start = Node(OPAQUE, nodes[0].start, nodes[0].start)
        yield Atom(start, Role.OTHER, nodes[k - 1].end, nodes[:k], known=False)
    breaks = ("&", r"\\") if re.fullmatch(ALIGNMENT, group) else ()
    while k < len(nodes):
        atom, k = _atom(nodes, k)
        if atom.node.text in breaks:
            atom.role = Role.BREAK
        while k < len(nodes) and nodes[k].text in ("^", "_", "'", r"\limits"):
            mark, k = nodes[k].text, k + 1
            atom.raised |= mark in ("^", "'")
            if mark in ("^", "_") and k < len(nodes):
                script, k = _atom(nodes, k)
                atom.scripts.append(script)
        yield atom
