"""The editor in Chromium while Python is busy: nothing that is shown or copied is stale.

Each copy is compared with the command's output for what the fields hold, as the page shows them.
"""

import random
import re
from pathlib import Path
from urllib.parse import quote, unquote

import pytest
from browser import chromium, hosted
from editor_in_browser import PATIENCE, STRIPS, Editor, drop
from playwright.sync_api import expect

import klfig

pytestmark = pytest.mark.filterwarnings("ignore::klfig.KlfigWarning")

# Each message of a worker arrives `delay` milliseconds late and in order, and none while `held`.
LATE_WORKERS = """
window.post = { held: true, delay: 0 };
window.Worker = class extends Worker {
  #handler;
  #queue = Promise.resolve();
  constructor(...given) {
    super(...given);
    const pause = (time) => new Promise((done) => setTimeout(done, time));
    this.addEventListener("message", (event) => {
      this.#queue = this.#queue.then(async () => {
        if (event.data.reply) await pause(post.delay);
        while (post.held || (post.holds && event.data.reply?.[post.holds])) await pause(10);
        this.#handler?.(event);
      });
    });
  }
  set onmessage(handler) { this.#handler = handler; }
};"""
FIELDS = """() => [...document.querySelectorAll("main [data-name]")]
  .filter((field) => !field.closest("[hidden]"))
  .map((field) => [
    field.dataset.name,
    field.type === "checkbox" ? field.checked : field.value,
    !!field.closest("#arguments"),
  ])"""
UNTOUCHED = "what the clipboard held before"
KINDS = ("strips", "tree", "links", "pattern")
TYPING = {
    "alpha": ["111111", "111112", "111111", "1111"],
    "beta": ["211212", "221121", "111121", "212112", "21x"],
    "word": ["211212", "221121", "2x"],
    "tokens": ["( ) |m", "( ( ) )", "( ("],
    "index": ["1", "2", "7", "99"],
    "m": ["", "2", "3"],
    "scale": ["", "0.5", "0.8"],
    "caption": ["One", "Two words"],
}
COPIES = ("#copy-tikz", "#copy-tikz", "#copy-klfig", "#copy-link", "#copy-plus", "#download-svg")


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def host():
    with hosted() as server:
        yield server


class LateEditor(Editor):
    """A page whose Python is loading until `release` is called."""

    def __init__(self, browser):
        super().__init__(browser, viewport={"width": 1360, "height": 1100})
        self.context.add_init_script(LATE_WORKERS)
        self.downloads = []
        self.page.on("download", lambda file: self.downloads.append(file))

    def hold(self):
        self.page.evaluate("post.held = true")

    def release(self, delay=0):
        self.page.evaluate("(delay) => Object.assign(post, { held: false, delay })", delay)

    def press(self, button):
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", UNTOUCHED)
        self.page.evaluate("document.getElementById('toast').textContent = ''")
        self.downloads.clear()
        self[button].click()

    def taken(self):
        """Wait for the end of what was pressed, and return its text, or None if it was refused."""
        for _ in range(PATIENCE // 20):
            if self.downloads:
                return Path(self.downloads[0].path()).read_text()
            said = self["#toast"].text_content()
            if said.startswith(("Copied", "Nothing was")):
                text = self.page.evaluate("navigator.clipboard.readText()")
                assert said.startswith("Copied") == (text != UNTOUCHED)
                return None if text == UNTOUCHED else text
            self.page.wait_for_timeout(20)
        pytest.fail("the button neither gave anything nor refused")

    def kind(self):
        return self["#kinds :checked"].input_value()

    def chips(self, waiting):
        texts = self[".chip.waiting" if waiting else ".chip:not(.waiting)"].all_text_contents()
        return [text.split()[:2] for text in texts]

    def words(self):
        """Return the command's arguments for what the fields show."""
        words = [self.kind()]
        for name, value, is_argument in self.page.evaluate(FIELDS):
            flag = "-m" if name == "m" else f"--{name}"
            if value:
                words += (
                    value.split() if is_argument else [flag] if value is True else [flag, value]
                )
        return words + [x for option, value in self.chips(False) for x in (f"--{option}", value)]

    def steadily_shows(self, selector):
        """Return whether an element is visible, once no reply is about to change that."""
        self.page.wait_for_function("() => post.held || !('busy' in document.body.dataset)")
        return self[selector].is_visible()

    def shows_no_current_figure(self):
        if self["#figure > svg"].count():
            self.is_dimmed("#figure > svg")

    def is_dimmed(self, selector):
        expect(self[selector].first).to_have_css("opacity", "0.4")


@pytest.fixture
def editor(browser, host):
    editor = LateEditor(browser)
    editor.page.goto(host.url)
    yield editor
    editor.context.close()
    assert not editor.errors


class Author:
    """A source of random edits, which records those that must never be lost."""

    def __init__(self, editor, seed):
        self.editor, self.random = editor, random.Random(seed)
        self.kind, self.typed, self.highlights = "strips", {}, {kind: set() for kind in KINDS}

    def edit(self):
        editor, choice = self.editor, self.random.choice
        kind, names = self.kind, {name for name, _, _ in editor.page.evaluate(FIELDS)}
        action = choice(["type"] * 4 + ["kind"] * 2 + ["step", "switch", "highlight"])
        if action == "kind":
            self.kind = choice(KINDS)
            editor[f"label:has(#kind-{self.kind})"].click()
        elif action == "step" and "index" in names:
            editor[choice(["#next", "#previous", "#random"])].click()
        elif action == "switch" and (switches := sorted(names & {"all", "colour", "numbers"})):
            editor[f"main [data-name={choice(switches)}]"].click()
        elif action == "highlight" and editor.steadily_shows("#part"):
            part = choice(editor["#part option"].all_text_contents()[1:])
            editor["#part"].select_option(part)
            editor["#highlight"].click()
            self.highlights[kind] ^= {part}
        else:
            name = choice(sorted(names & TYPING.keys()))
            editor[f"main [data-name={name}]"].fill(value := choice(TYPING[name]))
            if name != "index":
                self.typed[kind, name] = value

    def finds_nothing_lost(self):
        editor = self.editor
        assert editor.kind() == self.kind
        for (kind, name), value in self.typed.items():
            assert kind != self.kind or editor[f"#field-{name}"].input_value() == value
        parts = {part for _, part in editor.chips(False) + editor.chips(True)}
        assert parts == self.highlights[self.kind]


def check_copy(editor, cli, button, text):
    """Compare a copy with the command, and tell whether the command draws the figure."""
    words = editor.words()
    drawn = cli("draw", *words, "--self-contained")
    if drawn.status or (button == "#copy-plus" and words[0] == "pattern"):
        assert text is None, words
    elif button == "#copy-tikz":
        assert text == drawn.out
    elif button == "#download-svg":
        cli("draw", *words, "-o", "figure.svg")
        assert text == Path("figure.svg").read_text()
    elif button == "#copy-plus":
        pair = ["1" * len(words[1]), words[1]] if words[0] == "links" else words[1:3]
        m = words[words.index("-m") :][:2] if "-m" in words else []
        assert text == cli("poly", *pair, *m, "--format", "latex").out.strip()
    else:
        request = unquote(text.partition("#")[2]) if button == "#copy-link" else text[7:-1]
        assert klfig.figure(request).tikz(self_contained=True) == drawn.out
    return not drawn.status


def check_page(editor, cli):
    """The figure and its panels are those of the fields, and a chip waits only if it must."""
    words = editor.words()
    command = cli("draw", *words).out.splitlines()[0].removeprefix("% ")
    expect(editor["#figure > svg > title"]).to_have_text(command)
    expect(editor["#panels"]).to_have_attribute("aria-busy", "false")
    for title in editor["#panels svg > title"].all_text_contents():
        assert words[2] in title.split()
        assert re.findall(r"--index \d+", title) in ([], re.findall(r"--index \d+", command))
    for option, value in editor.chips(True):
        assert "has no part" in cli("draw", *words, f"--{option}", value).err


@pytest.mark.parametrize("seed", range(3))
def test_each_copy_is_the_commands_output_for_what_the_fields_hold(editor, cli, seed):
    author, outcomes = Author(editor, seed), set()
    chance = author.random
    for turn in range(24):
        # In the first turn Python is loading, and in the turn after a cancel it loads again.
        cancels = turn % 12 == 5
        held = not turn or cancels or chance.random() < 0.6
        editor.hold() if held else editor.release(delay=chance.choice([0, 30, 150]))
        for _ in range(chance.randint(1, 3)):
            author.edit()
        if cancels:
            editor["#field-caption"].fill(caption := f"Turn {turn}")
            author.typed[author.kind, "caption"] = caption
        button = chance.choice([each for each in COPIES if held or each != "#copy-plus"])
        editor.press(button := button if editor[button].is_visible() else "#copy-tikz")
        if cancels:
            editor["#cancel"].click()
            assert editor.taken() is None
            editor.press("#copy-link")
            assert editor.taken() is None
            editor.shows_no_current_figure()
            editor["#field-caption"].fill(caption)  # An edit takes up the cancelled ones again.
            editor.press(button)
        elif held and editor["body[data-busy]"].count() and turn % 3 == 0:
            author.edit()  # The copy that waits is to follow this edit too.
        editor.release()
        text = editor.taken()
        editor.page.wait_for_selector("body:not([data-busy])")
        outcomes.add(draws := check_copy(editor, cli, button, text))
        author.finds_nothing_lost()
        if draws:
            check_page(editor, cli)
        else:
            editor.shows_no_current_figure()
    assert outcomes == {True, False}


def test_while_python_loads_a_kind_and_a_word_are_both_kept_and_the_rest_is_dimmed(editor, cli):
    editor.press("#copy-klfig")
    assert editor.taken() == f"\\klfig{{{STRIPS}}}"
    editor["label:has(#kind-links)"].click()
    editor["#field-word"].fill("221121")
    editor.press("#copy-tikz")
    for selector in ("#figure > svg", "#panels", "#polynomials", "#paths", "#request"):
        editor.is_dimmed(selector)
    expect(editor["#toast"]).to_contain_text("Waiting")
    editor.release()
    assert editor.taken() == cli("draw links 221121 --self-contained").out


def test_the_clipboard_is_asked_during_the_click_and_the_last_copy_wins(editor):
    editor.page.evaluate("""() => {
      const write = navigator.clipboard.write.bind(navigator.clipboard);
      window.during = [];
      navigator.clipboard.write = (items) => (during.push(window.event?.type), write(items));
    }""")
    editor["#next"].click()
    editor.press("#copy-tikz")
    editor["#copy-klfig"].click()
    assert editor.page.evaluate("during") == ["click", "click"]
    editor.release()
    assert editor.taken() == (call := "\\klfig{strips 111111 211212 --index 1}")
    expect(editor["#panels"]).to_have_attribute("aria-busy", "false")
    assert editor.page.evaluate("navigator.clipboard.readText()") == call


@pytest.mark.parametrize(("request_text", "copy"), [("path 21", r"\klfig{path 21}"), ("x", None)])
def test_under_a_link_the_example_is_never_copied(editor, host, request_text, copy):
    editor.page.goto("about:blank")
    editor.page.goto(f"{host.url}#{quote(request_text)}")
    editor.press("#copy-klfig")
    editor.is_dimmed("#figure > svg")
    editor.release()
    assert editor.taken() == copy
    editor.press("#download-svg")
    assert editor.taken() == (copy and klfig.figure(request_text).svg())


def test_the_panels_of_another_figure_are_dimmed_and_go_with_a_cancel(editor, cli):
    editor.page.evaluate("post.holds = 'panels'")
    editor.release()
    editor.page.evaluate("location.hash = 'strips 1111 2121 --index 2'")
    expect(editor["#field-beta"]).to_have_value("2121")
    editor.is_dimmed("#panels")
    editor.press("#copy-tikz")
    editor["#cancel"].click()
    assert editor.taken() is None
    expect(editor["#panels figure"]).to_have_count(0)
    editor.page.evaluate("post.holds = null")
    editor.press("#copy-tikz")
    assert editor.taken() == cli("draw strips 1111 2121 --index 2 --self-contained").out
    check_page(editor, cli)


def test_a_label_waits_for_its_part_and_outlasts_undo(editor):
    editor.release()
    editor.open(labelled := "strips 111111 211212 --index 1 --label strip-8=x")
    editor["#previous"].click()
    editor.shows(STRIPS)
    expect(editor[".chip.waiting"]).to_have_text("label strip-8=x (waits for its part)")
    editor["#next"].click()
    editor.shows(labelled)
    editor["#undo"].click()
    editor.shows(STRIPS)
    editor["#next"].click()
    editor.shows(labelled)


def test_only_the_last_dropped_file_is_answered(editor):
    editor.release()
    editor.open("links 21")
    editor.hold()
    drop(editor, "first.pdf", b"%PDF-1.5")
    editor["#cancel"].wait_for()
    large = "new File([new Uint8Array(21e6)], 'large.klq')"
    files = editor.page.evaluate_handle(f"f = new DataTransfer(); f.items.add({large}); f")
    editor["#figure"].dispatch_event("drop", {"dataTransfer": files})
    editor.release()
    editor.open("links 2211")
    expect(editor["#record-result"]).to_have_text("This is too large for a record.")


@pytest.mark.parametrize(
    "missing", [(".js", ".css"), ("stage.js",), ("worker.js",), ("pyodide.js",), ("klfig.zip",)]
)
def test_a_file_that_does_not_load_is_said_and_a_reload_is_advised(browser, host, missing):
    host.missing = missing
    editor = Editor(browser)
    editor.page.goto(host.url)
    expect(editor["#problem"]).to_contain_text("Reload the page")
    expect(editor["#status"]).to_be_empty()
    expect(editor["#progress"]).to_be_hidden()
    editor.context.close()


def test_after_an_update_of_the_site_an_open_page_advises_a_reload(editor, host):
    editor.release()
    editor.open("pattern ( )")
    expect(editor["#problem"]).to_have_count(0)
    host.missing = ("flint.zip", "klfig.sty")
    editor.open("links 21")
    editor["#factor"].check()
    expect(editor["#plus"]).to_contain_text(re.compile("404.*Reload the page"))
    editor["#download-sty"].click()
    expect(editor["#toast"]).to_contain_text("Reload the page")
