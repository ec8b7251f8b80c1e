"""Versions of the release and of the formats that users store."""

VERSION = "2.0.0"  # pyproject.toml reads the package's version from here.
FORMAT = 1  # Format of snippets and JSON.
# Format of klfig.sty, of the record that it writes, and of the generated file that it reads.
PACKAGE_FORMAT = 5
