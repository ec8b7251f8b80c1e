"""A polynomial in a bookmark, in a row of a table, and in a paragraph inside a display."""

import re
import shutil
import subprocess
from contextlib import closing
from itertools import pairwise

import pypdfium2
import pytest
from support import (
    ROOT,
    ci_only,
    complaints,
    document,
    latex,
    needs,
    needs_tex,
    page_texts,
    sampled,
)
from typeset import synced

import klfig

pytestmark = needs_tex

LONG = r"\klpoly{1^7 2212121}"


def outline():
    """Return the PDF's title and its bookmarks."""
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        return [pdf.get_metadata_value("Title"), *(each.get_title() for each in pdf.get_toc())]


@needs("hyperref.sty")
def test_a_bookmark_has_the_plain_text(here):
    texts = {
        r"\klpoly{111 212 -m 1}": "1 + t^2",
        r"\klpoly{\myword\ {21}}": "1 - t_N^2",
        r"\klpoly[sign=-]{11 21}": "[polynomial]",
        r"\klpoly{11111 21221 -m 2 --factor}": "(1 + t^2)^2(1 + t^4)",
        r"\mine": "1 + t^2",
        r"\klfig[red]{links 21}": "[figure]",
        r"\texorpdfstring{}{\klpoly{1 2 -m 5}}": "[polynomial]",
    }
    preamble = r"""\usepackage{hyperref}\newcommand\myword{11}
    \newcommand\mine{\klpoly{111 212 -m 1}}\hypersetup{pdftitle={A \mine\ B}}"""
    log = synced("".join(rf"\section{{A {each}\ B}}" for each in texts), preamble, runs=2)
    assert outline() == [f"A {text} B" for text in ["1 + t^2", *texts.values()]]
    assert complaints(log) == []


@sampled(1)
@needs("hyperref.sty")
@pytest.mark.parametrize("release", ["1.0.0", "1.1.0", "1.2.0"])
def test_a_bookmark_reads_the_answers_of_a_release(here, release):
    shutil.copy(ROOT / f"tests/stored/release-{release}/klfig-generated.tex", ".")
    klfig.sty()
    latex(document(r"\section{\klpoly{11 21}}", r"\usepackage{hyperref, klfig}"))
    latex()
    assert outline()[1:] == ["1 - t_N^2"]


def test_purified_text_has_the_plain_text(here):
    request = r"\klpoly{11 21} \klfig{links 21}"
    purify = r"\ExplSyntaxOn \let\purify\text_purify:n \ExplSyntaxOff"
    log = synced(rf"{request}\typeout{{is \purify{{{request}}}}}", purify)
    assert "is 1 - t_N^2 [figure]" in log


@ci_only
@needs("hyperref.sty", "beamer.cls")
def test_a_bookmark_of_slides_drops_the_overlay(here):
    body = r"\section{\klpoly<1->{11 21} \klfig<1->[red]{links 21}}\begin{frame}X\end{frame}"
    synced(body + r"\begin{frame}\klpoly{11 21}\end{frame}", kind="beamer", runs=2)
    assert outline()[1:] == ["1 - t_N^2 [figure]"]


@needs("makeindex")
def test_a_request_survives_where_text_is_stored_or_changes_case(here):
    places = [
        r"\MakeUppercase{@}",
        r"\MakeLowercase{@}",
        r"\uppercase{@}",
        r"\markboth{@}{@}\thispagestyle{headings}X",
        r"\markright{\MakeUppercase{@}}\thispagestyle{headings}X",
        r"\edef\kept{@}\kept",
        r"X\index{@}\clearpage\printindex",
    ]
    cases = [
        place.replace("@", rf"\klpoly{{111 212 -m 1{' --q' * (k % 2)}}}")
        for k, place in enumerate(places)
    ]
    synced("\\clearpage\n".join(cases), r"\usepackage{makeidx}\makeindex\pagestyle{empty}")
    subprocess.run(["makeindex", "-q", "doc"], check=True)
    assert complaints(latex()) == []
    texts = [text.replace(" ", "") for text in page_texts("doc.pdf") if text != "X"]
    assert [bool(re.search(r"1\+(t2|q)", text)) for text in texts] == [True] * len(places)


ROWS = [
    r"\begin{tabular}{l}$@$\\$@$\end{tabular}",
    r"\begin{tabular}{l}@\\@\end{tabular}",
    r"\begin{tabular}{p{9cm}}@\\@\end{tabular}",
    r"$\begin{array}{l}@\\@\end{array}$",
    *(rf"\[\begin{{{k}}}@\\@\end{{{k}}}\]" for k in ("cases", "pmatrix", "aligned", "gathered")),
    *(rf"\begin{{{k}}}&@\\&@\end{{{k}}}" for k in ("align*", "flalign*")),
    r"\begin{gather*}@\\@\end{gather*}",
    r"\begin{eqnarray*}&&@\\&&@\end{eqnarray*}",
    r"\begin{tabbing}@\\@\end{tabbing}",
]


def base_lines(page):
    """Return the heights of the lines that have a letter t, from the top."""
    text = page.get_textpage()
    letters = (k for k in range(text.count_chars()) if text.get_text_range(k, 1) == "t")
    return sorted({round(text.get_charbox(k)[1], 1) for k in letters}, reverse=True)


def test_rows_stand_further_apart_than_the_lines_of_a_polynomial(here):
    wrapped = r"\klpoly[width=4cm]{1^6 212121 -m 2}"
    cases = []
    for rows in ROWS:
        cases += [rows.replace("@", wrapped)]
        cases += [rows.replace("@", first, 1).replace("@", last) for first, last in [
            (wrapped, r"\ensuremath{t}"), (r"\ensuremath{t}", wrapped)]]  # fmt: skip
    synced("\\clearpage\n".join(cases), r"\usepackage{amsmath}\pagestyle{empty}")
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        for case, page in zip(cases, pdf, strict=True):
            *within, between = sorted(a - b for a, b in pairwise(base_lines(page)))
            assert between > max(within) + 1, case


PARAGRAPHS = [
    r"\begin{align*}X\intertext{@}Y\end{align*}",
    r"\begin{gather*}X\shortintertext{@}Y\end{gather*}",
    r"\[\parbox{\textwidth}{@}\]",
    r"\[\begin{minipage}{\textwidth}@\end{minipage}\]",
    r"\[\begin{tabular}{@{}p{\textwidth}@{}}@\end{tabular}\]",
    r"\begin{eqnarray*}X\\\noalign{\noindent @\par}Y\end{eqnarray*}",
]


@needs("mathtools.sty")
@pytest.mark.parametrize(
    "text", [rf"{{\bfseries where}}, as before and always, $P={LONG}$ and", rf"so \[{LONG}\] and"]
)
def test_a_paragraph_inside_a_display_is_set_as_any_other(here, text):
    cases = [rf"\noindent {text}", *(re.sub("@(?!{)", lambda _: text, k) for k in PARAGRAPHS)]
    log = synced("\\clearpage\n".join(cases), r"\usepackage{mathtools}\pagestyle{empty}")
    assert complaints(log) == []
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        steps = [[round(a - b) for a, b in pairwise(base_lines(page))] for page in pdf]
    assert steps[0]
    assert steps == [steps[0]] * len(cases)
