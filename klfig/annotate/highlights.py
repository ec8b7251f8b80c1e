"""Highlighting of parts that leaves the mathematical meaning of a figure unchanged.

Line styles carry meaning. A solid line is a path, a strip's border, an arc or an edge. A heavy line
is the path of β, a strip that breaks a rule (the role "fault") or a Bruhat interval. A dot is a
vertex, or the dot on a cup or ray of type D. So a part is highlighted in pale grey behind its own
items: by a "shade" that fills an area, or a "halo" around a line or point. A highlighted part is
drawn heavy only where a heavy line has no other meaning.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import dist, sqrt

from klfig.scene.bounds import CM, Bounds
from klfig.scene.items import Arc, Dot, Item, Line, Part, Point, Primitive, Scene
from klfig.scene.parts import split_links
from klfig.scene.polygons import Polygons

# Strokes of these roles are highlighted by a thicker line, of at least `_HEAVY` points.
HEAVY_ROLES = "arc", "line", "pair", "edge", "arrow"
_HEAVY = 2.2
_HEAVY_STRIP = 1.6
# Values of `tone` (darkness). `_HALO` is the darkest of the three, since a halo is small and may
# lie on top of a shade.
PANEL_SHADE, SHADE, _HALO = 0.1, 0.2, 0.28
_HALO_PEN, _HALO_RADIUS = 4.6, 4.4  # A halo's extra width on a line, and radius on a point.
_BORDERS = "outline", "strip", "fault"
_SPOT = 0.55  # The size of the shade in a coloured box, as a fraction of the box.


def _area(points: Sequence[Point], tone: float, part: str) -> Line:
    return Line("highlight", tuple(points), 0, closed=True, part=part, tone=round(tone, 2))


def rectangle(box: Bounds, margin: float, unit: float, tone: float, part: str) -> Line:
    """Return a rectangular shade that extends `margin` beyond `box`. Both are in points."""
    sides = box.left - margin, box.bottom - margin, box.right + margin, box.top + margin
    x, y, u, v = (round(side / unit / CM, 2) for side in sides)
    return _area(((x, y), (u, y), (u, v), (x, v)), tone, part)


def is_heavy(part: Part) -> bool:
    """Return whether a part is highlighted by a thicker line."""
    return all(isinstance(item, Line | Arc) and item.role in HEAVY_ROLES for item in part.trace)


def has_heavy_ink(items: Sequence[Item]) -> bool:
    """Return whether the items include a path or a fault, whose line width has a meaning."""
    return any(getattr(item, "role", "") in ("path", "fault") for item in items)


def shades(part: Part, pen: float = 0, tone: float = SHADE) -> Iterator[Line | Dot]:
    """Yield the shade of an area, or the halo of a point or of a line of width `pen`."""
    for item in part.trace:
        if isinstance(item, Dot):
            yield Dot("highlight", item.at, _HALO_RADIUS + item.radius / 2, part.name, _HALO)
        elif isinstance(item, Line) and (part.area or item.closed):
            yield _area(item.points, tone, part.name)
        elif isinstance(item, Line):
            width = round(_HALO_PEN + max(pen, item.pen), 1)
            yield Line("highlight", item.points, width, part=part.name, tone=_HALO)


def borders(items: Sequence[Item]) -> list[Line]:
    """Return the borders of the strips and of their region."""
    return [item for item in items if isinstance(item, Line) and item.role in _BORDERS]


def over_strips(items: Sequence[Item]) -> int:
    """Return the index just after the last border of a strip or a region, or 0 if there is none.

    A shade inserted there is painted over the strips' fills, and under all later items.
    """
    places = (k for k, item in enumerate(items, 1) if getattr(item, "role", "") in _BORDERS)
    return max(places, default=0)


def _shrunk(shade: Line, box: Part, factor: float) -> Line:
    x, y = box.at
    points = ((x + factor * (u - x), y + factor * (v - y)) for u, v in shade.points)
    return shade._replace(points=tuple((round(u, 3), round(v, 3)) for u, v in points))


def within_borders(shade: Line, box: Part, pen: float, unit: float) -> Line:
    """Shrink a box's shade, so that it covers the strip's fill but not the strip's border."""
    radius = max(dist(box.at, corner) for corner in shade.points)
    return _shrunk(shade, box, 1 - pen / sqrt(2) / (radius * unit * CM))


def _heavy(stroke: Line | Arc, pen: float) -> Line | Arc:
    """Return a stroke at the line width `pen`, or an arrowhead at twice its size.

    At that line width, an arrowhead of the usual size would look like a blot.
    """
    if not isinstance(stroke, Line) or stroke.role != "arrow" or stroke.dotted:
        return stroke._replace(pen=pen)
    x, y = stroke.points[1]
    doubled = tuple((round(2 * u - x, 3), round(2 * v - y, 3)) for u, v in stroke.points)
    return stroke._replace(points=doubled, pen=2 * stroke.pen)


class _Highlighter:
    """The state while a scene is highlighted: its items, and the new items to add to it."""

    def __init__(self, scene: Scene, names: Collection[str]) -> None:
        self._scene, self.items = scene, list(split_links(scene, names))
        self.behind: list[Primitive] = []
        self.on_fills: list[Primitive] = []
        self.in_front: list[Primitive] = []
        self._places: dict[str, list[int]] = {}
        for k, item in enumerate(self.items):
            self._places.setdefault(getattr(item, "part", ""), []).append(k)
        self._replaced: set[int] = set()
        self._has_heavy_lines = has_heavy_ink(self.items)
        self._fills = Polygons(line for line in borders(self.items) if line.fill)
        self._areas = Polygons()  # The shades of the highlighted strips.

    @cached_property
    def _coloured_boxes(self) -> dict[str, list[Part]]:
        """The boxes of each coloured strip, by the strip's name."""
        boxes: dict[str, list[Part]] = {}
        for box in (part for part in self._scene.parts() if part.trace[0].role == "box"):
            for strip in self._fills.around(box.at):
                boxes.setdefault(strip.part, []).append(box)
        return boxes

    def _lines(self, part: Part) -> Iterator[tuple[int, Line]]:
        own = ((k, self.items[k]) for k in self._places.get(part.name, ()))
        return ((k, item) for k, item in own if isinstance(item, Line))

    def _pen(self, part: Part) -> float:
        return max((line.pen for _, line in self._lines(part)), default=0)

    def _stroke(self, part: Part) -> None:
        """Replace a part's thin stroke by a heavy one, and enlarge any dot on it."""
        pen = max(_HEAVY, 1.6 * self._pen(part))
        strokes = (item for item in part.trace if isinstance(item, Line | Arc))
        self.in_front += [
            _heavy(s, pen)._replace(role="highlight", part=part.name) for s in strokes
        ]
        for k in self._places.get(part.name, ()):
            item = self.items[k]
            if isinstance(item, Dot) and item.role == "dot":
                self.items[k] = item._replace(radius=1.6 * item.radius)
            elif isinstance(item, Line | Arc) and item.role in HEAVY_ROLES:
                # Remove the thin stroke. If it stays, it shows through the gaps of a heavy dotted
                # line.
                self._replaced.add(k)

    def _strip(self, part: Part) -> None:
        """Shade a strip, unless it has a colour, whose darkness shows its length.

        A coloured strip gets a heavy border or, where heavy lines have a meaning, a spot in each
        of its boxes.
        """
        filled = [line for _, line in self._lines(part) if line.fill]
        if not filled:
            for area in shades(part):
                assert isinstance(area, Line)
                self._areas.add(area)
                self.behind.append(area)
        elif not self._has_heavy_lines:
            self.in_front += [
                line._replace(role="highlight", pen=_HEAVY_STRIP, fill="") for line in filled
            ]
        else:
            for box in self._coloured_boxes.get(part.name, ()):
                self._box(box._replace(name=part.name))

    def _box(self, part: Part) -> None:
        """Shade a box more darkly than whatever it lies on.

        In a coloured strip only a spot in the middle is shaded, so that the colour still shows.
        """
        fill = next((line.fill for line in self._fills.around(part.at)), "")
        below = [area.tone for area in self._areas.around(part.at)]
        for shade in shades(part, tone=_HALO if fill else SHADE + max(below, default=0)):
            if fill and isinstance(shade, Line):
                self.on_fills.append(_shrunk(shade._replace(fill=fill), part, _SPOT))
            else:
                self.behind.append(shade)

    def _halo(self, part: Part) -> None:
        # If any strip is filled, draw a line's halo over the fills, since a halo behind them is
        # invisible.
        covered = self._pen(part) and any(line.fill for line in borders(self.items))
        (self.on_fills if covered else self.behind).extend(shades(part, self._pen(part)))

    def add(self, part: Part) -> None:
        if is_heavy(part):
            self._stroke(part)
        elif not part.area:
            self._halo(part)
        elif part.trace[0].role == "box":
            self._box(part)
        else:
            self._strip(part)

    def result(self) -> tuple[Item, ...]:
        kept = [item for k, item in enumerate(self.items) if k not in self._replaced]
        k = over_strips(kept)
        return *self.behind, *kept[:k], *self.on_fills, *kept[k:], *self.in_front


def highlighted(scene: Scene, parts: Sequence[Part]) -> Scene:
    """Return the scene with these parts highlighted, except for those that are only a text."""
    highlighter = _Highlighter(scene, [part.name for part in parts if is_heavy(part)])
    # Strips come first and boxes next, so that each shade lies over the larger ones.
    for part in sorted(parts, key=lambda part: (not part.area, part.trace[0].role == "box")):
        highlighter.add(part)
    return replace(scene, items=highlighter.result())
