"""A table of polynomials in LaTeX: as a matrix if that fits the page, or else as an index by α."""

from collections import Counter
from collections.abc import Iterator
from math import inf

import pylatex
from pylatex.utils import NoEscape

from klfig.compute import tables
from klfig.documents import layout
from klfig.documents.blocks import (
    CREDIT,
    Block,
    Document,
    Heading,
    Paragraph,
    Prose,
    Typeset,
    polynomial_name,
    prose,
    setting_name,
    sign_name,
    two_parameters,
)
from klfig.documents.latex import inline, latex
from klfig.documents.layout import TEXT_WIDTH
from klfig.formulas.atoms import Formula, math
from klfig.maths.words import Word
from klfig.notation.setting import Setting, element

_Row = dict[Word, Formula]
_Names = dict[Word, Formula]

# These lengths are in points, and must be those that gallery.tex.j2 sets.
_CELL_GAP = 8
_COLUMN_GAP = 13
_HANGING_INDENT = 6

_MOST_COLUMNS = 8
_ONE_PAGE = 150  # A table of more entries than this gets a list of contents.


def _cells(*formulas: Formula) -> list[str]:
    return [NoEscape(inline((formula,))) for formula in formulas]


def _fits(names: _Names, rows: dict[Word, _Row], rotated: bool) -> bool:
    """Return whether a matrix fits the page, with its column names horizontal or `rotated`."""
    total = max(20, *(layout.width((name,)) for name in names.values()))
    for beta, name in names.items():
        entries = (layout.width((row[beta],)) for row in rows.values() if beta in row)
        total += _CELL_GAP + max(10 if rotated else layout.width((name,)), *entries)
    # The estimate is for 10 points and the matrix is set in 9, which leaves a margin.
    return total <= TEXT_WIDTH


def _matrix(names: _Names, rows: dict[Word, _Row], rotated: bool) -> Typeset:
    table = pylatex.Tabular("l" + "c" * len(names), booktabs=True, row_height=1.4)
    heads = [
        NoEscape(rf"\rotatebox{{90}}{{{h}}}") if rotated else h for h in _cells(*names.values())
    ]
    table.add_row([NoEscape(r"$\alpha\backslash\beta$"), *heads])
    table.add_hline()
    for alpha, row in rows.items():
        table.add_row(_cells(names[alpha], *(row.get(beta, math("0")) for beta in names)))
    return Typeset(pylatex.Center(data=[NoEscape(r"\small"), table]).dumps())


def _columns(table: dict[Word, _Row], indent: float) -> int:
    """Return the number of columns in which the index takes the least height.

    Each continuation line of a polynomial counts as 1.2 lines, to discourage breaks.
    """
    entries = Counter(formula for row in table.values() for formula in row.values())

    def cost(columns: int) -> float:
        max_width = (TEXT_WIDTH + _COLUMN_GAP) / columns - _COLUMN_GAP - indent
        lines = {
            formula: layout.lines_of(formula, max_width, _HANGING_INDENT) for formula in entries
        }
        # Reject narrow columns: a heading is 30 points wider than a word, and a polynomial that
        # wraps needs 75 points, or it would break at almost every term.
        if max_width < (75 if max(lines.values()) > 1 else 30) and columns > 1:
            return inf
        return sum(times * (1.2 * lines[f] - 0.2) for f, times in entries.items()) / columns

    return min(range(1, _MOST_COLUMNS + 1), key=cost)


def _index(names: _Names, table: dict[Word, _Row]) -> Iterator[Block]:
    indent = max(layout.width((name,)) for name in names.values()) + _CELL_GAP
    columns = _columns(table, indent)
    if columns > 1:
        yield Typeset(rf"\begin{{multicols}}{{{columns}}}\klindex")
    for alpha, row in table.items():
        yield Heading((math("α =") + names[alpha],), 2)
        if indent > TEXT_WIDTH / 2:  # The word is too long to have a column beside it.
            yield from (Paragraph((names[beta], ":\xa0 ", p)) for beta, p in row.items())
            continue
        for beta, p in row.items():
            yield Typeset(r"\klitem{{{:.1f}}}{{{}}}{{{}}}".format(indent, *_cells(names[beta], p)))
    if columns > 1:
        yield Typeset(r"\end{multicols}")


def _note(setting: Setting, variable: str, matrix: bool) -> Prose:
    what = "coefficient" if variable == "v" else "polynomial"
    sentences = [f"The notation follows {CREDIT}."]
    if variable != "t":
        power = "^2" if variable == "q" else "^{−1}"
        second = f" and ${variable}_N = t_N{power}$" if two_parameters(setting) else ""
        sentences.append(f"Here ${variable} = t{power}${second}.")
    if matrix:
        sentences.append("There is a row for each $α$ and a column for each $β$.")
    else:
        sentences.append(f"Under each $α$ stands each $β$ with its {what}.")
        sentences.append(f"For every pair that is not listed, the {what} is 0.")
    return prose(" ".join(sentences))


def _subject(setting: Setting, v: bool, inverse: bool) -> Prose:
    """Return a description of the table's entries, for its subtitle."""
    sign = sign_name(setting.sign)
    if inverse:
        return prose(f"The coefficient of $C_α^{sign}$ in $m_β$, times $(−1)^{{|β| − |α|}}$")
    if v:
        return prose(f"The coefficient of $m_α$ in $C_β^{sign}$")
    return (polynomial_name(setting.sign),)


def typeset(setting: Setting, n: int, q: bool, v: bool, inverse: bool, title: str | None) -> str:
    """Return the table as a LaTeX document. `v` and `inverse` are as for `tables.rows`."""
    variable = "v" if v else "q" if q else "t"
    table = {alpha: dict(row) for alpha, row in tables.formula_rows(setting, n, q, v, inverse)}
    names = {word: element(setting, word) for word in table}
    rotated = next((t for t in (False, True) if len(names) < 40 and _fits(names, table, t)), None)

    def blocks() -> Iterator[Block]:
        yield Paragraph(_note(setting, variable, rotated is not None))
        if rotated is None:
            yield from _index(names, table)
        else:
            yield _matrix(names, table, rotated)

    where = ", " if setting.type else f" for $N = {n}$, "
    document = Document(
        title or f"{'Inverse ' if inverse else ''}Kazhdan–Lusztig polynomials",
        _subject(setting, v, inverse) + prose(where + setting_name(setting)),
        blocks(),
        contents=sum(map(len, table.values())) > _ONE_PAGE,
    )
    packages = ["multicol"] if rotated is None else ["booktabs", "graphicx"]
    return "".join(latex(document, packages=packages))
