"""Nothing is lost: output is whole or absent, and no process or file is left behind."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pypdfium2
import pytest
from support import ENGINES, ci_only, document, needs_tex, pdf_text, sampled, shell

import klfig
from klfig.compute import methods
from klfig.errors import warn
from klfig.maths import factoring
from klfig.system import files, tex

TITLE = r"Erdős & Möbius: 100% <b>\input{x}</b> $t_N$ #1 ç ł α"


@pytest.fixture
def old(here):
    (here / "f.pdf").write_text("old")
    yield
    assert os.listdir(here) == ["f.pdf"]
    assert (here / "f.pdf").read_text() == "old"
    assert all(name.endswith(".log") for name in os.listdir(here.parent / "temp"))


@pytest.fixture
def stuck_tex(here, monkeypatch):
    """A pdflatex that starts a child and never returns. Gives a function for their pids."""
    folder, pids = here.parent / "bin", here.parent / "pids"
    folder.mkdir()
    script = f'#!/bin/sh\nsleep 300 &\necho $$ $! > "{pids}.new"\nmv "{pids}.new" "{pids}"\nwait\n'
    (folder / "pdflatex").write_text(script)
    (folder / "pdflatex").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}:{os.environ['PATH']}")

    def started():
        eventually(pids.exists)
        return pids.read_text().split()

    return started


def eventually(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def gone(pid):
    try:
        return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@needs_tex
def test_after_a_tex_error(cli, old):
    status, _, err = cli("draw links 21 -o f.pdf --caption 漢")
    warning, error = err.splitlines()
    assert status == 1
    assert "pdflatex stops at 漢" in warning
    assert "Unicode character 漢" in error


def test_after_a_time_out(cli, old, stuck_tex, monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_SECONDS", "1")
    status, _, err = cli("draw links 21 -o f.pdf")
    assert status == 1
    assert "stopped after 1 s" in err
    eventually(lambda: all(map(gone, stuck_tex())))


@sampled(1)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_after_an_interruption_of_tex(old, stuck_tex, number):
    process = start("klfig draw links 21 -o f.pdf")
    pids = stuck_tex()
    process.send_signal(number)
    assert "Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + number
    eventually(lambda: all(map(gone, pids)))


def start(line):
    def listen():  # a test runner in the background ignores Ctrl-C, and children inherit that
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    return subprocess.Popen(line.split(), stderr=subprocess.PIPE, text=True, preexec_fn=listen)


@ci_only
def test_after_an_interruption_of_a_long_write(here):
    (here / "t.json").write_text("old")
    process = start("klfig table 12 -o t.json")
    eventually(lambda: any(path.stat().st_size for path in here.glob(".klfig-*")))
    process.send_signal(signal.SIGINT)
    assert process.communicate()[1] == "klfig: interrupted\n"
    assert os.listdir(here) == ["t.json"]
    assert (here / "t.json").read_text() == "old"


def test_after_the_disk_fills(here):
    (here / "t.json").write_text("old")
    done = shell("ulimit -f 20; klfig table 7 -o t.json")  # writes fail past 20 blocks
    assert (done.returncode, done.stderr) == (1, "klfig: t.json: File too large\n")
    assert os.listdir(here) == ["t.json"]
    assert (here / "t.json").read_text() == "old"


@needs_tex
def test_after_the_disk_fills_under_tex(old):
    done = shell("ulimit -f 30; klfig gallery 11 21 -o f.pdf")
    assert done.returncode == 1
    assert done.stderr.startswith("klfig: pdflatex failed")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
def test_a_full_standard_output_is_one_line():
    done = shell("klfig poly 1 2 > /dev/full")
    assert (done.returncode, done.stderr) == (1, "klfig: cannot write: No space left on device\n")


@needs_tex
def test_a_pdf_never_touches_the_tex_file_of_its_name(cli, here):
    (here / "paper.tex").write_text("mine")
    assert cli("gallery 11 21 -o paper.pdf").status == 0
    assert sorted(os.listdir(here)) == ["paper.pdf", "paper.tex"]
    assert (here / "paper.tex").read_text() == "mine"


@needs_tex
def test_parallel_runs_do_not_collide(here):
    runs = [
        start(f"klfig draw links 2 -m {m} -o {name}.pdf") for m in (7, 8) for name in (m, "same")
    ]
    assert [(run.communicate()[1], run.returncode) for run in runs] == [("", 0)] * 4
    assert [pdf_text(f"{m}.pdf") for m in (7, 8)] == ["7", "8"]
    assert pdf_text("same.pdf") in ("7", "8")
    assert len(os.listdir(here)) == 3


def test_a_rewritten_file_keeps_its_mode_and_its_links(here):
    (here / "real.tex").write_text("old")
    (here / "real.tex").chmod(0o640)
    (here / "link.tex").symlink_to("real.tex")
    files.write("link.tex", "new")
    assert (here / "link.tex").is_symlink()
    assert (here / "real.tex").read_text() == "new"
    assert (here / "real.tex").stat().st_mode & 0o777 == 0o640


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_title_stays_text_in_latex(here, engine):
    klfig.gallery("11", "21", title=TITLE).save("g.pdf", engine=engine)
    klfig.draw.links("21").styled(caption=TITLE).save("f.pdf", engine=engine)
    for name in ("g.pdf", "f.pdf"):
        text = pdf_text(name).replace(" ", "")
        assert r"100%<b>\input{x}</b>$t" in text
        assert "#1" in text
        assert "α" in text
    with closing(pypdfium2.PdfDocument("g.pdf")) as pdf:
        assert pdf.get_metadata_dict()["Title"] == TITLE


def test_a_title_stays_text_in_svg_and_html():
    figure = klfig.draw.links("21").styled(caption=f"{TITLE}\n\x00")
    texts = ElementTree.fromstring(figure.svg()).iterfind("{*}text[@class='caption']")
    assert " ".join("".join(text.itertext()) for text in texts) == TITLE
    assert figure.tikz().splitlines()[1].startswith("% Needs")
    page = klfig.gallery("11", "21", title=TITLE).html()
    assert "<b>" not in page
    assert "Erdős &amp; Möbius: 100% &lt;b&gt;" in page


@pytest.mark.parametrize("engine", ENGINES)
def test_tex_runs_without_shell_escape(here, engine):
    body = r"\ExplSyntaxOn shell~\int_use:N \c_sys_shell_escape_int \ExplSyntaxOff"
    Path("f.pdf").write_bytes(tex.compile_pdf(document(body, r"\pagestyle{empty}"), engine))
    assert pdf_text("f.pdf") == "shell 0"


def children(process):
    return [child.pid for child in psutil.Process(process.pid).children()]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_after_an_interruption_of_a_long_call_into_flint(old, number):
    process = start("klfig poly 1^{128} 2^{53}(112)^{25} -m 2 --factor")
    eventually(lambda: len(children(process)) == 2)
    worker, watchdog = sorted(
        children(process), key=lambda pid: "-I" in psutil.Process(pid).cmdline()
    )
    os.kill(worker, signal.SIGSTOP)  # so that it cannot be the one to end the wait
    process.send_signal(number)
    assert "Traceback" not in process.communicate(timeout=30)[1]
    assert process.returncode == (-number if number == signal.SIGKILL else 128 + number)
    eventually(lambda: gone(worker) and gone(watchdog))


@pytest.mark.parametrize("python", [sys.executable, "/no/such/python", shutil.which("false"), None])
def test_a_large_polynomial_is_factored_with_or_without_a_second_process(monkeypatch, python):
    if python == sys.executable:
        monkeypatch.setattr(factoring, "ring", None)  # so the answer must be the other process's
    monkeypatch.setattr(sys, "executable", python)
    p = klfig.Polynomial([(-700, 0, -3), (-698, 0, -3), (0, 2, -3), (2, 2, -3)])
    unit, factors = methods.factorize(p)
    assert unit.terms == ((-700, 0, -3),)
    assert [(f.terms, k) for f, k in factors] == [
        (((0, 0, 1), (2, 0, 1)), 1),
        (((0, 0, 1), (700, 2, 1)), 1),
    ]


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 1)])
def test_a_closed_pipe_on_windows_is_no_error(platform, status):
    program = (
        "import errno, sys, klfig.cli.commands, klfig.cli.main as main\n"
        "def closed(_): sys.platform = sys.argv[1]; raise OSError(errno.EINVAL, 'Invalid')\n"
        "klfig.cli.commands.klfig.invoke = closed\n"
        "sys.exit(main.run(['poly', '1', '2']))"
    )
    done = subprocess.run([sys.executable, "-c", program, platform], capture_output=True, text=True)
    assert (done.returncode, "Invalid" in done.stderr) == (status, bool(status))


def test_an_error_or_a_warning_names_an_option_by_its_flag(cli, monkeypatch):
    def complain(_):
        warn("`index` is ignored")
        raise klfig.InputError("leave out `self_contained` and `nonsense`")

    monkeypatch.setattr("klfig.cli.commands.klfig.invoke", complain)
    assert cli("poly 1 2").err.splitlines() == [
        "klfig: warning: --index is ignored",
        "klfig: leave out --self-contained and `nonsense`",
    ]
