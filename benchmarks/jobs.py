"""The jobs that are timed, and the installed copies of klfig that run them.

Each table of jobs maps the text of a row to the arguments of the command.
"""

import compileall
import shlex
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = shlex.quote(sys.executable)

GALLERY = "111111111111 222112112121"  # 2,520 configurations
LARGE = "1^{14} 22221121121211"
HUGE = "1^{40} '2^{16}(112)^{8}'"  # over 10^15 configurations

# These words β of 100 letters give the kinds of tree that are slowest for α = 1…1.
HARD = {
    "2^{40}(112)^{20}": "an arc at each unpaired 1",
    "2^{40}(1112)^{15}": "an arc at every second one",
    "2^{40}(12)^{20}1^{20}": "arcs side by side",
    "2^{50}1^{50}": "no arc",
    "2^{40}(11122)^{12}": "nested arcs",
    "2^{37}(1112122)^{9}": "two arcs under a third",
}


def as_typed(*jobs: str) -> dict[str, str]:
    return {f"`{arguments}`": arguments for arguments in jobs}


POLYNOMIALS = {f"`{word}`, {kind}": f"poly 1^{{100}} '{word}'" for word, kind in HARD.items()} | {
    f"`{word} {option}`": f"poly 1^{{100}} '{word}' {option}"
    for word in list(HARD)[:1]
    for option in ("-m 2", "--count")
}
FIGURES = {
    **as_typed("draw strips 111111 211212 --index 8 -o f.tex", "draw links 2211212 -o f.tex"),
    "Configuration number 10¹² of a pair at N = 40": f"draw strips {HUGE} --index {10**12}",
    **as_typed("poly 111111 211212"),
}
LARGE_FIGURES = as_typed(
    "draw strips 11111111 22121211 --all --names -o f.svg",
    "draw bijection 11111111 22121211 --all --total --dividers --weights -o f.pdf",
)
TABLES = {
    **as_typed("table 10 -m 1 -o t.json", "table 12 -m 1", "check 6"),
    **as_typed("table --type A40/3 --sign - --notation reduced", "basis '221^{126}'"),
    **as_typed("poly '1^{128}' '2^{64}1^{64}' -m 2 --factor"),
    "`list strips` at N = 40, 10,000 lines": f"list strips {HUGE} --limit 10000",
}
GALLERIES = {
    f"`{GALLERY}`, 2,520 configurations": f"gallery {GALLERY} -o g.pdf",
    "20,000 configurations at N = 14": f"gallery {LARGE} --limit 20000 -o g.pdf",
    "`-n 7`": "gallery -n 7 -o g.pdf",
}
WEB_GALLERIES = as_typed("gallery -n 7 -o g.html")


def install(source: Path, site: Path) -> None:
    """Copy klfig as pip would, with the templates inside the package and the bytecode compiled."""
    shutil.copytree(source / "klfig", site / "klfig")
    shutil.copytree(source / "templates", site / "klfig/templates", dirs_exist_ok=True)
    compileall.compile_dir(site, quiet=1, force=True)


def klfig(arguments: str, version: str = "current") -> str:
    """Return the shell command for a job. Each version is installed in ../VERSION."""
    program = "from klfig.cli.main import main; main()"
    # Two versions that share a template cache recompile each other's templates at every run.
    variables = f'PYTHONPATH=../{version} XDG_CACHE_HOME="$PWD/../{version}/cache"'
    return f"env {variables} {PYTHON} -P -c '{program}' {arguments}"
