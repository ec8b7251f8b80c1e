"""Test cases for requests in a manuscript: places, following text, and the requests.

A place is LaTeX source in which ¤ stands for the request and its follower (the text after it).
A place's own text is in capitals, which no answer here contains, so a test can find it on the page.
"""

from itertools import product
from typing import NamedTuple

PREAMBLE = r"""
\usepackage{amsmath, amsthm, array, tabularx, longtable, graphicx, ifthen, multicol}
\usetikzlibrary{matrix}
\newtheorem{theorem}{Z}
\newcommand\once[1]{#1}
\newcommand\twice[1]{#1 Z #1}
\newcommand\optional[1][]{#1}
\def\delimited#1\stop{#1}
\newcommand\row[2]{#1&#2\\}
\def\be{\begin{equation}}
\def\ee{\end{equation}}
\newenvironment{plain}{}{}
\newenvironment{wrapper}[1]{#1}{Z}
\DeclareRobustCommand\drawing[1]{\tikz{\draw (0,0) -- (1,0);}}
\newsavebox\kept
\newcount\turns
\pagestyle{empty}
"""


def _tables(*environments):
    r"""Yield each environment with the request before &, before \\ and at its end."""
    rows = (r"¤&Y\\X&Y", r"X&¤\\X&Y", r"X&Y\\X&¤")
    for (name, columns), cells in product(environments, rows):
        yield rf"\begin{{{name}}}{columns}{cells}\end{{{name}}}"


def _lines(*names):
    """Yield displays of one column, with the request on the first line and on the last."""
    for name, cells in product(names, (r"X=¤\\Y", r"X\\=¤")):
        yield rf"\begin{{{name}}}{cells}\end{{{name}}}"


TEXT = [
    # Paragraphs and headings.
    "¤",
    r"X Y Z ¤\par Y",
    r"X ¤\\Y",
    r"\noindent¤\newline Y",
    r"X \emph{Y ¤} Z",
    r"X \textcolor{red}{¤} Z",
    r"X (¤) Z",
    r"\begin{center}¤\end{center}",
    r"\begin{center}¤\\Y\end{center}",
    r"\begin{flushright}X ¤\end{flushright}",
    r"\begin{quote}X ¤\end{quote}",
    r"\begin{theorem}¤\end{theorem}",
    r"\begin{proof}[Z]X ¤\end{proof}",
    r"\section*{X ¤}",
    r"\begin{multicols}{2}X ¤\end{multicols}",
    # Lists.
    r"\begin{itemize}\item ¤\item Y\end{itemize}",
    r"\begin{enumerate}\item X\begin{itemize}\item Y ¤\end{itemize}\end{enumerate}",
    r"\begin{description}\item[X] ¤\end{description}",
    # Notes and floats.
    r"X\footnote{Y ¤} Z",
    r"X\marginpar{¤} Z",
    r"\begin{figure}[h]\centering ¤\end{figure}",
    r"\begin{table}[h]\caption{X ¤}\end{table}",
    # Boxes.
    r"\mbox{¤}",
    r"\fbox{¤}",
    r"\colorbox{yellow}{¤}",
    r"\raisebox{1ex}{¤}",
    r"\resizebox{5cm}{!}{X¤}",
    r"\sbox\kept{¤}\usebox\kept",
    r"\centerline{¤}",
    r"\parbox{7cm}{X ¤}",
    r"\begin{minipage}{5cm}¤\end{minipage}",
    r"\vbox{\hbox{¤}}",
    r"\tikz\node{¤};",
    r"\tikz\node[text width=7cm]{X ¤};",
    r"\[\text{X ¤}\]",
    # Tables.
    *_tables(("tabular", "{l@{W}l}"), ("tabular", "{p{5cm}@{W}p{5cm}}")),
    *_tables(("tabularx", r"{11cm}{X@{W}X}"), ("longtable", "{l@{W}l}")),
    r"\begin{tabular}{l@{W}l}\multicolumn{1}{c}{¤}&Y\\\hline\end{tabular}",
    r"\begin{tabular}{l}¤\tabularnewline\hline Y\end{tabular}",
    r"\begin{tabular}{l<{¤}@{W}l}X&Y\end{tabular}",
    r"\begin{tabular}{l@{W}l}\row{¤}{Y}\end{tabular}",
    r"\halign{#&W#\cr ¤&Y\cr}",
    r"\halign{#&W#\cr X&¤\cr}",
    r"\halign{#&W#\cr ¤\span Y\crcr}",
    r"\halign{#¤\cr X\cr}",
    r"\begin{tabbing}X\=¤\\Y\>Z\end{tabbing}",
    r"\tikz\matrix[matrix of nodes]{¤&Y\\};",
    # Conditionals and an author's macros.
    r"\ifnum1<2 ¤\else Z\fi Y",
    r"\ifnum2<1 Z\else ¤\fi Y",
    r"\ifcase1 Z\or ¤\or Z\fi Y",
    r"\ifthenelse{\equal{a}{a}}{¤}{Z}Y",
    r"\once{¤}Y",
    r"\twice{¤}",
    r"\optional[{¤}]Y",
    r"\delimited ¤\stop Y",
    r"\begin{wrapper}{¤}\end{wrapper}",
    r"\foreach\k in {1}{¤}Y",
    r"\turns=0 \loop\advance\turns1 ¤\ifnum\turns<2 \repeat Y",
    r"\begingroup ¤\endgroup Y",
]

MATH = [
    r"X $Y=¤$ Z",
    r"X \(¤\) Z",
    r"X $Y=\textcolor{red}{¤}$ Z",
    r"\[¤\]",
    r"$$X=¤$$",
    r"\[X=\left(¤\right)\]",
    r"\[\frac{¤}{Y}\]",
    r"\[\boxed{¤}\]",
    r"\[\underbrace{¤}_{Y}\]",
    r"\begin{equation}X=¤\end{equation}",
    r"\begin{equation}X=¤\tag{Y}\end{equation}",
    r"\be X=¤\ee",
    r"\begin{tabular}{l@{W}l}$¤$&Y\\X&$¤$\\\end{tabular}",
    r"\begin{tabular}{>{$}l<{$}@{W}l}¤&Y\end{tabular}",
    r"\halign{$#$&W$#$\cr ¤&Y\cr}",
    *(
        rf"\[{table}\]"
        for table in _tables(("array", "{l@{W}l}"), ("pmatrix", ""), ("cases", ""), ("aligned", ""))
    ),
    r"\[\begin{smallmatrix}¤&Y\end{smallmatrix}\]",
    r"\[\begin{alignedat}{1}¤&Y\end{alignedat}\]",
    r"\[\begin{gathered}¤\\Y\end{gathered}\]",
    r"\[\sum_{\substack{¤\\Y}}\]",
    *(rf"\begin{{equation}}{table}\end{{equation}}" for table in _tables(("split", ""))),
    *_tables(("align", ""), ("eqnarray", "")),
    r"\begin{align*}X&=¤&&\text{Y}\end{align*}",
    r"\begin{align}X&=¤\nonumber\\\intertext{Y}&Z\end{align}",
    r"\begin{alignat}{1}¤&Y\end{alignat}",
    r"\begin{flalign}¤&Y\end{flalign}",
    *_lines("gather", "multline"),
]

# With "nothing", the next token comes from the place itself: &, \\, $, }, \end and so on.
FOLLOWERS = {
    "nothing": "¤",
    "a full stop": "¤.",
    "punctuation": r"¤\,;, V",
    "a space": "¤ V",
    "a brace": "{¤}V",
    "fi": r"\iftrue ¤\fi V",
    "end": r"\begin{plain}¤\end{plain}",
    "a dollar": "$¤$",
}


class Request(NamedTuple):
    source: str
    shows: str  # Text that is on the page only if this request's answer is.


# tests/stored has each release's answers to these requests, so they must never change. Wide figures
# use a large scale and few lines, because TikZ is slow to draw each line.
REQUESTS = {
    "small": Request(r"\klfig{links 2 -m 77 --scale 0.3}", "77"),
    "wide": Request(r"\klfig{links 21221 -m 88 --scale 3}", "88"),
    "grid": Request(r"\klfig{strips 11 21 --all --weights --scale 2}", "−t2"),
    "equation": Request(r"\klfig{action 2 22 -m 66 --scale 2}", "66"),
    "short": Request(r"\klpoly{11 21}", "1−t2"),
    "long": Request(r"\klpoly{1^7 2212121}", "t10t8"),
    "unanswered": Request(r"\klfig{links 2 -m 55}", "sync?"),
}


class Case(NamedTuple):
    place: str
    follower: str
    request: str

    def source(self, request):
        return self.place.replace("¤", FOLLOWERS[self.follower].replace("¤", request))


def cases():
    """Return every place with every follower and request, but put no dollars inside a formula."""
    every = product(TEXT + MATH, FOLLOWERS, REQUESTS)
    return [Case(*each) for each in every if each[0] in TEXT or each[1] != "a dollar"]


def covering_cases():
    """Return a seventh of the cases that still covers every pair of place, follower and request."""
    places, followers, requests = TEXT + MATH, list(FOLLOWERS), list(REQUESTS)

    def chosen(case):
        turn = (places.index(case.place) + followers.index(case.follower)) % len(requests)
        return requests[turn] == case.request

    return [case for case in cases() if chosen(case)]
