"""A figure is its request: the first line draws it again, however the figure was made."""

import json
import pickle
import re
import shlex
import subprocess
import sys
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import sample_size

import klfig
from klfig.figures.kinds import KINDS, TYPED

pytestmark = pytest.mark.filterwarnings("ignore::klfig.errors.KlfigWarning")

TEXT = st.text("ab '\"-=%{}é", min_size=1, max_size=5).filter(str.strip)
FLAG = st.sampled_from([True, False, 1, 0, "yes"])
VALUES = {
    "m": st.integers(1, 3),
    "index": st.just(1),
    "random": st.integers(0, 10**30),
    "only": st.sampled_from(["tree", "links", "STRIPS"]),
    "vertex": st.sampled_from(["shape", "links", "word"]),
    "notation": st.sampled_from(["word", "weight"]),
    "scale": st.floats(0.2, 2),
    "zoom": st.floats(0.5, 3),
    "width": st.floats(2, 20),
    "caption": TEXT,
    **dict.fromkeys(["dividers", "colour", "weights", "numbers", "q", "total"], FLAG),
}


@st.composite
def figures(draw):
    """An example, restyled a few times in any order."""
    kind = KINDS[draw(st.sampled_from(sorted(KINDS)))]
    figure = eval(kind.example.call, {"klfig": klfig})
    for name in draw(st.lists(st.sampled_from([*kind.options, "scale", "caption"]), max_size=5)):
        if name in ("highlight", "label") and figure.parts:
            part = draw(st.sampled_from(figure.parts))
            label = {part: draw(TEXT | st.just(r"$\beta'_1$"))}
            figure = figure.styled(**{name: label if name == "label" else part})
        elif name in VALUES:
            try:
                figure = figure.styled(**{name: draw(VALUES[name])})
            except klfig.InputError as error:
                # A named part or an index may be gone, an equation may have no form in q, and at a
                # small scale two numbers may read as one.
                assert re.search("has no|out of range|odd exponent|run together", str(error))
    return figure


@settings(max_examples=sample_size(60, 120), suppress_health_check=list(HealthCheck))
@given(figures())
def test_the_first_line_draws_the_figure_again(cli, figure):
    snippet = figure.tikz()
    line = snippet.splitlines()[0].removeprefix("% ")
    if line.startswith("klfig.draw."):
        assert eval(line, {"klfig": klfig, "t": klfig.t}).tikz() == snippet
    else:
        assert cli("", *shlex.split(line)[1:]).out == snippet
    for text in (snippet, line, figure.tikz(self_contained=True, standalone=True)):
        again = klfig.figure(text)
        assert again == figure
        assert again.json() == figure.json()


@pytest.mark.parametrize(
    "text",
    [
        "links {2 1^2 2} --NUMBERS -m 2",
        "draw strips UUUUUU DUUDUD --rule i --index 8.0 --color",
        "strips 112112 212112 --sign - --rule I --random 5",
        "strip 21 --sign - --dividers",
        "stack 2,-1:21 --sign - -n 4",
        "dual DU --sign minus",
        "strips 0 (3,1) --type a4/2 --notation partition --all",
        "tree e {s4 s2 s3 s5} --type D5 --notation reduced",
        "bruhat --type A4/2 --notation weight --poly v^^v^",
        "bruhat 3 --notation partition --interval 0 3,1",
        "links (())()",
        "pattern ( ) |l+1 … @α",
        r"links 21 --label arc-1=$a$ --label {arc-1=$\beta'$ here}",
    ],
)
def test_text_has_one_spelling(cli, text):
    figure = klfig.figure(text)
    assert klfig.figure(figure.command).command == figure.command
    assert cli("", *shlex.split(figure.command)[1:]).out == figure.tikz()
    assert "--random" not in figure.command
    assert figure.command.count("--label") <= 1


def test_a_combination_is_read_and_never_run():
    figure = klfig.draw.combination({"21": klfig.t**-2 * klfig.t_N - 3, "12": -klfig.t}, scale=0.4)
    assert klfig.figure(figure.tikz()).svg() == figure.svg()
    with pytest.raises(klfig.InputError, match="no first line"):
        klfig.figure("klfig.draw.combination({'21': len('a')})")
    primed = klfig.draw.links("21", label={"arc-1": "$a'$"})
    assert klfig.figure(primed.command.removeprefix("klfig draw ")) == primed


def test_styled_replaces_a_field():
    plain = klfig.draw.strips("111111", "211212", index=8)
    twice = plain.styled(caption="one").styled(scale=0.5).styled(caption="two")
    assert twice == klfig.draw.strips("111111", "211212", index=8, scale=0.5, caption="two")
    assert "one" not in twice.tikz()
    assert twice != plain
    assert plain.styled(all=True).styled(index=8, colour=True).styled(colour=None) == plain
    typed = klfig.draw.shape("21221", inner="12122", type="A4/2").styled(notation="partition")
    assert typed.command == "klfig draw shape 3,1 --inner 1 --type A4/2 --notation partition"
    assert pickle.loads(pickle.dumps(twice)).svg() == twice.svg()
    assert len({twice, twice}) == 1


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: klfig.draw.bruhat(2, interval=5), "`interval` is a pair of words"),
        (lambda: klfig.draw.bruhat(), "give N"),
        (lambda: klfig.draw.links("21").styled(index=2), "links has no option 'index'; it has"),
        (lambda: klfig.draw.links("21", zoom="big"), "the zoom is from"),
        (lambda: klfig.draw.links("21", highlight=3), "must be text"),
        (lambda: klfig.draw.strips("11", "21", index=1, random=2), "give `index` or `random`"),
        (lambda: klfig.draw.strips("11", "21", cut=(2, 1)), "two columns X < Y from 1 to 2"),
        (lambda: klfig.draw.combination({"21": 0.5}), "a coefficient is an integer"),
        (lambda: klfig.draw.shape("2" * 128), "smaller region, or raise"),
        (lambda: klfig.draw.cups("21", type="B2"), "of type A or D"),
        (lambda: klfig.figure(21), "a request is text"),
    ],
)
def test_python_is_refused_in_its_own_words(make, said):
    with pytest.raises(klfig.InputError, match=said) as error:
        make()
    assert "--" not in str(error.value)


def test_a_configuration_of_any_size_has_its_figure():
    assert klfig.configurations("1^{101}", "2^{101}").at(1).figure().command.endswith("--index 1")


def test_random_is_uniform_and_fixed_by_its_seed():
    indices = [
        json.loads(klfig.draw.tree("111111", "211212", random=seed).json())["index"]
        for seed in range(800)
    ]
    counts = Counter(indices)
    assert sorted(counts) == list(range(1, 9))
    assert sum((count - 100) ** 2 / 100 for count in counts.values()) < 24.3  # χ² at 99.9%
    assert indices[:6] == [7, 2, 7, 2, 1, 2]  # papers hold these seeds
    huge = klfig.draw.strips("1^{40}", "2^{16}(112)^{8}", random=1)
    assert int(huge.command.split()[-1]) > 10**12


def test_each_kind_is_a_function_and_its_example_is_its_own_first_line():
    assert sorted(KINDS) == klfig.draw.__all__
    for kind in TYPED.values():
        assert klfig.figure(kind.example.command).command == kind.example.command


def test_python_needs_no_click():
    program = "import sys, klfig; klfig.draw.links('21').tikz(); print('click' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


@pytest.mark.parametrize("kind", [k for k in TYPED.values() if "index" in k.options])
def test_an_index_beside_another_choice_is_refused(cli, kind):
    words = ["111", "211", "211"][: len(kind.arguments)]
    choices = {"random": 3, "strip": "1,0:UU", "edge": "2=1"}
    for name in choices.keys() & set(kind.options):
        line = f"draw {kind.name} {' '.join(words)} --sign + --{name} {choices[name]}"
        assert cli(line)[::2] == (0, "")
        for index in (1, 2):
            assert cli(line, "--index", index).refused("--index", "not both")
