"""The kinds of figure. A builder's signature names the arguments and options of its kind."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from importlib import import_module
from typing import Any, NamedTuple

from klfig.figures.options import OPTIONS, SETTING, STYLE
from klfig.figures.request import Request
from klfig.figures.sketch import Family, Sketch
from klfig.maths.laurent import Laurent
from klfig.notation.setting import Nested


class Kind(NamedTuple):
    name: str
    builder: Callable[..., Sketch | Family]
    arguments: tuple[str, ...]  # rows of ARGUMENTS
    required: int  # how many of them must be given
    own: tuple[str, ...]  # the options that the builder obeys itself
    defaults: dict[str, Any]  # every option of the kind, in the order of the table
    example: Request
    nested: Nested  # what balanced parentheses in a word are

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(self.defaults)

    @property
    def help(self) -> str:
        return inspect.cleandoc(self.builder.__doc__ or self.name)

    @property
    def summary(self) -> str:
        return self.help.partition("\n")[0]


def _load(module: str, name: str, *example: Any, **more: Any) -> Kind:
    builder = getattr(import_module(f"klfig.figures.{module}"), name)
    _, *given = inspect.signature(builder).parameters.values()
    arguments = [p for p in given if p.kind is not p.KEYWORD_ONLY]
    own = tuple(p.name for p in given if p.kind is p.KEYWORD_ONLY)
    has = {*own, *SETTING, *STYLE, *more}
    *shown, options = example if isinstance(example[-1], dict) else (*example, {})
    return Kind(
        name,
        builder,
        tuple(p.name for p in arguments),
        sum(p.default is p.empty for p in arguments),
        own,
        {name: more.get(name, row.default) for name, row in OPTIONS.items() if name in has},
        Request(name, tuple(shown), tuple(options.items())),
        "arcs" if module == "links" else "cups" if module == "cups" else "path",
    )


def _kind(builder: str, *example: Any, **more: Any) -> tuple[str, Callable[[], Kind]]:
    """`more` has the further options that `build` obeys for it, and defaults of its own."""
    module, name = builder.split(".")
    return name, cache(partial(_load, module, name, *example, **more))


class _Kinds(Mapping[str, Kind]):
    """A builder is loaded when its kind is first looked up, so that one figure starts quickly."""

    def __init__(self, *rows: tuple[str, Callable[[], Kind]]) -> None:
        self._rows = dict(rows)

    def __getitem__(self, name: str) -> Kind:
        return self._rows[name]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)


_PAIR = "111111", "211212"
_CHOICE = {"index": None, "random": None}
_FIRST = _CHOICE | {"index": 1, "cut": None}

_ROWS = (
    _kind("strips.strips", *_PAIR, {"index": 8}, **_CHOICE, all=False, cut=None),
    _kind("links.links", "1221222112"),
    _kind("trees.tree", "1111111", "2211211", **_CHOICE),
    _kind("trees.bijection", *_PAIR, {"index": 8}, **_FIRST),
    _kind("shapes.shape", "221121", cut=None),
    _kind("shapes.filling", "21122", cut=None),
    _kind("strips.strip", "UUDUDU", cut=None),
    _kind("strips.stack", ("1,0:UD", "2,-1"), {"n": 4, "rule": "II"}, cut=None),
    _kind("strips.inversion", "112112", "212112", "222122", {"index": 4}, **_FIRST, sign="-"),
    _kind("trees.dual", "22111211", {"m": 2}),
    _kind("shapes.bruhat", 3),
    _kind("cups.cups", "21221", {"type": "A4/2"}),
    _kind("links.pattern", "@1 ( ) |l ... |m"),
    _kind("links.action", 1, "12", sign="-"),
    _kind("links.blocks", "1212", sign="-"),
)
# A combination's coefficients have no notation in text.
TYPED = _Kinds(*_ROWS)
KINDS = _Kinds(*_ROWS, _kind("links.combination", (("21", Laurent([(0, 0, 2)])),), sign="-"))
