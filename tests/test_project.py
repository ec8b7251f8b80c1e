"""The layers, the packaging and the Makefile."""

import ast
import os
import shutil
import sys
import sysconfig

import pytest
from support import ROOT, needs, needs_tex, pdf_text, shell

LAYERS = ["maths", "scene", "render", "documents", "system", "api", "cli"]
ONLY_IN = {
    "subprocess": "system/tex.py",
    "jinja2": "render",
    "pylatex": "documents",
    "flint": "maths",
}


def imports(path):
    found = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            found |= {f"{node.module}.{alias.name}" for alias in node.names}
    return found


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_above_it(layer):
    banned = LAYERS[LAYERS.index(layer) + 1 :] + (LAYERS[:4] if layer == "system" else [])
    for path in (ROOT / "klfig" / layer).glob("*.py"):
        for top, second, *_ in (f"{name}.".split(".") for name in imports(path)):
            assert top != "klfig" or second not in banned, path
            assert f"{layer}/{path.name}".startswith(ONLY_IN.get(top, "")), path


@pytest.mark.parametrize(
    ("method", "others"),
    [
        ("hecke", "links strips rules stacking trees treesum labellings bijection shapes"),
        ("stacking rules strips", "hecke links trees treesum labellings bijection"),
        ("trees treesum", "hecke links strips rules stacking"),
        ("links", "strips rules stacking trees treesum"),
    ],
)
def test_the_methods_share_no_logic(method, others):
    for module in method.split():
        used = {
            name.split(".")[2]
            for name in imports(ROOT / f"klfig/maths/{module}.py")
            if name.startswith("klfig.maths.")
        }
        assert not used & set(others.split())


@pytest.fixture
def clone(here):
    folder = here.parent / "a clone"
    litter = shutil.ignore_patterns(
        ".venv",
        ".git",
        ".*_cache",
        "build",
        "*.egg-info",
        "__pycache__",
        "*.pdf",
        "*.html",
        "klfig.sty",
        "klfig-generated.tex",
    )
    return shutil.copytree(ROOT, folder, ignore=litter)


def succeeds(line, **options):
    done = shell(line, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


@needs_tex
@needs("git")
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_builds_a_gallery_anywhere(here, clone, source):
    pip = f"'{sys.executable}' -m pip --quiet"
    offline = "--no-deps --no-build-isolation --no-index"
    if source == "wheel":
        succeeds(f"{pip} wheel {offline} -w wheels '{clone}'")
    else:
        succeeds(
            "git init -q; git add .; git -c user.name=t -c user.email=t@localhost commit -qm all",
            cwd=clone,
        )
    succeeds(
        f"{pip} install {offline} --target site "
        + ("wheels/*.whl" if source == "wheel" else f"git+{clone.as_uri()}")
    )
    shutil.rmtree(clone)
    # Without site-packages' .pth files, which point to the checkout.
    python = f"PYTHONPATH='{here}/site:{sysconfig.get_path('purelib')}' '{sys.executable}' -S"
    assert succeeds(f"{python} -c 'import klfig.templates as t; print(t.__file__)'").startswith(
        str(here)
    )
    succeeds(f"{python} site/bin/klfig gallery 111111 211212 -o g.pdf")
    assert "There are 8 configurations" in pdf_text("g.pdf")


@pytest.fixture
def made(clone):
    """A clone whose virtual environment is ready."""
    (clone / ".venv/bin").mkdir(parents=True)
    (clone / ".venv/bin/klfig").symlink_to(shutil.which("klfig"))
    (clone / ".venv/ready").touch()
    return clone


@needs_tex
@needs("make")
def test_make_rebuilds_only_what_is_stale(made):
    assert succeeds("make -j4 gallery", cwd=made).count("klfig gallery") == 6
    assert (made / "gallery/paper/paper.pdf").exists()
    assert succeeds("make gallery", cwd=made) == "Open gallery/pair.pdf\n"
    (made / "gallery/words.pdf").unlink()
    assert succeeds("make gallery", cwd=made).count("klfig gallery") == 1
    (made / "templates/gallery.tex.j2").touch()
    assert succeeds("make -n pdf", cwd=made).count("klfig gallery") == 3


@needs("make")
def test_an_old_python_is_refused_by_name_and_its_environment_is_mended(here, clone):
    # The mock for 3.11 makes an environment as venv does: it leaves a Python that is there.
    venv = 'cp -n "$0" .venv/bin/python; cp "$0" .venv/bin/pip'
    for name, body in (("old", "exit 1"), ("new", f'[ "$1" != -m ] || {{ {venv}; }}')):
        (here / name).write_text(f"#!/bin/sh\n{body}\n")
        (here / name).chmod(0o755)
    (clone / ".venv/bin").mkdir(parents=True)
    shutil.copy(here / "old", clone / ".venv/bin/python")
    refused = shell(f"make .venv/ready PYTHON={here}/old", cwd=clone)
    assert refused.returncode and "Python 3.11 or later" in refused.stderr
    succeeds(f"make .venv/ready PYTHON={here}/new && .venv/bin/python -c pass", cwd=clone)


def without_tex(folder, **mocks):
    """A PATH with the basic tools, these mock programs, and no TeX."""
    tools = folder / "tools"
    tools.mkdir()
    for name in ("sh", "make", "env"):
        (tools / name).symlink_to(shutil.which(name))
    for name, body in {"id": "echo 0", **mocks}.items():
        (tools / name).write_text(f"#!/bin/sh\n{body}\n")
        (tools / name).chmod(0o755)
    return f"unset INSTALL_TEX; PATH='{tools}'"


@needs("make")
@pytest.mark.parametrize(
    ("mock", "decline", "said"),
    [
        (
            "apt-get",
            "",
            "Installing the Debian packages texlive-latex-base texlive-latex-recommended",
        ),
        ("apt-get", "INSTALL_TEX=no", "sudo apt-get install --no-install-recommends texlive-"),
        ("brew", "", "brew install"),
    ],
)
def test_without_tex_make_says_what_it_does_and_builds_html(here, made, mock, decline, said):
    path = without_tex(here, **{mock: f"echo \"$@\" >> '{here}/calls'"})
    out = succeeds(f"{path} make gallery {decline}", cwd=made)
    assert said in out and out.endswith("open gallery/pair.html\n")
    assert os.path.exists("calls") == said.startswith("Installing")
    assert "<math>" in (made / "gallery/pair.html").read_text()
