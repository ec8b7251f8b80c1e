"""The base class that lets klfig's objects be appended to a PyLaTeX container."""

import sys
from typing import Any


class PyLaTeXObject:
    """A virtual subclass of PyLaTeX's `LatexObject`, which does not import PyLaTeX.

    A subclass defines `_content`, and `_preamble` if it needs packages.
    """

    __slots__ = ()

    # Register this class as a virtual subclass of PyLaTeX's LatexObject, without importing PyLaTeX,
    # which is slow. A program may import PyLaTeX after making these objects, so registration waits
    # until PyLaTeX tests one with isinstance, which reads `__class__`.
    @property  # type: ignore[misc]
    def __class__(self) -> type:
        if base := getattr(sys.modules.get("pylatex.base_classes"), "LatexObject", None):
            base.register(PyLaTeXObject)
        return type(self)

    def _preamble(self) -> list[Any]:
        return []

    def _content(self) -> str:
        raise NotImplementedError

    @property
    def packages(self) -> list[Any]:
        """What a PyLaTeX document needs in its preamble for this object."""
        return self._preamble()

    def dumps(self) -> str:
        """Return the LaTeX that stands for this object in a PyLaTeX document."""
        return self._content()

    def dumps_as_content(self) -> str:
        """Return `dumps()`. PyLaTeX's containers call this."""
        return self._content()
