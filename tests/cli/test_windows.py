"""Writing a file on Windows, whose refusal is simulated."""

import errno
import os


def test_a_file_that_is_open_elsewhere_is_kept_and_named(cli, here, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    (here / "f.svg").write_text("old")
    monkeypatch.setattr(os, "replace", refuse)
    assert cli("draw links 21 -o f.svg") == (1, "", "klfig: f.svg: Access is denied\n")
    assert {each.name: each.read_text() for each in here.iterdir()} == {"f.svg": "old"}
