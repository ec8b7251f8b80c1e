"""How long documents are set: their length, contents, running heads and bookmarks."""

import re
from itertools import pairwise
from math import hypot

import pypdfium2
import pypdfium2.raw as pdfium
import pytest
from pages import MARGIN, letters, pdf_body, polynomials
from support import ENGINES, ci_only, complaints, latex, needs_tex, sampled

import klfig
from klfig.maths.words import all_words

pytestmark = needs_tex


def spelled(page, keep):
    return "".join(letter for letter, _, y, _, _ in letters(page) if keep(page.get_height() - y))


def links(pdf, page):
    """The page that each link leads to."""
    for k in range(pdfium.FPDFPage_GetAnnotCount(page)):
        link = pdfium.FPDFAnnot_GetLink(pdfium.FPDFPage_GetAnnot(page, k))
        yield pdfium.FPDFDest_GetDestPageIndex(pdf, pdfium.FPDFLink_GetDest(pdf, link)) + 1


def check_the_ways_to_a_word(path, letter, n):
    """The contents, their links, the bookmarks and the running heads all agree with the pages."""
    words, heading = all_words(n), rf"{letter}=([12]{{{n}}})"
    with pypdfium2.PdfDocument(path) as pdf:
        heads = [spelled(page, lambda depth: depth < MARGIN) for page in pdf]
        bodies = [spelled(page, lambda depth: depth > MARGIN) for page in pdf]
        marks = {mark.get_title(): mark.get_dest().get_index() + 1 for mark in pdf.get_toc()}
        linked = list(links(pdf, pdf[0]))
    contents, _, bodies[0] = bodies[0].partition("Thenotation")
    pages = {word: k for k, body in enumerate(bodies, 1) for word in re.findall(heading, body)}
    assert list(pages) == words
    listed = re.findall(rf"{heading}\.+(\d+)", contents)
    assert {word: int(page) for word, page in listed} == pages
    assert linked[-len(listed) :] == [int(page) for _, page in listed]
    assert {word: marks[f"{letter} = {word}"] for word in words} == pages
    for k in range(1, len(bodies)):
        begun = [word for word in words if pages[word] <= k][-1:]  # on an earlier page
        begun = [] if re.match(heading, bodies[k]) else begun
        there = begun + re.findall(heading, bodies[k])
        assert re.findall(heading, heads[k]) == sorted({there[0], there[-1]})
    return len(bodies)


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_gallery_of_all_words_is_short_and_leads_to_each(here, engine):
    assert not complaints(latex(klfig.gallery(n=4).latex(plain_tikz=False), engine=engine))
    assert check_the_ways_to_a_word("doc.pdf", "β", 4) <= 8


@ci_only
def test_a_longer_gallery_and_a_long_table_do_too(here):
    assert not complaints(latex(klfig.gallery(n=5, m=2).latex(plain_tikz=False)))
    assert check_the_ways_to_a_word("doc.pdf", "β", 5) <= 24
    assert not complaints(latex("".join(klfig.table(6).lines("latex"))))
    assert check_the_ways_to_a_word("doc.pdf", "α", 6) <= 14


def test_a_long_gallery_of_marked_trees_keeps_two_columns(here):
    path = klfig.gallery("1" * 12, "222112112121", limit=101).save("g.pdf")
    with pypdfium2.PdfDocument(path) as pdf:
        captions = {round(x / 100) for letter, x, *_ in letters(pdf[1]) if letter == "("}
    assert len(captions) == 2


def test_few_pages_are_not_bought_with_small_print(here):
    """Text has 10 points, captions 8, and a box of a configuration is 0.6 cm across."""
    with pypdfium2.PdfDocument(klfig.gallery(n=4).save("g.pdf")) as pdf:
        page = pdf[len(pdf) - 1]
        sizes = {(letter, round(size)) for letter, _, _, _, size in letters(page) if letter in "αP"}
        assert sizes == {("α", 10), ("P", 10)}
        assert min(size for letter, *_, size in letters(page) if letter == "(") > 7.9
        *_, last = page.get_objects([pdfium.FPDF_PAGEOBJ_PATH])
        side = hypot(*last.get_matrix().get()[:2])  # of a box, in points
        assert side * 2**0.5 * 2.54 / 72 == pytest.approx(0.6, abs=0.002)
    with pypdfium2.PdfDocument(klfig.table(5).save("t.pdf")) as pdf:
        assert {round(size) for letter, *_, size in letters(pdf[1]) if letter == "t"} == {10}


def test_a_heading_stands_near_its_text(here):
    with pypdfium2.PdfDocument(klfig.gallery("11", "21").save("g.pdf")) as pdf:
        found = list(letters(pdf[0]))
    text = "".join(letter for letter, *_ in found)
    start = text.index("Conventions")
    lines = [found[k][2] for k in (start - 1, start, text.index("Thenotation"))]
    above, below = (upper - lower for upper, lower in pairwise(lines))
    assert above > 1.5 * below > 0


def test_a_long_polynomial_follows_the_configurations(here):
    pair = "1^{12}", "222112112121"
    text = pdf_body(klfig.gallery(*pair, limit=6).save("g.pdf")).partition("Rule II and")[0]
    before, _, after = text.rpartition("(6)")
    assert polynomials(before) == {}
    assert polynomials(after) == {"+": {klfig.poly(*pair).sympy()}}
    short = pdf_body(klfig.gallery("111111", "211212").save("g.pdf")).partition("(1) 1")[0]
    assert polynomials(short) == {"+": {klfig.poly("111111", "211212").sympy()}}


@pytest.mark.parametrize(
    "table",
    [
        {"type": "A5/3", "notation": "partition", "sign": "-"},  # a matrix with upright names
        {"type": "D6", "notation": "reduced"},
        {"type": "A39/1", "notation": "permutation", "sign": "-"},  # names longer than a line
        {"n": 1},
    ],
    ids=str,
)
def test_a_table_with_long_names_keeps_to_the_page(here, table):
    assert not complaints(latex("".join(klfig.table(**table).lines("latex"))))
