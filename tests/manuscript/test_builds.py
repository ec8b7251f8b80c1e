"""The Makefile and the latexmkrc of gallery/paper: one command gives a current PDF."""

import os
import re
import shutil
from pathlib import Path

import pytest
from support import ROOT, document, needs, needs_tex, pdf_text, shell

import klfig

pytestmark = needs_tex


def copy(*names):
    for name in names:
        shutil.copy(ROOT / "gallery/paper" / name, ".")


def build(line, pdf="paper.pdf"):
    done = shell(line)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    text = pdf_text(pdf).replace(" ", "")
    assert "sync?" not in text
    assert "??" not in text
    return text


def change(name, text):
    """Edit a file. latexmk overlooks an edit that keeps its size and the second of its date."""
    path = Path(name)
    if not path.exists():
        path.write_text(text)
    elif path.read_text() != text:
        date = path.stat().st_mtime - 2
        path.write_text(text)
        os.utime(path, (date, date))


def write(body, preamble=""):
    change("paper.tex", document(body, r"\usepackage{klfig}" + preamble))


TOOLS = [
    pytest.param("make", marks=needs("make", "latexmk")),
    pytest.param("latexmk -interaction=nonstopmode", marks=needs("latexmk")),
]


def shown(*words):
    """Return a polynomial as `build` reads it from the page."""
    return re.sub(r"[ *^_]", "", str(klfig.poly(*words, m=1))).replace("-", "−")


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
    assert "Thereare5configurations" in text
    assert "[1]Cited" in text
    assert text.count("Last") == 2


@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_recovers_from_a_bad_request_in_a_new_file(here, tool):
    copy("Makefile", "latexmkrc")
    write(r"\section{A}\label{a} \klfig{links 2 -m \getrefnumber{a}}", r"\usepackage{refcount}")
    build(tool)  # the first run of LaTeX asks for m = 0
    write(r"\input{new}")
    Path("new.tex").write_text(r"\klfig{links 23}")
    done = shell(tool)
    assert done.returncode
    assert "new.tex:1: '23' has the letter" in done.stdout + done.stderr
    Path("new.tex").write_text(r"\klfig{links 2 -m 77}")
    assert "77" in build(tool)


@needs("make", "latexmk", "bibtex")
def test_make_takes_a_bibliography_with_no_citation(here):
    copy("Makefile")
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    write(r"Text \bibliographystyle{plain}\bibliography{b}")
    assert build("make").startswith("Text")


@pytest.mark.parametrize("tool", TOOLS)
def test_a_change_in_any_file_that_latex_reads_reaches_the_pdf(here, tool):
    copy("Makefile", "latexmkrc")
    Path("parts").mkdir()
    write(
        r"[\klpoly{111 \word\ -m 1}] See item \ref{b}. \include{parts/ch}",
        r"\usepackage{macros}",
    )
    chapter = r"\begin{enumerate}%s\item\label{b} [\klpoly{111 \other\ -m 1}]\end{enumerate}"
    Path("parts/ch.tex").write_text(r"\input{word.def}" + chapter % "")
    for word, other in [("211", "221"), ("212", "221"), ("212", "121")]:
        change("macros.sty", rf"\def\word{{{word}}}")
        change("word.def", rf"\def\other{{{other}}}")
        assert re.findall(r"\[(.*?)\]", build(tool)) == [shown("111", word), shown("111", other)]
    # The number gains a digit, since two runs may write the .aux file within one second.
    change("parts/ch.tex", r"\input{word.def}" + chapter % (r"\item A" * 11))
    assert "Seeitem12." in build(tool)


@needs("biber", "biblatex.sty")
@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_runs_biber(here, tool):
    copy("Makefile", "latexmkrc")
    preamble = r"\usepackage{biblatex}\addbibresource{b.bib}"
    write(r"\klpoly{11 21} \cite{k}\printbibliography", preamble)
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    assert "[1]Cited" in build(tool)


@pytest.mark.parametrize("tool", [*TOOLS, "klfig sync paper && pdflatex -halt-on-error paper"])
def test_a_request_inside_another_is_answered_at_once(here, tool):
    copy("Makefile", "latexmkrc")
    inner = r"\klfig[then={\node at (arc-1) {\klfig{links 2 -m 77}};}]{links 2121}"
    write(
        rf"\klfig[then={{\node at (arc-1) {{{inner}}};}}]"
        r"{links 21 --label point-1=\klpoly{11 21 -m 1}}"
    )
    text = build(tool)
    assert "77" in text
    assert shown("11", "21") in text


def git(line):
    return shell(f"git -c user.name=klfig -c user.email=klfig@example.invalid {line}")


@needs("git")
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_mends_the_conflict_of_two_authors(here, tool, ending):
    copy("Makefile", "latexmkrc")
    write(r"\input{one} \input{two}")
    for name in ("one", "two"):
        Path(f"{name}.tex").write_text("Text")
    klfig.sync("paper")
    git("init -q -b base"), git("add ."), git("commit -qm base")
    for name, m in [("one", 55), ("two", 66)]:
        git(f"checkout -qb {name} base")
        Path(f"{name}.tex").write_text(rf"\klfig{{links 2 -m {m}}}")
        klfig.sync("paper")
        git(f"commit -qam {name}")
    assert "CONFLICT" in git("merge one").stdout
    generated = Path("klfig-generated.tex")
    generated.write_text(generated.read_text(), newline=ending)
    text = build(tool)
    assert "55" in text
    assert "66" in text
    assert "<<<<<<<" not in generated.read_text()


@needs("latexmk")
def test_without_klfig_a_synced_paper_builds_and_a_new_request_fails(here):
    copy("latexmkrc")
    write(r"\klfig{links 2 -m 55}")
    klfig.sync("paper")
    tool = "KLFIG=absent latexmk -interaction=nonstopmode"
    assert "55" in build(tool)
    write(r"\klfig{links 2 -m 66}")
    first, second = shell(tool), shell(tool)
    assert first.returncode
    assert second.returncode
    assert "Sync the paper" in first.stderr
    klfig.sync("paper")
    assert "66" in build(tool)


@pytest.mark.parametrize("tool", TOOLS)
def test_a_label_is_placed_again_when_its_macro_changes(here, tool):
    copy("Makefile", "latexmkrc")
    request = r"\klfig{links 2211 --label point-2=$\x$ --label point-3=$\x$}"
    for meaning in ("i", r"\mathrm{leftmost}"):
        write(request, rf"\newcommand\x{{{meaning}}}")
        build(tool)
        built = Path("klfig-generated.tex").read_text()
        klfig.sync("paper")
        assert Path("klfig-generated.tex").read_text() == built


def test_a_file_that_the_manuscript_writes_and_reads_is_synced_from_cold(here):
    written = "\\begin{filecontents*}{part.tex}\n\\klfig{links 2 -m 77}\n\\end{filecontents*}\n"
    write(r"\input{part}", "\n" + written)
    assert "77" in build("klfig sync paper && pdflatex -halt-on-error paper")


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
    assert done.stdout.count("This is pdfTeX") == 1
    assert not Path("called").exists()
    assert pdf_text("paper.pdf").startswith("New")


@needs("latexmk")
def test_a_new_request_runs_latex_twice_and_nested_ones_as_often_as_they_need(here):
    copy("latexmkrc")
    write(r"\klfig{links 21}")
    build("latexmk")
    write(r"\klfig{links 21} \klfig{links 2 -m 55}")
    assert shell("latexmk").stdout.count("This is pdfTeX") == 2
    assert "55" in pdf_text("paper.pdf")
    request = r"\klfig{links 2 -m 77}"
    for word in ("2121", "2211"):
        request = rf"\klfig[then={{\node at (arc-1) {{{request}}};}}]{{links {word}}}"
    write(request)
    assert "77" in build("latexmk")
    write(r"\klfig{links 2 -m 88}")
    assert "88" in build("latexmk -gg")
