"""Figures and parabolic Kazhdan–Lusztig polynomials for the pair (B_N, A_{N-1}).

Grassmannians and type D are covered too: see `type` and `notation` in the help of `poly`.
The public API is the names in `__all__`. The subpackages are private and may change.

>>> klfig.poly("111111", "211212", m=1)
1 + 2*t^2 + 2*t^4 + t^6
"""

from importlib import import_module
from typing import TYPE_CHECKING

from klfig.errors import InputError, KlfigError, KlfigWarning, LimitError, TeXError
from klfig.version import VERSION as __version__

__all__ = [
    "Basis", "Check", "Configuration", "Configurations", "Edge", "Figure", "Filling", "Gallery",
    "InputError", "KlfigError", "KlfigWarning", "Labelling", "Labellings", "LimitError",
    "LinkPattern", "Polynomial", "Shape", "Table", "TeXError", "Tree", "Verdict", "__version__",
    "act", "basis", "check", "configurations", "draw", "figure", "filling", "gallery", "interval",
    "judge", "labellings", "length", "leq", "link_pattern", "poly", "read_strips", "shape", "sty",
    "sync", "t", "t_N", "table", "tree", "verify", "word", "words",
]  # fmt: skip

# Each module is loaded when one of its names is first used, so that one figure starts quickly.
_MODULES = {
    "actions": "act",
    "bases": "Basis basis",
    "checks": "Check check",
    "configurations": "Configuration Configurations Labelling Labellings configurations labellings",
    "figures": "Figure figure",
    "galleries": "Gallery gallery",
    "objects": "Edge Filling LinkPattern Shape Tree filling link_pattern shape tree",
    "polynomials": "Polynomial poly t t_N",
    "stacks": "Verdict judge read_strips",
    "sync": "sty sync",
    "tables": "Table table",
    "verify": "verify",
    "words": "interval length leq word words",
}

if TYPE_CHECKING:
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
    from klfig.api.objects import (
        Edge,
        Filling,
        LinkPattern,
        Shape,
        Tree,
        filling,
        link_pattern,
        shape,
        tree,
    )
    from klfig.api.polynomials import Polynomial, poly, t, t_N
    from klfig.api.stacks import Verdict, judge, read_strips
    from klfig.api.sync import sty, sync
    from klfig.api.tables import Table, table
    from klfig.api.verify import verify
    from klfig.api.words import interval, length, leq, word, words
else:

    def __getattr__(name):
        if name == "draw":
            return import_module("klfig.draw")
        for module, names in _MODULES.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"klfig.api.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'klfig' has no attribute {name!r}")

    def __dir__():
        return sorted(__all__)
