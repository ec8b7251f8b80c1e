"""The `Turn` class: a flip and a rotation by a multiple of 45°, as a map of coordinates."""

from math import sqrt
from typing import NamedTuple

_Point = tuple[float, float]
# The eight directions, anticlockwise from the right.
DIRECTIONS = (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)
ANGLES = 0, 45, 90, 135, 180, -135, -90, -45  # The canonical angle of each, in degrees.


def tidy(value: float, places: int = 4) -> float:
    """Round a coordinate. A whole number becomes an integer, so that no output has −0.0."""
    value = round(value, places)
    return int(value) if value == int(value) else value


class Turn(NamedTuple):
    """An optional flip upside down, followed by an anticlockwise rotation.

    A rotation by an odd multiple of 45° also makes the unit of length √2 times as long. So a
    diagonal step (1, 1) becomes a step such as (0, 1), and coordinates stay exact.
    """

    degrees: int = 0  # One of `ANGLES`.
    flip: bool = False

    def __bool__(self) -> bool:
        return bool(self.degrees or self.flip)

    @property
    def diagonal(self) -> bool:
        """Whether the rotation makes diagonal steps horizontal and vertical."""
        return self.degrees % 90 != 0

    @property
    def stretch(self) -> float:
        """The length of the new unit, in old units."""
        return sqrt(2) if self.diagonal else 1

    @property
    def reverses(self) -> bool:
        """Whether a line that ran from left to right points leftwards after the rotation."""
        return abs(self.degrees) > 90

    def point(self, at: _Point) -> _Point:
        """Return the new coordinates of a point."""
        (c, s), x, y = DIRECTIONS[self.degrees // 45], at[0], -at[1] if self.flip else at[1]
        norm = c * c + s * s
        return tidy((c * x - s * y) / norm), tidy((s * x + c * y) / norm)

    def back(self, at: _Point) -> _Point:
        """Return the old coordinates of a point. It is the inverse of `point`."""
        (c, s), (x, y) = DIRECTIONS[self.degrees // 45], at
        return tidy(c * x + s * y), tidy((s * x - c * y) if self.flip else (c * y - s * x))

    def vector(self, offset: _Point) -> _Point:
        """Flip and rotate an offset in points. Unlike `point`, this preserves its length."""
        x, y = self.point(offset)
        return x * self.stretch, y * self.stretch

    def direction(self, old: tuple[int, int]) -> tuple[int, int]:
        """Turn one of the eight `DIRECTIONS`."""
        k = DIRECTIONS.index(old)
        return DIRECTIONS[((-k if self.flip else k) + self.degrees // 45) % 8]
