"""Answers in PGF's basic layer, with looked-up lengths, draw what plain TikZ draws."""

import random
import re
from pathlib import Path

from support import document, latex, needs_tex, sample_size

import klfig
from klfig.figures import build
from klfig.figures.kinds import TYPED
from klfig.manuscript import answers, generated
from klfig.manuscript.record import read_record

PREAMBLE = r"""\usepackage{klfig}\pagestyle{empty}
\usetikzlibrary{arrows.meta, bending, patterns, snakes}
\usetikzlibrary{decorations.markings, decorations.pathmorphing}"""
# The reference has answers of format 3, which are plain TikZ, and parses every length.
PARSE_ALL = r"\makeatletter \let\klfig@seal\klfig@sealwithparser \makeatother"

# It has open and closed lines, an arc, dots, a fill, a shade, and labels in both sizes.
MIXED = "bijection 111 211 --index 3 --colour --numbers --highlight strip-1"
STYLES = [
    *("red", "draw=blue, fill=yellow", "line width=2pt", "thin", "dashed", "opacity=0.4"),
    *("<->", "-{Stealth[bend]}, shorten <=2pt, shorten >=1pt", "rounded corners=2pt"),
    *("double", "line cap=round, line join=bevel", "even odd rule, fill=green"),
    "decorate, decoration={zigzag, segment length=4mm}",
    r"postaction={decorate, decoration={markings, mark=at position .5 with \arrow{>}}}",
    *("preaction={draw=yellow, line width=3pt}", "postaction={draw=red, dotted}"),
    *("pattern=dots", "left color=red, right color=blue", "snake=bumps"),
    *("rotate=30", "yscale=-0.7", "scale=1.3", "x=3mm", "y={(1mm,4mm)}", "xslant=0.5", "overlay"),
    *("shift={(1,1)}", "insert path={(0,0) -- (1,1)}", r"path picture={\fill circle (9pt);}"),
    *("inner sep=1pt, minimum size=6mm", r"node font=\Large", "outer sep=auto, draw"),
]
# Each place applies the style @ to the whole figure, to roles, to a part or to TikZ's hooks.
PLACES = [
    "every figure/.style={@}",
    ", ".join(f"every {role}/.style={{@}}" for role in ("strip", "arc", "vertex", "label")),
    "strip-1/.style={@}, arc-1/.style={@}",
    "every path/.style={@}",
]
OTHER_KEYS = [
    *("", "baseline", "baseline=(current bounding box.center)", "trim left=2mm", "scale=0.2"),
    *("every circle/.style={xscale=2}", "width=3cm", "rotate=20, transform shape"),
    r"then={\draw[->] (strip-1) -- (current bounding box.north west) node {x};}",
]
EXAMPLES = [
    build.build(kind.example).command.removeprefix("klfig draw ") for kind in TYPED.values()
]


def request(keys, text):
    # The frame shows the bounding box and the baseline.
    return rf"x\fbox{{\klfig[{keys}]{{{text}}}}}"


def both_ways(cases, typeset, preamble=PREAMBLE):
    """Return what `typeset` makes of the cases, with plain TikZ and then with the basic layer."""
    body = "\n\\clearpage\n".join(cases)
    Path("doc.tex").write_text(document(body, preamble))
    klfig.sync("doc")
    fast = Path(generated.NAME).read_text()
    assert r"\klfig@lineto" in fast
    new = typeset(document(body, preamble))
    bodies = answers.answer_all(read_record(Path("doc.klq").read_bytes()), 3).bodies
    Path(generated.NAME).write_text(generated.merged("", "doc.tex", bodies))
    return typeset(document(body, preamble + PARSE_ALL)), new


def operators(source):
    """Compile with pdflatex, and return the PDF operators of each page."""
    log = latex(r"\pdfcompresslevel=0 " + source)
    assert "not synced" not in log
    streams = re.findall(rb"\nstream\n(.*?)endstream", Path("doc.pdf").read_bytes(), re.S)
    return [stream for stream in streams if b"[(x)" in stream]


def differing(cases):
    old, new = both_ways(cases, operators)
    assert len(old) == len(cases)
    return [case for case, a, b in zip(cases, old, new, strict=True) if a != b]


@needs_tex
def test_every_style_gives_the_same_operators_in_every_place(here):
    chosen = random.Random(0)
    keys = [
        place.replace("@", style)
        for style in STYLES
        for place in sample_size([chosen.choice(PLACES[:2] + PLACES)], PLACES)
    ]
    assert differing([request(each, MIXED) for each in keys + OTHER_KEYS]) == []


@needs_tex
def test_every_kind_gives_the_same_operators_under_styles(here):
    chosen = random.Random(0)
    cases = [
        request(f"every path/.style={{{style}}}" if style else "", text)
        for text in EXAMPLES
        for style in ["", *chosen.sample(STYLES, sample_size(1, len(STYLES)))]
    ]
    assert differing(cases) == []
