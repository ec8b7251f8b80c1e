"""What a short job loads, and the cache of compiled templates."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest
from support import ROOT

DRAW = "draw strips 111111 211212 --index 8"

# Runs the command, then names on standard error the modules loaded and the templates compiled.
WATCHED = """
import sys
def note(event, arguments):
    if event == "compile" and str(arguments[1]).endswith(".j2"):
        print("compiled", file=sys.stderr)
sys.addaudithook(note)
from klfig.cli.main import run
for line in sys.argv[1:]:
    assert run(line.split()) == 0
print(*sys.modules, file=sys.stderr)
"""


def watched(*lines):
    done = subprocess.run([sys.executable, "-c", WATCHED, *lines], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr.split()


@pytest.fixture
def cache(here, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(here / "cache"))
    return here / "cache/klfig"


def test_only_arithmetic_loads_flint(cache):
    pair = "111111 211212"
    figures = [f"{kind} {pair} --index 8" for kind in ("strips", "tree", "bijection")]
    figures += [f"strips {pair} --all --weights", "links 2211 -m 2", "shape 2121", "bruhat 3"]
    _, loaded = watched(*(f"draw {figure}" for figure in figures), f"poly {pair}")
    assert not {"flint", "sympy", "pylatex", "pypdfium2", "tqdm"} & set(loaded)
    assert "flint" in watched(f"poly {pair} --factor")[1]


def test_one_figure_loads_no_other_kind_and_no_other_command(cache):
    _, loaded = watched(DRAW)
    others = {
        "klfig.figures.builders.trees",
        "klfig.compute",
        "klfig.documents",
        "klfig.system.tex",
    }
    assert "klfig.figures.builders.strips" in loaded
    assert not others & set(loaded)


def test_the_variables_need_no_flint():
    program = "import sys, klfig; print(klfig.t, klfig.t_N, 'flint' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program]) == b"t t_N False\n"


def test_templates_are_compiled_once(cache):
    figure, first = watched(DRAW)
    again, second = watched(DRAW)
    assert "compiled" in first
    assert "compiled" not in second
    assert again == figure


def test_a_changed_template_is_compiled_again(cache, here):
    shutil.copytree(ROOT / "klfig", here / "klfig")
    shutil.copytree(ROOT / "templates", here / "klfig/templates", dirs_exist_ok=True)
    assert "% changed" not in watched(DRAW)[0]
    with open(here / "klfig/templates/figure/snippet.tex.j2", "a") as file:
        file.write("% changed")
    assert "% changed" in watched(DRAW)[0]


def test_a_figure_is_drawn_where_no_cache_can_be_made(cache):
    cache.parent.write_text("a file")
    assert "linkpattern" in watched("draw links 21")[0]
    assert os.listdir() == ["cache"]


def test_python_started_in_a_clone_finds_its_templates():
    """As after `pip install .`: the clone hides the installed package, and -S its editable link."""
    program = "import klfig; print(klfig.__file__, klfig.draw.links('21').tikz())"
    settings = os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")}
    out = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=ROOT, env=settings)
    assert out.decode().startswith(str(ROOT / "klfig"))
    assert b"linkpattern" in out
