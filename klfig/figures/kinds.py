"""The table of the kinds of figure.

A builder's signature and docstring give its kind's arguments, options and help. Any other
difference between kinds is a field of `Kind` or of the builder's sketch, so that no code tests a
kind's name.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any, get_args

from klfig.figures.options import ARGUMENTS, OPTIONS, STYLE, Option
from klfig.figures.request_text import RequestText
from klfig.figures.sketch import Series, Sketch
from klfig.maths.laurent import Laurent
from klfig.notation.ambiguity import Extent
from klfig.notation.setting import SETTING_OPTIONS, Nested
from klfig.notation.weights import Weight


@dataclass(eq=False, repr=False)
class Kind:
    """One kind of figure: a subcommand of `klfig draw` and a function of `klfig.draw`."""

    name: str
    # The module in figures/builders/ that defines the builder. The builder is the function whose
    # name is the kind's `name`.
    module: str
    # The example that the help and the editor show.
    example_arguments: tuple[Any, ...]
    example_options: Mapping[str, Any] = field(default_factory=dict)
    _: KW_ONLY
    # Options that the kind accepts but that build.py, selection.py and finish.py apply, so that the
    # builder need not take them. Each name maps to its default.
    shared_options: Mapping[str, Any] = field(default_factory=dict)
    default_sign: str = "+"
    # Whether the builder refuses the other sign. A manuscript's key `sign` then skips this kind.
    has_one_sign: bool = False
    # Options that the builder rejects, or that affect at most how the words are parsed and not what
    # is drawn. The first line omits them, and the editor has no controls for them.
    unused_options: tuple[str, ...] = ()
    # How a word typed as balanced parentheses is read: as a Dyck path, or as arcs.
    nested: Nested = "path"
    # What the figure shows of its words, such as their region or their tree. A weight with no
    # type is refused if that region or tree would be different in type A.
    extent: Extent = "region"
    # Whether the figure shows the last letter of a word of type D. Most kinds omit it.
    draws_long_words: bool = False
    # Which of a configuration's three pictures ("tree", "links", "strips") this kind shows. The
    # editor draws the other pictures of the same configuration beside the figure.
    faces: tuple[str, ...] = ()
    # Whether the figure stands for the basis element C⁻ of its word, in a formula to verify.
    is_basis_vector: bool = False
    # The request drawn on this kind's button in the editor. It is set only where the kind's example
    # has too much detail for a small picture.
    thumbnail: str | None = None
    # The help of each option that means something of its own in this kind.
    own_help: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def builder(self) -> Callable[..., Sketch | Series]:
        """The builder, imported on first use so that a command loads only what it draws."""
        module = import_module(f"klfig.figures.builders.{self.module}")
        found: Callable[..., Sketch | Series] = getattr(module, self.name)
        return found

    @cached_property
    def _parameters(self) -> list[inspect.Parameter]:
        """The builder's parameters, without the first, which is the setting."""
        return list(inspect.signature(self.builder).parameters.values())[1:]

    @cached_property
    def arguments(self) -> tuple[str, ...]:
        """The names of the kind's positional arguments. Each is a key of ARGUMENTS."""
        return tuple(p.name for p in self._parameters if p.kind is not p.KEYWORD_ONLY)

    @cached_property
    def takes_weights(self) -> bool:
        """Whether the builder takes each word as a `Weight`, which may have × and ∘."""
        first = self._parameters[0].annotation
        return Weight in (first, *get_args(first))

    @property
    def python_only(self) -> bool:
        r"""Whether the kind's arguments have no text form, so it has no command and no \klfig."""
        return self.name not in TYPED

    @cached_property
    def argument_rows(self) -> tuple[Option, ...]:
        """The rows of ARGUMENTS that say how to parse and format the kind's arguments."""
        rows = (ARGUMENTS[name] for name in self.arguments)
        return tuple(row._replace(type="weight") if self.takes_weights else row for row in rows)

    @cached_property
    def required(self) -> int:
        """The number of arguments that must be given."""
        return sum(p.default is p.empty for p in self._parameters[: len(self.arguments)])

    @cached_property
    def builder_options(self) -> tuple[str, ...]:
        """The options that the builder takes as keywords."""
        return tuple(p.name for p in self._parameters if p.kind is p.KEYWORD_ONLY)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Every option of the kind with its default, in the order of the table of options."""
        own = {**self.shared_options, "sign": self.default_sign}
        names = {*self.builder_options, *SETTING_OPTIONS, *STYLE, *own}
        if unknown := names - OPTIONS.keys():
            raise LookupError(f"the option {min(unknown)} of {self.name} has no row in OPTIONS")
        return {name: own.get(name, row.default) for name, row in OPTIONS.items() if name in names}

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(self.defaults)

    @property
    def example(self) -> RequestText:
        options = tuple(self.example_options.items())
        return RequestText(self.name, self.example_arguments, options, self.python_only)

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
_ALL_AND_TOTAL = {"all": False, "total": False}
_FACES = OPTIONS["only"].choices

# The editor lists the kinds in this order, and opens with the first.
_TYPED_KINDS = (
    Kind(
        "strips",
        "strips",
        _PAIR,
        {"index": 8},
        shared_options=_CHOICE | _BY_CONTENT | _CUT | _ALL_AND_TOTAL,
        faces=("strips",),
    ),
    Kind(
        "links",
        "links",
        ("1221222112",),
        nested="arcs",
        extent="links",
        unused_options=("sign",),
        is_basis_vector=True,
        thumbnail="links 22112",
    ),
    Kind(
        "tree",
        "trees",
        ("1111111", "2211211"),
        shared_options=_CHOICE | _BY_CONTENT | _ALL_AND_TOTAL,
        extent="tree",
        faces=("tree",),
    ),
    Kind(
        "bijection",
        "trees",
        _PAIR,
        {"index": 8},
        shared_options=_CHOICE | _BY_CONTENT | _CUT | _ALL_AND_TOTAL,
        extent="tree",
        faces=_FACES,
    ),
    Kind(
        "shape", "shapes", ("221121",), extent="shape", shared_options=_CUT, unused_options=("m",)
    ),
    Kind(
        "path",
        "paths",
        ("112122",),
        {"grid": True},
        draws_long_words=True,
        unused_options=("m",),
    ),
    Kind(
        "filling",
        "shapes",
        ("21122",),
        extent="shape",
        shared_options=_CUT,
        has_one_sign=True,
        unused_options=("sign", "m"),
    ),
    Kind(
        "strip", "strips", ("UUDUDU",), shared_options=_CUT, unused_options=("notation", "dividers")
    ),
    Kind(
        "stack",
        "strips",
        (("1,0:UD", "2,-1"),),
        {"n": 4, "rule": "II"},
        shared_options=_CUT,
        own_help={"between": "The two words whose region the strips must fill."},
    ),
    Kind(
        "inversion",
        "strips",
        ("112112", "212112", "222122"),
        {"index": 4},
        shared_options=_CHOICE | _CUT,
        default_sign="-",
    ),
    Kind("dual", "trees", ("22111211",), {"m": 2}, extent="tree", thumbnail="dual 2211"),
    Kind(
        "bruhat",
        "bruhat",
        (3,),
        extent="order",
        thumbnail="bruhat 4 --type A3/2 --hide type",
        own_help={"between": "Draw only the interval between these two words."},
    ),
    Kind(
        "cups",
        "cups",
        ("21221",),
        {"type": "A4/2"},
        draws_long_words=True,
        unused_options=("sign", "m"),
        thumbnail="cups 2211",
    ),
    Kind(
        "pattern",
        "links",
        ("@1 ( ) |l ... |m",),
        nested="arcs",
        unused_options=SETTING_OPTIONS,
    ),
    Kind(
        "action",
        "links",
        (1, "12"),
        nested="arcs",
        extent="links",
        default_sign="-",
        has_one_sign=True,
        unused_options=("sign", "rotate"),
    ),
    Kind(
        "blocks",
        "links",
        ("1212",),
        nested="arcs",
        extent="links",
        default_sign="-",
        has_one_sign=True,
        unused_options=("sign", "rotate"),
        thumbnail="blocks 21",
    ),
)
_COMBINATION = Kind(
    "combination",
    "links",
    ((("21", Laurent([(0, 0, 2)])),),),
    nested="arcs",
    extent="links",
    default_sign="-",
)
# The kinds that can be typed as a command or a request.
TYPED = {kind.name: kind for kind in _TYPED_KINDS}
KINDS = TYPED | {_COMBINATION.name: _COMBINATION}
