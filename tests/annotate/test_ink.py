"""Annotations keep the mathematics: without its labels, a figure reads as the plain one does."""

import json
import random
import re
import warnings
from itertools import pairwise
from math import atan2, degrees, dist

import pytest
from drawn import elements, having, inside, texts
from support import ci_only, needs_tex, pdf_text, sample_size, sampled

import klfig
from klfig.documents import layout, paper_gallery
from klfig.figures.kinds import TYPED
from klfig.scene import collision

STRIPS = "strips 111111 211212 --index 8"
TEXTS = ["$x$", "$i+1$", r"$\mathcal{B}'$", "here", "the leftmost"]


def requests(seed):
    """Yield a random request of each kind that is one picture, and some examples of the others."""
    rng = random.Random(seed)
    beta = "2" + "".join(rng.choices("12", k=rng.randint(3, 6)))
    alpha, case = "1" * len(beta), rng.choice(["", "-m 1", "-m 2"])
    look = rng.choice(["", "--colour", "--dividers"])
    yield f"strips {alpha} {beta} {case} --random {seed} {look}"
    gamma = beta.replace("12", "21", 1)
    yield f"inversion {alpha} {beta} {gamma} {case} --random {seed} {look}"
    yield f"bijection {alpha} {beta} --random {seed} --only {rng.choice(['tree', 'links'])}"
    yield from (f"{kind} {beta} {case}" for kind in ("links", "dual", "shape", "filling", "cups"))
    yield f"path {beta} {rng.choice(['', '--grid'])}"
    yield f"cups {beta} {beta} --caps {beta}"
    yield f"cups {beta}{'21'[1 - beta.count('2') % 2]} --type D{len(beta) + 1}"
    yield f"tree {alpha} {beta} {case}"
    yield "stack 1,0:UD 2,-1 -n 4"
    yield "bruhat 3 --interval 112 211 --vertex word"
    others = [kind for kind in TYPED.values() if len(kind.faces) < 3 and kind.default_sign == "+"]
    yield rng.choice([kind.example.command for kind in others if kind.name != "bruhat"])


def annotated(request, seed):
    """Return a plain figure, and the same with random highlights and labels."""
    rng = random.Random(seed)
    with warnings.catch_warnings(action="ignore"):
        plain = klfig.figure(request)
        parts = rng.sample(plain.parts, min(4, len(plain.parts)))
        # The scale is fixed, so that some labels have no room and need leaders.
        scale = round(plain._drawing.scene.unit, 2)
        labels = {part: rng.choice(TEXTS) for part in rng.sample(plain.parts, len(parts) // 2)}
        return plain.styled(scale=scale), plain.styled(highlight=parts, label=labels, scale=scale)


def in_full_ink(figure, tag):
    """Return what a reader takes for the figure. Only looks count here, never a role or a name."""
    return [e for e in having(figure, tag=tag) if float(e.attributes.get("opacity", 1)) > 0.7]


def pens(figure):
    """Map each line segment to its greatest width. A lattice diagonal is split into box sides."""
    found = {}
    for each in in_full_ink(figure, "path"):
        closed = each.attributes["d"].endswith("Z")
        for points in each.paths:
            for (x, y), (u, v) in pairwise([*points, *points[:closed]]):
                n = int(abs(u - x)) if abs(u - x) == abs(v - y) >= 1 else 1
                ends = [(x + (u - x) * k / n, y + (v - y) * k / n) for k in range(n + 1)]
                for piece in pairwise(ends):
                    key = frozenset(piece), "stroke-dasharray" in each.attributes
                    found[key] = max(found.get(key, 0), float(each.attributes["stroke-width"]))
    return found


def dots(figure):
    filled = (e for e in in_full_ink(figure, "circle") if e.attributes.get("fill") != "none")
    return sorted(each.paths[0][0] for each in filled)


def tiling(figure, boxes):
    """Join the boxes that no solid line parts."""
    sides = {ends for ends, dotted in pens(figure) if not dotted}
    strips = {box: {box} for box in boxes}
    for x, y in sorted(boxes):
        for step in (1, -1):
            if (x + 1, y + step) in strips and {(x + 1, y), (x, y + step)} not in sides:
                joined = strips[x, y] | strips[x + 1, y + step]
                strips |= dict.fromkeys(joined, joined)
    return set(map(frozenset, strips.values()))


@sampled(1)
@pytest.mark.parametrize("seed", range(sample_size(4, 12)))
def test_an_annotated_figure_reads_as_the_plain_one(seed):
    for request in requests(seed):
        plain, figure = annotated(request, seed)
        before, after = pens(plain), pens(figure)
        # The dotted grid gives way to labels, and a labelled box gains dotted sides.
        if "--grid" in request or re.search("--label '?box-", repr(figure)):
            before, after = (
                {k: v for k, v in each.items() if not k[1]} for each in (before, after)
            )
        # A highlighted arrow keeps its dotted shaft, and its head is drawn larger.
        for head in having(plain, role="arrow") if "--highlight arrow" in repr(figure) else ():
            tips = {points[1] for points in head.paths if len(points) == 3}
            before, after = (
                {k: v for k, v in each.items() if k[1] or not tips & k[0]}
                for each in (before, after)
            )
        assert after.keys() == before.keys(), figure
        assert dots(figure) == dots(plain), figure
        # Where a heavy line is β, a fault or an interval, no other line may become heavy.
        if any(having(plain, role=role) for role in ("path", "fault", "cover")):
            assert after == before, figure
        data = json.loads(plain.json())
        strips = data.get("rule_I", []) + data.get("rule_II", []) or data.get("strips")
        if strips and not request.startswith("bijection"):
            strips = {frozenset(map(tuple, strip)) for strip in strips}
            assert tiling(figure, frozenset().union(*strips)) == strips, figure


@ci_only
def test_a_leader_is_a_grey_slanted_arrow_that_ends_at_its_part():
    count = 0
    for seed in range(6):
        for request in requests(seed):
            _, figure = annotated(request, seed)
            leaders, points = having(figure, role="leader"), json.loads(figure.json())["parts"]
            for shaft, head in zip(leaders[::2], leaders[1::2], strict=True):
                ((x, y), (u, v)), (tip, *_) = shaft.paths[0], head.paths[0]
                assert 10 < degrees(atan2(v - y, u - x)) % 45 < 35, figure
                assert float(shaft.attributes["opacity"]) < 0.7
                assert "Z" in head.attributes["d"]
                a, b = points[shaft.part]
                if shaft.part.startswith("box-"):
                    assert inside([(a - 1, b), (a, b - 1), (a + 1, b), (a, b + 1)], *tip), figure
                elif shaft.part.startswith("point-"):
                    assert dist(tip, (a, b)) < 0.35, figure
                count += 1
    assert count > 10


def test_a_shade_lies_behind_the_ink_and_is_darker_than_what_it_lies_on():
    figure = klfig.figure(f"{STRIPS} --highlight box-5-2 --highlight strip-2")
    strip, box, *rest = elements(figure)
    assert (strip.part, box.part) == ("strip-2", "box-5-2")
    assert "stroke" not in box.attributes
    assert float(box.attributes["opacity"]) > float(strip.attributes["opacity"])
    roles = [each.role for each in elements(klfig.figure(f"{STRIPS} --colour --highlight box-5-2"))]
    assert roles[-2:] == ["strip", "highlight"]
    assert "highlight" not in [e.role for e in rest]
    assert elements(klfig.figure("bruhat 2 --highlight vertex-21"))[0].role == "highlight"


@pytest.mark.parametrize(
    ("request_", "gone"),
    [
        ("cups ^^^v^v --type D6 --hide arc --hide line", "dot"),
        ("cups ^v^ --type D3 --hide line --hide arc", "dot"),
        ("links 222 --hide line", "mark"),
        ("links 2 --hide line-1", "mark"),
        ("links 22 -m 1 --hide line", "mark"),
        ("links 222 -m 1 --hide line", "pair"),
        ("tree 11111111 22111211 -m 2 --hide edge", "arrow"),
        ("tree 11111111 22111211 -m 2 --hide edge-7", "arrow"),
        ("tree 111 211 --hide edge-3", "capacity"),
        (f"{STRIPS} --weights --hide strip", "weight"),
    ],
)
def test_a_hidden_part_takes_its_decorations_along(request_, gone):
    assert having(klfig.figure(request_.partition(" --hide")[0]), role=gone)
    assert not having(klfig.figure(request_), role=gone)


@pytest.mark.parametrize(
    "request_",
    [
        f"{STRIPS} --hide strip-1",
        "links 21 --hide caption",
        "links 21 --numbers --label point-2=$2$",
        "strips 111 211 --weights --colour --dividers",
        "bijection 1111 2111 --only tree --cut 1 3",
        "bruhat 2 --q",
        "blocks 1 --q",
        "stack 1,0:UD 2,-1 -n 4 --q",
    ],
)
def test_an_option_that_changes_nothing_is_silent(request_):
    with warnings.catch_warnings(action="error"):
        assert elements(klfig.figure(request_))


def test_a_vertexs_label_is_level_with_it_and_enlarges_the_figure_only_so_far():
    figure = klfig.figure("tree 1111111 2221112 -m 2 --index 9 --label vertex-4=$A$")
    (label,), (vertex,) = having(figure, text="A"), having(figure, tag="circle", part="vertex-4")
    assert label.paths[0][0][1] == pytest.approx(vertex.paths[0][0][1], abs=0.15)
    figure = klfig.figure("dual 21221 -m 1 --label point-5=$D$ --label vertex-2=leftmost")
    assert figure._drawing.scene.unit <= 1.76 * 0.9


def test_a_tall_label_moves_down_under_a_halo_and_needs_no_leader():
    for numbers in (False, True):
        label = {"point-1": r"$\bar A$"}
        figure = klfig.draw.links("211", numbers=numbers, highlight="point-1", label=label)
        assert not having(figure, role="leader")
        assert figure._drawing.scene.unit == 0.6


def test_the_label_of_a_link_does_not_stand_where_an_edges_mark_would():
    figure = klfig.figure("dual 21111 -m 2 --label line-5=$w$")
    (label,), (root,) = having(figure, text="w"), having(figure, part="vertex-0")
    assert abs(label.paths[0][0][1] - root.paths[0][0][1]) > 0.35


@ci_only
def test_the_work_of_placing_labels_is_in_proportion_to_their_number(monkeypatch):
    def looks_for_each_label(n):
        looks = []
        with monkeypatch.context() as patch, warnings.catch_warnings(action="ignore"):
            cells = collision._cells
            patch.setattr(
                collision, "_cells", lambda *box: looks.extend(cells(*box)) or cells(*box)
            )
            figure = klfig.draw.shape("2" * n, names=True, scale=0.3)
        assert set(texts(figure, "name")) == set(figure.parts)
        return len(looks) / len(figure.parts)

    assert looks_for_each_label(32) < 1.3 * looks_for_each_label(20)


def test_in_type_d_the_blocks_are_named_by_the_whole_word():
    first, *_, last = [
        e.text for e in having(klfig.draw.blocks("2212222", type="D7"), role="label")
    ]
    assert first.startswith("ϖ^(D)(2212222)")
    assert "⟩_(6)" in last


@needs_tex
def test_each_command_of_the_papers_gallery_is_printed_as_it_is_typed(here):
    document = paper_gallery.document(None)
    cards = [
        cell
        for block in document.read()[1]
        if hasattr(block, "cards")
        for row in layout.rows(block, layout.PAGES["a4"])
        for cell in row
    ]
    klfig.gallery(paper=True).save("doc.pdf")
    printed = " ".join(pdf_text("doc.pdf").split())
    commands = [cell.card.drawing.command for cell in cards]
    assert len(commands) == 82
    assert [command for command in commands if command not in printed] == []


def test_decorations_stay_if_nothing_else_would(cli):
    result = cli("draw tree 111 221 -m 2 --index 1 --hide edge --hide vertex")
    assert result.status == 0
    assert "{$0$}" in result.out
