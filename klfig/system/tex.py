"""Running TeX within a time limit, and reading the errors from its log."""

import contextlib
import itertools
import os
import re
import shutil
import tempfile
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from klfig import limits
from klfig.errors import InputError, TeXError, excerpt
from klfig.progress import progress

if TYPE_CHECKING:
    from subprocess import Popen

# Maps each engine to the Debian packages that provide it.
ENGINES = {
    "pdflatex": "texlive-latex-base texlive-latex-recommended texlive-pictures",
    "xelatex": "texlive-xetex",
    "lualatex": "texlive-latex-recommended texlive-luatex texlive-pictures",
}
# The engine `latex` makes no PDF, but it can write a manuscript's record.
MANUSCRIPT_ENGINES = ENGINES | {"latex": ENGINES["pdflatex"]}
JOB = "klfigjob"
_REPRODUCIBLE_ENV = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1"}
# klfig's own documents load these packages.
_OWN_PACKAGES = {"article", "booktabs", "geometry", "graphicx", "multicol", "pgf", "tikz", "xcolor"}
# Matches the errors that TeX adds when it stops at another error.
FOLLOW_UP_ERROR = "Emergency stop|==> Fatal error"
_RERUN = re.compile(r"Rerun to get|Rerun LaTeX|Table widths have changed")
_ERROR = re.compile(
    r"^(?:! ?|(?P<place>(?:[A-Za-z]:)?[^\n:]+\.\w+:\d+): )(?P<message>\S.*(?:\n\(\w+\) .*)*)",
    re.MULTILINE,
)


def find(engine: str, known: Mapping[str, str] = ENGINES) -> str:
    if engine not in known:
        raise InputError(f"the engine is one of {', '.join(known)}, not {excerpt(engine)}")
    program = shutil.which(engine)
    if program is None:
        raise TeXError(
            f"{engine} is not installed. Install TeX Live (on Debian: apt-get install "
            f"{known[engine]}), or write .tex, .svg or .html, which need no TeX"
        )
    return os.path.abspath(program)


def _wait(process: "Popen[bytes]", engine: str, seconds: int) -> None:
    import subprocess

    deadline = time.monotonic() + seconds
    for _ in progress(itertools.count(), f"{engine}, seconds"):
        for _ in range(5):  # On Windows, Ctrl-C is noticed only between waits.
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
                return
        if time.monotonic() >= deadline:
            raise TeXError(
                f"{engine} was stopped after {seconds} s; raise the limit with the environment "
                f"variable {limits.SECONDS.variable}"
            )


def errors(log: str, scratch: Path, name: str) -> list[tuple[int, str]]:
    """Return (offset in the log, one-line message) for each error in a TeX log.

    The user never sees the temporary .tex file in `scratch`, so its path in the messages is
    replaced by `name`.
    """
    found = []
    for error in _ERROR.finditer(log):
        message = re.sub(r"\s*\n\(\w+\)\s*", " ", error["message"]).strip()
        after = log[error.end() : error.end() + 2000]
        if message == "Emergency stop." and (why := re.search(r"^\*\*\* (.+)", after, re.M)):
            message += f" {why[1]}"
        if error["place"]:
            message = f"{error['place'].removeprefix('./')}: {message}"
        if at := re.search(r"^l\.\d+ (.+)", after, re.MULTILINE):
            message += f" (at {at[1].strip()})"
        for folder in (f"{scratch.as_posix()}/", f"{scratch}/", f"{scratch}\\"):
            message = message.replace(folder, "")
        found.append((error.start(), message.replace(f"{JOB}.tex", name)))
    return found


def failure(engine: str, message: str, log: str) -> TeXError:
    """Return the error for a failed run, with advice and the path of a kept copy of the log."""
    if missing := re.search(r"File `(.*)\.(?:sty|cls)' not found", message):
        own = f"klfig needs the Debian packages {MANUSCRIPT_ENGINES[engine]}"
        message += f" ({own if missing[1] in _OWN_PACKAGES else 'your TeX lacks this package'})"
    if engine == "pdflatex" and re.search("XeTeX|LuaTeX", message):
        message += " Choose another `engine`."
    with contextlib.suppress(OSError):
        handle, kept = tempfile.mkstemp(prefix="klfig-", suffix=".log")
        with open(handle, "w", encoding="utf-8") as file:
            file.write(log)
        message += f" The log is {kept}"
    return TeXError(f"{engine} failed: {message}")


def last_log_line(log: str) -> str:
    return (log.strip().splitlines() or ["no log"])[-1]


def run(
    engine: str, arguments: list[str], folder: Path, scratch: Path, **settings: str
) -> tuple[bool, str]:
    """Run TeX once in `folder`, with its output in `scratch`.

    Return whether the run succeeded, and its log.
    """
    # Imported late, because a sync of a record only reads a log.
    import subprocess

    from klfig.system import processes

    seconds = limits.SECONDS.value
    command = [find(engine, MANUSCRIPT_ENGINES), "-no-shell-escape", "-interaction=batchmode"]
    settings |= {
        "max_print_line": "10000",  # Otherwise TeX breaks its messages across lines.
        "TEXMFOUTPUT": str(scratch),
        "MISSFONT_LOG": str(scratch / "missfont.txt"),
    }
    with (
        open(scratch / "terminal.txt", "wb") as terminal,
        processes.running(
            [*command, "-file-line-error", *arguments],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=terminal,
            stderr=subprocess.STDOUT,
        ) as process,
    ):
        _wait(process, engine, seconds)
    logs = [scratch / "terminal.txt", *scratch.glob("*.log")]
    log = "".join(path.read_bytes().decode(errors="replace") for path in logs)
    return not process.returncode, log.replace("\r\n", "\n")


def compile_pdf(source: str | Iterable[str], engine: str = "pdflatex") -> bytes:
    """Compile a document and return the PDF.

    TeX is run again while its log asks for a rerun, up to four runs in all. TeX sees only a fixed
    job name in a scratch folder, and never the user's paths.
    """
    find(engine)
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        with open(scratch / f"{JOB}.tex", "w", encoding="utf-8") as file:
            file.writelines([source] if isinstance(source, str) else source)
        arguments = ["-halt-on-error", f"{JOB}.tex"]
        for _ in range(4):
            done, log = run(engine, arguments, scratch, scratch, **_REPRODUCIBLE_ENV)
            if not done or not _RERUN.search(log):
                break
        if not done or not (scratch / f"{JOB}.pdf").exists():
            # Only the first error is reported, since later ones follow from it.
            found = errors(log, scratch, "klfig's document")
            raise failure(engine, found[0][1] if found else last_log_line(log), log)
        return (scratch / f"{JOB}.pdf").read_bytes()
