r"""A polynomial is computed and written here, alike for Python, the command and \klpoly."""

from typing import Any

from klfig import jobs, limits
from klfig.documents.cells import inverted, named_v
from klfig.errors import InputError
from klfig.figures.options import SETTING
from klfig.maths.laurent import Laurent, Terms
from klfig.maths.pairs import default_rule
from klfig.maths.words import leq
from klfig.notation import inputs, results
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike
from klfig.scene.formula import Formula, expanded, factored


def value(setting: Setting, alpha: WordLike, beta: WordLike, v: bool, method: str) -> Laurent:
    """Return P for two typed words or, with `v`, the coefficient of m_α in C_β."""
    first, second = setting.read(alpha, beta)
    method = inputs.choice(method, jobs.METHODS, "the method")
    if v:
        return results.coefficient(setting, first, second, method)
    return jobs.polynomial(first, second, setting.sign, setting.m, method)


def value_or_count(alpha: str, beta: str, **options: Any) -> Laurent | int:
    """Obey the options of `klfig poly`. With `count`, return the number of configurations."""
    plain = not (options["factor"] or options["q"] or options["v"]) and options["method"] == "auto"
    if options["count"] and not plain:
        raise InputError("`count` takes no `factor`, `q`, `v` or `method`")
    setting = Setting.of(*(options[name] for name in SETTING))
    if not options["count"]:
        return value(setting, alpha, beta, options["v"], options["method"])
    first, second = setting.read(alpha, beta)
    if not leq(first, second):
        return 0
    return setting.ordered(first, second).count(default_rule(setting.sign))


def written_terms(p: Laurent, v: bool, q: bool) -> Terms:
    """Return the terms with the exponents of t or of v, and check that `q` can write them."""
    if v and q:
        raise InputError("give `q` or `v`, not both")
    if q and any(i % 2 or j % 2 for i, j, _ in p.terms):
        raise InputError("this polynomial has an odd exponent, so it is none in q = t^2")
    return inverted(p.terms) if v else p.terms


def formula(p: Laurent, v: bool, factor: bool, q: bool) -> Formula:
    terms = written_terms(p, v, q)
    if factor:
        limits.FACTOR.require(len(terms), "the polynomial has", "leave out `factor`")
    in_t = factored(Laurent(terms), q, jobs.factorize) if factor else expanded(terms, q)
    return named_v(in_t) if v else in_t
