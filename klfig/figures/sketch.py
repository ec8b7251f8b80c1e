"""What a builder returns."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from klfig import limits
from klfig.maths import words
from klfig.maths.labellings import Labels
from klfig.maths.laurent import Term
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack
from klfig.render.formulas import plain_polynomial
from klfig.scene.items import Scene

# From the panels, the unit in centimetres and the width in points, if one is asked for.
Arrange = Callable[[Sequence[Scene], float, float | None], Scene]


class Sketch(NamedTuple):
    """A figure before it is annotated and fitted."""

    panels: Mapping[str, Scene]  # by name; one that stands alone is named ""
    data: Mapping[str, Any] = {}  # further keys of the JSON
    notes: tuple[str, ...] = ()  # comments for the author
    settled: Mapping[str, Any] = {}  # options that the builder chose, or found not to matter
    arrange: Arrange | None = None
    unit: float | None = None  # of the arrangement; by default the largest of the panels'

    def weighed(self, term: Term, what: str = "Weight") -> "Sketch":
        note = f"{what}: {plain_polynomial((term,))}"
        return self._replace(notes=(note,), data={**self.data, "terms": [term]})


class Chosen(NamedTuple):
    """One configuration of a pair. Under Rule II it has no labelling."""

    number: int
    stack: Stack
    labels: Labels


class Family(NamedTuple):
    """A figure for each configuration of a pair. `index`, `random` and `all` choose from it."""

    pair: Pair
    rule: Rule
    sketch: Callable[[Chosen], Sketch]
    bare: Callable[[], Sketch] | None = None  # when none is chosen; by default, the first
    stacks: bool = True  # False if only the labellings are read, so that any size will do


def numbered(scenes: Sequence[Scene]) -> dict[str, Scene]:
    return {f"panel-{k}": scene for k, scene in enumerate(scenes, 1)}


def require_boxes(alpha: words.Word, beta: words.Word, copies: int = 1) -> None:
    boxes = copies * max(1, words.size(beta) - words.size(alpha))
    narrow = "draw a smaller region" + (", or one `index`" if copies > 1 else "")
    limits.BOXES.require(boxes, "the figure would have", narrow)
