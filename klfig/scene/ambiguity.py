"""Whether a label at some position could be taken for that of another part.

A label is compared with the other parts of its category: area, stroke or point. That is enough for
a part's name, and for a tree's numbers, since a reader knows which category they belong to. A
"strict" label is compared with all parts, by a wider margin. Two exceptions remain, as no position
could avoid them:

- An area competes only for a label inside it, since its border is also a path or another area.
- A point does not compete with the strokes that end at it, or with its own mark.

Distances are in points.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from klfig.scene.bounds import CM, Bounds
from klfig.scene.collision import Segment, SpatialIndex, segment_distance, segments
from klfig.scene.items import Arc, Dot, Label, Line, Part, Point, Scene
from klfig.scene.parts import own_parts, primitives

_LINK_ROLES = "arc", "line", "pair"
_TOUCHING = 2.5  # A stroke this near to a point's trace ends at that point.
_BESIDE = 6  # A label this near to a part looks like that part's label.


def category(part: Part) -> str:
    """Return "area", "stroke" or "point". A text and a vertex's frame count as points."""
    first = part.trace[0]
    is_stroke = isinstance(first, Arc) or (isinstance(first, Line) and not first.closed)
    return "area" if part.area else "stroke" if is_stroke else "point"


def _twin(name: str) -> str:
    """Return the name of the mark of a point, or of the point of a mark."""
    stem, _, number = name.partition("-")
    return {"point": f"mark-{number}", "mark": f"point-{number}"}.get(stem, name)


def _centre(box: Bounds) -> Point:
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2


class Competitors:
    """The parts of a scene, indexed by position."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._unit, self._parts = scene, scene.unit * CM, own_parts(scene)
        self._indexes: dict[str, SpatialIndex] = {}
        self._pieces: dict[str, list[Segment]] = {}

    def segments(self, part: Part) -> list[Segment]:
        if part.name not in self._pieces:
            self._pieces[part.name] = [s for k in part.trace for s in segments(k, self._unit)]
        return self._pieces[part.name]

    def _index(self, wanted: str) -> SpatialIndex:
        """Return the traces of all parts in a category."""
        if wanted not in self._indexes:
            index = self._indexes[wanted] = SpatialIndex()
            if wanted == "stroke":  # A label across the baseline would seem to belong to a point.
                for line in (k for k in primitives(self._scene) if k.role == "baseline"):
                    index.add_stroke(segments(line, self._unit))
            for part in self._parts.values():
                if category(part) == wanted:
                    index.add_stroke(self.segments(part), part=part.name)
        return self._indexes[wanted]

    @cached_property
    def _boxes(self) -> dict[tuple[int, int], list[Point]]:
        """The centres of all boxes, by the nearest lattice point. Every area is made of boxes."""
        found = defaultdict(list)
        for part in self._parts.values():
            if part.area and part.trace[0].role == "box":
                found[round(part.at[0]), round(part.at[1])].append(part.at)
        return found

    def _is_in_area(self, box: Bounds) -> bool:
        x, y = (each / self._unit for each in _centre(box))
        cells = ((round(x) + i, round(y) + j) for i in (-1, 0, 1) for j in (-1, 0, 1))
        near = (at for cell in cells for at in self._boxes.get(cell, ()))
        return any(self._is_in_box(at, (x, y)) for at in near)

    @cached_property
    def _corner(self) -> Point:
        """The vector from the centre of a box to one of its corners, whichever way it is turned."""
        part = next(k for k in self._parts.values() if k.area and k.trace[0].role == "box")
        outline = part.trace[0]
        assert isinstance(outline, Line)
        return outline.points[0][0] - part.at[0], outline.points[0][1] - part.at[1]

    def _is_in_box(self, centre: Point, at: Point) -> bool:
        (a, b), x, y = self._corner, at[0] - centre[0], at[1] - centre[1]
        return abs(a * x + b * y) + abs(a * y - b * x) < a * a + b * b

    def _others(self, part: Part, wanted: str, box: Bounds, reach: float) -> Iterator[str]:
        """Yield the other parts of a category within reach of a box. The baseline is ""."""
        for name in self._index(wanted).strokes_near(box, reach):
            if not name or self._parts[name].trace != part.trace:
                yield name

    def _strokes_at(self, point: Part) -> set[str]:
        """Return the strokes that end at a point or pass through it. The baseline is ""."""
        first = point.trace[0]
        if not isinstance(first, Dot | Label):
            return set()  # The frame of a vertex is wide enough for a label to avoid its strokes.
        x, y = first.at[0] * self._unit, first.at[1] * self._unit
        found = set(self._index("stroke").strokes_near(Bounds(x, y, x, y), _TOUCHING))
        if isinstance(first, Dot) and first.radius:  # A vertex may stand just inside an arc.
            return {name for name in found if name and self._parts[name].trace[0].role != "arc"}
        return found | {""}  # The baseline has a gap around × and ∘.

    def is_nearest(self, part: Part, box: Bounds, strict: bool) -> bool:
        """Return whether a label with this box is plainly nearer to a part than to any other."""
        own, kind = min(segment_distance(box, k) for k in self.segments(part)), category(part)
        # Parts with small labels lie close together in a row, so require a wider margin.
        plainly = 1.4 * own + 2
        reach = 1.5 * own + 3 if part.small else plainly if strict else 1.3 * own + 0.7
        exempt = {_twin(part.name)} if strict else set()
        if not exempt.issuperset(self._others(part, kind, box, reach)):
            return False
        # Where a tree crosses links, a link's label near an edge would seem to label the edge.
        if part.trace[0].role in _LINK_ROLES:
            wider = self._index("stroke").strokes_near(box, 2 * own + 5)
            if any(name.startswith("edge-") for name in wider):
                return False
        if not strict or kind == "area":
            return True
        if kind == "point":
            exempt |= self._strokes_at(part)
        other = "stroke" if kind == "point" else "point"
        near = self._others(part, other, box, plainly)
        return exempt.issuperset(near) and not self._is_in_area(box)

    def is_alone(self, part: Part, at: Point, margin: float) -> bool:
        """Return whether no other stroke or point comes within the margin of a place on a part."""
        box = Bounds(*at, *at)
        near = (self._index(kind).strokes_near(box, margin) for kind in ("stroke", "point"))
        return all(name == part.name for names in near for name in names)

    def is_at_a_part(self, box: Bounds) -> bool:
        """Return whether a label with this box stands in or close beside any part."""
        near = (self._index(kind).strokes_near(box, _BESIDE) for kind in ("stroke", "point"))
        return any(map(any, near)) or self._is_in_area(box)
