"""From a builder's sketch to the scene: scaled, cut, annotated, arranged, captioned and fitted."""

from collections.abc import Iterator, Mapping
from typing import Any

from klfig.errors import InputError, warn
from klfig.figures.sketch import Sketch
from klfig.notation.macros import Macros
from klfig.notation.setting import Setting
from klfig.render.formulas import plain
from klfig.scene import compose
from klfig.scene.formula import text
from klfig.scene.items import Label, Line, Scene
from klfig.scene.measure import CM, FONT_SIZE, bounds, layers
from klfig.scene.parts import prefixed, without_marks

LEGIBLE = 6.0  # points
_MARGINS = 4.1  # of a PDF or an SVG, which count towards its width


def _cut(panels: Mapping[str, Scene], first: int, last: int) -> dict[str, Scene]:
    from klfig.scene.cutting import cut

    done = dict(panels)
    for name in panels.keys() - {"tree", "links"}:  # those have no columns
        xs = [x for item in panels[name].items if isinstance(item, Line) for x, _ in item.points]
        if not min(xs) < first < last < max(xs):
            raise InputError(
                f"`cut` takes two columns X < Y from {min(xs) + 1} to {max(xs) - 1}, "
                f"not {first} and {last}"
            )
        done[name] = cut(panels[name], first, last)
    return done


def _arranged(
    sketch: Sketch, panels: Mapping[str, Scene], unit: float, room: float | None
) -> Scene:
    if not sketch.arrange:
        (alone,) = panels.values()
        return alone
    named = [prefixed(s, name) if name.startswith("panel-") else s for name, s in panels.items()]
    return sketch.arrange(named, unit, room)


def _labels(scene: Scene) -> Iterator[Label]:
    return (item for _, _, items in layers(scene) for item in items if isinstance(item, Label))


def warn_of_collisions(scene: Scene, scale: float) -> None:
    from klfig.scene.ink import collisions

    if label := next(collisions(scene), None):
        warn(
            f"at the `scale` {scale:g}, the label {plain(label.formula).strip()} runs into a line "
            "or another label; `zoom` and `width` shrink the text too"
        )


def _warn_of_small_text(scene: Scene, zoom: float) -> None:
    size = zoom * min((FONT_SIZE[label.small] for label in _labels(scene)), default=100 / zoom)
    if size < LEGIBLE:
        warn(f"the figure shrinks to {zoom:.0%}, which sets its smallest text in {size:.1f} pt")


def finish(
    sketch: Sketch, setting: Setting, options: Mapping[str, Any], tex: Macros | None
) -> tuple[Scene, float]:
    """The scene, and its zoom."""
    panels, scale, zoom = sketch.panels, options["scale"], options["zoom"] or 1
    unit = sketch.unit or max(scene.unit for scene in panels.values())
    if setting.family == "A" and "type" not in sketch.settled:
        panels = {name: without_marks(scene) for name, scene in panels.items()}
    if scale:
        panels = {name: scene.rescaled(scale / unit) for name, scene in panels.items()}
    if options.get("cut"):
        panels = _cut(panels, *options["cut"])
    if options["highlight"] or options["label"] or options["hide"] or options["names"]:
        from klfig.figures.naming import annotated_panels  # few figures need the code for ink

        panels = annotated_panels(panels, options, tex)
    width = options["width"] and max(1, options["width"] * CM * 72 / 72.27 - _MARGINS)
    room = width and width / zoom
    scene = _arranged(sketch, panels, scale or unit, room)
    if setting.title and "type" not in (*options["hide"], *sketch.settled):
        scene = compose.under(scene, [text(setting.title)], "type")
    if options["caption"] and "caption" not in options["hide"]:
        scene = compose.captioned(scene, options["caption"], room)
    if scale and scale < unit and any(_labels(scene)):
        warn_of_collisions(scene, scale)
    if width:
        scene = scene.as_picture()
        zoom = min(zoom, int(1e4 * width / bounds(scene).width) / 1e4 or 1e-4)
    if zoom < 1:
        _warn_of_small_text(scene, zoom)
    return scene, zoom
