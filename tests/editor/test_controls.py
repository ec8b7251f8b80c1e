"""Each control of the editor does something, and what the editor says suits a browser."""

from urllib.parse import quote

import pytest
from support import ci_only, document, latex, needs_tex, sampled
from test_editor import STRIPS, ask, changed, opened, opening, sample

import klfig
from klfig.editor import forms
from klfig.figures.kinds import TYPED
from klfig.notation.setting import SETTING_OPTIONS

# Some options act only together with others, which these requests have.
FULLER = {
    "strip": ["strip UUDUDU --weights", "strip UUD --weights"],
    "stack": [
        "stack 1,0:UD 2,-1 --between 1122 2211 --weights",
        "stack 1,0:U -n 2 --weights",
        "stack 2,1 --between 11 12",
    ],
    "bruhat": ["bruhat 3 --poly 211", "bruhat --type A3/2 --vertex word"],
    "cups": ["cups 2211"],
    "strips": ["strips 111 211 --index 2 --total"],
    "tree": ["tree 111 211 --all --total", "tree 1111 2121"],
    "bijection": ["bijection 111 211 --index 2 --total"],
    "inversion": ["inversion 112112 212112 222122 --index 4 --weights"],
    "action": ["action 2 11 -m 2"],
    "blocks": ["blocks 2 -m 2"],
}
VALUES = {
    "m": ["1", "3"],
    "type": ["A3/2", "A4/2", *(f"B{n}" for n in range(2, 11))],
    "n": ["5"],
    "cut": ["1 3", "2 4"],
    "inner": ["211111"],
    "caps": ["2121"],
    "poly": ["221"],
    "interval": ["111 212"],
    "between": ["1111 2222", "1122 2211", "1212 2211"],
    **dict.fromkeys(("scale", "zoom", "width", "caption"), ("1.5",)),
}


def values(control):
    if control.widget == "switch":
        return [True, False]
    return VALUES.get(control.name) or [value for value, _ in control.choices]


def seen(view):
    """Return the picture less its description, its notes, and the words as the page writes them."""
    head, _, ink = view["svg"].partition("</title>")
    words = [view["fields"][name] for name in TYPED[view["kind"]].arguments]
    size = head.partition(" width=")[2].partition("<title>")[0]
    return size, ink, view["notes"], view["pair"], words, view["pair"] and view["fields"]["q"]


def acts(kind, name, tried):
    views = [sample(kind.name), *map(opened, FULLER.get(kind.name, ()))]
    replies = ((view, changed(view, **{name: value})) for view in views for value in tried)
    return any("error" not in reply and seen(reply) != seen(view) for view, reply in replies)


@sampled(2)
@pytest.mark.parametrize("kind", TYPED.values(), ids=TYPED)
def test_each_control_can_change_what_is_shown(kind):
    options = [each for each in forms.controls(kind.name) if each.name in kind.options]
    unused = [each.name for each in options if not acts(kind, each.name, values(each))]
    assert not unused, "list these in the kind's unused_options, or add a request to FULLER"


@pytest.mark.parametrize("kind", TYPED.values(), ids=TYPED)
def test_an_option_that_has_no_control_would_change_nothing(kind):
    tried = VALUES | {"sign": ["+", "-"], "notation": ["weight"], "dividers": [True]}
    shown = {each.name for each in forms.controls(kind.name)}
    hidden = {*SETTING_OPTIONS, "dividers"} & set(kind.options) - shown
    assert [name for name in hidden if acts(kind, name, tried[name])] == []


def test_the_help_of_between_is_the_kinds_own():
    helps = [{c.name: c.help for c in forms.controls(k)}["between"] for k in ("stack", "bruhat")]
    assert ["strips" in each for each in helps] == [True, False]


@sampled(4)
@pytest.mark.parametrize("kind", TYPED.values(), ids=TYPED)
def test_an_example_is_drawn_for_each_sign_rule_and_case_and_on_the_way_back(kind):
    example = sample(kind.name)
    for control in forms.controls(kind.name):
        for value in values(control) if control.name in ("sign", "rule", "m") else ():
            there = changed(example, **{control.name: value})
            assert "error" not in there, (control.name, value)
            assert there["svg"] == klfig.figure(there["request"]).svg()
            assert "error" not in changed(there, **{control.name: example["fields"][control.name]})


def test_an_example_gets_another_word_and_an_authors_words_stay():
    view = changed(sample(), sign="-")
    beta = view["fields"]["beta"]
    assert view["request"].startswith(f"strips 111111 {beta} --sign minus")
    own = changed(opened("strips 111 212"), sign="-")
    assert "Rule II" in own["error"]
    assert own["fields"]["beta"] == "212"
    assert "Rule II" in changed(opened(STRIPS), sign="-")["error"]


def test_one_title_stands_for_one_kind_of_link_pattern():
    drawn = {}
    for request in (STRIPS, "tree 1111 2211", "tree 1111 2211 --index 2", "strips 11 12 --sign -"):
        for panel in ask("details", request=request)["panels"]:
            if panel["title"].startswith("Link"):
                kind = panel["markup"].partition("<title>klfig draw ")[2].split()[0]
                drawn.setdefault(panel["title"], set()).add(kind)
    assert drawn == {"Link pattern dual to the tree": {"bijection"}, "Link pattern of β": {"links"}}


@pytest.mark.parametrize("kind", TYPED.values(), ids=TYPED)
def test_the_panels_add_no_warning_of_their_own(kind):
    assert ask("details", request=kind.example.command)["warnings"] == []


def test_no_limit_advises_an_environment_variable(monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_FACTOR", "1")
    pair = opened(STRIPS)["pair"]
    errors = [
        opening("links 1^{200}")["error"],
        changed(opened("bruhat 3"), n="12")["error"],
        ask("polynomials", pair=pair, style={"factor": True})["plus"]["error"],
    ]
    for error in errors:
        assert "past the limit" in error
        assert "installed" in error
        assert "variable" not in error
        assert "KLFIG" not in error


@pytest.mark.parametrize("page", ["https://example.org/~me/klfig/", "http://[::1]:8/index.html?a"])
def test_a_link_to_the_editor_opens_its_figure(page):
    view = opened("links 2211 --label {arc-1=50% + $α$ #1}")
    assert opened(f" {page}#{quote(view['request'], safe='')}\n") == view
    assert "no figure" in opening(page)["error"]


@pytest.mark.parametrize(
    "text",
    [
        "See {}",
        "{} is mine",
        "See {}.",
        "Dear A,\n<{}>\nB",
        "[it]({}), and",
        r"\url{{{}}}",
        '"{}"!',
    ],
)
def test_a_link_opens_among_other_text(text):
    for request in ("links 2211 --label {arc-1=50% (a), $b$}", "pattern ( ) ...", "links 21"):
        link = f"https://example.org/klfig/#{quote(request, safe='')}"
        # The page escapes a last full stop.
        link = link.removesuffix(".") + "%2E" * link.endswith(".")
        assert opened(text.format(link))["svg"] == opened(request)["svg"]


def test_a_link_in_a_caption_is_only_text():
    request = "shape 21 --caption https://example.org/#links%2021"
    assert opened(request)["request"] == request


def test_what_is_commented_out_is_opened_only_if_there_is_nothing_else():
    def commented(text, mark):
        return "".join(mark + line for line in text.splitlines(keepends=True))

    def forms_of(request):
        return f"\\klfig{{{request}}}\n", f"{klfig.figure(request).tikz()}\n"

    for mark in ("%", "% ", "  %% "):
        for old in forms_of("links 21"):
            assert opened(commented(old, mark))["request"] == "links 21"
            for new in forms_of("links 2211"):
                assert opened(commented(old, mark) + new)["request"] == "links 2211"
    assert opened("5\\% \\klfig{links 21} % \\klfig{links 1}")["request"] == "links 21"


@ci_only
@needs_tex
def test_a_limit_in_a_dropped_record_advises_no_variable_either(here):
    klfig.sty()
    latex(document(r"\klfig{bruhat 12}", r"\usepackage[draft]{klfig}"))
    record = {"name": "doc.klq", "bytes": (here / "doc.klq").read_bytes().decode("latin-1")}
    (fault,) = ask("record", files=[record])["faults"]
    assert "past the limit" in fault
    assert "KLFIG" not in fault
