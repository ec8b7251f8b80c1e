"""This module finds a place for each new label.

A label must be clear of all ink, and nearer to its own part than to any other of the same sort. If
there is no such place, the figure grows. If that fails too, the label stands farther out, and a
thin line, its leader, joins it to its part.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, filterfalse, islice
from math import cos, dist, pi, sin
from typing import NamedTuple

from klfig.scene.formula import Formula
from klfig.scene.ink import Ink, Segment, around, gap, ink_of, segments, text_box
from klfig.scene.items import Arc, Item, Label, Line, Part, Point, Scene
from klfig.scene.measure import CM, Bounds, frame
from klfig.scene.parts import own_parts, primitives

_MARGIN = 0.5  # A label keeps this many points from other ink, in a manuscript of 12 points.
# A label is tried above first, then at the sides, then diagonally, and below last.
_DIRECTIONS = [(0, 1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1), (0, -1)]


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
    return "area" if part.area else "stroke" if isinstance(part.trace[0], Line | Arc) else "point"


class _Sheet:
    """A sheet is a scene at one size, to which labels are added one at a time."""

    def __init__(self, scene: Scene) -> None:
        self.unit, self.ink = scene.unit * CM, ink_of(scene, large=True)
        self.added: list[Item] = []
        lines = [item for item in primitives(scene) if item.role == "baseline"]
        self._baseline = [piece for line in lines for piece in segments(line, self.unit)]
        self._parts, self._traces = own_parts(scene), dict[str, Ink]()

    def _segments(self, part: Part) -> list[Segment]:
        return [piece for item in part.trace for piece in segments(item, self.unit)]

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
        """Return the room that a label needs in a manuscript of 12 points."""
        box = text_box(label, self.unit, large=True)
        if not label.ring:
            return box
        # The box is as wide as the ring but less high, so the line that ends there stays outside.
        x, radius = (box.left + box.right) / 2, 1.15 * frame(label)[2]
        return box._replace(left=x - radius, right=x + radius)

    def _is_its_own(self, part: Part, label: Label) -> bool:
        """Say whether a label is clearly nearer to this part than to a rival, at both sizes."""
        for box in (text_box(label, self.unit), self._box(label)):
            own = min(gap(box, piece) for piece in self._segments(part))
            near = self._rivals(_sort(part)).strokes_near(box, 1.3 * own + 0.7)
            if not all(name and self._parts[name].trace == part.trace for name in near):
                return False
        return True

    def _at_spots(self, part: Part, label: Label) -> Iterator[Label]:
        for (x, y), anchor, (dx, dy) in part.spots:
            moved = self._at(label._replace(anchor=anchor), x * self.unit + dx, y * self.unit + dy)
            if _sort(part) != "stroke" or self._is_its_own(part, moved):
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
        for x, y in sorted(along, key=lambda at: (round(dist(at, middle), 1), -at[1], -at[0]))[:40]:
            for away in (1.8, 3.5):
                for i, j in _DIRECTIONS:
                    step = away * (0.7 if i and j else 1)
                    dx, dy = i * (box.width / 2 + step), j * (box.height / 2 + step)
                    moved = self._at(label, x + dx, y + dy)
                    if self.ink.is_clear(self._box(moved), _MARGIN) and self._is_its_own(
                        part, moved
                    ):
                        yield moved

    def _add(self, label: Label) -> None:
        self.added.append(label)
        self.ink.add_text(self._box(label))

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
        if anywhere or not stays:
            ways.append(self._at_spots(part, label))
        if anywhere and part.area:
            ways.append(self._at_spots(part, label._replace(small=True)))
        elif not part.area and (anywhere or not (stays or part.small)):
            ways.append(self._beside(part, label))
        for tried in chain(*ways):
            # A text that stands in another's place may be as tight as that was.
            if self.ink.is_clear(self._box(tried), 0.01 if tried is label else _MARGIN):
                self._add(tried)
                return True
        return False

    def _free_places(self, start: Point, label: Label) -> Iterator[tuple[Label, Segment]]:
        """Yield free places ever farther from `start`, each with the leader that would reach it."""
        for radius in (12 * 1.15**k for k in count()):
            for turn in (pi / 2 + (-1) ** k * (k // 2 + 0.5) * pi / 8 for k in range(16)):
                moved = self._at(
                    label, start[0] + radius * cos(turn), start[1] + radius * sin(turn)
                )
                if self.ink.is_clear(self._box(moved), 3):
                    yield moved, (start, self._edge(self._box(moved), start))

    def lead(self, wished: Wish) -> None:
        """Add a label at a free place, with a leader that avoids other texts if it can."""
        part, label = wished.part, wished.label._replace(anchor="center")
        starts = [(x * self.unit, y * self.unit) for x, y in (part.at, *(s.at for s in part.spots))]
        starts += [((x + u) / 2, (y + v) / 2) for (x, y), (u, v) in self._segments(part)]
        ways = (way for start in starts for way in islice(self._free_places(start, label), 32))
        first = next(ways)
        label, (start, end) = next((w for w in chain([first], ways) if self._is_open(w[1])), first)
        points = tuple((round(x / self.unit, 2), round(y / self.unit, 2)) for x, y in (start, end))
        self.added.append(Line("leader", points, part=label.part))
        self.ink.add_stroke([(start, end)])
        self._add(label)

    @staticmethod
    def _edge(box: Bounds, point: Point) -> Point:
        """Return the point just outside a box at which a leader from `point` ends."""
        left, bottom, right, top = box.left - 1, box.bottom - 1, box.right + 1, box.top + 1
        return min(right, max(left, point[0])), min(top, max(bottom, point[1]))

    def _is_open(self, line: Segment) -> bool:
        """Say whether a leader passes clear of every text."""
        return all(gap(text, line) > 0.5 for text in self.ink.texts_near(around(line), 0.5))


def labelled(scene: Scene, wishes: Sequence[Wish], growth: Sequence[float] = ()) -> Scene:
    """Return the scene with all the labels added.

    The scene grows by the first factor of `growth` that leaves the fewest labels without a place.
    Those that still have none get leaders.
    """
    best, fewest = scene, len(wishes) + 1
    for factor in (1, *growth):
        grown = scene.rescaled(round(scene.unit * factor, 2) / scene.unit if factor > 1 else 1)
        sheet = _Sheet(grown)
        failures = len(list(islice(filterfalse(sheet.place, wishes), fewest)))
        if not failures:
            return replace(grown, items=(*grown.items, *sheet.added))
        if failures < fewest:
            best, fewest = grown, failures
    sheet = _Sheet(best)
    for left_over in [wished for wished in wishes if not sheet.place(wished, anywhere=True)]:
        sheet.lead(left_over)
    return replace(best, items=(*best.items, *sheet.added))
