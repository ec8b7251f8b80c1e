"""The commands `word`, `poly` and `check`."""

import json
from dataclasses import replace
from typing import Any

import click

import klfig
from klfig.api.polynomials import polynomial_class
from klfig.cli.options import (
    OUTPUT,
    chosen_format,
    command,
    emit,
    format_option,
)
from klfig.compute.polynomials import value_or_count
from klfig.errors import warn
from klfig.figures import grammar
from klfig.figures.grammar import argument, option
from klfig.notation import ambiguity
from klfig.notation.setting import NOTATIONS, Setting
from klfig.version import FORMAT

_WORD = {"txt": "text", "json": "json"}
_POLYNOMIAL = {"txt": "text", "tex": "latex", "json": "json", "csv": "csv"}


@command(
    "word",
    argument("word"),
    option("sign", "+"),
    option("type"),
    option("notation"),
    format_option(_WORD),
    OUTPUT,
)
def word(format: str | None, output: str | None, **given: Any) -> None:
    """One element in every notation.

    WORD is the element, in the notation that --notation names.

    \b
    Example:
      klfig word 3,1 --type A4/2 --notation partition
    """
    form, setting = (
        chosen_format(output, format, _WORD),
        Setting.of(given["sign"], None, given["type"], given["notation"]),
    )
    names = [name for name in NOTATIONS if name != "permutation" or setting.family.has_permutations]
    _, (found,) = ambiguity.read(setting, given["word"], extent="shape")
    written = {name: replace(setting, notation=name).write(found) for name in names}
    if not setting.type:
        assumed = f"B{len(written['word'])}"
        warn(
            f"with no `type`, the reduced word and the partition are those of type {assumed}; "
            "give `type` An/k or Dn for another"
        )
    if form == "json":
        emit([json.dumps({"format": FORMAT, "type": setting.type} | written) + "\n"], output)
    else:
        emit([f"{name:<12} {text}\n" for name, text in written.items()], output)


@command("poly", *grammar.POLY.params, format_option(_POLYNOMIAL), OUTPUT)
def poly(format: str | None, output: str | None, **given: Any) -> None:
    """The Kazhdan-Lusztig polynomial P of two words.

    It is 0 unless the word ALPHA is below the word BETA in the Bruhat order.

    \b
    Example:
      klfig poly 111111 211212 -m 1 --q
      klfig poly 0 3,1 --type A4/2 --notation partition
      klfig poly 1212 2211 --type A3/2 --sign minus --inverse
    """
    form = chosen_format(output, format, _POLYNOMIAL)
    value, kind = value_or_count(**given), polynomial_class(given["v"], given["inverse"])
    result = value if isinstance(value, int) else kind._of(value)
    style = {} if given["count"] else {name: given[name] for name in ("factor", "q")}
    if isinstance(result, int):
        as_json = json.dumps({"format": FORMAT, "count": result} | kind._json_keys)
        text = {"json": as_json, "csv": f"count\n{result}"}.get(form, str(result))
    elif form == "csv":
        x = result._letter
        rows = (f"{i},{j},{c}" for i, j, c in result._written(q=False))
        text = "\n".join([f"{x},{x}_N,coefficient", *rows])
    else:
        text = getattr(result, form)(**style)
    emit([text + "\n"], output)


@command("check", argument("n"), option("m"))
def check(n: int, m: int | None) -> None:
    """Verify the paper's statements over all words of a length.

    N is the length. The exit status is 1 if a statement fails.

    \b
    Example:
      klfig check 3 -m 2
    """
    failed = False
    for result in klfig.check(n, m=m):
        print(result, flush=True)
        failed |= not result
    raise click.exceptions.Exit(int(failed))
