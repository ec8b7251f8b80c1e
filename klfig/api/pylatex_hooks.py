"""Adaptations of PyLaTeX, for the places where it takes only strings or collects no packages.

Each leaves PyLaTeX's behaviour unchanged for anything that is not one of klfig's objects.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

import pylatex
from pylatex import utils
from pylatex.base_classes import LatexObject
from pylatex.base_classes.command import Parameters


def _as_latex(klfig_object: Any) -> Any:
    return utils.NoEscape(klfig_object.dumps())


def install(base: type) -> None:
    """Let PyLaTeX take the instances of `base`."""

    def convert_arguments(owner: Any, name: str, convert: Callable[[Any], Any]) -> None:
        original = getattr(owner, name)

        def converted(value: Any) -> Any:
            return convert(value) if isinstance(value, base) else value

        @wraps(original)
        def converting(*arguments: Any, **keywords: Any) -> Any:
            named = {key: converted(value) for key, value in keywords.items()}
            return original(*map(converted, arguments), **named)

        setattr(owner, name, converting)

    LatexObject.register(base)
    convert_arguments(utils, "escape_latex", _as_latex)  # bold and italic call this.
    convert_arguments(pylatex.TikZNode, "__init__", _as_latex)
    convert_arguments(Parameters, "__init__", _as_latex)  # It would iterate over a table.
    convert_arguments(pylatex.Marker, "__init__", str)  # A section's label is made from its title.

    add_row, dumps = pylatex.Tabular.add_row, pylatex.Document.dumps

    @wraps(add_row)
    def add_any_row(table: Any, *cells: Any, **options: Any) -> None:
        # PyLaTeX takes a single argument for a list of cells.
        is_one_cell = len(cells) == 1 and isinstance(cells[0], base)
        add_row(table, *([cells] if is_one_cell else cells), **options)

    @wraps(dumps)
    def dumps_with_answers(document: Any) -> str:
        source: str = dumps(document)
        if r"\klanswer{" not in source:
            return source
        from klfig.api import pylatex_answers

        return pylatex_answers.completed(source)

    pylatex.Tabular.add_row, pylatex.Document.dumps = add_any_row, dumps_with_answers
