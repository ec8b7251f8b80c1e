"""LaTeXML, make4ht and pandoc convert a manuscript to HTML, and the pages are read back."""

import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import ROOT, ci_only, document, needs, sampled, shell
from sympy import expand
from sympy.parsing.sympy_parser import (
    implicit_multiplication,
    parse_expr,
    standard_transformations,
)

import klfig

needs_latexml = needs("latexmlc", "pdflatex", "tikz.sty", "amsmath.sty")
needs_make4ht = needs(
    "make4ht", "tex4ht", "dvisvgm", "pdflatex", "tikz.sty", "amsmath.sty", "tex4ht.sty",
    "luaxml-domobject.lua",
)  # fmt: skip

STORED = ROOT / "tests/stored"
PREAMBLE = r"""\usepackage{amsmath}\usepackage[draft]{klfig}
\newcommand\low{111111}\newcommand\pos{\ell}"""
# Each case holds a polynomial in another position, beside the words that give its value.
POLYNOMIALS = {
    r"\klpoly{\low\ 211212}": "111111 211212",
    r"$\klpoly{1^6 211212 --factor}$": "111111 211212",
    r"\klpoly[width=2cm]{1^7 2212121}": "1111111 2212121",
    r"{\klfigset{m=2}\klpoly[sign=+]{111 211}}": "111 211 -m 2",
    r"\textbf{\klpoly{1111 2121 -m 2 --factor}}": "1111 2121 -m 2",
}
FIGURES = {
    "plain": r"\klfig[scale=0.5]{links 21}",
    "keys": r"\klfig[scale=1, red]{links 21}",
    "zoom": r"\klfig[scale=0.5]{links 21 --zoom 2}",
    "grid": r"\klfig[colour]{strips 111 212 --all}",
    "parts": r"\klfig[arc-1/.style=blue, then={\fill[green] (arc-1) circle (1pt);}]{links 21}",
    "label": r"\klfig[alt={An arc}]{links 21 --label point-1=$\pos+7$}",
    "formula": r"$x=\klfig{links 21 --label point-1=$\pos+t_N^{12}$ --label point-2=$A$}$",
    "then": r"$\klfig[then={\foreach \k in {2} \node at (arc-1) {$y^\k$};}]{links 21}$",
    "equation": r"\klfig{action 1 21}",
}
BLOCKS = {
    "gallery": r"\klgallery[red]{1122 2121 --only strips}",
    "entries": r"\klgallery{-n 1}",
    "table": r"\kltable{2}",
    "basis": r"\klbasis{12}",
}
UNANSWERED = r"\ifdefined\klfigrecording\else \klfig{links 2222} \fi"


class Page(HTMLParser):
    """A page as a tree. Tags are named as a browser names them."""

    def __init__(self, html):
        super().__init__()
        self.root = ElementTree.Element("page")
        self.open = [self.root]
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        element = ElementTree.SubElement(self.open[-1], tag, {k: v or "" for k, v in attrs})
        if tag not in ("img", "br", "meta", "link"):
            self.open.append(element)

    def handle_endtag(self, tag):
        while any(element.tag == tag for element in self.open) and self.open.pop().tag != tag:
            pass

    def handle_data(self, data):
        ElementTree.SubElement(self.open[-1], "characters").text = data


def shown(element):
    """Return an element's text, with its exponents as ^(…) and its indices as _(…)."""
    if element.tag == "characters":
        return re.sub(r"[\s\u2061-\u2064]", "", element.text).replace("−", "-")
    marks = {"msup": "^", "msub": "_", "msubsup": "_^"}.get(element.tag)
    if marks:
        base, *scripts = (shown(child) for child in element if child.tag != "characters")
        return base + "".join(f"{mark}({text})" for mark, text in zip(marks, scripts, strict=True))
    text = "".join(map(shown, element))
    return {"sup": f"^({text})", "sub": f"_({text})"}.get(element.tag, text)


def value(text):
    source = text.replace("_(N)", "_N ").replace("t", " t").replace("^", "**")
    rules = (*standard_transformations, implicit_multiplication)
    return expand(parse_expr(source, transformations=rules))


def convert(command):
    done = shell(f"ulimit -v 3000000; timeout 400 {command} 2>&1")
    assert done.returncode == 0, done.stdout[-3000:]
    return done.stdout


def write_manuscript():
    """Write and sync a manuscript in which each case is a paragraph between two marks."""
    cases = dict(enumerate(POLYNOMIALS)) | FIGURES | BLOCKS | {"unanswered": UNANSWERED}
    body = "\n\n".join(f"BEGIN{name}: {case} END" for name, case in cases.items())
    Path("doc.tex").write_text(document(body, PREAMBLE))
    klfig.sync("doc")


def read_cases():
    html = Path("doc.html").read_text(encoding="utf-8")
    found = re.findall(r"BEGIN(\w+):(.*?)END", html, re.S)
    return {name: Page(piece).root for name, piece in found}


def check_polynomials(cases, cli):
    for number, words in enumerate(POLYNOMIALS.values()):
        assert value(shown(cases[str(number)])) == value(cli(f"poly {words}").out)


def check_blocks(cases, cli, picture):
    assert len(list(cases["gallery"].iter(picture))) == 2
    weights, total = re.fullmatch(r"\(1\)(.*)P.*=(.*)", shown(cases["gallery"])).groups()
    assert value(weights.replace("(2)", "+", 1)) == value(total) == value(cli("poly 1122 2121").out)
    assert len(list(cases["entries"].iter(picture))) == 3
    rows = ([shown(k) for k in row if k.tag in ("td", "th")] for row in cases["table"].iter("tr"))
    (_, *words), *rows = filter(any, rows)
    assert [row[0] for row in rows] == words == ["11", "12", "21", "22"]
    for alpha, *row in rows:
        assert list(map(value, row)) == [value(cli(f"poly {alpha} {b}").out) for b in words]
    assert shown(cases["basis"]) == "C_(12)^(+)=m_(12)+t_(N)^(-1)m_(11)"


def shades():
    answers = Path("klfig-generated.tex").read_text(encoding="utf-8")
    found = set(re.findall(r"\{HTML\}\{(\w{6})\}", answers)) - {"FFFFFF"}
    assert found
    return found


def markup(element):
    return ElementTree.tostring(element, encoding="unicode")


@ci_only
@needs_latexml
def test_latexml_shows_every_figure_and_polynomial(here, cli):
    write_manuscript()
    # The answers that releases stored have no words by which LaTeXML could find them.
    answers, source = Path("klfig-generated.tex"), Path("doc.tex")
    old = [path.read_text() for path in sorted(STORED.glob("release-1.[01].0/klfig-generated.tex"))]
    answers.write_text("".join(old) + answers.read_text())
    snippet = klfig.figure("links 12").tikz()
    weighted = klfig.figure("strip UD --weights").tikz()
    more = f"BEGINstored: \\klpoly{{11 21}} END BEGINsnippet:\n{snippet} END\n\n"
    more += f"BEGINweighted: $\n{weighted}$ END \\end{{document}}"
    source.write_text(source.read_text().replace(r"\end{document}", more))

    log = convert("latexmlc --includestyles doc.tex --dest doc.html")
    assert not re.search(r"^(Error|Fatal)", log, re.M)
    assert "expl3" not in log
    assert re.findall(r"`(.*)' is not synced", log) == ["links 2222", "11 21"]
    cases = read_cases()
    assert shown(cases["unanswered"]) == "klfigsync?links2222"
    assert shown(cases["stored"]) == "klfigsync?1121"
    check_polynomials(cases, cli)
    check_blocks(cases, cli, "svg")
    assert "#FF0000" in markup(cases["gallery"])
    assert all(cases[str(k)].find(".//math") is not None for k in range(len(POLYNOMIALS)))

    pictures = {name: list(cases[name].iter("svg")) for name in FIGURES}
    assert [len(each) for each in pictures.values()] == [1] * (len(FIGURES) - 1) + [2]
    widths = {name: float(each[0].get("width")) for name, each in pictures.items()}
    assert widths["keys"] == widths["zoom"] == pytest.approx(2 * widths["plain"], rel=0.03)
    assert "#FF0000" in markup(cases["keys"])
    assert "#FF0000" not in markup(cases["plain"])
    assert "#0000FF" in markup(cases["parts"])
    assert "#00FF00" in markup(cases["parts"])
    assert all(f"#{shade}" in markup(cases["grid"]) for shade in shades())
    assert shown(cases["label"]) == "ℓ+7"
    assert shown(cases["formula"]) == "x=ℓ+t_(N)^(12)A"
    assert shown(cases["then"]) == "y^(2)"
    assert shown(cases["weighted"]) == "t^(2)"
    assert shown(cases["equation"]) == "(T_(1)+t^(-1))=(t^(-1)+t)"
    # A label would take the paragraph's indent, unless its picture has a paragraph of its own.
    for name in ("label", "snippet"):
        assert cases[name].find(".//*[@class='ltx_p']//svg") is not None


@ci_only
@needs_latexml
def test_latexml_reports_an_error_for_what_it_cannot_show(here):
    body = r"\[\klfig{links 21 --label point-1=$\frac{a}{b}$}\]" + UNANSWERED
    Path("doc.tex").write_text(document(body))
    klfig.sync("doc")
    done = shell("ulimit -v 3000000; timeout 400 latexmlc --includestyles doc.tex --dest doc.html")
    errors = " ".join(re.findall(r"^Error.*", done.stderr, re.M))
    assert r"cannot convert \frac in the text of a figure" in errors
    assert "`links 2222' is not synced" in errors


@sampled(1)
@needs_make4ht
@pytest.mark.parametrize("mode", ["html", "mathml"])
def test_make4ht_shows_every_figure_and_polynomial(here, cli, mode):
    write_manuscript()
    log = convert(f"make4ht doc.tex {mode}")
    assert "ERROR" not in log
    assert "parsing" not in log
    assert not Path("doc.klq").exists()
    cases = read_cases()
    assert shown(cases["unanswered"]) == "klfigsync?links2222"
    check_polynomials(cases, cli)
    check_blocks(cases, cli, "img")
    assert shown(cases["equation"]) == "(T_(1)+t^(-1))=(t^(-1)+t)"

    images = {name: list(cases[name].iter("img")) for name in FIGURES}
    assert [len(each) for each in images.values()] == [1] * (len(FIGURES) - 1) + [2]
    assert images["label"][0].get("alt") == "An arc"
    assert images["plain"][0].get("alt") == "Link pattern of 21"
    svg = {name: Path(each[0].get("src")).read_text() for name, each in images.items()}
    widths = {name: float(re.search(r" width='([\d.]+)", text)[1]) for name, text in svg.items()}
    assert widths["keys"] == widths["zoom"] == pytest.approx(2 * widths["plain"], rel=0.05)
    assert "#f00" in svg["keys"]
    assert "#f00" not in svg["plain"]
    assert "#00f" in svg["parts"]
    assert "#0f0" in svg["parts"]
    assert all(f"#{shade.lower()}" in svg["grid"] for shade in shades())


@sampled(1)
@needs_make4ht
@pytest.mark.parametrize("release", ["release-1.0.0", "release-1.1.0"])
def test_make4ht_reads_the_answers_that_a_release_stored(here, cli, release):
    shutil.copy(STORED / release / "klfig-generated.tex", here)
    klfig.sty()
    body = r"BEGINp: \klpoly{1^7 2212121} END BEGINf: \klfig{links 2 -m 77 --scale 0.3} END"
    Path("doc.tex").write_text(document(body))
    assert "ERROR" not in convert("make4ht doc.tex mathml")
    cases = read_cases()
    assert value(shown(cases["p"])) == value(cli("poly 1111111 2212121").out)
    assert "<path" in Path(cases["f"].find(".//img").get("src")).read_text()


@needs("pandoc")
def test_pandoc_marks_each_request_and_converts_the_rest(here):
    klfig.sty()
    body = r"\klfigset{red}First \klfig[red]{cups v^^v} \emph{middle} $P=\klpoly{11 21}$ last."
    more = r" \klgallery[red]{11 21} \kltable{2} \klbasis{21}"
    Path("doc.tex").write_text(document(body + more))
    convert("pandoc +RTS -M500m -RTS doc.tex --mathml -o doc.html")
    page = Page(re.sub(r"<annotation.*?</annotation>", "", Path("doc.html").read_text())).root
    assert shown(page) == "First[figure]middleP=[polynomial]last.[gallery][table][basiselement]"
    assert shown(page.find(".//em")) == "middle"
