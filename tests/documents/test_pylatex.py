"""klfig's objects in an author's PyLaTeX document."""

import re
import runpy
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pylatex
import pytest
import sympy
from pages import POLYNOMIAL, captions, defined, pdf_body, polynomials, value
from pylatex import NoEscape
from pylatex.utils import bold
from support import complaints, latex, needs, needs_tex, page_texts, pairs, sampled

import klfig

PAIR = "1111", "2121"
ROOT = Path(__file__).parents[2]


def small_document(**options):
    """Return a document that needs only the README's TeX packages."""
    return pylatex.Document(fontenc=None, lmodern=False, page_numbers=False, **options)


def listed(alpha, beta, **setting):
    return [(c.index, c.weight.sympy()) for c in klfig.configurations(alpha, beta, **setting)]


def compiled(document):
    assert complaints(latex(document.dumps())) == []
    return pdf_body("doc.pdf")


def one_of_each():
    figure = klfig.draw.links("21", label=r"arc-1=$\mathbb{Z}$")
    gallery = klfig.gallery("11", "21", only="strips")
    return [figure, klfig.poly(*PAIR), klfig.basis("12"), klfig.table(1), gallery]


@sampled(1)
@pytest.mark.parametrize(
    "make", ["draw.links('21')", "t", "basis('1')", "table(1)", "gallery(n=1)"]
)
def test_an_object_made_before_pylatex_is_imported_can_be_appended(make):
    program = (
        f"import sys, klfig; x = klfig.{make}\n"
        "assert 'pylatex' not in sys.modules\n"
        "import pylatex; s = pylatex.Section(x, data=x); assert s.dumps().count(x.dumps()) == 2"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


@needs_tex
def test_each_object_brings_its_packages_into_each_container(here):
    def in_row(x):
        table = pylatex.Tabular("p{8cm}")
        table.add_row([x])
        return table

    def in_item(x):
        items = pylatex.Itemize()
        items.add_item(x)
        return items

    containers = [
        in_row,
        in_item,
        lambda x: pylatex.Section("S", data=x, label=False),
        lambda x: pylatex.Figure(position="htbp", data=[x]),
        lambda x: pylatex.Math(data=x),
        lambda x: pylatex.MiniPage(data=in_item(pylatex.Center(data=x))),
    ]
    whole = small_document()
    for x in one_of_each():
        needed = {package.dumps() for package in x.packages}
        for container in containers:
            alone = small_document(data=[container(x)]).dumps()
            assert [package for package in needed if package not in alone] == []
            whole.extend([container(x), NoEscape(r"\par\noindent")])
        with whole.create(pylatex.Alignat(numbering=False, escape=False)) as lines:
            lines.append(x)
    text, times = compiled(whole), len(containers) + 1
    assert text.count("Z") == times
    assert text.count("C_{12}^{+}") == times
    assert captions(text) == listed("11", "21") * times


@pytest.mark.parametrize(
    "make",
    [
        pytest.param(
            pylatex.Document, marks=needs("pdflatex", "tikz.sty", "lmodern.sty", "lastpage.sty")
        ),
        pytest.param(
            lambda: small_document(documentclass="amsart", document_options="twocolumn"),
            marks=needs_tex,
        ),
    ],
)
def test_several_galleries_show_their_configurations_and_their_sums(here, make):
    document = make()
    document.extend([NoEscape(r"\vspace*{1cm}"), klfig.gallery(*PAIR, m=1, only="strips"), "Next"])
    document.extend([klfig.gallery(n=2, sign="-"), "Next", klfig.gallery(*PAIR)])
    source = document.dumps()
    assert document.dumps() == source
    assert "Overfull" not in latex(source)
    first, second, third = pdf_body("doc.pdf").split("Next")
    for text, m in ((first, 1), (third, None)):
        assert captions(text) == listed(*PAIR, m=m)
        assert sum(weight for _, weight in captions(text)) == defined(*PAIR, "+", m)
        assert polynomials(text) == {"+": {defined(*PAIR, "+", m)}}
    _, *pieces = re.split(r"α = (\d\d) ?,? β = (\d\d)", second)
    entries = list(zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True))
    assert sorted((a, b) for a, b, _ in entries) == pairs(2)
    for alpha, beta, entry in entries:
        assert captions(entry) == listed(alpha, beta, sign="-")
        assert polynomials(entry) == {"-": {defined(alpha, beta, "-", None)}}


@needs_tex
@pytest.mark.parametrize("plain_tikz", [False, True])
def test_a_gallerys_document_can_be_extended_and_can_load_the_package(here, cli, plain_tikz):
    cli("sty")
    gallery = klfig.gallery(*PAIR, page="a5")
    document = gallery.document(plain_tikz=plain_tikz)
    assert isinstance(document, pylatex.Document)
    assert document.dumps() + "\n" == gallery.latex(plain_tikz=plain_tikz)
    document.packages |= [pylatex.Package("klfig")] * (not plain_tikz)
    document.extend([pylatex.NewPage(), "Added ", klfig.poly(*PAIR, m=1), " and"])
    document.append(klfig.gallery(*PAIR, m=2, only="strips"))
    assert document.dumps() == document.dumps()
    added = compiled(document).partition("Added")[2]
    assert value(re.match(POLYNOMIAL, added.strip())[0]) == defined(*PAIR, "+", 1)
    assert captions(added) == listed(*PAIR, m=2)
    assert plain_tikz or "Conventions" not in page_texts("doc.pdf")[-1]


@needs_tex
@pytest.mark.parametrize("before", [r"\usepackage[hmargin", r"\begin{document}"])
def test_a_gallery_in_plain_tikz_can_load_the_package(here, cli, before):
    cli("sty")
    source = klfig.gallery("11", "21").latex(plain_tikz=True)
    assert complaints(latex(source.replace(before, "\\usepackage{klfig}\n" + before))) == []
    assert captions(pdf_body("doc.pdf"))[:2] == listed("11", "21")


def test_a_gallery_inside_a_document_keeps_the_limit_of_a_request(monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_PAPER_MEMORY", "5000")
    with pytest.raises(klfig.LimitError, match="TeX's memory"):
        klfig.gallery(*PAIR, m=3).dumps()


@needs_tex
def test_formulas_and_figures_fit_their_place(here):
    document = small_document(document_options="twocolumn")
    document.extend([pylatex.Math(data=[klfig.basis("2121")]), klfig.basis("2211")])
    with document.create(pylatex.Figure()):
        for index in (1, 4, 8):
            figure = klfig.draw.bijection("111111", "211212", index=index)
            document.append(pylatex.MiniPage(width=NoEscape(r"0.3\linewidth"), data=[figure]))
    assert not re.search("Overfull", latex(document.dumps()))
    below = [alpha for alpha, beta in pairs(4) if beta in ("2121", "2211")]
    assert sorted(re.findall(r"m_\{(\d{4})\}", pdf_body("doc.pdf"))) == sorted(below)


@needs_tex
def test_an_object_works_where_pylatex_expects_text_and_brings_its_packages_there(here):
    def source(p):
        document, row, picture = small_document(), pylatex.Tabular("c"), pylatex.TikZ()
        row.add_row(p)
        picture.append(pylatex.TikZNode(text=p))
        float_ = pylatex.Figure(position="h")
        float_.add_caption(klfig.draw.links("21", label=r"arc-1=$\mathbb{Z}$"))
        document.extend([NoEscape(r"\tableofcontents\listoffigures"), pylatex.Section(p)])
        document.extend([bold(p), NoEscape(r"\par"), row, NoEscape(r"\par"), picture, float_])
        document.append(pylatex.Command("fbox", klfig.table(1)))
        return document.dumps()

    # The contents of the first run name an answer that the second document no longer has.
    latex(source(klfig.poly("111", "211")))
    latex(source(klfig.poly("11", "21")))
    assert complaints(latex()) == []
    text = pdf_body("doc.pdf").replace(" ", "")
    assert (text.count("1-t_{N}^{2}"), text.count("Z"), text.count("α\\β")) == (5, 2, 1)


@needs_tex
def test_a_polynomial_lets_the_preamble_load_xcolor_and_klfig(here, cli):
    cli("sty")
    document = small_document(data=[klfig.poly("11", "21")])
    document.preamble.append(NoEscape(r"\usepackage[dvipsnames]{xcolor}\usepackage{klfig}"))
    assert compiled(document).replace(" ", "") == "1-t_{N}^{2}"


def test_pylatex_treats_other_values_as_before():
    row = pylatex.Tabular("cc")
    row.add_row(["a_b", 1])
    assert (bold("a_b"), row.data) == (r"\textbf{a\_b}", [r"a\_b&1\\"])
    assert "klfig" not in small_document(data=[pylatex.Section("A")]).dumps()


def test_sympy_prints_a_basis_element_as_latex():
    assert sympy.latex(klfig.basis("1")) == klfig.basis("1").latex()


@needs_tex
def test_the_problem_sheet_is_one_page_with_the_right_solution(here):
    with warnings.catch_warnings(action="error"):
        script = runpy.run_path(shutil.copy(ROOT / "gallery/sheet.py", here))
    assert complaints(latex(name="sheet")) == []
    assert len(page_texts("sheet.pdf")) == 1
    pair, shown = (script["alpha"], script["beta"]), captions(pdf_body("sheet.pdf"))
    assert shown == listed(*pair)
    assert sum(weight for _, weight in shown) == defined(*pair, "+", None)
