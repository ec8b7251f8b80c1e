"""Select among a pair's configurations: by index, at random, by content, or all of them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from klfig import limits
from klfig.errors import InputError, warn
from klfig.figures.options import SELECTION_OPTIONS
from klfig.figures.sketch import Chosen, Series, Sketch, require_boxes
from klfig.formulas.atoms import math, text
from klfig.formulas.polynomials import expanded, summands
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.labellings import Labels, labellings
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import default_rule
from klfig.maths.words import PLUS
from klfig.scene import compose

# With `all` and `total`, more configurations than this are drawn with smaller strips. The figure
# then needs less shrinking to fit a page, so its text stays larger.
_MAX_AT_FULL_SIZE = 12


def _sketch(series: Series, index: int, labels: Labels) -> Sketch:
    """Sketch one configuration.

    The snippet's first line states the index, even if `random` or another option selected it.
    """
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
    """Return a uniformly random index from 1 to `count`, determined by the seed.

    It uses a hash and not `random`, so that a seed gives the same index in every version of Python.
    """
    from hashlib import shake_256

    spare = 16  # These extra bytes keep the bias of the remainder under 2^-128.
    digits = shake_256(f"{seed:x}".encode()).digest(count.bit_length() // 8 + 1 + spare)
    return int.from_bytes(digits) % count + 1


def _grid(series: Series, sketches: Sequence[Sketch]) -> Sketch:
    """Put all the configurations in one sketch, as panel-1 or panel-1-tree, and so on."""
    first = sketches[0]
    panels, without_columns = {}, []
    for k, sketch in enumerate(sketches, 1):
        for own, scene in sketch.panels.items():
            name = f"panel-{k}-{own}" if first.arrange else f"panel-{k}"
            panels[name] = scene
            without_columns += [name] if own in first.without_columns else []
    data = {"edges": first.data["edges"]} if "edges" in first.data else {}
    for key, plural in (("strips", "configurations"), ("labels", "labellings")):
        data |= {plural: [each.data[key] for each in sketches]} if key in first.data else {}
    return Sketch(
        panels,
        data,
        canonical_options={**first.canonical_options, "index": None, "all": True},
        arrange=compose.grid,
        unit=first.unit,
        without_columns=tuple(without_columns),
        description=series.description_of_all,
        arrange_each=first.arrange,
        on_grid=first.on_grid,
    )


def _with_sum(grid: Sketch, series: Series, sketches: Sequence[Sketch], q: bool) -> Sketch:
    """Return the sketch `grid` with each configuration's weight and their sum added."""
    weights = [sketch.data["terms"][0] for sketch in sketches]
    terms, sign = Laurent(weights).terms, series.pair.sign
    # The weights add up to the pair's polynomial only under Rule I for sign +, and under Rule II
    # for sign −.
    is_polynomial = series.rule == default_rule(sign)
    name = math(f"P^{'+' if sign == PLUS else '−'}") if is_polynomial else text("Sum")
    first, *rest = summands(terms, q)
    return grid._replace(
        data={**grid.data, "weights": weights, "terms": terms},
        notes=(f"Sum: {plain_polynomial(terms, q)}",),
        description=f"{grid.description}, with their weights and the sum",
        totals=tuple(expanded((weight,), q) for weight in weights),
        summands=(name + math("=") + first, *rest),
    )


def _all(series: Series, options: Mapping[str, Any]) -> Sketch:
    """Return the sketch for the option `all`."""
    pair = series.pair
    if series.has_tree:
        size = pair.count("I") * max(1, len(pair.tree.edges))
        limits.BOXES.require(size, "the trees would be as large as", "draw one `index`")
    # If the pair has no configuration, `_at(series, 1)` raises the error that tells the user so.
    sketches = list(every(series)) or [_at(series, 1)]
    grid = _grid(series, sketches)
    if options["total"]:
        if len(sketches) > _MAX_AT_FULL_SIZE and not (series.has_tree or options.get("weights")):
            grid = grid._replace(panels={k: s.rescaled(2 / 3) for k, s in grid.panels.items()})
        return _with_sum(grid, series, sketches, options["q"])
    if options["q"] and not options.get("weights"):
        warn("`q` changes nothing here, since no weight is written; give `total`")
    return grid


def _index(series: Series, options: Mapping[str, Any]) -> int | None:
    """Return the configuration index that the options select, or None if they select none."""
    pair, rule = series.pair, series.rule
    if options["random"] is not None:
        return random_index(options["random"], max(1, pair.count(rule)))
    if options.get("strip") or options.get("edge"):
        from klfig.figures import selection_by_content  # Imported late, for a faster start.

        if options.get("strip"):
            return selection_by_content.index_of_strips(pair, rule, options["strip"])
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
        return _all(series, options)
    index = _index(series, options)
    if index is None and series.bare:
        for name in filter(options.get, ("q", "total")):
            warn(f"`{name}` changes nothing here, since the tree has no labels; give `index`")
        return series.bare()
    sketch = _at(series, 1 if index is None else index)
    if options.get("total"):
        weight = expanded(tuple(sketch.data["terms"]), options["q"])
        return sketch._replace(totals=(weight,)).described(f"{sketch.description}, with its weight")
    return sketch
