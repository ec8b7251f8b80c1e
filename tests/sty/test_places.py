"""A request is as safe as plain LaTeX, wherever it stands and whatever follows it."""

import os
import re
import shutil
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest
from places import FOLLOWERS, PREAMBLE, REQUESTS, cases, covering_cases
from support import ROOT, document, latex, needs_tex, page_texts

import klfig

pytestmark = needs_tex

RELEASES = ["1.0.0", "1.1.0"]
# What the request replaces: a plain picture or the pasted formula.
PICTURE, FORMULA = r"\drawing{}", r"\ensuremath{1 - t^2}"
# After each case, TeX says how many groups and conditionals are open. \typeout opens one.
PROBE = r"""\par\typeout{open \the\currentgrouplevel/\the\currentiflevel}
\clearpage\typeout{pages \the\ReadonlyShipoutCounter}"""


def typeset(sources):
    """The text of each source's pages, with no spaces, and the log."""
    pages = (
        rf"\setcounter{{footnote}}{{0}}\setcounter{{equation}}{{0}}\typeout{{case {k}}}{source}"
        for k, source in enumerate(sources)
    )
    body = "".join(f"{page}\n{PROBE}\n" for page in pages)
    log = latex(document(body, r"\usepackage{klfig}" + PREAMBLE))
    assert re.findall(r"^open (.*)", log, re.M) == ["1/0"] * len(sources)
    texts = page_texts("doc.pdf")
    ends = [0, *map(int, re.findall(r"^pages (.*)", log, re.M))]
    return ["".join(texts[a:b]).replace(" ", "") for a, b in pairwise(ends)], log


def surroundings(text):
    """What a place and a follower put on the page. TeX may set them on other lines."""
    return sorted(re.findall("[V-Z.,;]", text))


@cache
def plain_pages():
    """For each place and follower, what stands on the page beside a picture or a formula."""
    distinct = list({case[:2]: case for case in cases()}.values())
    found = {}
    for plain in (PICTURE, FORMULA):
        texts, _ = typeset([case.source(plain) for case in distinct])
        found[plain] = {
            case[:2]: surroundings(text) for case, text in zip(distinct, texts, strict=True)
        }
    return found


def faults(chosen):
    texts, log = typeset([case.source(REQUESTS[case.request].source) for case in chosen])
    assert set(re.findall(r"`(.*)' is not synced", log)) <= {"links 2 -m 55"}
    for case, text in zip(chosen, texts, strict=True):
        plain = FORMULA if "klpoly" in REQUESTS[case.request].source else PICTURE
        if REQUESTS[case.request].shows not in text:
            yield case, "the answer is missing"
        if surroundings(text) != plain_pages()[plain][case[:2]]:
            yield case, text


def sync_every_request():
    answered = (each.source for name, each in REQUESTS.items() if name != "unanswered")
    Path("requests.tex").write_text(document("\n\n".join(answered)))
    klfig.sync("requests")


@pytest.mark.parametrize("follower", FOLLOWERS)
def test_every_request_in_every_place(here, follower):
    sync_every_request()
    assert list(faults([case for case in cases() if case.follower == follower])) == []


@pytest.mark.parametrize("release", RELEASES)
def test_the_answers_of_a_release_need_no_new_sync(here, release):
    shutil.copy(ROOT / f"tests/stored/release-{release}/klfig-generated.tex", ".")
    klfig.sty()
    assert list(faults(cases() if os.environ.get("CI") else covering_cases())) == []


def test_a_space_after_a_request_is_kept_and_none_is_added(here):
    sync_every_request()
    forms = [f"{form}{stop}" for form in ("¤", "$¤$") for stop in ("", ",")]
    boxes = (
        rf"\sbox0{{{form}{gap}V}}\typeout{{width \the\wd0}}".replace("¤", request)
        for form in forms
        for request in [r"\drawing{}", *(each.source for each in REQUESTS.values())]
        for gap in ("", " ")
    )
    log = latex(document("\n".join(boxes), r"\usepackage{klfig}" + PREAMBLE))
    widths = [float(width) for width in re.findall(r"^width (.*)pt", log, re.M)]
    spaces = {round(b - a, 2) for a, b in zip(widths[::2], widths[1::2], strict=True)}
    assert len(widths) == 64 and spaces == {3.33}
