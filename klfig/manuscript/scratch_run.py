"""The LaTeX run that `klfig sync` makes in a temporary folder, to find the requests."""

import os
import re
import tempfile
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from klfig.errors import warn
from klfig.system import files, tex

_LIST_SUFFIXES = ("toc", "lof", "lot", "nav", "out")
_ENDED = "klfig: end of document"
_START = rf"\def\klfigrecording{{}}\AtEndDocument{{\wlog{{{_ENDED}}}}}\input{{{tex.JOB}.tex}}"
_FOLLOW_UP_ERROR = re.compile(r"Emergency stop|==> Fatal error")


def _ended(log: str) -> bool:
    return f"\n{_ENDED}\n" in log


class Run(NamedTuple):
    record: bytes
    log: str
    request_errors: list[str]  # TeX errors that occurred inside a request
    other_errors: list[str]

    @property
    def ended(self) -> bool:
        return _ended(self.log)

    @property
    def cause(self) -> str:
        """Return the reason why the run did not finish."""
        errors = self.other_errors
        causes = [error for error in errors if not _FOLLOW_UP_ERROR.search(error)] or errors
        return causes[-1] if causes else tex.last_log_line(self.log)

    @property
    def missing(self) -> list[str]:
        """List the files that the manuscript tries to read but that TeX did not find."""
        found = re.findall(r"File `(.*?)' not found|^No file (.*\.tex)\.$", self.log, re.MULTILINE)
        return [first or second for first, second in found]


def _within_request(log: str, offset: int) -> bool:
    return log.rfind("klfig: request", 0, offset) > log.rfind("klfig: end of request", 0, offset)


def _search_path(scratch: Path, folder: Path, package: str) -> str:
    """Return TEXINPUTS with the scratch folder inserted just before the working folder.

    The scratch folder is TeX's output folder, which some engines do not search by default. It holds
    the copy of the manuscript, and any file that the manuscript writes and then reads.

    If the working folder has no klfig.sty, a temporary one is supplied. A klfig.sty earlier on
    TEXINPUTS still takes precedence, as in the author's own runs.
    """
    search = os.environ.get("TEXINPUTS", "").split(os.pathsep)
    earlier = list(takewhile(lambda entry: entry not in ("", ".", "./"), search))
    (package_folder := scratch / "klfig-package").mkdir()
    if not (folder / "klfig.sty").exists():
        (package_folder / "klfig.sty").write_text(package, encoding="utf-8")
    return os.pathsep.join([*earlier, str(scratch), str(package_folder), *search[len(earlier) :]])


def run(manuscript: Path, folder: Path, engine: str, package: str) -> Run:
    """Run LaTeX in `folder` on a temporary copy of the manuscript.

    `package` is the text of the klfig.sty to use if the folder has none.
    """
    # Answers are keyed by a hash of the request's bytes, so keep the manuscript's own encoding.
    source = files.to_utf8(manuscript.read_bytes())
    found = _run(source, manuscript, folder, engine, package)
    errors = "".join(found.request_errors + found.other_errors)
    if "invalid utf-8" in errors.lower() and source != (
        utf8 := files.decode_bytes(source).encode()
    ):
        warn(f"{engine} expects UTF-8, but {manuscript} has another encoding; save it as UTF-8")
        return _run(utf8, manuscript, folder, engine, package)
    return found


def _run(source: bytes, manuscript: Path, folder: Path, engine: str, package: str) -> Run:
    # A manuscript may name its files after \jobname, so keep that name if its characters are safe.
    job = manuscript.stem if re.fullmatch(r"[-\w]+", manuscript.stem, re.ASCII) else tex.JOB
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        (scratch / f"{tex.JOB}.tex").write_bytes(source)
        search = _search_path(scratch, folder, package)
        arguments = [
            *{"xelatex": ["-no-pdf"], "latex": []}.get(engine, ["-draftmode"]),
            f"-output-directory={scratch}",
            f"-jobname={job}",
            _START,
        ]
        lists = [scratch / f"{job}.{suffix}" for suffix in _LIST_SUFFIXES]
        aux = scratch / f"{job}.aux"
        for _ in range(2):
            # Copy the scratch folder's .toc, .aux and similar files to the names under which
            # klfig.sty looks for them first (klfigjob-NAME). Without these copies, TeX may read the
            # files of the same names from the author's own runs, which may be stale.
            for path in (*lists, aux):
                path.touch()
                (scratch / f"{tex.JOB}-{path.name}").write_bytes(path.read_bytes())
            _, log = tex.run(engine, arguments, folder, scratch, TEXINPUTS=search)
            listed = any(re.search(rb"\\kl(fig|poly)", path.read_bytes()) for path in lists)
            refers = "klfig: macros" in log and rb"\newlabel" in aux.read_bytes()
            if not _ended(log) or not (listed or refers):
                break
        found = tex.errors(log, scratch, str(manuscript))
        return Run(
            b"".join(path.read_bytes() for path in scratch.glob("*.klq")),
            log,
            [message for at, message in found if _within_request(log, at)],
            [message for at, message in found if not _within_request(log, at)],
        )
