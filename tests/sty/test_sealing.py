"""A figure takes the text's colour and klfig's keys, and nothing else from around it."""

import re
from pathlib import Path

import pytest
from support import (
    OWN_MACROS,
    ci_only,
    cropped,
    document,
    ink,
    latex,
    needs,
    needs_tex,
    page_images,
    page_texts,
    sampled,
    stray_ink,
)
from typeset import box, cut_out, only, pages, synced

import klfig

pytestmark = needs_tex

TREE, LINKS = "tree 1111111 2211211 --scale 0.6", "links 122212 -m 1 --numbers --scale 0.5"
OPTIONS = (
    "<->, dashed, rounded corners=5pt, shorten >=3pt, shorten <=2pt, line width=2pt, line cap=round"
)
STYLES = r"""every path/.style={->, densely dotted}, every scope/.style={xslant=0.0},
  every circle node/.style={fill}, every rectangle node/.style={yshift=4pt},
  every node/.style={circle, inner sep=9pt, minimum size=1cm, outer sep=5pt}, anchor=north west"""
AROUND = [
    rf"\tikz[{OPTIONS}]\node{{@}};",
    rf"\tikz[{STYLES}]\node{{@}};",
    r"\tikz{\tikzset{every picture/.style={scale=2, rotate=30, ->}}\node[align=center]{@};}",
    r"\tikz[baseline=(a.base), trim left=-4cm]\matrix[matrix of math nodes]{|(a)| x & @ \\};",
    r"\begin{tikzcd} @ \arrow[r] & B \end{tikzcd}",
    r"\begin{tikzcd}[sep=4cm] A \arrow[r, Rightarrow, dashed, <<{@}>>] & B \end{tikzcd}",
]
# Beyond TikZ's own keys, which are all that a self-contained snippet has.
FURTHER = [
    r"\tikz[opacity=0.3, font=\Large\bfseries, name prefix=x, draw=blue, fill=green]\node{@};",
    r"\tikz\node[text width=9cm, text depth=1cm, node font=\tiny]{@};",
    r"\tikzset{every picture/.style={->, scale=2}, every node/.style={draw, rotate=40}}@",
]
BETWEEN_COMMANDS = r"\tikz[->]\matrix{@ & \node{x};\\};"
LIBRARIES = r"\usepackage{tikz-cd}\usetikzlibrary{matrix}"


def placed(figure, surroundings):
    red = rf"{{\color{{red}}{figure}}}"
    quoted = (each.replace("<<", '"').replace(">>", '"') for each in ["@", *surroundings])
    return ["{" + each.replace("@", red) + "}" for each in quoted]


def differing(images, surroundings):
    alone, *others = map(cut_out, images)
    assert ink(alone, 140).histogram()[255] > 300
    return [each for each, k in zip(surroundings, others, strict=True) if stray_ink(alone, k, 2)]


@sampled(1)
@needs("tikz-cd.sty")
@pytest.mark.parametrize("form", ["request", "snippet", "own tikzpic"])
def test_a_figure_looks_the_same_anywhere(here, form):
    around = AROUND + FURTHER + [BETWEEN_COMMANDS] * (form != "own tikzpic")
    cases = []
    for k, words in enumerate((TREE, LINKS)):
        klfig.figure(words).save(f"f{k}.tex")
        cases += placed(rf"\klfig{{{words}}}" if form == "request" else rf"\input{{f{k}}}", around)
    own = OWN_MACROS.strip().splitlines()[0] * (form == "own tikzpic")
    images = pages(cases, LIBRARIES + own, dpi=200)
    half = len(images) // 2
    assert differing(images[:half], around) + differing(images[half:], around) == []


@needs("tikz-cd.sty")
def test_a_self_contained_snippet_seals_itself(here):
    klfig.figure(TREE).save("f.tex", self_contained=True)
    unsealed = re.sub(r"(?s)\\tikzset.*?(?=\\begin\{tikz)", "", Path("f.tex").read_text())
    cases = placed(r"\input{f}", AROUND) + placed(unsealed, AROUND[:1])
    latex(document("\\clearpage\n".join(cases), LIBRARIES + r"\pagestyle{empty}"))
    images = page_images("doc.pdf", 200)
    assert differing(images[:-2], AROUND) == []
    assert differing(images[-2:], AROUND[:1])  # so the comparison sees a leak


def test_what_a_figure_still_takes_and_what_it_leaves_alone(here):
    node = r"\tikz[line width=3pt]\node[draw=blue, minimum size=3cm]{%s};"
    coloured, keyed, hidden, framed, empty, own = pages(
        [
            r"\tikz\node[text=red]{\klfig{links 21}};",
            r"{\klfigset{every arc/.style=red}\tikz[->]\node{\klfig{links 21}};}",
            r"x\tikz\node[opacity=0]{\klfig[red]{links 21}};",
            node % r"\klfig{links 21}",
            node % "",
            r"\tikzset{every picture/.style=red}\tikzpic{\draw (0,0) -- (1,1);}",
        ]
    )
    assert box(coloured)
    assert box(keyed)
    assert box(own)
    assert not box(hidden)
    assert only(framed, "blue").tobytes() == only(empty, "blue").tobytes()


@sampled(1)
@needs("standalone.cls")
@pytest.mark.parametrize("options", ["tikz", "tikz, preview", "tikz, ignorerest"])
def test_each_figure_is_one_cropped_page_under_standalone(here, options):
    figures = ["links 1221", "action 2 21", "links 221 --zoom 2", "links 2^{20}1^{20}"]
    snippets = [klfig.figure(words).tikz() for words in figures[:3]]
    body = "\n".join([*(rf"\klfig{{{words}}}" for words in figures), *snippets])
    synced(body, kind="standalone", options=options)
    images = page_images("doc.pdf")
    for words, image in zip(figures + figures[:3], images, strict=True):
        drawn = cropped(image)
        assert image.width - drawn.width < 25, words
        assert image.height - drawn.height < 25, words
        assert ink(image, 140).histogram()[255] > 100
    klfig.figure(figures[0]).save("alone.pdf")
    assert stray_ink(cropped(images[0]), cropped(page_images("alone.pdf")[0]), 2) == 0
    assert images[3].width > 150 * 23 / 2.54  # there is no line to fit


@needs("beamer.cls")
def test_overlays_and_a_dark_slide(here):
    frames = r"""
    \begin{frame}A \klfig<2>{links 2 -m 7} \klfig[red]<3->{links 2 -m 8}
      \klpoly<1>{11 21}\end{frame}
    \setbeamercolor{normal text}{fg=white, bg=black}\usebeamercolor[fg]{normal text}
    \klfigset{every strip/.style={draw=none, fill=red}}
    \begin{frame}\klfig[colour, weights]{strip UD}\end{frame}
    \begin{frame}\input{f}\end{frame}
    \begin{frame}\klfig[weights]{strip UD}\end{frame}"""
    klfig.figure("strip UD --colour --weights").save("f.tex")
    synced(frames, r"\beamertemplatenavigationsymbolsempty", "beamer")
    assert [text.replace(" ", "") for text in page_texts("doc.pdf")[:3]] == ["A1−t2N", "A7", "A8"]
    # The fill is the author's red so that it can be found; only --colour makes the weight black.
    for image, black in zip(page_images("doc.pdf", 300)[3:], (True, True, False), strict=True):
        left, top, right, bottom = box(image)
        x, y = (left + right) // 2, top + (bottom - top) // 3
        darkest, _ = image.crop((x - 15, y - 15, x + 15, y + 15)).getchannel("R").getextrema()
        assert (darkest < 60) == black


@ci_only
@needs("forest.sty", "elocalloc.sty", "environ.sty", "inlinedef.sty", "pgfopts.sty")
def test_a_figure_keeps_its_labels_in_a_node_that_is_placed_later(here):
    klfig.figure(TREE).save("f.tex")
    klfig.figure(TREE).save("g.tex", self_contained=True)
    around = [r"\begin{forest}[{@}[x]]\end{forest}"]
    for figure in (rf"\klfig{{{TREE}}}", r"\input{f}", r"\input{g}"):
        assert differing(pages(placed(figure, around), r"\usepackage{forest}"), around) == []
