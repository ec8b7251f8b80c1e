r"""\klgallery, \kltable and \klbasis in a manuscript, tested by reading the pages back."""

import re
from contextlib import closing
from itertools import groupby
from pathlib import Path

import pypdfium2
import pytest
from pages import letters
from support import (
    ci_only,
    complaints,
    document,
    ink,
    latex,
    needs,
    needs_tex,
    page_images,
    page_texts,
    pairs,
    pdf_text,
    sample_size,
    shell,
    stray_ink,
)
from sympy import symbols
from typeset import box, cut_out, pages, synced

import klfig
from klfig.documents import backdrops
from klfig.manuscript import block_answers

pytestmark = needs_tex

T, T_N = symbols("t t_N")
# A monomial as a PDF's text has it without spaces: -2 t^4 t_N^2 is −2t4t2N.
MONOMIAL = r"([+−]?)(\d*)(?:(t)(\d*)(?![\dN]))?(?:(t)(\d*)N)?"
SUM = r"[+−\dtN]+"
PAIR = "111111", "211212"


def value(text):
    total = 0
    for term in re.findall(r"[+−]?[^+−]+", text):
        sign, number, t, i, t_n, j = re.fullmatch(MONOMIAL, term).groups()
        monomial = (T ** int(i or 1) if t else 1) * (T_N ** int(j or 1) if t_n else 1)
        total += (-1 if sign == "−" else 1) * int(number or 1) * monomial
    return total


def hecke(alpha, beta, **setting):
    p = klfig.poly(alpha, beta, method="hecke", **setting).sympy()
    return p.subs({each: symbols(each.name) for each in p.free_symbols})


def printed():
    return pdf_text("doc.pdf").replace(" ", "")


def between(text, name):
    return re.search(rf"BEGIN{name}:(.*?)END", text)[1]


def weights(text):
    found = re.findall(rf"\((\d+)\)({SUM})", text)
    assert [int(index) for index, _ in found] == list(range(1, len(found) + 1))
    return [value(weight) for _, weight in found]


def faults(log):
    found = complaints(log) + re.findall(r"Underfull .*", log)
    return [line for line in found if not re.search("Rerun|rerun", line)]


PLACES = {
    "text": "%s",
    "list": r"\begin{itemize}\item %s\end{itemize}",
    "theorem": r"\begin{claim}%s\end{claim}",
    "minipage": r"\par\noindent\begin{minipage}{.6\linewidth}%s\end{minipage}\par",
    "display": r"\[%s\]",
}
CLASSES = [
    pytest.param("article", "twocolumn", ""),
    pytest.param("amsart", "", "", marks=needs("amsart.cls")),
    pytest.param("amsbook", "", r"\usepackage[a5paper]{geometry}", marks=needs("amsbook.cls")),
]


@pytest.mark.parametrize(("kind", "options", "preamble"), CLASSES[: sample_size(1, 3)])
def test_printed_weights_add_up_to_the_polynomial_of_the_definition(here, kind, options, preamble):
    cases = [
        (*PAIR, "", {}),
        ("1111111", "2212121", "-m 2", {"m": 2}),
        ("1122", "2121", "--type A3/2", {"type": "A3/2"}),
        ("11111", "22111", "--type D5", {"type": "D5"}),
        ("1212", "2121", "--sign -", {"sign": "-"}),
    ]
    body = "\n\n".join(
        f"BEGIN{name}:" + place % rf"\klgallery{{{alpha} {beta} {flags} {only}}}" + " END"
        for (name, place), (alpha, beta, flags, _) in zip(PLACES.items(), cases, strict=True)
        for only in ["" if "sign" in flags else "--only strips"]
    )
    preamble += r"\newtheorem{claim}{Claim}\pagestyle{empty}\raggedbottom"
    assert faults(synced(r"\thispagestyle{empty}" + body, preamble, kind, options)) == []
    for name, (alpha, beta, _, setting) in zip(PLACES, cases, strict=True):
        text, expected = between(printed(), name), hecke(alpha, beta, **setting)
        assert sum(weights(text)) == expected
        assert value(re.search(rf"=({SUM})", text)[1]) == expected


def test_each_entry_of_a_whole_gallery_adds_up(here):
    assert faults(synced(r"\klgallery{-n 3}", r"\pagestyle{empty}", options="twocolumn")) == []
    found = re.findall(r"α=(\d+),?β=(\d+)P\+=([^(]+)([^α]*)", printed())
    assert sorted((alpha, beta) for alpha, beta, *_ in found) == sorted(pairs(3))
    for alpha, beta, total, cards in found:
        assert sum(weights(cards)) == value(total) == hecke(alpha, beta)


def runs(flags):
    """Return the start and the end of each run of true values."""
    groups = (list(run) for flag, run in groupby(enumerate(flags), lambda k: bool(k[1])) if flag)
    return [(run[0][0], run[-1][0] + 1) for run in groups]


def red_pictures(page):
    """Return the left edge and the image of each red picture on a page, row by row."""
    image, found = cut_out(page), []
    for top, bottom in runs(ink(image, 215).getprojection()[1]):
        row = image.crop((0, top, image.width, bottom))
        columns = runs(ink(row, 215).getprojection()[0])
        found.append([(left, row.crop((left, 0, right, row.height))) for left, right in columns])
    return found


def test_cards_are_the_listed_configurations_in_aligned_columns(here):
    gallery = r"\klgallery[width=5.5cm]{111111 211212 --only strips}"
    figures = r"\quad".join(rf"\klfig{{strips 111111 211212 --index {k + 1}}}" for k in range(8))
    first, second = pages([gallery, figures], r"\klfigset{red, scale=0.2}", dpi=200)
    rows, (listed,) = red_pictures(first), red_pictures(second)
    assert [len(row) for row in rows] == [3, 3, 2]
    for row in rows[1:]:
        for (left, _), (above, _) in zip(row, rows[0], strict=False):
            assert left == pytest.approx(above, abs=1)
    cards = [image for row in rows for _, image in row]
    same = [[stray_ink(card, figure, 2) == 0 for _, figure in listed] for card in cards]
    assert same == [[i == j for j in range(8)] for i in range(8)]


def test_keys_style_the_cards_and_end_with_the_request(here):
    request = "{1122 2121}"
    keys = [
        "[every arc/.style=red]",
        "[strip-1/.style=red]",
        r"[then={\fill[red] circle (1);}]",
        "",
    ]
    images = pages([rf"\klgallery{each}{request}" for each in keys])
    assert [box(image) is not None for image in images] == [True, True, True, False]


def test_a_table_is_a_matrix_or_else_a_list_that_breaks_across_pages(here):
    body = r"BEGINa:\kltable{2}END BEGINb:\kltable{4}END"
    assert faults(synced(body, r"\pagestyle{empty}\textheight=14cm", options="twocolumn")) == []
    assert between(printed(), "a") == "α\\β11122122" + "11111−t2N1" + "120111" + "210011" + "220001"
    rows = re.findall(r"α=(\d+)([^α]*)", between(printed(), "b"))
    listed = {(a, b): value(p) for a, row in rows for b, p in re.findall(r"β=(\d+):([^β]*)", row)}
    assert listed == {pair: hecke(*pair) for pair in pairs(4)}
    assert len(page_texts("doc.pdf")) > 1


def test_no_page_ends_in_a_heading_or_starts_with_the_polynomial(here):
    gallery = r"\section*{Head}\klgallery[scale=0.2]{1111 2211 --only strips}"
    cases = (rf"\null\vspace{{{k}mm}}\par{gallery}" for k in range(0, 60, 6))
    synced(r"\clearpage".join(cases), r"\textheight=7cm \textwidth=4cm \pagestyle{empty}")
    texts = [text for text in page_texts("doc.pdf") if text]
    assert len(texts) > 10
    assert [text for text in texts if text.endswith("Head") or text.startswith("P")] == []


def test_no_page_ends_in_the_name_of_a_row_or_an_entry(here):
    cases = (rf"\null\vspace{{{k}pt}}\par\kltable{{3}}\klgallery{{-n 2}}" for k in range(0, 60, 5))
    synced(r"\clearpage".join(cases), r"\textheight=5cm \textwidth=3cm \pagestyle{empty}")
    texts = [text.replace(" ", "") for text in page_texts("doc.pdf")]
    assert len(texts) > 50
    assert [text for text in texts if re.search(r"[αβ]=\d+$", text)] == []


def test_a_gallery_or_a_table_that_fits_its_page_stays_there(here):
    tall = r"\par\noindent\rule{1pt}{\textheight}"
    requests = r"\kltable{2}", r"\klgallery{-n 2}", r"\klgallery{1111 2121 --only strips}"
    cases = (rf" Before\par{each} After{tall}" for each in requests)
    synced(r"\clearpage".join(cases), r"\textheight=11cm \pagestyle{empty}")
    texts = [text for text in page_texts("doc.pdf") if text]
    assert [text.endswith("After") for text in texts] == [True] * len(requests)
    assert [text.startswith("Before") for text in texts] == [True] * len(requests)


def test_the_first_row_is_level_with_an_items_label_unless_that_is_in_the_way(here):
    label = r"\color{blue}\rule{4pt}{7pt}"
    gallery = r"\klgallery[red]{1111 2121 --only strips}"
    item = rf"\begin{{itemize}}\item[{label}\hspace{{%s}}]{gallery}\end{{itemize}}"
    level, below = pages([item % "0pt", item.replace("itemize", "description") % "3cm"])
    assert box(level)[1] == pytest.approx(box(level, "blue")[1], abs=5)
    assert box(below)[1] > box(below, "blue")[3]


def test_matrices_stand_side_by_side_in_a_formula_or_a_table(here):
    row = r"\kltable{1} %s \kltable{2}"
    body = rf"\[{row % '<'}\] \begin{{tabular}}{{cc}}{row % '&'}\end{{tabular}}"
    assert faults(synced(body)) == []


@needs("hyperref.sty")
def test_a_table_in_a_title_does_not_break_the_link_in_the_contents(cli):
    body = r"\tableofcontents\section{A \kltable{1}}\section{B \klgallery{1 3}}"
    Path("doc.tex").write_text(document(body, r"\usepackage[draft]{klfig}\usepackage{hyperref}"))
    assert cli("sync doc").status == 2
    latex()
    assert "Overfull" not in latex()
    assert printed().count("α\\β") == 2


def test_the_reason_for_a_bad_request_stays_inside_the_line(cli):
    requests = [rf"\kl{name}{{{'13' * 60}}}" for name in ("gallery", "table", "basis")]
    places = r"\section{A %s}", r"\[a = %s + b\]", r"\parbox{2cm}{%s}"
    body = "\n\n".join(place % request for place in places for request in requests)
    preamble = r"\usepackage[draft]{klfig}\textwidth=7cm \pagestyle{empty}"
    Path("doc.tex").write_text(document(body, preamble))
    assert cli("sync doc").status == 2
    assert "Overfull" not in latex()
    for image in page_images("doc.pdf", 72):
        left, _, right, _ = ink(image, 215).getbbox()
        assert right - left <= 7 / 2.54 * 72 + 1


def test_a_long_basis_element_breaks_into_lines_at_full_size(here):
    assert faults(synced(r"\klbasis{222121}", r"\pagestyle{empty}", options="twocolumn")) == []
    below = [alpha for alpha, beta in pairs(6) if beta == "222121"]
    assert sorted(re.findall(r"m([12]{6})", printed())) == sorted(below)


@ci_only
@needs("beamer.cls")
def test_slides_fit_or_break_and_bookmarks_are_text(here):
    gallery = "{111111 221212 --only strips}"
    body = rf"""\section{{\klbasis{{12}}, \kltable{{1}}}}
        \begin{{frame}}\klbasis{{12}}\klgallery<2>{gallery}\end{{frame}}
        \begin{{frame}}[allowframebreaks]\klgallery[scale=0.6]{gallery}\end{{frame}}"""
    assert faults(synced(body, kind="beamer", runs=2)) == []
    hidden, whole, *broken = (text.replace(" ", "") for text in page_texts("doc.pdf"))
    assert weights(hidden) == []
    assert len(broken) > 1
    assert sum(weights(whole)) == sum(weights("".join(broken))) == hecke("111111", "221212")
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        (title,) = (each.get_title() for each in pdf.get_toc())
    assert title == "C_{12}^+ = m_{12} + t_N^{-1}m_{11}, [table]"


def test_bad_and_large_requests_are_refused_at_their_lines(cli):
    refused = {
        r"\klgallery{11 3}": "3",
        r"\klgallery{-n 7}": "KLFIG_MAX_PAPER_MEMORY",
        r"\kltable{9}": "KLFIG_MAX_PAPER_MEMORY",
        r"\klbasis{2^{14}}": "KLFIG_MAX_PAPER_MEMORY",
    }
    Path("doc.tex").write_text(document("\n".join([*refused, r"\klbasis{1}"])))
    status, _, errors = cli("sync doc")
    assert status == 2
    found = re.findall(r"doc.tex:(\d+): (.*)", errors)
    assert [int(line) for line, _ in found] == list(range(4, 4 + len(refused)))
    for (_, message), cause in zip(found, refused.values(), strict=True):
        assert cause in message


def test_the_largest_of_several_scales_must_fit_texs_dimensions():
    request = "gallery", "1^{20} 21^{19} --only strips --limit 1", ()
    assert r"\klflowcard" in block_answers.answer(*request, [0.1, 5])
    with pytest.raises(klfig.InputError, match="give a smaller scale"):
        block_answers.answer(*request, [0.1, 30])


def test_what_all_cards_share_is_drawn_once_and_looks_the_same(here, monkeypatch):
    def page():
        Path("klfig-generated.tex").unlink(missing_ok=True)
        keys = "blue, every edge/.style=red"
        (image,) = pages([rf"\klgallery[{keys}]{{1122 2121 -m 1}}"])
        return image, Path("klfig-generated.tex").read_text()

    plain, unshared = page()
    monkeypatch.setattr(backdrops, "_LEAST_SAVED", 1)
    image, shared = page()
    assert 2 * shared.count("/klfig/edge/") == unshared.count("/klfig/edge/") > 0
    assert stray_ink(image, plain) == 0
    assert box(image, "red") == pytest.approx(box(plain, "red"), abs=1)


def test_a_table_with_very_long_names_is_a_list_and_a_product_breaks_between_factors(here):
    table = r"\kltable{--type A35/1 --notation permutation --sign -}"
    log = synced(rf"\[\klbasis{{22221111 --factorized}}\] {table}", r"\pagestyle{empty}")
    assert faults(log) == []
    assert printed().count("β=[") == 2 * 36 - 1
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        factors = [(y, size) for letter, _, y, _, size in letters(pdf[0]) if letter == "T"]
    assert len(factors) == 26
    assert len({y for y, _ in factors}) > 1
    assert min(size for _, size in factors) > 9.9


@needs("threeparttable.sty")
def test_a_table_in_a_threeparttable_has_its_caption_and_note(here):
    body = r"""\begin{table}\begin{threeparttable}\caption{Mine}\kltable{1}
        \begin{tablenotes}\item A note.\end{tablenotes}\end{threeparttable}\end{table}"""
    assert faults(synced(body, r"\usepackage{threeparttable}\pagestyle{empty}")) == []
    assert printed() == "Table1:Mine" + "α\\β12" + "111" + "201" + "Anote."


@needs("revtex4-2.cls")
def test_a_table_in_revtexs_ruledtabular_has_only_that_environments_outer_rules(here):
    body = r"\begin{table}\begin{ruledtabular}\kltable{2}\end{ruledtabular}\end{table}"
    assert "Overfull" not in synced(body, kind="revtex4-2", options="reprint")
    with pypdfium2.PdfDocument("doc.pdf") as pdf:
        rules = pdf[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])
        assert len(list(rules)) == 2 + 1 + 2


def test_a_request_selects_and_says_so(here):
    requests = (
        r"\klgallery{111111 211212 --only strips --index 2,8}",
        r"\kltable{--between 1122 2121 --nontrivial}",
        r"\kltable{--between 112 121 --zero $\cdot$}",
        r"\kltable[width=4cm]{--type A3/2 --notation weight --sign -}",
    )
    body = "".join(rf"BEGIN{k}:{each}END " for k, each in enumerate(requests))
    assert faults(synced(body, r"\pagestyle{empty}")) == []
    chosen, listed, matrix, stacked = (between(printed(), k) for k in range(4))
    assert chosen.startswith("(2)t2(8)−t6t2NTheseareonly2of8")
    assert re.fullmatch("Onlythewordsfrom1122to2121.*leftout.α=1122β=2121:1\\+t2", listed)
    assert matrix.endswith("11211121·1")
    assert len(re.findall("[∨∧]", stacked)) == 2 * 6 * 4


@needs("make", "latexmk")
@pytest.mark.parametrize("tool", ["latexmk", "make"][: sample_size(1, 2)])
def test_the_build_files_answer_these_requests(cli, tool):
    Path("paper.tex").write_text(document(r"\klgallery{1122 2121 --only strips}"))
    assert cli("init paper").status == 0
    assert shell(tool).returncode == 0
    assert sum(weights(pdf_text("paper.pdf").replace(" ", ""))) == hecke("1122", "2121")


@ci_only
@pytest.mark.parametrize(
    ("body", "last"),
    [
        (r"\klgallery{1111111111 2221121121 --limit 235}", "(235)"),
        (r"\klgallery{-n 5 --limit 700}", "limit"),
        (r"\klgallery{1^{128} 21^{127} --limit 20}", "(20)"),
    ],
    ids=["cards", "entries", "deep"],
)
def test_a_large_gallery_fits_the_memory_of_pdflatex(here, body, last):
    synced(body, r"\usepackage{amsmath, amssymb}")
    assert last in printed()
