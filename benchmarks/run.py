"""Measure klfig, and print the tables of docs/speed.md under that page's headings.

Usage: run.py [PART ...]. The parts are polynomials, figures, tables, galleries, interrupts,
manuscript, verify, builds, editor and coxeter. With none named, all of these are run. One more
part, release, compares the working tree with the last release, and runs only if it is named.
"""

import importlib.util
import json
import multiprocessing
import os
import shlex
import sys
import tempfile
from pathlib import Path
from statistics import median

from builds import builds
from editor import editor
from jobs import (
    FIGURES,
    GALLERIES,
    GALLERY,
    LARGE,
    LARGE_FIGURES,
    POLYNOMIALS,
    PYTHON,
    ROOT,
    TABLES,
    WEB_GALLERIES,
    install,
    klfig,
)
from manuscript import manuscript
from measure import cost, head, once, reaction, row
from release import release
from verify import verify


def script(name):
    return f"{PYTHON} {shlex.quote(str(ROOT / 'benchmarks' / name))}"


def megabytes(path):
    return f"{path.stat().st_size / 1e6:.1f} MB"


def table_of(jobs, folder, heading="Job"):
    head(heading, "Time and memory")
    for job, arguments in jobs.items():
        row(job, cost(klfig(arguments), folder))


def polynomials(folder):
    table_of(POLYNOMIALS, folder, "`poly 1^{100} β`, for β =")


def figures(folder):
    table_of(FIGURES | LARGE_FIGURES, folder)
    row(
        "Baseline: Python starts and does nothing",
        f"{cost(f'{PYTHON} -c pass', folder).seconds:.2f} s",
    )


def tables(folder):
    table_of(TABLES, folder)


def galleries(folder):
    table_of(GALLERIES, folder, "PDF gallery")
    once(f"{script('outlines.py')} {GALLERY}", folder, "outlines.tex")
    # The gallery is timed on both sides of the long baseline, since a machine's speed drifts.
    gallery = klfig(f"gallery {GALLERY} -o g.pdf")
    times = [once(gallery, folder).seconds for _ in range(7)]
    plain = once("pdflatex -interaction=batchmode outlines.tex", folder)
    times += [once(gallery, folder).seconds for _ in range(7)]
    print(
        f"\nBaseline: the outlines of those 2,520 configurations in plain TikZ take "
        f"{plain.seconds:.1f} s,\n"
        f"which is {plain.seconds / median(times):.0f} times as long as their gallery."
    )
    head("Web gallery", "Time and memory", "Size")
    for job, arguments in WEB_GALLERIES.items():
        row(job, cost(klfig(arguments), folder), megabytes(folder / "g.html"))


def interrupts(folder):
    head("Job", "From Ctrl-C to its end", "Files left behind")
    (folder / "temporary").mkdir()
    for job, arguments, after in [
        ("`poly --factor` at N = 128", "poly 1^{128} '2^{53}(112)^{25}' -m 2 --factor", 2),
        ("P⁺ at N = 128", "poly 1^{128} '2^{51}(1112122)^{11}'", 1.5),
        ("`table 14 --sign - -o t.json`", "table 14 --sign - -o t.json", 2),
        ("a PDF gallery of 20,000", f"gallery {LARGE} --limit 20000 -o g.pdf", 2),
    ]:
        before = set(folder.rglob("*"))
        delay = reaction(f"env TMPDIR=temporary {klfig(arguments)}", folder, after)
        row(job, delay, len(set(folder.rglob("*")) - before))


def coxeter(folder):
    if not importlib.util.find_spec("sage") or not importlib.util.find_spec("sage.libs.coxeter3"):
        print("\nCoxeter 3 was not measured. It installs with: pip install -e '.[coxeter]'")
        return
    head("Job, m = 1", "Coxeter 3", "klfig", "Same values")
    for job in ("table 6", "poly 1111111 2221121", "poly 11111111 22211212"):
        kind, arguments = job.split(" ", 1)
        theirs = once(f"{script('coxeter.py')} {arguments}", folder, "theirs.json", patience=90)
        ours = cost(klfig(f"{job} -m 1 --format json"), folder, output="ours.json")
        same = ""
        if theirs.finished:
            a, b = (json.loads((folder / f).read_text()) for f in ("theirs.json", "ours.json"))
            equal = (
                a["entries"] == b["entries"]
                if kind == "table"
                else a["entries"][0]["terms"] == b["terms"]
            )
            same = "yes" if equal else "NO"
        row(f"`{job}`", theirs, ours, same)


# The headings of docs/speed.md, each with the function that prints its section.
PARTS = {
    "Polynomials": polynomials,
    "One figure": figures,
    "Tables and lists": tables,
    "Galleries": galleries,
    "Ctrl-C": interrupts,
    "A run of LaTeX": manuscript,
    "Verifying formulas": verify,
    "Rebuilding a paper": builds,
    "The editor": editor,
    "Against Coxeter 3": coxeter,
}


def main(names):
    known = PARTS | {"Against the last release": release}
    chosen = {title: part for title, part in known.items() if part.__name__ in names}
    if len(chosen) < len(set(names)):
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        install(ROOT, Path(scratch, "current"))
        os.environ["XDG_CACHE_HOME"] = str(Path(scratch, "cache"))
        for title, part in (chosen or PARTS).items():
            print(f"\n### {title}", flush=True)
            (folder := Path(scratch, part.__name__)).mkdir()
            # Run each part in its own process: a job's peak memory is never below that of its
            # parent, so what one part loads must not stay for the next.
            process = multiprocessing.Process(target=part, args=[folder])
            process.start()
            process.join()
            if process.exitcode:
                raise SystemExit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
