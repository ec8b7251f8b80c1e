"""Hiding of parts and roles, and a test of whether that visibly changes a scene."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from math import dist

from klfig.pictures.shapes import box_grid
from klfig.scene.bounds import Bounds, layers
from klfig.scene.collision import segment_distance
from klfig.scene.items import THICK, THIN, Inset, Item, Label, Line, Links, Point, Primitive, Scene
from klfig.scene.parts import is_pale, own_parts, primitives, split_links

# Roles of the main strokes (the "body") of a part. Other items, such as a dot or a weight, are its
# decorations.
_BODY_ROLES = "arc", "line", "edge", "strip", "fault", "path"


def _without_boxes(scene: Scene, items: list[Item], hide: Collection[str]) -> list[Item]:
    """Return the items with the sides of the boxes redrawn from the boxes that are not hidden.

    Neighbouring boxes share their lines, so a hidden box has no items of its own to remove.
    """
    rest = [item for item in items if not (isinstance(item, Line) and item.role == "box")]
    if len(rest) == len(items):
        return items
    parts = own_parts(scene).values()
    boxes = [part.at for part in parts if part.name.startswith("box-") and part.name not in hide]
    turn, behind = scene.turn, len(list(takewhile(is_pale, rest)))
    sides = box_grid((int(x), int(y)) for x, y in map(turn.back, boxes))
    sides = [side._replace(points=tuple(map(turn.point, side.points))) for side in sides]
    return [*rest[:behind], *sides, *rest[behind:]]


def _with_decorations(scene: Scene, hide: Collection[str]) -> set[str]:
    """Return the names in `hide`, plus those of all parts that must disappear with them.

    These are the parts whose main stroke is hidden, and the parts attached to a hidden part.

    A mark is attached to the end of its line, a capacity to its edge, an arrow to the edges at both
    of its ends, and a cover to both of its vertices.
    """
    own = list(primitives(scene))
    gone = [
        k for k in own if k.role in _BODY_ROLES and k.part and (k.part in hide or k.role in hide)
    ]
    lines = {k.part.replace("line-", "mark-"): k for k in gone if isinstance(k, Line)}
    marks = (k.part for k in own if k.part.startswith("mark-") and _is_at_end(k, lines.get(k.part)))
    arrows = (k.part.replace("edge-", "arrow-") for k in gone if k.role == "edge")
    edges = [k for k in gone if isinstance(k, Line) and k.role == "edge"]
    leaving = (k.part for k in own if isinstance(k, Line) and _is_arrow_from(k, edges))
    capacities = (k.part for k in own if k.role == "capacity")
    rings = (name for name in capacities if name.replace("vertex-", "edge-") in hide)
    words = {name.removeprefix("vertex-") for name in hide if name.startswith("vertex-")}
    covers = (k.part for k in own if k.part.startswith("cover-") and words & {*k.part.split("-")})
    return {*hide, *(k.part for k in gone), *marks, *arrows, *leaving, *covers, *rings}


def _is_at_end(mark: Primitive, line: Line | None) -> bool:
    """Return whether a mark stands nearer to the last point of a line than to its first.

    The ∨ or ∧ of a cup diagram stands at the first point, so it is not hidden with the line.
    """
    if not (line and isinstance(mark, Label)):
        return False
    return dist(mark.at, line.points[-1]) < dist(mark.at, line.points[0])


def strokes_hidden_with(scene: Scene, hide: Collection[str]) -> set[str]:
    """Return the covers and arrows that disappear because a part at one of their ends is hidden."""
    along = _with_decorations(scene, hide).difference(hide)
    return {name for name in along if name.startswith(("cover-", "arrow-"))}


def _is_arrow_from(line: Line, edges: list[Line]) -> bool:
    """Return whether a line is the shaft of an arrow that starts on one of these edges."""
    if line.role != "arrow" or not line.dotted:
        return False
    tail = Bounds(*line.points[0], *line.points[0])
    return any(segment_distance(tail, (k.points[-2], k.points[-1])) < 0.02 for k in edges)


def _without_faults(scene: Scene) -> Scene:
    """Return the scene with the strips that break a rule drawn like ordinary strips."""
    has_dividers = any(k.role == "divider" and k.part for k in primitives(scene))
    pens = (k.pen for k in scene.items if isinstance(k, Line) and k.role in ("strip", "outline"))
    pen = next(pens, THICK if has_dividers else THIN)
    items = (
        k._replace(role="strip", pen=pen) if isinstance(k, Line) and k.role == "fault" else k
        for k in scene.items
    )
    return replace(scene, items=tuple(items))


def _without(scene: Scene, hide: Collection[str]) -> list[Item]:
    items: list[Item] = []
    for item in split_links(scene, hide):
        if isinstance(item, Inset):
            inner = tuple(_without(item.scene, hide))
            items += [Inset(item.at, replace(item.scene, items=inner))] if inner else []
        elif isinstance(item, Links) or not (item.part in hide or item.role in hide):
            items.append(item)
    return items


def hidden(scene: Scene, hide: Collection[str]) -> Scene:
    """Return the scene without the parts and roles in `hide`, and without their decorations."""
    if "fault" in hide:
        scene = _without_faults(scene)
    # If removing the decorations as well leaves an empty scene, assume that the author wants to see
    # the decorations alone, and remove only what `hide` names.
    items = _without(scene, _with_decorations(scene, hide)) or _without(scene, hide)
    if any(name.startswith("box-") for name in hide):
        items = _without_boxes(scene, items, hide)
    return replace(scene, items=tuple(items))


def _steps(line: Line) -> Iterator[frozenset[Point]]:
    """Yield the ends of each segment of a line, splitting lattice lines into unit steps."""
    for (x, y), (u, v) in pairwise([*line.points, *line.points[: line.closed]]):
        spans = {round(abs(u - x), 2), round(abs(v - y), 2)} - {0}
        n = round(max(spans)) if len(spans) == 1 and max(spans) % 1 == 0 else 1
        ends = [
            (round(x + (u - x) * k / n, 2), round(y + (v - y) * k / n, 2)) for k in range(n + 1)
        ]
        yield from map(frozenset, pairwise(ends))


def merged_strips(scene: Scene, hide: Collection[str]) -> tuple[str, str] | None:
    """Return the names of two hidden strips that look like one strip, or None.

    That happens if they share a side, and no remaining item draws that side.
    """
    strips = [k for k in primitives(scene) if isinstance(k, Line) and k.role in ("strip", "fault")]
    strips = [strip for strip in strips if strip.part in hide]
    drawn = appearance(hidden(scene, hide)) if len(strips) > 1 else {}
    owners: dict[frozenset[Point], str] = {}
    for strip in strips:
        for step in _steps(strip):
            other = owners.setdefault(step, strip.part)
            if other != strip.part and ((0, 0), (step, False)) not in drawn:
                return other, strip.part
    return None


def _visible_pieces(item: Primitive) -> Iterator[tuple[object, float]]:
    """Yield the visible pieces of an item, each with its line width."""
    if not isinstance(item, Line):
        yield item, 0
        return
    yield from (((step, item.dotted), item.pen) for step in _steps(item))
    if item.fill not in ("", "FFFFFF"):
        yield item, 0


def appearance(scene: Scene) -> dict[object, float]:
    """Return a value that is equal for two scenes if they look alike.

    Neighbouring strips and boxes draw the same side, so a scene may lose a line and look the same.
    """
    seen: dict[object, float] = {}
    for origin, _, items in layers(scene):
        for item in items:
            for piece, pen in _visible_pieces(item):
                seen[origin, piece] = max(pen, seen.get((origin, piece), 0))
    return seen
