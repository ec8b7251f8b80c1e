"""Sync reads a request in any encoding and with ties, and its messages name the true place."""

import random
import re
import unicodedata
from pathlib import Path

import pytest
from support import document, latex, needs, needs_tex, pdf_text

import klfig
from klfig.manuscript import answers, request_parser
from klfig.manuscript.record import read_record

pytestmark = pytest.mark.filterwarnings("ignore::klfig.errors.KlfigWarning")

LATIN1 = r"\usepackage[latin1]{inputenc}"


@needs_tex
@pytest.mark.parametrize("preamble", [LATIN1, r"\input{settings}", ""])
def test_a_latin1_text_is_answered_and_shown(cli, preamble):
    Path("settings.tex").write_text(LATIN1)
    label = "--label arc-1=Bézout" if preamble else ""  # LaTeX itself reads a label.
    request = rf"\klfig{{links 21 --caption Poincaré {label}}}"
    source = document(request, preamble + r"\usepackage{klfig}")
    Path("p.tex").write_bytes(source.encode("latin-1"))
    result = cli("sync p")
    assert ("p.tex:4: " in result.err) == (preamble != LATIN1)
    assert "klfig Warning" not in latex(name="p")
    # The font has no é, so the page has an accent and then an e.
    letters = re.sub("[ ´\u0301]", "", unicodedata.normalize("NFD", pdf_text("p.pdf")))
    assert "Poincare" in letters
    assert ("Bezout" in letters) == bool(label)


@pytest.mark.parametrize("byte", [b"\xe9", b"^^e9"])
def test_one_latin1_request_does_not_garble_the_others(byte):
    lines = [f"{k:032X} draw [] 4 [] links 2 --caption ".encode() for k in (1, 2)]
    record = read_record(lines[0] + byte + b"\r\n" + lines[1] + "α\n".encode())
    assert [(each.text[-2:], each.utf8) for each in record.entries] == [(" é", 0), (" α", 1)]


def test_a_tie_separates_words_just_where_one_would_be_missing():
    chance = random.Random(1)
    for _ in range(20):
        alpha, beta = "111", "".join(chance.choices("12", k=3))
        options = chance.choice(["", " -m 2", "~-m~2", " --sign -"])
        expected = answers.formula(f"{alpha} {beta}{options.replace('~', ' ')}")
        assert answers.formula(f"{alpha}~{beta}{options}") == expected
        assert answers.formula(f"1~11 {'~'.join(beta)}{options.replace('~', ' ')}") == expected
    for text in ("--caption a~b", "--caption=a~b", "--label strip-1=a~b"):
        tied, spaced = (request_parser.figure_request(f"strips 11{gap}21 {text}") for gap in "~ ")
        assert tied == spaced
    with pytest.raises(klfig.InputError, match="put a space between two words"):
        answers.formula("1~11~211")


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
    Path("p.tex").write_text(document("\n".join(body), r"\usepackage{klfig,endfloat}"))
    assert places(cli("sync p")) == ["p.tex", "p.tex:5", "p.tex:7"]
    latex(name="p")
    latex(name="p")
    assert places(cli("sync p.klq")) == ["p.tex", "p.tex:5", "p.tex:7"]


@needs("pdflatex", "tikz.sty", "beamer.cls")
def test_a_request_in_a_fragile_frame_has_its_true_line(cli):
    frame = "\\begin{frame}[fragile]\n\\klfig{links 13}\n\\end{frame}"
    Path("p.tex").write_text(document(frame, kind="beamer"))
    assert places(cli("sync p")) == ["p.tex:5"]
