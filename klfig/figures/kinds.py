"""The table of the kinds of figure.

A builder's signature and docstring give its kind's arguments, options and help.
Whatever else sets a kind apart is a field of its row here, so no other code tests a kind's name.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any

from klfig.figures.options import ARGUMENTS, OPTIONS, STYLE, Option
from klfig.figures.request import Request
from klfig.figures.sketch import Series, Sketch
from klfig.maths.laurent import Laurent
from klfig.notation.ambiguity import Extent
from klfig.notation.setting import SETTING, Nested


@dataclass(eq=False, repr=False)
class Kind:
    """One kind of figure: a subcommand of `klfig draw` and a function of `klfig.draw`."""

    name: str
    # This module of klfig/figures has the builder, which is a function of the same name.
    module: str
    # The help and the editor show the figure with these arguments and options.
    example_arguments: tuple[Any, ...]
    example_options: Mapping[str, Any] = field(default_factory=dict)
    _: KW_ONLY
    # `build` and `finish` obey these options for the builder. Each stands with its default.
    shared_options: Mapping[str, Any] = field(default_factory=dict)
    default_sign: str = "+"
    # This says what balanced parentheses mean in one of its words.
    nested: Nested = "path"
    # Its words are read as weights, so they may have × and ∘, and either parity in type D.
    takes_weights: bool = False
    # This says how much the figure depends on, and so when a weight with no type is in doubt.
    extent: Extent = "region"
    # If the figure does not depend on the type, it keeps its marks and does not state the type.
    depends_on_type: bool = True
    # The figure has the last letter of a word of type D, which most kinds leave out.
    draws_long_words: bool = False
    # Its arguments have no spelling as text, so it has no command and no \klfig.
    python_only: bool = False
    # Its command also takes strips from --file.
    reads_file: bool = False
    # Its command prints the figure's notes on standard error, since they are a verdict.
    prints_notes: bool = False
    # These are the names of its panels, if it has several and does not number them.
    panels: tuple[str, ...] = ()
    # It shows these faces of a labelling. The editor draws the others beside it.
    faces: tuple[str, ...] = ()
    # The editor shows the figure's monomial under this title.
    term_title: str = "Weight"
    # It takes these options, but no value of them gives a figure that its words alone cannot give.
    # The editor has no controls for them.
    idle_options: tuple[str, ...] = ()
    # The editor's button shows this request, if the example is too fine for a small picture.
    thumbnail: str | None = None

    @cached_property
    def builder(self) -> Callable[..., Sketch | Series]:
        """The builder is imported on first use, so that a command loads only what it draws."""
        module = import_module(f"klfig.figures.builders.{self.module}")
        found: Callable[..., Sketch | Series] = getattr(module, self.name)
        return found

    @cached_property
    def _parameters(self) -> list[inspect.Parameter]:
        """The builder's parameters, less the first, which is the setting."""
        return list(inspect.signature(self.builder).parameters.values())[1:]

    @cached_property
    def arguments(self) -> tuple[str, ...]:
        """The names of its arguments, which are rows of ARGUMENTS."""
        return tuple(p.name for p in self._parameters if p.kind is not p.KEYWORD_ONLY)

    @cached_property
    def argument_rows(self) -> tuple[Option, ...]:
        """The rows by which its arguments are read and written."""
        rows = (ARGUMENTS[name] for name in self.arguments)
        return tuple(row._replace(type="weight") if self.takes_weights else row for row in rows)

    @cached_property
    def required(self) -> int:
        """The number of arguments that must be given."""
        return sum(p.default is p.empty for p in self._parameters[: len(self.arguments)])

    @cached_property
    def builder_options(self) -> tuple[str, ...]:
        """The options that the builder obeys itself."""
        return tuple(p.name for p in self._parameters if p.kind is p.KEYWORD_ONLY)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Every option of the kind with its default, in the order of the table of options."""
        own = {**self.shared_options, "sign": self.default_sign}
        names = {*self.builder_options, *SETTING, *STYLE, *own}
        if unknown := names - OPTIONS.keys():
            raise LookupError(f"the option {min(unknown)} of {self.name} has no row in OPTIONS")
        return {name: own.get(name, row.default) for name, row in OPTIONS.items() if name in names}

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(self.defaults)

    @property
    def example(self) -> Request:
        options = tuple(self.example_options.items())
        return Request(self.name, self.example_arguments, options, python_only=self.python_only)

    @property
    def help(self) -> str:
        return inspect.cleandoc(self.builder.__doc__ or self.name)

    @property
    def summary(self) -> str:
        """The first line of the help."""
        return self.help.partition("\n")[0]


_PAIR = "111111", "211212"
_CUT = {"cut": None}
_CHOICE = {"index": None, "random": None}
_BY_CONTENT = {"strip": (), "edge": ()}
_FIRST_BY_DEFAULT = _CHOICE | {"index": 1}
_FACES = OPTIONS["only"].choices

# The editor lists the kinds in this order, and opens with the first.
_ROWS = (
    Kind(
        "strips",
        "strips",
        _PAIR,
        {"index": 8},
        shared_options=_CHOICE | _BY_CONTENT | _CUT | {"all": False},
        faces=("strips",),
    ),
    Kind(
        "links",
        "links",
        ("1221222112",),
        nested="arcs",
        extent="links",
        idle_options=("sign",),
        thumbnail="links 22112",
    ),
    Kind(
        "tree",
        "trees",
        ("1111111", "2211211"),
        shared_options=_CHOICE | _BY_CONTENT,
        extent="tree",
        faces=("tree",),
    ),
    Kind(
        "bijection",
        "trees",
        _PAIR,
        {"index": 8},
        shared_options=_FIRST_BY_DEFAULT | _BY_CONTENT | _CUT,
        extent="tree",
        panels=_FACES,
        faces=_FACES,
    ),
    Kind("shape", "shapes", ("221121",), extent="shape", shared_options=_CUT, idle_options=("m",)),
    Kind("path", "paths", ("112122",), {"grid": True}, draws_long_words=True, idle_options=("m",)),
    Kind(
        "filling",
        "shapes",
        ("21122",),
        extent="shape",
        shared_options=_CUT,
        idle_options=("sign", "m"),
    ),
    Kind(
        "strip", "strips", ("UUDUDU",), shared_options=_CUT, idle_options=("notation", "dividers")
    ),
    Kind(
        "stack",
        "strips",
        (("1,0:UD", "2,-1"),),
        {"n": 4, "rule": "II"},
        shared_options=_CUT,
        reads_file=True,
        prints_notes=True,
    ),
    Kind(
        "inversion",
        "strips",
        ("112112", "212112", "222122"),
        {"index": 4},
        shared_options=_FIRST_BY_DEFAULT | _CUT,
        default_sign="-",
        term_title="Term",
    ),
    Kind("dual", "trees", ("22111211",), {"m": 2}, extent="tree", thumbnail="dual 2211"),
    Kind("bruhat", "shapes", (3,), extent="order", thumbnail="bruhat 4 --type A3/2 --hide type"),
    Kind(
        "cups",
        "cups",
        ("21221",),
        {"type": "A4/2"},
        takes_weights=True,
        draws_long_words=True,
        idle_options=("sign", "m"),
        thumbnail="cups 2211",
    ),
    Kind(
        "pattern",
        "links",
        ("@1 ( ) |l ... |m",),
        nested="arcs",
        depends_on_type=False,
        idle_options=SETTING,
    ),
    Kind(
        "action",
        "links",
        (1, "12"),
        nested="arcs",
        extent="links",
        default_sign="-",
        idle_options=("sign",),
    ),
    Kind(
        "blocks",
        "links",
        ("1212",),
        nested="arcs",
        extent="links",
        default_sign="-",
        idle_options=("sign",),
        thumbnail="blocks 21",
    ),
    Kind(
        "combination",
        "links",
        ((("21", Laurent([(0, 0, 2)])),),),
        nested="arcs",
        extent="links",
        default_sign="-",
        python_only=True,
    ),
)
KINDS = {kind.name: kind for kind in _ROWS}
# These kinds can be typed as a command or a request.
TYPED = {kind.name: kind for kind in _ROWS if not kind.python_only}
