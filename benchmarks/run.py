"""Measure every speed target, with its baseline, and print the tables of docs/speed.md.

Usage: run.py [targets] [coxeter] [growth]. With no argument it runs all three.
"""

import compileall
import importlib.util
import json
import shlex
import sys
import tempfile
from pathlib import Path

from measure import cost, once

HERE = Path(__file__).resolve().parent
PYTHON = shlex.quote(sys.executable)
KLFIG = shlex.quote(str(Path(sys.executable).with_name("klfig")))

GALLERY = "111111111111 222112112121"
HUGE = "1^{40} '2^{16}(112)^{8}'"  # over 10^12 configurations


def script(name):
    return f"{PYTHON} {shlex.quote(str(HERE / name))}"


def head(*columns):
    print("\n| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def judged(job, measured, target, met):
    row(job, measured, target, "yes" if met else "NO")


def hard_words(n):
    """Long spines with many leaves, and long chains of arrows: the slow kinds of tree."""
    fifth = n // 5
    return [
        f"2^{{{2 * fifth}}}(112)^{{{fifth}}}",
        f"2^{{{2 * fifth}}}(1112)^{{{3 * fifth // 4}}}",
        f"2^{{{2 * fifth}}}(12)^{{{fifth}}}1^{{{fifth}}}",
        f"2^{{{n // 2}}}1^{{{n // 2}}}",
    ]


def slowest(n, options, folder):
    return max(cost(f"{KLFIG} poly 1^{{{n}}} '{w}' {options}", folder) for w in hard_words(n))


def targets(folder):
    head("Job", "Measured", "Target", "Met")
    for job, options, most in [
        ("P⁺ at N = 60, Case A", "", 2),
        ("P⁺ at N = 60, m = 2", "-m 2", 1),
        ("`--count` at N = 60, Case A", "--count", 2),
        ("`--count` at N = 60, m = 2", "--count -m 2", 1),
    ]:
        measured = slowest(60, options, folder)
        judged(job, measured, f"{most} s", measured.seconds < most)
    for job, options in [("P⁺ at N = 100, Case A", ""), ("P⁺ at N = 100, m = 2", "-m 2")]:
        measured = slowest(100, options, folder)
        judged(job, measured, "works", measured.finished)

    once(f"{KLFIG} poly {HUGE} --count", folder, output="count.txt")
    count = int((folder / "count.txt").read_text())
    assert count > 10**12
    for job, arguments, most in [
        ("`table 10 -m 1 -o t.json`", "table 10 -m 1 -o t.json", 3),
        ("`table 12 -m 1`", "table 12 -m 1", 60),
        ("`table 12 -m 1 --format json`", "table 12 -m 1 --format json", 60),
        (f"First line of `list`, {count:.1e} configurations", f"list strips {HUGE} | head -1", 1),
        ("`draw strips --index 1000000000000` there", f"draw strips {HUGE} --index {10**12}", 1),
        ("`gallery -n 7 -o g.pdf`", "gallery -n 7 -o g.pdf", 60),
        ("`check 6`", "check 6", 60),
    ]:
        measured = cost(f"{KLFIG} {arguments}", folder)
        memory = ", 1 GB" if arguments.startswith("table 12") else ""
        judged(
            job,
            measured,
            f"{most} s{memory}",
            measured.seconds < most and measured.megabytes < 1000,
        )

    bare = cost(f"{PYTHON} -c pass", folder).seconds
    extra = cost(f"{KLFIG} draw strips 111111 211212 --index 8 -o f.tex", folder).seconds - bare
    judged("One `.tex` figure, over Python's start-up", f"{extra:.2f} s", "0.3 s", extra < 0.3)

    once(f"{script('outlines.py')} {GALLERY}", folder, output="outlines.tex")
    plain = cost("pdflatex -interaction=batchmode outlines.tex", folder)
    fast = cost(f"{KLFIG} gallery {GALLERY} -o g.pdf", folder)
    row("Baseline: 2,520 bare outlines in plain TikZ", plain, "", "")
    ratio = plain.seconds / fast.seconds
    measured = f"{fast}: {ratio:.0f} times faster"
    judged(f"`gallery {GALLERY} -o g.pdf`", measured, "10 times, aim 30", ratio >= 10)


def coxeter(folder):
    if not importlib.util.find_spec("sage"):
        print("\nCoxeter 3 was not measured. It installs with: pip install -e '.[coxeter]'")
        return
    head("Job, m = 1", "Coxeter 3", "klfig", "Same values")
    for job in ("table 5", "table 6", "table 7", "poly 1111111 2221121", "poly 11111111 22211212"):
        kind, arguments = job.split(" ", 1)
        theirs = once(f"{script('coxeter.py')} {arguments}", folder, "theirs.json", patience=120)
        ours = cost(f"{KLFIG} {job} -m 1 --format json", folder, output="ours.json")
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


def growth(folder):
    head("Job", "Small", "Ten times the work")
    for job, small, large in [
        (
            "`list strips`, 10,000 and 100,000 lines",
            *(f"list strips {HUGE} --limit {k}" for k in (10**4, 10**5)),
        ),
        ("`table -m 1`, N = 10 and 12 (14.7 times the entries)", "table 10 -m 1", "table 12 -m 1"),
        (
            "`gallery` as PDF, 2,000 and 20,000 configurations at N = 14",
            *(f"gallery 1^{{14}} 22221121121211 --limit {k} -o g.pdf" for k in (2000, 20000)),
        ),
        (
            "P⁺ in Case A, N = 30 and 65 (10.2 times N³, which counts its terms)",
            *(f"poly 1^{{{n}}} '{hard_words(n)[0]}'" for n in (30, 65)),
        ),
    ]:
        row(job, *(cost(f"{KLFIG} {arguments}", folder) for arguments in (small, large)))


if __name__ == "__main__":
    # As pip does on installing; some machines never write bytecode by themselves.
    compileall.compile_dir(HERE.parent / "klfig", quiet=1)
    parts = {part.__name__: part for part in (targets, coxeter, growth)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
