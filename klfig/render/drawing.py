"""A finished scene, with its notes and the command that draws it again."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.scene.bounds import bounds
from klfig.scene.items import Scene


class Drawing(NamedTuple):
    scene: Scene
    command: str
    notes: tuple[str, ...] = ()  # Comments for the author, such as the weight.
    data: Mapping[str, Any] = {}  # Further keys of the JSON.
    zoom: float = 1  # Enlarges the whole figure, including text and line widths.
    description: str = ""  # Alternative text, for a reader who cannot see the figure.
    panels: tuple[str, ...] = ()  # The names of its panels. A lone panel may have the name "".

    @property
    def size(self) -> tuple[float, float]:
        """Return its width and height in points, after the zoom."""
        box = bounds(self.scene)
        return box.width * self.zoom, box.height * self.zoom
