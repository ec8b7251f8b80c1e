"""The pass that `klfig sync` makes over a paper, in a scratch folder, to learn its requests."""

import os
import re
import tempfile
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from klfig.system import files, tex

_LISTS = ("toc", "lof", "lot", "nav", "out")
_ENDED = "klfig: end of document"
_START = rf"\def\klfigrecording{{}}\AtEndDocument{{\wlog{{{_ENDED}}}}}\input{{{tex.JOB}.tex}}"
_AFTERMATH = re.compile(r"Emergency stop|==> Fatal error")


def _ended(log: str) -> bool:
    return f"\n{_ENDED}\n" in log


class Pass(NamedTuple):
    record: bytes
    log: str
    faults: list[str]  # TeX's errors within a request
    errors: list[str]  # its other errors

    @property
    def ended(self) -> bool:
        return _ended(self.log)

    @property
    def cause(self) -> str:
        """Of a pass that did not end."""
        causes = [error for error in self.errors if not _AFTERMATH.search(error)] or self.errors
        return causes[-1] if causes else tex.last_words(self.log)

    @property
    def missing(self) -> list[str]:
        """The files that the paper reads, and TeX did not find."""
        found = re.findall(r"File `(.*?)' not found|^No file (.*\.tex)\.$", self.log, re.MULTILINE)
        return [first or second for first, second in found]


def _within_request(log: str, offset: int) -> bool:
    return log.rfind("klfig: request", 0, offset) > log.rfind("klfig: end of request", 0, offset)


def _lend(package: str, scratch: Path) -> dict[str, str]:
    """Let TeX find the package as if it lay in the working folder, and return the settings.

    A klfig.sty that comes earlier on TEXINPUTS thus wins, as it will in the author's own runs.
    """
    search = os.environ.get("TEXINPUTS", "").split(os.pathsep)
    earlier = list(takewhile(lambda entry: entry not in ("", ".", "./"), search))
    shelf = scratch / "klfig-package" if earlier else scratch
    shelf.mkdir(exist_ok=True)
    (shelf / "klfig.sty").write_text(package, encoding="utf-8")
    search.insert(len(earlier), str(shelf))
    return {"TEXINPUTS": os.pathsep.join(search)} if earlier else {}


def record(paper: Path, folder: Path, engine: str, package: str) -> Pass:
    """Run a copy of the paper from `folder`. `package` serves if there is no klfig.sty there."""
    source = paper.read_bytes()
    if b"inputenc" not in source:  # a paper that names its encoding is passed on as it is
        source = files.decode(source).encode()
    # A paper may name its parts after \jobname, so a harmless name is kept.
    job = paper.stem if re.fullmatch(r"[-\w]+", paper.stem, re.ASCII) else tex.JOB
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        (scratch / f"{tex.JOB}.tex").write_bytes(source)  # TeX finds it in the output folder
        settings = {} if (folder / "klfig.sty").exists() else _lend(package, scratch)
        arguments = [
            *{"xelatex": ["-no-pdf"], "latex": []}.get(engine, ["-draftmode"]),
            f"-output-directory={scratch}",
            f"-jobname={job}",
            _START,
        ]
        lists = [scratch / f"{job}.{suffix}" for suffix in _LISTS]
        aux = scratch / f"{job}.aux"
        for _ in range(2):
            # klfig.sty reads these copies, so the paper's own lists, maybe stale, stay unread.
            for path in (*lists, aux):
                path.touch()
                (scratch / f"{tex.JOB}-{path.name}").write_bytes(path.read_bytes())
            _, log = tex.run(engine, arguments, folder, scratch, **settings)
            listed = any(re.search(rb"\\kl(fig|poly)", path.read_bytes()) for path in lists)
            refers = "klfig: macros" in log and rb"\newlabel" in aux.read_bytes()
            if not _ended(log) or not (listed or refers):
                break
        found = tex.errors(log, scratch, str(paper))
        return Pass(
            b"".join(path.read_bytes() for path in scratch.glob("*.klq")),
            log,
            [message for at, message in found if _within_request(log, at)],
            [message for at, message in found if not _within_request(log, at)],
        )
