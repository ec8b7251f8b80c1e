"""On seeded random words: no labels overlap, no line crosses one, and each is nearest its part.

The labels' boxes come from TeX, and the lines are sampled, so that the geometry here shares no
estimate with the code that places labels.
"""

import random
import re
import string
import warnings
from collections import defaultdict
from itertools import combinations, pairwise, product
from math import dist, hypot

import pytest
from measured import SIZES, measure, real
from support import ci_only, needs_tex, sampled

import klfig
from klfig.errors import KlfigWarning
from klfig.formulas.atoms import CALLIGRAPHIC, GREEK, SIGNS
from klfig.formulas.measure import extent
from klfig.formulas.parser import read_label
from klfig.scene.bounds import CM, bounds, frame, layers
from klfig.scene.collision import outline
from klfig.scene.items import Arc, Dot, Inset, Label, Line


def labels(*figures):
    every = (layer for figure in figures for layer in layers(figure._drawing.scene))
    return [item for _, _, items in every for item in items if isinstance(item, Label)]


def geometry(scene, points=10):
    """The labels with their letters' boxes, and dots along every line, in points."""
    boxes, dots = [], []
    for (x0, y0), unit, items in layers(scene):
        for item in items:
            if isinstance(item, Label):
                dx, dy, width, height, depth = real(item, points)
                x, y = x0 + item.at[0] * unit + dx, y0 + item.at[1] * unit + dy
                w, h = width / 2, (height + depth) / 2
                boxes.append((item, (x - w, y - h, x + w, y + h)))
            elif isinstance(item, Line | Arc) and item.role != "divider":
                for (a, b), (c, d) in pairwise(outline(item)):
                    steps = int(unit * dist((a, b), (c, d))) + 1
                    along = (
                        (a + (c - a) * k / steps, b + (d - b) * k / steps) for k in range(steps + 1)
                    )
                    dots += [(item, x0 + unit * x, y0 + unit * y) for x, y in along]
    return boxes, dots


def away(box, x, y):
    return hypot(max(0, box[0] - x, x - box[2]), max(0, box[1] - y, y - box[3]))


LINKED = ("arc", "line", "pair", "edge")


def faults(scene, points):
    boxes, dots = geometry(scene, points)
    for (one, a), (other, b) in combinations(boxes, 2):
        if not (a[2] + 1 < b[0] or b[2] + 1 < a[0] or a[3] < b[1] or b[3] < a[1]):
            yield f"the labels of {one.part} and {other.part} touch"
    led = {item.part for item, _, _ in dots if item.role == "leader"}
    cells = defaultdict(list)
    for dot in dots:
        cells[dot[1] // 12, dot[2] // 12].append(dot)
    for label, box in boxes:
        xs, ys = (range(int(box[k] // 12) - 1, int(box[k + 2] // 12) + 2) for k in (0, 1))
        near = [(away(box, x, y), item.part) for at in product(xs, ys) for item, x, y in cells[at]]
        if near and min(near)[0] == 0:
            yield f"a line crosses the label of {label.part}"
        if label.part.startswith(LINKED) and label.role != "mark" and label.part not in led:
            nearest = min(each for each in near if each[1].startswith(LINKED))[1]
            if nearest != label.part:
                yield f"the label of {label.part} is nearer {nearest}"


def as_set(scene, points):
    """The pictures that a reader gets. In a document, TeX itself spaces the terms of an equation.

    Its layout as one picture is for SVG and for a PDF of its own, whose text has 10 points.
    """
    if scene.equation and points != 10:
        return [item.scene for item in scene.items if isinstance(item, Inset)]
    return [scene]


def illegible(figures, sizes=SIZES):
    measure(labels(*figures))
    return [
        f"{figure!r} at {points} pt: {fault}"
        for figure, points in product(figures, sizes)
        for scene in as_set(figure._drawing.scene, points)
        for fault in faults(scene, points)
    ]


def word_of(rng, pieces=10):
    return "2" * rng.randrange(12) + "".join(rng.choices(["1", "2", "12", "12", "1122"], k=pieces))


def with_own_labels(seed):
    rng = random.Random(seed)
    beta = word_of(rng)
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2, 11])
    last = klfig.labellings(alpha, beta, m=m).count
    return (
        klfig.draw.tree(alpha, beta, m=m),
        klfig.draw.tree(alpha, beta, m=m, index=last),
        klfig.draw.bijection(alpha, beta, m=m, index=last, weights=True),
        klfig.draw.bijection(alpha, beta, m=m, random=seed, numbers=True),
        klfig.draw.links(beta, m=m, numbers=True),
        klfig.draw.dual(beta, m=m),
        klfig.draw.shape(beta),
        klfig.draw.blocks(beta[-8:], m=m, numbers=True),
        klfig.draw.action(len(beta[:7]), beta[:7], m=m, numbers=True, width=9),
        klfig.draw.cups(beta, numbers=True),
    )


def equations(seed):
    """Each as it is, and made one picture by a width, a caption or the name of its type."""
    rng = random.Random(seed)
    beta, m = "".join(rng.choices("122", k=rng.randrange(3, 8))), rng.choice([None, 1, 2, 11])
    for options in ({}, {"width": 12}, {"caption": "An equation"}):
        yield klfig.draw.blocks(beta, m=m, numbers=seed % 2, **options)
        yield klfig.draw.action(rng.randint(1, len(beta)), beta, m=m, numbers=seed % 2, **options)
    yield klfig.draw.blocks(f"2{beta}1", type=f"A{len(beta) + 1}/{beta.count('1') + 1}")


def with_an_authors_labels(seed, texts=("$x$", "$i+1$", r"$\mathcal{B}'$", r"$\beta_1$", "here")):
    rng = random.Random(seed)
    beta = word_of(rng, 3)[-9:]
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2])
    for plain in (
        klfig.draw.tree(alpha, beta, m=m),
        klfig.draw.bijection(alpha, beta, m=m, random=seed),
        klfig.draw.strips(alpha, beta, m=m, random=seed, weights=seed % 2),
        klfig.draw.links(beta, m=m, numbers=seed % 2),
        klfig.draw.dual(beta, m=m),
        klfig.draw.shape(beta),
        klfig.draw.cups(beta),
    ):
        parts = rng.sample(plain.parts, min(3, len(plain.parts)))
        figure = plain.styled(label={part: rng.choice(texts) for part in parts})
        assert {label.part for label in labels(figure)} >= set(parts)
        yield figure


def with_tall_labels(seed):
    tall = r"$\frac{\hat A}{y_j}$", r"$\widetilde{W}$", r"$\underline{H}_{s_1}$", r"$\bar t^{k^2}$"
    yield from with_an_authors_labels(seed, tall)
    marks = random.Random(seed).choices(tall, k=4)
    yield klfig.draw.pattern("@{} @{} |{} |{} ( )".format(*marks))


@sampled(1)
@needs_tex
@pytest.mark.parametrize(
    ("figures", "seeds"),
    [(with_own_labels, 16), (equations, 12), (with_an_authors_labels, 30), (with_tall_labels, 8)],
)
def test_labels_are_legible(figures, seeds):
    found = illegible([figure for seed in range(seeds) for figure in figures(seed)])
    assert not found, "\n".join(found)


@ci_only
@needs_tex
def test_the_estimates_are_near_what_tex_sets():
    """Too small an estimate lets labels collide, and too large a one wastes space."""
    signs = [*string.ascii_letters, *string.digits, *GREEK, *SIGNS, *CALLIGRAPHIC, *"+-=<>()[]|/*"]
    sources = [f"${sign}$" for sign in signs] + [f"$x{sign}y$" for sign in "+-=<≤⊗∈→"]
    sources += ["$t_N^{-1}$", "$x_{12}$", "$x^{12}$", "$B'$", "here", "Type D5", "strip-12"]
    every = [Label("label", (0, 0), read_label(source)) for source in sources]
    every += [label._replace(small=True) for label in every]
    measure(every)
    for label in every:
        for estimate, truth in zip(
            extent(label.formula, label.small), real(label)[2:], strict=True
        ):
            assert -1.5 - 0.05 * truth <= estimate - max(0, truth) <= 3 + 0.1 * truth, label


@needs_tex
def test_a_labels_place_is_estimated_as_tikz_finds_it():
    corners = ["north east", "north west", "south east", "south west"]
    anchors = ["center", "base", "north", "south", "east", "west", *corners]
    every = [
        Label("label", (0, 0), read_label("$12$"), anchor, small, ring)
        for anchor, small, ring in product(anchors, (False, True), (0, 0.8))
    ]
    measure(every)
    for label in every:
        assert frame(label)[:2] == pytest.approx(real(label)[:2], abs=0.1), label


@ci_only
@needs_tex
def test_every_name_is_written_and_legible():
    requests = [
        "strips 1^6 211212 --index 4", "links 122212222112 -m 2", "tree 1^8 22111211 -m 2",
        "bijection 1^4 2121 --index 2", "dual 22111211", "shape 2212", "bruhat 3", "cups 211221",
    ]  # fmt: skip
    figures = [klfig.figure(f"{request} --names") for request in requests]
    for figure in figures:
        written = {label.formula[0].text for label in labels(figure) if label.role == "name"}
        assert written == set(figure.parts)
    assert illegible(figures, [10]) == []


@needs_tex
def test_the_bruhat_order_is_legible():
    figures = [
        klfig.draw.bruhat(4, vertex=vertex, interval=("1112", "2121"), poly=poly)
        for vertex, poly in product(["word", "shape", "links"], ["2211", "2121", "2222"])
    ]
    assert illegible(figures) == []


@needs_tex
def test_a_scale_warns_when_labels_collide():
    drawn = []
    for seed, scale in product(range(20), (0.25, 0.4, 0.9)):
        beta = word_of(random.Random(seed), 6)
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                figure = klfig.draw.tree("1" * len(beta), beta, random=seed, scale=scale)
                drawn.append((figure, caught))
            except klfig.InputError as refusal:
                caught.append(refusal)
        assert scale < 0.9 or not caught
    measure(labels(*(figure for figure, _ in drawn)))
    colliding = [
        caught
        for figure, caught in drawn
        if any(re.search("touch|crosses", fault) for fault in faults(figure._drawing.scene, 10))
    ]
    assert colliding
    assert all("runs into" in str(caught[0].message) for caught in colliding)


def test_two_numbers_that_read_as_one_are_refused(cli):
    result = cli("draw tree 1111111 2211211 --index 34 --scale 0.4")
    assert result.refused("at the --scale 0.4, the numbers 1 and 1 run together")


@pytest.mark.parametrize(
    "request_",
    ["bijection 1^{14} 22221212112121 --index 99", "strips 1^6 211212 --all", "blocks 212212",
     "action 4 2221 -m 4", "dual 2211121112", "bruhat 4", "links 21 --caption " + "a-b-" * 20],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:the figure shrinks")
def test_a_width_is_kept(request_):
    for width in (3, 6.5, 12):
        svg = klfig.figure(f"{request_} --width {width} --zoom {width / 6}").svg()
        assert float(re.search(r' width="(.*?)pt"', svg)[1]) <= width / 2.54 * 72


def test_what_can_wrap_does_so_before_it_shrinks():
    for request in ("strips 1^6 211212 --all", "bijection 1^6 211212", "action 4 2221 -m 4"):
        wide, narrow = (klfig.figure(request).styled(width=w)._drawing for w in (40, 6.5))
        assert narrow.zoom == 1
        assert bounds(narrow.scene).height > bounds(wide.scene).height


def test_small_text_and_a_wide_snippet_are_warned_of():
    with pytest.warns(KlfigWarning, match=r"smallest text in 3\.5 pt"):
        klfig.draw.links("21", numbers=True, zoom=0.5)
    with pytest.warns(KlfigWarning, match=r"is 23\.7 cm wide"):
        klfig.draw.links("(21)^{20}").tikz()
    with pytest.warns(KlfigWarning, match="cm high"):
        klfig.draw.tree("1^{40}", "21^{39}").tikz()
    with warnings.catch_warnings(action="error"):
        klfig.draw.links("(21)^{20}", width=10).tikz()


@needs_tex
def test_a_long_mark_stays_over_its_own_line():
    for word in ("2222", "1111"):
        figure = klfig.draw.links(word, label={"mark-1": "$m-l+1$", "mark-2": "$m-l+2$"})
        marks = {label.part: label for label in labels(figure)}
        assert [marks[f"mark-{x}"].at for x in (1, 2)] == [(1, 1), (2, 1)]
        assert illegible([figure], [10]) == []
        assert real(marks["mark-1"])[2] < figure._drawing.scene.unit * CM


def test_a_label_moves_down_under_a_highlighted_point():
    figure = klfig.draw.links("2121", label={"point-2": r"$\ell$"}, highlight="point-2")
    plain = figure.styled(highlight=None)
    (label,), (usual,) = labels(figure), labels(plain)
    assert figure._drawing.scene.unit == plain._drawing.scene.unit
    assert label.at[0] == usual.at[0] == 2
    assert label.at[1] < usual.at[1]
    (halo,) = (item for item in figure._drawing.scene.items if isinstance(item, Dot))
    top = label.at[1] * figure._drawing.scene.unit * CM + extent(label.formula, True).height
    assert -halo.radius - 4 < top < -halo.radius


@needs_tex
def test_a_vertexs_label_stands_level_with_it():
    figure = klfig.draw.bruhat(3, vertex="word", label={"vertex-212": "$w$"})
    measure(labels(figure))
    boxes, _ = geometry(figure._drawing.scene)
    word, label = (box for each, box in boxes if each.part == "vertex-212")
    assert word[1] < (label[1] + label[3]) / 2 < word[3]


def test_names_lead_out_only_where_they_must():
    items = klfig.draw.shape("2" * 12, names=True)._drawing.scene.items
    assert sum(item.role == "leader" for item in items) <= 2


def test_weights_leave_one_unit_to_all_configurations():
    figures = [klfig.draw.strips("111111", "211212", index=k + 1, weights=True) for k in range(8)]
    assert len({figure._drawing.scene.unit for figure in figures}) == 1


def crossings(first, second):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]) > 1e-9

    return sum(
        side(p, q, r) != side(p, q, s) and side(r, s, p) != side(r, s, q)
        for p, q in pairwise(first)
        for r, s in pairwise(second)
    )


@pytest.mark.parametrize("seed", range(24))
def test_each_arc_of_a_dual_is_crossed_by_one_edge(seed):
    rng = random.Random(seed)
    word = "".join(rng.choices(["1", "2", "12", "1122", "11112222"], k=9))
    items = klfig.draw.dual(word, m=rng.choice([None, 1]))._drawing.scene.items
    edges = [[(x + 1e-4, y) for x, y in item.points] for item in items if item.role == "edge"]
    for arc in (item for item in items if isinstance(item, Arc)):
        assert sum(crossings(edge, outline(arc)) for edge in edges) == 1, word
