"""Figures and parabolic Kazhdan–Lusztig polynomials for the pair (B_N, A_{N-1}).

The public API is the names below. The subpackages are private and may change.
"""

from klfig import draw
from klfig.api.actions import act
from klfig.api.bases import Basis, basis
from klfig.api.checks import Check, check
from klfig.api.configurations import (
    Configuration,
    Configurations,
    Labelling,
    Labellings,
    configurations,
    labellings,
)
from klfig.api.figures import Figure, figure
from klfig.api.galleries import Gallery, gallery
from klfig.api.polynomials import Polynomial, leq, poly, t, t_N, word
from klfig.api.stacks import Verdict, judge, read_strips
from klfig.api.sync import sty, sync
from klfig.api.tables import Table, table
from klfig.errors import InputError, KlfigError, LimitError, TeXError
from klfig.version import VERSION as __version__

__all__ = [
    "Basis", "Check", "Configuration", "Configurations", "Figure", "Gallery", "InputError",
    "KlfigError", "Labelling", "Labellings", "LimitError", "Polynomial", "Table", "TeXError",
    "Verdict", "__version__", "act", "basis", "check", "configurations", "draw", "figure",
    "gallery", "judge", "labellings", "leq", "poly", "read_strips", "sty", "sync", "t", "t_N",
    "table", "word",
]  # fmt: skip
