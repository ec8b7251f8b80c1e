"""The options that change how a gallery shows its configurations."""

from typing import NamedTuple


class CardStyle(NamedTuple):
    """Options with the same meaning as for `draw bijection`."""

    only: str | None = None
    q: bool = False
    colour: bool = False
    dividers: bool = False
    weights: bool = False
    numbers: bool = False
