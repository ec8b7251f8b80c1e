"""This helper imports packages that users need not have, such as Sage and NumPy."""

import importlib
import os

import pytest


def optional(name):
    """Return the module. Without it the test is skipped, except in CI, where it fails."""
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)(name)
