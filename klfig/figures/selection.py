"""Select among a pair's configurations: by index, at random, by content, or all of them."""

from collections.abc import Iterator, Mapping
from typing import Any

from klfig.errors import InputError, warn
from klfig.figures import selection_by_content
from klfig.figures.options import SELECTION_OPTIONS
from klfig.figures.sketch import Chosen, Series, Sketch, numbered, require_boxes
from klfig.maths.labellings import Labels, labellings
from klfig.scene import compose


def _sketch(series: Series, index: int, labels: Labels) -> Sketch:
    """Sketch one configuration. Its first line gives the index, however it was chosen."""
    pair = series.pair
    if series.rule == "II":
        stack = pair.stack_at("II", index)
    else:
        stack = pair.stack_of(labels) if series.stacks else ()
    sketch = series.sketch(Chosen(index, stack, labels))
    return sketch._replace(
        canonical_options={
            **sketch.canonical_options,
            **dict.fromkeys(SELECTION_OPTIONS),
            "index": index,
        }
    )


def _at(series: Series, index: int) -> Sketch:
    return _sketch(series, index, series.pair.labels_at(index) if series.rule == "I" else ())


def every(series: Series) -> Iterator[Sketch]:
    """Sketch all the configurations, in the order of their indices."""
    pair = series.pair
    found = labellings(pair.tree) if series.rule == "I" else [()] * pair.count("II")
    return (_sketch(series, index, labels) for index, labels in enumerate(found, 1))


def random_index(seed: int, count: int) -> int:
    """Choose uniformly from 1 to `count`. A hash makes a seed mean the same in every Python."""
    from hashlib import shake_256

    spare = 16  # These extra bytes keep the bias of the remainder under 2^-128.
    digits = shake_256(f"{seed:x}".encode()).digest(count.bit_length() // 8 + 1 + spare)
    return int.from_bytes(digits) % count + 1


def _grid(series: Series) -> Sketch:
    """Put all the configurations in one sketch, as numbered panels."""
    first = _at(series, 1)  # This raises the error if there is no configuration.
    sketches = list(every(series))
    return Sketch(
        numbered([sketch.panels[""] for sketch in sketches]),
        {"configurations": [sketch.data["strips"] for sketch in sketches]},
        canonical_options={**first.canonical_options, "index": None, "all": True},
        arrange=compose.grid,
        description=series.description_of_all,
    )


def _index(series: Series, options: Mapping[str, Any]) -> int | None:
    """Return the index of the one configuration that the options choose, if they choose one."""
    pair, rule = series.pair, series.rule
    if options["random"] is not None:
        return random_index(options["random"], max(1, pair.count(rule)))
    if options.get("strip"):
        return selection_by_content.index_of_strips(pair, rule, options["strip"])
    if options.get("edge"):
        return selection_by_content.index_of_labels(pair, rule, dict(options["edge"]))
    index: int | None = options["index"]
    return index


def _selecting_options(options: Mapping[str, Any], defaults: Mapping[str, Any]) -> list[str]:
    return [name for name in SELECTION_OPTIONS if options.get(name) != defaults.get(name)]


def warn_of_ignored_index(
    typed: Mapping[str, Any], options: Mapping[str, Any], defaults: Mapping[str, Any]
) -> None:
    """Warn if `index` was given with its default value, and another option overrides it."""
    ways = _selecting_options(options, defaults)
    if typed.get("index") is not None and len(ways) == 1 and ways != ["index"]:
        warn(f"`index` has no effect, since `{ways[0]}` chooses the configuration; give only one")


def chosen(
    series: Series, options: Mapping[str, Any], defaults: Mapping[str, Any], limited: bool
) -> Sketch:
    """Return the sketch that the options ask for. `defaults` are those of the kind."""
    pair, show_all = series.pair, options.get("all")
    ways = _selecting_options(options, defaults)
    if len(ways) > 1:
        raise InputError(f"give `{ways[0]}` or `{ways[1]}`, not both")
    if series.stacks and limited:
        require_boxes(pair.alpha, pair.beta, pair.count(series.rule) if show_all else 1)
    if show_all:
        return _grid(series)
    index = _index(series, options)
    if index is None and series.bare:
        return series.bare()
    return _at(series, 1 if index is None else index)
