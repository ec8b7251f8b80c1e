"""The Makefile and the latexmkrc of gallery/paper: one command gives a current PDF."""

import shutil
from pathlib import Path

import pytest
from support import ROOT, document, needs, needs_tex, pdf_text, shell

pytestmark = needs_tex


def copy(*names):
    for name in names:
        shutil.copy(ROOT / "gallery/paper" / name, ".")


def build(line, pdf="paper.pdf"):
    done = shell(line)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    text = pdf_text(pdf).replace(" ", "")
    assert "sync?" not in text and "??" not in text
    return text


def write(body, preamble=""):
    Path("paper.tex").write_text(document(body, r"\usepackage{klfig}" + preamble))


TOOLS = [
    pytest.param("make", marks=needs("make")),
    pytest.param("latexmk -interaction=nonstopmode", marks=needs("latexmk")),
]


@pytest.mark.parametrize("tool", TOOLS)
def test_the_example_paper_follows_a_changed_word(here, tool):
    copy("paper.tex", "Makefile", "latexmkrc")
    shutil.copy("paper.tex", "paper copy.tex")
    assert "Thereare8configurations" in build(tool)
    before = Path("paper.pdf").stat().st_mtime_ns
    build(tool)
    assert Path("paper.pdf").stat().st_mtime_ns == before
    paper = Path("paper.tex")
    text = paper.read_text().replace(r"\highword{211212}", r"\highword{211112}")
    cited = r"\tableofcontents\section{Last}\cite{k}\bibliographystyle{plain}\bibliography{b}"
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    paper.write_text(text.replace(r"\end{document}", cited + r"\end{document}"))
    text = build(tool)
    assert "Thereare5configurations" in text and "[1]Cited" in text and text.count("Last") == 2


@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_recovers_from_a_bad_request_in_a_new_file(here, tool):
    copy("Makefile", "latexmkrc")
    write(r"\section{A}\label{a} \klfig{links 2 -m \getrefnumber{a}}", r"\usepackage{refcount}")
    build(tool)  # the first run of LaTeX asks for m = 0
    write(r"\input{new}")
    Path("new.tex").write_text(r"\klfig{links 23}")
    done = shell(tool)
    assert done.returncode and "new.tex:1: '23' has the letter" in done.stdout + done.stderr
    Path("new.tex").write_text(r"\klfig{links 2 -m 77}")
    assert "77" in build(tool)


@needs("make", "bibtex")
def test_make_takes_a_bibliography_with_no_citation(here):
    copy("Makefile")
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    write(r"Text \bibliographystyle{plain}\bibliography{b}")
    assert build("make").startswith("Text")


@needs("latexmk")
@pytest.mark.parametrize(
    "options",
    [
        pytest.param("-pdfps", marks=needs("latex", "dvips", "ps2pdf")),
        pytest.param("-xelatex", marks=needs("xelatex")),
        pytest.param("-lualatex", marks=needs("lualatex", "luaotfload.sty")),
        "-outdir='a b'",
    ],
)
def test_latexmk_under_each_driver(here, options):
    copy("latexmkrc")
    pdf = "a b/paper.pdf" if "outdir" in options else "paper.pdf"
    for m in (55, 66):
        write(rf"\klfig{{links 2 -m {m}}}")
        assert str(m) in build(f"latexmk {options}", pdf)


@needs("latexmk")
def test_an_edit_to_the_text_runs_latex_once_and_klfig_never(here):
    copy("latexmkrc")
    write(r"Old \klfig{links 21}")
    build("latexmk")
    write(r"New \klfig{links 21}")
    Path("klfig").write_text("#!/bin/sh\ntouch called\n")
    Path("klfig").chmod(0o755)
    done = shell(f"PATH='{here}':$PATH latexmk")
    assert done.stdout.count("This is pdfTeX") == 1 and not Path("called").exists()
    assert pdf_text("paper.pdf").startswith("New")
