"""Building the editor's static site.

Run it as `python -m klfig.editor.site DOWNLOADS SITE`. DOWNLOADS holds node_modules/pyodide and
wheels/, as `make site` fetches them.
"""

import base64
import hashlib
import json
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile

import klfig
from klfig.api.figures import Figure
from klfig.editor import details, examples, forms, replies, serialization
from klfig.figures.kinds import TYPED, Kind
from klfig.figures.options import OPTIONS
from klfig.figures.request import of_text
from klfig.manuscript import package, setup_files, zipapp
from klfig.render.environment import template

# Many hosts serve .mjs with a MIME type that browsers refuse to run, so it is renamed to .js.
_PYODIDE = {
    "pyodide.js": "pyodide.mjs",
    "pyodide.asm.js": "pyodide.asm.mjs",
    **{name: name for name in ("pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")},
}
# The progress bar counts the bytes of these files.
_AT_START = ("pyodide.asm.wasm", "python_stdlib.zip", "klfig.zip")
_TEMPLATES = Path(str(files("klfig.templates")))

Entry = tuple[str, bytes]


def _folder(folder: Path, prefix: str, *suffixes: str) -> Iterator[Entry]:
    for path in folder.rglob("*"):
        if path.suffix in suffixes and "tools" not in (inside := path.relative_to(folder)).parts:
            yield prefix + inside.as_posix(), path.read_bytes()


def _wheel(path: Path) -> list[Entry]:
    with ZipFile(path) as wheel:
        return [(name, wheel.read(name)) for name in wheel.namelist() if not name.endswith("/")]


def _licences(entries: Iterable[Entry], pyodide: Path) -> bytes:
    about = json.loads((pyodide / "package.json").read_text(encoding="utf-8"))
    head = f"Pyodide {about['version']}: {about['license']}. Source: {about['repository']['url']}\n"
    texts = (
        f"\n\n==== {name} ====\n\n".encode() + text
        for name, text in entries
        if ".dist-info/licenses/" in name
    )
    return head.encode() + b"".join(texts)


def assets(downloads: Path) -> dict[str, bytes]:
    """Return every file of the site but the page itself, by its name."""
    pyodide = downloads / "node_modules/pyodide"
    (flint,) = downloads.glob("wheels/python_flint-*.whl")
    pure = [
        e for path in sorted(downloads.glob("wheels/*.whl")) if path != flint for e in _wheel(path)
    ]
    python = [
        *_folder(Path(klfig.__file__).parent, "klfig/", ".py"),
        *_folder(_TEMPLATES, "klfig/templates/", ".py", ".j2"),
        *(entry for entry in pure if entry[0].endswith(".py")),
    ]
    return {
        **dict(_folder(_TEMPLATES / "editor", "", ".js", ".css", ".svg")),
        **{name: (pyodide / source).read_bytes() for name, source in _PYODIDE.items()},
        "klfig.zip": zipapp.archive(python),
        "flint.zip": flint.read_bytes(),
        "klfig.sty": package.text().encode(),
        "klfig-overleaf.zip": zipapp.archive(setup_files.for_overleaf()),
        "licences.txt": _licences([*pure, *_wheel(flint)], pyodide),
    }


def _picture(kind: Kind) -> str:
    request = serialization.read(kind.thumbnail) if kind.thumbnail else of_text(kind.example)
    # Remove the SVG's title. If it stays, the browser shows it in place of the kind's tooltip.
    return re.sub("<title>.*</title>", "", Figure(request).svg())


def page(folder: str, size: int) -> str:
    """Return the page's HTML. `folder` holds the assets; `size` bytes of them load at startup."""
    view = replies.first()
    first = {
        "view": view,
        "details": details.details(view["request"]),
        "polynomials": details.polynomials(view["pair"]),
        "examples": {name: examples.fields(name) for name in TYPED},
        "bytes": size,
    }
    kinds = [
        {
            "name": name,
            # Remove the reference to the paper, such as "(Section 3)", from the summary.
            "summary": re.sub(r" \(\w+ \d.*\)", "", kind.summary),
            "picture": _picture(kind),
            "controls": forms.controls(name),
        }
        for name, kind in TYPED.items()
    ]
    # The Content Security Policy allows an inline script only if it lists the script's hash.
    unstarted = (_TEMPLATES / "editor/unstarted.js").read_text(encoding="utf-8")
    return template("editor/index.html").render(
        assets=folder,
        first=first,
        kinds=kinds,
        factor=OPTIONS["factor"],
        recipe=setup_files.INCLUDED,
        including_line=setup_files.INCLUDING_LINE,
        unstarted=unstarted,
        unstarted_hash=base64.b64encode(hashlib.sha256(unstarted.encode()).digest()).decode(),
    )


def write(downloads: Path, site: Path) -> None:
    found = assets(downloads)
    # The folder's name changes with its contents, so that a browser never mixes cached files of an
    # old version with files of the new one.
    digest = hashlib.sha256(b"".join(found[name] for name in sorted(found))).hexdigest()
    folder = f"assets-{digest[:10]}"
    html = page(folder, sum(len(found[name]) for name in _AT_START))
    for old in site.glob("assets-*"):
        shutil.rmtree(old)
    (site / folder).mkdir(parents=True)
    for name, content in found.items():
        (site / folder / name).write_bytes(content)
    (site / "index.html").write_text(html, encoding="utf-8")


if __name__ == "__main__":
    write(*map(Path, sys.argv[1:]))
