"""Polynomials in q and u with no negative coefficient, packed into large integers.

At q = 2^bits, a polynomial in q is one integer, whose digits in that base are its coefficients:
1 + 3q + 2q² is 0x020301 for bits = 8. Polynomials are then added and multiplied as integers, and
multiplication by q is a left shift by `bits`. Only the final result is unpacked, so only its
coefficients must be less than 2^bits. Those of intermediate results may be larger.
"""

import struct
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from klfig.maths.laurent import has_flint


def digits(number: int, bits: int) -> list[int]:
    """Return the digits in the base 2^bits, the lowest first. `bits` is a multiple of 8."""
    width = bits // 8
    data = number.to_bytes(-(-number.bit_length() // bits) * width, "little")
    return [int.from_bytes(digit, "little") for (digit,) in struct.iter_unpack(f"{width}s", data)]


class Packed:
    """The polynomial 2^shift · u^power · (rows[0] + rows[1] u + …).

    Each row is a polynomial in q, packed into one integer of Python or FLINT. The common factor
    2^shift · u^power is stored apart, so that the rows need no long runs of zeros. `power` may be
    negative.
    """

    __slots__ = ("power", "rows", "shift")

    def __init__(self, rows: list[Any], shift: int = 0, power: int = 0) -> None:
        self.rows, self.shift, self.power = rows, shift, power

    def times(self, shift: int, power: int) -> "Packed":
        return Packed(self.rows, self.shift + shift, self.power + power)

    def times_difference(self, high: int, low: int) -> "Packed":
        """Multiply by 2^high − 2^low, for high > low."""
        return Packed([(r << high - low) - r for r in self.rows], self.shift + low, self.power)

    def __floordiv__(self, divisor: int) -> "Packed":
        """Divide by an odd number that divides every row."""
        return Packed([r // divisor for r in self.rows], self.shift, self.power)

    def _rows_over(self, shift: int, power: int) -> list[Any]:
        """Return the rows that give the same polynomial with this smaller `shift` and `power`."""
        more = self.shift - shift
        return [0] * (self.power - power) + ([r << more for r in self.rows] if more else self.rows)

    def __add__(self, other: "Packed") -> "Packed":
        if not (self.rows and other.rows):
            return self if self.rows else other
        shift, power = min(self.shift, other.shift), min(self.power, other.power)
        both = self._rows_over(shift, power), other._rows_over(shift, power)
        return Packed([a + b for a, b in zip_longest(*both, fillvalue=0)], shift, power)

    def __mul__(self, other: "Packed") -> "Packed":
        if not (self.rows and other.rows):
            return Packed([])
        rows: list[Any] = [0] * (len(self.rows) + len(other.rows) - 1)
        for i, a in enumerate(self.rows):
            for j, b in enumerate(other.rows, i):
                rows[j] = rows[j] + a * b if rows[j] else a * b
        return Packed(rows, self.shift + other.shift, self.power + other.power)

    def columns(self, bits: int) -> Iterator[tuple[int, tuple[int, ...]]]:
        """Yield (a, coefficients) for each power q^a.

        The coefficients are those of q^a u^power, q^a u^(power + 1), and so on.
        """
        rows = (digits(int(row), bits) for row in self.rows)
        return enumerate(zip_longest(*rows, fillvalue=0), self.shift // bits)


def one(bits: int) -> Packed:
    """Return the polynomial 1.

    The result holds either a Python integer or a FLINT integer, and all later arithmetic uses that
    type. FLINT's integers are faster. But if `bits` is small, the whole computation takes less time
    than importing FLINT, so a Python integer is used.
    """
    if bits <= 40 or not has_flint():
        return Packed([1])
    from flint import fmpz

    return Packed([fmpz(1)])
