"""Sync refuses a formula that lacks its brackets, and never one that is right."""

import random
import re
from pathlib import Path

import pytest
import sympy
from support import ci_only, document, latex, needs, needs_tex, pdf_text, sample_size, sampled

import klfig
from klfig.manuscript import brackets, dropped, formula_answers, typed_requests

# Each capital stands for a request: a Sum, a Negative term, 1 (One), a Monomial, a Product, a
# single Letter and a Basis element.
REQUESTS = {
    "S": r"\klpoly{11 21}",
    "N": r"\klpoly{111 211 --index 2}",
    "O": r"\klpoly{11 12}",
    "M": r"\klpoly{1 2 -m 3 --v}",
    "P": r"\klpoly{111111 211212 -m 2 --factor}",
    "L": r"\klpoly{1 2 -m 1 --v}",
    "B": r"\klbasis{21}",
}
PREAMBLE = r"""\usepackage{amsmath,booktabs,xcolor,verbatim,klfig}
\newcommand\be{\begin{equation}}\newcommand\ee{\end{equation}}\newcommand\rel{\sim}
\newcommand\ignore[1]{}\newcommand\words[1]{\mbox{#1}}\newcommand\low{11}\newcommand\high{21}
\newcommand\poly[2]{\klpoly{#1 #2}}\newcommand{\negated}{-\klpoly{11 21}}\def\twice#1{2\klpoly{#1}}
\newenvironment{named}[1]{\equation\label{#1}}{\endequation}\newif\ifextra
\newcommand{\optional}[1][2]{$#1\klpoly{11 21}$}\newcommand{\eps}{\varepsilon}
\newcommand\la\lambda"""
WRONG = r"""
$-<S>$
$x - <S> = 0$
$x \pm <S>$
$-\,<S>$
$-{<S>}$
$-\textcolor{red}{<S>}$
$-\displaystyle <S>$
\(t<S>\)
$t^2 <S>$
$m_{11}\,<S>$
$\alpha<S>$
$[2]<S>$
$[2]_q!<S>$
$\left(1+t\right)<S>$
$\bigl(1+t\bigr)<N>$
$\frac{1}{2}<S>$
$\frac12<O>$
$\mathbf{m}<N>$
$2<O>$
$<O>2$
$2\cdot<S>$
$\sum_{k=1}^3 <S>$
$<S> t$
$<S>\,m_{11}$
$<S>(1+t)$
$<S>\left(1+t\right)$
$<S>\Big[1+t\Big]$
$<S>\times 2$
$<S>/2$
$1/<P>$
$<S>\frac{1}{2}$
$<S>\klfig{links 21}$
$<S>^2$
${<S>}^2$
$<N>^2$
$<M>^2$
$<P>^{-1}$
$2<B>$
$$-<S>$$
\[ \frac{-<S>}{2} \]
$x^{-<S>}$
\ensuremath{-<S>}
$a$$-<S>$
\be x = -<S> \ee
\begin{align} x &= <S> \\ &= t<S> \end{align}
$\begin{pmatrix} 1 & -<S> \end{pmatrix}$
\begin{tabular}{c} $-<S>$ \end{tabular}
\footnote{$-<S>$}
<S> is $-<S>$ negated
$-\klpoly{\low\ \high}$
$\klpoly{\low\ 12} - \klpoly{\low\ \high}$
$\klpoly[sign=-]{11 21} - <S>$
\foreach \w in {12,21} {$-\klpoly{11 \w}$}
\tikz\node{$-<S>$};
\begin{center}{\large $-<S>$}\end{center}
\begin{description}\item[$-<S>$] a\end{description}
\section[{$-<S>$}]{A}\tableofcontents
\klfig{links 21 --label point-1=$-<S>$}
\klfig[then={\node {$-<S>$};}]{links 21}
\begin{eqnarray} x &=& y \nonumber \\ &-& <S> \end{eqnarray}
\begin{align} x &= <S> \\ &\quad \times t \end{align}
\begin{multline} x - {} \\ <S> \end{multline}
\be -\textcolor{red}{<S>} \ee
$-\mathbf{<S>}$
$-\smash{<S>}$
$-\thinspace<S>$
$x - \left.<S>\right|_{t=1}$
$<S>\sum_{k=1}^3 q^k$
$<S>\,\genfrac[]{0pt}{}nk$
\begin{align} x &= <S> \\ &\hspace*{2cm} \times t \end{align}
\begin{align} x &= <S> \\ &\phantom{{}={}} \times t \end{align}
"""
RIGHT = r"""
$<S>$
$x = <S>.$
$x + <S> - y$
$x + <N>$
$-(<S>)$
$t\left(<S>\right)^2$
$t\bigl[<S>\bigr]$
$t\{<S>\}$
$-|<S>|$
$-<N> - <M> - <P> - <O>$
$t<M>$, $t<P>$, $<P>t$, $<N>t$, $<O>t$
$2\cdot<O>$, $t\times<N>$, $1/<M>$
$<L>^2$, $<O>^2$
$-\frac{<S>}{2}$, $t\sqrt{<S>}$, $x^{<S>}y$, $-\overline{<S>}$, $t\boxed{<S>}$
$x \quad <S> \qquad y$
$x \rel <S> \rel y$
$x \le <S> \geq y$
$x \xrightarrow[a]{b} <S>$
$x \overset{a}{=} <S>$
$x =_{a} <S>$
$\lim_{t \to 1} <S>$
$x \hspace{1em} <S> \kern2pt = y \mkern 3mu <S>$
$<S> \pmod 2$, $<S>\;(m > 1)$, $<S>\,(\text{Case A})$, $<S>\ t$
$<S> \text{ for } n$, $\text{it is } <S>$, $\text{the value -<S> here}$
$\words{the value <S> here}$
$\klfig{strips 11 21} \; <S>$, $<S> \; \klfig{strips 11 21}$
$x = <B>$
The value <S> is a sum, and so -<S> is text, as is 2<O>.
$x$ <S> $y$
<S> and $<S>$
\begin{tabular}{cc} a & <S> \\[2pt] <S> & -<S> \end{tabular}
$\begin{array}{cc} <S> & x \\[2pt] <S> & <S> \\ x & \cdot \end{array}$
$\begin{aligned}[t] <S> &= x \\ y &= <S> \end{aligned}$
$\begin{cases} <S> & n \\ <S> & m \end{cases}$
\begin{equation}\label{a} <S> \tag{b} \end{equation}
\begin{alignat}{2} <S> &= x \intertext{and <S> is} <S> &= y \end{alignat}
$<S>$ % $-<S>$
\verb|$-<S>$| $<S>$
\begin{verbatim} $-<S>$ \end{verbatim}
\iffalse $-<S>$ \fi $<S>$
\ifextra $-<S>$ \fi
\ignore{$-<S>$ $-\klpoly{\low\ \high}$}
$\negated + \twice{11 21} - \poly{11}{21}$
\renewcommand\negated{$-<S>$}\negated
$\klpoly{\low\ \high} - \klpoly{\low\ 12}$
$<S> - \klpoly[sign=-]{11 21}$
$\klverify{0 - <S> = -1 - t_N^2}$
The value \ensuremath{<S>} is, and {<S>} is, and \textcolor{red}{<S>} is.
\begin{equation} x \ee The value <S> is text.
\tikz[execute at begin node=$, execute at end node=$]\node (a) at (0,0) {<S>};
$x \hspace*{1em} <S> \;\; n > 1$, $\phantom{-}<S>$
\begin{align} x &= <S> & y &= <N> \\ <S> &= t \\ <N> &= <S> \\ (1+t) &= x \end{align}
\begin{eqnarray} x &=& y \\ [2pt] <S> &=& x \end{eqnarray}
$\begin{array}{cc} x & - \\ <S> & <S> \\ \cdot & y \\ \cmidrule(lr){1-2} <S> \end{array}$
\begin{named}{eq} <S> \end{named}
\optional
50\% of \$2 is <S> dollars
"""


def filled(text):
    return re.sub("<([A-Z])>", lambda found: REQUESTS[found[1]], text)


def cases(text):
    return filled(text).strip().split("\n")


def write(lines, preamble=PREAMBLE, kind="article"):
    """Write a paragraph for each line, and return the numbers that the lines get."""
    source = document("\n\n".join(lines), preamble, kind)
    Path("p.tex").write_text(source)
    first = source.split("\n").index(r"\begin{document}") + 2
    return range(first, first + 2 * len(lines), 2)


def refused(result):
    """Return the corrected line that each error shows, by its place."""
    found = re.findall(r"^klfig: (\S+): .* changes the formula; write (.*)", result.err, re.M)
    assert len(found) == result.err.count("\n"), result.err
    assert result.status == (2 if found else 0)
    return dict(found)


@needs_tex
def test_just_the_wrong_lines_are_refused_and_what_the_errors_show_is_right(cli):
    lines = [(each, True) for each in cases(WRONG)] + [(each, False) for each in cases(RIGHT)]
    random.Random(1).shuffle(lines)
    numbers = write([line for line, _ in lines])
    shown = refused(cli("sync p"))
    rows = [(*line, shown.get(f"p.tex:{k}")) for k, line in zip(numbers, lines, strict=True)]
    assert [line for line, wrong, mended in rows if wrong != bool(mended)] == []
    write([mended or line for line, _, mended in rows])
    assert not refused(cli("sync p"))


def test_a_formula_is_refused_whenever_its_value_would_change():
    """SymPy reads each formula with and without the brackets."""

    def value(text):
        text = re.sub(r"\\cdot", "*", text.replace("t_N", "u").replace("v_N", "w"))
        text = re.sub(r"\^\{(.*?)\}|\^(\d)", lambda power: f"^({power[1] or power[2]})", text)
        return sympy.parse_expr(text, transformations="all")

    chance, count = random.Random(2), 0
    options = ["", "-m 1", "--q", "--v", "--factor", "--sign -", "--count", "-m 2 --v"]
    for _ in range(60):
        words = f"1111 {''.join(chance.choices('12', k=4))} {chance.choice(options)}"
        printed = formula_answers.formula(words).replace("q_N", "u")
        before = chance.choice(["", "x-", "x+", "3", "x ", "(x+1)", r"x\cdot ", "x/"])
        after = chance.choice(["", "+x", " x", "(x+1)", r"\cdot x", "/x", "^2"])
        (typed,) = typed_requests.find(rf"${before}\klpoly{{{words}}}{after}$")
        if printed != "0" and not brackets.fault(printed, typed.context):
            count += 1
            bare, bracketed = (value(f"{before}{p}{after}") for p in (printed, f"({printed})"))
            assert sympy.cancel(bare - bracketed) == 0, (before, printed, after)
    assert 3 < count < 55


@ci_only
@needs_tex
def test_a_request_is_found_however_far_from_its_line_it_is_typeset(cli):
    for name, text in {"one": "\n$-<S>$\n", "two": "\n\n$t\\klpoly{\\low\\ 21}$\n"}.items():
        Path(f"{name}.tex").write_text(filled(f"\nx{text}"))
    lines = [
        r"\title{$-<S>$}\author{}\maketitle\tableofcontents",
        r"\section{$<S>$}",
        "\\begin{align}\nx &= <S> \\\\\n&= x - % a comment\n <S> \\\\\n&= <S>\n\\end{align}",
        r"\input{one} \input two",
    ]
    write([filled("\n".join(lines))], r"\usepackage{amsmath,klfig}\def\low{11}")
    expected = ["one.tex:3", "p.tex:4", "p.tex:9", "two.tex:4"]
    assert sorted(refused(cli("sync p"))) == expected
    assert "Package klfig Error: p.tex:4: " in latex(name="p", succeeds=False)
    assert sorted(refused(cli("sync p.klq"))) == expected
    # An edit moves every line, so the record's lines are all wrong.
    Path("p.tex").write_text("\n" * 20 + Path("p.tex").read_text())
    assert sorted(refused(cli("sync p.klq"))) == ["one.tex:3", "p.tex:24", "p.tex:29", "two.tex:4"]


@ci_only
@needs("pdflatex", "tikz.sty", "beamer.cls")
def test_frames_are_checked(cli):
    frame = "\\begin{frame}%s\n$<S>$ \\pause\n$-<S>$ \\only<2>{$<S>$}\n\\end{frame}"
    (first,) = write([filled(frame % "" + "\n" + frame % "[fragile]")], kind="beamer")
    assert list(refused(cli("sync p"))) == [f"p.tex:{first + 2}", f"p.tex:{first + 6}"]


@needs_tex
def test_a_refused_formula_is_not_printed_and_the_editor_checks_it_too(cli):
    write(cases("$-<S>$"), r"\usepackage[draft]{klfig}")
    cli("sync p")
    latex(name="p")
    assert "t2" not in pdf_text("p.pdf").replace(" ", "")
    record, source = Path("p.klq").read_bytes(), Path("p.tex").read_bytes()
    (error,) = dropped.answer_record(record, sources={"p.tex": source}).errors
    assert re.fullmatch(r"p.tex:4: .*; write \$-\(\\klpoly\{11 21\}\)\$", error)
    assert "not checked" in dropped.answer_record(record).warnings[0]


@needs_tex
def test_a_refusal_stays_when_another_manuscript_has_the_request_right(cli):
    Path("a.tex").write_text(document(r"$\klpoly{11 21}$"))
    Path("b.tex").write_text(document(r"$-\klpoly{11 21}$"))
    assert [cli(f"sync {name}").status for name in "ba"] == [2, 0]
    latex(name="a")
    assert "b.tex:4: " in latex(name="b", succeeds=False)
    Path("b.tex").write_text(document(r"$-(\klpoly{11 21})$"))
    assert cli("sync b.klq").status == 0
    latex(name="b")


@sampled(1)
@needs_tex
@pytest.mark.parametrize(
    "body",
    [
        r"\mbox{\klfig{links 21 --caption v^^v}}",
        r"\def\f{\klfig{links 21 --label arc-1=v^^v}}\f",
    ],
)
def test_carets_that_tex_has_read_as_a_code_are_refused(cli, body):
    Path("p.tex").write_text(document(rf"\klfig{{cups v^^v --caption v^^v}} {body}"))
    assert cli("sync p").refused("p.tex:4: ", "write ^{}^")
    Path("p.tex").write_text(document(r"\mbox{\klfig{links 21 --caption v^{}^v}}"))
    assert "--caption 'v^^v'" in klfig.sync("p").read_text()


def test_any_source_is_read_without_a_crash():
    pieces = ["{", "}", "$", "$$", "[", "]", "<", ">", "^", "_", "%", "\n\n", "\\", "&", "*", "-"]
    pieces += [r"\klpoly", r"\klfig", r"\klpoly{1 2}", r"\left", r"\frac", r"\def", r"\textcolor"]
    pieces += [r"\begin{align}", r"\end{align}", r"\begin{x}", r"\verb", r"\ensuremath", r"\["]
    chance = random.Random(3)
    for _ in range(sample_size(500, 20000)):
        source = "".join(chance.choices(pieces, k=chance.randint(1, 12)))
        for typed in typed_requests.find(source):
            assert source.startswith(r"\kl", typed.start), source
