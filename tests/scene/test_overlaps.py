"""No two texts of a request overlap unless klfig has warned. The boxes are those on the page."""

import random
import re
import warnings
from collections import defaultdict
from contextlib import closing
from ctypes import c_uint
from itertools import combinations
from pathlib import Path

import pypdfium2
import pytest
from support import document, latex, needs_tex, sample_size, sampled

import klfig
from klfig.scene.items import ROLES

TEXTS = "$n_{k-1}$", "$c_{k-1}$", "$x$", r"$\frac{a}{b}$", "$P^{+}_{x,y}$", "here", r"$\ell(w)+1$"
# Each node takes a colour of its own, by which its letters are known on the page.
COLOURS = r"""\usepackage{klfig}\newcount\texts
\tikzset{own colour/.code={\global\advance\texts1 \ifnum\texts>254 \global\texts1 \fi
  \definecolor{own}{RGB}{\the\texts,0,0}\pgfkeysalso{/tikz/text=own}}}
""" + "".join(rf"\klfigset{{every {role}/.style={{/tikz/own colour}}}}" for role in ROLES)


def request(rng):
    beta = "".join(rng.choices(["1", "2", "21", "21"], k=rng.randint(3, 5))) + "21"
    pair, m = f"{'1' * len(beta)} {beta}", rng.choice(["", " -m 1", " -m 2"])
    words = rng.choice([
        f"tree {pair}", f"tree {pair}", f"tree {pair} --random 1", f"links {beta} --numbers",
        f"strips {pair} --random 2 --weights", f"bijection {pair} --random 3", f"dual {beta}",
        f"shape {beta}", f"filling {beta}", f"cups {beta} {beta} --sign plus --hide degree",
    ]) + m  # fmt: skip
    with warnings.catch_warnings(action="ignore"):
        parts = klfig.figure(words).parts
    # Parts with one number are neighbours, so their labels compete for room.
    number = rng.choice(parts).rpartition("-")[2]
    near = [part for part in parts if part.endswith(f"-{number}")][:3]
    chosen = dict.fromkeys([*near, *rng.sample(parts, 2)])
    return words + "".join(f" --label {part}={rng.choice(TEXTS)}" for part in chosen)


def texts(page):
    """Return the box round the letters of each colour."""
    text, found = page.get_textpage(), defaultdict(list)
    for k in range(text.count_chars()):
        colour = [c_uint() for _ in range(4)]
        if not pypdfium2.raw.FPDFText_IsGenerated(text, k):
            pypdfium2.raw.FPDFText_GetFillColor(text, k, *colour)
            found[colour[0].value].append(text.get_charbox(k))
    assert 0 not in found
    edges = [list(zip(*boxes, strict=True)) for boxes in found.values()]
    return [(min(left), min(low), max(right), max(high)) for left, low, right, high in edges]


def overlap(page):
    pairs = combinations(texts(page), 2)
    return any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in pairs)


def outcomes(requests, start):
    """Return for each request whether its texts overlap, and whether klfig has warned of that."""
    body = "\n".join(rf"\shipout\hbox{{\klfig[width=40cm]{{{words}}}}}" for words in requests)
    source = document(body, COLOURS).replace(r"\documentclass{article}", start)
    Path("doc.tex").write_text(source)
    with warnings.catch_warnings(record=True, action="always") as caught:
        klfig.sync("doc.tex")
    latex()
    said = "\n".join(str(each.message) for each in caught)
    warned = {int(line) for line in re.findall(r"doc.tex:(\d+): .*(?:overlap|runs into)", said)}
    first = source[: source.index(r"\shipout")].count("\n") + 1
    with closing(pypdfium2.PdfDocument("doc.pdf")) as pdf:
        return [(overlap(page), first + k in warned) for k, page in enumerate(pdf)]


@sampled(1)
@needs_tex
@pytest.mark.parametrize(
    "start", [r"\documentclass{amsart}", r"\documentclass[12pt]{article}"], ids=["10pt", "12pt"]
)
def test_no_two_texts_overlap_without_a_warning(here, start):
    rng = random.Random(start)
    requests = [request(rng) for _ in range(sample_size(15, 100))]
    requests += ["tree 111111 212121 --label 'edge-4=$n_{k-1}$' --label 'vertex-4=$c_{k-1}$'"]
    crowded = "links 2222 --scale 0.1"
    *usual, last = outcomes([*requests, crowded], start)
    assert last == (True, True)
    assert [
        words for words, (bad, warned) in zip(requests, usual, strict=True) if bad > warned
    ] == []
    assert sum(warned for _, warned in usual) <= len(usual) // 30
