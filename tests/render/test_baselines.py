"""Every kind of figure against its stored picture, and the layouts' legibility."""

import json
import shlex
from itertools import pairwise
from xml.etree import ElementTree

import manual
import pytest
from PIL import Image
from support import (
    ENGINES,
    ci_only,
    cropped,
    ink,
    needs_tex,
    page_images,
    pdf_text,
    sampled,
    stray_ink,
)

import klfig
from klfig.figures.kinds import TYPED
from klfig.figures.paper_requests import PICTURES
from klfig.maths.words import all_words, covers, leq, size
from klfig.pictures.strips import SHADES
from klfig.render import pdf
from klfig.scene.items import ROLES

STORED = manual.pictures()


@needs_tex
@pytest.mark.parametrize("name", STORED)
def test_a_figure_compiles_to_its_stored_picture(here, name):
    drawn, stored = (
        Image.open(manual.draw(STORED[name], here / name)),
        Image.open(manual.FOLDER / name),
    )
    assert abs(drawn.width - stored.width) <= 2
    assert abs(drawn.height - stored.height) <= 2
    assert stray_ink(drawn, stored) == 0
    left, top, right, bottom = ink(drawn, 250).getbbox()
    margins = left, top, drawn.width - right, drawn.height - bottom
    assert min(margins) >= 2
    assert max(margins) <= 0.14 * manual.DPI


def test_every_kind_has_a_stored_picture():
    assert {request.split()[0] for request in STORED.values()} == set(TYPED)
    assert {path.name for path in manual.FOLDER.iterdir()} == {
        *STORED,
        "overlay.png",
        "in-paper.png",
    }


@needs_tex
def test_the_manuals_overlay_compiles_to_its_stored_picture(here):
    drawn = manual.overlay(here)
    assert stray_ink(drawn, Image.open(manual.FOLDER / "overlay.png")) == 0
    assert any(r > 200 > 80 > g for _, (r, g, _) in drawn.getcolors(1 << 20))


@needs_tex
@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("strips 111111 211212 --index 2", "strips 111111 211212 --index 4"),
        ("tree 1111111 2211211", "tree 1111112 2211211"),
        ("strips 111 211 --index 2", "strips 111 211 --index 2 --colour"),
    ],
)
def test_the_comparison_sees_one_line_digit_or_shade(here, one, other):
    first, second = (
        Image.open(manual.draw(r, here / f"{k}.png")) for k, r in enumerate((one, other))
    )
    assert stray_ink(first, second) > 0


@sampled(20)
@pytest.mark.parametrize(
    "request_", [*STORED.values(), *(r for _, rs in PICTURES.values() for r in rs)]
)
def test_the_first_line_draws_the_figure_again(cli, request_):
    figure = klfig.figure(request_)
    for snippet in (figure.tikz(), figure.tikz(self_contained=True, standalone=True)):
        assert cli("", *shlex.split(snippet.splitlines()[0])[2:]).out == snippet
    svg = ElementTree.fromstring(figure.svg())
    assert {element.get("class") for element in svg if element.get("class")} <= set(ROLES)
    assert json.loads(figure.json())["command"] == figure.command


def test_a_combination_of_link_patterns():
    figure = klfig.draw.combination(
        {"21": klfig.t + klfig.t**-1, "2 2": -1, "11": 0, (1, 2): 3}, m=1
    )
    lines = [
        line.strip()
        for line in figure.tikz().splitlines()
        if not line.startswith(("%", "}", r"\tikzpic"))
    ]
    assert lines[1:] == [
        r"{(t^{-1} + t)}\,", r"\linkpattern{2}{1/2}{}{}{}",
        r"-\,", r"\linkpattern{2}{}{2/1}{1/2}{}",
        r"+ 3\,", r"\linkpattern{2}{}{2/1}{1/1}{}",
    ]  # fmt: skip
    assert eval(figure.command, {"klfig": klfig, "t": klfig.t}).tikz() == figure.tikz()


@needs_tex
def test_a_long_equation_is_broken_in_a_pdf(here):
    (page,) = page_images(klfig.draw.blocks("122212222112", m=2).save("f.pdf"), dpi=25.4)
    assert page.width < 160  # millimetres


@sampled(2)
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "request_",
    [
        "bijection 111 211 --all --total --marks --weights --dividers --flip --zoom 1.5",
        "strips 111 221 --all --colour --grid --rotate 45 --highlight box-2-1 --highlight alpha",
        r"cups ^^^v^v --type D6 --rotate 90 --highlight point-2 --label arc-4=$\mathcal{S}$",
    ],
)
def test_a_large_figure_is_drawn_without_tikz_and_looks_the_same(
    here, monkeypatch, engine, request_
):
    figure = klfig.figure(request_)
    (usual,) = page_images(figure.save("usual.pdf", engine=engine))
    monkeypatch.setattr(pdf, "_MAX_TIKZ_ITEMS", 0)
    assert r"\draw" not in pdf.document(figure._drawing, False)
    (large,) = page_images(figure.save("large.pdf", engine=engine))
    assert large.size == pytest.approx(usual.size, abs=5)
    assert stray_ink(cropped(large), cropped(usual), reach=2) == 0


@ci_only
@needs_tex
def test_the_largest_grid_of_trees_fits_texs_memory(here):
    figure = klfig.figure("tree 1^{52} 2^{48}1212 --all --total --marks --highlight vertex-49")
    assert len(figure._drawing.panels) == 2450
    assert pdf_text(figure.save("f.pdf")).count("49") >= 2450


def test_the_bruhat_figure_has_the_covers_of_the_order():
    expected = [
        (a, b) for a in all_words(5) for b in all_words(5) if leq(a, b) and size(b) == size(a) + 1
    ]
    assert sorted((a, b) for a in all_words(5) for b in covers(a)) == expected
    items = json.loads(klfig.draw.bruhat(5, interval=("11112", "11221")).json())["items"]
    inside = [w for w in all_words(5) if leq("11112", w) and leq(w, "11221")]
    assert sum(item["kind"] == "line" and not item["closed"] for item in items) == len(expected)
    assert sum(item["kind"] == "line" and item["closed"] for item in items) == len(inside)


def test_the_shades_stay_apart_in_grey():
    greys = [
        Image.new("RGB", (1, 1), f"#{shade}").convert("L").getpixel((0, 0))
        for shade in SHADES.values()
    ]
    assert all(a - b >= 12 for a, b in pairwise(greys))
    assert greys[-1] > 120
