"""Binomial coefficients, and integers, factorials and binomial coefficients in a monomial x."""

from math import comb

from klfig.errors import InputError
from klfig.verification.ratios import (
    Budget,
    Ratio,
    negative,
    power,
    product,
    require_size,
    require_terms,
    substituted,
)


def _gaussian(n: int, k: int, budget: Budget) -> list[int]:
    """Return the coefficients of ∏ (1 − x^(n−k+i)) / (1 − x^i) over i = 1 … k, for 0 ≤ k ≤ n."""
    k = min(k, n - k)
    require_terms(k * (n - k))
    budget.spend(k * k * (n - k) // 4)
    found = [1]
    for i in range(1, k + 1):
        # Each partial product is a polynomial too, so its power series may be cut at its degree.
        found += [0] * (n - k)
        for at in reversed(range(n - k + i, len(found))):
            found[at] -= found[at - (n - k + i)]
        for at in range(i, len(found)):
            found[at] += found[at - i]
    return found


def binomial(n: int, k: int, x: Ratio, symmetric: bool, budget: Budget) -> Ratio:
    """Return [n][n − 1] … [n − k + 1] / [k]!, which is [n] for k = 1, and ordinary for x = 1.

    [n] is (1 − xⁿ)/(1 − x) or, if `symmetric`, (xⁿ − x⁻ⁿ)/(x − x⁻¹).
    """
    if n < 0 and k < 0:
        raise InputError("authors differ on a binomial of two negative numbers; avoid that case")
    if k < 0 or 0 <= n < k:
        return Ratio(0)
    if symmetric:
        return product((power(x, k * (k - n)), binomial(n, k, power(x, 2), False, budget)))
    if n < 0:
        mirrored = product((power(x, n * k - comb(k, 2)), binomial(k - n - 1, k, x, False, budget)))
        return negative(mirrored) if k % 2 else mirrored
    if x == Ratio(1):
        require_size(min(n, min(k, n - k) * n.bit_length()))
        return Ratio(comb(n, k))
    terms = [(i, 0, c) for i, c in enumerate(_gaussian(n, k, budget))]
    return substituted(terms, x, Ratio(1), budget)


def factorial(n: int, x: Ratio, symmetric: bool, budget: Budget) -> Ratio:
    """Return [1][2] … [n], which is n! for x = 1."""
    if n < 0:
        raise InputError(f"it is the factorial of {n}")
    budget.spend(n * n // 2)
    return product(binomial(k, 1, x, symmetric, budget) for k in range(1, n + 1))
