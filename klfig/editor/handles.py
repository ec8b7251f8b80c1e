"""Handles: clickable controls over a figure, each of which leads to another configuration.

A handle on strips or on a tree stands for one move of maths/label_moves.py. In a grid of
configurations, a handle opens one panel. All coordinates are in TeX points, with y upward.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from math import dist, sqrt
from typing import Any, NamedTuple

from klfig.figures.descriptions import pluralize
from klfig.maths.label_moves import Move, joint, moves
from klfig.maths.labellings import Labels
from klfig.maths.pairs import Pair
from klfig.maths.shapes import Box
from klfig.maths.strips import Stack, Strip
from klfig.pictures.shapes import box_names
from klfig.render.environment import template
from klfig.scene.bounds import CM, bounds, item_bounds, layers
from klfig.scene.items import Inset, Label, Line, Point, Scene
from klfig.scene.parts import walk
from klfig.scene.turn import Turn

# Positions of the handles that raise (True) and lower (False) a label, as fractions of the last
# segment of its edge.
_ALONG = {True: 0.3, False: 0.75}
_MAX_WIDTH = 13.0  # the maximum width of a handle
_MARGIN = 3.0  # the padding of a panel's handle around the panel's bounding box


class Handle(NamedTuple):
    face: str  # the picture that it is on: "tree" or "strips"
    at: Point
    name: str  # a description of what a click does


class Step(NamedTuple):
    """A move to a neighbouring configuration, with its handles and a preview of what it changes."""

    position: int  # the position of the tree edge that the move changes
    up: bool
    handles: list[Handle]
    outlines: list[list[Point]]  # the outlines of the strips that it creates
    numbers: list[tuple[Point, int]]  # the position and new value of each label that it changes


class _Positions:
    """The coordinates of a figure's boxes, edges and labels. Boxes hidden by `cut` are omitted."""

    def __init__(self, scene: Scene, pair: Pair, faces: tuple[str, ...], turn: Turn) -> None:
        named = box_names(pair.region.boxes()) if "strips" in faces else {}
        boxes = {name: box for box, name in named.items()}
        edges = {f"edge-{edge.position}": k for k, edge in enumerate(pair.tree.edges)}
        self.boxes: dict[Box, Point] = {}
        self.unit = 0.0  # half the diagonal of a box
        self.turn = turn
        self.on_edges: dict[tuple[int, bool], Point] = {}
        self.labels: dict[int, Point] = {}
        for part, (x0, y0), unit in walk(scene, unit=scene.unit * CM):
            at = x0 + unit * part.at[0], y0 + unit * part.at[1]
            if part.name in boxes:
                self.boxes[boxes[part.name]], self.unit = at, unit / turn.stretch
            elif part.name in edges and isinstance(line := part.trace[0], Line):
                (x, y), (u, v) = line.points[-2:]
                for up, t in _ALONG.items():
                    place = x0 + unit * (x + t * (u - x)), y0 + unit * (y + t * (v - y))
                    self.on_edges[edges[part.name], up] = place
                # A default position for the edge's label. The loop below replaces it if the label
                # is drawn.
                self.labels[edges[part.name]] = self._beside(at, (9, 0))
        for (x0, y0), unit, items in layers(scene) if self.on_edges else ():
            for item in items:
                if isinstance(item, Label) and item.part in edges and item.role == "label":
                    left, bottom, right, top = item_bounds(item, unit)
                    self.labels[edges[item.part]] = x0 + (left + right) / 2, y0 + (bottom + top) / 2

    def _beside(self, at: Point, offset: Point) -> Point:
        """Return `at` plus `offset`, after flipping and rotating the offset like the figure."""
        dx, dy = self.turn.vector(offset)
        return at[0] + dx, at[1] + dy

    def room(self) -> float:
        """Return a width at which no two handles overlap, in any configuration of the pair."""
        gaps = [dist(*two) for two in combinations(self.on_edges.values(), 2)]
        return min([_MAX_WIDTH, *gaps, *([sqrt(2) * self.unit] if self.boxes else [])])

    def outline(self, strip: Strip) -> list[Point]:
        """Return the outline of a strip, which runs straight across columns that `cut` hides."""
        if not (kept := [self.boxes[box] for box in strip if box in self.boxes]):
            return []
        half, beside = self.unit, self._beside
        below = [beside(at, (0, -half)) for at in kept]
        above = [beside(at, (0, half)) for at in reversed(kept)]
        return [beside(kept[0], (-half, 0)), *below, beside(kept[-1], (half, 0)), *above]


def _tree_name(pair: Pair, labels: Labels, move: Move) -> str:
    edges, k = pair.tree.edges, move.edge
    name = f"{'Raise' if move.up else 'Lower'} edge {edges[k].position}"
    name += f" from {labels[k]} to {move.labels[k]}"
    others = sum(old != new for old, new in zip(labels, move.labels, strict=True)) - 1
    return name + (f", and {pluralize(others, 'other edge')} with it" if others else "")


def _strip_name(up: bool, left: Box, changed: Stack) -> str:
    """Return the description of a handle on the strips, such as "Grow a strip to 3 boxes…".

    `changed` holds the strips that the move creates if `up` is true, and otherwise the strips that
    the move splits.
    """
    (strip,) = (each for each in changed if left in each)
    where = f"between columns {left[0]} and {left[0] + 1}"
    if up:
        name = f"Grow a strip to {len(strip)} boxes, by a join {where}"
    else:
        name = f"Shrink a strip of {len(strip)} boxes, by a cut {where}"
    others = len(changed) - 1
    return name + (f", and {pluralize(others, 'other strip')} with it" if others else "")


def _steps(pair: Pair, labels: Labels, places: _Positions) -> Iterator[Step]:
    before = set(pair.stack_of(labels)) if places.boxes else set()
    for move in moves(pair.tree, labels):
        handles: list[Handle] = []
        made: Stack = ()
        if (move.edge, move.up) in places.on_edges:  # A cut leaves some edges out.
            at = places.on_edges[move.edge, move.up]
            handles.append(Handle("tree", at, _tree_name(pair, labels, move)))
        if places.boxes:
            after = set(pair.stack_of(move.labels))
            made, unmade = tuple(sorted(after - before)), tuple(before - after)
            left, right = joint(pair.tree, pair.region, labels, move)
            if left in places.boxes and right in places.boxes:
                (x, y), (u, v) = places.boxes[left], places.boxes[right]
                name = _strip_name(move.up, left, made if move.up else unmade)
                handles.append(Handle("strips", ((x + u) / 2, (y + v) / 2), name))
        changed = [k for k in places.labels if move.labels[k] != labels[k]]
        yield Step(
            pair.tree.edges[move.edge].position,
            move.up,
            handles,
            [points for strip in made if (points := places.outline(strip))],
            [(places.labels[k], move.labels[k]) for k in changed],
        )


def none(reason: str) -> dict[str, Any]:
    """Return the reply for a figure that has no handles. The page shows `reason` as a hint."""
    return {"markup": "", "hint": reason, "room": 0}


def of_moves(
    scene: Scene, pair: Pair, labels: Labels, faces: tuple[str, ...], turn: Turn
) -> dict[str, Any]:
    """Return the handles of a figure that shows one labelling.

    `faces` names the pictures in the figure, such as "tree" and "strips".
    """
    places = _Positions(scene, pair, faces, turn)
    steps, room = list(_steps(pair, labels, places)), places.room()
    hints = [
        *(["grows or shrinks a strip"] if places.boxes else []),
        *(["raises or lowers a label"] if places.on_edges else []),
    ]
    hint = f"A + or − {', or '.join(hints)}."
    if not hints:
        return none("The handles stand on the tree and the strips, and this figure shows neither.")
    if "strips" in faces and len(places.boxes) < len(pair.region.boxes()):
        hint += " The cut hides the handles of its columns."
    markup = template("editor/handles.svg").render(steps=steps, room=room)
    return {"markup": markup, "hint": hint, "room": room}


def of_panels(scene: Scene, indices: Iterable[int]) -> dict[str, Any]:
    """Return a handle for each panel of a grid. The scene's insets have these indices, in order."""
    panels, unit = [], scene.unit * CM
    for item in scene.items:
        if isinstance(item, Inset):
            box, (x, y) = bounds(item.scene), item.at
            corner = x * unit + box.left - _MARGIN, y * unit + box.top + _MARGIN
            panels.append((corner, box.width + 2 * _MARGIN, box.height + 2 * _MARGIN))
    return {
        "markup": template("editor/panels.svg").render(panels=zip(indices, panels, strict=False)),
        "hint": "Choose a panel to open it.",
        "room": min(min(width, height) for _, width, height in panels),
    }
