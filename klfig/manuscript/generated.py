r"""The generated file, klfig-generated.tex, which holds the answers for a whole folder.

Each manuscript has a section that starts with `%% Paper: NAME`. In it, each answer is one
\klfig@define{KEY}{BODY}. The file ends with a table from request text to key, for HTML converters
that cannot compute a hash.
"""

import re
from collections.abc import Iterator

from klfig.errors import InputError
from klfig.manuscript import merge_conflicts
from klfig.manuscript.record import COMMANDS, KEYS, Entry
from klfig.render.environment import template
from klfig.version import PACKAGE_FORMAT

NAME = "klfig-generated.tex"
UNKNOWN = "(unknown)"  # the section for a record whose manuscript is unknown

Sections = dict[str, dict[str, str]]  # each section's answers, by their keys


_REQUEST_COMMENT = re.compile(rf"^% request: ({COMMANDS}) \[({KEYS})\] ?(.*)", re.MULTILINE)
_HEADING = "% Written by `klfig sync`"


def request_comment(entry: Entry) -> str:
    """Return the comment line that stores a request's text inside its answer."""
    return f"% request: {entry.command} [{entry.keys}] {entry.text}"


def _request(body: str) -> re.Match[str] | None:
    # The comment is at the end, and an answer may be long.
    return _REQUEST_COMMENT.match(body, body.rfind("\n% request: ") + 1)


def command_of(body: str) -> str:
    """Return the command, such as `draw`, of the request that the answer `body` is for.

    Return '' if the answer is in format 1 or 2, which do not store the request.
    """
    found = _request(body)
    return found[1] if found else ""


def _request_table(bodies: dict[str, str]) -> Iterator[tuple[str, ...]]:
    for key, body in bodies.items():
        found = _request(body)
        # A \klverify prints its own argument, so a converter does not look it up.
        if found and found[1] != "verify" and _balanced(f"{{{found[3]}}}"):
            yield key, *found.groups()
            if found[3].isupper():  # HTML converters do not uppercase titles, so list both cases
                yield key, found[1], found[2], found[3].lower()


def _balanced(body: str) -> bool:
    code = re.sub(r"\\.|%.*", "", body)
    return code.count("{") == code.count("}")


def is_own(text: str) -> bool:
    """Return whether a text is that of a generated file."""
    return text.lstrip().startswith(_HEADING)


def sections(text: str, name: str = NAME) -> Sections:
    """Parse the text of a generated file into its sections.

    `name` is the file's name for error messages. If the text has git conflict markers, the answers
    from both sides of the merge are kept.
    """
    result: Sections = {}
    for side in merge_conflicts.sides(text):
        for section, bodies in _sections(side, name).items():
            result.setdefault(section, {}).update(bodies)
    return result


def _sections(text: str, name: str) -> Sections:
    """Parse a text without merge conflicts. Truncated answers are left out."""
    text = text.partition("\n\\klfig@spellings")[0]
    head, *pieces = re.split(r"^%% Paper: ", text, flags=re.MULTILINE)
    if head.strip() and not is_own(head):
        raise InputError(f"{name} was not written by klfig; move it away and sync again")
    if (found := re.search(r"\\klfig@require\{(\d+)\}", head)) and int(found[1]) > PACKAGE_FORMAT:
        raise InputError(f"{name} is from a newer klfig; update klfig, or move the file away")
    result: Sections = {}
    for piece in pieces:
        section, *rest = re.split(r"^\\klfig@define\{(\w+)\}\{%\s*\n", piece, flags=re.MULTILINE)
        bodies = (body.rstrip() for body in rest[1::2])
        result[section.strip()] = {
            key: body[:-1]
            for key, body in zip(rest[::2], bodies, strict=True)
            if body.endswith("\n}") and _balanced(body[:-1])
        }
    return result


def bodies_of(stored: Sections) -> dict[str, str]:
    """Return the answers of all sections, by their keys."""
    return {key: body for section in stored.values() for key, body in section.items()}


def text_of(stored: Sections) -> str:
    """Return the text of the generated file that has these sections."""
    filled = {name: bodies for name, bodies in sorted(stored.items()) if bodies}
    return template("sty/generated.tex").render(
        sections=filled, spellings=list(_request_table(bodies_of(filled))), format=PACKAGE_FORMAT
    )
