"""Reading users' files, and writing files whole or not at all."""

import os
import re
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

from klfig.errors import InputError

PathLike = str | os.PathLike[str]

LATEX_SUFFIXES = (".tex", ".ltx", ".latex")
# Matches what marks a LaTeX file as klfig's: a first line with the command that wrote it, or the
# line with klfig's version near the start of a gallery or a table.
_WRITTEN_BY_KLFIG = r"% (klfig[ .]draw\b|Written by `klfig sync`)|(.*\n){0,12}% Written by klfig \d"
# Matches a command that a manuscript or a chapter has, and that a formula written by klfig has not.
_DOCUMENT_COMMAND = (
    r"\\(documentclass|usepackage|begin|chapter|(sub)*section|paragraph|input|include|newcommand"
    r"|def|label|ref|cite|item|kl[a-z]+)\b"
)


def decode(data: bytes, errors: str = "replace") -> str:
    """Decode UTF-8, or the encoding that a byte order mark names. Line ends become LF."""
    import webencodings  # Imported late, because most commands read no file.

    text: str = webencodings.decode(data, "utf-8", errors)[0]
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: PathLike) -> str:
    try:
        return decode(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def _require_no_document(path: Path) -> None:
    """Raise if the file is a LaTeX document, or a part of one, that klfig did not write."""
    if path.suffix.lower() in LATEX_SUFFIXES and path.is_file():
        text = read_text(path)
        if not re.match(_WRITTEN_BY_KLFIG, text) and re.search(_DOCUMENT_COMMAND, text):
            raise InputError(
                f"{path} is a LaTeX document that klfig did not write; "
                "choose another name, or move it away"
            )


def extension(path: PathLike, known: Collection[str], what: str) -> str:
    """Return the file name's extension in lower case without the dot. It must be in `known`.

    The name and its folder are checked here, so that a mistake is found before any work is done.
    """
    target = Path(path)
    suffix = target.suffix.lower().removeprefix(".")
    if suffix not in known:
        endings = ", ".join(f".{name}" for name in known)
        raise InputError(f"cannot write {what} to {target}: the name must end in one of {endings}")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if target.is_dir():
        raise InputError(f"cannot write {target}: it is a folder")
    _require_no_document(target)
    return suffix


def write(path: PathLike, content: str | bytes | Iterable[str]) -> Path:
    """Write a file atomically, by writing a temporary file in its folder and renaming it."""
    # Resolve symbolic links, so that the rename replaces the linked file and not the link itself.
    target = Path(os.path.realpath(path))
    chunks = [content] if isinstance(content, str | bytes) else content
    partial = target.with_name(f".klfig-{os.urandom(8).hex()}")
    try:
        with open(partial, "xb") as file:
            for chunk in chunks:
                file.write(chunk.encode() if isinstance(chunk, str) else chunk)
        if target.exists():
            shutil.copymode(target, partial)
        os.replace(partial, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        partial.unlink(missing_ok=True)
    return Path(path)


def write_if_changed(path: Path, content: str | bytes) -> bool:
    """Write the file only if its content changes, so that make and latexmk do not rebuild for it.

    Return whether it was written.
    """
    read = read_text if isinstance(content, str) else Path.read_bytes
    if changed := not path.exists() or read(path) != content:
        write(path, content)
    return changed
