"""Galleries as PDF."""

import re
from pathlib import Path

import pypdfium2
import pytest
from pages import POLYNOMIAL, captions, html_body, value
from support import (
    ENGINES,
    complaints,
    latex,
    needs_tex,
    page_images,
    page_texts,
    pairs,
    pdf_text,
    sampled,
    stray_ink,
)
from web_page import snippets

import klfig
from klfig.documents.blocks import Card, Code, Document, Grid
from klfig.documents.latex import fixed_pages, stream
from klfig.documents.layout import PAGES
from klfig.figures.build import build
from klfig.figures.builders import trees
from klfig.figures.grammar import parse
from klfig.render import pdf as operators
from klfig.render import tikz

REDUCED = [i for k in range(10, 0, -1) for i in range(k, k + 10)]
GALLERIES = {
    "pair": {"alpha": "111111", "beta": "211212"},
    "one letter": {"alpha": "1", "beta": "2", "sign": "-"},
    "empty region": {"alpha": "1212", "beta": "1212", "m": 1},
    "long polynomial": {"alpha": "1^{12}", "beta": "222112112121", "limit": 30},
    "thirty letters": {"alpha": "1^{30}", "beta": "2^{12}(112)^{6}", "limit": 3, "m": 12},
    "hundred letters": {"alpha": "1^{100}", "beta": "2^{40}(112)^{20}", "limit": 2, "m": 1},
    "deep tree": {"alpha": "1^{60}", "beta": "21^{59}", "limit": 4, "title": "A long title " * 9},
    "words": {"n": 6, "limit": 700},
    "partitions with no type": {"n": 3, "notation": "partition", "sign": "-"},
    "reduced words": {"type": "D6", "notation": "reduced", "limit": 200},
    "weights": {"type": "A5/3", "notation": "weight", "sign": "-"},
    "long names": {"alpha": "e", "beta": REDUCED, "type": "A19/10", "notation": "reduced"},
    "words, sign minus": {"n": 4, "sign": "-", "m": 2},
    "paper": {"paper": True},
}


@sampled(4)
@needs_tex
@pytest.mark.parametrize("name", GALLERIES)
def test_a_gallery_is_well_set_in_one_pass(here, name):
    log = latex(klfig.gallery(**GALLERIES[name]).latex(plain_tikz=False))
    assert not complaints(log)
    assert ".pfb>" in log
    assert "pk>" not in log
    texts = page_texts("doc.pdf")
    assert all(text.endswith(f" {k}") for k, text in enumerate(texts, 1))
    assert " ".join(texts).count("Shigechi") == 1
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        assert len(list(pdf.get_toc())) >= 4


def test_a_gallery_whose_weights_miss_the_polynomial_is_not_written(here, monkeypatch):
    monkeypatch.setattr(trees, "weight", lambda *_: (0, 0, 1))
    with pytest.raises(AssertionError, match="do not add up"):
        klfig.gallery("11", "21").save("g.html")
    assert not list(here.iterdir())


@pytest.mark.parametrize("sign", "+-")
def test_all_words_show_every_pair_and_configuration(sign):
    page = klfig.gallery(n=4, sign=sign).html()
    page = "".join(snippets(page))
    commands = re.findall(r"% klfig draw strips (\d+) (\d+) .*?--index (\d+)", page)
    expected = [
        (a, b, str(c.index)) for a, b in pairs(4) for c in klfig.configurations(a, b, sign=sign)
    ]
    assert sorted(commands) == sorted(expected)
    assert page.count("% klfig draw links") == 16


@needs_tex
@pytest.mark.parametrize(
    ("options", "covered"), [("1^8 22111211", [("1^8", "22111211")]), ("-n 4", pairs(4))]
)
def test_every_page_of_a_limited_gallery_says_so(cli, options, covered):
    total = sum(len(klfig.configurations(a, b)) for a, b in covered)
    assert cli(f"gallery {options} --limit 30 -o g.pdf").status == 0
    texts = page_texts("g.pdf")
    assert len(texts) > 1
    assert all(f"Showing 30 of {total} configurations" in text for text in texts)
    assert cli(f"gallery {options} --limit 30 -o g.html").status == 0
    assert len(re.findall(r"<figure data-weight", Path("g.html").read_text())) == 30


def test_a_limited_gallery_prints_the_sum_of_what_it_shows():
    text = html_body(klfig.gallery("111111", "211212", limit=3).html())
    weights = [weight for _, weight in captions(text)]
    assert len(weights) == 3
    assert value(re.search(f"S = ({POLYNOMIAL})", text)[1]) == sum(weights)


def test_a_limit_that_ends_with_a_pair_is_still_stated():
    page = klfig.gallery(n=3, limit=3).html()
    assert re.findall('<article id="pair-(.*?)"', page) == ["111-111", "111-112", "112-112"]
    assert page.count("no further pair") == 1
    assert page.count('<section id="word-') == 8


def test_equal_galleries_are_equal():
    gallery = klfig.gallery("1111", "2121", m=2)
    assert {gallery, klfig.gallery("1^4", "(21)^2", sign="plus", m=2, limit=99)} == {gallery}
    others = [{"m": 3}, {"limit": 1}, {"title": "T"}, {"sign": "-"}, {"type": "B4"}]
    assert all(klfig.gallery("1111", "2121", **{"m": 2} | other) != gallery for other in others)
    assert klfig.gallery(type="D4") == klfig.gallery(n=4, type="D_4") != klfig.gallery(n=3, m=1)


def test_any_kind_of_integer_will_do():
    class Integer:
        def __init__(self, number):
            self.number = number

        def __index__(self):
            return self.number

    gallery = klfig.gallery(n=Integer(3), m=Integer(2), limit=Integer(5))
    assert gallery == klfig.gallery(n=3, m=2, limit=5)
    assert "Showing 5 of" in gallery.html()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, "`n`, `type` or `between`"),
        ({"alpha": "11", "type": "B2"}, "give one of the three"),
        ({"n": 2, "limit": 0}, "`limit` must be at least 1"),
        ({"paper": True, "type": "A3/2"}, "leave out .*`type`"),
        ({"type": "A19/10"}, "use a smaller `type`"),
        ({"alpha": "2", "beta": "1,1", "type": "A3/2", "notation": "partition"}, "2 is not below"),
    ],
)
def test_a_refusal_names_its_cause(options, said):
    with pytest.raises(klfig.InputError, match=said):
        klfig.gallery(**options)


def test_limits_count_the_block():
    page = klfig.gallery(type="A15/1").html()  # all words of this length would be refused
    assert page.count("<article") == 16 * 17 // 2


def as_latex(document):
    return "".join(stream(fixed_pages(lambda: document, PAGES["a4"])))


def sheet(*requests):
    drawings = [build(parse(text)) for text in requests]
    cards = [Card(drawing, (Code(drawing.command),)) for drawing in drawings]
    return Document("Sheet", (), [Grid(cards)])


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_every_kind_of_ink_is_drawn_as_tikz_draws_it(here, engine, monkeypatch):
    document = sheet(
        "strips 111111 211212 --index 8 --colour --dividers --weights --highlight box-3-1",
        "strips 111111 211212 --index 4 --highlight strip-2 --label 'strip-2=$B$' --zoom 1.5",
        "strips 1^8 22111211 --index 20 --colour --cut 3 6",
        "links 122212222112 -m 2 --highlight arc-8 --numbers --zoom 0.9",
        "inversion 2111 2212 2221 --highlight gamma --highlight box-3-1 --label box-3-1=leftmost",
        "bruhat 2 --highlight vertex-21 --highlight cover-11-12",
        "dual 2211 --highlight point-3 --highlight vertex-0",
        "tree 11111111 22111211 -m 2",
        "cups v^^v^^ --type D6",
        "action 1 21",
        "strips 111 211 --all --colour",
    )
    fast = as_latex(document)
    assert "tikz" not in fast
    # The same pages, with each picture drawn by TikZ in place of PDF operators.
    monkeypatch.setattr(operators.Painter, "picture", lambda _, scene: tikz.picture(scene, True))
    plain = as_latex(document).replace(r"\usepackage", r"\usepackage{tikz}\usepackage", 1)
    assert r"\klpdf" not in plain.partition(r"\begin{document}")[2]
    for name, source in (("fast", fast), ("plain", plain)):
        assert not complaints(latex(source, name, engine))
    both = zip(page_images("fast.pdf"), page_images("plain.pdf"), strict=True)
    assert {stray_ink(first, second, 2) for first, second in both} == {0}


@needs_tex
def test_a_card_keeps_its_figures_zoom_and_its_command_can_be_typed(here):
    widths = []
    for zoom in (1, 2):
        command = f"pattern '@1 ( _ ) |l' --label 'point-2=$\\mathcal{{B}}^2$' --zoom {zoom}"
        latex(as_latex(sheet(command)))
        assert parse(pdf_text("doc.pdf").partition("klfig draw ")[2][:-2]) == parse(command)
        with pypdfium2.PdfDocument("doc.pdf") as pdf:
            baseline = next(pdf[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH]))
            widths.append(baseline.get_matrix().a)
    assert widths[1] == pytest.approx(2 * widths[0])
