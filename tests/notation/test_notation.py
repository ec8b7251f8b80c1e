"""Words as people type or paste them, and requests as authors write them."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import sample_size

import klfig
from klfig.figures import kinds, tokenizer
from klfig.manuscript import formula_answers

TYPED = [
    "211212", "2,1,1,2,1,2", "2 1 1 2 1 2", "(2, 1, 1, 2, 1, 2)", "[2,1,1,2,1,2]", "{211212}",
    "$211212$", "m_{211212}", "$m_{211212}$", r"\(211212\)", r"|211212\rangle", "2 1^2 2 1 2",
    "21^{2}212", "21²212", "21(12)^2", r"2\,1^2\,212", "２１１２１２", "211\xa0212", "211212\r",
    "\ufeff211\u200b212\n", "DUUDUD", "duUdud", "DU^2DUD", "['2', '1', '1', '2', '1', '2']",
]  # fmt: skip


@pytest.mark.parametrize("typed", TYPED)
def test_a_typed_word_gives_what_a_clean_one_does(cli, typed):
    assert klfig.word(typed) == "211212"
    assert cli("poly 1⁶", typed) == cli("poly 111111 211212")
    assert cli("draw strips 1^6", typed) == cli("draw strips 111111 211212")


def test_other_notations():
    assert klfig.word("1^{12}") == klfig.word("1¹²") == klfig.word("1^(12)") == "1" * 12
    assert klfig.word("DUU", sign="-") == "122"
    assert klfig.word([2, 1, 1]) == klfig.word(iter((2, 1, 1))) == klfig.word(211) == "211"
    assert klfig.word("(" * 50_000 + "12" + ")" * 50_000) == "12"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1^12", "write ^{12}"),
        ("0110", "word in 0 and 1"),
        ([0, 1], "word in 0 and 1"),
        ("1231", "letter '3'"),
        ("12UD", "mixes"),
        ("", "empty"),
        ("1^0", "empty"),
        ("(12", "never closed"),
        ("(12]", "closes no bracket"),
        ("^2", "follows no letter"),
        ("1^2^2", "follows no letter"),
        ("1^{-2}", "whole number"),
        ("1^{" + "9" * 5000 + "}", "past the limit"),
        ("(" * 99 + "1" + ")^9" * 99, "past the limit"),
        pytest.param(10**5000, "past the limit", id="huge integer"),
        (iter(lambda: 1, None), "past the limit"),
        ([1, 12], "holds 12"),
        ([1.0, 2.0], "holds 1.0"),
        ({1, 2}, "a word is a string or a sequence"),
        (None, "a word is a string or a sequence"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else None,
)
def test_a_bad_word_is_refused_with_its_cause(typed, said):
    with pytest.raises(klfig.InputError) as error:
        klfig.word(typed)
    assert said in str(error.value)
    assert len(str(error.value)) < 300


@given(
    st.lists(st.tuples(st.sampled_from("12"), st.integers(1, 12)), min_size=1, max_size=9),
    st.data(),
)
def test_powers_and_separators_change_nothing(runs, data):
    forms = st.sampled_from(["{0}^{{{1}}}", "({0})^({1})", "[{0}]^{{ {1} }}"])
    gaps = st.sampled_from(["", " ", ",", "\xa0", r"\,"])
    typed = "".join(data.draw(forms).format(*run) + data.draw(gaps) for run in runs)
    assert klfig.word(typed) == "".join(letter * times for letter, times in runs)


@settings(max_examples=500)
@given(st.text() | st.text("12UD0^{}()[]$_m\\ ,²⁹９"))
def test_any_text_is_a_word_or_one_line_of_refusal(text):
    try:
        word = klfig.word(text)
    except klfig.InputError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert set(word) <= {"1", "2"}
        assert klfig.word(word) == word


PIECES = [
    "1", "2", "0", "-1", "3", "11", "21", "22", "111", "212", "221", "1^3", "UD", "1,0", "2,1:U",
    "{", "}", "'", '"', "$", "{}", "--", "-", "+", "nan", "1e9", "9" * 30, "é", "\\", "-m", "-n",
    "-o", "--help", "--sign", "--rule", "II", "--index", "--all", "--inner", "--between", "--scale",
    "--caption", "--interval", "--poly", "--vertex", "links", "--weights", "--count",
    "--factor", "--q",
]  # fmt: skip
FIGURES = [
    "shape 212", "strip UD", "strips 111 212", "stack 1,0", "links 221", "tree 111 211",
    "dual 121", "bijection 111 221", "inversion 11 21 22", "bruhat 3", "action 1 22", "blocks 22",
]  # fmt: skip
SOUND = ["--scale 0.5", "--caption {a b}", "--zoom 2"]


def answer(ask, request):
    with contextlib.suppress(klfig.InputError):
        return ask(request)


@pytest.mark.filterwarnings("ignore::klfig.KlfigWarning")
@settings(max_examples=sample_size(250, 1000))
@given(
    st.sampled_from([*FIGURES, *kinds.TYPED, "111 212", ""]),
    st.lists(st.sampled_from(SOUND), max_size=2),
    st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=4),
)
def test_a_sound_request_is_answered_and_any_other_answered_or_refused(opening, sound, words):
    request = " ".join([opening, *sound, *words])
    snippet = answer(lambda text: klfig.figure(text).tikz(), request)
    formula = answer(formula_answers.formula, request)
    if snippet is not None:
        assert snippet.startswith("% klfig draw ")
        assert snippet.endswith("}%\n")
    if formula is not None:
        assert set(formula) <= set("0123456789tqN_^{}()+- ")
    if opening in FIGURES:
        first = klfig.figure(" ".join([opening, *sound])).command.split()
        assert first[2] == opening.split()[0]
        assert {each.split()[0] for each in sound} <= set(first)
    if opening == "111 212" and not (sound or words):
        assert formula == "1 + t^2"


def test_a_request_splits_outside_brackets_and_quotes():
    words = tokenizer.split(""" strips  {1 1} (2, 1) "a (b" $1 2$ 1^{1 2} it's """)
    assert words == ["strips", "1 1", "(2, 1)", "a (b", "$1 2$", "1^{1 2}", "it's"]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("cups 2211~2121", ["cups", "2211", "2121"]),
        ("links 21~--numbers~-m~1", ["links", "21", "--numbers", "-m", "1"]),
        ("links {2~1} '2~1'", ["links", "2~1", "2~1"]),
        ("--caption~Figure~1 --label=arc-1=a~b", ["--caption", "Figure~1", "--label=arc-1=a~b"]),
    ],
)
def test_a_tie_separates_arguments_except_in_brackets_and_text(text, tokens):
    assert tokenizer.split(text) == tokens
