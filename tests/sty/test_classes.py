"""Figures and requests in other people's documents."""

from pathlib import Path

import pytest
from support import (
    ENGINES,
    OWN_MACROS,
    ci_only,
    cropped,
    document,
    latex,
    needs,
    needs_tex,
    page_images,
    pdf_text,
    sample_size,
    sampled,
    stray_ink,
)

import klfig
from klfig.figures.paper_requests import PICTURES

pytestmark = needs_tex

# Between them these have every construct that a snippet can hold.
VARIED = [
    "links 122212222112 -m 2 --numbers",
    "tree 1^8 22111211 -m 2",
    "bijection 1^4 2121 --index 2 --dividers --colour --weights",
    "action 2 21",
    "shape 21 --caption Ça",
]


def places(figure):
    return rf"""{figure}

\wrap{{{figure}}}
\begin{{align}} x &= {figure} \\ y &= \klpoly{{111111 211212 -m 2 --factor}} \end{{align}}
"""


def build(kind="article", preamble="", engine="pdflatex", frame="{}"):
    """Every figure as a pasted snippet and as a request, in text, a macro and align."""
    figures = [klfig.figure(r).tikz() for r in VARIED] + [rf"\klfig{{{r}}}" for r in VARIED]
    body = "\n".join(frame.replace("{}", places(figure)) for figure in figures)
    caption = (
        r"\begin{figure}\caption{\klfig[scale=0.3]{links {1 2^{2}1}} $\klpoly{11 21}$}\end{figure}"
    )
    body += frame.replace("{}", caption) + ("" if kind == "beamer" else r"\listoffigures")
    preamble += r"\usepackage{amsmath,klfig}\newcommand\wrap[1]{\fbox{#1}}"
    Path("doc.tex").write_text(document(body, preamble, kind))
    klfig.sync("doc", engine=engine)
    log = latex(engine=engine) + latex(engine=engine)
    assert "klfig Warning" not in log
    assert "Missing character" not in log
    return pdf_text("doc.pdf").replace(" ", "")


POLYNOMIAL = "(1+t2)2(1+t4)"


@sampled(1)
@pytest.mark.parametrize("kind", ["article", "amsart", "scrartcl", "memoir"])
def test_in_each_class(here, kind):
    assert build(kind).count(POLYNOMIAL) == 10


@ci_only
def test_in_a_plain_beamer_frame(here):
    assert POLYNOMIAL in build("beamer", frame=r"\begin{frame}\relax {}\end{frame}")


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "language",
    [pytest.param(name, marks=needs(f"{name}.ldf")) for name in ("french", "spanish", "ngerman")],
)
def test_under_babel_with_each_engine(here, language, engine):
    if engine != "pdflatex" and language not in sample_size(["french"], [language]):
        pytest.skip("slow; runs if CI is set")
    assert (
        build(preamble=rf"\usepackage[{language}]{{babel}}", engine=engine).count(POLYNOMIAL) == 10
    )


@sampled(1)
@needs("french.ldf", "ngerman.ldf")
@pytest.mark.parametrize("language", ["french", "ngerman"])
def test_active_characters_in_a_request(here, language):
    body = r'\klfig{stack 2,1:UD 3,0} \klfig{links "2; 1" --caption "oui !"}'
    Path("doc.tex").write_text(
        document(body, rf"\usepackage[{language}]{{babel}}\usepackage{{klfig}}")
    )
    klfig.sync("doc")
    assert "klfig Warning" not in latex()
    assert "oui" in pdf_text("doc.pdf")


@pytest.mark.parametrize("order", [r"{own}\usepackage{{klfig}}", r"\usepackage{{klfig}}{own}"])
def test_beside_a_preambles_own_macros(here, order):
    preamble = r"\usepackage{tikz}" + order.format(own=OWN_MACROS)
    Path("doc.tex").write_text(
        document(klfig.draw.links("2").tikz() + r" \klfig{links 2 -m 7}", preamble)
    )
    klfig.sync("doc")
    latex()
    # The author's macro draws the snippet; a request always gets klfig's own.
    assert pdf_text("doc.pdf").count("OWN") == 1
    assert "7" in pdf_text("doc.pdf")


def test_snippets_need_only_the_papers_two_macros(here):
    snippets = [klfig.figure(r).tikz() for _, some in PICTURES.values() for r in some]
    latex(document("\n\n".join(snippets), r"\usepackage{tikz}" + OWN_MACROS, "amsart"))
    assert "OWN" in pdf_text("doc.pdf")


def picture(body, preamble=""):
    Path("doc.tex").write_text(document(body, r"\usepackage{klfig}\pagestyle{empty}" + preamble))
    klfig.sync("doc")
    latex()
    return cropped(page_images("doc.pdf")[0])


def count(image, colour):
    return sum(
        n
        for n, c in image.getcolors(image.width * image.height)
        if all(abs(a - b) < 90 for a, b in zip(c, colour, strict=True))
    )


def test_the_dotted_line_of_a_pair_clears_wide_arcs(here):
    body = r"\tikzpic{[scale=0.5]\linkpattern{11}{2/9,3/8,4/7,5/6}{11/1}{}{1/10}}"
    image = picture(body, r"\klfigset{every pair/.style={red, solid}, every arc/.style=blue}")

    def rows(colour):
        return [
            y for y in range(image.height) if count(image.crop((0, y, image.width, y + 1)), colour)
        ]

    assert max(rows((255, 0, 0))) < min(rows((0, 0, 255)))


@ci_only
def test_one_line_restyles_snippets_and_requests(here):
    for body in (
        klfig.draw.strips("111", "211", index=2).tikz(),
        r"\klfig{strips 111 211 --index 2}",
    ):
        assert not count(picture(body), (255, 0, 0))
        assert count(picture(body, r"\klfigset{every strip/.style={fill=red}}"), (255, 0, 0)) > 100
        assert count(picture(body, r"\klfigset{draw=red, line width=2pt}"), (255, 0, 0)) > 100


def test_a_surrounding_picture_circles_no_mark(here):
    around = r"\tikz[every node/.style={circle, draw}]\node[draw=none]{\klfig{links 122}};"
    assert stray_ink(picture(around), picture(r"\klfig{links 122}")) == 0


def test_the_keys_of_a_request(here):
    def same(keyed, spelt, preamble=""):
        first, second = picture(keyed, preamble), picture(spelt)
        return first.size == second.size and first.tobytes() == second.tobytes()

    assert same(r"\klfig[scale=0.4]{strips 111 211}", r"\klfig{strips 111 211 --scale 0.4}")
    assert same(r"\klfig{links 221}", r"\klfig{links 221 --numbers}", r"\klfigset{numbers, colour}")
    assert not same(r"\klfig[scale=0.4]{strips 111 211}", r"\klfig{strips 111 211}")


@sampled(1)
@pytest.mark.parametrize("word", ["1221222112", "22222111122", "22221122"])
def test_the_macro_draws_what_the_scene_holds(here, word):
    figure = klfig.draw.links(word, m=1)
    first, second = picture(figure.tikz()), picture(figure.tikz(self_contained=True))
    assert stray_ink(first, second) == 0
