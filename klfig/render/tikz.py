"""Scenes as TikZ that an author can read and edit."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from klfig.errors import InputError
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal, template
from klfig.render.formulas import latex
from klfig.render.terms import terms
from klfig.scene.items import (
    DOT_RADIUS,
    ROLES,
    Arc,
    Dot,
    Inset,
    Item,
    Label,
    Line,
    Links,
    Point,
    Primitive,
    Scene,
)
from klfig.scene.measure import CM, bounds, layers
from klfig.scene.parts import own_parts, primitives
from klfig.version import PACKAGE_FORMAT

TEX_MOST = 500  # centimetres; TeX's dimensions end at 575
_LONGEST = 60  # items in one command: TikZ takes quadratic time over it
_TIPPED = "arc", "line", "pair", "edge", "arrow", "cover", "interval"  # a command has one arrow tip


class _Command(NamedTuple):
    items: Sequence[Item]  # of one look
    pale: bool = False  # whether they lie on a fill of klfig's
    styles: tuple[str, ...] = ()  # the keys of their part
    optional: bool = False  # drawn only if one of those keys is given


def _look(item: Item) -> object:
    """Neighbours with the same look share one command."""
    if isinstance(item, Line):
        return Line, item.role, item.pen, item.dotted, item.fill, item.capped
    if isinstance(item, Label):
        return Label, item.role, item.small, item.ring
    if isinstance(item, Arc):
        return Arc, item.role, item.pen, item.bulge > 0
    return (Dot, item.role) if isinstance(item, Dot) else object()


def runs(items: Iterable[Item]) -> list[list[Item]]:
    return [list(run) for _, run in groupby(items, _look)]


def _inside(at: Point, outline: Sequence[Point]) -> bool:
    x, y = at
    sides = pairwise([*outline, outline[0]])
    left = [(b > y) != (d > y) and a + (c - a) * (y - b) / (d - b) < x for (a, b), (c, d) in sides]
    return sum(left) % 2 == 1


def _pale(items: Sequence[Item], dividers: bool) -> set[Item]:
    """What lies on a fill, and would vanish there in a light colour."""
    fills = [item for item in items if isinstance(item, Line) and item.fill]
    if not fills:
        return set()
    filled = {item.part for item in fills}
    labels = (item for item in items if isinstance(item, Label))
    lines = (item for item in items if isinstance(item, Line) and item.role == "divider")
    return {
        *(k for k in labels if any(_inside(k.at, fill.points) for fill in fills)),
        *(k for k in lines if dividers and k.part in filled),
    }


def _commands(scene: Scene, answer: bool = False) -> list[_Command]:
    """A snippet is kept short. An answer is not read, so it may be longer and take any style."""
    pale = _pale(scene.items, dividers=answer)
    found = []
    for (_, on_fill), each in groupby(scene.items, lambda k: (_look(k), bool(pale) and k in pale)):
        run = list(each)
        most = 1 if answer and getattr(run[0], "role", "") in _TIPPED else _LONGEST
        found += [_Command(run[k : k + most], on_fill) for k in range(0, len(run), most)]
    return found


def styles(part: str) -> tuple[str, ...]:
    """As in `highlight`, a name without its panel means that part in every panel."""
    return tuple(dict.fromkeys([re.sub(r"^panel-\d+-", "", part), part])) if part else ()


def _visible(item: Primitive) -> Primitive:
    """Give a size to a point that has none, or else its style would do nothing."""
    return item._replace(radius=item.radius or DOT_RADIUS) if isinstance(item, Dot) else item


def _by_parts(scene: Scene) -> list[_Command]:
    """Each part apart. Its style is for its lines, or for its text if it has nothing else."""
    own = list(primitives(scene))
    pale, parts = _pale(own, True), own_parts(scene)
    drawn = {item.part for item in own if not isinstance(item, Label)}
    traced = {
        name: [_visible(item) for item in part.trace if not isinstance(item, Label)]
        for name, part in parts.items()
        if name not in drawn
    }
    written = {name for name, trace in traced.items() if not trace}
    return [
        *(_Command([k], k in pale, styles(k.part)) for k in own if not isinstance(k, Label)),
        *(_Command([item]) for item in scene.items if isinstance(item, Inset)),
        *(
            _Command(run, False, styles(name), True)
            for name in traced
            for run in runs(traced[name])
        ),
        *(
            _Command([k], k in pale, styles(k.part) if k.part in written else ())
            for k in own
            if isinstance(k, Label)
        ),
    ]


def _without_macros(scene: Scene) -> Scene:
    items: list[Item] = []
    for item in scene.items:
        if isinstance(item, Links):
            items += item.parts()
        else:
            items.append(
                Inset(item.at, _without_macros(item.scene)) if isinstance(item, Inset) else item
            )
    return replace(scene, items=tuple(items))


def _formula(label: Label, pictured: bool) -> str:
    """TeX may break it between terms, but not in a coefficient."""
    pieces = (f"{term.sign} {term.body}".strip() for term in terms(latex(label.formula), pictured))
    return " ".join(pieces)


def _baseline(scene: Scene) -> str:
    """For a picture that has no \\tikzpic to place it."""
    box = bounds(scene)
    if scene.base is None:
        return f"{decimal(box.bottom + 0.3 * box.height, 1)}pt"
    return f"{decimal(scene.base * scene.unit * CM + 3.5, 1)}pt"


def commands(scene: Scene, parts: bool = False) -> str:
    """What stands inside the picture of an answer. With `parts`, each has its own style key."""
    split = _by_parts if parts else lambda scene: _commands(scene, answer=True)
    return template("figure/figure.tex").render(
        scene=scene, bare=False, commands=split, inside=True
    )


def picture(scene: Scene, self_contained: bool = False, zoom: float = 1) -> str:
    return template("figure/figure.tex").render(
        scene=_without_macros(scene) if self_contained else scene,
        bare=self_contained,
        zoom=zoom,
        commands=_commands,
        inside=False,
        formula=_formula,
        baseline=_baseline,
        lettered=self_contained
        and any(isinstance(item, Label) for _, _, items in layers(scene) for item in items),
    )


def require_tex_size(drawing: Drawing) -> None:
    """Refuse a drawing that overflows TeX's dimensions, before or after its zoom."""
    if (size := max(drawing.size) / min(1, drawing.zoom) / CM) > TEX_MOST:
        raise InputError(
            f"the figure is {size:,.0f} cm across, and TeX stops near {TEX_MOST}; "
            "give a smaller `scale`, or write SVG"
        )


def snippet(drawing: Drawing, self_contained: bool = False, standalone: bool = False) -> str:
    scene = drawing.scene
    if standalone and any(isinstance(item, Label) and item.at[1] for item in scene.items):
        scene = scene.as_picture()  # TeX would not break an equation inside a box
    return template("figure/snippet.tex").render(
        drawing=drawing,
        body=picture(scene, self_contained, drawing.zoom),
        bare=self_contained,
        standalone=standalone,
        macros=macros,
    )


def macros() -> str:
    """The part of klfig.sty that pictures need, for a document that must stand alone."""
    return template("sty/macros.tex").render(roles=ROLES, format=PACKAGE_FORMAT)
