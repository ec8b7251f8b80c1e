"""Warn of a flag, such as `weights`, that changes nothing in this figure."""

from collections.abc import Collection

from klfig.errors import warn
from klfig.figures.request import Request
from klfig.scene.bounds import layers
from klfig.scene.items import Line, Primitive, Scene

# For each flag: the role of the items that it adds, and what a figure must show to get any.
_SWITCHES = {
    "dividers": ("divider", "a strip of two boxes or more"),
    "weights": ("weight", "a ballot strip of two boxes or more"),
    "colour": ("colour", "a strip of two boxes or more"),
    "numbers": ("number", "the points of a link pattern"),
}


def _effect(item: Primitive) -> str:
    # A weight that belongs to no strip was added by the option `total`, not by `weights`.
    if item.role == "weight" and not item.part:
        return "total"
    if item.role == "divider" and not item.part:
        return "grid"
    return "colour" if isinstance(item, Line) and item.fill not in ("", "FFFFFF") else item.role


def warn_of_unused_flags(request: Request, scene: Scene, exempt: Collection[str] = ()) -> None:
    """Warn of each flag that has added nothing to the scene.

    The `exempt` flags were set for many figures at once, by \\klfigset, and give no warning.
    """
    options = dict(request.options)
    if asked := [name for name in _SWITCHES if options.get(name) and name not in exempt]:
        shown = {_effect(item) for _, _, items in layers(scene) for item in items}
        removers = " or ".join(f"`{name}`" for name in ("hide", "label") if options.get(name))
        removed = f", or {removers} has removed what it adds" if removers else ""
        for name in asked:
            effect, needed = _SWITCHES[name]
            if effect not in shown:
                reason = f"the figure does not show {needed}{removed}"
                warn(f"`{name}` changes nothing here, since {reason}")
