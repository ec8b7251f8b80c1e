"""Faults that users of other TikZ generators have reported.

Babel, beamer, `align` and macro arguments are in test_classes.py.
"""

import os
import re
import subprocess
from pathlib import Path

import pypdfium2
import pytest
from support import (
    ENGINES,
    ci_only,
    complaints,
    document,
    latex,
    needs,
    needs_tex,
    page_images,
    page_texts,
    pdf_text,
    sampled,
    shell,
)

import klfig
from klfig import limits
from klfig.figures.paper_requests import PICTURES
from klfig.render.environment import decimal
from klfig.system import tex
from klfig.version import PACKAGE_FORMAT

REQUESTS = [request for _, requests_ in PICTURES.values() for request in requests_] + ["bruhat 3"]


@ci_only
@needs_tex
def test_the_largest_allowed_gallery_compiles(here):
    pair, most = ("1^{15}", "2222(112)^{3}11"), limits.GALLERY_BOXES.default // 72  # boxes each
    with pytest.raises(klfig.LimitError):
        klfig.gallery(*pair, limit=most + 1)
    klfig.gallery(*pair, limit=most).save("g.pdf")
    with pypdfium2.PdfDocument("g.pdf") as pdf:
        assert f"({most})" in "".join(
            pdf[len(pdf) - k].get_textpage().get_text_range() for k in (1, 2, 3, 4)
        )


@needs_tex
@pytest.mark.parametrize(
    "request_",
    [pytest.param("filling 2^{100}", marks=ci_only), "bruhat 8 --vertex links --poly 22211211"],
)
def test_the_largest_allowed_figure_compiles(here, request_):
    klfig.figure(request_).save("f.pdf")
    assert len(pdf_text("f.pdf").split()) > 1000


@needs_tex
def test_a_wide_figure_is_not_too_large(here, monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_LENGTH", "700")
    klfig.draw.strip("(UD)^{340}").styled(scale=0.01).save("f.pdf")
    with pypdfium2.PdfDocument("f.pdf") as pdf:
        assert pdf[0].get_width() == pytest.approx(6.82 / 2.54 * 72 + 5, abs=2)


def test_coordinates_have_fixed_decimals():
    assert [decimal(x) for x in (1e-7, -1e-7, 0.1 + 0.2, 1200.0)] == ["0", "0", "0.3", "1200"]
    for request in REQUESTS:
        figure = klfig.figure(request).styled(scale=0.713)
        assert not re.search(r"\de[-+]\d|\.\d{5}", figure.tikz() + figure.svg())


@needs_tex
def test_any_path_will_do(cli, here, monkeypatch):
    folder = here / "a b ~ 100% #1 é"
    folder.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    assert cli("draw links 2 -o", folder / "$x~ %#ü.pdf").status == 0
    assert pdf_text(folder / "$x~ %#ü.pdf") == "o"
    assert len(os.listdir(folder)) == 1


def test_a_missing_compiler_is_named_and_other_formats_work(cli, here, monkeypatch):
    monkeypatch.setenv("PATH", str(here))
    for line in ("draw links 21 -o f.pdf", "draw links 21 -o f.png", "gallery 1 2 -o g.pdf"):
        status, _, err = cli(line)
        assert status == 1
        assert "pdflatex is not installed" in err
        assert "texlive-pictures" in err
    for line in ("draw links 21 -o f.tex", "draw links 21 -o f.svg", "gallery 1 2 -o g.html"):
        assert cli(line).status == 0
    assert sorted(os.listdir(here)) == ["f.svg", "f.tex", "g.html"]


@needs_tex
@needs("dpkg")
def test_only_the_small_tex_is_read(here):
    """Neither standalone.cls nor lmodern, whatever else this machine has."""
    sources = [
        klfig.draw.tree("111", "211").tikz(standalone=True),
        klfig.gallery(paper=True, title="$5 é ~ \\ | < _ § °").latex(),
        klfig.gallery("11", "21").latex(plain_tikz=True),
        "".join(klfig.table(5).lines("latex")),
    ]
    read = set()
    for source in sources:
        latex(source, options=["-recorder"])
        read |= set(re.findall(r"^INPUT (/usr/share/.*)", Path("doc.fls").read_text(), re.M))
    # Every run of TeX reads these aliases of fonts, if a larger installation has them.
    read = {path for path in read if not path.endswith("/texfonts.map")}
    owners = subprocess.run(["dpkg", "-S", *read], capture_output=True, text=True).stdout
    small = {"texlive-base", "texlive-latex-base", "texlive-latex-recommended", "texlive-pictures"}
    assert {line.partition(":")[0] for line in owners.splitlines()} == small


@needs_tex
def test_a_log_that_is_not_utf8_still_shows_its_error(here):
    with pytest.raises(klfig.TeXError, match="Undefined control sequence"):
        tex.compile_pdf(document(r"\typeout{\string^^ff \string^^e9}\nonesuch", ""))
    (log,) = (here.parent / "temp").iterdir()
    assert "\ufffd" in log.read_text()


@needs_tex
def test_the_first_real_error_is_blamed_and_the_log_is_kept(here):
    body = "\\typeout{Error: a harmless line}\\hbox to 1pt{wide}\n\\first\n\\second"
    with pytest.raises(klfig.TeXError, match=r":5: Undefined control sequence") as error:
        tex.compile_pdf(document(body, ""))
    assert "\\first" in str(error.value)
    assert "harmless" in Path(str(error.value).rpartition("The log is ")[2]).read_text()


@sampled(1)
@needs_tex
@pytest.mark.parametrize(
    ("body", "said"),
    [
        (r"\def\again{\again}\again", "stopped after 3 s"),
        (r"\errorstopmode\read16 to\answer", "failed"),
        (r"\input{nonesuch}", "nonesuch.tex' not found"),
    ],
)
def test_tex_always_returns(here, monkeypatch, body, said):
    monkeypatch.setenv("KLFIG_MAX_SECONDS", "3" if "again" in body else "60")
    with pytest.raises(klfig.TeXError, match=said):
        tex.compile_pdf(document(body, ""))


@needs_tex
def test_the_package_loads_only_tikz(here):
    klfig.sty()
    seen = []
    for package in ("tikz", "klfig"):
        log = latex(document("Text", rf"\listfiles\usepackage{{{package}}}"))
        listed = log.partition("*File List*")[2]
        seen.append(set(re.findall(r"^ *(\S+\.(?:sty|tex|def|cfg))\b", listed, re.M)))
    assert seen[1] - seen[0] == {"klfig.sty"}


def shared_names():
    """What a manuscript shares with the package: TeX's parameters, TikZ's styles, and every macro
    that the package mentions and does not own."""
    mentioned = set(re.findall(r"\\([A-Za-z@]+)", Path("klfig.sty").read_text()))
    own = ("klfig", "ifklfig", "klpoly", "tikzpic", "linkpattern")
    own += ("klflow", "klgallery", "kltable", "klbasis", "klanswer", "klverify")
    # Any picture or test sets these, and whoever reads them has set them first.
    scratch = {"if@tempswa", "ifin@", "pgfmathresult", "pgfkeyscurrentname", "pgfkeyscurrentpath"}
    scratch |= {"pgfkeyscurrentvalue", "@abspage@last"}
    hooks = {"pdfstringdefPreHook"}  # hyperref has it for packages to add to
    macros = sorted(name for name in mentioned - scratch - hooks if not name.startswith(own))
    styles = [f"pgfk@/tikz/every {each}/.@cmd" for each in ("picture", "scope", "path", "node")]
    handlers = [f"pgfk@/handlers/.{each}/.@cmd" for each in ("style", "append style")]
    parameters = "hsize rightskip emergencystretch binoppenalty medmuskip everymath pgflinewidth"
    return [*macros, *styles, *handlers], [*parameters.split(), r"catcode`\^"]


@needs_tex
def test_the_package_and_its_requests_change_nothing_around_them(here):
    klfig.sty()
    macros, parameters = shared_names()
    state = "".join(
        [
            rf"\typeout{{state {k}: \expandafter\meaning\csname {k}\endcsname}}" + "\n"
            for k in macros
        ]
        + [rf"\typeout{{state {n}: \the\{k}}}" + "\n" for n, k in enumerate(parameters)]
    )
    picture = r"\tikz{\draw[->] (0,0) -- (1,1) node[circle, draw] {$x$}; \fill circle (2pt);}"
    asked = r"""Text \klfig[red, ultra thick, arc-1/.style=->, then={\draw (arc-1) -- (0,0);}]
      {links 21 --label point-1=$\ell$}, \klfig{strips 1^6 211212 --all --colour} and
      \[ \klfig{action 3 221 -m 2} = \klpoly{1^7 2212121}. \] \tikz\node{\klfig{links 2^{20}}};
      \klgallery[red, thick]{11 21} \kltable{1} \klbasis{21}"""
    seen = []
    for package, before in (("tikz", rf"{picture} $\ell$ \[x\]"), ("klfig", asked)):
        body = rf"{before}\clearpage{picture}\par{state}"
        Path("doc.tex").write_text(document(body, rf"\usepackage{{{package}}}\pagestyle{{empty}}"))
        klfig.sync("doc")
        log = latex()
        assert "not synced" not in log
        # The one intended change: running heads get their setting before a page is put together.
        log = log.replace("@outputpage: macro:->\\klfig@headsetting ", "@outputpage: macro:->")
        seen.append((re.findall(r"^state .*", log, re.M), page_images("doc.pdf")[-1].tobytes()))
    (plain, expected), (ours, page) = seen
    assert len(ours) > 100
    assert set(ours) - set(plain) == set()
    assert page == expected


@needs_tex
def test_a_self_contained_snippet_needs_only_what_it_says(here):
    snippets = [klfig.figure(request).tikz(self_contained=True) for request in REQUESTS]
    assert {snippet.splitlines()[1] for snippet in snippets} == {r"% Needs \usepackage{tikz}."}
    latex(document("\n\n".join(snippets), r"\usepackage{tikz}"))


@needs_tex
def test_an_older_package_names_both_versions(here):
    klfig.sty()
    newer = klfig.draw.links("21").tikz().replace("figure/.try=1", "figure/.try=7")
    log = latex(document(newer), succeeds=False)
    assert f"This figure has format 7, but klfig.sty has format {PACKAGE_FORMAT}" in log


@sampled(1)
@needs_tex
@pytest.mark.parametrize("n", [1, 3, 6])
def test_a_table_leaves_no_warning(here, n):
    source = "".join(klfig.table(n).lines("latex"))
    latex(source)
    assert not complaints(latex())
    klfig.table(n).save("t.pdf")
    assert page_texts("t.pdf") == page_texts("doc.pdf")


@needs_tex
def test_tex_is_run_again_when_it_asks(here):
    body = r"See \ref{x}.\section{A}\label{x}"
    Path("f.pdf").write_bytes(tex.compile_pdf(document(body, "")))
    assert pdf_text("f.pdf").startswith("See 1.")


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_pdf_has_the_same_bytes_anywhere_at_any_time(here, engine):
    for line in ("draw tree 111 211", "gallery 11 21"):
        for folder, epoch, zone in (("a", 10**9, "UTC"), ("b", 2 * 10**9, "Asia/Tokyo")):
            start = f"mkdir -p {folder}; cd {folder}; SOURCE_DATE_EPOCH={epoch} TZ={zone}"
            done = shell(f"{start} klfig {line} --engine {engine} -o {folder}.pdf")
            assert done.returncode == 0, done.stderr
        assert Path("a/a.pdf").read_bytes() == Path("b/b.pdf").read_bytes()
