r"""Computation and formatting of one polynomial, shared by Python, the command and \klpoly."""

from typing import Any

from klfig import limits
from klfig.compute import methods
from klfig.errors import InputError
from klfig.formulas.atoms import Formula
from klfig.formulas.polynomials import expanded, factored, inverted, rename_t_to_v
from klfig.maths.laurent import Laurent, Terms
from klfig.maths.pairs import default_rule
from klfig.maths.strips import weight
from klfig.maths.treesum import labelling_weight
from klfig.maths.words import MINUS, PLUS, Word, leq, swap
from klfig.notation import ambiguity, inputs
from klfig.notation.indices import IndicesLike, read_indices
from klfig.notation.setting import SETTING_OPTIONS, Setting
from klfig.notation.words import WordLike


def require_one_variable(q: bool, v: bool, inverse: bool = False) -> None:
    """Raise InputError if `q` is combined with `v` or `inverse`, whose results are written in v."""
    if q and inverse:
        raise InputError("`inverse` is written in v = 1/t, not in q = t^2; leave out `q`")
    if q and v:
        raise InputError("give `q` or `v`, not both")


def _computed_as(
    setting: Setting, alpha: Word, beta: Word, inverse: bool
) -> tuple[Setting, Word, Word]:
    """Return the setting and the two words whose coefficient is the requested value.

    Without `inverse`, these are the arguments themselves. With `inverse`, see `methods.opposite`.
    """
    if inverse:
        return methods.opposite(setting), swap(beta), swap(alpha)
    return setting, alpha, beta


def value(
    setting: Setting, alpha: Word, beta: Word, v: bool, inverse: bool, method: str
) -> Laurent:
    """Return P or, with `v`, the coefficient of m_α in C_β.

    With `inverse`, return (−1)^(|β| − |α|) times the coefficient of C_α in m_β.
    """
    method = inputs.choice(method, methods.METHODS, "the method")
    if inverse and (setting.sign, method) in ((PLUS, "tree"), (MINUS, "links")):
        raise InputError(
            f"`inverse` is computed with the other sign, which the method {method} does not give; "
            f"use the method {'links' if method == 'tree' else 'tree'}, strips or hecke"
        )
    setting, first, second = _computed_as(setting, alpha, beta, inverse)
    if v or inverse:
        return methods.coefficient(setting, first, second, method)
    return methods.polynomial(first, second, setting.sign, setting.m, method)


def _is_zero(setting: Setting, alpha: Word, beta: Word, inverse: bool) -> bool:
    """Return whether the polynomial of α and β is 0, without any long computation.

    P⁺ is non-zero exactly when α ≤ β, so it need not be computed. P⁻ is 0 or a monomial, which is
    quick to compute.
    """
    setting, alpha, beta = _computed_as(setting, alpha, beta, inverse)
    if setting.sign == PLUS:
        return not leq(alpha, beta)
    return not methods.polynomial(alpha, beta, MINUS, setting.m)


def read_pair(setting: Setting, alpha: WordLike, beta: WordLike, inverse: bool) -> list[Word]:
    """Read the two words of a polynomial, and refuse any ambiguity."""
    first, second = words = setting.read(alpha, beta)
    # Words given as plain 1s and 2s are unambiguous. Skip the checks for them, so that a user's
    # loop over many such words stays fast.
    if (str(alpha), str(beta)) != (first, second):
        # If the entry is 0 in type B, it is also 0 in type A, even for words with different numbers
        # of 1s. The type then makes no difference.
        agree = _is_zero(setting, first, second, inverse)
        ambiguity.refuse_ambiguous(setting, (alpha, beta), words, None if agree else "region")
    return words


def weight_at(
    setting: Setting, alpha: WordLike, beta: WordLike, given: IndicesLike, **others: object
) -> Laurent:
    """Return the weight of one of the configurations whose weights add up to P.

    `others` holds the options that cannot be combined with `index`. If one is set, raise an
    InputError.
    """
    for name in filter(others.get, others):
        raise InputError(f"`index` gives the weight of one configuration, and takes no `{name}`")
    if not (index := (indices := read_indices(given)).single):
        raise InputError(
            f"`index` gives the weight of one configuration, so it cannot be {indices}"
        )
    typed, words = ambiguity.read(setting, alpha, beta)
    pair = typed.ordered(*words)
    if setting.sign == PLUS:
        return Laurent([labelling_weight(pair.tree, pair.labels_at(index))])
    return Laurent([weight(pair.stack_at("II", index), "II", pair.m)])


def value_or_count(alpha: str, beta: str, **options: Any) -> Laurent | int:
    """Compute the result of `klfig poly`: a polynomial, a weight or, with `count`, a number."""
    plain = not (options["factor"] or options["q"] or options["v"]) and options["method"] == "auto"
    if options["count"] and not plain:
        raise InputError("`count` takes no `factor`, `q`, `v` or `method`")
    setting = Setting.of(*(options[name] for name in SETTING_OPTIONS))
    inverse = options["inverse"]
    if options["index"] is not None:
        others = {name: options[name] for name in ("v", "inverse", "count")}
        method = options["method"] != "auto"
        return weight_at(setting, alpha, beta, options["index"], **others, method=method)
    # Pass v=False, because `q` together with `v` is valid for CSV output, which ignores `q`. For
    # other output, `written_terms` refuses that combination.
    require_one_variable(options["q"], v=False, inverse=inverse)
    first, second = read_pair(setting, alpha, beta, inverse)
    typed = setting.quoting((alpha, beta), (first, second))
    ambiguity.warn_if_reversed(
        typed, first, second, lambda: not _is_zero(setting, second, first, inverse)
    )
    if not options["count"]:
        return value(setting, first, second, options["v"], inverse, options["method"])
    setting, first, second = _computed_as(setting, first, second, inverse)
    if not leq(first, second):
        return 0
    return setting.ordered(first, second).count(default_rule(setting.sign))


def written_terms(p: Laurent, v: bool, q: bool) -> Terms:
    """Return the terms of p, with exponents of v = 1/t if `v` is set, and otherwise of t.

    With `q`, raise InputError if an exponent is odd, since p cannot then be written in q = t².
    """
    require_one_variable(q, v)
    if q and any(i % 2 or j % 2 for i, j, _ in p.terms):
        raise InputError("this polynomial has an odd exponent, so it is none in q = t^2")
    return inverted(p.terms) if v else p.terms


def formula(p: Laurent, v: bool, factor: bool, q: bool) -> Formula:
    terms = written_terms(p, v, q)
    if factor:
        limits.FACTOR.require(len(terms), "the polynomial has", "leave out `factor`")
        written = Laurent(terms)
        in_t = factored(written, *methods.factorize(written), q)
    else:
        in_t = expanded(terms, q)
    return rename_t_to_v(in_t) if v else in_t
