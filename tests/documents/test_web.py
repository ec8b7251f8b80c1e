"""With no TeX: the HTML gallery in a browser, and notebooks."""

import html
import json
import os
import re
import subprocess
from xml.etree import ElementTree

import nbclient
import nbformat
import pytest
from PIL import Image
from support import ROOT, ci_only, cropped, needs, needs_tex, sampled, stray_ink

import klfig

PRELUDE = """
const $ = selector => document.querySelector(selector);
const shown = selector => [...document.querySelectorAll(selector)].filter(e => e.offsetWidth);
const set = (id, value, event) => { $(id).value = value; $(id).dispatchEvent(new Event(event)); };
const report = {};
"""

WEIGHTS_AND_COPYING = """
const cards = shown("figure[data-weight]");
report.menu = [...$("#weight").options].map(option => option.value);
set("#weight", "t^4", "change");
report.filtered = shown("figure[data-weight]").map(card => card.dataset.weight);
report.said = $("#shown").value;
const click = card => new Promise(done => setTimeout(done, card.querySelector("button").click()));
navigator.clipboard.writeText = async text => { report.copied = text; };
await click(cards[3]);
navigator.clipboard.writeText = async () => { throw new Error("not allowed"); };
await click(cards[4]);
report.selected = cards[4].querySelector("textarea").value;
const [base, power] = [...$(".display msup").children];
report.raised = power.getBoundingClientRect().bottom < base.getBoundingClientRect().bottom;
report.fetched = performance.getEntriesByType("resource").length;
"""

SEARCH_AND_LINKS = """
for (const typed of QUERIES) {
  set("#search", typed, "input");
  report[typed] = shown("article").map(entry => entry.id);
}
report.said = $("#shown").value;
set("#search", "", "input");
report.entries = shown("article").length;
const targets = [...document.querySelectorAll("#contents a, article h3 a")].map(link => {
  link.click();
  return $(":target").id;
});
report.targets = new Set(targets).size;
report.last = [targets.at(-1), scrollY > 0];
"""

LINK_UNDER_A_SEARCH = """
set("#search", "11222 11222", "input");
location.hash = "pair-12122-21221";
await new Promise(done => setTimeout(done, 100));
report.search = $("#search").value;
const entry = document.getElementById("pair-12122-21221"), {top} = entry.getBoundingClientRect();
report.seen = entry.offsetWidth > 0 && top >= 0 && top < innerHeight;
report.words = shown("article .section").map(line => line.textContent);
$("#weight").value = "t^2";  // Back restores a menu in this way, with no event.
dispatchEvent(new Event("pageshow"));
report.weights = [...new Set(shown("figure[data-weight]").map(card => card.dataset.weight))];
"""

SWAPPED = "Nothing found. The smaller word comes first: exchange the two"

ON_A_PHONE = """
const pause = () => new Promise(done => setTimeout(done, 100));
const inView = id => {
  const {top} = document.getElementById(id).getBoundingClientRect();
  return top >= $("#tools").getBoundingClientRect().bottom && top < innerHeight - 100;
};
for (const typed of ["e s3", "s2s3 s3s2s3"]) {
  scrollTo(0, 3000);
  set("#search", typed, "input");
  report[typed] = shown("article").map(entry => [entry.id, inView(entry.id)]);
}
set("#search", "s2 s3 e", "input");
report.said = $("#shown").value;
$("#shown a").click();
await pause();
report.linked = [location.hash, inView("pair-e-2,3")];
$("#tools > a").click();
await pause();
report.left = inView("pair-e-2,3");
history.back();
await pause();
report.back = inView("pair-e-2,3");
history.back();
await pause();
report.searched = $("#search").value;
set("#search", "", "input");
report.button = shown("figure button")[0].offsetHeight;
"""

PHONE_AND_DARK = """
const size = label => parseFloat(label.getAttribute("font-size")) * label.getScreenCTM().a;
report.width = document.documentElement.scrollWidth;
report.smallest = Math.min(...[...document.querySelectorAll("svg text")].map(size));
report.scrolled = shown("[data-weight] .panels > div").some(e => e.scrollWidth > e.clientWidth + 1);
report.said = $("#shown").value;
const style = selector => getComputedStyle($(selector));
const look = () => [style("body").backgroundColor, style("svg").filter];
report.looks = [look()];
$("#theme").click();
report.looks.push(look());
"""


def chromium(path, *options):
    quiet = "gpu quic background-networking component-update sync dev-shm-usage"
    command = [
        "chromium",
        "--headless",
        "--no-first-run",
        *(f"--disable-{x}" for x in quiet.split()),
    ]
    if os.geteuid() == 0:
        command.append("--no-sandbox")  # it does not start as root otherwise
    command += [f"--user-data-dir={path.parent / 'profile'}", *options, path.as_uri()]
    # Chromium's socket needs a short temporary path.
    settings = {name: value for name, value in os.environ.items() if name != "TMPDIR"}
    return subprocess.run(command, capture_output=True, text=True, timeout=120, env=settings).stdout


def probed(here, gallery, script, *options):
    """What the script reports from the page, in a frame as wide as a phone."""
    page = gallery.html()
    assert not re.search(r"""(src|href)=["'](?!data:|#)|url\(|@import""", page)
    probe = f"(async () => {{ {PRELUDE} {script} parent.postMessage(report, '*'); }})()"
    (here / "g.html").write_text(page.replace("</body>", f"<script>{probe}</script></body>"))
    listen = "onmessage = ({data}) => { document.body.textContent = JSON.stringify(data); }"
    frame = f'<script>{listen}</script><iframe src="g.html" width="360" height="700"></iframe>'
    (here / "frame.html").write_text(frame)
    flags = "--virtual-time-budget=2000", "--hide-scrollbars", "--dump-dom"
    dom = chromium(here / "frame.html", *flags, *options)
    return json.loads(html.unescape(re.search(r"<body>(.*?)\s*</body>", dom, re.S)[1]))


@needs("chromium")
def test_a_reader_filters_by_weight_and_copies_tikz(here):
    figures = (klfig.draw.bijection("111111", "211212", index=k, marks=True) for k in (4, 5))
    fourth, fifth = (figure.tikz(self_contained=True) for figure in figures)
    assert probed(here, klfig.gallery("111111", "211212"), WEIGHTS_AND_COPYING) == {
        "menu": ["", "1", "t^2", "t^4", "t^6", "-t^4*t_N^2", "-t^6*t_N^2"],
        "filtered": ["t^4", "t^4"],
        "said": "2 configurations found",
        "copied": fourth,
        "selected": fifth,
        "raised": True,
        "fetched": 0,
    }


@needs("chromium")
def test_a_reader_finds_a_word_or_a_pair_and_follows_links(here):
    hook = [
        "pair-0-2,1",
        "pair-1-2,1",
        "pair-2-2,1",
        "pair-1,1-2,1",
        "pair-2,1-2,1",
        "pair-2,1-2,2",
    ]
    found = {
        "(2, 1)": hook,
        "2121": hook,
        "2": ["pair-0-2", "pair-1-2", "pair-2-2", "pair-2-2,1", "pair-2-2,2"],
        "∅ 2,2": ["pair-0-2,2"],
        "2, 1": hook,
        "(1), (2, 1)": ["pair-1-2,1"],
        "1,1, 2,1": ["pair-1,1-2,1"],
        "(1,1) ≤ (2,1)": ["pair-1,1-2,1"],
        "(2), (1)": [],
        "2,2 ∅": [],
    }
    gallery = klfig.gallery(type="A3/2", notation="partition")
    script = SEARCH_AND_LINKS.replace("QUERIES", json.dumps(list(found)))
    rest = {"said": SWAPPED, "entries": 20, "targets": 1 + 6 + 20}
    assert probed(here, gallery, script) == found | rest | {"last": ["pair-2,2-2,2", True]}


@needs("chromium")
def test_a_pair_is_found_as_klfig_prints_it_and_its_link_shows_both_words(here):
    queries = ["{}, {}", "{},{}", "({}, {})", "{} ≤ {}", "{}<={}", "α = {}, β = {}"]
    queries = [query.format("12122", "21221") for query in queries]
    search = SEARCH_AND_LINKS.partition("report.said")[0].replace("QUERIES", json.dumps(queries))
    report = probed(here, klfig.gallery(type="A4/2"), search + LINK_UNDER_A_SEARCH)
    linked = {"search": "", "seen": True, "words": ["β=21221"], "weights": ["t^2"]}
    assert report == {query: ["pair-12122-21221"] for query in queries} | linked


@needs("chromium")
def test_a_phone_shows_what_a_search_or_a_link_leads_to(here):
    assert probed(here, klfig.gallery(n=3, notation="reduced"), ON_A_PHONE) == {
        "e s3": [["pair-e-3", True]],
        "s2s3 s3s2s3": [["pair-2,3-3,2,3", True]],
        "said": SWAPPED,
        "linked": ["#pair-e-2,3", True],
        "left": False,
        "back": True,
        "searched": "s2 s3 e",
        "button": 44,
    }


@sampled(1)
@needs("chromium")
@pytest.mark.parametrize("dark", [False, True])
def test_a_phone_shows_large_labels_in_either_theme(here, dark):
    gallery = klfig.gallery("1^{14}", "22221121121211", limit=4)
    scheme = f"--blink-settings=preferredColorScheme={int(not dark)}"
    report = probed(here, gallery, PHONE_AND_DARK, scheme)
    assert report["width"] == 360
    assert report["smallest"] > 13
    assert not report["scrolled"]
    assert report["said"] == ""  # the page's head says how many are shown, of how many
    light, night = report["looks"][:: -1 if dark else 1]
    assert light == ["rgb(255, 255, 255)", "none"]
    assert night[0] == "rgb(23, 23, 23)"
    assert "invert" in night[1]


@needs_tex
@needs("chromium")
def test_svg_shows_the_picture_that_tex_does(here):
    figure = klfig.draw.bijection("1^8", "22111211", m=2, index=18, dividers=True)
    chromium(figure.save(here / "f.svg"), "--screenshot=svg.png", "--force-device-scale-factor=2")
    from_tex = cropped(Image.open(figure.save("tex.png", dpi=193)))
    # The reach allows for the browser's own font.
    assert stray_ink(cropped(Image.open("svg.png").convert("RGB")), from_tex, reach=3) < 10


@ci_only
def test_the_notebook_runs_and_shows_pictures_and_formulas(here, monkeypatch):
    monkeypatch.setenv("PATH", os.environ["PATH"].partition(os.pathsep)[0])  # no TeX
    notebook = nbformat.read(ROOT / "gallery/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    rich = {"image/svg+xml", "text/latex", "text/html"}
    shown = [
        rich & set(cell.outputs[-1].data) for cell in notebook.cells if cell.cell_type == "code"
    ]
    assert all(shown)
    assert set().union(*shown) == rich


@pytest.mark.parametrize(
    "make",
    [
        lambda: klfig.draw.links("21"),
        lambda: klfig.configurations("1^{20}", "2^{8}1^{12}"),
        lambda: klfig.configurations("11", "21").at(2),
        lambda: klfig.labellings("11", "21"),
        lambda: klfig.labellings("11", "21").at(2),
        lambda: klfig.judge(["1,0:UD", "2,-1"]),
    ],
)
def test_an_object_shows_as_its_picture(make):
    assert ElementTree.fromstring(make()._repr_svg_()).find("{*}path") is not None


def test_a_polynomial_shows_as_a_formula():
    assert klfig.poly("11", "21")._repr_latex_() == "$1 - t_N^2$"
    assert klfig.basis("2")._repr_latex_() == "$C_2^+ = m_2 + t_N^{-1}m_1$"
    assert "11 & 21 & 1 - t_N^2" in klfig.table(2)._repr_latex_()
