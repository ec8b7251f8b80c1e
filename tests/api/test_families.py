"""Lists of words, intervals drawn alone, and the exchange of polynomials with SymPy."""

import random
from itertools import product

import pytest
import sympy
from drawn import having, value

import klfig

TYPES = {"B4": 16, "A4/2": 10, "D5": 16}  # The number of elements of each.


def steps_up(word, type="B"):
    """Return the words that one generator makes longer, from its action on the letters."""
    found = {word[:i] + "21" + word[i + 2 :] for i in range(len(word)) if word[i : i + 2] == "12"}
    end = {"A": "none", "B": "1", "D": "11"}[type[0]]
    return found | ({word[: -len(end)] + "2" * len(end)} if word.endswith(end) else set())


def distances(word, type):
    """Return the number of steps up to each word above this one."""
    found, rank, k = {}, {word}, 0
    while rank:
        found |= dict.fromkeys(rank, k)
        rank, k = {up for each in rank for up in steps_up(each, type)}, k + 1
    return found


@pytest.mark.parametrize("type", TYPES)
def test_words_lengths_and_intervals_follow_the_generators(type):
    words = klfig.words(type=type)
    above = {word: distances(word, type) for word in words}
    assert len(words) == TYPES[type]
    assert {word: klfig.length(word, type=type) for word in words} == above[words[0]]
    for alpha, beta in product(words, words):
        expected = [word for word in words if word in above[alpha] and beta in above[word]]
        assert klfig.interval(alpha, beta, type=type) == expected


@pytest.mark.parametrize("notation", ["reduced", "partition", "permutation", "weight"])
def test_the_results_are_read_back_with_the_same_keywords(notation):
    keywords = {"type": "A4/2", "notation": notation}
    words = klfig.words(**keywords)
    assert [klfig.word(word, **keywords) for word in words] == klfig.words(type="A4/2")
    assert klfig.interval(words[0], words[-1], **keywords) == words


def test_huge_or_unreadable_lists_are_refused():
    with pytest.raises(klfig.LimitError):
        klfig.words(100)
    with pytest.raises(klfig.LimitError):
        klfig.interval("1" * 100, "2" * 100)
    with pytest.raises(klfig.LimitError, match="the interval has"):
        klfig.draw.bruhat(between=("1" * 100, "2" * 100))
    with pytest.raises(klfig.InputError, match="give a `type`"):
        klfig.words(3, notation="partition")


@pytest.mark.parametrize(("n", "steps"), [(3, 0), (10, 4), (40, 0), (40, 3), (100, 4)])
def test_an_interval_alone_has_its_vertices_covers_and_polynomials(n, steps):
    rng = random.Random(n)
    alpha = beta = "".join(rng.choices("12", k=n))
    for _ in range(steps):
        beta = rng.choice(sorted(steps_up(beta)))
    words, covers = {alpha}, set()
    for _ in range(steps):
        covers |= {(a, b) for a in words for b in steps_up(a) if klfig.leq(b, beta)}
        words |= {b for _, b in covers}
    figure = klfig.draw.bruhat(between=(alpha, beta), poly=beta)
    assert {e.part for e in having(figure, role="cover")} == {f"cover-{a}-{b}" for a, b in covers}
    shown = {e.part: value(e.text.partition("=")[2]) for e in having(figure, role="weight")}
    assert shown == {f"vertex-{word}": klfig.poly(word, beta).sympy() for word in words}
    assert klfig.figure(figure.command) == figure


def test_a_long_word_is_written_with_powers():
    figure = klfig.draw.bruhat(between=["1^{20}212^{18}"] * 2)
    assert [each.text for each in having(figure, role="label")] == ["1^(20)212^(18)"]


def test_the_other_options_must_fit_the_interval():
    with pytest.raises(klfig.InputError, match="leave out N"):
        klfig.draw.bruhat(4, between=("112", "211"))
    with pytest.raises(klfig.InputError, match="must lie between"):
        klfig.draw.bruhat(between=("112", "211"), interval=("111", "121"))


@pytest.mark.parametrize("options", [{}, {"v": True}, {"inverse": True}])
def test_sympy_writes_a_polynomial_as_latex(options):
    p = klfig.poly("111", "211", **options)
    assert sympy.latex(p) == p.latex()


def test_a_combination_takes_sympy_coefficients():
    t, t_N = sympy.symbols("t t_N", positive=True)
    given = {
        "21": (t**2 - t**-2) / (t - 1 / t),
        "12": -3 * (t_N + 1) / t,
        "11": sympy.Integer(2),
        "22": t - t,
    }
    own = {"21": klfig.t + klfig.t**-1, "12": -3 * (klfig.t_N + 1) * klfig.t**-1, "11": 2}
    assert klfig.draw.combination(given) == klfig.draw.combination(own)


@pytest.mark.parametrize(
    "text", ["q", "t/2", "sqrt(t)", "1/(1+t)", "2.0*t", "t**t_N", "sin(t)", "t > 1", "oo", "I*t"]
)
def test_any_other_expression_is_refused(text):
    with pytest.raises(klfig.InputError, match="symbols named t and t_N"):
        klfig.draw.combination({"21": sympy.sympify(text)})
