"""The editor's layout, colours and accessibility in Chromium, and the labels that it draws."""

import io
import re

import pytest
from browser import chromium, hosted
from editor_in_browser import STRIPS, Editor
from PIL import Image, ImageColor
from playwright.sync_api import expect
from support import ROOT

import klfig
from klfig.figures.kinds import TYPED

DESKTOP, PHONE = {"width": 1360, "height": 900}, {"width": 375, "height": 667}
AXE = ROOT / "build/editor/node_modules/axe-core/axe.min.js"
# The rule on names is not one of axe's defaults.
VIOLATIONS = """async () => {
  const rules = { "label-content-name-mismatch": { enabled: true } };
  const { violations } = await axe.run({ rules });
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}`));
}"""


@pytest.fixture(scope="module")
def shared():
    with hosted() as host, chromium() as browser:
        editor = Editor(browser)
        editor.page.goto(host.url)
        yield editor


@pytest.fixture
def editor(shared):
    shared.page.set_viewport_size(DESKTOP)
    shared.page.emulate_media(color_scheme="light")
    shared.open("links 1")
    shared.open(STRIPS)
    yield shared
    assert not shared.errors


@pytest.mark.parametrize(("size", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")])
def test_axe_finds_no_fault(editor, size, scheme):
    editor.page.set_viewport_size(size)
    editor.page.emulate_media(color_scheme=scheme)
    editor.page.evaluate(AXE.read_text())
    for request in (f"{STRIPS} --highlight strip-1", "cups 2211 --caps 2121", "bruhat 3"):
        editor.open(request)
        expect(editor["[aria-busy=true]:visible"]).to_have_count(0)
        assert editor.page.evaluate(VIOLATIONS) == []


@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_the_buttons_for_the_length_stay_under_the_pointer(editor, size):
    editor.page.set_viewport_size(size)
    # The picture of the paths grows with the first word, and is left out past 48 letters.
    for word in ("21", "21" + "1" * 45):
        editor.open(f"path {word}")
        editor["#longer"].evaluate("(button) => button.scrollIntoView({ block: 'center' })")
        box = editor["#longer"].bounding_box()
        for more in range(1, 5):
            editor.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            editor.shows(f"path {word}{'1' * more}")
            assert editor["#longer"].bounding_box() == box


def test_a_laptop_shows_every_kind_and_a_phone_the_name_of_a_part(editor):
    editor.page.set_viewport_size({"width": 1280, "height": 800})
    assert editor["#kinds"].evaluate("(kinds) => kinds.scrollWidth - kinds.clientWidth") == 0
    editor.page.set_viewport_size({"width": 390, "height": 800})
    assert editor["#part"].bounding_box()["width"] > 120


def test_on_a_phone_every_figure_is_on_one_screen_with_its_copy_buttons(editor):
    editor.page.set_viewport_size(PHONE)
    for kind in TYPED.values():
        editor.open(kind.example.command.removeprefix("klfig draw "))
        editor.page.evaluate("scrollTo(0, 0)")
        for selector in ("#figure", "#copy-tikz", "#copy-klfig"):
            expect(editor[selector]).to_be_in_viewport(ratio=1, timeout=3000)
        figure = editor["#figure"].bounding_box()
        assert figure["y"] + figure["height"] < editor["#copy-tikz"].bounding_box()["y"]
    editor.page.evaluate("scrollTo(0, document.body.scrollHeight)")
    editor["footer a"].click(trial=True, timeout=3000)  # Nothing lies over the end of the page.


LEAST_TEXT = """(svg) => Math.min(...[...svg.querySelectorAll("text")].map(
  (text) => text.getAttribute("font-size") * text.getScreenCTM().a
))"""
CUT_OFF = "(frame) => frame.scrollHeight - frame.clientHeight"


@pytest.mark.parametrize("width", [1280, 390])
def test_a_tall_or_wide_figure_can_be_read_and_enlarge_shows_all_its_height(editor, width):
    editor.page.set_viewport_size({"width": width, "height": 800})
    for request in ("action 3 2211221122", "bruhat --between 111111 211212"):
        editor.open(request)
        assert (size := editor["#figure > svg"].evaluate(LEAST_TEXT)) > 9.4
        assert editor.page.evaluate("document.documentElement.scrollWidth") == width
    editor["#enlarge"].click()
    enlarged, hidden = (
        editor["#figure > svg"].evaluate(LEAST_TEXT),
        editor["#figure"].evaluate(CUT_OFF),
    )
    editor["#enlarge"].click()
    assert enlarged > 1.3 * size
    assert hidden == 0


@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_every_annotation_is_listed_in_full(editor, size):
    editor.page.set_viewport_size(size)
    labels = (f"--label strip-{k}=a-long-label-{k} --highlight strip-{k}" for k in range(1, 8))
    editor.open(f"strips 111111 211212 --index 1 {' '.join(labels)}")
    assert editor["#marks"].bounding_box()["height"] > 90
    assert editor["#marks"].evaluate(CUT_OFF) == editor["#stage"].evaluate(CUT_OFF) == 0


@pytest.mark.parametrize("request_text", [f"{STRIPS} --colour", "strip UUDU --colour"])
def test_in_the_dark_a_figures_colours_are_those_that_are_copied(editor, request_text):
    editor.page.emulate_media(color_scheme="dark")
    editor.open(request_text)
    fills = re.findall(r'fill="(#\w{6})"', klfig.figure(request_text).svg())
    picture = Image.open(io.BytesIO(editor["#figure"].screenshot(animations="disabled")))
    seen = {colour for count, colour in picture.convert("RGB").getcolors(1 << 24) if count > 300}
    assert fills
    assert {ImageColor.getrgb(fill) for fill in fills} | {(0, 0, 0)} <= seen


def test_a_copied_link_is_pasted_anywhere(editor):
    editor.open(request := "links 2211 --label {arc-1=50% (of $w'$) #1}")
    link = editor.copied("#copy-link")
    for target, text in (("#figure", link), ("#request", link), ("#field-beta", f"See {link}. B")):
        editor.open(STRIPS)
        editor.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        editor[target].focus()
        editor.page.keyboard.press("Control+V")
        editor.shows(request)


@pytest.mark.parametrize(
    "label", [r"$\bar A$", r"$\mathbb{Z}_2$", r"$\frac{\tilde x}{2}$", "$s_{i_1}^{2^k}$"]
)
def test_a_label_in_everyday_notation_is_drawn_as_the_command_draws_it(editor, label):
    editor["#part"].select_option("strip-1")
    editor["#label"].fill(label)
    figure = klfig.draw.strips("111111", "211212", index=8, label=f"strip-1={label}")
    editor.shows(figure.command)
    assert editor.downloaded(editor["#download-svg"].click)[1] == figure.svg()
    assert editor.copied("#copy-tikz") == figure.tikz(self_contained=True)

    def inked():
        return editor["#figure"].screenshot(animations="disabled")

    drawn = inked()
    editor["#figure text[data-part=strip-1]"].evaluate("(text) => text.remove()")
    assert inked() != drawn


def test_the_caps_of_a_circle_diagram_are_typed_beside_its_words(editor):
    editor.open("cups 2211")
    editor["#words #field-caps"].fill("2121", timeout=3000)
    editor.shows("cups 2211 --caps 2121")
