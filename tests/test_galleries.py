"""Galleries as PDF."""

import re
from pathlib import Path

import pypdfium2
import pytest
import sympy
from support import (
    ENGINES,
    complaints,
    latex,
    needs_tex,
    page_images,
    page_texts,
    pairs,
    pdf_text,
    stray_ink,
)

import klfig
from klfig.documents import galleries
from klfig.documents.blocks import Display, Grid
from klfig.figures import trees
from klfig.maths.pairs import Pair
from klfig.render.formulas import plain

GALLERIES = {
    "pair": {"alpha": "111111", "beta": "211212"},
    "one letter": {"alpha": "1", "beta": "2", "sign": "-"},
    "empty region": {"alpha": "1212", "beta": "1212", "m": 1},
    "long polynomial": {"alpha": "1^{12}", "beta": "222112112121", "limit": 30},
    "thirty letters": {"alpha": "1^{30}", "beta": "2^{12}(112)^{6}", "limit": 3, "m": 12},
    "hundred letters": {"alpha": "1^{100}", "beta": "2^{40}(112)^{20}", "limit": 2, "m": 1},
    "deep tree": {"alpha": "1^{60}", "beta": "21^{59}", "limit": 4, "title": "A long title " * 9},
    "words": {"n": 5},
    "words, sign minus": {"n": 4, "sign": "-", "m": 2},
    "paper": {"paper": True},
}


@needs_tex
@pytest.mark.parametrize("name", GALLERIES)
def test_a_gallery_is_well_set_in_one_pass(here, name):
    log = latex(klfig.gallery(**GALLERIES[name]).latex())
    assert not complaints(log)
    assert ".pfb>" in log and "pk>" not in log  # the embedded fonts: outlines, and no bitmaps
    texts = page_texts("doc.pdf")
    assert all(text.endswith(f" {k}") for k, text in enumerate(texts, 1))
    assert " ".join(texts).count("Shigechi") == 1
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        assert len(list(pdf.get_toc())) >= 4


def read(document):
    """The cards' weights and the displayed polynomials, as SymPy reads their text."""
    weights, displayed = [], []
    for block in document.blocks:
        if isinstance(block, Grid):
            weights.append([sympy.sympify(plain(c.weight)) for c in block.cards if c.weight])
        elif isinstance(block, Display):
            name, value = plain(block.formula).split(" = ")
            displayed.append((name[-1], sympy.expand(sympy.sympify(value))))
    return [some for some in weights if some], displayed


@pytest.mark.parametrize("m", [None, 1, 2])
def test_the_printed_sums_are_those_of_the_weights_shown(m):
    weights, displayed = read(galleries.of_pair(Pair("111112", "221212", 1, m), None, None))
    for sign, shown in zip("+-", [*weights, []], strict=False):
        p = klfig.poly("111112", "221212", sign=sign, m=m, method="hecke").sympy()
        assert sum(shown) == p and {value for s, value in displayed if s == sign} == {p} - {0}


def test_a_gallery_whose_weights_miss_the_polynomial_is_not_written(here, monkeypatch):
    monkeypatch.setattr(trees, "weight", lambda *_: (0, 0, 1))
    with pytest.raises(AssertionError, match="do not add up"):
        klfig.gallery("11", "21").save("g.html")
    assert not list(here.iterdir())


@pytest.mark.parametrize("sign", "+-")
def test_all_words_show_every_pair_and_configuration(sign):
    page = klfig.gallery(n=4, sign=sign).html()
    commands = re.findall(r"<template>% klfig draw strips (\d+) (\d+) .*?--index (\d+)", page)
    expected = [
        (a, b, str(c.index)) for a, b in pairs(4) for c in klfig.configurations(a, b, sign=sign)
    ]
    assert sorted(commands) == sorted(expected)
    assert page.count("<template>% klfig draw links") == 16


@needs_tex
@pytest.mark.parametrize(
    ("options", "covered"), [("1^8 22111211", [("1^8", "22111211")]), ("-n 4", pairs(4))]
)
def test_every_page_of_a_limited_gallery_says_so(cli, options, covered):
    total = sum(len(klfig.configurations(a, b)) for a, b in covered)
    assert cli(f"gallery {options} --limit 30 -o g.pdf").status == 0
    texts = page_texts("g.pdf")
    assert len(texts) > 1 and all(f"Showing 30 of {total} configurations" in text for text in texts)
    assert cli(f"gallery {options} --limit 30 -o g.html").status == 0
    assert len(re.findall(r"<figure data-weight", Path("g.html").read_text())) == 30


def test_a_limited_gallery_prints_the_sum_of_what_it_shows():
    weights, displayed = read(galleries.of_pair(Pair("111111", "211212", 1, None), 3, None))
    assert len(weights[0]) == 3 and displayed[-1] == ("S", sum(weights[0]))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["pair", "paper"])
def test_the_fast_form_and_plain_tikz_give_the_same_pages(here, name, engine):
    gallery = klfig.gallery(**GALLERIES[name])
    assert "tikz" not in gallery.latex()
    assert r"\klpdf" not in gallery.latex(plain_tikz=True).partition(r"\begin{document}")[2]
    fast = page_images(gallery.save("fast.pdf", engine=engine))
    plain_tikz = page_images(gallery.save("plain.pdf", plain_tikz=True, engine=engine))
    assert [stray_ink(a, b, reach=2) for a, b in zip(fast, plain_tikz, strict=True)] == [0] * len(
        fast
    )
    assert "Conventions" in pdf_text("fast.pdf") or name == "paper"
