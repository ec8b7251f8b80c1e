"""What klfig.sty hands to LaTeX's tagging and to memoize, and what it keeps out of caches.

Both are newer than the oldest TeX that klfig supports, so small stand-ins take their places. Each
reads a picture as the real one does, and writes to the log what it has seen.
"""

import re
from pathlib import Path

from support import ci_only, complaints, document, latex, needs_tex, pdf_text
from typeset import synced

import klfig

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


def test_only_the_authors_own_pictures_are_cached(here):
    Path("snippet.tex").write_text(klfig.draw.links("21").tikz())
    *uncached, own = caches(
        r"\klfig{links 21}",
        r"\klfig{action 1 21}",
        r"\klgallery{11 21}",
        r"\input{snippet}",
        r"\begin{tikzpicture}\node{\klpoly{11 21}};\end{tikzpicture}",
        r"\tikzpic{\draw (0,0) -- (1,1);}",
    )
    assert own
    assert uncached == [""] * len(uncached)


@ci_only
def test_under_external_a_label_follows_its_macro(here):
    external = r"\usetikzlibrary{external}\tikzexternalize[mode=list and make]"
    body = r"\klfig{links 21 --label point-1=$\pos$} \tikz\node{own};"
    for letter in "az":
        synced(body, rf"{external}\newcommand\pos{{{letter}}}\pagestyle{{empty}}")
        assert pdf_text("doc.pdf").startswith(letter)
    assert Path("doc.figlist").read_text().split() == ["doc-figure0"]


def test_a_picture_around_a_placeholder_is_not_cached(here):
    synced("")
    assert Path("klfig.sty").exists()
    body = r"\begin{tikzpicture}\node{\klfig{links 21}};\end{tikzpicture}"
    log = latex(document(body, r"\usepackage[draft]{klfig}" + MEMOIZE))
    assert "not synced" in log
    assert re.findall(r"PICTURE (\w*);", log) == [""]


@ci_only
def test_external_never_stores_a_placeholder_in_the_authors_picture(here):
    klfig.sty()
    preamble = r"\usepackage[draft]{klfig}\usetikzlibrary{external}\tikzexternalize"
    source = r"\def\tikzexternalrealjob{doc}" + document(r"\tikz\node{\klpoly{11 21}};", preamble)
    log = latex(source, options=["-jobname=doc-figure0"], succeeds=False)
    assert "`11 21' has no answer, and TikZ would cache its placeholder" in log
