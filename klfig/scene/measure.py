"""This module estimates sizes in points, without running TeX.

The estimates come from the metrics of Computer Modern at 10 points.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import hypot, sqrt
from typing import NamedTuple, cast

from klfig.notation.labels import CALLIGRAPHIC, Atom, Formula, guessed, nested
from klfig.scene.items import Arc, Dot, Inset, Label, Line, Links, Point, Primitive, Scene
from klfig.scene.recall import for_each

CM = 72.27 / 2.54
FONT_SIZE = {False: 10.0, True: 7.0}  # This table and the next are keyed by Label.small.
PADDING = {False: 10 / 3, True: 1.5}
RING_PADDING = 1.0


def by_letter(sizes: dict[str, float]) -> dict[str, float]:
    return {letter: size for letters, size in sizes.items() for letter in letters}


# These sizes are in ems. A letter that is not listed is 0.6 wide and 0.69 high, and a sign
# from Unicode's arrows onward is 1 wide.
_WIDTHS = by_letter({
    ",.il|'′ []": 0.28, "t": 0.37, "()⟩frIj": 0.39, "ecqsz": 0.45, "o∗0123456789": 0.5,
    "abdghkpvxy": 0.54, "αβγ": 0.63, "∨∧": 0.67, "T": 0.72, "".join(CALLIGRAPHIC): 0.75,
    "+−=≤≥≠<>±×⊗ABCDEFGHKOPQRUVXY": 0.78, "mwNϖΔ": 0.86, "→∞MW𝒩𝒲": 1, "…⋯ℳ": 1.17,
    "⟨∂∅∘•⋆∈∪∩⊂𝑓": 0.6,
})  # fmt: skip
_HEIGHTS = by_letter({
    " ,.…": 0.11, "acegmnopqrsuvwxyzαγϵεηικμνπϖρστυφχω": 0.43, "∗": 0.465, "∨∧": 0.556,
    "+−": 0.583, "0123456789": 0.644, "()[]|⟨⟩/′": 0.75,
})  # fmt: skip
_DEPTHS = by_letter({"+−": 0.083, "𝑓gjpqy,Qβγζημξρϕφχψ≠†": 0.194, "()[]|⟨⟩/": 0.25})
_SPACES = {"binary": 0.44, "relation": 0.56}


class Extent(NamedTuple):
    width: float
    height: float
    depth: float


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def _letters_width(letters: str) -> float:
    return sum(_WIDTHS.get(c, 1 if c >= "←" else 0.6) for c in letters)


def _guessed(atom: Atom) -> Formula:
    """Return the atom itself or, for the author's own LaTeX, a guess at what it will print."""
    return guessed(atom.text) if atom.kind == "tex" else (atom,)


@lru_cache(maxsize=4096)
def extent(formula: Formula, small: bool = False) -> Extent:
    if len(formula) == 1 and formula[0].size:
        return Extent(*(ems * FONT_SIZE[small] for ems in formula[0].size[small]))
    formula = tuple(each for given in formula for each in _guessed(given))
    if nested(formula):
        from klfig.scene.typeset import typeset  # Most figures start faster without it.

        box = typeset(formula, small)
        return Extent(box.width, box.height, box.depth)
    width = height = depth = 0.0
    wide, script = (1.14, 0.97) if small else (1.0, 0.8)  # Small fonts are relatively wider.
    for atom in formula:
        heavy = 1.15 if atom.kind == "bold" else 1
        # In mathematics an f is twice as wide as in text, and reaches below the baseline.
        letters = atom.text.replace("f", "𝑓") if atom.kind == "variable" else atom.text
        width += wide * heavy * _letters_width(letters) + _SPACES.get(atom.kind, 0)
        heights = (_HEIGHTS.get(c, 0.69) for c in atom.text)
        height = max(height, *heights, 0.82 if atom.sup else 0)
        depth = max(depth, *(_DEPTHS.get(c, 0) for c in letters), 0.25 if atom.sub else 0)
        if atom.sub or atom.sup:
            width += script * max(_letters_width(atom.sub), _letters_width(atom.sup)) + 0.05
    size = FONT_SIZE[small]
    return Extent(width * size, height * size, depth * size)


@lru_cache(maxsize=4096)
def frame(label: Label) -> tuple[float, float, float, float]:
    """Return the offset of a label's centre from its anchor, its half width and its half height.

    They include the padding or the ring that TikZ gives it.
    """
    width, height, depth = extent(label.formula, label.small)
    pad = RING_PADDING if label.ring else PADDING[label.small]
    half_x, half_y = width / 2 + pad, (height + depth) / 2 + pad
    dx = ("west" in label.anchor) - ("east" in label.anchor)
    dy = ("south" in label.anchor) - ("north" in label.anchor)
    if label.anchor == "base":
        return 0, (height - depth) / 2, half_x, half_y
    if not label.ring:
        return dx * (half_x + 0.2), dy * (half_y + 0.2), half_x, half_y
    radius = hypot(half_x, half_y)
    reach = (radius + label.ring / 2) / (sqrt(2) if dx and dy else 1)
    return dx * reach, dy * reach, radius, radius


def _primitives(scene: Scene) -> list[Primitive]:
    """Return the scene's items if all of them are primitives, and otherwise an empty list."""
    nested = not {Inset, Links}.isdisjoint(map(type, scene.items))
    return [] if nested else cast(list[Primitive], list(scene.items))


def layers(scene: Scene, origin: Point = (0, 0)) -> Iterator[tuple[Point, float, list[Primitive]]]:
    """Flatten a scene into layers, each an origin, a unit (both in points) and its primitives."""
    unit = scene.unit * CM
    if own := _primitives(scene):
        yield origin, unit, own
        return
    for item in scene.items:
        if isinstance(item, Inset):
            x, y = item.at
            yield from layers(item.scene, (origin[0] + x * unit, origin[1] + y * unit))
        elif isinstance(item, Links):
            own += item.parts()
        else:
            own.append(item)
    if own:
        yield origin, unit, own


@lru_cache(maxsize=1 << 14)
def item_bounds(item: Primitive, unit: float) -> tuple[float, float, float, float]:
    if isinstance(item, Line | Arc):
        corners = (
            item.points if isinstance(item, Line) else [(item.left, 0), (item.right, item.height)]
        )
        xs, ys = [x * unit for x, _ in corners], [y * unit for _, y in corners]
        pad = item.pen / 2
        return min(xs) - pad, min(ys) - pad, max(xs) + pad, max(ys) + pad
    dx, dy, w, h = (0, 0, item.radius, item.radius) if isinstance(item, Dot) else frame(item)
    x, y = item.at[0] * unit + dx, item.at[1] * unit + dy
    return x - w, y - h, x + w, y + h


_bounds_of_each = for_each(item_bounds)


@lru_cache(maxsize=64)
def bounds(scene: Scene) -> Bounds:
    unit = scene.unit * CM
    found = _bounds_of_each(_primitives(scene), unit)
    for item in () if found else scene.items:
        if isinstance(item, Inset):
            x, y, inner = item.at[0] * unit, item.at[1] * unit, bounds(item.scene)
            found.append((x + inner.left, y + inner.bottom, x + inner.right, y + inner.top))
        elif isinstance(item, Links):
            found += [item_bounds(part, unit) for part in item.parts()]
        else:
            found.append(item_bounds(item, unit))
    lefts, bottoms, rights, tops = zip(*found, strict=True)
    return Bounds(min(lefts), min(bottoms), max(rights), max(tops))
