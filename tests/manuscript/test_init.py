"""`klfig init` writes its own files, and never one that the author wrote or edited."""

from pathlib import Path

import pytest
from support import document

from klfig.manuscript import setup_files

NAMES = ["klfig.sty", "latexmkrc", "Makefile"]


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def test_it_writes_three_files_beside_the_paper_and_leaves_them_when_current(cli):
    Path("text").mkdir()
    Path("text/my note.tex").write_text(document(""))
    assert cli("init", "text/my note").out == "".join(f"text/{n} is written\n" for n in NAMES)
    assert "('my note.tex')" in Path("text/latexmkrc").read_text()
    assert cli("init", "text/my note").out.count("up to date") == 3


def test_it_updates_its_own_files_and_a_zipapp_that_is_there(cli):
    assert cli("init --overleaf").status == 0
    current = contents()
    Path("latexmkrc").write_text(setup_files.latexmkrc("old.tex", False), newline="\r\n")
    Path("klfig.pyz").write_bytes(b"#!python\n" + current["klfig.pyz"])
    assert cli("init").out.count("is updated") == 2
    assert contents() == current


@pytest.mark.parametrize("name", NAMES)
def test_an_edited_file_stays(cli, name):
    cli("init")
    Path(name).write_text(Path(name).read_text() + "# mine\n")
    edited = contents()
    assert f"{name} is {'yours' if name == 'Makefile' else 'edited'}" in cli("init").out
    assert contents() == edited


@pytest.mark.parametrize("name", ["latexmkrc", ".latexmkrc", "Makefile", "GNUmakefile"])
def test_an_authors_file_stays_and_gets_a_line_to_add(cli, name):
    Path(name).write_text("# mine\n")
    Path("paper.tex").write_text(document(""))
    (said,) = (line for line in cli("init").out.splitlines() if line.startswith(f"{name} "))
    assert Path(name).read_text() == "# mine\n"
    is_recipe = "latexmkrc" in name
    assert said.endswith("require './klfig.latexmkrc';" if is_recipe else "latexmk paper.tex")
    assert Path("klfig.latexmkrc").exists() == is_recipe


def test_bad_input_writes_nothing(cli):
    for name in ("a.tex", "b.tex", "klfig.pyz"):
        Path(name).write_text(document(""))
    before = contents()
    assert cli("init").refused("a.tex, b.tex")
    assert cli("init c").refused("no LaTeX file c.tex")
    assert cli("init a --overleaf").refused("klfig.pyz was not written by klfig")
    assert contents() == before
