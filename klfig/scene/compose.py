"""Arrangement of scenes: side by side, in a grid, over a caption, or in an equation.

Widths and gaps are in points.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import ceil

from klfig.formulas.atoms import Formula, text
from klfig.formulas.measure import extent
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import Inset, Item, Label, Point, Role, Scene

LINE_WIDTH = 15 * CM

# A term of an equation is a formula and the picture after it, if there is one.
_Term = tuple[Formula, Scene | None]
_BASELINE_DROP = 3.5  # How far a picture's baseline is below its equation's baseline.
_GAP = 12.0  # The space between panels.


def inset(scene: Scene, at: Point, unit: float) -> Inset:
    """Return `scene` as an inset of a scene whose unit is `unit`. Its origin `at` is in points."""
    return Inset((round(at[0] / CM / unit, 2), round(at[1] / CM / unit, 2)), scene)


def _row_positions(scenes: Sequence[Scene], gap: float) -> list[tuple[Scene, Point]]:
    """Return each scene with its origin, in a row that starts at x = 0 and is centred on y = 0.

    If any of them has a caption, their bottom edges are aligned, so that their captions are level.
    """
    boxes = list(map(bounds, scenes))
    bottom_aligned = any(getattr(scene.items[-1], "role", "") == "caption" for scene in scenes)
    floor = -max(box.height for box in boxes) / 2
    placed, x = [], 0.0
    for scene, box in zip(scenes, boxes, strict=True):
        y = floor - box.bottom if bottom_aligned else -(box.top + box.bottom) / 2
        placed.append((scene, (x - box.left, y)))
        x += box.width + gap
    return placed


def row(scenes: Sequence[Scene], unit: float, gap: float, wraps: bool = False) -> Scene:
    items = tuple([inset(scene, at, unit) for scene, at in _row_positions(scenes, gap)])
    return Scene(items, unit, wraps=wraps)


def _width(scenes: Sequence[Scene]) -> float:
    return sum(bounds(scene).width + _GAP for scene in scenes) - _GAP


def side_by_side(scenes: Sequence[Scene], unit: float, width: float | None) -> Scene:
    """Return the scenes in centred rows of at most this width.

    Without a `width`, the limit is 1.4 times `LINE_WIDTH`, so a row is broken only if it is too
    wide for a page.
    """
    width = width or 1.4 * LINE_WIDTH
    if _width(scenes) <= width:
        return row(scenes, unit, _GAP, wraps=True)
    rows: list[list[Scene]] = []
    for scene in scenes:
        if rows and _width([*rows[-1], scene]) <= width:
            rows[-1].append(scene)
        else:
            rows.append([scene])
    items, top = [], 0.0
    for each in rows:
        height, left = max(bounds(scene).height for scene in each), -_width(each) / 2
        for scene, (x, y) in _row_positions(each, _GAP):
            items.append(inset(scene, (left + x, top - height / 2 + y), unit))
        top -= height + _GAP
    return Scene(tuple(items), unit, wraps=True)


def centred(scene: Scene) -> Scene:
    """Return a scene of insets, moved so that its origin is the middle of its bottom edge."""
    box, unit = bounds(scene), scene.unit * CM
    dx, dy = (box.left + box.right) / 2, box.bottom
    insets = (item for item in scene.items if isinstance(item, Inset))
    moved = (inset(each, (x * unit - dx, y * unit - dy), scene.unit) for (x, y), each in insets)
    return replace(scene, items=tuple(moved))


def _gap_in_grid(scene: Scene) -> float:
    """Return the space between two columns of scenes like this one."""
    # If each scene has several panels, the gap between scenes must exceed the gap between panels.
    if scene.wraps:
        return 2.5 * _GAP
    # The outer label of a tree or a link pattern must not seem to belong to the scene beside it.
    roles = {getattr(item, "role", "") for item in scene.items}
    return 18 if roles & {"edge", "baseline"} else 8


def grid(scenes: Sequence[Scene], unit: float, width: float | None) -> Scene:
    """Arrange scenes that show the same region in a regular grid, all at the same unit."""
    unit = max(unit, *(scene.unit for scene in scenes))
    scenes = [scene.rescaled(unit / scene.unit) for scene in scenes]
    lefts, bottoms, rights, tops = zip(*map(bounds, scenes), strict=True)
    gap = _gap_in_grid(scenes[0])
    across = max(rights) - min(lefts) + gap
    down = max(tops) - min(bottoms) + (1.5 * _GAP if scenes[0].wraps else 8)
    rows = ceil(len(scenes) / max(1, (width + gap if width else LINE_WIDTH) // across))
    # With no width limit, a large grid gets about as many columns as rows.
    columns = max(ceil(len(scenes) / rows), 1 if width else int(len(scenes) ** 0.5))
    places = [(k % columns * across, -(k // columns) * down) for k in range(len(scenes))]
    items = tuple(inset(s, at, unit) for s, at in zip(scenes, places, strict=True))
    return Scene(items, unit, wraps=True)


def under(scene: Scene, lines: Sequence[Formula], role: Role = "caption", part: str = "") -> Scene:
    """Return the scene with centred lines of text below it.

    An equation with text below it becomes a single picture, so TeX cannot adjust its spacing to the
    font. It is therefore first laid out again, with enough space for 12-point text.
    """
    scene = scene.layout_at_12pt() if scene.layout_at_12pt else scene
    box, unit, small = bounds(scene), scene.unit * CM, role in ("type", "name")
    x, first = round((box.left + box.right) / 2 / unit, 2), box.bottom - (7 if small else 12)
    labels = [
        Label(role, (x, round((first - 14 * k) / unit, 2)), line, small=small, part=part)
        for k, line in enumerate(lines)
    ]
    return replace(scene, items=(*scene.items, *labels), equation=False)


def captioned(scene: Scene, caption: str, width: float | None = None) -> Scene:
    """Return the scene over its caption, which is broken into lines about as wide as the scene."""
    import textwrap

    letters = max(40, int(bounds(scene).width / 5))
    letters = min(letters, max(12, int(width / 5.5))) if width else letters
    return under(scene, list(map(text, textwrap.wrap(caption, letters))))


def _term_width(term: _Term, stretch: float) -> float:
    formula, picture = term
    return stretch * extent(formula).width + (bounds(picture).width + 6 if picture else 0)


def _is_relation(formula: Formula) -> bool:
    return bool(formula) and formula[0].kind == "relation"


def _indent(terms: Sequence[_Term], line_start: Formula, width: float, stretch: float) -> float:
    """Return the indent of a line after the first.

    In a chain a = b = c, the second equals sign is aligned under the first, and its continuation
    lines start just to the right of it.
    """
    first = terms[0][0]
    if not _is_relation(first[-1:]):
        return width * 2 / 15
    sign = (1 + stretch) / 2 * extent(first).width - extent(first[-1:]).width + 3
    return min(sign, width / 3) + (0 if _is_relation(line_start) else 11)


def _lines(terms: Sequence[_Term], width: float, stretch: float) -> list[list[_Term]]:
    """Break the terms into lines, and join the formulas that have no picture between them.

    If an equation a = b = c is too long for one line, a new line always starts at the second equals
    sign.
    """
    lines: list[list[_Term]] = [[]]
    x, needs = 0.0, [_term_width(term, stretch) for term in terms]
    long_chain = _is_relation(terms[0][0][-1:]) and sum(needs) + 10 > width
    for (formula, picture), needed in zip(terms, needs, strict=True):
        too_long = x + needed + 10 * (picture is None) > width
        if x and (too_long or (long_chain and _is_relation(formula))):
            lines.append([])
            x = _indent(terms, formula, width, stretch)
        if lines[-1] and not lines[-1][-1][1]:
            formula = lines[-1].pop()[0] + formula
        lines[-1].append((formula, picture))
        x += needed
    return lines


def _drop(picture: Scene) -> float:
    """Return how far a picture's origin is below the baseline of its equation."""
    return _BASELINE_DROP + (picture.base or 0) * picture.unit * CM


def equation(
    formulas: Sequence[tuple[Formula, bool]],
    pictures: Sequence[Scene],
    unit: float,
    width: float | None,
) -> Scene:
    """Return formulas and pictures as one equation, whose first baseline is y = 0.

    Each formula comes with a flag that says whether a picture follows it. Those pictures are taken
    from `pictures` in order.
    """
    layout_at_12pt = None if width else partial(equation, formulas, pictures, unit, LINE_WIDTH)
    following = iter(pictures)
    terms = [
        (formula, next(following) if has_picture else None) for formula, has_picture in formulas
    ]
    # Given a width, the equation stays one picture, so leave space for 12-point text.
    stretch, width = (1.2, width) if width else (1.0, LINE_WIDTH)
    items: list[Item] = []
    floor = 0.0
    for k, line in enumerate(_lines(terms, width, stretch)):
        boxes = [(bounds(picture), _drop(picture)) for _, picture in line if picture]
        x = _indent(terms, line[0][0], width, stretch) if k else 0
        y = floor - 6 - max([10, *(box.top - drop for box, drop in boxes)]) if k else 0
        floor = y + min([-4, *(box.bottom - drop for box, drop in boxes)])
        for formula, picture in line:
            if formula:
                # Do not apply `stretch` to a line without pictures. The text is centred in its
                # space, so extra space shifts it to the right.
                needed = (stretch if boxes else 1) * extent(formula).width + 4
                # After the line's last picture, a formula is free to grow to the right.
                is_free = bool(boxes) and not picture
                at = (
                    round((x if is_free else x + needed / 2) / CM / unit, 2),
                    round(y / CM / unit, 2),
                )
                items.append(Label("label", at, formula, "base west" if is_free else "base"))
                x += needed
            if picture:
                box = bounds(picture)
                items.append(inset(picture, (x - box.left, y - _drop(picture)), unit))
                x += box.width + 2
    return Scene(tuple(items), unit, equation=True, layout_at_12pt=layout_at_12pt)
