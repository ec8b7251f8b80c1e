"""One function for each kind of figure. `klfig draw KIND` and `\\klfig` call the same ones.

Every function takes `sign` and `m`. Where a figure does not depend on the sign, the sign says only
how U and D are read.
"""

from klfig.api.equations import action, blocks, combination
from klfig.api.pictures import (
    bijection,
    bruhat,
    dual,
    filling,
    inversion,
    links,
    shape,
    stack,
    strip,
    strips,
    tree,
)

__all__ = [
    "action", "bijection", "blocks", "bruhat", "combination", "dual", "filling", "inversion",
    "links", "shape", "stack", "strip", "strips", "tree",
]  # fmt: skip
