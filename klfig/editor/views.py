"""The view: everything that the page displays for a request."""

from functools import lru_cache
from typing import Any

from klfig import limits
from klfig.editor import click_targets, forms, handles, path_editing, serialization
from klfig.editor.request_words import Words
from klfig.errors import KlfigError, suppress_warnings
from klfig.figures import build, grammar
from klfig.figures.kinds import KINDS
from klfig.figures.part_names import by_number
from klfig.figures.request import Request
from klfig.maths.pairs import Pair, default_rule
from klfig.maths.strips import Rule
from klfig.maths.words import Word
from klfig.render import svg, tikz
from klfig.render.drawing import Drawing


def drawn(request: Request) -> tuple[Request, Drawing]:
    """Return the canonical request, as in its snippet's first line, and its drawing.

    In the canonical request, `--random` has become `--index`.
    """
    drawing = build.build(request)
    if drawing.command == request.command:
        return request, drawing
    with suppress_warnings():
        return grammar.parse(drawing.command), drawing


def rule(request: Request, sign: int) -> Rule:
    """Return the rule, I or II, of a request's configurations.

    A kind without the option `rule` shows labellings, which belong to Rule I.
    """
    if "rule" not in KINDS[request.kind].options:
        return "I"
    given: Rule | None = dict(request.options).get("rule")
    return given or default_rule(sign)


@lru_cache(maxsize=4)
def _count(alpha: Word, beta: Word, sign: int, m: int | None, which: Rule) -> int:
    return Pair(alpha, beta, sign, m).count(which)


def count(request: Request) -> int:
    """Return how many values the request's index may take, or 0 if its kind takes no index."""
    if "index" not in KINDS[request.kind].options:
        return 0
    setting, named, _ = Words.of(request)
    alpha, beta, *_ = named.values()
    # Raises if the pair is out of order, with a message in the author's notation.
    setting.ordered(alpha, beta)
    return _count(alpha, beta, setting.sign, setting.m, rule(request, setting.sign))


def _steps(request: Request, drawing: Drawing) -> dict[str, str] | None:
    """Return the largest valid index and the index shown, or None if there is nothing to index.

    Both are strings, since they may be too large for JavaScript's numbers to hold exactly.
    """
    if not (last := count(request)):
        return None
    shown = request.values["index"] or drawing.data.get("index") or ""
    return {"last": str(last), "text": limits.format_size(last), "shown": str(shown)}


def view(request: Request, building: bool = False) -> dict[str, Any]:
    """Return a request's view.

    The handles for moves are slow to place, so they are included only if `building` is true.
    """
    request, drawing = drawn(request)
    words = Words.of(request)
    setting, ends = words.setting, words.ends
    shapes = list(click_targets.targets(drawing.scene))
    # The index of each panel, if the figure is a grid of configurations.
    panels = (
        range(1, count(request) + 1) if request.values.get("all") else drawing.data.get("indices")
    )
    clicks, shown_handles = "build" if KINDS[request.kind].faces else None, None
    if panels:
        clicks, shown_handles = "open", handles.of_panels(drawing.scene, panels)
    elif clicks and building:
        shown_handles = handles_of(request, drawing)
    return {
        "request": serialization.plain(request),
        "klfig": serialization.call(request),
        "packages": tikz.packages(drawing.scene),
        "svg": svg.svg(drawing),
        # The page shows a configuration's weight in its own panel, so omit the note that states it.
        "notes": [] if "terms" in drawing.data else drawing.notes,
        "warnings": [],
        "targets": click_targets.markup(shapes),
        "parts": sorted({shape.part for shape in shapes}, key=by_number),
        "roles": click_targets.ROLES,
        "clicks": clicks,  # whether a click on a handle opens a panel or makes a move
        "handles": shown_handles,
        "count": _steps(request, drawing),
        **path_editing.view(words, request.turn),
        "pair": ends and {"words": ends, "shown": [*map(setting.show, ends)], "m": setting.m},
    }


def handles_of(request: Request, drawing: Drawing) -> dict[str, Any]:
    """Return the handles that lead from a request's configuration to its neighbours."""
    options, (setting, named, _) = dict(request.options), Words.of(request)
    pair = setting.ordered(*named.values())
    if rule(request, setting.sign) == "II":
        return handles.none("Rule II allows only this configuration. Building needs Rule I.")
    if pair.count("I") == 1:
        return handles.none("This pair has only one configuration, so there is nothing to change.")
    faces = (options["only"],) if "only" in options else KINDS[request.kind].faces
    # A tree drawn without labels gets the handles of labelling 1, in which every label is 0.
    labels = pair.labels_at(options["index"].last if "index" in options else 1)
    return handles.of_moves(drawing.scene, pair, labels, faces, request.turn)


def error_reply(error: KlfigError, in_form: bool = False) -> dict[str, Any]:
    """Return an error's message for the page, with the fields that it names.

    An option is called by its field's label if the error is `in_form`, and otherwise by its flag.
    """
    message = str(error)
    return {
        "error": serialization.error_message(forms.with_labels(message) if in_form else message),
        "named": forms.named_options(message),
    }
