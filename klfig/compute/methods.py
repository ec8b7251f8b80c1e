"""Compute one polynomial by a chosen method, within the limits and with a progress bar."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from klfig import limits
from klfig.errors import InputError
from klfig.maths import checks, factoring, hecke, laurent, links, stacking, trees, treesum
from klfig.maths.laurent import ZERO, Laurent, bar
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import MINUS, PLUS, Word, leq
from klfig.notation.setting import Setting
from klfig.progress import progress
from klfig.system import flint_wheel


def coefficient(setting: Setting, alpha: Word, beta: Word, method: str = "auto") -> Laurent:
    """Return the coefficient of m_α in C_β."""
    p = polynomial(alpha, beta, setting.sign, setting.m, method)
    return p * bar(hecke.normalisation(alpha, beta, setting.m))


def opposite(setting: Setting) -> Setting:
    """Return the setting of the other sign, for the words with 1 and 2 exchanged.

    It is used to invert the matrix of coefficients. Write α′ for α with 1 and 2 exchanged. The
    entry (α, β) of the inverse is, up to sign, the coefficient for (β′, α′) in the returned setting
    (Theorem 6). This also holds in type A, whose words form an interval of the Bruhat order.
    """
    other, group = replace(setting, sign=-setting.sign), setting.group
    if group and group.family.fixes_ones:
        return replace(other, type=str(group._replace(k=group.letters - group.k)))
    return other


METHODS = ("auto", "hecke", "strips", "tree", "links")


def polynomial(alpha: Word, beta: Word, sign: int, m: int | None, method: str = "auto") -> Laurent:
    """Return P⁺ or P⁻, by one of the METHODS."""
    if method == "tree" and sign == MINUS:
        raise InputError("trees give P+ only; for sign - use the method links, strips or hecke")
    if method == "links" and sign == PLUS:
        raise InputError("link patterns give P- only; for sign + use the method tree or strips")
    if not leq(alpha, beta):
        return ZERO
    if method == "hecke":
        limits.HECKE.require(len(beta), "the method hecke is given", "use the method auto")
        return hecke.polynomial(alpha, beta, sign, m)
    if method == "strips":
        # The search checks part (b) of Rule I only on complete configurations. So even in Case B it
        # visits every configuration of Case A. The limit must count those, so `pair` has m = None.
        pair, rule = Pair(alpha, beta, sign, None), default_rule(sign)
        limits.SEARCH.require(pair.count(rule), "the search would visit", "use the method auto")
        found = progress(stacking.search(pair.region, rule, m), "configurations")
        return stacking.generating_function(found, rule, m)
    if sign == PLUS:
        tree = trees.tree(alpha, beta, m)
        # Show a progress bar only for a large tree. Small trees are often summed thousands of times
        # in a row, and creating a bar takes longer than summing one small tree.
        watch = partial(progress, what="edges") if len(tree.edges) > 30 else iter
        return treesum.generating_function(tree, watch)
    return links.polynomial(alpha, beta, m)


def _general_factors(p: Laurent) -> tuple[int, factoring.Factors]:
    """Factor a large polynomial in another process, which Ctrl-C can end.

    FLINT may take minutes for it, and cannot be interrupted.
    """
    # Below these sizes, factoring takes a tenth of a second at most.
    if len(p.terms) < 2000 and max(i + j for i, j, _ in p.terms) < 300:
        return factoring.general_factors(p)
    from klfig.system import worker

    return worker.call(factoring.general_factors, p)


def factorize(p: Laurent) -> factoring.Factorization:
    if len(p.terms) > 1 and not laurent.has_flint() and flint_wheel.in_zipapp():
        flint_wheel.load()
    return factoring.factorize(p, _general_factors)


def verify(n: int, m: int | None) -> Iterator[checks.Outcome]:
    """Test the paper's statements for Case A (m is None) or Case B, and yield each outcome."""
    for name, claim, instances in checks.statements(n, m):
        yield checks.outcome(name, claim, progress(instances, name))
