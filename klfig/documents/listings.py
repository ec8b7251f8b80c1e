"""Streaming output of tables and lists as text, JSON and CSV."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from klfig.compute import tables
from klfig.compute.selection import Selection
from klfig.formulas.polynomials import expanded, inverted
from klfig.formulas.to_latex import latex
from klfig.formulas.to_text import plain_polynomial
from klfig.maths import bijection
from klfig.maths.labellings import labellings
from klfig.maths.laurent import Term, Terms
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, Stack, weight
from klfig.maths.treesum import labelling_weight
from klfig.maths.words import Word
from klfig.notation.setting import Setting
from klfig.notation.stacks import format_strip
from klfig.progress import progress
from klfig.version import FORMAT


def header(setting: Setting) -> dict[str, object]:
    given_options = {name: value for name, value in setting.options.items() if value is not None}
    return {"format": FORMAT, "sign": None, "m": setting.m} | given_options


def names(selection: Selection) -> dict[Word, str]:
    return {word: selection.setting.write(word) for word in selection.words()}


def _csv_cell(polynomial: str) -> str:
    """Put brackets round a text that starts with a minus, which a spreadsheet would evaluate."""
    return f"({polynomial})" if polynomial[0] == "-" else polynomial


def plain_in_v(terms: Terms) -> str:
    return plain_polynomial(inverted(terms)).replace("t", "v")


def _json_in_v(terms: Terms) -> str:
    return f'{json.dumps(terms)}, "text": "{plain_in_v(terms)}"'


def _json_table(selection: Selection, v: bool, inverse: bool) -> Iterator[str]:
    """Yield the table's JSON text row by row, since a whole table may not fit into memory."""
    setting, name = selection.setting, names(selection)
    show: Callable[[Terms], str] = _json_in_v if v else json.dumps
    rows = progress(tables.rows(selection, show, v, inverse), "rows", len(name))
    about = header(setting) | {"N": len(setting.long(selection.ends[0]))}
    flags = {"v": v, "inverse": inverse, "nontrivial": selection.nontrivial}
    about |= {key: True for key, given in flags.items() if given}
    if selection.between:
        about["between"] = [name[word] for word in selection.between]
    yield json.dumps(about)[:-1] + ', "entries": ['
    for k, (alpha, row) in enumerate((alpha, row) for alpha, row in rows if row):
        start = f'{{"alpha": "{name[alpha]}", "beta": "'
        lines = [f'{start}{name[beta]}", "terms": {p}}}' for beta, p in row]
        yield (",\n" if k else "\n") + ",\n".join(lines)
    yield "\n]}\n"


def table(selection: Selection, form: str, q: bool, v: bool, inverse: bool) -> Iterator[str]:
    """Yield the non-zero entries of a table as JSON, as CSV or as plain text."""
    if form == "json":
        yield from _json_table(selection, v, inverse)
        return
    text: Callable[[Terms], str] = plain_in_v if v else partial(plain_polynomial, q=q)
    show = (lambda terms: _csv_cell(text(terms))) if form == "csv" else text
    name = names(selection)
    rows = progress(tables.rows(selection, show, v, inverse), "rows", len(name))
    gap = "," if form == "csv" else " "
    if form == "csv":
        name = {word: f'"{text}"' if "," in text else text for word, text in name.items()}
        yield f"alpha,beta,{'inverse' if inverse else 'coefficient' if v else 'polynomial'}\n"
    for alpha, row in rows:
        start = name[alpha] + gap
        yield "".join([f"{start}{name[beta]}{gap}{p}\n" for beta, p in row])


class Entry(NamedTuple):
    """One configuration or labelling. Its stack is computed only if the output format needs it."""

    weight: Term
    data: dict[str, object]
    words: Iterable[str]
    stack: Callable[[], Stack]


def _sizes(stack: Stack) -> dict[str, int]:
    return {"area": sum(map(len, stack)), "tiles": len(stack)}


def lines(
    entries: Iterable[Entry],
    what: str,
    form: str,
    tiles: bool,
    q: bool,
    snippet: Callable[[int], str],
) -> Iterator[str]:
    """Yield the text of the entries in the format `form`.

    For LaTeX, `snippet(index)` returns the picture of the entry with that index.
    """
    if form == "csv":
        yield f"index,weight,{'area,tiles,' if tiles else ''}{what}\n"
    for index, (term, data, words, stack) in enumerate(entries, 1):
        sizes = _sizes(stack()) if tiles else {}
        if form == "json":
            record = {"index": index, **data, **sizes, "terms": [term], "format": FORMAT}
            yield json.dumps(record) + "\n"
        elif form == "csv":
            cell = _csv_cell(plain_polynomial((term,), q))
            fields = [index, cell, *sizes.values(), f'"{" ".join(words)}"']
            yield ",".join(map(str, fields)) + "\n"
        elif form == "latex":
            size_text = "".join(f", {name}~{size}" for name, size in sizes.items())
            yield f"{snippet(index)}\\quad ${latex(expanded((term,), q))}${size_text}\n\n"
        else:
            size_text = "".join(f"{name} {size}  " for name, size in sizes.items())
            yield (
                f"{index}  {plain_polynomial((term,), q)}  {size_text}{' '.join(words)}".rstrip()
                + "\n"
            )


def strips(pair: Pair, rule: Rule) -> Iterator[Entry]:
    for stack in pair.stacks(rule):
        term = weight(stack, rule, pair.m)
        yield Entry(term, {"strips": stack}, map(format_strip, stack), partial(tuple, stack))


def labels(pair: Pair) -> Iterator[Entry]:
    tree = pair.tree
    positions = [edge.position for edge in tree.edges]
    for labels in labellings(tree):
        on_links = bijection.link_labels(tree, labels)
        data: dict[str, object] = {"positions": positions, "labels": labels, "links": on_links}
        words = (f"{position}:{n}" for position, n in zip(positions, labels, strict=True))
        yield Entry(labelling_weight(tree, labels), data, words, partial(pair.stack_of, labels))
