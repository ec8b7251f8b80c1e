r"""\klverify changes nothing on the page, and fails the build unless its formula is true."""

import re
from pathlib import Path

import pytest
from overleaf import Project
from support import ENGINES, ci_only, document, latex, needs, page_images, pdf_text, sampled, shell

import klfig
from klfig.manuscript import dropped
from klfig.manuscript.answers import answer_all
from klfig.manuscript.record import Entry, Record
from klfig.system.flint_wheel import FlintMissingError

needs_amsmath = needs("pdflatex", "tikz.sty", "amsmath.sty")
MACROS = r"""
\newcommand\qbinom[3][q]{\genfrac[]{0pt}{}{#2}{#3}_{#1}} \newcommand\twelve{12}
\newcommand\qint[1]{\ensuremath{[#1]_q}} \newcommand\low{11} \newcommand\most{3}
"""
# Each «keys|formula» is typeset once as a request, and once as the formula alone.
DISPLAYS = r"""
Text $«where={n=1..\most}|\qint n = \sum_{k=0}^{n-1} q^k»$, and $«|-1 = -\binom22»$.
\begin{equation} «where={m=2..3}|P^+_{111111,211212} = (1+t^2)^2(1+t^4). \label{one}» \end{equation}
\begin{align}
  «where={n=1..3}|P^+_{1^{2n},(21)^n} &= [n]_q!\,[n+1]_{-q_N} \label{two} \\
    &= \prod_{k=1}^n \frac{1-q^k}{1-q} \sum_{k=0}^n (-q_N)^k \nonumber \\[3pt]
    &= \qint{n}! \; [n+1]_{-q_N} \tag{$*$}» \\
  «|\qbinom21 &= \qbinom[t^2]{2}{1}» \label{three}
\end{align}
\begin{multline} «|\frac\twelve3 = \left( 1 + q \right) \\ - q + 3 \label{four}» \end{multline}
\begin{eqnarray}
  «symmetric|{2 \brack 1}_t &=& \langle 1\rangle \\ &=& \bigl[2\bigr] \label{five}»
\end{eqnarray}
See \ref{one}, \ref{two}, \ref{three}, \ref{four} and \ref{five}.
"""
NESTED = r"""
\[ «|(T_2+t^{-1})\klfig{links 2121} = \klfig[scale=0.3]{links 2211}» \]
$«|t(\klpoly{\low\ 21}) = t - t q_N, \quad \klbasis{12}»$
"""
CAPTION = r"""
\section{On $«where={n=1..3}|\sum_{k=1}^n k = \binom{n+1}2»$}
\begin{figure}[h] \caption{$«where={\ell=1..3}|\prod_{k=1}^\ell \qint k \quad = [\ell]_q!»$}
\end{figure}
{\klfigset{m=1, symmetric} \section{On $«|P_{11,21} = \klpoly{11 21} = 1, [2]_t = [2]»$}}
"""


def asked(text):
    return re.sub(r"«(.*?)\|(.*?)»", r"\\klverify[\1]{\2}", text, flags=re.S)


def alone(text):
    return re.sub(r"«(.*?)\|(.*?)»", r"\2", text, flags=re.S)


def write(body, preamble="", kind="article", name="doc"):
    packages = r"\usepackage{amsmath}\usepackage{klfig}"
    Path(f"{name}.tex").write_text(document(body, packages + preamble + MACROS, kind))


def errors():
    """Sync, and return each refusal."""
    try:
        klfig.sync("doc")
    except klfig.InputError as error:
        return str(error).splitlines()
    return []


def same_pages(body, preamble="", kind="article", engine="pdflatex"):
    """Assert that the body gives the same pages with its requests as without."""
    pages = []
    for form in (alone, asked):
        write(form(body), preamble, kind)
        for _ in range(2):  # for the references and the lists
            klfig.sync("doc", engine=engine)
            latex(engine=engine)
        pages.append([image.tobytes() for image in page_images("doc.pdf")])
    assert pages[0] == pages[1]
    assert Path("doc.klq").read_text().count(" verify ") >= body.count("«")


@needs_amsmath
@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_the_request_changes_nothing_on_the_page(here, engine):
    same_pages(rf"\tableofcontents\listoffigures{DISPLAYS}{NESTED}{CAPTION}", engine=engine)
    assert "See 1, 2, 3, 4 and 6." in pdf_text("doc.pdf")


@ci_only
@needs("xelatex", "lualatex", "luaotfload.sty", "unicode-math.sty", "latinmodern-math.otf")
@needs_amsmath
@pytest.mark.parametrize("engine", ["xelatex", "lualatex"])
def test_with_unicode_math(here, engine):
    greek = r"$«where={\alpha=1..2}|2 \cdot \alpha = \alpha × 2»$"
    body = rf"\listoffigures{DISPLAYS}{CAPTION}{greek}"
    same_pages(body, r"\usepackage{unicode-math}", engine=engine)


@ci_only
@needs("beamer.cls")
@needs_amsmath
def test_in_a_beamer_frame(here):
    same_pages(rf"\begin{{frame}}{{$«|q=t^2»$}}\pause{DISPLAYS}\end{{frame}}", kind="beamer")


@ci_only
@needs("french.ldf", "spanish.ldf", "mathtools.sty")
@needs_amsmath
@pytest.mark.parametrize("language", ["french", "spanish"])
def test_with_the_active_characters_of_babel(here, language):
    preamble = rf"\usepackage{{mathtools}}\usepackage[{language}]{{babel}}"
    same_pages(DISPLAYS + r"$«|\left<1\right> = [2]!;»$", preamble)


@ci_only
@needs("hyperref.sty")
@needs_amsmath
def test_a_bookmark_shows_the_formula(here):
    write(asked(r"\section{A $«where={n=1..2}|n=n»$ \klverify{$1=1$}}"), r"\usepackage{hyperref}")
    assert errors() == []
    latex()
    bookmarks = re.sub(r"\\(000|376|377)", "", Path("doc.out").read_text())
    assert r"{A\040n=n\0401=1}" in bookmarks


# Each line is true under one definition or key and false under another.
CASES = {
    r"\klverify{\qint2 = 1+q}": None,
    r"\renewcommand\qint[1]{[#1]_t}\klverify{\qint2 = 1+q}": "is t - t^2",
    r"\klverify{\binom21 = 2}": None,
    r"\renewcommand\binom{\genfrac[]{0pt}{}}\klverify{\binom21 = 2}": "false",
    r"\DeclareRobustCommand\binom[2]{{#1\brack#2}}\klverify{\binom21 = 2}": "false",
    r"\renewcommand\frac[2]{#1/#2}\klverify{\frac{2+2}2 = 2}": "false",
    r"\klverify{\frac\twelve3 = 3/2}": "false",
    r"\klverify{q^\twelve = q^{12}}": "false",
    r"\newcommand\both{1+q}\klverify{t\both = t(1+q)}": "false",
    r"\newcommand\p{\klpoly{11 21}}\klverify{-\p = q_N - 1}": "false",
    r"\klverify[m=1]{P_{11,21} = 1}": None,
    r"\klverify[m=2]{P_{11,21} = 1}": "false",
    r"\klfigset{m=1}\klverify{P_{11,21} = \klpoly{11 21} = 1}": None,
    r"\klfigset{m=1}\klverify[m=]{P_{11,21} = \klpoly{11 21}}": "false",
    r"\klfigset{m=1}\klverify[where={m=2..3}]{P_{11,21} = 1+q}": None,
    r"\klverify[m=1]{P_{11,21} = \klpoly{11 21}}": r"use \klfigset",
    r"\klfigset{q}\klverify{\klpoly{11 21}^2 = 1 - q_N^2}": None,
    r"\klfigset{symmetric, sign=-}\klverify{[2]_t = [2], P_{11,21} = 0}": None,
    r"\klverify{[2]_t = [2]}": "give the key symmetric",
    r"\klverify[where={n=1..3}, where={k=1..n}]{(k-3)^0 (k-1)(k-2) = 0}": "for n=3, k=3",
    r"\edef\p{\klpoly{11 21}}\klfigset{m=1}\klverify{\p = 1}": r"cannot read \klfigrequest",
    r"\klverify{n = n}": "give the key where a range",
    r"\klverify{1 + \dots + q = 1}": r"cannot read \dots",
    r"\DeclareRobustCommand\one{1}\klverify{\one = 1}": r"cannot read \one",
    r"\newcommand\one[1][]{1}\klverify{q^{\one} = q}": r"cannot read \one",
}


@needs_amsmath
def test_a_formula_is_judged_with_the_macros_and_keys_in_force(here):
    write("\n".join(f"${case}$" for case in CASES))
    first = Path("doc.tex").read_text().splitlines().index(r"\begin{document}") + 2
    found = dict(re.match(r"doc\.tex:(\d+): (.*)", line).groups() for line in errors())
    for line, (case, phrase) in enumerate(CASES.items(), first):
        assert phrase in found.pop(str(line), "") if phrase else str(line) not in found, case
    assert not found


@needs_amsmath
def test_the_build_fails_on_an_unanswered_or_false_formula(here):
    def log(succeeds=False):
        return " ".join(latex(succeeds=succeeds).split())

    write(r"$\klverify{q = t^2}$")
    klfig.sty()
    assert "`q = t^2' is not synced" in log()
    assert errors() == []
    log(succeeds=True)
    write(r"$\klverify{q = t^3}$")
    assert len(errors()) == 1
    assert re.search(r"Error: doc.tex:\d+: `q = t\^3' is refused: false: .* is t\^2 - t\^3", log())
    answered = dropped.answer_record(Path("doc.klq").read_bytes())
    assert "left minus right is t^2 - t^3" in answered.errors[0]


def test_without_flint_a_formula_with_factors_keeps_its_stored_answer(monkeypatch):
    def missing(*_):
        raise FlintMissingError("no FLINT")

    monkeypatch.setattr("klfig.manuscript.formula_answers.formula", missing)
    entry = Entry("0" * 32, "verify", "", 1, "", r"::::::\klpoly{11 21 --factor} = 1 - q_N")
    assert "no FLINT" in answer_all(Record((entry,))).errors[0].message
    assert answer_all(Record((entry,)), {entry.key: "stored"}).bodies == {entry.key: "stored"}


@ci_only
@needs("latexmk")
@needs_amsmath
def test_on_overleaf_with_no_python_package(here, cli):
    project = Project(here)
    write("", name=project.uploads / "main")
    assert cli("init --overleaf", project.uploads / "main.tex").status == 0
    for right, status in (("t^2", 0), ("t^4", 1)):
        write(asked(rf"{DISPLAYS}$«|q = {right}»$"), name=project.uploads / "main")
        done = project.compile()
        assert bool(done.status) == status, done.log[-2000:]
    assert "left minus right is q - q^2" in done.log


CONVERTERS = {
    "pandoc +RTS -M500m -RTS -s --mathml doc.tex -o doc.html": needs("pandoc"),
    "latexmlc doc.tex --dest=doc.html --includestyles": needs("latexmlc"),
    "make4ht doc.tex mathml": needs("make4ht", "tex4ht", "tex4ht.sty", "luaxml-domobject.lua"),
}


@ci_only
@needs_amsmath
@pytest.mark.parametrize("command", [pytest.param(k, marks=v) for k, v in CONVERTERS.items()])
def test_a_converter_gives_the_same_page(here, command):
    pages = []
    for form in (alone, asked):
        write(form(DISPLAYS))
        assert errors() == []
        done = shell(f"ulimit -v 3000000; timeout 400 {command} 2>&1")
        assert done.returncode == 0, done.stdout[-3000:]
        page = Path("doc.html").read_text(encoding="utf-8")
        pages.append(re.sub(r"(?s)<!--.*?-->|<footer.*|<annotation.*?</annotation>", "", page))
    assert "<mfrac" in pages[0]
    assert pages[0].split() == pages[1].split()
