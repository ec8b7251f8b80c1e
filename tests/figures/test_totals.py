"""The options `total`, `all` and `q`, and the weight at an index, read back from the output."""

import json
import random
import re
from itertools import product

import pypdfium2
import pytest
import sympy
from drawn import having, inside, value
from support import complaints, needs_tex, page_texts, pairs, sample_size
from typeset import synced

import klfig
from klfig.editor import drafts, replies
from klfig.figures import totals
from klfig.formulas.atoms import math
from klfig.manuscript import formula_answers
from klfig.scene.bounds import CM
from klfig.scene.items import Line, Scene

t, t_N, q, q_N = sympy.symbols("t t_N q q_N")
PAIR = "111111", "211212"


def in_t(text):
    return value(text).subs({q: t**2, q_N: t_N**2})


def weights_and_sum(figure):
    """Return the texts under the configurations, and the lines of the sum."""
    texts = [each for each in having(figure, role="weight") if not each.part]
    start = next(k for k, each in enumerate(texts) if "=" in each.text)
    return texts[:start], [each.text for each in texts[start:]]


def strips_of(figure, panel, region):
    """Return the strips that a panel shows, as sets of the region's boxes."""
    outlines = [e.paths[0] for e in having(figure, role="strip") if e.part.startswith(f"{panel}-")]
    points = [point for outline in outlines for point in outline]
    dx = min(x for x, _ in points) - min(x for x, _ in region) + 1
    dy = min(y for _, y in points) - min(y for _, y in region) + 1
    return {
        frozenset((x, y) for x, y in region if inside(outline, x + dx, y + dy))
        for outline in outlines
    }


@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_each_weight_is_under_its_configuration_and_the_sum_is_the_polynomial(kind):
    rng = random.Random(kind)
    several = [pair for pair in pairs(5) if 1 < klfig.configurations(*pair).count < 11]
    for alpha, beta in rng.sample(several, sample_size(5, 40)):
        m, in_q = rng.choice([None, 1, 2]), rng.random() < 0.5
        options = {"all": True, "total": True, "q": in_q, "width": rng.choice([None, 7])}
        figure = getattr(klfig.draw, kind)(alpha, beta, m=m, **options)
        weights, lines = weights_and_sum(figure)
        total = in_t(" ".join(lines).partition("=")[2])
        assert total == klfig.poly(alpha, beta, m=m, method="hecke").sympy()
        assert sum(in_t(each.text) for each in weights) == total
        assert ("t" if in_q else "q") not in "".join([*lines, *(each.text for each in weights)])
        drawn = [each for each in having(figure) if each.part.startswith("panel-")]
        for found, shown in zip(klfig.configurations(alpha, beta, m=m), weights, strict=True):
            panel, ((x, y),) = f"panel-{found.index}", shown.paths[0]
            assert in_t(shown.text) == found.weight.sympy()
            above = [(e.part, p) for e in drawn for path in e.paths for p in path if p[1] > y]
            nearest, _ = min(above, key=lambda each: abs(each[1][0] - x) + 3 * (each[1][1] - y))
            assert nearest.startswith(f"{panel}-")
            if kind != "tree":
                region = [box for strip in found.strips for box in strip]
                assert strips_of(figure, panel, region) == set(map(frozenset, found.strips))
            if kind != "strips":
                edges = [e for e in drawn if e.tag == "text" and f"{panel}-edge" in e.part]
                labels = {int(e.part.rpartition("-")[2]): int(e.text) for e in edges}
                assert labels == found.labelling.labels


def test_the_sum_is_named_p_only_under_the_rule_of_its_sign():
    for sign, rule in product("+-", ["I", "II"]):
        figure = klfig.draw.strips("1122", "2211", sign=sign, rule=rule, all=True, total=True)
        name, _, total = weights_and_sum(figure)[1][0].partition("=")
        assert name.startswith("P") == (
            value(total) == klfig.poly("1122", "2211", sign=sign).sympy()
        )


def test_a_long_sum_breaks_between_terms_and_does_not_shrink():
    figure = klfig.draw.strips("1111111", "2211211", all=True, total=True, width=6)
    _, (first, *rest) = weights_and_sum(figure)
    assert {line.strip()[0] for line in rest} == {"+", "−"}
    assert (
        value(" ".join([first[first.index("=") + 1 :], *rest]))
        == klfig.poly("1111111", "2211211").sympy()
    )
    assert figure._drawing.zoom == 1
    assert figure._drawing.size[0] <= 6 * CM


def test_one_configuration_has_its_weight_and_no_sum():
    for kind in ("strips", "tree", "bijection"):
        figure = getattr(klfig.draw, kind)(*PAIR, index=8, total=True)
        assert [value(each.text) for each in having(figure, role="weight")] == [-(t**6) * t_N**2]
        assert not having(figure.styled(hide="weight"), role="weight")


def test_the_json_has_the_weights_and_the_sum():
    data = json.loads(klfig.draw.bijection(*PAIR, all=True, total=True).json())
    assert klfig.Polynomial(data["weights"]) == klfig.Polynomial(data["terms"]) == klfig.poly(*PAIR)
    assert len(data["configurations"]) == len(data["labellings"]) == len(data["weights"]) == 8


def test_a_grid_of_bijections_takes_names_for_all_panels_or_one():
    plain = klfig.draw.bijection("111", "211", all=True)
    for name, count in [
        ("edge-2", 3),
        ("panel-2-edge-2", 1),
        ("tree", 3),
        ("panel-2-tree", 1),
        ("panel-3", 1),
    ]:
        assert len(having(plain.styled(label={name: "Z"}), text="Z")) == count


def test_too_many_trees_are_refused():
    with pytest.raises(klfig.LimitError, match="the trees"):
        klfig.draw.tree("1^{40}", "2^{16}(112)^{8}", all=True)


@pytest.mark.parametrize(
    "text",
    [
        "strip UDU",
        "strips 111111 211212 --index 8",
        "stack 1,0:UD -n 4",
        "bijection 111 211 --index 2",
        "inversion 112112 212112 222122 --index 4",
    ],
)
def test_q_changes_only_the_variable(text):
    plain, in_q = (klfig.figure(f"{text} --weights{flag}") for flag in ("", " --q"))
    shown = [each.text for each in having(in_q, role="weight")]
    assert "t" not in "".join(shown)
    assert list(map(in_t, shown)) == [value(each.text) for each in having(plain, role="weight")]
    assert "q" in in_q.notes[0].split()[-1]


def test_an_equation_in_q_needs_even_exponents():
    figure = klfig.draw.combination({"21": klfig.t**-2 * klfig.t_N**4}, q=True)
    assert [value(each.text) for each in having(figure, tag="text")] == [q_N**2 / q]
    with pytest.raises(klfig.InputError, match="odd exponent"):
        klfig.draw.action(1, "21", q=True)


@pytest.mark.parametrize("format", ["text", "csv", "latex"])
def test_a_list_in_q(format):
    for listing in (klfig.configurations, klfig.labellings):
        written = "".join(listing("111", "211").lines(format, q=True))
        assert "-q_N" in written
        assert not re.search(r"\bt[_^]", written)


@pytest.mark.parametrize("options", [{}, {"m": 2}, {"type": "A4/2"}, {"type": "D5"}])
def test_the_weights_at_all_indices_are_those_listed_and_add_up_to_p(options):
    words = klfig.words(None if "type" in options else 4, type=options.get("type"))
    for alpha, beta, sign in product(words, words, "+-"):
        listed = list(klfig.configurations(alpha, beta, sign=sign, **options))
        found = [klfig.poly(alpha, beta, sign=sign, index=c.index, **options) for c in listed]
        assert found == [each.weight for each in listed]
        assert sum(found) == klfig.poly(alpha, beta, sign=sign, method="hecke", **options)


@pytest.mark.parametrize("flag", ["--v", "--inverse", "--count", "--method tree"])
def test_an_index_refuses_the_options_of_a_whole_polynomial(flag):
    assert formula_answers.formula("111 211 --index 2 --q --factor") == "-q_N"
    with pytest.raises(klfig.InputError, match=f"takes no `{flag.split()[0][2:]}`"):
        formula_answers.formula(f"111 211 --index 2 {flag}")


@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_the_editor_shows_the_sum_and_opens_one_panel(kind):
    def edited(view, *edits):
        return replies.edited(drafts.Draft(**view["drafts"][-1]), edits)

    edits = {"text": f"{kind} 111 211"}, {"set": {"all": True}}, {"set": {"total": True}}
    view = edited(replies.first(), *edits)
    assert (view["request"], view["clicks"]) == (f"{kind} 111 211 --all --total", "open")
    opened = edited(view, {"set": {"index": "2"}})
    assert opened["request"] == f"{kind} 111 211 --index 2 --total"


def sum_drop_and_size(page):
    """Return how far the last letter is below the P, and the height of the P, in points."""
    text = page.get_textpage()
    _, bottom, _, top = text.get_charbox(text.get_text_range().index("P"))
    return bottom - text.get_charbox(text.count_chars() - 1)[1], top - bottom


@needs_tex
def test_a_manuscript_shows_the_sum_once_and_breaks_it_to_the_line(here):
    call = r"\klfig{strips 111111 211212 --all --total}"
    log = synced(rf"\pagestyle{{empty}}{call}\newpage\noindent\parbox{{4.6cm}}{{{call}}}")
    assert not complaints(log)
    wide, narrow = (page[page.index("P") :].strip() for page in page_texts("doc.pdf"))
    assert "".join(wide.split()) == "".join(narrow.split())
    assert wide.count("=") == 1
    (one, size), (more, narrow_size) = map(sum_drop_and_size, pypdfium2.PdfDocument("doc.pdf"))
    assert one < 8 < more
    assert narrow_size == pytest.approx(size, abs=0.05)


def test_weights_stand_below_the_lowest_picture_at_the_largest_unit():
    scenes = [Scene((Line("edge", ((0, 0), (1, -low))),), unit) for low, unit in ((1, 0.5), (3, 1))]
    first, second = totals.with_weights(scenes, [math("t"), math("1")])
    assert first.unit == second.unit == 1
    assert first.items[-1].at[1] == second.items[-1].at[1] < -3.3
