"""Link patterns, trees, shapes and fillings as data. Each has the numbers of its figure's JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any, NamedTuple

from klfig.api.figures import Figure
from klfig.figures.builders.links import links_data
from klfig.figures.builders.shapes import filled_boxes, shape_pair
from klfig.figures.builders.trees import tree_data
from klfig.figures.request import Request, read
from klfig.maths import links
from klfig.maths.shapes import Box
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike


@dataclass(frozen=True)
class _Drawable:
    _request: Request = field(repr=False, compare=False, kw_only=True)

    def figure(self) -> Figure:
        """Return its figure, as `klfig.draw` draws it.

        >>> klfig.link_pattern("21").figure()
        <Figure: klfig draw links 21>
        """
        return Figure(self._request)

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()


@dataclass(frozen=True)
class LinkPattern(_Drawable):
    """The link pattern of a word, from `klfig.link_pattern`, as the macro linkpattern takes it.

    Points are counted from 1. `arcs` and `pairs` hold the two ends of each arc and of each dotted
    22-pair. `lines` and `circles` hold the point and the mark of each vertical line and of each
    circled letter.

    >>> klfig.link_pattern("122221", m=1)
    LinkPattern(arcs=((5, 6),), lines=((4, '1'),), circles=((1, '1'),), pairs=((2, 3),))
    """

    arcs: tuple[tuple[int, int], ...]
    lines: tuple[tuple[int, str], ...]
    circles: tuple[tuple[int, str], ...]
    pairs: tuple[tuple[int, int], ...]


class Edge(NamedTuple):
    """An edge of a `Tree`.

    `position` is that of its up step in the lower path, counted from 1, and is its key in the
    labels of a `Labelling`. `parent` is the index in `Tree.edges` of the edge above it, or −1 at
    the root. `mark` is "o", "e", "+" or "". `capacity` bounds its label: above the leaves, it is
    the least capacity below it.

    >>> klfig.tree("11", "21").edges[0]
    Edge(position=2, parent=-1, mark='o', capacity=1)
    """

    position: int
    parent: int
    mark: str
    capacity: int


@dataclass(frozen=True)
class Tree(_Drawable):
    """The tree of a pair, from `klfig.tree`.

    `edges` are listed depth first and from right to left, so a parent comes before its children.
    Each of the dotted `arrows` is the positions of the edges from which and to which it runs.

    >>> klfig.tree("11111111", "22111211", m=2).arrows
    ((7, 5),)
    """

    edges: tuple[Edge, ...]
    arrows: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Shape(_Drawable):
    """The shape of a word, from `klfig.shape`.

    `boxes` holds the centre (x, y) of each box, column by column and from the bottom up. `anchors`
    are those in the last column.

    >>> klfig.shape("21")
    Shape(boxes=((1, 0), (2, 1)), anchors=((2, 1),))
    """

    boxes: tuple[Box, ...]
    anchors: tuple[Box, ...]


@dataclass(frozen=True)
class Filling(Shape):
    """A shape with an integer in each box, from `klfig.filling`.

    `r` maps the centre of each of the `boxes` to its r_{i,j}. `anchors` are as in a `Shape`.

    >>> dict(klfig.filling("21").r)
    {(1, 0): 1, (2, 1): 2}
    """

    r: Mapping[Box, int] = field(hash=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return _filling, (self._request,)  # A read-only mapping cannot be pickled.


def _setting(request: Request) -> Setting:
    """Return the request's setting, without m in type A, which has no t_N."""
    setting = request.setting
    return setting if setting.family.changes_signs else replace(setting, m=None)


def link_pattern(
    word: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> LinkPattern:
    """Return the link pattern of `word`, which `draw.links` draws.

    `m`, `type` and `notation` are as for `poly`. `sign` matters only for reading U and D.

    >>> klfig.link_pattern("1221222112").arcs
    ((3, 4), (6, 9), (7, 8))
    """
    request = read("links", [word], {"sign": sign, "m": m, "type": type, "notation": notation})
    setting = _setting(request)
    blocks = links.link_pattern(request.arguments[0], setting.m)
    return LinkPattern(**links_data(blocks, setting), _request=request)


def tree(
    alpha: WordLike,
    beta: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> Tree:
    """Return the tree of the pair `alpha` ≤ `beta`, which `draw.tree` draws.

    `sign`, `m`, `type` and `notation` are as for `poly`.

    >>> [(edge.position, edge.mark, edge.capacity) for edge in klfig.tree("111", "211").edges]
    [(2, 'e', 1), (3, 'o', 1)]
    """
    options = {"sign": sign, "m": m, "type": type, "notation": notation}
    request = read("tree", [alpha, beta], options)
    setting = _setting(request)
    data = tree_data(setting.ordered(*request.arguments).tree, setting)
    return Tree(tuple(Edge(**edge) for edge in data["edges"]), data["arrows"], _request=request)


def shape(
    word: WordLike,
    *,
    inner: WordLike | None = None,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> Shape:
    """Return the shape of `word`, or with `inner` the skew shape between the two words.

    `draw.shape` draws it. `sign`, `type` and `notation` are as for `poly`, and `m` changes nothing.

    >>> klfig.shape("21", inner="12").boxes
    ((1, 0),)
    """
    options = {"inner": inner, "sign": sign, "m": m, "type": type, "notation": notation}
    request = read("shape", [word], options)
    region = shape_pair(request.setting, request.arguments[0], request.values["inner"]).region
    return Shape(tuple(region.boxes()), tuple(region.anchors()), _request=request)


def _filling(request: Request) -> Filling:
    setting, (word,) = request.setting, request.arguments
    r, anchors = filled_boxes(setting, word), shape_pair(setting, word).region.anchors()
    return Filling(tuple(r), tuple(anchors), MappingProxyType(r), _request=request)


def filling(
    word: WordLike,
    *,
    sign: str = "+",
    m: int | None = None,
    type: str | None = None,
    notation: str | None = None,
) -> Filling:
    """Return the shape of `word` with the integers r_{i,j} of Shigechi's Theorem 23.

    `draw.filling` draws it. `type` and `notation` are as for `poly`. `sign` must be "+", and `m`
    changes nothing.

    >>> klfig.filling("21122").r[5, 4]
    5
    """
    options = {"sign": sign, "m": m, "type": type, "notation": notation}
    return _filling(read("filling", [word], options))
