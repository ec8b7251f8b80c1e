"""The editor's Python, without a browser. `make test-site` runs editor_in_browser.py."""

import json
import re
import sys
from contextlib import chdir
from html import unescape
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import (
    ROOT,
    ci_only,
    document,
    latex,
    needs,
    needs_tex,
    pairs,
    sample_size,
    sampled,
    shell,
)

import klfig
from klfig.cli.main import run
from klfig.editor import edits, forms, messages, replies, serialization, site
from klfig.editor.drafts import Draft
from klfig.figures.kinds import TYPED
from klfig.figures.request import of_text, read
from klfig.maths import laurent
from klfig.maths.shapes import skew_shape
from klfig.maths.words import all_words

STRIPS = "strips 111111 211212 --index 8"
REQUESTS = [
    *(serialization.plain(of_text(kind.example)) for kind in TYPED.values()),
    r"pattern {|\bar{m} ( ) |s_{i_1}} --label {arc-2=$\frac{\tilde x}{2}\text{ in }\mathbb{Z}$}",
    "strips 2,1 3,1 --type A4/2 --notation partition --sign minus --colour --scale 0.25",
    "strips 111111 211212 --index 2 --cut 2 4 --hide strip-1 --label {beta=a path $\\beta'$}",
    "cups v^^v^ ^v^v^ --type A4/2 --notation weight",
    "cups ^x^o^ vxvo^ --caps ^x^o^ --type D3",
    "cups 2211 --caps 2121",
    "shape 2211 --inner 1211 --caption {50% of #1 & more}",
    "bruhat --vertex word --interval 1122 2121 --poly 2211 --q --type A3/2",
    "strip {}",
    "inversion 11 12 21 --sign plus",
]


def ask(what, **message):
    return json.loads(messages.answer(json.dumps({"ask": what, **message})))


def edited(view, *made):
    """As the page sends it: the draft that came with a view, and the edits since."""
    return ask("edit", draft=view["drafts"][-1], edits=made)


def opening(text):
    return edited(replies.first(), {"text": text})


def opened(request):
    view = opening(request)
    assert "error" not in view, view
    return view


def sample(kind="strips"):
    """Return a kind's example, as the page shows it before anything is typed."""
    return edited(replies.first(), {"kind": kind})


def changed(view, **fields):
    return edited(view, {"set": fields})


@sampled(6)
@pytest.mark.parametrize("text", REQUESTS)
def test_a_request_survives_the_form_the_address_and_a_paper(text):
    view, figure = opened(text), klfig.figure(text)
    assert view["svg"] == figure.svg()
    assert changed(view, caption=view["fields"]["caption"])["svg"] == view["svg"]
    details = ask("details", request=view["request"])
    assert details["tikz"] == figure.tikz()
    assert details["self_contained"] == figure.tikz(self_contained=True)
    assert "^^" not in view["klfig"]
    for pasted in (view["request"], view["klfig"], details["self_contained"], figure.command):
        assert [opened(pasted)[each] for each in ("request", "svg")] == [
            view["request"],
            view["svg"],
        ]


@pytest.mark.parametrize("kind", TYPED.values(), ids=TYPED)
def test_each_row_of_the_table_has_one_control(kind):
    on_the_stage = {"index", "random", "strip", "edge", "highlight", "label", "hide"}
    names = [control.name for control in forms.controls(kind.name)]
    left_out = {*on_the_stage, *kind.unused_options}
    options = {*kind.options, *["q"] * bool(forms.word_fields(kind.name))} - left_out
    assert sorted(names) == sorted({*kind.arguments, *options})


@settings(max_examples=sample_size(50, 150))
@given(
    st.text("ab {}'\"%#&_~^<é∅α-[(", min_size=1, max_size=8).map(str.strip).filter(bool),
    st.sampled_from(["", "$x_1'$", "$\\alpha^{2}$", "\\$"]),
    st.text("ab {}'\"%#$\\[", max_size=6),
)
@example("a", "", "'\"'\"'")
def test_any_label_and_caption_come_back(label, mathematics, caption):
    asked = read("links", ["21"], {"label": f"arc-1={label}{mathematics}", "caption": caption})
    assert serialization.read(serialization.plain(asked)) == asked
    if call := serialization.call(asked):
        assert serialization.read(f"See ${call}$ and {{more}}.") == asked


@pytest.mark.parametrize("caption", ["} \\input{secret} {", "\\input secret", "^^5cinput", "{"])
def test_a_caption_never_becomes_tex(caption):
    assert changed(opened("links 21"), caption=caption)["klfig"] is None


def test_a_label_is_written_as_latex_in_a_paper():
    view = changed(opened("links 21"), label=["arc-1=a_b 5% $α≤1$"])
    assert view["klfig"] == r"\klfig{links 21 --label {arc-1=a\_b 5\% $\alpha \le 1$}}"


def test_pasted_latex_gives_its_first_figure_and_its_switches():
    view = opened("Text\n\\klfig<2>[numbers, then={\\draw[->] (a);}] {links 2211}\\klfig{links 1}")
    assert view["request"] == "links 2211 --numbers"
    assert "keys" in view["warnings"][0]
    snippet = klfig.figure(STRIPS).tikz()
    assert opened(f"\\begin{{figure}}\r\n  {snippet}\\klfig{{links 1}}")["request"] == STRIPS
    assert "closing }" in opening("\\klfig{links 21")["error"]


@pytest.mark.parametrize("before", ["\\centering ", "> ", ">> ", "5\\% ", "\\subfloat{", "  "])
def test_a_snippet_opens_after_other_text_on_its_line(before):
    snippet = klfig.figure(STRIPS).tikz()
    assert opened(before + snippet)["request"] == STRIPS
    assert opened(f"% {before}{snippet}\\klfig{{links 1}}")["request"] == "links 1"


def test_a_call_that_a_mail_quotes_over_two_lines_opens():
    assert opened("> See \\klfig{strips 111111\n> 211212 --index 8}.")["request"] == STRIPS


def test_a_pasted_call_has_its_setting_keys_and_names_the_keys_that_it_leaves_out():
    view = opened(r"\klfig[m=1, sign=-, q, weights]{strips 11 12}")
    assert view["svg"] == klfig.figure("strips 11 12 -m 1 --sign - -q --weights").svg()
    assert view["warnings"] == []
    assert "red" in opened(r"\klfig[red, m=1]{links 21}")["warnings"][0]
    assert "klfigset" in opened(r"\klfigset{m=1} \klfig{links 21}")["warnings"][0]


def test_a_snippet_opens_although_its_words_would_be_refused_if_typed():
    request = "links ^^v --notation weight --sign minus"
    assert "error" in opening(request)
    assert opened(f"% klfig draw {request}")["request"] == f"links {klfig.word('^^v')}"


def buttons(view):
    """Return each button of the paths, with the word that a click on it gives."""
    found = set()
    for button in ElementTree.fromstring(view["paths"]).findall("{*}g"):
        field, box = button.get("data-field"), button.get("data-box")
        click = {"field": field, "box": int(box.split(",")[0])}
        word = edits.applied(Draft(**view["drafts"][-1]), click).form()[field]
        assert button[0].text.endswith(f" {word}")
        found.add((field, word, box, button[0].text.split()[0]))
    return found


@pytest.mark.parametrize(("sign", "epsilon"), [("+", 1), ("-", -1)])
def test_a_click_adds_or_removes_exactly_the_box_under_it(sign, epsilon):
    def boxes(alpha, beta):
        return set(skew_shape(alpha, beta, epsilon).boxes())

    every = set(pairs(3))
    for alpha, beta in every:
        now, expected = boxes(alpha, beta), set()
        for word in all_words(3):
            for field, pair in (("alpha", (word, beta)), ("beta", (alpha, word))):
                if pair in every and len(difference := boxes(*pair) ^ now) == 1:
                    (box,) = difference
                    verb = "Remove" if box in now else "Add"
                    expected.add((field, word, f"{box[0]},{box[1]}", verb))
        assert buttons(opened(f"tree {alpha} {beta} --sign {sign}")) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("shape 2,1 --type A4/2 --notation partition", {"3,1", "2,2", "2", "1,1"}),
        ("shape 3,1 --type D5 --notation partition", {"4,1", "3,2", "3", "2,1"}),
    ],
)
def test_clicks_keep_to_the_type_and_its_notation(text, words):
    assert {word for _, word, _, _ in buttons(opened(text))} == words


def test_words_grow_and_shrink_together_unless_the_type_fixes_their_length():
    view = opened("strips 12 21")
    assert edited(view, *[{"letters": 1}] * 4)["request"] == "strips 121111 211111 --index 1"
    assert edited(view, *[{"letters": -1}] * 4)["request"] == "strips 1 2 --index 1"
    assert view["resizable"]
    assert not opened("strips 12 21 --type B2")["resizable"]


def test_a_target_lies_on_the_ink_of_its_part():
    view = opened("bijection 111111 211212 --index 8 --only strips --zoom 2")
    assert set(view["parts"]) == set(klfig.figure(view["request"]).parts)
    whole = opened("bijection 111111 211212 --index 8")
    for each in (view, whole):
        for part in ("strip-1", "strip-3"):
            ink = re.search(f'data-part="{part}".* d="(.*?)"', each["svg"])[1]
            target = re.search(f'data-target="{part}" points="(.*?)"', each["targets"])[1]
            ink, target = ([*map(float, re.findall(r"[-\d.]+", text))] for text in (ink, target))
            assert target[: len(ink)] == pytest.approx(ink, abs=0.06)


def test_a_random_choice_becomes_an_index_and_a_large_count_stays_exact():
    view = edited(opened("strips 1^{56} 2^{28}(1122)^{7} --index 1"), {"seed": 7})
    count = klfig.configurations("1^{56}", "2^{28}(1122)^{7}").count
    assert view["count"]["last"] == str(count)
    assert count > 2**53
    index = json.loads(klfig.figure("strips 1^{56} 2^{28}(1122)^{7} --random 7").json())["index"]
    assert view["request"].endswith(f"--index {index}")
    assert opened("strips 1^{56} 2^{28}(1122)^{7} --random 7")["fields"] == view["fields"]


def test_the_index_may_be_a_list_and_the_arrows_leave_it_at_either_end():
    view = changed(opened(STRIPS), index="2, 4-5")
    assert view["svg"] == klfig.figure("strips 111111 211212 --index 2,4-5").svg()
    assert (view["fields"]["index"], view["clicks"]) == ("2, 4-5", "open")
    assert [edited(view, {"step": by})["fields"]["index"] for by in (-1, 1)] == ["1", "6"]
    assert [each["title"] for each in ask("details", request=view["request"])["panels"]] == [
        "Tree",
        "Link pattern of β",
    ]


@pytest.mark.parametrize(
    ("request_", "reached"),
    [(STRIPS, "71"), ("strips 111111 211212", "82"), ("tree 111111 211212", "81")],
)
def test_a_step_starts_from_the_configuration_on_show_whatever_else_is_wrong(request_, reached):
    for view in (opened(request_), changed(opened(request_), scale="x")):
        assert "".join(edited(view, {"step": by})["fields"]["index"] for by in (-1, 1)) == reached


def test_a_change_keeps_what_was_typed_and_draws_what_the_figure_has():
    view = opened(f"{STRIPS} --highlight strip-1 --label box-6-3=x --hide divider")
    smaller = changed(view, beta="1^4 21")
    assert smaller["request"] == "strips 111111 111121 --index 2 --highlight strip-1 --hide divider"
    assert smaller["fields"]["beta"] == "1^4 21"
    titled = opened("bijection 1111 2211 --label tree=(a) --highlight box-4-2")
    assert changed(titled, beta="2111")["request"].endswith("2111 --index 1 --label tree=(a)")
    assert "no part 'strip-9'" in opening(f"{STRIPS} --highlight strip-9")["error"]
    assert changed(opened(STRIPS), all=True)["request"] == "strips 111111 211212 --all"


def test_the_paths_follow_the_words_through_a_pair_that_has_no_figure():
    reply = changed(opened("strips 111 112 --sign -"), beta="212")
    assert "no configuration" in reply["error"]
    assert "svg" not in reply
    assert buttons(reply) == buttons(opened("tree 111 212 --sign -"))


def test_a_new_notation_translates_and_a_new_type_gets_words_of_its_own():
    view = changed(opened("strips 1111 2121"), notation="partition")
    assert (view["fields"]["beta"], view["fields"]["type"]) == ("4,2", "B4")
    assert changed(view, type="B5")["fields"]["beta"] == "4,2"
    for name in ("A4/2", "A4/4", "D5", "D2", "B1"):
        assert "error" not in changed(sample(), type=name)
    typed_first = changed(opened(STRIPS), type="A4/2", alpha="11222", beta="21221")
    assert typed_first["request"].startswith("strips 11222 21221")


def test_a_new_type_never_replaces_the_authors_own_words():
    for request, types in [
        ("strips 1111111111 2211211212", ["B1", "B10"]),
        ("strips 0 4,2 --type B5 --notation partition", ["B1", "B12"]),
    ]:
        view = opened(request)
        on_the_way, whole = (changed(view, type=name) for name in types)
        assert "error" in on_the_way
        assert on_the_way["fields"]["beta"] == view["fields"]["beta"]
        assert whole["fields"]["beta"] == view["fields"]["beta"]
    assert "odd" in changed(opened("strips 11111 12122"), type="D5")["error"]
    retyped = changed(changed(sample(), type="B1"), type="B10")
    assert retyped["fields"]["beta"] == "21" * 5
    # These words are the sample of B4, but the author typed them.
    same = changed(opened("strips 1111 2121 --type B4"), type="B5")
    assert same["fields"]["beta"] == "2121"


@pytest.mark.parametrize("first", ["", "B4"])
def test_the_type_that_a_permutation_asks_for_is_enough(first):
    own = changed(opened("strips 1122 2121"), type=first)
    for view, name, words in ((own, "A3/2", "1122 2121"), (sample(), "A4/2", "11222 21212")):
        view = changed(view, notation="permutation")
        assert view["named"] == ["type"]
        for letters in range(len(name) + 1):
            view = changed(view, type=name[:letters])
        assert changed(view, notation="")["request"].startswith(f"strips {words} --type {name}")


def test_the_type_under_a_figure_is_selected_and_hidden():
    view = opened("cups 21221 --type A4/2")
    assert 'data-target="type"' in view["targets"]
    assert "type" in view["parts"]
    assert "Type A4/2" in view["svg"]
    hidden = changed(view, hide=["type"])
    assert "Type A4/2" not in hidden["svg"]
    assert "type" not in hidden["parts"]


@pytest.mark.parametrize(
    ("label", "packages"),
    [
        ("$x$", []),
        (r"$\mathbb{Z}$", ["amssymb"]),
        (r"$\tfrac12\mathfrak g$", ["amsmath", "amssymb"]),
    ],
)
def test_the_packages_that_a_label_needs_are_named(label, packages):
    assert changed(opened("links 21"), label=[f"arc-1={label}"])["packages"] == packages


@pytest.mark.parametrize(
    ("fields", "label", "named"),
    [
        ({"m": "two"}, "“m”", ["m"]),
        ({"cut": "4 2"}, "“cut”", ["cut"]),
        ({"cut": "4"}, "“cut”", ["cut"]),
        ({"scale": "x"}, "“scale”", ["scale"]),
        ({"notation": "permutation"}, "“type”", ["type"]),
    ],
)
def test_an_error_in_the_form_names_a_field_and_no_flag(fields, label, named):
    reply = changed(opened(STRIPS), **fields)
    assert label in reply["error"]
    assert not re.search(r"(?<![\w-])--?[a-z]", reply["error"])
    assert reply["named"] == named


@pytest.mark.parametrize("line", ["111111 21x", "111111 211212 --index 9", "11 21 --cut 4 2"])
def test_an_error_in_a_typed_request_is_the_commands_own(cli, line):
    assert f"klfig: {opening(f'strips {line}')['error']}\n" == cli(f"draw strips {line}").err


def test_warnings_are_shown_each_time():
    for _ in range(2):
        assert "dollars" in changed(opened("links 21"), caption="$x$")["warnings"][0]


def shown(markup):
    return "".join(ElementTree.fromstring(f"<p>{markup.replace('<wbr>', '')}</p>").itertext())


def test_the_companions_are_those_of_the_configuration():
    def panels(request):
        return {p["title"]: p["markup"] for p in ask("details", request=request)["panels"]}

    def ink(svg):
        return svg.partition("</title>")[2]

    found = panels("strips 1^8 22111211 -m 2 --index 18")
    assert list(found) == ["Tree", "Link pattern dual to the tree", "Weight"]
    for title, only in (("Tree", "tree"), ("Link pattern dual to the tree", "links")):
        figure = klfig.figure(f"bijection 1^8 22111211 -m 2 --index 18 --only {only}")
        assert ink(found[title]) == ink(figure.svg())
    assert shown(panels(STRIPS)["Weight"]) == "−t6tN2"
    rule_two = panels("strips 1221 2121 --sign -")
    assert ink(rule_two["Link pattern of β"]) == ink(klfig.figure("links 2121").svg())


def test_both_polynomials_are_those_of_the_pair():
    view = opened("strips e 4,2,3,5 --type D5 --notation reduced")
    assert view["pair"]["shown"] == ["e", "s_4 s_2 s_3 s_5"]
    for sign, found in list(ask("polynomials", pair=view["pair"]).items())[:2]:
        assert found["latex"] == klfig.poly("1111", "1212", sign=sign, m=1).latex()
    assert ask("polynomials", pair=opened("links 21 -m 3")["pair"])["plus"]["latex"] == "1 + t^2"
    found = ask("polynomials", pair=opened("links 21")["pair"], style={"q": True})
    assert (shown(found["plus"]["mathml"]), found["plus"]["latex"]) == ("1−qN", "1 - q_N")
    assert found["minus"]["latex"] == klfig.poly("11", "21", sign="-").latex(q=True)


def test_only_factoring_tells_the_worker_to_load_flint(monkeypatch):
    pairs = [opened(f"tree {words}")["pair"] for words in ("1^{60} 2^{24}(112)^{12}", "1111 2211")]
    with_flint = [ask("polynomials", pair=pair) for pair in pairs]
    monkeypatch.setitem(sys.modules, "flint", None)
    for cached in ("has_flint", "ring"):
        monkeypatch.setattr(laurent, cached, getattr(laurent, cached).__wrapped__)
    monkeypatch.setattr("klfig.maths.packed.has_flint", laurent.has_flint)
    assert "svg" in opened("action 3 221 -m 2")
    assert [ask("polynomials", pair=pair) for pair in pairs] == with_flint
    assert ask("polynomials", pair=pairs[1], style={"factor": True})["needs"] == "flint"


def dropped(*lines):
    return {"name": "output.klq", "bytes": "\n".join(["klfig record 5", *lines, ""])}


def test_a_dropped_record_gives_both_files_and_keeps_its_warnings_apart_from_its_errors():
    swapped, wrong = f"{'0' * 32} poly [] 7 [] 211212 111111", f"{'1' * 32} draw [] 8 [] links 2x"
    reply = ask("record", files=[dropped(swapped, wrong, "partial")])
    assert list(reply["files"]) == ["klfig.sty", "klfig-generated.tex"]
    assert reply["summary"] == "Answered 1 request."
    (fault,) = reply["faults"]
    assert "'2x'" in fault
    assert any("211212 is above 111111" in each for each in reply["remarks"])
    assert "includeonly" in reply["remarks"][-1]


@ci_only
@needs_tex
def test_a_record_is_answered_with_its_keys_its_manuscript_and_the_earlier_answers(here):
    def files(body):
        latex(document(body, r"\usepackage[draft]{klfig}"))
        names = ("doc.klq", "doc.tex")
        return [{"name": x, "bytes": (here / x).read_bytes().decode("latin-1")} for x in names]

    klfig.sty()
    first = ask("record", files=files(r"\klfig[m=1]{links 21}"))["files"]
    old = {"name": "klfig-generated (1).tex", "bytes": first["klfig-generated.tex"]}
    both = ask("record", files=[*files(r"\klfig{shape 22} $-\klpoly{11 21}$"), old])
    assert "draw links 21 -m 1" in both["files"]["klfig-generated.tex"]
    assert "draw shape 22" in both["files"]["klfig-generated.tex"]
    (fault,) = both["faults"]
    assert fault.startswith("doc.tex:")


@pytest.mark.parametrize(
    "files",
    [
        [{"name": "a.pdf", "bytes": "%PDF\xff\x00"}],
        [{"name": "a.klq", "bytes": ""}],
        [dropped("whole")],
        [{"name": "main.tex", "bytes": document("")}],
        [{"name": name, "bytes": ""} for name in ("a.klq", "b.klq")],
    ],
)
def test_what_is_no_record_or_has_no_request_gives_no_file(files):
    reply = ask("record", files=files)
    assert "record" in reply["error"]
    assert "move" not in reply["error"]


class Links(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found += [value for name, value in attributes if name in ("src", "href")]


def test_the_site_is_one_folder_that_points_nowhere_else(here):
    (pyodide := here / "node_modules/pyodide").mkdir(parents=True)
    for name in site._PYODIDE.values():
        (pyodide / name).write_text(name)
    about = {"version": "1", "license": "MPL-2.0", "repository": {"url": "source"}}
    (pyodide / "package.json").write_text(json.dumps(about))
    (here / "wheels").mkdir()
    for name in ("python_flint", "click"):
        with ZipFile(here / f"wheels/{name}-1.whl", "w") as wheel:
            wheel.writestr(f"{name}/__init__.py", "")
            wheel.writestr(f"{name}-1.dist-info/licenses/COPYING", f"The terms of {name}")
    (here / "site/assets-old").mkdir(parents=True)
    site.write(here, here / "site")

    (assets,) = here.glob("site/assets-*")
    html = (here / "site/index.html").read_text()
    assert klfig.figure(STRIPS).svg() in html
    assert (links := Links(html).found)
    assert all((here / "site" / x).is_file() for x in links)
    assert (assets / "klfig.sty").read_text() == klfig.sty().read_text()
    assert (assets / "licences.txt").read_text().count("The terms of") == 2
    (here / "empty").mkdir()
    with chdir(here / "empty"), ZipFile(assets / "klfig-overleaf.zip") as offered:
        assert run(["init", "--overleaf"]) == 0
        written = {path.name: path.read_bytes() for path in Path().glob("[!M]*")}
        # In a project that has a latexmkrc, the command writes the recipe under another name.
        Path("latexmkrc").write_text("$pdf_mode = 1;\n")
        assert run(["init", "--overleaf"]) == 0
        written["klfig.latexmkrc"] = Path("klfig.latexmkrc").read_bytes()
        assert {name: offered.read(name) for name in offered.namelist()} == written
    assert "require './klfig.latexmkrc';" in unescape(html)
    packed = set(ZipFile(assets / "klfig.zip").namelist())
    assert {"click/__init__.py", "klfig/templates/editor/paths.svg.j2"} <= packed


@needs("make")
def test_only_the_site_needs_npm():
    def recipe(goal):
        return shell(f"make -n -B {goal} MAKE=true", cwd=ROOT).stdout

    assert "npm ci" in recipe("site")
    assert "pytest" in (others := recipe("gallery test"))
    assert "npm" not in others


def test_words_with_two_meanings_are_refused_and_the_advice_can_be_followed_in_the_form():
    view = changed(sample("links"), word="^^v", sign="-")
    assert "“type” A2/1" in view["error"]
    view = changed(changed(sample("shape"), type="B2"), word="2,1")
    assert "“notation” partition" in view["error"]
    view = changed(view, notation="partition")
    assert view["request"] == "shape 2,1 --type B2 --notation partition"
    assert changed(view, type="")["fields"]["word"] == "2,1"


def test_an_error_quotes_the_words_as_typed():
    assert "DU is not below UD" in changed(opened("strips 12 21"), alpha="DU", beta="UD")["error"]
