"""Trees with `marks` and `cut`, read back from their SVG, and the manual's recipe for slides."""

import json
import random
from itertools import combinations_with_replacement, pairwise
from math import dist
from pathlib import Path

import manual
import pytest
from drawn import having, texts
from PIL import ImageChops
from support import ROOT, ink, latex, needs, page_images, sample_size, sampled

import klfig
from klfig.errors import InputError


def pair(seed):
    rng = random.Random(seed)
    beta = "22" + "".join(rng.choices(["1", "2", "12", "12", "1122"], k=5)) + "1"
    return "1" * len(beta), beta, rng.choice([None, 1, 2])


def parents(figure):
    """Map each edge's position to that of its parent, or to 0 at the root."""
    edges = json.loads(figure.json())["edges"]
    return {e["position"]: edges[e["parent"]]["position"] if e["parent"] >= 0 else 0 for e in edges}


def drawn_parents(figure):
    """Return the same map from the ends of the lines that are drawn."""
    lines = {int(e.part[5:]): e.paths[0] for e in having(figure, role="edge") if e.part}
    lower_ends = {line[-1]: position for position, line in lines.items()} | {(0, 0): 0}
    return {position: lower_ends[line[0]] for position, line in lines.items()}


def arrows(figure):
    return {each.part for each in having(figure, role="arrow")}


@sampled(4)
@pytest.mark.parametrize("seed", range(sample_size(12, 40)))
def test_marks_show_the_bare_tree_and_the_labelling_together(seed):
    alpha, beta, m = pair(seed)
    bare = klfig.draw.tree(alpha, beta, m=m)
    labelled = klfig.draw.tree(alpha, beta, m=m, random=seed)
    both = labelled.styled(marks=True)
    own = {f"edge-{position}": "$x$" for position in parents(bare)}
    named = bare.styled(marks=True, label=own)
    assert texts(both, "label") == texts(labelled, "label")
    assert texts(named, "label") == dict.fromkeys(own, "x")
    for figure in (both, named, both.styled(label=own), both.styled(rotate=45 * (seed % 7 + 1))):
        assert texts(figure, "mark") == texts(bare, "mark")
        assert texts(figure, "capacity") == texts(bare, "capacity")
        assert arrows(figure) == arrows(bare)
        assert drawn_parents(figure) == parents(bare)


@sampled(1)
@pytest.mark.parametrize("seed", range(sample_size(5, 20)))
def test_a_cut_shows_the_rest_of_the_tree_or_is_refused(seed):
    alpha, beta, m = pair(seed)
    whole = klfig.draw.tree(alpha, beta, m=m, random=seed, marks=True)
    above = parents(whole)
    for first, last in combinations_with_replacement(sorted(above), 2):
        gone = set()
        for position in sorted(above):
            if first <= position <= last or above[position] in gone:
                gone.add(position)
        vertices = {above[position] for position in gone} - gone
        if len(vertices) > 1 or gone == above.keys():
            with pytest.raises(InputError, match=r"false tree|leaves no edge"):
                whole.styled(cut=(first, last))
            continue
        figure = whole.styled(cut=(first, last))
        kept = {position: parent for position, parent in above.items() if position not in gone}
        assert drawn_parents(figure) == kept
        for role in ("label", "mark", "capacity"):
            before = texts(whole, role).items()
            wanted = {part: text for part, text in before if int(part.split("-")[1]) in kept}
            assert {k: v for k, v in texts(figure, role).items() if k} == wanted
        into_kept = {f"arrow-{position}" for position in kept}
        assert arrows(figure) & into_kept == arrows(whole) & into_kept
        # The ellipsis stands where the edges were among their siblings, or else at their vertex.
        _, middle, _ = (dot.paths[0][0] for dot in having(figure, role="label", tag="circle"))
        ends = {int(e.part[5:]): e.paths[0][-1] for e in having(figure, role="edge") if e.part}
        siblings = [position for position in kept if kept[position] in vertices]
        assert [ends[k][0] < middle[0] for k in siblings] == [k < first for k in siblings]
        assert siblings or min(ends, key=lambda k: dist(ends[k], middle)) in vertices


@pytest.mark.parametrize("cut", [(1, 2), (5, 3), (9, 12)])
def test_a_cut_of_no_edge_is_refused(cut):
    with pytest.raises(InputError, match="the tree's edges are: 3, 4, 6, 7"):
        klfig.draw.tree("1111111", "2211211", cut=cut)


@pytest.mark.parametrize("turn", ["", "--flip", "--rotate 90", "--rotate 45", "--scale 0.8"])
def test_a_generic_capacity_stays_at_the_end_of_its_edge(turn):
    figure = klfig.figure(f"{manual.pictures()['generic.png']} {turn}")
    ends = {e.part[5:]: e.paths[0][-1] for e in having(figure, role="edge")}
    rings = [k for k in figure._drawing.scene.items if k.role == "capacity"]
    assert len(rings) == 4
    for ring in rings:
        assert ring.anchor != "center"
        assert ring.at == pytest.approx(ends[ring.part[7:]], abs=0.01)


@pytest.mark.parametrize("marks", ["", "--marks"])
@pytest.mark.parametrize("wide", ["n_{k-1}", "n_{k-l+1}"])
def test_the_labels_of_a_generic_tree_stand_in_one_row_on_one_side(marks, wide):
    request = manual.pictures()["generic.png"].replace("n_{k-1}", wide)
    items = klfig.figure(f"{request} {marks}")._drawing.scene.items
    labels = [k for k in items if k.role == "label" and k.part]
    assert len(labels) == 4
    assert len({(k.anchor, k.at[1]) for k in labels}) == 1


@needs("pdflatex", "tikz.sty", "beamer.cls")
def test_each_slide_of_the_recipe_adds_to_the_one_before_and_moves_nothing(here):
    (recipe,) = manual.blocks(ROOT / "docs/figures.md", "tex")
    Path("doc.tex").write_text(recipe)
    klfig.sync("doc")
    assert "klfig Warning" not in latex()
    slides = page_images("doc.pdf")
    assert len(slides) == 4
    for before, after in pairwise(slides):
        assert ImageChops.subtract(ink(after, 250), ink(before, 250)).getbbox()
        assert not ImageChops.subtract(ink(before, 140), ink(after, 250)).getbbox()
