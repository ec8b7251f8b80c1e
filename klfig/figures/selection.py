"""This module obeys the options that choose among a pair's configurations."""

from collections.abc import Iterator, Mapping
from typing import Any

from klfig.errors import InputError, warn
from klfig.figures import selection_by_content
from klfig.figures.options import CHOOSING
from klfig.figures.sketch import Chosen, Series, Sketch, numbered, require_boxes
from klfig.maths.labellings import Labels, labellings
from klfig.scene import compose


def _sketch(family: Series, index: int, labels: Labels) -> Sketch:
    """Sketch one configuration. Its first line gives the index, however it was chosen."""
    pair = family.pair
    if family.rule == "II":
        stack = pair.stack_at("II", index)
    else:
        stack = pair.stack_of(labels) if family.stacks else ()
    sketch = family.sketch(Chosen(index, stack, labels))
    return sketch._replace(
        canonical_options={**sketch.canonical_options, **dict.fromkeys(CHOOSING), "index": index}
    )


def _at(family: Series, index: int) -> Sketch:
    return _sketch(family, index, family.pair.labels_at(index) if family.rule == "I" else ())


def every(family: Series) -> Iterator[Sketch]:
    """Sketch all the configurations, in the order of their indices."""
    pair = family.pair
    found = labellings(pair.tree) if family.rule == "I" else [()] * pair.count("II")
    return (_sketch(family, index, labels) for index, labels in enumerate(found, 1))


def random_index(seed: int, count: int) -> int:
    """Choose uniformly from 1 to `count`. A hash makes a seed mean the same in every Python."""
    from hashlib import shake_256

    spare = 16  # These extra bytes keep the bias of the remainder under 2^-128.
    digits = shake_256(f"{seed:x}".encode()).digest(count.bit_length() // 8 + 1 + spare)
    return int.from_bytes(digits) % count + 1


def _grid(family: Series) -> Sketch:
    """Put all the configurations in one sketch, as numbered panels."""
    first = _at(family, 1)  # This raises the error if there is no configuration.
    sketches = list(every(family))
    return Sketch(
        numbered([sketch.panels[""] for sketch in sketches]),
        {"configurations": [sketch.data["strips"] for sketch in sketches]},
        canonical_options={**first.canonical_options, "index": None, "all": True},
        arrange=compose.grid,
        description=family.description_of_all,
    )


def _index(family: Series, options: Mapping[str, Any]) -> int | None:
    """Return the index of the one configuration that the options choose, if they choose one."""
    pair, rule = family.pair, family.rule
    if options["random"] is not None:
        return random_index(options["random"], max(1, pair.count(rule)))
    if options.get("strip"):
        return selection_by_content.index_of_strips(pair, rule, options["strip"])
    if options.get("edge"):
        return selection_by_content.index_of_labels(pair, rule, dict(options["edge"]))
    index: int | None = options["index"]
    return index


def _ways(options: Mapping[str, Any], defaults: Mapping[str, Any]) -> list[str]:
    return [name for name in CHOOSING if options.get(name) != defaults.get(name)]


def warn_of_ignored_index(
    typed: Mapping[str, Any], options: Mapping[str, Any], defaults: Mapping[str, Any]
) -> None:
    """Warn if the default index was typed beside another way to choose, which overrules it."""
    ways = _ways(options, defaults)
    if typed.get("index") is not None and len(ways) == 1 and ways != ["index"]:
        warn(f"`index` has no effect, since `{ways[0]}` chooses the configuration; give only one")


def chosen(
    family: Series, options: Mapping[str, Any], defaults: Mapping[str, Any], limited: bool
) -> Sketch:
    """Return the sketch that the options ask for. `defaults` are those of the kind."""
    pair, show_all = family.pair, options.get("all")
    ways = _ways(options, defaults)
    if len(ways) > 1:
        raise InputError(f"give `{ways[0]}` or `{ways[1]}`, not both")
    if family.stacks and limited:
        require_boxes(pair.alpha, pair.beta, pair.count(family.rule) if show_all else 1)
    if show_all:
        return _grid(family)
    index = _index(family, options)
    if index is None and family.bare:
        return family.bare()
    return _at(family, 1 if index is None else index)
