"""A request as it is written: in a command, a Python call, or a snippet's first line."""

import shlex
from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.figures.options import OPTIONS
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.laurent import Laurent


def as_token(value: object) -> str:
    """Format a value as one token of a command. The number 2.0 is written as 2."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _python(c: Laurent) -> str:
    """Write a coefficient as a Python expression in t and t_N."""
    return plain_polynomial(c.terms).replace("^", "**")


class RequestText(NamedTuple):
    """A kind's name, with its arguments and options in the form that a user types them."""

    kind: str
    arguments: tuple[Any, ...] = ()
    # The options that are set, those of the setting included, in the order of the table.
    options: tuple[tuple[str, Any], ...] = ()
    # True if an argument has no text form, as a sum of terms has none. Only Python can draw it.
    python_only: bool = False

    def with_options(self, changes: Mapping[str, Any]) -> "RequestText":
        """Return a copy with these options in place of its own. None or False drops an option."""
        known = dict(self.options) | dict(changes)
        ordered = ((name, known[name]) for name in OPTIONS if name in known)
        kept = (item for item in ordered if item[1] is not None and item[1] is not False)
        return self._replace(options=tuple(kept))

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
