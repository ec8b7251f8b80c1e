"""Keys that style and place a figure. A harmless key is silent."""

import re

import pytest
from PIL import ImageChops
from support import complaints, needs_tex, page_images, sampled
from typeset import box, pages, synced

pytestmark = needs_tex

PREAMBLE = r"""\usepackage[paperwidth=9cm, paperheight=7cm, margin=1cm]{geometry}\pagestyle{empty}
\usetikzlibrary{backgrounds}\tikzset{hanging/.style={baseline=(current bounding box.north)}}"""
# Each has text of the normal size, and the part point-2.
FIGURES = {
    "plain": r"\klfig[@]{links 221}",
    "shrunk": r"\klfig[width=1cm, @]{links 221 --scale 1}",
    "klfigset": r"{\klfigset{@}\klfig{links 221}}",
    "formula": r"$\klfig[@]{links 221}$",
    "panels": r"\klfig[width=2cm, @]{bijection 11 21 --index 2}",
}
ACTING = [
    *("baseline", "baseline=7mm", "baseline=-1ex", "baseline=(point-2)", "hanging"),
    *("baseline=(current bounding box.center)", "baseline={([yshift=1mm]point-2)}"),
    *("every figure/.style={baseline=(point-2)}", "name=f, baseline=(f-point-2)"),
    *("/tikz/baseline=(point-2)", "/tikz/red", "/tikz/every node/.style=red"),
    *(
        "trim left=3mm",
        "trim right=1mm",
        "trim left=(point-2)",
        "overlay",
        "overlay, shift={(1,1)}",
    ),
    *("opacity=0.3", "draw=red", "text=red", "color=red", r"font=\Large", "dashed", "numbers"),
    *("line width=3pt, line cap=round", "x=2mm", "y=2mm", "xscale=0.5", "nodes=draw"),
    *("every node/.style=draw", "every node/.append style=red", "/tikz/every path/.style=red"),
    *("show background rectangle", "framed, background rectangle/.style={fill=red}"),
    "baseline, local bounding box=all, baseline=(all.north)",
    *("nodes=fill, fill=red", "->, >=stealth", "baseline, yshift=3mm"),
    r"execute at end picture={\fill[red] (point-2) circle (2pt);}",
    r"execute at begin picture={\fill[red] (0,0) circle (2pt);}",
]
FOR_STRIPS = ["line width=3pt, line join=round", "rounded corners", "colour", "dividers", "weights"]
HARMLESS = ["shift={(1,1)}", ">=stealth", "fill=red", "text=red", "every node/.style=draw"]
HARMLESS += ["rounded corners", "weights", "colour", "mine/.style=red"]


def typeset(cases, preamble=PREAMBLE):
    """Return each case's page and its warnings, and last the warnings at the end of the run."""
    body = "".join(rf"\typeout{{case}}\noindent X{case}X\clearpage" + "\n" for case in cases)
    log = synced(body + r"\typeout{case}", preamble)
    warned = [complaints(each) for each in re.split(r"^case$", log, flags=re.M)[1:]]
    return page_images("doc.pdf", 100), warned


def centre(corners):
    left, top, right, bottom = corners
    return (left + right) / 2, (top + bottom) / 2


def same(first, second):
    return ImageChops.difference(first, second).getbbox() is None


@sampled(1)
@pytest.mark.parametrize("form", FIGURES)
def test_the_last_key_of_each_list_changes_the_page(here, form):
    table = ACTING + FOR_STRIPS * (form == "panels")
    before = {keys: re.sub(r"^(?:([^{]*), )?.*", r"\1", keys) for keys in table}
    every = list(dict.fromkeys([*before.values(), *table]))
    images, warned = typeset([FIGURES[form].replace("@", keys) for keys in every])
    page = dict(zip(every, images, strict=True))
    assert [keys for keys in table if same(page[keys], page[before[keys]])] == []
    assert [line for lines in warned for line in lines if "shrunk" not in line] == []


def test_a_harmless_key_is_silent(here):
    requests = (r"\klfig[%s]{links 21}", r"\klpoly[%s]{11 21}")
    _, warned = typeset([request % keys for request in requests for keys in HARMLESS])
    assert not any(warned)


def test_a_point_that_cannot_place_a_figure_gives_a_warning(here):
    _, warned = typeset([rf"\klfig[baseline={k}]{{links 21}}" for k in ("(nowhere)", "middle")])
    assert all("cannot be obeyed" in lines[0] for lines in warned[:2])


def test_a_baseline_puts_its_point_on_the_line(here):
    line = r"\textcolor{blue}{\rule[-1pt]{4mm}{2pt}}"
    dot = r"baseline=(point-2), then={\fill[red] (point-2) circle (3pt);}"
    cases = [line + each.replace("@", dot) for each in FIGURES.values()]
    for case, image in zip(cases, pages(cases), strict=True):
        assert centre(box(image))[1] == pytest.approx(centre(box(image, "blue"))[1], abs=2), case


@sampled(1)
@pytest.mark.parametrize("keys", ["", "baseline=(point-2), trim left=5mm", "overlay"])
def test_later_pictures_find_the_points_of_a_placed_figure(here, keys):
    own = rf"remember picture, name=f, then={{\fill[red] (point-2) circle (3pt);}}, {keys}"
    later = r"\tikz[remember picture, overlay]\fill[blue] (f-point-2) circle (0.5pt);"
    cases = [
        rf"\vspace*{{4cm}}\klfig[{own}, width={width}]{{path UUDD --scale 1}}{later}"
        for width in ("9cm", "1cm")
    ]
    for image in pages(cases, runs=2):
        assert centre(box(image)) == pytest.approx(centre(box(image, "blue")), abs=2)


def test_a_scale_may_have_any_unit(here):
    lengths = ["0.7cm", "6mm", "0.3in", "15pt", "16bp", "1.5em", "3ex", "2pc", "17dd", "1cc"]
    lengths += ["900000sp", "0.8"]
    measure = r"\sbox0{\klfig[scale=%s]{path UD}}\typeout{width \the\wd0, \the\dimexpr%s}"
    body = "".join(measure % (each, each.replace("0.8", "0.8cm")) for each in lengths)
    found = re.findall(r"^width (.*)pt, (.*)pt", synced(body), re.M)
    assert len(found) == len(lengths)
    for length, (width, unit) in zip(lengths, found, strict=True):
        assert float(width) == pytest.approx(2 * float(unit) + 3, abs=0.1), length  # with its dots


def test_the_texts_of_a_part_fade_with_it(here):
    labelled = {
        "strips 1^4 2121 --index 3 --weights": "strip-1",
        "strips 111 211 --all --weights": "panel-2-strip-1",
        "links 2211 --numbers": "point-2",
        "links 2211": "arc-1",
        "tree 1111 2211": "edge-3",
    }
    cases = []
    for words, part in labelled.items():
        request = rf"{{{words} --label '{part}=\textcolor{{red}}{{X}}'}}"
        cases += [rf"X\klfig[{part}/.style={{{k}}}]{request}" for k in ("solid", "transparent")]
    weight = r"X\klfig[every weight/.style=red, strip-1/.style={%s}]{strip UD --weights}"
    cases += [weight % "fill opacity=0, blue", weight % "opacity=0"]
    assert [bool(box(image)) for image in pages(cases)] == [True, False] * (len(cases) // 2)


def test_the_role_of_names_takes_its_style(here):
    [image] = pages([r"\klfig[every name/.style=red]{links 21 --names}"])
    assert box(image)
