"""Lists and ranges of indices choose those configurations, and their sum is not called P."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import klfig
from klfig.notation.indices import read_indices

PAIR = "111111", "211212"


@given(st.lists(st.tuples(st.integers(1, 30), st.integers(0, 4)), min_size=1))
def test_every_spelling_gives_the_same_set(runs):
    expected = sorted({k for first, more in runs for k in range(first, first + more + 1)})
    pieces = [f"{first}-{first + more}" for first, more in runs]
    indices = read_indices(", ".join(pieces))
    assert (list(indices), indices.count) == (expected, len(expected))
    assert indices == read_indices(pieces) == read_indices(expected) == read_indices(str(indices))


@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_a_grid_has_the_chosen_configurations_under_their_own_numbers(cli, kind):
    draw, chosen = getattr(klfig.draw, kind), [1, 3, 4, 8]
    figure = draw(*PAIR, index=chosen, total=True)
    data, key = json.loads(figure.json()), "labels" if kind == "tree" else "strips"
    alone = [json.loads(draw(*PAIR, index=k).json()) for k in chosen]
    assert data["labellings" if kind == "tree" else "configurations"] == [a[key] for a in alone]
    assert klfig.Polynomial(data["terms"]) == klfig.Polynomial([a["terms"][0] for a in alone])
    assert sorted({int(re.match(r"panel-(\d+)", part)[1]) for part in figure.parts}) == chosen
    typed = cli(f"draw {kind} 111111 211212 --index 8 --index 3-4,1 --total --format svg").out
    assert typed == figure.svg() == klfig.figure(figure.tikz()).svg()


def test_only_the_whole_sum_is_called_the_polynomial():
    part, whole = (klfig.draw.strips(*PAIR, index=i, total=True) for i in ("1-7", "1-8"))
    assert whole == klfig.draw.strips(*PAIR, all=True, total=True)
    assert "P^+" in whole.tikz().replace("{+}", "+")
    assert "P^" not in part.tikz()
    assert "Sum of these 7 (of 8)" in part.tikz().split(r"\tikzpic", 1)[1]


def test_the_limits_count_only_what_is_chosen():
    far = klfig.draw.strips("1^{40}", "2^{16}(112)^{8}", index=[1, 10**12])
    assert json.loads(far.json())["indices"] == [1, 10**12]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("draw strips 111 211 --index 2,4", "numbered 1 to 3"),
        ("draw strips 111 211 --index 0-2", "at least 1"),
        ("draw strips 111 211 --index 3-1", "smaller end"),
        ("draw strips 111 211 --index 1,,2", "a list such as 1,3-5"),
        ("draw strips 111 211 --index 1 --all", "not both"),
        ("draw strips 1^{40} 2^{16}(112)^{8} --index 1-1000000000000", "past the limit"),
        ("draw inversion 112112 212112 222122 --index 1,2", "one configuration"),
        ("poly 111 211 --index 1 --index 2", "one configuration"),
    ],
)
def test_a_bad_choice_is_refused(cli, line, cause):
    assert cli(line).refused(cause)
