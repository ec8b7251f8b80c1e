"""The Bruhat order as a Hasse diagram, with a small picture at each vertex."""

from collections.abc import Collection, Mapping
from statistics import fmean

from klfig.maths.laurent import Laurent
from klfig.maths.links import link_pattern
from klfig.maths.shapes import skew_shape
from klfig.maths.words import Word, all_words, covers, size
from klfig.scene import compose, links, shapes
from klfig.scene.formula import Formula, math, summands
from klfig.scene.items import THICK, THIN, VERY_THICK, Item, Label, Line, Point, Scene
from klfig.scene.measure import CM, bounds, extent

VERTEX_KINDS = ("shape", "links", "word")
_UNIT = 1.0


def _picture(word: Word, kind: str, sign: int, m: int | None) -> Scene:
    if kind == "links":
        drawn = links.pattern(link_pattern(word, m), {i + 1: i + 1 for i in range(len(word))})
        return Scene(tuple(drawn.parts(small=True)), links.roomy(0.5, drawn) * 0.75)
    region = skew_shape("1" * len(word), word, sign)
    heavy = shapes.path_line(region.lower if sign > 0 else region.upper, THICK)
    return Scene((*shapes.box_grid(region.boxes()), heavy), 0.14)


def _wrapped(p: Laurent, q: bool) -> list[Formula]:
    first, *rest = summands(p.terms, q)
    lines = [math("P =") + first]
    for term in rest:
        if extent(lines[-1] + term, True).width > 2.8 * CM:
            lines.append(())
        lines[-1] += term
    return lines


def _vertex(word: Word, picture: Scene | None, lines: list[Formula]) -> Scene:
    """The picture beside the word over the polynomial, from x = 0."""
    labels = [Label("weight", (0, -0.36 * k), f, small=True) for k, f in enumerate(lines, 1)]
    text = Scene((Label("label", (0, 0), math(word), small=True), *labels), _UNIT)
    return compose.row([picture, text] if picture else [text], _UNIT, gap=2)


def _ranks(n: int) -> list[list[Word]]:
    """The words of each size, sorted by the mean place of their neighbours to avoid crossings."""
    ranks: list[list[Word]] = [[] for _ in range(n * (n + 1) // 2 + 1)]
    neighbours = {word: covers(word) for word in all_words(n)}
    for word in neighbours:
        ranks[size(word)].append(word)
        for above in covers(word):
            neighbours[above].append(word)
    place = {word: k - (len(rank) - 1) / 2 for rank in ranks for k, word in enumerate(rank)}
    for rank in (ranks + ranks[::-1]) * 4:
        rank.sort(key=lambda word: fmean(place[other] for other in neighbours[word]))
        place.update({word: k - (len(rank) - 1) / 2 for k, word in enumerate(rank)})
    return ranks


def bruhat(
    n: int,
    kind: str,
    sign: int,
    m: int | None,
    marked: Collection[Word],
    polynomials: Mapping[Word, Laurent],
    q: bool,
) -> Scene:
    vertices = {
        word: _vertex(
            word,
            None if kind == "word" else _picture(word, kind, sign, m),
            _wrapped(polynomials[word], q) if word in polynomials else [],
        )
        for word in all_words(n)
    }
    boxes = {word: bounds(scene) for word, scene in vertices.items()}
    pitch = max(box.width for box in boxes.values()) + 24
    insets: list[Item] = []
    frames: list[Item] = []
    tops: dict[Word, Point] = {}
    bottoms: dict[Word, Point] = {}
    y = 0.0
    for rank in _ranks(n):
        # One height for a rank, so that no line passes through a neighbour's picture.
        low, high = min(boxes[w].bottom for w in rank) - 2, max(boxes[w].top for w in rank) + 3
        for k, word in enumerate(rank):
            x, half = (k - (len(rank) - 1) / 2) * pitch, boxes[word].width / 2
            insets.append(compose.inset(vertices[word], (x - half, y - low), _UNIT))
            bottoms[word], tops[word] = (x / CM, y / CM), (x / CM, (y + high - low) / CM)
            if word in marked:
                left, right = (x - half - 3) / CM, (x + half + 3) / CM
                y0, y1 = bottoms[word][1], tops[word][1]
                frame = (left, y0), (right, y0), (right, y1), (left, y1)
                frames.append(Line("interval", frame, THICK, closed=True))
        y += high - low + max(12, 0.05 * pitch * min(len(rank) + 1, 10))
    lines = [
        Line("interval", (tops[a], bottoms[b]), VERY_THICK)
        if a in marked and b in marked
        else Line("cover", (tops[a], bottoms[b]), THIN)
        for a in vertices
        for b in covers(a)
    ]
    return Scene((*sorted(lines), *frames, *insets), _UNIT)
