"""From a record to its answers. Nothing here touches a file or starts a program."""

import re
import shlex
import warnings
from typing import NamedTuple

from klfig.api import generated, requests
from klfig.api.figures import Figure
from klfig.errors import InputError, KlfigWarning, warn
from klfig.figures.finish import warn_of_collisions
from klfig.figures.grammar import split
from klfig.figures.naming import listed
from klfig.figures.options import OPTIONS, as_flags
from klfig.notation import typed
from klfig.notation.record import Asked, Record, read_record
from klfig.progress import progress
from klfig.render import answers, tikz
from klfig.scene.measure import CM, bounds
from klfig.system import files


class Fault(NamedTuple):
    file: str  # empty for the paper's main file
    line: int
    words: str
    message: str

    def __str__(self) -> str:
        return f"{f'{self.file}:' if self.file else 'line '}{self.line}: {self.message}"


class Answered(NamedTuple):
    bodies: dict[str, str]  # by key
    faults: tuple[Fault, ...]
    warnings: tuple[Fault, ...]


class Answers(NamedTuple):
    text: str  # of klfig-generated.tex
    faults: tuple[Fault, ...]
    count: int  # type: ignore[assignment]  # of the requests that were answered


def read(record: bytes) -> Record:
    # Some TeX installations write a byte past ASCII as ^^e9.
    record = re.sub(rb"\^\^([89a-f][0-9a-f])", lambda code: bytes.fromhex(code[1].decode()), record)
    return read_record(files.decode(record))


def _check_scale(figure: Figure, scale: float) -> None:
    """Refuse the key `scale`, or warn of it, as of the option."""
    scene = figure._drawing.scene
    box = bounds(scene)
    if max(box.width, box.height) * scale / scene.unit > tikz.TEX_MOST * CM:
        figure.styled(scale=min(scale, 10))._require_tex_size()
    elif 0 < scale < scene.unit:
        warn_of_collisions(scene.rescaled(scale / scene.unit), round(scale, 3))


def _figure(figure: Figure, switches: list[str], version: int) -> str:
    figure._require_tex_size()
    if version == 1:
        return tikz.snippet(figure._drawing)
    options = dict(figure._request.options)
    panels = [options["only"]] if "only" in options else OPTIONS["only"].choices
    return answers.figure(
        figure._drawing,
        grid="all" in options,
        may_widen="width" not in options,
        listed=listed if "parts" in switches else None,
        titles=panels if figure._request.kind == "bijection" else (),
    )


def _request(words: str) -> str:
    rest, labels = typed.labels_apart(words)
    if not labels:
        return rest
    flags = (word for label in labels for word in ("--label", label))
    return f"klfig draw {shlex.join([*split(rest), *flags])}"


def _answer(asked: Asked, version: int, bodies: dict[str, str]) -> None:
    switches = asked.switches.split(",")
    if asked.kind == "poly":
        words = typed.plain(asked.words)
        formula = requests.formula(words)
        body = f"{formula}%\n" if version == 1 else answers.polynomial(formula)
        bodies[asked.key] = f"% klfig poly {words}\n{body}"
    else:
        figure = requests.figure(_request(asked.words), switches, asked.macros)
        bodies[asked.key] = _figure(figure, switches, version)
        for scale in sorted(asked.scales):  # the same words may stand at several
            _check_scale(figure, scale)
        if typed.lost_case(asked.words):
            warn(
                "a title has put this request in capitals, its marks and labels too; "
                "write it between dollars there"
            )


def answered(record: Record, version: int) -> Answered:
    """`version` is the format of the klfig.sty that will read them."""
    bodies: dict[str, str] = {}
    faults, notes = [], []
    for asked in progress(record.requests, "requests"):
        place = asked.file, asked.line, asked.words
        with warnings.catch_warnings(record=True, action="always", category=KlfigWarning) as heard:
            try:
                _answer(asked, version, bodies)
            except InputError as error:
                faults.append(Fault(*place, typed.explained(as_flags(str(error)), asked.words)))
        ours = (each for each in heard if issubclass(each.category, KlfigWarning))
        notes += [Fault(*place, as_flags(str(each.message))) for each in ours]
    return Answered(bodies, tuple(faults), tuple(notes))


def answer(record: bytes, old: str = "") -> Answers:
    """The generated file for a record, to suit the klfig.sty that wrote it. No old answer goes."""
    asked = read(record)
    bodies, faults, _ = answered(asked, asked.format)
    old = files.decode(old.encode(errors="replace"))
    return Answers(generated.merged(old, generated.UNKNOWN, bodies), faults, len(bodies))
