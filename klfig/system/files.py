"""This module reads what users save, and writes files that appear whole or not at all."""

import codecs
import os
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from klfig.errors import InputError

PathLike = str | os.PathLike[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes) -> str:
    """Return the text of a file in any common encoding, with plain line ends.

    What is not Unicode is read as Windows-1252. The guess does no harm, since the parts that klfig
    reads are ASCII.
    """
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: PathLike) -> str:
    try:
        return decode(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def extension(path: PathLike, known: Collection[str], what: str) -> str:
    """Return the format that a file name asks for.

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
    return suffix


def write(path: PathLike, content: str | bytes | Iterable[str]) -> Path:
    """Write beside the target and then rename over it, so that it is never half written."""
    target = Path(os.path.realpath(path))  # A symbolic link keeps pointing at the new file.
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


def write_if_changed(path: Path, text: str) -> None:
    """Leave a file that has this text alone, so that make and latexmk see no change."""
    if not path.exists() or read_text(path) != text:
        write(path, text)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other runs of klfig out of a read-and-rewrite, where the system has such locks."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems have no locks.
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)
