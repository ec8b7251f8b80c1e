"""A request for a figure: its kind, its arguments and its options."""

import shlex
from dataclasses import dataclass, field
from typing import Any

from klfig.figures.options import OPTIONS
from klfig.formulas.tex_sizes import Sizes
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.laurent import Laurent
from klfig.scene.turn import Turn


def as_token(value: object) -> str:
    """Format a value as one token of a command. The number 2.0 is written as 2."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _python(c: Laurent) -> str:
    """Write a coefficient as a Python expression in t and t_N."""
    return plain_polynomial(c.terms).replace("^", "**")


@dataclass(frozen=True)
class Request:
    """A validated request, with each value in canonical form. `build.request` makes it."""

    kind: str
    arguments: tuple[Any, ...] = ()
    # The options that are set, in the order of the table.
    options: tuple[tuple[str, Any], ...] = ()
    # The sizes of the labels as TeX measured them, or None if the request is not from a manuscript.
    tex: Sizes | None = None
    python_only: bool = False  # True if its argument is a sum of terms, which has no text form.
    # Its words as the user typed them, for messages to quote. See `Setting.typed`.
    typed: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)

    @property
    def turn(self) -> Turn:
        """The turn that the options `rotate` and `flip` ask for."""
        options = dict(self.options)
        return Turn(options.get("rotate", 0), options.get("flip", False))

    @property
    def tokens(self) -> list[str]:
        """The tokens that follow `klfig draw` on the command line."""
        tokens = [self.kind]
        for argument in self.arguments:
            tokens += argument if isinstance(argument, tuple) else [as_token(argument)]
        for name, value in self.options:
            option = OPTIONS[name]
            for each in value if option.repeat else [value]:
                values = () if each is True else each if isinstance(each, tuple) else (each,)
                tokens += [option.flag, *map(as_token, values)]
        return tokens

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
        """The shell command that draws the figure, or the Python call if it is `python_only`."""
        return self.call if self.python_only else f"klfig draw {shlex.join(self.tokens)}"
