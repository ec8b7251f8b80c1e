"""A request is as safe as plain LaTeX, wherever it stands and whatever follows it.

It also fits there, and warns of nothing that is not so.
"""

import re
import shutil
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest
from places import FOLLOWERS, PREAMBLE, REQUESTS, cases, covering_cases
from support import ROOT, document, latex, needs_tex, page_texts, sample_size, sampled

import klfig

pytestmark = needs_tex

RELEASES = ["1.0.0", "1.1.0", "1.2.0"]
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
    log = latex(document(body, r"\usepackage[draft]{klfig}" + PREAMBLE))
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


# The manual names these. In the first, TeX cannot tell that the formula is in a box. In the second,
# two requests stand in different columns, and each takes the room of the whole table.
BOXES = ("\\mbox", "\\fbox", "\\colorbox", "\\raisebox", "\\sbox")
TWO_COLUMNS = r"\begin{tabular}{l@{W}l}$¤$&Y\\X&$¤$\\\end{tabular}"


def may_be_overfull(case):
    in_a_box = case.place.startswith(BOXES) and case[1:] == ("a dollar", "long")
    return in_a_box or case.place == TWO_COLUMNS


def misjudgements(case, log):
    if "Overfull" in log and not may_be_overfull(case):
        yield "overfull"
    sizes = re.findall(r"its text is only ([\d.]+)pt", log)
    if any(float(size) >= 6 for size in sizes) or (sizes and case.request in ("small", "short")):
        yield "a false warning of small text"


def faults(chosen, fitted=True):
    texts, log = typeset([case.source(REQUESTS[case.request].source) for case in chosen])
    assert set(re.findall(r"`(.*)' is not synced", log)) <= {"links 2 -m 55"}
    logs = re.split(r"^case \d+$", log, flags=re.M)[1:]
    for case, text, own_log in zip(chosen, texts, logs, strict=True):
        if fitted:
            yield from ((case, each) for each in misjudgements(case, own_log))
        plain = FORMULA if "klpoly" in REQUESTS[case.request].source else PICTURE
        if REQUESTS[case.request].shows not in text:
            yield case, "the answer is missing"
        if surroundings(text) != plain_pages()[plain][case[:2]]:
            yield case, text


def sync_every_request():
    answered = (each.source for name, each in REQUESTS.items() if name != "unanswered")
    Path("requests.tex").write_text(document("\n\n".join(answered)))
    klfig.sync("requests")


@sampled(1)
@pytest.mark.parametrize("follower", FOLLOWERS)
def test_every_request_in_every_place(here, follower):
    sync_every_request()
    chosen = sample_size(covering_cases, cases)()
    assert list(faults([case for case in chosen if case.follower == follower])) == []


@sampled(1)
@pytest.mark.parametrize("release", sample_size(RELEASES[::2], RELEASES))
def test_the_answers_of_a_release_need_no_new_sync(here, release):
    shutil.copy(ROOT / f"tests/stored/release-{release}/klfig-generated.tex", ".")
    klfig.sty()
    chosen = sample_size(covering_cases, cases)()
    # The answers of 1.0.0 are plain snippets, which nothing fits.
    assert list(faults(chosen, fitted=release != "1.0.0")) == []


def test_a_space_after_a_request_is_kept_and_none_is_added(here):
    sync_every_request()
    forms = [f"{form}{stop}" for form in ("¤", "$¤$") for stop in ("", ",")]
    boxes = (
        rf"\sbox0{{{form}{gap}V}}\typeout{{width \the\wd0}}".replace("¤", request)
        for form in forms
        for request in [r"\drawing{}", *(each.source for each in REQUESTS.values())]
        for gap in ("", " ")
    )
    log = latex(document("\n".join(boxes), r"\usepackage[draft]{klfig}" + PREAMBLE))
    widths = [float(width) for width in re.findall(r"^width (.*)pt", log, re.M)]
    spaces = {round(b - a, 2) for a, b in zip(widths[::2], widths[1::2], strict=True)}
    assert len(widths) == 64
    assert spaces == {3.33}
