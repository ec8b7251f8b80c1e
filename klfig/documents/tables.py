"""A table of polynomials in LaTeX: a matrix if that fits the page, or else an "index".

The index is a list with a heading for each α, and under it each β with its polynomial.
"""

from collections import Counter
from collections.abc import Iterator
from math import inf

import pylatex
from pylatex.utils import NoEscape

from klfig.documents import layout
from klfig.documents.blocks import (
    CREDIT,
    Block,
    Document,
    Heading,
    Matrix,
    Paragraph,
    Prose,
    Typeset,
    polynomial_name,
    prose,
    selection_footer,
    selection_note,
    setting_name,
    sign_name,
    two_parameters,
)
from klfig.documents.latex import fixed_pages
from klfig.documents.latex_text import cell, upright_marks
from klfig.documents.layout import Page
from klfig.documents.subjects import TableSubject
from klfig.formulas.atoms import Formula, math, packages_for
from klfig.notation.setting import Setting

# These lengths are in points, and must be those that gallery.tex.j2 sets.
_CELL_GAP = 8
_COLUMN_GAP = 13
_HANGING_INDENT = 6

_MOST_COLUMNS = 8
_ONE_PAGE = 150  # A table of more entries than this gets a list of contents.


def _cells(*formulas: Formula) -> list[str]:
    return [NoEscape(cell(formula)) for formula in formulas]


def _fits(matrix: Matrix, page: Page, rotated: bool) -> bool:
    """Return whether a matrix fits the page, with its column names horizontal or `rotated`."""
    names, rows, _ = matrix
    zero = layout.width((matrix.zero or (),))
    total = max(20, *(layout.width((name,)) for name in names))
    for beta, name in enumerate(names):
        entries = (layout.width((row[beta],)) for row in rows if beta in row)
        total += _CELL_GAP + max(10 if rotated else layout.width((name,)), zero, *entries)
    # The widths are estimated for a 10 pt font and the matrix is set in 9 pt, which leaves a safety
    # margin.
    return total <= page.text_width


def _turned(name: Formula) -> str:
    marks = upright_marks(name)
    return rf"\shortstack{{{marks}}}" if marks else rf"\rotatebox{{90}}{{{cell(name)}}}"


def _matrix(matrix: Matrix, rotated: bool) -> Typeset:
    names, rows, zero = matrix
    table = pylatex.Tabular("l" + "c" * len(names), booktabs=True, row_height=1.4)
    heads = [NoEscape(_turned(name)) for name in names] if rotated else _cells(*names)
    table.add_row([NoEscape(r"$\alpha\backslash\beta$"), *heads])
    table.add_hline()
    for alpha, row in enumerate(rows):
        table.add_row(
            _cells(names[alpha], *(row.get(beta, zero or ()) for beta in range(len(names))))
        )
    return Typeset(pylatex.Center(data=[NoEscape(r"\small"), table]).dumps())


def _columns(matrix: Matrix, page: Page, indent: float) -> int:
    """Return the number of columns in which the index takes the least height.

    Each continuation line of a polynomial counts as 1.2 lines, to discourage line breaks.
    """
    entries = Counter(formula for row in matrix.rows for formula in row.values())

    def cost(columns: int) -> float:
        max_width = (page.text_width + _COLUMN_GAP) / columns - _COLUMN_GAP - indent
        lines = {
            formula: layout.lines_of(formula, max_width, _HANGING_INDENT) for formula in entries
        }
        # Reject columns that leave too little width beside the word β. The heading "α = word" needs
        # 30 points more than a word alone. If any polynomial wraps, 75 points are needed, because
        # with less the polynomial breaks at almost every term.
        if max_width < (75 if max(lines.values()) > 1 else 30) and columns > 1:
            return inf
        return sum(times * (1.2 * lines[f] - 0.2) for f, times in entries.items()) / columns

    return min(range(1, _MOST_COLUMNS + 1), key=cost)


def _index(matrix: Matrix, page: Page) -> Iterator[Block]:
    names, rows, _ = matrix
    indent = max(layout.width((name,)) for name in names) + _CELL_GAP
    columns = _columns(matrix, page, indent)
    if columns > 1:
        yield Typeset(rf"\begin{{multicols}}{{{columns}}}\klindex")
    for alpha, row in enumerate(rows):
        if not row:
            continue
        yield Heading((math("α =") + names[alpha],), 2)
        if indent > page.text_width / 2:  # No room for a column of polynomials beside the words.
            yield from (Paragraph((names[beta], ":\xa0 ", p)) for beta, p in row.items())
            continue
        for beta, p in row.items():
            yield Typeset(r"\klitem{{{:.1f}}}{{{}}}{{{}}}".format(indent, *_cells(names[beta], p)))
    if columns > 1:
        yield Typeset(r"\end{multicols}")


def _note(setting: Setting, variable: str, zero: Formula | None, is_matrix: bool) -> Prose:
    what = "coefficient" if variable == "v" else "polynomial"
    sentences = [f"The notation follows {CREDIT}."]
    if variable != "t":
        power = "^2" if variable == "q" else "^{−1}"
        second = f" and ${variable}_N = t_N{power}$" if two_parameters(setting) else ""
        sentences.append(f"Here ${variable} = t{power}${second}.")
    if is_matrix:
        sentences.append("There is a row for each $α$ and a column for each $β$.")
    else:
        sentences.append(f"Under each $α$ stands each $β$ with its {what}.")
    if not is_matrix and zero is not None:
        sentences.append(f"For every pair of these words that is not listed, the {what} is 0.")
    return prose(" ".join(sentences))


def _subject(setting: Setting, v: bool, inverse: bool) -> Prose:
    """Return a description of the table's entries, for its subtitle."""
    sign = sign_name(setting.sign)
    if inverse:
        return prose(f"The coefficient of $C_α^{sign}$ in $m_β$, times $(−1)^{{|β| − |α|}}$")
    if v:
        return prose(f"The coefficient of $m_α$ in $C_β^{sign}$")
    return (polynomial_name(setting.sign),)


def typeset(subject: TableSubject, q: bool, title: str | None, page: Page) -> pylatex.Document:
    """Return the table as a document."""
    selection, v, inverse, zero = subject
    setting, variable, matrix = (
        selection.setting,
        "v" if v else "q" if q else "t",
        subject.matrix(q),
    )
    may_be_matrix = len(matrix.names) < 40 and matrix.zero is not None
    rotated = next((t for t in (False, True) if may_be_matrix and _fits(matrix, page, t)), None)
    body: list[Block] = [
        Paragraph(_note(setting, variable, matrix.zero, rotated is not None)),
        *selection_note(selection, is_empty=not any(matrix.rows)),
    ]
    if any(matrix.rows):
        body += _index(matrix, page) if rotated is None else [_matrix(matrix, rotated)]
    where = ", " if setting.type else f" for $N = {selection.n}$, "
    document = Document(
        title or f"{'Inverse ' if inverse else ''}Kazhdan–Lusztig polynomials",
        _subject(setting, v, inverse) + prose(where + setting_name(setting)),
        body,
        ". ".join(selection_footer(selection)),
        contents=sum(map(len, matrix.rows)) > _ONE_PAGE,
    )
    packages = ["multicol"] if rotated is None else ["booktabs", "graphicx", *packages_for(zero)]
    return fixed_pages(lambda: document, page, packages)
