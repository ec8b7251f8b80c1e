"""Scenes as TikZ that an author can read and edit, and klfig.sty, which it may use."""

from collections.abc import Iterable
from itertools import groupby

from klfig.render.drawing import Drawing
from klfig.render.environment import template
from klfig.scene.items import ROLES, Arc, Dot, Inset, Item, Label, Line, Links, Scene


def _look(item: Item) -> object:
    """Neighbours with the same look share one command."""
    if isinstance(item, Line):
        return Line, item.role, item.pen, item.dotted, item.fill, item.capped
    if isinstance(item, Label):
        return Label, item.role, item.small, item.ring
    return (type(item), item.role) if isinstance(item, Arc | Dot) else object()


def runs(items: Iterable[Item]) -> list[list[Item]]:
    return [list(run) for _, run in groupby(items, _look)]


def _commands(items: Iterable[Item]) -> list[list[Item]]:
    """TikZ takes quadratic time over one long command."""
    return [run[k : k + 60] for run in runs(items) for k in range(0, len(run), 60)]


def _without_macros(scene: Scene) -> Scene:
    items: list[Item] = []
    for item in scene.items:
        if isinstance(item, Links):
            items += item.parts()
        else:
            items.append(
                Inset(item.at, _without_macros(item.scene)) if isinstance(item, Inset) else item
            )
    return Scene(tuple(items), scene.unit, scene.equation)


def picture(scene: Scene, self_contained: bool = False) -> str:
    shown = _without_macros(scene) if self_contained else scene
    return template("figure.tex").render(scene=shown, bare=self_contained, runs=_commands)


def snippet(drawing: Drawing, self_contained: bool = False, standalone: bool = False) -> str:
    scene = drawing.scene
    if standalone and any(isinstance(item, Label) and item.at[1] for item in scene.items):
        scene = scene.as_picture()  # TeX would not break an equation inside a box
    return template("snippet.tex").render(
        drawing=drawing,
        body=picture(scene, self_contained),
        bare=self_contained,
        standalone=standalone,
        roles=ROLES,
    )


def macros() -> str:
    """The part of klfig.sty that pictures need, for a document that must stand alone."""
    return template("macros.tex").render(roles=ROLES)


def package() -> str:
    return template("klfig.sty").render(roles=ROLES)
