"""With no keys a request fits its line and its page, and TeX does the fitting."""

import re
from itertools import groupby
from pathlib import Path

import pypdfium2
import pytest
from support import (
    ci_only,
    cropped,
    document,
    ink,
    latex,
    needs,
    needs_tex,
    page_images,
    sampled,
    stray_ink,
)
from typeset import box, pages, synced

import klfig

pytestmark = needs_tex

FIGURES = [
    "links 2^{14}1^{12}22",
    "bijection 1^{14} 21122211112221 -m 2 --index 46",
    "strips 111111 211212 --all --caption {Rule I}",
    "bruhat 4",
    "shape 2^{40}",
    "action 4 2221 -m 4",
    "blocks 212212 --numbers",
]
REQUESTS = [rf"\klfig{{{words}}}" for words in FIGURES] + [
    r"\klpoly{1^8 22211211}",
    r"\klpoly{1^8 22211211 --factor}",
]
PLACES = [
    "@",
    r"We see it in @, and so on to the end of this line and the next one.",
    r"\[ P^+_{\alpha,\beta} = @. \]",
    r"\begin{itemize}\item $@$.\end{itemize}",
    r"\begin{align} x &= @ \end{align}",
]


def everywhere(k):
    """Each request in some of the places; between them the layouts try all."""
    return [PLACES[(j + k + d) % 5].replace("@", r) for j, r in enumerate(REQUESTS) for d in (0, 2)]


def overfull(log):
    return re.findall(r"^(?:Overfull|.*Float too large).*", log, re.MULTILINE)


@ci_only
def test_no_layout_is_overfull_or_needs_a_new_sync(here):
    layouts = ["[12pt]{amsart}", "[10pt, twocolumn]{article}", "[11pt, twocolumn]{amsart}"]
    synced("\n\n".join(everywhere(0)), r"\usepackage{amsmath}")
    for k, layout in enumerate(layouts, 1):
        body = "\n\n".join(everywhere(k))
        start = rf"\documentclass{layout}\usepackage{{amsmath,klfig}}\begin{{document}}"
        log = latex(f"{start}\n{body}\n\\end{{document}}")
        assert overfull(log) == [], layout
        assert "not synced" not in log, layout


@ci_only
@needs("beamer.cls")
def test_no_slide_is_overfull(here):
    frames = (rf"\begin{{frame}}{{Title}}{case}\end{{frame}}" for case in everywhere(4))
    assert overfull(synced("\n".join(frames), kind="beamer")) == []


def bands(image):
    """Return the heights of the runs of non-blank pixel rows, from the top."""
    dark = ink(cropped(image), 200)
    rows = [bool(dark.crop((0, y, dark.width, y + 1)).getbbox()) for y in range(dark.height)]
    return [len(list(run)) for inked, run in groupby(rows) if inked]


def test_the_lines_of_an_equation_in_a_paragraph_stand_apart(here):
    (image,) = pages([r"\parbox{6cm}{\centering\klfig{action 6 122121}}"], dpi=288)
    whole, lines = cropped(image).height, bands(image)
    assert len(lines) == 2
    assert whole - sum(lines) >= 12


def test_panels_wrap_at_their_own_size_and_the_rest_shrinks_whole(here):
    grid, links = r"\klfig{strips 1111 2112 --all}", r"\klfig{links 2^{10}1^{10}}"
    narrow = r"\begin{minipage}{%dcm}%s\end{minipage}"
    wide, wrapped, whole, half, keyed = pages(
        [
            grid,
            narrow % (4, grid),
            links,
            narrow % (6, links),
            links.replace("{", "[width=6cm]{", 1),
        ]
    )
    (height,), rows = bands(wide), bands(wrapped)
    assert len(rows) > 1
    assert all(abs(row - height) <= 1 for row in rows)
    whole, half = cropped(whole), cropped(half)
    assert half.width == pytest.approx(150 * 6 / 2.54, abs=3)
    assert half.height / whole.height == pytest.approx(half.width / whole.width, abs=0.02)
    assert stray_ink(half, cropped(keyed)) == 0


def test_a_warning_says_when_text_falls_under_six_points(here):
    keyed = [
        (9, "links 1^{20}"),
        (4, "links 1^{21}"),
        (1, "strip UDUD"),
        (9, "links 2^{20} --numbers"),
    ]
    log = synced("\n\n".join(rf"\klfig[width={cm}cm]{{{words}}}" for cm, words in keyed))
    assert re.findall(r"`(.*)' is shrunk to fit, and its text is only (\d)", log) == [
        ("links 1^{21}", "3"),
        ("links 2^{20} --numbers", "5"),
    ]


def lines_of_text(path):
    with pypdfium2.PdfDocument(path) as pdf:
        text = pdf[0].get_textpage()
        chars = [
            (text.get_text_range(k, 1), text.get_charbox(k)) for k in range(text.count_chars())
        ]
    lines, last = [""], 0
    for letter, (left, *_) in (each for each in chars if each[0].strip()):
        lines += [""] * (left < last - 30)
        lines[-1] += letter
        last = left
    return lines


@sampled(1)
@pytest.mark.parametrize("place", [r"\[ @. \]", r"Thus @."])
def test_a_formula_breaks_between_terms_only(here, place):
    cases = [r"\klfig{action 6 222221 -m 3}", r"\klpoly{1^8 22211211}"]
    narrow = r"\pagestyle{empty}\textwidth=6.5cm"
    synced(place.replace("@", cases[0]), narrow)
    lines = lines_of_text("doc.pdf")
    assert len(lines) > 2
    assert all(line.count("(") == line.count(")") for line in lines)
    assert sum(line.count("(") for line in lines) > 1
    assert lines[-1].endswith(".")
    synced(place.replace("@", cases[1]), narrow)
    lines = lines_of_text("doc.pdf")
    expected = re.sub(r"[ *^_]", "", str(klfig.poly("1^8", "22211211"))).replace("-", "−")
    assert sorted("".join(lines).removeprefix("Thus")) == sorted(expected + ".")
    ends = [line[0] for line in lines[1:]] if "[" in place else [line[-1] for line in lines[:-1]]
    assert len(ends) > 2
    assert set(ends) <= set("+−")


def test_link_patterns_in_a_formula_share_their_base_line(here):
    for k, words in enumerate(["links 21", "links 12 --numbers", "action 2 211"]):
        klfig.figure(words).save(f"f{k}.tex")
    cases = [
        r"\[ \klfig{links 21} + \klfig{links 22221111} = \klfig{links 12 --numbers} \]",
        r"$\input{f0} = \input{f1} + \klfig{pattern {( ) |l+1}}$",
        r"\klfig{action 2 211}",
        r"\input{f2}",
    ]
    for image in pages(cases, r"\klfigset{every baseline/.style={red, line width=1pt}}"):
        left, top, right, bottom = box(image)
        assert bottom - top <= 4
        assert right - left > 150


def test_a_scale_too_large_for_tex_is_refused_as_the_option_is(cli):
    Path("p.tex").write_text(
        "\\documentclass{article}\\usepackage{klfig}\\begin{document}\n"
        "\\klfig[scale=5]{links 2^{64}1^{64}}\\end{document}"
    )
    option = cli("draw links 2^{64}1^{64} --scale 5").err.removeprefix("klfig: ")
    assert cli("sync p").refused("p.tex:2: ", option)
    log = latex(name="p", succeeds=False)
    assert "637 cm across" in log
    assert "Dimension too large" not in log


def test_zoom_scales_text_and_pens_in_snippets_and_requests(here):
    klfig.figure("links 122 --zoom 2").save("f.tex")
    klfig.figure("links 122 --zoom 2").save("g.tex", self_contained=True)
    cases = [r"\klfig{links 122}", r"\klfig{links 122 --zoom 2}", r"\input{f}", r"\input{g}"]
    plain, *zoomed = map(cropped, pages(cases))
    for image in zoomed:
        assert stray_ink(image, plain.resize((2 * plain.width, 2 * plain.height)), 3) == 0


def test_a_request_leaves_the_box_before_it_where_it_stands(here):
    before = [r"\klfig[red]{links 122}", r"x\lower5mm\hbox{\color{red}x}"]
    after = [r"\klfig{links 122}\rule{0pt}{3cm}", r" \klfig{links 122}\rule{0pt}{3cm}"]
    images = pages([each + request for each in before for request in after])
    assert [box(image) for image in images[::2]] == [box(image) for image in images[1::2]]


def test_a_placeholder_fits_too(here):
    klfig.sty()
    request = r"\klfig{strips 111111 211212 --index 8 %s}" % ("--highlight strip-1 " * 5)
    body = "\n\n".join(place.replace("@", request) for place in PLACES)
    log = latex(document(body, r"\usepackage{amsmath}\usepackage[draft]{klfig}"))
    assert "not synced" in log
    assert overfull(log) == []


def test_a_wide_figure_fits_after_a_heading_or_a_change_of_colour(here):
    places = [
        r"\begin{theorem}@\end{theorem}",
        r"\textcolor{red}{@}",
        r"A few words \textcolor{red}{@} and more.",
    ]
    body = "\n\n".join(place.replace("@", REQUESTS[0]) for place in places)
    assert overfull(synced(body, r"\newtheorem{theorem}{Theorem}", "amsart")) == []


@pytest.mark.parametrize("side", ["leftskip", "rightskip"])
def test_a_request_keeps_inside_the_skips_of_its_paragraph(here, side):
    body = "\n\n".join(rf"{{\{side}=4cm \noindent {request}\par}}" for request in REQUESTS)
    assert overfull(synced(body)) == []


def longest_upright_stroke(image):
    dark = ink(cropped(image), 200)
    columns = (dark.crop((x, 0, x + 1, dark.height)).tobytes() for x in range(dark.width))
    return max(len(run) for column in columns for run in column.split(b"\0"))


def test_what_follows_a_wrapped_formula_never_seems_to_end_its_first_line(here):
    poly, after = r"\klpoly{1^8 22111211}", r"\textcolor{red}{m}"
    cases = [rf"\[ \textcolor{{blue}}{{P}} = {each} \]" for each in (poly, rf"{poly}\,.")]
    cases += [rf"\be \textcolor{{blue}}{{P}} = {poly} \ee"]
    cases += [rf"\begin{{align*}} \textcolor{{blue}}{{P}} &= {poly} \\ &= 0 \end{{align*}}"]
    preamble = r"\usepackage{amsmath}\def\be{\begin{equation}}\def\ee{\end{equation}}"
    *ends, framed = pages([*cases, rf"\[ P = \left({poly}\right) {after} \]"], preamble)
    for image in ends:  # there the name stands on the first line
        assert box(image, "blue")[1] - ink(image, 200).getbbox()[1] < 12
    (bare,) = pages([rf"\[ P = {poly} = {after} \]"])
    for image in (framed, bare):
        (_, top, _, bottom), (_, high, _, low) = ink(image, 200).getbbox(), box(image)
        assert bottom - top > 60
        assert abs((top + bottom) - (high + low)) < 8
    assert cropped(framed).height == pytest.approx(cropped(bare).height, rel=0.25)
    assert longest_upright_stroke(bare) > 40 > longest_upright_stroke(ends[0])  # it has brackets


def test_a_scale_may_have_a_unit_and_warns_as_the_option_does(here):
    bare, *others = pages([rf"\klfig[scale={k}]{{links 1221}}" for k in ("0.5", "0.5cm", "5 mm")])
    assert [stray_ink(cropped(bare), cropped(image)) for image in others] == [0, 0]
    for words in ("tree 1111111 2211211", "links 1111"):
        with pytest.warns(klfig.KlfigWarning, match="doc.tex:.* --scale 0.25, the label"):
            synced(rf"\klfig[scale=.25]{{{words}}} \klfig[scale=1]{{{words}}}")


@pytest.mark.parametrize("place", ["@", r"\[ @ \]", r"\mbox{$@$}"])
def test_a_polynomial_takes_a_width(here, place):
    asked = [rf"\klpoly[width={cm}cm]{{1^7 2212121}}" for cm in (4, 7)]
    narrow, wide = map(cropped, pages([place.replace("@", each) for each in asked]))
    for cm, image in ((4, narrow), (7, wide)):
        assert 0.75 * cm < image.width * 2.54 / 150 <= cm
    assert narrow.height > wide.height


def test_what_may_follow_a_wrapped_formula_unseen_stands_at_its_middle(here):
    poly, after = r"\klpoly{1^8 22111211}", r"\textcolor{red}{m}"
    cases = [
        rf"\[ P = \textcolor{{blue}}{{{poly}}} = {after} \]",
        rf"\begin{{align*}} P + {poly} &= {after} \end{{align*}}",
        rf"\[\begin{{aligned}} P + {poly} &= {after} \end{{aligned}}\]",
        rf"\begin{{eqnarray*}} P + {poly} &=& {after} \end{{eqnarray*}}",
    ]
    for image in pages(cases, r"\usepackage{amsmath}"):
        (_, top, _, bottom), (_, high, _, low) = ink(image, 200).getbbox(), box(image)
        assert bottom - top > 60
        assert abs((top + bottom) - (high + low)) < 12


def test_a_wide_figure_may_follow_any_space_in_a_formula(here):
    spaces = [r"\,", r"\;", r"\!", r"\quad", r"\ ", r"\mskip2mu plus1mu", r"\nonscript"]
    sizes = r"\sbox0{$t%s\klfig{links 2121}$}\sbox2{$t%s{}\klfig{links 2121}$}"
    body = "".join(
        rf"$t{k}\klfig{{links 2121}}$ {sizes % (k, k)}\typeout{{is \the\wd0,\the\wd2}}\par"
        for k in spaces
    )
    widths = re.findall(r"^is (.*),(.*)", synced(body), re.M)
    assert [a == b for a, b in widths] == [True] * len(spaces)


@needs("amsmath.sty")
def test_a_formula_in_an_alignment_wraps_only_if_the_row_is_too_long(here):
    poly = r"\klpoly{1^6 221211}"
    rows = [rf"\begin{{align*}} P &= {poly} \end{{align*}}"]
    rows += [rf"\begin{{align*}} P &= {poly} \\ \hbox to 7em{{}} & \end{{align*}}"]
    start = rf"\sbox0{{${poly}$}}\hsize\dimexpr\wd0+6em\relax \linewidth\hsize \noindent"
    fits, crowded = pages([rf"{{{start}{row}\par}}" for row in rows], r"\usepackage{amsmath}")
    assert (len(bands(fits)), len(bands(crowded))) == (1, 2)
    assert overfull(Path("doc.log").read_text()) == []


def test_a_figure_fits_the_text_width_of_a_node(here):
    (image,) = pages([r"\tikz\node[text width=15mm]{Is \klfig[red]{links 122121} right?};"])
    left, _, right, _ = box(image)
    assert (right - left) * 25.4 / 150 == pytest.approx(14.5, abs=1)


@ci_only
@needs("rotating.sty")
def test_a_sideways_float_has_the_width_of_the_page_as_its_height(here):
    floats = r"\begin{sidewaysfigure}\centering %s\caption{Turned}\end{sidewaysfigure}\clearpage"
    tall = [r"\klgallery{1111111 2211211 --limit 24}", r"\klfig{shape 2^{40} --scale 1}"]
    synced("".join(floats % each for each in tall), r"\usepackage{rotating}\pagestyle{empty}")
    widths = [cropped(image).width for image in page_images("doc.pdf", 72)]
    assert [250 < width < 345 for width in widths] == [True, True]
