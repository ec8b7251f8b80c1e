"""Factory for the functions of `klfig.draw`, one for each kind of figure."""

from collections.abc import Callable
from typing import Any

from klfig.api.figures import Figure
from klfig.figures import request, signatures
from klfig.figures.kinds import Kind


def drawing_function(kind: Kind) -> Callable[..., Figure]:
    """Make the public function of a kind, with the signature and help that `help` shows."""
    signature = signatures.signature(kind).replace(return_annotation=Figure)

    def draw(*positional: Any, **keywords: Any) -> Figure:
        try:
            given = signature.bind(*positional, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{kind.name}(): {error}") from None
        arguments = [given.pop(name, None) for name in kind.arguments]
        return Figure(request.read(kind.name, arguments, given))

    draw.__module__ = "klfig.draw"
    draw.__name__ = draw.__qualname__ = kind.name
    draw.__doc__ = signatures.docstring(kind)
    vars(draw)["__signature__"] = signature
    return draw
