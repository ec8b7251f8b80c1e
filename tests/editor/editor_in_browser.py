"""The editor in headless Chromium. It needs `make site`, so only `make test-site` runs it.

Nothing here is skipped: a missing site, browser or TeX is a failure.
"""

import io
import os
import re
import signal
import subprocess
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote, unquote
from zipfile import ZipFile

import pytest
from browser import IDLE, SITE, SUBFOLDER, chromium, hosted
from PIL import Image, ImageStat
from playwright.sync_api import expect
from support import ROOT, complaints, document, latex, page_texts

import klfig
from klfig.figures.kinds import TYPED

STRIPS = "strips 111111 211212 --index 8"
PATIENCE = 60_000  # milliseconds, for a busy machine
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def host():
    with hosted() as server:
        yield server


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


class Editor:
    """A page, as an author uses it."""

    def __init__(self, browser, **device):
        self.context = browser.new_context(
            permissions=["clipboard-read", "clipboard-write"], **device
        )
        self.context.set_default_timeout(PATIENCE)
        # A pause ends an edit, so the page's clock stands still unless a test moves it.
        self.context.add_init_script("window.now = 0; Date.now = () => window.now;")
        self.page, self.fetched, self.errors = self.context.new_page(), [], []
        self.context.on("request", lambda sent: self.fetched.append((sent.method, sent.url)))
        self.page.on("pageerror", lambda error: self.errors.append(error))

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def shows(self, request):
        expect(self["#figure > svg > title"]).to_have_text(klfig.figure(request).command)
        self.page.wait_for_selector(IDLE)

    def open(self, request):
        self.page.evaluate("(hash) => { location.hash = hash; }", quote(request))
        self.shows(request)

    def reload(self):
        """Start again, with no saved draft for any kind."""
        self.page.evaluate("history.replaceState(null, '', location.pathname)")
        self.page.reload()
        self.page.wait_for_selector(IDLE)

    def copied(self, button):
        self.page.evaluate("navigator.clipboard.writeText('')")
        self.page.evaluate("document.getElementById('toast').textContent = ''")
        self[button].click()
        expect(self["#toast"]).to_contain_text("Copied")
        return self.page.evaluate("navigator.clipboard.readText()")

    def downloaded(self, action):
        with self.page.expect_download() as coming:
            action()
        return coming.value.suggested_filename, Path(coming.value.path()).read_text()

    def answer(self, name):
        """Return one of the files that answer a dropped record."""
        button = self["#record-result button"].filter(has_text=name)
        with self.page.expect_download(lambda file: file.suggested_filename == name) as coming:
            button.click()
        return Path(coming.value.path()).read_text()

    def click_on(self, selector, x=0.5, y=0.5):
        """With the pointer, so that whatever lies on top there gets the click."""
        box = self[selector].first.bounding_box()
        self.page.mouse.click(box["x"] + x * box["width"], box["y"] + y * box["height"])


@pytest.fixture(scope="module")
def shared(browser, host):
    editor = Editor(browser, viewport={"width": 1360, "height": 900})
    editor.page.goto(host.url)
    return editor


@pytest.fixture
def editor(shared, host):
    shared.open("links 1")
    shared.open(STRIPS)
    yield shared
    assert not shared.errors
    assert {(method, url.startswith(host.url)) for method, url in shared.fetched} == {("GET", True)}
    assert all(path.startswith(SUBFOLDER) and "?" not in path for path in host.asked)


def drop(editor, name, content):
    files = editor.page.evaluate_handle(
        """([name, bytes]) => {
          const files = new DataTransfer();
          files.items.add(new File([new Uint8Array(bytes)], name));
          return files;
        }""",
        [name, list(content)],
    )
    editor["#figure"].dispatch_event("drop", {"dataTransfer": files})


def test_what_it_copies_is_the_commands_output_and_compiles(editor, cli):
    editor.reload()
    snippets, calls = [], []
    for name, kind in TYPED.items():
        editor[f"#kind-{name}"].check()
        editor.shows(kind.example.command)
        words = kind.example.tokens
        snippets.append(editor.copied("#copy-tikz"))
        assert snippets[-1] == cli("draw", *words, "--self-contained").out
        calls.append(editor.copied("#copy-klfig"))
        cli("draw", *words, "-o", "figure.svg")
        svg = editor.downloaded(editor["#download-svg"].click)
        assert svg == (f"{name}.svg", Path("figure.svg").read_text())
    assert not complaints(
        latex(document("\\newpage\n".join(snippets), r"\usepackage{tikz}"), "bare")
    )
    assert len(page_texts("bare.pdf")) == len(TYPED)

    editor["#self-contained"].uncheck()
    assert editor.copied("#copy-tikz") == cli("draw", *words).out
    editor["#self-contained"].check()

    # As on Overleaf: the package and the answers come from the page, and nothing runs klfig.
    editor.open("links v^^v -m 1 --notation weight --label {arc-3=5% a_b $α'$} --caption {#1 & 2%}")
    calls.append(editor.copied("#copy-klfig"))
    name, package = editor.downloaded(editor["#download-sty"].click)
    Path(name).write_text(package)
    draft = r"\usepackage[draft]{klfig}"
    assert complaints(latex(document("\\newpage\n".join(calls), draft), "output"))
    drop(editor, "output.klq", Path("output.klq").read_bytes())
    assert editor.answer("klfig.sty") == package
    Path(name := "klfig-generated.tex").write_text(generated := editor.answer(name))
    assert not complaints(latex(name="output"))
    *pages, annotated = page_texts("output.pdf")
    assert pages == page_texts("bare.pdf")
    assert "5% a" in annotated
    assert "#1 & 2%" in annotated
    Path(name).unlink()
    assert cli("sync output.klq").status == 0
    # The command also knows the name of the paper.
    assert (
        Path(name).read_text().partition("\\klfig@define")[1:]
        == generated.partition("\\klfig@define")[1:]
    )


def test_a_bad_request_in_a_record_is_named_and_the_others_are_answered(editor, here):
    klfig.sty()
    body = "\\klfig{links 21}\n\\klfig{links 2x} \\klpoly{21 11}"
    body += r" $\klverify{P^+_{11,21} = 1 + t_N^2}$ $\klverify{P^+_{11,21} = 1 + t^2}$"
    latex(document(body, r"\usepackage[draft]{klfig}"))
    with editor.page.expect_download(lambda file: file.suggested_filename == "klfig.sty"):
        editor["#record"].set_input_files(["doc.klq", "doc.tex"])
    assert "klfig draw links 21" in editor.answer("klfig-generated.tex")
    expect(editor["#record-result h3"]).to_have_text(["Refused", "Warnings"])
    expect(editor["#record-result .fault"]).to_contain_text(["doc.tex:5: '2x'", "t^2"])
    expect(editor["#record-result .warning"].first).to_contain_text("21 is above 11")
    expect(editor["#record-result .warning"].first).to_be_in_viewport()
    drop(editor, "doc.pdf", b"%PDF-1.5\xff")
    expect(editor["#record-result .fault"]).to_contain_text("record")


def test_the_files_for_overleaf_are_one_download(editor):
    with editor.page.expect_download() as started:
        editor["#download-overleaf"].click()
    names = ZipFile(started.value.path()).namelist()
    assert sorted(names) == ["klfig.latexmkrc", "klfig.pyz", "klfig.sty", "latexmkrc"]


def test_typed_fields_outlast_other_kinds(editor):
    editor.reload()
    for kind, fields, request in 2 * [
        ("cups", {"type": "", "beta": "vvx^^o^"}, "cups vvx^^o^"),
        ("strips", {"alpha": "11121111", "beta": "22121211"}, "strips 11121111 22121211 --index 1"),
        ("links", {"word": "2121"}, "links 2121"),
    ]:
        editor[f"#kind-{kind}"].check()
        editor.page.wait_for_selector(IDLE)
        if editor["#field-caption"].input_value() != "Typed":
            for name, value in (fields | {"caption": "Typed"}).items():
                editor[f"#field-{name}"].fill(value)
        editor.shows(f"{request} --caption Typed")


def test_undo_in_a_text_field_is_the_pages_own(editor):
    editor["#field-m"].press_sequentially("2")
    editor.shows(first := f"{STRIPS} -m 2")
    editor["#next"].click()
    editor.shows(second := first.replace("--index 8", "--index 1"))
    editor["#part"].select_option("beta")
    editor["#label"].press_sequentially("w")
    editor.shows(f"{second} --label beta=w")
    editor.page.keyboard.press("Control+Z")
    editor.shows(second)
    expect(editor["#label"]).to_have_value("")
    editor.page.keyboard.press("Control+Z")
    editor.shows(first)
    expect(editor["#label"]).to_be_focused()


def test_the_type_is_clicked_and_hidden(editor):
    editor.open(request := "cups 21221 --type A4/2")
    editor.click_on("#figure text.type")
    expect(editor["#part"]).to_have_value("type")
    expect(editor["#label"]).to_be_disabled()
    editor["#hide"].click()
    editor.shows(f"{request} --hide type")


def test_a_copied_call_names_its_package_and_opens_again(editor):
    editor.open(request := r"links 21 --label arc-1=$\mathbb{Z}$")
    copied = editor.copied("#copy-klfig")
    assert copied == f"% Needs \\usepackage{{amssymb}}.\n\\klfig{{{request}}}"
    editor.open(STRIPS)
    editor["#request"].fill(copied)
    editor.shows(request)


def test_words_are_typed_in_any_notation_or_clicked(editor):
    editor["#field-beta"].fill("D U^2 D U U")
    editor.shows("strips 111111 211211 --index 8")
    expect(editor["#field-beta"]).to_have_value("D U^2 D U U")
    editor.click_on("#paths [data-box='3,0']")
    editor.shows("strips 111111 212111 --index 8")
    editor["#field-notation"].select_option("partition")
    expect(editor["#field-beta"]).to_have_value("6,4")
    editor["#field-type"].fill("A4/2")
    editor["#field-beta"].fill("(3,1)")
    editor.shows("strips 0 3,1 --type A4/2 --notation partition --index 2")


def test_stepping_shows_each_configuration_with_its_mathematics(editor, cli):
    editor["#next"].click()
    editor.shows("strips 111111 211212 --index 1")
    for _ in range(3):
        editor["#previous"].click()
    editor.shows("strips 111111 211212 --index 6")
    titles = editor["#panels svg > title"]
    expect(titles).to_have_text([re.compile(f"--index 6 --only {x}") for x in ("tree", "links")])
    weight = klfig.configurations("111111", "211212").at(6).weight.text()
    expect(editor["#panels math"]).to_have_text(re.sub(r"[\^_*]", "", weight).replace("-", "−"))

    editor.open("strips 1^{14} 22221121121211 --index 1")
    editor["#random"].click()
    expect(editor["#index"]).not_to_have_value("1")
    editor.shows(f"strips 1^{{14}} 22221121121211 --index {editor['#index'].input_value()}")

    editor.open("strips 1121 2212 -m 2")
    expect(editor["#polynomials"]).to_have_attribute("aria-busy", "false")
    for sign in ("plus", "minus"):
        expected = cli(f"poly 1121 2212 -m 2 --sign {sign} --format latex").out.strip()
        assert editor.copied(f"#copy-{sign}") == expected
        assert editor[f"#{sign}"].text_content() == re.sub(r"[\^_ {}]", "", expected).replace(
            "-", "−"
        )


def test_flint_loads_when_a_polynomial_needs_it(editor, cli):
    editor["#factor"].check()
    assert (
        editor.copied("#copy-plus") == cli("poly 111111 211212 --factor --format latex").out.strip()
    )
    editor["#factor"].uncheck()


def test_one_box_writes_the_figure_and_the_polynomials_in_q(editor):
    for request, drawn in ((f"{STRIPS} --weights", " --q"), ("links 211212", "")):
        editor.open(request)
        editor.page.get_by_label("q", exact=True).check()
        editor.shows(request + drawn)
        assert editor.copied("#copy-plus") == klfig.poly("111111", "211212").latex(q=True)
        editor.page.get_by_label("q", exact=True).uncheck()


def test_a_link_opens_even_if_a_late_reply_rewrites_the_address(editor):
    editor.page.evaluate(
        """() => {
          const before = location.href;
          location.hash = "dual 21";
          history.replaceState(null, "", before);
        }"""
    )
    editor.shows("dual 21")


def test_a_list_of_indices_is_drawn_and_a_click_opens_one(editor):
    editor["#index"].fill("2,4-5")
    editor.shows("strips 111111 211212 --index 2,4-5")
    editor.click_on("[data-part=panel-4-strip-1]")
    editor.shows("strips 111111 211212 --index 4")


def test_a_kind_with_no_figure_shows_nothing_of_another(editor):
    editor.open("dual 21")
    editor.open("tree 1111 2211")
    editor["#field-beta"].fill("22x")
    for kind in ("dual", "tree"):
        editor[f"label:has(#kind-{kind})"].click()
        editor.page.wait_for_selector(IDLE)
    expect(editor["#problem"]).to_contain_text("22x")
    expect(editor["#request"]).to_have_value("tree 1111 22x")
    for selector in ("#figure svg", "#count", "#panels figure", "#polynomials", "#paths"):
        expect(editor[selector]).to_be_hidden()


def test_a_part_is_clicked_annotated_and_undone(editor):
    editor.click_on("[data-target=box-6-1]")
    strip = editor["#part"].input_value()
    assert strip.startswith("strip-")
    editor["#highlight"].click()
    editor.shows(highlighted := f"{STRIPS} --highlight {strip}")
    editor["#label"].press_sequentially("$D_1$")
    editor.shows(labelled := f"{highlighted} --label {strip}=$D_1$")
    editor.click_on("[data-target=box-6-1]")
    expect(editor["#part"]).to_have_value("box-6-1")
    editor["#part"].select_option("strip-1")
    editor["#hide"].click()
    editor.shows(f"{labelled} --hide strip-1")
    for request in (labelled, highlighted, STRIPS):
        editor["#undo"].click()
        editor.shows(request)
    editor.page.keyboard.press("Control+Shift+Z")
    editor.shows(highlighted)
    editor[".chip"].click()
    editor.shows(STRIPS)

    editor.open("links 2211")
    editor.click_on("#figure [data-part=arc-1]", y=0.12)
    expect(editor["#part"]).to_have_value("arc-1")


def test_a_figure_opens_with_no_part_chosen(editor):
    editor["#part"].select_option("strip-1")
    assert editor["#figure .chosen"].count()
    editor.open("strips 1111 2121 --index 1")
    assert not editor["#figure .chosen"].count()
    assert editor["#highlight"].is_disabled()


def test_with_no_clipboard_the_text_is_shown_to_copy_by_hand(editor):
    editor.page.evaluate("Object.defineProperty(navigator, 'clipboard', {configurable: true})")
    editor["#copy-klfig"].click()
    expect(editor["#by-hand-text"]).to_have_value(f"\\klfig{{{STRIPS}}}")
    expect(editor["#toast"]).to_be_empty()
    editor.page.evaluate("delete navigator.clipboard")
    editor["#by-hand button"].click()


def test_a_pasted_snippet_opens_its_figure(editor):
    for target, request in (("#figure", "tree 1111 2211 --index 2"), ("#field-beta", "links 2121")):
        editor.page.evaluate(
            "(text) => navigator.clipboard.writeText(text)", klfig.figure(request).tikz()
        )
        editor[target].focus()
        editor.page.keyboard.press("Control+V")
        editor.shows(request)
        assert unquote(editor.page.url).endswith(f"#{request}")
    editor["#request"].fill("\\klfig{shape 221}")
    editor.shows("shape 221")


def test_bad_input_is_explained_beside_its_field_and_the_figure_stays(editor, cli):
    editor["#field-beta"].fill("21x")
    said = cli("draw strips 111111 21x").err.removeprefix("klfig: ").strip()
    expect(editor["#field-beta + #problem"]).to_have_text(said)
    editor.shows(STRIPS)
    editor["#copy-klfig"].click()
    expect(editor["#toast"]).to_have_text(f"Nothing was copied: {said}")
    editor["#field-beta"].fill("211212")
    expect(editor["#problem"]).to_have_count(0)

    editor["#part"].select_option("beta")
    editor["#label"].fill("$w")
    expect(editor["#parts > #problem"]).to_contain_text("lacks a closing $")
    editor[".chip"].click()
    editor["#previous"].click()
    editor.shows("strips 111111 211212 --index 7")
    editor["#field-m"].fill("x")
    expect(editor["#field-m + #problem"]).to_be_visible()
    editor["#undo"].click()
    expect(editor["#field-m"]).to_have_value("")
    editor.shows("strips 111111 211212 --index 7")


def test_text_from_the_address_stays_text(editor):
    markup = "</title></svg><img src=x onerror=alert(1)><b>"
    editor.open(f'links 21 --caption "{markup}" --label "arc-1={markup}"')
    expect(editor["#figure text.caption"].first).to_contain_text("</title></svg><img")
    expect(editor[".chip"]).to_contain_text(markup)
    assert editor["img, b"].count() == 0
    editor.page.evaluate("location.hash = '<b>%zz'")
    expect(editor["#request + #problem"]).to_contain_text("<b>%zz")
    assert editor["img, b"].count() == 0


def test_the_keyboard_is_enough(editor):
    def tab_to(selector):
        for _ in range(60):
            editor.page.keyboard.press("Tab")
            if editor.page.evaluate("(x) => document.activeElement.matches(x)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    def press(*keys):
        for key in keys:
            editor.page.keyboard.press(key)

    editor.reload()
    editor["#copy-link"].focus()
    tab_to("#kind-strips")
    press("ArrowRight")
    editor.shows("links 1221222112")
    press("ArrowLeft")
    editor.shows(STRIPS)
    tab_to("#paths g")
    press("ArrowRight", "Enter")
    editor.shows("strips 111111 212112 --index 8")
    press("Enter")  # the box has kept the focus
    editor.shows(STRIPS)
    tab_to("#part")
    press("ArrowDown")
    tab_to("#highlight")
    press("Enter")
    editor.shows(f"{STRIPS} --highlight alpha")
    tab_to("#figure")
    press("ArrowLeft")
    editor.shows("strips 111111 211212 --index 7 --highlight alpha")
    for selector in ("#copy-plus", "#copy-tikz", "#download-sty", "#record"):
        tab_to(selector)


def test_a_slow_polynomial_holds_up_no_figure_and_a_slow_figure_can_be_cancelled(editor):
    editor.open("links 2^{52}(112)^{25}")
    expect(editor["#cancel-algebra"]).to_be_visible()
    editor["#switches [data-name=numbers]"].check()
    editor.shows("links 2^{52}(112)^{25} --numbers")
    editor["#cancel-algebra"].click()
    expect(editor["#plus"]).to_have_text("Cancelled.")
    editor["#field-caption"].fill("Still cancelled")
    editor.shows("links 2^{52}(112)^{25} --numbers --caption {Still cancelled}")
    assert editor["#plus"].text_content() == "Cancelled."

    editor.page.evaluate("location.hash = 'strips 1^{60} 2^{30}1^{30} --names'")
    editor["#cancel"].click()
    expect(editor["#problem"]).to_have_text("Cancelled.")
    assert editor["#figure > svg > title"].text_content().endswith("cancelled'")
    editor.open("links 21")
    expect(editor["#plus"]).to_have_text("1−tN2")


def test_a_shared_link_opens_on_a_phone_in_the_dark(editor, browser):
    editor.open(
        request := "bijection 1^8 22111211 -m 2 --index 18 --dividers --label {beta=it's $w'$}"
    )
    size = {"width": 360, "height": 740}
    phone = Editor(browser, viewport=size, is_mobile=True, has_touch=True, color_scheme="dark")
    phone.page.goto(editor.copied("#copy-link"))
    phone.shows(request)
    phone["#previous"].tap()
    phone.shows(request.replace("18", "17"))
    assert phone.page.evaluate("document.documentElement.scrollWidth") == size["width"]
    picture = Image.open(io.BytesIO(phone["#figure"].screenshot())).convert("L")
    assert ImageStat.Stat(picture).median[0] < 50
    assert picture.getextrema()[1] > 180
    phone.context.close()


def test_a_figure_and_a_progress_bar_show_before_python_and_a_failure_is_said(browser):
    with hosted() as host:
        waiting = Editor(browser)
        waiting.context.route("**/worker.js", lambda route: None)  # which never answers
        waiting.page.goto(host.url)
        for selector in ("#figure [data-part=strip-1]", "#progress", "#panels svg", "#plus math"):
            expect(waiting[selector].first).to_be_visible()
        waiting.context.close()

        host.missing = (".wasm",)
        broken = Editor(browser)
        broken.page.goto(host.url)
        expect(broken["#problem"]).to_contain_text("status 404")
        broken.context.close()


def test_make_serve_listens_on_loopback():
    command = ["env", "PYTHONUNBUFFERED=1", "make", "--silent", "serve", "PORT=0"]
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as make:
        try:
            port = re.search(r"127\.0\.0\.1 port (\d+)", make.stdout.readline())[1]
            with closing(HTTPConnection("127.0.0.1", int(port))) as server:
                server.request("GET", "/")
                assert server.getresponse().read() == (SITE / "index.html").read_bytes()
        finally:
            os.killpg(make.pid, signal.SIGTERM)


def test_a_long_words_paths_leave_its_field_free(editor):
    editor.open("links 1221222112")
    field = editor["#field-word"]
    field.click(position={"x": 0.7 * field.bounding_box()["width"], "y": 12}, timeout=3000)
    expect(field).to_be_focused()


def test_the_authors_words_outlast_a_kind_that_cannot_take_them(editor):
    editor.reload()
    editor.open("strips 1111 2211 --index 1")
    for kind, request in [("strip", "strip UUDUDU"), ("links", "links 2211")]:
        editor[f"label:has(#kind-{kind})"].click()
        editor.shows(request)
