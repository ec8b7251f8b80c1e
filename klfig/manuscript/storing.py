"""Merging a record's answers into the sections of the generated file."""

from klfig.errors import LimitError
from klfig.manuscript import generated, memory, request_notes
from klfig.manuscript.answers import Answers, Diagnostic
from klfig.manuscript.generated import Sections
from klfig.manuscript.record import Record


def _without_room(stored: Sections, own: str, new: dict[str, str]) -> dict[str, str]:
    """Return the keys of the answers for which TeX's memory has no room, each with its message.

    The other manuscripts' answers have the first claim. Next come those in `new`, of which the ones
    that are stored already go first. The other answers of the section `own` come last.
    """
    others = generated.bodies_of({name: each for name, each in stored.items() if name != own})
    known = stored.get(own, {})
    bodies = others | known | new
    budget, refused = memory.Budget(), {}
    for key in dict.fromkeys([*others, *(key for key in new if key in known), *new, *known]):
        try:
            budget.add(bodies[key])
        except LimitError as error:
            refused[key] = str(error)
    return refused


def merged(
    stored: Sections, own: str, record: Record, answers: Answers, job: str = ""
) -> tuple[str, Answers]:
    """Return the generated file's text, with the answers in the section `own`.

    Also return the answers, with an error in place of each one that TeX's memory has no room for.
    If the record is whole, the section keeps no earlier answer. `job` is its \\jobname, if known.
    """
    # An empty body removes the earlier answer to a request that is now refused.
    new = {entry.key: answers.bodies.get(entry.key, "") for entry in record.entries}
    refused = _without_room(stored, own, new)
    late = (Diagnostic(each, refused[each.key]) for each in record.entries if each.key in refused)
    answers = Answers(
        {key: body for key, body in answers.bodies.items() if key not in refused},
        (*answers.errors, *late),
        answers.warnings,
    )
    new |= request_notes.of_record(record, answers, job)
    kept = {} if record.whole else stored.get(own, {})
    # TeX uses the last definition of a key, so its copies in the other sections change too.
    latest = new | dict.fromkeys(refused.keys() - {f"notes{key}" for key in new}, "")
    sections = {
        name: {key: body for key, old in bodies.items() if (body := latest.get(key, old))}
        for name, bodies in (stored | {own: kept | new}).items()
    }
    return generated.text_of(sections), answers
