"""On seeded random requests: a label is plainly nearest its part, and a halo touches no text.

TeX measures the texts, and each part is sampled as a cloud of points, so no distance here comes
from the code that places labels.
"""

import json
import random
import warnings
from itertools import pairwise
from math import cos, dist, hypot, sin

import pytest
from drawn import elements, having, inside
from measured import measure, real
from support import needs_tex, sample_size

import klfig
from klfig.errors import InputError
from klfig.scene.bounds import CM
from klfig.scene.items import Arc, Dot, Inset, Label, Line
from klfig.scene.parts import own_parts, primitives

TEXTS = "$x$", "$n_2$", "$P$", "$i+1$", "$s_{i_1}$"
TURNS = "--flip", "--rotate 45", "--rotate 90", "--rotate 180", "--flip --rotate 135"
KNOWN = [
    "cups vv^^vo^^ov^^ --caps ^^^^vov^ov^v --type D10 --label arc-5=$n_2$",
    "bruhat 4 --label cover-2112-2121=$P$",
    "dual 1222212221 -m 1 --label mark-10=$P$ --highlight vertex-10",
    "dual 1212112122 -m 1 --label vertex-8=$x$",
    "cups ^vvo^vv --caps ^vvo^vv --label point-4=$P$ --highlight point-4 --rotate 90",
    "links 212221211 --highlight mark-3 --label mark-3=$s_{i_1}$",
]


def random_figures(seed):
    rng = random.Random(seed)
    beta = "2" + "".join(rng.choices("12", k=rng.randint(4, 7)))
    alpha, m = "1" * len(beta), rng.choice(["", "-m 1", "-m 2"])
    weight = "".join(rng.choices("v^v^o", k=7))
    for request in (
        f"tree {alpha} {beta} {m} {rng.choice(['', '--marks', f'--marks --random {seed}'])}",
        *(f"{kind} {beta} {m} {rng.choice(['', '--numbers'])}" for kind in ("links", "dual")),
        *(f"{kind} {beta}" for kind in ("cups", "path", "shape")),
        f"cups {weight} --caps {weight[::-1] if 'o' not in weight else weight}",
        f"strips {alpha} {beta} --random {seed}",
        "bruhat 3",
    ):
        try:
            plain = klfig.figure(f"{request} {rng.choice(TURNS) if seed % 2 else ''}")
        except InputError:  # A weight's ∨ and ∧ do not allow every turn.
            plain = klfig.figure(request)
        parts = rng.sample(plain.parts, min(3, len(plain.parts)))
        labels = {part: rng.choice(TEXTS) for part in parts[:2]}
        yield plain.styled(label=labels, highlight=parts[-2:]), labels


@pytest.fixture(scope="module")
def figures():
    with warnings.catch_warnings(action="ignore"):
        found = [each for seed in range(sample_size(8, 40)) for each in random_figures(seed)]
    for request in KNOWN:
        found.append((klfig.figure(request), [request.split("--label ")[1].split("=")[0]]))
    scenes = [figure._drawing.scene for figure, _ in found]
    measure(k for scene in scenes for k in primitives(scene) if isinstance(k, Label))
    return found


def letters(label, unit):
    dx, dy, width, height, depth = real(label)
    x, y = label.at[0] * unit + dx, label.at[1] * unit + dy
    return x - width / 2, y - (height + depth) / 2, x + width / 2, y + (height + depth) / 2


def cloud(item, unit):
    """Return points along the outline of an item, about a point apart."""
    if isinstance(item, Dot):
        x, y = item.at
        return [
            (x * unit + item.radius * cos(k), y * unit + item.radius * sin(k)) for k in range(44)
        ]
    if isinstance(item, Label):
        left, bottom, right, top = letters(item, unit)
        corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    elif isinstance(item, Arc):
        corners = [(x * unit, y * unit) for x, y in (item.point_at(k / 40) for k in range(41))]
    else:
        corners = [(x * unit, y * unit) for x, y in (*item.points, *item.points[: item.closed])]
    return [
        (a + (c - a) * k / steps, b + (d - b) * k / steps)
        for (a, b), (c, d) in pairwise(corners)
        for steps in [int(dist((a, b), (c, d))) + 1]
        for k in range(steps + 1)
    ]


def away(box, points):
    left, bottom, right, top = box
    return min(hypot(max(0, left - x, x - right), max(0, bottom - y, y - top)) for x, y in points)


def rivals(scene, label):
    """Yield the other parts to which a label could belong."""
    unit, parts = scene.unit * CM, own_parts(scene)
    own, box = parts[label.part], letters(label, unit)
    middle = (box[0] + box[2]) / 2 / unit, (box[1] + box[3]) / 2 / unit
    within = [k.name for k in parts.values() if k.area and inside(k.trace[0].points, *middle)]
    if own.area:
        yield from [] if own.name in within else ["the outside"]
        return
    yield from within
    clouds = {k: [p for each in v.trace for p in cloud(each, unit)] for k, v in parts.items()}
    # A point and the mark that stands on it count as one.
    twins = {f"{stem}-{own.name.split('-')[-1]}" for stem in ("point", "mark")} & parts.keys()
    same = twins if own.name in twins else {own.name}
    nearest, point = min(away(box, clouds[name]) for name in same), own.trace[0]
    for name, part in parts.items():
        if part.area or part.trace == own.trace or name in same:
            continue
        # No position is nearer to a point than to a line that ends there.
        if isinstance(point, Dot) and isinstance(part.trace[0], Line | Arc):
            x, y = point.at[0] * unit, point.at[1] * unit
            if away((x, y, x, y), clouds[name]) < 1:
                continue
        if away(box, clouds[name]) < 1.15 * nearest + 0.7:
            yield name


@needs_tex
def test_a_label_without_a_leader_is_plainly_nearest_its_part(figures):
    found, checked = [], 0
    for figure, labelled in figures:
        scene = figure._drawing.scene
        items, parts = list(primitives(scene)), own_parts(scene)
        led = {item.part for item in items if item.role == "leader"}
        for label in (k for k in items if isinstance(k, Label) and k.role == "label"):
            is_text = label.part in parts and isinstance(parts[label.part].trace[0], Label)
            if label.part in labelled and label.part not in led and not is_text:
                checked += 1
                found += [f"{figure!r}: {label.part} or {name}" for name in rivals(scene, label)]
    assert checked > len(figures)
    assert not found, "\n".join(found)


@needs_tex
def test_a_halo_or_a_shade_is_clear_of_other_text_and_behind_its_own(figures):
    found, checked = [], 0
    for figure, _ in figures:
        scene = figure._drawing.scene
        unit, parts, items = scene.unit * CM, own_parts(scene), list(primitives(scene))
        for pale in (k for k in items if k.role == "highlight" and getattr(k, "tone", 1) < 1):
            is_text = isinstance(parts[pale.part].trace[0], Label)
            if getattr(pale, "closed", False) and not is_text:
                continue  # The shade of an area lies behind all that the area holds.
            for label in (k for k in items if isinstance(k, Label)):
                box, checked = letters(label, unit), checked + 1
                if is_text and label.part == pale.part:
                    corners = [(x / unit, y / unit) for x in box[::2] for y in box[1::2]]
                    fits = all(inside(pale.points, *corner) for corner in corners)
                else:
                    fits = away(box, cloud(pale, unit)) > getattr(pale, "pen", 0) / 2
                if not fits and label.part != pale.part.replace("point-", "mark-", 1):
                    found.append(f"{figure!r}: {pale.part} and the text of {label.part}")
                elif not fits and label.role != "mark":
                    found.append(f"{figure!r}: {pale.part} and its own text")
    assert checked > len(figures)
    assert not found, "\n".join(found)


@pytest.mark.parametrize("request_", ["action 1 1121", "blocks 12112 -m 1", "blocks 222 --flip"])
@pytest.mark.parametrize("text", ["$x$", "$i+1$"])
def test_no_label_in_an_equation_stands_where_a_factor_would(request_, text):
    plain = klfig.figure(request_)
    for part in (part for part in plain.parts if "-line-" in part):
        items = plain.styled(label={part: text})._drawing.scene.items
        scenes = [k.scene for k in items if isinstance(k, Inset)]
        (scene,) = [each for each in scenes if part in own_parts(each)]
        own = [k for k in primitives(scene) if k.part == part]
        ((x, y),) = [k.at for k in own if isinstance(k, Label)]
        (left, _), (right, _) = next(k for k in primitives(scene) if k.role == "baseline").points
        assert left - 0.05 < x < right + 0.05 or not -0.5 < (-y if "flip" in request_ else y) < 1.2


@pytest.mark.parametrize("how", ["--highlight {}", "--label {}=x"])
def test_a_strips_label_stays_out_of_an_annotated_box(how):
    for x in range(1, 6):
        figure = klfig.figure(f"strip UDUD --weights --label strip-1=S {how.format(f'box-{x}-1')}")
        (label,) = having(figure, text="S")
        a, b = json.loads(figure.json())["parts"][f"box-{x}-1"]
        u, v = label.paths[0][0]
        assert abs(u - a) + abs(v - b) > 1


@pytest.mark.parametrize(
    "request_",
    [
        "strip UD --hide strip-1 --label box-1-1=Z",
        "links 21 --hide baseline --hide arc --label arc-1=Z",
    ],
)
def test_a_label_remains_where_all_else_is_hidden(request_):
    assert having(klfig.figure(request_), text="Z")


@pytest.mark.parametrize("order", ["3", "--type A4/2", "3 --interval 112 211"])
def test_a_hidden_vertex_takes_just_its_covers_along(order):
    whole = klfig.figure(f"bruhat {order}")
    for vertex in (part for part in whole.parts if part.startswith("vertex-")):
        kept = {part for part in whole.parts if vertex[7:] not in part.split("-")}
        assert {each.part for each in elements(whole.styled(hide=vertex))} - {""} == kept


@pytest.mark.parametrize("look", ["", "--dividers", "--colour"])
def test_hiding_the_fault_draws_the_stack_as_under_a_rule_that_it_keeps(look):
    def strokes(options):
        figure = klfig.figure(f"stack 1,0:UD 2,-1 -n 4 {look} {options}")
        return sorted((each.part, sorted(each.attributes.items())) for each in elements(figure))

    assert strokes("--hide fault") == strokes("--rule II")


@pytest.mark.parametrize("turn", ["", "--rotate 45", "--flip"])
def test_a_labelled_box_is_parted_from_the_rest_of_its_strip(turn):
    request = f"strips 111111 211212 --index 8 {turn}"
    plain, divided = klfig.figure(request), klfig.figure(f"{request} --dividers")

    def dividers(figure):
        return {frozenset(ends) for each in having(figure, role="divider") for ends in each.paths}

    boxes = [part for part in plain.parts if part.startswith("box-")]
    each = [dividers(plain.styled(label={box: "$x$"})) for box in boxes]
    assert set().union(*each) == dividers(divided)
    assert max(map(len, each)) == 2
