"""The one limit on how much of TeX's memory a folder's answers may need.

LaTeX keeps the whole generated file in memory. TeX measures its memory in units called words, and
each character of the file takes at most one word. The answer that is being typeset needs additional
memory for the TeX boxes that are built from it.
"""

from klfig import limits
from klfig.manuscript import generated

# For each command, the words of TeX memory that typesetting an answer takes per character of the
# answer, as measured.
_BOX_WORDS = {"gallery": 1, "table": 1, "basis": 6}


def require_alone(command: str, characters: int, advice: str) -> None:
    """Raise if an answer of this many characters would by itself overflow TeX's memory."""
    words = characters * (1 + _BOX_WORDS.get(command, 6))
    limits.PAPER_MEMORY.require(words, f"this {command} needs at least", advice)


def require_answer(body: str) -> None:
    require_alone(generated.command_of(body), len(body), "ask for less")


class Budget:
    """The memory that the answers added so far need together."""

    def __init__(self) -> None:
        self._held = self._working = 0

    def add(self, body: str) -> None:
        """Count one more answer, or raise LimitError if there is no room for it."""
        held = self._held + len(body)
        working = max(self._working, len(body) * _BOX_WORDS.get(generated.command_of(body), 6))
        limits.PAPER_MEMORY.require(
            held + working,
            f"with this request, the answers in {generated.NAME} need",
            "ask for less, or give each manuscript a folder of its own",
        )
        self._held, self._working = held, working
