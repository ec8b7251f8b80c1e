"""A figure of boxes with an ellipsis for what lies between two columns (Figure 3)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from klfig.scene.formula import math
from klfig.scene.ink import outline
from klfig.scene.items import Dot, Item, Label, Line, Part, Point, Scene
from klfig.scene.measure import CM
from klfig.scene.parts import own_parts


def _side(line: Line, x: int, direction: int) -> Iterator[Line]:
    """The pieces of a line of diagonal steps that lie left (−1) or right (1) of a column."""
    if all((u - x) * direction >= 0 for u, _ in line.points):
        yield line
        return
    pieces: list[list[Point]] = []
    for ends in pairwise(outline(line)):
        (u0, v0), (u1, v1) = ends
        start, end = (
            (u, v) if (u - x) * direction >= 0 else (x, v0 + (v1 - v0) * (x - u0) / (u1 - u0))
            for u, v in ends
        )
        if start[0] != end[0]:
            if not pieces or pieces[-1][-1] != start:
                pieces.append([start])
            pieces[-1].append(end)
    if line.closed and len(pieces) > 1 and pieces[-1][-1] == pieces[0][0]:
        pieces[0] = pieces.pop() + pieces[0][1:]
    yield from (line._replace(points=tuple(piece), closed=False) for piece in pieces)


def _middle(lines: list[Line], x: int) -> float:
    heights = [v for line in lines for u, v in line.points if u == x] or [0]
    return (min(heights) + max(heights)) / 2


def cut(scene: Scene, first: int, last: int) -> Scene:
    """What is right of the cut moves up to the ellipsis, and level with what is left of it."""
    lines = [item for item in scene.items if isinstance(item, Line)]
    level = _middle([piece for line in lines for piece in _side(line, first, -1)], first)
    width = round(max(2, 22 / CM / scene.unit), 1)
    dx = first + width - last
    dy = level - _middle([piece for line in lines for piece in _side(line, last, 1)], last)

    def is_kept(at: Point) -> bool:
        return not first - 0.4 < at[0] < last + 0.4

    def moved(at: Point) -> Point:
        return (round(at[0] + dx, 3), at[1] + dy) if at[0] >= last else at

    def pieces(line: Line) -> list[Line]:
        both = [*_side(line, first, -1), *_side(line, last, 1)]
        return [piece._replace(points=tuple(map(moved, piece.points))) for piece in both]

    parts: dict[str, Part] = {}
    for name, part in own_parts(scene).items():
        # A label keeps to whole boxes, where there are any.
        whole = [spot for spot in part.spots if not first - 2 < spot.at[0] < last + 2]
        spots = [
            spot._replace(at=moved(spot.at)) for spot in whole or part.spots if is_kept(spot.at)
        ]
        if spots:
            trace = [
                piece for item in part.trace if isinstance(item, Line) for piece in pieces(item)
            ]
            at = moved(part.at) if is_kept(part.at) else spots[0].at
            parts[name] = part._replace(at=at, trace=tuple(trace), spots=tuple(spots))
    items: list[Item] = []
    for item in scene.items:
        if isinstance(item, Line):
            items += pieces(item)
        elif isinstance(item, Label | Dot) and (is_kept(item.at) or item.at[0] == 0):
            items.append(item._replace(at=moved(item.at)))
        elif isinstance(item, Label) and item.role == "weight" and item.part in parts:
            items.append(item._replace(at=parts[item.part].at))
    ellipsis = Label("label", (first + width / 2, level), math("…"))
    return replace(scene, items=(*items, ellipsis), parts=parts.values)
