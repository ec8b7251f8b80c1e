"""Import of optional packages, such as Sage and NumPy."""

import importlib
import os

import pytest


def optional(name):
    """Import a module. If it is missing, skip the test, or fail it in CI."""
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)(name)
