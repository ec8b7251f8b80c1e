"""What galleries and typeset tables display is read back, and compared with the definition."""

import re

import pytest
import sympy
from pages import POLYNOMIAL, captions, defined, html_body, pdf_body, polynomials, value
from support import needs_tex, pairs

import klfig
from klfig.maths.words import all_words

SETTINGS = [("+", None), ("-", None), ("+", 2), ("-", 1)]
FORMS = ["html", pytest.param("pdf", marks=needs_tex)]


def seen(gallery, form):
    return html_body(gallery.html()) if form == "html" else pdf_body(gallery.save("g.pdf"))


def numbered(alpha, beta, sign, m):
    return [(c.index, c.weight.sympy()) for c in klfig.configurations(alpha, beta, sign=sign, m=m)]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_a_gallery_of_all_words_shows_both_polynomials_of_every_pair(here, form, sign, m):
    text = seen(klfig.gallery(n=4, sign=sign, m=m), form)
    _, *pieces = re.split(r"α = (\d{4}), ?β = (\d{4})", text)
    entries = list(zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True))
    assert sorted((a, b) for a, b, _ in entries) == pairs(4)
    for alpha, beta, entry in entries:
        assert polynomials(entry) == {s: {defined(alpha, beta, s, m)} for s in "+-"}
        assert captions(entry) == numbered(alpha, beta, sign, m)
        assert sum(weight for _, weight in captions(entry)) == defined(alpha, beta, sign, m)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_the_gallery_of_a_pair_shows_its_weights_and_their_sums(here, form, sign, m):
    pair = "112112", "122121"
    text = seen(klfig.gallery(*pair, sign=sign, m=m), form)
    assert re.search(r"α = 112112, ?β = 122121", text)
    _, *sections = re.split("Rule I+ and", text)
    for s, section in zip("+-" if sign == "+" else "-+", sections, strict=True):
        assert polynomials(section)[s] == {defined(*pair, s, m)}
        assert captions(section) == numbered(*pair, s, m)
        assert sum(weight for _, weight in captions(section)) == defined(*pair, s, m)


@needs_tex
@pytest.mark.parametrize(("sign", "m"), SETTINGS)
def test_a_matrix_has_a_row_for_each_alpha(here, sign, m):
    text = pdf_body(klfig.table(3, sign=sign, m=m).save("t.pdf"))
    assert f"P_{{α,β}}^{{{sign}}}" in text
    cells = re.sub(r" ?([-+]) ", r"\1", text.partition("α\\β")[2]).split()
    words = all_words(3)
    assert cells[:8] == words and cells[8::9] == words
    for k, alpha in enumerate(words):
        row = cells[9 * k + 9 : 9 * k + 17]
        assert list(map(value, row)) == [defined(alpha, beta, sign, m) for beta in words]


@needs_tex
@pytest.mark.parametrize(("sign", "m", "q"), [(*s, s == ("+", 2)) for s in SETTINGS])
def test_a_long_table_lists_every_polynomial_that_is_not_zero(here, sign, m, q):
    text = pdf_body(klfig.table(5, sign=sign, m=m).save("t.pdf", q=q))
    assert f"P_{{α,β}}^{{{sign}}}" in text and ("q = t^{2}" in text) == q
    found = re.findall(rf"([12]{{5}}) ([12]{{5}}) ({POLYNOMIAL})", text)
    assert all(("q" if not q else "t") not in p for _, _, p in found)
    shown = [(a, b, value(p).subs("q", sympy.Symbol("t") ** 2)) for a, b, p in found]
    assert shown == [(a, b, p) for a, b in pairs(5) if (p := defined(a, b, sign, m))]
