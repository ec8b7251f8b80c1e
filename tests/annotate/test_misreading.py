"""Labels, marks and highlights stand where a reader cannot take them for something else."""

import json
from itertools import product
from math import dist

import pytest
from drawn import elements, having, inside

import klfig
from klfig.scene.bounds import CM
from klfig.scene.items import Label


def place(figure, **wanted):
    (text,) = having(figure, tag="text", **wanted)
    return text.paths[0][0]


def in_points(figure, length):
    return length * figure._drawing.scene.unit * CM


@pytest.mark.parametrize("steps", ["UD", "UDUU", "UUDD", "UDUD"])
@pytest.mark.parametrize("label", ["$x$", "$i+1$"])
def test_the_label_of_a_lone_divided_strip_is_beside_it_with_no_leader(steps, label):
    figure = klfig.figure(f"strip {steps} --label strip-1={label}")
    (strip,) = having(figure, role="strip")
    assert not inside(strip.paths[0], *place(figure, part="strip-1"))
    assert not having(figure, role="leader")


@pytest.mark.parametrize("turn", ["", "--flip"])
def test_the_label_of_a_pair_is_midway_between_its_lines(turn):
    figure = klfig.figure(f"blocks 2222 -m 1 {turn} --label panel-1-pair-2=$P$")
    ((left, right),) = having(figure, role="pair")[0].paths
    middle = (left[0] + right[0]) / 2
    assert abs(in_points(figure, place(figure, part="panel-1-pair-2")[0] - middle)) < 1


@pytest.mark.parametrize("turn", ["--flip", "--rotate 180"])
@pytest.mark.parametrize("more", ["", "--label mark-1=$x$", "--label mark-2=$P$"])
def test_marks_under_their_lines_share_a_baseline(turn, more):
    figure = klfig.figure(f"pattern '|l |m |p |2' {turn} {more}")
    heights = [place(figure, part=f"mark-{k}")[1] for k in range(1, 5)]
    assert in_points(figure, max(heights) - min(heights)) < 0.4


def test_a_lowered_mark_is_hidden_with_its_line():
    figure = klfig.figure("pattern '|l |m' --flip --hide line-2")
    assert [each.part for each in having(figure, role="mark")] == ["mark-1"]


def test_a_cover_that_is_hidden_with_its_vertex_loses_its_label():
    request = "bruhat 4 --vertex word --hide vertex-2112"
    figure = klfig.figure(f"{request} --label cover-1212-2112=here")
    assert not having(figure, part="cover-1212-2112")


@pytest.mark.parametrize("turn", ["", "--flip"])
def test_a_strips_weight_leaves_a_labelled_box(turn):
    request = f"strips 111111 212212 --random 23 --weights {turn}"
    figure = klfig.figure(f"{request} --label box-5-1=$c$")
    weights = [each.paths[0][0] for each in having(figure, role="weight")]
    assert len(weights) == len(having(klfig.figure(request), role="weight"))
    assert min(dist(at, place(figure, part="box-5-1")) for at in weights) > 1


def test_a_highlighted_arrowhead_is_longer_than_its_line_is_wide():
    figure = klfig.figure("tree 111111111 221121112 -m 2 --highlight arrow-4")
    (head,) = (each for each in having(figure, role="highlight") if len(each.paths[0]) == 3)
    arm = in_points(figure, dist(*head.paths[0][:2]))
    assert arm > 3 * float(head.attributes["stroke-width"])


def test_an_interval_alone_has_each_word_under_its_picture_and_over_its_covers():
    figure = klfig.figure("bruhat --between 1111112121 1111121221")
    for word in having(figure, role="label"):
        (x, y), (path,) = word.paths[0][0], having(figure, role="path", part=word.part)
        assert y < min(v for _, v in path.paths[0])
        assert x < max(u for u, _ in path.paths[0])
    covers = [each.paths[0] for each in having(figure, role="cover")]
    assert min(in_points(figure, abs(a[1] - b[1])) for a, b in covers) > 19
    ends = product([end for cover in covers for end in cover], repeat=2)
    assert max(in_points(figure, a[0] - b[0]) for a, b in ends) < 5 * CM


@pytest.mark.parametrize("turn", ["", "--flip", "--rotate 90"])
def test_a_paths_label_does_not_stand_at_the_start_that_all_paths_share(turn):
    figure = klfig.figure(f"inversion 112112 212112 222122 --index 4 --label beta=$w$ {turn}")
    items = figure._drawing.scene.items
    (label,) = (item for item in items if isinstance(item, Label) and item.part == "beta")
    assert label.at != (0, 0)


@pytest.mark.parametrize("turn", ["", "--flip", "--rotate 45"])
@pytest.mark.parametrize("steps", ["UUDD", "UDUD", "UDUU", "UUDUDD"])
def test_the_label_of_a_lone_strip_is_not_beside_a_highlighted_box(steps, turn):
    boxes = [f"box-{k + 1}-1" for k in range(len(steps) + 1)]
    for box in boxes:
        figure = klfig.figure(f"strip {steps} {turn} --label strip-1=$x$ --highlight {box}")
        centres = {part.name: part.at for part in figure._drawing.scene.parts()}
        label = place(figure, part="strip-1")
        assert min(boxes, key=lambda name: dist(centres[name], label)) != box


@pytest.mark.parametrize(
    "request_",
    ["strips 111111 211212 --index 7 --grid --rotate 45", "inversion 112112 212112 222122"],
)
def test_a_highlight_leaves_the_colour_of_every_strip_to_be_seen(request_):
    plain = klfig.figure(f"{request_} --colour")
    for part in (name for name in plain.parts if name.startswith(("strip-", "box-"))):
        figure = plain.styled(highlight=part)
        assert having(figure, role="strip") == having(plain, role="strip")
        marks = having(figure, role="highlight")
        assert marks
        shades = [path for each in marks if "opacity" in each.attributes for path in each.paths]
        side = 1 if "--rotate" in request_ else 2**0.5
        assert all(dist(*shade[:2]) < 0.6 * side for shade in shades)


@pytest.mark.parametrize("turn", ["", "--flip"])
@pytest.mark.parametrize("left", [3, 5])
def test_the_label_of_a_cup_is_at_its_middle(left, turn):
    request = f"cups vvv^v^ --type D6 {turn} --label arc-{left}=$x_k$ --highlight point-6"
    assert place(klfig.figure(request), part=f"arc-{left}")[0] == pytest.approx(
        left + 0.5, abs=0.05
    )


@pytest.mark.parametrize("box", ["box-4-1", "box-13-1", "box-13-2"])
def test_a_labelled_box_beside_a_cut_has_its_dotted_sides(box):
    figure = klfig.figure(f"strips 1^{{14}} 221^{{12}} --index 90 --cut 5 12 --label {box}=$x$")
    assert sum(len(each.paths) for each in having(figure, role="divider")) == 2


@pytest.mark.parametrize("label", ["panel-2-mark-2=$l+1+k$", "panel-1-arc-2=$a$", "point-1=$i+1$"])
@pytest.mark.parametrize("m", [2, 11])
def test_the_patterns_of_a_flipped_equation_stand_on_one_level(label, m):
    figure = klfig.figure(f"action 3 221 -m {m} --flip --width 40 --label {label}")
    heights = [each.paths[0][0][1] for each in having(figure, role="baseline")]
    assert len(heights) > 2
    assert in_points(figure, max(heights) - min(heights)) < 0.4
    # TeX places each pattern by its `base`, which is in the pattern's own unit.
    patterns = [item.scene for item in figure._drawing.scene.items if hasattr(item, "scene")]
    assert [each.base * each.unit * CM for each in patterns] == pytest.approx(
        [-12] * len(heights), abs=0.3
    )


def test_a_cover_ends_at_the_middle_of_a_link_pattern():
    figure = klfig.figure("bruhat 3 --vertex links")
    middles = {
        e.part[7:]: sum(x for x, _ in e.paths[0]) / 2 for e in having(figure, role="baseline")
    }
    for cover in having(figure, role="cover"):
        ends = [middles[word] for word in cover.part.split("-")[1:]]
        assert [x for x, _ in cover.paths[0]] == pytest.approx(ends, abs=0.08)


def test_weights_barely_enlarge_the_strips_of_a_bijection_and_stand_at_their_strips():
    plain = klfig.figure("bijection 111111 211212 --index 8 --only strips")
    figure = plain.styled(weights=True)
    assert json.loads(figure.json())["unit"] < 1.2 * json.loads(plain.json())["unit"]
    strips = {e.part: path for e in elements(figure) if e.role == "strip" for path in e.paths}
    assert inside(strips["strip-2"], *place(figure, part="strip-2"))
    x, y = place(figure, part="strip-1")
    tips = {part: max(points) for part, points in strips.items()}
    assert min(tips, key=lambda part: dist(tips[part], (x, y))) == "strip-1"


def test_a_word_and_its_typed_pattern_are_drawn_alike():
    assert elements(klfig.figure("links 2121")) == elements(klfig.figure("pattern ( ) ( )"))
    assert klfig.figure("links 2121")._drawing.size == klfig.figure("pattern ( ) ( )")._drawing.size


def test_the_label_of_a_line_is_far_nearer_to_it_than_to_the_next_and_over_the_baseline():
    figure = klfig.figure("bijection 11111111 22111211 -m 2 --index 18 --only links")
    assert place(figure, part="line-7")[0] < 5.33
    assert place(figure, part="line-8")[0] + 0.2 < having(figure, role="baseline")[0].paths[0][1][0]


def test_the_degree_does_not_push_a_cups_label_aside():
    figure = klfig.figure("cups ^vv^vv ^vv^vv --label arc-3=$D$")
    assert place(figure, part="arc-3")[0] == pytest.approx(3.5, abs=0.05)


def test_an_arcs_label_keeps_away_from_a_highlighted_end():
    figure = klfig.figure("dual 2221211 -m 2 --label arc-4=here --highlight point-4")
    (halo,) = having(figure, role="highlight")
    assert in_points(figure, dist(place(figure, part="arc-4"), halo.paths[0][0])) > 15


def test_a_label_on_an_arrowhead_does_not_blow_up_a_circle_diagram():
    plain = klfig.figure("cups ^vvv^^ ^vvv^^ --caps ^vvv^^ --rotate -45")
    assert plain.styled(label={"mark-5": "$B'$"})._drawing.size[0] < 2 * plain._drawing.size[0]


def test_a_strip_that_a_cut_leaves_in_halves_is_still_an_area():
    request = "strips 11111111 21211111 --random 62 --cut 4 8"
    figure = klfig.figure(f"{request} --highlight strip-5 --label strip-5=here")
    (shade,), (_, head) = having(figure, role="highlight"), having(figure, role="leader")
    assert "stroke" not in shade.attributes
    assert any(inside(half, *head.paths[0][0]) for half in shade.paths)


def test_the_label_of_a_hidden_text_takes_its_place():
    figure = klfig.figure("links 222 --hide mark --label mark-2=$x$")
    assert place(figure, part="mark-2") == place(figure.styled(hide=None), part="mark-2")


def test_the_panels_of_a_grid_share_the_unit_that_a_label_in_any_of_them_needs():
    plain = klfig.figure("strips 111111 211212 --all")
    alone = klfig.figure("strips 111111 211212 --index 5 --label box-1-1=$x_k$")
    figure = plain.styled(label={"panel-5-box-1-1": "$x_k$"})
    units = {item.scene.unit for item in figure._drawing.scene.items}
    assert list(units) == pytest.approx([alone._drawing.scene.unit] * len(units))
    assert alone._drawing.scene.unit > plain._drawing.scene.unit
