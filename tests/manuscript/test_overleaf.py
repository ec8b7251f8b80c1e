"""klfig.pyz and its latexmkrc, under an imitation of Overleaf's rules."""

import hashlib
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path

import pytest
from overleaf import Project, overflowing
from support import ci_only, document, needs, needs_tex, pdf_text, sampled

import klfig
from klfig.cli.main import run
from klfig.figures.kinds import TYPED
from klfig.system import flint_wheel
from klfig.version import PACKAGE_FORMAT

needs_latexmk = needs("pdflatex", "tikz.sty", "latexmk")


@pytest.fixture(scope="module")
def uploads(tmp_path_factory):
    folder = tmp_path_factory.mktemp("init")
    (folder / "main.tex").write_text(document(""))
    assert run(["init", "--overleaf", str(folder / "main")]) == 0
    return folder


def project(here, uploads, main="main.tex"):
    made = Project(here / "a project", main)
    for name in ("klfig.sty", "latexmkrc", "klfig.pyz"):
        shutil.copy(uploads / name, made.uploads)
    return made


def write(made, body, options=""):
    source = document(body, rf"\usepackage[{options}]{{klfig}}")
    (made.uploads / made.main).write_text(source, encoding="utf-8")


def complaints(log):
    return re.findall("(?m)^!.*|^.*Warning.*", log)


def marked(m):
    """Return a request whose picture shows the number m."""
    return rf"\klfig{{links 2 -m {m}}}"


def test_the_zipapp_is_small_and_has_its_licences(uploads):
    assert (uploads / "klfig.pyz").stat().st_size < 1_500_000
    names = zipfile.ZipFile(uploads / "klfig.pyz").namelist()
    packages = {name.split("/")[0] for name in names} - {"__main__.py", "klfig", "licences"}
    assert {name.split("/")[1] for name in names if name.startswith("licences/")} == packages
    assert not [name for name in names if name.endswith((".so", ".pyd"))]


def record(requests):
    lines = [f"klfig record {PACKAGE_FORMAT}"]
    for command, text in (each.split(" ", 1) for each in requests):
        key = hashlib.md5(f"{command}  {text}".encode()).hexdigest().upper()
        lines.append(f"{key} {command} [] {len(lines)} [] {text}")
    return "\n".join([*lines, "whole\n"])


def zipapp_sync(folder, requests):
    (folder / "doc.klq").write_text(record(requests))
    (folder / "doc.tex").touch()
    command = [sys.executable, "-I", "-S", "klfig.pyz", "sync", "doc.klq", "--folder", "."]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=200)


def installed_answers(folder, requests):
    folder.mkdir()
    (folder / "doc.klq").write_text(record(requests))
    (folder / "doc.tex").touch()
    return klfig.sync(folder / "doc.klq", folder=folder).read_text()


def test_its_answers_are_those_of_the_installed_klfig(here, uploads):
    requests = [f"draw {shlex.join(kind.example.tokens)}" for kind in TYPED.values()]
    requests += ["draw action 3 221 -m 2", "draw bruhat 3 --poly 221 --sign -"]
    options = "", "-m 2", "--q", "--v", "--inverse", "--count", "--method hecke", "--method strips"
    requests += [f"poly 1112 2211 {each} --sign {sign}" for each in options for sign in "+-"]
    requests += ["poly 1^{40} (21)^{20} -m 1", "poly 1^{14} (21)^7", "poly 111 212 --index 2"]
    requests += ["draw strips 1111 2121 --all --total", "gallery 1111 2121", "gallery -n 2"]
    requests += ["table 3", "table 3 --inverse", "basis 2121", "basis 2121 --sign - --blocks"]
    shutil.copy(uploads / "klfig.pyz", here)
    done = zipapp_sync(here, requests)
    assert done.returncode == 0, done.stderr
    assert Path("klfig-generated.tex").read_text() == installed_answers(here / "full", requests)


@ci_only
def test_factoring_asks_for_flint_and_uses_an_uploaded_wheel(here, uploads):
    requests = ["poly 111111 211212 -m 2 --factor", "draw links 21"]
    shutil.copy(uploads / "klfig.pyz", here)
    Path("python_flint-0-broken.whl").write_text("not a wheel")
    done = zipapp_sync(here, requests)
    assert "--factor needs FLINT" in done.stderr
    assert "% klfig draw links 21" in Path("klfig-generated.tex").read_text()
    with zipfile.ZipFile("python_flint-1.whl", "w") as wheel:
        for path in metadata.files("python-flint"):
            if "__pycache__" not in path.parts:
                wheel.write(path.locate(), path)
    Path("klfig-generated.tex").unlink()
    assert zipapp_sync(here, requests).returncode == 0
    assert not list(here.parent.glob("temp/*/flint"))
    assert Path("klfig-generated.tex").read_text() == installed_answers(here / "full", requests)


@needs_latexmk
@pytest.mark.parametrize(
    ("engine", "main"),
    [
        pytest.param("pdflatex", "main.tex", marks=ci_only),
        ("pdflatex", "text/my paper.tex"),
        pytest.param("xelatex", "text/main.tex", marks=[ci_only, needs("xelatex")]),
        pytest.param("lualatex", "main.tex", marks=[ci_only, needs("lualatex", "luaotfload.sty")]),
        pytest.param("latex", "main.tex", marks=[ci_only, needs("latex", "dvipdf", "dvips", "gs")]),
    ],
)
def test_a_request_appears_at_recompile_with_the_fewest_passes(here, uploads, engine, main):
    made = project(here, uploads, main)
    start = r"\section{A}\label{a} See \ref{a}. \klfig{links 21 --label point-1=$\bar x$}"
    write(made, start + marked(55))
    cold, again = made.compile(engine), made.compile(engine)
    assert cold.passes <= 3
    assert (again.passes, again.pythons, again.status) == (1, 0, 0)
    assert "55" in pdf_text(made.pdf)
    write(made, start + marked(66))
    new = made.compile(engine)
    assert (new.passes, new.pythons, new.status) == (2, 1, 0)
    assert re.fullmatch(r"1 A See 1\.[^?]*66[^?]*", pdf_text(made.pdf))


@sampled(1)
@needs_latexmk
@pytest.mark.parametrize(("options", "stop"), [("", False), ("strict", True)])
def test_errors_and_warnings_are_logged_at_their_lines(here, uploads, options, stop):
    made = project(here, uploads)
    write(made, "\\klpoly{211 111}\n" + marked(55), options)
    assert made.compile(stop_on_error=stop).status == 0
    write(made, "\\klpoly{211 111}\n\\klfig{links 1231}\n" + marked(55), options)
    first, second = made.compile(), made.compile()
    assert (first.passes, second.passes) == (2, 1)
    for done in (first, second):
        assert done.status
        assert complaints(done.log)[0].startswith("! Package klfig Error: main.tex:5: '1231' has")
        assert re.search(r"Warning: 211 is above 111 .* on input line 4\.", done.log)
        assert re.search(r"Warning: .*'1231' has the letter '3'.* on input line 5\.", done.log)
    assert re.search(r"has the letter .3.*55", pdf_text(made.pdf))


@needs_latexmk
@pytest.mark.parametrize(
    ("python", "said"),
    [
        (None, "No python3"),
        (
            f'exec {sys.executable} -c "import runpy, sys; sys.version_info = (3, 10, 4)\n'
            """runpy.run_path(sys.argv[1], run_name='__main__')" "$3\"""",
            "needs Python 3.11 or later, and this is 3.10",
        ),
    ],
    ids=["missing", "old"],
)
def test_a_missing_or_old_python_is_explained_in_the_log(here, uploads, python, said):
    made = project(here, uploads)
    made.set_python(python)
    write(made, marked(55))
    done = made.compile()
    assert done.status
    assert re.match(f"! Package klfig Error: .*{said}.*TeX Live 2024", complaints(done.log)[0])
    assert "Upload" not in pdf_text(made.pdf)
    # With the answers uploaded, the project needs no Python.
    klfig.sync(made.uploads / "main.tex")
    assert made.compile().status == 0


@ci_only
@needs_latexmk
def test_a_co_authors_answers_are_used_and_kept(here, uploads):
    made = project(here, uploads)
    factored = r"$\klpoly{111111 211212 -m 2 --factor}$"
    write(made, marked(44))
    made.compile()
    write(made, factored + marked(55))
    klfig.sync(made.uploads / "main.tex")
    assert made.compile().status == 0
    # What Overleaf offers for download follows the upload.
    copy = made.root / "output-klfig-generated.tex"
    assert copy.read_text() == (made.uploads / "klfig-generated.tex").read_text()
    write(made, factored + marked(55) + marked(66))
    assert (made.compile().status, made.compile().pythons) == (0, 0)
    assert re.fullmatch(r"\(1 \+ t ?2 ?\)[^?]*55[^?]*66[^?]*", pdf_text(made.pdf))
    # The copy that Overleaf offers for download is all that a submission needs.
    shutil.copy(copy, made.uploads / "klfig-generated.tex")
    (made.uploads / "latexmkrc").unlink()
    write(made, factored + marked(55) + marked(66), "strict")
    assert made.compile().status == 0


@needs_tex
def test_on_overleaf_a_placeholder_says_what_to_upload(here):
    klfig.sty()
    Path("main.tex").write_text(document(marked(55)))
    subprocess.run(["pdflatex", "-interaction=batchmode", "-jobname=output", "main"])
    assert "klfig init --overleaf" in pdf_text("output.pdf")


@ci_only
@needs_latexmk
@pytest.mark.parametrize("main", ["text/main.tex", "main.tex"])
def test_brackets_that_are_removed_are_an_error_at_the_next_compile(here, uploads, main):
    made = project(here, uploads, main)
    for formula, is_right in [("-(%s)", True), ("-%s", False), ("-%s", False), ("+%s", True)]:
        write(made, "$x" + formula % r"\klpoly{11 21}" + "$")
        done = made.compile()
        assert (done.status == 0, "sync?" not in pdf_text(made.pdf)) == (is_right, is_right)
        assert ("! Package klfig Error: main.tex:4: " in done.log) != is_right


@ci_only
@needs_latexmk
def test_a_project_recovers_from_answers_that_overflow_tex(here, uploads):
    made = project(here, uploads)
    write(made, marked(55))
    (made.uploads / "klfig-generated.tex").write_text(overflowing("main.tex, job output"))
    assert [made.compile().status for _ in range(2)] == [0, 0]
    assert "55" in pdf_text(made.pdf)


def test_loading_a_wheel_reads_from_no_pipe(monkeypatch, tmp_path):
    """Overleaf's sandbox denies the system call `poll`, with which Python reads pipes."""
    monkeypatch.setattr(subprocess, "_PopenSelector", None)
    (tmp_path / "flint.py").write_text("fmpz_mpoly_ctx = print('loaded')")
    assert flint_wheel._imports_flint(str(tmp_path))
