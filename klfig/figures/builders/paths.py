"""Builder of a single path."""

from klfig.figures.descriptions import describe_word, pluralize
from klfig.figures.sketch import Sketch, labelled_parts
from klfig.maths import words
from klfig.notation.setting import Setting
from klfig.pictures import paths as scenes
from klfig.scene.turn import Turn


def path(
    setting: Setting,
    word: words.Word,
    *,
    numbers: bool,
    grid: bool,
    label: tuple[str, ...],
    flip: bool,
    rotate: int,
) -> Sketch:
    """The path of a word, with a step for each letter.

    The letter 1 steps up for sign +, and down for sign -. U and ( always step up.
    """
    grid = grid or numbers
    heights = words.path(setting.long(word), setting.sign)
    description = (
        f"Path of {describe_word(setting, word)}, with {pluralize(len(heights) - 1, 'step')}"
    )
    return Sketch(
        {"": scenes.path(heights, grid, numbers, Turn(rotate, flip), labelled_parts(label))},
        {"heights": heights},
        description=description + (", on a grid" if grid else ""),
    )
