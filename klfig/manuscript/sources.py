"""A manuscript's source files, and the checks that only the source allows.

A macro in TeX cannot see what stands beside a request, nor how TeX changed the request's text
before passing it on.
"""

import os
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path, PurePath

from klfig.manuscript import brackets, main_file, request_parser, source_matches, typed_requests
from klfig.manuscript.answers import Answers, Diagnostic
from klfig.manuscript.record import Entry, Record
from klfig.manuscript.source_matches import Match
from klfig.manuscript.typed_requests import Typed
from klfig.system import files, tex

_FORMULAS = "poly", "basis"
_SHOWN = 60  # the most characters of a source line that a message shows on each side of a request


class Sources:
    """The texts of a manuscript's files by their names. `main` is empty if that file is missing."""

    def __init__(self, texts: Mapping[str, str], main: str, record: Record) -> None:
        self._texts, self._main, self._record = texts, main, record

    def _file(self, entry: Entry) -> str:
        """Return the name of the file that TeX was reading when it recorded the entry."""
        if entry.file in ("", f"{tex.JOB}.tex"):
            return self._main
        recorded = PurePath(entry.file)
        same = [name for name in self._texts if PurePath(name).name == recorded.name]
        exact = [name for name in same if name.endswith(str(recorded))]
        # The editor knows its files by their names alone, without their folders.
        return (exact or same or [entry.file])[0]

    @cached_property
    def _matches(self) -> list[Match]:
        return source_matches.find(self._texts, self._record.uses, self._file)

    def _bracket_faults(self, bodies: Mapping[str, str]) -> Iterator[Diagnostic]:
        wrong = [(match, faults) for match in self._matches if (faults := _faults(match, bodies))]
        for match, faults in wrong:
            beside = [each.typed for each, _ in wrong if each.file == match.file]
            line = _bracketed(self._texts[match.file], match.typed, beside)
            for entry, fault in faults.items():
                message = f"\\kl{entry.command} {fault}, which changes the formula; write {line}"
                yield Diagnostic(entry, message, match.place)

    def _alterations(self) -> Iterator[Diagnostic]:
        """Yield an error for each request whose text TeX changed before klfig.sty could read it."""
        for match in self._matches:
            found = [request_parser.alteration(match.typed.text, k.entry.text) for k in match.uses]
            if match.typed.command != "verify" and all(found):
                yield Diagnostic(match.uses[0].entry, found[0], match.place)

    def checked(self, answers: Answers) -> Answers:
        """Return the answers, with an error for each place at which one would print a falsehood."""
        bodies, errors, warnings = answers
        formulas = [e for e in self._record.entries if e.command in _FORMULAS and e.key in bodies]
        if formulas:
            errors += tuple(self._bracket_faults(bodies))
        # Parsing is slow, so skip it unless the source has one of these. Only in a request with one
        # of them can TeX's changes to the text alter what is shown.
        if any(re.search(r"\^\^|--caption|--label|pattern", k) for k in self._texts.values()):
            errors += tuple(each for each in self._alterations() if each.entry.key in bodies)
        if unread := [entry for entry in formulas if not self._has_file_of(entry)]:
            message = (
                "the brackets round this request and any others in its file are not checked, "
                "since klfig does not have that file"
            )
            warnings += (Diagnostic(unread[0], message),)
        return Answers(bodies, errors, warnings)

    def _has_file_of(self, entry: Entry) -> bool:
        return bool(self._main) if entry.is_copy else self._file(entry) in self._texts

    def _place(self, entry: Entry) -> str:
        """Return FILE:LINE of a request for a message, or only FILE if the line is not known."""
        for match in self._matches:
            keys = {use.entry.key for use in match.uses}
            is_own = entry.key in keys and (match.certain or len(keys) == 1)
            if is_own and not match.typed.context.in_definition:
                return match.place
        file = self._main if entry.is_copy else self._file(entry)
        # The package endfloat typesets a copy of each float, whose lines the record then has.
        if entry.is_copy or re.search(r"\bendfloat\b", self._texts.get(file, "")):
            return file or entry.file
        return f"{file}:{entry.line}" if file else f"line {entry.line}"

    def located(self, diagnostic: Diagnostic) -> str:
        return f"{diagnostic.place or self._place(diagnostic.entry)}: {diagnostic.message}"


def _faults(match: Match, bodies: Mapping[str, str]) -> dict[Entry, str]:
    """Return how each request that is typeset at a match would be misread there."""
    context = match.typed.context
    is_formula = match.in_math and match.typed.command in _FORMULAS
    if not is_formula or context.in_definition or context.verified:
        return {}
    entries, faults = {use.entry.key: use.entry for use in match.uses}, {}
    for key, entry in entries.items():
        text = brackets.printed(bodies.get(key, ""))
        if text and (fault := brackets.fault(text, context)):
            faults[entry] = f"prints {text if len(text) <= 30 else f'{text[:26]}...'} {fault}"
    # If it is not known which of these requests is typed here, report a fault only if every one of
    # them would be misread.
    return faults if match.certain or len(faults) == len(entries) else {}


def _bracketed(source: str, typed: Typed, requests: list[Typed]) -> str:
    """Return the line of a typed request, with brackets round each of the `requests` in it."""
    first, last = source.rfind("\n", 0, typed.start) + 1, f"{source}\n".find("\n", typed.end)
    start, end = max(first, typed.start - _SHOWN), min(last, typed.end + _SHOWN)
    marks = {start: "... " * (start > first), end: " ..." * (end < last)}
    for each in requests:
        if start <= each.start and each.end <= end:
            marks[each.start] = marks.get(each.start, "") + "("
            marks[each.end] = ")" + marks.get(each.end, "")
    cuts = sorted(marks)
    line = "".join(marks[a] + source[a:b] for a, b in zip(cuts, [*cuts[1:], end], strict=True))
    # The comments stay out of the message, which is stored in a file that gets published.
    return " ".join(typed_requests.without_comments(line).split())


def _shown_name(path: Path) -> str:
    here = Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)


def read(manuscript: Path | None, folder: Path, record: Record) -> Sources:
    """Read the main file, and the files that the record names. LaTeX is run in `folder`."""
    named = dict.fromkeys(use.entry.file for use in record.uses if not use.entry.is_copy)
    waiting = [manuscript, *(folder / name for name in named if name)]
    texts: dict[str, str] = {}
    for path in waiting:
        if path and os.path.isfile(path) and (name := _shown_name(path)) not in texts:
            texts[name] = files.read_text(path)
            # LaTeX does not learn the name of a file that \input reads without braces.
            bare = re.findall(r"\\input\s+([^\s{}\\]+)", texts[name])
            waiting += [main_file.latex_file(folder / each) for each in bare]
    return Sources(texts, _shown_name(manuscript) if manuscript else "", record)
