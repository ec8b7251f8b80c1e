"""`klfig sync` writes only in the manuscript's own project, and loses no answer that is in use."""

import os
import re
import shutil
from contextlib import chdir, contextmanager
from pathlib import Path

import pytest
from support import document, latex, needs_tex

import klfig

pytestmark = needs_tex

GENERATED = "klfig-generated.tex"


def write(name, *numbers, more=""):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    body = " ".join(rf"\klfig{{links 2 -m {m}}}" for m in numbers) + more
    Path(name).write_text(document(body, r"\usepackage[draft]{klfig}"))


def answered(folder="."):
    path = Path(folder, GENERATED)
    return {int(m) for m in re.findall(r"links 2 -m (\d+)", path.read_text())}


def tree(top):
    paths = (Path(folder, name) for folder, _, names in os.walk(top) for name in names)
    return {path: path.read_bytes() for path in paths}


@contextmanager
def restored(top):
    """Put back the files under `top` on exit, with their dates, so that tests can share them."""
    before = {path: (content, path.stat().st_mtime_ns) for path, content in tree(top).items()}
    try:
        yield
    finally:
        after = tree(top)
        for path in after.keys() - before.keys():
            path.unlink()
        for path, (content, date) in before.items():
            if after.get(path) != content:
                path.write_bytes(content)
            os.utime(path, ns=(date, date))


def run(output=".", job="main", options=()):
    """Run LaTeX as if for the second time, so that its record says that it is whole."""
    Path(output).mkdir(parents=True, exist_ok=True)
    Path(output, f"{job}.aux").write_text(r"\makeatletter\gdef\@abspage@last{1}")
    options = [f"-output-directory={output}", f"-jobname={job}", *options]
    latex(name="main", options=options)
    record = Path(output, f"{job}.klq").resolve()
    assert record.read_text().endswith("whole\n")
    return record


def hand_over(folder, *numbers):
    """Give a project answers without the cost of a run of LaTeX."""
    write(folder / "main.tex", *numbers)
    lines = (f"{m:032X} draw [] 4 [] links 2 -m {m}\n" for m in numbers)
    (record := folder / "main.klq").write_text("klfig record 2\n" + "".join(lines))
    klfig.sync(record, folder=folder)
    record.unlink()


@pytest.fixture(scope="module", params=["out/deep", "../build"])
def record(request, tmp_path_factory):
    """The record of a run in project B, which has the neighbour A."""
    top = tmp_path_factory.mktemp("projects")
    hand_over(top / "A", 9)
    write(top / "B/main.tex", 1)
    klfig.sty(top / "B/klfig.sty")
    with chdir(top / "B"):
        return top, run(request.param, "final", ["-recorder"])


@pytest.mark.parametrize("has_fls", [True, False])
@pytest.mark.parametrize("start", ["B", ".", "A"])
def test_the_folder_is_the_given_one_or_the_runs_or_the_current(
    record, cli, monkeypatch, start, has_fls
):
    top, path = record
    monkeypatch.chdir(top / start)
    with restored(top):
        if not has_fls:
            path.with_suffix(".fls").unlink()
        before, result = tree(top), cli("sync", path)
        changed = {each for each, content in tree(top).items() if before.get(each) != content}
        if has_fls or start != ".":
            assert changed == {top / ("B" if has_fls else start) / GENERATED}
        else:
            assert result.refused("--folder")
            assert not changed
        assert 9 in answered(top / "A")
        assert cli("sync", path, "--folder", top / "B").status == 0
        assert answered(top / "B") == {1}


def test_a_copied_project_is_not_taken_for_the_original(cli, here):
    write("A/main.tex", 1)
    klfig.sty("A/klfig.sty")
    os.chdir("A")
    run("out", options=["-recorder"])
    shared = run("../build", options=["-recorder"])
    shutil.copytree(here / "A", here / "B")
    os.chdir(here / "B")
    before = tree(here / "A")
    assert cli("sync out/main.klq").status == 0
    assert answered() == {1}
    # The copy now writes to the shared folder, where the original's .fls file stays behind.
    os.utime(shared.with_suffix(".fls"), (0, 0))
    run("../build")
    assert cli("sync ../build/main.klq").status == 0
    assert tree(here / "A") == before


def test_a_failed_pass_falls_back_on_no_other_projects_record(cli, here):
    write("B/main.tex", 2)
    os.chdir("B")
    klfig.sty()
    run("../A/out")
    os.chdir("../A")
    write("main.tex", 1, more=r"\input{absent}")
    assert cli("sync main").status == 1
    assert answered() == {1}


@pytest.fixture(scope="module")
def shortened(tmp_path_factory):
    """A project with answers 1 and 2, whose manuscript and record have only request 1."""
    folder = tmp_path_factory.mktemp("shortened") / "work"
    hand_over(folder, 1, 2)
    with chdir(folder):
        write("main.tex", 1)
        run()
    for path in tree(folder):
        os.utime(path, (100, 100))
    return folder


def append(name, text):
    with open(name, "a") as file:
        file.write(text)
    os.utime(name, (100, 100))  # A new date would be a second reason to distrust the record.


DEFECTS = {
    "an error": lambda: append("main.log", "! Undefined control sequence.\n"),
    "a garbled line": lambda: append("main.klq", "0C79 draw [] 4 [] li\n"),
    "no log": lambda: os.unlink("main.log"),
    "an earlier run's log": lambda: os.utime("main.log", (0, 0)),
    "a newer manuscript": lambda: os.utime("main.tex", (101, 101)),
    "newer answers": lambda: os.utime(GENERATED, (101, 101)),
    "klfig's own error": lambda: append(
        "main.log", "! Package klfig Error: x\n! Emergency stop.\n"
    ),
    "none": lambda: None,
}


@pytest.mark.parametrize("defect", DEFECTS)
def test_an_unreliable_record_drops_no_answer(shortened, monkeypatch, defect):
    monkeypatch.chdir(shortened)
    with restored(shortened):
        DEFECTS[defect]()
        klfig.sync(shortened / "main.klq")
        assert answered() == ({1} if defect in ("none", "klfig's own error") else {1, 2})


@pytest.mark.parametrize("name", ["report.tex", "sub/report.tex", "two  spaces.tex"])
def test_a_manuscript_that_is_gone_leaves_nothing_in_the_generated_file(here, name):
    write(name, 2, more=r"\klfig{links 23}")
    lines = f"{2:032X} draw [] 4 [] links 2 -m 2\n{3:032X} draw [] 4 [] links Secret\n"
    (record := Path(name).with_suffix(".klq")).write_text(lines)
    record.with_suffix(".log").write_text(f"**{name}\n")
    with pytest.raises(klfig.InputError, match="Secret"):
        klfig.sync(record, folder=here)
    hand_over(here, 1)
    assert answered() == {1, 2}
    Path(name).unlink()
    hand_over(here, 1)
    assert not re.search("report|spaces|Secret|-m 2", Path(GENERATED).read_text())


@pytest.mark.parametrize("told", [False, True])
def test_a_name_that_the_log_cuts_short_does_not_hide_the_manuscript(here, told):
    """Editors give LaTeX a full path, and TeX folds the lines of its log."""
    hand_over(here, 1, 2)
    write("main.tex", 1)
    log = (record := run("out")).with_suffix(".log")
    log.write_text(log.read_text().replace("**main.tex", "**/a/long/pa\nth/main.tex"))
    klfig.sync(record, folder=here if told else None)
    assert answered() == {1}
