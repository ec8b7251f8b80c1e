"""Sage and NumPy, which users need not have."""

import importlib
import os

import pytest


def optional(name):
    """The module. Without it the test is skipped, except in CI, where it fails."""
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)(name)
