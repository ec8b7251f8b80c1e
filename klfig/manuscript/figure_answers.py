r"""The answer to a \klfig."""

from klfig.errors import InputError
from klfig.figures import build
from klfig.figures.legibility import check_scale
from klfig.figures.request import Request, replaced
from klfig.manuscript import answer_tex, request_parser
from klfig.manuscript.record import Entry
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.scene.bounds import CM, bounds

_LARGEST_SCALE = 10  # the largest value that the option `scale` accepts


def _check_scale(request: Request, drawing: Drawing, scale: float) -> None:
    """Validate the LaTeX key `scale`, with the same errors and warnings as `--scale`."""
    scene = drawing.scene
    box = bounds(scene)
    if max(box.width, box.height) * scale / scene.unit > tikz.TEX_MAX_CM * CM:
        scaled = replaced(request, scale=min(scale, _LARGEST_SCALE))
        tikz.require_tex_size(build.build(scaled))
    elif 0 < scale < scene.unit:
        check_scale(scene.rescaled(scale / scene.unit), round(scale, 3))


def _drawn(entry: Entry, keys: list[str]) -> tuple[Request, Drawing]:
    try:
        request = request_parser.figure_request(entry.text, keys, entry.sizes)
        return request, build.build(request)
    except InputError:
        # An equation with an odd power of t cannot be written in q, and only building it shows
        # that. So try again without the q of \klfigset. A request's own key is "!q", and stays.
        if "q" not in keys:
            raise
        return _drawn(entry, [key for key in keys if key != "q"])


def answer(entry: Entry) -> str:
    if request_parser.was_uppercased(entry.text):
        raise InputError(request_parser.in_wrong_case("capitals"))
    request, drawing = _drawn(entry, entry.keys.split(","))
    tikz.require_tex_size(drawing)
    for scale in sorted(entry.scales):
        _check_scale(request, drawing, scale)
    return answer_tex.figure(request, drawing, "parts" in entry.switches)
