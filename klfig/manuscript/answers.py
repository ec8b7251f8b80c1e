"""Computing the answers to a record's requests, without using files or other programs."""

import warnings
from collections.abc import Mapping
from importlib import import_module
from typing import NamedTuple

from klfig.errors import InputError, KlfigWarning
from klfig.figures.options import as_flags
from klfig.manuscript import generated, memory, request_parser
from klfig.manuscript.record import Entry, Record
from klfig.progress import progress
from klfig.system.flint_wheel import FlintMissingError

# For each command, the function of this package that takes an Entry and returns the TeX of its
# answer, or raises InputError. A module is imported only if a request needs it.
ANSWERERS = {
    "draw": "figure_answers.answer",
    "poly": "formula_answers.answer",
    "gallery": "block_requests.answer",
    "table": "block_requests.answer",
    "basis": "block_requests.answer",
    "verify": "verify_answers.answer",
}


class Diagnostic(NamedTuple):
    """An error or a warning about one request."""

    entry: Entry
    message: str
    place: str = ""  # FILE:LINE, if the fault lies in one place where the request is typed


class Answers(NamedTuple):
    bodies: dict[str, str]  # the TeX of each answer, by its key
    errors: tuple[Diagnostic, ...]
    warnings: tuple[Diagnostic, ...]


def _answer(entry: Entry) -> str:
    if "\N{REPLACEMENT CHARACTER}" in entry.text:
        raise InputError(
            "this request has a letter that is not in UTF-8; save the manuscript as UTF-8, "
            r"or write the letter as a command, such as \'e, in a `label`"
        )
    module, function = ANSWERERS[entry.command].split(".")
    body: str = getattr(import_module(f"klfig.manuscript.{module}"), function)(entry)
    body += memory.BREAKS if entry.breaks else ""
    body += f"{generated.request_comment(entry)}\n"
    memory.require_answer(body)
    return body


def _explained(message: str, entry: Entry) -> str:
    # The hints are about words and options, and the text of a \klverify is a formula.
    is_formula = entry.command == "verify"
    return message if is_formula else request_parser.with_tex_hint(message, entry.text)


def answer_all(record: Record, stored: Mapping[str, str] = {}) -> Answers:
    """Answer every valid request. `stored` has the answers that the generated file holds."""
    bodies: dict[str, str] = {}
    errors, notes = [], []
    for entry in progress(record.entries, "requests"):
        with warnings.catch_warnings(record=True, action="always", category=KlfigWarning) as caught:
            try:
                bodies[entry.key] = _answer(entry)
            except InputError as error:
                # On Overleaf, a factored polynomial may come from a sync on the author's computer.
                if isinstance(error, FlintMissingError) and entry.key in stored:
                    bodies[entry.key] = stored[entry.key]
                else:
                    errors.append(Diagnostic(entry, _explained(as_flags(str(error)), entry)))
        ours = (each for each in caught if issubclass(each.category, KlfigWarning))
        notes += [Diagnostic(entry, as_flags(str(each.message))) for each in ours]
    return Answers(bodies, tuple(errors), tuple(notes))
