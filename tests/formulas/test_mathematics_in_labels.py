"""Accents, fonts, fractions and nested scripts come out as LaTeX sets them, in every format."""

import json
import random
import re
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import complaints, document, latex, needs, needs_tex, page_images, pdf_text, stray_ink

import klfig
from klfig.formulas import commands
from klfig.formulas.measure import extent
from klfig.formulas.parser import read_label
from klfig.formulas.to_latex import node

pytestmark = pytest.mark.usefixtures("here")
needs_ams = needs("pdflatex", "tikz.sty", "amsmath.sty", "amssymb.sty")
AMS = r"\usepackage{amsmath,amssymb}"
SVG = "{http://www.w3.org/2000/svg}"

EVERYDAY = [
    *(rf"\{name} A" for name in commands.ACCENTS),
    *(rf"\{name}{{xy}}" for name in (*commands.WIDE, *commands.FONTS) if name != "mathrm"),
    *(rf"\{name}{{a+1}}{{2b}}" for name in commands.FRACTIONS),
    *(rf"\{name} V" for name in commands.OPERATORS),
    r"\mathbb Z[t^{\pm1}]", r"\mathfrak{sl}_2", r"\mathfrak S_n", r"\boldsymbol\lambda'", "s_{i_1}",
    r"\tilde{\mathcal H}", r"\bar t^{-\ell(w)}", r"x\text{ if }y", r"\operatorname{rk}w", "{}^JW",
    r"w_{\mathrm{max}}", r"\le_{\text{left}}", r"\underline H_w''", r"\bar x'^2", r"q^{\frac12}",
    r"\{1,\ldots,\bar n\}", r"a\,b\;c\ d\quad e", r"\overline{P_{x,y}}", r"\hat{\bar x}",
    r"s_{i_1}^{k_{j_2}}", r"\frac{1}{1-\frac{1}{q}}", r"\mathbf{v}_{12}", "s_{i'}",
]  # fmt: skip


def random_formula(rng, depth=3):
    def inner():
        return "{" + random_formula(rng, depth - 1) + "}"

    def term():
        if not depth or rng.random() < 0.3:
            return rng.choice(
                [*"xfAWij12", r"\beta ", r"\mathbb{Z}", r"\mathfrak{g}", r"\text{a b}"]
            )
        name = rng.choice([*commands.ACCENTS, *commands.WIDE, *commands.FONTS, *commands.FRACTIONS])
        base = rng.choice(["x", inner(), "\\" + name + inner() * commands.ARGUMENTS[name]])
        return base + rng.choice(["", "'", "_" + inner(), "^" + inner(), f"_{inner()}^{inner()}"])

    return rng.choice(["", "+", "="]).join(term() for _ in range(rng.choice([1, 1, 2])))


def labelled(source):
    return klfig.draw.links("21", label={"arc-1": f"${source}$"})


def boxes_in_tex(texts):
    show = r"\typeout{SIZE \the\wd0 \space\the\ht0 \space\the\dp0}"
    log = latex(document("\n".join(rf"\sbox0{{{text}}}{show}" for text in texts), AMS))
    assert "Missing character" not in log
    lines = re.findall("^SIZE (.*)", log, re.M)
    return [[float(number) for number in re.findall(r"(\S+)pt", line)] for line in lines]


@needs_ams
@needs("multicol.sty")
def test_what_klfig_writes_looks_like_what_was_typed():
    typed = [f"${source}$" for source in EVERYDAY]
    written = [node(read_label(source)).replace(r"${}\le", r"$\le") for source in typed]
    pages = (r"\noindent " + "\\\\\n".join(each) for each in (typed, written))
    preamble = AMS + r"\usepackage{multicol}\pagestyle{empty}"
    columns = (rf"\begin{{multicols}}{{3}}{page}\end{{multicols}}" for page in pages)
    latex(document(r"\newpage".join(columns), preamble))
    assert stray_ink(*page_images("doc.pdf")) == 0


@needs_ams
@pytest.mark.parametrize("small", [False, True])
def test_the_estimates_cover_what_tex_sets(small):
    rng = random.Random(1)
    sources = EVERYDAY + [rf"\bar x{random_formula(rng, 2)}" for _ in range(150)]
    sources += [
        rf"\{name} {c}" for name in ("mathbb", "mathfrak") for c in commands.ALPHABETS[name]
    ]
    formulas = [read_label(f"${source}$") for source in sources]
    real = boxes_in_tex(r"\scriptsize" * small + node(formula) for formula in formulas)
    wrong = [
        (source, [round(each, 1) for each in extent(formula, small)], box)
        for source, formula, box in zip(sources, formulas, real, strict=True)
        for estimate, truth in zip(extent(formula, small), box, strict=True)
        if not -0.6 - 0.03 * truth <= estimate - truth <= 2.5 + 0.2 * truth
    ]
    assert not wrong, "\n".join(map(str, wrong))


@needs_ams
def test_whatever_is_accepted_compiles():
    rng = random.Random(2)
    sources = [r"{\bar x_1}_2", r"\mathbf{\hat x^2}^3", r"\hat{\hat x_1}_2", r"\bar x^2'", r"\,'"]
    sources += [random_formula(rng) for _ in range(200)]
    assert len(boxes_in_tex(node(read_label(f"${each}$")) for each in sources)) == len(sources)


@needs_ams
@pytest.mark.parametrize(
    ("source", "packages"),
    [
        (r"\bar s_{i_1}\frac12\sqrt{q}\mathsf{x}_{\mathrm{op}}", []),
        (r"x_{\mathbb{Z}}\mathfrak{g}", ["amssymb"]),
        (r"\tfrac12\boldsymbol{x}\operatorname{rk}\hat{\mathbb{Z}}", ["amsmath", "amssymb"]),
    ],
)
def test_a_snippet_compiles_with_just_the_packages_that_it_names(source, packages):
    figures = [labelled(source), klfig.draw.pattern(f"( ) |{source} @{source}")]
    for figure in figures:
        assert re.findall(r"ams\w+", figure.tikz().splitlines()[1]) == packages
    snippets = [figure.tikz(self_contained=True) for figure in figures]
    (needed,) = {re.search(r"% Needs (.*)\.", snippet)[1] for snippet in snippets}
    assert needed == rf"\usepackage{{{','.join(['tikz', *packages])}}}"
    assert not complaints(latex(document("\n\n".join(snippets), needed)))
    assert "x" in pdf_text(figures[1].save("whole.pdf"))


@pytest.mark.parametrize("name", commands.PACKAGES)
def test_each_command_of_a_package_is_noticed_in_a_script(name):
    source = f"x^{{\\{name}{'{A}' * commands.ARGUMENTS[name]}}}"
    package = "amssymb" if name in ("mathbb", "mathfrak") else "amsmath"
    assert package in labelled(source).tikz().splitlines()[1]


def drawn(source):
    """Return a label's letters in SVG with their places and sizes, and its strokes' heights."""
    parts = [e for e in ElementTree.fromstring(labelled(source).svg()) if e.get("class") == "label"]
    text, *paths = parts
    assert text.tag == SVG + "text"
    letters = {e.text: [float(e.get(key)) for key in ("x", "y", "font-size")] for e in text}
    return letters, [float(path.get("d").split()[1]) for path in paths]


def test_svg_has_the_letters_as_text_in_their_places():
    letters, _ = drawn(r"\mathbb Z\mathfrak g\mathfrak C\text{<a>}")
    assert list(letters) == ["ℤ", "𝔤", "ℭ", "<a>"]
    (s, i, one), _ = (each := drawn("s_{i_1}"))[0].values(), each[1]
    assert s[0] < i[0] < one[0]
    assert s[1] < i[1] < one[1]
    assert (s[2], i[2], one[2]) == (10, 7, 5)
    letters, (bar,) = drawn(r"\frac ab")
    assert abs(letters["a"][0] - letters["b"][0]) < 0.5
    assert letters["a"][1] < bar < letters["b"][1] - 4.8
    letters, (under, over) = drawn(r"\underline a\bar A")
    assert over < letters["A"][1] - 6.8
    assert letters["a"][1] < under
    assert (
        len({labelled(rf"\{name} x").svg().split("</title>")[1] for name in commands.ACCENTS}) == 8
    )


def test_svg_sets_a_small_label_in_the_small_sizes():
    svg = klfig.draw.links("21", label={"point-1": "$s_{i_1}$"}).svg()
    (label,) = (e for e in ElementTree.fromstring(svg) if e.get("class") == "label")
    assert [float(letter.get("font-size")) for letter in label] == [7, 5, 5]


def test_json_has_the_label_as_text_and_as_latex():
    items = json.loads(labelled(r"\bar s_{i_1}=\frac{a+1}2\mathbb Z").json())["items"]
    (label,) = (item for item in items if item["kind"] == "label")
    assert label["text"] == "bar(s)_{i_1} = ((a + 1)/2)ℤ"
    assert label["latex"] == r"\bar{s}_{i_1} = \frac{a + 1}{2}\mathbb{Z}"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\bar{\input{x}}", r"it has \input"),
        (r"\group{x}", r"it has \group"),
        (r"\text{\input{x}}", r"\text takes words"),
        (r"\text{^^5cinput}", r"\text takes words"),
        (r"\text{5%}", r"\text takes words"),
        (r"\mathbb{1}", "only the capitals"),
        (r"\mathcal{a}", "only the capitals"),
        (r"\mathfrak{S_n}", "only the letters"),
        (r"\sqrt[3]{x}", "no index"),
        (r"\frac{a}", r"\frac has nothing"),
        (r"\bar{x", "never closed"),
        (r"\bar x}", "closes nothing"),
        (r"\bar x_1_2", "comes twice"),
        ("{" * 400 + "x" + "}" * 400, "nested more than"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_names_its_cause_and_lists_what_is_known(source, cause):
    for draw in (labelled, lambda source: klfig.draw.pattern(f"|${source}$")):
        with pytest.raises(klfig.InputError, match=re.escape(cause) + r".*\\widetilde.*\\otimes"):
            draw(source)


@pytest.mark.parametrize(("alias", "name"), commands.ALIASES.items())
def test_a_command_is_known_by_the_name_that_a_package_gives_it(alias, name):
    assert rf"{{$\{name}{{A}}$}}" in klfig.draw.pattern(rf"|\{alias} A").tikz()


def test_a_mark_goes_on_after_a_command_and_in_braces():
    bare = klfig.draw.pattern(r"|\bar m+1 ( ) |t^{-\ell(w)} @\text{a b}")
    assert r"{1/{$\bar{m}{+}1$}," in bare.tikz()
    assert r"\textnormal{a b}" in bare.tikz()
    assert bare.parts == klfig.draw.pattern("|a ( ) |b @c").parts
    assert klfig.figure(bare.tikz()) == bare


MARKS = (
    r"|\bar m |\tilde{x}_{i_1} ( ) |\frac12 |\widehat{W} |\mathbf v |\vec a |\underline{w} |\sqrt q"
)
AMS_MARKS = r"|\mathbb Z |\mathfrak{g} |\tfrac{a}{b} |\boldsymbol\mu |\text{a b} |\operatorname{rk}"


@needs_ams
@pytest.mark.parametrize(("packages", "marks"), [("", MARKS), (AMS, f"{MARKS} {AMS_MARKS}")])
def test_a_manuscript_gets_the_marks_that_the_command_draws(packages, marks):
    source = document(rf"\klfig{{pattern {marks}}}", packages + r"\usepackage{klfig}")
    Path("doc.tex").write_text(source)
    klfig.sync("doc.tex")
    assert not complaints(latex())
    nodes = re.compile(r"\{(\$.*\$)\};?$", re.M)
    expected = nodes.findall(klfig.draw.pattern(marks).tikz(self_contained=True))
    assert expected
    assert nodes.findall(Path("klfig-generated.tex").read_text()) == expected


@needs_tex
def test_a_mark_that_lacks_its_package_is_an_error_that_names_it():
    marks = re.sub(r"\\(?!mu)", r"\\noexpand\\", AMS_MARKS)
    Path("doc.tex").write_text(document(rf"\klfig{{pattern {marks}}}"))
    klfig.sync("doc.tex")
    assert r"Write \usepackage{amssymb} in the preamble" in latex(succeeds=False)
    preamble = r"\usepackage{amsmath,amssymb,klfig}"
    latex(document(rf"\klfig{{pattern {marks}}}", preamble))
    assert "rk" in pdf_text("doc.pdf")


def test_a_caption_with_dollars_stays_text_and_says_so():
    with pytest.warns(klfig.KlfigWarning, match=r"`caption` is plain text.*\\caption") as caught:
        figure = klfig.draw.links("21", caption=r"Case $\lambda=1$")
    assert len(caught) == 1
    assert r"$\lambda=1$</tspan>" in figure.svg()
    with warnings.catch_warnings(action="error"):
        klfig.draw.links("21", caption="It costs $5")
