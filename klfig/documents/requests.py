r"""The grammars of `gallery`, `table` and `basis`, and the content that their requests ask for.

No option here names a file. Only the command line adds file options, so \klgallery, \kltable and
\klbasis can draw or compute, but cannot read or write files.
"""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from klfig.compute.polynomials import require_one_variable
from klfig.documents import subjects
from klfig.documents.gallery_subject import CardStyle, read_gallery
from klfig.documents.subjects import Size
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
    *("n", "paper", *SETTING_OPTIONS, "between", "nontrivial", "index", "limit"),
    *("title", "page", "bare", *_CARD_OPTIONS),
)
TABLE = _grammar(
    "table",
    "n",
    *(*SETTING_OPTIONS, "between", "nontrivial", "v", "inverse", "q", "zero", "title", "page"),
)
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
    subjects.read_page(given.pop("page", None))
    given.pop("title", None)
    if name == "basis":
        basis = subjects.read_basis(**given)
        return Content(basis.size, basis.blocks)
    if name == "table":
        q = given.pop("q")
        table = subjects.read_table(**given)
        require_one_variable(q, table.v, table.inverse)
        return Content(table.size, partial(table.blocks, q))
    from klfig.documents import galleries  # The commands `table` and `basis` draw nothing.

    options = {option: given.pop(option) for option in _CARD_OPTIONS}
    options |= {each: True for each in switches if each in CardStyle._fields}
    given["bare"] = True
    gallery = read_gallery(**given, style=CardStyle(**options))
    return Content(gallery.size, partial(galleries.bare, gallery))
