"""Hiding of parts and roles."""

from collections.abc import Collection
from dataclasses import replace
from itertools import takewhile
from math import dist

from klfig.pictures.shapes import box_grid
from klfig.scene.bounds import Bounds
from klfig.scene.collision import segment_distance
from klfig.scene.items import THICK, THIN, Inset, Item, Label, Line, Links, Primitive, Scene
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


def _is_hidden(item: Primitive, hide: Collection[str]) -> bool:
    """Return whether `hide` names an item's part or its role.

    An ellipsis has the role "label" and no part. It stays, or a cut figure would look whole.
    """
    is_ellipsis = item.role == "label" and not item.part
    return not is_ellipsis and (item.part in hide or item.role in hide)


def _without(scene: Scene, hide: Collection[str]) -> list[Item]:
    items: list[Item] = []
    for item in split_links(scene, hide):
        if isinstance(item, Inset):
            inner = tuple(_without(item.scene, hide))
            items += [Inset(item.at, replace(item.scene, items=inner))] if inner else []
        elif isinstance(item, Links) or not _is_hidden(item, hide):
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
