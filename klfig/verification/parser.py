"""Parsing one side of an equation, as TeX prints it, into a tree.

Anything with two readings is refused here, and so is each letter that has no value. These checks do
not depend on the letters' values, so they also cover the body of a sum with an empty range.
"""

from collections.abc import Collection, Iterator
from string import digits
from typing import Literal, NamedTuple

from klfig.errors import InputError
from klfig.verification.printed import (
    CLOSERS,
    FRACTION,
    LINE,
    PICTURE,
    SPACE,
    STACK,
    Item,
    LinkPattern,
    Row,
    opened,
    outer_symbols,
    text_of,
)
from klfig.verification.ratios import MAX_DIGITS
from klfig.verification.refusals import MAX_DEPTH, nested_too_deep, unknown, unreadable

Kind = Literal[
    "number",  # `name` is its digits
    "letter",  # a letter of `where` or of a sum
    "variable",  # `name` is t, q or v, with or without _N
    "plus", "times",  # any number of children
    "negative", "reciprocal", "factorial", "angle",  # one child
    "power", "binomial",  # two children
    "q_integer", "q_factorial", "q_binomial",  # the last child is the subscript, if there is one
    "sum", "product",  # `name` is the letter; the children are the two limits and the body
    "P", "C", "m",  # `name` is the superscript; the children are words, and then P's arguments
    "T",  # the children are i and perhaps p
    "picture",
    "word",  # `name` is its text, with a {} for each child, which is an exponent or an index
]  # fmt: skip

RESERVED = "t", "q", "v", "P", "C", "T"  # These letters cannot be given values.
_SUPERSCRIPTS = [case + sign for case in ("", "A,", "B,") for sign in "+−"]
_BIG: dict[str, Kind] = {r"\sum": "sum", r"\prod": "product"}
_ENDS_TERM = "", "+", "−", *CLOSERS.values()
_IN_WORDS = set("()[],∨∧∅·eidUDudsv" + digits)
_WORD_FONTS = r"\mathtt", r"\mathrm", r"\mathbf", r"\texttt"


class Node(NamedTuple):
    kind: Kind
    children: "tuple[Node, ...]" = ()
    name: str = ""
    source: Row = ()  # For messages.
    picture: LinkPattern | None = None

    @property
    def text(self) -> str:
        return text_of(self.source)


def walk(node: Node) -> Iterator[Node]:
    """Yield the node and all that are below it."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.children


def _is_number(node: Node) -> bool:
    """Return whether a node is made of numbers and letters alone, with no t, q or vector."""
    if node.kind == "P":
        return len(node.children) == 3  # Two words and one argument: P(1), the value at 1.
    other = "variable", "angle", "q_integer", "q_factorial", "q_binomial", "C", "m", "T", "picture"
    return node.kind not in other and all(map(_is_number, node.children))


def _is_digit(symbol: str) -> bool:
    return len(symbol) == 1 and symbol in digits


def is_letter(symbol: str) -> bool:
    """Return whether a symbol can be given a value."""
    return len(symbol) == 1 and symbol.isalpha() and symbol not in RESERVED


def _symbols(row: Row) -> str:
    return "".join(item.symbol for item in row)


def _split_at_commas(row: Row) -> list[Row]:
    """Split a row at the commas outside all brackets."""
    pieces: list[list[Item]] = [[]]
    for item, symbol in zip(row, outer_symbols(row), strict=True):
        if symbol == ",":
            pieces.append([])
        else:
            pieces[-1].append(item)
    return list(map(tuple, pieces))


class _Parser:
    """A recursive descent parser of one row. `letters` are those that have values in it."""

    def __init__(self, row: Row, letters: Collection[str], depth: int) -> None:
        self._row, self._letters, self._depth, self._at = row, letters, depth, 0

    def _next(self, ahead: int = 0) -> str:
        at = self._at + ahead
        return self._row[at].symbol if at < len(self._row) else ""

    def _take(self) -> Item:
        self._at += 1
        return self._row[self._at - 1]

    def _node(self, start: int, kind: Kind, *children: Node, name: str = "") -> Node:
        return Node(kind, children, name, self._row[start : self._at])

    def _error(self, start: int, advice: str, ahead: int = 0) -> InputError:
        return unreadable(text_of(self._row[start : self._at + ahead]), advice)

    def _inner(self, row: Row, start: int, *more_letters: str) -> Node:
        """Parse a script or an argument of the piece that begins at `start`."""
        if not row:
            raise self._error(start, "a part of it is empty")
        if _symbols(row) in ("+", "−"):
            raise self._error(start, "only the sign is in its script; add braces, as in t^{-1}", 1)
        return _Parser(row, {*self._letters, *more_letters}, self._depth).whole()

    def whole(self) -> Node:
        node = self._expression()
        if self._next():
            raise unreadable(self._take().text or self._next(-1), "it closes no bracket")
        return node

    def _expression(self) -> Node:
        terms = [self._signed_term()]
        while self._next() in ("+", "−"):
            terms.append(self._signed_term())
        return terms[0] if len(terms) == 1 else Node("plus", tuple(terms), "", self._row)

    def _is_negated(self) -> bool:
        """Read any number of + and − signs, and return whether the number of minuses is odd."""
        negated = False
        while self._next() in ("+", "−"):
            if LINE in (sign := self._take()).gap and negated:
                raise self._error(self._at - 2, "write the minus on only one of the two lines", 1)
            negated ^= sign.symbol == "−"
        return negated

    def _signed_term(self) -> Node:
        negated, term = self._is_negated(), self._term(())
        return Node("negative", (term,), "", term.source) if negated else term

    def _term(self, indices: tuple[str, ...]) -> Node:
        r"""Read factors. `indices` are the letters of the sums and products that this term is in.

        The term also ends at a \sum or \prod over one of those letters, which is a separate factor.
        """
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise nested_too_deep()
        start, operator = self._at, ""
        factors = [self._factor(indices)]
        while self._next() not in _ENDS_TERM:
            explicit = self._next() in ("·", "×", "/")
            if self._index_at(self._at + explicit) in indices:
                break
            before, operator = operator, self._take().symbol if explicit else ""
            negated, factor = explicit and self._is_negated(), self._factor(indices)
            if before == "/" and not explicit:
                raise self._error(start, r"put the denominator in brackets, or use \frac")
            if negated:
                factor = Node("negative", (factor,), "", factor.source)
            if operator == "/":
                factor = self._node(start, "reciprocal", factor)
            factors.append(factor)
        self._depth -= 1
        return factors[0] if len(factors) == 1 else self._node(start, "times", *factors)

    def _scripts(self, start: int, allowed: str) -> dict[str, Row]:
        """Read the subscript and the superscript, in either order."""
        found: dict[str, Row] = {}
        while (sign := self._next()) in ("_", "^"):
            script = self._take()
            if sign in found or script.gap.strip(SPACE):
                raise self._error(start, "use brackets to show what this script belongs to")
            if sign not in allowed:
                raise self._error(start, "it takes no subscript")
            found[sign] = script.rows[0]
        return found

    def _factor(self, indices: tuple[str, ...]) -> Node:
        start = self._at
        if not self._next():
            raise self._error(max(0, start - 6), "something must follow it")
        if self._next() in _BIG:
            return self._big_operator(indices)
        base, scripts = self._base()
        if self._next() == "!" and not scripts:
            self._take()
            base, scripts = self._factorial(base, start)
        return self._power(base, scripts, start)

    def _power(self, base: Node, scripts: dict[str, Row], start: int) -> Node:
        if "^" not in scripts:
            return base
        return self._node(start, "power", base, self._inner(scripts["^"], start))

    def _factorial(self, base: Node, start: int) -> tuple[Node, dict[str, Row]]:
        """Read what follows the ! after `base`. The subscript of [n] may come after it."""
        is_bare = base.kind == "q_integer" and len(base.children) == 1
        scripts = self._scripts(start, "_^" if is_bare else "^")
        if base.kind == "q_integer" and base.source[0].symbol == "[":
            subscript = [self._inner(scripts.pop("_"), start)] if "_" in scripts else []
            return self._node(start, "q_factorial", *base.children, *subscript), scripts
        if not _is_number(base):
            raise self._error(start, "a factorial is that of a whole number or of [n]")
        return self._node(start, "factorial", base), scripts

    def _base(self) -> tuple[Node, dict[str, Row]]:
        """Read a factor without its power. Also return its superscript, if that is a power."""
        start, item = self._at, self._take()
        symbol = item.symbol
        if symbol in CLOSERS:
            return self._bracketed(start, symbol)
        if symbol in ("t", "q", "v"):
            scripts = self._scripts(start, "_^")
            if (sub := _symbols(scripts.pop("_", ()))) not in ("", "N"):
                raise self._error(start, f"the variables are {symbol} and {symbol}_N")
            return self._node(start, "variable", name=symbol + (sub and "_N")), scripts
        has_subscript = "_" in (self._next(), self._next(self._next() == "^"))
        if symbol in ("P", "C", "T") or (symbol == "m" and has_subscript):
            return self._named(start, symbol)
        if _is_digit(symbol):
            node = self._number(start)
        elif symbol == FRACTION:
            node = self._fraction(start, item)
        elif symbol == PICTURE:
            node = Node("picture", (), "−", (item,), item.picture)
        elif symbol in self._letters:
            node = self._node(start, "letter", name=symbol)
        elif is_letter(symbol):
            raise self._error(
                start, f"this letter has no value; give `where` a range, such as {item.text}=1..6"
            )
        else:
            raise unknown(symbol, item.text or symbol)
        return node, self._scripts(start, "^")

    def _number(self, start: int) -> Node:
        while _is_digit(self._next()):
            if self._take().gap:
                raise self._error(
                    start, r"it may be one number or two; remove the gap, or add \cdot"
                )
        if self._at - start > MAX_DIGITS:
            raise self._error(start, f"it has over {MAX_DIGITS:,} digits")
        return self._node(start, "number", name=_symbols(self._row[start : self._at]))

    def _fraction(self, start: int, item: Item) -> Node:
        top, bottom = (self._inner(row, start) for row in item.rows)
        if start and _is_digit(self._next(-2)) and top.kind == bottom.kind == "number":
            raise self._error(start - 1, r"it may be a sum or a product; write + or \cdot")
        if self._next() in ("^", "!"):
            raise self._error(start, "put the fraction in brackets", 1)
        return self._node(start, "times", top, self._node(start, "reciprocal", bottom))

    def _inside(self, start: int, opener: str) -> Row:
        """Take a bracket's content and its closing bracket. The opening one is already taken."""
        first, depth = self._at, 1
        while depth and self._next():
            depth += opened(self._take())
        if depth or self._next(-1) != CLOSERS[opener]:
            raise self._error(start, f"its {opener} is not closed by {CLOSERS[opener]}")
        return self._row[first : self._at - 1]

    def _bracketed(self, start: int, opener: str) -> tuple[Node, dict[str, Row]]:
        inside = self._inside(start, opener)
        is_stack = [item.symbol for item in inside] == [STACK] and opener in "(["
        parts = [self._inner(row, start) for row in (inside[0].rows if is_stack else [inside])]
        is_integer = opener == "[" and not is_stack and _is_number(parts[0])
        scripts = self._scripts(start, "_^" if is_stack or is_integer else "^")
        if "_" in scripts:
            parts.append(self._inner(scripts.pop("_"), start))
        if is_stack:
            is_plain = opener == "(" and len(parts) == 2
            return self._node(start, "binomial" if is_plain else "q_binomial", *parts), scripts
        if is_integer and _symbols(scripts.get("^", ())) == "!":
            return self._node(start, "q_factorial", *parts), {}
        if is_integer or opener == "⟨":
            return self._node(start, "q_integer" if is_integer else "angle", *parts), scripts
        if opener == "[" and parts[0].kind == "q_integer" and inside[-1].symbol == "]":
            raise self._error(start, "write [n] with one pair of brackets")
        return self._node(start, "plus", *parts), scripts

    def _index_at(self, at: int) -> str:
        r"""Return the letter of a \sum or \prod that stands at this place, or else ""."""
        operator, *scripts = self._row[at : at + 3] or [Item("", "")]
        below = [script.rows[0] for script in scripts if script.symbol == "_"]
        return below[0][0].symbol if operator.symbol in _BIG and below else ""

    def _big_operator(self, indices: tuple[str, ...]) -> Node:
        start, kind = self._at, _BIG[self._take().symbol]
        scripts = self._scripts(start, "_^")
        below = scripts.get("_", ())
        if "^" not in scripts or _symbols(below[1:2]) != "=":
            raise self._error(start, "give it a letter and two limits, as in _{k=0}^{n}")
        if not is_letter(letter := below[0].symbol):
            raise self._error(start, f"{below[0].text} cannot be its index; use another letter")
        low, high = self._inner(below[2:], start), self._inner(scripts["^"], start)
        outer, self._letters = self._letters, {*self._letters, letter}
        body = self._term((*indices, letter))
        self._letters = outer
        node = self._node(start, kind, low, high, body, name=letter)
        if kind == "product":
            self._refuse_unclear_reach(node, body)
        return node

    def _refuse_unclear_reach(self, product: Node, body: Node) -> None:
        """Refuse ∏_i a_i ∏_j b_j, where most readers would not repeat the second product."""
        for factor in body.children[1:] if body.kind == "times" else ():
            factor = factor.children[0] if factor.kind == "reciprocal" else factor
            uses = any(each.kind == "letter" and each.name == product.name for each in walk(factor))
            if factor.kind in _BIG.values() and not uses:
                raise unreadable(
                    product.text, r"use brackets to show how far the first \prod reaches"
                )

    def _named(self, start: int, symbol: str) -> tuple[Node, dict[str, Row]]:
        """Read P, C, m or T with its scripts and arguments."""
        scripts = self._scripts(start, "_^")
        if "_" not in scripts:
            raise self._error(start, "it needs a subscript, as in P_{11,21}, C_{21} or T_1")
        if symbol == "T":
            return self._generator(start, scripts)
        above = _symbols(scripts.get("^", ()))
        if above and (above not in _SUPERSCRIPTS or symbol == "m"):
            raise self._error(start, "only P and C take a superscript: +, -, or such as A,+ or B,-")
        if symbol != "P":
            word = self._word(scripts["_"], start)
            return self._node(start, "C" if symbol == "C" else "m", word, name=above), {}
        if len(rows := _split_at_commas(scripts["_"])) != 2:
            raise self._error(start, "P needs two words and one comma; put a list in brackets")
        words = [self._word(row, start) for row in rows]
        has_bracket = self._next() in CLOSERS
        arguments = self._arguments(start)
        node = self._node(start, "P", *words, *arguments, name=above)
        return node, self._scripts(start, "^") if has_bracket else {}

    def _arguments(self, start: int) -> list[Node]:
        """Read the arguments in the bracket after P, if any. P(t) and P(q) give no argument."""
        if (opener := self._next()) not in CLOSERS:
            return []
        self._take()
        rows = _split_at_commas(self._inside(start, opener))
        if opener == "(" and len(rows) == 1 and _symbols(rows[0]) in ("t", "q", "1"):
            return [self._inner(rows[0], start)] if _symbols(rows[0]) == "1" else []
        if opener != "(" or len(rows) != 2:
            raise self._error(
                start,
                r"the bracket may be a factor or an argument; put \cdot before a factor, and "
                "write P(a,b) to put monomials for t and t_N",
            )
        arguments = [self._inner(row, start) for row in rows]
        if any(each.kind == "variable" and each.name == "q" for each in walk(arguments[0])):
            raise self._error(
                start, "its first argument takes the place of t, and not of q; write it in t"
            )
        return arguments

    def _generator(self, start: int, scripts: dict[str, Row]) -> tuple[Node, dict[str, Row]]:
        """Read T_i. A bracket after it is that of T_i(p) if it holds a number, or else a factor."""
        index = self._inner(scripts.pop("_"), start, "N")
        generator = self._node(start, "T", index)
        if self._next() != "(":
            return generator, scripts
        inside, after = self._bracketed(self._at, self._take().symbol)
        if inside.kind != "plus" or not _is_number(inside):
            factors = self._power(generator, scripts, start), self._power(inside, after, start)
            return self._node(start, "times", *factors), {}
        if scripts:
            raise self._error(start, "put the power after T_i(p)")
        return self._node(start, "T", index, inside), after

    def _word(self, row: Row, start: int) -> Node:
        """Read a word in any notation. Only its scripts are parsed; `Setting` reads the rest."""
        text, children = "", []
        for before, item in zip((None, *row), row, strict=False):
            if item.symbol in ("^", "_"):
                text += f"{item.symbol}{{{{{{}}}}}}"
                children.append(self._inner(item.rows[0], start))
            elif item.symbol in self._letters or not (
                item.symbol in _IN_WORDS or item.symbol in _WORD_FONTS
            ):
                raise self._error(
                    start, f"{item.text} cannot stand in a word; letters go in powers, as in 1^n"
                )
            elif before and before.symbol == "_" and _is_digit(item.symbol):
                raise self._error(start, "put an index of two digits in braces, as in s_{10}")
            elif item.symbol not in _WORD_FONTS:
                text += " " * bool(item.gap) + item.symbol
        return Node("word", tuple(children), text, row)


def parse(row: Row, letters: Collection[str] = ()) -> Node:
    """Parse a row that is not empty. `letters` are those that have values."""
    # A ket's ⟩ would otherwise be reported as a bracket that closes nothing.
    for item in row:
        if item.symbol == "|":
            raise unknown(item.symbol, item.text)
    return _Parser(row, letters, 0).whole()
