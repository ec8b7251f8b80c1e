"""Turn a request into a drawing.

The steps are: call the builder of its kind, select among the configurations if there are several,
and pass the sketch to finish.py.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from klfig.errors import warn
from klfig.figures import descriptions, selection
from klfig.figures.finish import finish
from klfig.figures.kinds import KINDS
from klfig.figures.legibility import check_letters
from klfig.figures.request import Request
from klfig.figures.request_text import RequestText
from klfig.figures.sketch import Series, Sketch
from klfig.maths.words import PLUS
from klfig.notation import ambiguity
from klfig.notation.setting import Setting
from klfig.render.drawing import Drawing

_TYPE_D_NOTE = "In type D, a word is drawn without its last letter, and with m = 1."


def _call_builder(request: Request) -> Sketch | Series:
    kind, setting = KINDS[request.kind], request.setting
    own = {name: request.values[name] for name in kind.builder_options}
    # Type A has no generator T_N and so no t_N: m must not affect the figure.
    if not setting.family.changes_signs:
        setting = replace(setting, m=None)
    return kind.builder(setting, *request.arguments, **own)


def _unambiguous(text: RequestText, request: Request) -> RequestText:
    """Add the type to a first line whose weights would otherwise be refused as ambiguous."""
    stated = dict(text.options)
    if stated.get("notation") != "weight" or "type" in stated or "m" in stated:
        return text
    words, extent = request.words, request.extent
    if not (words and extent) or ambiguity.agrees_with_type_a(words, request.setting.sign, extent):
        return text
    hidden = dict.fromkeys([*stated.get("hide", ()), "type"])
    return text.with_options({"type": f"B{len(words[0])}", "hide": tuple(hidden)})


def _drawing(request: Request, sketch: Sketch) -> Drawing:
    """Turn a sketch into a finished drawing, with the command that draws it again."""
    kind = KINDS[request.kind]
    unused = dict.fromkeys(kind.unused_options)
    setting = Setting() if "type" in unused else request.setting
    # A builder that has a parameter `cut` has made the cut already.
    options = request.values | ({"cut": None} if "cut" in kind.builder_options else {})
    scene, zoom = finish(sketch, setting, options, request.tex)
    replacements = {**unused, **sketch.canonical_options}
    first_line = _unambiguous(request.text.with_options(replacements), request)
    stated = dict(first_line.options)
    # The first line omits the sign if it is the kind's default, even if that default is −. The
    # description must still state −, because a reader assumes + where no sign is stated.
    if request.setting.sign != PLUS and "sign" not in replacements:
        stated["sign"] = "minus"
    description = descriptions.with_setting(sketch.description, stated)
    notes = sketch.notes
    if setting.family.drops_last_letter and not kind.draws_long_words:
        notes += (_TYPE_D_NOTE,)
    panels = tuple(sketch.panels)
    return Drawing(scene, first_line.command, notes, sketch.data, zoom, description, panels)


def _warn_of_mathematics(caption: str) -> None:
    """Warn if a caption contains $…$, since a caption is printed literally and not as LaTeX."""
    if "$" in caption and re.search(r"\$[^$]+\$", caption):
        warn(
            "`caption` is plain text, so its dollars are printed as typed; for mathematics, "
            r"use LaTeX's own \caption, or give a part a `label`"
        )


def build(request: Request, limited: bool = True) -> Drawing:
    """Draw a request.

    If `limited` is false, the limit on boxes is not applied. That is for a configuration that the
    caller has already computed.
    """
    _warn_of_mathematics(request.values["caption"] or "")
    built = _call_builder(request)
    if isinstance(built, Series):
        built = selection.chosen(built, request, limited)
    drawing = _drawing(request, built)
    if not drawing.command.isascii():
        check_letters(drawing.scene)
    return drawing


def series(request: Request) -> Iterator[Drawing]:
    """Draw each of the request's configurations alone: those of its `index`, or else all.

    This is faster than a `build` for each.
    """
    built = _call_builder(request)
    assert isinstance(built, Series)
    return (_drawing(request, each) for each in selection.sketches(built, request.values["index"]))
