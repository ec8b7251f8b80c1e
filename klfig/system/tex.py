"""The only code that starts a program."""

import contextlib
import itertools
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from klfig import limits
from klfig.errors import InputError, TeXError, excerpt
from klfig.progress import progress
from klfig.system import files

# Each engine, and the Debian packages that bring it.
ENGINES = {
    "pdflatex": "texlive-latex-base texlive-latex-recommended texlive-pictures",
    "xelatex": "texlive-xetex",
    "lualatex": "texlive-latex-recommended texlive-luatex texlive-pictures",
}
JOB = "klfigjob"
_RERUN = re.compile(r"Rerun to get|Rerun LaTeX|Table widths have changed")
_ERROR = re.compile(
    r"^(?:! ?|(?P<place>[^\n:]+\.\w+:\d+): )(?P<message>\S.*(?:\n\(\w+\) .*)*)", re.MULTILINE
)


def find(engine: str) -> str:
    if engine not in ENGINES:
        raise InputError(f"the engine is one of {', '.join(ENGINES)}, not {excerpt(engine)}")
    program = shutil.which(engine)
    if program is None:
        raise TeXError(
            f"{engine} is not installed. Install TeX Live (on Debian: apt-get install "
            f"{ENGINES[engine]}), or write .tex, .svg or .html, which need no TeX"
        )
    return os.path.abspath(program)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """End TeX and whatever it started, such as a font generator."""
    with contextlib.suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()


def _wait(process: subprocess.Popen[bytes], engine: str, seconds: int) -> None:
    deadline = time.monotonic() + seconds
    for _ in progress(itertools.count(), f"{engine}, seconds"):
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(1)
            return
        if time.monotonic() >= deadline:
            raise TeXError(
                f"{engine} was stopped after {seconds} s; raise the limit with the environment "
                f"variable {limits.SECONDS.variable}"
            )


def _failure(engine: str, log: str, scratch: Path, name: str) -> TeXError:
    """The first error, since later ones follow from it. The log is kept as a temporary file."""
    found = _ERROR.search(log)
    message = found["message"] if found else (log.strip().splitlines() or ["no log"])[-1]
    message = re.sub(r"\s*\n\(\w+\)\s*", " ", message).strip()
    if message == "Emergency stop." and (why := re.search(r"^\*\*\* (.+)", log, re.MULTILINE)):
        message += f" {why[1]}"
    if found and found["place"]:
        message = f"{found['place'].removeprefix('./')}: {message}"
    if found and (at := re.search(r"^l\.\d+ (.+)", log[found.end() :], re.MULTILINE)):
        message += f" (at {at[1].strip()})"
    message = message.replace(f"{scratch.as_posix()}/", "").replace(f"{JOB}.tex", name)
    if re.search(r"File `.*\.(sty|cls)' not found", message):
        message += f" (klfig itself needs the Debian packages {ENGINES[engine]})"
    if engine == "pdflatex" and re.search("XeTeX|LuaTeX", message):
        message += " Choose another engine with --engine."
    with contextlib.suppress(OSError):
        handle, kept = tempfile.mkstemp(prefix="klfig-", suffix=".log")
        with open(handle, "w", encoding="utf-8") as file:
            file.write(log)
        message += f" The log is {kept}"
    return TeXError(f"{engine} failed: {message}")


def _run(engine: str, arguments: list[str], folder: Path, scratch: Path, name: str) -> str:
    """One pass in `folder`, with all output in `scratch`. Returns the log."""
    seconds = limits.SECONDS.value
    command = [find(engine), "-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
    settings = {
        "SOURCE_DATE_EPOCH": "0",
        "FORCE_SOURCE_DATE": "1",
        "max_print_line": "10000",  # or TeX folds its messages
        "TEXMFOUTPUT": str(scratch),
        "MISSFONT_LOG": str(scratch / "missfont.txt"),
    }
    with open(scratch / "terminal.txt", "wb") as terminal:
        process = subprocess.Popen(
            [*command, "-file-line-error", *arguments],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=terminal,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        try:
            _wait(process, engine, seconds)
        finally:
            _stop(process)
    logs = [scratch / "terminal.txt", *scratch.glob("*.log")]
    log = "".join(path.read_bytes().decode(errors="replace") for path in logs)
    if process.returncode:
        raise _failure(engine, log, scratch, name)
    return log


def compile_pdf(source: str | Iterable[str], engine: str = "pdflatex") -> bytes:
    """TeX sees only a fixed job name in a scratch folder, never the user's paths."""
    find(engine)
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        with open(scratch / f"{JOB}.tex", "w", encoding="utf-8") as file:
            file.writelines([source] if isinstance(source, str) else source)
        for _ in range(4):
            log = _run(engine, [f"{JOB}.tex"], scratch, scratch, "klfig's document")
            if not _RERUN.search(log):
                break
        if not (scratch / f"{JOB}.pdf").exists():
            raise _failure(engine, log, scratch, "klfig's document")
        return (scratch / f"{JOB}.pdf").read_bytes()


def record(paper: Path, engine: str) -> bytes:
    """Run a copy of the paper from its own folder, and return the requests that it recorded."""
    source = paper.read_bytes()
    if b"inputenc" not in source:  # a paper that names its encoding is passed on as it is
        source = files.decode(source).encode()
    # A paper may name its parts after \jobname, so a harmless name is kept.
    job = paper.stem if re.fullmatch(r"[-\w]+", paper.stem, re.ASCII) else JOB
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        (scratch / f"{JOB}.tex").write_bytes(source)
        arguments = [
            "-no-pdf" if engine == "xelatex" else "-draftmode",
            f"-output-directory={scratch}",
            f"-jobname={job}",
            rf"\def\klfigrecording{{}}\input{{{JOB}.tex}}",  # found in the output folder
        ]
        # TeX looks here first, so the paper's own lists, which may be stale, stay unread.
        lists = [scratch / f"{job}.{suffix}" for suffix in ("toc", "lof", "lot", "nav", "out")]
        for path in (*lists, scratch / f"{job}.aux"):
            path.touch()
        recorded = b""
        for _ in range(2):  # a second pass only if a request has moved into one of the lists
            _run(engine, arguments, paper.parent, scratch, paper.name)
            recorded += b"".join(path.read_bytes() for path in scratch.glob("*.klq"))
            if not any(re.search(rb"\\kl(fig|poly)", path.read_bytes()) for path in lists):
                break
        return recorded
