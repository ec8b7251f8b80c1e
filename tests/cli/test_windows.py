"""Writing and locking files on Windows, whose refusals are simulated."""

import errno
import os
import sys
import threading
from types import SimpleNamespace

import pytest

from klfig.system import files


@pytest.fixture
def windows(here, monkeypatch):
    """Take the branches for Windows. The result's `sleep` is called for each pause."""
    clock = SimpleNamespace(sleep=lambda _: None)
    monkeypatch.setattr(files, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(files, "time", clock)
    return clock


def hold(monkeypatch, times):
    """Refuse so many renames, as Windows does while a viewer has the target open."""
    refusals, replace = iter(range(times)), os.replace

    def refusing(*paths):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(*paths)

    monkeypatch.setattr(os, "replace", refusing)


@pytest.mark.parametrize("times", [0, 1, 20])
def test_a_file_is_replaced_once_its_viewer_closes_it(here, windows, monkeypatch, times):
    (here / "f.pdf").write_text("old")
    hold(monkeypatch, times)
    files.write("f.pdf", "new")
    assert {each.name: each.read_text() for each in here.iterdir()} == {"f.pdf": "new"}


def test_a_file_that_stays_open_is_kept_and_the_cause_is_named(cli, here, windows, monkeypatch):
    (here / "f.svg").write_text("old")
    hold(monkeypatch, 10**6)
    result = cli("draw links 21 -o f.svg")
    assert result.status == 1
    assert result.err.startswith("klfig: f.svg: it is read-only, or open in another program")
    assert {each.name: each.read_text() for each in here.iterdir()} == {"f.svg": "old"}


def test_a_second_run_waits_for_the_lock(here, windows, monkeypatch):
    fcntl = pytest.importorskip("fcntl")

    def locking(handle, mode, _):
        try:
            fcntl.flock(handle, mode)
        except BlockingIOError:
            raise PermissionError(errno.EACCES, "Permission denied") from None

    modes = {"LK_NBLCK": fcntl.LOCK_EX | fcntl.LOCK_NB, "LK_UNLCK": fcntl.LOCK_UN}
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, **modes))
    monkeypatch.setitem(sys.modules, "fcntl", None)
    order, tried = [], threading.Event()
    windows.sleep = lambda _: tried.set()

    def second():
        with files.locked(here):
            order.append("second")
        tried.set()

    with files.locked(here):
        (thread := threading.Thread(target=second, daemon=True)).start()
        assert tried.wait(60)
        order.append("first")
    thread.join(60)
    assert order == ["first", "second"]
    assert os.listdir(here) == []
