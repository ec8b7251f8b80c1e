"""Answering a record that comes without its folder, as when it is dropped on the editor."""

from collections.abc import Mapping
from typing import NamedTuple

from klfig.errors import InputError
from klfig.manuscript import answers, main_file, package, storing
from klfig.manuscript import generated as generated_file
from klfig.manuscript.record import read_record
from klfig.manuscript.sources import Sources
from klfig.system.files import decode


class Answered(NamedTuple):
    files: dict[str, str]  # the texts of klfig.sty and the generated file, by their names
    answered: int  # the number of requests that have an answer and no error
    errors: tuple[str, ...]
    warnings: tuple[str, ...]


def is_generated(content: bytes) -> bool:
    """Return whether a .tex file is a generated file, and not a part of the manuscript."""
    return generated_file.is_own(decode(content))


def answer_record(
    record: bytes, generated: bytes = b"", sources: Mapping[str, bytes] = {}
) -> Answered:
    """Answer a record, and keep every answer of the earlier generated file, `generated`.

    `sources` are the manuscript's files by their names. Brackets are checked only in those.
    """
    requests = read_record(record)
    if not requests.entries:
        raise InputError("this record has no request; compile the paper, and take its new record")
    stored = generated_file.sections(decode(generated))
    texts = {name: decode(content) for name, content in sources.items()}
    main = next((name for name, text in texts.items() if main_file.is_main(text)), "")
    source = Sources(texts, main, requests)
    found = source.checked(answers.answer_all(requests))
    section = generated_file.UNKNOWN
    text, found = storing.merged(stored, section, requests._replace(whole=False), found)
    warnings = list(map(source.located, found.warnings))
    if not (requests.whole or generated):
        warnings.append(
            r"this run may have left out requests, as \includeonly or a first run does; to keep "
            f"their answers, drop your last {generated_file.NAME} together with the record"
        )
    return Answered(
        {package.NAME: package.text(), generated_file.NAME: text},
        len(found.bodies.keys() - {error.entry.key for error in found.errors}),
        tuple(map(source.located, found.errors)),
        tuple(warnings),
    )
