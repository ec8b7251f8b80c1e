"""The equations of Shigechi's paper: the right ones pass, and the misprinted ones fail."""

import pytest

import klfig


def links(word):
    return rf"\klfig{{links {word}}}"


def action(i, word, *terms, inverse="t^{-1}"):
    """Return an equation of link patterns. Each term is a coefficient and a word."""
    right = " + ".join(c + links(each) for c, each in terms)
    return f"(T_{i}+{inverse}){links(word)} = {right}"


FACTORS = "T_5(1)T_4(2)T_5(3)T_1(1)T_2(2)T_3(3)T_4(4)T_5(5)m_{11111}."
RIGHT = {
    "Example 9, Case A": ("P_{111111,211212}^{A,+} &=&1+2t^2+2t^4+t^6-t_N^2t^4-t_N^2t^6,", ""),
    "Example 9, Case B": ("P_{111111,211212}^{B,+} &=&(1+t^2)^2(1+t^4),", "m=2..6"),
    "Example 9, m = 1": ("P_{111111,211212}^{B,+}=1+2t^2+2t^4+t^6.", "m=1"),
    "Example 12": (
        links("1212") + "&=&m_{1212}+t^{-1}m_{1122}+t_N^{-1}m_{1211}+t^{-1}t_N^{-1}m_{1121}",
        "",
    ),
    "Example 22": ("C^{A,+}_{21122} = " + FACTORS, ""),
    "Lemma 14, a circle and a line": (action(1, "12", ("", "21")), ""),
    "Lemma 14, a circle and an arc": (action(1, "121", ("", "211")), ""),
    "Lemma 14, an arc and a line": (action(2, "212", ("", "221")), ""),
    "Lemma 14, two arcs": (action(2, "2121", ("", "2211")), ""),
    "Lemma 14, T_N on an arc": (action("N", "21", ("", "22"), inverse="t_N^{-1}"), ""),
    "Lemma 14, T_N on a circle": (action("N", "1", ("", "2"), inverse="t_N^{-1}"), ""),
    "one arc": (action(1, "21", ("[2]", "21")), ""),
    "e and o": (action(1, "22", ("(tt_N^{-1}+t^{-1}t_N)", "21")), ""),
    "o and e": (action(1, "222", ("(t_N^{-1}+t_N)", "212")), ""),
    "a line and an arc": (action(1, "221", ("", "212")), ""),
    "Theorem 19, a circle and a line": (action(1, "12", ("", "21")), "m=1..3"),
    "Theorem 19, a circle and an arc": (action(1, "121", ("", "211")), "m=1..3"),
    "Theorem 19, an arc and a line": (action(2, "212", ("", "221")), "m=1..3"),
    "Theorem 19, a circle and a pair": (action(1, "1222", ("", "2122")), "m=1"),
    "Theorem 19, an arc and a pair": (action(2, "21222", ("", "22122")), "m=1"),
    "Theorem 19, two arcs": (action(2, "2121", ("", "2211")), "m=1..3"),
    "equation (10)": (
        r"C^-_{2^{l+1}} = (T_N+t^{-m})C^-_{2^l1}"
        r"-\sum_{k=1}^m(-1)^{m-k}\langle k-1\rangle C^-_{2^{l-m+k-1}12^{m-k+1}}",
        "m=1..3, l=m..5",
    ),
    "Proposition 31": (
        "P^+_{1^n 12 1^n, 2^n 12 1^n} = t^{2n}P^+_{1^{2n},2^n1^n} + P^+_{1^n 21 1^n, 2^n 12 1^n}",
        "n=1..4",
    ),
    "Proposition 31, Case B": (
        "P^{B,+}_{1121,2121} = t^2P^{B,+}_{11,21} + P^{B,+}_{1211,2121}",
        "m=1..3",
    ),
    "Proposition 32": (
        "P_{1^{n}1,2^n1}^{A,+}(t,t_N) =(-t_N^2)^{n}P_{1^n,2^n}^{A,+}(t,t/t_N)"
        "+P_{1^n2,2^n1}^{A,+}(t,t_N).",
        "n=1..5",
    ),
    "Proposition 32, where t_N matters": (
        "P_{1111,2211}^{A,+}(t,t_N) =(-t_N^2)^{2}P_{111,221}^{A,+}(t,t/t_N)"
        "+P_{1112,2211}^{A,+}(t,t_N).",
        "",
    ),
    "Example 26": (r"\klpoly{1111111 2211211 --index 34} = t^6t_N^4", ""),
    "Theorem 6": ("P^-_{22,22}P^+_{11,21} - P^-_{21,22}P^+_{12,21} + P^-_{12,22} = 0", ""),
}
MISPRINTED = {
    "Theorem 23": "C^{A,-}_{21122} = " + FACTORS,
    "Proposition 31": "P^+_{1211,2121} = t^2P^+_{11,21} + P^+_{1121,2121}",
    "the proof of Proposition 32": "P_{1111,2211}^{A,+} = (-t_N^2)^2P_{111,221}^{A,+}(t,t_N/t)"
    "+P_{1112,2211}^{A,+}",
    "Example 26": r"\klpoly{1111111 2211211 --index 34} = t^4t_N^4",
    "Theorem 6": "P^-_{11,11}P^+_{11,21} - P^-_{12,11}P^+_{12,21} + P^-_{21,11} = 0",
    "Theorem 30": r"P^{A,+}_{111111,211212} = \klpoly{111111 211212 -m 2}",
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_equation_passes(name):
    formula, where = RIGHT[name]
    assert (result := klfig.verify(formula, where=where)), result


@pytest.mark.parametrize("name", MISPRINTED)
def test_a_misprinted_equation_fails(name):
    assert "left minus right" in klfig.verify(MISPRINTED[name]).counterexample
