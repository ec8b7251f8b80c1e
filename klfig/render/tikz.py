"""TikZ output of scenes, in a form that an author can read and edit."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, takewhile
from typing import NamedTuple

from klfig.annotate import highlights
from klfig.errors import InputError
from klfig.formulas.atoms import commands_in
from klfig.formulas.commands import PACKAGES
from klfig.formulas.line_breaks import terms
from klfig.formulas.to_latex import latex
from klfig.render.drawing import Drawing
from klfig.render.environment import decimal, template
from klfig.scene.bounds import CM, arc_corners, bounds, layers
from klfig.scene.items import (
    ROLES,
    Arc,
    Dot,
    Inset,
    Item,
    Label,
    Line,
    Links,
    Part,
    Primitive,
    Scene,
)
from klfig.scene.parts import is_pale, own_parts, primitives
from klfig.scene.polygons import Polygons
from klfig.version import PACKAGE_FORMAT

TEX_MAX_CM = 500  # The largest figure size, in centimetres; TeX's dimensions overflow at 575.
_MAX_ITEMS = 60  # Items per command, limited because TikZ takes time quadratic in their number.
# An author may give these roles arrow tips. TikZ puts a tip only on the last stroke of a command,
# so in an answer each of their items gets a command of its own.
_TIPPED_ROLES = "arc", "line", "pair", "edge", "arrow", "cover", "interval"


class _Command(NamedTuple):
    """One TikZ command, which draws several items of the same style."""

    items: Sequence[Item]
    pale: bool = False  # Whether the items lie on an area that klfig fills with a light colour.
    styles: tuple[str, ...] = ()  # The style keys of the part that the items belong to.
    optional: bool = False  # Whether to draw them only if the author sets one of `styles`.
    # Style keys from which the items take only the opacity.
    fades_with: tuple[str, ...] = ()


def _style_key(item: Item) -> object:
    """Return what neighbouring items must have in common to share one command."""
    if isinstance(item, Line):
        return Line, item.role, item.pen, item.dotted, item.fill, item.capped, item.tone
    if isinstance(item, Label):
        return Label, item.role, item.small, item.ring
    if isinstance(item, Arc):
        return Arc, item.role, item.pen, item.bulge > 0
    return (Dot, item.role, item.tone) if isinstance(item, Dot) else object()


def runs(items: Iterable[Item]) -> list[list[Item]]:
    return [list(run) for _, run in groupby(items, _style_key)]


def _items_on_fills(items: Sequence[Item], dividers: bool) -> set[Item]:
    """Return the items that lie on a fill, and would vanish there if drawn in a light colour."""
    fills = [item for item in items if isinstance(item, Line) and item.fill]
    if not fills:
        return set()
    filled, areas = {item.part for item in fills}, Polygons(fills)
    labels = (item for item in items if isinstance(item, Label))
    lines = (item for item in items if isinstance(item, Line) and item.role == "divider")
    return {
        *(k for k in labels if any(areas.around(k.at))),
        *(k for k in lines if dividers and k.part in filled),
    }


def _commands(scene: Scene, answer: bool = False) -> list[_Command]:
    """Group the items into commands.

    A snippet is meant to be read and edited, so it merges as many items as it can. With `answer`,
    the code is for the generated file, which nobody reads. There, items get separate commands
    wherever an author's style may need that.
    """
    pale = _items_on_fills(scene.items, dividers=answer)
    found = []
    for (_, on_fill), each in groupby(
        scene.items, lambda k: (_style_key(k), bool(pale) and k in pale)
    ):
        run = list(each)
        most = 1 if answer and getattr(run[0], "role", "") in _TIPPED_ROLES else _MAX_ITEMS
        found += [_Command(run[k : k + most], on_fill) for k in range(0, len(run), most)]
    return found


def styles(part: str) -> tuple[str, ...]:
    """Return the style keys of a part: its name without the panel, and its full name.

    As in the option `highlight`, a name without its panel means that part in every panel.
    """
    return tuple(dict.fromkeys([re.sub(r"^panel-\d+-", "", part), part])) if part else ()


def _optional_commands(
    part: Part, strips: Sequence[Line], unit: float, as_line: bool
) -> list[_Command]:
    """Return the commands that show the style of a part which has no line of its own.

    If `as_line` is true, the commands draw the part's geometry as a line. Otherwise they draw a
    grey area or band, since a box with a line around it looks like a strip of one box.
    """
    shown: list[Primitive] = list(part.trace if as_line else highlights.shades(part))
    if strips and part.trace[0].role == "box":
        pen = max(line.pen for line in strips)
        shown = [
            highlights.within_borders(k, part, pen, unit) for k in shown if isinstance(k, Line)
        ]
    return [_Command(run, styles=styles(part.name), optional=True) for run in runs(shown)]


def _commands_by_part(scene: Scene) -> list[_Command]:
    """Return separate commands for each part, so that each can take its own style.

    The style applies to the part's lines and its highlight. If the part has no lines and no
    highlight, extra items are drawn to show the style. If the part is only a text, the style
    applies to that text. A part's other texts and its leaders take only the style's opacity.
    """
    own, parts = list(primitives(scene)), own_parts(scene)
    strokes = [item for item in own if not isinstance(item, Label)]
    pale, strips = _items_on_fills(own, True), highlights.borders(strokes)
    drawn = {item.part for item in strokes if item.role != "leader"}
    behind: list[_Command] = []
    boxes: list[_Command] = []  # Drawn over the strips, since an author may fill the strips.
    in_front: list[_Command] = []
    has_heavy_ink = highlights.has_heavy_ink(strokes)
    for part in (part for name, part in parts.items() if name not in drawn):
        role = part.trace[0].role
        as_line = highlights.is_heavy(part) or (role == "path" and not has_heavy_ink)
        layer = in_front if as_line else boxes if role == "box" else behind
        layer += _optional_commands(part, strips, scene.unit, as_line)

    def command(item: Primitive, styled: bool) -> _Command:
        keys = styles(item.part)
        return _Command([item], item in pale, keys if styled else (), False, () if styled else keys)

    lines = [command(k, k.role != "leader") for k in strokes]
    shades = len(list(takewhile(is_pale, strokes)))
    over = max(shades, highlights.over_strips(strokes))
    found = [*lines[:shades], *behind, *lines[shades:over], *boxes, *lines[over:], *in_front]
    found += [_Command([item]) for item in scene.items if isinstance(item, Inset)]
    for label in (item for item in own if isinstance(item, Label)):
        only_text = label.part in parts and isinstance(parts[label.part].trace[0], Label)
        found.append(command(label, only_text))
    return found


def _without_macros(scene: Scene) -> Scene:
    """Replace each link pattern by its strokes, so that the picture needs no klfig.sty."""
    items: list[Item] = []
    for item in scene.items:
        if isinstance(item, Links):
            items += item.parts()
        else:
            items.append(
                Inset(item.at, _without_macros(item.scene)) if isinstance(item, Inset) else item
            )
    return replace(scene, items=tuple(items))


def _formula(label: Label, has_picture: bool) -> str:
    """Format a label of an equation so that TeX may break it between terms, and nowhere else."""
    pieces = (
        f"{term.sign} {term.body}".strip() for term in terms(latex(label.formula), has_picture)
    )
    return " ".join(pieces)


def _baseline(scene: Scene) -> str:
    r"""Return the height of the baseline, for a picture that has no \tikzpic to place it."""
    box = bounds(scene)
    if scene.base is None:
        return f"{decimal(box.bottom + 0.3 * box.height, 1)}pt"
    return f"{decimal(scene.base * scene.unit * CM + 3.5, 1)}pt"


def _package_commands(scene: Scene) -> dict[str, tuple[str, str]]:
    """Return the entries of `PACKAGES` for the LaTeX commands in the scene's labels and marks."""
    items = (item for _, _, items in layers(scene) for item in items)
    formulas = {item.formula for item in items if isinstance(item, Label)}
    used = {name for formula in formulas for name in commands_in(formula)}
    return {name: row for name, row in PACKAGES.items() if name in used}


def packages(scene: Scene) -> list[str]:
    """Return the LaTeX packages that the scene's labels and marks need."""
    return sorted({package for package, _ in _package_commands(scene).values()})


def commands(scene: Scene, parts: bool = False) -> str:
    """Return the TikZ commands of an answer's picture. With `parts`, each part has a style key.

    A link pattern is written stroke by stroke, since TeX runs that faster than \\linkpattern.
    """
    split = _commands_by_part if parts else lambda scene: _commands(scene, answer=True)
    return template("figure/figure.tex").render(
        scene=_without_macros(scene),
        bare=False,
        commands=split,
        arc_corners=arc_corners,
        inside=True,
        basic_layer=True,
        package_commands=_package_commands(scene),
    )


def picture(scene: Scene, self_contained: bool = False, zoom: float = 1) -> str:
    return template("figure/figure.tex").render(
        scene=_without_macros(scene) if self_contained else scene,
        bare=self_contained,
        zoom=zoom,
        commands=_commands,
        arc_corners=arc_corners,
        inside=False,
        basic_layer=False,
        formula=_formula,
        baseline=_baseline,
        has_labels=self_contained
        and any(isinstance(item, Label) for _, _, items in layers(scene) for item in items),
    )


def require_tex_size(drawing: Drawing) -> None:
    """Refuse a drawing that overflows TeX's dimensions, before or after its zoom."""
    if (size := max(drawing.size) / min(1, drawing.zoom) / CM) > TEX_MAX_CM:
        raise InputError(
            f"the figure is {size:,.0f} cm across, and TeX stops near {TEX_MAX_CM}; "
            "give a smaller `scale`, or write SVG"
        )


def snippet(drawing: Drawing, self_contained: bool = False, standalone: bool = False) -> str:
    scene = drawing.scene
    if standalone and any(isinstance(item, Label) and item.at[1] for item in scene.items):
        scene = scene.as_picture()  # A standalone figure is in a box, where TeX breaks no lines.
    return template("figure/snippet.tex").render(
        drawing=drawing,
        body=picture(scene, self_contained, drawing.zoom),
        bare=self_contained,
        standalone=standalone,
        macros=macros,
        packages=packages(scene),
    )


def macros() -> str:
    """Return the part of klfig.sty that pictures need, for a document that must stand alone."""
    return template("sty/macros.tex").render(roles=ROLES, format=PACKAGE_FORMAT)
