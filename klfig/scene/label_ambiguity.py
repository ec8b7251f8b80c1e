"""Tests of whether a label could be mistaken for the label of another part.

A label is compared with the other parts of its category: area, stroke or point. That is enough for
a part's name, and for a tree's numbers, since a reader knows which category they belong to. A
"strict" label is compared with all parts, by a wider margin. Even a strict label is allowed two
exceptions, because every position is near such parts:

- A label is taken to belong to an area only if it is inside that area. Being near the border does
  not count, since the border also belongs to a path or to another area.
- The label of a point may be near the strokes that end there, and near the point's own mark.

Distances are in points.
"""

from collections.abc import Iterator
from functools import cached_property
from math import dist

from klfig.scene.bounds import CM, Bounds
from klfig.scene.collision import Segment, SpatialIndex, segment_distance, segments
from klfig.scene.items import Arc, Dot, Label, Line, Part, Point, Scene
from klfig.scene.parts import is_pale, own_parts, primitives

_LINK_ROLES = "arc", "line", "pair"
_TOUCHING = 2.5  # A stroke that comes this near to a point counts as ending at that point.
# A point or a text (with its padding) this near to the end of a stroke counts as being at that end.
_AT_END = 4.5
_BESIDE = 6  # A label this near to a part looks like that part's label.


def category(part: Part) -> str:
    """Return "area", "stroke" or "point". A text and a vertex's frame count as points."""
    first = part.trace[0]
    is_stroke = isinstance(first, Arc) or (isinstance(first, Line) and not first.closed)
    return "area" if part.area else "stroke" if is_stroke else "point"


def _twin(name: str) -> str:
    """Return "mark-3" for "point-3" and the reverse. Any other name is returned unchanged."""
    stem, _, number = name.partition("-")
    return {"point": f"mark-{number}", "mark": f"point-{number}"}.get(stem, name)


class Competitors:
    """The parts of a scene, indexed by position."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._unit, self._parts = scene, scene.unit * CM, own_parts(scene)
        self._halos = {k.part: k.at for k in scene.items if isinstance(k, Dot) and is_pale(k)}
        self._indexes: dict[str, SpatialIndex] = {}
        self._pieces: dict[str, list[Segment]] = {}
        self._known_ends: dict[str, set[str]] = {}

    def segments(self, part: Part) -> list[Segment]:
        if part.name not in self._pieces:
            self._pieces[part.name] = [s for k in part.trace for s in segments(k, self._unit)]
        return self._pieces[part.name]

    def _index(self, wanted: str) -> SpatialIndex:
        """Return a spatial index of the geometry of all parts in the category `wanted`."""
        if wanted not in self._indexes:
            index = self._indexes[wanted] = SpatialIndex()
            # The baseline of a link pattern counts as a stroke too. If the baseline lies between a
            # link and the link's label, the label seems to belong to a point.
            if wanted == "stroke":
                for line in (k for k in primitives(self._scene) if k.role == "baseline"):
                    index.add_stroke(segments(line, self._unit))
            # Skip the degree: it is a line of text under the picture, so no reader would think that
            # a label belongs to it.
            for part in self._parts.values():
                if category(part) == wanted and part.name != "degree":
                    index.add_stroke(self.segments(part), part=part.name)
        return self._indexes[wanted]

    @cached_property
    def _boxes(self) -> set[Point]:
        """The centres of all boxes before the scene was turned. Every area is made of boxes."""
        boxes = (part for part in self._parts.values() if part.trace[0].role == "box")
        return {self._scene.turn.back(part.at) for part in boxes}

    def _centre(self, box: Bounds) -> Point:
        """Return the centre of a label's box, in the scene's units."""
        return (box.left + box.right) / 2 / self._unit, (box.bottom + box.top) / 2 / self._unit

    def _lattice_box(self, box: Bounds) -> Point:
        """Return the centre of the lattice box in which the middle of a label lies.

        The result is in the scene's units, as they were before the turn. The figure need not have a
        box there.
        """
        (x, y), (a, b) = self._scene.turn.back(self._centre(box)), next(iter(self._boxes), (1, 0))
        # In the coordinates x + y and x − y, the boxes are squares of side 2.
        u, v = round((x - a + y - b) / 2), round((x - a - y + b) / 2)
        return a + u + v, b + u - v

    def _is_in_area(self, box: Bounds) -> bool:
        return self._lattice_box(box) in self._boxes

    @cached_property
    def _has_numbered_boxes(self) -> bool:
        return any(k.role == "label" and k.part.startswith("box-") for k in primitives(self._scene))

    def _is_in_notch(self, part: Part, box: Bounds) -> bool:
        """Return whether a label in a notch between boxes would seem to label a missing box.

        A notch is a place in the lattice that shares a side with two or more boxes of the figure. A
        label there misleads only if the boxes hold numbers, or if it is the label of a strip.
        """
        x, y = self._lattice_box(box)
        neighbours = {(x + i, y + j) for i in (-1, 1) for j in (-1, 1)}
        is_like_a_box = self._has_numbered_boxes or part.trace[0].role == "strip"
        return is_like_a_box and len(neighbours & self._boxes) > 1

    def _others(self, part: Part, wanted: str, box: Bounds, reach: float) -> Iterator[str]:
        """Yield the names of the other parts in the category `wanted` within `reach` of a box.

        The baseline of a link pattern has no part name, and is yielded as "".
        """
        for name in self._index(wanted).strokes_near(box, reach):
            if not name or self._parts[name].trace != part.trace:
                yield name

    def _strokes_at(self, point: Part) -> set[str]:
        """Return the names of the strokes that touch a point. The name "" means the baseline."""
        first = point.trace[0]
        if not isinstance(first, Dot | Label):
            return set()  # The frame of a vertex is wide enough for a label to avoid its strokes.
        x, y = first.at[0] * self._unit, first.at[1] * self._unit
        found = set(self._index("stroke").strokes_near(Bounds(x, y, x, y), _TOUCHING))
        # A vertex of a tree may stand just inside an arc, but the arc does not end at the vertex.
        if isinstance(first, Dot) and first.radius:
            return {name for name in found if name and self._parts[name].trace[0].role != "arc"}
        # Always include the baseline. `strokes_near` misses it at the symbols × and ∘ of a cup
        # diagram, where the baseline has a gap.
        return found | {""}

    def has_nearer_stroke(self, part: Part, box: Bounds) -> bool:
        """Return whether a label's box is nearer to some stroke than to its own point, `part`.

        This applies only to a point that is drawn without a dot. For any other part the result is
        false.
        """
        first = part.trace[0]
        if not isinstance(first, Dot) or first.radius:
            return False
        own = segment_distance(box, self.segments(part)[0])
        near = self._others(part, "stroke", box, own - 0.5)
        return any(name and not name.startswith("mark-") for name in near)

    def _ends(self, stroke: Part) -> set[str]:
        """Return the names of the points, vertices and marks at the ends of a stroke.

        The framed vertices of a Hasse diagram are left out.
        """
        if stroke.name not in self._known_ends:
            pieces, points = self.segments(stroke), self._index("point")
            ends = (Bounds(*at, *at) for piece in (pieces[0], pieces[-1]) for at in piece)
            names = {name for end in ends for name in points.strokes_near(end, _AT_END)}
            kept = {name for name in names if not isinstance(self._parts[name].trace[0], Line)}
            self._known_ends[stroke.name] = kept
        return self._known_ends[stroke.name]

    def _is_at_a_halo(self, stroke: Part, box: Bounds) -> bool:
        """Return whether a label is nearer to a highlighted end of a stroke than to its middle."""
        centre, ends = self._centre(box), self._ends(stroke) & self._halos.keys()
        return any(dist(centre, self._halos[end]) < dist(centre, stroke.at) for end in ends)

    def is_nearest(self, part: Part, box: Bounds, strict: bool) -> bool:
        """Return whether a label with this box is plainly nearer to a part than to any other."""
        own, kind = min(segment_distance(box, k) for k in self.segments(part)), category(part)
        # Parts with small labels lie close together in a row, so for those parts `reach` is larger
        # than the usual margin, `narrow`.
        narrow = 1.3 * own + 0.7
        reach = 1.5 * own + 3 if part.small else narrow
        twin = {_twin(part.name)} if strict else set()
        if not twin.issuperset(self._others(part, kind, box, reach)):
            return False
        # Where a tree crosses links, a link's label near an edge would seem to label the edge.
        if part.trace[0].role in _LINK_ROLES:
            wider = self._index("stroke").strokes_near(box, 2 * own + 5)
            if any(name.startswith("edge-") for name in wider):
                return False
        if not strict or kind == "area":
            return True
        if (
            self._is_in_area(box)
            or self._is_in_notch(part, box)
            or self.has_nearer_stroke(part, box)
        ):
            return False
        wide = 1.5 * own + 3
        strokes, points = ({*self._others(part, k, box, wide)} - twin for k in ("stroke", "point"))
        if kind == "point":
            return not points and strokes <= self._strokes_at(part)
        # Every position beside a short stroke is near the baseline or the stroke's own end points.
        # So the baseline and those end points may be within `wide` of the label, but no point may
        # be within `narrow`.
        at_ends = {*self._others(part, "point", box, narrow)} - twin
        is_apart = strokes <= {""} and points <= self._ends(part) and not at_ends
        return is_apart and not self._is_at_a_halo(part, box)

    def is_alone(self, part: Part, at: Point, margin: float) -> bool:
        """Return whether no other stroke or point comes within the margin of a place on a part."""
        box = Bounds(*at, *at)
        near = (self._index(kind).strokes_near(box, margin) for kind in ("stroke", "point"))
        return all(name == part.name for names in near for name in names)

    def is_at_a_part(self, box: Bounds) -> bool:
        """Return whether a label with this box stands in or close beside any part."""
        near = (self._index(kind).strokes_near(box, _BESIDE) for kind in ("stroke", "point"))
        return any(map(any, near)) or self._is_in_area(box)
