"""This module hides, highlights, labels and names the parts of a finished scene."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from klfig.notation.labels import tight
from klfig.scene import placing
from klfig.scene.formula import Formula, text
from klfig.scene.items import THICK, Arc, Dot, Inset, Item, Label, Line, Links, Part, Scene
from klfig.scene.measure import CM, item_bounds
from klfig.scene.parts import own_parts
from klfig.scene.shapes import box_grid

SHADE = "CCCCCC"
# This pen, in points, is heavier than any ordinary one but that of the path in Figure 3.
HEAVY = 2.2
# These are the factors by which a figure may grow to make room for its labels.
_GROWTH = 1.17, 1.34, 1.5, 1.75
_MORE_GROWTH = 2, 2.5, 3, 4, 5, 6.5


class Annotations(NamedTuple):
    """These are the author's changes to a figure. `hide` holds names of parts or of roles."""

    highlight: Collection[str] = ()
    labels: Mapping[str, Formula] = {}
    hide: Collection[str] = ()
    names: bool = False


def _items(scene: Scene, touched: Collection[str]) -> Iterator[Item]:
    """Yield the items, with a link pattern split into its strokes if any of them is `touched`.

    A link pattern in which nothing changes stays whole, so that the paper's macro draws it.
    """
    for item in scene.items:
        parts = item.parts() if isinstance(item, Links) else []
        if any(part.part in touched or part.role in touched for part in parts):
            yield from parts
        else:
            yield item


def _without_boxes(scene: Scene, items: list[Item], hide: Collection[str]) -> list[Item]:
    """Draw the grid again from the boxes that remain, since neighbouring boxes share a side."""
    rest = [item for item in items if not (isinstance(item, Line) and item.role == "box")]
    if len(rest) == len(items):
        return items
    parts = own_parts(scene).values()
    boxes = [part.at for part in parts if part.name.startswith("box-") and part.name not in hide]
    return [*box_grid((int(x), int(y)) for x, y in boxes), *rest]


def hidden(scene: Scene, hide: Collection[str]) -> Scene:
    """Return the scene without the ink of the parts and roles in `hide`."""
    items: list[Item] = []
    for item in _items(scene, hide):
        if isinstance(item, Inset):
            inner = hidden(item.scene, hide)
            items += [Inset(item.at, inner)] if inner.items else []
        elif isinstance(item, Links) or not (item.part in hide or item.role in hide):
            items.append(item)
    if any(name.startswith("box-") for name in hide):
        items = _without_boxes(scene, items, hide)
    return replace(scene, items=tuple(items))


def frame_round(left: float, bottom: float, right: float, top: float, unit: float) -> Line:
    """Return a highlighting frame, in the scene's units, whose sides are given in points."""
    x, y, u, v = (round(side / unit / CM, 2) for side in (left, bottom, right, top))
    return Line("highlight", ((x, y), (u, y), (u, v), (x, v)), THICK, closed=True)


def _emphasis(part: Part, scene: Scene) -> Iterator[Line | Arc | Dot]:
    """Yield the ink that highlights one part.

    An area is shaded, and a stroke is made heavy. A text gets a rectangular frame, because a circle
    round a mark has a meaning of its own.
    """
    own = [item for item in scene.items if getattr(item, "part", "") == part.name]
    lines = [item for item in own if isinstance(item, Line)]
    for item in part.trace:
        if isinstance(item, Label):
            left, bottom, right, top = item_bounds(item, scene.unit * CM)
            out = 1.8 if item.ring else -1
            yield frame_round(left - out, bottom - out, right + out, top + out, scene.unit)
        elif isinstance(item, Dot):
            yield item._replace(radius=item.radius / 2 + 2.6)
        elif isinstance(item, Line) and (part.area or item.closed):
            colour = next((line.fill for line in lines if line.fill not in ("", "FFFFFF")), SHADE)
            yield item._replace(pen=1.6, fill=colour if part.area else "")
        else:
            yield item._replace(pen=max([HEAVY, *(1.6 * line.pen for line in lines)]))


def _remaining_ink(scene: Scene, names: Collection[str]) -> Iterator[Item]:
    """Yield the scene's own ink, as it is drawn when these parts are highlighted.

    Their thin strokes are left out, or they would show between the dots of a heavy dotted line.
    A dot on such a stroke grows with it.
    """
    for item in _items(scene, [name for name in names if not name.startswith("mark-")]):
        if isinstance(item, Dot) and item.role == "dot" and item.part in names:
            yield item._replace(radius=1.6 * item.radius)
        elif not (isinstance(item, Line | Arc) and item.part in names and item.role in _STROKES):
            yield item


def _highlighted(scene: Scene, parts: list[Part]) -> Scene:
    """Return the scene with shades over its boxes and strips, and heavy strokes over everything."""
    shades: list[Item] = []
    strokes: list[Item] = []
    # Boxes come last, so that the shade of a box lies over that of its strip.
    for part in sorted(parts, key=lambda part: part.name.startswith("box-")):
        for item in _emphasis(part, scene):
            layer = shades if isinstance(item, Line) and item.fill else strokes
            layer.append(item._replace(role="highlight", part=part.name))
    below: list[Item] = []
    above: list[Item] = []
    for kept in _remaining_ink(scene, {part.name for part in parts}):
        layer = below if isinstance(kept, Line) and kept.role in _UNDER_SHADES else above
        layer.append(kept)
    return replace(scene, items=(*below, *shades, *above, *strokes))


_STROKES = "arc", "line", "pair", "edge", "arrow", "cover", "path"
_UNDER_SHADES = "box", "outline", "strip", "fault"


def _wishes(
    scene: Scene, parts: Mapping[str, Part], labels: Mapping[str, Formula]
) -> tuple[list[Item], list[placing.Wish]]:
    """Return the items that stay, and the labels to place. Those that replace a text come first."""
    marks = [name for name in labels if name.startswith("mark-")]
    labels = {
        name: tight(f) if parts[name].small or name in marks else f for name, f in labels.items()
    }
    items: list[Item] = []
    replacing: dict[str, placing.Wish] = {}
    for item in _items(scene, marks):
        if isinstance(item, Label) and item.part in labels:
            new = item._replace(formula=labels[item.part])
            replacing[item.part] = placing.Wish(parts[item.part], new, replaces=True)
        else:
            items.append(item)
    added = [placing.wish(parts[name], labels[name]) for name in labels if name not in replacing]
    return items, [*replacing.values(), *added]


def _labelled(scene: Scene, parts: Mapping[str, Part], asked: Annotations, grows: bool) -> Scene:
    """Return the scene with the author's labels, and with the parts' names if they are wanted."""
    items, wishes = _wishes(scene, parts, asked.labels)
    if asked.names:
        # The parts with the fewest places for a label choose first.
        by_need = sorted(parts.values(), key=lambda part: len(part.spots) or 99)
        wishes += [placing.wish(part, text(part.name), "name") for part in by_need]
    # Anywhere but in its own place, the label of a mark or a point would seem to belong to a
    # neighbour. So the figure may grow further for these labels, and for names.
    needs_room = asked.names or any(name.startswith(("mark-", "point-")) for name in asked.labels)
    growth = _GROWTH + _MORE_GROWTH if needs_room else _GROWTH
    return placing.labelled(replace(scene, items=tuple(items)), wishes, growth if grows else ())


def annotated(scene: Scene, asked: Annotations, grows: bool) -> Scene:
    """Return the scene with these annotations, whose names must all be its parts or roles.

    If `grows` is true, the unit may be enlarged to make room for the labels.
    """
    parts = own_parts(scene)
    # A part keeps its point even when its ink is gone.
    shown = replace(hidden(scene, asked.hide) if asked.hide else scene, parts=parts.values)
    if asked.highlight:
        shown = _highlighted(shown, [parts[name] for name in asked.highlight])
    return _labelled(shown, parts, asked, grows) if asked.labels or asked.names else shown
