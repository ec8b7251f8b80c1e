"""The figure of one path, read back from its SVG."""

import json
from itertools import product
from math import dist

import pytest
from drawn import having
from support import sampled

import klfig
from klfig.figures import build
from klfig.figures.request import read
from klfig.maths.words import all_words
from klfig.scene import collision
from klfig.scene.bounds import CM
from klfig.scene.collision import collisions
from klfig.scene.items import Label


def steps_shown(figure):
    """Read the steps from left to right, and check that each joins the points of its number."""
    points = {each.part: each.paths[0][0] for each in having(figure, role="vertex")}
    lines = {each.part: each.paths[0] for each in having(figure, role="path")}
    assert points["point-0"] == (0, 0)
    assert len(points) == len(lines) + 1
    steps = ""
    for i in range(1, len(points)):
        (x, y), (u, v) = lines[f"step-{i}"]
        assert [(x, y), (u, v)] == [points[f"point-{i - 1}"], points[f"point-{i}"]]
        steps += {(1, 1): "U", (1, -1): "D"}[u - x, v - y]
    return steps


@pytest.mark.parametrize("sign", "+-")
def test_a_path_takes_the_steps_that_were_typed(sign):
    for steps in ("".join(each) for n in range(1, 5) for each in product("UD", repeat=n)):
        figure = klfig.draw.path(steps, sign=sign)
        assert steps_shown(figure) == steps
        assert klfig.figure(figure.command).svg() == figure.svg()
    assert steps_shown(klfig.draw.path("(())()", sign=sign)) == "UUDDUD"
    assert steps_shown(klfig.draw.path("112", sign=sign)) == {"+": "UUD", "-": "DDU"}[sign]


@pytest.mark.parametrize(("type_", "steps"), [("A4/2", "DUDDU"), ("D5", "UDUDU"), ("B3", "DUD")])
def test_a_partition_has_a_step_for_each_letter_of_its_type(type_, steps):
    figure = klfig.draw.path("3,1", type=type_, notation="partition")
    assert steps_shown(figure) == steps
    assert "last letter" not in figure.tikz()


def test_the_grid_is_dotted_and_just_holds_the_path():
    assert not having(klfig.draw.path("DUU"), role="divider")
    figure = klfig.draw.path("DUU", grid=True)
    (grid,) = having(figure, role="divider")
    rows, columns = [[(0, y), (3, y)] for y in (-1, 0, 1)], [[(x, -1), (x, 1)] for x in range(4)]
    assert grid.paths == rows + columns
    assert "stroke-dasharray" in grid.attributes
    assert json.loads(figure.json())["heights"] == [0, -1, 0, 1]


@sampled(1)
@pytest.mark.parametrize("grid", [False, True])
def test_every_step_and_point_has_room_for_a_label_that_is_nearest_to_it(grid):
    for word in all_words(4):
        plain = klfig.draw.path(word, grid=grid)
        figure = plain.styled(label=dict.fromkeys(plain.parts, "$k$"))
        assert not having(figure, role="leader")
        assert not list(collisions(figure._drawing.scene, large=True))
        places = json.loads(figure.json())["parts"]
        labels = having(figure, role="label")
        assert len(labels) == 9
        for label in labels:
            x, y = label.paths[0][0]
            rivals = [name for name in places if name[:4] == label.part[:4]]
            nearest = min(rivals, key=lambda k: (places[k][0] - x) ** 2 + (places[k][1] - y) ** 2)
            assert nearest == label.part


def test_the_grid_gives_way_to_every_label_and_to_nothing_else():
    labels = {"step-2": r"$\bar a$", "step-5": r"$\dot q$", "point-3": "$x_{i_1}$"}
    asked = read("path", ["UUDUDDUD"], {"grid": True, "label": labels})
    scene = build.build(asked).scene
    unit = scene.unit * CM
    boxes = [collision.text_box(item, unit) for item in scene.items if isinstance(item, Label)]
    grid = [item for item in scene.items if item.role == "divider"]
    pieces = [piece for line in grid for piece in collision.segments(line, unit)]
    assert len(boxes) == 3
    assert min(collision.segment_distance(box, piece) for box in boxes for piece in pieces) > 0.5
    assert sum(dist(*piece) for piece in pieces) > 0.8 * (3 * 8 + 9 * 2) * unit
