"""Drawing functions, one for each kind of figure that `klfig draw` and `\\klfig` offer.

Every function takes `sign` and `m`. Where a figure does not depend on the sign, the sign says only
how a word written in the steps U (up) and D (down) is read.
"""

# Code editors and mypy read draw.pyi in place of this file.

from klfig.api.draw import drawing_function
from klfig.figures.kinds import KINDS

__all__ = sorted(KINDS)
globals().update({name: drawing_function(kind) for name, kind in KINDS.items()})
