"""klfig-generated.tex: the answers for every paper in a folder."""

import re
from collections.abc import Callable, Collection

from klfig.errors import InputError
from klfig.render.environment import template
from klfig.version import PACKAGE_FORMAT

NAME = "klfig-generated.tex"
UNKNOWN = "(unknown)"  # the name of a paper of which only the record is at hand

Papers = dict[str, dict[str, str]]  # for each paper, the answer to each key


def _read(text: str, name: str) -> Papers:
    head, *sections = re.split(r"^%% Paper: ", text, flags=re.MULTILINE)
    if head.strip() and not head.lstrip().startswith("% Written by `klfig sync`"):
        raise InputError(f"{name} was not written by klfig; move it away and sync again")
    if (found := re.search(r"\\klfig@require\{(\d+)\}", head)) and int(found[1]) > PACKAGE_FORMAT:
        raise InputError(f"{name} is from a newer klfig; update klfig, or move the file away")
    papers: Papers = {}
    for part in sections:
        paper, *rest = re.split(r"^\\klfig@define\{(\w+)\}\{%\s*\n", part, flags=re.MULTILINE)
        bodies = (body.rstrip() for body in rest[1::2])
        papers[paper.strip()] = {
            key: body[:-1]
            for key, body in zip(rest[::2], bodies, strict=True)
            if body.endswith("\n}") and _balanced(body[:-1])  # not if the file was cut short
        }
    return papers


def _balanced(body: str) -> bool:
    code = re.sub(r"\\.|%.*", "", body)
    return code.count("{") == code.count("}")


def parts(text: str, name: str = NAME) -> list[str]:
    """Return the names under which the file holds answers."""
    return list(_read(text, name))


def merged(
    old: str,
    paper: str,
    answers: dict[str, str],
    used: Collection[str] | None = None,
    present: Callable[[str], bool] = lambda _: True,
    name: str = NAME,
) -> str:
    """Return the old text with these answers. The manuscript keeps its others that are `used`.

    If `used` is not known it keeps them all. It then also takes over those of any manuscript that
    is no longer `present`, since it may be that one under a new name.
    """
    papers = _read(old, name)
    gone = [papers.pop(each) for each in list(papers) if each != UNKNOWN and not present(each)]
    held = {key: body for part in (*gone, papers.get(paper, {})) for key, body in part.items()}
    kept = {key: body for key, body in held.items() if used is None or key in used}
    # TeX obeys the last definition, so another paper's copy must not stay behind.
    for each, part in papers.items():
        for key in part.keys() & answers.keys():
            part[key] = answers[key]
            if each == UNKNOWN:
                del part[key]
    papers[paper] = kept | answers
    filled = [(each, part) for each, part in sorted(papers.items()) if part or each != UNKNOWN]
    newer = any(r"\klfig@" in body for _, part in filled for body in part.values())
    return template("generated.tex").render(papers=filled, format=PACKAGE_FORMAT if newer else 1)
