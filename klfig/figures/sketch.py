"""A builder returns a `Sketch`, or a `Series` with one sketch for each configuration."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from klfig import limits
from klfig.formulas.to_text import plain_polynomial
from klfig.maths import words
from klfig.maths.labellings import Labels
from klfig.maths.laurent import Term
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack
from klfig.scene.items import Scene

# An arrangement takes the panels, the unit in centimetres, and the width in points or None.
Arrange = Callable[[Sequence[Scene], float, float | None], Scene]


class Sketch(NamedTuple):
    """A figure before it is annotated and fitted."""

    # These are the scenes, by name. A scene that stands alone has the name "".
    panels: Mapping[str, Scene]
    # These are further keys for the figure's JSON.
    data: Mapping[str, Any] = {}
    # These become comments in the snippet, such as a weight or a verdict.
    notes: tuple[str, ...] = ()
    # The snippet's first line has these values in place of the request's, so that one figure has
    # one first line. A random choice becomes an index; None drops an option that had no effect.
    canonical_options: Mapping[str, Any] = {}
    # This puts several panels together.
    arrange: Arrange | None = None
    # This is the unit of the arrangement. By default it is the largest unit of a panel.
    unit: float | None = None
    # These panels do not stand on the columns of the lattice, so `cut` leaves them whole.
    without_columns: tuple[str, ...] = ()
    # This says what the figure shows, for a reader who cannot see it. See describing.py.
    description: str = ""

    def described(self, description: str) -> "Sketch":
        return self._replace(description=description)

    def weighed(self, term: Term, what: str = "Weight") -> "Sketch":
        """Return a copy that states its weight, in a note and in the JSON."""
        note = f"{what}: {plain_polynomial((term,))}"
        return self._replace(notes=(note,), data={**self.data, "terms": [term]})


class Chosen(NamedTuple):
    """One configuration of a pair. Under Rule II it has no labelling."""

    number: int
    stack: Stack
    labels: Labels


class Series(NamedTuple):
    """A figure for each configuration of a pair. The options CHOOSING choose from it."""

    pair: Pair
    rule: Rule
    sketch: Callable[[Chosen], Sketch]
    # This is drawn when no configuration is chosen. Without it, the first one is drawn.
    bare: Callable[[], Sketch] | None = None
    # This is false if the figure needs only labellings, so that no limit on boxes applies.
    stacks: bool = True
    # This describes the figure that `all` draws.
    description_of_all: str = ""


def numbered(scenes: Sequence[Scene]) -> dict[str, Scene]:
    """Name the scenes panel-1, panel-2 and so on."""
    return {f"panel-{k}": scene for k, scene in enumerate(scenes, 1)}


def require_boxes(alpha: words.Word, beta: words.Word, copies: int = 1) -> None:
    """Refuse a figure with so many copies of the region that it passes the limit on boxes."""
    boxes = copies * max(1, words.size(beta) - words.size(alpha))
    narrow = "draw a smaller region" + (", or one `index`" if copies > 1 else "")
    limits.BOXES.require(boxes, "the figure would have", narrow)
