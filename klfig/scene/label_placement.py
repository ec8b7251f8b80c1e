"""Automatic placement of new labels in a scene.

A label must not touch any drawn item, and must be plainly nearer to its own part than to any other,
as label_ambiguity.py defines. If there is no such position, the figure is enlarged. If that fails
too, the label goes farther out, and a leader joins it to its part. A leader is a thin grey arrow.
A leader to a nearby label is never vertical, horizontal or along the lattice, so that it does not
look like a line of the figure.

Each label has a bounded number of candidate positions, so the time is linear in the number of
labels.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, filterfalse, islice, product
from math import cos, dist, radians, sin
from typing import NamedTuple

from klfig.formulas.atoms import Formula
from klfig.scene.bounds import CM, Bounds, bounds, frame
from klfig.scene.collision import (
    Segment,
    box_distance,
    index_scene,
    reserved_box,
    segment_distance,
    segments,
    text_box,
)
from klfig.scene.items import ANCHORS, Arc, Dot, Item, Label, Line, Part, Point, Role, Scene
from klfig.scene.label_ambiguity import Competitors, category
from klfig.scene.parts import primitives

_MARGIN = 0.5  # The least distance in points from a label to other items, with 12-point text.
# A label is tried above first, then at the sides, then diagonally, and below last. These directions
# turn with the scene.
_DIRECTIONS = [(0, 1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1), (0, -1)]

_SIDES = {anchor: side for side, anchor in ANCHORS.items()}
_AXIS_DIRECTIONS = (0, 1), (-1, 0), (1, 0), (0, -1)
# A leader has one of these angles in degrees, and one of these lengths in points.
_ANGLES = 65, 115, 25, 155, -65, -115, -25, -155
_LENGTHS = 11, 15, 20, 26, 33, 42, 54, 70
_LEADER_TONE, _LEADER_PEN = 0.5, 0.5  # This grey shows on white paper and on a dark slide.
_HEAD = 3.8, 1.4  # The length and half width of a leader's arrowhead, in points.
# A leader that crosses a line is as bad as a leader that is this many points longer and crosses
# nothing.
_CROSSING_COST = 14
# With more labels than this, only a sample of them is used to choose the figure's size, and fewer
# positions are tried for each label.
_CROWDED_ABOVE = 150


class LabelRequest(NamedTuple):
    """A label that has yet to be placed, and the part that it belongs to.

    If `replaces` is true, the label replaces the part's own text, and that text's position is tried
    first. If `strict` is true, the label must not seem to belong to any other part, whether an
    area, a stroke or a point. An author's labels are strict, since their text may name anything. If
    `in_formula` is true, the picture is a term of an equation. The label may then not stand left or
    right of the picture, because a text there looks like a factor of the term.
    """

    part: Part
    label: Label
    replaces: bool = False
    strict: bool = False
    in_formula: bool = False


def label_request(part: Part, formula: Formula, role: Role = "label") -> LabelRequest:
    return LabelRequest(
        part, Label(role, part.at, formula, small=part.small or role == "name", part=part.name)
    )


class _LabelPlacer:
    """The state of adding labels, one at a time, to a scene of one fixed size."""

    def __init__(self, scene: Scene, crowded: bool = False) -> None:
        self._scene, self._crowded = scene, crowded
        self.unit, self.index = scene.unit * CM, index_scene(scene)
        self.added: list[Item] = []
        self._competitors = Competitors(scene)
        self._segments = self._competitors.segments
        # The anchors that centre a label on, above or below its point. "Above" and "below" refer to
        # the scene as it was before it was turned.
        self._straight = "center", "base", *(ANCHORS[scene.turn.direction((0, j))] for j in (1, -1))
        self._outside: Point | None = None  # The next free position outside the figure.

    def _at(self, label: Label, x: float, y: float) -> Label:
        return label._replace(at=(round(x / self.unit, 2), round(y / self.unit, 2)))

    def _box(self, label: Label) -> Bounds:
        """Return the box that a label needs in a manuscript of 10 to 12 points."""
        box = reserved_box(label, self.unit)
        if not label.ring:
            return box
        # The box is as wide as the ring but less high, so that the line that ends on the ring does
        # not count as a collision.
        x, radius = (box.left + box.right) / 2, 1.15 * frame(label)[2]
        return box._replace(left=x - radius, right=x + radius)

    def _is_unambiguous(self, request: LabelRequest, label: Label) -> bool:
        """Return whether a label is clearly nearest to its part, at both 10 and 12 points."""
        return all(
            self._competitors.is_nearest(request.part, box, request.strict)
            for box in (text_box(label, self.unit), self._box(label))
        )

    @cached_property
    def _picture(self) -> Bounds | None:
        """The box as wide as the scene's lines and as high as the whole scene, if it has lines."""
        lines = tuple(k for k in primitives(self._scene) if not isinstance(k, Label))
        if not lines:
            return None
        narrow = bounds(replace(self._scene, items=lines))
        return bounds(self._scene)._replace(left=narrow.left, right=narrow.right)

    def _is_clear(self, request: LabelRequest, label: Label, margin: float) -> bool:
        box = self._box(label)
        if request.in_formula and self._picture:
            whole = self._picture
            is_level = box.bottom - 6 < whole.top and whole.bottom < box.top + 6
            if is_level and not whole.left < (box.left + box.right) / 2 < whole.right:
                return False
        return self.index.is_clear(box, margin)

    def _ring_is_clear(self, label: Label) -> bool:
        """Return whether a ring touches nothing at 12 points, except the line that ends on it."""
        box, (x, y) = text_box(label, self.unit, large=True), label.at
        u, v = (box.left + box.right) / 2, (box.bottom + box.top) / 2
        centre, reach = Bounds(u, v, u, v), 1.15 * frame(label)[2] + 1
        x, y = x * self.unit, y * self.unit
        own = set(self.index.strokes_near(Bounds(x, y, x, y), 0.5))
        texts = (box_distance(centre, k) < reach for k in self.index.texts_near(centre, reach))
        return own.issuperset(self.index.strokes_near(centre, reach)) and not any(texts)

    def _at_spots(self, request: LabelRequest, label: Label) -> Iterator[Label]:
        part = request.part
        for (x, y), anchor, (dx, dy) in part.spots:
            moved = self._at(label._replace(anchor=anchor), x * self.unit + dx, y * self.unit + dy)
            # A label centred over or under its point is unambiguous, however wide it is.
            sideways = (part.small or request.strict) and anchor not in self._straight
            is_checked = sideways or category(part) == "stroke"
            if request.strict and self._competitors.has_nearer_stroke(part, self._box(moved)):
                continue
            if not is_checked or self._is_unambiguous(request, moved):
                yield moved

    def _beside(self, request: LabelRequest) -> Iterator[Label]:
        """Yield free, unambiguous positions along a part's lines, those near its middle first."""
        # A text that is moved from its usual position could seem to belong to any sort of part, so
        # it gets the strict check.
        request = request._replace(strict=request.strict or request.replaces)
        part, label = request.part, request.label._replace(anchor="center")
        box, middle = self._box(label), (part.at[0] * self.unit, part.at[1] * self.unit)
        along = {
            (round(x + (u - x) * t, 1), round(y + (v - y) * t, 1))
            for (x, y), (u, v) in self._segments(part)
            for t in ((0, 0.25, 0.5, 0.75, 1) if dist((x, y), (u, v)) > 6 else (0,))
        }
        nearest = sorted(along, key=lambda at: (round(dist(at, middle), 1), -at[1], -at[0]))
        # A cup is an upside-down arc, so flip the directions in which its label is tried.
        up = -1 if isinstance(first := part.trace[0], Arc) and first.bulge < 0 else 1
        directions = [self._scene.turn.direction((i, up * j)) for i, j in _DIRECTIONS]
        for x, y in nearest[: 3 if self._crowded else 40]:
            for away in (1.8, 3.5):
                for i, j in directions:
                    step = away * (0.7 if i and j else 1)
                    dx, dy = i * (box.width / 2 + step), j * (box.height / 2 + step)
                    moved = self._at(label, x + dx, y + dy)
                    if self._is_clear(request, moved, _MARGIN) and self._is_unambiguous(
                        request, moved
                    ):
                        yield moved

    def _around_vertex(self, request: LabelRequest, dot: Dot) -> Iterator[Label]:
        """Yield positions directly left of, right of, over or under a vertex, outside its halo.

        Any other position lies along an edge, and would seem to label that edge.
        """
        label = request.label._replace(anchor="center")
        box, (x, y) = self._box(label), (dot.at[0] * self.unit, dot.at[1] * self.unit)
        for away, (i, j) in product((2.5, 5), _AXIS_DIRECTIONS):
            dx, dy = box.width / 2 + dot.radius + away, box.height / 2 + dot.radius + away
            moved = self._at(label, x + i * dx, y + j * dy)
            if self._is_unambiguous(request, moved):
                yield moved

    def _add(self, label: Label) -> None:
        self.added.append(label)
        self.index.add_text(self._box(label))
        if label.ring:
            self.index.add_stroke(segments(label, self.unit), label.ring, label.part)

    def place(self, request: LabelRequest, anywhere: bool = False) -> bool:
        """Add a label at the first clear place, and return whether there was one.

        Unless `anywhere` is true, four restrictions apply. A label that replaces a text must stay
        in that text's position. The label of a `small` part must take one of the part's `spots`.
        The label of an `aligned` part must take the first spot. The label of an area may not change
        to the small font.
        """
        part, label, replaces = request[:3]
        # Never move a label that has a ring. Away from the end of its line, it looks like an
        # additional vertex or mark.
        if label.ring:
            if fits := anywhere or self._ring_is_clear(label):
                self._add(label)
            return fits
        stays = replaces and (category(part) != "stroke" or self._is_unambiguous(request, label))
        candidates: list[Iterator[Label]] = [iter([label])] if stays else []
        if stays and label.anchor == "base":  # Also try higher, so descenders clear the line.
            x, y = label.at[0] * self.unit, label.at[1] * self.unit
            candidates.append(self._at(label, x, y + rise) for rise in (1.5, 3))
        elif stays and self._scene.turn and label.anchor in _SIDES:
            # Turning shifted this text towards its point, by a distance that grows when the figure
            # is enlarged. So also try moving it back outwards.
            (x, y), (i, j) = (
                (label.at[0] * self.unit, label.at[1] * self.unit),
                _SIDES[label.anchor],
            )
            candidates.append(self._at(label, x + i * out, y + j * out) for out in (1.5, 3, 5))
        if part.aligned and not anywhere:
            request = request._replace(part=part._replace(spots=part.spots[:1]))
        if anywhere or not stays or part.small:
            candidates.append(self._at_spots(request, label))
        if anywhere and part.area:
            candidates.append(self._at_spots(request, label._replace(small=True)))
        elif not part.area and (anywhere or not (stays or part.small or part.aligned)):
            first = part.trace[0]
            if isinstance(first, Dot) and first.radius:
                candidates.append(self._around_vertex(request, first))
            else:
                candidates.append(self._beside(request))
        for tried in chain(*candidates):
            # A label that replaces a text in place needs no margin, as the old text may have had
            # none.
            if self._is_clear(request, tried, 0.01 if tried is label else _MARGIN):
                self._add(tried)
                return True
        return False

    def _leader_targets(self, part: Part) -> list[tuple[Point, float]]:
        """Return points at which a leader may aim, each with the distance at which it stops short.

        For an area, they are inside its boxes. For a dot or a text, the target is its centre. For a
        line, they are places on the line away from its ends.
        """
        first, middle = part.trace[0], (part.at[0] * self.unit, part.at[1] * self.unit)
        if part.area:
            spots = part.spots[: 1 if first.role == "box" else len(part.spots) // 3 + 1]
            inner = [(x * self.unit, y * self.unit) for (x, y), _, _ in spots[:4]]
            # If a text occupies the middle, the leader aims at a corner of the box.
            far = 0.68 * self.unit
            corners = map(self._scene.turn.point, _AXIS_DIRECTIONS)
            inner += [(middle[0] + i * far, middle[1] + j * far) for i, j in corners]
            free = [(x, y) for x, y in inner if self.index.is_clear(Bounds(x, y, x, y), 0.7)]
            central = [at for at in free if at in inner[:-4]]
            return [(at, 0) for at in (central or free)[:3]] or [(middle, 5)]
        if isinstance(first, Dot):
            return [(middle, first.radius + 1)]
        if isinstance(first, Label):
            box = self._box(first)
            return [(middle, max(box.width, box.height) / 2 + 1.5)]
        places = [
            (x + (u - x) * t, y + (v - y) * t)
            for (x, y), (u, v) in self._segments(part)
            for t in ((0.5, 0.3, 0.7, 0.4, 0.6) if dist((x, y), (u, v)) > 6 else (0.5,))
        ]
        places.sort(key=lambda at: dist(at, middle))
        for margin in (6, 4, 3, 2):
            alone = (at for at in places[:12] if self._competitors.is_alone(part, at, margin))
            if best := list(islice(alone, 3)):
                break
        return [(at, 1.2) for at in best or places[:1]]

    def _at_end(self, label: Label, end: Point, angle: float) -> Label:
        """Return the label positioned at the outer end of a leader.

        It goes left or right of a leader that is nearly horizontal, and above or below a steep one.
        """
        box, dx, dy = self._box(label), cos(radians(angle)), sin(radians(angle))
        if abs(dx) > abs(dy):
            return self._at(label, end[0] + (box.width / 2 + 1) * dx / abs(dx), end[1] + 2 * dy)
        return self._at(label, end[0] + 5 * dx, end[1] + (box.height / 2 + 1.5) * dy / abs(dy))

    def _cost(self, leader: Segment) -> float:
        """Return a leader's length, with penalties for the lines and texts that it touches."""
        (x, y), (u, v), length = *leader, dist(*leader)
        cost = length
        for k in range(0, int(length) + 1, 3):
            a, b = x + (u - x) * k / length, y + (v - y) * k / length
            spot = Bounds(a, b, a, b)
            if any(segment_distance(text, leader) < 1.5 for text in self.index.texts_near(spot, 3)):
                cost += 30 * _CROSSING_COST
            elif k and next(self.index.strokes_near(spot, 1.5), None) is not None:
                cost += _CROSSING_COST
        return cost

    def _cheapest_leader(self, request: LabelRequest) -> tuple[Label, Segment] | None:
        """Return the positioned label and the leader of lowest `_cost`, or None if nothing fits.

        The leader is a segment from the arrow's tip to the label.
        """
        part, label = request.part, request.label._replace(anchor="center")
        best, least = None, float("inf")
        targets = self._leader_targets(part)[: 1 if self._crowded else None]
        for length, ((x, y), short), angle in product(_LENGTHS, targets, _ANGLES):
            if length >= least or (best and self._crowded):
                break
            dx, dy = cos(radians(angle)), sin(radians(angle))
            tip = x + short * dx, y + short * dy
            end = tip[0] + length * dx, tip[1] + length * dy
            moved = self._at_end(label, end, angle)
            if not self._is_clear(request, moved, 2):
                continue
            cost = self._cost((tip, end))
            if request.strict and cost < least and self._competitors.is_at_a_part(self._box(moved)):
                cost += 2 * _CROSSING_COST
            if cost < least:
                best, least = (moved, (tip, end)), cost
        return best

    def _outside_leader(self, part: Part, label: Label) -> tuple[Label, Segment]:
        """Return the label moved outside the figure, and the leader that points to its part.

        Such labels are stacked upwards from the figure's upper right corner.
        """
        if not self._outside:
            whole = bounds(replace(self._scene, items=(*self._scene.items, *self.added)))
            self._outside = whole.right + _LENGTHS[-1], whole.top + _LENGTHS[-1]
        end, box = self._outside, self._box(label)
        self._outside = end[0], end[1] + box.height + 3
        moved = self._at(label, end[0] + box.width / 2 + 1, end[1])
        return moved, (self._leader_targets(part)[0][0], end)

    def _leader(self, tip: Point, end: Point, part: str) -> Iterator[Line]:
        """Yield the shaft and the head of a leader."""
        dx, dy = ((b - a) / dist(tip, end) for a, b in zip(tip, end, strict=True))

        def at(along: float, across: float = 0) -> Point:
            x, y = tip[0] + along * dx - across * dy, tip[1] + along * dy + across * dx
            return round(x / self.unit, 3), round(y / self.unit, 3)

        length, half = _HEAD
        shaft = at(length / 2), at(dist(tip, end))
        yield Line("leader", shaft, _LEADER_PEN, part=part, tone=_LEADER_TONE)
        head = at(0), at(length, half), at(length, -half)
        yield Line("leader", head, 0, closed=True, part=part, tone=_LEADER_TONE)

    def place_with_leader(self, request: LabelRequest) -> None:
        """Add a label at a free place, with a leader that crosses as little as it can."""
        part, label = request.part, request.label._replace(anchor="center")
        near = self._cheapest_leader(request)
        label, leader = near or self._outside_leader(part, label)
        self.added += self._leader(*leader, label.part)
        if near:
            self.index.add_stroke([leader])
        self._add(label)


def enlarged_by(scene: Scene, factor: float) -> Scene:
    """Return the scene with its unit multiplied by a factor, and rounded to 0.01 cm."""
    return scene.rescaled(round(scene.unit * factor, 2) / scene.unit if factor > 1 else 1)


def _sample(requests: Sequence[LabelRequest]) -> list[LabelRequest]:
    """Return a sample of about `_CROWDED_ABOVE` requests.

    It takes runs of consecutive requests, since neighbouring labels compete for space.
    """
    run = 5
    starts = range(0, len(requests), max(run, len(requests) * run // _CROWDED_ABOVE))
    return [request for start in starts for request in requests[start : start + run]]


def smallest_enlargement(
    scene: Scene, requests: Sequence[LabelRequest], growth: Sequence[float]
) -> float:
    """Return the smallest enlargement that leaves the fewest labels without a place."""
    best, fewest = 1.0, len(requests) + 1
    for factor in (1, *growth):
        placer = _LabelPlacer(enlarged_by(scene, factor), len(requests) > _CROWDED_ABOVE)
        failures = len(list(islice(filterfalse(placer.place, requests), fewest)))
        if failures < fewest:
            best, fewest = factor, failures
        if not failures:
            break
    return best


def labelled(scene: Scene, requests: Sequence[LabelRequest], growth: Sequence[float] = ()) -> Scene:
    """Return the scene with all the labels added.

    The scene grows by the first factor of `growth` that leaves the fewest labels without a place.
    Those that still have none get leaders.
    """
    crowded = len(requests) > _CROWDED_ABOVE
    tried = _sample(requests) if crowded else requests
    best, fewest = scene, len(tried) + 1
    for factor in (1, *growth):
        enlarged = enlarged_by(scene, factor)
        placer = _LabelPlacer(enlarged, crowded)
        failures = len(list(islice(filterfalse(placer.place, tried), fewest)))
        if not failures and not crowded:
            return replace(enlarged, items=(*enlarged.items, *placer.added))
        if failures < fewest:
            best, fewest = enlarged, failures
        if not failures:
            break
    placer = _LabelPlacer(best, crowded)
    for left_over in [request for request in requests if not placer.place(request, anywhere=True)]:
        placer.place_with_leader(left_over)
    return replace(best, items=(*best.items, *placer.added))
