"""Decoding of users' files, atomic writes and locking."""

import codecs
import errno
import os
import shutil
import sys
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from klfig.errors import InputError

PathLike = str | os.PathLike[str]

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LOCK = "klfig.lock"
_PAUSE = 0.05  # seconds between attempts
_ATTEMPTS = 60


def to_utf8(data: bytes) -> bytes:
    """Convert UTF-16 and UTF-32 to UTF-8, and remove any byte order mark.

    Data in any other encoding is returned unchanged.
    """
    encoding = next(
        (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None
    )
    if not encoding and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding:
        with suppress(UnicodeDecodeError):
            return data.decode(encoding).encode()
    return data.removeprefix(codecs.BOM_UTF8)


def decode_bytes(data: bytes) -> str:
    """Read UTF-8 or, failing that, Windows-1252, which has every letter of Latin-1."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def decode(data: bytes) -> str:
    """Decode a file's bytes from any common encoding, and convert its line ends to LF."""
    return decode_bytes(to_utf8(data)).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: PathLike) -> str:
    try:
        return decode(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None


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
    return suffix


def _replace(partial: Path, target: Path) -> None:
    """Rename `partial` to `target`, replacing any existing file.

    On Windows the rename fails while any program has `target` open.
    """
    if sys.platform != "win32":
        if target.exists():
            shutil.copymode(target, partial)
        os.replace(partial, target)
        return
    # Retry, since a virus scanner or a viewer holds the file open only briefly.
    for _ in range(_ATTEMPTS):
        with suppress(PermissionError):
            os.replace(partial, target)
            return
        time.sleep(_PAUSE)
    raise PermissionError(
        errno.EACCES, "it is read-only, or open in another program; close it there and try again"
    )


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
        _replace(partial, target)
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


def _lock(folder: Path, held: ExitStack) -> None:
    """Acquire the lock, waiting if necessary, and register its release with `held`."""
    if sys.platform == "win32":
        import msvcrt
        import tempfile

        # Windows cannot lock a folder, so one lock file in the system's temporary folder serves for
        # all folders. It is never deleted, because removing it would race with the next run.
        handle = os.open(Path(tempfile.gettempdir(), _LOCK), os.O_RDWR | os.O_CREAT)
        held.callback(os.close, handle)
        while True:
            with suppress(PermissionError):  # Another run has the lock.
                msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
                break
            time.sleep(_PAUSE)
        held.callback(msvcrt.locking, handle, msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        held.callback(os.close, handle)
        fcntl.flock(handle, fcntl.LOCK_EX)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold an exclusive lock on a folder. The system releases it if the process dies."""
    with ExitStack() as held:
        with suppress(OSError):  # Some network file systems have no locks.
            _lock(folder, held)
        yield
