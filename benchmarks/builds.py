"""Time a rebuild with the latexmkrc of `klfig init`, against latexmk alone, and on Overleaf.

Usage: builds.py [MANUSCRIPT.tex]. The manuscript is one file, and is given a few requests. With
none named, one of about 30 pages and 80 figures is written.
"""

import os
import re
import shlex
import shutil
import sys
import tempfile
from collections import defaultdict
from itertools import product
from pathlib import Path

from measure import head, once, row

ROUNDS = 5
TEXT = r"Each configuration matches one labelling of a tree, and their weights add up to $P^+$. "
REQUESTS = [
    r"\klfig{links WORD}",
    r"\klfig{strips 1111111 WORD}",
    r"\klfig{tree 1111111 WORD}",
    r"\klfig{action 3 WORD}",
]


def requests(count):
    words = (f"{k + 40:07b}".replace("0", "2") for k in range(count))
    return [REQUESTS[k % 4].replace("WORD", word) for k, word in enumerate(words)]


def source(manuscript):
    """Return the manuscript's text. It inputs edit.tex last, which the benchmark changes."""
    if manuscript:
        text, more = Path(manuscript).read_text(errors="replace"), "\n\n".join(requests(8))
        text = re.sub(r"\\bibliography\{.*?\}", "", text)  # latexmk fails without the .bib file
    else:
        text = "\\documentclass[12pt]{amsart}\n\\begin{document}\n\\end{document}\n"
        more = "\n".join(rf"{TEXT * 9} \[ {request} \]" for request in requests(80))
    text = text.replace(r"\begin{document}", r"\usepackage{klfig}\begin{document}", 1)
    return text.replace(r"\end{document}", more + "\n\\input{edit}\n\\end{document}", 1)


def builds(folder, manuscript=None):
    if not (shutil.which("latexmk") and shutil.which("pdflatex")):
        print("\nBuilds were not measured: they need latexmk and pdflatex.")
        return
    path = shlex.quote(f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    latexmk = f"env PATH={path} latexmk -norc -interaction=batchmode"
    alone, shipped = (
        f"{latexmk} {options} paper 2>/dev/null" for options in ("-pdf", "-r latexmkrc")
    )
    (folder / "paper.tex").write_text(source(manuscript))
    once(f"env PATH={path} klfig init paper", folder)

    def after(edit, command):
        (folder / "edit.tex").write_text(edit)
        return once(command, folder).seconds

    # Use a separate copy for each command: latexmk rebuilds if its database has another command.
    after("Start.", shipped)
    other = Path(shutil.copytree(folder, folder / "alone"))
    once(alone, other)
    times = {"alone": [], "text": [], "request": []}
    for k in range(ROUNDS):
        (other / "edit.tex").write_text(f"Edit {k}.")
        times["alone"].append(once(alone, other).seconds)
        times["text"].append(after(f"Edit {k}.", shipped))
        times["request"].append(after(rf"\klfig{{links 21{'2' * k}}}", shipped))
    bare, text, word = map(min, times.values())  # a busy machine only ever adds time
    head("Rebuild with the latexmkrc, after", "CPU", "latexmk alone, after an edit", "Ratio")
    row("an edit to the text", f"{text:.2f} s", f"{bare:.2f} s", f"{text / bare:.2f}")
    row("a new request", f"{word:.2f} s", f"{bare:.2f} s", f"{word / bare:.2f}")
    overleaf(folder / "overleaf", path)


def overleaf(folder, path):
    """Time 30 requests under the tests' imitation of Overleaf, with and without klfig.pyz."""
    sys.path.append(str(Path(__file__).resolve().parents[1] / "tests/helpers"))
    from overleaf import Project

    body = "\n".join(rf"{TEXT} \[ {request} \]" for request in requests(30))
    text = (
        rf"\documentclass{{amsart}}\usepackage{{klfig}}\begin{{document}}{body} %s\end{{document}}"
    )
    times = defaultdict(list)
    for k, command in product(range(ROUNDS), ("sync", "init --overleaf")):
        project = Project(folder / f"{command[:4]}{k}")
        (project.uploads / "main.tex").write_text(text % "")
        once(f"env PATH={path} klfig {command} main", project.uploads)
        runs = [project.compile(), project.compile()]
        if command != "sync":
            (project.uploads / "main.tex").write_text(text % r"\klfig{links 2121}")
            runs.append(project.compile())
        if any(run.status or "sync needed" in run.log for run in runs):
            raise SystemExit("a request on Overleaf has no answer")
        times[command].append([run.seconds for run in runs])
    uploaded, zipped = ([*map(min, zip(*runs, strict=True))] for runs in times.values())
    head("30 requests on Overleaf", "Cold", "Nothing new", "One new request")
    row("with the answers uploaded", *(f"{each:.2f} s" for each in uploaded), "–")
    row("with `klfig.pyz`", *(f"{each:.2f} s" for each in zipped))
    row("ratio", *(f"{b / a:.2f}" for a, b in zip(uploaded, zipped, strict=False)), "–")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        builds(Path(scratch), *sys.argv[1:2])
