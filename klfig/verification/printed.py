r"""The row of symbols that TeX prints for a formula.

The source and the print differ: `q^23` has only the 2 in its exponent, `2{1+q}` prints 21 + q since
braces are invisible, and \klpoly prints a polynomial with no brackets. This module settles all such
matters, so that the later steps see only what a reader of the page sees.
"""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from klfig.errors import InputError
from klfig.formulas.tokens import Token, symbol_of, tokenize
from klfig.maths.words import Word
from klfig.notation.setting import Setting
from klfig.verification.refusals import MAX_DEPTH, nested_too_deep, unreadable


class LinkPattern(NamedTuple):
    r"""The picture that \klfig{links WORD} draws."""

    setting: Setting
    word: Word


# Given a request's command, keys and text, such a function returns its LaTeX or its picture.
Requests = Callable[[str, str, str], str | LinkPattern]

# The symbols of items that are more than one character.
FRACTION, STACK, PICTURE = "fraction", "stack", "picture"
# The kinds of white space: a small space, a wide one, the end of a cell and the end of a line.
SPACE, WIDE, CELL, LINE = " ", "\t", "&", "\n"
CLOSERS = {"(": ")", "[": "]", r"\{": r"\}", "⟨": "⟩"}


class Item(NamedTuple):
    """A symbol, a script (whose symbol is ^ or _), a fraction, a stack or a picture.

    A stack is two rows with no rule between them, as in a binomial coefficient.
    """

    symbol: str
    text: str  # As typed, for messages.
    rows: "tuple[tuple[Item, ...], ...]" = ()
    gap: str = ""  # The white space before it.
    picture: LinkPattern | None = None


Row = tuple[Item, ...]


def _commands(names: str) -> list[str]:
    return [f"\\{name}" for name in names.split()]


_GAPS = {
    **dict.fromkeys(_commands(", : ; ! > thinspace medspace thickspace negthinspace"), SPACE),
    **dict.fromkeys(
        ("~", "\\ ", "\\", *_commands("enspace nobreakspace space mskip mkern")), SPACE
    ),
    **dict.fromkeys(_commands("quad qquad"), WIDE),
    "&": CELL,
    "\\\\": LINE,
}
_INVISIBLE = _commands(
    "displaystyle textstyle scriptstyle limits nolimits nonumber notag qedhere allowbreak relax "
    "begingroup endgroup xspace mathop mathord mathbin mathrel mathopen mathclose mathinner"
)
_SIZES = {f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", *"lrm")}
_SPELLINGS = {
    r"\lbrack": "[", r"\rbrack": "]", r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lparen": "(",
    r"\rparen": ")", r"\land": "∧", r"\lor": "∨", r"\varnothing": "∅", "⋅": "·", "∑": r"\sum",
    "∏": r"\prod",
}  # fmt: skip
_FRACTIONS = _commands("frac dfrac tfrac cfrac")
_BINOMIALS = _commands("binom dbinom tbinom")
# The commands that stand between their two rows, each with its brackets and what it makes.
_INFIXES = {
    r"\over": ("", "", FRACTION), r"\atop": ("", "", STACK), r"\choose": ("(", ")", STACK),
    r"\brack": ("[", "]", STACK),
}  # fmt: skip
_MATRICES = {
    "bmatrix": "[]", "bsmallmatrix": "[]", "pmatrix": "()", "psmallmatrix": "()", "matrix": "",
    "smallmatrix": "", "array": "",
}  # fmt: skip
_ALIGNMENTS = "aligned", "split", "gathered", "multlined"
_REQUESTS = _commands("klpoly klbasis klfig")
_ENDS = "", "}", r"\right", r"\end"
_LENGTH = (
    r"\s*[-+]?(?:[0-9.]+\s*(?:pt|em|ex|mm|cm|in|mu)|[0-9.]*\\(?:jot|[a-z]+skip(?:amount)?))\s*"
)
# What may follow each of these commands, and prints nothing but space.
_SPACINGS = {
    "\\\\": rf"\*?(?:\[{_LENGTH}\])?",
    r"\hspace": rf"\s*\*?\s*\{{{_LENGTH}\}}",
    r"\hskip": _LENGTH,
    r"\mskip": _LENGTH,
    r"\mkern": _LENGTH,
}


def text_of(row: Row) -> str:
    """Return a row as LaTeX, for a message."""
    text = ""
    for item in row:
        ends_in_command = item.text[:1].isalpha() and re.search(r"\\[A-Za-z]+$", text[-20:])
        text += " " * bool(ends_in_command) + item.text
    return text


def opened(item: Item) -> int:
    """Return 1 for an opening bracket, −1 for a closing one, and 0 for any other item."""
    return (item.symbol in CLOSERS) - (item.symbol in CLOSERS.values())


def outer_symbols(row: Row) -> list[str]:
    """Return the symbol of each item, or "" for an item that stands inside brackets."""
    depths = accumulate(map(opened, row), initial=0)
    return ["" if depth else item.symbol for item, depth in zip(row, depths, strict=False)]


def _row(items: list[Item]) -> Row:
    """Store each item of white space in the `gap` of the item after it."""
    row, gap = [], ""
    for item in items:
        if not item.symbol:
            gap += item.gap
        else:
            row.append(item._replace(gap=gap) if gap else item)
            gap = ""
    return tuple(row)


def _symbols(*symbols: str) -> list[Item]:
    return [Item(symbol, symbol) for symbol in symbols if symbol]


def _two_rows(
    left: str, right: str, kind: str, text: str, top: list[Item], bottom: list[Item]
) -> list[Item]:
    """Return the items of a fraction or a stack between the brackets `left` and `right`.

    Either bracket may be "". `text` is the source of the whole, for messages.
    """
    if (left, right, kind) == ("(", ")", STACK):  # In a manuscript, \binom arrives as \genfrac.
        text = rf"\binom{{{text_of(_row(top))}}}{{{text_of(_row(bottom))}}}"
    opener, closer = ([Item(bracket, "")] if bracket else [] for bracket in (left, right))
    return [*opener, Item(kind, text, (_row(top), _row(bottom))), *closer]


class _Printer:
    """Turns tokens into items. White space is an item with no symbol, until `_row` stores it."""

    def __init__(self, source: str, requests: Requests) -> None:
        self._source, self._requests = source, requests
        self._tokens = tokenize(source)[::-1]
        self._end = 0  # Where the last token that was taken ends.
        self._depth = 0

    def _next(self) -> str:
        return self._tokens[-1][0] if self._tokens else ""

    def _take(self) -> Token:
        token = self._tokens.pop()
        self._end = token.end()
        return token

    def _since(self, start: int) -> str:
        return self._source[start : self._end]

    def whole(self) -> list[Item]:
        return self._until("", "")

    def _until(self, end: str, opener: str) -> list[Item]:
        """Read one of TeX's groups, and take the token `end` that closes it."""
        start, items = self._end, []
        infix: tuple[str, str, str] | None = None
        top: list[Item] = []
        while (name := self._next()) not in _ENDS:
            if name not in _INFIXES and name != r"\atopwithdelims":
                items += self._items()
                continue
            if infix:
                raise unreadable(name, "its group already has a fraction; add braces")
            self._take()
            infix = _INFIXES.get(name) or (self._bracket(name), self._bracket(name), STACK)
            top, items = items, []
        if name != end:
            raise unreadable(
                *((opener, "it is never closed") if end else (name, "it ends nothing"))
            )
        if infix:
            items = _two_rows(*infix, f"{{{self._since(start)}}}", top, items)
        if end:
            self._take()
        return items

    def _argument(self, owner: str) -> list[Item]:
        """Read a group in braces, or else one symbol."""
        name = self._next()
        if name in (*_ENDS, "^", "_", *_GAPS, *_INVISIBLE, *_SPACINGS, r"\label", r"\tag"):
            raise unreadable(owner + name, f"{owner} lacks an argument; put that in braces")
        return self._items()

    def _verbatim(self, owner: str, opener: str = "{", closer: str = "}") -> str:
        """Return the source of an argument that is not mathematics."""
        if self._next() != opener:
            raise unreadable(owner, "put its argument in braces")
        start, depth = self._take().end(), 0
        while self._tokens:
            token = self._take()
            if token[0] == closer and not depth:
                return self._source[start : token.start()]
            depth += {"{": 1, "}": -1}.get(token[0], 0)
        raise unreadable(owner + opener, "it is never closed")

    def _bracket(self, owner: str) -> str:
        r"""Read the bracket after a command such as \left. It is empty for an invisible one."""
        found = text_of(row := _row(self._argument(owner)))
        symbol = {"<": "⟨", ">": "⟩", ".": ""}.get(found, "".join(item.symbol for item in row))
        if symbol not in ("", "/", *CLOSERS, *CLOSERS.values()):
            raise unreadable(owner + found, "the brackets are ( ), [ ] and \\{ \\}")
        return symbol

    def _items(self) -> list[Item]:
        """Read the next token with its arguments."""
        self._depth += 1
        if self._depth > 2 * MAX_DEPTH:  # A command and its argument's group each count.
            raise nested_too_deep()
        token = self._take()
        if token[0] == "{":
            items = self._group()
        elif token[0] in ("^", "_"):
            script = _row(self._argument(token[0]))
            items = [Item(token[0], self._since(token.start()), (script,))] if script else []
        elif token[0] in _GAPS or token[0] in _SPACINGS:
            items = [self._gap(token[0])]
        elif token["name"] and (command := self._command(token)) is not None:
            items = command
        else:
            symbol = symbol_of(token)
            items = [Item(_SPELLINGS.get(symbol, symbol), token[0])]
        self._depth -= 1
        return items

    def _group(self) -> list[Item]:
        # In a weight such as v^^v, klfig reads ^ as a letter.
        if weights := re.compile(r"([v,\s]*\^[v^,\s]*)\}").match(self._source, self._end):
            self._skip(weights)
            return _symbols(*"".join(weights[1].split()).replace("^", "∧"))
        return self._until("}", "{")

    def _skip(self, found: re.Match[str]) -> None:
        while self._tokens and self._tokens[-1].end() <= found.end():
            self._take()

    def _gap(self, name: str) -> Item:
        if name in _SPACINGS:
            if not (amount := re.compile(_SPACINGS[name]).match(self._source, self._end)):
                raise unreadable(name, "give it a plain length, such as 1em")
            self._skip(amount)
        return Item("", "", gap=_GAPS.get(name, WIDE))

    def _command(self, token: Token) -> list[Item] | None:
        """Read a command that is more than a symbol. Return None for any other."""
        name, start = token[0], token.start()
        if name in _INVISIBLE:
            return []
        if name in (r"\label", r"\tag"):
            if self._next() == "*" and name == r"\tag":
                self._take()
            self._verbatim(name)
            return []
        if name in _SIZES or name == r"\middle":
            return _symbols(self._bracket(name))
        if name == r"\left":
            opener, inside = self._bracket(name), self._until(r"\right", name)
            return [*_symbols(opener), *inside, *_symbols(self._bracket(r"\right"))]
        if name in _FRACTIONS or name in _BINOMIALS or name == r"\genfrac":
            form = ("(", ")", STACK) if name in _BINOMIALS else ("", "", FRACTION)
            form = self._general_form() if name == r"\genfrac" else form
            top, bottom = self._argument(name), self._argument(name)
            return _two_rows(*form, self._since(start), top, bottom)
        if name == r"\begin":
            return self._environment(start)
        return self._request(name, start) if name in _REQUESTS else None

    def _general_form(self) -> tuple[str, str, str]:
        r"""Read the brackets, the rule and the style of \genfrac."""
        left, right = self._bracket(r"\genfrac"), self._bracket(r"\genfrac")
        rule = text_of(_row(self._argument(r"\genfrac")))
        self._argument(r"\genfrac")
        if re.fullmatch(r"[0.]+(?:pt|mm|cm|em|ex|in)|\\z@", rule):
            return left, right, STACK
        if rule:
            raise unreadable(rf"the rule {rule} of \genfrac", "it is 0pt or empty")
        return left, right, FRACTION

    def _environment(self, start: int) -> list[Item]:
        name = self._verbatim(r"\begin")
        begin = rf"\begin{{{name}}}"
        if name not in _MATRICES and name not in _ALIGNMENTS:
            raise unreadable(begin, "verify each equation in it by itself")
        if name == "array":
            self._verbatim(begin)
        elif name in _ALIGNMENTS and re.compile(r"\[[tbc]\]").match(self._source, self._end):
            self._verbatim(begin, "[", "]")
        items = self._until(r"\end", begin)
        if self._verbatim(r"\end") != name:
            raise unreadable(begin, "it is never closed")
        if name in _ALIGNMENTS:
            return items
        while items and not items[-1].symbol:
            items.pop()
        breaks = [k for k, item in enumerate(items) if item.gap in (LINE, CELL)]
        if [items[k].gap for k in breaks] != [LINE]:
            raise unreadable(self._since(start), r"a binomial has one column and two rows: n \\ k")
        left, right = _MATRICES[name][:1], _MATRICES[name][1:]
        top, bottom = items[: breaks[0]], items[breaks[0] + 1 :]
        return _two_rows(left, right, STACK, self._since(start), top, bottom)

    def _request(self, name: str, start: int) -> list[Item]:
        keys = self._verbatim(name, "[", "]") if self._next() == "[" else ""
        text = self._verbatim(name)
        try:
            answer = self._requests(name[1:], keys, text)
        except InputError as error:
            raise type(error)(unreadable(self._since(start), str(error))) from None
        if isinstance(answer, str):
            return _Printer(answer, self._requests).whole()
        return [Item(PICTURE, self._since(start), picture=answer)]


def printed(source: str, requests: Requests) -> Row:
    r"""Return what TeX prints for a formula, which may stand in $ $, \( \) or \[ \]."""
    source = re.sub(r"(\\.)|%.*", lambda found: found[1] or "", source).strip()
    for opener, closer in (("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")):
        if source.startswith(opener) and source.endswith(closer):
            source = source[len(opener) : -len(closer)]
            break
    return _row(_Printer(source, requests).whole())
