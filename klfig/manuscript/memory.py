"""The limit on how much of TeX's memory a folder's answers may need.

LaTeX keeps the whole generated file in memory. TeX measures its memory in units called words, and
each character of the file takes at most one word. The answer that is being typeset needs additional
memory for the TeX boxes that are built from it.
"""

from collections.abc import Mapping

from klfig import limits
from klfig.manuscript import generated

# For each command, the words of TeX memory that typesetting an answer takes per character of the
# answer, as measured. A `draw` or `poly` request is never refused for its memory: released versions
# answer those requests without this limit, and existing manuscripts must keep working.
_BOX_WORDS = {"gallery": 1, "table": 1, "basis": 6}


def is_limited(body: str) -> bool:
    return generated.command_of(body) in _BOX_WORDS


def require_alone(command: str, characters: int, advice: str) -> None:
    """Raise if an answer of this many characters would by itself overflow TeX's memory."""
    words = characters * (1 + _BOX_WORDS[command])
    limits.PAPER_MEMORY.require(words, f"this {command} needs at least", advice)


def require_together(bodies: Mapping[str, str]) -> None:
    """Raise if these answers, stored in one generated file, need more memory than TeX has."""
    boxes = (len(body) * _BOX_WORDS.get(generated.command_of(body), 0) for body in bodies.values())
    limits.PAPER_MEMORY.require(
        sum(map(len, bodies.values())) + max(boxes),
        f"with this request, the answers in {generated.NAME} need",
        "ask for less, or give each manuscript a folder of its own",
    )
