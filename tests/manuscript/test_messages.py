"""Sync refuses a request that is not UTF-8, and its messages name the true place."""

import re
from pathlib import Path

import pytest
from support import document, latex, needs, needs_tex, pdf_text

import klfig
from klfig.manuscript.record import read_record

pytestmark = pytest.mark.filterwarnings("ignore::klfig.errors.KlfigWarning")


@needs_tex
@pytest.mark.parametrize("preamble", [r"\usepackage[latin2]{inputenc}", ""])
def test_a_request_that_is_not_utf8_is_refused(cli, preamble):
    body = "% Erdős\n\\klfig{links 21 --caption Erdős} \\klfig{links 2211}"
    source = document(body, preamble + r"\usepackage{klfig}")
    Path("p.tex").write_bytes(source.encode("iso8859-2"))
    result = cli("sync p")
    assert result.status == 2
    assert re.search("p.tex:5: .* save the manuscript as UTF-8", result.err)
    assert re.findall("% klfig draw .*", Path("klfig-generated.tex").read_text("utf-8")) == [
        "% klfig draw links 2211"
    ]


@pytest.mark.parametrize("byte", [b"\xe9", b"^^e9"])
def test_one_latin1_request_does_not_garble_the_others(byte):
    lines = [f"{k:032X} draw [] 4 [] links 2 --caption ".encode() for k in (1, 2)]
    record = read_record(lines[0] + byte + b"\r\n" + lines[1] + "α\n".encode())
    assert [each.text[-1] for each in record.entries] == ["\N{REPLACEMENT CHARACTER}", "α"]


@needs_tex
def test_a_tie_between_macros_gives_two_words(here):
    Path("p.tex").write_text(document(r"\def\a{111}\def\b{211}$\klpoly{\a~\b}=\klpoly{111 211}$"))
    klfig.sync("p")
    assert "klfig Warning" not in latex(name="p")
    left, right = pdf_text("p.pdf").replace(" ", "").removesuffix("1").split("=")
    assert left == right


def places(result):
    return sorted(line.split(": ")[1] for line in result.err.splitlines())


@needs("pdflatex", "tikz.sty", "endfloat.sty")
def test_a_request_that_latex_has_copied_has_its_true_line_or_none(cli):
    body = [
        r"\tableofcontents\def\w{14} % \klfig{links 13}",
        r"\section{\klfig{links 15}}",
        r"\begin{figure}",
        r"\klfig{links 13}",
        r"\klfig{links \w}",
        r"\end{figure}",
    ]
    Path("p.tex").write_text(
        document("\n".join(body), r"\usepackage[draft]{klfig}\usepackage{endfloat}")
    )
    assert places(cli("sync p")) == ["p.tex", "p.tex:5", "p.tex:7"]
    latex(name="p")
    latex(name="p")
    assert places(cli("sync p.klq")) == ["p.tex", "p.tex:5", "p.tex:7"]


@needs("pdflatex", "tikz.sty", "beamer.cls")
def test_a_request_in_a_fragile_frame_has_its_true_line(cli):
    frame = "\\begin{frame}[fragile]\n\\klfig{links 13}\n\\end{frame}"
    Path("p.tex").write_text(document(frame, kind="beamer"))
    assert places(cli("sync p")) == ["p.tex:5"]


@needs_tex
def test_an_error_that_only_tex_can_find_fails_the_sync_and_has_its_place_once(cli):
    Path("p.tex").write_text(document(r"\klfig[index=3]{strips 111 211}"))
    assert re.fullmatch(r"klfig: p.tex:4: `index' [^:()]*\n", cli("sync p").err)


@needs_tex
def test_a_false_formula_in_a_display_has_its_own_line(cli):
    long = r" + \frac{t}{t} - \frac{q}{q}" * 30
    rows = rf"\klverify{{1 &= 1{long}}} \\" + "\n" + rf"\klverify{{1 &= 2{long}}}"
    display = f"\\begin{{align}}\n{rows}\n\\end{{align}}"
    Path("p.tex").write_text(document(display, r"\usepackage{amsmath,klfig}"))
    assert places(cli("sync p")) == ["p.tex:6"]
