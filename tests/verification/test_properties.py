"""Seeded properties of `verify`. SymPy is the judge of what is true."""

import random
import re
import subprocess
import sys

import pytest
import sympy
from support import sample_size

import klfig
from klfig.notation.setting import NOTATIONS, Setting

T, T_N = sympy.symbols("t t_N")
VARIABLES = {"t": T, "t_N": T_N, "q": T**2, "q_N": T_N**2, "v": 1 / T, "v_N": 1 / T_N}
TYPES = [None, "B4", "C3", "A4/2", "A10/9", "D4", "D5"]


def random_case(rng):
    """Return the options of a setting, and two of its words α ≤ β as they are typed."""
    type = rng.choice(TYPES)
    notations = [n for n in NOTATIONS if n != "permutation" or "A" in str(type)]
    options = {
        "sign": rng.choice("+-"),
        "m": None if "D" in str(type) else rng.choice([None, None, 1, 2, 3]),
        "type": type,
        "notation": rng.choice(notations) if type else None,
    }
    setting = Setting.of(**options)
    beta = rng.choice(setting.words(setting.length(None if type else 5)))
    return options, setting.write(rng.choice(setting.below(beta))), setting.write(beta)


def subscript(element):
    """Return the subscript of a basis element's C, as klfig prints it."""
    return re.match(r"C_(\{.*?\}|.)\^", element.latex())[1].removeprefix("{").removesuffix("}")


def printed_equations(rng):
    """Yield options and a true equation, whose right side is what `poly` or `basis` prints."""
    options, alpha, beta = random_case(rng)
    element = klfig.basis(beta, **options, v=rng.random() < 0.5)
    yield options, element.latex()
    if options["m"] is None and str(options["type"])[0] not in "AD":
        yield options, klfig.basis(beta, **options, factorized=True).latex()
    name = f"P_{{{subscript(klfig.basis(alpha, **options))},{subscript(element)}}}"
    p = klfig.poly(alpha, beta, **options)
    in_q = all(i % 2 == j % 2 == 0 for i, j, _ in p.terms) and rng.random() < 0.5
    yield options, f"{name} = {p.latex(factor=rng.random() < 0.5, q=in_q)}"


def judged(latex, m=None):
    """Return SymPy's value of a sum that klfig has printed. Each m_α becomes a symbol."""
    names = {name: x.subs(T_N, T**m) if m else x for name, x in VARIABLES.items()}

    def vector(found):
        return f" x{found[1].encode().hex()} "

    text = re.sub(r"m_(\{(?:[^{}]|\{[^{}]*\})*\}|.)", vector, " ".join(latex.split()))
    text = re.sub(r"\^(?:\{(-?\d+)\}|(\d))", r"**(\1\2) ", text)
    text = re.sub(r"[tqv](_N)?", r" \g<0> ", text)
    text = re.sub(r"(?<=[\w)])\s+(?=[\w(])|(?<=[\d)])(?=\()", "*", text)
    return sympy.sympify(text, names)


def changed(rng, latex):
    """Change one coefficient, exponent, sign or variable, outside the subscripts of words."""
    pieces = re.finditer(r"m_(?:\{(?:[^{}]|\{[^{}]*\})*\}|.)|(\d|[-+](?= )|[tqv](?:_N)?)", latex)
    if not (places := [piece for piece in pieces if piece[1]]):
        return f"2{latex}"
    old = rng.choice(places)
    kind = next(kind for kind in ("123456789", "+-", VARIABLES, "0") if old[1] in kind)
    new = rng.choice([each for each in (*kind,) if each != old[1]] or "1")
    return latex[: old.start()] + new + latex[old.end() :]


def test_what_poly_and_basis_print_verifies_when_read_back():
    rng = random.Random(1)
    for _ in range(sample_size(60, 600)):
        for options, formula in printed_equations(rng):
            assert klfig.verify(formula, **options), (formula, options)


def test_coefficients_in_v_read_back_as_the_same_polynomial():
    rng = random.Random(2)
    for _ in range(sample_size(40, 300)):
        options, alpha, beta = random_case(rng)
        p = klfig.poly(alpha, beta, **options, **{rng.choice(["v", "inverse"]): True})
        assert klfig.Polynomial(p.latex(factor=rng.random() < 0.5)) == p


def test_one_change_is_called_false_exactly_if_it_changes_the_value():
    rng, verdicts = random.Random(3), []
    for _ in range(sample_size(40, 500)):
        for options, formula in printed_equations(rng):
            if "T_" in formula:
                continue
            left, right = formula.split(" = ")
            wrong, m = changed(rng, right), Setting.of(**options).m
            same = sympy.expand(judged(wrong, m) - judged(right, m)) == 0
            assert bool(klfig.verify(f"{left} = {wrong}", **options)) == same, (formula, wrong)
            verdicts.append(same)
    assert verdicts.count(False) > 0.8 * len(verdicts)


def test_one_changed_letter_of_a_word_is_called_false_exactly_if_it_changes_the_value():
    rng = random.Random(4)
    for _ in range(sample_size(40, 400)):
        alpha, beta = ("".join(rng.choices("12", k=5)) for _ in range(2))
        k = rng.randrange(5)
        other = beta[:k] + "21"[int(beta[k]) - 1] + beta[k + 1 :]
        p, true = (klfig.poly(alpha, word, method="hecke") for word in (beta, other))
        assert bool(klfig.verify(f"P_{{{alpha},{other}}} = {p.latex()}")) == (p == true)
        assert not klfig.verify(klfig.basis(beta).latex().replace(beta, other, 1))


def q_integer(n, x, symmetric):
    return (x**n - x**-n) / (x - 1 / x) if symmetric else (1 - x**n) / (1 - x)


def random_expression(rng, depth, symmetric):
    """Return the LaTeX of a factor, and SymPy's function for it at a letter's value k."""
    name, n = rng.choice(list(VARIABLES)), rng.randint(-2, 4)
    x = VARIABLES[name]
    leaves = [
        (f"({n})", lambda k: sympy.Integer(n)),
        (f"{name}^{{k+{n}}}", lambda k: x ** (k + n)),
        (r"q^{k/2}", lambda k: T**k),
        (f"[k+{n}]_{{-{name}}}", lambda k: q_integer(k + n, -x, symmetric)),
        (f"[{n}k]", lambda k: q_integer(n * k, T, True)),
        (
            rf"{{k+{n} \brack 2}}_{{{name}}}",
            lambda k: (
                q_integer(k + n, x, symmetric)
                * q_integer(k + n - 1, x, symmetric)
                / q_integer(2, x, symmetric)
            ),
        ),
    ]
    if not depth:
        return rng.choice(leaves)
    (a, f), (b, g) = (random_expression(rng, rng.randrange(depth), symmetric) for _ in range(2))
    return rng.choice(
        [
            (rf"\left({a} - {b}\right)", lambda k: f(k) - g(k)),
            (f"({a} + {a}{b})", lambda k: f(k) + f(k) * g(k)),
            (rf"\frac{{{a}}}{{{b}}}", lambda k: f(k) / sympy.cancel(g(k))),
            (f"({a})^{{{n}}}", lambda k: sympy.cancel(f(k)) ** n),
            (rf"(\sum_{{k=0}}^{{k}} {a})", lambda k: sympy.Add(*map(f, range(k + 1)))),
            (rf"(\prod_{{k=1}}^{{k}} {a})", lambda k: sympy.Mul(*map(f, range(1, k + 1)))),
        ]
    )


def test_random_expressions_have_the_value_that_sympy_gives():
    rng, checked = random.Random(5), 0
    for _ in range(sample_size(40, 400)):
        symmetric, k = rng.random() < 0.3, rng.randint(0, 2)
        latex, function = random_expression(rng, 3, symmetric)
        options = {"symmetric": symmetric, "where": {"k": k}}
        try:
            klfig.verify(f"{latex} = 0", **options)
        except klfig.InputError as error:
            assert "divides by 0" in str(error), latex
            continue
        above, below = (sympy.latex(part) for part in sympy.fraction(sympy.cancel(function(k))))
        value = rf"\frac{{{above}}}{{{below}}}"
        assert klfig.verify(f"{latex} = {value}", **options), (latex, value)
        assert not klfig.verify(f"{latex} = {value} + t^{{-9}}", **options)
        checked += 1
    assert checked > sample_size(25, 250)


@pytest.mark.parametrize("type", ["B3", "A3/2", "D4"])
@pytest.mark.parametrize("sign", "+-")
def test_the_generators_keep_the_relations_of_their_type(type, sign):
    orders = {"B3": {"12": 3, "23": 4}, "A3/2": {"12": 3, "23": 3}}
    bonds = orders.get(type, {"12": 3, "23": 3, "24": 3})
    setting = Setting.of(type=type)
    generators = "1234"[: setting.group.rank]
    for word in map(setting.long, setting.words(setting.length(None))):
        for i in generators:
            x = "t_N" if (type, i) == ("B3", "3") else "t"
            equations = [f"(T_{i}-{x})(T_{i}+1/{x})m_{{{word}}} = 0"]
            for j in generators[int(i) :]:
                sides = ((i + j) * 2, (j + i) * 2)
                a, b = ("T_" + "T_".join(side[: bonds.get(i + j, 2)]) for side in sides)
                equations.append(f"{a}m_{{{word}}} = {b}m_{{{word}}}")
            assert klfig.verify(", ".join(equations), type=type, sign=sign), equations


PIECES = r"""t q_N v 0 1 2 12 n k m + - - = = , . ! / ^ ^ _ { } { } ( ) ( ) [ ] & \\ \frac \binom
\over \brack \left \right \sum_{k=0}^n \prod_{k=1}^{n} \cdot \langle \rangle \quad \, P_{11,21}
C^-_{21} m_{1^n2} T_1 T_N \klpoly{1~2} \klfig{links~21} \begin{bmatrix} \end{bmatrix} \genfrac
\label \big $ [n]_q 10^9 % \ P_{ m_{ s_ \vee \hspace \klbasis""".split()  # noqa: SIM905


def scrambled(rng):
    """Return a formula of random pieces, which is often nearly readable."""
    sides = (" ".join(rng.choices(PIECES, k=rng.randint(1, 6))) for _ in range(2))
    return rng.choice(["{} = {}", "{0} = {0}", "q^{{{}}} = 1 {}"]).format(*sides)


def test_no_input_gives_a_traceback(monkeypatch):
    monkeypatch.setenv("KLFIG_MAX_STEPS", "100000")
    rng, read = random.Random(6), 0
    for _ in range(sample_size(2000, 20_000)):
        try:
            read += klfig.verify(scrambled(rng), where="n=0..2").instances
        except klfig.InputError as error:
            assert "\n" not in str(error)
    assert read > 100


def test_it_needs_neither_sympy_nor_flint():
    program = r"""
import sys
sys.modules["sympy"] = sys.modules["flint"] = None
import klfig
assert klfig.verify(r"P^+_{1^{2n},(21)^n} = [n]_q!\frac{1-(-q_N)^{n+1}}{1+q_N}", where="n=1..6")
assert klfig.verify(r"\klbasis{2121 --factorized}")
print(klfig.verify(r"\frac{1-q^3}{1-q} = 1").counterexample)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.endswith("is q + q^2\n"), done.stderr
