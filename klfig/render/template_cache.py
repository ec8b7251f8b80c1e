"""A per-user disk cache of compiled templates, as compiling takes longer than drawing.

The cache only saves time. If it is missing, damaged or read-only, templates that cannot be loaded
from it are compiled as usual.
"""

import os
import sys
from contextlib import suppress

import jinja2
from jinja2.bccache import Bucket


class _Cache(jinja2.FileSystemBytecodeCache):
    def __init__(self, folder: str, settings: str) -> None:
        super().__init__(folder, f"%s.{sys.implementation.cache_tag}")
        self._settings = settings

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        # The key omits the path, so all installations share one cache file for each template, and
        # the cache does not grow with each installation.
        return super().get_cache_key(name)

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(f"{jinja2.__version__} {self._settings} {source}")

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):  # A damaged pickle can raise anything.
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _folder() -> str:
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA", "")
    else:
        usual = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    return os.path.join(os.environ.get("XDG_CACHE_HOME") or usual, "klfig")


def compiled_templates(settings: str) -> jinja2.BytecodeCache | None:
    """Return the cache, or None if there is no safe folder for it.

    `settings` is the file that configures Jinja2. When it changes, all templates are compiled
    again.
    """
    folder = _folder()
    if not os.path.isabs(folder):
        return None
    try:
        changed = os.stat(settings)  # This fails if klfig runs from a zip file, as in the browser.
        os.makedirs(folder, mode=0o700, exist_ok=True)
        found = os.stat(folder)
    except OSError:
        return None
    # The cached bytecode is executed, so no other user may have write access to the folder.
    if sys.platform != "win32" and (found.st_uid != os.geteuid() or found.st_mode & 0o022):
        return None
    return _Cache(folder, f"{changed.st_mtime_ns} {changed.st_size}")
