r"""The generated file, klfig-generated.tex, which holds the answers for a whole folder.

Each manuscript has a section that starts with `%% Paper: NAME`. In it, each answer is one
\klfig@define{KEY}{BODY}.
"""

import re
from collections.abc import Callable, Collection

from klfig.errors import InputError
from klfig.render.environment import template
from klfig.version import PACKAGE_FORMAT

NAME = "klfig-generated.tex"
UNKNOWN = "(unknown)"  # the section of a manuscript of which only the record is at hand

Sections = dict[str, dict[str, str]]  # each section's answers, by their keys


def _balanced(body: str) -> bool:
    code = re.sub(r"\\.|%.*", "", body)
    return code.count("{") == code.count("}")


def sections(text: str, name: str = NAME) -> Sections:
    """Read the text of the file `name`. An answer that was cut short is left out."""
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


def merged(
    old: str,
    own: str,
    answers: dict[str, str],
    used: Collection[str] | None = None,
    present: Callable[[str], bool] = lambda _: True,
    name: str = NAME,
) -> str:
    """Return the old text with these answers in the section `own`, beside those still `used`.

    If `used` is not known the section keeps them all. It then also takes over those of any
    manuscript that is no longer `present`, since it may be that one under a new name.
    """
    stored = sections(old, name)
    gone = [stored.pop(each) for each in list(stored) if each != UNKNOWN and not present(each)]
    held = {key: body for bodies in (*gone, stored.get(own, {})) for key, body in bodies.items()}
    kept = {key: body for key, body in held.items() if used is None or key in used}
    # TeX obeys the last definition, so another section's copy must not stay behind.
    for section, bodies in stored.items():
        for key in bodies.keys() & answers.keys():
            bodies[key] = answers[key]
            if section == UNKNOWN:
                del bodies[key]
    stored[own] = kept | answers
    filled = {each: bodies for each, bodies in sorted(stored.items()) if bodies or each != UNKNOWN}
    newer = any(r"\klfig@" in body for bodies in filled.values() for body in bodies.values())
    version = PACKAGE_FORMAT if newer else 1
    return template("sty/generated.tex").render(sections=filled, format=version)
