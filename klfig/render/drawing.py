"""A scene together with what is said about it, and the command that draws it again."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.scene.items import Scene
from klfig.scene.measure import bounds


class Drawing(NamedTuple):
    scene: Scene
    command: str
    notes: tuple[str, ...] = ()  # comments for the author
    data: Mapping[str, Any] = {}  # further keys of the JSON
    zoom: float = 1  # of the whole figure, text and pens too

    @property
    def size(self) -> tuple[float, float]:
        """Return its width and height in points, after the zoom."""
        box = bounds(self.scene)
        return box.width * self.zoom, box.height * self.zoom
