"""The command `gallery`."""

from typing import Any

import klfig
from klfig.cli.options import ENGINE, OUTPUT, chosen_format, command, emit, flag, warn_of_unused
from klfig.documents import requests


@command(
    "gallery",
    *requests.GALLERY.params,
    flag("plain-tikz", "Draw with TikZ: readable, and far slower to compile."),
    ENGINE,
    OUTPUT,
)
def gallery(plain_tikz: bool, engine: str, output: str | None, **given: Any) -> None:
    """A document with all the figures of a pair or a length.

    ALPHA and BETA are two words, the smaller first. In their place, -n N or --type gives every
    word and pair, and --paper the paper's pictures. -o takes .pdf, .tex or .html.

    \b
    Example:
      klfig gallery 111111 211212 -o pair.html
      klfig gallery -n 3 -m 1 -o all.tex
      klfig gallery 111111 211212 --bare --only strips --q --page a5 -o strips.tex
    """
    document = klfig.gallery(**given)
    form = chosen_format(output, None, {"tex": "latex", "pdf": "pdf", "html": "html"})
    warn_of_unused(form, output, engine="pdf")
    if output is None:
        emit([document.latex(plain_tikz=plain_tikz)])
    else:
        document.save(output, plain_tikz=plain_tikz, engine=engine)
