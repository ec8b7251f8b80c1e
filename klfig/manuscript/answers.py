"""Computing the answers to a record's requests, without using files or other programs."""

import re
import warnings
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from klfig.compute import polynomials
from klfig.errors import InputError, KlfigWarning, warn
from klfig.figures import build, grammar, tokenizer
from klfig.figures.finish import warn_of_collisions
from klfig.figures.options import as_flags
from klfig.figures.request import Request, replaced
from klfig.formulas import to_latex
from klfig.formulas.escaping import tex_text
from klfig.manuscript import answer_tex, generated, memory, request_notes, request_parser
from klfig.manuscript.record import Entry, Record
from klfig.progress import progress
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.scene.bounds import CM, bounds
from klfig.system import files

_LARGEST_SCALE = 10  # the largest value that the option `scale` accepts


class Diagnostic(NamedTuple):
    """An error or a warning about one request."""

    entry: Entry
    message: str

    def __str__(self) -> str:
        file = self.entry.file
        return f"{f'{file}:' if file else 'line '}{self.entry.line}: {self.message}"


class Answers(NamedTuple):
    bodies: dict[str, str]  # the TeX of each answer, by its key
    errors: tuple[Diagnostic, ...]
    warnings: tuple[Diagnostic, ...]


def formula(request_text: str) -> str:
    r"""Return the LaTeX of a polynomial, given the arguments of `klfig poly` or \klpoly."""
    given = grammar.invoke(grammar.POLY, tokenizer.split(request_text))
    result = polynomials.value_or_count(**given)
    if isinstance(result, int):
        return str(result)
    in_v = given["v"] or given["inverse"]
    return to_latex.latex(polynomials.formula(result, in_v, given["factor"], given["q"]))


def _check_scale(request: Request, drawing: Drawing, scale: float) -> None:
    """Validate the LaTeX key `scale`, with the same errors and warnings as `--scale`."""
    scene = drawing.scene
    box = bounds(scene)
    if max(box.width, box.height) * scale / scene.unit > tikz.TEX_MAX_CM * CM:
        scaled = replaced(request, scale=min(scale, _LARGEST_SCALE))
        tikz.require_tex_size(build.build(scaled))
    elif 0 < scale < scene.unit:
        warn_of_collisions(scene.rescaled(scale / scene.unit), round(scale, 3))


def _trailer(entry: Entry, version: int) -> str:
    """Return the comments at the end of an answer, which repeat its request and label sizes.

    The generated file's list of requests for HTML converters is built from these comments. The
    latexmkrc in an author's project also reads the comments, to detect that a label's size changed.
    """
    lines = [generated.request_comment(entry), *(f"% {line}" for line in entry.labels)]
    return "".join(f"{line}\n" for line in lines) if version >= 3 else ""


def _add_polynomial(entry: Entry, version: int, bodies: dict[str, str]) -> None:
    request_text = request_parser.plain(entry.text)
    latex = formula(request_text)
    body = f"{latex}%\n" if version == 1 else answer_tex.polynomial(latex)
    bodies[entry.key] = f"% klfig poly {request_text}\n{body}{_trailer(entry, version)}"


def _add_figure(entry: Entry, version: int, bodies: dict[str, str]) -> None:
    switches = entry.switches.split(",")
    request = request_parser.figure_request(entry.text, switches, entry.sizes)
    drawing = build.build(request)
    tikz.require_tex_size(drawing)
    if version == 1:
        bodies[entry.key] = tikz.snippet(drawing)
    else:
        body = answer_tex.figure(request, drawing, "parts" in switches, version)
        bodies[entry.key] = body + _trailer(entry, version)
    # Store the answer before checking scales: the same request may also occur with a valid scale.
    for scale in sorted(entry.scales):
        _check_scale(request, drawing, scale)
    if request_parser.was_uppercased(entry.text):
        warn(
            "a title has put this request in capitals, its marks and labels too; "
            "write it between dollars there"
        )


def _add_blocks(entry: Entry, version: int, bodies: dict[str, str]) -> None:
    from klfig.manuscript import block_answers  # Imported late, since few syncs need it.

    if version < 4:
        raise InputError(
            f"\\kl{entry.command} needs a newer klfig.sty; move the old one away and sync again"
        )
    request_text, switches = request_parser.plain(entry.text), entry.switches.split(",")
    body = block_answers.answer(entry.command, request_text, switches, entry.scales)
    bodies[entry.key] = f"% klfig {entry.command} {request_text}\n{body}{_trailer(entry, version)}"


def _in_ascii(body: str) -> str:
    """Write accented letters as TeX commands, for a manuscript that is not in UTF-8.

    Comment lines are left unchanged, since they repeat the request's text, which HTML converters
    and the author's latexmkrc compare with the requests in the manuscript.
    """
    return re.sub(r"(?m)(^%.*)|[^\0-\x7f]", lambda found: found[1] or tex_text(found[0]), body)


def answer_all(record: Record, version: int) -> Answers:
    """Answer every valid request, for a klfig.sty whose format is `version`."""
    bodies: dict[str, str] = {}
    errors, notes = [], []
    for entry in progress(record.entries, "requests"):
        with warnings.catch_warnings(record=True, action="always", category=KlfigWarning) as caught:
            try:
                add = {"draw": _add_figure, "poly": _add_polynomial}.get(entry.command, _add_blocks)
                add(entry, version, bodies)
            except InputError as error:
                errors.append(
                    Diagnostic(
                        entry, request_parser.with_tex_hint(as_flags(str(error)), entry.text)
                    )
                )
        if not entry.utf8 and entry.key in bodies:
            bodies[entry.key] = _in_ascii(bodies[entry.key])
        ours = (each for each in caught if issubclass(each.category, KlfigWarning))
        notes += [Diagnostic(entry, as_flags(str(each.message))) for each in ours]
    return Answers(bodies, tuple(errors), tuple(notes))


def within_memory(
    answers: Answers, record: Record, old: str, own: str, used: Collection[str] | None = None
) -> Answers:
    """Replace with an error each new answer that would overflow TeX's memory.

    The answers that stay in the generated file count towards the limit too. `old`, `own` and `used`
    are as for `generated.merged`.
    """
    limited = {key for key, body in answers.bodies.items() if memory.is_limited(body)}
    if not limited:
        return answers
    kept = {
        key: body
        for section, bodies in generated.sections(old).items()
        for key, body in bodies.items()
        if section != own or used is None or key in used
    }
    bodies = {
        key: body for key, body in answers.bodies.items() if key in kept or key not in limited
    }
    errors = list(answers.errors)
    for entry in record.entries:
        if entry.key in limited and entry.key not in bodies:
            added = {entry.key: answers.bodies[entry.key]}
            try:
                memory.require_together(kept | bodies | added)
                bodies |= added
            except InputError as error:
                errors.append(Diagnostic(entry, str(error)))
    in_order = {key: body for key, body in answers.bodies.items() if key in bodies}
    return Answers(in_order, tuple(errors), answers.warnings)


def stored_notes(record: Record, answers: Answers, version: int) -> dict[str, str]:
    """Return the TeX of each request's notes, by the key under which they are stored.

    A request's notes are its error, warnings and label sizes. A request without notes gets an empty
    string, which makes `generated.merged` remove the notes that were stored before.
    """
    messages: dict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for k, diagnostics in enumerate((answers.errors, answers.warnings)):
        for entry, message in diagnostics:
            messages[entry.key][k].append(message)
    entries = record.entries if version >= request_notes.FIRST_FORMAT else ()
    return {request_notes.key(e.key): request_notes.body(e, *messages[e.key]) for e in entries}


def generated_file(record: Record, old: str, name: str) -> tuple[str, Answers]:
    """Return the generated file for a record that comes without its project, as from Overleaf.

    The file has the format of the klfig.sty that wrote the record. It keeps every answer in `old`,
    the text of the previous generated file. `name` is that file's name for error messages.
    """
    answers = answer_all(record, record.format)
    old = files.decode(old.encode(errors="replace"))
    answers = within_memory(answers, record, old, generated.UNKNOWN)
    bodies = answers.bodies | stored_notes(record, answers, record.format)
    return generated.merged(old, generated.UNKNOWN, bodies, name=name), answers
