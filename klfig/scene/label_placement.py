"""This module finds a place for each new label.

A label must be clear of all ink, and nearer to its own part than to any other of the same sort. If
there is no such place, the figure grows. If that fails too, the label stands farther out, and a
leader joins it to its part. A leader is a thin grey arrow, and it is never upright, level or along
the lattice, so it cannot be taken for a line of the figure.

Each label is tried at a bounded number of places, so the time is in proportion to their number.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, filterfalse, islice, product
from math import cos, dist, radians, sin
from typing import NamedTuple

from klfig.formulas.atoms import Formula
from klfig.scene.bounds import CM, Bounds, bounds, frame
from klfig.scene.ink import Ink, Segment, gap, ink_of, room, segments, text_box
from klfig.scene.items import Arc, Dot, Item, Label, Line, Part, Point, Scene
from klfig.scene.parts import own_parts, primitives

_MARGIN = 0.5  # A label keeps this many points from other ink, in a manuscript of 12 points.
# A label is tried above first, then at the sides, then diagonally, and below last.
_DIRECTIONS = [(0, 1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1), (0, -1)]

_UPRIGHT_AND_LEVEL = (0, 1), (-1, 0), (1, 0), (0, -1)
_LINKS = "arc", "line", "pair"
# A leader has one of these angles in degrees, and one of these lengths in points.
_ANGLES = 65, 115, 25, 155, -65, -115, -25, -155
_LENGTHS = 11, 15, 20, 26, 33, 42, 54, 70
_LEADER_TONE, _LEADER_PEN = 0.5, 0.5  # This grey shows on white paper and on a dark slide.
_HEAD = 3.8, 1.4  # These are the length of a leader's head and half its width, in points.
# A leader that crosses a line is as bad as one that is longer by this many points.
_CROSSING = 14
# Among more labels than this, a sample decides the figure's size, and the search is shorter.
_MANY = 150


class Wish(NamedTuple):
    """A wish is a label that has yet to be placed.

    If it `replaces` the part's own text, the label starts in that text's place.
    """

    part: Part
    label: Label
    replaces: bool = False


def wish(part: Part, formula: Formula, role: str = "label") -> Wish:
    return Wish(
        part, Label(role, part.at, formula, small=part.small or role == "name", part=part.name)
    )


def _sort(part: Part) -> str:
    """Return the sort of a part. A label could be mistaken only among parts of the same sort."""
    first = part.trace[0]
    is_stroke = isinstance(first, Arc) or (isinstance(first, Line) and not first.closed)
    return "area" if part.area else "stroke" if is_stroke else "point"


class _Sheet:
    """A sheet is a scene at one size, to which labels are added one at a time."""

    def __init__(self, scene: Scene, crowded: bool = False) -> None:
        self._scene, self._crowded = scene, crowded
        self.unit, self.ink = scene.unit * CM, ink_of(scene)
        self.added: list[Item] = []
        lines = [item for item in primitives(scene) if item.role == "baseline"]
        self._baseline = [piece for line in lines for piece in segments(line, self.unit)]
        self._parts, self._traces = own_parts(scene), dict[str, Ink]()
        self._pieces: dict[str, list[Segment]] = {}
        self._outside: Point | None = None  # The next label with no place at all stands here.

    def _segments(self, part: Part) -> list[Segment]:
        if part.name not in self._pieces:
            self._pieces[part.name] = [s for item in part.trace for s in segments(item, self.unit)]
        return self._pieces[part.name]

    def _rivals(self, sort: str) -> Ink:
        """Return the traces of all parts of one sort, which compete for a label near them."""
        if sort not in self._traces:
            self._traces[sort] = Ink()
            if sort == "stroke":  # A label across the baseline would seem to belong to a point.
                self._traces[sort].add_stroke(self._baseline)
            for part in self._parts.values():
                if _sort(part) == sort:
                    self._traces[sort].add_stroke(self._segments(part), part=part.name)
        return self._traces[sort]

    def _at(self, label: Label, x: float, y: float) -> Label:
        return label._replace(at=(round(x / self.unit, 2), round(y / self.unit, 2)))

    def _box(self, label: Label) -> Bounds:
        """Return the room that a label needs in a manuscript of 10 to 12 points."""
        box = room(label, self.unit)
        if not label.ring:
            return box
        # The box is as wide as the ring but less high, so the line that ends there stays outside.
        x, radius = (box.left + box.right) / 2, 1.15 * frame(label)[2]
        return box._replace(left=x - radius, right=x + radius)

    def _is_its_own(self, part: Part, label: Label) -> bool:
        """Say whether a label is clearly nearer to this part than to a rival, at both sizes."""
        for box in (text_box(label, self.unit), self._box(label)):
            own = min(gap(box, piece) for piece in self._segments(part))
            # Small parts stand in a row, so their labels need a clearer lead.
            reach = 1.5 * own + 3 if part.small else 1.3 * own + 0.7
            near = self._rivals(_sort(part)).strokes_near(box, reach)
            if not all(name and self._parts[name].trace == part.trace for name in near):
                return False
            # Where a tree crosses links, a text near an edge reads as that edge's own.
            if part.trace[0].role in _LINKS:
                wider = self._rivals("stroke").strokes_near(box, 2 * own + 5)
                if any(name.startswith("edge-") for name in wider):
                    return False
        return True

    def _at_spots(self, part: Part, label: Label) -> Iterator[Label]:
        for (x, y), anchor, (dx, dy) in part.spots:
            moved = self._at(label._replace(anchor=anchor), x * self.unit + dx, y * self.unit + dy)
            # A label that is centred on its point is plainly that point's, however wide it is.
            sideways = part.small and anchor.endswith(("east", "west"))
            if not (sideways or _sort(part) == "stroke") or self._is_its_own(part, moved):
                yield moved

    def _beside(self, part: Part, label: Label) -> Iterator[Label]:
        """Yield clear places beside the trace of a part, starting from its middle."""
        label = label._replace(anchor="center")
        box, middle = self._box(label), (part.at[0] * self.unit, part.at[1] * self.unit)
        along = {
            (round(x + (u - x) * t, 1), round(y + (v - y) * t, 1))
            for (x, y), (u, v) in self._segments(part)
            for t in ((0, 0.25, 0.5, 0.75, 1) if dist((x, y), (u, v)) > 6 else (0,))
        }
        nearest = sorted(along, key=lambda at: (round(dist(at, middle), 1), -at[1], -at[0]))
        for x, y in nearest[: 3 if self._crowded else 40]:
            for away in (1.8, 3.5):
                for i, j in _DIRECTIONS:
                    step = away * (0.7 if i and j else 1)
                    dx, dy = i * (box.width / 2 + step), j * (box.height / 2 + step)
                    moved = self._at(label, x + dx, y + dy)
                    if self.ink.is_clear(self._box(moved), _MARGIN) and self._is_its_own(
                        part, moved
                    ):
                        yield moved

    def _level_with(self, part: Part, dot: Dot, label: Label) -> Iterator[Label]:
        """Yield places level with a vertex, or straight over or under it, and outside its halo.

        Any other place lies along an edge, and would seem to belong to that.
        """
        label = label._replace(anchor="center")
        box, (x, y) = self._box(label), (dot.at[0] * self.unit, dot.at[1] * self.unit)
        for away, (i, j) in product((2.5, 5), _UPRIGHT_AND_LEVEL):
            dx, dy = box.width / 2 + dot.radius + away, box.height / 2 + dot.radius + away
            moved = self._at(label, x + i * dx, y + j * dy)
            if self._is_its_own(part, moved):
                yield moved

    def _add(self, label: Label) -> None:
        self.added.append(label)
        self.ink.add_text(self._box(label))
        if label.ring:
            self.ink.add_stroke(segments(label, self.unit), label.ring, label.part)

    def place(self, wished: Wish, anywhere: bool = False) -> bool:
        """Add a label at the first clear place, and say whether there was one.

        Unless `anywhere` is true, a replaced text must keep its place, the label of a small part
        must take one of its spots, and that of an area must keep its size.
        """
        part, label, replaces = wished
        # All paths start at one point, so a path's name there is near the others too, and may stay.
        fixed = _sort(part) != "stroke" or part.trace[0].role == "path"
        stays = replaces and (fixed or self._is_its_own(part, label))
        ways: list[Iterator[Label]] = [iter([label])] if stays else []
        if stays and label.anchor == "base":  # A deep text rises clear of the line under it.
            x, y = label.at[0] * self.unit, label.at[1] * self.unit
            ways.append(self._at(label, x, y + rise) for rise in (1.5, 3))
        if anywhere or not stays or part.small:
            ways.append(self._at_spots(part, label))
        if anywhere and part.area:
            ways.append(self._at_spots(part, label._replace(small=True)))
        elif not part.area and (anywhere or not (stays or part.small)):
            first = part.trace[0]
            if isinstance(first, Dot) and first.radius:
                ways.append(self._level_with(part, first, label))
            else:
                ways.append(self._beside(part, label))
        for tried in chain(*ways):
            # A text that stands in another's place may be as tight as that was.
            if self.ink.is_clear(self._box(tried), 0.01 if tried is label else _MARGIN):
                self._add(tried)
                return True
        return False

    def _targets(self, part: Part) -> list[tuple[Point, float]]:
        """Return points at which a leader may aim, each with the distance at which it stops short.

        They are the middle of a box, a point itself, or places on a line away from its ends.
        """
        first, middle = part.trace[0], (part.at[0] * self.unit, part.at[1] * self.unit)
        if part.area:
            spots = part.spots[: 1 if first.role == "box" else len(part.spots) // 3 + 1]
            inner = [(x * self.unit, y * self.unit) for (x, y), _, _ in spots[:4]]
            # If a text stands in the middle, the leader aims at a corner of the box.
            far = 0.68 * self.unit
            inner += [(middle[0] + i * far, middle[1] + j * far) for i, j in _UPRIGHT_AND_LEVEL]
            free = [(x, y) for x, y in inner if self.ink.is_clear(Bounds(x, y, x, y), 0.7)]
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
            for t in ((0.5, 0.3, 0.7) if dist((x, y), (u, v)) > 6 else (0.5,))
        ]
        places.sort(key=lambda at: dist(at, middle))
        rivals = self._rivals(_sort(part))
        alone = (
            (x, y)
            for x, y in places[:12]
            if set(rivals.strokes_near(Bounds(x, y, x, y), 2)) <= {part.name}
        )
        return [(at, 1.2) for at in list(islice(alone, 3)) or places[:1]]

    def _at_end(self, label: Label, end: Point, angle: float) -> Label:
        """Return the label beside the end of a flat leader, or beyond that of a steep one."""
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
            if any(gap(text, leader) < 0.5 for text in self.ink.texts_near(spot, 3)):
                cost += 30 * _CROSSING
            elif k and next(self.ink.strokes_near(spot, 1.5), None) is not None:
                cost += _CROSSING
        return cost

    def _best_way(self, part: Part, label: Label) -> tuple[Label, Segment] | None:
        """Return the free place with the cheapest leader, which runs from its tip to the label."""
        best, least = None, float("inf")
        targets = self._targets(part)[: 1 if self._crowded else None]
        for length, ((x, y), short), angle in product(_LENGTHS, targets, _ANGLES):
            if length >= least or (best and self._crowded):
                break
            dx, dy = cos(radians(angle)), sin(radians(angle))
            tip = x + short * dx, y + short * dy
            end = tip[0] + length * dx, tip[1] + length * dy
            moved = self._at_end(label, end, angle)
            if self.ink.is_clear(self._box(moved), 2) and (cost := self._cost((tip, end))) < least:
                best, least = (moved, (tip, end)), cost
        return best

    def _way_out(self, part: Part, label: Label) -> tuple[Label, Segment]:
        """Return the next place in a column that rises from the upper right of the figure."""
        if not self._outside:
            whole = bounds(replace(self._scene, items=(*self._scene.items, *self.added)))
            self._outside = whole.right + _LENGTHS[-1], whole.top + _LENGTHS[-1]
        end, box = self._outside, self._box(label)
        self._outside = end[0], end[1] + box.height + 3
        moved = self._at(label, end[0] + box.width / 2 + 1, end[1])
        return moved, (self._targets(part)[0][0], end)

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

    def lead(self, wished: Wish) -> None:
        """Add a label at a free place, with a leader that crosses as little as it can."""
        part, label = wished.part, wished.label._replace(anchor="center")
        near = self._best_way(part, label)
        label, leader = near or self._way_out(part, label)
        self.added += self._leader(*leader, label.part)
        if near:
            self.ink.add_stroke([leader])
        self._add(label)


def _grown(scene: Scene, factor: float) -> Scene:
    return scene.rescaled(round(scene.unit * factor, 2) / scene.unit if factor > 1 else 1)


def _sample(wishes: Sequence[Wish]) -> list[Wish]:
    """Return about `_MANY` of the wishes. They come in runs, since neighbours compete for room."""
    run = 5
    starts = range(0, len(wishes), max(run, len(wishes) * run // _MANY))
    return [wished for start in starts for wished in wishes[start : start + run]]


def least_growth(scene: Scene, wishes: Sequence[Wish], growth: Sequence[float]) -> float:
    """Return the first factor at which all these labels have a place, or else the last."""
    for factor in (1, *growth):
        if all(map(_Sheet(_grown(scene, factor), len(wishes) > _MANY).place, wishes)):
            break
    return factor


def labelled(scene: Scene, wishes: Sequence[Wish], growth: Sequence[float] = ()) -> Scene:
    """Return the scene with all the labels added.

    The scene grows by the first factor of `growth` that leaves the fewest labels without a place.
    Those that still have none get leaders.
    """
    crowded = len(wishes) > _MANY
    tried = _sample(wishes) if crowded else wishes
    best, fewest = scene, len(tried) + 1
    for factor in (1, *growth):
        grown = _grown(scene, factor)
        sheet = _Sheet(grown, crowded)
        failures = len(list(islice(filterfalse(sheet.place, tried), fewest)))
        if not failures and not crowded:
            return replace(grown, items=(*grown.items, *sheet.added))
        if failures < fewest:
            best, fewest = grown, failures
        if not failures:
            break
    sheet = _Sheet(best, crowded)
    for left_over in [wished for wished in wishes if not sheet.place(wished, anywhere=True)]:
        sheet.lead(left_over)
    return replace(best, items=(*best.items, *sheet.added))
