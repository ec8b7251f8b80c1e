"""Turned requests in a manuscript, and the error for TikZ's own ways to turn a figure."""

import pytest
from support import needs_tex, stray_ink
from typeset import box, cut_out, errors_by_line, pages

import klfig

pytestmark = needs_tex

TURNING = [
    *("yscale=-1", "xscale=-1", "rotate=90", "rotate=180", "rotate=-30", "y=-5mm", "xslant=1"),
    *("rotate around={45:(1,1)}", "cm={0,1,1,0,(0,0)}", "every figure/.style={scale={-1}}"),
    *("rotate=90, transform shape", "transform canvas={yscale=-1}", "scale=-1"),
    *("/tikz/every path/.style={yscale=-1}", "/tikz/every scope/.style={rotate=90}"),
]
HARMLESS = ["", "xscale=2", "y=3mm", "rotate=360", "transform canvas={xshift=1pt}"]


def test_a_key_that_turns_or_mirrors_is_an_error(here):
    refused = [rf"\klfig[{keys}]{{links 1221}}" for keys in TURNING]
    refused += [
        r"\klfig[yscale=-1]{strips 111 211}",
        r"{\klfigset{yscale=-1}\input{snippet}}",
        r"\klgallery[xscale=-1]{11 21}",
    ]
    silent = [rf"\klfig[{keys}]{{links 1221}}" for keys in HARMLESS]
    silent += [
        r"\klfig[every node/.style=draw, baseline=(point-1)]{links 21}",
        r"\klfig[then={\node[rotate=45] at (0,0) {own};}, every mark/.style={rotate=9}]{links 2}",
        r"\klfig{links 1221 --flip --rotate 45}",
        r"\tikz[rotate=30]\node{\klfig[red]{links 1221}};",
    ]
    (here / "snippet.tex").write_text(klfig.draw.links("1221").tikz())
    found = errors_by_line(refused + silent)
    assert [bool(each) for each in found] == [True] * len(refused) + [False] * len(silent)
    assert all("--flip or --rotate DEG" in each[0] for each in found[: len(refused)])


def centre(sides):
    return (sides[0] + sides[2]) / 2, (sides[1] + sides[3]) / 2


def test_styles_and_then_follow_a_turn(here):
    keys = r"@/.style={draw=red, fill=red}, then={\fill[blue] (@) circle (0.2);}"
    cases = [
        rf"\klfig[{keys.replace('@', part)}, {width}]{{{words} {turn}}}"
        for part, words in (("box-3-1", "shape 221121 --grid"), ("line-3", "links 212"))
        for turn in ("--flip", "--rotate 45", "--flip --rotate -90")
        for width in ("width=9cm", "width=12mm")
    ]
    for case, image in zip(cases, pages(cases), strict=True):
        assert centre(box(image)) == pytest.approx(centre(box(image, "blue")), abs=2), case


def test_an_answer_draws_turned_arcs_as_a_snippet_does(here):
    figure = klfig.draw.links("222111", flip=True, rotate=45)
    words = figure.tikz().splitlines()[0].removeprefix("% klfig draw ")
    cases = [rf"\klfig{{{words}}}", figure.tikz(), figure.tikz(self_contained=True)]
    framed = [rf"\color{{red}}\fbox{{{case}}}" for case in cases]
    first, *others = map(cut_out, pages(framed))
    for other in others:
        assert other.size == pytest.approx(first.size, abs=1)
        assert not stray_ink(first, other)
