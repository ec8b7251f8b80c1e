"""The parts of a figure in \\klfig: their styles, their points and their labels."""

import re
import warnings
from pathlib import Path

import pytest
from support import cropped, document, latex, needs, needs_tex, pdf_text, sampled, stray_ink
from typeset import box, only, pages, synced

import klfig
from klfig.figures.kinds import TYPED

pytestmark = needs_tex

STRIPS = "strips 111111 211212 --index 8"
DOT = r"\fill[blue] (%s) circle (2pt);"


def middle(image, colour):
    left, top, right, bottom = box(image, colour)
    return (left + right) / 2, (top + bottom) / 2


def test_a_style_marks_its_own_part_and_then_finds_it(here):
    cases = [
        ("box-3-1", "fill=red", STRIPS),  # it has no ink of its own
        ("strip-3", "fill=red", STRIPS),
        ("line-3", "red", "links 2122"),
        ("mark-3", "red", "links 2122"),
        ("edge-4", "red", "bijection 1111111 2211211 --index 3"),
        ("panel-3", "red", "strips 1111 2112 --all"),
        ("panel-2", "red", "action 3 221 -m 2"),
        ("panel-1", "red", "action 1 21 --caption Quadratic"),
        ("strips", "red", "bijection 111 221"),
        ("links", "red", "bijection 111 221 --only links"),
        ("panel-2-line-1", "red", "action 3 221 -m 2"),
    ]
    images = pages(
        [
            rf"\klfig[width=5cm, {part}/.style={{{style}}}, then={{{DOT % part}}}]{{{words}}}"
            for part, style, words in cases
        ]
    )
    for case, image in zip(cases, images, strict=True):
        assert middle(image, "red") == pytest.approx(middle(image, "blue"), abs=4), case


def test_a_style_draws_no_line_and_no_dot_that_the_figure_lacks(here):
    cases = [("box-3-1", STRIPS), ("gamma", "inversion 2111 2212 2221"), ("point-3", "dual 2211")]
    asked = [rf"\klfig[{part}/.style={{red, very thick}}]{{{words}}}" for part, words in cases]
    for case, image in zip(cases, pages(asked), strict=True):
        assert 130 < only(image).getextrema()[0] < 200, case  # There is red, and all of it is pale.


def test_a_shade_stands_out_from_the_ink_and_the_page_on_a_dark_slide(here):
    words = f"{STRIPS} --highlight strip-3"
    figures = [rf"\klfig{{{words}}}", "%\n" + klfig.figure(words).tikz(self_contained=True)]
    for image in pages([rf"\colorbox{{black}}{{\color{{white}}{each}}}" for each in figures]):
        counts = image.convert("L").histogram()
        assert 70 < max(range(20, 236), key=counts.__getitem__) < 140


def test_naming_the_parts_changes_no_ink_and_other_figures_pay_nothing(here):
    figures = [STRIPS + " --colour --weights", "bijection 1111 2112", "bruhat 2", "links 222112"]
    images = pages([rf"\klfig[{keys}]{{{words}}}" for words in figures for keys in ("", "name=f")])
    for plain, named in zip(images[::2], images[1::2], strict=True):
        assert stray_ink(cropped(plain), cropped(named)) == 0
    answers = Path("klfig-generated.tex").read_text().split(r"\klfig@define")[1:]
    assert [r"\klfig@point" in answer for answer in answers] == [False, True] * 4


def test_an_overlay_finds_a_part_even_in_a_shrunk_figure(here):
    figure = r"\klfig[name=f%d, remember picture, line-5/.style=red, %s]{links 2121221 %s}"
    overlay = r" text \tikz[remember picture, overlay]" + DOT
    settings = [("", ""), ("width=2cm", ""), ("", "--zoom 1.5")]
    cases = [figure % (k, *each) + overlay % f"f{k}-line-5" for k, each in enumerate(settings)]
    cases.append("$" + figure % (8, "width=2cm", "--numbers") + "$" + overlay % "f8-line-5")
    cases.append(
        figure % (9, r"width=2cm, then={\coordinate (p) at (line-5);}", "") + overlay % "p"
    )
    for image in pages(cases, runs=2):
        assert middle(image, "red") == pytest.approx(middle(image, "blue"), abs=2)


def test_every_part_of_every_kind_is_known_by_its_style(here):
    figures = [*(kind.example.command for kind in TYPED.values()), "cups v^ ^v", "bijection 1 2"]
    families = {
        re.sub(r"\d+", "", part): (part, words.removeprefix("klfig draw "))
        for words in figures
        for part in klfig.figure(words).parts
    }
    asked = [rf"\klfig[{part}/.style=red]{{{words}}}" for part, words in families.values()]
    assert len(asked) > 20
    assert [each for each, k in zip(asked, pages(asked), strict=True) if not box(k)] == []


@pytest.mark.parametrize(
    ("keys", "builds"), [("arc-2/.style=red", True), (r"then={\draw (arc-2) -- (0,0);}", False)]
)
def test_an_unknown_part_is_named_with_those_that_exist(here, keys, builds):
    log = synced(rf"\klfig[name=e]{{links 1211}} \klfig[{keys}]{{links 21}}", succeeds=builds)
    assert "`links 21' has no part `arc-2'" in log
    assert "It has arc-1, point-1, point-2" in log


def test_names_in_a_placeholder_do_not_stop_the_run(here):
    klfig.sty()
    body = r"""\klfig[name=my-f, execute at end picture={\node (p) {};},
        then={\foreach \k in {1} \node (q\k) at ($(arc-1)!1cm!(point-1.north)$) {};}]{links 21}
      \tikz[overlay]\draw (p.north) -- (q1) -- ($(my-f-arc-1)!1cm!(p)$) to (my-f-point-2.east);"""
    log = latex(document(body, r"\usepackage[draft]{klfig}\usetikzlibrary{calc}"))
    assert re.findall("No point is named `(.*?)'", log) == ["my-f-arc-1", "my-f-point-2"]


@pytest.mark.parametrize("name", ["typo", "g-arc-1", "arc-2", "ff-arc-1"])
def test_a_placeholder_hides_no_error_in_the_authors_own_picture(here, name):
    klfig.sty()
    body = rf"\klfig[name=f]{{links 21}} \tikz\draw (0,0) -- ({name});"
    assert f"No shape named `{name}' is known" in latex(document(body), succeeds=False)


def test_a_label_is_the_authors_own_latex(here):
    preamble = r"""\newcommand\mine{\def\x{Q}\x}\newcommand\two[1]{#1#1}
      \newcommand\word{2211}\newcommand\point{point-1}\newcommand\case{7}"""
    body = r"""\klfig{links \word\ --label '\point=$\mine$ 5\%' --label arc-2=\two{Z}\ -m \case}
      \klfig{links 22 --label {point-2=$a \mine b$} -m \case}
      \foreach \n in {3,4} {\klfig{links 21 --label "arc-1=$n_\n$"}}"""
    synced(body, preamble)
    text = pdf_text("doc.pdf").replace(" ", "")
    assert all(each in text for each in ("Q5%", "ZZ", "aQb", "7", "n3", "n4")), text
    assert r"\mine" in Path("klfig-generated.tex").read_text()


def test_primes_accents_and_macros_do_not_end_a_label(here):
    texts = [r"$i'$", r"$j' + k''$", r"\mine\mine", r"\mine x", r"\"o\'e", r"$\{a$", r"$f'$ \mine"]
    spellings = ["'arc-1=%s'", '"arc-1=%s"', "{arc-1=%s}", "arc-1='%s'", "arc-1={%s}", "arc-1=%s"]
    cases = [(text, each % text) for text in texts for each in spellings][:-1]
    body = (rf"\klfig{{links 21 --label {word} --numbers}}" for _, word in cases)
    synced("\n".join(body), r"\newcommand\mine{\def\x{Q}\x}")
    answers = Path("klfig-generated.tex").read_text().split(r"\klfig@define")[1:]
    answers = [each for each in answers if not each.startswith("{notes")]
    for (text, word), answer in zip(cases, answers, strict=True):
        drawing = "".join(answer.partition(r"\klfig@figure")[2].split())
        assert "{" + text.replace(" ", "") + "}" in drawing, word
        assert "{$2$}" in drawing, word


def test_a_weight_may_hold_two_carets(here):
    keys = ["vv^^v^", "'^^^v^^'", r"{\vee\vee\wedge\wedge\vee\wedge}"]
    body = [rf"\klfig{{cups {each}}}" for each in keys] + [r"\klpoly{v^^v ^^vv} $x^2$"]
    typed, _, spelled, _ = pages(body)
    assert stray_ink(typed, spelled) == 0
    # Another command has read its argument before klfig sees it.
    with pytest.raises(klfig.InputError, match=r"TeX takes \^\^ for"):
        synced(r"\mbox{\klfig{cups v^^v}}")


def test_the_space_that_tex_writes_after_a_macro_ends_no_weight_or_mark(here):
    meant = {
        r"cups \vee\vee": "cups vv",
        r"cups \vee\wedge\wedge --type D3": "cups v^^ --type D3",
        r"cups \lor\land\ \land\lor": "cups v^ ^v",
        r"cups \vee\wedge {\wedge\vee}": "cups v^ ^v",
        r"cups \vee{}\wedge{} \wedge\vee": "cups v^ ^v",
        r"strips \emptyset {3,1} --type A4/2 --notation partition": None,
        r"pattern |\ell |\ell+1 ... |\ell-m @\mu ( ) |\ell-1 --numbers": None,
        r"pattern {|\alpha_1 _ |\alpha _ |\beta' |\alpha\beta |\lambda^2}": None,
        r"pattern |\mathcal{B} |\ell -m 2": None,
        r"strips |11\rangle{} \left|21\right\rangle": "strips 11 21",
        r"strips |11\rangle 21": "strips 11 21",
        r"links \left(2,1\right)": "links 21",
    }
    synced("\n\n".join(rf"\klfig{{{words}}}" for words in meant))
    lines = Path("klfig-generated.tex").read_text().splitlines()
    assert [line for line in lines if line.startswith("% klfig draw")] == [
        klfig.figure(plain or typed).tikz().splitlines()[0] for typed, plain in meant.items()
    ]


def test_two_weights_that_tex_has_joined_are_refused_with_the_cause(here):
    with pytest.raises(klfig.InputError, match="two weights need braces"):
        synced(r"$\klpoly{\wedge\vee \vee\wedge}$")
    synced(r"$\klpoly{\wedge\vee\ \vee\wedge --sign - --v}$")
    assert pdf_text("doc.pdf").split()[0] == "v"


def test_a_panels_style_alone_is_obeyed(here):
    styled, other = pages(
        [rf"\klfig[{k}/.style=red]{{bijection 111 221}}" for k in ("tree", "links")]
    )
    assert box(styled)[2] < box(other)[0]


@sampled(1)
@needs("spanish.ldf", "ngerman.ldf")
@pytest.mark.parametrize("language", ["spanish", "ngerman"])
def test_keys_may_hold_what_babel_makes_active(here, language):
    keys = r"""every arc/.style={<->}, then={\draw[red, ->] (arc-1) to["a" blue] (0,2);}"""
    preamble = rf"\usepackage[{language}]{{babel}}\usetikzlibrary{{babel, quotes}}"
    (image,) = pages([rf"\klfig[{keys}]{{links 21}}"], preamble)
    assert box(image)
    assert box(image, "blue")


def test_a_label_may_be_in_latexs_own_brackets(here):
    texts = r"\(x + y'\) --numbers", "$x + y'$ --numbers"
    ours, dollars = pages([rf"\klfig{{links 21 --label arc-1={text}}}" for text in texts])
    assert stray_ink(ours, dollars) == 0


def test_a_pattern_takes_latexs_dots_and_any_mark_between_dollars(here):
    typed = [rf"|1 |\ell {dots} |m" for dots in ("...", r"\dots", r"\ldots", r"\cdots")]
    first, *others = pages([rf"\klfig{{pattern {tokens}}}" for tokens in typed])
    assert [stray_ink(first, image) for image in others] == [0, 0, 0]
    synced(r"\klfig{pattern |$2(m+1)$ |{k}}", r"\pagestyle{empty}")
    assert "".join(pdf_text("doc.pdf").split()) == "2(m+1)k"
    for mark, advice in [(r"\aleph", "--label mark-I"), ("2(m+1)", "between dollars")]:
        with pytest.raises(klfig.InputError, match=advice):
            synced(rf"\klfig{{pattern |{mark}}}")


def test_a_running_head_shows_the_figure_of_its_title(here):
    title = r"\section{\klfig{pattern |l |o --label point-1=a}}"
    synced(rf"\pagestyle{{headings}}{title}\newpage x", runs=2)
    assert "not synced" not in Path("doc.log").read_text()
    text = pdf_text("doc.pdf")
    assert [text.count(letter) for letter in "loaLOA"] == [3, 3, 3, 0, 0, 0]


def test_a_title_that_puts_marks_in_capitals_is_refused(here):
    body = r"\title{On %s}\maketitle x"
    requests = r"\klfig{pattern |l |k}", r"\klfig{links 21 --label arc-1=$b$}"
    for request in requests:
        with pytest.raises(klfig.InputError, match=r"capitals.*between dollars"):
            synced(body % request, kind="amsart")
    with warnings.catch_warnings(action="error"):
        synced(body % (r"${}$ ${}$ \klfig{{links 21}}".format(*requests)), kind="amsart")
    assert set("lkb") <= set(pdf_text("doc.pdf"))


@sampled(1)
@pytest.mark.parametrize(
    ("role", "words", "parts"),
    [
        ("arc", "cups v^v^", ["arc-1", "arc-3"]),
        ("edge", "tree 1111 2211", ["edge-3", "edge-4"]),
    ],
)
def test_an_arrow_tip_reaches_every_line_of_a_role(here, role, words, parts):
    each = ", ".join(f"{part}/.style={{->}}" for part in parts)
    keys = f"every {role}/.style={{->}}", each, ""
    every, named, plain = pages([rf"\klfig[{k}]{{{words}}}" for k in keys], dpi=300)
    assert stray_ink(every, named) == 0 < stray_ink(every, plain)


def test_a_style_for_no_role_is_warned_of(here):
    log = synced(r"\klfig[every arcs/.style=red, every arc/.style=blue, mine/.style=]{links 21}")
    assert re.findall(r"no role `(.*?)'", log) == ["arcs"]


def test_a_refusal_names_what_tex_or_the_author_did(here):
    for body, cause in [
        (r"\def\w{2112}\klfig{links \w --numbers}", "drops the space after a macro"),
        (r"\klfig{cups {\vee^2\wedge^2}}", "as a weight"),
        (r"\klfig{links \vee\circ\times\wedge}", "leave those out"),
        (r"\mbox{\klfig{cups v^^xo}}", r"TeX takes \^\^ for"),
    ]:
        with pytest.raises(klfig.InputError, match=cause):
            synced(body)
