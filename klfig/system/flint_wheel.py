"""Load FLINT, the library that factors polynomials, from a wheel in the folder of klfig.pyz.

FLINT cannot be part of klfig.pyz, because Python cannot import native code from a zip file.
"""

import atexit
import sys
from functools import cache
from pathlib import Path

from klfig.errors import InputError

_ARCHIVE = Path(__file__).parents[2]  # In a zipapp, this is the .pyz file.


class FlintMissingError(InputError):
    """A request needs FLINT, and no wheel beside klfig.pyz has it."""


def in_zipapp() -> bool:
    return _ARCHIVE.suffix == ".pyz"


def _imports_flint(folder: str) -> bool:
    """Return whether FLINT can be imported from `folder`.

    The import is tried in a subprocess, so that a crash in native code does not end the whole sync.
    """
    import subprocess

    program = "import sys; sys.path.append(sys.argv[1]); from flint import fmpz_mpoly_ctx"
    command = [sys.executable, "-I", "-S", "-c", program, folder]
    # Reading from a pipe needs the system call `poll`, which Overleaf's sandbox denies.
    null = subprocess.DEVNULL
    return not subprocess.run(command, stdin=null, stdout=null, stderr=null).returncode


@cache
def _unpacked() -> str | None:
    """Unpack the first FLINT wheel that imports on this machine into a temporary folder.

    Return that folder, or None if no wheel works.
    """
    import shutil
    import tempfile
    import zipfile

    for wheel in sorted(_ARCHIVE.parent.glob("python_flint*.whl")):
        folder = tempfile.mkdtemp(prefix="klfig-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        if zipfile.is_zipfile(wheel):
            shutil.unpack_archive(wheel, folder, "zip")
            if _imports_flint(folder):
                return folder
    return None


def load() -> None:
    """Make FLINT importable, or raise an error that says which wheel to upload."""
    import platform

    if not (folder := _unpacked()):
        raise FlintMissingError(
            f"`factor` needs FLINT, which {_ARCHIVE.name} lacks; upload beside it the wheel of "
            f"python-flint whose name has abi3, manylinux and {platform.machine()}, "
            "or leave out `factor`"
        )
    if folder not in sys.path:
        sys.path.append(folder)
