"""The handles over a figure, without a browser. building_in_browser.py clicks them."""

import json
import re
from itertools import combinations
from math import dist
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from support import pairs, sampled

import klfig
from klfig.editor import edits, messages, serialization, views
from klfig.editor.drafts import Draft

EXAMPLE = "11111111 22121211"
BOX = 2 * (0.3 * 72.27 / 2.54) ** 2  # This is the area of a box, in square points.
SETTINGS = ["", "-m 1", "-m 2", "--sign minus", "--sign minus -m 1"]
TYPES = [
    "111222 221211 --type A5/3",
    "112122 222111 --type A5/3 --sign minus",
    "11111 22121 --type B5",
    "11111 22121 --type C5",
    "111111 221212 --type D6",
    "112121 222222 --type D6 --sign minus",
    "0 4,2,1 --type B5 --notation partition",
]


class Handle(NamedTuple):
    face: str
    edge: int
    up: bool
    number: int
    name: str
    at: tuple[float, float]
    preview: ElementTree.Element


def numbers(text):
    return [float(each) for each in re.findall(r"-?[\d.]+", text)]


def points(text):
    return list(zip(*[iter(numbers(text))] * 2, strict=True))


def reply(request):
    return json.loads(messages.answer(json.dumps({"ask": "handles", "request": request})))


def handles(request):
    """List a figure's handles, each with the index that a click on it leads to."""
    draft = edits.applied(Draft(), {"text": request})

    def reached(step):
        click = {"edge": int(step[:-1]), "up": step.endswith("+")}
        return int(edits.applied(draft, click).form()["index"])

    layer = ElementTree.fromstring(f"<g>{reply(request)['markup']}</g>")
    previews = {each.get("data-step"): each for each in layer if each.get("class") == "preview"}
    return [
        Handle(
            each.get("data-place").partition("-")[0],
            int((step := each.get("data-step"))[:-1]),
            step.endswith("+"),
            reached(step),
            each.get("aria-label"),
            points(each.get("transform").partition("scale")[0])[0],
            previews[step],
        )
        for each in layer
        if each.get("role") == "button"
    ]


def drawn(request):
    """Return the outlines of the strips, and each edge's label with its place, from the SVG."""
    outlines, labels = [], {}
    for each in ElementTree.fromstring(klfig.figure(request).svg()).iter():
        if each.get("class") == "strip":
            outlines.append(points(each.get("d")))
        elif each.tag.endswith("text") and each.get("data-part", "").startswith("edge-"):
            place = float(each.get("x")), float(each.get("y"))
            labels[int(each.get("data-part")[5:])] = int("".join(each.itertext())), place
    return outlines, labels


def area(outline):
    sides = zip(outline, [*outline[1:], outline[0]], strict=True)
    return abs(sum(x * v - y * u for (x, y), (u, v) in sides)) / 2


def holds(outline, x, y):
    sides = zip(outline, [*outline[1:], outline[0]], strict=True)
    crossed = [(a, b) for a, b in sides if (a[0] <= x) != (b[0] <= x)]
    return sum(a[1] + (x - a[0]) * (b[1] - a[1]) / (b[0] - a[0]) > y for a, b in crossed) % 2 == 1


def around(outlines, at):
    """Return the strips on either side of a place, which lies on a side of two boxes."""
    ends = ((at[0] + step, at[1] + step / 3) for step in (-1, 1))
    return [next(each for each in outlines if holds(each, *end)) for end in ends]


def check_strip_handle(handle, before, after):
    (left, right), (new_left, new_right) = around(before, handle.at), around(after, handle.at)
    assert (left == right) != handle.up == (new_left == new_right)
    verb, size = re.match(r"(\w+) a strip \w+ (\d+) boxes", handle.name).groups()
    assert verb == ("Grow" if handle.up else "Shrink")
    assert int(size) == round(area(new_left if handle.up else left) / BOX)
    made, unmade = [x for x in after if x not in before], [x for x in before if x not in after]
    others = re.search(r"(\d+) other", handle.name)
    assert len(made if handle.up else unmade) == 1 + int(others[1] if others else 0)
    shown = [points(each.get("points")) for each in handle.preview.iter("polygon")]
    assert len(shown) == len(made)
    for outline in made:
        assert any(
            abs(area(each) - area(outline)) < BOX / 10
            and all(min(dist(p, q) for q in each) < 0.1 for p in outline)
            for each in shown
        )


def check_tree_handle(handle, before, after):
    (old, place), (new, _) = before[handle.edge], after[handle.edge]
    changed = [after[edge] for edge in before if before[edge] != after[edge]]
    assert (new > old) == handle.up
    assert new != old
    assert handle.name.startswith(
        f"{'Raise' if handle.up else 'Lower'} edge {handle.edge} from {old} to {new}"
    )
    assert (f"{len(changed) - 1} other" in handle.name) == (len(changed) > 1)
    assert dist(handle.at, place) < 20
    shown = [
        (int(x.find("text").text), points(x.get("transform"))[0])
        for x in handle.preview.findall("g")
    ]
    assert len(shown) == len(changed)
    assert all(any(n == k and dist(at, p) < 5 for k, p in shown) for n, at in changed)


def explored(request):
    """Press every handle from the first configuration on, and check it against the two figures."""
    last = views.count(serialization.read(request))
    figures = {k: drawn(f"{request} --index {k}") for k in range(1, last + 1)}
    leads = {"strips": {}, "tree": {}}
    for k, (outlines, labels) in figures.items():
        for handle in handles(f"{request} --index {k}"):
            leads[handle.face].setdefault(k, set()).add(handle.number)
            if handle.face == "strips":
                check_strip_handle(handle, outlines, figures[handle.number][0])
            else:
                check_tree_handle(handle, labels, figures[handle.number][1])
    for face in ("strips", "tree") if request.startswith("bijection") else request.split()[:1]:
        seen = {1}
        for _ in range(last):
            seen = seen.union(*(leads[face].get(k, ()) for k in seen))
        assert seen == set(figures), (request, face)
    return last


@sampled(1)
@pytest.mark.parametrize("setting", SETTINGS)
def test_each_handle_does_what_it_says_and_shows_and_each_face_reaches_all(setting):
    words = [*pairs(4), ("111111", "221211"), ("112112", "222122")]
    assert max(explored(f"bijection {alpha} {beta} {setting}") for alpha, beta in words) > 2


@pytest.mark.parametrize("pair", TYPES)
@pytest.mark.parametrize("kind", ["strips --rule I", "tree", "bijection"])
def test_every_type_and_kind_has_its_handles(kind, pair):
    assert explored(f"{kind} {pair}") > 1


@pytest.mark.parametrize("turn", ["--flip", "--rotate -45", "--flip --rotate 45"])
def test_the_handles_follow_a_turn(turn):
    scale = 0.3 * 2**0.5 if "45" in turn else 0.3  # This keeps the area of a box.
    assert explored(f"bijection 111111 211212 {turn} --scale {scale}") == 8


@pytest.mark.parametrize("turn", ["--flip", "--rotate 45", "--flip --rotate -90"])
def test_click_targets_and_the_picture_of_the_paths_follow_a_turn(turn):
    request = f"strips 111111 211212 --index 8 {turn}"
    view = views.view(serialization.read(request))
    targets = ElementTree.fromstring(f"<g>{view['targets']}</g>")
    shown = [points(k.get("points"))[:-1] for k in targets if "strip" in k.get("data-target")]
    outlines, _ = drawn(request)
    for target, outline in zip(shown, outlines, strict=True):
        assert max(map(dist, target, outline)) < 0.1
    # The picture of the paths has the figure's outline, at another size.
    region = points(re.search(r'class="region" d="([^"]*)', view["paths"])[1])
    border = points(re.search(r'class="outline"[^>]* d="([^"]*)', view["svg"])[1])
    size = (area(border) / area(region)) ** 0.5
    assert (
        max(dist((size * x, size * y), at) for (x, y), at in zip(region, border, strict=True)) < 1
    )


def test_a_strip_of_five_boxes_takes_two_steps():
    wanted = klfig.figure(f"strips {EXAMPLE} --strip 4,-1:UDUU").command
    number = 1
    for edge in (5, 7):
        found = handles(f"strips {EXAMPLE} --index {number}")
        (number,) = (each.number for each in found if each.edge == edge and each.up)
    assert klfig.figure(f"strips {EXAMPLE} --index {number}").command == wanted


@sampled(2)
@pytest.mark.parametrize(
    "options",
    ["", "--scale 0.15", "--weights", "--width 3", "--names", "--hide divider --caption Words"],
)
def test_handles_never_overlap_and_keep_their_size(options):
    rooms = set()
    for k in (1, 64, 101, 180):
        request = f"bijection {EXAMPLE} --index {k} {options}"
        rooms.add(room := reply(request)["room"])
        found = handles(request)
        assert len(found) == len(handles(f"bijection {EXAMPLE} --index {k}"))
        assert min(dist(a.at, b.at) for a, b in combinations(found, 2)) > room - 0.02
    assert max(rooms) - min(rooms) < 0.01


def test_a_tree_with_no_labelling_has_the_handles_of_the_first():
    bare, first = handles(f"tree {EXAMPLE}"), handles(f"tree {EXAMPLE} --index 1")
    assert [each[:5] for each in bare] == [each[:5] for each in first] != []


def test_a_cut_moves_the_handles_beyond_it_and_says_that_it_hides_the_others():
    whole, request = handles(f"strips {EXAMPLE}"), f"strips {EXAMPLE} --cut 1 5"
    kept = handles(request)
    assert [each.edge for each in kept] == [7, 8]
    assert kept[0].at != whole[-2].at
    assert kept[0].number == whole[-2].number
    assert "cut hides" in reply(request)["hint"]


@pytest.mark.parametrize(
    ("request_", "reason"),
    [
        ("strips 1111 1122 --sign minus", "Rule II allows only this"),
        ("strips 11 12 --rule II", "Rule II allows only this"),
        ("tree 11 12", "only one configuration"),
        (f"bijection {EXAMPLE} --only links", "shows neither"),
    ],
)
def test_a_figure_with_no_handles_says_why(request_, reason):
    found = reply(request_)
    assert not found["markup"]
    assert reason in found["hint"]


@pytest.mark.parametrize(
    ("options", "indices"),
    [
        ("--all", "12345678"),
        ("--all --width 5 --caption Words", "12345678"),
        ("--all --label panel-2=Two -m 1", "123456"),
        ("--index 2,5-7", "2567"),
    ],
)
def test_each_panel_of_a_grid_lies_under_the_handle_that_opens_it(options, indices):
    view = views.view(serialization.read(f"strips 111111 211212 {options}"))
    frames = ElementTree.fromstring(f"<g>{view['handles']['markup']}</g>")
    frames = {each.get("data-index"): each for each in frames}
    assert "".join(frames) == indices
    strips = [x for x in ElementTree.fromstring(view["svg"]).iter() if x.get("class") == "strip"]
    assert strips
    for strip in strips:
        frame = frames[strip.get("data-part").split("-")[1]]
        x, y, width, height = (float(frame.get(name)) for name in ("x", "y", "width", "height"))
        assert all(x < u < x + width and y < v < y + height for u, v in points(strip.get("d")))
