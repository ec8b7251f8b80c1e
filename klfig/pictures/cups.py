"""Cup diagrams, and circle diagrams, which also have caps above the line."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from klfig.formulas.atoms import Atom, math
from klfig.maths.cups import CROSS, DOWN, NOUGHT, UP, CupDiagram
from klfig.scene.items import THICK, Arc, Dot, Item, Label, Line, Part, Scene, Spot
from klfig.scene.turn import Turn

_OVERHANG = 0.4  # How far the baseline extends past its first and last points.
_BARB = 0.17, 0.17  # The width and height of each stroke of an arrowhead.
# The widths of × and ∘ in ems. Both are centred a quarter of an em above their baseline.
_SIGN_WIDTHS = {CROSS: 0.78, NOUGHT: 0.5}


class _Side(NamedTuple):
    """The items on one side of the baseline."""

    items: list[Item]
    reach: float  # The rays end at this height, and the arcs stay short of it.


def _half(diagram: CupDiagram, side: int, arc_name: str, ray_name: str) -> _Side:
    """Draw the cups and rays below the line if `side` is −1, or their mirror image if it is 1."""
    # A narrow cup is nearly a half circle. A wide cup is flatter, but still deep enough not to
    # touch the cups nested inside it.
    arcs = [
        Arc("arc", a, b, bulge=side * round(0.36 + 0.3 / (b - a), 3), part=f"{arc_name}-{a}")
        for a, b, _ in diagram.cups
    ]
    reach = side * round(max([1, *(abs(arc.height) + 0.3 for arc in arcs)]), 2)
    items: list[Item] = [*arcs]
    items += [
        Line("line", ((x, 0), (x, reach)), THICK, part=f"{ray_name}-{x}") for x, _ in diagram.rays
    ]
    items += [
        Dot("dot", ((arc.left + arc.right) / 2, round(arc.height, 3)), part=arc.part)
        for arc, cup in zip(arcs, diagram.cups, strict=True)
        if cup.dotted
    ]
    items += [
        Dot("dot", (x, reach / 2), part=f"{ray_name}-{x}") for x, dotted in diagram.rays if dotted
    ]
    return _Side(items, reach)


def _numbers(count: int, height: float) -> list[Label]:
    return [
        Label("number", (x, height), math(str(x)), "base", True, part=f"point-{x}")
        for x in range(1, count + 1)
    ]


def _point(x: int, *spots: Spot) -> Part:
    return Part(f"point-{x}", (x, 0), (Dot("vertex", (x, 0), 0),), spots, small=True)


def _letter(x: int, mark: str, turn: Turn, labelled: Collection[str]) -> Label | Line:
    """Return a letter of a weight, above the line.

    Text stays upright, so in a diagram that will be rotated, ∨ and ∧ are drawn as lines, which do
    rotate. A letter whose part is in `labelled` remains text, so that the author's label can
    replace it.
    """
    if not turn.degrees or f"mark-{x}" in labelled:
        return Label("mark", (x, 0.1), math(mark), "base", part=f"mark-{x}")
    if mark in _SIGN_WIDTHS:
        return _sign(x, mark)._replace(at=(x, 0.36))
    tip, ends = (0.14, 0.54) if (mark == DOWN) != turn.flip else (0.54, 0.14)
    return Line("mark", ((x - 0.18, ends), (x, tip), (x + 0.18, ends)), part=f"mark-{x}")


def cups(
    diagram: CupDiagram, weight: str, numbers: bool, turn: Turn, labelled: Collection[str]
) -> Scene:
    """Return a weight on a line, with cups and rays below it.

    Flipping the figure must give the cap diagram of the same weight. So the letters are drawn in
    such a way that a flip does not change ∨ into ∧.
    """
    items: list[Item] = [Line("baseline", ((1 - _OVERHANG, 0), (len(weight) + _OVERHANG, 0)))]
    items += _half(diagram, -1, "arc", "line").items
    items += [_letter(x, mark, turn, labelled) for x, mark in enumerate(weight, 1)]
    if numbers:
        items += _numbers(len(weight), 0.75)

    def parts() -> Iterator[Part]:
        # In a rotated diagram ∨ and ∧ are lines, whose size grows with the unit. A point's label is
        # then placed a fixed distance above the top of those lines, so that it does not touch them
        # at any size.
        y, rise = (0.54, 4) if turn.degrees else (0.1, 11)
        return (_point(x, Spot((x, y), "base", (0, rise))) for x in range(1, len(weight) + 1))

    return Scene(tuple(items), 0.55, parts=parts)


def _arrowhead(x: int, mark: str, flip: bool) -> Line:
    """Return ∨ or ∧ with its tip on the baseline.

    It is drawn with lines, because the tip of a font's character cannot be positioned exactly.
    """
    width, height = _BARB
    y = height if (mark == DOWN) != flip else -height
    points = (round(x - width, 2), y), (x, 0), (round(x + width, 2), y)
    return Line("mark", points, THICK, part=f"mark-{x}")


def _sign(x: int, mark: str) -> Label:
    """Return × or ∘, centred on the line."""
    size = _SIGN_WIDTHS[mark], 0.5, 0.0
    return Label("mark", (x, 0), (Atom("sign", mark, size=(size, size)),), part=f"mark-{x}")


def _broken_line(weight: str) -> list[Line]:
    """Return the line, with a gap for each × and ∘."""
    ends = [1 - _OVERHANG]
    for x, mark in enumerate(weight, 1):
        if mark in _SIGN_WIDTHS:
            ends += [round(x - 0.25, 2), round(x + 0.25, 2)]
    ends.append(len(weight) + _OVERHANG)
    pieces = zip(ends[::2], ends[1::2], strict=True)
    return [Line("baseline", ((a, 0), (b, 0))) for a, b in pieces if b - a > 0.2]


def circles(
    below: CupDiagram, above: CupDiagram, weight: str, oriented: bool, numbers: bool, flip: bool
) -> Scene:
    """Return cups under a line and caps over it. The weight's ∨ and ∧ show only if `oriented`.

    Flipping the figure must not change ∨ into ∧. So if `flip` is true, these letters are drawn
    upside down here, and the later flip restores them.
    """
    upper = _half(above, 1, "cap", "upper-line")
    items = [*_broken_line(weight), *_half(below, -1, "arc", "line").items, *upper.items]
    marks = list(enumerate(weight, 1))
    arrowheads = [_arrowhead(x, mark, flip) for x, mark in marks if oriented and mark in (DOWN, UP)]
    items += arrowheads
    items += [_sign(x, mark) for x, mark in marks if mark in _SIGN_WIDTHS]
    if numbers:
        top = upper.reach + 0.2 if above.rays else upper.reach - 0.1 if above.cups else 0.4
        items += _numbers(len(weight), round(top, 2))

    def parts() -> Iterator[Part]:
        for head in arrowheads:
            left, _, right = head.points
            at = (left[0] + right[0]) / 2, left[1] / 2
            # A label goes beyond the outer end of one of the arrowhead's two strokes, on the side
            # away from the baseline.
            if left[1] > 0:
                spots = Spot(left, "south east"), Spot(right, "south west")
            else:
                spots = Spot(left, "north east"), Spot(right, "north west")
            yield Part(head.part, at, (head,), spots, True)
        for x, mark in marks:
            if mark in _SIGN_WIDTHS:
                yield _point(x, Spot((x, 0), "south", (0, 4)), Spot((x, 0), "north", (0, -4)))
                continue
            # A cup, cap or ray runs vertically through the point. So put the point's label
            # diagonally beside it, on the side of the baseline that has no arrowhead.
            ups = Spot((x, 0), "south west", (1, 1)), Spot((x, 0), "south east", (-1, 1))
            downs = Spot((x, 0), "north west", (1, -1)), Spot((x, 0), "north east", (-1, -1))
            yield _point(x, *(ups if oriented and (mark == UP) != flip else downs))

    # The unit is larger than a cup diagram's, so that arrowheads do not touch small circles.
    return Scene(tuple(items), 0.7, parts=parts)
