"""Lookup and renaming of the named parts of a scene."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from math import dist
from typing import cast

from klfig.scene.bounds import CM, frame, layers
from klfig.scene.items import (
    Arc,
    Dot,
    Inset,
    Item,
    Label,
    Line,
    Links,
    Part,
    Point,
    Primitive,
    Scene,
)


def primitives(scene: Scene) -> Iterator[Primitive]:
    """Yield the scene's own primitives, without those of its insets."""
    for item in scene.items:
        if isinstance(item, Links):
            yield from item.parts()
        elif not isinstance(item, Inset):
            yield item


def split_links(scene: Scene, touched: Collection[str]) -> Iterator[Item]:
    """Yield the scene's items, splitting a link pattern that has a part or role in `touched`.

    A link pattern in which nothing changes stays whole, so that the linkpattern macro draws it.
    """
    for item in scene.items:
        parts = item.parts() if isinstance(item, Links) else []
        if any(part.part in touched or part.role in touched for part in parts):
            yield from parts
        else:
            yield item


def is_pale(item: Item) -> bool:
    """Return whether an item is a pale line or dot, such as a highlight or a label's leader.

    Pale items have no mathematical meaning.
    """
    return isinstance(item, Line | Dot) and item.tone < 1


def painted_layers(scene: Scene) -> Iterator[tuple[Point, float, list[Primitive]]]:
    """Yield the layers of a scene in painting order, back to front.

    The pale items at the start of the scene form the first layer, so that they lie behind the
    nested scenes (insets) too.
    """
    if behind := cast(list[Primitive], list(takewhile(is_pale, scene.items))):
        yield (0, 0), scene.unit * CM, behind
        scene = replace(scene, items=scene.items[len(behind) :])
    yield from layers(scene)


def _middle(item: Primitive, unit: float) -> Point:
    if isinstance(item, Arc):
        top = (item.left + item.right) / 2, item.height
        return item.turn.point(top) if item.turn else top
    if isinstance(item, Dot):
        return item.at
    if not isinstance(item, Line):
        dx, dy, _, _ = frame(item)
        return item.at[0] + dx / unit / CM, item.at[1] + dy / unit / CM
    (x, y), (u, v) = max(pairwise(item.points), key=lambda ends: dist(*ends))
    return (x + u) / 2, (y + v) / 2


def own_parts(scene: Scene) -> dict[str, Part]:
    """Return the parts in `scene.parts` and those named by its items, ignoring its insets."""
    described = {part.name: part for part in scene.parts()}
    drawn: dict[str, list[Primitive]] = {}
    for item in primitives(scene):
        if item.part and item.part not in described and not is_pale(item):
            drawn.setdefault(item.part, []).append(item)
    found = {}
    for name, items in drawn.items():
        strokes = [item for item in items if isinstance(item, Line | Arc)]
        trace = strokes or items[:1]
        # A 22-pair is two vertical lines joined by a dotted one. Take the middle of the dotted one.
        main = next((item for item in trace if item.role == "pair"), trace[0])
        found[name] = Part(name, _middle(main, scene.unit), tuple(trace))
    return found | described


def walk(
    scene: Scene, origin: Point = (0, 0), unit: float = 1
) -> Iterator[tuple[Part, Point, float]]:
    """Yield (part, origin, unit) for every part of the scene and of its insets.

    A part's point p lies at origin + unit * p in the coordinates of the outermost scene.
    """
    own = own_parts(scene)
    yield from ((part, origin, unit) for part in own.values())
    for item in scene.items:
        if isinstance(item, Inset):
            at = origin[0] + unit * item.at[0], origin[1] + unit * item.at[1]
            inner = walk(item.scene, at, unit * item.scene.unit / scene.unit)
            yield from (found for found in inner if found[0].name not in own)


def places(scene: Scene) -> dict[str, Point]:
    """Return the point of each part, in the scene's units."""
    return {
        part.name: (x + unit * part.at[0], y + unit * part.at[1])
        for part, (x, y), unit in walk(scene)
    }


def _renamed(scene: Scene, rename: Callable[[Primitive | Links], str]) -> tuple[Item, ...]:
    return tuple(
        Inset(item.at, replace(item.scene, items=_renamed(item.scene, rename)))
        if isinstance(item, Inset)
        else item._replace(part=rename(item))
        for item in scene.items
    )


def prefixed(scene: Scene, panel: str) -> Scene:
    """Rename the parts to panel-2-strip-1 and so on, to tell them from those of other panels."""

    def rename(item: Primitive | Links) -> str:
        keeps = item.part in ("", panel) and not isinstance(item, Links)
        return item.part if keeps else f"{panel}-{item.part}"

    def parts() -> Iterator[Part]:
        for part in scene.parts():
            yield part if part.name == panel else part._replace(name=f"{panel}-{part.name}")

    return replace(scene, items=_renamed(scene, rename), parts=parts)


def as_one_part(scene: Scene, name: str) -> Scene:
    """Assign every item to one part, for a picture that has no parts of its own."""
    return replace(scene, items=_renamed(scene, lambda _: name))


def without_marks(scene: Scene) -> Scene:
    """Remove the marks o and e from link patterns and trees, for a figure of type A.

    These marks show how a vertical line of a link pattern flips, and no line flips in type A.
    """
    items: list[Item] = []
    for item in scene.items:
        if isinstance(item, Inset):
            items.append(Inset(item.at, without_marks(item.scene)))
        elif isinstance(item, Links):
            items.append(item.without_marks())
        elif not (isinstance(item, Label) and item.role == "mark" and item.formula[0].text in "oe"):
            items.append(item)
    return replace(scene, items=tuple(items))
