"""Count pdflatex's instructions on synced requests, and on the same content pasted as plain TikZ.

Usage: manuscript.py. In a baseline each figure is its self-contained snippet and each polynomial is
its formula, so it loads TikZ and nothing of klfig. Run as a script, it exits with status 1 if a
ratio is over the bound.
"""

import random
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from measure import head, instructions, once, row

import klfig
from klfig.documents.blocks import Grid
from klfig.documents.latex_text import inline
from klfig.documents.requests import content
from klfig.render import tikz

BOUND = 0.8
REQUESTS = 200
CARDS = 100
GALLERY = f"11111111 22121211 --limit {CARDS}"
PDFLATEX = "pdflatex -interaction=batchmode -halt-on-error main"
TEXT = r"Each configuration matches one labelling of a tree, and their weights add up to $P^+$. "

# Nearly all requests fit their line. As in a real manuscript, a few must wrap or break.
FIGURES = [
    "links {beta}",
    "strips {alpha} {beta} --random 1",
    "tree {alpha} {beta}",
    "shape {beta}",
    "links {beta} -m 2 --numbers",
    "action 3 {beta}",
    "strips {alpha} {beta} --random 2 --colour --dividers",
    "dual {beta}",
    "filling {beta}",
    "links {beta} --label 'point-2=$i$' --highlight point-3",
    "bijection {alpha} {beta} --random 3 --scale 0.3",
]
FIGURE_PLACES = ["The figure HERE stands in the text.", r"\[ HERE \]", r"\[ X = HERE . \]"]
FORMULA_PLACES = ["The sum is $HERE$, as claimed.", r"\[ P^+ = HERE . \]"]


class Request(NamedTuple):
    """One sentence or display, in two forms: with a request, and with its answer pasted in."""

    asked: str
    pasted: str


def placed(place: str, request: str, answer: str) -> Request:
    return Request(place.replace("HERE", request), place.replace("HERE", answer))


def requests() -> list[Request]:
    """Return distinct requests, of which three in four are figures and the rest polynomials."""
    words = [f"{k:0{n}b}".replace("0", "2") for n in (5, 6, 7) for k in range(2**n - 1)]
    chosen = random.Random(0).sample(words, REQUESTS)
    made = []
    for k, beta in enumerate(chosen[REQUESTS // 4 :]):
        text = FIGURES[k % len(FIGURES)].format(alpha="1" * len(beta), beta=beta)
        snippet = klfig.figure(text).tikz(self_contained=True)
        made.append(placed(FIGURE_PLACES[k % 3], rf"\klfig{{{text}}}", f"%\n{snippet.strip()}%\n"))
    for k, beta in enumerate(chosen[: REQUESTS // 4]):
        alpha, m = "1" * len(beta), [None, 1, 2][k % 3]
        text = f"{alpha} {beta}" + (f" -m {m}" if m else "")
        formula = klfig.poly(alpha, beta, m=m).latex()
        made.append(placed(FORMULA_PLACES[k % 2], rf"\klpoly{{{text}}}", formula))
    random.Random(0).shuffle(made)
    return made


def source(package: str, places: list[str]) -> str:
    body = "\n\n".join(TEXT * 2 + place for place in places)
    preamble = rf"\documentclass{{amsart}}\usepackage{{{package}}}"
    return f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def require_answers(folder: Path) -> None:
    """Stop if klfig warned in the last run, since a placeholder is quicker than a figure."""
    log = (folder / "main.log").read_text(errors="replace")
    # The last release also warned of an option that changed nothing, and still drew the figure.
    if warning := re.search(r"Package klfig Warning: (?!--\w+ changes nothing).*", log):
        raise SystemExit(f"the manuscript is not set as asked: {warning[0]}")


def pasted_gallery() -> str:
    """Return the gallery's cards as snippets, each above its caption, in one paragraph."""
    cards = [
        rf"\shortstack{{{tikz.picture(card.drawing.scene.as_picture(), True, card.drawing.zoom)}"
        rf"\\\footnotesize {inline(card.caption)}}}"
        for block in content("gallery", GALLERY.split()).blocks()
        if isinstance(block, Grid)
        for card in block.cards
    ]
    if len(cards) != CARDS:
        raise SystemExit(f"the gallery has {len(cards)} cards, not {CARDS}")
    return "\n".join([r"\begin{center}", *cards, r"\end{center}"])


def compare(job: str, folder: Path, made: list[Request]) -> float:
    """Print one row of the table, and return its ratio."""
    sources = {
        folder / "asked": source("klfig", [r.asked for r in made]),
        folder / "pasted": source("tikz", [r.pasted for r in made]),
    }
    for each, text in sources.items():
        each.mkdir(parents=True)
        (each / "main.tex").write_text(text)
    klfig.sync(folder / "asked/main.tex")

    for each in sources:
        once(PDFLATEX, each)  # so that the counted run finds an .aux file, as most runs do
    require_answers(folder / "asked")
    counts = [instructions(PDFLATEX, each) for each in sources]
    ratio = counts[0] / counts[1]
    row(
        job,
        *(f"{count / 1e9:.1f} billion" for count in counts),
        f"{ratio:.2f}" + ("" if ratio <= BOUND else f", **over {BOUND}**"),
    )
    return ratio


def manuscript(folder: Path) -> bool:
    """Print the table, and return whether both ratios were measured and are within the bound."""
    if not (shutil.which("pdflatex") and shutil.which("valgrind")):
        print("\nThe manuscripts were not measured: they need pdflatex and valgrind.")
        return False
    head("Instructions of one run of pdflatex", "As requests", "Pasted as plain TikZ", "Ratio")
    figures = f"{REQUESTS - REQUESTS // 4} figures and {REQUESTS // 4} polynomials"
    gallery = Request(rf"\klgallery{{{GALLERY}}}", pasted_gallery())
    ratios = [
        compare(figures, folder / "figures", requests()),
        compare(rf"A `\klgallery` of {CARDS} three-panel cards", folder / "gallery", [gallery]),
    ]
    return max(ratios) <= BOUND


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not manuscript(Path(scratch)))
