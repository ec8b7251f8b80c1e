"""Each form that `verify` reads has the value that TeX prints, and every other is refused."""

import itertools
import re

import pytest

import klfig


def lines(text):
    return text.strip().splitlines()


# Each line is true, for every n from 0 to 4 and every k from -1 to n + 1.
TRUE = r"""
q = t^2 = v^{-2} = tt, q_N = t_N^2 = t^2_{N} = {t_N}^2 = t^{}_N t_N = v_N^{-2}
-q^2 = -(q^2), -2^2 = -4, 1 + -q = 1 - q = 1 - +q, 2\cdot -q = -2 \times q
q^23 = 3q^2, 2^23 = 12, q^{23} = q^{20}q^3, \frac123 = 3/2, \binom 4 23 = 18
2 3 = 23 = {2}{3} = 2{}3, 12^2 = 144
2{1+q} = 21 + q, {1+q}^2 = 1 + q^2, -{1+q} = q - 1, {q+t}_N = q + t_N
q(1+q) = q + q^2, n(n-1)/2 = \binom n2, 6/2\cdot3 = 9, 12/2/3 = 2, 2\frac{q}{2} = q
\frac{1-q^2}{1-q} = \dfrac{2+2q}2 = \tfrac{1}{\cfrac1{1+q}} = {q + q^2 \over q}
\genfrac{}{}{}{}{q}{t} = t, \genfrac(){}{0}{q}{t}^2 = q
\left( 1+q \right)^2 = \bigl[1+q\bigr]^2 = \Bigg\{1+q\Bigg\}^2 = \left(1+\right.\left.q\right)^2
q^{1/2} = q^\frac12 = t, q_N^{-n/2} = v_N^n, (q^2q_N)^{3/2} = t^6t_N^3, q^{\binom k2} = t^{k(k-1)}
0^0 = 1 = (1-q^n)^0, 3! = 6, 2\cdot3!^2 = 72, (n+1)! = (n+1)n!
(1-q)[k]_q = 1 - q^k, [n]_1 = n, [3]_{-q_N} = 1 - q_N + q_N^2, [2]_{2q} = 1+2q, [2]_q^2 = (1+q)^2
(t-v)[k] = t^k - v^k, \langle 0\rangle = 1, \left<n+1\right> = t^{n+1} + v^{n+1}
[3]_q! = [3]!_q = [3]_q^! = [3]^!_q = (1+q)(1+q+q^2), [3]! = [3]^! = [2][3], [0]! = 1
\binom{n+1}{k}_q = \binom{n}{k-1}_q + q^k\binom{n}{k}_q
\binom42_q = {4 \brack 2}_q = \genfrac[]{0pt}{}{4}{2}_q = \begin{bmatrix} 4 \\ 2 \end{bmatrix}_q
\binom42_q = \left[ 4 \atop 2 \right]_q = \left[\begin{array}{c}4\\2\\\end{array}\right]_q
{4 \brack 2} = \frac{[4]!}{[2]!\,[2]!}, {4 \choose 2} = \tbinom42 = 6, \binom{-2}{3} = -4
\binom{-2}{2}_q = \frac{[-2]_q[-3]_q}{[2]_q}, \binom n{n+1} = 0 = \binom n{-1}_q
\sum_{j=1}^n j + 1 = \binom{n+1}2 + 1, \sum^{0}_{j=1} q = 0 = \sum_{j=5}^1 q, \prod_{j=1}^0 q = 1
\prod_{j=1}^n 2\,q = 2^nq^n, \prod_{i=1}^2\prod\limits_{j=1}^3 q = q^6, \sum_{j=1}^23 = 6
\prod_{j=1}^n q \sum_{j=1}^3 1 = 3q^n, \prod_{j=1}^n q / \prod_{j=1}^2 t = q^{n-1}
\prod_{i=1}^n q \sum_{j=1}^i 1 = n!q^n, \sum_{\ell=0}^n \binom n\ell = 2^n
\sum_{m=1}^2 m t_N = 3t_N, T_1\sum_{j=1}^n m_{12} = nm_{21}
P_{11,21} = P^+_{11,21}(q) = P_{1^2,21}^{A,+}(t) = P_{UU,DU}(t,t_N) = 1 - q_N, P_{21,11} = 0
P_{1111,2121}(1) = 2, P_{111,211}(v,-t/t_N) = 1 + v^2 - q/q_N, P_{11,21}(q)^2 = (1-q_N)^2
P^-_{DD,DU} = P^-_{11,12} = 1, P_{11,21}\cdot(1+q) = (1-q_N)(1+q)
m_{1^n2^{2}} = m_{1^n 2\,2}, m_{{21}^2} = m_{211}, m_{1^21} = m_{111}, m_12 = 2m_{1}
T_1 m_{12} = m_{21}, T_N m_{11} = T_2(m_{11}) = m_{12}, T_{N-1}m_{11} = t m_{11} = m_{11}t
T_1^2 m_{12} = (1 + (t-v)T_1)m_{12}, (T_1-t)(T_1+v) m_{21} = 0, T_1(1+t)m_{12} = (1+t)m_{21}
T_1 m_{11} = -v C^-_{11}, C_{12} = m_{12} + v_N m_{11}
\Bigl(\prod_{i=1}^2 T_i\Bigr) m_{11} = m_{21}, T_1(2) m_{12} = m_{21} + \frac{v^2}{[2]} m_{12}
-\klpoly{11 21} = -1 - q_N, 2\klpoly{11\ 21} = 21 - q_N, (\klpoly[m=2]{11 21}) = 1 + t^2
\klbasis{121} = \klpoly{11 21 --count}C^+_{121}/2
\klfig[numbers]{links 21} = m_{21} + v m_{12}
\displaystyle q &= t^2 \label{a_1} \\[2pt] &= t \\* &\quad \cdot t \tag*{$\ast$} \nonumber.
q &= t^2 \\ v &= 1/t \\ -t &= -1/v; \qedhere
q &= t^2 & v &= 1/t \\ &= t^{-1}
q &= 2q \\ &\quad - q = t^2, \\ &= tt
&& q = t^2 \\ && v = 1/t
\begin{split} q &= 2q \\ & - q \end{split}
$q = t^2$ % + 1
"""


@pytest.mark.parametrize("formula", lines(TRUE))
def test_a_true_formula_is_true_and_each_of_its_equations_is_checked(formula):
    where = "n=0..4, k=-1..n+1"
    assert (result := klfig.verify(formula, where=where)), result
    assert result.instances == 25
    for equals in re.finditer(r"&?= ", formula):
        wrong = f"{formula[: equals.start()]} + t^{{99}} {formula[equals.start() :]}"
        try:
            assert not klfig.verify(wrong, where=where), wrong
        except klfig.InputError as error:
            assert "is a vector" in str(error)


# Each of these is true for a naive reader of the source, and false as TeX prints it.
FALSE = r"""
q^23 = q^{23}
2{(1)} 3 = 213
2 3 = 6
2{1+q} = 2 + 2q
{1+q}^2 = (1+q)^2
\frac{1}23 = \frac1{23}
-\klpoly{11 21} = -(1 - q_N)
t\klpoly{11 21} = t(1 - q_N)
q^{[2]_1} = q^{[1]}
[2] = 2
m_12 = 12m_1
m_{{21}^2} + m_{111} = m_{121} + m_{111}
1 &= 2 & 3 &= 1 \cdot 3
1 &= q \\ v^2 &= 1
q = t % ^2
\sum_{k=1}^10 k = 55
P_{11,21} = 1 - t^2
"""


@pytest.mark.parametrize("formula", lines(FALSE))
def test_a_formula_is_read_as_it_is_printed(formula):
    assert not klfig.verify(formula)


# Each line has a formula, and what its refusal must say.
REFUSED = r"""
1 + q + \dots + q^3 = [4]_q @ \dots: write the terms out
1 = 1... @ full stop
1.5 = 3/2 @ decimal
1 \le 2 @ \le: only equations
1 := 1 @ only equations
1 \not= 2 @ \not
1 = \pm 1 @ each sign
1 = \begin{cases} 1 & n = 0 \end{cases} @ \begin{cases}
|21\rangle = m_{21} @ ket
1 = 1 \text{ for all } @ \text{ for all }
1 = 1 + \phantom{0} @ \phantom
\bar q = q @ \bar
\mathbf t = t @ \mathbf
q' = q @ '
q² = q^2 @ ²
2*q = 2q @ \cdot
x = x @ x=1..6
\sum_{k=1}^0 x = 0 @ x=1..6
\sum_{k=1}^2 k + k = 5 @ k=1..6
q_n = q @ q and q_N
(1+q)_2 = 1 @ no subscript
q^-1 = v^2 @ t^{-1}
q^2^3 = q^8 @ ^3
{q^2}^3 = q^6 @ brackets
q \quad {}^2 = q^2 @ brackets
\frac1q^2 = v^4 @ fraction in brackets
2\frac12 = 1 @ sum or a product
1\,000 = 1000 @ one number or two
1{,}000 = 1000 @ needs =
1/2q = q/2 @ denominator in brackets
3!! = 720 @ !
q! = 1 @ factorial
[[2]] = [2] @ one pair
[stack] = 1 @ s=1..6
(1+q] = 1+q @ not closed
1+q) = 1+q @ closes no bracket
{1 = 1 @ never closed
(1 \over 2) = 1/2 @ not closed
{2 \atop 1} = 2 @ brackets
\genfrac[]{1pt}{}{2}{1} = [2] @ rule
\begin{bmatrix} 2 & 1 \end{bmatrix} = [2] @ one column
\left| -1 \right| = 1 @ \left|
1 + q @ needs =
= 1 @ needs =
1 == 1 @ needs =
1 = 1 + @ must follow
0 = 1 - \\ - 1 @ only one of the two lines
1 = 1 \\ - q = -q @ comma before a new equation
q &= q \\ &\quad 1 = q @ comma before a new equation
q = q \qquad 1 = q @ comma before a new equation
q = q \\ 1 \\ = q @ comma before a new equation
\sum_k k = 0 @ two limits
\sum_{t=1}^2 t = 3 @ another letter
\sum_{k=0}^\infty q^k = 1 @ finite
\prod_{i=1}^2 q \prod_{j=1}^2 t = q^4 @ how far
P_{11,21}(1+q) = 0 @ factor or an argument
P_{11,21}\,[2]_q = 0 @ factor or an argument
P_{11,21}(v) = 0 @ factor or an argument
P_{11,21}(q,q_N) = 0 @ write it in t
P_{11,21}(1+t,t_N) = 0 @ monomial
P^{-1}_{11,21} = 0 @ superscript
P^{B,+}_{11,21} = 1 @ Case B
P_{1,1,2} = 0 @ two words
P_{11,2} = 0 @ same number of letters
m_{12'} = m_{12} @ cannot stand in a word
m_{1^{-1}2} = m_2 @ negative power
C^+_{12} = C^-_{12} @ different modules
T_1^2 = 1 + (t-v)T_1 @ no vector
m_{12}T_1 = m_{21} @ to its right
m_1m_1 = m_{11} @ two vectors
m_1 = m_{11} @ same number of letters
m_1 + 1 = m_1 @ is a vector
T_3\,0\,m_{11} = 0 @ no T_i for i = 3
T_1^{-1}m_{21} = m_{12} @ powers
T_1(0)m_{12} = 0 @ at least 1
\frac{0}{q - t^2} = 0 @ divides by 0
0^{-1} = 0 @ divides by 0
t^{1/2} = t @ fractional power
(-q)^{1/2} = t @ fractional power
q^q = q @ must be a number
[1/2]_q = 1 @ whole number
[2]_{1+q} = 2+q @ monomial
(-1)! = 1 @ factorial of -1
\binom{-1}{-1} = 1 @ authors differ
\langle -1\rangle = \langle 1\rangle @ from 0 on
\klfig{pattern ( )} = m_{21} @ \klfig{links WORD}
\klfig{links 21 --rotate 180} = C^-_{21} @ rotated
\klfig{links 22 -m 1} = C^-_{22} @ another m
\klpoly[classical]{11 21} = 1 - q_N @ the key classical
\klbasis{21 --blocks --sign -} @ ket
(1+t+t_N)^{10^9} = 1 @ digits
2^{2^{2^{2^{2^2}}}} = 1 @ digits
\binom{10^9}{10^8} = 1 @ digits
[10^9]_q = 1 @ 1,000,000 terms
[2000]_q[2000]_{q_N} = 1 @ 1,000,000 terms
(10^9)! = 1 @ KLFIG_MAX_STEPS
\sum_{k=1}^{10^9} 1 = 1 @ KLFIG_MAX_STEPS
T_1^{10^9}m_{12} = 0 @ KLFIG_MAX_STEPS
m_{1^{10^9}} = 0 @ KLFIG_MAX_LENGTH
"""


@pytest.mark.parametrize("line", lines(REFUSED))
def test_anything_else_is_refused_by_name(line):
    formula, phrase = line.split(" @ ")
    with pytest.raises(klfig.InputError, match=re.escape(phrase)):
        klfig.verify(formula)


@pytest.mark.parametrize(("opener", "closer"), ["()", "{}", (r"\sum_{k=1}^1", ""), ("q^{", "}")])
def test_the_depth_is_limited(opener, closer):
    with pytest.raises(klfig.InputError, match="nested"):
        klfig.verify(f"{opener * 2000}1{closer * 2000} = 1")


def test_the_deepest_formula_is_evaluated():
    assert klfig.verify(f"{'(0-1/' * 30}1{')^1' * 30} = 1")


def test_generators_may_be_nested_in_brackets():
    assert klfig.verify(f"{'T_1(' * 30}m_{{11}}{')' * 30} = t^{{30}}m_{{11}}")
    assert klfig.verify(r"T_1^2(1+t)^2m_{11} = q(1+t)^2m_{11}, T_1\binom21m_{11} = 2tm_{11}")


def test_a_false_formula_says_which_equation_which_case_and_the_difference():
    result = klfig.verify(
        r"[n]_q = \sum_{j=1}^n q^{j-1} = 1 + q[n-1]_{q^k}", where="k=1..2, n=1..5"
    )
    assert result.counterexample == (
        r"= number 2 of 2 fails for k=2, n=3: \sum_{j=1}^nq^{j-1} is not 1+q[n-1]_{q^k}; "
        "left minus right is q^2 - q^3"
    )
    assert klfig.verify(r"\frac1{1-t} = 1").counterexample.endswith("is t/(1 - t)")
    assert klfig.verify("C^-_{21} = m_{21}").counterexample.endswith("is (t^-1)*m_{12}")
    assert klfig.verify("[99]_q = 0").counterexample.endswith("q^11 + ... (99 terms)")


def test_the_message_says_if_the_other_meaning_of_a_q_integer_is_true():
    balanced, plain = r"{4 \brack 1}_q = [2]_q(q^2 + q^{-2})", "[3]_q! = (1+q)(1+q+q^2)"
    assert klfig.verify(balanced, symmetric=True)
    assert "give `symmetric`" in klfig.verify(balanced).counterexample
    assert "leave out `symmetric`" in klfig.verify(plain, symmetric=True).counterexample
    assert "symmetric" not in klfig.verify("[2]_q = 2").counterexample


def test_where_takes_ranges_lists_and_earlier_letters():
    forms = (
        "n=1..3, k=1..n",
        ["n = 1 .. 3", "k=1..2n-n"],
        {"n": range(1, 4), "k": "1..n"},
        {"n": iter([1, 2, 3]), "k": "1..n"},
    )
    assert [klfig.verify("k = k", where=where).instances for where in forms] == [6] * 4
    assert klfig.verify(r"\ell = 3", where={r"\ell": 3})
    assert "for n=6" in klfig.verify("(n-6)^2 = 1", where={"n": [5, 7, 6]}).counterexample


@pytest.mark.parametrize(
    ("where", "phrase"),
    [
        ("n=3..1", "no case"),
        ("n=0..0, k=1..n", "no case"),
        ({"n": []}, "no case"),
        ("n=1..10^9", "KLFIG_MAX_CASES"),
        ("n=1..200, k=1..200", "KLFIG_MAX_CASES"),
        ({"n": itertools.count()}, "KLFIG_MAX_CASES"),
        ("n=0..2^10", "braces"),
        ("k=0..n, n=1..2", "no value"),
        ("n=1..2, n=3", "twice"),
        ("q=1..2", "single letters"),
        ("n=1,2", "ranges such as"),
        ("n=1..", "ranges such as"),
        ("n=1..3/2", "whole number"),
        ({"n": [1.5]}, "integer"),
        (5, "ranges such as"),
    ],
)
def test_bad_ranges_are_refused(where, phrase):
    with pytest.raises(klfig.InputError, match=phrase):
        klfig.verify("1 = 1", where=where)


def test_the_letter_m_is_the_case():
    assert klfig.verify("t_N = t^m, v_N = v^m, q_N = q^m", where="m=1..3")
    assert klfig.verify("t_N = t^m = t^2", m=2)
    assert not klfig.verify("t_N = t^2")
    assert klfig.verify(r"P_{11,21} = \klpoly{11 21}", where="m=1..3")
    assert klfig.verify("[m]_q = [m]_{t^2}", where="m=0..2")
    for formula, options, phrase in [
        ("t_N = t_N", {"where": "m=0..2"}, "for m=0, .* at least 1"),
        ("1 = 1", {"m": 2, "where": "m=1..2"}, "not both"),
        ("P^{A,+}_{1,2} = 1", {"m": 2}, "Case A"),
        ("P_{11,21}(t,1) = 1", {"m": 2}, "second argument"),
    ]:
        with pytest.raises(klfig.InputError, match=phrase):
            klfig.verify(formula, **options)


def test_a_zero_denominator_in_one_case_is_an_error_that_names_the_case():
    with pytest.raises(klfig.InputError, match=r"for n=0, .*divides by 0"):
        klfig.verify(r"\frac{1-q^n}{1-q^n} = 1", where="n=-2..2")


def test_the_sign_is_that_of_the_formula_and_else_the_option():
    assert klfig.verify("T_1m_{11} = -vm_{11}, P_{11,21} = 0", sign="-")
    assert klfig.verify("T_1C^+_{11} = tm_{11}, P^+_{11,21} = 1 - q_N", sign="-")
    assert klfig.verify("T_1C^+_{11} = tm_{11}, T_1C^-_{11} = -vm_{11}")


def test_words_take_each_notation():
    type_a = {"type": "A3/2"}
    assert klfig.verify(r"P_{\emptyset,(2,1)} = 1 + q", **type_a, notation="partition")
    assert klfig.verify(r"P_{e,s_1s_3s_2} = P_{^^vv,v^v^} = q + P_{(()),()()} = 1 + q", **type_a)
    with pytest.raises(klfig.InputError, match=r"s_\{10\}"):
        klfig.verify("m_{s_12} = m_{s_1s_2}", type="B2")
    with pytest.raises(klfig.InputError, match="type"):
        klfig.verify("C^-_{^^v} = 0")


def test_the_command(cli):
    assert cli("verify", "-q = -t^2") == (0, "true\n", "")
    assert cli("verify -m 2 --sign -", "-m_{1} = -t_Nv^mm_1").status == 0
    assert cli("verify", r"-\klbasis{1}").status == 1
    assert cli("verify --where n=1..3 --where=k=0..n k=k") == (0, "true in all 9 cases\n", "")
    status, out, _ = cli("verify", "[2]_t = [2]")
    assert (status, out[:7]) == (1, "false: ")
    assert "give --symmetric" in out
    assert cli("verify --symmetric", "[2]_t = [2]").status == 0
    assert cli("verify n=n").refused("--where", "n=1..6")
    assert cli("verify 1=1 --type E6").refused("type")
