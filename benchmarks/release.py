"""Run each job with the last release and with the working tree in turn, and print the ratios."""

import shutil
import subprocess
from pathlib import Path

from jobs import (
    FIGURES,
    GALLERIES,
    LARGE_FIGURES,
    POLYNOMIALS,
    ROOT,
    TABLES,
    WEB_GALLERIES,
    install,
    klfig,
)
from manuscript import PDFLATEX, REQUESTS, requests, require_answers, source
from measure import costs, head, instructions, row

RELEASE, COMMIT = "1.3.0", "fdca9ea"
VERSIONS = (RELEASE, "current")
BOUND = 1.10
RUNS = 3  # the minimum for each job, since a single run can be 10% off
SMALL_PAPER = r"""\documentclass{article}
\usepackage{klfig}
\begin{document}
\klfig{strips 111111 211212 --index 8} gives a term of $\klpoly{111111 211212}$.
\end{document}
"""


def install_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"release {RELEASE} is the commit {COMMIT}: run this in a full git clone")
    (unpacked := folder / "source").mkdir()
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=unpacked, check=True)
    install(unpacked, folder.parent / RELEASE)


def comparisons(folder: Path) -> dict[str, list[str]]:
    """Return the command of each version for each job, in the order in which they must run."""
    jobs = {f"`poly 1^{{100}}` with {job}": arguments for job, arguments in POLYNOMIALS.items()}
    jobs |= FIGURES | LARGE_FIGURES | TABLES | WEB_GALLERIES
    jobs |= {f"PDF gallery: {job}": arguments for job, arguments in GALLERIES.items()}
    commands = {job: [klfig(arguments, v) for v in VERSIONS] for job, arguments in jobs.items()}

    # Each version syncs its own copy of the manuscript, and so gives it its own klfig.sty.
    text = source("klfig", [request.asked for request in requests()])
    for version in VERSIONS:
        (folder / version).mkdir()
        (folder / version / "main.tex").write_text(text)
        (folder / version / "small").mkdir()
        (folder / version / "small/main.tex").write_text(SMALL_PAPER)
    return commands | {
        "`sync` of 2 requests": [klfig(f"sync {v}/small/main.tex", v) for v in VERSIONS],
        "pdflatex with those": [f"sh -c 'cd {v}/small && {PDFLATEX}'" for v in VERSIONS],
        "`sync` of their record": [
            klfig(f"sync {v}/small/main.klq --folder {v}/small", v) for v in VERSIONS
        ],
        f"`sync` of {REQUESTS} requests": [klfig(f"sync {v}/main.tex", v) for v in VERSIONS],
        f"pdflatex with {REQUESTS} requests": [f"sh -c 'cd {v} && {PDFLATEX}'" for v in VERSIONS],
    }


def release(folder: Path) -> None:
    """Print the table, and exit with status 1 if a ratio is over the bound."""
    install_release(folder)
    head("Job", RELEASE, "Working tree", "Ratio")
    slower = 0
    for job, commands in comparisons(folder).items():
        released, current = costs(commands, folder, least_runs=RUNS)
        ratio = current.seconds / released.seconds
        shown = f"{ratio:.2f}"
        # On a shared machine, even the same code can differ in time by more than the bound.
        if ratio > BOUND and shutil.which("valgrind"):
            before, after = (instructions(command, folder) for command in commands)
            ratio = after / before
            shown += f", and {ratio:.2f} in instructions"
        slower += ratio > BOUND
        mark = f", **over {BOUND:.2f}**" if ratio > BOUND else ""
        row(job, f"{released.seconds:.2f} s", f"{current.seconds:.2f} s", shown + mark)
    for version in VERSIONS:
        require_answers(folder / version)
    if slower:
        raise SystemExit(f"\nJobs that take over {BOUND:.2f} times as long as {RELEASE}: {slower}")
    print(f"\nNo job takes over {BOUND:.2f} times as long as with {RELEASE}.")
