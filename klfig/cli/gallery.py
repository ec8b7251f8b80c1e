"""The command `gallery`."""

from typing import Any

import click

import klfig
from klfig.cli.options import ENGINE, OUTPUT, command, emit
from klfig.documents import requests


@command(
    "gallery",
    *requests.GALLERY.params,
    click.Option(
        ["--plain-tikz/--no-plain-tikz"],
        default=None,
        help="A source to edit (the default for .tex), or fast fixed pages (for .pdf).",
    ),
    ENGINE,
    OUTPUT,
)
def gallery(plain_tikz: bool | None, engine: str, output: str | None, **given: Any) -> None:
    """A document with all the figures of a pair or a length.

    ALPHA and BETA are two words, the smaller first. In their place, -n N, --type or --between
    gives many pairs, and --paper the paper's pictures. -o takes .pdf, .tex or .html.

    \b
    Example:
      klfig gallery 111111 211212 -o pair.html
      klfig gallery -n 4 -m 1 --nontrivial -o words.tex
      klfig gallery 111111 211212 --bare --only strips --q --page a5 -o strips.tex
    """
    document = klfig.gallery(**given)
    if output is None:
        emit([document.latex(plain_tikz=plain_tikz is not False)])
    else:
        document.save(output, plain_tikz=plain_tikz, engine=engine)
