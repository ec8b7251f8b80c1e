"""Answers in PGF's basic layer, with looked-up lengths, draw what plain TikZ draws."""

import random
import re
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from support import (
    ENGINES,
    ci_only,
    document,
    latex,
    needs,
    needs_tex,
    page_images,
    sample_size,
    sampled,
)

import klfig
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.figures.request import of_text
from klfig.manuscript import generated
from klfig.render import tikz
from klfig.scene.items import ROLES

PREAMBLE = r"""\usepackage{klfig}\pagestyle{empty}
\usetikzlibrary{arrows.meta, bending, patterns, snakes}
\usetikzlibrary{decorations.markings, decorations.pathmorphing}"""
# The reference has answers in plain TikZ, as snippets are, and parses every length.
PARSE_ALL = r"\makeatletter \let\klfig@fastlengths\relax \makeatother"

# It has open and closed lines, an arc, dots, a fill, a shade, and labels in both sizes.
MIXED = "bijection 1111 2121 --index 3 --colour --numbers --highlight strip-1"
STYLES = [
    *("red", "draw=blue, fill=yellow", "line width=2pt", "thin", "dashed", "opacity=0.4"),
    *("<->", "-{Stealth[bend]}, shorten <=2pt, shorten >=1pt", "rounded corners=2pt"),
    *("double", "line cap=round, line join=bevel", "even odd rule, fill=green"),
    *("preaction={draw=yellow, line width=3pt}", "postaction={draw=red, dotted}"),
    *("pattern=dots", "left color=red, right color=blue", "snake=bumps"),
    *("scale=1.3", "x=3mm", "overlay"),
    *("shift={(1,1)}", "insert path={(0,0) -- (1,1)}", r"path picture={\fill circle (9pt);}"),
    *("inner sep=1pt, minimum size=6mm", r"node font=\Large", "outer sep=auto, draw"),
]
# These are errors on a whole figure.
TURNS = ["rotate=30", "yscale=-0.7", "y={(1mm,4mm)}", "xslant=0.5"]
# Keys that apply the style @ to every role, and to the whole figure or to two parts.
ON_ROLES = ", ".join(["own/.style={@}", *(f"every {role}/.style=/klfig/own" for role in ROLES)])
ELSEWHERE = ["every figure/.style={@}", "strip-1/.style={@}, arc-2/.style={@}"]
# PGF cannot decorate a small circle, so these go only on lines and arcs.
DECORATIONS = [
    "decorate, decoration={zigzag, segment length=4mm}",
    r"postaction={decorate, decoration={markings, mark=at position .5 with \arrow{>}}}",
]
OTHER_KEYS = [
    *(f"every strip/.style={{{each}}}, every arc/.style={{{each}}}" for each in DECORATIONS),
    *(f"strip-1/.style={{{each}}}, arc-2/.style={{{each}}}" for each in DECORATIONS),
    *("", "baseline", "baseline=(current bounding box.center)", "trim left=2mm", "scale=0.2"),
    *("/tikz/every path/.style={draw=red, line width=3pt, yshift=1cm}", "every node/.style=draw"),
    *("/tikz/every circle/.style={xscale=2}", "width=3cm"),
    r"then={\draw[->] (strip-1) -- (current bounding box.north west) node {x};}",
]
EXAMPLES = [
    build.build(of_text(kind.example)).command.removeprefix("klfig draw ")
    for kind in TYPED.values()
]


def request(keys, text):
    # The frame shows the bounding box and the baseline.
    return rf"x\fbox{{\klfig[{keys}]{{{text}}}}}"


def both_ways(cases, typeset):
    """Return what `typeset` makes of the cases, with plain TikZ and then with the basic layer."""
    body = "\n\\clearpage\n".join(cases)
    Path("doc.tex").write_text(document(body, PREAMBLE))
    klfig.sync("doc")
    assert r"\klfig@moveto" in Path(generated.NAME).read_text()
    new = typeset(document(body, PREAMBLE))
    real = tikz.template("figure/figure.tex")
    plain = SimpleNamespace(render=lambda **given: real.render(**given | {"basic_layer": False}))
    with patch.object(tikz, "template", lambda _: plain):
        klfig.sync("doc")
    assert r"\klfig@moveto" not in Path(generated.NAME).read_text()
    return typeset(document(body, PREAMBLE + PARSE_ALL)), new


def operators(source):
    """Compile with pdflatex, and return the PDF operators of each page."""
    log = latex(r"\pdfcompresslevel=0 " + source)
    assert "not synced" not in log
    assert "has no part" not in log
    assert "no role" not in log
    streams = re.findall(rb"\nstream\n(.*?)endstream", Path("doc.pdf").read_bytes(), re.S)
    return [stream for stream in streams if b"[(x)" in stream]


def differing(cases):
    old, new = both_ways(cases, operators)
    assert len(old) == len(cases)
    return [case for case, a, b in zip(cases, old, new, strict=True) if a != b]


@ci_only
@needs_tex
def test_every_style_gives_the_same_operators_in_every_place(here):
    keys = [ON_ROLES.replace("@", style) for style in STYLES + TURNS]
    elsewhere = [place.replace("@", style) for style in STYLES for place in ELSEWHERE]
    keys += random.Random(0).sample(elsewhere, sample_size(10, len(elsewhere)))
    assert differing([request(each, MIXED) for each in keys + OTHER_KEYS]) == []


@needs_tex
def test_every_kind_gives_the_same_operators_under_styles(here):
    chosen = random.Random(0)
    cases = [
        request(ON_ROLES.replace("@", style) if style else "", text)
        for text in EXAMPLES
        for style in ["", *chosen.sample(STYLES + TURNS, sample_size(1, len(STYLES)))]
    ]
    assert differing(cases) == []


FOR_DRIVERS = [request(keys, MIXED) for keys in ("", "<->, rounded corners=2pt, double")]


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES[1:])
def test_other_engines_give_the_same_pixels(here, engine):
    def pixels(source):
        assert "not synced" not in latex(source, engine=engine)
        return [image.tobytes() for image in page_images("doc.pdf")]

    old, new = both_ways(FOR_DRIVERS, pixels)
    assert old == new


@sampled(1)
@needs("pdflatex", "latex", "tikz.sty")
@pytest.mark.parametrize("driver", ["dvips", "dvisvgm"])
def test_drivers_for_dvi_get_the_same_file(here, driver):
    def dvi(source):
        log = latex(source.replace("{article}", f"[{driver}]{{article}}"), engine="latex")
        assert f"pgfsys-{driver}.def" in log
        assert "not synced" not in log
        return re.sub(rb"TeX output [\d.:]+", b"", Path("doc.dvi").read_bytes())

    old, new = both_ways(FOR_DRIVERS, dvi)
    assert old == new
