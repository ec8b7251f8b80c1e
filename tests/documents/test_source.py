"""A gallery's source, which a person or a program can edit."""

import re

import pylatex
import pypdfium2
import pytest
from pages import captions, defined, html_body, letters, pdf_body, polynomials
from support import ENGINES, ci_only, complaints, latex, needs_tex, page_texts, sampled
from test_galleries import GALLERIES

import klfig
from klfig.documents import flow
from klfig.documents.blocks import Card, Code, Grid
from klfig.documents.latex_text import inline

PAIR = "111111", "211212"


def listed(*pair):
    return [(c.index, c.weight.sympy()) for c in klfig.configurations(*pair)]


def test_the_source_is_tikz_with_no_measured_size_unless_fixed_pages_are_asked_for(cli):
    source = cli("gallery 111111 211212").out
    assert source.startswith("% Written by klfig ")
    body = source.partition(r"\begin{document}")[2]
    assert re.findall(r"\\section\{(\w+ ?\w*)", body) == [
        "The pair",
        "Rule I",
        "Rule II",
        "Conventions",
    ]
    assert (body.count(r"\tikzpic{"), body.count(r"\linkpattern{")) == (5 + 8, 2)
    assert not re.search(r"klpdf|setbox|penalty|FEFF", body)
    assert r"\tikzpic" not in cli("gallery 111111 211212 --no-plain-tikz").out


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_card_can_be_deleted_and_a_paragraph_added(here, engine):
    source = klfig.gallery(*PAIR).latex()
    assert complaints(latex(source, engine=engine)) == []
    text = pdf_body("doc.pdf").partition("Conventions")[0]
    assert captions(text.partition("Rule I and")[2]) == listed(*PAIR)
    assert polynomials(text)["+"] == {defined(*PAIR, "+", None)}

    def place(caption):
        with pypdfium2.PdfDocument("doc.pdf") as pdf:
            found = list(letters(pdf[0]))
        return found["".join(letter for letter, *_ in found).rindex(caption)][1:3]

    second = place("(2)")
    edited = re.sub(r"\\klflowcard\{\(2\).*?\n\}\n", "", source, count=1, flags=re.S)
    edited = edited.replace(r"\section{Rule II", "My remark.\n\n" + r"\section{Rule II")
    assert complaints(latex(edited, engine=engine)) == []
    assert place("(3)") == pytest.approx(second, abs=1)
    assert "My remark. Rule II" in pdf_body("doc.pdf")


@needs_tex
def test_a_program_can_reorder_and_drop_sections(here):
    gallery = klfig.gallery("11", "21")
    document = gallery.document()
    assert document.dumps() + "\n" == gallery.latex()
    _, plus, minus, _ = (x for x in document if isinstance(x, pylatex.Section))
    document.data[-4:] = [minus, plus]
    minus.append("Mine")
    assert complaints(latex(document.dumps())) == []
    found = re.findall("Rule I+ and|The pair|Conventions|Mine", pdf_body("doc.pdf"))
    assert found == ["Rule II and", "Mine", "Rule I and"]


@ci_only
@needs_tex
@pytest.mark.parametrize("name", [name for name in GALLERIES if name not in ("words", "deep tree")])
def test_every_kind_of_gallery_is_well_set(here, name):
    source = klfig.gallery(**GALLERIES[name]).latex()
    assert complaints(latex(source)) == []
    assert all(text.endswith(f" {k}") for k, text in enumerate(page_texts("doc.pdf"), 1))


@ci_only
@needs_tex
def test_the_second_run_gives_contents_and_each_page_names_its_section(here):
    source = klfig.gallery(n=4, nontrivial=True, limit=8).latex()
    latex(source)
    assert "Contents" not in page_texts("doc.pdf")[0]
    assert complaints(latex()) == []
    first, *rest = page_texts("doc.pdf")
    assert "Contents" in first
    assert all("not 0 or 1" in text for text in (first, *rest))
    assert re.match(r"Words of .* β = \d{3}", rest[-1])


@needs_tex
def test_a_long_grid_is_set_in_batches_with_full_rows(here, monkeypatch):
    def places():
        latex(klfig.gallery(*PAIR, only="strips", bare=True, page="a5").latex())
        with pypdfium2.PdfDocument("doc.pdf") as pdf:
            return [(round(x), round(y)) for c, x, y, *_ in letters(pdf[0]) if c == "("]

    monkeypatch.setattr(flow, "_BATCH", 1000)
    assert klfig.gallery(*PAIR).latex().count("\n\\klflowrows\n") > 2
    found = places()
    assert captions(pdf_body("doc.pdf")) == listed(*PAIR)
    rows = [[x for x, y in found if y == level] for level in dict.fromkeys(y for _, y in found)]
    assert len(rows) == 2
    assert len(rows[0]) >= len(rows[1])


def test_a_command_under_a_picture_is_broken_only_at_its_spaces():
    command = r"klfig draw links 21 --label 'arc-1=$\mathcal{B}^{\prime\prime\prime\prime}$'"
    card = Card(klfig.figure(command)._drawing, (Code(command),))
    first, _ = flow.commands(Grid([card]), lambda _: "")
    assert inline((Code(command.split()[-1]),)) in first


def test_a_source_too_large_for_tikz_is_refused_with_both_ways_out(cli):
    assert cli("gallery -n 7 -o g.tex").refused("--limit", "--no-plain-tikz", ".pdf")


@needs_tex
@pytest.mark.parametrize("plain_tikz", [False, True])
def test_the_captions_of_a_row_of_entries_are_level(here, plain_tikz):
    latex(klfig.gallery(n=3, bare=True).latex(plain_tikz=plain_tikz))
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        found = list(letters(pdf[0]))
    rows = {}
    for letter, _, y, *_ in found:
        if letter == "α":
            row = rows.setdefault(round(y), set())
        elif letter == "(":
            row.add(round(y))
    assert len(rows) > 5
    assert {len(levels) for levels in rows.values()} == {1}


@pytest.mark.parametrize("m", [None, 2])
def test_a_filling_stands_with_its_product(m):
    text = html_body(klfig.gallery("11111", "21122", m=m).html())
    name = "C_{β}^{A,+}" if m else "C_{β}^{+}"
    shown = text.partition("filling r_{i,j} of β")[2].partition("Rule")[0].replace(" ", "")
    expected = klfig.basis("21122", factorized=True).text().partition(" = ")[2]
    assert re.sub("[{}*]", "", shown) == re.sub("[{}*]", "", f"{name}={expected}")
    assert "filling" not in html_body(klfig.gallery("1111", "2211", type="D4").html())


@needs_tex
def test_the_weights_over_a_narrow_column_are_stacked_and_never_turned(here):
    table = klfig.table(type="A5/3", notation="weight", sign="-")
    with pypdfium2.PdfDocument(table.save("t.pdf")) as pdf:
        text = pdf[0].get_textpage()
        marks = [k for k in range(text.count_chars()) if text.get_text_range(k, 1) in "∨∧"]
        angles = {round(pypdfium2.raw.FPDFText_GetCharAngle(text, k), 2) for k in marks}
        found = [c for c in letters(pdf[0]) if c[0] in "∨∧"]
    assert angles == {0}
    first_column, first_row = found[:6], found[120:126]
    assert [c[0] for c in first_column] == [c[0] for c in first_row]
    assert [c[2] for c in first_column] == sorted({c[2] for c in first_column}, reverse=True)
