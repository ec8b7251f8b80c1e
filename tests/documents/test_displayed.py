"""What galleries and typeset tables display is read back, and compared with the definition."""

import re
from itertools import product

import pytest
import sympy
from pages import POLYNOMIAL, captions, defined, html_body, pdf_body, polynomials, value
from support import document, latex, needs_tex, page_texts, pairs, sampled
from web_page import snippets, strokes

import klfig
from klfig.maths.words import all_words

SETTINGS = [("+", None), ("-", None), ("+", 2), ("-", 1)]
FORMS = ["html", pytest.param("pdf", marks=needs_tex)]
t, v = sympy.symbols("t v")

# Each type's long words with their names, which are written out here and not asked of klfig.
GRASSMANNIAN = {"1122": "∅", "1212": "(1)", "1221": "(2)", "2112": "(1,1)", "2121": "(2,1)"}
GRASSMANNIAN |= {"2211": "(2,2)"}
TYPE_D = {"1111": "e", "1122": "4", "1212": "24", "1221": "324", "2112": "124", "2121": "3124"}
TYPE_D |= {"2211": "23124", "2222": "423124"}


def seen(gallery, form):
    return html_body(gallery.html()) if form == "html" else pdf_body(gallery.save("g.pdf"))


def numbered(alpha, beta, sign, m):
    return [(c.index, c.weight.sympy()) for c in klfig.configurations(alpha, beta, sign=sign, m=m)]


def parts(text, heading):
    """What each heading names, with the text under it."""
    _, *pieces = re.split(heading, text)
    return list(zip(pieces[::2], pieces[1::2], strict=True))


def entries(text, name):
    """Return α, β and the text of each entry. A web page repeats the section's β after each α."""
    pieces = re.split(
        rf"α = ({name})(?: β = ({name}))?|β = ({name})", text.partition("has a section")[2]
    )
    found, beta = [], None
    for alpha, repeated, section, entry in zip(*(pieces[k::4] for k in (1, 2, 3, 4)), strict=True):
        beta = section or beta
        assert repeated in (None, beta)
        if alpha:
            found.append((alpha, beta, entry))
    return found


@sampled(1)
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_a_gallery_of_all_words_shows_both_polynomials_of_every_pair(here, form, sign, m):
    found = entries(seen(klfig.gallery(n=4, sign=sign, m=m), form), r"\d{4}")
    assert [(a, b) for a, b, _ in found] == sorted(pairs(4), key=lambda pair: pair[::-1])
    for alpha, beta, entry in found:
        assert polynomials(entry) == {s: {defined(alpha, beta, s, m)} for s in "+-"}
        assert captions(entry) == numbered(alpha, beta, sign, m)
        assert sum(weight for _, weight in captions(entry)) == defined(alpha, beta, sign, m)


@sampled(2)
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_the_gallery_of_a_pair_shows_its_weights_and_their_sums(here, form, sign, m):
    pair = "112112", "122121"
    text, _, conventions = seen(klfig.gallery(*pair, sign=sign, m=m), form).partition("Conventions")
    assert re.search(r"α = 112112 ?, β = 122121", text)
    _, *sections = re.split("Rule I+ and", text)
    for s, section in zip("+-" if sign == "+" else "-+", sections, strict=True):
        assert polynomials(section) == {s: {defined(*pair, s, m)}}
        assert captions(section) == numbered(*pair, s, m)
        assert sum(weight for _, weight in captions(section)) == defined(*pair, s, m)
    example = re.search(r"For example, (\d+) and (\d+)", conventions).groups()
    assert polynomials(conventions) == {"+": {defined(*example, "+", m)}}


@pytest.mark.parametrize(
    "options", [{"sign": "+"}, {"sign": "-"}, {"colour": True, "dividers": True}, {"weights": True}]
)
def test_each_picture_of_a_web_page_is_that_of_its_entry(options):
    page = klfig.gallery(n=3, m=2, **options).html()
    copied = iter(snippets(page, "<figure data-weight"))
    found = re.findall(r'<article id="pair-(\d+)-(\d+)"(.*?)</article', page, re.S)
    for alpha, beta, entry in found:
        cards = entry.split("<figure")[1:]
        assert len(cards) == len(numbered(alpha, beta, options.get("sign", "+"), 2))
        for index, card in enumerate(cards, 1):
            figure = klfig.draw.strips(alpha, beta, m=2, index=index, **options)
            assert (
                strokes(card) == [pytest.approx(k, abs=0.02) for k in strokes(figure.svg())] != []
            )
            assert next(copied) == figure.tikz(self_contained=True)
    assert len(found) == len(pairs(3))


def test_a_web_page_shows_every_kind_of_picture_as_its_svg_file_does():
    page = klfig.gallery(paper=True).html()
    for card, snippet in zip(page.split("<figure")[1:], snippets(page), strict=True):
        figure = klfig.figure(snippet)
        assert snippet == figure.tikz(self_contained=True)
        if card.count("<svg") == 1:
            assert strokes(card) == [pytest.approx(k, abs=0.03) for k in strokes(figure.svg())]
        texts = (re.findall("<text.*?>(.*?)</text>", each) for each in (card, figure.svg()))
        assert sorted(next(texts)) == sorted(next(texts))


@sampled(1)
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("kind", "notation", "names", "name"),
    [
        ("A3/2", "partition", GRASSMANNIAN, r"∅|\([\d, ]+\)"),
        ("D4", "reduced", TYPE_D, r"e|(?: ?s_\{\d\})+"),
    ],
)
def test_a_gallery_of_a_type_keeps_to_its_block_and_notation(
    here, form, kind, notation, names, name
):
    text = seen(klfig.gallery(type=kind, notation=notation), form)
    assert text.count(f"Type {kind}") == 1
    assert "Case" not in text
    # In type D klfig's word lacks the last letter, and m is 1.
    word = {shown: long[:3] if kind == "D4" else long for long, shown in names.items()}
    found = {
        tuple(word[re.sub("[ s_{}]", "", each)] for each in pair): polynomials(entry)
        for *pair, entry in entries(text, name)
    }
    below = [pair for pair in product(word.values(), repeat=2) if defined(*pair, "+", 1)]
    assert found == {pair: {s: {defined(*pair, s, 1)} for s in "+-"} for pair in below}


def matrix(text, size):
    """The names of the columns, those of the rows, and the entries."""
    cells = re.sub(r" ?([-+]) |(?<=,) ", r"\1", text.partition("α\\β")[2]).split()
    rows = [cells[k : k + size + 1] for k in range(size, len(cells), size + 1)]
    return cells[:size], [row[0] for row in rows], [list(map(value, row[1:])) for row in rows]


@needs_tex
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_a_matrix_has_a_row_for_each_alpha(here, sign, m):
    text, words = pdf_body(klfig.table(3, sign=sign, m=m).save("t.pdf")), all_words(3)
    assert f"P_{{α,β}}^{{{sign}}}" in text
    expected = [[defined(alpha, beta, sign, m) for beta in words] for alpha in words]
    assert matrix(text, 8) == (words, words, expected)


@needs_tex
def test_a_decomposition_matrix_is_in_v_and_in_its_notation(here):
    table = klfig.table(type="A3/2", notation="partition", sign="-", v=True)
    text, names = pdf_body(table.save("t.pdf")), list(GRASSMANNIAN.values())
    assert "Type A3/2" in text
    assert "m_{α} in C_{β}^{-}" in text
    assert "v = t^{-1}" in text

    def coefficient(alpha, beta):
        boxes = [sum(map(int, re.findall(r"\d", GRASSMANNIAN[w]))) for w in (alpha, beta)]
        return (defined(alpha, beta, "-", None) * t ** (boxes[0] - boxes[1])).subs(t, 1 / v)

    expected = [[coefficient(alpha, beta) for beta in GRASSMANNIAN] for alpha in GRASSMANNIAN]
    assert matrix(text, 6) == (names, names, expected)


@sampled(1)
@needs_tex
@pytest.mark.parametrize(("sign", "m", "q"), [(*s, s == ("+", 2)) for s in SETTINGS])
def test_a_long_table_lists_every_polynomial_that_is_not_zero(here, sign, m, q):
    text = pdf_body(klfig.table(5, sign=sign, m=m).save("t.pdf", q=q))
    assert f"P_{{α,β}}^{{{sign}}}" in text
    assert ("q = t^{2}" in text) == q
    found = [
        (alpha, beta, p)
        for alpha, row in parts(text.partition("not listed")[2], r"α = (\d{5})")
        for beta, p in re.findall(rf"(\d{{5}}) ({POLYNOMIAL})", row)
    ]
    assert all(("t" if q else "q") not in p for _, _, p in found)
    shown = [(a, b, value(p).subs("q", t**2)) for a, b, p in found]
    assert shown == [(a, b, p) for a, b in pairs(5) if (p := defined(a, b, sign, m))]


@needs_tex
def test_what_a_web_page_copies_needs_only_the_packages_that_it_names(here):
    copied = snippets(klfig.gallery(paper=True).html())
    assert {text.splitlines()[1] for text in copied} == {r"% Needs \usepackage{tikz}."}
    latex(document("\\newpage\n".join(copied), r"\usepackage{tikz}"))
    assert len(page_texts("doc.pdf")) == len(copied)
