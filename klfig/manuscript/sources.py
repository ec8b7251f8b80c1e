"""A manuscript's source files, and the place in them at which each recorded request is typed.

TeX cannot see what stands beside a request, so sync checks that here. The record shows which of
the typed requests LaTeX has typeset, and what their macros expanded to.
"""

import os
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path, PurePath
from typing import NamedTuple

from klfig.errors import excerpt
from klfig.manuscript import brackets, main_file, typed_requests
from klfig.manuscript.answers import Answers, Diagnostic
from klfig.manuscript.record import Entry, Record, Use
from klfig.manuscript.typed_requests import Typed
from klfig.system import files, tex

_FORMULAS = "poly", "basis"
_SHOWN = 60  # the most characters of a source line that a message shows on each side of a request


class _Match(NamedTuple):
    """A typed request, with the uses in the record that may be its own."""

    file: str
    line: int
    typed: Typed
    uses: list[Use]
    # Whether the uses are all its own, as in a loop. If not, only some unknown ones are.
    certain: bool
    in_math: bool

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"


class Sources:
    """The texts of a manuscript's files by their names. `main` is empty if that file is missing."""

    def __init__(self, texts: Mapping[str, str], main: str, record: Record) -> None:
        self._texts, self._main, self._record = texts, main, record

    def _file(self, entry: Entry) -> str:
        """Return the name of the file that TeX was reading when it recorded the entry."""
        if entry.file in ("", f"{tex.JOB}.tex"):
            return self._main
        same = (name for name in self._texts if PurePath(name).match(_literal(entry.file)))
        return next(same, entry.file)

    def _at_their_lines(self, file: str, uses: Mapping[int, list[Use]]) -> Iterator[_Match]:
        """Match a file's requests with the uses that were recorded at their lines.

        TeX reads an argument, a frame or an align environment to its end first, so the recorded
        line may be the last one of any of these.
        """
        text = self._texts[file]
        breaks = [found.start() for found in re.finditer("\n", text)]
        alike: dict[tuple[int, ...], list[_Match]] = defaultdict(list)
        for typed in typed_requests.find(text):
            ends = () if typed.context.in_definition else reversed(typed.context.ends)
            at_ends = (uses.get(bisect_left(breaks, end - 1) + 1, []) for end in ends)
            own = next(filter(None, (_fitting(typed, each) for each in at_ends)), [])
            in_math = typed.context.in_math or all(use.in_math for use in own)
            line = bisect_left(breaks, typed.start) + 1
            alike[tuple(map(id, own))].append(_Match(file, line, typed, own, False, in_math))
        # Requests that fit the same uses were typeset in turn, perhaps several times over.
        shared = defaultdict(set)
        for group in alike:
            for use in group:
                shared[use].add(group)
        for group, matches in alike.items():
            in_turn = group and not len(group) % len(matches)
            if in_turn and all(len(shared[use]) == 1 for use in group):
                for k, match in enumerate(matches):
                    yield match._replace(uses=match.uses[k :: len(matches)], certain=True)
            else:
                yield from matches

    @cached_property
    def _matches(self) -> list[_Match]:
        """The typed requests that LaTeX has typeset, in the order of the source.

        A request may be typeset far from its line, as in a title, a macro or a fragile frame. It is
        then matched by its text, with the uses that no request has at its own line.
        """
        by_place: dict[str, dict[int, list[Use]]] = defaultdict(lambda: defaultdict(list))
        for use in self._record.uses:
            by_place[self._file(use.entry)][use.entry.line].append(use)
        found = [
            match
            for file in self._texts
            for match in sorted(self._at_their_lines(file, by_place[file]), key=_start)
        ]
        taken = {id(use) for match in found for use in match.uses}
        left = [use for use in self._record.uses if id(use) not in taken]
        macros = [match.typed for match in found if match.typed.context.in_definition]
        from_macros = {id(use) for typed in macros for use in _fitting(typed, left)}
        from_text = [use for use in left if id(use) not in from_macros or _is_copied(use.entry)]
        for k, match in enumerate(found):
            if not match.uses:
                context = match.typed.context
                uses = _fitting(match.typed, left if context.in_definition else from_text)
                in_math = context.in_math or all(use.in_math for use in uses)
                found[k] = match._replace(uses=uses, in_math=in_math)
        return [match for match in found if match.uses]

    def _bracket_faults(self, bodies: Mapping[str, str]) -> Iterator[Diagnostic]:
        wrong: list[tuple[_Match, dict[Entry, str]]] = []
        for match in self._matches:
            context = match.typed.context
            if match.in_math and not (context.in_definition or context.verified):
                entries = {use.entry.key: use.entry for use in match.uses}
                printed = {e: brackets.printed(bodies.get(key, "")) for key, e in entries.items()}
                faults = {
                    entry: f"prints {_shortened(text)} {fault}"
                    for entry, text in printed.items()
                    if entry.command in _FORMULAS
                    and text
                    and (fault := brackets.fault(text, context))
                }
                if faults and (match.certain or len(faults) == len(entries)):
                    wrong.append((match, faults))
        for match, faults in wrong:
            line = self._bracketed(
                match, [each.typed for each, _ in wrong if each.file == match.file]
            )
            for entry, fault in faults.items():
                message = f"\\kl{entry.command} {fault}, which changes the formula; write {line}"
                yield Diagnostic(entry, message, match.place)

    def _bracketed(self, match: _Match, requests: list[Typed]) -> str:
        """Return the source line of a match, with brackets round each of these requests in it."""
        text, typed = self._texts[match.file], match.typed
        start = max(text.rfind("\n", 0, typed.start) + 1, typed.start - _SHOWN)
        end = min(f"{text}\n".find("\n", typed.end), typed.end + _SHOWN)
        marks = {start: "", end: ""}
        for each in requests:
            if start <= each.start and each.end <= end:
                marks[each.start] = marks.get(each.start, "") + "("
                marks[each.end] = ")" + marks.get(each.end, "")
        cuts = sorted(marks)
        line = "".join(marks[a] + text[a:b] for a, b in zip(cuts, [*cuts[1:], end], strict=True))
        # The comments stay out of the message, which is stored in a file that gets published.
        return " ".join(typed_requests.without_comments(line).split())

    def _caret_faults(self) -> Iterator[Diagnostic]:
        """Yield an error for each request in which TeX has read ^^ as the code of a character."""
        for match in self._matches:
            typed = match.typed.text
            garbled = [use for use in match.uses if use.entry.text.count("^^") < typed.count("^^")]
            if match.typed.command != "verify" and len(garbled) == len(match.uses):
                entry = garbled[0].entry
                message = f"TeX has read the ^^ of {excerpt(typed)} as a code; write ^{{}}^ there"
                yield Diagnostic(entry, message, match.place)

    def checked(self, answers: Answers) -> Answers:
        """Return the answers, with an error for each place at which one would print a falsehood."""
        bodies, errors, warnings = answers
        formulas = [e for e in self._record.entries if e.command in _FORMULAS and e.key in bodies]
        if formulas:
            errors += tuple(self._bracket_faults(bodies))
        if any("^^" in text for text in self._texts.values()):
            errors += tuple(each for each in self._caret_faults() if each.entry.key in bodies)
        if unread := [entry for entry in formulas if not self._has_file_of(entry)]:
            message = (
                "the brackets round this request and any others in its file are not checked, "
                "since klfig does not have that file"
            )
            warnings += (Diagnostic(unread[0], message),)
        return Answers(bodies, errors, warnings)

    def _has_file_of(self, entry: Entry) -> bool:
        return bool(self._main) if _is_copied(entry) else self._file(entry) in self._texts

    def _place(self, entry: Entry) -> str:
        """Return FILE:LINE of a request for a message, or only FILE if the line is not known."""
        for match in self._matches:
            keys = {use.entry.key for use in match.uses}
            is_own = entry.key in keys and (match.certain or len(keys) == 1)
            if is_own and not match.typed.context.in_definition:
                return match.place
        file = self._main if _is_copied(entry) else self._file(entry)
        # The package endfloat typesets a copy of each float, whose lines the record then has.
        if _is_copied(entry) or re.search(r"\bendfloat\b", self._texts.get(file, "")):
            return file or entry.file
        return f"{file}:{entry.line}" if file else f"line {entry.line}"

    def located(self, diagnostic: Diagnostic) -> str:
        return f"{diagnostic.place or self._place(diagnostic.entry)}: {diagnostic.message}"


def _start(match: _Match) -> int:
    return match.typed.start


def _literal(name: str) -> str:
    return re.sub(r"[*?[]", r"[\g<0>]", PurePath(name).name)


def _fitting(typed: Typed, uses: list[Use]) -> list[Use]:
    return [use for use in uses if typed.may_expand_to(use.entry.command, use.entry.text)]


def _is_copied(entry: Entry) -> bool:
    """Return whether TeX read the request from beamer's copy of a fragile frame."""
    return entry.file.endswith(".vrb")


def _shortened(formula: str) -> str:
    return (
        formula if len(formula) <= 30 else f"{formula[:26].rpartition(' ')[0] or formula[:26]} ..."
    )


def _shown_name(path: Path) -> str:
    here = Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)


def read(manuscript: Path | None, folder: Path, record: Record) -> Sources:
    """Read the main file, and the files that the record names. LaTeX is run in `folder`."""
    named = dict.fromkeys(use.entry.file for use in record.uses)
    waiting = [manuscript, *(folder / name for name in named if name)]
    texts: dict[str, str] = {}
    for path in waiting:
        is_source = path and os.path.isfile(path) and path.suffix != ".vrb"
        if path and is_source and (name := _shown_name(path)) not in texts:
            texts[name] = files.read_text(path)
            # LaTeX does not learn the name of a file that \input reads without braces.
            bare = re.findall(r"\\input\s+([^\s{}\\]+)", texts[name])
            waiting += [main_file.latex_file(folder / each) for each in bare]
    return Sources(texts, _shown_name(manuscript) if manuscript else "", record)
