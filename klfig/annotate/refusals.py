"""Refusal of annotations that would make a figure show another object or a false value.

There are three rules:

- A label may name a value that klfig computed, but not change it.
- Hiding may leave something out, but what remains must not read as something else.
- If the figure asserts something of its pictures, such as their weight, they must stay whole.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Literal

from klfig.annotate.annotations import Annotations
from klfig.annotate.hiding import hidden
from klfig.errors import InputError
from klfig.formulas.atoms import Formula
from klfig.formulas.to_latex import latex
from klfig.formulas.to_text import plain
from klfig.scene.collision import outline
from klfig.scene.items import Dot, Label, Line, Part, Point, Scene
from klfig.scene.parts import is_pale, own_parts, primitives

Statement = Literal["weight", "degree", "equation", "bijection"]
_Side = frozenset[Point]

# The roles of the texts that klfig computes, and of the lines and dots that make up an object.
_VALUE_ROLES = "label", "mark", "capacity", "weight"
_OBJECT_ROLES = "arc", "line", "pair", "dot", "edge", "strip"
# A pattern for each sort of value. Its group is the value itself, as in "degree 2" or "n = 2".
_SORTS = (
    r"(?:.*=|\\?deg[a-z]*)?(-?\d+)",  # a number
    r"([oe+])",  # the mark of a line or an edge
    r"([v^]|\\vee|\\wedge|\\times|\\circ)",  # a letter of a weight
    r"(?:.*=)?(-?\d*(?:[tq](?:_N)?(?:\^-?\d+)?)*)",  # a monomial
)
# LaTeX that changes only how a text looks: colours, fonts, sizes, spaces and brackets.
_LOOKS = (
    r"\\(?:text)?color\{.*?\}|\\[^A-Za-z]|[\s{}()$]"
    r"|\\(?:(?:math|text|bold|bf)[a-z]*|[a-z]*size|it|rm|bm|emph|small|underline|ensuremath)\b"
)
_ADVICE = {
    "edge": "choose the labelling with `edge` or `index`",
    "vertex": "a capacity comes from the pair",
    "mark": "draw another word, or a `pattern`",
    "box": "label the boxes of a `shape` instead",
}
_WITHOUT: dict[Statement, str] = {
    "weight": "leave out `total`",
    "degree": "`hide` the degree too",
    "equation": "draw the patterns one by one",
    "bijection": "draw one panel with `only`",
}


def _bare(formula: Formula) -> str:
    return re.sub(_LOOKS, "", latex(formula))


def _is_another_value(old: str, new: str) -> bool:
    """Return whether a text `new` is a value of the same sort as `old`, but not the same value."""
    for sort in _SORTS:
        if before := re.fullmatch(sort, old):
            after = re.fullmatch(sort, new)
            return bool(after and after[1] and after[1] != before[1])
    return False


def _refuse_changed_values(
    scene: Scene, annotations: Annotations, statement: Statement | None
) -> None:
    for item in primitives(scene):
        if isinstance(item, Label) and item.role in _VALUE_ROLES and annotations.replaces(item):
            old, new = _bare(item.formula), _bare(annotations.labels[item.part])
            start = f"`label` would replace the {plain(item.formula).strip()} of {item.part}"
            if _is_another_value(old, new):
                advice = _ADVICE.get(item.part.partition("-")[0], "`hide` it instead")
                raise InputError(f"{start} by a false value; {advice}, or give a name such as $x$")
            # The weight or degree under the figure was computed from the values in the picture, so
            # those must stay. It does not depend on a capacity or on the degree's own text.
            counts = item.role != "capacity" and item.part != "degree"
            if statement in ("weight", "degree") and counts and old != new:
                raise InputError(
                    f"{start}, and the {statement} below depends on it; {_WITHOUT[statement]}"
                )


def _sides(line: Line) -> Iterator[_Side]:
    """Yield the sides of boxes along which a line runs, each as the set of its two ends."""
    for (x, y), (u, v) in pairwise(outline(line)):
        n = max(1, round(max(abs(u - x), abs(v - y))))
        ends = [
            (round(x + (u - x) * k / n, 2), round(y + (v - y) * k / n, 2)) for k in range(n + 1)
        ]
        yield from map(frozenset, pairwise(ends))


def _merged(areas: list[Part], shown: Scene) -> tuple[str, str] | None:
    """Return the names of two hidden areas that look like one in the scene `shown`, or None.

    Two areas look like one if no line separates them and the remaining lines enclose them both.
    """
    lines = (k for k in shown.items if isinstance(k, Line) and not (k.dotted or is_pale(k)))
    drawn = {side for line in lines for side in _sides(line)}
    beside: dict[_Side, list[str]] = defaultdict(list)
    for area in areas:
        for side in {side for k in area.trace if isinstance(k, Line) for side in _sides(k)} - drawn:
            beside[side].append(area.name)
    # Each side that is not drawn joins the two areas beside it. If only one area has that side, it
    # joins that area to the outside, whose name is "".
    neighbours: dict[str, set[str]] = defaultdict(set)
    for first, second, *_ in ([*names, ""] for names in beside.values()):
        neighbours[first].add(second)
        neighbours[second].add(first)
    reached = [""]
    while reached:
        reached += neighbours.pop(reached.pop(), ())
    return next(((name, min(others)) for name, others in sorted(neighbours.items())), None)


def _refuse_merged_areas(scene: Scene, shown: Scene, hide: Collection[str]) -> None:
    parts = own_parts(scene)
    roles = {item.role for item in primitives(scene)}
    # A shape draws its boxes, and a tiling only its strips.
    stem = "box" if "box" in roles else "strip"
    named = (part for name, part in parts.items() if stem in hide or name in hide)
    areas = [part for part in named if part.name.startswith(f"{stem}-")]
    # Hiding every strip or box leaves only the region's outline. If some column has two boxes, no
    # reader can mistake that outline for one strip.
    if stem in hide and any(re.fullmatch(r"box-\d+-2", name) for name in parts):
        return
    if len(areas) > 1 and (both := _merged(areas, shown)):
        raise InputError(
            f"{' and '.join(both)} are neighbours, so with `hide` they would look like one strip; "
            "hide only one of them, or `highlight` the others"
        )


def _refuse_merged_edges(scene: Scene, shown: Scene) -> None:
    """Refuse to hide the dot between an edge and the only edge below it."""
    dots = {item.at for item in shown.items if isinstance(item, Dot)}
    gone = {item.at for item in scene.items if isinstance(item, Dot)} - dots
    edges = [item for item in shown.items if isinstance(item, Line) and item.role == "edge"]
    below: dict[Point, list[Line]] = defaultdict(list)
    for edge in edges:
        below[edge.points[0]].append(edge)
    for upper in (edge for edge in edges if edge.points[-1] in gone):
        if len(lower := below[upper.points[-1]]) == 1:
            raise InputError(
                f"with `hide`, {upper.part} and {lower[0].part} would look like one edge; "
                "keep the vertex between them"
            )


def _refuse_false_hiding(scene: Scene, hide: Collection[str], statement: Statement | None) -> None:
    shown = hidden(scene, hide)
    kept = {(item.role, item.part) for item in primitives(shown)}
    gone = [item for item in primitives(scene) if (item.role, item.part) not in kept]
    for item in gone:
        # In an equation the marks must stay too, since only they tell one line from another.
        if statement and (
            item.role in _OBJECT_ROLES or (item.role, statement) == ("mark", "equation")
        ):
            raise InputError(
                f"`hide` would take {item.part} from a picture that the {statement} depends on; "
                f"{_WITHOUT[statement]}"
            )
        if item.role == "dot" and {("arc", item.part), ("line", item.part)} & kept:
            raise InputError(
                f"without its dot, {item.part} would belong to another diagram; `hide` it whole"
            )
    _refuse_merged_areas(scene, shown, hide)
    _refuse_merged_edges(scene, shown)


def refuse_misleading(scene: Scene, annotations: Annotations, statement: Statement | None) -> None:
    """Raise InputError if the annotations break a rule. `statement` is what the figure asserts."""
    if annotations.labels:
        _refuse_changed_values(scene, annotations, statement)
    if annotations.hide:
        _refuse_false_hiding(scene, annotations.hide, statement)
