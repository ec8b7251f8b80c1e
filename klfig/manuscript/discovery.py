"""Finding a manuscript's requests, from the record of the author's run or by running LaTeX."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from klfig.errors import InputError, TeXError, warn
from klfig.manuscript import generated, main_file, origin, package, run_files, scratch_run
from klfig.manuscript.origin import Origin
from klfig.manuscript.record import Record, read_record
from klfig.system import tex

_USUAL_ENGINE = "pdflatex"
OVERLEAF_JOB = "output"  # Overleaf gives every manuscript this -jobname.


class Discovered(NamedTuple):
    """A manuscript's requests, with where and how they were found."""

    record: Record
    origin: Origin
    errors: tuple[str, ...] = ()  # TeX errors that occurred inside a request
    # why klfig's own LaTeX run did not finish; raised after the requests found so far are answered
    failure: TeXError | None = None
    # the record's file name without .klq, if it differs from the manuscript's (as with -jobname)
    job: str = ""


def of_record(path: Path, folder: Path | None) -> Discovered:
    """Read the record that the author's own run of LaTeX has left."""
    if not path.is_file():
        raise InputError(
            f"there is no record {path}; LaTeX writes it for a paper that has requests"
        )
    try:
        record = read_record(path.read_bytes())
    except InputError as error:
        raise InputError(f"cannot read {path}: {error}") from None
    found = origin.of_record(path, folder)
    # A record is outdated if the manuscript or the generated file changed after it was written.
    inputs = filter(None, (found.manuscript, found.folder / generated.NAME))
    outdated = any(run_files.changed_since(path, source) for source in inputs)
    whole = record.whole and found.certain and not outdated and not run_files.had_errors(path)
    is_job = found.manuscript and path.stem not in (found.manuscript.stem, OVERLEAF_JOB)
    return Discovered(record._replace(whole=whole), found, job=path.stem if is_job else "")


def _after_failure(manuscript: Path, found: Origin, partial: Record, error: TeXError) -> Discovered:
    """Fall back on the author's last record when klfig's own LaTeX run does not finish."""
    path = found.folder / f"{manuscript.stem}.klq"
    with suppress(InputError):
        last = of_record(path, found.folder)
        if last.origin.manuscript and last.origin.manuscript.samefile(manuscript):
            warn(f"{error}\nThe requests were read from {path}, which LaTeX's last run left")
            entries = {entry.key: entry for entry in last.record.entries + partial.entries}
            return Discovered(Record(tuple(entries.values()), uses=last.record.uses), found)
    advice = (
        "If you run LaTeX in another folder, name that `folder`. "
        f"Or run LaTeX yourself, and then sync the record {path.name}"
    )
    return Discovered(partial._replace(whole=False), found, failure=TeXError(f"{error}\n{advice}"))


def of_manuscript(
    manuscript: Path, given_folder: Path | None, given_engine: str | None
) -> Discovered:
    """Run LaTeX to find the requests.

    If no engine is named and a package asks for XeTeX or LuaTeX, LaTeX is run again with that.
    """
    chosen_engine = given_engine or main_file.program(manuscript)
    found, engine = origin.of_manuscript(manuscript, given_folder), chosen_engine or _USUAL_ENGINE
    if (old := found.folder / package.NAME).exists():
        package.update(old)
    try:
        run = scratch_run.run(manuscript, found.folder, engine)
        if not (run.ended or chosen_engine) and ("XeTeX" in run.cause or "LuaTeX" in run.cause):
            engine = "xelatex" if "XeTeX" in run.cause else "lualatex"
            run = scratch_run.run(manuscript, found.folder, engine)
    except TeXError as error:
        return _after_failure(manuscript, found, Record(), error)
    record = read_record(run.record)
    if not run.ended:
        return _after_failure(manuscript, found, record, tex.failure(engine, run.cause, run.log))
    if run.other_errors:
        first, *more = run.other_errors
        warn(f"{engine} went on past an error: {first}{f', and {len(more)} more' if more else ''}")
    # A manuscript that has no request writes no record.
    whole = (record.whole or not run.record) and not (run.other_errors or run.request_errors)
    return Discovered(record._replace(whole=whole), found, tuple(run.request_errors))
