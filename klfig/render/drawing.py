"""A drawing is a scene together with its notes and the command that draws it again."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.scene.bounds import bounds
from klfig.scene.items import Scene


class Drawing(NamedTuple):
    scene: Scene
    command: str
    notes: tuple[str, ...] = ()  # These are written as comments for the author.
    data: Mapping[str, Any] = {}  # These are further keys of the JSON.
    zoom: float = 1  # The zoom enlarges the whole figure, with its text and pens.
    description: str = ""  # This says in words what it shows, for a reader who cannot see it.

    @property
    def size(self) -> tuple[float, float]:
        """Return its width and height in points, after the zoom."""
        box = bounds(self.scene)
        return box.width * self.zoom, box.height * self.zoom
