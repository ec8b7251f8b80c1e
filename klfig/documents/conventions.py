"""The "Conventions" section of a gallery, which explains its notation."""

from collections.abc import Iterator
from dataclasses import replace

from klfig.documents.blocks import (
    CREDIT,
    Block,
    Heading,
    Paragraph,
    Prose,
    polynomial_name,
    prose,
    two_parameters,
)
from klfig.formulas.atoms import math
from klfig.formulas.polynomials import expanded
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import Pair
from klfig.maths.strips import weight
from klfig.maths.words import PLUS
from klfig.notation.setting import Setting, element

# The example pair. It has two configurations in Case A and in Case B for every m.
_ALPHA, _BETA = "1122", "2121"
_NOTATIONS = {
    "reduced": "a reduced word",
    "partition": "its partition",
    "permutation": "its permutation",
    "weight": "its weight",
}


def _words_paragraph(setting: Setting, small: Setting) -> Prose:
    text = prose(
        f"The notation follows {CREDIT}. A word in the letters 1 and 2 is drawn as a path. For "
        "the sign $+$, a 1 goes up and a 2 goes down; for $−$ it is the reverse. "
        "We write $α ≤ β$ if no beginning of $α$ has more 2s than the same part of $β$."
    )
    if setting.family.fixes_ones:
        text += prose(f" In type {setting.type}, exactly {setting.ones} of the letters are 1.")
    elif setting.family.drops_last_letter:
        text += prose(
            f" In type {setting.type} a word has an even number of 2s. So its last letter follows "
            "from the others, and the pictures leave it out."
        )
    if setting.notation in _NOTATIONS:
        where = f"in type {small.type}, " if small.type else ""
        text += prose(f" Here each word is named by {_NOTATIONS[setting.notation]}: {where}")
        text += (element(small, _BETA), f" stands for {small.long(_BETA)}.")
    return text


def _configurations_paragraph(small: Setting, q: bool) -> Prose:
    pair = Pair(_ALPHA, _BETA, PLUS, small.m)
    first, second = (weight(stack, "I", small.m) for stack in pair.stacks("I"))
    where = f"in type {small.type}, " if small.type else ""
    return (
        *prose(
            "Between the paths of $α ≤ β$ lie boxes. A configuration divides them into ballot "
            "strips: ribbons of boxes that never go lower than their first box. Under each "
            "configuration stand its number and its weight. The weights of those that keep the "
            "paper's Rule I, with the sign $+$, add up to $P_{α,β}^+$. Those of Rule II, with the "
            f"sign $−$, add up to $P_{{α,β}}^−$. For example, {where}"
        ),
        *(element(small, _ALPHA), " and ", element(small, _BETA)),
        *prose(" have two Rule I configurations. Their weights are "),
        *(expanded((first,), q), " and ", expanded((second,), q), ", so "),
        polynomial_name(PLUS) + math("=") + expanded(Laurent([first, second]).terms, q),
        ".",
    )


def _parameters_paragraph(setting: Setting, q: bool) -> Prose:
    if two_parameters(setting):
        text = (
            "In Case A, $t$ and $t_N$ are independent variables. In defining the basis, a "
            "power of $t$ counts for more than any power of $t_N$: so $t^{−1}t_N^3$ has negative "
            "degree."
        )
    elif setting.family.has_cases:
        text = "In this case $t_N = t" + (f"^{{{setting.m}}}$." if setting.m != 1 else "$.")
    else:
        text = "There is one variable $t$, and the usual $q$ is $t^2$."
    squares = "$t^2$ and $t_N^2$" if two_parameters(setting) else "$t^2$"
    if q:
        second = " and $q_N = t_N^2$" if two_parameters(setting) else ""
        text += f" Weights and polynomials are written in $q = t^2${second}."
    return prose(f"{text} A polynomial that factors in {squares} is shown in both forms.")


def _trees_paragraph(setting: Setting, q: bool) -> Prose:
    plain, last = ("q", "q_N") if q else ("t^2", "t_N^2")
    text = (
        "A word's tree is always that of the sign $+$. The labels of a tree give its weight: an "
        f"edge with the label $n$ has the factor ${'q^n' if q else 't^{2n}'}$"
    )
    if two_parameters(setting):
        text += (
            f", but $(−{last})^n$ if it is marked o, and $(−{plain}/{last})^n$ if it is marked e"
        )
    text += ". The number in a leaf's circle bounds the label of its edge."
    if setting.family.has_paper_group:
        name = "C_β^+" if setting.m is None else "C_β^{A,+}"
        text += (
            " A filling's box in column $i$ with the integer $r$ gives the factor $T_i(r)$ of "
            f"${name}$, the basis element of Case A (Theorem\xa023)."
        )
    return prose(text)


def conventions(setting: Setting, q: bool) -> Iterator[Block]:
    """Yield the section, whose paragraphs stay together on one page."""
    small = replace(setting, type=setting.type and setting.family.example)
    yield Heading(prose("Conventions"))
    yield Paragraph(_words_paragraph(setting, small), leads=True)
    yield Paragraph(_configurations_paragraph(small, q), leads=True)
    yield Paragraph(_parameters_paragraph(setting, q), leads=True)
    yield Paragraph(_trees_paragraph(setting, q))
