"""The layers, the packaging and the Makefile."""

import ast
import os
import shutil
import sys
import sysconfig
import tomllib
from graphlib import TopologicalSorter

import pytest
from support import ROOT, ci_only, needs, needs_tex, pdf_text, sampled, shell

LAYERS = [
    "maths", "formulas", "notation", "compute", "scene", "pictures", "annotate", "render",
    "figures", "documents", "verification", "manuscript", "api", "editor", "cli",
]  # fmt: skip
SHARED = {"errors", "limits", "progress", "version"}
# What each folder or top module may import besides itself.
ALLOWED = {layer: {*SHARED, *LAYERS[:k]} for k, layer in enumerate(LAYERS)}
ALLOWED |= dict.fromkeys([*SHARED, "system"], SHARED) | {"maths": {"errors"}}
ALLOWED["render"] |= {"templates"}
ALLOWED["compute"] |= {"system"}
ALLOWED["manuscript"] |= {"system"}
for layer in ("api", "editor", "cli", "draw", "__init__", "__main__"):
    ALLOWED[layer] = ALLOWED.get(layer, {*SHARED, *LAYERS}) | {"system", "draw"}
for layer in ("api", "editor", "cli"):  # the top module loads its names when they are used
    ALLOWED[layer] |= {"__init__", "templates"}
ONLY_IN = {
    "subprocess": ("system/",),
    "jinja2": ("render/",),
    "pylatex": ("documents/", "api/pylatex_"),
    "flint": ("maths/",),
    "click": ("documents/requests.py", "cli/", "figures/grammar.py", "manuscript/"),
}
PACKAGE = ROOT / "klfig"


def imports(path, source=None):
    """Return the full names of all imports, including relative, nested and dynamic ones."""
    found, package = set(), path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(source or path.read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else ()
            module = ".".join(filter(None, [*start, node.module]))
            found |= {f"{module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(
            ("import_module", "__import__")
        ):
            found |= {each.value for each in node.args[:1] if isinstance(each, ast.Constant)}
    return found


def trespasses(path, source=None):
    place = path.relative_to(PACKAGE).as_posix()
    layer = place.partition("/")[0].removesuffix(".py")
    for name in imports(path, source):
        top, second, *_ = f"{name}.".split(".")
        target = second if second in {*ALLOWED, "templates"} else "__init__"
        if top == "klfig" and target not in {layer, *ALLOWED[layer]}:
            yield f"{place} imports {name}"
        if not place.startswith(ONLY_IN.get(top, "")):
            yield f"{place} imports {name}"


def test_a_layer_imports_only_from_those_before_it():
    assert not [fault for path in PACKAGE.rglob("*.py") for fault in trespasses(path)]


def test_no_import_runs_in_a_circle():
    """Imports inside functions count too. Only the lazy public names are left out."""
    paths = [path for path in PACKAGE.rglob("*.py") if path.name != "__init__.py"]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    graph = {
        module: {each for name in imports(path) for each in (name, name.rpartition(".")[0])}
        for module, path in modules.items()
    }
    assert set(TopologicalSorter(graph).static_order()) >= set(modules)


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = (path.parent.relative_to(ROOT) for path in PACKAGE.rglob("__init__.py"))
    assert set(listed) == {"klfig.templates", *(".".join(each.parts) for each in folders)}


@pytest.mark.parametrize(
    "source",
    [
        "from ..scene import items",
        "from .. import limits",
        "def f():\n    from klfig import poly",
        "import klfig",
        "import importlib; importlib.import_module('klfig.render.svg')",
        "import click",
    ],
)
def test_no_spelling_of_an_import_escapes(source):
    assert list(trespasses(PACKAGE / "maths/words.py", source))
    assert not list(trespasses(PACKAGE / "maths/words.py", "from . import shapes"))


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
        "site",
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


@sampled(1)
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
    assert (here / "site/klfig/draw.pyi").exists()
    assert (here / "site/klfig/py.typed").exists()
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
    (clone / ".venv/bin/python").write_text(f"#!/bin/sh\nexec '{sys.executable}' \"$@\"\n")
    (clone / ".venv/bin/python").chmod(0o755)
    (clone / ".venv/ready").touch()
    return clone


@ci_only
@needs_tex
@needs("make")
def test_make_rebuilds_only_what_is_stale(made):
    assert succeeds("make -j4 gallery", cwd=made).count("klfig gallery") == 6
    assert (made / "gallery/paper/paper.pdf").exists()
    assert (made / "gallery/sheet.pdf").exists()
    assert succeeds("make gallery", cwd=made) == "Open gallery/pair.pdf\n"
    (made / "gallery/words.pdf").unlink()
    assert succeeds("make gallery", cwd=made).count("klfig gallery") == 1
    (made / "templates/gallery/gallery.tex.j2").touch()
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
    assert refused.returncode
    assert "Python 3.11 or later" in refused.stderr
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


@sampled(1)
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
    assert said in out
    assert out.endswith("open gallery/pair.html\n")
    assert os.path.exists("calls") == said.startswith("Installing")
    assert "<math>" in (made / "gallery/pair.html").read_text()
    assert r"\begin{tikzpicture}" in (made / "gallery/sheet.tex").read_text()
