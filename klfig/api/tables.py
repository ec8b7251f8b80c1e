"""The table of all polynomials of one length."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from klfig import limits
from klfig.api.polynomials import Polynomial
from klfig.documents import listings
from klfig.figures.values import user_text
from klfig.maths import tables
from klfig.notation import inputs
from klfig.notation.setting import Setting
from klfig.system import files, tex

FORMATS = {"txt": "text", "json": "json", "csv": "csv", "tex": "latex", "pdf": "latex"}
_PREVIEW = 40  # entries in a notebook


class Table:
    """Iterates lazily over (α, β, P) for every P that is not 0. Made by `klfig.table`."""

    def __init__(self, n: int, sign: int, m: int | None) -> None:
        self._case = n, sign, m

    def __len__(self) -> int:
        return tables.count_entries(*self._case)

    def __iter__(self) -> Iterator[tuple[str, str, Polynomial]]:
        for alpha, row in tables.rows(*self._case, Polynomial):
            yield from ((alpha, beta, p) for beta, p in row)

    def lines(
        self, format: str = "text", *, q: bool = False, title: str | None = None
    ) -> Iterator[str]:
        """The pieces of the table in the format text, json, csv or latex (a whole document)."""
        format = inputs.choice(format, dict.fromkeys(FORMATS.values()), "the format")
        if format != "latex":
            return listings.table(*self._case, format, q)
        limits.ROWS.require(len(self), "the typeset table has", "write .csv or .json")
        from klfig.documents.tables import typeset  # PyLaTeX is slow to import

        return iter(
            [
                typeset(
                    Setting(*self._case[1:]),
                    self._case[0],
                    q,
                    False,
                    title and user_text(title, "title"),
                )
            ]
        )

    def save(
        self,
        path: files.PathLike,
        *,
        q: bool = False,
        title: str | None = None,
        engine: str = "pdflatex",
    ) -> Path:
        """Write .txt, .json, .csv, .tex or .pdf, by the extension."""
        suffix = files.extension(path, FORMATS, "a table")
        pieces = self.lines(FORMATS[suffix], q=q, title=title)
        return files.write(
            path, tex.compile_pdf("".join(pieces), engine) if suffix == "pdf" else pieces
        )

    def __repr__(self) -> str:
        return f"<Table: {len(self):,} polynomials for N = {self._case[0]}>"

    def _repr_latex_(self) -> str:
        rows = [f"{alpha} & {beta} & {p.latex()}" for alpha, beta, p in islice(self, _PREVIEW)]
        if len(self) > _PREVIEW:
            rows.append(rf"\vdots && \text{{{len(self):,} in all}}")
        body = r" \\ ".join(rows)
        return rf"$\begin{{array}}{{lll}} \alpha & \beta & P \\ \hline {body} \end{{array}}$"


def table(n: int, *, sign: str = "+", m: int | None = None) -> Table:
    """Every polynomial of words of length N that is not 0, by α and then by β."""
    case = inputs.length(n), inputs.sign(sign), inputs.case(m)
    size = tables.count_entries(*case)
    limits.ENTRIES.require(size, f"the table for N = {n} has", "use a smaller N, or poly")
    return Table(*case)
