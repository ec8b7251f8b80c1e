"""Tables of all polynomials of one length or one type."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from klfig import limits
from klfig.api.polynomials import Polynomial, polynomial_class
from klfig.api.pylatex_base import PyLaTeXObject
from klfig.compute import tables
from klfig.compute.polynomials import require_one_variable
from klfig.documents import listings
from klfig.documents.subjects import TableSubject, read_page, read_table
from klfig.errors import InputError
from klfig.figures.values import user_text
from klfig.formulas.atoms import packages_for
from klfig.formulas.to_latex import latex
from klfig.maths.laurent import Terms
from klfig.notation import inputs
from klfig.notation.setting import element
from klfig.notation.words import WordLike
from klfig.system import files

FORMATS = {"txt": "text", "json": "json", "csv": "csv", "tex": "latex", "pdf": "latex"}
_PREVIEW = 40  # A notebook shows at most this many entries.


@dataclass(frozen=True, repr=False)
class Table(PyLaTeXObject):
    """The table that `klfig.table` makes. It yields (α, β, P) lazily, for each P that is not 0.

    It is immutable. Two tables are equal when they have the same N and options.

    >>> list(klfig.table(1))
    [('1', '1', 1), ('1', '2', 1), ('2', '2', 1)]
    """

    _subject: TableSubject

    def __len__(self) -> int:
        return self._subject.size.entries

    def _answer(self) -> Any:
        from klfig.api import pylatex_answers

        subject = self._subject
        return pylatex_answers.of_rows("table", subject.blocks(), *packages_for(subject.zero))

    def _rows(self) -> tables.Rows[Polynomial]:
        selection, v, inverse, _ = self._subject
        return tables.rows(selection, polynomial_class(v, inverse), v, inverse)

    def __iter__(self) -> Iterator[tuple[str, str, Polynomial]]:
        names = listings.names(self._subject.selection)
        for alpha, row in self._rows():
            yield from ((names[alpha], names[beta], p) for beta, p in row)

    def matrix(self, *, q: bool = False) -> tuple[Any, list[str]]:
        """Return a SymPy matrix with a row for each α and a column for each β, and the labels.

        `q` writes it in q = t² and q_N = t_N².

        >>> klfig.table(type="A2/1", notation="partition", sign="-", v=True).matrix()
        (Matrix([
        [1, v, 0],
        [0, 1, v],
        [0, 0, 1]]), ['0', '1', '2'])
        """
        selection, v, inverse, _ = self._subject
        require_one_variable(q, v, inverse)
        if selection.nontrivial:
            raise InputError("a matrix has every pair; leave out `nontrivial`")
        limits.MATRIX.require(len(self), "the matrix has", "iterate over the table")
        import sympy  # It takes half a second to import.

        def entry(terms: Terms) -> Any:
            return polynomial_class(v)(terms).sympy(q=q)

        names = listings.names(selection)
        place = {word: k for k, word in enumerate(names)}
        rows = tables.rows(selection, entry, v, inverse)
        entries = {(place[alpha], place[beta]): p for alpha, row in rows for beta, p in row}
        return sympy.Matrix(sympy.SparseMatrix(len(names), len(names), entries)), [*names.values()]

    def lines(
        self,
        format: str = "text",
        *,
        q: bool = False,
        zero: str | None = None,
        title: str | None = None,
        page: str | None = None,
    ) -> Iterator[str]:
        """Yield the table's text in the `format` text, json, csv or latex (a whole document).

        `q` writes it in q = t² and q_N = t_N². For latex, `zero` is as for `klfig.table`,
        `title` is plain text, and `page` is a4 (the default), letter or a5.

        >>> print(*klfig.table(2).lines("csv", q=True), sep="")
        alpha,beta,polynomial
        11,11,1
        11,12,1
        11,21,1 - q_N
        ...
        """
        format = inputs.choice(format, dict.fromkeys(FORMATS.values()), "the format")
        subject, page = self._subject.with_zero(zero), read_page(page)
        require_one_variable(q, subject.v, subject.inverse)
        if format != "latex":
            return listings.table(subject.selection, format, q, subject.v, subject.inverse)
        from klfig.documents.latex import stream  # PyLaTeX is slow to import.
        from klfig.documents.layout import PAGES
        from klfig.documents.tables import typeset

        title = title and user_text(title, "title")
        return iter(["".join(stream(typeset(subject, q, title, PAGES[page or "a4"])))])

    def save(
        self,
        path: files.PathLike,
        *,
        q: bool = False,
        zero: str | None = None,
        title: str | None = None,
        page: str | None = None,
        engine: str = "pdflatex",
    ) -> Path:
        """Write .txt, .json, .csv, .tex or .pdf, by the extension of `path`.

        `q`, `zero`, `title` and `page` are as for `lines`. `engine` is the TeX program for a PDF.

        >>> klfig.table(3).save("table.csv").name
        'table.csv'
        """
        suffix = files.extension(path, FORMATS, "a table")
        pieces = self.lines(FORMATS[suffix], q=q, zero=zero, title=title, page=page)
        if suffix != "pdf":
            return files.write(path, pieces)
        from klfig.system import tex

        return files.write(path, tex.compile_pdf("".join(pieces), engine))

    def __repr__(self) -> str:
        entries = "coefficients" if self._subject.v else "polynomials"
        entries = f"inverse {entries}" if self._subject.inverse else entries
        entries = f"nontrivial {entries}" if self._subject.selection.nontrivial else entries
        return f"<Table: {len(self):,} {entries} for {self._subject.scope}>"

    def _repr_latex_(self) -> str:
        (setting, *_), v, inverse, _ = self._subject
        entries = ((alpha, beta, p) for alpha, row in self._rows() for beta, p in row)
        rows = [
            " & ".join([*(latex(element(setting, word)) for word in pair), p.latex()])
            for *pair, p in islice(entries, _PREVIEW)
        ]
        if len(self) > _PREVIEW:
            rows.append(rf"\vdots && \text{{{len(self):,} in all}}")
        name, body = r"[m_\alpha]\,C_\beta" if v else "P", r" \\ ".join(rows)
        if inverse:
            name = r"(-1)^{|\beta|-|\alpha|}\,[C_\alpha]\,m_\beta"
        return rf"$\begin{{array}}{{lll}} \alpha & \beta & {name} \\ \hline {body} \end{{array}}$"


def table(
    n: int | None = None,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
    v: bool = False,
    inverse: bool = False,
    between: Sequence[WordLike] | None = None,
    nontrivial: bool = False,
    zero: str | None = None,
) -> Table:
    r"""Return every non-zero polynomial for the words of length `n`, sorted by α and then by β.

    With a `type`, the table covers the words of that type, and `n` is not needed. `sign`, `m` and
    `notation` are as for `poly`. `v` gives the coefficient of m_α in C_β in place of P, written in
    v = 1/t. `inverse` gives the inverse of that matrix, with signs as for `poly`.

    `between` is two words, and keeps only the words of that interval of the Bruhat order; `n` is
    then not needed. `nontrivial` leaves out each pair whose P is 1. `zero` is the text that a
    typeset matrix shows for 0, such as "." or r"$\cdot$".

    >>> klfig.table(4, m=1)
    <Table: 126 polynomials for N = 4>
    >>> klfig.table(type="A15/2", sign="-", v=True)
    <Table: 447 coefficients for type A15/2>
    >>> list(klfig.table(between=("1122", "2121"), nontrivial=True))
    [('1122', '2121', 1 + t^2)]
    """
    setting: dict[str, Any] = {"sign": sign, "m": m, "type": type, "notation": notation}
    pairs: dict[str, Any] = {"between": between, "nontrivial": nontrivial}
    return Table(read_table(n, **setting, **pairs, v=v, inverse=inverse, zero=zero))
