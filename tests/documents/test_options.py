"""The options of galleries and typeset tables: pages, bare content, q and strips."""

import re

import pypdfium2
import pytest
import sympy
from pages import captions, defined, html_body, letters, pdf_body, polynomials
from support import complaints, latex, needs_tex, page_texts, sample_size, sampled
from web_page import snippets

import klfig
from klfig.documents import requests
from klfig.documents.blocks import Catalogue, Grid

PAIR = "11111", "21212"
SIZES = {"a4": (595, 842), "letter": (612, 792), "a5": (420, 595)}
t, t_N, q, q_N = sympy.symbols("t t_N q q_N")


def in_t(shown):
    return sympy.expand(shown.subs({q: t**2, q_N: t_N**2}))


def drawn(gallery):
    """Return the command of each configuration's picture, from the web page's snippets."""
    figures = snippets(gallery.html(), "<figure data-weight")
    return [re.match("% (.*) --self-contained", text)[1] for text in figures]


@pytest.mark.parametrize("form", ["html", pytest.param("pdf", marks=needs_tex)])
@pytest.mark.parametrize(("sign", "pair"), [("+", PAIR), ("-", ("1122", "2211"))])
def test_a_bare_gallery_in_q_has_only_the_weights_and_their_sum(here, form, sign, pair):
    gallery = klfig.gallery(*pair, sign=sign, bare=True, q=True)
    text = html_body(gallery.html()) if form == "html" else pdf_body(gallery.save("g.pdf"))
    assert re.findall("[A-Z][a-z]+|t", text) == []
    shown = [(k, in_t(weight)) for k, weight in captions(text)]
    assert shown == [(c.index, c.weight.sympy()) for c in klfig.configurations(*pair, sign=sign)]
    assert sum(weight for _, weight in shown) == defined(*pair, sign, None)
    assert list(map(in_t, polynomials(text)[sign])) == [defined(*pair, sign, None)]


@sampled(1)
@pytest.mark.parametrize("subject", [{"alpha": "111", "beta": "211"}, {"n": 3}])
def test_q_reaches_every_polynomial_and_weight(subject):
    plain, squared = (html_body(klfig.gallery(**subject, q=each).html()) for each in (False, True))
    assert [(k, in_t(w)) for k, w in captions(squared)] == captions(plain)
    assert not any(weight.has(t, t_N) for _, weight in captions(squared))
    for sign, values in polynomials(squared).items():
        assert set(map(in_t, values)) == polynomials(plain)[sign]
        assert not any(p.has(t, t_N) for p in values)


@pytest.mark.parametrize(
    "options", [{"only": "tree"}, {"colour": True, "dividers": True}, {"weights": True, "q": True}]
)
def test_the_cards_are_the_figures_with_the_same_options(options):
    count = len(klfig.configurations(*PAIR))
    figures = [
        klfig.draw.bijection(*PAIR, index=k + 1, marks=True, **options) for k in range(count)
    ]
    assert drawn(klfig.gallery(*PAIR, bare=True, **options)) == [f.command for f in figures]
    flags = {f"--{name}" for name in options}
    assert all(flags <= set(each.split()) for each in drawn(klfig.gallery(n=2, **options)))


@sampled(1)
@needs_tex
@pytest.mark.parametrize("page", SIZES)
def test_each_kind_of_document_fits_its_page(here, cli, page):
    galleries = ["111111 211212", "-n 3", "--paper"]
    commands = [f"gallery {each} --no-plain-tikz" for each in galleries]
    commands = [
        "table 4 --format latex",
        *(f"gallery {g}" for g in galleries[: sample_size(0, 3)]),
        *commands,
    ]
    for command in commands:
        assert complaints(latex(cli(f"{command} --page {page}").out)) == []
        with pypdfium2.PdfDocument("doc.pdf") as pdf:
            assert {tuple(map(round, each.get_size())) for each in pdf} == {SIZES[page]}
            assert max(c[3] for each in pdf for c in letters(each)) < SIZES[page][0] - 38
    (text,) = (text for text in page_texts("doc.pdf") if "draw filling 21122" in text)
    assert "m11111" in text


def test_a_size_given_as_paper_is_answered_with_the_name_page():
    with pytest.raises(klfig.InputError, match="`page`"):
        klfig.gallery(paper="letter")
    with pytest.raises(klfig.InputError, match="`page`"):
        klfig.gallery("letter", paper=True)
    with pytest.raises(klfig.InputError, match="a5"):
        klfig.gallery(n=1, page="a3")


@pytest.mark.parametrize("text", ["1111 2121", "1111 2121 --sign -", "-n 3 --limit 7", "--type D4"])
def test_a_request_knows_its_number_of_pictures_in_advance(text):
    content, cards = requests.content("gallery", text.split()), []
    for block in content.blocks():
        if isinstance(block, Grid):
            cards += block.cards
        elif isinstance(block, Catalogue):
            cards += [card for entry in block.entries for card in entry.cards]
    assert len(cards) == content.size.pictures
