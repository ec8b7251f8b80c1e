"""An imitation of how Overleaf compiles a project, from the source of its compile service.

Before each compile it writes the project's files again and deletes generated ones, apart from a
few. It runs latexmk in the project's root. Only a Python with no packages is on the PATH.
"""

import os
import re
import resource
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

_KEPT = re.compile(r"cache/.*|output[.-].*|.*\.aux")
_ALWAYS_DELETED = "output.pdf", "output.log", "output.xdv", "output.dvi"
_PROGRAMS = """latexmk perl sh env kpsewhich pdflatex xelatex lualatex latex xdvipdfmx dvipdf dvips
gs bibtex basename dirname sed""".split()  # noqa: SIM905
_FLAGS = {"pdflatex": "-pdf", "xelatex": "-xelatex", "lualatex": "-lualatex", "latex": "-pdfdvi"}


def overflowing(manuscript):
    """Return a generated file in which this manuscript has an answer that TeX cannot read."""
    answer = ("x" * 999 + "\n") * 5500
    return (
        f"% Written by `klfig sync`.\n%% Paper: {manuscript}\n\\klfig@define{{0}}{{%\n{answer}}}\n"
    )


class Compile(NamedTuple):
    passes: int  # How often LaTeX ran.
    pythons: int  # How often the latexmkrc started Python.
    log: str  # TeX's log with its lines unfolded. Overleaf does not show standard error.
    status: int
    seconds: float  # CPU time.


class Project:
    """A project, whose uploads are the files in `self.uploads`."""

    def __init__(self, folder, main="main.tex"):
        self.uploads, self.root, self._bin = (folder / name for name in ("uploads", "root", "bin"))
        self.main, self._calls = main, folder / "calls"
        for each in (self.uploads / Path(main).parent, self.root, self._bin):
            each.mkdir(parents=True)
        for program in _PROGRAMS:
            if found := shutil.which(program):
                (self._bin / program).symlink_to(found)
        self.set_python(f'exec "{os.path.realpath(sys.executable)}" "$@"')

    def set_python(self, script):
        """Make `python3` this shell script, or remove it if that is None."""
        python = self._bin / "python3"
        python.unlink(missing_ok=True)
        if script:
            python.write_text(f'#!/bin/sh\necho >> "{self._calls}"\n{script}\n')
            python.chmod(0o755)

    @property
    def pdf(self):
        return self.root / "output.pdf"

    def _prepare(self):
        for path in [path for path in self.root.rglob("*") if path.is_file()]:
            name = path.relative_to(self.root).as_posix()
            if name in _ALWAYS_DELETED or not _KEPT.fullmatch(name):
                path.unlink()
        shutil.copytree(self.uploads, self.root, copy_function=shutil.copyfile, dirs_exist_ok=True)
        self._calls.write_text("")

    def compile(self, engine="pdflatex", stop_on_error=False):
        self._prepare()
        command = ["latexmk", "-cd", "-jobname=output", f"-auxdir={self.root}"]
        command += ["-e", "$go_mode = 3"]  # Every compile runs LaTeX at least once.
        command += [f"-outdir={self.root}", "-synctex=1", "-interaction=batchmode"]
        command += ["-halt-on-error" if stop_on_error else "-f", _FLAGS[engine]]
        settings = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "KLFIG"))}
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run(
            [*command, self.root / self.main],
            cwd=self.root,
            env=settings | {"PATH": str(self._bin)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=500,
        )
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        log = (self.root / "output.log").read_text(errors="replace")
        return Compile(
            len(re.findall(r"^This is (pdf|Xe|Lua\w*)TeX", done.stdout, re.M)),
            len(self._calls.read_text()),
            re.sub(r"\n\(klfig\) +", " ", re.sub(r"(?m)^(.{79})\n", r"\1", log)),
            done.returncode,
            after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime,
        )
