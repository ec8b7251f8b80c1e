"""The author's annotations: hiding, highlighting, labelling and naming the parts of a scene."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import dist
from typing import NamedTuple

from klfig.annotate.box_sides import with_box_sides
from klfig.annotate.grid_gaps import with_gaps_in_grid
from klfig.annotate.hiding import hidden, strokes_hidden_with
from klfig.annotate.highlights import highlighted
from klfig.annotate.text_clearance import with_shaded_texts, with_texts_off_halos
from klfig.formulas.atoms import Formula, text, tight
from klfig.scene import label_placement
from klfig.scene.bounds import CM, bounds
from klfig.scene.items import Item, Label, Line, Part, Point, Scene
from klfig.scene.parts import own_parts, split_links
from klfig.scene.turning import with_level_marks

# Factors by which a figure may be enlarged to fit its labels.
_GROWTH = 1.17, 1.34, 1.5, 1.75
_MORE_GROWTH = 2, 2.5, 3, 4, 5, 6.5
# A figure is not enlarged beyond this height to fit its labels, so that it still fits on a page
# together with its caption.
_PAGE_HEIGHT = 19 * CM


class Annotations(NamedTuple):
    """The author's changes to a figure. `hide` holds names of parts or of roles."""

    highlight: Collection[str] = ()
    labels: Mapping[str, Formula] = {}
    hide: Collection[str] = ()
    names: bool = False
    # Whether an edge's label is added beside the edge's mark, instead of replacing the mark.
    keeps_marks: bool = False
    in_formula: bool = False  # Whether the scene is a term of an equation.

    def replaces(self, own: Label) -> bool:
        """Return whether one of the author's labels replaces `own`, a text that klfig drew."""
        return own.part in self.labels and not (self.keeps_marks and own.role == "mark")


def _off_boxes(
    request: label_placement.LabelRequest, boxes: Collection[Point]
) -> label_placement.LabelRequest:
    """Return the `LabelRequest` with a strip's label kept out of `boxes`.

    `boxes` holds the centres of the highlighted or labelled boxes. In such a box, the label could
    be mistaken for the label of the box and not of the strip.
    """
    part = request.part
    if not part.name.startswith("strip-"):
        return request
    own = [spot.at for spot in part.spots if spot.at in boxes]
    spots = tuple(k for k in part.spots if all(dist(k.at, box) > 0.9 for box in own))
    if not spots:
        return request
    stays = request.replaces and request.label.at not in boxes
    return request._replace(part=part._replace(spots=spots), replaces=stays)


def _outside_strip(
    request: label_placement.LabelRequest, boxes: Collection[Point]
) -> label_placement.LabelRequest:
    """Return a request that puts the label of a figure's only strip beside that strip.

    Inside the strip, or next to one of the highlighted or labelled `boxes`, the label could be
    mistaken for the label of one box.
    """
    part = request.part
    at = max(
        (spot.at for spot in part.spots),
        key=lambda at: min((dist(at, box) for box in boxes), default=0),
    )
    beside = part._replace(at=at, area=False, spots=())
    return label_placement.label_request(beside, request.label.formula)


def _new_label(part: Part, formula: Formula) -> label_placement.LabelRequest:
    """Return the label request for a part that shows no text.

    If the part is itself a text that has been hidden, the new label takes that text's place.
    """
    if isinstance(own := part.trace[0], Label):
        return label_placement.LabelRequest(part, own._replace(formula=formula, ring=0), True)
    return label_placement.label_request(part, formula)


def _label_requests(
    scene: Scene, parts: Mapping[str, Part], annotations: Annotations
) -> tuple[list[Item], list[label_placement.LabelRequest]]:
    """Return the items that the scene keeps, and a `LabelRequest` for each label to place.

    The requests that replace an existing text come first.
    """
    marks = [name for name in annotations.labels if name.startswith("mark-")]
    labels = {
        name: tight(formula) if parts[name].small or name in marks else formula
        for name, formula in annotations.labels.items()
    }
    labelled_boxes = {parts[name].at for name in labels if name.startswith("box-")}
    items: list[Item] = []
    replacing: dict[str, label_placement.LabelRequest] = {}
    for item in split_links(scene, marks):
        if isinstance(item, Label) and annotations.replaces(item):
            new = item._replace(formula=labels[item.part])
            replacing[item.part] = label_placement.LabelRequest(
                parts[item.part], new, replaces=True
            )
        elif isinstance(item, Label) and item.role == "weight" and item.at in labelled_boxes:
            # The author has labelled the box that holds the strip's weight. Move the weight to
            # another box, so that it is not read as part of that box's label.
            replacing[item.part] = label_placement.LabelRequest(parts[item.part], item, True)
        else:
            items.append(item)
    added = [_new_label(parts[name], labels[name]) for name in labels if name not in replacing]
    boxes = {parts[k].at for k in (*annotations.highlight, *labels) if k.startswith("box-")}
    every = [_off_boxes(request, boxes) for request in (*replacing.values(), *added)]
    is_divided = any(getattr(item, "role", "") == "divider" for item in items)
    is_lone = "strip-1" in labels and "strip-2" not in parts and "alpha" not in parts
    if is_lone and (is_divided or labelled_boxes):
        every = [_outside_strip(k, boxes) if k.part.name == "strip-1" else k for k in every]
    return items, [k._replace(strict=True, in_formula=annotations.in_formula) for k in every]


def _labelled(
    scene: Scene,
    parts: Mapping[str, Part],
    annotations: Annotations,
    growth: list[float],
    more_growth: list[float],
) -> Scene:
    """Return the scene with the author's labels, and with the parts' names if they are wanted."""
    items, requests = _label_requests(scene, parts, annotations)
    if annotations.names:
        # Place first the names that have the fewest candidate positions.
        fewest_spots_first = sorted(parts.values(), key=lambda part: len(part.spots) or 99)
        requests += [
            label_placement.label_request(part, text(part.name), "name")
            for part in fewest_spots_first
        ]
    # The label of a mark or a point must stay in its usual position, because elsewhere it could be
    # mistaken for a neighbour's label. So to fit these labels, the figure may also be enlarged by
    # the factors in `more_growth`. A mark that is drawn in lines can take a leader instead.
    bare = replace(scene, items=tuple(items))
    fixed_position = [
        each
        for each in requests
        if each.part.name.startswith(("mark-", "point-"))
        and not isinstance(each.part.trace[0], Line)
    ]
    if annotations.names:
        return label_placement.labelled(bare, requests, growth + more_growth)
    if fixed_position and more_growth:
        needed = label_placement.smallest_enlargement(bare, fixed_position, growth + more_growth)
        growth = growth + [factor for factor in more_growth if factor <= needed]
    height = bounds(scene).height if scene.items else 0
    if height <= _PAGE_HEIGHT:
        growth = [factor for factor in growth if factor * height <= _PAGE_HEIGHT]
    return label_placement.labelled(bare, requests, growth)


def annotated(scene: Scene, annotations: Annotations, grows: bool, least_unit: float) -> Scene:
    """Return the scene with the annotations applied.

    Every name in `annotations` must be a part of the scene or a role. The unit is enlarged to at
    least `least_unit` and, if `grows` is true, further to fit the labels.
    """
    grown = max(1, least_unit / scene.unit)
    scene = scene.rescaled(grown)

    def remaining(growth: Sequence[float]) -> list[float]:
        return [factor / grown for factor in growth if grows and factor > 1.02 * grown]

    parts = own_parts(scene)
    if annotations.hide and annotations.labels:
        # Hiding a vertex or an edge also hides the covers or arrows that end on it. Drop their
        # labels, which would otherwise seem to belong to a neighbouring cover or arrow.
        gone = strokes_hidden_with(scene, annotations.hide)
        kept = {name: label for name, label in annotations.labels.items() if name not in gone}
        annotations = annotations._replace(labels=kept)
    # Keep the hidden parts in the scene's `parts`, so that they can still be labelled or
    # highlighted.
    shown = replace(
        hidden(scene, annotations.hide) if annotations.hide else scene, parts=parts.values
    )
    marked = [parts[name] for name in dict.fromkeys(annotations.highlight)]
    if marked:
        shown = highlighted(shown, marked)
        shown = with_texts_off_halos(shown, annotations.replaces, remaining(_GROWTH[:2]))
    if "divider" not in annotations.hide:
        shown = with_box_sides(shown, (parts[name] for name in annotations.labels))
    if annotations.labels or annotations.names:
        shown = _labelled(shown, parts, annotations, remaining(_GROWTH), remaining(_MORE_GROWTH))
        shown = with_gaps_in_grid(with_level_marks(shown))
    return with_shaded_texts(shown, marked) if marked else shown
