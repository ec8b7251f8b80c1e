"""`klfig sync` writes only in the manuscript's own project, and loses no answer that is in use."""

import os
import random
import re
import shutil
from contextlib import chdir, contextmanager
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ROOT, document, latex, needs_tex, sampled

import klfig

pytestmark = needs_tex

GENERATED = "klfig-generated.tex"
INSIDE = [".", "out", "out/deep"]
OUTPUTS = [*INSIDE, "../build", "../../far/away", "../A/out"]


def write(name, *numbers, more=""):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(document(" ".join(rf"\klfig{{links 2 -m {m}}}" for m in numbers) + more))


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
    latex(name="main", options=[f"-output-directory={output}", f"-jobname={job}", *options])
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


@pytest.fixture(scope="module", params=list(product(OUTPUTS, ["local", "TEXINPUTS"])), ids="-".join)
def projects(request, tmp_path_factory):
    """Projects A, B and C after one LaTeX run in B, by output folder and location of klfig.sty."""
    output, local = request.param[0], request.param[1] == "local"
    top = tmp_path_factory.mktemp("projects")
    chance = random.Random(f"{output} {local}")
    own, job = top / "work/B", chance.choice(["main", "main", "final"])
    uses = {name: set(chance.sample(range(1, 5), 2)) for name in "ABC"}
    uses["A"] |= {9, *chance.choice([(), uses["B"]])}
    uses["C"].add(8)
    for name in "AC":
        hand_over(top / "work" / name, *uses[name])
    write(own / "main.tex", *uses["B"])
    (top / "shelf").mkdir()
    klfig.sty((own if local else top / "shelf") / "klfig.sty")
    texinputs = f"{top / 'shelf'}{os.pathsep}"
    with pytest.MonkeyPatch.context() as patch, chdir(own):
        patch.setenv("TEXINPUTS", texinputs)
        record = run(output, job, ["-recorder"])
    return SimpleNamespace(
        top=top, own=own, output=output, record=record, uses=uses["B"], texinputs=texinputs
    )


@sampled(36)
@pytest.mark.parametrize("start", ["B", ".", "A", "C"], ids="from-{}".format)
@pytest.mark.parametrize(
    "lost", [[], [".fls"], [".fls", ".log"]], ids=["all-files", "no-fls", "no-fls-or-log"]
)
def test_no_other_project_changes(projects, cli, monkeypatch, lost, start):
    """B's record is synced from each folder, with and without the files that identify B."""
    top, own, record = projects.top, projects.own, projects.record
    monkeypatch.setenv("TEXINPUTS", projects.texinputs)
    monkeypatch.chdir(top / "work" / start)
    with restored(top):
        for suffix in lost:
            record.with_suffix(suffix).unlink()
        before = tree(top)
        result = cli("sync", os.path.relpath(record))
        changed = {path for path, content in tree(top).items() if before.get(path) != content}
        if result.status:
            assert result.refused("--folder")
            assert not changed, result
            assert lost, result
            assert projects.output not in INSIDE, result
            assert (start, projects.output) != ("B", "../build"), result
            assert cli("sync", record, "--folder", own).status == 0
        assert changed <= {own / GENERATED, own / "klfig.sty"}, result
        assert answered(own) == projects.uses, result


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
    assert cli("sync ../build/main.klq").refused("--folder")
    assert tree(here / "A") == before


def test_requests_made_by_macros_need_no_folder(cli, here):
    write("A/main.tex", 9)
    write("B/main.tex", more=r"\def\cups#1{\klfig{links 2 -m #1}}\cups1")
    os.chdir("B")
    klfig.sty()
    for output in ("out", "../build"):
        assert cli("sync", run(output)).status == 0
        assert answered() == {1}
        Path(GENERATED).unlink()
    os.chdir("../A")
    assert cli("sync ../build/main.klq").refused("--folder")


def test_a_failed_pass_falls_back_on_no_other_projects_record(cli, here):
    write("B/main.tex", 2)
    os.chdir("B")
    klfig.sty()
    run("../A/out")
    os.chdir("../A")
    write("main.tex", 1, more=r"\input{absent}")
    assert cli("sync main").status == 1
    assert answered() == {1}


def test_a_namesake_in_the_project_above_does_not_draw_sync_there(cli, here):
    hand_over(here, 9)
    Path("macros.tex").touch()
    write("notes/main.tex", 1, more=r"\input{macros}")
    before = tree(here)
    assert cli("sync notes/main").refused("--folder")
    assert tree(here) == before


def test_a_namesake_in_the_output_folder_costs_no_answer(here):
    hand_over(here / "B", 1, 2)
    write("A/main.tex", 1)
    os.chdir("B")
    klfig.sync(run("../A", options=["-recorder"]))  # TeX has read the other project's main.tex
    assert answered() == {1, 2}
    assert not (here / "A" / GENERATED).exists()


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
    "a copy that was never synced": lambda: write("copy.tex", 2),
    "none": lambda: None,
}


@pytest.mark.parametrize("defect", DEFECTS)
def test_an_unreliable_record_drops_no_answer(shortened, monkeypatch, defect):
    monkeypatch.chdir(shortened)
    with restored(shortened):
        DEFECTS[defect]()
        klfig.sync(shortened / "main.klq")
        assert answered() == ({1} if defect == "none" else {1, 2})


def test_a_renamed_manuscript_keeps_its_answers(here):
    hand_over(here, 1, 2)
    Path("main.tex").rename("final.tex")
    write("talk.tex", 3)
    klfig.sync("talk")
    assert answered() == {1, 2, 3}
    Path("final.klq").write_text(f"klfig record 2\n{1:032X} draw [] 4 [] links 2 -m 1\npartial\n")
    klfig.sync("final.klq")
    klfig.sync("talk")
    assert answered() == {1, 2, 3}


@pytest.mark.parametrize("given", ["main.klq", "main.tex"])
def test_an_old_package_on_texinputs_can_read_the_answers(here, monkeypatch, given):
    (shelf := here.parent / "shelf").mkdir()
    shutil.copy(ROOT / "tests/stored/format-1/klfig.sty", shelf)
    monkeypatch.setenv("TEXINPUTS", f"{shelf}{os.pathsep}")
    write("main.tex", 1, more=r"$\klpoly{111111 211212}$")
    if given == "main.klq":
        latex(name="main")
    klfig.sync(given)
    assert "Warning" not in latex(name="main")


@pytest.mark.parametrize("told", [False, True])
def test_a_name_that_the_log_cuts_short_does_not_hide_the_manuscript(here, told):
    """Editors give LaTeX a full path, and TeX folds the lines of its log."""
    hand_over(here, 1, 2)
    write("main.tex", 1)
    log = (record := run("out")).with_suffix(".log")
    log.write_text(log.read_text().replace("**main.tex", "**/a/long/pa\nth/main.tex"))
    klfig.sync(record, folder=here if told else None)
    assert answered() == {1}


def test_a_record_beside_its_manuscript_is_answered_whatever_a_neighbour_holds(cli, here):
    write("old/main.tex", 1)
    hand_over(here / "new", 2)
    write("new/main.tex", 1, more=r"\iffalse\klfig{links 2 -m 2}\fi")
    os.chdir("new")
    before = tree(here / "old")
    assert cli("sync", run()).status == 0
    assert answered() == {1, 2}
    assert tree(here / "old") == before


def test_a_record_that_two_projects_could_have_made_drops_no_answer(cli, here):
    hand_over(here / "A", 1, 2)
    write("A/main.tex", 1, more=r"\input{more}")
    Path("A/more.tex").write_text(r"\klfig{links 2 -m 2}")
    write("B/main.tex", 1)
    os.chdir("B")
    klfig.sty()
    record = run("../A/out")
    before = tree(here)
    for start in (here, here / "B"):
        os.chdir(start)
        assert cli("sync", record).refused("--folder")
        assert tree(here) == before
    os.chdir(here / "A")
    assert cli("sync", record).status == 0
    assert answered() == {1, 2}
