"""Every kind of figure against its stored picture, and the layouts' legibility."""

import json
import random
import shlex
from itertools import combinations, pairwise
from xml.etree import ElementTree

import manual
import pytest
from PIL import Image
from support import ink, needs_tex, page_images, stray_ink

import klfig
from klfig.api import requests
from klfig.api.paper import PICTURES
from klfig.figures.kinds import TYPED
from klfig.maths.words import all_words, covers, leq, size
from klfig.scene.items import ROLES, Arc, Label, Line
from klfig.scene.measure import frame, layers
from klfig.scene.strips import SHADES

STORED = manual.pictures()


@needs_tex
@pytest.mark.parametrize("name", STORED)
def test_a_figure_compiles_to_its_stored_picture(here, name):
    drawn, stored = (
        Image.open(manual.draw(STORED[name], here / name)),
        Image.open(manual.FOLDER / name),
    )
    assert abs(drawn.width - stored.width) <= 2 and abs(drawn.height - stored.height) <= 2
    assert stray_ink(drawn, stored) == 0
    left, top, right, bottom = ink(drawn, 250).getbbox()
    margins = left, top, drawn.width - right, drawn.height - bottom
    assert min(margins) >= 2 and max(margins) <= 0.14 * manual.DPI


def test_every_kind_has_a_stored_picture():
    assert {request.split()[0] for request in STORED.values()} == set(TYPED)
    assert {path.name for path in manual.FOLDER.iterdir()} == set(STORED)


@needs_tex
@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("strips 111111 211212 --index 2", "strips 111111 211212 --index 4"),
        ("tree 1111111 2211211", "tree 1111112 2211211"),
    ],
)
def test_the_comparison_sees_one_line_or_digit(here, one, other):
    first, second = (
        Image.open(manual.draw(r, here / f"{k}.png")) for k, r in enumerate((one, other))
    )
    assert stray_ink(first, second) > 0


@pytest.mark.parametrize(
    "request_", [*STORED.values(), *(r for _, rs in PICTURES.values() for r in rs)]
)
def test_the_first_line_draws_the_figure_again(cli, request_):
    figure = requests.figure(request_)
    for snippet in (figure.tikz(), figure.tikz(self_contained=True, standalone=True)):
        assert cli("", *shlex.split(snippet.splitlines()[0])[2:]).out == snippet
    svg = ElementTree.fromstring(figure.svg())
    assert {element.get("class") for element in svg if element.get("class")} <= set(ROLES)
    assert json.loads(figure.json())["command"] == figure.command


def test_a_combination_of_link_patterns():
    figure = klfig.draw.combination(
        {"21": klfig.t + klfig.t**-1, "2 2": -1, "11": 0, (1, 2): 3}, m=1
    )
    lines = [
        line.strip()
        for line in figure.tikz().splitlines()
        if not line.startswith(("%", "}", r"\tikzpic"))
    ]
    assert lines[1:] == [
        r"(t^{-1} + t)\,", r"\linkpattern{2}{1/2}{}{}{}",
        r"-\,", r"\linkpattern{2}{}{2/1}{1/2}{}",
        r"+ 3\,", r"\linkpattern{2}{}{2/1}{1/1}{}",
    ]  # fmt: skip
    assert eval(figure.command, {"klfig": klfig, "t": klfig.t}).tikz() == figure.tikz()


@needs_tex
def test_a_long_equation_is_broken_in_a_pdf(here):
    (page,) = page_images(klfig.draw.blocks("122212222112", m=2).save("f.pdf"), dpi=25.4)
    assert page.width < 160  # millimetres


def test_the_bruhat_figure_has_the_covers_of_the_order():
    expected = [
        (a, b) for a in all_words(5) for b in all_words(5) if leq(a, b) and size(b) == size(a) + 1
    ]
    assert sorted((a, b) for a in all_words(5) for b in covers(a)) == expected
    items = json.loads(klfig.draw.bruhat(5, interval=("11112", "11221")).json())["items"]
    inside = [w for w in all_words(5) if leq("11112", w) and leq(w, "11221")]
    assert sum(item["kind"] == "line" and not item["closed"] for item in items) == len(expected)
    assert sum(item["kind"] == "line" and item["closed"] for item in items) == len(inside)


def test_the_shades_stay_apart_in_grey():
    greys = [
        Image.new("RGB", (1, 1), f"#{shade}").convert("L").getpixel((0, 0))
        for shade in SHADES.values()
    ]
    assert all(a - b >= 12 for a, b in pairwise(greys)) and greys[-1] > 120


def geometry(figure):
    """The labels' ink, as boxes, and points along every line, in points."""
    boxes, marks = [], []
    for (x0, y0), unit, items in layers(figure._drawing.scene):
        for item in items:
            if isinstance(item, Label):
                dx, dy, w, h = frame(item)
                pad = 0.3 * w if item.ring else 1.5 if item.small else 10 / 3
                x, y = x0 + item.at[0] * unit + dx, y0 + item.at[1] * unit + dy
                boxes.append((x - w + pad, y - h + pad, x + w - pad, y + h - pad))
            elif isinstance(item, Line | Arc):
                for (a, b), (c, d) in pairwise(outline_of(item)):
                    steps = int(unit * max(abs(c - a), abs(d - b)) / 2) + 1
                    marks += [
                        (
                            x0 + unit * (a + (c - a) * k / steps),
                            y0 + unit * (b + (d - b) * k / steps),
                        )
                        for k in range(steps)
                    ]
    return boxes, marks


def outline_of(item):
    if isinstance(item, Line):
        return item.points + item.points[: item.closed]
    ts = [k / 24 for k in range(25)]
    width = item.right - item.left
    return [(item.left + width * t * t * (3 - 2 * t), 3 * item.control * t * (1 - t)) for t in ts]


@pytest.mark.parametrize("seed", range(24))
def test_no_label_touches_a_line_or_another_label(seed):
    rng = random.Random(seed)
    beta = "2" * rng.randrange(12) + "".join(rng.choices(["1", "2", "12", "12", "1122"], k=10))
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2, 11])
    last = klfig.labellings(alpha, beta, m=m).count
    for figure in (
        klfig.draw.tree(alpha, beta, m=m),
        klfig.draw.bijection(alpha, beta, m=m, index=last, weights=True),
        klfig.draw.bijection(alpha, beta, m=m, index=rng.randint(1, last), numbers=True),
        klfig.draw.links(beta, m=m, numbers=True),
        klfig.draw.dual(beta, m=m),
        klfig.draw.shape(beta),
    ):
        boxes, marks = geometry(figure)
        for a, b in combinations(boxes, 2):
            assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1], figure
        for left, bottom, right, top in boxes:
            assert not any(left < x < right and bottom < y < top for x, y in marks), figure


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
        assert sum(crossings(edge, outline_of(arc)) for edge in edges) == 1, word
