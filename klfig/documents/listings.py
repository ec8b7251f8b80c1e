"""Tables and lists as text, JSON and CSV, streamed a piece at a time."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from klfig import jobs
from klfig.figures import build
from klfig.maths import bijection
from klfig.maths.labellings import labellings
from klfig.maths.laurent import Term, Terms
from klfig.maths.pairs import Pair
from klfig.maths.strips import Rule, weight
from klfig.maths.treesum import labelling_weight
from klfig.maths.words import PLUS
from klfig.notation.setting import Setting
from klfig.notation.stacks import strip_word
from klfig.progress import progress
from klfig.render import tikz
from klfig.render.drawing import Drawing
from klfig.render.formulas import latex, plain_polynomial
from klfig.scene.formula import expanded
from klfig.version import FORMAT


def header(sign: int, m: int | None) -> dict[str, object]:
    return {"format": FORMAT, "sign": "+" if sign == PLUS else "-", "m": m}


def table(n: int, sign: int, m: int | None, form: str, q: bool) -> Iterator[str]:
    show: Callable[[Terms], str] = json.dumps if form == "json" else partial(plain_polynomial, q=q)
    rows = progress(jobs.rows(n, sign, m, show), "rows", 2**n)
    if form == "json":
        yield json.dumps(header(sign, m) | {"N": n})[:-1] + ', "entries": ['
        for k, (alpha, row) in enumerate(rows):
            lines = [f'{{"alpha": "{alpha}", "beta": "{beta}", "terms": {p}}}' for beta, p in row]
            yield (",\n" if k else "\n") + ",\n".join(lines)
        yield "\n]}\n"
        return
    gap = "," if form == "csv" else " "
    if form == "csv":
        yield "alpha,beta,polynomial\n"
    for alpha, row in rows:
        yield "".join([f"{alpha}{gap}{beta}{gap}{p}\n" for beta, p in row])


Entry = tuple[Term, dict[str, object], Iterable[str], Callable[[], Drawing]]


def lines(entries: Iterable[Entry], what: str, form: str) -> Iterator[str]:
    if form == "csv":
        yield f"index,weight,{what}\n"
    for index, (term, data, words, drawing) in enumerate(entries, 1):
        if form == "json":
            yield json.dumps({"index": index, **data, "terms": [term], "format": FORMAT}) + "\n"
        elif form == "latex":
            yield f"{tikz.snippet(drawing())}\\quad ${latex(expanded((term,)))}$\n\n"
        elif form == "csv":
            yield f'{index},{plain_polynomial((term,))},"{" ".join(words)}"\n'
        else:
            yield f"{index}  {plain_polynomial((term,))}  {' '.join(words)}".rstrip() + "\n"


def _drawing(kind: str, pair: Pair, **options: object) -> Drawing:
    asked = build.request_in(Setting(pair.sign, pair.m), kind, pair.alpha, pair.beta, **options)
    return build.build(asked, limited=False)


def strips(pair: Pair, rule: Rule) -> Iterator[Entry]:
    for index, stack in enumerate(pair.stacks(rule), 1):
        drawing = partial(_drawing, "strips", pair, rule=rule, index=index)
        yield weight(stack, rule, pair.m), {"strips": stack}, map(strip_word, stack), drawing


def labels(pair: Pair) -> Iterator[Entry]:
    tree = pair.tree
    positions = [edge.position for edge in tree.edges]
    for index, labels in enumerate(labellings(tree), 1):
        on_links = bijection.link_labels(tree, labels)
        data: dict[str, object] = {"positions": positions, "labels": labels, "links": on_links}
        words = (f"{position}:{n}" for position, n in zip(positions, labels, strict=True))
        drawing = partial(_drawing, "tree", pair, index=index)
        yield labelling_weight(tree, labels), data, words, drawing
