"""This module hides, highlights, labels and names the parts of a finished scene."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from klfig.annotate.grid_gaps import with_gaps_in_grid
from klfig.annotate.hiding import hidden
from klfig.annotate.highlights import highlighted, with_shaded_texts
from klfig.formulas.atoms import Formula, text, tight
from klfig.scene import label_placement
from klfig.scene.items import Item, Label, Part, Scene
from klfig.scene.parts import own_parts, split_links

# These are the factors by which a figure may grow to make room for its labels.
_GROWTH = 1.17, 1.34, 1.5, 1.75
_MORE_GROWTH = 2, 2.5, 3, 4, 5, 6.5


class Annotations(NamedTuple):
    """These are the author's changes to a figure. `hide` holds names of parts or of roles."""

    highlight: Collection[str] = ()
    labels: Mapping[str, Formula] = {}
    hide: Collection[str] = ()
    names: bool = False


def _wishes(
    scene: Scene, parts: Mapping[str, Part], labels: Mapping[str, Formula]
) -> tuple[list[Item], list[label_placement.Wish]]:
    """Return the items that stay, and the labels to place. Those that replace a text come first."""
    marks = [name for name in labels if name.startswith("mark-")]
    labels = {
        name: tight(f) if parts[name].small or name in marks else f for name, f in labels.items()
    }
    items: list[Item] = []
    replacing: dict[str, label_placement.Wish] = {}
    for item in split_links(scene, marks):
        if isinstance(item, Label) and item.part in labels:
            new = item._replace(formula=labels[item.part])
            replacing[item.part] = label_placement.Wish(parts[item.part], new, replaces=True)
        else:
            items.append(item)
    added = [
        label_placement.wish(parts[name], labels[name]) for name in labels if name not in replacing
    ]
    return items, [*replacing.values(), *added]


def _labelled(scene: Scene, parts: Mapping[str, Part], asked: Annotations, grows: bool) -> Scene:
    """Return the scene with the author's labels, and with the parts' names if they are wanted."""
    items, wishes = _wishes(scene, parts, asked.labels)
    if asked.names:
        # The parts with the fewest places for a label choose first.
        by_need = sorted(parts.values(), key=lambda part: len(part.spots) or 99)
        wishes += [label_placement.wish(part, text(part.name), "name") for part in by_need]
    # Anywhere but in its own place, the label of a mark or a point would seem to belong to a
    # neighbour. So the figure may grow further for these labels, and for names.
    bare = replace(scene, items=tuple(items))
    needy = [w for w in wishes if w.part.name.startswith(("mark-", "point-"))]
    growth: tuple[float, ...] = _GROWTH
    if asked.names:
        growth += _MORE_GROWTH
    elif needy and grows:
        needed = label_placement.least_growth(bare, needy, _GROWTH + _MORE_GROWTH)
        growth += tuple(factor for factor in _MORE_GROWTH if factor <= needed)
    return label_placement.labelled(bare, wishes, growth if grows else ())


def annotated(scene: Scene, asked: Annotations, grows: bool) -> Scene:
    """Return the scene with these annotations, whose names must all be its parts or roles.

    If `grows` is true, the unit may be enlarged to make room for the labels.
    """
    parts = own_parts(scene)
    # A part keeps its point even when its ink is gone.
    shown = replace(hidden(scene, asked.hide) if asked.hide else scene, parts=parts.values)
    marked = [parts[name] for name in dict.fromkeys(asked.highlight)]
    if marked:
        shown = highlighted(shown, marked)
    if asked.labels or asked.names:
        shown = with_gaps_in_grid(_labelled(shown, parts, asked, grows))
    return with_shaded_texts(shown, marked) if marked else shown
