"""TeX measures a label, so its macros do not matter. Line width keys affect every line."""

import re
import shlex
from pathlib import Path

import pypdfium2
import pytest
from support import cropped, needs, needs_tex, sampled, stray_ink
from typeset import box, errors_by_line, only, pages

from klfig.figures.kinds import TYPED

pytestmark = needs_tex

MACROS = r"""
\usepackage{amsmath}
\newcommand\plain{\mathrm{leftmost}}
\DeclareRobustCommand\robust{\mathrm{leftmost}}
\NewDocumentCommand\modern{O{left}}{\mathrm{#1most}}
\newcommand\deep{\deeper}\newcommand\deeper{\robust}
"""
FIGURES = [
    r"\klfig{links 122121 --label point-3=@ --label point-4=@}",
    r"\klfig{strips 111111 211212 --index 8 --label strip-2=@}",
]


@pytest.mark.parametrize("figure", FIGURES)
def test_labels_that_look_alike_are_placed_alike(here, figure):
    texts = [r"\mathrm{leftmost}", r"\plain", r"\robust", r"\modern", r"\deep"]
    spelt, *others = map(cropped, pages([figure.replace("@", f"${t}$") for t in texts], MACROS))
    assert [stray_ink(spelt, image) for image in others] == [0] * 4


def test_a_reference_is_placed_as_its_number_is(here):
    start = r"\setcounter{equation}{6}\refstepcounter{equation}\label{it}"
    cases = [start + FIGURES[0].replace("@", r"\ref{it}"), FIGURES[0].replace("@", "7")]
    referred, typed = map(cropped, pages(cases, runs=2))
    assert stray_ink(referred, typed) == 0


@pytest.mark.parametrize(
    "words", ["strips 111111 211212 --index 8 --label strip-2=@", "links 2211 --label arc-2=@"]
)
def test_a_tall_label_covers_no_line(here, words):
    macros = r"\newcommand\tall[1]{\textcolor{#1}{\rule[-4mm]{3mm}{11mm}}}"
    ghost = r"\newcommand\ghost{\phantom{\tall{red}}}"
    asked = [rf"\klfig[blue, every leader/.style={{opacity=0}}]{{{words}}}"] * 2
    labels = (r"\tall{red}", r"\ghost")
    cases = [each.replace("@", label) for each, label in zip(asked, labels, strict=True)]
    with_label, without = pages(cases, macros + ghost)
    assert only(without, "blue").crop(box(with_label)).getextrema()[0] > 215


def pens(page):
    """List the width of every stroked line on a page, in the order of drawing."""
    found = []
    for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH]):
        fill, stroke, width = pypdfium2.raw.c_int(), pypdfium2.raw.c_int(), pypdfium2.raw.c_float()
        pypdfium2.raw.FPDFPath_GetDrawMode(each, fill, stroke)
        pypdfium2.raw.FPDFPageObj_GetStrokeWidth(each, width)
        found += [width.value] * stroke.value
    return found


@sampled(1)
@pytest.mark.parametrize(("key", "gain"), [("thick", 0.4), ("line width=1.5pt", 1.1)])
def test_a_pen_key_makes_every_line_of_every_kind_heavier(here, key, gain):
    examples = [shlex.join(kind.example.tokens) for kind in TYPED.values()]
    pages([rf"\klfig[{keys}]{{{words}}}" for words in examples for keys in ("", key)], dpi=10)
    assert not re.search("klfig Warning: (?!.*shrunk)", Path("doc.log").read_text())
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        widths = [pens(page) for page in pdf]
    for words, plain, heavy in zip(examples, widths[::2], widths[1::2], strict=True):
        assert plain, words
        assert heavy == pytest.approx([pen + gain for pen in plain], abs=0.02), words


@needs("ngerman.ldf")
def test_a_label_has_the_shorthands_of_the_text_around_it(here):
    labels = ('H"ohe', r"H\"ohe")
    cases = [rf"\klfig{{links 21 --label arc-1={label}}}" for label in labels]
    assert stray_ink(*pages(cases, r"\usepackage[ngerman]{babel}")) == 0


def test_a_mark_whose_package_is_missing_is_an_error(here):
    ((error,),) = errors_by_line([r"\klfig{pattern |$\tfrac12$}"])
    assert r"needs the package amsmath. Write \usepackage{amsmath}" in error
