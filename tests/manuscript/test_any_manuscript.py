"""`klfig sync` answers whatever the author's own LaTeX builds, and loses no answer."""

import datetime
import os
import re
import shutil
import threading
from pathlib import Path

import pytest
from support import ci_only, document, latex, needs, needs_tex, pdf_text, sampled

import klfig
from klfig.manuscript import dropped, generated, storing
from klfig.system import locks, tex

pytestmark = needs_tex


def write(body, name="paper.tex", preamble="", first=""):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(first + document(body, r"\usepackage[draft]{klfig}" + preamble))


def ask(*numbers):
    return " ".join(rf"\klfig{{links 2 -m {m}}}" for m in numbers)


def answered(folder="."):
    text = Path(folder, "klfig-generated.tex").read_text()
    return sorted(int(m) for m in re.findall(r"% klfig draw links 2 -m (\d+)", text))


@pytest.fixture
def no_tex(monkeypatch):
    def hide():
        monkeypatch.setattr("shutil.which", lambda _: None)

    return hide


def test_a_record_is_answered_without_tex_wherever_it_lies(cli, here, no_tex):
    write(ask(1), "book/paper.tex")
    os.chdir("book")
    klfig.sty()
    for folder in ("out/deep", "../beside", "../../far"):
        Path(folder).mkdir(parents=True)
        latex(name="paper", options=[f"-output-directory={folder}"])
    latex(name="paper", options=["-output-directory=out", "-jobname=other"])
    os.chdir(here)
    no_tex()
    assert cli("sync ../far/paper.klq").refused("cannot tell which paper", "--folder")
    os.chdir("book")
    for line in ("out/deep/paper.klq", "../beside/paper.klq", "out/other.klq"):
        assert cli(f"sync {line}") == (0, "", ""), line
        assert answered() == [1], line
        assert "%% Paper: paper.tex" in Path("klfig-generated.tex").read_text()
        Path("klfig-generated.tex").unlink()
    assert cli("sync none.klq").refused("there is no record none.klq")
    Path("paper.klq").write_text("something else\n")
    assert cli("sync paper.klq").refused("paper.klq: this is no record")


def test_only_a_whole_run_drops_an_answer(here):
    def after(body, preamble="", **options):
        write(body, preamble=preamble)
        latex(name="paper", **options)
        klfig.sync("paper.klq")
        return answered()

    klfig.sty()
    Path("one.tex").write_text(ask(2))
    assert after(ask(1) + r"\include{one}") == [1, 2]
    assert after(ask(3) + r"\include{one}", r"\includeonly{}") == [1, 2, 3]
    assert after(ask(4) + r"\nonesuch" + ask(5), succeeds=False) == [1, 2, 3, 4]
    assert after(ask(6)) == [1, 2, 3, 4, 6]  # the run before left no page count: a first run
    assert after(ask(6)) == [6]
    assert after("None.") == []


def generated_file(record, old=""):
    found = dropped.answer_record(record, old.encode())
    return found.files[generated.NAME], found


def test_a_record_cut_short_gives_no_wrong_answer(here):
    klfig.sty()
    write(ask(1, 23))
    latex(name="paper")
    record = Path("paper.klq").read_bytes()
    whole = record[: record.index(b"-m 23") + 5]
    assert [generated_file(k)[1].answered for k in (whole[:-1], whole, record)] == [1, 2, 2]


def test_answering_is_pure_and_keeps_what_was_there(here):
    write(ask(1))
    old = klfig.sync("paper").read_text()
    write(ask(2) + "\n" + r"\klfig{links 3}")
    latex(name="paper")
    record, before = Path("paper.klq").read_bytes(), sorted(os.listdir())
    text, (_, count, (fault,), _) = generated_file(record, old)
    assert sorted(os.listdir()) == before
    assert answered() == [1]
    assert count == 1
    assert fault.startswith("line 5: '3' has the letter")
    assert generated_file(record.replace(b"\n", b"\r\n"), text.replace("\n", "\r\n"))[0] == text
    Path("klfig-generated.tex").write_text(text)
    assert answered() == [1, 2]
    assert latex(name="paper").count("is refused") == 1
    with pytest.raises(klfig.InputError, match="format 9"):
        generated_file(record.replace(b"record 5", b"record 9"))


def test_its_own_pass_goes_on_through_errors_and_then_drops_nothing(cli):
    write(ask(1))
    klfig.sync("paper")
    write(ask(2) + "\n$\\Hom$ \\includegraphics{drawing.eps}\n" + ask(3))
    status, _, err = cli("sync paper")
    assert status == 0
    assert answered() == [1, 2, 3]
    assert re.fullmatch(r"klfig: warning: .*paper.tex:5: Undefined control sequence.*Hom\)\n", err)
    write(ask(4) + "\n" + r"\klfig{links 2\nonesuch}")
    assert cli("sync paper").refused("paper.tex:5: Undefined control")
    assert 4 in answered()


def test_a_paper_that_needs_shell_escape_gets_none_but_is_answered(cli):
    needy = r"\immediate\write18{touch escaped}\IfFileExists{escaped}{}{\input{absent}}"
    write(ask(1) + needy + ask(2))
    status, _, err = cli("sync paper")
    assert status == 1
    assert "absent.tex' not found" in err
    assert "sync the record paper.klq" in err
    assert answered() == [1]
    assert not Path("escaped").exists()
    latex(name="paper", options=["-shell-escape"])
    Path("escaped").unlink()
    status, _, err = cli("sync paper")
    assert status == 0
    assert "read from paper.klq" in err
    assert answered() == [1, 2]
    assert not Path("escaped").exists()


def test_a_papers_own_missing_package_is_not_blamed_on_klfig(cli):
    write("", preamble=r"\usepackage{nonesuch}")
    status, _, err = cli("sync paper")
    assert status == 1
    assert "nonesuch.sty' not found" in err
    assert "texlive" not in err
    assert "texlive-pictures" in str(tex.failure("pdflatex", "File `tikz.sty' not found.", ""))


@ci_only
@needs("xelatex", "latex", "fontspec.sty")
def test_the_engine_is_the_callers_or_the_papers(cli):
    which = rf"\ifdefined\XeTeXversion {ask(1)}\else\ifnum\pdfoutput>0 {ask(2)}\else {ask(3)}\fi\fi"
    write(which, first="% !TeX TS-program = XeLaTeXmk\n")
    for option, expected in (("", 1), ("--engine pdflatex", 2), ("--engine latex", 3)):
        assert cli(f"sync paper {option}") == (0, "", "")
        assert answered() == [expected]
    write(which, first="%!TEX program=touch\n")
    assert "does not run" in cli("sync paper").err
    assert answered() == [2]
    write(which, preamble=r"\usepackage{fontspec}")
    assert "--engine" in cli("sync paper --engine pdflatex").err
    assert cli("sync paper").status == 0
    assert answered() == [1]


def test_a_part_names_its_root(cli):
    write(r"\input{parts/one}" + ask(1))
    Path("parts").mkdir()
    Path("parts/one.tex").write_text("% !TEX root = ../paper.tex\n" + ask(2))
    assert cli("sync parts/one.tex") == (0, "", "")
    assert answered() == [1, 2]
    assert os.listdir("parts") == ["one.tex"]
    Path("parts/one.tex").write_text("% !TEX root = gone\n")
    assert cli("sync parts/one").refused("names the root 'gone'")


@sampled(1)
@pytest.mark.parametrize("command", ["input", "include"])
def test_a_paper_that_is_run_from_the_folder_above(cli, command):
    write(rf"\{command}{{src/one}}", "src/paper.tex")
    Path("src/one.tex").write_text(ask(1))
    assert cli("sync src/paper --folder .") == (0, "", "")
    assert "klfig Warning" not in latex(name="src/paper", options=["-recorder"])
    # The run's .fls file now names the folder.
    Path("src/one.tex").write_text(ask(2))
    assert cli("sync src/paper") == (0, "", "")
    assert not list(Path("src").glob("klfig*"))
    assert answered() == [2]


@needs("refcount.sty")
def test_its_own_pass_sees_the_date_references_and_arithmetic(here):
    counted = r"\foreach \i [evaluate=\i as \j using \i+2] in {1} {\klfig{links 2^{\j} -m \j}}"
    body = ask(r"\the\year", r"\getrefnumber{b}") + r"\section{A}\section{B}\label{b}" + counted
    write(body, preamble=r"\usepackage{refcount}")
    assert "links 222 -m 3" in klfig.sync("paper").read_text()
    assert answered() == [2, datetime.date.today().year]


def test_stale_lists_stay_unread_where_tex_looks_in_the_papers_folder_first(here, monkeypatch):
    """As MiKTeX does. Here the paper's list is copied over klfig's, to the same effect."""
    klfig.sty()
    write(rf"\tableofcontents\section{{{ask(1)}}}")
    latex(name="paper")
    write(rf"\tableofcontents\section{{{ask(2)}}}")
    run = tex.run

    def folder_first(engine, arguments, folder, scratch, **settings):
        shutil.copy(folder / "paper.toc", scratch)
        return run(engine, arguments, folder, scratch, **settings)

    monkeypatch.setattr(tex, "run", folder_first)
    klfig.sync("paper")
    assert answered() == [2]


def test_a_drive_letter_does_not_hide_an_error():
    log = "C:/Temp/k/klfigjob.tex:7: Undefined control sequence.\nl.7 \\oops\n"
    ((_, message),) = tex.errors(log, Path("C:/Temp/k"), "paper.tex")
    assert message == r"paper.tex:7: Undefined control sequence. (at \oops)"


def test_color_alone_is_the_switch(here):
    write(r"\klfig[color]{strip UD} \klfig[color=red]{strip UU}")
    text = klfig.sync("paper").read_text()
    assert "strip UD --colour" in text
    assert "strip UU\n" in text
    assert "Warning" not in latex(name="paper")
    assert "color" not in pdf_text("paper.pdf")


def test_a_builders_warning_has_its_place(cli):
    write(r"\klpoly{211 111}")
    assert cli("sync paper").err.startswith("klfig: warning: paper.tex:4: 211 is above 111")


def test_the_generated_file_is_rewritten_under_a_lock(here, monkeypatch):
    write(ask(1))
    order, merged = [], storing.merged

    def second():
        with locks.locked(here):
            order.append("second")

    def slow(*arguments):
        thread.start()
        thread.join(0.2)
        order.append("first")
        return merged(*arguments)

    thread = threading.Thread(target=second, daemon=True)
    monkeypatch.setattr(storing, "merged", slow)
    klfig.sync("paper")
    thread.join(60)
    assert order == ["first", "second"]


@ci_only
def test_each_job_of_one_paper_keeps_its_own_answers(here):
    klfig.sty()
    for long, short in ((1, 2), (3, 4)):
        write(rf"\ifnum\pdfstrcmp{{\jobname}}{{long}}=0 {ask(long)}\else {ask(short)}\fi")
        for job in ("long", "long", "paper", "paper"):
            latex(name="paper", options=[f"-jobname={job}"])
            klfig.sync(f"{job}.klq")
        assert answered() == [long, short]


@needs("beamer.cls")
def test_a_handout_drops_no_answer_of_the_slides(here):
    frames = rf"\frame{{{ask(1)}}}\frame{{\only<handout:0>{{{ask(2)}}}}}"
    for first in ("", r"\PassOptionsToClass{handout}{beamer}"):
        Path("paper.tex").write_text(first + document(frames, kind="beamer"))
        klfig.sync("paper")
        assert answered() == [1, 2]
