"""What klfig accepts in a label or a mark, TeX sets as it would set the author's own LaTeX."""

import random
import re
import warnings
from contextlib import closing
from itertools import permutations
from pathlib import Path

import pypdfium2
import pytest
from support import document, latex, needs, needs_tex, pdf_text, sample_size, sampled

import klfig
from klfig.formulas import commands
from klfig.formulas.atoms import GREEK, SIGNS
from klfig.formulas.escaping import tex_text
from klfig.formulas.parser import read_label
from klfig.formulas.to_latex import node

pytestmark = pytest.mark.usefixtures("here")
AMS = r"\usepackage{amsmath,amssymb}"
SYMBOLS = [rf"\{name} " for name in (*GREEK.values(), *SIGNS.values(), "dots", "ast", "prime")]
# These are all the orders that TeX accepts. The others are in the test after the next.
SCRIPTS = [
    "'", "''", "_@", "^@", "_@^@", "^@_@", "'_@", "_@'", "'^@", "_@'^@", "'^@_@", "_@''^@",
    "^{}_@", "_{}", "^{'}", "^{@'}", r"^{@\prime}", r"^{\prime @}", r"^\prime _@", "_{@'}",
]  # fmt: skip


def known(packages):
    """Return the commands that a preamble with these packages has."""
    absent = {name for name, row in commands.PACKAGES.items() if row[0] not in packages}
    return [name for name in commands.ARGUMENTS if name not in absent]


def applied(name, argument):
    if name in (*commands.ALPHABETS, "text", "operatorname"):
        argument = "AB"
    return f"\\{name}" + (f"{{{argument}}}" * commands.ARGUMENTS[name] or " " * name.isalpha())


def formula(rng, names, signs, depth=2):
    def item():
        if depth and rng.random() < 0.4:
            # amsmath cannot set every accent within another.
            inner = formula(rng, [n for n in names if n not in commands.ACCENTS], signs, depth - 1)
            # TeX drops the braces around a lone accent, and would find double scripts.
            inner = "x" * bool(re.match(r"[{\\].*[_^']", inner)) + inner
            return rng.choice([f"{{{inner}}}", *[applied(rng.choice(names), inner)] * 4])
        return rng.choice([*"xfW12", r"\mathcal{H}", rng.choice(signs), rng.choice(SYMBOLS)])

    def script(_):
        return rng.choice(["i", f"{{{formula(rng, names, signs, 0) if depth else 2}}}"])

    def term():
        base = item()
        # TeX has no scripts on a space, and amsmath's \dots looks at what follows it.
        bare = re.fullmatch(r"\\([,; ]|quad |dots |mapsto |ne )", base) or rng.random() < 0.5
        return base + ("" if bare else re.sub("@", script, rng.choice(SCRIPTS)))

    return "".join(term() for _ in range(rng.randint(1, 3)))


def sources(packages, signs, count):
    rng, names = random.Random(packages), known(packages)
    every = [f"x{form.replace('@', '2')}" for form in SCRIPTS]
    every += [f"a{each}b" for each in (*SYMBOLS, *signs, *(applied(name, "x") for name in names))]
    # Spanish babel stops at x_{<} even when the author types it.
    every += [f"x{script}{{{sign}}}" for script in "_^" for sign in signs if sign != "<"]
    return every + [formula(rng, names, signs) for _ in range(count)]


def glyphs(path="doc.pdf"):
    """Return for each page its characters, with their places relative to the first."""
    pages = []
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        for page in pdf:
            text = page.get_textpage()
            real = [
                k
                for k in range(text.count_chars())
                if not pypdfium2.raw.FPDFText_IsGenerated(text, k)
            ]
            boxes = [text.get_charbox(k) for k in real]
            pages.append([edge - boxes[0][k % 2] for box in boxes for k, edge in enumerate(box)])
    return pages


def differing(sources):
    """Return the sources whose two pages, typed and then written by klfig, are not alike."""
    pages = glyphs()
    assert len(pages) == 2 * len(sources)
    both = zip(sources, pages[::2], pages[1::2], strict=True)
    return [each for each, typed, ours in both if ours != pytest.approx(typed, abs=0.03)]


def paged(boxes):
    return "\n".join(rf"\shipout\hbox{{{box}}}" for box in boxes)


@needs("pdflatex", "amsmath.sty", "amssymb.sty")
@pytest.mark.parametrize("packages", ["", AMS], ids=["plain", "ams"])
def test_a_label_is_set_as_it_was_typed(packages):
    labels = [f"${each}$" for each in sources(packages, "+-=<()[],./|!:;*", 600)]
    labels += ["by $-1$", "$x=$ one", r"a $\le$ b", r"$x,$ or $\max$ y", r"$\mathrm{x}_i^2$"]
    latex(document(paged(b for each in labels for b in (each, node(read_label(each)))), packages))
    assert differing(labels) == []


@needs_tex
def test_primes_and_scripts_that_tex_would_refuse_are_put_in_order():
    labels = [
        f"${base}{''.join(order)}$"
        for base in ("x", r"\bar x")
        for order in permutations(("'", "_i", "^2"))
    ]
    right = [re.sub(r"x.*", "x_i'^2$", each) for each in labels]
    latex(
        document(
            paged(
                b
                for a, each in zip(right, labels, strict=True)
                for b in (a, node(read_label(each)))
            ),
            "",
        )
    )
    assert differing(labels) == []


ACTIVE = r"""\usepackage{klfig}
\newcommand\activate{\catcode`\|=13 \catcode`\!=13 \catcode`\:=13 \catcode`\*=13 \catcode`\@=13 }
{\activate \gdef|{\string|}\gdef!{\relax\string!}\gdef:{\relax\string:}\gdef*{\relax\string*}
 \gdef@{\undefined}\gdef|{\relax\string|}}\AtBeginDocument\activate"""
PREAMBLES = {
    "plain": r"\usepackage{klfig}",
    "ams": AMS + r"\usepackage{klfig}",
    "active": ACTIVE,
    "french": pytest.param(
        AMS + r"\usepackage[french]{babel}\usepackage{klfig}", marks=needs("french.ldf")
    ),
    "mathtools": pytest.param(
        AMS + r"\usepackage{klfig,mathtools,hyperref}", marks=needs("mathtools.sty", "hyperref.sty")
    ),
    "spanish": pytest.param(
        AMS + r"\usepackage[spanish]{babel}\usepackage{klfig}", marks=needs("spanish.ldf")
    ),
}


@sampled(2)
@needs("pdflatex", "tikz.sty", "amsmath.sty", "amssymb.sty")
@pytest.mark.parametrize("preamble", PREAMBLES.values(), ids=PREAMBLES)
def test_a_mark_or_a_label_of_a_request_is_set_as_it_was_typed(preamble):
    # A mark has no comma and no slash, and its + and − have no space around them.
    marks = sources(AMS * (AMS in preamble), "=<()[].|!:;*", sample_size(15, 150))
    marks = [f"${each}$" for each in marks if not re.search(r"(?<!\\),", each)]
    requests = [rf"\klfig{{pattern {{|{each}}}}}" for each in marks]
    labels = marks[::7]
    requests += [rf"\klfig{{pattern | --label line-1={each}}}" for each in labels]
    body = paged(b for pair in zip(marks + labels, requests, strict=True) for b in pair)
    Path("doc.tex").write_text(document(body, preamble))
    klfig.sync("doc.tex")
    assert "klfig Warning" not in latex()
    assert differing(marks + labels) == []


@needs("pdflatex", "tikz.sty", "amsmath.sty", "amssymb.sty")
def test_the_marks_of_a_snippet_are_set_as_they_were_typed():
    marks = [f"$x{form.replace('@', '2')}$" for form in SCRIPTS] + [r"$a\,b$"]
    snippets = [klfig.draw.pattern(f"|{each}").tikz() for each in marks]
    klfig.sty("klfig.sty")
    latex(document(paged(b for pair in zip(marks, snippets, strict=True) for b in pair)))
    assert differing(marks) == []


@needs("lualatex", "tikz.sty", "luaotfload.sty", "unicode-math.sty", "latinmodern-math.otf")
def test_marks_are_read_under_unicode_math():
    names = (*SYMBOLS, *(applied(name, "x") for name in commands.ARGUMENTS))
    patterns = ["".join(f" |${each}$" for each in names[k::4]) for k in range(4)]
    body = paged(rf"\klfig{{pattern{marks}}}" for marks in patterns)
    Path("doc.tex").write_text(document(body, r"\usepackage{unicode-math,klfig}"))
    klfig.sync("doc.tex", engine="lualatex")
    nodes = re.compile(r"\{(\$.*\$)\};?$", re.M)
    typed = "".join(
        klfig.draw.pattern(marks, width=99).tikz(self_contained=True) for marks in patterns
    )
    assert len(nodes.findall(typed)) == len(names)
    assert nodes.findall(Path("klfig-generated.tex").read_text()) == nodes.findall(typed)


def is_warned_of(text):
    with warnings.catch_warnings(record=True, action="always") as caught:
        klfig.draw.links("21", caption=f"0{text}0")
    return any("pdflatex stops" in str(each.message) for each in caught)


@needs("pdflatex", "tikz.sty", "amssymb.sty")
def test_pdflatex_sets_every_character_that_has_no_warning():
    blocks = [(0xA1, 0x450), (0x1E00, 0x1F00), (0x2000, 0x2330), (0x25A0, 0x2680), (0x27E0, 0x2800)]
    letters = [chr(k) for start, end in (*blocks, (0x1D400, 0x1D570)) for k in range(start, end)]
    quiet = [c for c in letters if not is_warned_of(c)]
    assert set("⊕≅ℤℕ⇒∑é") <= set(quiet)
    assert "Ж" not in quiet
    figures = [
        klfig.draw.links("21", caption=" ".join(quiet[k : k + 90]))
        for k in range(0, len(quiet), 90)
    ]
    body = paged(figure.tikz(self_contained=True) for figure in figures)
    assert "Missing character" not in latex(document(body, r"\usepackage{tikz,amssymb}"))


@pytest.mark.parametrize(
    "make",
    [
        lambda text: klfig.draw.links("21", label={"arc-1": text}).tikz(standalone=True),
        lambda text: klfig.draw.links("21", caption=text).tikz(standalone=True),
        lambda text: klfig.draw.pattern(rf"|\text{{{text}}}").tikz(standalone=True),
        lambda text: klfig.gallery("11", "21", title=text).save("doc.tex").read_text(),
    ],
    ids=["label", "caption", "mark", "title"],
)
def test_every_text_is_translated_with_its_package_or_warned_of(make):
    source = make("V⊕W ≅ ℤ")
    assert tex_text("V⊕W ≅ ℤ") in source
    assert "amssymb" in source
    with pytest.warns(klfig.KlfigWarning, match="pdflatex stops at Ж у к"):
        make("Жук")


@needs_tex
def test_a_caption_of_a_request_prints_the_signs_that_tex_must_escape():
    request = r"\klfig{links 2121 --caption '50\% a\_b \& \#c \{d\} \$5 Fig.~1'}"
    Path("doc.tex").write_text(document(request, r"\usepackage{klfig}\pagestyle{empty}"))
    klfig.sync("doc.tex")
    latex()
    # TeX draws the underscore as a rule.
    assert pdf_text("doc.pdf") == "50% a b & #c {d} $5 Fig. 1"
