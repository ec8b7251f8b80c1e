"""On seeded random words: no labels overlap, no line crosses one, and each is nearest its part.

The geometry here is by sampling, and shares nothing with the code that places labels.
"""

import random
import re
import warnings
from collections import defaultdict
from itertools import combinations, pairwise, product
from math import dist, hypot

import pytest

import klfig
from klfig.errors import KlfigWarning
from klfig.scene.ink import outline
from klfig.scene.items import Arc, Label, Line
from klfig.scene.measure import CM, bounds, extent, frame, layers


def geometry(figure, points=10):
    """The labels with their letters' boxes, and dots along every line, in points."""
    boxes, dots = [], []
    for (x0, y0), unit, items in layers(figure._drawing.scene):
        for item in items:
            if isinstance(item, Label):
                size = 1 if points == 10 else 8 / 7 if item.small else 1.2
                dx, dy, _, _ = frame(item)
                width, height, depth = extent(item.formula, item.small)
                x, y = x0 + item.at[0] * unit + size * dx, y0 + item.at[1] * unit + size * dy
                w, h = size * width / 2, size * (height + depth) / 2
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


def faults(figure, points=10):
    boxes, dots = geometry(figure, points)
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


def word_of(rng, pieces=10):
    return "2" * rng.randrange(12) + "".join(rng.choices(["1", "2", "12", "12", "1122"], k=pieces))


@pytest.mark.parametrize("seed", range(16))
def test_a_figures_own_labels(seed):
    rng = random.Random(seed)
    beta = word_of(rng)
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2, 11])
    last = klfig.labellings(alpha, beta, m=m).count
    for figure in (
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
    ):
        assert not [*faults(figure)], figure
        assert not [*faults(figure, 12)] or figure._drawing.scene.equation, figure


@pytest.mark.parametrize("seed", range(30))
def test_an_authors_labels(seed):
    rng = random.Random(seed)
    beta = word_of(rng, 3)[-9:]
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2])
    texts = ["$x$", "$i+1$", r"$\mathcal{B}'$", r"$\beta_1$", "here"]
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
        assert {label.part for label, _ in geometry(figure)[0]} >= set(parts)
        assert not [*faults(figure), *faults(figure, 12)], figure


@pytest.mark.parametrize(
    "request_",
    ["strips 1^6 211212 --index 4", "links 122212222112 -m 2", "tree 1^8 22111211 -m 2",
     "bijection 1^4 2121 --index 2", "dual 22111211", "shape 2212", "bruhat 3", "cups 211221"],
)  # fmt: skip
def test_every_name_is_written_and_legible(request_):
    figure = klfig.figure(f"{request_} --names")
    written = {label.formula[0].text for label, _ in geometry(figure)[0] if label.role == "name"}
    assert written == set(figure.parts)
    assert not [*faults(figure)]


@pytest.mark.parametrize("vertex", ["word", "shape", "links"])
@pytest.mark.parametrize("poly", ["2211", "2121", "2222"])
def test_the_bruhat_order_at_12_points(vertex, poly):
    figure = klfig.draw.bruhat(4, vertex=vertex, interval=("1112", "2121"), poly=poly)
    assert not [*faults(figure, 12)]


@pytest.mark.parametrize("seed", range(20))
def test_a_scale_warns_when_labels_collide(seed):
    rng = random.Random(seed)
    beta = word_of(rng, 6)
    for scale in (0.25, 0.4, 0.9):
        with warnings.catch_warnings(record=True, action="always") as caught:
            figure = klfig.draw.tree("1" * len(beta), beta, random=seed, scale=scale)
        if any("touch" in fault or "crosses" in fault for fault in faults(figure)):
            assert "runs into" in str(caught[0].message)
        assert scale < 0.9 or not caught


def test_two_labels_that_read_as_one_are_warned_of(cli):
    status, _, err = cli("draw tree 1111111 2211211 --index 34 --scale 0.4")
    assert status == 0 and err.startswith("klfig: warning: at the --scale 0.4, the label")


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
        assert narrow.zoom == 1 and bounds(narrow.scene).height > bounds(wide.scene).height


def test_small_text_and_a_wide_snippet_are_warned_of():
    with pytest.warns(KlfigWarning, match=r"smallest text in 3\.5 pt"):
        klfig.draw.links("21", numbers=True, zoom=0.5)
    with pytest.warns(KlfigWarning, match=r"is 23\.7 cm wide"):
        klfig.draw.links("(21)^{20}").tikz()
    with pytest.warns(KlfigWarning, match="cm high"):
        klfig.draw.tree("1^{40}", "21^{39}").tikz()
    with warnings.catch_warnings(action="error"):
        klfig.draw.links("(21)^{20}", width=10).tikz()


def test_a_long_mark_stays_over_its_own_line():
    for word in ("2222", "1111"):
        figure = klfig.draw.links(word, label={"mark-1": "$m-l+1$", "mark-2": "$m-l+2$"})
        marks = {label.part: label for label, _ in geometry(figure)[0]}
        assert [marks[f"mark-{x}"].at for x in (1, 2)] == [(1, 1), (2, 1)] and not [*faults(figure)]
        assert (
            2 * frame(marks["mark-1"])[2] - 7 * (word == "2222") < figure._drawing.scene.unit * CM
        )


def test_a_label_moves_down_under_a_highlighted_point():
    figure = klfig.draw.links("2121", label={"point-2": r"$\ell$"}, highlight="point-2")
    assert figure._drawing.scene.unit == 0.6


def test_a_vertexs_label_stands_level_with_it():
    figure = klfig.draw.bruhat(3, vertex="word", label={"vertex-212": "$w$"})
    word, label = (box for each, box in geometry(figure)[0] if each.part == "vertex-212")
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
