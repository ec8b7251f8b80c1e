"""Checks that the text of a finished figure can be read.

collision.py is imported where it is used, because most figures need no check of collisions.
"""

from collections.abc import Iterator

from klfig.errors import InputError, warn
from klfig.formulas.escaping import warn_of_foreign_letters
from klfig.formulas.measure import FONT_SIZE
from klfig.formulas.to_latex import latex
from klfig.formulas.to_text import plain
from klfig.scene.bounds import layers
from klfig.scene.items import Label, Scene

_LEGIBLE = 6.0  # Text smaller than this many points gives a warning.


def _labels(scene: Scene) -> Iterator[Label]:
    return (item for _, _, items in layers(scene) for item in items if isinstance(item, Label))


def _text(label: Label) -> str:
    return plain(label.formula).strip()


def check_scale(scene: Scene, scale: float) -> None:
    """Refuse a `scale` at which two numbers read as one, and warn of any other collision."""
    if not any(_labels(scene)):
        return
    from klfig.scene.collision import collisions, overlaps

    advice = "`zoom` and `width` shrink the text too"
    for first, second in (map(_text, both) for both in overlaps(scene)):
        if first.isdigit() and second.isdigit():
            raise InputError(
                f"at the `scale` {scale:g}, the numbers {first} and {second} run together and "
                f"read as one; give a larger `scale`, or shrink the figure otherwise: {advice}"
            )
    if label := next(collisions(scene), None):
        warn(
            f"at the `scale` {scale:g}, the label {_text(label)} runs into a line or another "
            f"label; {advice}"
        )


def warn_of_overlaps(scene: Scene) -> None:
    """Warn if two texts overlap, at 10 points or at 12, after the author's labels are placed."""
    from klfig.scene.collision import overlaps

    if both := next(overlaps(scene), None) or next(overlaps(scene, large=True), None):
        first, second = map(_text, both)
        warn(f"the texts {first} and {second} overlap; give a larger `scale` or a shorter `label`")


def check_letters(scene: Scene) -> None:
    """Warn of text that pdflatex cannot set. Labels typed as LaTeX are not checked."""
    own = (label.formula for label in _labels(scene) if label.formula[0].kind != "tex")
    warn_of_foreign_letters("".join(map(latex, own)))


def warn_of_small_text(scene: Scene, zoom: float) -> None:
    sizes = [zoom * FONT_SIZE[label.small] for label in _labels(scene)]
    if sizes and (size := min(sizes)) < _LEGIBLE:
        warn(f"the figure shrinks to {zoom:.0%}, which sets its smallest text in {size:.1f} pt")
