"""A table of polynomials, typeset: a matrix while one fits the page, and a long table after."""

import pylatex
from pylatex.utils import NoEscape

from klfig.documents.blocks import CREDIT, TEXT_WIDTH, case_name, polynomial_name, prose
from klfig.documents.latex import inline, skeleton
from klfig.maths import tables
from klfig.maths.words import Word, all_words
from klfig.progress import progress
from klfig.scene.formula import Formula, expanded, math
from klfig.scene.measure import extent

_Rows = dict[Word, dict[Word, Formula]]
_COLUMN_GAP = 8  # points, as gallery.tex.j2 sets it


def _cells(*formulas: Formula) -> list[str]:
    return [NoEscape(inline((formula,))) for formula in formulas]


def _fits(words: list[Word], rows: _Rows) -> bool:
    word = extent(math(words[0])).width
    widths = (max(word, *(extent(row.get(b, ())).width for row in rows.values())) for b in words)
    # The estimate is for 10 points and the matrix is set in 9, which leaves a margin.
    return max(word, 20) + sum(width + _COLUMN_GAP for width in widths) <= TEXT_WIDTH


def _matrix(words: list[Word], rows: _Rows) -> pylatex.Center:
    table = pylatex.Tabular("l" + "c" * len(words), booktabs=True, row_height=1.4)
    table.add_row([NoEscape(r"$\alpha\backslash\beta$"), *_cells(*map(math, words))])
    table.add_hline()
    for alpha, row in rows.items():
        table.add_row(_cells(math(alpha), *(row.get(beta, math("0")) for beta in words)))
    return pylatex.Center(data=[NoEscape(r"\small"), table])


def _long_table(n: int, name: Formula, rows: _Rows) -> pylatex.LongTable:
    word = max(5 * n, 8) + 1
    rest = int(TEXT_WIDTH) - 2 * (word + _COLUMN_GAP)
    spec = rf"@{{}}p{{{word}pt}}p{{{word}pt}}>{{\klhang\arraybackslash}}p{{{rest}pt}}@{{}}"
    table = pylatex.LongTable(NoEscape(spec), width=3, row_height=1.25)
    table.append(NoEscape(r"\toprule"))
    table.add_row(_cells(math("α"), math("β"), name))
    table.append(NoEscape(r"\midrule\endhead\bottomrule\endfoot"))
    for alpha, row in progress(rows.items(), "rows"):
        for beta, formula in row.items():
            table.add_row(_cells(math(alpha), math(beta), formula))
    return table


def typeset(n: int, sign: int, m: int | None, q: bool, title: str | None) -> str:
    words = all_words(n)
    rows = {a: dict(row) for a, row in tables.rows(n, sign, m, lambda terms: expanded(terms, q))}
    name = polynomial_name(sign)
    subtitle = (name, *prose(f" for $N = {n}$, {case_name(m)}"))
    article = skeleton(title or "Kazhdan–Lusztig polynomials", subtitle)
    matrix = _fits(words, rows)
    notes = f"The notation follows {CREDIT}."
    if q:
        notes += " Here $q = t^2$" + (" and $q_N = t_N^2$." if m is None else ".")
    if not matrix:
        notes += " For every pair that is not listed, the polynomial is 0."
    article.append(NoEscape(rf"\kltext{{{inline(prose(notes))}}}"))
    article.append(_matrix(words, rows) if matrix else _long_table(n, name, rows))
    return str(article.dumps()) + "\n"
