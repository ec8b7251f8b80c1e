"""Finding a manuscript's requests, from the record of the author's run or by running LaTeX."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from klfig.errors import InputError, TeXError, warn
from klfig.manuscript import generated, origin, package, run_files, scratch_run, sources
from klfig.manuscript.record import Record, read_record
from klfig.system import tex

_USUAL_ENGINE = "pdflatex"


class Discovered(NamedTuple):
    """A manuscript's requests, with where and how they were found."""

    record: Record
    folder: Path  # where LaTeX is run
    manuscript: Path | None  # None if its name is unknown
    errors: tuple[str, ...] = ()  # TeX errors that occurred inside a request
    # why klfig's own LaTeX run did not finish; raised after the requests found so far are answered
    failure: TeXError | None = None
    # the record's file name without .klq, if it differs from the manuscript's (as with -jobname)
    job: str = ""
    local_package: bool = False  # whether the klfig.sty in `folder` wrote the record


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
    folder, manuscript, proven = origin.find(path, record.entries, folder)
    # A record is outdated if the manuscript or the generated file changed after it was written.
    inputs = filter(None, (manuscript, folder / generated.NAME))
    outdated = any(run_files.changed_since(path, source) for source in inputs)
    whole = record.whole and proven and not outdated and not run_files.had_errors(path)
    return Discovered(
        record._replace(whole=whole),
        folder,
        manuscript,
        job=path.stem if manuscript and manuscript.stem != path.stem else "",
        local_package=run_files.loaded_local_package(path),
    )


def _last_record(manuscript: Path, folder: Path) -> tuple[Path, Record] | None:
    """Return the newest record that surely comes from the author's own run of this manuscript."""
    for path in origin.records(manuscript, folder):
        with suppress(InputError):
            survey = of_record(path, None)
            if survey.manuscript and survey.manuscript.samefile(manuscript):
                return path, survey.record
    return None


def _after_failure(
    manuscript: Path, folder: Path, partial: Record, failure: TeXError
) -> Discovered:
    """Fall back on the author's last record when klfig's own LaTeX run does not finish."""
    if not (last := _last_record(manuscript, folder)):
        advice = f"Run LaTeX on it yourself, and then sync the record {manuscript.stem}.klq"
        failure = TeXError(f"{failure}\n{advice}")
        return Discovered(partial._replace(whole=False), folder, manuscript, failure=failure)
    path, record = last
    warn(f"{failure}\nThe requests were read from {path}, which LaTeX's last run left")
    entries = {entry.key: entry for entry in record.entries + partial.entries}
    version = (partial if partial.entries else record).format
    return Discovered(Record(tuple(entries.values()), version), folder, manuscript)


def _run(manuscript: Path, folder: Path, engine: str) -> scratch_run.Run:
    if (old := folder / package.NAME).exists() and package.replaceable(old):
        package.write(old)
    return scratch_run.run(manuscript, folder, engine, package.text())


def of_manuscript(
    manuscript: Path, given_folder: Path | None, given_engine: str | None
) -> Discovered:
    """Run LaTeX to find the requests.

    If the folder or the engine was not specified, and the run shows that the default was wrong,
    LaTeX is run again in another folder or with another engine.
    """
    chosen_engine = given_engine or sources.program(manuscript)
    folder, engine = given_folder or origin.usual_folder(manuscript), chosen_engine or _USUAL_ENGINE
    try:
        run = _run(manuscript, folder, engine)
        for other in [] if given_folder else sources.folders_above(manuscript):
            if sources.has_missing_files(other, manuscript, run.missing):
                folder, run = other, _run(manuscript, other, engine)
        if not (run.ended or chosen_engine) and ("XeTeX" in run.cause or "LuaTeX" in run.cause):
            engine = "xelatex" if "XeTeX" in run.cause else "lualatex"
            run = _run(manuscript, folder, engine)
    except TeXError as error:
        return _after_failure(manuscript, folder, Record(), error)
    record = read_record(run.record)
    if not run.ended:
        return _after_failure(manuscript, folder, record, tex.failure(engine, run.cause, run.log))
    if run.other_errors:
        first, *more = run.other_errors
        warn(f"{engine} went on past an error: {first}{f', and {len(more)} more' if more else ''}")
    # A record of format 1 has no `whole` line, so a run without errors counts as complete.
    whole = (record.whole or record.format == 1) and not (run.other_errors or run.request_errors)
    return Discovered(record._replace(whole=whole), folder, manuscript, tuple(run.request_errors))
