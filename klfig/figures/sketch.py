"""What a builder returns: a `Sketch`, or a `Series` with a sketch for each configuration."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from klfig import limits
from klfig.formulas.atoms import Formula
from klfig.formulas.to_text import plain_polynomial
from klfig.maths import words
from klfig.maths.labellings import Labels
from klfig.maths.laurent import Term
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack
from klfig.scene.items import Scene

# A function that combines panels into one scene. It takes the panels, the unit in centimetres, and
# the available width in points or None.
Arrange = Callable[[Sequence[Scene], float, float | None], Scene]
Panels = Mapping[str, Scene]


class Sketch(NamedTuple):
    """A figure before it is annotated and fitted."""

    # The scenes, by name. A lone scene has the name "".
    panels: Panels
    # Further keys for the figure's JSON.
    data: Mapping[str, Any] = {}
    # Comments for the snippet, such as a weight or a broken rule.
    notes: tuple[str, ...] = ()
    # Values that replace the request's in the first line, so that equal figures have equal first
    # lines. For example, a random choice becomes an index. None drops an option.
    canonical_options: Mapping[str, Any] = {}
    # The function that combines several panels into one scene.
    arrange: Arrange | None = None
    # The unit of the combined scene. By default it is the largest unit of a panel.
    unit: float | None = None
    # The names of the panels that have no columns of boxes, such as a tree. `cut` skips them.
    without_columns: tuple[str, ...] = ()
    # Alternative text, for a reader who cannot see the figure. See descriptions.py.
    description: str = ""
    # In a grid of figures that have several panels, such as panel-2-tree and panel-2-links: the
    # function that combines the panels of one figure.
    arrange_each: Arrange | None = None
    # The weight to write under the figure, or under each figure of a grid.
    totals: tuple[Formula, ...] = ()
    # The terms of the sum to write under a grid.
    summands: tuple[Formula, ...] = ()
    # Whether the builder has applied `flip` and `rotate` to pictures inside its panels.
    turned: bool = False
    # Whether each panel gets a pale grid behind it, once it is cut and turned.
    on_grid: bool = False
    # Whether the panels are the terms of an equation.
    is_equation: bool = False

    def described(self, description: str) -> "Sketch":
        return self._replace(description=description)

    def weighed(self, term: Term, q: bool, what: str = "Weight") -> "Sketch":
        """Return a copy with the weight `term` in its JSON data and as its only note.

        If `q` is true, the note writes the weight in q = t².
        """
        note = f"{what}: {plain_polynomial((term,), q)}"
        return self._replace(notes=(note,), data={**self.data, "terms": [term]})


class Chosen(NamedTuple):
    """One configuration of a pair. Under Rule II it has no labelling."""

    number: int
    stack: Stack
    labels: Labels


class Series(NamedTuple):
    """A figure for each configuration of a pair. selection.py selects from it."""

    pair: Pair
    rule: Rule
    sketch: Callable[[Chosen], Sketch]
    # Returns the sketch for a request that selects no configuration. If this field is None, such a
    # request draws the first configuration.
    bare: Callable[[], Sketch] | None = None
    # Whether the figure needs the strips. If it needs only labellings, no limit on boxes applies.
    stacks: bool = True
    # The alternative text of the figure that `all` draws.
    description_of_all: str = ""
    # Whether the figure shows the tree. If so, the option `all` counts the edges of all the trees
    # against the limit on boxes.
    has_tree: bool = False


def numbered(scenes: Sequence[Scene]) -> dict[str, Scene]:
    """Name the scenes panel-1, panel-2 and so on."""
    return {f"panel-{k}": scene for k, scene in enumerate(scenes, 1)}


def split_panel(name: str) -> tuple[str, str]:
    """Split "panel-2-tree" into ("panel-2", "tree"). A piece that the name lacks is ""."""
    number = re.match(r"panel-\d+", name)
    return (number[0], name[number.end() + 1 :]) if number else ("", name)


def labelled_parts(label: Sequence[str]) -> set[str]:
    """Return the names, in lower case, of the parts in the values of the option `label`."""
    return {each.partition("=")[0].strip().lower() for each in label}


def require_boxes(alpha: words.Word, beta: words.Word, copies: int = 1) -> None:
    """Raise LimitError if this many copies of the region have too many boxes."""
    boxes = copies * max(1, words.size(beta) - words.size(alpha))
    narrow = "draw a smaller region" + (", or one `index`" if copies > 1 else "")
    limits.BOXES.require(boxes, "the figure would have", narrow)
