"""With the files of `klfig init`, one command gives a current and true PDF, or fails."""

import os
import re
import shutil
from pathlib import Path

import pytest
from overleaf import overflowing
from support import ROOT, ci_only, document, needs, needs_tex, pdf_text, sample_size, sampled, shell

import klfig
from klfig.cli.main import run

pytestmark = needs_tex


def init():
    Path("paper.tex").touch()
    assert run(["init", "paper"]) == 0
    Path("paper.tex").unlink()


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
][: sample_size(1, 2)]


def shown(*words):
    """Return a polynomial as `build` reads it from the page."""
    return re.sub(r"[ *^_]", "", str(klfig.poly(*words, m=1))).replace("-", "−")


@pytest.mark.parametrize("tool", TOOLS)
def test_the_example_paper_follows_a_changed_word(here, tool):
    init()
    shutil.copy(ROOT / "gallery/paper/paper.tex", ".")
    shutil.copy("paper.tex", "paper copy.tex")
    assert "Thereare8configurations" in build(tool)
    before = Path("paper.pdf").stat().st_mtime_ns
    build(tool)
    assert Path("paper.pdf").stat().st_mtime_ns == before
    paper = Path("paper.tex")
    text = paper.read_text().replace(r"\highword{211212}", r"\highword{211112}")
    text = text.replace("\\ --index 8", "\\ --index 5")
    cited = r"\tableofcontents\section{Last}\cite{k}\bibliographystyle{plain}\bibliography{b}"
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    paper.write_text(text.replace(r"\end{document}", cited + r"\end{document}"))
    text = build(tool)
    assert "Thereare5configurations" in text
    assert "[1]Cited" in text
    assert text.count("Last") == 2


@ci_only
@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_recovers_from_a_bad_request_in_a_new_file(here, tool):
    init()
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
    init()
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    write(r"Text \bibliographystyle{plain}\bibliography{b}")
    assert build("make").startswith("Text")


@ci_only
@pytest.mark.parametrize("tool", TOOLS)
def test_a_change_in_any_file_that_latex_reads_reaches_the_pdf(here, tool):
    init()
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


@ci_only
@needs("biber", "biblatex.sty")
@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_runs_biber(here, tool):
    init()
    preamble = r"\usepackage{biblatex}\addbibresource{b.bib}"
    write(r"\klpoly{11 21} \cite{k}\printbibliography", preamble)
    Path("b.bib").write_text("@misc{k, title={Cited}}")
    assert "[1]Cited" in build(tool)


@sampled(1)
@pytest.mark.parametrize("tool", [*TOOLS, "klfig sync paper && pdflatex -halt-on-error paper"])
def test_a_request_inside_another_is_answered_at_once(here, tool):
    init()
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


@sampled(1)
@needs("git")
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("tool", TOOLS)
def test_a_build_mends_the_conflict_of_two_authors(here, tool, ending):
    init()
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


@ci_only
@needs("latexmk")
def test_without_klfig_a_synced_paper_builds_and_a_new_request_fails(here):
    init()
    write(r"\klfig{links 2 -m 55}")
    klfig.sync("paper")
    tool = "KLFIG=absent latexmk -interaction=nonstopmode"
    assert "55" in build(tool)
    write(r"\klfig{links 2 -m 66}")
    first, second = shell(tool), shell(tool)
    assert first.returncode
    assert second.returncode
    assert "No absent to sync the paper" in first.stderr
    klfig.sync("paper")
    assert "66" in build(tool)


@ci_only
@pytest.mark.parametrize("tool", TOOLS)
def test_a_label_is_placed_again_when_its_macro_changes(here, tool):
    init()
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


@sampled(1)
@needs("latexmk")
@pytest.mark.parametrize(
    "options",
    [
        pytest.param("-pdfps", marks=needs("latex", "dvips", "ps2pdf")),
        pytest.param("-xelatex", marks=needs("xelatex")),
        pytest.param("-lualatex", marks=[ci_only, needs("lualatex", "luaotfload.sty")]),
        pytest.param(
            "-dvilua -pdfdvi", marks=[ci_only, needs("dvilualatex", "luaotfload.sty", "dvipdf")]
        ),
        "-outdir='a b'",
        pytest.param("-auxdir=aux -emulate-aux-dir", marks=ci_only),
        r"-usepretex='\relax'",
        "-pdflatex='pdflatex -synctex=1 %O %S'",
        pytest.param("-silent -recorder-", marks=ci_only),
    ],
)
def test_latexmk_under_each_driver(here, options):
    init()
    pdf = "a b/paper.pdf" if "outdir" in options else "paper.pdf"
    for m in (55, 66):
        write(rf"\klfig{{links 2 -m {m}}}", r"\usepackage[OT1]{fontenc}" * ("dvilua" in options))
        assert str(m) in build(f"latexmk {options}", pdf)


@needs("latexmk")
def test_an_edit_to_the_text_runs_latex_once_and_klfig_never(here, monkeypatch):
    init()
    Path("spy").write_text('#!/bin/sh\ntouch called\nklfig "$@"\n')
    Path("spy").chmod(0o755)
    monkeypatch.setenv("KLFIG", str(here / "spy"))
    write(r"Old \klfig{links 21} $\klpoly{11 21}$")
    build("latexmk")
    write("New\n" + r"\klfig{links 21} $\klpoly{11 21}$")
    Path("called").unlink()
    done = shell("latexmk")
    assert done.stdout.count("This is pdfTeX") == 1
    assert not Path("called").exists()
    assert pdf_text("paper.pdf").startswith("New")


@needs("latexmk")
def test_a_new_request_runs_latex_twice_and_nested_ones_as_often_as_they_need(here):
    init()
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


@sampled(1)
@needs("latexmk")
@pytest.mark.parametrize("where", ["home", "project"])
def test_an_authors_own_command_is_run_by_a_shell(here, where):
    own = Path("latexmkrc" if where == "project" else ".config/latexmk/latexmkrc")
    own.parent.mkdir(parents=True, exist_ok=True)
    commands = "pdflatex -synctex=1", "max_print_line=999 pdflatex %O %S && cp %D copy.pdf"
    for m, command, made in zip((55, 66), commands, ("paper.synctex.gz", "copy.pdf"), strict=True):
        own.write_text(f"$pdf_mode = 1; $pdflatex = '{command}';\n")
        init()
        if where == "project":
            own.write_text(own.read_text() + "require './klfig.latexmkrc';\n")
        write(rf"\klfig{{links 2 -m {m}}}")
        assert str(m) in build(f"XDG_CONFIG_HOME='{here}/.config' latexmk")
        assert Path(made).exists()


@needs("latexmk")
def test_a_package_of_an_earlier_release_is_updated_and_a_plain_run_is_not_trusted(here):
    init()
    shutil.copy(ROOT / "tests/stored/release-1.1.0/klfig.sty", ".")
    write(r"\klfig{links 2 -m 55}")
    shell("pdflatex paper && pdflatex paper")
    assert "55" in build("latexmk")
    Path("klfig.sty").write_text((ROOT / "tests/stored/release-1.1.0/klfig.sty").read_text() + "%")
    done = shell("latexmk")
    assert done.returncode
    assert "klfig.sty was edited" in done.stderr


@ci_only
@needs("latexmk")
def test_placeholders_from_a_run_without_the_recipe_or_without_klfig_are_not_up_to_date(here):
    init()
    for m, earlier in [(55, "latexmk -norc -pdf"), (66, "KLFIG=absent latexmk")]:
        write(rf"\klfig{{links 2 -m {m}}}")
        shell(earlier)
        assert str(m) in build("latexmk")


@needs("latexmk")
def test_in_a_terminal_a_new_request_gives_no_error_and_a_bad_one_no_prompt(here):
    pty = pytest.importorskip("pty")
    init()
    keyboard, terminal = pty.openpty()
    write(r"\klfig{links 2 -m 55}")
    done = shell("latexmk", stdin=terminal, timeout=100)
    assert (done.returncode, re.findall("(?m)^!.*", done.stdout)) == (0, [])
    write(r"\klfig{links 23}")
    done = shell("latexmk", stdin=terminal, timeout=100)
    assert done.returncode
    assert "paper.tex:4: '23' has the letter" in done.stderr
    os.close(keyboard), os.close(terminal)


@ci_only
@needs("make", "latexmk")
def test_under_draft_a_bad_request_does_not_fail_the_build(here):
    init()
    change("paper.tex", document(r"\klfig{links 23}", r"\usepackage[draft]{klfig}"))
    assert shell("make").returncode == 0
    assert "has the letter" in pdf_text("paper.pdf")


@pytest.mark.parametrize("tool", TOOLS)
def test_brackets_that_are_removed_fail_the_build_until_they_are_back(here, tool):
    init()
    write("$\\klpoly{11 21}$\n\\input{part}")
    for formula in (r"$-(\klpoly{11 21})$", r"$-\klpoly{11 21}$", r"$-[\klpoly{11 21}]$"):
        change("part.tex", formula)
        if formula[2] != "\\":
            assert build(tool).count("1−t2") == 2
            continue
        for done in [shell(tool) for _ in range(sample_size(1, 2))]:
            assert done.returncode
            assert r"klfig: part.tex:1: \klpoly prints 1 - t_N^2 after a minus" in done.stderr


@ci_only
@needs("make", "latexmk")
@pytest.mark.parametrize("sign", ["program", "package"])
def test_a_build_answers_again_after_klfig_is_updated(here, monkeypatch, sign):
    """The earlier release is imitated by a program that spoils an answer."""
    init()
    write(r"$\klpoly{11 21}$")
    spoil = "sed -i 's/t_N^2/77/' klfig-generated.tex"
    (program := here.parent / "klfig").write_text(f'#!/bin/sh\nklfig "$@"\n$SPOIL && {spoil}; :\n')
    program.chmod(0o755)
    monkeypatch.setenv("KLFIG", str(program))
    assert "77" in build("SPOIL=true make")
    assert "77" in build("SPOIL=false make")
    if sign == "program":
        os.utime(program, (1, 1))
    else:
        Path("klfig.sty").write_text(Path("klfig.sty").read_text() + "% another release\n")
    assert "77" not in build("SPOIL=false make")


@ci_only
@needs("make", "latexmk")
def test_a_build_recovers_from_answers_that_overflow_tex(here):
    init()
    write(r"\klfig{links 2 -m 55}")
    Path("klfig-generated.tex").write_text(overflowing("paper.tex"))
    assert "55" in build("make")
    assert Path("klfig-generated.tex").stat().st_size < 5000


@ci_only
@needs("make", "latexmk", "xelatex", "fontspec.sty")
def test_make_keeps_the_engine_of_the_projects_latexmkrc(here):
    Path("latexmkrc").write_text("$pdf_mode = 5;\nrequire './klfig.latexmkrc';\n")
    init()
    write(r"\klfig{links 2 -m 55}", r"\usepackage{fontspec}")
    assert "55" in build("make")
    Path("latexmkrc").write_text("require './klfig.latexmkrc';\n")
    write(r"\klfig{links 2 -m 66}")
    assert "This is pdfTeX" in shell("make").stdout


@needs("mylatexformat.ltx")
def test_a_precompiled_preamble_does_not_freeze_the_answers(here):
    write(r"\klfig{links 2 -m 55}")
    klfig.sync("paper")
    dumped = shell("pdflatex -ini -jobname=own '&pdflatex' mylatexformat.ltx paper.tex")
    assert dumped.returncode == 0, dumped.stdout[-2000:]
    write(r"\klfig{links 2 -m 66}")
    klfig.sync("paper")
    assert "66" in build("pdflatex -fmt=own -halt-on-error paper")
