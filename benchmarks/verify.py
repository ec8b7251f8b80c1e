r"""Measure what 100 \klverify add to a sync and to a run of LaTeX, and compare with SymPy.

Usage: verify.py. It exits with status 1 if a figure misses its bound. SymPy's `parse_latex` needs
the extra `bench`.
"""

import importlib.util
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path

from measure import costs, head, instructions, once, row

import klfig

FORMULAS = 100
MOST_SECONDS, MOST_LATEX, LEAST_RATIO = 1, 0.05, 10
PDFLATEX = "pdflatex -interaction=batchmode -halt-on-error main"
SYNC = f"{sys.executable} -m klfig sync main.klq"
TEXT = r"Each configuration matches one labelling of a tree, and their weights add up to $P^+$. "
# Each is a true formula with its keys. K stands for a number that makes the requests distinct.
FORMS = [
    ("where={n=1..6}", r"q^{K}P^+_{1^{2n},(21)^n} = q^{K}[n]_q!\,[n+1]_{-q_N}"),
    ("where={m=2..5}", r"K P^+_{111111,211212} = K(1+t^2)^2(1+t^4)."),
    ("", r"[K]_q = \frac{1-q^{K}}{1-q}"),
    ("", r"(T_2+t^{-1}) K C^-_{2121} = K C^-_{2211}"),
    (
        "where={n=1..5, k=0..n}",
        r"\binom{n}{k}_{q^{K}} = \binom{n-1}{k-1}_{q^{K}} + q^{Kk}\binom{n-1}{k}_{q^{K}}",
    ),
]


def write_paper(folder, form):
    """Write a paper that has a sentence and a display for each formula, and leave its record."""
    displays = (
        form(keys, formula.replace("K", str(k + 2)))
        for k in range(FORMULAS // len(FORMS))
        for keys, formula in FORMS
    )
    body = "\n".join(rf"{TEXT}\[ {each} \]" for each in displays)
    folder.mkdir()
    (folder / "main.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,klfig}\begin{document}"
        f"\n\\klpoly{{11 21}}\n{body}\n\\end{{document}}\n"
    )
    klfig.sync(folder / "main.tex")
    once(PDFLATEX, folder)


def plain_formulas():
    """Return equations that SymPy reads rightly: no q-integer, and no letter before a bracket."""
    found = []
    for k in range(2, 12):
        p = klfig.poly("1" * 7, format(k * 9, "07b").replace("0", "2"), m=2)
        found.append((p.latex(), re.sub(r"(?<=.)\(", r"\\cdot(", p.latex(factor=True))))
        terms = " + ".join(f"q^{{{j}}}" for j in range(k))
        found.append((rf"\frac{{1-q^{{{k}}}}}{{1-q}}", terms))
        found.append((rf"(q^{{{k}}}+1)\cdot(q^{{{k}}}-1)", f"q^{{{2 * k}}}-1"))
    return found


def against_sympy():
    """Return the CPU seconds of klfig and of SymPy, each after a first formula has loaded it."""
    from sympy import simplify
    from sympy.parsing.latex import parse_latex

    def seconds(is_true):
        first, *others = plain_formulas()
        is_true(*first)
        start = time.process_time()
        assert all(is_true(*each) for each in others)
        return time.process_time() - start

    return (
        seconds(lambda left, right: klfig.verify(f"{left} = {right}")),
        seconds(lambda left, right: simplify(parse_latex(left) - parse_latex(right)) == 0),
    )


def verify(folder):
    """Print the table, and return whether every figure that was measured keeps its bound."""
    alone, asked = folder / "alone", folder / "asked"
    write_paper(alone, lambda keys, formula: formula)
    write_paper(asked, lambda keys, formula: rf"\klverify[{keys}]{{{formula}}}")
    head(f"{FORMULAS} formulas", "Typed alone", r"In `\klverify`", "Added")
    # The stored answers are deleted, so that each sync does all the work.
    syncs = [
        f"sh -c 'cd {name} && rm klfig-generated.tex && {SYNC}'" for name in ("alone", "asked")
    ]
    before, after = (each.seconds for each in costs(syncs, folder))
    row("`klfig sync`", f"{before:.2f} s", f"{after:.2f} s", f"{after - before:.2f} s")
    kept = [after - before < MOST_SECONDS]
    if shutil.which("valgrind"):
        before, after = (instructions(PDFLATEX, each) / 1e6 for each in (alone, asked))
        row(
            "pdflatex's instructions",
            f"{before:,.0f} M",
            f"{after:,.0f} M",
            f"{after / before - 1:.1%}",
        )
        kept.append(after / before - 1 < MOST_LATEX)
    else:
        print("\nLaTeX's work was not measured, since valgrind is missing.")
    if importlib.util.find_spec("antlr4"):
        ours, theirs = against_sympy()
        print(
            f"\nOn {len(plain_formulas()) - 1} formulas that both read, `klfig.verify` takes "
            f"{ours:.3f} s. SymPy's `parse_latex` and `simplify`\ntake {theirs:.2f} s, which is "
            f"{theirs / ours:.0f} times as long."
        )
        kept.append(theirs / ours >= LEAST_RATIO)
    else:
        print("\nSymPy was not measured. Its reader installs with: pip install -e '.[bench]'")
    return all(kept)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not verify(Path(scratch)))
