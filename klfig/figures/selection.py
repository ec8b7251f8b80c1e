"""Select among a pair's configurations: by index, at random, by content, or all of them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from klfig import limits
from klfig.errors import InputError
from klfig.figures.options import SELECTION_OPTIONS
from klfig.figures.request import Request
from klfig.figures.sketch import Chosen, Series, Sketch, require_boxes
from klfig.formulas.atoms import math, text
from klfig.formulas.polynomials import expanded, summands
from klfig.formulas.to_text import plain_polynomial
from klfig.maths.labellings import Labels, labellings
from klfig.maths.laurent import Laurent
from klfig.maths.pairs import default_rule
from klfig.maths.words import PLUS
from klfig.notation.indices import Indices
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


def sketches(series: Series, indices: Indices | None = None) -> Iterator[Sketch]:
    """Sketch the configurations that have these indices, or else all, in increasing order."""
    pair = series.pair
    if indices:
        pair.require_index(series.rule, indices.last)
        return (_at(series, index) for index in indices)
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


def _grid(series: Series, by_index: Mapping[int, Sketch], indices: Indices | None) -> Sketch:
    """Put configurations in one sketch. Index 3 gives the name panel-3, or panel-3-tree and so on.

    `indices` is None if the grid has all the pair's configurations.
    """
    first, *_ = shown = list(by_index.values())
    panels, without_columns = {}, []
    for k, sketch in by_index.items():
        for own, scene in sketch.panels.items():
            name = f"panel-{k}-{own}" if first.arrange else f"panel-{k}"
            panels[name] = scene
            without_columns += [name] if own in first.without_columns else []
    data = {key: first.data[key] for key in ("edges", "arrows") if key in first.data}
    for key, plural in (("strips", "configurations"), ("labels", "labellings")):
        data |= {plural: [each.data[key] for each in shown]} if key in first.data else {}
    description = series.description_of_all
    if indices:
        data["indices"] = list(indices)
        description = f"Numbers {indices} of {description[:1].lower()}{description[1:]}"
    choice = {"index": indices and str(indices), "all": not indices}
    return Sketch(
        panels,
        data,
        canonical_options={**first.canonical_options, **choice},
        arrange=compose.grid,
        unit=first.unit,
        without_columns=tuple(without_columns),
        description=description,
        arrange_each=first.arrange,
        on_grid=first.on_grid,
    )


def _with_sum(
    grid: Sketch, series: Series, shown: Iterable[Sketch], indices: Indices | None, q: bool
) -> Sketch:
    """Return the sketch `grid` with each configuration's weight and their sum added."""
    weights = [sketch.data["terms"][0] for sketch in shown]
    terms, sign, count = Laurent(weights).terms, series.pair.sign, series.pair.count(series.rule)
    title = f"Sum of these {len(weights)} (of {count:,})" if indices else "Sum"
    # The weights of all configurations add up to the pair's polynomial only under Rule I for
    # sign +, and under Rule II for sign −.
    is_polynomial = series.rule == default_rule(sign) and not indices
    name = math(f"P^{'+' if sign == PLUS else '−'}") if is_polynomial else text(title)
    first, *rest = summands(terms, q)
    return grid._replace(
        data={**grid.data, "weights": weights, "terms": terms},
        notes=(f"{title}: {plain_polynomial(terms, q)}",),
        description=f"{grid.description}, with their weights and the sum",
        totals=tuple(expanded((weight,), q) for weight in weights),
        summands=(name + math("=") + first, *rest),
    )


def _several(series: Series, options: Mapping[str, Any], limited: bool) -> Sketch:
    """Return the grid for the option `all`, or for several indices."""
    pair, indices = series.pair, options["index"]
    # A pair without a configuration fails here too.
    pair.require_index(series.rule, indices.last if indices else 1)
    count = indices.count if indices else pair.count(series.rule)
    if count == pair.count(series.rule):
        indices = None
    if series.stacks and limited:
        require_boxes(pair.alpha, pair.beta, count)
    if series.has_tree:
        size = count * max(1, len(pair.tree.edges))
        limits.BOXES.require(size, "the trees would be as large as", "choose fewer with `index`")
    by_index = dict(zip(indices or range(1, count + 1), sketches(series, indices), strict=True))
    grid = _grid(series, by_index, indices)
    if not options["total"]:
        return grid
    if count > _MAX_AT_FULL_SIZE and not (series.has_tree or options.get("weights")):
        grid = grid._replace(panels={k: s.rescaled(2 / 3) for k, s in grid.panels.items()})
    return _with_sum(grid, series, by_index.values(), indices, options["q"])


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
    indices: Indices | None = options["index"]
    return indices.single if indices else None


def chosen(series: Series, request: Request, limited: bool) -> Sketch:
    """Return the sketch that the request's options ask for."""
    options, given = request.values, dict(request.options)
    pair, indices = series.pair, options["index"]
    ways = [name for name in SELECTION_OPTIONS if name in given]
    if len(ways) > 1:
        raise InputError(f"give `{ways[0]}` or `{ways[1]}`, not both")
    if options.get("all") or (indices and not indices.single):
        if "all" not in options:
            raise InputError(f"this figure shows one configuration, so `index` cannot be {indices}")
        return _several(series, options, limited)
    if series.stacks and limited:
        require_boxes(pair.alpha, pair.beta)
    index = _index(series, options)
    if index is None and series.bare:
        return series.bare()
    sketch = _at(series, 1 if index is None else index)
    if options.get("total"):
        weight = expanded(tuple(sketch.data["terms"]), options["q"])
        return sketch._replace(totals=(weight,)).described(f"{sketch.description}, with its weight")
    return sketch
