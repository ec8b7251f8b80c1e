"""Size limits for jobs. The user can raise each limit with an environment variable."""

import math
import os
from typing import NamedTuple

from klfig.errors import InputError, LimitError, excerpt

# Every LimitError message ends with this advice, followed by the variable's name.
RAISE_ADVICE = "raise the limit with the environment variable"


class Limit(NamedTuple):
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable, "").strip()
        if not text:
            return self.default
        if not (text.isascii() and text.isdigit() and len(text) <= 18 and int(text) > 0):
            raise InputError(f"{self.variable} must be a positive integer, not {excerpt(text)}")
        return int(text)

    def require(self, size: int, job: str, narrow: str) -> None:
        """Raise LimitError if `size` exceeds the limit.

        `job` is the start of the message, such as 'the word has'. `narrow` is advice on how to make
        the job smaller, such as 'use a smaller N'.
        """
        if size > self.value:
            raise LimitError(
                f"{job} {format_size(size)} {self.unit}, past the limit of {self.value:,}; "
                f"{narrow}, or {RAISE_ADVICE} {self.variable}"
            )


def format_size(size: int) -> str:
    """Write a size with commas, or as a power of ten if it is huge."""
    return f"{size:,}" if size < 10**18 else f"about 10^{round(math.log10(size))}"


LENGTH = Limit("KLFIG_MAX_LENGTH", 128, "letters")
HECKE = Limit("KLFIG_MAX_HECKE", 9, "letters")
CHECK = Limit("KLFIG_MAX_CHECK", 8, "letters")
TERMS = Limit("KLFIG_MAX_TERMS", 20_000, "terms")
FACTOR = Limit("KLFIG_MAX_FACTOR", 5_000, "terms")
SEARCH = Limit("KLFIG_MAX_SEARCH", 200_000, "configurations")
CASES = Limit("KLFIG_MAX_CASES", 20_000, "cases")
STEPS = Limit("KLFIG_MAX_STEPS", 30_000_000, "steps of arithmetic")
ENTRIES = Limit("KLFIG_MAX_ENTRIES", 6_000_000, "entries")
ROWS = Limit("KLFIG_MAX_ROWS", 25_000, "rows")
MATRIX = Limit("KLFIG_MAX_MATRIX", 100_000, "entries that are not 0")
PICTURES = Limit("KLFIG_MAX_PICTURES", 40_000, "pictures")
TIKZ_BOXES = Limit("KLFIG_MAX_TIKZ_BOXES", 200_000, "boxes")
GALLERY_BOXES = Limit("KLFIG_MAX_GALLERY_BOXES", 2_000_000, "boxes")
PAPER_MEMORY = Limit("KLFIG_MAX_PAPER_MEMORY", 3_400_000, "words of TeX's memory")
BOXES = Limit("KLFIG_MAX_BOXES", 5_050, "boxes")
VERTICES = Limit("KLFIG_MAX_VERTICES", 256, "vertices")
PIXELS = Limit("KLFIG_MAX_PIXELS", 100_000_000, "pixels")
SECONDS = Limit("KLFIG_MAX_SECONDS", 600, "seconds")
