"""This module writes a table's entries as formulas in t, in q = t² or in v = 1/t."""

from klfig.maths.laurent import Terms
from klfig.notation import results
from klfig.notation.setting import Setting
from klfig.scene.formula import Formula, expanded


def inverted(terms: Terms) -> Terms:
    """Return the same terms, with the exponents of v = 1/t and v_N = 1/t_N."""
    return tuple((-i, -j, c) for i, j, c in reversed(terms))


def named_v(formula: Formula) -> Formula:
    """Write v for each t of a formula, and leave its exponents as they are."""
    return tuple(atom._replace(text="v") if atom.text == "t" else atom for atom in formula)


def formulas(
    setting: Setting, n: int, q: bool, v: bool, inverse: bool = False
) -> results.Rows[Formula]:
    """Yield each α of the table with its list of (β, entry), where the entry is not 0."""
    if v:
        return results.rows(
            setting, n, lambda terms: named_v(expanded(inverted(terms))), v, inverse
        )
    return results.rows(setting, n, lambda terms: expanded(terms, q))
