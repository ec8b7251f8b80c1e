"""A turned figure shows the same mathematics, and its text is upright and clear.

The tests turn points by trigonometry, and so share nothing with the integer maps of `Turn`.
"""

import json
import random
import re
import warnings
from itertools import product
from math import cos, dist, radians, sin

import pytest
from drawn import elements, having, inside, texts
from support import needs_tex, sample_size, sampled
from test_legibility import illegible

import klfig
from klfig.errors import InputError
from klfig.figures.kinds import TYPED

TURNS = [{"rotate": a, "flip": flip} for a, flip in product(range(-135, 181, 45), (False, True))]
FORWARD = [turn for turn in TURNS if abs(turn["rotate"]) <= 90]
each_turn = pytest.mark.parametrize("turn", TURNS, ids=str)


def back(at, turn):
    """Return where a point of a turned figure was, in the units of the plain figure."""
    angle, size = radians(turn["rotate"]), 2**0.5 if turn["rotate"] % 90 else 1
    x, y = at[0] * cos(angle) + at[1] * sin(angle), at[1] * cos(angle) - at[0] * sin(angle)
    return size * x, size * (-y if turn["flip"] else y)


def strokes(figure, turn=TURNS[6]):
    """Return the role and part of each line and dot, and all their coordinates before the turn."""
    shown = [e for e in elements(figure) if e.tag == "path" or e.role in ("vertex", "dot")]
    shown = [e for e in shown if e.role != "mark"]
    points = [back(at, turn) for each in shown for path in each.paths for at in path]
    return [(e.role, e.part) for e in shown], [c for at in points for c in at]


def words(figure):
    return sorted((e.role, e.part, e.text) for e in having(figure, tag="text"))


@sampled(4)
@each_turn
def test_a_turned_figure_has_the_same_lines_texts_and_parts(turn):
    for request in (
        "strips 111111 211212 --index 8 --dividers --weights",
        "inversion 112112 212112 222122 --index 4",
        "shape 221121 --hide box-6-1",
        "filling 21122",
        "path UUDUDDDU",
        "tree 11111111 22111211 -m 2",
        "tree 1111111 2211211 --index 34",
        "links 122212222112 -m 2 --numbers",
        "dual 22111211 -m 2",
        "cups ^x^v^o^v --caps ^x^v^o^v --type D6",
    ):
        plain = klfig.figure(request)
        figure = plain.styled(**turn)
        (names, points), (old_names, old_points) = strokes(figure, turn), strokes(plain)
        assert names == old_names, request
        assert points == pytest.approx(old_points, abs=0.03), request
        assert words(figure) == words(plain), request
        assert "transform" not in figure.svg()
        new, old = (json.loads(each.json())["parts"] for each in (figure, plain))
        assert list(new) == list(old), request
        for name in (name for name in old if not name.startswith("mark-")):
            # A capacity's circle keeps its size as the figure grows, so its centre moves a little.
            assert back(new[name], turn) == pytest.approx(old[name], abs=0.06), (request, name)


@sampled(4)
@each_turn
def test_a_turned_tiling_reads_back_with_each_weight_in_its_strip(turn):
    cells = [(x, y) for x in range(1, 7) for y in range(1 - x, x, 2)]
    for found in klfig.configurations("111111", "211212"):
        figure = found.figure().styled(weights=found.index > 1, **turn)
        outlines = {
            each.part: [back(at, turn) for at in each.paths[0]]
            for each in having(figure, role="strip")
        }
        shown = [tuple(c for c in cells if inside(points, *c)) for points in outlines.values()]
        assert shown == list(found.strips)
        for each in having(figure, role="weight"):
            assert inside(outlines[each.part], *back(each.paths[0][0], turn))


def weight_shown(figure, turn):
    """Read ∨ and ∧ as a reader does, who undoes the rotation but cannot know of a flip."""
    letters = ""
    for each in having(figure, role="mark"):
        if each.tag == "text":
            assert not turn["rotate"]
            letters += {"∨": "v", "∧": "^"}[each.text]
        else:
            barb, tip, _ = (back(at, turn | {"flip": False}) for at in each.paths[0])
            letters += "v" if tip[1] < barb[1] else "^"
    return letters


@each_turn
@pytest.mark.parametrize("caps", [None, "v^v^v^"])
def test_a_turn_keeps_the_weight_and_the_degree_or_is_refused(turn, caps):
    plain = klfig.draw.cups("vv^^v^", "v^v^^v", caps=caps)
    if turn not in FORWARD:
        with pytest.raises(InputError, match="would read as another weight"):
            plain.styled(**turn).svg()
        return
    figure = plain.styled(**turn)
    assert weight_shown(figure, turn) == "v^v^^v"
    assert texts(figure, "weight") == texts(plain, "weight")
    lowest = min(elements(figure), key=lambda each: min(y for p in each.paths for _, y in p))
    assert lowest.part == "degree"


@pytest.mark.parametrize("turn", FORWARD, ids=str)
def test_a_label_replaces_a_letter_of_a_weight(turn):
    figure = klfig.draw.cups("vv^^", label={"mark-2": "$x$"}, **turn)
    assert [each.text for each in having(figure, part="mark-2")] == ["x"]


@pytest.mark.parametrize("request_text", ["action 3 221 -m 2", "blocks 1212"])
def test_an_equation_is_flipped_but_not_rotated(request_text):
    plain = klfig.figure(request_text)
    assert words(plain.styled(flip=True)) == words(plain)
    for each in having(plain.styled(flip=True), role="arc"):
        assert each.paths[0][1][1] < each.paths[0][0][1]
    with pytest.raises(InputError, match="takes `flip` but not `rotate`"):
        plain.styled(rotate=90).svg()


@each_turn
def test_larger_words_stay_higher_while_their_shapes_turn(turn):
    figure = klfig.draw.bruhat(3, **turn)
    at = json.loads(figure.json())["parts"]
    for each in having(figure, role="cover"):
        _, smaller, larger = each.part.split("-")
        assert at[f"vertex-{smaller}"][1] < at[f"vertex-{larger}"][1]
    (x, y), (u, v) = having(figure, role="path", part="vertex-111")[0].paths[0]
    across, up = back((u - x, v - y), turn)
    assert up == pytest.approx(across, abs=0.05)
    assert across > 0


def test_a_bruhat_order_with_no_pictures_is_not_turned():
    with pytest.raises(InputError, match="a larger word must stand higher"):
        klfig.draw.bruhat(3, vertex="word", flip=True).svg()


@each_turn
def test_panels_keep_their_order_and_texts_stay_below(turn):
    figure = klfig.draw.bijection("111", "211", index=2, total=True, caption="Below", **turn)
    at = json.loads(figure.json())["parts"]
    assert at["vertex-0"][0] < at["point-2"][0] < at["strip-1"][0]
    by_height = sorted(elements(figure), key=lambda e: min(y for p in e.paths for _, y in p))
    assert [each.role for each in by_height[:2]] == ["caption", "weight"]


@pytest.mark.parametrize("name", TYPED)
def test_every_kind_is_drawn_again_by_its_first_line(name):
    figure = klfig.figure(f"{TYPED[name].example.command} --flip --rotate 360")
    first = figure.tikz().splitlines()[0].removeprefix("% ")
    assert first.endswith("--flip")
    assert klfig.figure(first).tikz() == figure.tikz()
    assert strokes(figure) != strokes(klfig.figure(TYPED[name].example.command))


def test_equal_angles_have_one_first_line():
    for angle in range(-135, 181, 45):
        equal = angle, angle + 360, angle - 720, float(angle), angle + 360 * 10**30
        (snippet,) = {klfig.draw.path("UD", rotate=each).tikz() for each in equal}
        assert re.findall(r"--rotate (\S+)", snippet) == ([str(angle)] if angle else [])


@pytest.mark.parametrize("angle", [30, -1, 45.5, float("nan"), float("inf"), "left", True, 1j])
def test_any_other_angle_is_refused(angle):
    with pytest.raises(InputError, match="multiple of 45"):
        klfig.draw.path("UD", rotate=angle)


@each_turn
def test_a_snippet_has_whole_coordinates(turn):
    for request in ("strips 111111 211212 --index 8 --dividers --grid", "path UUDUDD --grid"):
        snippet = klfig.figure(request).styled(**turn).tikz()
        assert all(re.fullmatch(r"0|-?[1-9]\d*", c) for c in re.findall(r"\(([^,]*),", snippet))
        assert re.search(r"x=0\.\d\d?cm", snippet)


def test_scale_is_the_unit_of_the_turned_coordinates():
    assert "x=0.5cm" in klfig.draw.shape("221121", rotate=45, scale=0.5).tikz()


def grid_of(figure):
    return [path for each in having(figure, role="divider", part="") for path in each.paths]


@each_turn
def test_a_grid_is_level_and_full_and_holds_every_corner(turn):
    for request in (
        "strips 111111 211212 --index 8 --grid",
        "shape 221121 --grid --hide label --hide anchor",
        "path UUDUDDDU --grid",
    ):
        figure = klfig.figure(request).styled(**turn)
        lines = (e for e in having(figure, tag="path") if e.role != "divider")
        xs, ys = zip(*(at for each in lines for path in each.paths for at in path), strict=True)
        left, right, low, high = map(round, (min(xs), max(xs), min(ys), max(ys)))
        full = [[(left, y), (right, y)] for y in range(low, high + 1)]
        full += [[(x, low), (x, high)] for x in range(left, right + 1)]
        assert sorted(map(sorted, grid_of(figure))) == sorted(full), request


@each_turn
def test_both_sides_of_a_cut_lie_on_the_grid(turn):
    figure = klfig.figure("strips 1^{14} 221^{12} --index 90 --cut 5 12 --grid").styled(**turn)
    corners = (c for each in having(figure, role="strip") for p in each.paths for c in p)
    assert all(dist(at, map(round, at)) < 0.02 for at in corners)


def test_a_grid_looks_like_neither_a_strip_nor_a_divider():
    figure = klfig.figure("strips 111111 211212 --index 8 --grid --dividers --rotate 45")
    looks = {
        (each.role, bool(each.part)): {"opacity", "stroke-dasharray"} & each.attributes.keys()
        for each in having(figure, tag="path")
    }
    assert looks["divider", False] == {"opacity"}
    assert looks["divider", True] == {"stroke-dasharray"}
    assert looks["strip", True] == set()


@each_turn
def test_a_grid_keeps_clear_of_text(turn):
    figure = klfig.draw.shape("221121", grid=True, label={"box-3-1": "$x$"}, **turn)
    for x, y in (each.paths[0][0] for each in having(figure, tag="text")):
        y += 0.2  # The point of a text is on its baseline.
        for (a, b), (c, d) in map(sorted, grid_of(figure)):
            assert dist((x, y), (min(max(x, a), c), min(max(y, b), d))) > 0.15


@each_turn
def test_the_numbers_of_the_axes_give_the_coordinates_of_each_point(turn):
    steps = "UUDUDDDD"
    figure = klfig.draw.path(steps, numbers=True, **turn)
    numbers = [
        (e.paths[0][0], int(e.text.replace("−", "-"))) for e in having(figure, role="number")
    ]
    left, low = map(min, zip(*(at for line in grid_of(figure) for at in line), strict=True))
    columns = {round(x): n for (x, y), n in numbers if x > left - 0.1 and y < low}
    rows = {round(y + 0.2): n for (x, y), n in numbers if x < left - 0.1}
    for k, each in enumerate(having(figure, role="vertex")):
        (x, y), ups = each.paths[0][0], steps[:k].count("U")
        expected = (ups, k - ups) if turn["rotate"] % 90 else (k, 2 * ups - k)
        assert sorted((columns[x], rows[y])) == sorted(expected)


@sampled(4)
@each_turn
def test_numbers_leave_space_for_the_label_of_a_point(turn):
    plain = klfig.draw.path("UUDUDDDU", numbers=True, **turn)
    for point in ("point-0", "point-4", "point-7", "point-8"):
        figure = plain.styled(label={point: "$P$"})
        assert json.loads(figure.json())["unit"] < 1.6 * json.loads(plain.json())["unit"]
        assert not having(figure, role="leader")


@each_turn
def test_an_ellipsis_runs_along_the_row_that_it_shortens(turn):
    figure = klfig.draw.pattern("|l ... |m", **turn)
    dots = [back(each.paths[0][0], turn) for each in having(figure, tag="circle", role="label")]
    if turn["rotate"] in (0, 180):
        assert len(having(figure, text="…")) == 1
    else:
        assert [y for _, y in dots] == pytest.approx([0.5] * 3, abs=0.03)
        assert len({round(x, 1) for x, _ in dots}) == 3


def test_levelling_lowers_the_short_marks_and_lifts_none_into_its_line():
    def baseline(marks):
        (first, *_) = having(klfig.draw.pattern(marks, flip=True), tag="text")
        return first.paths[0][0][1]

    assert baseline("|l |m") == pytest.approx(baseline("|l"), abs=0.011)
    assert baseline("|m |l") < baseline("|m") - 0.1


def random_figures(seed):
    """Yield a figure of each kind under a turn that it takes, and some with an author's labels."""
    rng = random.Random(seed)
    beta = "2" + "".join(rng.choices(["1", "2", "12", "21"], k=5))
    alpha, m = "1" * len(beta), rng.choice([None, 1, 2, 11])
    for plain, turns in (
        (klfig.draw.tree(alpha, beta, m=m), TURNS),
        (klfig.draw.bijection(alpha, beta, m=m, random=seed, weights=True, numbers=True), TURNS),
        (klfig.draw.inversion(alpha, alpha, alpha[:-2] + "22", weights=True), TURNS),
        (klfig.draw.links(beta, m=m, numbers=True), TURNS),
        (klfig.draw.dual(beta, m=m, numbers=True), TURNS),
        (klfig.draw.shape(beta), TURNS),
        (klfig.draw.filling(beta), TURNS),
        (klfig.draw.path(beta, numbers=True), TURNS),
        (klfig.draw.pattern("@1 ( ... ) |l |l+1 ... |m [ ( ) ]"), TURNS),
        (klfig.draw.cups(beta, numbers=True), FORWARD),
        (klfig.draw.cups(beta, beta, caps=beta, numbers=True), FORWARD),
        (klfig.draw.action(2, beta[:5], m=m, numbers=True), [{"flip": True}]),
    ):
        figure = plain.styled(**rng.choice(turns))
        yield figure
        parts = rng.sample(figure.parts, min(2, len(figure.parts)))
        yield figure.styled(label={part: rng.choice(["$x$", "$i+1$"]) for part in parts})
    yield klfig.draw.bruhat(3, vertex="links", m=m, poly="221", **rng.choice(TURNS))


@needs_tex
def test_no_text_of_a_turned_figure_lies_on_ink():
    with warnings.catch_warnings(action="ignore"):
        figures = [each for seed in range(sample_size(6, 40)) for each in random_figures(seed)]
        assert illegible(figures) == []
