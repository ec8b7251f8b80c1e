"""The Bruhat order as a Hasse diagram, with a small picture at each vertex."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby
from math import fsum

from klfig.formulas.atoms import Formula, math
from klfig.formulas.measure import extent
from klfig.formulas.polynomials import summands
from klfig.maths.laurent import Laurent
from klfig.maths.links import link_pattern
from klfig.maths.shapes import skew_shape
from klfig.maths.words import Word, covers, size, twos
from klfig.notation.setting import Setting, element
from klfig.pictures import links, shapes
from klfig.scene import compose
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import THICK, THIN, VERY_THICK, Item, Label, Line, Part, Point, Scene, Spot
from klfig.scene.parts import as_one_part
from klfig.scene.turn import Turn
from klfig.scene.turning import turned

_UNIT = 1.0
_LABELLED_GAP = 36  # The least space in points between two ranks, if a cover there has a label.
# The next three limits apply only to a diagram of a single interval (the option `between`). If the
# words have more letters than `_MAX_WHOLE_SHAPE`, the shapes omit the steps that all the interval's
# paths share.
_MAX_WHOLE_SHAPE = 6
_MAX_IN_FULL = 12  # A word with more letters is written with powers.
_MAX_LARGE_STEPS = 8  # A shape with at most this many steps is drawn larger.


def _with_powers(word: Word) -> Formula:
    """Write a word with a power for each run of four or more letters, as in 1^{20}2211."""
    runs = ((letter, len(list(run))) for letter, run in groupby(word))
    return math("".join(f"{a}^{{{k}}}" if k > 3 else a * k for a, k in runs))


def _free_steps(least: Word, greatest: Word) -> list[int]:
    """Return the positions, from 0, of the steps that the two paths do not share."""
    apart = [False, *(a != b for a, b in zip(twos(least), twos(greatest), strict=True))]
    return [i for i in range(len(least)) if apart[i] or apart[i + 1]]


def _picture(
    word: Word, kind: str, setting: Setting, least: Word, steps: Sequence[int], alone: bool
) -> Scene | None:
    """Return the small picture at a word's vertex, or None if there is none.

    It is the word's link pattern, or its shape: the boxes between the paths of `least` and of the
    word. The shape uses only the letters at the positions in `steps`.
    """
    if kind == "word" or (kind == "shape" and not steps):
        return None
    sign, m = setting.sign, setting.m
    if kind == "links":
        drawn = links.pattern(link_pattern(word, m), {i + 1: i + 1 for i in range(len(word))})
        return Scene(tuple(drawn.parts(small=True)), links.unit_for_marks(0.5, drawn) * 0.75)
    region = skew_shape("".join(least[i] for i in steps), "".join(word[i] for i in steps), sign)
    heavy = shapes.path_line(region.lower if sign > 0 else region.upper, THICK)
    unit = 0.2 if alone and len(steps) <= _MAX_LARGE_STEPS else 0.14
    return Scene((*shapes.box_grid(region.boxes()), heavy), unit)


def _turned(picture: Scene | None, turn: Turn) -> Scene | None:
    return turned(picture, turn) if picture and turn else picture


def _wrapped(p: Laurent, q: bool) -> list[Formula]:
    """Return "P = …" broken between terms into lines that are short enough for a vertex."""
    first, *rest = summands(p.terms, q)
    lines = [math("P =") + first]
    for term in rest:
        if extent(lines[-1] + term, True).width > 2.8 * CM:
            lines.append(())
        lines[-1] += term
    return lines


def _vertex(name: Formula, picture: Scene | None, lines: list[Formula], stacked: bool) -> Scene:
    """Return the scene of one vertex: its picture, its word, and a polynomial under the word.

    The text stands right of the picture, or below it if `stacked` is true.
    """
    labels = [Label("weight", (0, -0.4 * k), f, small=True) for k, f in enumerate(lines, 1)]
    text = Scene((Label("label", (0, 0), name, small=True), *labels), _UNIT)
    if picture and stacked:
        box = bounds(picture)
        # Centre the picture and the text so that the wider one has its left edge at x = 0.
        middle = max(box.width, bounds(text).width) / 2
        above = compose.inset(picture, (middle - box.width / 2 - box.left, 7 - box.bottom), _UNIT)
        return Scene((above, compose.inset(text, (middle, 0), _UNIT)), _UNIT)
    return compose.row([picture, text] if picture else [text], _UNIT, gap=2 + _extra_width(text))


def _extra_width(scene: Scene) -> float:
    """Return the space to reserve on each side, since text is wider in a 12-point manuscript."""
    return 0.05 * bounds(scene).width


def _ranks(above: Mapping[Word, list[Word]]) -> list[list[Word]]:
    """Return the rows (ranks) of the diagram from the bottom up, each from left to right.

    `above` maps each word to the words that cover it. A row holds the words of one size.

    Each rank is sorted several times by the mean place of each word's neighbours, so that few lines
    cross.
    """
    ranks = [list(rank) for _, rank in groupby(sorted(above, key=size), size)]
    neighbours = {word: list(covering) for word, covering in above.items()}
    for word, covering in above.items():
        for larger in covering:
            neighbours[larger].append(word)
    place = {word: k - (len(rank) - 1) / 2 for rank in ranks for k, word in enumerate(rank)}
    for rank in (ranks + ranks[::-1]) * 4 if len(above) > 1 else ():
        rank.sort(
            key=lambda word: fsum(map(place.__getitem__, neighbours[word])) / len(neighbours[word])
        )
        place.update({word: k - (len(rank) - 1) / 2 for k, word in enumerate(rank)})
    return ranks


def _laid_out(
    vertices: Mapping[Word, Scene],
    ranks: list[list[Word]],
    setting: Setting,
    labelled: Collection[str],
    least_gap: float,
) -> tuple[list[Item], dict[Word, Line], dict[Word, Point], dict[Word, Point]]:
    """Position the vertices, and return them as insets, followed by three mappings.

    These give, for each word, the frame around its vertex and the midpoints of that frame's top and
    bottom sides.
    """
    boxes = {word: bounds(scene) for word, scene in vertices.items()}
    pitch = max(bounds(scene).width + 2 * _extra_width(scene) for scene in vertices.values()) + 20
    insets: list[Item] = []
    frames: dict[Word, Line] = {}
    tops: dict[Word, Point] = {}
    bottoms: dict[Word, Point] = {}
    y = 0.0
    for rank in ranks:
        # All vertices of a rank get one height, so that no line crosses a neighbour's picture.
        low, high = min(boxes[w].bottom for w in rank) - 2, max(boxes[w].top for w in rank) + 3
        for k, word in enumerate(rank):
            x, half = (k - (len(rank) - 1) / 2) * pitch, boxes[word].width / 2
            name = f"vertex-{setting.long(word)}"
            insets.append(
                compose.inset(as_one_part(vertices[word], name), (x - half, y - low), _UNIT)
            )
            bottoms[word], tops[word] = (x / CM, y / CM), (x / CM, (y + high - low) / CM)
            half += 3 + _extra_width(vertices[word])
            left, right, y0, y1 = (x - half) / CM, (x + half) / CM, bottoms[word][1], tops[word][1]
            corners = (left, y0), (right, y0), (right, y1), (left, y1)
            frames[word] = Line("interval", corners, THICK, closed=True, part=name)
        has_label = any(setting.long(word) in labelled for word in rank)
        y += (
            high
            - low
            + max(_LABELLED_GAP if has_label else least_gap, 0.05 * pitch * min(len(rank) + 1, 10))
        )
    return insets, frames, tops, bottoms


def bruhat(
    setting: Setting,
    words: Sequence[Word],
    kind: str,
    marked: Collection[Word],
    polynomials: Mapping[Word, Laurent],
    q: bool,
    alone: bool,
    turn: Turn,
    labelled: Collection[str],
) -> Scene:
    """Return the Hasse diagram of some words, with the `marked` interval in heavy lines.

    `words` is in lexicographic order. It holds all words of one length or, if `alone` is true, the
    words of one interval. A cover is a line between two vertices, and `labelled` holds the smaller
    word of each cover that will have a label.
    """
    n = len(words[0])
    abbreviated = alone and n > _MAX_WHOLE_SHAPE
    least = words[0] if abbreviated else setting.start(n)
    steps = _free_steps(least, words[-1]) if abbreviated else range(n)
    in_powers = alone and n > _MAX_IN_FULL and setting.writes_letters
    vertices = {
        word: _vertex(
            _with_powers(setting.long(word)) if in_powers else element(setting, word),
            _turned(_picture(word, kind, setting, least, steps, alone), turn),
            _wrapped(polynomials[word], q) if word in polynomials else [],
            # A link pattern is wide, so with its word beside it the covers would miss its middle.
            stacked=alone or kind == "links",
        )
        for word in words
    }
    above = {word: [w for w in covers(word) if w in vertices] for word in vertices}
    insets, frames, tops, bottoms = _laid_out(
        vertices, _ranks(above), setting, labelled, least_gap=20 if alone else 12
    )

    def cover(a: Word, b: Word) -> Line:
        part = f"cover-{setting.long(a)}-{setting.long(b)}"
        if a in marked and b in marked:
            return Line("interval", (tops[a], bottoms[b]), VERY_THICK, part=part)
        return Line("cover", (tops[a], bottoms[b]), THIN, part=part)

    def parts() -> Iterator[Part]:
        for frame in frames.values():
            (left, low), _, (right, high), _ = frame.points
            # Keep a label at the height of its vertex. Above or below the vertex, it could be
            # mistaken for the label of a line (a cover) that ends there.
            y = (low + high) / 2
            spots = Spot((right, y), "west"), Spot((left, y), "east")
            yield Part(frame.part, ((left + right) / 2, y), (frame,), spots)

    lines = sorted(cover(a, b) for a in vertices for b in above[a])
    shown = [frame for word, frame in frames.items() if word in marked]
    return Scene((*lines, *shown, *insets), _UNIT, parts=parts)
