"""Collision detection between labels and the other drawn items of a scene.

Positions and distances are in points, unless a function says otherwise.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import cos, dist, floor, hypot, pi, sin
from typing import TypeGuard

from klfig.formulas.measure import extent
from klfig.scene.bounds import Bounds, frame, layers
from klfig.scene.items import Arc, Dot, Label, Line, Point, Primitive, Scene
from klfig.scene.parts import is_pale

Segment = tuple[Point, Point]
# A segment, the box round its ink, half its line width, and the name of its part.
_Stroke = tuple[Segment, Bounds, float, str]

_CELL = 24.0
# The least distance from a text to an ellipsis. If it is nearer, the dots look like part of it.
_ELLIPSIS_SPACE = 4
# How much larger a label is in a 12-point manuscript, keyed by `Label.small`.
_AT_12_POINTS = {False: 1.2, True: 8 / 7}


def outline(item: Line | Arc) -> list[Point]:
    """Return the points of a line, or points along an arc, in the scene's units."""
    if isinstance(item, Line):
        return [*item.points, *item.points[: item.closed]]
    return [item.point_at(k / 24) for k in range(25)]


def text_box(label: Label, unit: float, origin: Point = (0, 0), large: bool = False) -> Bounds:
    """Return the box round a label's letters, without its padding or ring.

    With `large`, the letters have the size that they have in a manuscript with a 12-point font.
    """
    size = _AT_12_POINTS[label.small] if large else 1
    dx, dy, _, _ = frame(label)
    width, height, depth = extent(label.formula, label.small)
    x, y = origin[0] + label.at[0] * unit + size * dx, origin[1] + label.at[1] * unit + size * dy
    w, h = size * width / 2, size * (height + depth) / 2
    return Bounds(x - w, y - h, x + w, y + h)


def reserved_box(label: Label, unit: float, origin: Point = (0, 0)) -> Bounds:
    """Return the box that holds a label's letters in a manuscript of 10 to 12 points.

    A label that is not centred on its anchor moves as it grows, so its box at 12 points need not
    contain its box at 10 points. The result contains both.
    """
    a, b = text_box(label, unit, origin), text_box(label, unit, origin, large=True)
    return Bounds(
        min(a.left, b.left), min(a.bottom, b.bottom), max(a.right, b.right), max(a.top, b.top)
    )


def segments(item: Primitive, unit: float, origin: Point = (0, 0)) -> list[Segment]:
    """Return straight segments that follow a line, or that go round a dot, a ring or a text."""
    if isinstance(item, Line | Arc):
        return list(
            pairwise((origin[0] + x * unit, origin[1] + y * unit) for x, y in outline(item))
        )
    x, y = origin[0] + item.at[0] * unit, origin[1] + item.at[1] * unit
    if isinstance(item, Label) and not item.ring:
        left, bottom, right, top = text_box(item, unit, origin)
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        return list(pairwise([*corners, corners[0]]))
    dx, dy, radius, _ = (0, 0, item.radius, 0) if isinstance(item, Dot) else frame(item)
    turns = (k * pi / 4 for k in range(9))
    return list(pairwise((x + dx + radius * cos(a), y + dy + radius * sin(a)) for a in turns))


def _point_distance(box: Bounds, x: float, y: float) -> float:
    left, bottom, right, top = box
    return hypot(max(0, left - x, x - right), max(0, bottom - y, y - top))


def box_distance(a: Bounds, b: Bounds) -> float:
    """Return the distance between two boxes, which is 0 if they overlap."""
    return hypot(
        max(0, a.left - b.right, b.left - a.right), max(0, a.bottom - b.top, b.bottom - a.top)
    )


def segment_distance(box: Bounds, segment: Segment) -> float:
    """Return the distance between a box and a segment, which is 0 if they meet."""
    ((x, y), (u, v)), (left, bottom, right, top) = segment, box
    dx, dy = u - x, v - y
    # Find the two corners that lie farthest to the left and to the right of the segment's line.
    (a, c), (b, d) = (
        (left, right) if dy > 0 else (right, left),
        (top, bottom) if dx > 0 else (bottom, top),
    )
    on_left, on_right = dx * (b - y) - dy * (a - x), dx * (d - y) - dy * (c - x)
    if on_right <= 0 <= on_left:
        overlaps_across = min(x, u) <= right and left <= max(x, u)
        if overlaps_across and min(y, v) <= top and bottom <= max(y, v):
            return 0
    else:
        # The box is wholly on one side of the line. If its nearest corner projects onto the
        # segment, the distance is that from the corner to the line.
        (p, q), side = ((a, b), -on_left) if on_left < 0 else ((c, d), on_right)
        if 0 <= dx * (p - x) + dy * (q - y) <= dx * dx + dy * dy:
            return side / hypot(dx, dy)
    return min(_point_distance(box, x, y), _point_distance(box, u, v))


def _cells(box: Bounds, margin: float = 0) -> Iterable[tuple[int, int]]:
    xs = range(floor((box.left - margin) / _CELL), floor((box.right + margin) / _CELL) + 1)
    ys = range(floor((box.bottom - margin) / _CELL), floor((box.top + margin) / _CELL) + 1)
    return product(xs, ys)


class SpatialIndex:
    """A grid of cells holding strokes and text boxes, so that only nearby ones are compared."""

    def __init__(self) -> None:
        self._strokes: dict[tuple[int, int], list[_Stroke]] = defaultdict(list)
        self._texts: dict[tuple[int, int], list[Bounds]] = defaultdict(list)

    def add_stroke(self, pieces: Iterable[Segment], pen: float = 0, part: str = "") -> None:
        for (x, y), (u, v) in pieces:
            # Index a long diagonal in short pieces, since its bounding box covers many cells.
            steps = int(hypot(u - x, v - y) / _CELL) + 1
            ends = [(x + (u - x) * k / steps, y + (v - y) * k / steps) for k in range(steps + 1)]
            for piece in pairwise(ends):
                ((a, b), (c, d)), half = piece, pen / 2
                ink = Bounds(min(a, c) - half, min(b, d) - half, max(a, c) + half, max(b, d) + half)
                for cell in _cells(ink):
                    self._strokes[cell].append((piece, ink, half, part))

    def add_text(self, box: Bounds) -> None:
        for cell in _cells(box):
            self._texts[cell].append(box)

    def strokes_near(self, box: Bounds, margin: float) -> Iterator[str]:
        """Yield a part name for each stroke within `margin` of a box. Names may repeat."""
        left, bottom = box.left - margin, box.bottom - margin
        right, top = box.right + margin, box.top + margin
        for cell in _cells(box, margin):
            for piece, (a, b, c, d), half, part in self._strokes.get(cell, ()):
                is_near = a < right and left < c and b < top and bottom < d
                if is_near and segment_distance(box, piece) < margin + half:
                    yield part

    def texts_near(self, box: Bounds, margin: float) -> Iterator[Bounds]:
        """Yield the texts that come within the margin of a box.

        To the left and right the margin is more than doubled. Without that extra space, two texts
        side by side look like one text.
        """
        wide = Bounds(box.left - margin - 1, box.bottom, box.right + margin + 1, box.top)
        for cell in _cells(wide, margin):
            yield from (
                text for text in self._texts.get(cell, ()) if box_distance(wide, text) <= margin
            )

    def is_clear(self, box: Bounds, margin: float) -> bool:
        return next(self.strokes_near(box, margin), None) is None and not any(
            self.texts_near(box, margin)
        )


def is_grid(item: object) -> TypeGuard[Line]:
    """Return whether an item is a line of the square grid behind a path."""
    return isinstance(item, Line) and item.role == "divider" and not item.part


def index_scene(scene: Scene) -> SpatialIndex:
    index = SpatialIndex()
    for origin, unit, items in layers(scene):
        for item in items:
            if is_grid(item):
                continue  # A label may overlap a grid line, which later gets a gap there.
            if isinstance(item, Label):
                left, bottom, right, top = reserved_box(item, unit, origin)
                space = _ELLIPSIS_SPACE if item.formula[0].text == "…" and not item.part else 0
                index.add_text(Bounds(left, bottom - space, right, top + space))
            if is_pale(item) and getattr(item, "closed", False):
                continue  # A label may overlap a shaded area.
            if not isinstance(item, Label) or item.ring:
                is_ellipsis = isinstance(item, Dot) and item.role == "label"
                pen = 2 * _ELLIPSIS_SPACE if is_ellipsis else getattr(item, "pen", 0)
                index.add_stroke(segments(item, unit, origin), pen, item.part)
    return index


def collisions(scene: Scene, large: bool = False) -> Iterator[Label]:
    """Yield the labels that a line crosses, or that run into another label."""
    index = SpatialIndex()
    labels = []
    for origin, unit, items in layers(scene):
        for item in items:
            if isinstance(item, Label):
                labels.append((item, text_box(item, unit, origin, large)))
            # Ignore dividers and pale items: a strip's weight may cross the dotted lines between
            # its boxes, and any text may lie on a highlight.
            elif item.role != "divider" and not is_pale(item):
                index.add_stroke(segments(item, unit, origin))
    rings: list[tuple[Point, float]] = []
    for label, box in labels:
        centre, radius = ((box.left + box.right) / 2, (box.bottom + box.top) / 2), frame(label)[2]
        touches = label.ring and any(dist(centre, at) < radius + other for at, other in rings)
        if touches or not index.is_clear(box, 0.01):
            yield label
        rings += [(centre, radius)] if label.ring else []
        index.add_text(box)


def overlaps(scene: Scene, large: bool = False) -> Iterator[tuple[Label, Label]]:
    """Yield the pairs of labels whose letters overlap, or stand side by side with no space."""
    index, owners = SpatialIndex(), dict[Bounds, Label]()
    for origin, unit, items in layers(scene):
        for label in (item for item in items if isinstance(item, Label)):
            box = text_box(label, unit, origin, large)
            yield from ((owners[other], label) for other in index.texts_near(box, 0))
            index.add_text(box)
            owners[box] = label
