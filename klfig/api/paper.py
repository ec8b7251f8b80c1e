"""The paper's pictures, each drawn by running the command that is printed under it."""

from collections.abc import Iterator

from klfig.api import requests
from klfig.api.bases import basis
from klfig.api.polynomials import poly
from klfig.documents.blocks import (
    CREDIT,
    Block,
    Card,
    Code,
    Display,
    Document,
    Grid,
    Heading,
    Paragraph,
    prose,
)
from klfig.scene.formula import expanded, factored, join, math

_STACK_ONE = (
    "1,0 2,-1 2,1 3,-2:UUUUDUDUDDDUU 3,0 3,2 4,1 4,3 5,2:UUDUDUDD 5,4 6,5:UD 9,6 10,5:UD 13,4 "
    "14,1:UU 14,3 14,5 15,4:U 15,6 16,7"
)
_STACK_TWO = "1,0:UUUDUDDUUUDDDUU 2,-1:UUDUDDUUUDDDUU 3,-2:UDUD 4,-3 6,-3 9,-2:UUDD 10,-3:UD"


def _actions(*cases: str) -> list[str]:
    return [f"action {case}" for case in cases]


# In the paper's order: where, what to say of it, and the figures.
PICTURES: dict[str, tuple[str, list[str]]] = {
    "Example 4": ("A shifted shape. Stars mark the anchor boxes.", ["shape 221121"]),
    "Figure 1": (
        "Ballot strips of length $(1,0)$, $(3,0)$, $(0,2)$, $(1,2)$ and $(2,2)$.",
        [f"strip {steps}" for steps in ("UD", "UUDUDD", "UU", "UDUU", "UUDUDU")],
    ),
    "Figure 2": (
        "A stack that keeps Rule I and one that keeps Rule II, given by their strips.",
        [f"stack {_STACK_ONE} -n 16 --rule I", f"stack {_STACK_TWO} -n 16 --rule II"],
    ),
    "Example 9": (
        "The eight Rule I configurations in Case A and for $m ≥ 2$, and the six for $m = 1$.",
        ["strips 111111 211212 --all", "strips 111111 211212 -m 1 --all"],
    ),
    "Figure 3": (
        "Two terms of Theorem 10 that cancel. The paper sketches them with ellipses; these are "
        "one instance. Rule I holds below the heavy path and Rule II above it.",
        [
            "inversion 111222122 122222122 122222122 -m 2 --index 12",
            "inversion 111222122 111222122 122222122 -m 2 --index 1",
        ],
    ),
    "Example 11": ("A link pattern in Case A.", ["links 1221222112"]),
    "Example 12": (
        "The building blocks of Case A, and a link pattern as their product.",
        [f"blocks {word}" for word in ("21", "1", "22", "1212")],
    ),
    "Lemma 14": (
        "Generators acting on link patterns in Case A: the equations in the proof and after it.",
        _actions("3 111", "1 12", "1 121", "2 212", "2 2121", "2 21", "1 1")
        + _actions("1 21", "1 22", "1 222", "1 221"),
    ),
    "Example 17": (
        "A link pattern in Case B, and one that shows the building blocks of that case.",
        ["links 122212222112 -m 2", "blocks 22222 -m 2"],
    ),
    "Theorem 19": (
        "An instance of each equation in the proof.",
        _actions("1 12 -m 2", "1 121 -m 2", "2 212 -m 2", "1 1222 -m 1", "2 21222 -m 1")
        + _actions("2 2121 -m 2", "4 2221 -m 4", "4 2221 -m 2", "4 2221 -m 3"),
    ),
    "Example 22": ("The integers $r_{i,j}$, and the product that they give.", ["filling 21122"]),
    "Example 26": (
        "A tree with its capacities, and a labelling. Its weight is $t^6t_N^4$; the paper "
        "prints $t^4t_N^4$.",
        ["tree 1111111 2211211", "tree 1111111 2211211 --index 34"],
    ),
    "Example 28": (
        "The trees for $m = 1$, 2 and 3. The word that the paper calls $α$ is $β$.",
        [f"tree 11111111 22111211 -m {m}" for m in (1, 2, 3)],
    ),
    "Figure 4": (
        "A tree over its link pattern. The paper's part (a) shows the pattern of 11121, drawn "
        "first, and not that of the word in its caption, drawn second. Part (b) is last.",
        ["dual 11121", "dual 22111211", "dual 22111211 -m 2"],
    ),
    "Figure 5": (
        "The bijection of Proposition 33.",
        ["bijection 11111111 22111211 -m 2 --index 18 --dividers"],
    ),
}


def _formulas(place: str) -> Iterator[Block]:
    """What the paper prints beside these pictures."""
    if place == "Example 9":
        for m, name in ((None, "P^{A,+}"), (2, "P^{B,+}(m = 2)"), (1, "P^{B,+}(m = 1)")):
            p = poly("111111", "211212", m=m)
            yield Display(math(f"{name} =") + (factored(p) if m == 2 else expanded(p.terms)))
    elif place == "Example 12":
        yield Display(join(basis("1212", sign="-")._terms()))
    elif place == "Example 22":
        yield Display(join(basis("21122", factorized=True)._terms()))


def _blocks() -> Iterator[Block]:
    yield Paragraph(prose(f"The pictures of {CREDIT}, each over the command that draws it."))
    for place, (said, commands) in PICTURES.items():
        drawn = [requests.figure(command)._drawing for command in commands]
        yield Heading((place,), 2)
        yield Paragraph(prose(said), leads=True)
        yield Grid([Card(drawing, (Code(drawing.command),)) for drawing in drawn], together=True)
        yield from _formulas(place)


def paper_document(title: str | None) -> Document:
    return Document(title or "The paper's pictures, drawn by klfig", (), _blocks())
