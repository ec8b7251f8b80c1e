"""The limit on how much of TeX's memory a folder's answers may need.

LaTeX reads the whole generated file, and keeps it. A character takes at most one word of memory.
The request that is being typeset needs more, for its boxes.
"""

from collections.abc import Mapping

from klfig import limits
from klfig.manuscript import generated

# For each command, the words of TeX memory that typesetting an answer takes per character of the
# answer, as measured. Commands that are not listed are never refused, since releases without this
# limit answered them.
_BOX_WORDS = {"gallery": 1, "table": 1, "basis": 6}


def is_limited(body: str) -> bool:
    return generated.command_of(body) in _BOX_WORDS


def require_alone(command: str, characters: int, advice: str) -> None:
    """Raise if an answer of this many characters would by itself overflow TeX's memory."""
    words = characters * (1 + _BOX_WORDS[command])
    limits.PAPER_MEMORY.require(words, f"this {command} needs at least", advice)


def require_together(bodies: Mapping[str, str]) -> None:
    """Refuse these answers if they would not fit in one generated file."""
    boxes = (len(body) * _BOX_WORDS.get(generated.command_of(body), 0) for body in bodies.values())
    limits.PAPER_MEMORY.require(
        sum(map(len, bodies.values())) + max(boxes),
        f"with this request, the answers in {generated.NAME} need",
        "ask for less, or give each manuscript a folder of its own",
    )
