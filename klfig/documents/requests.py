r"""The grammars of `gallery`, `table` and `basis`, and the content that their requests ask for.

No option here names a file. Only the command line adds file options, so \klgallery, \kltable and
\klbasis can draw or compute, but cannot read or write files.
"""

from collections.abc import Callable, Collection, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from klfig.compute.polynomials import require_one_variable
from klfig.documents import subjects
from klfig.documents.card_style import CardStyle
from klfig.documents.subjects import Size
from klfig.errors import warn
from klfig.figures import grammar
from klfig.figures.options import OPTIONS
from klfig.notation.setting import SETTING_OPTIONS

if TYPE_CHECKING:
    from klfig.documents.blocks import Block

_CARD_OPTIONS = "only", "q", "colour", "dividers", "weights"


def _grammar(name: str, arguments: str, *options: str, required: bool = False) -> click.Command:
    """Make a click command that only parses: invoking it returns a dict of the parsed values."""
    params = [
        *(grammar.argument(each, required) for each in arguments.split()),
        *(grammar.option(k, OPTIONS[k].default) for k in options),
    ]
    return click.Command(name, callback=dict, params=params)


GALLERY = _grammar(
    "gallery",
    "alpha beta",
    *("n", "paper", *SETTING_OPTIONS, "limit", "title", "page", "bare", *_CARD_OPTIONS),
)
TABLE = _grammar("table", "n", *SETTING_OPTIONS, "v", "inverse", "q", "title", "page")
BASIS = _grammar("basis", "beta", *SETTING_OPTIONS, "v", "factorized", "blocks", required=True)
GRAMMARS = {"gallery": GALLERY, "table": TABLE, "basis": BASIS}


class Content(NamedTuple):
    """The size of what a request asks for, and a function that computes it.

    The blocks are lazy. Consume all cards or entries of one block before taking the next block.
    """

    size: Size
    blocks: Callable[[], Iterator["Block"]]


def content(name: str, tokens: list[str], switches: Collection[str] = ()) -> Content:
    r"""Validate the tokens of the command `name`, and return its content without title or headings.

    `switches` are the flags that \klfigset has set.
    """
    given: dict[str, Any] = grammar.invoke(GRAMMARS[name], tokens)
    subjects.read_page(given.get("page"))
    for option in ("title", "page"):
        if given.pop(option, None) is not None:
            warn(f"`{option}` has no effect in a manuscript")
    if name == "basis":
        basis = subjects.read_basis(**given)
        return Content(basis.size, basis.blocks)
    if name == "table":
        q = given.pop("q")
        table = subjects.read_table(**given)
        require_one_variable(q, table.v, table.inverse)

        def blocks() -> Iterator["Block"]:
            # Check the table's size only when the blocks are read. This lets sync check its own,
            # stricter limit first, whose error message gives advice that suits a manuscript.
            table.require_typeset_size()
            yield table.matrix(q)

        return Content(table.size, blocks)
    style = CardStyle(**{option: given.pop(option) for option in _CARD_OPTIONS})
    flags = [each for each in switches if each in CardStyle._fields]
    given["bare"] = True
    gallery = subjects.read_gallery(**given, style=style, switches=flags)
    return Content(gallery.size, gallery.blocks)
