"""Time pdflatex on a manuscript of 200 synced requests, and on the same manuscript pasted out.

Usage: manuscript.py [ROUNDS]. In the baseline each figure is its self-contained snippet and each
polynomial is its formula, so the baseline loads TikZ and nothing of klfig. Run as a script, it
exits with status 1 if the ratio is not under the bound.
"""

import random
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from measure import head, once, row

import klfig
from klfig.errors import suppress_warnings

BOUND = 1.15
ROUNDS = 5
REQUESTS = 200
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
        with suppress_warnings():  # A random configuration may have no strip for --colour to fill.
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
    if warning := re.search("Package klfig Warning.*", log):
        raise SystemExit(f"the manuscript is not set as asked: {warning[0]}")


def manuscript(folder: Path, rounds: int = ROUNDS) -> float | None:
    """Print the table and return the ratio, or None if there is no TeX."""
    if not shutil.which("pdflatex"):
        print("\nThe manuscript was not measured: it needs pdflatex.")
        return None
    made = requests()
    sources = {
        folder / "asked": source("klfig", [r.asked for r in made]),
        folder / "pasted": source("tikz", [r.pasted for r in made]),
    }
    for each, text in sources.items():
        each.mkdir()
        (each / "main.tex").write_text(text)
    with suppress_warnings():
        klfig.sync(folder / "asked/main.tex")

    # Alternate the two runs and take the minimum time, since a busy machine only ever adds time.
    times = [[once(PDFLATEX, each).seconds for each in sources] for _ in range(rounds)]
    asked, pasted = map(min, zip(*times, strict=True))
    require_answers(folder / "asked")
    ratio = asked / pasted
    head("One run of pdflatex", "As requests", "Pasted as TikZ and formulas", "Ratio")
    row(
        f"{REQUESTS - REQUESTS // 4} figures and {REQUESTS // 4} polynomials",
        f"{asked:.2f} s",
        f"{pasted:.2f} s",
        f"{ratio:.2f}" + ("" if ratio < BOUND else f", **over {BOUND}**"),
    )
    return ratio


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        ratio = manuscript(Path(scratch), *map(int, sys.argv[1:2]))
    sys.exit(ratio is None or ratio >= BOUND)
