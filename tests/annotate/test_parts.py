"""Named parts: highlighted, labelled, hidden and cut, and fragments of link patterns."""

import json
import random
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from drawn import elements, having, inside, texts
from PIL import Image
from support import needs_tex, pdf_text, sampled

import klfig
from klfig.figures.kinds import TYPED
from klfig.formulas.parser import read_label
from klfig.formulas.to_latex import node
from klfig.scene.items import Dot, Label, Line

STRIPS = "strips 111111 211212 --index 8"


def test_names_follow_the_mathematics():
    def families(request):
        return " ".join(sorted(klfig.figure(request).parts))

    assert families("links 12221 -m 1") == (
        "arc-4 line-1 line-2 line-3 mark-1 mark-2 mark-3 point-1 point-2 point-3 point-4 point-5"
    )
    assert families("links 222 -m 1").startswith("line-3 mark-3 pair-1")
    assert families("strips 11 22") == "alpha beta box-1-1 box-2-1 box-2-2 strip-1 strip-2 strip-3"
    assert families("tree 111 211") == "edge-2 edge-3 vertex-0 vertex-2 vertex-3"
    assert families("bruhat 1") == "cover-1-2 vertex-1 vertex-2"
    assert {"alpha", "beta", "gamma"} <= set(klfig.figure("inversion 11 12 22").parts)
    points = json.loads(klfig.figure(STRIPS).json())["parts"]
    assert points["box-4-1"] == [4, 1]
    assert points["box-6-3"] == [6, 5] == points["strip-3"]


@sampled(4)
@pytest.mark.parametrize("kind", TYPED)
def test_every_part_can_be_highlighted_and_labelled(kind):
    plain = klfig.figure(TYPED[kind].example.command)
    for part in plain.parts[:: 1 + len(plain.parts) // 12]:
        figure = plain.styled(highlight=part, label={part: "Qz"})
        assert {each.part for each in having(figure, role="highlight")} == {part}
        assert [each.part for each in elements(figure) if each.text == "Qz"] == [part]
        assert "Qz" in figure.tikz().partition("\n")[2]
        assert '"text": "Qz"' in figure.json()
        assert figure.parts
        assert set(figure.parts) == set(plain.parts)


def test_a_highlighted_strip_is_that_strip_and_a_label_lies_in_it():
    figure = klfig.figure(f"{STRIPS} --highlight strip-2 --label strip-2=$b$ --label box-2-1=$c$")
    ((shade,),) = [each.paths for each in having(figure, role="highlight")]
    boxes = [(x, y) for x in range(1, 7) for y in range(1 - x, x, 2) if inside(shade, x, y)]
    assert boxes == [(4, 3), (5, 4), (6, 3)]
    places = {each.text: each.paths[0][0] for each in having(figure, role="label")}
    assert inside(shade, *places["b"])
    assert tuple(map(round, places["c"])) == (2, 1)


def test_a_label_replaces_the_parts_own_text():
    figure = klfig.figure("links 122 --numbers --label mark-2=$x$ --label point-3=$N$")
    assert texts(figure, "mark") == {"mark-1": "1", "mark-2": "x", "mark-3": "o"}
    assert texts(figure, "number") == {"point-1": "1", "point-2": "2", "point-3": "N"}
    assert texts(klfig.figure("inversion 11 12 22 --label beta={a b}"), "label") == {"beta": "a b"}


def test_the_paths_are_labelled_on_their_own_sides():
    for sign, upper in (("+", "alpha"), ("-", "beta")):
        figure = klfig.draw.strips(
            "111111", "211212", sign=sign, rule="I", label=["alpha=a", "beta=b"]
        )
        heights = {each.part: each.paths[0][0][1] for each in having(figure, role="label")}
        assert max(heights, key=heights.get) == upper


def test_hiding_a_part_a_role_and_a_box():
    assert [e.part for e in having(klfig.figure("links 2211 --hide arc-1"), role="arc")] == [
        "arc-2"
    ]
    assert not having(klfig.figure("tree 111 211 --hide mark"), role="mark")

    def length(figure):
        return sum(b[0] - a[0] for e in having(figure, role="box") for a, b in e.paths)

    assert length(klfig.figure("shape 22")) == 10
    assert length(klfig.figure("shape 22 --hide box-2-2")) == 7


def test_a_name_means_every_panel_unless_it_names_one():
    def shaded(name):
        figure = klfig.draw.strips("111", "211", all=True, highlight=name)
        return [each.part for each in having(figure, role="highlight")]

    assert shaded("strip-2") == ["panel-1-strip-2", "panel-2-strip-2"]
    assert shaded("panel-2-strip-2") == ["panel-2-strip-2"]
    assert shaded("panel-3") == ["panel-3"]


def test_one_panel_and_the_captions_of_three():
    assert {e.role for e in elements(klfig.figure("bijection 111 211 --only tree"))} == {
        "edge", "vertex", "label",
    }  # fmt: skip
    labels = {"tree": "(a)", "links": "(b)", "strips": "(c)"}
    figure = klfig.draw.bijection("1^8", "22111211", m=2, label=labels)
    heights = [each.paths[0][0][1] for each in having(figure, role="caption")]
    assert texts(figure, "caption") == labels
    assert max(heights) - min(heights) < 0.03


def test_an_unannotated_pattern_keeps_the_papers_macro():
    for options in ("", "--label point-1=$i$", "--label arc-1=x"):
        assert r"\linkpattern{2}{1/2}{}{}{}" in klfig.figure(f"links 21 {options}").tikz()


def test_a_cut_keeps_what_is_on_either_side():
    figure = klfig.figure("strips 1^{12} 211111111111 --index 12 --colour --weights --cut 3 10")
    left, right = having(figure, role="strip")[0].paths
    assert sorted(left) == [(0, 0), (1, -1), (3, 1), (3, 3)]
    assert min(x for x, _ in right) < 6
    assert max(x for x, _ in right) - min(x for x, _ in right) == pytest.approx(3)
    assert texts(figure, "label") == {"": "…"}
    assert list(texts(figure, "weight")) == ["strip-1"]
    assert "box-11-1" in figure.parts
    assert "box-6-1" not in figure.parts


def points_of(figure):
    items = figure._drawing.scene.items
    return [point for item in items if isinstance(item, Line) for point in item.points]


def places(figure):
    """Where its texts and dots are. A weight is left out, since it may go to another box."""
    items = figure._drawing.scene.items
    marks = (item for item in items if isinstance(item, Label | Dot) and item.role != "weight")
    return {item._replace(at=None): item.at for item in marks if item.part}


@pytest.mark.parametrize("kind", ["shape", "filling"])
@pytest.mark.parametrize("seed", range(4))
def test_texts_and_dots_keep_to_their_lines_under_every_cut(kind, seed):
    request = f"{kind} 2{''.join(random.Random(seed).choices('12', k=6))}2"
    whole = klfig.figure(request)
    assert any(x > 6 for x, _ in places(whole).values())
    for first, last in combinations(range(1, 8), 2):
        cut = klfig.figure(f"{request} --cut {first} {last}")
        (x0, y0), (x1, y1) = max(points_of(whole)), max(points_of(cut))
        expected = {
            item: (x, y) if x <= first else pytest.approx((x + x1 - x0, y + y1 - y0))
            for item, (x, y) in places(whole).items()
            if not first <= x <= last  # the boxes of these two columns are halved
        }
        assert places(cut) == expected, cut


def test_a_fragment_counts_only_its_points():
    figure = klfig.draw.pattern("@1 ( ) |l |l+1 ... |m [ ( ) ] _ |", numbers=True)
    assert texts(figure, "mark") == {"mark-1": "1", "mark-4": "l", "mark-5": "l+1", "mark-6": "m"}
    assert {"arc-2", "pair-7", "arc-8", "line-11"} <= set(figure.parts)
    x = {int(each.text): each.paths[0][0][0] for each in having(figure, role="number")}
    (dots,) = having(figure, text="…")
    assert x[5] < dots.paths[0][0][0] < x[6]
    assert x[11] - x[10] > x[10] - x[9]
    call = re.compile(r"\\linkpattern.*")
    same = klfig.draw.pattern("@1 |o ( ) |e ( ( ) ) |o"), klfig.draw.links("1221222112")
    assert len({call.search(each.tikz())[0] for each in same}) == 1


@pytest.mark.parametrize(
    ("request_", "said"),
    [
        (
            f"{STRIPS} --highlight strip-4",
            "alpha, beta, box-1-1 to box-6-3, strip-1, strip-2, strip-3",
        ),
        ("links 2211 --label arc-3=x", "no part 'arc-3'; it has arc-1, arc-2, point-1 to point-4"),
        ("links 21 --hide arcs", "point-2; its roles are arc, baseline"),
        (f"{STRIPS} --cut 2 5 --highlight box-3-1", "beta, box-1-1, box-6-1, box-6-2, box-6-3"),
        ("links ∨∘∧×", "has ∘ or ×"),
        ("strip U --type A3/2", "only Dyck strips"),
        ("links 21 --hide arc --hide baseline", "leaves nothing"),
        ("bijection 11 21 --hide tree", "whole panel"),
        ("links 21 --label arc-1", "a label is PART=TEXT"),
        ("links 21 --label arc-1=$x", "lacks a closing $"),
        (r"links 21 --label arc-1=$\aleph$", r"it has \aleph"),
        (r"links 21 --label arc-1=\alpha", "outside dollars"),
        ("links 21 --label arc-1=$x^{y^2$", "never closed"),
        ("links 21 --label arc-1=$x_1_2$", "comes twice"),
        ("pattern ( ]", "] at point 2 closes nothing"),
        ("pattern ( ( )", "( at point 1 is never closed"),
        ("pattern ( |o )", "line at point 2 would cross"),
        ("pattern ...", "has no point"),
        ("pattern 21", "its tokens are"),
    ],
)
def test_a_wrong_name_label_or_pattern_is_refused(cli, request_, said):
    result = cli(f"draw {request_}")
    assert result.refused(said), result


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        (r"$\beta'_1$", r"$\beta '_1$"),
        (r"$\mathcal B^{\prime\prime}$", r"$\mathcal{B}''$"),
        ("$l{+}1$", "$l{+}1$"),
        ("$β_{i+1}^{-2}$", r"$\beta_{i+1}^{-2}$"),
        (r"$\mathrm{x}\le k-1$", r"$\mathrm{x} \le k - 1$"),
        (r"5\$ & $x$, or", r"$\textnormal{5\ensuremath{\mathdollar} \& }x\textnormal{, or}$"),
    ],
)
def test_a_label_as_latex(typed, latex):
    assert node(read_label(typed)) == latex


@needs_tex
def test_a_label_stays_text(here):
    typed = "<b>&%#_{~"
    figure = klfig.draw.links("21", label={"arc-1": typed})
    assert "".join(ElementTree.fromstring(figure.svg()).find("{*}text").itertext()) == typed
    assert "<b>&%#" in pdf_text(figure.save("f.pdf")).replace(" ", "")


@needs_tex
def test_a_highlight_shows_in_black_and_white_and_a_zoom_enlarges(here):
    plain = klfig.figure("bijection 111111 211212 --index 8")
    pictures = [
        Image.open(figure.save(f"{k}.png", dpi=100)).convert("L")
        for k, figure in enumerate(
            [plain.styled(highlight=part) for part in (None, "strip-2", "edge-2", "arc-3")]
            + [plain.styled(zoom=2)]
        )
    ]
    dark = [sum(n * (1 - k / 255) for k, n in enumerate(each.histogram())) for each in pictures]
    grey = [picture.histogram()[204] for picture in pictures]
    assert min(dark[2:4]) > dark[0] + 20
    assert grey[1] > grey[0] + 300
    assert pictures[4].width == pytest.approx(2 * pictures[0].width, rel=0.04)
