"""The base class that lets klfig's objects stand in a PyLaTeX document."""

import sys
from collections.abc import Sequence
from copy import copy
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from klfig.api.pylatex_answers import Answer


class PyLaTeXObject:
    """A virtual subclass of PyLaTeX's `LatexObject`, which does not import PyLaTeX.

    In a document it is a request whose answer stands in the preamble. A subclass is immutable, and
    defines `_answer`.
    """

    __slots__ = ()

    def _answer(self) -> "Answer":
        raise NotImplementedError

    @property
    def packages(self) -> list[Any]:
        """What a PyLaTeX document needs in its preamble for this object."""
        from klfig.api import pylatex_answers

        return pylatex_answers.preamble(pylatex_answers.key(self))

    def dumps(self) -> str:
        """Return the LaTeX that stands for this object in a PyLaTeX document."""
        from klfig.api import pylatex_answers

        return pylatex_answers.request(pylatex_answers.key(self))

    def dumps_as_content(self) -> str:
        """Return `dumps()`. PyLaTeX's containers call this."""
        return self.dumps()


def _adapt_pylatex() -> None:
    from klfig.api import pylatex_hooks

    pylatex_hooks.install(PyLaTeXObject)


class _PyLaTeXFinder:
    """An import hook that adapts PyLaTeX as soon as a program has imported it.

    PyLaTeX is slow to import, so klfig does not import it for a program that may never use it.
    """

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name != "pylatex":
            return None
        others = (finder for finder in sys.meta_path if not isinstance(finder, _PyLaTeXFinder))
        spec = next(filter(None, (finder.find_spec(name, path, target) for finder in others)), None)
        if spec and spec.loader:
            loader: Any = copy(spec.loader)
            run = loader.exec_module

            def exec_module(module: ModuleType) -> None:
                run(module)
                _adapt_pylatex()

            loader.exec_module, spec.loader = exec_module, loader
        return spec


if "pylatex" in sys.modules:
    _adapt_pylatex()
else:
    sys.meta_path.insert(0, _PyLaTeXFinder())
