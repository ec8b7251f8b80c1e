"""The editor's main path in Firefox, and the lines of formulas, which it breaks in its own way."""

from urllib.parse import quote

import pytest
from browser import IDLE, hosted
from firefox import firefox
from support import needs

import klfig

pytestmark = needs("firefox-esr")

# For each width of a container, this counts the lines that it has and the formulas that are broken.
LINES = """(container, widths) => widths.map((width) => {
  container.style.width = `${width}px`;
  const formulas = [...container.querySelectorAll("math")];
  const broken = formulas.filter((formula) => {
    const lefts = [...formula.children].map((atom) => atom.getBoundingClientRect().left);
    return lefts.some((left, k) => left < lefts[k - 1]) || formula.getClientRects().length > 1;
  });
  const starts = formulas.map((formula) => formula.getBoundingClientRect().left);
  const lines = 1 + starts.filter((left, k) => left <= starts[k - 1]).length;
  return { lines, broken: broken.map((formula) => formula.textContent) };
})"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with firefox(tmp_path_factory.mktemp("firefox")) as running:
        yield running


@pytest.fixture(scope="module")
def host():
    with hosted() as server:
        yield server


def shows(page, request):
    page.wait_for(
        "(idle, title) => document.querySelector(`${idle} #figure title`)?.textContent === title",
        IDLE,
        klfig.figure(request).command,
    )


def copied(page, button):
    page.evaluate("() => { document.getElementById('toast').textContent = ''; }")
    page[button].click()
    page.wait_for("() => document.getElementById('toast').textContent.startsWith('Copied')")
    return page.evaluate("() => navigator.clipboard.readText()")


def breaks_only_between_terms(page, selector):
    found = page.evaluate(LINES, page[selector], list(range(150, 400, 7)))
    assert [term for each in found for term in each["broken"]] == []
    assert all(each["lines"] > 1 for each in found)


def test_a_word_is_typed_and_its_figure_is_stepped_through_and_copied(page, host):
    page.driver.navigate(host.url)
    shows(page, "strips 111111 211212 --index 8")
    page["#field-beta"].clear()
    page["#field-beta"].send_keys("221121")
    shows(page, "strips 111111 221121 --index 8")
    page["#next"].click()
    shows(page, request := "strips 111111 221121 --index 9")
    assert page["#figure [data-part=strip-1]"].is_displayed()
    assert copied(page, "#copy-tikz") == klfig.figure(request).tikz(self_contained=True)
    assert copied(page, "#copy-klfig") == f"\\klfig{{{request}}}"


def test_the_editor_breaks_a_polynomial_only_between_its_terms(page, host):
    page.driver.navigate(f"{host.url}#{quote(request := 'tree 11111111 22112121')}")
    shows(page, request)
    page.wait_for("() => document.querySelector('#polynomials[aria-busy=false] #plus math')")
    assert copied(page, "#copy-plus") == klfig.poly("11111111", "22112121").latex()
    breaks_only_between_terms(page, "#plus")


def test_a_gallery_breaks_a_polynomial_only_between_its_terms(page, here):
    page.driver.navigate(klfig.gallery("111111", "221121").save("g.html").resolve().as_uri())
    breaks_only_between_terms(page, ".display:has(wbr)")
