"""The one limit on how much of TeX's memory a folder's answers may need.

pdflatex has 5 million words of memory. LaTeX with TikZ takes 0.6 million, and a dozen large
packages as much again. LaTeX keeps the whole generated file in memory, at no more than one word for
each character. While it typesets an answer, it also needs working memory for copies of the answer
and for the boxes that are built from it.

The rates below are upper bounds from runs of pdflatex, with each request in its worst place: a
display for a formula, and a float for anything else. A test measures them again.
"""

from klfig import limits
from klfig.manuscript import generated

# For each command, the words of working memory for one character of an answer.
_PER_CHARACTER = {"draw": 2.7, "gallery": 3, "poly": 9, "basis": 9, "table": 11, "verify": 0}
_PER_NODE = 550  # the further words for a TikZ node, which is a text or the point of a named part
# This many figures and formulas may be in memory at once, on one page or in floats not yet placed.
_AT_ONCE = 10
_FLOWING = "gallery", "table"  # A large one fills pages of its own, so only one counts at a time.
# A gallery or a table that breaks across pages is typeset only once, and is not copied. It then
# needs this share of its working memory. Its answer says so in a comment.
_BREAKING_SHARE, BREAKS = 0.25, "% It breaks across pages.\n"
_ADVICE = {
    "draw": "draw less, or include the PDF that klfig draw writes",
    "poly": "give `m`, or use shorter words",
    "gallery": "select less, as with `limit`, or include the PDF that klfig gallery writes",
    "table": "select less, as with `between`, or include the PDF that klfig table writes",
    "basis": "ask poly for single terms",
    "verify": "split it",
}


def _working(body: str) -> int:
    # An answer of format 1 or 2 does not name its command.
    rate = _PER_CHARACTER[generated.command_of(body) or "draw"]
    words = rate * len(body) + _PER_NODE * (body.count("node") + body.count(r"\klfig@point"))
    return round(words * _BREAKING_SHARE if f"\n{BREAKS}" in body else words)


def _require(command: str, words: int) -> None:
    name = {"draw": "figure", "poly": "polynomial"}.get(command, command)
    limits.PAPER_MEMORY.require(words, f"this {name} may need", _ADVICE[command])


def require_alone(command: str, characters: int) -> None:
    """Raise if any answer of this many characters is too large, before it is written out."""
    least_rate = _PER_CHARACTER[command] * (_BREAKING_SHARE if command in _FLOWING else 1)
    _require(command, round(characters * (1 + least_rate)))


def require_answer(body: str) -> None:
    """Raise if this answer is too large by itself."""
    _require(generated.command_of(body), len(body) + _working(body))


class Budget:
    """The memory that the answers added so far need together."""

    def __init__(self) -> None:
        self._held = self._flowing = 0
        self._largest: list[int] = []  # the working memory of the largest figures and formulas

    @property
    def words(self) -> int:
        return self._held + self._flowing + sum(self._largest)

    def add(self, body: str) -> None:
        """Count one more answer, or raise LimitError if there is no room for it."""
        held, flowing, largest = self._held + len(body), self._flowing, self._largest
        if generated.command_of(body) in _FLOWING:
            flowing = max(flowing, _working(body))
        else:
            largest = sorted([*largest, _working(body)])[-_AT_ONCE:]
        limits.PAPER_MEMORY.require(
            held + flowing + sum(largest),
            f"with this request, the answers in {generated.NAME} may need",
            "ask for less, or give each manuscript a folder of its own",
        )
        self._held, self._flowing, self._largest = held, flowing, largest
