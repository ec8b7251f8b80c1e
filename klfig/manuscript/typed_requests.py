"""Finding the requests that are typed in a LaTeX file, each with its neighbours in its formula."""

import glob
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property, lru_cache
from typing import NamedTuple

from klfig.manuscript.formula_atoms import REQUESTS, Atom, Role, atoms
from klfig.manuscript.source_tree import MATH, Node, parse

_DEFINITION = re.compile(
    r"\\([gex]?def|((re)?new|provide)(command|environment|robustcmd)|DeclareRobustCommand"
    r"|(New|Renew|Provide|Declare)(Expandable)?Document(Command|Environment))"
)
_DEFERRING = (
    r"\\((sub)?title|thanks|chapter|(sub)*section|caption|markboth|markright)"
    r"|\\begin\{(frame|figure|table)\*?\}"
)
# Matches what TeX may expand or alter in a request's text: a macro with its arguments, a macro's
# parameter, or a character's code such as ^^v.
_EXPANDED = re.compile(r"\\[A-Za-z@]+(?:\s*\{(?:[^{}]|\{[^{}]*\})*\})*|#+\d|\^\^+.?.?")
_SEPARATORS = Role.SPACE, Role.GAP, Role.BREAK
_OPERATIONS = Role.MINUS, Role.TIMES, Role.DIVISION
_REMARK_LENGTH = 40  # the most atoms in a remark such as (n > 1)


def without_comments(text: str) -> str:
    return re.sub(r"(\\.)|%.*", lambda found: found[1] or "", text)


@lru_cache(4096)
def _squeezed(text: str) -> str:
    """Return a request's text without the spaces, braces and capitals that TeX may change."""
    return re.sub(r"\\\^\^M|\\[\s,;]|[\s~{}]", "", text).lower()


class Context(NamedTuple):
    """What surrounds a place in the source."""

    before: Role = Role.OTHER
    after: Role = Role.OTHER
    raised: bool = False  # whether a superscript follows
    in_math: bool = False  # whether the source shows that this is a formula
    in_definition: bool = False
    deferred: bool = False  # whether LaTeX may keep it, and typeset it at another line
    verified: bool = False  # whether it is inside a \klverify
    # Where the enclosing arguments and environments end. TeX may read that far before it typesets.
    ends: tuple[int, ...] = ()


@dataclass(eq=False)
class Typed:
    """A request as it is typed."""

    command: str  # as a record names it
    text: str
    start: int
    end: int
    context: Context

    @cached_property
    def _pattern(self) -> str:
        """The text with a wildcard for each part that TeX may change."""
        pattern = "*".join(glob.escape(_squeezed(k)) for k in _EXPANDED.split(self.text))
        # The record has the keys of a \klverify in front of its formula.
        return f"*{pattern}" if self.command == "verify" else pattern

    def may_expand_to(self, command: str, text: str) -> bool:
        # Unlike a plain regular expression, fnmatch stays fast however many wildcards there are.
        return command == self.command and fnmatchcase(_squeezed(text), self._pattern)


def _nearest(row: Iterable[Atom], step: int) -> Role | None:
    """Return the role of the first atom that prints something, or None if none does.

    `step` is 1 if the atoms come from left to right, and -1 if they come from right to left.
    """
    passed: set[Role | None] = set()
    for atom in row:
        role: Role | None = atom.role
        if atom.inside is not None:
            role = _nearest(list(atoms(atom.inside))[::step], step)
        if role in (None, Role.INVISIBLE, *_SEPARATORS):
            passed.add(role)
        elif passed.isdisjoint(_SEPARATORS):
            return role
        else:
            # An atom beyond a space or a break belongs to another formula, unless it is an
            # operation. Beyond a \quad even an operation does, unless the \quad indents a new row.
            is_near = Role.BREAK in passed or Role.GAP not in passed
            return role if is_near and role in _OPERATIONS else Role.OTHER
    return None if passed.isdisjoint(_SEPARATORS) else Role.OTHER


def _is_remark(row: list[Atom]) -> bool:
    """Return whether the atoms start with brackets that hold a relation or words."""
    depth = 0
    for atom in row:
        depth += {Role.OPENING: 1, Role.CLOSING: -1}.get(atom.role, 0)
        if atom.role is Role.RELATION or (depth <= 0 and atom.role is Role.CLOSING):
            return atom.role is Role.RELATION
    return False


class _Finder:
    def __init__(self, source: str) -> None:
        self._source = source

    def _text(self, request: Atom) -> str:
        group = request.arguments[-1]
        return without_comments(self._source[group.start + 1 : group.end - 1])

    def _has_request(self, start: int, end: int) -> bool:
        return self._source.find(r"\kl", start, end) >= 0

    def _as_follower(self, atom: Atom) -> Atom:
        """Return an atom in the role that it has after a polynomial.

        A link pattern is then a vector, and the polynomial its coefficient.
        """
        is_figure = atom.node.text == r"\klfig" and atom.arguments
        is_vector = is_figure and re.match(r"\s*(links|pattern)\b", self._text(atom))
        return replace(atom, role=Role.FACTOR) if is_vector else atom

    def _around(self, row: list[Atom], k: int, outer: Context) -> Context:
        """Return the context of the atom at index k. `outer` is that of the whole row."""
        following = list(map(self._as_follower, row[k + 1 : k + 1 + _REMARK_LENGTH]))
        preceding = (row[j] for j in reversed(range(k)))
        before, after = _nearest(preceding, -1), _nearest(following, 1)
        if after is Role.OPENING and _is_remark(following):
            after = Role.OTHER
        return outer._replace(
            before=before or outer.before,
            after=after or outer.after,
            raised=row[k].raised or (outer.raised and not after),
        )

    def _in_atom(self, atom: Atom, context: Context) -> Iterator[Typed]:
        text = atom.node.text
        deferred = context.deferred or bool(re.fullmatch(_DEFERRING, text))
        context = context._replace(ends=(*context.ends, atom.end), deferred=deferred)
        apart = context._replace(before=Role.OTHER, after=Role.OTHER, raised=False)
        if text in REQUESTS and atom.arguments and atom.arguments[-1].text == "{":
            yield Typed(REQUESTS[text], self._text(atom), atom.node.start, atom.end, context)
        if atom.inside is not None:
            # Outside mathematics, these braces may start a formula, so the atoms outside them are
            # not neighbours of those inside.
            inner = context if context.in_math or text == r"\textcolor" else apart
            in_math = context.in_math or text == r"\ensuremath"
            yield from self.in_row(atom.inside, inner._replace(in_math=in_math))
        elif atom.node.children is not None:
            inner = apart._replace(in_math=bool(re.fullmatch(MATH, text)))
            yield from self.in_row(atom.node.children, inner, text)
        else:
            inner = apart._replace(
                in_math=context.in_math and atom.known,
                verified=context.verified or text == r"\klverify",
            )
            yield from self._in_arguments(atom.arguments, inner)
        for script in atom.scripts:
            yield from self._in_atom(script, apart)

    def _in_arguments(self, nodes: list[Node], context: Context) -> Iterator[Typed]:
        """Yield the requests in a command's arguments, which are no neighbours of each other."""
        option: list[Node] = []
        for node in nodes:
            if node.text == "{" and (not option or option[-1].text in "]>"):
                yield from self.in_row(option[1:-1], context)
                yield from self.in_row(node.children or [], context)
                option = []
            else:
                option.append(node)
        yield from self.in_row(option[1:-1], context)

    def in_row(self, nodes: list[Node], outer: Context, group: str = "") -> Iterator[Typed]:
        if not (nodes and self._has_request(nodes[0].start, nodes[-1].end)):
            return
        row, defining = list(atoms(nodes, group)), False
        for k, atom in enumerate(row):
            # A macro's body may lack braces, but it is never an environment, a formula or a
            # paragraph. So any of those ends the definition.
            defining &= atom.node.text != r"\par" and atom.node.closer in ("", "}")
            defining |= bool(_DEFINITION.fullmatch(atom.node.text))
            end = atom.scripts[-1].end if atom.scripts else atom.end
            if self._has_request(atom.node.start, end):
                context = self._around(row, k, outer)
                in_definition = defining or outer.in_definition
                yield from self._in_atom(atom, context._replace(in_definition=in_definition))
            # A definition ends with the first atom that is or has a brace group, which is its body.
            # That is the defining command itself or a later atom.
            defining &= all(node.text != "{" for node in (atom.node, *atom.arguments))


def find(source: str) -> list[Typed]:
    """Return the requests in a file's text, in their order."""
    finder = _Finder(source)
    return list(finder.in_row(parse(source), Context())) if r"\kl" in source else []
