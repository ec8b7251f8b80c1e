"""Build klfig.pyz: klfig and its pure-Python dependencies in one file, for Overleaf."""

import io
from collections.abc import Iterable, Iterator
from importlib import metadata, resources
from importlib.resources.abc import Traversable
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from klfig.errors import InputError
from klfig.render.environment import compiled_modules, template

NAME = "klfig.pyz"
# The advice shown to an author if the machine that builds the manuscript has no suitable Python.
ADVICE = "On Overleaf, choose TeX Live 2024 or later; or upload a synced klfig-generated.tex."
# The exit status of klfig.pyz if Python is too old. A shell gives it for a missing program.
CANNOT_RUN = 127
# Sync imports no other third-party package.
DEPENDENCIES = "click", "jinja2", "locket", "markupsafe", "webencodings"
_SKIPPED_FOLDERS = "editor", "templates", "__pycache__"

File = tuple[str, bytes]


def archive(files: Iterable[File]) -> bytes:
    """Return a zip file with no dates, so that the same sources give the same bytes."""
    with ZipFile(buffer := io.BytesIO(), "w") as zipped:
        for name, content in sorted(files):
            zipped.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return buffer.getvalue()


def _sources(folder: Traversable, prefix: str) -> Iterator[File]:
    for each in folder.iterdir():
        if each.is_dir() and each.name not in _SKIPPED_FOLDERS:
            yield from _sources(each, f"{prefix}/{each.name}")
        elif each.name.endswith(".py"):
            yield f"{prefix}/{each.name}", each.read_bytes()


def _licences(package: str) -> list[File]:
    try:
        listed = metadata.files(package) or ()
    except metadata.PackageNotFoundError:
        listed = ()
    found = [each for each in listed if each.name.upper().startswith("LICEN")]
    if not found:
        raise InputError(f"{NAME} needs the licence of {package}; install that package with pip")
    return [(f"licences/{package}/{each.name}", each.read_binary()) for each in found]


def build() -> bytes:
    """Return the content of klfig.pyz, made from the installed packages."""
    licences = [each for name in DEPENDENCIES for each in _licences(name)]
    main = template("project/main.py").render(advice=ADVICE, cannot_run=CANNOT_RUN)
    files = [("__main__.py", main.encode())]
    files += [(path, source.encode()) for path, source in compiled_modules()]
    for package in ("klfig", *DEPENDENCIES):
        files += _sources(resources.files(package), package)
    return archive(files + licences)


def is_own(content: bytes) -> bool:
    """Return whether a file is a klfig.pyz that klfig built."""
    try:
        return ZipFile(io.BytesIO(content)).read("__main__.py").startswith(b'"""klfig ')
    except (BadZipFile, KeyError):
        return False
