r"""The generated file, klfig-generated.tex, which holds the answers for a whole folder.

Each manuscript has a section that starts with `%% Paper: NAME`. In it, each answer is one
\klfig@define{KEY}{BODY}. The file ends with a table from request text to key, for HTML converters
that cannot compute a hash.
"""

import re
from collections.abc import Collection, Iterator

from klfig.errors import InputError
from klfig.manuscript import merge_conflicts
from klfig.manuscript.record import COMMANDS, Entry
from klfig.render.environment import template
from klfig.version import PACKAGE_FORMAT

NAME = "klfig-generated.tex"
UNKNOWN = "(unknown)"  # the section for a record whose manuscript is unknown

Sections = dict[str, dict[str, str]]  # each section's answers, by their keys


_REQUEST_COMMENT = re.compile(rf"^% request: ({COMMANDS}) \[([a-z,]*)\] ?(.*)", re.MULTILINE)


def request_comment(entry: Entry) -> str:
    """Return the comment line that stores a request's text inside its answer."""
    return f"% request: {entry.command} [{entry.switches}] {entry.text}"


def command_of(body: str) -> str:
    """Return the command, such as `draw`, of the request that the answer `body` is for.

    Return '' if the answer is in format 1 or 2, which do not store the request.
    """
    found = _REQUEST_COMMENT.search(body)
    return found[1] if found else ""


def _request_table(bodies: dict[str, str]) -> Iterator[tuple[str, ...]]:
    for key, body in bodies.items():
        if (found := _REQUEST_COMMENT.search(body)) and _balanced(f"{{{found[3]}}}"):
            yield key, *found.groups()
            if found[3].isupper():  # HTML converters do not uppercase titles, so list both cases
                yield key, found[1], found[2], found[3].lower()


def _balanced(body: str) -> bool:
    code = re.sub(r"\\.|%.*", "", body)
    return code.count("{") == code.count("}")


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
    if head.strip() and not head.lstrip().startswith("% Written by `klfig sync`"):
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


def _format_of(body: str) -> int:
    """Return the oldest format of klfig.sty that can read a file with this answer."""
    if re.search(r"\\pgfextra\{\\klfig@", body):  # a path drawn with low-level PGF commands
        return 4
    return 3 if _REQUEST_COMMENT.search(body) else 2 if r"\klfig@" in body else 1


def merged(
    old: str,
    own: str,
    answers: dict[str, str],
    used: Collection[str] | None = None,
    name: str = NAME,
) -> str:
    """Return the generated file's text `old`, with `answers` added to the section `own`.

    That section keeps an old answer only if its key is in `used`, or if `used` is None. No other
    section ever loses an answer: a manuscript that klfig cannot find may be in another folder, or
    on a co-author's machine. An empty body in `answers` removes its key.
    """
    stored = sections(old, name)
    kept = {key: body for key, body in stored.get(own, {}).items() if used is None or key in used}
    # TeX uses the last definition of a key, so update its copies in the other sections too.
    for bodies in stored.values():
        for key in bodies.keys() & answers.keys():
            bodies[key] = answers[key]
    stored[own] = kept | answers
    stored = {each: {k: body for k, body in held.items() if body} for each, held in stored.items()}
    filled = {each: bodies for each, bodies in sorted(stored.items()) if bodies or each != UNKNOWN}
    bodies = {key: body for section in filled.values() for key, body in section.items()}
    return template("sty/generated.tex").render(
        sections=filled,
        spellings=list(_request_table(bodies)),
        format=max(map(_format_of, bodies.values()), default=1),
    )
