"""The editor's three rules in Chromium, with Python's replies delayed or held back.

1. Once the author has typed a word, no example takes its place.
2. Every state of the form is in the history. Undo takes back one edit, and Redo reverses Undo.
3. No click or key is dropped, and the page never rewrites a field while the author types in it.
"""

import random

import pytest
from browser import IDLE, chromium, hosted
from editor_in_browser import STRIPS
from playwright.sync_api import expect
from waiting_in_browser import FIELDS, LateEditor

# None of these words is an example's. Each random edit is chosen so that it changes the form.
WORDS = ["221211", "2122", "122212222112", "222", "2x", "212221"]
WORD_FIELD = {"strips": "beta", "tree": "beta", "links": "word", "shape": "word"}
PAUSE = "now += 5000"


@pytest.fixture(scope="module")
def shared():
    with hosted() as host, chromium() as browser:
        editor = LateEditor(browser)
        editor.page.goto(host.url)
        yield editor


@pytest.fixture
def loading(shared):
    """The page as it is first seen, while Python loads."""
    shared.page.evaluate("history.replaceState(null, '', location.pathname)")
    shared.page.reload()
    yield shared
    assert not shared.errors


@pytest.fixture
def editor(shared):
    shared.release()
    shared.open("links 1")
    shared.open(STRIPS)
    yield shared
    assert not shared.errors


def settled(editor):
    """Let every reply arrive, and return what the page then shows of the form."""
    editor.release()
    editor.page.wait_for_selector(IDLE)
    refused = editor["#problem"].all_text_contents()
    drawn = refused or editor["#figure > svg > title"].all_text_contents()
    chips = editor[".chip"].all_text_contents()
    return editor.kind(), editor.page.evaluate(FIELDS), chips, drawn


def paste(editor, text):
    editor.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    editor["#figure"].focus()
    editor.page.keyboard.press("Control+V")


def type_into(editor, selector, text, midway=lambda: None):
    """Replace a field's text key by key, and check that every key stays."""
    editor[selector].focus()
    editor.page.keyboard.press("Control+A")
    editor.page.keyboard.type(text[:-2])
    midway()
    editor.page.keyboard.type(text[-2:])
    expect(editor[selector]).to_be_focused(timeout=1000)
    assert editor[selector].input_value() == text


class Author:
    """A source of random edits, which knows the word that each kind must show."""

    def __init__(self, editor, seed):
        self.editor, self.chance = editor, random.Random(seed)
        self.kind, self.words, self.latest = "strips", {}, None

    def word(self):
        return self.words.get(self.kind, self.latest)

    def worked_on(self, word=None):
        if word := word or self.word():
            self.words[self.kind] = self.latest = word

    def type(self, selector, text):
        # Replies that arrive between two keys are the ones that could rewrite the field.
        held = self.editor.page.evaluate("post.held")
        arrive = not held and self.chance.random() < 0.5
        type_into(
            self.editor, selector, text, lambda: arrive and self.editor.page.wait_for_selector(IDLE)
        )
        # Either ends the edit.
        self.editor.page.evaluate(self.chance.choice([PAUSE, "document.activeElement.blur()"]))

    def types_word(self):
        self.type(f"#field-{WORD_FIELD[self.kind]}", word := self.chance.choice(WORDS))
        self.worked_on(word)

    def types_caption(self):
        self.type("#field-caption", f"Take {self.chance.randrange(1000)}")
        self.worked_on()

    def chooses_kind(self):
        self.kind = self.chance.choice(sorted(WORD_FIELD.keys() - {self.kind}))
        self.editor[f"label:has(#kind-{self.kind})"].click()

    def adds_letter(self):
        if self.word() in (None, "2x") or not self.editor.steadily_shows("#longer"):
            return self.types_word()
        self.editor["#longer"].dispatch_event("click")
        self.worked_on(self.word() + "1")

    def annotates(self):
        if not self.editor.steadily_shows("#part"):
            return self.types_caption()
        self.editor["#part"].select_option(index=1)
        if self.chance.random() < 0.5:
            self.editor["#highlight"].click()
        else:
            self.type("#label", self.chance.choice(["$D_1", "$D_1$"]))
        self.worked_on()

    def pastes(self):
        self.kind, word = self.chance.choice([("links", "2221"), ("shape", "2212")])
        paste(self.editor, f"\\klfig{{{self.kind} {word}}}")
        self.worked_on(word)

    def types_request(self):
        self.kind, word = "links", self.chance.choice(["122121", "21122"])
        self.type("#request", f"links {word}")
        self.worked_on(word)

    def makes_some_edits(self):
        """Make a few edits in quick succession, and return their number."""
        edits = [self.types_word, self.chooses_kind] * 2
        edits += [self.types_caption, self.adds_letter, self.annotates]
        chosen = self.chance.choices(edits, k=self.chance.randint(1, 3))
        # A text comes last, since only Python can tell which form it opens.
        chosen += self.chance.choice([[], [], [self.pastes], [self.types_request]])
        for edit in chosen:
            edit()
        return len(chosen)


@pytest.mark.parametrize("seed", range(3))
def test_the_three_rules_hold_for_random_edits(loading, seed):
    editor, author = loading, Author(loading, seed)
    chance, states, counts = author.chance, [], []
    for turn in range(10):
        if turn:  # In the first turn Python is loading.
            editor.hold() if chance.random() < 0.5 else editor.release(chance.choice([0, 40, 150]))
        counts.append(author.makes_some_edits())
        states.append(settled(editor))
        assert editor.kind() == author.kind
        if word := author.word():
            assert editor[f"#field-{WORD_FIELD[author.kind]}"].input_value() == word
            assert editor["#problem"].count() or word in states[-1][-1][0].split()
        if back := min(turn, chance.randint(1, 2)):
            for keys, state in (("Control+Z", states[-1 - back]), ("Control+Y", states[-1])):
                editor.hold() if chance.random() < 0.5 else editor.release(40)
                for _ in range(sum(counts[-back:])):
                    editor.page.keyboard.press(keys)
                assert settled(editor) == state
            expect(editor["#redo"]).to_be_disabled()


def test_while_python_loads_another_kind_shows_the_typed_word(loading):
    type_into(loading, "#field-beta", "122212222112")
    loading["label:has(#kind-links)"].click()
    expect(loading["#field-word"]).to_have_value("122212222112", timeout=1000)
    loading.release()
    loading.shows("links 122212222112")


def test_a_pause_or_leaving_the_field_ends_an_edit(editor):
    type_into(editor, "#field-beta", "221121")
    editor["#field-caption"].click()
    editor["#field-beta"].press("End")
    editor.page.keyboard.press("Backspace")
    editor.page.evaluate(PAUSE)
    editor.page.keyboard.type("22")
    for word in ("22112", "221121", "211212"):
        editor["#undo"].click()
        expect(editor["#field-beta"]).to_have_value(word, timeout=1000)


def test_a_request_is_typed_after_a_refused_paste_and_is_tidied_when_left(editor):
    paste(editor, r"\klfig{links 2x}")
    expect(editor["#request + #problem"]).to_be_visible()
    type_into(editor, "#request", "links 122121", lambda: editor.shows("links 1221"))
    editor.shows("links 122121")
    assert editor["#request"].input_value() == "links 122121"
    editor["#field-word"].focus()
    expect(editor["#request"]).to_have_value(r"\klfig{links 122121}")


def test_editing_the_request_keeps_a_waiting_annotation(editor):
    editor.open("strips 111111 211212 --index 1 --label strip-8=x")
    editor["#previous"].click()
    editor.shows(STRIPS)
    for text in ("strips 111111 211212 --index 1", f"{STRIPS} --colour"):
        editor["#request"].fill(text)
        settled(editor)
        editor.page.evaluate(PAUSE)
    expect(editor[".chip.waiting"]).to_have_count(1, timeout=1000)


def test_quick_clicks_all_count(editor):
    editor.open("path 21")
    editor.hold()
    for _ in range(4):
        editor["#longer"].click()
    for column in (1, 2):
        editor[f"#paths [data-box^='{column},']"].dispatch_event("click")
    editor.release()
    editor.shows("path 112111")


def test_a_click_counts_although_a_reply_comes_between_its_press_and_its_release(editor):
    editor.hold()
    editor["#next"].click()
    editor["#paths [data-box='3,0']"].hover()
    # The page waits only so long for a release, so that time is made ample here.
    editor.page.evaluate("""() => {
      const set = setTimeout;
      window.setTimeout = (run, time) => set(run, time === 600 ? 60000 : time);
      addEventListener("pointerup", () => (window.setTimeout = set), { once: true });
    }""")
    editor.page.mouse.down()
    editor.release()
    editor.page.wait_for_timeout(500)
    editor.page.mouse.up()
    editor.shows("strips 111111 212112 --index 1")
