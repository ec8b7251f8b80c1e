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
from support import ROOT, cropped, needs, needs_tex, stray_ink

import klfig

PROBE = """<script>(async () => {
  const visible = () => cards.filter(card => card.offsetWidth).map(card => card.dataset.weight);
  const report = {menu: [...menu.options].map(option => option.value), all: visible().length};
  menu.value = "t^4";
  menu.dispatchEvent(new Event("change"));
  report.filtered = visible();
  report.said = document.getElementById("shown").value;
  const click = card => new Promise(done => setTimeout(done, card.querySelector("button").click()));
  navigator.clipboard.writeText = async text => { report.copied = text; };
  await click(cards[3]);
  navigator.clipboard.writeText = async () => { throw new Error("not allowed"); };
  await click(cards[4]);
  report.selected = cards[4].querySelector("textarea").value;
  const [base, power] = [...document.querySelector(".display msup").children];
  report.raised = power.getBoundingClientRect().bottom < base.getBoundingClientRect().bottom;
  report.overflows = document.documentElement.scrollWidth > innerWidth;
  report.fetched = performance.getEntriesByType("resource").length;
  document.body.textContent = JSON.stringify(report);
})()</script>"""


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


@needs("chromium")
def test_a_reader_filters_by_weight_and_copies_tikz(here):
    page = klfig.gallery("111111", "211212").html()
    assert not re.search(r"""(src|href)=["'](?!data:)|url\(|@import""", page)
    (here / "g.html").write_text(page.replace("</body>", PROBE + "</body>"))
    dom = chromium(
        here / "g.html", "--virtual-time-budget=1000", "--window-size=500,800", "--dump-dom"
    )
    assert json.loads(html.unescape(re.search(r"<body>(.*?)\s*</body>", dom, re.S)[1])) == {
        "menu": ["", "1", "t^2", "t^4", "t^6", "-t^4*t_N^2", "-t^6*t_N^2"],
        "all": 8,
        "filtered": ["t^4", "t^4"],
        "said": "2 of 8 configurations",
        "copied": klfig.draw.bijection("111111", "211212", index=4).tikz(),
        "selected": klfig.draw.bijection("111111", "211212", index=5).tikz(),
        "raised": True,
        "overflows": False,
        "fetched": 0,
    }


@needs_tex
@needs("chromium")
def test_svg_shows_the_picture_that_tex_does(here):
    figure = klfig.draw.bijection("1^8", "22111211", m=2, index=18, dividers=True)
    chromium(figure.save(here / "f.svg"), "--screenshot=svg.png", "--force-device-scale-factor=2")
    from_tex = cropped(Image.open(figure.save("tex.png", dpi=193)))
    # The reach allows for the browser's own font.
    assert stray_ink(cropped(Image.open("svg.png").convert("RGB")), from_tex, reach=3) < 10


def test_the_notebook_runs_and_shows_pictures_and_formulas(here, monkeypatch):
    monkeypatch.setenv("PATH", os.environ["PATH"].partition(os.pathsep)[0])  # no TeX
    notebook = nbformat.read(ROOT / "gallery/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    rich = {"image/svg+xml", "text/latex", "text/html"}
    shown = [
        rich & set(cell.outputs[-1].data) for cell in notebook.cells if cell.cell_type == "code"
    ]
    assert all(shown) and set().union(*shown) == rich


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
