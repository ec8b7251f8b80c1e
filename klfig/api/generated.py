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
    head, *parts = re.split(r"^%% Paper: ", text, flags=re.MULTILINE)
    if head.strip() and not head.lstrip().startswith("% Written by `klfig sync`"):
        raise InputError(f"{name} was not written by klfig; move it away and sync again")
    if (found := re.search(r"\\klfig@require\{(\d+)\}", head)) and int(found[1]) > PACKAGE_FORMAT:
        raise InputError(f"{name} is from a newer klfig; update klfig, or move the file away")
    papers: Papers = {}
    for part in parts:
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


def merged(
    old: str,
    paper: str,
    answers: dict[str, str],
    used: Collection[str] | None = None,
    present: Callable[[str], bool] = lambda _: True,
    name: str = NAME,
) -> str:
    """The old text with these answers. The paper keeps its others, unless `used` says which."""
    papers = _read(old, name)
    papers = {each: part for each, part in papers.items() if each == UNKNOWN or present(each)}
    kept = {k: body for k, body in papers.get(paper, {}).items() if used is None or k in used}
    # TeX obeys the last definition, so another paper's copy must not stay behind.
    for each, part in papers.items():
        for key in part.keys() & answers.keys():
            part[key] = answers[key]
            if each == UNKNOWN:
                del part[key]
    papers[paper] = kept | answers
    parts = [(each, part) for each, part in sorted(papers.items()) if part or each != UNKNOWN]
    newer = any(r"\klfig@" in body for _, part in parts for body in part.values())
    return template("generated.tex").render(papers=parts, format=PACKAGE_FORMAT if newer else 1)
