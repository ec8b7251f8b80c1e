"""`klfig check` passes, and fails when an error is planted."""

import pytest
from support import sample_size, sampled

import klfig
from klfig.maths import bijection, filling, hecke, links, stacking, strips, treesum
from klfig.maths.laurent import monomial

BOTH = ["Methods", "Theorem 6", "Theorem 10", "Theorem 21", "Proposition 31", "Proposition 33"]
CASE_A = [
    *BOTH,
    "Lemma 14",
    "Theorem 15",
    "Corollary 16",
    "Theorem 23",
    "Theorem 27",
    "Proposition 32",
]
CASE_B = [*BOTH, "Theorem 19", "Equation (10)", "Corollary 20", "Theorem 30"]


@sampled(2)
@pytest.mark.parametrize("m", [None, 1, 2, 3])
def test_every_statement_holds(m):
    n = sample_size(5, 6)
    results = list(klfig.check(n, m=m))
    assert sorted(result.name for result in results) == sorted(CASE_B if m else CASE_A)
    assert all(result and result.instances for result in results)
    assert results[1].instances == 4**n


def spoil(monkeypatch, module, name, change):
    real = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: change(real(*given), *given))


def wrong_strip_weight(monkeypatch):
    spoil(
        monkeypatch,
        strips,
        "strip_weight",
        lambda w, _, rule, m: (w[0] + 2 * (rule == "I"), *w[1:]),
    )


def wrong_flip(monkeypatch):
    def change(vector, block, m):
        return vector | {"1": monomial(-7)} if block.kind == "line" else vector

    spoil(monkeypatch, links, "block_vector", change)


def wrong_definition(monkeypatch):
    spoil(
        monkeypatch,
        hecke,
        "polynomial",
        lambda p, a, b, *_: p + int(a == "1112" and b == "2212") + int(a == "1111" and b == "2211"),
    )


def wrong_tree_sum(monkeypatch):
    monkeypatch.setitem(treesum.EXPONENTS, "", (2, 0))


def wrong_filling(monkeypatch):
    spoil(monkeypatch, filling, "filling", lambda r, _: {box: min(p, 2) for box, p in r.items()})


def wrong_bijection(monkeypatch):
    spoil(monkeypatch, bijection, "from_link_labels", lambda labels, tree, on_links: on_links)


def no_rule_b(monkeypatch):
    monkeypatch.setattr(stacking, "rule_b", lambda *_: [])


PLANTED = [
    (
        wrong_strip_weight,
        None,
        {"Methods", "Theorem 10", "Theorem 21", "Theorem 27", "Proposition 33"},
    ),
    (wrong_flip, None, {"Methods", "Lemma 14", "Theorem 15", "Corollary 16"}),
    (wrong_flip, 2, {"Methods", "Theorem 19", "Equation (10)", "Corollary 20"}),
    (
        wrong_definition,
        None,
        {"Methods", "Theorem 6", "Corollary 16", "Theorem 21", "Proposition 31", "Proposition 32"},
    ),
    (wrong_definition, 2, {"Methods", "Theorem 6", "Corollary 20", "Theorem 21", "Proposition 31"}),
    (wrong_tree_sum, 1, {"Methods", "Theorem 30", "Proposition 33"}),
    (wrong_filling, None, {"Theorem 23"}),
    (wrong_bijection, None, {"Proposition 33"}),
    (
        no_rule_b,
        1,
        {"Methods", "Theorem 10", "Corollary 20", "Theorem 21", "Theorem 30", "Proposition 33"},
    ),
]


@pytest.mark.parametrize(("plant", "m", "failing"), PLANTED)
def test_a_planted_error_fails_the_statements_that_it_touches(cli, monkeypatch, plant, m, failing):
    plant(monkeypatch)
    status, out, _ = cli("check 4" + (f" -m {m}" if m else ""))
    assert status == 1
    assert {line[:15].strip() for line in out.splitlines() if "FAILED" in line} == failing
    assert out.count("counterexample: ") == len(failing)


@pytest.mark.parametrize("case", [None, 1])
def test_every_statement_that_check_prints_has_an_error_planted(case):
    planted = [failing for _, m, failing in PLANTED if (m is None) == (case is None)]
    assert set().union(*planted) >= {result.name for result in klfig.check(2, m=case)}
