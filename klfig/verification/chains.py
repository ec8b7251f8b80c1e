"""Splitting a printed formula into chains of equations, a = b = c, and each chain into sides."""

from klfig.verification.printed import CELL, LINE, WIDE, Item, Row, outer_symbols, text_of
from klfig.verification.refusals import unreadable

_OPERATORS = "+", "−", "·", "×", "/"


def _is_indented(item: Item) -> bool:
    """Return whether the item's line has an empty first cell."""
    return CELL in item.gap.rpartition(LINE)[2]


def _starts_chain(left: Row, equals: Item, opening: Item) -> bool:
    r"""Decide whether `left` is a new left side, or continues the right side before it.

    `left` stands after a break, and reaches to the sign `equals`. `opening` is the first item of
    the chain so far. Raise InputError if a reader could take it either way.

        new                     continued                 refused
        a &= b \\ -c &= d       a &= b \\ & -c = d        a = b \\ -c = d
        a = b \\ c = d          a = b \\ +c = d           a = b \quad c = d
        a &= b & c &= d         a &= b \\ & c \\ &= d     a = b \\ c \\ = d
    """
    first = left[0]
    new_line = LINE in first.gap
    indented = new_line and _is_indented(first) and not _is_indented(opening)
    one_line = not any(LINE in item.gap for item in (*left[1:], equals))
    aligned = CELL in equals.gap and one_line and not indented
    if new_line and aligned:
        return True
    if first.symbol in ("+", "−"):
        if first.symbol == "+" or indented or not one_line:
            return False
    elif not one_line:
        if indented or not new_line:
            return False
    elif (new_line and not indented) or (aligned and CELL in first.gap):
        return True
    raise unreadable(
        f"{text_of(left)} =",
        "it may start an equation or continue the one before; put a comma before a new equation, "
        "and otherwise put this = at the start of a line, and \\cdot before a factor",
    )


def _next_equals(symbols: list[str]) -> list[int | None]:
    """Return for each item the index of the next =, unless punctuation comes first."""
    found: list[int | None] = [None] * (len(symbols) + 1)
    for k, symbol in reversed(list(enumerate(symbols))):
        found[k] = k if symbol == "=" else None if symbol in (",", ";", ".") else found[k + 1]
    return found


def chains(row: Row) -> list[list[Row]]:
    """Return the sides of each chain. A side may be empty, and a chain may have only one."""
    symbols = outer_symbols(row)
    next_equals = _next_equals(symbols)
    found: list[list[list[Item]]] = [[[]]]
    for k, item in enumerate(row):
        chain, symbol = found[-1], symbols[k]
        after = row[k + 1] if k + 1 < len(row) else None
        ends_line = after is None or LINE in after.gap
        if symbol == "=":
            chain.append([])
        elif symbol in (",", ";") or (symbol == "." and ends_line):
            if after and not (ends_line and after.symbol == "="):
                found.append([[]])
        elif (
            symbol not in ("", *_OPERATORS[2:])
            and set(item.gap) & {LINE, CELL, WIDE}
            and len(chain) > 1
            and all((chain[0], chain[-1]))
            and chain[-1][-1].symbol not in _OPERATORS
            and (equals := next_equals[k]) is not None
            and _starts_chain(row[k:equals], row[equals], chain[0][0])
        ):
            found.append([[item]])
        else:
            chain[-1].append(item)
    return [[tuple(side) for side in chain] for chain in found]
