"""The LaTeX run that `klfig sync` makes in a temporary folder, to find the requests."""

import os
import re
import tempfile
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from klfig.manuscript import package, run_files
from klfig.system import files, tex

_LIST_SUFFIXES = ("toc", "lof", "lot", "nav", "out")
_ENDED = "klfig: end of document"
_START = rf"\def\klfigrecording{{}}\AtEndDocument{{\wlog{{{_ENDED}}}}}\input{{{tex.JOB}.tex}}"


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
        causes = [error for error in errors if not re.search(tex.FOLLOW_UP_ERROR, error)] or errors
        return causes[-1] if causes else tex.last_log_line(self.log)


def _is_about_request(log: str, offset: int, message: str) -> bool:
    """Return whether an error is klfig.sty's own, or arose while it read a request."""
    if run_files.PACKAGE_ERROR in message:
        return True
    return log.rfind("klfig: request", 0, offset) > log.rfind("klfig: end of request", 0, offset)


def _tidied(message: str) -> str:
    """Remove the place that an error of klfig.sty repeats, and TeX's excerpt of the line."""
    return re.sub(rf"{run_files.PACKAGE_ERROR}: (?:.*?:\d+: )?(.*?)(?: \(at .*)?$", r"\1", message)


def _search_path(scratch: Path, folder: Path) -> str:
    """Return TEXINPUTS with the scratch folder inserted just before the working folder.

    The scratch folder is TeX's output folder, which some engines do not search by default. It holds
    the copy of the manuscript, and any file that the manuscript writes and then reads.

    If the working folder has no klfig.sty, a temporary one is supplied. A klfig.sty earlier on
    TEXINPUTS still takes precedence, as in the author's own runs.
    """
    search = os.environ.get("TEXINPUTS", "").split(os.pathsep)
    earlier = list(takewhile(lambda entry: entry not in ("", ".", "./"), search))
    (package_folder := scratch / "klfig-package").mkdir()
    if not (folder / package.NAME).exists():
        (package_folder / package.NAME).write_text(package.text(), encoding="utf-8")
    return os.pathsep.join([*earlier, str(scratch), str(package_folder), *search[len(earlier) :]])


def run(manuscript: Path, folder: Path, engine: str) -> Run:
    """Run LaTeX in `folder` on a temporary copy of the manuscript."""
    # Answers are keyed by a hash of the request's bytes, so the copy keeps any byte that is not
    # UTF-8.
    source = files.decode(manuscript.read_bytes(), "surrogateescape")
    # A manuscript may name its files after \jobname, so keep that name if its characters are safe.
    job = manuscript.stem if re.fullmatch(r"[-\w]+", manuscript.stem, re.ASCII) else tex.JOB
    with tempfile.TemporaryDirectory(prefix="klfig-") as name:
        scratch = Path(name)
        (scratch / f"{tex.JOB}.tex").write_bytes(source.encode(errors="surrogateescape"))
        search = _search_path(scratch, folder)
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
            listed = any(re.search(rb"\\kl[a-z]", path.read_bytes()) for path in lists)
            refers = "klfig: macros" in log and rb"\newlabel" in aux.read_bytes()
            if not _ended(log) or not (listed or refers):
                break
        found = tex.errors(log, scratch, str(manuscript))
        return Run(
            b"".join(path.read_bytes() for path in scratch.glob("*.klq")),
            log,
            [_tidied(message) for at, message in found if _is_about_request(log, at, message)],
            [message for at, message in found if not _is_about_request(log, at, message)],
        )
