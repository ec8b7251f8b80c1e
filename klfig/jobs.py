"""These computations can be large, so they show their progress.

A method that would take too long is refused at its limit.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from klfig import limits
from klfig.errors import InputError
from klfig.maths import checks, hecke, laurent, links, stacking, tables, trees, treesum
from klfig.maths.laurent import ZERO, Laurent, Terms
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.words import MINUS, PLUS, Word, leq
from klfig.progress import progress

T = TypeVar("T")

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
        # Rule I(b) is judged last, so the search visits every configuration of Case A.
        pair, rule = Pair(alpha, beta, sign, None), default_rule(sign)
        limits.SEARCH.require(pair.count(rule), "the search would visit", "use the method auto")
        found = progress(stacking.search(pair.region, rule, m), "configurations")
        return stacking.generating_function(found, rule, m)
    if sign == PLUS:
        tree = trees.tree(alpha, beta, m)
        # Small trees come in bulk, and a bar for each would cost more than its sum.
        watch = partial(progress, what="edges") if len(tree.edges) > 30 else iter
        return treesum.generating_function(tree, watch)
    return links.polynomial(alpha, beta, m)


def factorize(p: Laurent) -> tuple[Laurent, list[tuple[Laurent, int]]]:
    """Factor a polynomial.

    FLINT may take minutes over a large one, and cannot be interrupted. So a large one is factored
    in another process, which Ctrl-C can end.
    """
    degrees = [abs(i) + abs(j) for i, j, _ in p.terms]
    # This takes a tenth of a second at most.
    if len(degrees) < 2000 and max(degrees, default=0) < 600:
        return laurent.factorize(p)
    from klfig.system import apart

    return apart.call(laurent.factorize, Laurent._of(p))


def rows(
    n: int, sign: int, m: int | None, show: Callable[[Terms], T], ones: int | None = None
) -> Iterator[tuple[Word, list[tuple[Word, T]]]]:
    """Yield each α of the table with its list of (β, show(P)).

    For the sign −, all columns are found before the first row, so they get a progress bar.
    """
    return tables.rows(n, sign, m, show, partial(progress, what="columns"), ones)


def verify(n: int, m: int | None) -> Iterator[checks.Outcome]:
    """Yield one outcome for each statement of the paper that applies to the case."""
    for name, claim, instances in checks.statements(n, m):
        yield checks.outcome(name, claim, progress(instances, name))
