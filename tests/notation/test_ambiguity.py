"""Ambiguous input is refused, and the advice is followed here to see what it gives."""

import json
import re
import shlex
import warnings
from itertools import permutations, product

import pytest
from support import sampled

import klfig
from klfig.manuscript import answers
from klfig.manuscript.record import Entry, Record

WEIGHTS = ["".join(marks) for marks in product("v^", repeat=4)]
PATHS = ["(())", "()()"]


def heard(function, *arguments, **options):
    """The result of a call or None, and a list with its refusal or its warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            return function(*arguments, **options), [str(each.message) for each in caught]
        except klfig.InputError as error:
            return None, [str(error)]


@pytest.fixture
def run(cli):
    return lambda line: cli("", *shlex.split(line))


def the_warning(result):
    (line,) = result.err.splitlines()
    assert result.status == 0
    assert line.startswith("klfig: warning: ")
    return line


def picture(kind, *arguments, **options):
    hidden = "type" if "type" in options else ()
    return json.loads(getattr(klfig.draw, kind)(*arguments, **options, hide=hidden).json())["items"]


def drawing(kind, *first):
    return lambda *words, **options: picture(kind, *first, *words, **options)


def coefficients(*words, **options):
    return klfig.basis(*words, **options).coefficients


def strips(*words, **options):
    return [each.strips for each in klfig.configurations(*words, **options)]


def block_of(element, sign):
    """The type A that has this element, or None."""
    ones = klfig.word(element, sign=sign).count("1")
    return f"A3/{ones}" if 0 < ones < 4 else None


@sampled(2)
@pytest.mark.parametrize(
    ("result", "signs"),
    [
        (coefficients, "+-"),
        (drawing("shape"), "+-"),
        (drawing("filling"), "+"),
        (drawing("links"), "+-"),
        (drawing("dual"), "+-"),
        (drawing("blocks"), "-"),
        (drawing("action", 2), "-"),
        (lambda word, **options: klfig.word(word, to="partition", **options), "+-"),
    ],
)
def test_a_lone_element_is_refused_just_where_type_a_differs(result, signs):
    for element, sign in product([*WEIGHTS, *PATHS], signs):
        found, said = heard(result, element, sign=sign)
        in_type_b = result(element, sign=sign, type="B4")
        assert said or found == in_type_b
        if block := block_of(element, sign):
            assert bool(said) == (result(element, sign=sign, type=block) != in_type_b)
            assert all(f"{block} for type A" in line and "B4 for type B" in line for line in said)
        for suggested in re.findall(r"[ABD]\d[/\d]*", "".join(said)):
            assert heard(result, element, sign=sign, type=suggested)[1] == []


@pytest.mark.parametrize("result", [klfig.poly, strips])
def test_a_pair_of_weights_is_refused_only_if_it_leaves_its_block(result):
    for alpha, beta in product(WEIGHTS, repeat=2):
        found, said = heard(result, alpha, beta)
        if alpha.count("v") != beta.count("v"):
            assert len(said) == bool(result(alpha, beta, type="B4"))
        elif block := block_of(alpha, "+"):
            assert (found, said) == (result(alpha, beta, type=block), [])
        for suggested in re.findall(r"[ABD]\d[/\d]*", "".join(said)):
            assert heard(result, alpha, beta, type=suggested)[1] == []


@pytest.mark.parametrize("kind", ["strips", "tree", "bijection"])
def test_a_figure_of_one_block_is_refused_just_where_type_a_differs(kind):
    for alpha, beta, sign in product(WEIGHTS, WEIGHTS, "+-"):
        if alpha.count("v") == beta.count("v") == 2 and klfig.leq(alpha, beta):
            options = {"sign": sign} | ({"rule": "I"} if kind == "strips" else {})
            in_a, in_b = (picture(kind, alpha, beta, **options, type=t) for t in ("A3/2", "B4"))
            found, said = heard(picture, kind, alpha, beta, **options)
            assert (found, len(said)) == ((in_a, 0) if in_a == in_b else (None, 1))


def test_the_advice_for_a_weight_gives_each_basis(run):
    assert run("basis ^^v --sign - --v").refused("--type A2/1 for type A", "B3 for type B")
    assert run("basis ^^v --sign - --v --type B3").out.count("m_") == 4
    assert run("basis ^^v --sign - --v --type A2/1") == (0, "C_122^- = m_122\n", "")


def test_cups_without_a_type_are_of_type_a():
    for weight in WEIGHTS:
        if block := block_of(weight, "+"):
            assert heard(picture, "cups", weight) == (picture("cups", weight, type=block), [])


@pytest.mark.parametrize("kind", ["links", "shape", "filling", "dual"])
def test_a_first_line_in_weights_draws_the_same_figure_again(kind):
    for word in klfig.words(3):
        figure = getattr(klfig.draw, kind)(word).styled(notation="weight")
        again = klfig.figure(figure.command)
        assert again == figure
        assert json.loads(again.json())["items"] == json.loads(figure.json())["items"]


def test_a_stored_snippet_in_weights_keeps_its_type():
    opened = klfig.figure("% klfig draw shape 'v^^' --notation weight\n% klfig format 1\n")
    assert opened.command == "klfig draw shape 'v^^' --type B3 --notation weight --hide type"
    assert json.loads(opened.json())["items"] == picture("shape", "221")


def test_a_partition_of_sage_is_not_taken_for_a_word():
    partition = type("Partition", (list,), {"__module__": "sage.combinat.partition"})([2, 1])
    assert "give a `type`, and for the word, give '21'" in heard(klfig.word, partition)[1][0]
    assert klfig.word(partition, type="B2") == "22"


@pytest.mark.parametrize(
    "line",
    [
        "poly vvvv vv^^",
        "poly vvvv vv^^ --count",
        "poly vvvv vv^^ --inverse --sign -",
        "list strips vvvv vv^^",
        "list labellings vvvv vv^^",
        "judge 2,1 --type B2 --between 11 2,1",
        "gallery vvv v^^ --notation weight -o g.html",
        "draw strips vvv v^^ --all --notation weight",
        "draw shape v^^ --inner vvv",
        "draw shape '(()(()))()()'",
        "draw bruhat 3 --poly v^^",
        "draw bruhat 3 --interval ^^v v^^",
        "draw dual vv^",
        "word 2,1 --type B2",
        "word v^^v^",
        "word '(1 3 2)' --type A2/2 --notation permutation",
        "draw links '(1 3 2)' --type A2/2 --notation permutation",
        "draw cups '(1,3,2)' --type A2/2 --notation permutation",
        "poly '(1 3 2)' '(1 3 2)' --type A2/2 --notation permutation",
    ],
)
def test_each_command_refuses_two_meanings(run, line):
    assert run(line).refused("give ")


@pytest.mark.parametrize(
    "line",
    [
        "basis ^^v -m 1",
        "basis ^^v --factorized",
        "draw action 3 ^^v",
        "draw strips '((()))' '()()()'",
        "draw shape '()()()' --inner '((()))'",
        "draw cups '(())'",
        "draw cups v^ ^v",
        "draw cups '2^3'",
        "draw path '(())'",
        "draw shape 2,1",
        "poly 1,1 2,1 --type B2",
        "draw bruhat 2 --poly () --notation partition",
        "poly 122 211",
        "poly 221 111 --sign -",
        "table 3 --notation weight",
        "gallery -n 2 --notation weight -o g.html",
        "word 1,3,2 --type A2/2 --notation permutation",
        "word '(2 3 1)' --type A2/2 --notation permutation",
    ],
)
def test_other_input_is_in_no_doubt(run, line):
    assert run(line)[::2] == (0, "")


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_advice_for_a_cycle_gives_its_coset(k):
    options, advised = {"type": f"A3/{k}", "notation": "permutation"}, 0
    for line in permutations(range(1, 5)):
        if sorted(line[:k]) + sorted(line[k:]) != list(line):
            continue
        found, said = heard(klfig.word, f"({' '.join(map(str, line))})", **options)
        assert said or found == klfig.word(line, **options)
        cycle = [line[(line.index(i) + 1) % 4] for i in range(1, 5)]
        again, ones = found, k
        if said:
            assert f"one-line notation, give {','.join(map(str, line))}," in said[0]
            ((text, other),) = re.findall(r"cycle, give ([\d,]*\d)(?: with `type` A3/(\d))?", *said)
            ones, advised = int(other or k), advised + 1
            again = klfig.word(text, type=f"A3/{ones}", notation="permutation")
        assert {i for i, letter in enumerate(again, 1) if letter == "1"} == set(cycle[:ones])
    assert advised


def test_the_advice_for_a_list_gives_the_partition(run):
    assert run("basis 2,1 --type B2").refused("word, give 21,", "give --notation partition")
    advised = run("word 2,1 --type B2 --notation partition")
    assert advised.out.startswith("word         22\n")
    assert not advised.err
    # Under that notation, the plain word beside it would be refused.
    for word in ("11", "UU"):
        assert run(f"poly {word} 2,1 --type B2").refused("give the word 22")
    assert "reduced word" in heard(klfig.word, [1, 2], type="B2")[1][0]


@pytest.mark.parametrize("options", ["", "--sign -", "--inverse", "--sign - --count"])
def test_a_zero_is_warned_of_just_where_the_other_order_gives_more(run, options):
    words = ["".join(letters) for letters in product("12", repeat=3)]
    results = {pair: run("poly {} {} ".format(*pair) + options) for pair in product(words, words)}
    for (alpha, beta), result in results.items():
        if result.out == "0\n" != results[beta, alpha].out:
            assert f"{alpha} is above {beta}" in the_warning(result)
        else:
            assert result[::2] == (0, "")


def test_a_program_gets_its_zeros_in_silence(run):
    assert heard(klfig.poly, "21", "12") == (0, [])
    assert heard(strips, "21", "12") == ([], [])
    assert "exchange the two" in the_warning(run("list strips 21 12"))


SPELT = [
    ("'((()))'", "'()()()'", ""),
    ("UUDD", "UDUD", ""),
    ("'^^vv'", "'^v^v'", "--type A3/2"),
    ("'1^2 2^2'", "'(12)^2'", ""),
    ("e", "'s1 s2'", "--type B2"),
    ("0", "'2,1'", "--type D4 --notation partition"),
]


@pytest.mark.parametrize(("low", "high", "options"), SPELT)
@pytest.mark.parametrize(
    "line",
    [
        "draw strips {0} {1}",
        "draw tree {0} {1}",
        "draw bijection {0} {1}",
        "draw inversion {0} {1} {1} --sign +",
        "draw shape --inner {0} {1}",
        "draw stack 1,0 --between {0} {1}",
        "judge 1,0 --between {0} {1}",
        "gallery {0} {1} -o g.html",
    ],
)
def test_a_refusal_quotes_the_pair_and_suggests_the_other_order(run, line, low, high, options):
    refused = run(f"{line.format(high, low)} {options}")
    assert refused.refused(f"{high} is not below {low} in the Bruhat order; exchange the two")
    assert "no region" not in run(f"{line.format(low, high)} {options}").err


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("draw strips 122 211", "the other order has none either"),
        ("poly '(())' ^v", "'(())' has 4, '^v' has 2"),
        ("draw shape '(())' --inner UD", "UD has 2, '(())' has 4"),
        ("draw strips '(())' '()()' --index 9", "the pair '(())' ≤ '()()'"),
        (
            "draw cups 1 2,1 --type A3/2 --notation partition",
            "'2,1' does not orient the cup diagram of 1:",
        ),
        ("draw cups 12 21", "so exchange the two"),
        ("draw cups 21 11", "its ends must point opposite ways\n"),
        ("draw cups 21 21 --caps 12", "21 does not orient the cap diagram of 12"),
        ("draw strip 21", "21 is not a ballot path"),
        ("word '(1 3)' --type A2/1 --notation permutation", "one-line notation, not as a cycle"),
        ("draw bruhat 3 --poly UD", "UD has 2 letters"),
        ("poly '(())' '()()' --type A3/1", "has 2 of the letter (,"),
        ("basis UUUD --type A3/2 --sign -", "has 1 of the letter D,"),
    ],
)
def test_other_refusals_speak_as_the_user_did(run, line, phrase):
    assert run(line).refused(phrase)


def test_sync_places_each_doubt_at_its_request():
    requests = [("draw", "shape (())"), ("poly", "21 12"), ("poly", "2,1 2,1 --type B2")]
    entries = (
        Entry(str(k), kind, "", k, "a.tex", words) for k, (kind, words) in enumerate(requests, 1)
    )
    found = answers.answer_all(Record(tuple(entries)))
    (shape, partition), (order,) = (
        [each.message for each in part] for part in (found.errors, found.warnings)
    )
    assert [each.entry.line for each in (*found.errors, *found.warnings)] == [1, 3, 2]
    assert "--type A3/2" in shape
    assert "21 is above 12" in order
    assert "--notation partition" in partition


def test_cups_run_against_links():
    for letters in product("12", repeat=5):
        word = "".join(letters)
        cups = json.loads(klfig.draw.cups(word).json())["cups"]
        (links,) = json.loads(klfig.draw.links(word).json())["items"]
        assert sorted([6 - j, 6 - i] for i, j, _ in cups) == sorted(links["arcs"])


def test_weights_of_two_lengths_are_refused_by_name(cli):
    assert cli("draw shape v^^v^ --inner ^v^vv^").refused("number of letters")
