"""The Hecke modules M⁺ and M⁻, and their Kazhdan–Lusztig bases computed from the definition.

The definition is Theorem 5 of the paper. The methods with strips, trees and link patterns are
checked against this module. To keep that check independent, this module uses none of those methods.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache

from klfig.maths.laurent import ONE, ZERO, Laurent, bar, monomial, t_n
from klfig.maths.words import Word, size

Vector = dict[Word, Laurent]  # Maps a word to its coefficient, which is never 0.


def collect(terms: Iterable[tuple[Word, Laurent]]) -> Vector:
    total: Vector = {}
    for word, c in terms:
        total[word] = total[word] + c if word in total else c
    return {word: c for word, c in total.items() if c}


def combine(*parts: tuple[Laurent, Vector]) -> Vector:
    """Return the sum of coefficient times vector, over the (coefficient, vector) pairs given."""
    return collect((word, k * c) for k, vector in parts for word, c in vector.items())


def parameter(i: int, n: int, m: int | None) -> Laurent:
    """Return the parameter of T_i, which is t_N for the last generator and t for the others."""
    return t_n(m) if i == n else monomial(1)


def reflect(i: int, word: Word) -> Word:
    """Apply s_i, which exchanges the letters i and i + 1; s_N changes the last letter."""
    if i == len(word):
        return word[:-1] + ("2" if word[-1] == "1" else "1")
    return word[: i - 1] + word[i] + word[i - 1] + word[i + 1 :]


def act(i: int, vector: Vector, sign: int, m: int | None) -> Vector:
    """Apply the Hecke generator T_i to a vector in the standard basis (equations (3) and (4))."""
    if not vector:
        return {}
    n = len(next(iter(vector)))
    t = parameter(i, n, m)
    gap, eigenvalue = t - bar(t), monomial(sign, 0, sign)
    terms = []
    for word, c in vector.items():
        moved = reflect(i, word)
        terms.append((moved, c * eigenvalue if moved == word else c))
        if moved < word:
            terms.append((word, c * gap))
    return collect(terms)


def generator(i: int, vector: Vector, sign: int, m: int | None) -> Vector:
    """Return (T_i + t⁻¹) times a vector, or (T_N + t_N⁻¹) times it for i = N.

    Multiplication by either element commutes with the bar involution.
    """
    if not vector:
        return {}
    inverse = bar(parameter(i, len(next(iter(vector))), m))
    return combine((ONE, act(i, vector, sign, m)), (inverse, vector))


@lru_cache(maxsize=4096)
def basis(beta: Word, sign: int, m: int | None) -> Vector:
    """Return C_β in the standard basis.

    Start with `generator` applied to the basis element of a word with one box less. That product is
    bar-invariant, and its leading term is the standard vector m_β. Then subtract multiples of C_α
    for α < β, until every other coefficient has only terms of negative degree.
    """
    if "2" not in beta:
        return {beta: ONE}
    i = beta.rindex("2") + 1  # The last 2 stands at i, so s_i β is β with one box less.
    vector = generator(i, basis(reflect(i, beta), sign, m), sign, m)
    alpha = beta
    while alpha := max((word for word in vector if word < alpha), default=""):
        # Monomials are ordered lexicographically by their exponents (the paper's order on Γ). So
        # t^a t_N^b has positive degree if a > 0, or if a = 0 and b > 0.
        positive = Laurent(term for term in vector[alpha].terms if term[:2] > (0, 0))
        constant = sum(c for a, b, c in vector[alpha].terms if a == b == 0)
        if excess := positive + bar(positive) + constant:
            vector = combine((ONE, vector), (-excess, basis(alpha, sign, m)))
    return vector


def normalisation(alpha: Word, beta: Word, m: int | None) -> Laurent:
    """Return the monomial that turns the coefficient of m_α in C_β into the polynomial P.

    It has a factor t_N for each anchor box between α and β, and a factor t for each other box. The
    paper writes it as a bold t^{l(β) − l(α)}.
    """
    anchors = beta.count("2") - alpha.count("2")
    return monomial(size(beta) - size(alpha) - anchors) * t_n(m, anchors)


def polynomial(alpha: Word, beta: Word, sign: int, m: int | None) -> Laurent:
    return basis(beta, sign, m).get(alpha, ZERO) * normalisation(alpha, beta, m)


def expand(vector: Vector, element: Callable[[Word], Vector]) -> Vector:
    """Return a vector's coordinates in the basis whose vectors are `element(word)`.

    The basis must be unitriangular: `element(word)` is that word plus multiples of smaller words.
    """
    coordinates = {}
    while vector:
        top = max(vector)
        coordinates[top] = vector[top]
        vector = combine((ONE, vector), (-vector[top], element(top)))
    return coordinates
