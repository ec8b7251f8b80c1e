"""The keys m, sign, type, notation and q print what the options of those names print."""

import re
from contextlib import closing
from pathlib import Path

import pypdfium2
from support import document, latex, needs, needs_tex, page_texts
from typeset import pages, synced

import klfig

pytestmark = needs_tex

SAME = {
    r"\klfigset{m=1}\klpoly{111 211}": r"\klpoly{111 211 -m 1}",
    r"\klpoly[sign=-]{11 22}": r"\klpoly{11 22 --sign -}",
    r"\def\case{2}\klfigset{q}\klpoly[m = \case]{111 211}": r"\klpoly{111 211 -m 2 --q}",
    r"\klfigset{m=1, q}\klpoly[m=, q=false]{111 211}": r"\klpoly{111 211}",
    r"\klfigset{m=1}\klpoly{111 211 -m 3}": r"\klpoly{111 211 -m 3}",
    r"\klfigset{q}\klpoly{11 21 --v}": r"\klpoly{11 21 --v}",
    r"\klfigset{two/.style={m=2}}\klfig[two]{links 2122}": r"\klfig{links 2122 -m 2}",
    r"\klfig[type=D4]{cups v^^v}": r"\klfig{cups v^^v --type D4}",
    r"\kltable[type=A2/1, notation=partition]{}": r"\kltable{--type A2/1 --notation partition}",
    r"\uppercase{\klbasis[m=1, sign=-]{21}}": r"\klbasis{21 -m 1 --sign -}",
}


def test_a_key_prints_what_its_option_prints(here):
    images = pages([f"{{{case}}}" for pair in SAME.items() for case in pair], dpi=100)
    pairs = zip(SAME, images[::2], images[1::2], strict=True)
    assert [case for case, a, b in pairs if a.tobytes() != b.tobytes()] == []


def test_the_record_marks_only_the_keys_of_the_request_itself(here):
    inner = r"then={\node{\klpoly[sign=+]{11 21}};}"
    synced(rf"\klfigset{{q}}\klfig[numbers, m=2, {inner}]{{links 21}}")
    keys = re.findall(r"^\w+ \w+ \[(.*?)\]", Path("doc.klq").read_text(), re.M)
    assert keys == ["numbers,!m=2,q,parts,", "m=2,!sign=+,q,"]


@needs("hyperref.sty")
def test_a_request_takes_its_setting_to_the_contents_the_head_and_the_bookmarks(here):
    heading = r"\section{\klpoly{111 212}}X"
    body = rf"""\tableofcontents\clearpage {heading}\klfigset{{sign=-}}\clearpage
      {{\klfigset{{sign=, q}}{heading}}}\clearpage X"""
    synced(body, r"\usepackage{hyperref}\pagestyle{headings}\textheight=5cm", runs=2)
    in_t, in_q = "1+t2", "1+q"
    found = [re.findall(r"1\+(?:t2|q)", text.replace(" ", "")) for text in page_texts("doc.pdf")]
    assert found == [[in_t, in_q], [in_t] * 2, [in_q] * 2, [in_q]]
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        assert [each.get_title() for each in pdf.get_toc()] == ["1 + t^2", "1 + q"]


def test_a_running_title_keeps_its_setting_over_a_gallery_and_after_a_change(here):
    title = r"\title{Why $\klpoly{11 21}$}\author{A}\maketitle"
    body = rf"{title}\klgallery[m=2]{{-n 3}}\klfigset{{m=2}}" + r"\clearpage X" * 2
    Path("doc.tex").write_text(document(body, r"\usepackage{klfig}\textheight=8cm", "amsart"))
    klfig.sync("doc")
    latex()
    heads = re.findall(r"WHY1(.)", "".join(page_texts("doc.pdf")).replace(" ", ""))
    assert len(heads) > 2
    assert set(heads) == {"−"}
