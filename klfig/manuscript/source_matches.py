"""Matching the requests that are typed in a manuscript with their uses in the record.

The record shows which of the typed requests LaTeX has typeset, and what their macros expanded to.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from klfig.manuscript import typed_requests
from klfig.manuscript.record import Entry, Use
from klfig.manuscript.typed_requests import Typed


class Match(NamedTuple):
    """A typed request, with the uses that may be its own."""

    file: str
    line: int
    typed: Typed
    uses: list[Use]
    in_math: bool  # whether it surely stands in a formula
    # Whether all of `uses` come from this request, as in a loop. If False, only some of them do,
    # and it is not known which.
    certain: bool = False

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"


def _match(file: str, line: int, typed: Typed, uses: Iterable[Use]) -> Match:
    own = [use for use in uses if typed.may_expand_to(use.entry.command, use.entry.text)]
    # Only the record shows where the author's macro starts or ends a formula.
    modes = {use.in_math for use in own}
    in_math = modes != {False} if typed.context.in_math else modes == {True}
    return Match(file, line, typed, own, in_math)


def _by_line(uses: Iterable[Use]) -> dict[int, list[Use]]:
    found = defaultdict(list)
    for use in uses:
        found[use.entry.line].append(use)
    return found


def _in_turn(matches: list[Match], uses: list[Use]) -> Iterator[Match]:
    """Share out the uses of one recorded line, where several typed requests fit the same ones.

    Such requests were typeset in turn, and all of them again if they are in a loop or a frame.
    """
    fitting = {match.typed: set(match.uses) for match in matches}
    for match in matches:
        rivals = [typed for typed, own in fitting.items() if own & fitting[match.typed]]
        pool = [use for use in uses if any(use in fitting[typed] for typed in rivals)]
        turns = {typed: pool[k :: len(rivals)] for k, typed in enumerate(rivals)}
        if len(pool) % len(rivals) or any(set(turns[k]) - fitting[k] for k in rivals):
            yield match
        else:
            yield match._replace(uses=turns[match.typed], certain=True)


def _at_their_lines(file: str, text: str, uses: Mapping[int, list[Use]]) -> list[Match]:
    """Match a file's requests with the uses that were recorded at their lines.

    TeX reads an argument, a frame or an align environment to its end first, so the recorded line
    may be the last one of any of these.
    """
    breaks = [found.start() for found in re.finditer("\n", text)]
    found, by_line = [], defaultdict(list)
    for typed in typed_requests.find(text):
        line = bisect_left(breaks, typed.start) + 1
        ends = () if typed.context.in_definition else reversed(typed.context.ends)
        for last in dict.fromkeys(bisect_left(breaks, end - 1) + 1 for end in ends):
            if (match := _match(file, line, typed, uses.get(last, ()))).uses:
                by_line[last].append(match)
                break
        else:
            found.append(_match(file, line, typed, ()))
    for last, matches in by_line.items():
        found += _in_turn(matches, uses[last])
    return sorted(found, key=lambda match: match.typed.start)


def find(
    texts: Mapping[str, str], uses: Sequence[Use], file_of: Callable[[Entry], str]
) -> list[Match]:
    """Return the typed requests that LaTeX has typeset, in the order of the source.

    A request may be typeset far from its line, as in a title, a macro or a fragile frame. It is
    then matched by its text alone, with the uses that no request has at its own line.
    """
    by_file = defaultdict(list)
    for use in uses:
        by_file[file_of(use.entry)].append(use)
    found = []
    for file, text in texts.items():
        # If \input reads a file without braces, its uses are recorded under another file's name. So
        # for a file with no uses under its own name, try all uses.
        found += _at_their_lines(file, text, _by_line(by_file.get(file, uses)))
    taken = {use for match in found for use in match.uses}
    left = [use for use in uses if use not in taken]
    macros = [match for match in found if match.typed.context.in_definition]
    from_macros = {use for match in macros for use in _match(*match[:3], left).uses}
    from_text = [use for use in left if use not in from_macros]
    for k, (file, line, typed, own, *_) in enumerate(found):
        if not own:
            # A request that is neither in a definition nor deferred may be in text that LaTeX
            # skipped. It must not be matched with the uses that come from a macro.
            is_kept = typed.context.in_definition or typed.context.deferred
            found[k] = _match(file, line, typed, left if is_kept else from_text)
    return [match for match in found if match.uses]
