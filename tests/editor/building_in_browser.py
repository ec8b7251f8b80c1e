"""Building a configuration in Chromium, by mouse, keyboard and touch."""

import re
from contextlib import contextmanager

import pytest
from browser import IDLE, chromium, hosted
from editor_in_browser import Editor
from page_in_browser import AXE, DESKTOP, PHONE, VIOLATIONS
from playwright.sync_api import expect

PAIR = "11111111 22121211"
FIRST = f"strips {PAIR} --index 1"
WANTED = f"strips {PAIR} --strip 4,-1:UDUU"
LONG = f"{'1' * 40} {'2221' * 6}{'1211' * 4}"


@pytest.fixture(scope="module")
def editors():
    with hosted() as host, chromium() as browser:
        both = (
            Editor(browser, viewport=DESKTOP),
            Editor(browser, viewport=PHONE, has_touch=True, is_mobile=True),
        )
        for each in both:
            each.page.goto(host.url)
        yield both


def fresh(editor):
    editor.open("links 1")
    editor.open(FIRST)
    editor["#annotate"].click()
    yield editor
    assert not editor.errors


@pytest.fixture
def editor(editors):
    yield from fresh(editors[0])


@pytest.fixture
def phone(editors):
    yield from fresh(editors[1])


def handle(editor, step, face="strips"):
    return editor[f".handle[data-place^='{face}'][data-step='{step}']"]


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@contextmanager
def held_back(editor):
    """Keep the page's messages from Python, so that an edit stays waiting."""
    editor.page.evaluate("""() => {
      const post = Worker.prototype.postMessage, held = [];
      Worker.prototype.postMessage = function (message) { held.push([this, message]); };
      window.release = () => {
        Worker.prototype.postMessage = post;
        for (const [worker, message] of held) worker.postMessage(message);
      };
    }""")
    try:
        yield
    finally:
        editor.page.evaluate("release()")


def test_three_clicks_build_the_example_and_each_can_be_undone(editor, cli):
    editor["#build"].click()
    handle(editor, "5+").click()
    editor.shows(f"strips {PAIR} --strip 4,-1:UD")
    handle(editor, "7+").click()
    editor.shows(WANTED)
    expect(editor["#index"]).to_have_value("64")
    assert editor.copied("#copy-tikz") == cli(f"draw {WANTED} --self-contained").out
    handle(editor, "5-").click()
    editor.shows(f"strips {PAIR} --strip 6,-1:UU")
    for request in (WANTED, f"strips {PAIR} --strip 4,-1:UD", FIRST):
        editor["#undo"].click()
        editor.shows(request)
    expect(handle(editor, "5+")).to_be_visible()


def test_a_step_is_shown_before_the_click_and_its_result_after(editor):
    editor["#build"].click()
    expect(editor[".preview:visible"]).to_have_count(0)
    before = handle(editor, "5+").bounding_box()
    handle(editor, "5+").hover()
    expect(editor["#next-step"]).to_contain_text("Grow a strip to 3 boxes")
    expect(editor[".preview:visible"]).to_have_attribute("data-step", "5+")
    assert handle(editor, "5+").bounding_box() == before
    x, y = middle(handle(editor, "5+"))
    editor.page.mouse.click(x, y)
    editor.shows(f"strips {PAIR} --edge 5=1")
    editor.page.mouse.move(x + 2, y)
    expect(editor[".preview:visible"]).to_have_count(0)
    editor.page.mouse.move(x + 200, y)
    editor.page.mouse.move(x, y)
    expect(editor[".preview:visible"]).to_have_attribute("data-step", "5-")


def test_a_double_click_does_not_take_back_its_own_step(editor):
    editor["#build"].click()
    editor.page.mouse.click(*middle(handle(editor, "5+")))
    editor.shows(f"strips {PAIR} --edge 5=1")
    editor.page.mouse.down(click_count=2)
    editor.page.mouse.up(click_count=2)
    editor.shows(f"strips {PAIR} --edge 5=1")


def test_a_click_annotates_or_builds_and_never_both(editor):
    editor["#build"].click()
    place = middle(handle(editor, "5+"))
    editor.click_on("[data-part=strip-1]")
    expect(editor["#part"]).to_have_value("")
    expect(editor["#highlight"]).to_be_hidden()
    editor["#annotate"].click()
    expect(editor[".handle"]).to_have_count(0)
    editor.page.mouse.click(place[0] + 6, place[1])
    expect(editor["#part"]).to_have_value(re.compile("strip-"))
    editor.shows(FIRST)
    editor["#build"].click()
    editor.open("links 2121")
    expect(editor["#modes"]).to_be_hidden()
    expect(editor["#part"]).to_be_visible()


def test_the_tree_and_both_faces_of_the_bijection_have_handles_also_in_case_b(editor):
    editor["#build"].click()
    editor.open(f"tree {PAIR} -m 1")
    expect(handle(editor, "8+", "tree")).to_have_accessible_name("Raise edge 8 from 0 to 2")
    handle(editor, "8+", "tree").click()
    editor.shows(f"tree {PAIR} -m 1 --edge 8=2")
    editor.open(f"bijection {PAIR} -m 1")
    handle(editor, "8+").click()
    editor.shows(f"bijection {PAIR} -m 1 --edge 8=2")
    handle(editor, "8-", "tree").click()
    editor.shows(f"bijection {PAIR} -m 1")


def test_rule_two_says_that_it_leaves_no_choice(editor):
    editor["#build"].click()
    editor.open("strips 1111 1122 --sign minus")
    expect(editor["#build-status"]).to_contain_text("Rule II allows only this configuration")
    expect(editor[".handle"]).to_have_count(0)


def test_a_click_opens_a_panel_of_all_unless_the_author_annotates(editor):
    editor.open("strips 111111 211212 --all")
    editor.click_on("[data-part=panel-5-strip-1]")
    editor.shows("strips 111111 211212 --index 5")
    editor["#undo"].click()
    editor.shows("strips 111111 211212 --all")
    editor["#annotate"].click()
    editor.click_on("[data-part=panel-5-strip-1]")
    expect(editor["#part"]).to_have_value(re.compile("panel-5-"))
    editor["#build"].click()
    for key in ("Tab", "Tab", "End", "ArrowLeft", "Enter"):
        editor.page.keyboard.press(key)
    editor.shows("strips 111111 211212 --index 7")
    expect(editor["#figure"]).to_be_focused()


def test_a_worked_example_shows_its_sum_and_a_click_opens_one_bijection(editor):
    editor.open("bijection 111 211 --all --total")
    expect(editor["#figure text.weight"]).to_have_count(4)
    editor.click_on("[data-part=panel-2-strip-1]")
    editor.shows("bijection 111 211 --index 2 --total")


def test_the_keyboard_builds_the_example_and_keeps_its_focus(editor):
    def press(*keys):
        for key in keys:
            editor.page.keyboard.press(key)

    editor["#build"].focus()
    press("Enter")
    expect(handle(editor, "3+")).to_be_visible()
    press("Tab", "Tab", "ArrowRight")
    named = editor.page.get_by_role("button", name="by a join between columns 4 and 5")
    expect(named).to_be_focused()
    expect(editor[".preview:visible"]).to_have_attribute("data-step", "5+")
    press("Enter")
    editor.shows(f"strips {PAIR} --edge 5=1")
    expect(handle(editor, "5+")).to_be_focused()
    press("ArrowRight", "ArrowRight", " ")
    editor.shows(WANTED)
    press("Home", "Enter")
    editor.shows(f"strips {PAIR} --edge 3=1 --edge 5=1 --edge 7=1")
    press("Enter")
    editor.shows(f"strips {PAIR} --edge 3=2 --edge 5=1 --edge 7=1")
    expect(handle(editor, "3-")).to_be_focused()  # That label has reached its capacity.
    press("Control+z")
    editor.shows(f"strips {PAIR} --edge 3=1 --edge 5=1 --edge 7=1")
    expect(handle(editor, "3-")).to_be_focused()
    press("Tab")
    expect(editor["#previous"]).to_be_focused()


def test_clicks_on_handles_count_while_their_figure_waits(editor):
    editor["#build"].click()
    place = middle(handle(editor, "5+"))
    with held_back(editor):
        editor.page.mouse.click(*place)
        handle(editor, "7+").press("Enter")
    editor.shows(WANTED)
    editor["#field-beta"].fill("222x")
    expect(editor["#problem"]).to_be_visible()
    expect(editor[".handle:visible"]).to_have_count(0)


def test_the_mode_may_change_while_an_edit_waits(editor):
    with held_back(editor):
        editor["#next"].click()
        editor["#build"].click()
    editor.shows(f"strips {PAIR} --index 2")
    expect(handle(editor, "3-")).to_be_visible()


def test_five_taps_build_the_example_and_a_first_tap_only_shows_the_step(phone):
    phone["#build"].tap()
    for step, before, after in [
        ("5+", FIRST, f"strips {PAIR} --edge 5=1"),
        ("7+", f"strips {PAIR} --edge 5=1", WANTED),
    ]:
        handle(phone, step).scroll_into_view_if_needed()
        place = middle(handle(phone, step))
        phone.page.touchscreen.tap(*place)
        expect(phone["#next-step"]).to_contain_text("Tap again")
        expect(phone[".preview:visible"]).to_have_attribute("data-step", step)
        phone.shows(before)
        phone.page.touchscreen.tap(*place)
        phone.shows(after)
    phone.open("strips 111111 211212 --all")
    phone[".handle[data-index='3']"].tap()
    phone.shows("strips 111111 211212 --index 3")


@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_on_a_phone_the_handles_of_a_long_word_are_large_and_stay_in_place(phone, kind):
    phone["#build"].tap()
    phone.open(f"{kind} {LONG} --index 1")
    widths = phone[".reach"].evaluate_all(
        "(all) => all.map((x) => x.getBoundingClientRect().width)"
    )
    assert min(widths) > 35.5
    assert phone.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    last = phone[".handle"].last
    last.tap()
    scrolled = "({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]"
    before = phone["#figure"].evaluate(scrolled)
    last.tap()
    expect(phone["#index"]).not_to_have_value("1")
    phone.page.wait_for_selector(IDLE)
    assert phone["#figure"].evaluate(scrolled) == before != [0, 0]


def test_axe_finds_no_fault_among_the_handles(editor):
    editor.page.evaluate(AXE.read_text())
    editor["#build"].click()
    for request in (f"bijection {PAIR} --index 64", "strips 111111 211212 --all"):
        editor.open(request)
        expect(editor["[aria-busy=true]:visible"]).to_have_count(0)
        assert editor.page.evaluate(VIOLATIONS) == []


def test_a_label_stays_on_its_strip(editor):
    editor.open(f"strips {PAIR} --index 61 --label strip-12=D")
    editor["#build"].click()
    handle(editor, "3+").click()
    editor.shows(f"strips {PAIR} --index 62 --label strip-10=D")
