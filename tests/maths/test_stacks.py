"""Validation, search and numbering of configurations, checked against each other."""

import json
import random
import tracemalloc
from collections import deque
from itertools import islice, product

import pytest
from support import CASES, ci_only, pairs, sample_size, sampled

import klfig
from klfig.maths import rules
from klfig.maths.shapes import skew_shape

cases = pytest.mark.parametrize("m", CASES)
HUGE = "1^{40}", "2^{16}(112)^{8}"


def tilings(boxes):
    """Every cut of a set of boxes into chains, with no regard to any rule."""
    if not boxes:
        yield ()
        return
    chains = [(min(boxes),)]
    for chain in chains:
        x, y = chain[-1]
        chains += [(*chain, box) for box in ((x + 1, y + 1), (x + 1, y - 1)) if box in boxes]
        yield from ((chain, *rest) for rest in tilings(boxes - set(chain)))


@sampled(6)
@cases
@pytest.mark.parametrize(("sign", "rule"), list(product("+-", ("I", "II"))))
def test_the_judge_passes_exactly_the_listed_stacks(sign, rule, m):
    for a, b in pairs(4):
        region = skew_shape(a, b, 1 if sign == "+" else -1)
        passed = [
            s for s in tilings(set(region.boxes())) if not rules.violations(s, rule, 4, m, region)
        ]
        listed = [c.strips for c in klfig.configurations(a, b, sign=sign, m=m, rule=rule)]
        assert sorted(listed) == sorted(passed)


@pytest.mark.parametrize(
    ("strips", "options", "broken"),
    [
        ("2,-1:U 3,-2 4,-1", {"n": 4}, "0"),
        ("1,0:UD 2,-1", {"between": ("121", "212")}, "tiling"),
        ("2,1:DU", {}, "tiling"),
        ("2,1:UD 3,2", {}, "tiling"),
        ("3,2 3,-2", {}, "tiling"),
        ("1,0:UD 2,-1", {"between": ("111", "222"), "rule": "II"}, "tiling"),
        ("1,0:UD 2,-1", {"n": 4}, "I(a)"),
        ("1,0:U", {"m": 1}, "I(b)"),
        ("1,0:UU", {"m": 1}, "I(b)"),
        ("1,0 2,1", {"rule": "II"}, "II(a)"),
        ("1,0:U", {"rule": "II", "m": 1}, "II(b)"),
    ],
)
def test_the_judge_names_the_broken_rule(strips, options, broken):
    verdict = klfig.judge(strips.split(), **options)
    assert not verdict
    assert verdict.weight is None
    assert verdict.violations[0].rule == broken
    assert str(verdict).splitlines()[0] in verdict.figure(dividers=True, weights=True).tikz()


def test_a_stack_is_given_by_boxes_in_any_notation():
    forms = ["2,1:UD", "2,1 3,2 4,1", "(4, 1), (3, 2), (2, 1)", [(2, 1), [3, 2], (4, 1)]]
    verdicts = {klfig.judge([form]) for form in forms}
    assert len(verdicts) == 1
    assert verdicts.pop().weight == klfig.t**2


def test_judge_and_draw_from_the_command(cli):
    assert cli("judge 1,0:UD 2,-1 -n 4 --rule II")[0] == 0
    status, out, _ = cli("judge 1,0:UD 2,-1 -n 4")
    assert status == 1
    assert out.startswith("Rule I(a) is broken: the cells just below strip 1")
    status, out, err = cli("draw stack 1,0:UD 2,-1 -n 4")
    assert status == 0
    assert "/klfig/fault/" in out
    assert "Rule I(a) is broken" in err
    assert cli("judge 1,1").refused("(1, 1) is not the centre of a box")
    assert cli("judge 1,0,2").refused("cannot read the strip")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_file_of_strips_survives_its_encoding(here, encoding, end):
    expected = (((2, 1), (3, 2), (4, 1)), ((3, 0),))
    space = " " if encoding == "cp1252" else "\xa0"
    lines = f"# Bézier\n2,1{space}3,2 4,1\n\n3,0\n"
    for text in (lines, json.dumps({"strips": expected}, indent=1)):
        (here / "s.txt").write_bytes(text.replace("\n", end).encode(encoding))
        assert klfig.read_strips("s.txt") == expected


def test_a_listed_line_in_a_file_is_its_configuration_or_is_refused(cli, here):
    listed = (
        cli("list strips 1111 2211").out.splitlines() + cli("list strips 111 211").out.splitlines()
    )
    read = 0
    for line in listed:
        tokens = line.split("  ")[-1].split()
        (here / "s.txt").write_text(f"# a stack\n{' '.join(tokens)}\n")
        if (found := cli("judge --file s.txt")).status == 2:
            assert found.refused("one strip or 3 single boxes", "write 1,0:UU")
        else:
            assert found == cli("judge", *tokens)
            read += 1
        (here / "s.txt").write_text(line)  # with its index and weight
        assert cli("judge --file s.txt").refused("cannot read the strip")
    assert read == len(listed) - 1


@sampled(2)
@cases
def test_an_index_leads_to_its_place_in_the_list(m):
    for a, b in [*pairs(5), ("1" * 11, "22212121211"), ("1" * 10, "2221211221")]:
        labellings, listed = klfig.labellings(a, b, m=m), list(klfig.configurations(a, b, m=m))
        in_order = [tuple(labelling.labels.values()) for labelling in labellings]
        assert in_order == sorted(set(in_order))
        assert len(in_order) == len(labellings)
        for c in random.Random(b).sample(listed, sample_size(min(60, len(listed)), len(listed))):
            labelling = labellings.at(c.index)
            assert labelling.configuration == c
            assert c.labelling == labelling
            assert labellings.from_labels(labelling.labels) == labelling
            assert labellings.from_link_labels(labelling.link_labels) == labelling
            assert labellings.from_strips(c.strips) == labelling


@cases
def test_any_index_of_a_huge_pair_is_a_configuration(m):
    labellings, rng = klfig.labellings(*HUGE, m=m), random.Random(1)
    assert labellings.count > 10**9
    for index in [1, labellings.count, *(rng.randrange(1, labellings.count) for _ in range(5))]:
        labelling = labellings.at(index)
        verdict = klfig.judge(labelling.configuration.strips, between=HUGE, m=m)
        assert verdict.weight == labelling.weight
        assert labellings.from_strips(verdict.strips).index == index


def test_a_wrong_labelling_is_refused():
    labellings = klfig.labellings("11111111", "22111211", m=2)
    with pytest.raises(klfig.InputError, match=r"position 5 would have the label 1"):
        labellings.from_labels({3: 0, 5: 1, 7: 2, 8: 2})
    with pytest.raises(klfig.InputError, match=r"each position in \[3, 5, 7, 8\]"):
        labellings.from_labels({3: 0})
    with pytest.raises(klfig.InputError, match="no strip covers"):
        labellings.from_strips(["1,0"])


@ci_only
def test_memory_does_not_grow_with_the_list():
    def peak(count):
        lines = klfig.configurations("1^{14}", "22221121121211").lines("json")
        tracemalloc.start()
        deque(islice(lines, count), maxlen=0)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(3000) < 2 * peak(300) + 200_000
