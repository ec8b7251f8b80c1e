"""Turning of a scene, with its text kept upright and away from other items.

Lines, arcs and dots are flipped and rotated as they are. A text stays upright, and only its
position turns: a text above its point is left of that point after a rotation by 90°. Upright text
may then collide with other items. So the scene may be enlarged, and the label of a line or an arc
may slide along it.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from math import ceil

from klfig.formulas.atoms import math
from klfig.formulas.measure import extent
from klfig.scene import compose, label_placement
from klfig.scene.bounds import CM, PADDING
from klfig.scene.collision import index_scene, reserved_box, segments
from klfig.scene.items import (
    ANCHORS,
    Anchor,
    Arc,
    Dot,
    Item,
    Label,
    Line,
    Part,
    Point,
    Primitive,
    Scene,
    Spot,
)
from klfig.scene.parts import own_parts, primitives
from klfig.scene.turn import Turn, tidy

_SIDES = {anchor: side for side, anchor in ANCHORS.items()}
# Factors by which a turned scene may be enlarged, so that its texts touch no other item.
_GROWTH = 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4
_MARGIN = 0.4  # The least distance in points from a 12-point text to any other item.
_DIGIT_HEIGHT = {False: 7.7, True: 5.2}  # At 12 points, keyed by `Label.small`.
_ELLIPSIS = math("…")
_ELLIPSIS_PITCH, _ELLIPSIS_RADIUS = 4.4, 0.6  # In points, as in TeX's own ellipsis.
# When a link pattern stands in a formula, the height of the + and = signs (TeX's math axis) is this
# many points above the pattern's horizontal line.
_AXIS = 6


def _spot(spot: Spot, turn: Turn, small: bool) -> Spot:
    """Return a label position after the turn, with its point, anchor and shift all turned."""
    at, (dx, dy) = turn.point(spot.at), spot.shift
    if spot.anchor == "center":
        return Spot(at, "center", turn.vector(spot.shift))
    if spot.anchor != "base":
        return Spot(at, ANCHORS[turn.direction(_SIDES[spot.anchor])], turn.vector(spot.shift))
    # A text on a baseline is above its point, unless it is shifted down.
    height, up = _DIGIT_HEIGHT[small], 1 if dy >= 0 else -1
    near = dy if up > 0 else dy + height
    side = turn.direction((0, up))
    if side[0]:
        return Spot(at, ANCHORS[side], turn.vector((dx, near - up * PADDING[small])))
    x, y = turn.vector((dx, near))
    return Spot(at, "base", (x, y if side[1] > 0 else y - height))


def _shifted(at: Point, shift: Point, unit: float) -> Point:
    """Return a point moved by `shift` points, in a scene whose unit is `unit` centimetres."""
    if shift == (0, 0):
        return at
    return tidy(at[0] + shift[0] / unit / CM, 2), tidy(at[1] + shift[1] / unit / CM, 2)


def _label(label: Label, turn: Turn, unit: float) -> Label:
    at, anchor, shift = _spot(Spot(label.at, label.anchor), turn, label.small)
    return label._replace(at=_shifted(at, shift, unit), anchor=anchor)


def _item(item: Primitive, turn: Turn, unit: float) -> Primitive:
    if isinstance(item, Line):
        return item._replace(points=tuple(map(turn.point, item.points)))
    if isinstance(item, Arc):
        return item._replace(turn=turn)
    if isinstance(item, Dot):
        return item._replace(at=turn.point(item.at))
    return _label(item, turn, unit)


def _drawn(item: Primitive, turn: Turn, unit: float) -> Iterator[Primitive]:
    """Yield the turned item, or three dots for an ellipsis whose row ends up not horizontal.

    The character … would stay upright, but an ellipsis must run along the row that it shortens.
    """
    if isinstance(item, Label) and item.formula == _ELLIPSIS and turn.degrees % 180:
        for k in (-1, 0, 1):
            at = _shifted(turn.point(item.at), turn.vector((k * _ELLIPSIS_PITCH, 0)), unit)
            yield Dot(item.role, at, _ELLIPSIS_RADIUS, item.part)
    else:
        yield _item(item, turn, unit)


def _part(part: Part, turn: Turn, unit: float) -> Part:
    return part._replace(
        at=turn.point(part.at),
        trace=tuple(_item(item, turn, unit) for item in part.trace),
        spots=tuple(_spot(spot, turn, part.small) for spot in part.spots),
    )


def _base(scene: Scene, turn: Turn, unit: float) -> float | None:
    """Return `Scene.base` for a turned link pattern, or None for any other picture.

    The value makes the pattern seem to turn about the math axis of the formula around it, which is
    the height of the + and = signs.
    """
    lines = [k for k in primitives(scene) if isinstance(k, Line) and k.role == "baseline"]
    if scene.base is None or not lines:
        return None
    (left, y), (right, _) = lines[0].points
    middle = turn.point(((left + right) / 2, y))[1]
    return tidy(middle + (turn.vector((0, _AXIS))[1] - _AXIS) / unit / CM, 2)


def _rigidly(scene: Scene, turn: Turn, unit: float) -> Scene:
    """Return the turned scene at this unit, without checking whether its texts collide."""
    items = (new for item in primitives(scene) for new in _drawn(item, turn, unit))
    parts = cache(lambda: [_part(part, turn, unit) for part in scene.parts()])
    return Scene(tuple(items), unit, base=_base(scene, turn, unit), parts=parts, turn=turn)


def _anchors(label: Label) -> list[Anchor]:
    """Return the anchors to try for a label: its own, and the two that are 45° from it.

    A centred text, a text on a baseline and a text whose role is not "label" get only their own
    anchor.
    """
    if label.anchor not in _SIDES or label.role != "label":
        return [label.anchor]
    return [ANCHORS[Turn(by).direction(_SIDES[label.anchor])] for by in (0, 45, -45)]


def _cleared(scene: Scene) -> tuple[Scene, int]:
    """Give each text an anchor at which it touches nothing, if there is one.

    Return the new scene, and the number of texts that still touch something.
    """
    # Ignore dividers (the dotted lines between a strip's boxes): the strip's weight may cross them.
    strokes = [k for k in primitives(scene) if not isinstance(k, Label) and k.role != "divider"]
    index, unit = index_scene(replace(scene, items=tuple(strokes))), scene.unit * CM
    items: list[Item] = []
    failures = 0
    for item in scene.items:
        if isinstance(item, Label):
            tried = (item._replace(anchor=anchor) for anchor in _anchors(item))
            clear = next((k for k in tried if index.is_clear(reserved_box(k, unit), _MARGIN)), None)
            failures += clear is None
            item = clear or item
            index.add_text(reserved_box(item, unit))
            if item.ring:
                index.add_stroke(segments(item, unit), item.ring)
        items.append(item)
    return replace(scene, items=tuple(items)), failures


def _labels_a_stroke(item: Primitive, parts: Mapping[str, Part]) -> bool:
    """Return whether an item is the label of an edge or a link, or the leader of such a label."""
    if not (item.part in parts and (isinstance(item, Label) or item.role == "leader")):
        return False
    first = parts[item.part].trace[0]
    return isinstance(first, Line | Arc) and first.role in ("edge", "arc", "line", "pair")


def _with_zeros(label: Label) -> Label:
    """Return a label of the same size, in which each digit is 0."""
    atoms = (atom._replace(text=re.sub(r"\d", "0", atom.text)) for atom in label.formula)
    return label._replace(formula=tuple(atoms))


@lru_cache(maxsize=16)
def _placed(
    items: tuple[Item, ...],
    parts: tuple[Part, ...],
    unit: float,
    turn: Turn,
    labels: tuple[Label, ...],
    grows: bool,
) -> Scene:
    """Build a scene from turned items, and add the `labels` of its edges and links.

    A label moves if it would touch something or seem to belong to another part.

    The result is cached. The labellings of one tree differ only in their digits, and the caller
    replaces every digit by 0, so they can share one result.
    """
    scene = Scene(items, unit, parts=lambda: parts, turn=turn)
    named = own_parts(scene)
    # After a diagonal turn, an upright text lies nearer to other parts than its layout intended.
    requests = [label_placement.LabelRequest(named[k.part], k, True, turn.diagonal) for k in labels]
    return label_placement.labelled(scene, requests, _GROWTH[:6] if grows else ())


def _with_clear_text(scene: Scene, turn: Turn, units: Sequence[float]) -> Scene:
    """Return the turned scene at the first of `units` at which the fewest texts collide."""
    own = list(primitives(scene))
    if not any(isinstance(item, Label) for item in own):
        return _rigidly(scene, turn, units[0])
    parts = own_parts(scene)
    fixed = replace(scene, items=tuple(k for k in own if not _labels_a_stroke(k, parts)))
    best, fewest = fixed, len(own) + 1
    for unit in units:
        tried, failures = _cleared(_rigidly(fixed, turn, unit))
        if failures < fewest:
            best, fewest = tried, failures
        if not failures:
            break
    movable = [k for k in own if isinstance(k, Label) and _labels_a_stroke(k, parts)]
    if not movable:
        return best
    models = tuple(_label(_with_zeros(label), turn, best.unit) for label in movable)
    placed = _placed(best.items, tuple(best.parts()), best.unit, turn, models, len(units) > 1)
    formulas = {(label.part, label.role): label.formula for label in movable}
    items = tuple(
        k._replace(formula=formulas.get((k.part, k.role), k.formula)) if isinstance(k, Label) else k
        for k in placed.items
    )
    return replace(best, items=items, unit=placed.unit)


def with_level_marks(scene: Scene) -> Scene:
    """Put the marks that hang below their lines on the lowest of those marks' baselines.

    Such marks are anchored at the top, so letters of different heights, such as l and m, would
    otherwise have different baselines.
    """
    baselines: dict[Item, float] = {
        k: k.at[1] - extent(k.formula, k.small).height / scene.unit / CM
        for k in scene.items
        if isinstance(k, Label)
        and k.part.startswith("mark-")
        and k.anchor == "north"
        and not k.ring
    }
    if not baselines:
        return scene
    lowest = min(baselines.values())
    items = (
        k._replace(at=(k.at[0], tidy(k.at[1] + lowest - baselines[k], 2)))
        if isinstance(k, Label) and k in baselines
        else k
        for k in scene.items
    )
    return replace(scene, items=tuple(items))


def turned(scene: Scene, turn: Turn, grows: bool = True) -> Scene:
    """Return the scene flipped and rotated by `turn`. The scene must have no insets.

    The text that gives the degree of a cup diagram does not turn, and stays below the picture.

    If `grows` is true, the unit is rounded up to two decimals, and may be enlarged to fit the text.
    """
    below = [k for k in scene.items if isinstance(k, Label) and k.part == "degree"]
    scene = replace(scene, items=tuple(item for item in scene.items if item not in below))
    unit = scene.unit * turn.stretch
    units = [ceil(round(100 * unit * factor, 6)) / 100 for factor in (1, *_GROWTH)]
    scene = with_level_marks(_with_clear_text(scene, turn, units if grows else [unit]))
    for label in below:
        scene = compose.under(scene, [label.formula], label.role, label.part)
    return scene
