"""The package's version, the contents of its sdist, and the tests that `make quick` selects."""

import os
import re
import shutil
import sys
import tarfile
from email import message_from_bytes
from pathlib import Path

import pytest
from support import ROOT, needs, shell

import klfig

FOLDERS = ["benchmarks", "docs", "gallery", "klfig", "templates", "tests", ".ci"]
# `make gallery` writes the gallery's other files.
EXAMPLES = ["*.png", "*.ipynb", "paper/paper.tex", "paper/Makefile", "paper/latexmkrc"]


def sources():
    """Return the relative paths of the files that the tests run or read."""
    patterns = ["*.md", ".gitignore", "Makefile", "MANIFEST.in", "pyproject.toml"]
    patterns += [f"{folder}/**/*" for folder in FOLDERS if folder != "gallery"]
    patterns += [f"gallery/{each}" for each in EXAMPLES]
    paths = (path.relative_to(ROOT) for each in patterns for path in ROOT.glob(each))
    return {
        path.as_posix()
        for path in paths
        if (ROOT / path).is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    """The contents of the sdist's files by name. It is built from a copy with a planted version."""
    copy = tmp_path_factory.mktemp("sdist")
    for name in sources():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, copy / name)
    version = copy / "klfig/version.py"
    version.write_text(version.read_text().replace(klfig.__version__, "987.6"))
    program = "from setuptools.build_meta import build_sdist; build_sdist('dist')"
    done = shell(f"'{sys.executable}' -c \"{program}\"", cwd=copy)
    assert done.returncode == 0, done.stderr
    (path,) = copy.glob("dist/*.tar.gz")
    with tarfile.open(path) as archive:
        files = (each for each in archive if each.isfile())
        return {each.name.partition("/")[2]: archive.extractfile(each).read() for each in files}


def test_the_sdist_has_every_file_that_the_tests_read(sdist):
    assert sources() - sdist.keys() == set()


def test_the_packages_version_comes_from_the_code(sdist):
    assert message_from_bytes(sdist["PKG-INFO"])["Version"] == "987.6"


MARKED = """
import pytest
needs = pytest.mark.needs

def test_plain(): pass

@needs("sh")
def test_program(): pass

@pytest.mark.parametrize("k", [1, pytest.param(2, marks=needs("tikz.sty"))])
def test_cases(k): pass
"""


@needs("make")
def test_make_quick_installs_no_tex_and_selects_no_test_that_needs_a_program(here):
    Path("tests").mkdir()
    Path("tests/test_some.py").write_text(MARKED)
    Path("tests/test_all.py").write_text(MARKED + "pytestmark = needs('chromium')")
    shutil.copy(ROOT / "pyproject.toml", here)
    assert ".ci/tex" in shell("make -n -B test", cwd=ROOT).stdout
    commands = shell("make -n -B quick", cwd=ROOT).stdout
    assert ".ci/tex" not in commands
    (arguments,) = re.findall(r"^\S*/pytest (.*)", commands, re.M)
    done = shell(
        f"'{sys.executable}' -m pytest {arguments} --collect-only -q",
        env=os.environ | {"PYTEST_ADDOPTS": ""},
    )
    selected = re.findall(r"^tests/(\S+::\S+)", done.stdout, re.M)
    assert selected == ["test_some.py::test_plain", "test_some.py::test_cases[1]"], done
