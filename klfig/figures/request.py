"""A figure before it is drawn: its kind, its arguments and its options."""

import shlex
from dataclasses import dataclass
from typing import Any

from klfig.figures.options import OPTIONS
from klfig.maths.laurent import Laurent
from klfig.notation.macros import Macros
from klfig.render.formulas import plain_polynomial


def as_word(value: object) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _python(c: Laurent) -> str:
    return plain_polynomial(c.terms).replace("^", "**")


@dataclass(frozen=True)
class Request:
    """Made by `build.request`, so its values are checked and each has one spelling."""

    kind: str
    arguments: tuple[Any, ...] = ()
    options: tuple[tuple[str, Any], ...] = ()  # those that are set, in the order of the table
    tex: Macros | None = None  # if its labels are the author's own LaTeX, the macros in them
    python_only: bool = False  # Its one argument is a sum of terms, which no command can spell.

    @property
    def words(self) -> list[str]:
        """What follows `klfig draw`."""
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
        """The same in Python."""
        given = list(map(repr, self.arguments))
        if self.python_only:
            terms = (f"{word!r}: {_python(c)}" for word, c in self.arguments[0])
            given = [f"{{{', '.join(terms)}}}"]
        given += [f"{name}={value!r}" for name, value in self.options]
        return f"klfig.draw.{self.kind}({', '.join(given)})"

    @property
    def command(self) -> str:
        """What draws it again. A combination's coefficients have a notation in Python only."""
        return self.call if self.python_only else f"klfig draw {shlex.join(self.words)}"
