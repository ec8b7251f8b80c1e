"""Builder of a single path."""

from klfig.figures.descriptions import describe_word, pluralize
from klfig.figures.sketch import Sketch
from klfig.maths import words
from klfig.notation.setting import Setting
from klfig.pictures import paths as scenes


def path(setting: Setting, word: words.Word, *, grid: bool) -> Sketch:
    """The path of a word, with a step for each letter.

    The letter 1 steps up for sign +, and down for sign -. U and ( always step up.
    """
    heights = words.path(setting.long(word), setting.sign)
    description = (
        f"Path of {describe_word(setting, word)}, with {pluralize(len(heights) - 1, 'step')}"
    )
    return Sketch(
        {"": scenes.path(heights, grid)},
        {"heights": heights},
        description=description + (", on a grid" if grid else ""),
    )
