"""The TeX of an answer, with the data that klfig.sty needs to fit it to a line and name its parts.

The line width is not known until LaTeX runs. So a figure of several panels is stored with several
layouts, from which TeX picks one, and a formula is stored term by term, so that TeX can break it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count, repeat
from math import sqrt
from typing import NamedTuple

from klfig.figures.part_names import listed
from klfig.figures.request import Request
from klfig.formulas.line_breaks import Term, terms
from klfig.formulas.to_latex import latex
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.scene import compose
from klfig.scene.bounds import CM, bounds, layers
from klfig.scene.items import Inset, Label, Point, Scene
from klfig.scene.parts import places

_WIDTH_RATIO = 1.1  # the ratio between the widths of two successive layouts


class _Layout(NamedTuple):
    """One way to arrange the panels, measured in the scene's units."""

    width: float
    height: float
    # The offset of each panel from its original position, followed by the offset of the caption.
    # If the text under the panels has several versions with different line breaks, the caption's
    # offset is replaced by one item per version, which is None unless this layout shows it.
    shifts: tuple[Point | None, ...]
    text: tuple[Label, ...] = ()  # The text under the panels, with the line breaks for this layout.


def _layout(scene: Scene, shifts: Iterable[Point | None] = ()) -> _Layout:
    box, unit = bounds(scene), scene.unit * CM
    return _Layout(box.width / unit, box.height / unit, tuple(shifts))


def _text(scene: Scene) -> tuple[Label, ...]:
    return tuple(item for item in scene.items if isinstance(item, Label))


def _moved(scene: Scene, panels: list[Inset], moved: Scene, width: float) -> _Layout:
    """Return the layout in which `panels` have the positions that they have in `moved`.

    The caption of `scene` is placed under them.
    """
    old, new, unit = bounds(Scene(tuple(panels), scene.unit)), bounds(moved), scene.unit * CM
    places = [item.at for item in moved.items if isinstance(item, Inset)]
    shifts = [(x - a.at[0], y - a.at[1]) for a, (x, y) in zip(panels, places, strict=True)]
    if scene.with_text:
        whole = scene.with_text(moved, width)
        return _layout(whole, shifts)._replace(text=_text(whole))
    down = (
        (new.left + new.right - old.left - old.right) / 2 / unit,
        (new.bottom - old.bottom) / unit,
    )
    if caption := tuple(item for item in scene.items if not isinstance(item, Inset)):
        moved = replace(moved, items=(*moved.items, Inset(down, Scene(caption, scene.unit))))
    return _layout(moved, [*shifts, down])


def _layouts(scene: Scene, grid: bool, may_widen: bool) -> Iterator[_Layout]:
    """Yield the scene's original layout, then rearrangements from the widest to the narrowest.

    TeX uses the first layout that fits the available space.
    """
    panels = [item for item in scene.items if isinstance(item, Inset)]
    if scene.with_text:
        yield (own := _layout(scene, [(0, 0)] * len(panels))._replace(text=_text(scene)))
    else:
        yield (own := _layout(scene, [(0, 0)] * (len(panels) + 1)))
    scenes, box = [panel.scene for panel in panels], bounds(scene)
    side = sqrt(box.width * box.height)
    # `side` is the side of a square with the scene's area. With `may_widen`, also try layouts wider
    # than the original, which help a tall grid to fit a slide. With 30 panels or more, stop at a
    # width of about `side / 2`: narrower layouts are much taller than wide, and so fit no page.
    width = max(box.width, 2 * side if may_widen else 0)
    least = max(bounds(scene).width for scene in scenes) if len(panels) < 30 else side / 2
    seen = {(own.shifts, len(own.text))}
    while width > least / _WIDTH_RATIO:
        moved = (compose.grid if grid else compose.side_by_side)(scenes, scene.unit, width)
        layout = _moved(scene, panels, moved, width)
        if (key := (layout.shifts, len(layout.text))) not in seen:
            seen.add(key)
            yield layout
        width /= _WIDTH_RATIO


def _smallest_text(scene: Scene) -> str:
    labels = [item for _, _, items in layers(scene) for item in items if isinstance(item, Label)]
    return "" if not labels else r"\scriptsize" if any(k.small for k in labels) else r"\relax"


def _equation(scene: Scene) -> list[Term]:
    found: list[Term] = []
    numbers = count(1)
    for item, following in zip(scene.items, [*scene.items[1:], None], strict=True):
        if isinstance(item, Label):
            found += terms(latex(item.formula), isinstance(following, Inset))
        else:
            last = found.pop() if found else terms("")[0]
            found.append(last._replace(body=rf"{last.body}\,\klfig@copy{{{next(numbers)}}}"))
    return found


class _Panel(NamedTuple):
    name: str
    scene: Scene
    points: dict[str, Point]
    optional: bool = False  # whether only some layouts show it


def _panels(scene: Scene, named: bool, numbered: bool, names: Iterable[str]) -> Iterator[_Panel]:
    """Split a scene into the pieces that TeX must be able to move or name separately.

    The pieces are the scene's panels, followed by the text under the panels. If TeX does not need
    to move or name the panels separately, the whole scene is the only piece.
    """
    pieces, text = [scene], Scene((), scene.unit)
    if scene.wraps or (named and numbered):
        pieces = [Scene((item,), scene.unit) for item in scene.items if isinstance(item, Inset)]
        text = Scene(tuple(item for item in scene.items if not isinstance(item, Inset)), scene.unit)
    for piece, name in zip(pieces, chain(names if named else (), repeat("")), strict=False):
        points = places(piece) if named else {}
        if name:
            (left, bottom, right, top), unit = bounds(piece), piece.unit * CM
            points[name] = (left + right) / 2 / unit, (bottom + top) / 2 / unit
        yield _Panel(name, piece.as_picture(), points)
    if text.items:
        yield _Panel("", text, places(text) if named else {})


def _text_versions(layouts: list[_Layout], unit: float) -> tuple[list[_Layout], list[_Panel]]:
    """Make an optional panel for each way in which the layouts break the text into lines.

    Return the layouts and these panels. Each layout's `shifts` gains one entry for each panel: an
    offset for the version that the layout shows, and None for the other versions.
    """
    keys = [tuple(label.formula for label in layout.text) for layout in layouts]
    versions = {key: layout.text for key, layout in zip(keys, layouts, strict=True)}
    done = []
    for key, layout in zip(keys, layouts, strict=True):
        (x, y), (x0, y0) = layout.text[0].at, versions[key][0].at
        offsets = ((x - x0, y - y0) if other == key else None for other in versions)
        done.append(layout._replace(shifts=(*layout.shifts, *offsets)))
    return done, [_Panel("", Scene(text, unit), {}, optional=True) for text in versions.values()]


def figure(request: Request, drawing: Drawing, named: bool) -> str:
    """Write the answer to a \\klfig.

    If `named` is true, each part gets a TikZ style and a coordinate that the author can refer to.
    """
    scene, options = drawing.scene, dict(request.options)
    grid, may_widen = "all" in options or "indices" in drawing.data, "width" not in options
    numbered = scene.equation or (grid and scene.wraps)
    # An equation with a caption is a single picture, so `scene.equation` is false for it. Recognize
    # such an equation by its parts named panel-K.
    if named and not numbered:
        numbered = any(name.startswith("panel-") for name in places(scene))
    titles = (
        (f"panel-{k}" for k in drawing.data.get("indices") or count(1))
        if numbered
        else drawing.panels
    )
    panels = list(_panels(scene, named, numbered, titles))
    scene = scene.as_picture() if named else scene
    layouts = list(_layouts(scene, grid, may_widen)) if scene.wraps else [_layout(scene)]
    # The last item of `panels` is the text under the figure. Replace it with one optional panel for
    # each way of breaking that text into lines.
    if scene.with_text:
        layouts, panels[-1:] = _text_versions(layouts, scene.unit)
    names = {style: 0 for each in panels for name in each.points for style in tikz.styles(name)}
    pictures = [item.scene for item in scene.items if isinstance(item, Inset)]
    return template("sty/answer.tex").render(
        drawing=drawing,
        description=drawing.description,
        scene=scene,
        smallest=_smallest_text(scene),
        parts=named and (names, listed(n for n in names if len(tikz.styles(n)) == 1) or "none"),
        terms=_equation(scene) if scene.equation else None,
        pictures=pictures if scene.equation else (),
        layouts=layouts,
        panels=panels,
        body=lambda scene: tikz.commands(scene, named),
    )


def polynomial(formula: str) -> str:
    """Write the answer to a \\klpoly, term by term, so that TeX can break it."""
    answer = template("sty/answer.tex")
    return answer.render(drawing=None, terms=terms(formula), smallest=r"\relax")
