"""What klfig.sty hands to LaTeX's tagging and to memoize.

Both are newer than the oldest TeX that klfig supports, so small stand-ins take their places. Each
reads a picture as the real one does, and writes to the log what it has seen.
"""

import re
from pathlib import Path

from support import complaints, document, latex, needs_tex
from typeset import synced

pytestmark = needs_tex

# Tagging reads only the options that stand literally after \begin{tikzpicture}.
TAGGING = r"""
\makeatletter
\tikzset{tagging-setup/.code={}, tagging-setup/alt/.code={}}
\newif\iftagging \taggingtrue
\def\SuspendTagging#1{\taggingfalse}\def\ResumeTagging#1{\taggingtrue}
\let\untagged@picture\tikz@picture
\def\tikz@picture[#1]{\iftagging\typeout{TAGS \detokenize{#1}}\fi \untagged@picture[#1]}
\makeatother
"""

# memoize knows a picture by its text. It can be disabled for a group, or give up on the way.
MEMOIZE = r"""
\makeatletter
\newif\ifcaching \cachingtrue \newif\ifaborted
\def\mmzset#1{\csname stand@#1\endcsname}\let\stand@disable\cachingfalse
\def\mmzAbort{\global\abortedtrue}
\let\uncached@begin\tikzpicture \let\uncached@end\endtikzpicture
\RenewDocumentEnvironment{tikzpicture}{+b}{%
  \global\abortedfalse \uncached@begin#1\uncached@end
  \typeout{PICTURE \ifcaching\ifaborted\else\pdfmdfivesum{\detokenize{#1}}\fi\fi;}}{}
\makeatother
"""


def tags(body):
    log = synced(body, TAGGING)
    assert not complaints(log)
    return re.findall(r"^TAGS (?:tagging-setup=\{(.*)\}, x=)?", log, re.M)


def caches(*cases):
    """Return what each case is cached under, or "" if it is not. Its last picture counts."""
    log = synced("".join(rf"{{{case}\par}}\typeout{{CASE}}" for case in cases), MEMOIZE)
    assert "not synced" not in log
    return [re.findall(r"PICTURE (\w*);", each)[-1] for each in log.split("\nCASE")[:-1]]


def test_the_authors_text_or_else_the_description_is_among_the_literal_options(here):
    found = tags(r"""
        \klfig[alt={One arc, alone}]{links 21} \klfig{links 21} \klfig[artifact]{links 21}
        \klfig[actualtext=cup]{links 21} \klfig{cups v^^v --type D4}
        \klfig{shape 10 --type B10 --notation reduced}""")
    assert found == [
        "alt={One arc, alone}",
        "alt={Link pattern of 21}",
        "artifact",
        "actualtext={cup}",
        "alt={Cup diagram of v^^v, type D4}",
        "alt={Shape of s_{10}, type B10}",
    ]


def test_an_equation_is_described_once(here):
    first, *others = tags(r"\klfig{action 3 221 -m 2}")
    assert first == "alt={Action of generator 3 on the link pattern of 221, m = 2}"
    assert others == ["artifact"] * 3


def test_a_trial_leaves_no_tags_and_an_inner_request_has_its_own(here):
    found = tags(
        r"\klfig[alt=Outer, then={\node {\klfig{links 21}};}]{links 2211 --label point-1=$\ell$}"
    )
    assert found == ["alt={Outer}", "alt={Link pattern of 21}"]


def test_alt_does_no_harm_without_tagging(here):
    assert not complaints(synced(r"\klfig[alt={One arc, alone}]{links 21}"))


def test_figures_that_look_different_are_cached_apart(here):
    plain, grid = r"\klfig{links 1221}", "{strips 111111 211212 --all}"
    again, *found = caches(
        plain,
        plain,
        r"\klfig[scale=0.4]{links 1221}",
        r"\klfig[scale=0.7]{links 1221}",
        r"\klfigset{scale=0.9}" + plain,
        r"\klfig[numbers]{links 1221}",
        r"\color{blue}" + plain,
        r"\Large" + plain,
        r"\sffamily" + plain,
        r"\boldmath" + plain,
        r"\klfig" + grid,
        r"\hsize=8cm \klfig" + grid,
        r"\klfig[width=6cm]" + grid,
    )
    assert all(found)
    assert len(set(found)) == len(found)
    assert again == found[0]


def test_a_figure_is_not_cached_if_its_text_cannot_tell_how_it_looks(here):
    *uncached, last = caches(
        r"\tikzset{mine/.style=red}\klfig[mine]{links 21}",
        r"\klfig[red, scale=0.7]{links 21}",
        r"\klfig[scale=0.7, red]{links 21}",
        r"\klfigset{every arc/.style=blue}\klfig{links 21}",
        r"\tikzset{/klfig/every arc/.style=blue}\klfig{links 21}",
        r"\def\size{0.7}\klfig[scale=\size]{links 21}",
        r"\klfig[name=f]{links 21}",
        r"\protected\def\pos{a}\klfig{links 21 --label point-1=$\pos$}",
        r"\begin{tikzpicture}\node{\klpoly{11 21}};\end{tikzpicture}",
        r"\klfig{links 21}",
    )
    assert last
    assert uncached == [""] * len(uncached)


def test_a_picture_around_a_placeholder_is_not_cached(here):
    synced("")
    assert Path("klfig.sty").exists()
    body = r"\begin{tikzpicture}\node{\klfig{links 21}};\end{tikzpicture}"
    log = latex(document(body, r"\usepackage{klfig}" + MEMOIZE))
    assert "not synced" in log
    assert re.findall(r"PICTURE (\w*);", log) == [""]
