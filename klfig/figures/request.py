"""A request is a figure before it is drawn: its kind, its arguments and its options."""

import shlex
from dataclasses import dataclass, field
from typing import Any

from klfig.figures.options import OPTIONS
from klfig.formulas.tex_sizes import Sizes
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.laurent import Laurent


def as_word(value: object) -> str:
    """Write a value as one word of a command. The number 2.0 is written as 2."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _python(c: Laurent) -> str:
    """Write a coefficient as a Python expression in t and t_N."""
    return plain_polynomial(c.terms).replace("^", "**")


@dataclass(frozen=True)
class Request:
    """A checked request, in which each value has one spelling. `build.request` makes it."""

    kind: str
    arguments: tuple[Any, ...] = ()
    # These are the options that are set, in the order of the table.
    options: tuple[tuple[str, Any], ...] = ()
    # For a request from a manuscript, these are the sizes of its labels, as TeX measured them.
    tex: Sizes | None = None
    python_only: bool = False  # Its one argument is a sum of terms, which no command can spell.
    # Messages quote its words in these spellings, as `Setting.typed` holds them.
    typed: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)

    @property
    def words(self) -> list[str]:
        """The words that follow `klfig draw` on the command line."""
        words = [self.kind]
        for argument in self.arguments:
            words += argument if isinstance(argument, tuple) else [as_word(argument)]
        for name, value in self.options:
            option = OPTIONS[name]
            for each in value if option.repeat else [value]:
                values = () if each is True else each if isinstance(each, tuple) else (each,)
                words += [option.flag, *map(as_word, values)]
        return words

    @property
    def call(self) -> str:
        """The Python call that draws the same figure."""
        given = list(map(repr, self.arguments))
        if self.python_only:
            terms = (f"{word!r}: {_python(c)}" for word, c in self.arguments[0])
            given = [f"{{{', '.join(terms)}}}"]
        given += [f"{name}={value!r}" for name, value in self.options]
        return f"klfig.draw.{self.kind}({', '.join(given)})"

    @property
    def command(self) -> str:
        """The line that draws the figure again: a command if there is one, or else the call."""
        return self.call if self.python_only else f"klfig draw {shlex.join(self.words)}"
