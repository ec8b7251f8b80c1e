"""Measure klfig beside release 1.0.0, and print the tables of docs/speed.md.

Usage: run.py [PART ...]. The parts are polynomials, figures, tables, galleries, interrupts,
manuscript, builds, editor and coxeter. With none named, all are run.
"""

import compileall
import filecmp
import importlib.util
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from measure import cost, costs, head, once, reaction, row

HERE = Path(__file__).resolve().parent
PYTHON = shlex.quote(sys.executable)
RELEASE = "ed9a584"  # the commit of 1.0.0

GALLERY = "111111111111 222112112121"  # 2,520 configurations
LARGE = "1^{14} 22221121121211"
HUGE = "1^{40} '2^{16}(112)^{8}'"  # over 10^15 configurations

# The slow kinds of tree at N = 100, for α = 1…1.
HARD = {
    "2^{40}(112)^{20}": "an arc at each unpaired 1",
    "2^{40}(1112)^{15}": "an arc at every second one",
    "2^{40}(12)^{20}1^{20}": "arcs side by side",
    "2^{50}1^{50}": "no arc",
    "2^{40}(11122)^{12}": "nested arcs",
    "2^{37}(1112122)^{9}": "two arcs under a third",
}


def install(source, site):
    """As pip would: the templates inside the package, and the bytecode compiled."""
    shutil.copytree(source / "klfig", site / "klfig")
    shutil.copytree(source / "templates", site / "klfig/templates", dirs_exist_ok=True)
    compileall.compile_dir(site, quiet=1, force=True)


def prepare(scratch):
    """Both versions, in the folders old and new beside those of the parts."""
    release = scratch / "release"
    release.mkdir()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=HERE.parent, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"release 1.0.0 is the commit {RELEASE}: run this in a full git clone")
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=release, check=True)
    install(release, scratch / "old")
    install(HERE.parent, scratch / "new")
    os.environ["XDG_CACHE_HOME"] = str(scratch / "cache")


def klfig(version, arguments):
    program = "from klfig.cli.main import main; main()"
    return f"env PYTHONPATH=../{version} {PYTHON} -P -c '{program}' {arguments}"


def script(name):
    return f"{PYTHON} {shlex.quote(str(HERE / name))}"


def compare_head(first="Job", *more):
    head(first, "1.0.0", "Now", "Times faster", *more)


def compare(job, arguments, folder, checked=False):
    """One row. If `checked`, it says whether both versions printed the same."""
    ends = (" >old.txt", " >new.txt") if checked else ("", "")
    old, new = costs([klfig("old", arguments + ends[0]), klfig("new", arguments + ends[1])], folder)
    cells = [job, old, new, f"{old.seconds / new.seconds:.1f}"]
    if checked:
        same = filecmp.cmp(folder / "old.txt", folder / "new.txt", shallow=False)
        cells.append("yes" if same else "NO")
    row(*cells)


def polynomials(folder):
    compare_head("`poly 1^{100} β`, for β =", "Same text")
    for word, kind in HARD.items():
        compare(f"`{word}`, {kind}", f"poly 1^{{100}} '{word}'", folder, checked=True)
    first = next(iter(HARD))
    for option in ("-m 2", "--count"):
        compare(f"`{first} {option}`", f"poly 1^{{100}} '{first}' {option}", folder, checked=True)


def figures(folder):
    compare_head("Job", "The same, less Python's start-up")
    for job, arguments in [
        (None, "draw strips 111111 211212 --index 8 -o f.tex"),
        (None, "draw links 2211212 -o f.tex"),
        ("Configuration 10¹² at N = 40", f"draw strips {HUGE} --index {10**12}"),
        (None, "poly 111111 211212"),
    ]:
        commands = klfig("old", arguments), klfig("new", arguments), f"{PYTHON} -c pass"
        old, new, bare = costs(commands, folder)
        less = (old.seconds - bare.seconds) / (new.seconds - bare.seconds)
        row(job or f"`{arguments}`", old, new, f"{old.seconds / new.seconds:.1f}", f"{less:.1f}")


def tables(folder):
    compare_head()
    for arguments in ("table 10 -m 1 -o t.json", "table 12 -m 1", "check 6"):
        compare(f"`{arguments}`", arguments, folder)
    compare("`list strips` at N = 40, 10,000 lines", f"list strips {HUGE} --limit 10000", folder)


def galleries(folder):
    compare_head("PDF gallery")
    compare(f"`{GALLERY}`, 2,520 configurations", f"gallery {GALLERY} -o g.pdf", folder)
    compare("20,000 configurations at N = 14", f"gallery {LARGE} --limit 20000 -o g.pdf", folder)
    compare("`-n 7`", "gallery -n 7 -o g.pdf", folder)
    # Release 1.0.0 writes the baseline, which so stays the same document.
    once(f"env PYTHONPATH=../old {script('outlines.py')} {GALLERY}", folder, "outlines.tex")
    # The gallery is timed on both sides of that long run, since a machine's speed drifts.
    gallery = klfig("new", f"gallery {GALLERY} -o g.pdf")
    times = [once(gallery, folder).seconds for _ in range(7)]
    plain = once("pdflatex -interaction=batchmode outlines.tex", folder)
    times += [once(gallery, folder).seconds for _ in range(7)]
    print(
        f"\nThe bare outlines of the 2,520 in plain TikZ take {plain.seconds:.1f} s, "
        f"which is {plain.seconds / median(times):.0f} times as long as the gallery."
    )


def interrupts(folder):
    head("From Ctrl-C to the end of", "1.0.0", "Now", "Files left now")
    temporary = folder / "temporary"
    temporary.mkdir()
    for job, arguments, after in [
        ("`poly --factor`, of degree 2,080 in q", "poly 1^{128} 2^{64}1^{64} -m 64 --factor", 2),
        ("P⁺ at N = 128", "poly 1^{128} '2^{51}(1112122)^{11}'", 1.5),
        ("`table 14 --sign - -o t.json`", "table 14 --sign - -o t.json", 2),
        ("a PDF gallery of 20,000", f"gallery {LARGE} --limit 20000 -o g.pdf", 2),
    ]:
        cells = []
        for version in ("old", "new"):
            before = set(folder.rglob("*"))
            command = f"env TMPDIR=temporary {klfig(version, arguments)}"
            cells.append(reaction(command, folder, after))
        row(job, *cells, len(set(folder.rglob("*")) - before))


def manuscript(folder):
    importlib.import_module("manuscript").manuscript(folder)


def builds(folder):
    importlib.import_module("builds").builds(folder)


def editor(folder):
    importlib.import_module("editor").editor(folder)


def coxeter(folder):
    if not importlib.util.find_spec("sage") or not importlib.util.find_spec("sage.libs.coxeter3"):
        print("\nCoxeter 3 was not measured. It installs with: pip install -e '.[coxeter]'")
        return
    head("Job, m = 1", "Coxeter 3", "klfig", "Same values")
    for job in ("table 6", "poly 1111111 2221121", "poly 11111111 22211212"):
        kind, arguments = job.split(" ", 1)
        theirs = once(f"{script('coxeter.py')} {arguments}", folder, "theirs.json", patience=90)
        ours = cost(klfig("new", f"{job} -m 1 --format json"), folder, output="ours.json")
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


PARTS = {
    "Polynomials": polynomials,
    "One figure": figures,
    "Tables and lists": tables,
    "Galleries": galleries,
    "Ctrl-C": interrupts,
    "A run of LaTeX": manuscript,
    "Building a paper": builds,
    "The editor": editor,
    "Against Coxeter 3": coxeter,
}


def main(names):
    if set(names) - {part.__name__ for part in PARTS.values()}:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        prepare(Path(scratch))
        for title, part in PARTS.items():
            if part.__name__ in names or not names:
                print(f"\n### {title}", flush=True)
                (folder := Path(scratch, part.__name__)).mkdir()
                part(folder)


if __name__ == "__main__":
    main(sys.argv[1:])
