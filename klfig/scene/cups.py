"""This module draws a cup diagram: a weight on a line, with cups and rays below it."""

from collections.abc import Iterator

from klfig.maths.cups import CupDiagram
from klfig.scene.formula import math
from klfig.scene.items import THICK, Arc, Dot, Item, Label, Line, Part, Scene, Spot


def cups(diagram: CupDiagram, weight: str, numbers: bool) -> Scene:
    points = range(1, len(weight) + 1)
    # A narrow cup is nearly a half circle. Wide ones are flatter, and still clear those inside.
    arcs = [
        Arc("arc", a, b, bulge=-round(0.36 + 0.3 / (b - a), 3), part=f"arc-{a}")
        for a, b, _ in diagram.cups
    ]
    bottom = round(min([-1, *(arc.height - 0.3 for arc in arcs)]), 2)
    items: list[Item] = [Line("baseline", ((0.6, 0), (len(weight) + 0.4, 0))), *arcs]
    items += [Line("line", ((x, 0), (x, bottom)), THICK, part=f"line-{x}") for x, _ in diagram.rays]
    items += [
        Dot("dot", ((arc.left + arc.right) / 2, round(arc.height, 3)), part=arc.part)
        for arc, cup in zip(arcs, diagram.cups, strict=True)
        if cup.dotted
    ]
    items += [Dot("dot", (x, bottom / 2), part=f"line-{x}") for x, dotted in diagram.rays if dotted]
    items += [
        Label("mark", (x, 0.1), math(weight[x - 1]), "base", part=f"mark-{x}") for x in points
    ]
    if numbers:
        items += [
            Label("number", (x, 0.75), math(str(x)), "base", True, part=f"point-{x}")
            for x in points
        ]

    def parts() -> Iterator[Part]:
        for x in points:
            above = Spot((x, 0.1), "base", (0, 11))
            yield Part(f"point-{x}", (x, 0), (Dot("vertex", (x, 0), 0),), (above,), small=True)

    return Scene(tuple(items), 0.55, parts=parts)
