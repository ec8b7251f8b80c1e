"""Shared fixtures, and the marks `needs` and `sampled`, which decide whether a test runs."""

import gc
import os
import random
import shutil
import subprocess
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings
from support import ci_only, sample_size

from klfig.cli.main import run

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=sample_size(50, 100)
)
settings.load_profile("seeded")

# Shell commands, Makefiles and notebooks must find the klfig under test.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
os.environ["XDG_CACHE_HOME"] = str(Path(__file__).parents[1] / ".pytest_cache/user")
for name in [name for name in os.environ if name.startswith(("KLFIG_", "MAKE", "MFLAGS"))]:
    del os.environ[name]


@cache
def available(name):
    """Return whether a program, or a TeX file (a name with a dot), is installed."""
    if "." not in name:
        return shutil.which(name) is not None
    found = available("kpsewhich") and subprocess.run(["kpsewhich", name], capture_output=True)
    return bool(found and found.stdout)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """Keep only a fixed sample of the cases of each `sampled` test, unless CI is set.

    This runs after `-k` and `-m` have selected, so a case that is named alone always runs.
    """
    cases, dropped = defaultdict(list), set()
    for item in items:
        if item.get_closest_marker("sampled") and ci_only.mark not in item.own_markers:
            cases[item.function].append(item)
    for function, group in cases.items():
        (count,) = group[0].get_closest_marker("sampled").args
        random.Random(function.__name__).shuffle(group)
        dropped.update(group[sample_size(count, len(group)) :])
    config.hook.pytest_deselected(items=list(dropped))
    items[:] = [item for item in items if item not in dropped]


def pytest_collection_finish():
    """Exclude the imported modules from garbage collection, which would scan them repeatedly."""
    gc.freeze()


def pytest_runtest_setup(item):
    names = [name for mark in item.iter_markers("needs") for name in mark.args]
    if missing := [name for name in names if not available(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {', '.join(missing)}")


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder. Temporary files go to `../temp`."""
    folder, temp = tmp_path / "work", tmp_path / "temp"
    folder.mkdir()
    temp.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("TMPDIR", str(temp))
    monkeypatch.setattr("tempfile.tempdir", str(temp))
    return folder


class Result(NamedTuple):
    status: int
    out: str
    err: str

    def refused(self, *phrases):
        """Assert exit status 2, no output, and a one-line error that contains all the phrases.

        Each condition is asserted here, so a failure names it. Return True for use in `assert`.
        """
        assert self.status == 2, self
        assert self.out == "", self
        assert self.err.startswith("klfig: "), self
        assert self.err.count("\n") == 1, self
        for phrase in phrases:
            assert phrase in self.err, self
        return True


@pytest.fixture
def cli(here, capsys):
    """A function that runs the command in this process: `cli("poly 11 22", *more_arguments)`."""

    def call(line, *more):
        status = run([*line.split(), *map(str, more)])
        return Result(status, *capsys.readouterr())

    return call
