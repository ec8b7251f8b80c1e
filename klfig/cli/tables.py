"""The commands `basis` and `table`."""

from typing import Any

import klfig
from klfig.api import tables
from klfig.cli.options import (
    ENGINE,
    OUTPUT,
    chosen_format,
    command,
    emit,
    format_option,
)
from klfig.documents import requests

_FORMULA = {"txt": "text", "tex": "latex", "json": "json"}


@command("basis", *requests.BASIS.params, format_option(_FORMULA), OUTPUT)
def basis(format: str | None, output: str | None, **given: Any) -> None:
    """The Kazhdan-Lusztig basis element C of a word.

    BETA is the word. Its element is written in the standard basis.

    \b
    Example:
      klfig basis 1212 --sign minus
      klfig basis 3,1 --sign minus --type D5 --notation partition --v
    """
    form = chosen_format(output, format, _FORMULA)
    emit([getattr(klfig.basis(**given), form)() + "\n"], output)


@command(
    "table",
    *requests.TABLE.params,
    format_option(tables.FORMATS),
    ENGINE,
    OUTPUT,
)
def table(format: str | None, engine: str, output: str | None, **given: Any) -> None:
    """Every polynomial of one length or type that is not 0.

    N is the length of the words; with --type or --between, leave it out. -o takes .txt, .json,
    .csv, .tex or .pdf.

    \b
    Example:
      klfig table 4 -m 1 -o table.csv
      klfig table --type A4/2 --notation partition --sign minus --v
      klfig table --between 1122 2211 --nontrivial
    """
    style = {name: given.pop(name) for name in ("q", "title", "page")}
    form, found = chosen_format(output, format, tables.FORMATS), klfig.table(**given)
    if output is None:
        emit(found.lines(form, **style))
    else:
        found.save(output, **style, engine=engine)
