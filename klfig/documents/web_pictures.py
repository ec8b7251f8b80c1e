"""The pictures of a web page, and the TikZ that its buttons copy.

A gallery has thousands of pictures that are made of the same few items. So each item is written
once and then looked up, as in render/pdf.py, and repeated text is stored once.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
from operator import itemgetter
from typing import Any

from klfig.render import svg, tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal, template
from klfig.scene.bounds import CM, Bounds, bounds
from klfig.scene.items import Inset, Line, Point, Primitive, Scene
from klfig.scene.memoize import for_each
from klfig.scene.parts import painted_layers

_SCREEN_ZOOM = 1.2  # A screen needs larger pictures than print does.
_PHONE_WIDTH = 240  # The assumed width of a phone's screen, in points.
_MOST_PATTERNS = 5000  # A `Snippets` remembers at most this many patterns.

_number = lru_cache(maxsize=1 << 12)(decimal)


def _macros() -> Any:
    return template("gallery/pictures.html").module


@lru_cache(maxsize=1024)
def _path_start(pen: float, dotted: bool, capped: bool, fill: str, *place: float) -> str:
    return str(_macros().path_start(pen, dotted, capped, fill, *place))


@lru_cache(maxsize=1 << 13)
def _element(item: Primitive, x: float, y: float, unit: float) -> str:
    """Return the elements that an SVG file has for this item."""
    alone = Scene((Inset((x, y), Scene((item,), unit / CM)),), 1 / CM)
    return svg.svg(Drawing(alone, "")).partition("</title>\n")[2].removesuffix("</svg>\n")


@for_each
def _markup(item: Primitive, x: float, y: float, unit: float) -> tuple[str, str]:
    """Return the start of a line's <path> and its path data, or else "" and the item's elements.

    A line keeps the scene's coordinates, which are mostly short integers.
    """
    if not isinstance(item, Line) or item.tone < 1:
        return "", _element(item, x, y, unit)
    start = _path_start(item.pen, item.dotted, item.capped, item.fill, x, y, unit)
    points = " ".join(f"{_number(u)} {_number(-v)}" for u, v in item.points)
    return start, f"M{points}{'Z' * item.closed}".replace(" -", "-")


@lru_cache(maxsize=1 << 12)
def _frame(box: Bounds, zoom: float, own_zoom: float) -> str:
    return str(_macros().frame(box, max(zoom * _SCREEN_ZOOM, 1) * own_zoom, min(1, own_zoom)))


def _elements(scene: Scene) -> Iterator[str]:
    for origin, unit, items in painted_layers(scene):
        for start, run in groupby(_markup(items, *origin, unit), itemgetter(0)):
            data = "".join(map(itemgetter(1), run))
            yield f'{start}{data}"/>' if start else data


def panels(drawing: Drawing, zoom: float) -> str:
    """Return a drawing's SVG, or one SVG for each panel if the whole is too wide for a phone."""
    whole, label = drawing.scene, escape(drawing.description)
    scenes = [whole]
    if whole.wraps and bounds(whole).width > _PHONE_WIDTH:
        insets = [item.scene for item in whole.items if isinstance(item, Inset)]
        scenes = insets if len(insets) == len(whole.items) else scenes
    return "".join(
        f'<div><svg role="img" aria-label="{label}" {_frame(bounds(scene), zoom, drawing.zoom)}>'
        f"{''.join(_elements(scene))}</svg></div>"
        for scene in scenes
    )


@lru_cache(maxsize=1 << 14)
def _polyline(points: tuple[Point, ...]) -> str:
    return "--".join(f"({_number(x)},{_number(y)})" for x, y in points)


@for_each
def _style_and_points(item: object) -> tuple[object, str]:
    """Return a line's style and its points as TikZ, or (None, "") if the item is not a line.

    The style is a copy of the line without its points and its part name.
    """
    if not isinstance(item, Line):
        return None, ""
    return item._replace(points=(), part=""), _polyline(item.points)


class Snippets:
    """The self-contained TikZ of a page's pictures, as a table of their distinct pieces of text."""

    def __init__(self) -> None:
        self._numbers: dict[str, str] = {}
        self._patterns: dict[object, str] = {}

    def _text(self, drawing: Drawing) -> str:
        """Return a drawing's snippet.

        Drawings of lines with the same size and styles have snippets that differ only in the
        command, the notes and the lines' points. So one is rendered, and with %s in place of those
        texts it is the pattern for the others.
        """
        scene = drawing.scene
        styles, points = zip(*_style_and_points(scene.items), strict=True)
        texts = drawing.command, *drawing.notes, *points
        if not all(points):
            return tikz.snippet(drawing, self_contained=True)
        box = bounds(scene)
        key = styles, len(texts), box.bottom, box.top, scene.unit, scene.base, drawing.zoom
        if key not in self._patterns:
            if len(self._patterns) > _MOST_PATTERNS:
                self._patterns.clear()
            rest, between = tikz.snippet(drawing, self_contained=True), []
            for text in texts:
                before, rest = rest.split(text, 1)
                between.append(before)
            self._patterns[key] = "%s".join(k.replace("%", "%%") for k in (*between, rest))
        return self._patterns[key] % texts

    def add(self, drawing: Drawing) -> str:
        """Store a drawing's snippet, and return the numbers of its `pieces`, in hexadecimal."""
        numbers = self._numbers
        # Cut after each line. Cut out the index too, since a pair's commands differ only in that.
        cut = re.sub(r"--index \d+", "\0\\g<0>\0", self._text(drawing), count=1)
        return " ".join(
            [
                numbers.get(piece) or numbers.setdefault(piece, f"{len(numbers):x}")
                for piece in cut.replace("\n", "\n\0").split("\0")[:-1]
            ]
        )

    def pieces(self) -> list[str]:
        return list(self._numbers)
